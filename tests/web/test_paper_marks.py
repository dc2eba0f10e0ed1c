"""Marks from paper: the grid, and the import of a spreadsheet."""

import html
import io
import re

import openpyxl
import pytest

from grader.classroom.courses.models import Group, Member, Scale
from grader.classroom.grades import history
from grader.storage.database import writing
from tests.support.clients import Visitor
from tests.support.marks import book, decide, enrol
from tests.support.school import RA, RB, on_both_databases


@pytest.fixture
def staff(app, school):
    with writing(school.session):
        school.course.scale = Scale.TWENTY
    return Visitor(app, school, school.teacher)


def address(assignment):
    return f"/assignments/{assignment.id}/paper-marks"


def form_of(page):
    """What a browser would send of the grid, as it stands."""
    form = {"column": [], "student": []}
    grid = page.partition('id="grid"')[2].partition("</form>")[0]
    for name, value in re.findall(r'<input[^>]* name="([^"]+)" value="([^"]*)"', grid):
        if name in ("column", "student"):
            form[name].append(value)
        else:
            form[name] = html.unescape(value)
    return form


def preview(staff, assignment, content, name="marks.csv"):
    data = content.encode() if isinstance(content, str) else content
    return staff.post(f"{address(assignment)}/import", {"file": (io.BytesIO(data), name)})


def cells(school, index=0):
    return {name: line.cells[index] for name, line in book(school).items()}


@on_both_databases
def test_one_save_takes_marks_absences_and_excuses_and_an_emptied_box_goes_back(app, staff, school):
    cleo, path = enrol(school, "Cleo"), address(school.assignment)
    school.answer(RA=RA)
    typed = {f"{school.ada.id}.0": "13,5", f"{school.bob.id}.0": "abs", f"{cleo.id}.0": "Dispensée"}
    sent = form_of(staff.get(path).text) | typed
    for _ in ("click", "again"):
        assert staff.post(path, sent).status_code == 303
    assert cells(school) == {"Ada": ("manual", 0.675), "Bob": ("absent", 0), "Cleo": ("excused", None)}
    assert len(history.of_grade(school.session, school.assignment, school.bob)) == 1
    assert (
        "recorded as absent" in Visitor(app, school, school.bob.user).get(f"/assignments/{school.assignment.id}").text
    )
    shown = form_of(staff.get(path).text)
    assert [shown[name] for name in typed] == ["13.5", "ABS", "EXC"]
    staff.post(path, shown | dict.fromkeys(typed, ""))
    assert cells(school) == {"Ada": ("automatic", 0.5), "Bob": ("not_started", None), "Cleo": ("not_started", None)}


def test_a_problem_marked_on_paper_replaces_its_answers_and_reaches_the_export(app, staff, school):
    work = school.assign(problems=2)
    variant = school.variant_of(school.ada, work)
    typed = {f"{school.ada.id}.1": "10", f"{school.bob.id}.0": "7/10", f"{school.bob.id}.1": "6"}
    staff.post(address(work), form_of(staff.get(f"{address(work)}?by=problem").text) | typed)
    school.answer(variant, RA=RA, RB=RB)
    assert cells(school, 1) == {"Ada": ("automatic", 0.75), "Bob": ("automatic", 0.5)}
    page = Visitor(app, school, school.bob.user).get(f"/assignments/{work.id}").text
    assert page.count("Marked on paper") == 2 and "14/20" in page
    exported = staff.get(f"/courses/{school.course.id}/marks.csv?assignment={work.id}&by_problem=true").text
    assert set(exported.splitlines()[2].split(",")) >= {"Bob", "14", "6", "10"}


def test_a_refusal_saves_nothing_and_keeps_every_box(staff, school):
    path = address(school.assignment)
    typed = {f"{school.ada.id}.0": "ABS", f"{school.ada.id}.1": "12", f"{school.bob.id}.1": "21"}
    refused = staff.post(path, form_of(staff.get(f"{path}?by=problem").text) | typed)
    assert refused.status_code == 422 and "from 0 to 20" in refused.text and "goes in the whole mark" in refused.text
    assert form_of(refused.text).items() >= typed.items()
    assert cells(school)["Ada"].score is None


def test_a_mark_changed_meanwhile_is_kept_if_untouched_and_shown_before_it_is_replaced(staff, school):
    path, ada, bob = address(school.assignment), f"{school.ada.id}.0", f"{school.bob.id}.0"
    opened = form_of(staff.get(path).text)
    decide(school, school.ada, "manual", 1 / 3)
    staff.post(path, opened | {bob: "8"})
    assert cells(school) == {"Ada": ("manual", 1 / 3), "Bob": ("manual", 0.4)}
    clash = staff.post(path, opened | {ada: "15"})
    assert (clash.status_code, "has entered 6.67" in clash.text, cells(school)["Ada"].score) == (422, True, 1 / 3)
    staff.post(path, form_of(clash.text))
    assert cells(school) == {"Ada": ("manual", 0.75), "Bob": ("manual", 0.4)}


