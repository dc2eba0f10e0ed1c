"""Progress by topic, repeated mistakes, and what to try next."""

from datetime import UTC, datetime, timedelta

import pytest

from grader.classroom.assignments.models import Shown
from grader.classroom.courses import courses
from grader.classroom.practice import mastery
from grader.classroom.practice.mastery import Trend
from grader.classroom.practice.overview import overview
from grader.classroom.practice.suggestion import suggest
from grader.classroom.practice.tried import TriedProblem
from grader.exercises import TOPICS
from grader.storage.database import writing
from grader.storage.rows import now
from tests.support.practice import practise, right_answers
from tests.support.school import RA, RB, WRONG, on_both_databases


def topics(*results):
    """Each result is a topic, a level, and how many of four questions were right. The oldest comes first."""
    start = datetime(2030, 1, 1, tzinfo=UTC)
    return mastery.by_topic(
        [
            TriedProblem(str(n), topic, level, start + timedelta(hours=n), 4, right)
            for n, (topic, level, right) in enumerate(results)
        ]
    )


def statics_of(school, student, reader):
    found = mastery.of_students(school.session, [school.ada, school.bob], reader)[student.id][0]
    return len(found.problems), found.share_right


@pytest.mark.parametrize(
    ("rights", "trend"),
    [
        ([0, 4, 4], None),
        ([1, 1, 3, 4], Trend.RISING),
        ([4, 4, 2, 3], Trend.FALLING),
        ([2, 3, 3, 2], Trend.STEADY),
        ([0] * 5 + [4] * 10, Trend.STEADY),
    ],
)
def test_the_trend_compares_the_halves_of_the_last_ten_problems(rights, trend):
    assert topics(*(("statics", 1, right) for right in rights))[0].trend is trend


@pytest.mark.parametrize(
    ("results", "expected"),
    [
        ([], ("statics", 1, "first")),
        ([("trusses", 2, 2), ("statics", 1, 4)], ("trusses", 2, "weak")),
        ([("trusses", 2, 1)], ("trusses", 1, "easier")),
        ([("trusses", 1, 0)], ("trusses", 1, "weak")),
        ([("statics", 1, 4), ("energy", 2, 4)], ("energy", 2, "carry_on")),
        ([("statics", 1, 0)] + [("statics", 1, 4)] * 3, ("statics", 2, "harder")),
        ([("statics", 3, 4)] * 3, ("axial-loading", 1, "new")),
        ([(topic, 2, 4) for topic in reversed(TOPICS)] + [("statics", 3, 4)] * 3, (TOPICS[-1], 2, "revise")),
    ],
)
def test_the_suggestion_follows_the_results(results, expected):
    topic, level, reason = suggest(topics(*results), [])
    assert (topic, level, reason.code.removeprefix("practice.why_")) == expected


def test_only_first_attempts_at_questions_that_count_are_counted(school):
    school.answer(RA=RA, RB=WRONG)
    school.answer(RB=RB)
    assert statics_of(school, school.ada, school.ada) == (1, 0.5)
    with writing(school.session):
        school.variant.problem.dropped = ["RB"]
    assert statics_of(school, school.ada, school.ada) == (1, 1)


def test_hidden_verdicts_count_for_staff_at_once_and_for_the_student_when_shown(school, clock):
    [teacher] = courses.staff(school.session, school.course.id)
    for _ in range(2):
        work = school.assign(
            closes_at=now() + timedelta(days=1), verdicts_shown=Shown.AFTER_CLOSE, scores_shown=Shown.AFTER_CLOSE
        )
        school.answer(school.variant_of(school.ada, work), RA=RA, RB=f"-{RB}")
    assert statics_of(school, school.ada, teacher) == (2, 0.5)
    assert statics_of(school, school.ada, school.ada) == (0, None)
    assert overview(school.session, school.ada).mistakes == []
    clock.advance(days=2)
    assert statics_of(school, school.ada, school.ada) == (2, 0.5)
    assert statics_of(school, school.ada, school.bob) == (0, None)
    assert len(overview(school.session, school.ada).mistakes) == 1


@on_both_databases
def test_own_practice_counts_for_its_owner_alone(school):
    [teacher] = courses.staff(school.session, school.course.id)
    variant = practise(school)
    school.answer(variant, **right_answers(variant))
    assert statics_of(school, school.ada, school.ada) == (1, 1)
    assert statics_of(school, school.ada, teacher) == (0, None)
    assert overview(school.session, school.ada).recent == [variant]


def test_a_mistake_is_repeated_once_made_in_two_problems_even_if_put_right(school):
    school.answer(RA=RA, RB=f"-{RB}")
    school.answer(RB="-12500 N")
    assert overview(school.session, school.ada).mistakes == []
    second = school.variant_of(school.ada, school.assign())
    school.answer(second, RA=RA)
    school.answer(second, RB="-12.50 kN")
    school.answer(second, RB=RB)
    [mistake] = overview(school.session, school.ada).mistakes
    assert (mistake.problem_count, mistake.variant, mistake.example.answer) == (2, second, "-12.50 kN")
    third = school.variant_of(school.ada, school.assign())
    school.answer(third, RA=RA, RB=RB)
    assert overview(school.session, school.ada).suggestion.reason.code == "practice.why_carry_on"
    school.answer(school.variant_of(school.ada, school.assign()), RA=RA, RB=f"-{RB}")
    assert overview(school.session, school.ada).suggestion.reason.code == "practice.why_mistake"


@pytest.mark.parametrize(
    ("rights", "trend"),
    [([0, 1, 3, 0], None), ([4, 3, 0, 4], None), ([0, 1, 3, 2], Trend.RISING), ([4, 4, 2, 3], Trend.FALLING)],
)
def test_no_trend_is_told_that_the_last_problem_belies(rights, trend):
    assert topics(*(("statics", 1, right) for right in rights))[0].trend is trend
