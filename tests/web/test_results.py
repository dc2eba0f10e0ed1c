"""Results, mastery and marks by problem, through the pages and the API."""

import csv
import io
import re

import openpyxl
import pytest

from grader.classroom.courses import courses
from grader.classroom.courses.models import Group
from grader.storage.database import writing
from grader.web.marks import selections
from tests.support.clients import Visitor
from tests.support.marks import book, enrol
from tests.support.school import RA, RB, WRONG
from tests.support.work import exam, regrade, start

UNREADABLE = "12.5 <b>kN,m"


@pytest.fixture
def get(app, school):
    """Read a page or the API as the teacher. `{course}` and `{work}` stand for their addresses."""
    visitor, headers = Visitor(app, school, school.teacher), school.bearer(school.teacher)
    places = {"course": f"/courses/{school.course.id}", "work": f"/assignments/{school.assignment.id}"}
    return lambda path: visitor.get(path.format(**places), headers=headers)


@pytest.fixture
def group(school):
    """Ada, alone in a group, mends a sign and has 100%. Bob has 50%, with one answer unreadable. Cy has not started."""
    with writing(school.session):
        made = Group(course_id=school.course.id, name="=TD 1")
        school.session.add(made)
        school.session.flush()
        school.ada.group_id = made.id
    enrol(school, "Cy")
    school.answer(RA=f"-{RA}", RB="zorks")
    school.answer(RA=RA, RB=RB)
    school.answer(school.variant_of(school.bob), RA=RA, RB=UNREADABLE)
    return made


def names(reply):
    return re.findall(r'/details">([^<]+)<', reply.text)


def test_a_mistake_names_its_question_its_students_and_an_example(get, school, group):
    [mistake] = get("/api/v1{work}/insight").json["question_mistakes"]
    assert (mistake["code"], mistake["question_id"], mistake["student_ids"]) == ("sign", "RA", [school.ada.id])
    assert (mistake["example"]["answer"], mistake["example"]["right_answer"]) == (f"-{RA}", RA)
    page = get("{work}/insight").text
    assert f">-{RA}<" in page and "<dd>37.5" in page and f'/variants/{school.variant.id}#question-RA">Ada' in page
    assert 'id="question-RA"' in get(f"/variants/{school.variant.id}").text


def test_an_assistant_is_shown_no_key_in_an_example(app, school, group):
    assistant, path = school.assistant(), f"/assignments/{school.assignment.id}/insight"
    assert "Right answer" not in Visitor(app, school, assistant).get(path).text
    found = app.test_client().get(f"/api/v1{path}", headers=school.bearer(assistant)).json
    assert [one["example"]["right_answer"] for one in found["question_mistakes"] + found["unreadable"]] == [None, None]


def test_an_unreadable_answer_is_counted_apart_unless_it_was_replaced(get, school, group):
    found = get("/api/v1{work}/insight").json
    [unreadable] = found["unreadable"]
    assert (unreadable["student_ids"], unreadable["example"]["answer"]) == ([school.bob.id], UNREADABLE)
    assert [(one["students"], one["first_try"]) for one in found["questions"]] == [(2, 0.5), (1, 1)]
    assert "12.5 &lt;b&gt;kN,m" in get("{work}/insight").text


def test_a_question_with_only_unreadable_answers_has_no_mean(get, school):
    school.answer(RA=RA, RB=UNREADABLE)
    assert [one["question_id"] for one in get("/api/v1{work}/insight").json["questions"]] == ["RA"]
    assert not re.search(r">0%", get("{work}/insight").text)


def test_the_heat_map_gives_each_answers_outcome_a_page_at_a_time(get, group, monkeypatch):
    lines = get("/api/v1{work}/insight/students").json["items"]
    assert [[(one["outcome"], one["score"]) for one in line["answers"]] for line in lines] == [
        [("right_later", 1), ("right", 1)],
        [("right", 1), ("unreadable", None)],
        [],
    ]
    monkeypatch.setattr(selections, "HEAT_MAP_ROWS", 1)
    pages = [names(get(f"{{work}}/insight?page={number}")) for number in (1, 2, 99, "x")]
    assert pages == [["Bob"], ["Ada"], ["Ada"], ["Bob"]]


def test_bars_and_figures_lead_to_their_students(get, school, group):
    addresses = re.findall(r'href="([^"]+/marks\?(?:bin|state)=\w+)"', get("{work}/insight").text)
    assert [names(get(address)) for address in addresses] == [["Cy"], ["Bob"], ["Ada"]]
    tenths = get("/api/v1{work}/insight").json["spread_students"]
    assert (tenths[5], tenths[9]) == ([school.bob.id], [school.ada.id])


