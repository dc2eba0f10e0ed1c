"""Groups in the pages and the API: from a file, by hand, their dates, and their assistants."""

import html
import io
import re

import pytest

from grader.classroom.courses import courses, groups
from grader.classroom.courses.models import Group
from grader.classroom.grades.models import Grade
from tests.support.clients import Visitor
from tests.support.work import later

LIST = """Nom;Prénom;Courriel;Groupe TD;Groupe TP;Redoublant
Lovelace;Ada;ada@example.org;TD 10;TP 1;non
Exemple;Zoé;zoe@example.org;TD 2;TP 1;oui
Exemple;Max;max@example.org;td 2;TP 2;non
Exemple;Eve;eve@example.org;;TP 2;non
"""


@pytest.fixture
def call(app, school):
    def send(method, path, body=None, user=None, **options):
        headers = school.bearer(user or school.teacher)
        options = options or {"json": body}
        return app.test_client().open(f"/api/v1{path}", method=method, headers=headers, **options)

    return send


@pytest.fixture
def teacher(app, school):
    return Visitor(app, school, school.teacher)


def placed(school):
    names = {group.id: group.name for group in school.rows(Group)}
    return {one.name: names.get(one.group_id) for one in courses.students(school.session, school.course.id)}


@pytest.mark.parametrize("with_groups", [True, False])
def test_the_preview_names_the_groups_and_the_unused_columns(school, teacher, with_groups):
    path = f"/courses/{school.course.id}/roster"
    page = teacher.post(path, {"file": (io.BytesIO(LIST.encode()), "list.csv")}).text
    assert "The column “Groupe TD” gives 2 groups" in page
    assert re.search("not imported: Groupe TP(,| and) Redoublant", page)
    assert school.rows(Group) == []
    people = html.unescape(re.search(r'name="people" value="([^"]*)"', page)[1])
    teacher.post(f"{path}/confirm", {"people": people} | ({} if with_groups else {"without_groups": "on"}))
    expected = {"Ada Lovelace": "TD 10", "Zoé Exemple": "TD 2", "Max Exemple": "TD 2", "Eve Exemple": None, "Bob": None}
    assert placed(school) == (expected if with_groups else dict.fromkeys(expected))
    assert [one.name for one in groups.of_course(school.session, school.course.id)] == ["TD 2", "TD 10"] * with_groups


@pytest.mark.parametrize(("bobs", "expected"), [("B", {"Ada": "A", "Bob": "B"}), ("A", {"Ada": None, "Bob": None})])
def test_canvas_sections_are_groups_unless_there_is_only_one_and_stay_for_the_export(school, call, bobs, expected):
    file = f"Student,ID,SIS Login ID,Section\nAda,1,ada@example.org,A\nBob,2,bob@example.org,{bobs}\n"
    assert call("POST", f"/courses/{school.course.id}/roster", data=file).status_code == 200
    assert (placed(school), school.ada.section, school.bob.section) == (expected, "A", bobs)


def test_groups_by_hand_in_the_pages(app, school, teacher):
    course = f"/courses/{school.course.id}"
    teacher.post(f"{course}/groups", {"name": "<b>A"})
    assert "already a group" in teacher.post(f"{course}/groups", {"name": "<B>a"}).text
    [group] = school.rows(Group)
    assert "Tick the students" in teacher.post(f"{course}/group-moves", {"group_id": group.id}).text
    teacher.post(f"{course}/group-moves", {"group_id": group.id, "student_ids": [school.ada.id]})
    page = teacher.get(f"{course}/students?group={group.id}").text
    assert ("ada@example.org" in page, "bob@example.org" in page, "<b>A" in page) == (True, False, False)
    teacher.post(f"/groups/{group.id}/rename", {"new_name": "TD 1"})
    assert placed(school) == {"Ada": "TD 1", "Bob": None}

    homework = school.assign(due_at=later(days=1))
    dates = f"/assignments/{homework.id}/group-dates"
    assert f"?edit={group.id}" in teacher.get(dates).text
    refused = teacher.post(f"{dates}/{group.id}", {"opens_at": "2190-01-02T08:00", "due_at": "2190-01-01T08:00"})
    assert 'id="due_at-error"' in refused.text and 'value="2190-01-02T08:00"' in refused.text
    teacher.post(f"{dates}/{group.id}", {"opens_at": "", "due_at": "2190-01-01T08:00"})
    assert 'value="2190-01-01T08:00"' in teacher.get(f"{dates}?edit={group.id}").text
    for student, waits in ((school.ada, False), (school.bob, True)):
        page = Visitor(app, school, student.user).get(f"/assignments/{homework.id}").text
        assert ("Last group’s cut-off" in page) == waits
    teacher.post(f"/groups/{group.id}/delete")
    assert (placed(school), homework.group_dates) == ({"Ada": None, "Bob": None}, {})


