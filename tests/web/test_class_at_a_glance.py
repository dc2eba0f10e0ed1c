"""The staff's pages agree on names, counts, means and dates, and say what waits for them."""

import html
import re

import pytest

from grader.classroom.assignments.models import Shown
from grader.classroom.courses import courses, duplicates, groups
from grader.classroom.reviewing import paper_marks, question_marks, reports
from grader.classroom.reviewing.directory import Directory
from grader.classroom.reviewing.question_marks import Marking
from grader.storage.database import writing
from tests.support.clients import Visitor
from tests.support.marks import book, close, decide, enrol, teacher
from tests.support.school import RA, RB, WRONG, on_both_databases
from tests.support.work import exam, extend, later, start


@pytest.fixture
def staff(app, school):
    return Visitor(app, school, school.teacher)


@pytest.fixture
def read(staff, school):
    def page(path):
        reply = staff.get(
            path.format(course=f"/courses/{school.course.id}", work=f"/assignments/{school.assignment.id}")
        )
        assert reply.status_code == 200
        return html.unescape(reply.text)

    return page


def numbered(school, name, number):
    student = enrol(school, name)
    with writing(school.session):
        student.id_number = number
    return student


def give(school, variant, **markings):
    question_marks.give(school.session, variant, teacher(school), markings)


@pytest.mark.parametrize(
    ("listed", "typed"),
    [
        ("Moussa N'Diaye", "moussa ndiaye"),
        ("Moussa N’Diaye", "N DIAYE Moussa"),
        ("Zoé Bœuf", "BOEUF Zoe"),
        ("Jean-Noël d’Arc", "darc jean noel"),
        ("Min-Jun Kim", "Kim Minjun"),
    ],
)
def test_spellings_of_one_name_are_one_student(read, school, listed, typed):
    student = enrol(school, listed)
    assert Directory([school.ada, student]).find(typed, "", "") is student
    enrol(school, typed)
    assert "Compare and merge" in read("{course}/students")


def test_namesakes_with_their_own_numbers_are_not_flagged_and_are_told_apart(read, school):
    one, _ = numbered(school, "Léa Martin", "2203"), numbered(school, "Lea MARTIN", "2204")
    assert not duplicates.among(school.session, courses.students(school.session, school.course.id))
    third = enrol(school, "Léa Martin")
    sat = exam(school).problem.assignment
    extend(school, school.variant_of(one, sat), extra_minutes=5)
    day = re.search(rf'href="([^"]+{sat.id}/[^"]+)"[^>]*>Exam', read(f"/assignments/{sat.id}"))[1]
    for path in ("{course}/marks", "{work}/marks", "{work}/paper-marks", f"/assignments/{sat.id}/extensions", day):
        page = read(path)
        assert "Léa Martin (2203)" in page and "Lea MARTIN (2204)" in page and f"Léa Martin ({third.email})" in page
        assert "Ada (" not in page


def test_the_class_row_says_whether_missed_work_counts(read, school):
    school.answer(RA=RA, RB=RB)
    close(school, school.assignment)
    rows = read("{course}/marks").partition("<tfoot>")[2].split("</tr>")
    assert "missed work as zero" in rows[0] and re.findall("<td>(.*?)</td>", rows[0]) == ["50%", "50%"]
    assert "without missed work" in rows[1] and re.findall("<td>(.*?)</td>", rows[1]) == ["–", "100%"]


def test_an_examination_counts_once_it_is_over(read, school, clock):
    school.answer(RA=RA, RB=RB)
    school.answer(start(school, exam(school)), RA=RA)
    assert book(school)["Ada"].average == 1
    assert "ada@example.org,,100,\r" in read("{course}/marks.csv?layout=moodle")
    clock.advance(minutes=61)
    assert book(school)["Ada"].average == 0.75
    assert "ada@example.org,,100,50\r" in read("{course}/marks.csv?layout=moodle")


