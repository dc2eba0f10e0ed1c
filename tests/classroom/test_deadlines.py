from datetime import UTC, datetime, timedelta

import pytest

from grader.classroom.assignments import assignments, copying, variants
from grader.classroom.assignments.causes import Cause, ChangeKind
from grader.classroom.assignments.models import Assignment, Counts, Sitting
from grader.classroom.assignments.policy import Policy, policy_for
from grader.classroom.attempts import grading, replay, sittings
from grader.classroom.courses.models import Member
from grader.classroom.errors import Forbidden
from grader.classroom.grades import grades
from grader.classroom.grades.models import Grade
from grader.exercises import Signs, generate, load_template
from grader.jobs.running import run_due
from grader.messages import GraderError
from grader.storage.database import writing
from grader.storage.models import Job
from grader.storage.rows import now
from tests.support.school import ALSO_WRONG, RA, RB, TEMPLATE, WRONG, on_both_databases, submit_in
from tests.support.work import change, exam, extend, late_work, later, mark, start, work


@pytest.mark.parametrize(("counts", "expected"), [(Counts.BEST, 0.4), (Counts.LAST, 0)])
def test_each_attempt_costs_its_penalty_and_the_best_or_the_last_counts(school, counts, expected):
    variant = work(school, attempt_penalty=0.2, counts=counts)
    for answer in (WRONG, "3 +*", RA, ALSO_WRONG):
        school.answer(variant, RA=answer)
    assert mark(school) == expected


def test_only_late_answers_lose_marks_and_an_extension_gives_them_back(school, clock):
    variant = late_work(school)
    school.submit(variant, RA=RA)
    clock.advance(days=2, hours=1)  # The first is graded late, but was received in time.
    school.answer(variant, RA=RA, RB=RB)
    assert mark(school) == 0.5 + 0.5 * 0.8
    extend(school, variant, due_at=later(hours=1))
    assert mark(school) == 1
    extend(school, variant)
    assert mark(school) == 0.9


def test_an_extension_given_while_an_answer_is_being_marked_counts(school, clock):
    variant = late_work(school)
    clock.advance(days=2)
    with school.database.session() as worker:
        store = grading.grade(worker, school.submit(variant, RA=RA, RB=RB).id)
        extend(school, variant, due_at=later(hours=1))
        with writing(worker):
            store()
    assert mark(school) == 1


def test_an_extra_attempt_is_not_eaten_by_an_answer_refused_earlier(school):
    variant = work(school, max_attempts=1)
    for answer in (WRONG, ALSO_WRONG):
        school.answer(variant, RA=answer)
    extend(school, variant, extra_attempts=1)
    assert school.answer(variant, RA=RA)["RA"]["verdict"] == "correct"


def test_marks_follow_changed_dates_and_weights(school, clock):
    assignment = school.assign(problems=2, due_at=later(days=1), closes_at=later(days=9), late_penalty=0.5)
    variant = school.variant_of(school.ada, assignment)
    clock.advance(hours=30)
    school.answer(variant, RA=RA, RB=RB)
    assert mark(school) == 0.25
    assignments.change_assignment(school.session, assignment, {"due_at": later(days=1)}, weights=[3, 1])
    school.grade()
    assert mark(school) == 0.75


def test_a_replay_takes_a_repaired_exercise_and_leaves_out_dropped_questions(school):
    school.answer(RA="75 kN", RB=WRONG)
    with writing(school.session):
        school.variant.problem.dropped = ["RB"]
        replay.mark_again(
            school.session, school.variant, generate(load_template(TEMPLATE.replace("50", "100")), 1, Signs())
        )
        grades.update_grades(school.session, school.assignment, {school.ada: Cause(ChangeKind.REGRADE)})
    assert mark(school) == 1


@pytest.mark.parametrize(
    ("parts", "expected"),
    [({"floor": 0.8}, 0.8), ({"floor": 0.2}, 0.5), ({"floor": 0.8, "manual_score": 0.0}, 0), ({"excused": True}, None)],
)
def test_a_floor_a_manual_mark_and_an_excuse_outlast_new_answers(school, parts, expected):
    with writing(school.session):
        school.session.add(Grade(assignment=school.assignment, member=school.ada, **parts))
    school.answer(RA=RA)
    assert [(grade.score, grade.computed_score) for grade in school.rows(Grade)] == [(expected, 0.5)]


@pytest.mark.parametrize("credit", [0.25, 1])
def test_follow_through_reads_a_standing_answer_in_the_language_it_was_typed_in(school, credit):
    source = TEMPLATE.replace(second := "  - {id: RA, ask: Ry(A)}\n", "") + second  # RA is worked out from RB.
    policy = Policy(follow_through=credit)
    assignment = assignments.create_assignment(school.session, school.course, "A", [load_template(source)], policy)
    variant = school.variant_of(school.ada, assignment)
    school.answer(variant, lang="fr", RB="18,766 kN")
    assert school.answer(variant, lang="en", RA="31,234 kN")["RA"]["reason"] == "ambiguous"
    marks = school.answer(variant, lang="en", RB="18,766 kN", RA="31.234 kN")  # 50 kN less the wrong RB.
    assert marks["RB"]["verdict"] == "incorrect"
    assert (marks["RA"]["reason"], marks["RA"]["score"]) == ("follow_through", credit)


