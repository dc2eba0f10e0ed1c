"""Examination day, through its pages and the API."""

import json
import re

import pytest
from playwright.sync_api import expect

from grader.classroom.assignments import copying
from grader.classroom.assignments.models import Assignment, Sitting
from grader.classroom.attempts import more_time, sittings
from grader.classroom.courses import courses
from grader.classroom.courses.models import Group, Member
from grader.storage.database import writing
from tests.support.clients import Visitor, assert_usable
from tests.support.pdf import pages
from tests.support.receiver import Receiver
from tests.support.school import RA, RB, on_both_databases
from tests.support.work import exam, mark, start

HIDDEN = dict.fromkeys(("verdicts_shown", "scores_shown", "solutions_shown"), "withheld")


@pytest.fixture
def variant(school):
    """Ada's, in an examination of 60 minutes that closes in 90."""
    return exam(school, 90)


@pytest.fixture
def call(app, school, variant):
    def send(method, path, body=None, user=None, status=200, **headers):
        address = path if path.startswith("/") else f"/assignments/{variant.problem.assignment_id}/{path}"
        headers |= school.bearer(user or school.teacher)
        reply = app.test_client().open(f"/api/v1{address}".rstrip("/"), method=method, json=body, headers=headers)
        assert reply.status_code == status, reply.text
        school.reread()
        return reply.json

    return send


@pytest.fixture
def receiver():
    with Receiver() as listening:
        yield listening


def address(variant, page=""):
    return f"/assignments/{variant.problem.assignment_id}{page}"


def standings(call, query="", **options):
    items = call("GET", f"sittings{query}", **options)["items"]
    return [(one["state"], one["seconds_left"] and round(one["seconds_left"] / 60)) for one in items]


def put_in_group(school, name, student):
    with writing(school.session):
        school.session.add(group := Group(course_id=school.course.id, name=name))
        school.session.flush()
        student.group_id = group.id
    return group


def test_each_student_is_shown_as_they_stand_and_time_goes_to_those_who_can_use_it(app, school, clock, variant, call):
    work = variant.problem.assignment
    cy, dee = (courses.add_student(school.session, school.course, f"{n}@example.org", n) for n in ("Cy", "Dee"))
    sittings.start(school.session, work, dee)
    clock.advance(minutes=25)
    for student in (school.ada, cy):
        sittings.start(school.session, work, student)
    school.draft(variant, RA=RA, RB=" ")
    call("POST", "hand-in", user=cy.user)
    clock.advance(minutes=40)
    assert standings(call) == [("sitting", 20), ("not_started", None), ("handed_in", None), ("ran_out", None)]
    page = Visitor(app, school, school.teacher).get(address(variant, "/day?state=sitting")).text
    assert re.search(r"Ada.*Sitting.*20\smin.*1 / 2", page, re.S)
    assert "Bob" not in page

    assert call("POST", "more-time", {"minutes": 10})["student_ids"] == [school.ada.id, school.bob.id]
    call("POST", "more-time", {"minutes": 5, "reopen": True})
    assert standings(call) == [("sitting", 35), ("not_started", None), ("handed_in", None), ("sitting", 5)]
    ticking = Visitor(app, school, school.ada.user).get(address(variant, "/clock")).json
    assert round(ticking["seconds"] / 60) == 35
    call("POST", "more-time", {"minutes": 5, "student_id": cy.id}, status=409)
    call("POST", "more-time", {"minutes": -5}, status=422)

    clock.advance(minutes=30)
    school.grade()
    assert school.rows() == []  # Her draft waits for the new end.
    clock.advance(minutes=60)
    school.grade()
    assert mark(school) == 0.5
    assert [state for state, _ in standings(call)] == ["ran_out", "missed", "handed_in", "ran_out"]
    assert "over for all" in call("POST", "more-time", {"minutes": 5}, status=409)["detail"]


@on_both_databases
def test_a_double_click_adds_time_once(app, school, variant):
    teacher = Visitor(app, school, school.teacher)
    for nonce in ("a", "a", "b"):
        assert teacher.post(address(variant, "/more-time"), {"minutes": "10", "nonce": nonce}).status_code == 303
    own = {"own_minutes": "3", "nonce": "b", "student_id": school.ada.id}
    assert [teacher.post(address(variant, "/more-time"), own).status_code for _ in range(2)] == [303, 303]
    work_id, ada_id = variant.problem.assignment_id, school.ada.id
    school.reread()
    school.at_once(
        lambda session, _: more_time.add_for_one(
            session, session.get(Assignment, work_id), session.get(Member, ada_id), 1, "together"
        )
    )
    assert {one.member.name: one.extra_minutes for one in school.rows(Sitting)} == {"Ada": 24, "Bob": 20}


