"""Pages, files and the API agree on who has a mark, and on what it is."""

import csv
import io
from datetime import timedelta

import openpyxl
import pytest

from grader.classroom.courses import courses
from grader.classroom.courses.models import Scale
from grader.notation.printing.rounding import round_mark
from grader.storage.database import writing
from grader.storage.rows import now
from tests.support.clients import Visitor
from tests.support.marks import book, close, decide, enrol
from tests.support.school import RA, on_both_databases


@pytest.fixture
def get(app, school):
    """Read a page or the API as the teacher. `{course}` and `{work}` stand for their addresses."""
    visitor, headers = Visitor(app, school, school.teacher), school.bearer(school.teacher)
    places = {"course": f"/courses/{school.course.id}", "work": f"/assignments/{school.assignment.id}"}
    return lambda path: visitor.get(path.format(**places), headers=headers)


def rows(reply, **options):
    return list(csv.reader(io.StringIO(reply.text), **options))


def workbook_rows(reply):
    return list(openpyxl.load_workbook(io.BytesIO(reply.data)).active.values)


def test_every_half_hundredth_rounds_up_on_both_scales():
    for out_of in (20, 100):
        for hundredths in range(100 * out_of):
            assert round_mark((hundredths + 0.5) / 100 / out_of, out_of) == (hundredths + 1) / 100


@pytest.mark.parametrize(("mark", "rounded"), [(10.12499999, 10.13), (10.1249, 10.12), (-0.125, -0.13), (-0.001, 0.0)])
def test_float_noise_is_not_taken_for_a_lower_mark(mark, rounded):
    assert repr(round_mark(mark / 20, 20)) == repr(rounded)


@pytest.mark.parametrize(
    ("scale", "share", "digits", "shown"),
    [
        (Scale.TWENTY, 10.125 / 20, "10.13", "10.13/20"),
        (Scale.TWENTY, 1.005 / 20, "1.01", "1.01/20"),
        (Scale.PERCENT, 0.50625, "50.63", "50.63%"),
        (Scale.PERCENT, 2 / 3, "66.67", "66.67%"),
    ],
)
def test_a_mark_has_the_same_digits_in_every_page_and_file(app, school, get, scale, share, digits, shown):
    with writing(school.session):
        school.course.scale = scale
    decide(school, school.ada, "manual", share)
    assert get("{course}/marks").text.count(shown) == 4  # The mark, Ada's average, and the class's two means.
    for page in ("{work}/marks", "{work}/insight", f"{{work}}/marks/{school.ada.id}"):
        assert shown in get(page).text
    assert shown in Visitor(app, school, school.ada.user).get(f"/courses/{school.course.id}").text
    for layout in ("plain", "moodle", "canvas"):
        assert digits in get(f"{{course}}/marks.csv?layout={layout}").text
    assert digits.replace(".", ",") in get("{course}/marks.csv?layout=excel_fr").text
    assert workbook_rows(get("{course}/marks.xlsx"))[1][3:] == (float(digits), float(digits))


@on_both_databases
def test_a_student_who_leaves_with_a_mark_stays_everywhere_and_one_without_goes(school, get):
    school.answer(RA=RA)
    enrol(school, "Cy")
    for student in (school.ada, school.bob):
        courses.remove(school.session, student)
    for page in ("{course}/marks", "{work}/marks"):
        assert 'Ada</a> <span class="badge">Has left</span>' in get(page).text and ">Bob" not in get(page).text
    for path in ("/api/v1{course}/gradebook", "/api/v1{work}/grades"):
        removed = {item["student_id"]: item["removed"] for item in get(path).json["items"]}
        assert (len(removed), removed[school.ada.id], sum(removed.values())) == (2, True, 1)
    assert get("/api/v1{work}/insight").json["mean"] == 0.5
    day = school.ada.removed_at.date().isoformat()
    assert rows(get("{course}/marks.csv")) == [
        ["Name", "Email", "ID number", "Reactions (/100)", "Average (/100)", "Left the course on"],
        ["Ada", "ada@example.org", "", "50", "50", day],
        ["Cy", "student2@example.org", "", "", "", ""],
    ]
    assert workbook_rows(get("{course}/marks.xlsx"))[1][3:] == (50, 50, day)
    assert rows(get("{course}/marks.csv?layout=moodle"))[1] == ["ada@example.org", "", "50", day]
    assert rows(get("{course}/marks.csv?layout=canvas"))[2] == ["Ada", "", "", "ada@example.org", "", "50"]


