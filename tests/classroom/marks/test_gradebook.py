import csv
import io
from datetime import timedelta

import openpyxl
import pytest
from sqlalchemy import event

from grader.classroom.assignments.models import Mode, Sitting
from grader.classroom.courses.models import Scale
from grader.classroom.grades import exports, gradebook, history
from grader.storage.database import writing
from grader.storage.rows import now
from tests.support.clients import Visitor
from tests.support.marks import book, close, decide, enrol
from tests.support.school import RA, RB, WRONG, on_both_databases

FORMULA = '=HYPERLINK("a";"É")'


@on_both_databases
def test_not_started_zero_and_excused_are_told_apart(school):
    school.answer(RA=WRONG)
    decide(school, enrol(school, "Cy"), "excused")
    school.assign(mode=Mode.PRACTICE)
    assert {name: (line.cells, line.average) for name, line in book(school).items()} == {
        "Ada": ([("automatic", 0)], 0),
        "Bob": ([("not_started", None)], None),
        "Cy": ([("excused", None)], None),
    }


def test_missed_work_counts_as_zero_in_a_weighted_average_unless_extended(school):
    heavy = school.assign(weight=3.0)
    close(school, heavy)
    with writing(school.session):
        school.session.add(Sitting(assignment_id=heavy.id, member=school.bob, due_at=now() + timedelta(days=1)))
    for student in (school.ada, school.bob):
        decide(school, student, "manual", 0.8)
    ada, bob = book(school).values()
    assert (ada.cells[1].state, ada.average) == ("missed", pytest.approx(0.2))
    assert (bob.cells[1].state, bob.average) == ("not_started", pytest.approx(0.8))


def test_a_manual_mark_outlasts_later_answers_and_can_be_withdrawn(school):
    school.answer(RA=RA)
    for _ in ("click", "again"):
        decide(school, school.ada, "manual", 0.0)
    school.answer(RB=RB)
    assert book(school)["Ada"].cells == [("manual", 0)]
    decide(school, school.ada, "automatic")
    changes = history.of_grade(school.session, school.assignment, school.ada)[:2]
    assert [(one.cause.kind, one.before, one.after) for one in changes] == [("automatic", 0, 1), ("manual", 0.5, 0)]


def test_the_number_of_queries_does_not_grow_with_the_class(app, school):
    close(school, school.assign())
    school.answer(RA=RA)
    visitor, queries = Visitor(app, school, school.teacher), []
    event.listen(school.database.engine, "before_cursor_execute", lambda *_: queries.append(1))
    course, assignment = f"/courses/{school.course.id}", f"/assignments/{school.assignment.id}"

    def cost(path):
        queries.clear()
        assert visitor.get(path).status_code == 200
        return len(queries)

    paths = [f"{course}/marks", f"{course}/marks.csv", f"{assignment}/marks", f"{assignment}/insight"]
    paths += [f"{course}/mastery", f"{course}/marks.xlsx"]
    small = [cost(path) for path in paths]
    for index in range(6):
        student = enrol(school, f"Student {index}")
        with writing(school.session):
            student.extra_time = 0.5
        school.answer(school.variant_of(student), RA=RA)
    assert [cost(path) for path in paths] == small


@pytest.fixture
def marked(school):
    """Out of 20: a student named like a formula has 13.5, Ada 0, Bob is excused, and Cy has not started."""
    odd, ada = enrol(school, FORMULA), school.ada
    enrol(school, "Cy")
    with writing(school.session):
        school.course.scale, school.assignment.title = Scale.TWENTY, "Final Score (2)"
        ada.name, ada.first_name, ada.last_name = "Ada Abel", "Ada", "Abel"
        ada.id_number, ada.canvas_id, ada.section = "007", "41", "A"
    decide(school, odd, "manual", 0.675)
    decide(school, school.bob, "excused")
    school.answer(RA=WRONG)
    return gradebook.gradebook(school.session, school.course)


def rows(content, **options):
    return list(csv.reader(io.StringIO(content.decode()), **options))


def test_french_excel_gets_a_byte_order_mark_semicolons_and_decimal_commas(marked):
    assert rows(exports.as_csv(marked, "excel_fr", "fr"), delimiter=";") == [
        ["\ufeffNom", "Courriel", "Numéro d’étudiant", "Final Score (2) (/20)", "Moyenne (/20)"],
        [f"'{FORMULA}", "student2@example.org", "", "13,5", "13,5"],
        ["Ada Abel", "ada@example.org", "007", "0", "0"],
        ["Bob", "bob@example.org", "", "Dispensé", ""],
        ["Cy", "student3@example.org", "", "", ""],
    ]


def test_a_workbook_keeps_names_as_text_and_marks_as_numbers(school, marked):
    content = exports.as_xlsx(marked, "en", exports.details_of(school.session, marked))
    sheet = openpyxl.load_workbook(io.BytesIO(content)).active
    assert (sheet["A2"].value, sheet["A2"].data_type, sheet["C3"].value) == (FORMULA, "s", "007")
    assert [cell.value for cell in sheet["D"][1:]] == [13.5, 0, "Excused", None]


def test_canvas_gets_its_columns_in_order_and_a_title_that_it_will_not_drop(marked):
    header, points, _, ada, bob, _ = rows(exports.as_csv(marked, "canvas", "fr"))
    assert header == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Final-Score [2]"]
    assert (points[0].strip(), points[5], bob[5]) == ("Points Possible", "20", "EX")
    assert ada == ["Abel, Ada", "41", "", "ada@example.org", "A", "0"]