def test_every_table_can_be_limited_to_a_group(get, group):
    for path in ("{course}/marks", "{course}/mastery", "{work}/marks", "{work}/insight"):
        assert names(get(f"{path}?group={group.id}")) == ["Ada"]
        assert get(f"{path}?group=other").status_code == 404
    for path in ("{course}/gradebook", "{work}/grades", "{work}/insight/students"):
        assert len(get(f"/api/v1{path}?group={group.id}").json["items"]) == 1
    assert get(f"/api/v1{{work}}/insight?group={group.id}").json["unreadable"] == []
    assert get(f"{{course}}/marks.csv?group={group.id}").text.splitlines()[1:] == ["Ada,ada@example.org,,100,100"]


def test_mastery_counts_first_attempts_and_leads_to_those_who_struggle(get, school, group):
    dee = enrol(school, "Dee")
    school.answer(school.variant_of(dee), RA=WRONG)
    statics, *others = get("/api/v1{course}/mastery").json["topics"]
    assert (statics["students"], statics["mean"]) == ({school.ada.id: 0.5, school.bob.id: 1, dee.id: 0}, 0.5)
    assert {topic["mean"] for topic in others} == {None}
    assert names(get("{course}/mastery?struggling=statics")) == ["Dee"]


def test_marks_by_problem_are_exported_with_the_group(get, school, group):
    other = school.assign(problems=2)
    with writing(school.session):
        other.title = "Beams [a/b]: a title too long for a sheet"
    school.answer(school.variant_of(school.ada, other), RA=RA)
    header, ada, *_ = csv.reader(io.StringIO(get("/api/v1{course}/gradebook.csv?by_problem=true").text))
    assert header[3:6] == ["Group", "Reactions – 1. Simple span (/100)", "Reactions (/100)"]
    assert ada[3:] == ["'=TD 1", "100", "100", "50", "", "25"]
    workbook = openpyxl.load_workbook(io.BytesIO(get("{course}/marks.xlsx").data))
    assert workbook.sheetnames == ["Gradebook", "1. Reactions", "2. Beams a b a title too long f"]
    assert list(workbook.worksheets[2].values)[1][3:] == ("=TD 1", 50, None, 25)
    assert get(f"{{course}}/marks.csv?assignment={other.id}").text.splitlines()[1] == "Ada,ada@example.org,,25,25"
    assert get("/api/v1{course}/gradebook.csv?by_problem=true&layout=moodle").status_code == 422


def test_another_courses_assignment_is_not_exported(get, school):
    elsewhere = courses.create_course(school.session, school.teacher, "Other", "en")
    for wanted in (school.assignment.id, "%00"):
        assert get(f"/courses/{elsewhere.id}/marks.csv?assignment={wanted}").status_code == 404


def test_student_and_teacher_read_the_same_state_of_an_examination(app, get, school, clock):
    variant = exam(school)
    work = f"/assignments/{variant.problem.assignment_id}"

    def state_of(student):
        """Return the one word that is on both the student's page and their row of the marks."""
        own = Visitor(app, school, student.user).get(work).text.partition("</h1>")[2].partition("</span>")[0]
        row = get(f"{work}/marks").text.partition(f"{work}/marks/{student.id}")[2].partition("</a>")[0]
        assert own.rpartition(">")[2] == row.rpartition(">")[2]
        return own.rpartition(">")[2]

    assert state_of(school.ada) == "Not started"
    start(school, variant)
    assert (state_of(school.ada), book(school)["Ada"].average) == ("In progress", None)
    cell = get("/api/v1{course}/gradebook").json["items"][0]["grades"][1]
    assert (cell["state"], cell["in_progress"]) == ("not_started", True)
    clock.advance(minutes=61)
    assert (state_of(school.ada), state_of(school.bob)) == ("Missed", "Not started")
    start(school, bobs := school.variant_of(school.bob, variant.problem.assignment))
    school.answer(bobs, RA=RA)
    assert (state_of(school.bob), book(school)["Bob"].average) == ("In progress", None)


def test_a_regrade_names_a_question_by_its_label(get, school):
    school.answer(RA=RA, RB=f"-{RB}")
    regrade(school, school.variant, dropped={school.variant.problem_id: ["RB"]})
    form = get("{work}/regrade").text
    for page in (form, get(re.search(r"/regrades/\w+", form)[0]).text):
        text = re.sub("<[^>]+>", " ", page)
        assert "eaction at B" in text and not re.search(r"\bRB\b", text)
    assert get("/api/v1{work}/insight").json["mistakes"][0]["code"] == "sign"
