"""A group's own dates, and what follows when they change or a student moves."""

from datetime import timedelta

import pytest

from grader.classroom.access import EVERYONE, Access
from grader.classroom.assignments import assignments, copying, group_dates
from grader.classroom.assignments.group_dates import GroupDates
from grader.classroom.assignments.models import Shown
from grader.classroom.assignments.policy import overall_policy, policy_for
from grader.classroom.attempts import regrouping, variant_state
from grader.classroom.courses import groups
from grader.classroom.errors import Conflict, Forbidden, InvalidField, NotFound
from grader.classroom.grades import gradebook
from grader.lms.visibility import hidden_until
from grader.storage.rows import now
from tests.support.school import RA, RB, on_both_databases
from tests.support.work import change, changes, exam, extend, late_work, later, mark, start, work

AFTER_CLOSE = {"verdicts_shown": Shown.AFTER_CLOSE, "scores_shown": Shown.AFTER_CLOSE}


def group_with(school, assignment, *students, name="B", **dates):
    group = groups.create(school.session, school.course, name)
    assignments.set_group_dates(school.session, assignment, group, GroupDates(**dates), "Teacher")
    regrouping.move(school.session, school.course, dict.fromkeys(students, group), "Teacher")
    school.grade()
    return group


def shown(policy):
    tests = (policy.shows_verdicts, policy.shows_scores, policy.shows_solutions, policy.allows_practice)
    return {test(now()) for test in tests} | {hidden_until(policy) is None}


@on_both_databases
@pytest.mark.parametrize("late_sitters", ["a group", "the rest of the class"])
def test_nothing_is_shown_to_the_first_sitting_until_the_last_has_closed(school, clock, late_sitters):
    variant = exam(school, window=60 if late_sitters == "a group" else 300, **AFTER_CLOSE)
    paper = variant.problem.assignment
    if late_sitters == "a group":
        group_with(school, paper, school.bob, opens_at=later(hours=4), closes_at=later(hours=5))
    else:
        group_with(school, paper, school.ada, closes_at=later(hours=1))
    school.answer(start(school, variant), RA=RA)

    def adas_policy():
        policy = variant_state.read(school.session, variant.id).owner_policy
        assert policy == policy_for(paper, school.ada)
        return policy

    clock.advance(hours=4, minutes=59)
    assert (adas_policy().phase(now()), shown(adas_policy())) == ("closed", {False})
    assert policy_for(paper, school.bob).phase(now()) == "to_start" != overall_policy(paper).phase(later(minutes=2))
    assert [line.cells[-1].state for line in gradebook.gradebook(school.session, school.course).lines] == [
        "automatic",
        "not_started",
    ]
    clock.advance(minutes=2)
    assert shown(adas_policy()) == {True}


def test_work_is_invisible_to_a_group_until_its_own_opening(school, clock):
    homework = school.assign(opens_at=later(days=1), due_at=later(days=7))
    group_with(school, homework, school.ada, name="Early", opens_at=now())
    group_with(school, homework, school.bob, name="Late", opens_at=later(days=3))
    assert homework in assignments.visible_to(school.session, school.ada)
    clock.advance(days=2)
    assert homework not in assignments.visible_to(school.session, school.bob)
    with pytest.raises(NotFound):
        Access(school.session, school.bob.user).assignment(homework.id, EVERYONE)
    clock.advance(days=1)
    assert Access(school.session, school.bob.user).assignment(homework.id, EVERYONE)[0] is homework


def test_an_extension_counts_from_the_groups_date(school, clock):
    variant = work(school, due_at=later(days=5))
    group_with(school, variant.problem.assignment, school.ada, due_at=later(days=1))
    extend(school, variant, due_at=later(days=2))
    clock.advance(days=1, hours=23)
    assert school.answer(variant, RA=RA)["RA"]["verdict"] == "correct"
    clock.advance(hours=2)
    with pytest.raises(Forbidden):
        school.submit(variant, RB=RB)


@on_both_databases
def test_lateness_follows_moves_and_dates_with_a_stated_cause(school, clock):
    variant = late_work(school)  # It is due in a day, and loses a tenth for each day begun.
    homework = variant.problem.assignment
    group = group_with(school, homework, due_at=later(days=3))
    clock.advance(days=2, hours=1)
    school.answer(variant, RA=RA, RB=RB)
    assert mark(school) == 0.8
    regrouping.move(school.session, school.course, {school.ada: group}, "Teacher")
    assert mark(school) == 1
    assignments.set_group_dates(school.session, homework, group, GroupDates(due_at=later(hours=-1)), "Teacher")
    school.grade()
    assert mark(school) == 0.9
    regrouping.delete_group(school.session, group, "Teacher")
    school.grade()
    assert (mark(school), homework.group_dates, school.ada.group_id) == (0.8, {}, None)
    said = [line.cause.explanation.text("en") for line in changes(school, variant)[1:]]
    assert ["“B”" in said[0], "other dates for a group" in said[1], "class’s dates" in said[2]] == [True] * 3


def test_drafts_are_collected_when_a_move_closes_the_work(school, clock):
    variant = work(school, due_at=later(days=5))
    closed = group_with(school, variant.problem.assignment, due_at=later(days=1))
    school.draft(variant, RA=RA)
    clock.advance(days=2)
    regrouping.move(school.session, school.course, {school.ada: closed})
    school.grade()
    assert ([sent.answers for sent in school.rows()], mark(school)) == ([{"RA": RA}], 0.5)


def test_a_student_who_has_sat_and_moves_to_a_later_group_keeps_the_work_and_cannot_sit_again(school, clock):
    variant = start(school, exam(school, window=60))
    school.draft(variant, RA=RA)
    group_with(school, variant.problem.assignment, school.ada, opens_at=later(hours=4), closes_at=later(hours=5))
    clock.advance(hours=2)
    school.grade()
    assert mark(school) == 0.5
    clock.advance(hours=2, minutes=1)
    with pytest.raises(Forbidden):
        school.submit(start(school, variant), RB=RB)


def test_dates_that_do_not_fit_are_refused(school):
    variant = work(school, due_at=later(days=5))
    homework = variant.problem.assignment
    group = group_with(school, homework, opens_at=later(days=3))
    for assignment, dates, field in (
        (homework, GroupDates(opens_at=later(days=6)), "due_at"),
        (school.assignment, GroupDates(due_at=later(days=1)), "due_at"),  # The class has no deadline.
        (exam(school).problem.assignment, GroupDates(due_at=later(hours=1)), "due_at"),
    ):
        with pytest.raises(InvalidField) as refusal:
            assignments.set_group_dates(school.session, assignment, group, dates)
        assert refusal.value.field == field
    with pytest.raises(Conflict, match="“B”"):
        change(school, variant, due_at=later(days=2))
    school.reread()
    assert homework.due_at > later(days=4)


def test_a_copied_course_has_empty_groups_with_their_dates_moved(school):
    due_at = later(days=3)
    group_with(school, school.assign(due_at=later(days=1)), school.ada, due_at=due_at)
    copy = copying.copy_course(school.session, school.course, school.teacher, "Next year", 364)
    [group], homework = groups.of_course(school.session, copy.id), assignments.of_course(school.session, copy.id)[-1]
    assert (group.name, groups.sizes(school.session, copy.id), list(homework.group_dates)) == ("B", {}, [group.id])
    assert group_dates.of_group(homework, group.id) == GroupDates(due_at=due_at + timedelta(days=364))