def test_marks_from_paper_are_counted_alike_everywhere(app, read, school):
    entries = {school.ada: 0.625, school.bob: "absent", enrol(school, "Cy"): "excused"}
    enrol(school, "Di")
    changes = [paper_marks.Change(student, paper_marks.WHOLE, None, entry) for student, entry in entries.items()]
    paper_marks.save(school.session, school.assignment, teacher(school), changes)
    assert "2 of 3 have a mark" in read("{course}") and ">Open assignment<" in read("{course}")
    assert re.search(r"2 / 3</strong><a [^>]+>Have a mark", read("{work}"))
    assert re.search(r"2 of 3</strong><a [^>]+>Have a mark", read("{work}/insight"))
    assert f'{school.bob.id}">Absent</a>' in read("{course}/marks")
    path = f"/api/v1/assignments/{school.assignment.id}/students/{school.bob.id}/grade"
    grade = app.test_client().get(path, headers=school.bearer(school.teacher)).json
    assert (grade["state"], grade["score"]) == ("manual", 0)


@on_both_databases
def test_the_home_lists_capped_and_unreadable_answers_until_they_are_marked(read, school):
    bobs = school.variant_of(school.bob)
    school.answer(RA=WRONG)
    give(school, school.variant, RA=Marking(0.5))
    school.answer(bobs, RA="about (forty", RB="")
    assert "Nothing is waiting" in read("{course}")
    school.answer(RA=RA)
    close(school, school.assignment)
    home = read("{course}")
    assert "1 answer has improved" in home and f"/variants/{school.variant.id}#question-RA" in home
    assert "1 unreadable answer awaits" in home and f"/variants/{bobs.id}#question-RA" in home
    give(school, school.variant, RA=Marking())
    give(school, bobs, RA=Marking(0.0))
    assert "Nothing is waiting" in read("{course}")


def test_a_mark_by_hand_that_changed_no_grade_is_listed_when_it_caps(read, school):
    school.answer(RA=WRONG)
    give(school, school.variant, RA=Marking(0.0))
    school.answer(RA=RA)
    assert "1 answer has improved" in read("{course}")
    decide(school, school.ada, "manual", 0.8)
    assert "has improved" not in read("{course}")


def test_the_class_keeps_its_date_when_a_group_has_a_later_one(read, school):
    work, group = school.assign(due_at=later(days=2)), groups.create(school.session, school.course, "TD1")
    with writing(school.session):
        work.group_dates = {group.id: {"due_at": later(days=12).isoformat()}}
    of_class, of_group = (f"{day.day} {day:%b %Y}" for day in (later(days=2), later(days=12)))
    for path in ("{course}", "{course}/assignments"):
        page = read(path)
        assert of_class in page and of_group not in page and "Some groups have other dates" in page
        page = read(f"{path}?group={group.id}")
        assert of_group in page and "Some groups" not in page


def test_a_students_page_changes_their_group_which_their_slip_names(read, staff, school):
    group, path = groups.create(school.session, school.course, "TD1"), f"/courses/{school.course.id}/students"
    assert '/staff">Add an assistant' in read("{course}/groups")
    form = {"name": "Ada", "email": "ada@example.org", "extra_time": "0", "group_id": group.id}
    assert staff.post(f"{path}/{school.ada.id}/details", form).status_code == 303
    page = read(f"{path}/{school.ada.id}/details")
    assert f'value="{group.id}" selected' in page and "ada<wbr>@example<wbr>.org" in page
    assert ">TD1</span>" in staff.post(f"{path}/{school.ada.id}/slip").text


def test_a_student_is_told_of_replies_and_of_the_comments_that_they_may_read(app, school):
    def page(student):
        return Visitor(app, school, student.user).get(f"/courses/{school.course.id}").text

    give(school, school.variant_of(school.bob, school.assign(scores_shown=Shown.WITHHELD)), RA=Marking(None, "Sign"))
    give(school, school.variant, RA=Marking(None, "Mind the sign"))
    reports.resolve(school.session, reports.send(school.session, school.variant, "Is it right?"), "It is")
    assert "comment: problem 1" in page(school.ada) and "your report: problem 1" in page(school.ada)
    assert "problem 1" not in page(school.bob)
