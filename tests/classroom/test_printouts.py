import re
from datetime import UTC, datetime

import pytest

from grader.classroom.assignments import assignments, variants
from grader.classroom.assignments.models import Counts, Mode, StudentVariant
from grader.classroom.assignments.policy import Policy
from grader.classroom.courses import courses
from grader.classroom.courses.models import Scale
from grader.classroom.printing import printouts, stale_printouts
from grader.classroom.printing.models import PrintFile, Printout
from grader.exercises import load_template
from grader.messages import GraderError
from grader.storage.database import writing
from tests.support.clients import Visitor
from tests.support.marks import enrol
from tests.support.pdf import pages
from tests.support.school import TEMPLATE, on_both_databases
from tests.support.work import later, regrade


@on_both_databases
def test_paper_holds_each_students_online_variant_with_its_own_key(school, monkeypatch):
    monkeypatch.setitem(printouts.VARIANTS_IN_A_FILE, "solutions", 1)
    monkeypatch.setattr(printouts, "_RESERVING_SECONDS", 0)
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


def printed(school, **policy):
    work = school.assign(**policy)
    printout = printouts.order(school.session, work, "fr", solutions=False)
    school.grade()
    return work, printout


def stale(school, work):
    school.reread()
    return [one.changed for one in stale_printouts.of_assignment(school.session, work).values()]


OTHER = [load_template(TEMPLATE.replace("simple-span", "other"))]


@on_both_databases
def test_printing_leaves_the_problems_free_and_the_change_names_the_stale_printout(app, school):
    work, printout = printed(school)
    assert stale(school, work) == []
    assignments.change_assignment(school.session, work, {}, templates=OTHER)
    page = Visitor(app, school, school.teacher).get(f"/assignments/{work.id}").text
    assert "The printout in French is out of date, because of a change to the problems." in page
    reply = app.test_client().get(f"/api/v1/printouts/{printout.id}", headers=school.bearer(school.teacher))
    assert reply.json["stale"] == ["problems"]
    printouts.order(school.session, work, "fr", solutions=False)
    assert stale(school, work) == []


@pytest.mark.parametrize("path", ["/problems/{problem}", "/variants/{variant}", "/api/v1/variants/{variant}"])
def test_a_printed_variant_counts_as_started_once_its_student_sees_it(app, school, path):
    work, _ = printed(school)
    variant = variants.given(school.session, work, school.bob)[work.problems[0].id]
    address = path.format(problem=variant.problem_id, variant=variant.id)
    reply = Visitor(app, school, school.bob.user).get(address, headers=school.bearer(school.bob.user))
    assert reply.status_code < 400
    assert assignments.students_at_work(school.session, work) == [school.bob]


def test_a_teacher_who_reads_variants_before_the_opening_fixes_nothing(app, school):
    work = school.assign(opens_at=later(days=1))
    path = f"/api/v1/assignments/{work.id}/students/{school.bob.id}/variants"
    assert len(app.test_client().get(path, headers=school.bearer(school.teacher)).json["items"]) == 1
    assignments.change_assignment(school.session, work, {}, templates=OTHER)
    assert [problem.template_id for problem in work.problems] == ["other"]


def test_new_signs_reach_a_printed_variant_but_not_one_that_was_seen(school):
    work, _ = printed(school)
    seeds = [one.seed for one in school.rows(StudentVariant)]
    school.variant_of(school.ada, work)
    courses.change_settings(school.session, school.course, signs={"axial": "compression"})
    assert stale(school, work) == [["signs"]]
    signs = [school.variant_of(student, work).exercise.signs.axial for student in (school.ada, school.bob)]
    assert (signs, [one.seed for one in school.rows(StudentVariant)]) == (["tension", "compression"], seeds)


def test_a_printout_is_made_stale_by_what_it_shows_and_by_nothing_else(school):
    work, _ = printed(school)
    assignments.change_assignment(school.session, work, {"max_attempts": 3})
    assert stale(school, work) == []
    assignments.change_assignment(school.session, work, {"due_at": later(days=3)})
    enrol(school, "Cy Sample")
    regrade(school, school.variant_of(school.ada, work), dropped={work.problems[0].id: ["RB"]})
    assert stale(school, work) == [["questions", "dates", "students"]]


def test_a_paper_carries_its_date_its_students_own_duration_the_points_and_the_instructions(school):
    terms = Policy(
        Mode.EXAM,
        opens_at=datetime(2040, 3, 4, 23, 30, tzinfo=UTC),  # In Paris it is the 5th.
        closes_at=datetime(2040, 3, 5, 9, tzinfo=UTC),
        time_limit_minutes=90,
        counts=Counts.LAST,
    )
    uneven = load_template(TEMPLATE.replace("ask: Ry(B)", "ask: Ry(B), weight: 3"))
    work = assignments.create_assignment(school.session, school.course, "Final", [uneven, uneven], terms, [1, 3])
    with writing(school.session):
        school.course.scale, school.course.time_zone, school.bob.extra_time = Scale.TWENTY, "Europe/Paris", 1 / 3
        work.instructions = 'Sans #document "ni" $x$.\n\nEncadrez <b>tout</b>.'
    printout = printouts.order(school.session, work, "fr", solutions=False)
    school.grade()
    ada, bob = " ".join(pages(printout.files[0].pdf)).split("bob@example.org")
    assert re.search("Date : 5 mars 2040 Durée : 90 min Total : 20 points", ada)
    assert "Durée : 120 min" in bob
    assert 'Sans #document "ni" $x$. Encadrez <b>tout</b>.' in ada
    expected = ["5 points", "1,25 point", "3,75 points", "15 points", "3,75 points", "11,25 points"]
    assert re.findall(r"\(([\d,]+ points?)\)", ada) == expected
