import re

import pytest

from grader.classroom import assignments, courses, printouts
from grader.classroom.database import writing
from grader.classroom.policy import Policy
from grader.classroom.tables import PrintFile, Printout
from grader.exercises import load_template
from grader.messages import GraderError
from tests.support.pdf import pages
from tests.support.school import TEMPLATE, on_both_databases


@on_both_databases
def test_paper_holds_each_students_online_variant_with_its_own_key(school, monkeypatch):
    monkeypatch.setitem(printouts.VARIANTS_IN_A_FILE, "solutions", 1)
    monkeypatch.setattr(printouts, "_DRAWING_SECONDS", 0)
    varied = load_template(TEMPLATE.replace("{choose: [50 kN]}", "{from: 40 kN, to: 960 kN, step: 4 kN}"))
    work = assignments.create_assignment(school.session, school.course, "Varied", [varied], Policy())
    seen = school.variant_of(school.ada, work).exercise.statements
    printout = printouts.order(school.session, work, "en", solutions=True)
    assert printouts.order(school.session, work, "en", solutions=True) is printout
    school.grade()

    assert (printout.status, printout.done) == ("ready", printout.total)
    assert school.variant_of(school.ada, work).exercise.statements == seen
    sheets, [keys], *solutions = (pages(file.pdf) for file in printout.files)
    for student, sheet, solution in zip((school.ada, school.bob), sheets, solutions, strict=True):
        load = int(re.search(r"carries (\d+)", school.variant_of(student, work).exercise.statement("en"))[1])
        assert re.search(rf"{student.name}.*carries {load} kN", sheet)
        for text in (keys, " ".join(solution)):
            assert re.search(rf"{student.name}.*\b{load * 3 // 4}(\.0+)? ?kN", text)


def test_a_file_that_takes_too_long_fails_with_its_cause_and_can_be_ordered_again(school, monkeypatch):
    monkeypatch.setattr(printouts, "FILE_SECONDS", 0.01)
    failed = printouts.order(school.session, school.assignment, "fr", solutions=True)
    school.grade()
    assert (failed.status, printouts.fault_of(failed).code) == ("failed", "gallery.too_slow")
    again = printouts.order(school.session, school.assignment, "fr", solutions=False)
    assert school.rows(Printout) == [again]
    assert sorted(file.kind for file in school.rows(PrintFile)) == ["keys", "sheets"]


def test_a_course_without_students_has_nothing_to_print(school):
    empty = courses.create_course(school.session, school.teacher, "Empty", "en")
    work = assignments.create_assignment(school.session, empty, "One", [load_template(TEMPLATE)], Policy())
    with pytest.raises(GraderError, match="no students"):
        printouts.order(school.session, work, "en", solutions=False)


def test_a_dropped_question_is_neither_asked_nor_keyed(school):
    labelled = load_template(re.sub(r"ask: Ry\((.)\)", r"\g<0>, label: {en: Force at \1, fr: Force en \1}", TEMPLATE))
    work = assignments.create_assignment(school.session, school.course, "Dropped", [labelled], Policy())
    with writing(school.session):
        work.problems[0].dropped = ["RB"]
    printout = printouts.order(school.session, work, "en", solutions=False)
    school.grade()
    assert [set(re.findall(r"Force at (.)", pages(file.pdf)[0])) for file in printout.files] == [{"A"}, {"A"}]