def test_an_examination_takes_answers_only_from_its_start_to_its_limit(school, clock):
    variant = exam(school)
    with pytest.raises(Forbidden):
        school.submit(variant, RA=RA)
    start(school, variant)
    clock.advance(minutes=60, seconds=4)
    start(school, variant)
    school.submit(variant, RA=RA)
    clock.advance(seconds=2)
    for too_late in (lambda: school.submit(variant, RB=RB), lambda: school.draft(variant, RB=RB)):
        with pytest.raises(Forbidden):
            too_late()
    school.grade()
    assert mark(school) == 0.5


def test_extra_time_is_whole_even_in_a_window_as_short_as_the_examination(school, clock):
    variant = exam(school, window=60)
    with writing(school.session):
        school.ada.extra_time = 0.33
    extend(school, start(school, variant), extra_minutes=5)
    left = policy_for(variant.problem.assignment, school.ada).ends_at - now()
    assert round(left.total_seconds()) == 85 * 60


@on_both_databases
def test_drafts_are_submitted_once_when_time_runs_out_each_in_its_own_language(school, clock):
    variant = start(school, exam(school))
    school.answer(variant, RA=WRONG)
    school.draft(variant, "fr", RA="37,500 kN")
    school.draft(variant, RB=RB)
    extend(school, variant, extra_minutes=10)
    clock.advance(minutes=65)
    school.grade()
    assert len(school.rows()) == 1
    clock.advance(minutes=6)
    school.at_once(lambda *_: run_due(school.database))
    school.grade()
    assert sorted(one.language for one in school.rows() if one.automatic) == ["en", "fr"]
    assert (mark(school), school.rows(Job)) == (1, [])


def test_a_stray_draft_does_not_replace_an_answer_known_to_be_right(school, clock):
    variant = work(school, counts=Counts.LAST)
    school.answer(variant, RA=RA)
    school.draft(variant, RA=WRONG, RB=RB)
    change(school, variant, due_at=later(hours=1))
    clock.advance(hours=2)
    school.grade()
    assert mark(school) == 1


@on_both_databases
def test_tabs_that_start_together_share_one_clock(school):
    assignment_id, member_id = exam(school).problem.assignment_id, school.bob.id

    def start_it(session, _):
        assignment, member = session.get(Assignment, assignment_id), session.get(Member, member_id)
        sittings.start(session, assignment, member)
        return policy_for(assignment, member).ends_at

    assert len(set(school.at_once(start_it))) == len(school.rows(Sitting)) == 1


@on_both_databases
def test_the_same_answer_from_many_tabs_spends_one_attempt(school):
    variant = work(school, max_attempts=2, attempt_penalty=0.1)
    variant_id = variant.id

    def send(session, _):
        submit_in(session, variant_id, {"RA": WRONG})
        run_due(school.database)

    school.at_once(send)
    school.answer(variant, RA=RA)
    assert mark(school) == 0.45


def test_practice_after_the_deadline_leaves_the_mark_alone_even_after_an_extension(school, clock):
    variant = work(school, due_at=later(days=1))
    school.answer(variant, RA=RA)
    with pytest.raises(Forbidden):
        variants.new_for_practice(school.session, variant)
    clock.advance(days=2)
    practice = variants.new_for_practice(school.session, variant)
    assert variants.new_for_practice(school.session, variant) is practice
    school.answer(practice, RA=RA, RB=RB)
    extend(school, variant, due_at=later(days=1))
    assert (practice.score, mark(school)) == (1, 0.5)


def test_a_problem_is_replaced_only_until_a_student_has_answered_it(school):
    fresh, other = school.assign(problems=2), [load_template(TEMPLATE.replace("simple-span", "other"))]
    assignments.change_assignment(school.session, fresh, {}, templates=other)
    school.submit(RA=RA)
    with pytest.raises(GraderError, match="1 student has answered problem 1"):
        assignments.change_assignment(school.session, school.assignment, {}, templates=other)
    school.reread()
    assert [problem.template_id for problem in fresh.problems] == ["other"]


@on_both_databases
def test_deleting_an_assignment_leaves_no_work_and_no_stuck_job(school):
    school.answer(RA=RA)
    school.submit(RB=RB)
    assignments.delete_assignment(school.session, school.assignment)
    school.grade()
    assert school.rows() == school.rows(Grade) == school.rows(Job) == []


def test_a_copy_keeps_the_time_of_day_and_the_settings_but_no_student(school):
    with writing(school.session):
        school.course.time_zone = "Europe/Paris"
    # 18:00 in Paris is winter time on 27 March 2027, and summer time on 26 March 2028.
    winter = datetime(2027, 3, 27, 17, tzinfo=UTC)
    school.assign(opens_at=winter - timedelta(days=7), due_at=winter, max_attempts=3)
    copy = copying.copy_course(school.session, school.course, school.teacher, "Next year", 365)
    school.reread()
    _, second = assignments.of_course(school.session, copy.id)
    assert (second.opens_at, second.due_at) == (
        datetime(2028, 3, 19, 17, tzinfo=UTC),
        datetime(2028, 3, 26, 16, tzinfo=UTC),
    )
    assert (second.max_attempts, second.problems[0].source) == (3, school.assignment.problems[0].source)
    assert [one.teaches for one in school.rows(Member) if one.course_id == copy.id] == [True]