def test_only_work_that_closed_before_a_student_left_is_missed(school, clock):
    decide(school, school.ada, "manual", 0.8)
    close(school, school.assign())
    school.assign(due_at=now() + timedelta(days=1))
    courses.remove(school.session, school.ada)
    clock.advance(days=5)
    close(school, school.assign())
    ada, bob = book(school).values()
    assert [cell.state for cell in ada.cells] == ["manual", "missed", "not_started", "not_started"]
    assert [cell.state for cell in bob.cells[1:]] == ["missed"] * 3
    assert ada.average == pytest.approx(0.4)


def test_work_set_after_a_student_left_is_not_missed_even_if_it_is_dated_before(school, clock):
    decide(school, school.ada, "manual", 0.8)
    courses.remove(school.session, school.ada)
    clock.advance(hours=1)
    close(school, school.assign())  # Its cut-off is yesterday.
    ada, bob = book(school).values()
    assert (ada.cells[1].state, ada.average) == ("not_started", pytest.approx(0.8))
    assert bob.cells[1].state == "missed"


def identify(school, ada, bob):
    """Give Ada and Bob each a mark, and an email and an ID number or None."""
    for student, (email, number) in ((school.ada, ada), (school.bob, bob)):
        decide(school, student, "manual", 0.5)
        with writing(school.session):
            student.user.email = student.listed_email = None
            student.lms_email, student.id_number = email, number


@pytest.mark.parametrize(
    ("bob", "expected"),
    [
        (
            ("b@x.org", "2"),
            [["Email address", "ID number", "Reactions"], ["a@x.org", "1", "50"], ["b@x.org", "2", "50"]],
        ),
        (("b@x.org", None), [["Email address", "Reactions"], ["a@x.org", "50"], ["b@x.org", "50"]]),
        ((None, "2"), [["ID number", "Reactions"], ["1", "50"], ["2", "50"]]),
    ],
)
def test_moodle_is_offered_no_identifier_column_with_a_blank_in_it(school, get, bob, expected):
    identify(school, ("a@x.org", "1"), bob)
    reply = get("{course}/marks.csv?layout=moodle")
    assert (rows(reply), "Grader-Students-Left-Out" in reply.headers) == (expected, False)


def test_whoever_moodle_cannot_match_is_named_and_offered_a_second_file(school, get):
    identify(school, ("a@x.org", None), (None, "2"))
    reply = get("/api/v1{course}/gradebook.csv?layout=moodle")
    assert rows(reply)[1:] == [["a@x.org", "", "50"]]
    assert reply.headers["Grader-Students-Left-Out"] == "1" and "incomplete" in reply.headers["Content-Disposition"]
    page = get("{course}/marks").text
    assert "Bob has a mark but no email" in page and "match=id_number" in page
    for path in ("{course}/marks.csv", "/api/v1{course}/gradebook.csv"):
        assert rows(get(path + "?layout=moodle&match=id_number"))[1:] == [["", "2", "50"]]


def test_moodle_gets_a_blank_for_an_excuse_and_no_row_for_someone_unknown_without_a_mark(school, get):
    decide(school, school.ada, "excused")
    with writing(school.session):
        school.bob.user.email = school.bob.listed_email = None
    reply = get("{course}/marks.csv?layout=moodle")
    assert (rows(reply)[1:], "Grader-Students-Left-Out" in reply.headers) == ([["ada@example.org", "", ""]], False)


def test_canvas_gets_the_students_name_even_if_stored_parts_spell_another(school, get):
    with writing(school.session):
        school.ada.first_name, school.ada.last_name = "Ada", "Other"
    assert "Other" not in get("{course}/marks.csv?layout=canvas").text