def test_an_import_matches_by_email_number_or_name_and_lists_the_rest(staff, school):
    for name in ("Éloïse Durand", "Sam Lee", "Sam Lee", "Tom", "Uma"):
        enrol(school, name)
    with writing(school.session):
        school.bob.id_number = "0042"
    rows = [
        "Partiel",
        "Nom;Courriel;Numéro étudiant;Note /10;Remarque",
        ";ADA@example.org;;7,5;",
        ";;42;ABS;",
        "DURAND, Eloise;;;11;",
        "Sam Lee;;;5;",
        "Nobody;;;5;",
        "Tom;;;1;",
        "Tom;;;2;",
        "Uma;ada@example.org;;3;",
        "Uma;other@example.org;;3;",
    ]
    page = preview(staff, school.assignment, "\n".join(rows)).text
    for words in ("3 students were found", "6 rows are left out", "Several students fit", "Tom has several rows"):
        assert words in page
    assert "but the name is not" in page and "Uma has another email" in page and "Not read: Remarque" in page
    assert cells(school)["Ada"].score is None
    form = form_of(page)
    assert staff.post(address(school.assignment), form).status_code == 422
    staff.post(address(school.assignment), {name: "9/10" if text == "11/10" else text for name, text in form.items()})
    marked = {name: cell.score for name, cell in cells(school).items() if cell.score is not None}
    assert marked == {"Ada": 0.75, "Bob": 0, "Éloïse Durand": 0.9}


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_the_blank_sheet_is_read_back_once_filled_in(staff, school, lang):
    work = school.assign(problems=2)
    blank = staff.get(f"{address(work)}/blank.xlsx?by=problem", headers={"Accept-Language": lang})
    filled, out = openpyxl.load_workbook(io.BytesIO(blank.data)), io.BytesIO()
    sheet = filled.active
    sheet["D2"], sheet["E2"], sheet["F3"] = 12.5, 0.875, "ABS"
    sheet["E2"].number_format = "0.0%"
    filled.save(out)
    staff.post(address(work), form_of(preview(staff, work, out.getvalue(), "marks.xlsx").text))
    assert cells(school, 1) == {"Ada": ("automatic", 0.75), "Bob": ("absent", 0)}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Name,Other\nAda,3", "names a column of marks"),
        ("Name,Mark,Total\nAda,3,4", "same mark"),
        ("Name,Mark", "no mark"),
    ],
)
def test_a_file_that_cannot_be_used_says_why(staff, school, content, cause):
    refused = preview(staff, school.assignment, content)
    assert (refused.status_code, cause in refused.text) == (422, True)


def test_the_api_enters_and_imports_marks(app, school):
    client, headers, path = app.test_client(), school.bearer(school.teacher), f"/api/v1{address(school.assignment)}"
    problem = school.assignment.problems[0].id
    good = [{"student_id": school.ada.id, "problems": {problem: 1}}]
    for bad in ({"whole": 2}, {"problems": {"other": 1}}):
        students = [*good, {"student_id": school.bob.id} | bad]
        assert client.patch(path, json={"students": students}, headers=headers).status_code == 422
    assert client.patch(path, json={"students": good}, headers=headers).json == {"changed": 1}
    for query, changed in (("?dry_run=true", 0), ("", 1)):
        report = client.post(f"{path}/import{query}", data="Name,Mark\nBob,40\nZoe,1", headers=headers).json
        assert (report["changed"], [row["row"] for row in report["unmatched"]]) == (changed, [3])
    listed = client.get(path, headers=headers).json["items"]
    assert [(one["whole"], one["problems"]) for one in listed] == [(None, {problem: 1}), (0.4, {})]


def test_an_assistant_enters_marks_for_their_own_group_alone(app, school):
    user, path = school.assistant(), address(school.assignment)
    with writing(school.session):
        school.session.add(group := Group(course_id=school.course.id, name="TD1"))
        school.session.flush()
        member = school.session.query(Member).filter_by(user_id=user.id).one()
        school.ada.group_id, member.assisted_group_ids, member.may_assist = group.id, [group.id], True
    assistant = Visitor(app, school, user)
    form = form_of(assistant.get(path).text)
    assert form["student"] == [school.ada.id]
    assert assistant.post(path, form | {"student": [school.bob.id], f"{school.bob.id}.0": "9"}).status_code == 403
    assistant.post(path, form | {f"{school.ada.id}.0": "90"})
    assert cells(school) == {"Ada": ("manual", 0.9), "Bob": ("not_started", None)}