def test_groups_in_the_api(school, call):
    course = f"/courses/{school.course.id}"
    group = call("POST", f"{course}/groups", {"name": "A"}).json["id"]
    assert call("POST", f"{course}/group-moves", {"student_ids": [school.ada.id], "group_id": group}).json["moved"] == 1
    assert call("PATCH", f"/groups/{group}", {"name": "B"}).json == {"id": group, "name": "B", "students": 1}
    assert [one["name"] for one in call("GET", f"{course}/students?group={group}").json["items"]] == ["Ada"]
    homework = f"/assignments/{school.assign(due_at=later(days=1)).id}"
    call("PUT", f"{homework}/group-dates/{group}", {"due_at": "2190-01-01T09:00:00+01:00"})
    [dates] = call("GET", f"{homework}/group-dates").json["items"]
    assert dates["due_at"] == call("GET", homework, user=school.ada.user).json["due_at"] == "2190-01-01T08:00:00Z"

    elsewhere = courses.create_course(school.session, school.teacher, "Another", "en")
    foreign = groups.create(school.session, elsewhere, "C").id
    stranger = courses.add_student(school.session, elsewhere, None, "Zoe").id
    assert call("PUT", f"{homework}/group-dates/{foreign}", {}).status_code == 404
    for students, destination in (([school.bob.id], foreign), ([school.bob.id, stranger], group)):
        assert (
            call("POST", f"{course}/group-moves", {"student_ids": students, "group_id": destination}).status_code == 422
        )
    assert placed(school) == {"Ada": "B", "Bob": None}
    assert call("DELETE", f"/groups/{group}").status_code == 204
    assert call("GET", f"{course}/groups").json["items"] == []


def test_an_allowed_assistant_reviews_extends_and_prints_for_their_groups_alone(school, call):
    assistant, course = school.assistant(), f"/courses/{school.course.id}"
    [member] = courses.memberships(school.session, assistant)
    homework, group_of = school.assign(due_at=later(days=1)), {}
    for student in (school.ada, school.bob):
        group_of[student] = call("POST", f"{course}/groups", {"name": student.name}).json["id"]
        call("POST", f"{course}/group-moves", {"student_ids": [student.id], "group_id": group_of[student]})

    def statuses(student):
        variant, work = school.variant_of(student, homework), f"/assignments/{homework.id}"
        requests = (
            ("PATCH", f"/variants/{variant.id}/teacher-marks", {"marks": {"RA": {"score": 1}}}),
            ("PUT", f"{work}/students/{student.id}/extension", {"due_at": later(days=2).isoformat()}),
            ("POST", f"{work}/printouts", {"group_id": group_of[student]}),
        )
        return [call(*request, user=assistant).status_code for request in requests]

    def give(may_assist):
        call(
            "PUT", f"{course}/staff/{member.id}/groups", {"group_ids": [group_of[school.ada]], "may_assist": may_assist}
        )

    assert statuses(school.ada) == [403] * 3
    give(may_assist=False)
    assert statuses(school.ada) == [403] * 3
    give(may_assist=True)
    assert (statuses(school.ada), statuses(school.bob)) == ([200, 200, 202], [403] * 3)
    assert call("POST", f"/assignments/{homework.id}/printouts", {}, assistant).status_code == 403
    assert [(grade.member_id, grade.score) for grade in school.rows(Grade)] == [(school.ada.id, 0.5)]
    call("DELETE", f"/groups/{group_of[school.ada]}")
    assert call("GET", f"{course}/staff/{member.id}/groups").json == {"group_ids": [], "may_assist": True}