def test_the_code_is_asked_forgivingly_never_told_and_can_change(app, school, clock, variant, call):
    call("PUT", "access-code", {"access_code": "a - b"}, status=422)
    call("PUT", "access-code", {"access_code": "QX7 ZK4"})
    ada = Visitor(app, school, school.ada.user)
    refused = ada.post(address(variant, "/start"), {"access_code": "qx7zk5"})
    assert (refused.status_code, "This is not the access code" in refused.text) == (422, True)
    progress = call("GET", f"students/{school.ada.id}/progress", user=school.ada.user)
    assert progress["needs_access_code"]
    told = [refused.text, ada.get(address(variant)).text, progress, call("GET", "", user=school.ada.user)]
    assert "zk4" not in str(told).lower()
    assert "asks for an access code" in call("POST", "start", user=school.ada.user, status=422)["detail"]
    assert ada.post(address(variant, "/start"), {"access_code": " q x7-zk4"}).status_code == 303

    teacher = Visitor(app, school, school.teacher)
    teacher.post(address(variant, "/access-code"), {"access_code": "Second"})
    assert "Second" in teacher.get(address(variant, "/access-code")).text
    assert call("POST", "start", user=school.ada.user)["phase"] == "open"
    for _ in range(10):
        call("POST", "start", {"access_code": "QX7 ZK4"}, school.bob.user, 422)
    call("POST", "start", {"access_code": "second"}, school.bob.user, 429)
    clock.advance(seconds=31)
    assert call("POST", "start", {"access_code": "second"}, school.bob.user)["phase"] == "open"

    copy = copying.copy_course(school.session, school.course, school.teacher, "Next year", 364)
    [code] = [one.access_code for one in school.rows(Assignment) if one.course_id == copy.id and one.access_code]
    assert code != "Second"


def test_without_a_script_handing_in_keeps_what_is_typed_and_the_teacher_reopens(app, school, clock, variant):
    start(school, variant)
    ada, teacher = Visitor(app, school, school.ada.user), Visitor(app, school, school.teacher)
    typed = {"answer.RA": RA, "answer.RB": ""}
    assert "1 question has no answer" in ada.post(f"/variants/{variant.id}/hand-in", typed, follow_redirects=True).text
    clock.advance(minutes=15)
    assert "You handed in on" in ada.post(address(variant, "/hand-in"), follow_redirects=True).text
    clock.advance(seconds=6)
    school.grade()
    assert mark(school) == 0.5
    reopen = address(variant, f"/students/{school.ada.id}/reopen")
    assert reopen in teacher.get(address(variant, "/day")).text
    assert "45 min left" in teacher.get(reopen).text
    teacher.post(reopen)
    assert round(ada.get(address(variant, "/clock")).json["seconds"] / 60) == 45


def test_marks_are_released_and_taken_back_and_held_webhooks_follow(app, school, clock, variant, call, receiver):
    def seen(student):
        progress = call("GET", f"students/{student.id}/progress", user=student.user)
        return progress["score"], progress["solutions_open"]

    def sent():
        school.grade()
        return {json.loads(body)["data"]["student_id"] for body, _ in receiver.accepted}

    call("PATCH", "", HIDDEN)
    call("POST", "more-time", {"minutes": 120, "student_id": school.bob.id})
    receiver.listen_to(school)
    for student in (school.ada, school.bob):
        school.answer(start(school, school.variant_of(student, variant.problem.assignment)), RA=RA)
    clock.advance(minutes=100)
    assert sent() == set()
    teacher = Visitor(app, school, school.teacher)
    assert re.search("1 student is still sitting: Bob.*has more time", teacher.get(address(variant, "/day")).text, re.S)

    teacher.post(address(variant, "/release"))
    assert (seen(school.ada), seen(school.bob), sent()) == ((0.5, False), (None, False), {school.ada.id})
    assert call("PUT", "release", {"solutions": True})["solutions"] == "shown"
    assert (seen(school.ada), seen(school.bob)) == ((0.5, True), (None, False))
    teacher.post(address(variant, "/withhold"))
    assert seen(school.ada) == (None, False)
    assert HIDDEN.items() <= call("GET", "").items()


def test_an_assistant_watches_extends_and_prints_their_own_group_alone(app, school, variant, call):
    own, other = put_in_group(school, "A", school.ada), put_in_group(school, "B", school.bob)
    user = school.assistant()
    with writing(school.session):
        member = school.session.query(Member).filter_by(user_id=user.id).one()
        member.may_assist, member.assisted_group_ids = True, [own.id]
    assert len(standings(call, f"?group={other.id}")) == len(standings(call, user=user)) == 1
    assert call("POST", "more-time", {"minutes": 5}, user)["student_ids"] == [school.ada.id]
    assert call("POST", f"more-time?group={other.id}", {"minutes": 5})["student_ids"] == [school.bob.id]
    call("POST", "more-time", {"minutes": 5, "student_id": school.bob.id}, user, 403)
    call("PUT", f"students/{school.ada.id}/extension", {"extra_minutes": 9}, user)
    call("PUT", f"students/{school.bob.id}/extension", {"extra_minutes": 9}, user, 403)
    call("POST", f"students/{school.bob.id}/reopen", None, user, 403)
    call("PUT", "release", {}, user, 403)
    call("PUT", "access-code", {"access_code": None}, user, 403)
    assistant = Visitor(app, school, user)
    for tab in ("/day", "/extensions"):
        page = assistant.get(address(variant, tab)).text
        assert ("Ada" in page, "Bob" in page) == (True, False)

    for group_id in (None, other.id):
        call("POST", "printouts", {"group_id": group_id}, user, 403)
    of_class = call("POST", "printouts", {"solutions": False}, status=202)
    assert assistant.post(address(variant, "/paper"), {"group_id": own.id, "two_sided": "on"}).status_code == 303
    school.grade()
    [printout] = call("GET", "printouts", user=user)["items"]
    assert (printout["two_sided"], of_class["two_sided"], printout["stale"]) == (True, False, [])
    [sheets] = re.findall(r'href="(/print[^"]+)"', assistant.get(address(variant, "/paper")).text)
    [paper] = pages(assistant.get(sheets).data)
    assert "Ada" in paper
    keys = call("GET", f"/printouts/{printout['id']}")["files"][1]["url"].partition("/api/v1")[2]
    for path in (keys, f"/printouts/{printout['id']}/files.zip", f"/printouts/{of_class['id']}"):
        call("GET", path, user=user, status=403)


def test_in_a_browser_the_list_follows_the_room_and_an_unsaved_edit_is_handed_in(served, school, variant, signed_in):
    start(school, variant)
    teacher, ada = signed_in(served, school.teacher), signed_in(served, school.ada.user)
    teacher.goto(address(variant, "/day"))
    for _ in ("ascending", "descending"):
        teacher.get_by_role("button", name="Student", exact=True).click()
    teacher.get_by_role("searchbox").fill("bob")
    box = teacher.get_by_label("Minutes to add, Bob")
    box.fill("7")

    ada.goto(f"/variants/{variant.id}")
    ada.route("**/drafts*", lambda route: route.abort())
    ada.locator("[name='answer.RA']").fill(RA)
    ada.get_by_role("button", name="Hand in").click()
    expect(ada.locator("#trouble")).to_be_visible()
    ada.goto(address(variant))
    ada.unroute("**/drafts*")
    ada.get_by_role("link", name="Hand in").click()
    expect(ada.get_by_text("1 question has no answer")).to_be_visible()
    ada.get_by_role("link", name="Simple span").click()
    ada.locator("[name='answer.RB']").fill(RB)
    ada.get_by_role("button", name="Hand in").click()
    expect(ada.get_by_text("Every question has an answer")).to_be_visible()
    ada.get_by_role("button", name="Hand in now").click()
    expect(ada.get_by_text("You handed in on")).to_be_visible()

    sittings.start(school.session, variant.problem.assignment, school.bob)
    expect(teacher.locator("#candidates tr")).to_contain_text(["Sitting", "Handed in"])
    expect(teacher.get_by_role("row", name="Bob")).to_contain_text("0 / 2")
    expect(teacher.locator("#candidates tr:visible th")).to_have_text(["Bob"])
    expect(box).to_be_focused()
    expect(box).to_have_value("7")
    assert_usable(teacher)
    box.press("Enter")
    expect(teacher.get_by_role("row", name="Bob")).to_contain_text("(+7)")
