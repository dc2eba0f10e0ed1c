import random
import statistics
import subprocess
import sys

import pytest

from grader.classroom.assignments import assignments, variant_pool
from grader.classroom.assignments.models import StudentVariant
from grader.classroom.assignments.policy import Policy
from grader.classroom.grades import class_statistics
from grader.classroom.reviewing import insight
from grader.classroom.reviewing.answer_examples import examples
from grader.classroom.reviewing.asked_questions import asked_questions, shared_label
from grader.exercises import library
from grader.storage.database import writing
from tests.exercises.choice_samples import BY_MOMENT, BY_PROP, PROPPED, with_redundants
from tests.support.marks import enrol, teacher
from tests.support.school import ALSO_WRONG, RA, RB, WRONG, on_both_databases


def test_a_score_on_a_boundary_goes_up_and_full_marks_go_in_the_last_bin():
    assert class_statistics.distribution([0, 0.099, 0.7 - 0.4, 0.9, 1]).bins == [2, 0, 0, 1, 0, 0, 0, 0, 0, 2]


def test_discrimination_needs_enough_students_and_scores_that_differ():
    assert class_statistics.discriminations([[1, 0] * 2, [1, 0] * 2]) == [None, None]
    assert class_statistics.discriminations([[1, 1] * 3, [1, 0] * 3]) == [None, None]
    assert class_statistics.discriminations([[1, 0] * 3, [0, 1] * 3]) == pytest.approx([-1, -1])
    assert class_statistics.discriminations([[1, 0] * 3]) == [None]
    assert class_statistics.discriminations([]) == []


def test_figures_agree_with_the_standard_library_s_when_some_students_have_no_score():
    chance = random.Random(1)
    questions = [[chance.choice([None, 0, 1, chance.random()]) for _ in range(60)] for _ in range(4)]
    for index, found in enumerate(class_statistics.discriminations(questions)):
        own, others = [], []
        for student in zip(*questions, strict=True):
            rest = [score for score in student[:index] + student[index + 1 :] if score is not None]
            if rest and student[index] is not None:
                own.append(student[index])
                others.append(statistics.fmean(rest))
        assert found == pytest.approx(statistics.correlation(own, others), abs=1e-8)
        known = [score for score in questions[index] if score is not None]
        _, mean, median = class_statistics.distribution(questions[index])
        assert (mean, median) == pytest.approx((statistics.fmean(known), statistics.median(known)), abs=1e-12)
    assert class_statistics.distribution([None]) == ([0] * 10, None, None)


def test_the_service_starts_without_numpy():
    program = "import sys, grader.web.app, grader.jobs.service; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


@on_both_databases
def test_figures_come_from_students_first_attempts(school):
    firsts = [(RA, RB), (RA, RB), (RA, WRONG), (WRONG, ALSO_WRONG), (f"-{RA}", WRONG)]
    for index, (left, right) in enumerate(firsts):
        variant = school.variant_of(enrol(school, f"Student {index}"))
        school.answer(variant, RA=left, RB=right)
    school.answer(variant, RA=RA)
    school.answer(school.variant_of(teacher(school)), RA=f"-{RA}")
    found = insight.insight(school.session, school.assignment)
    left, right = found.questions
    assert (left.students, left.first_try, left.best_try, right.first_try) == (5, 0.6, 0.8, 0.4)
    # The phi coefficient of the table (2 1; 0 2): (2·2 − 1·0) / √(3·2·2·3).
    assert left.discrimination == pytest.approx(4 / 6)
    assert (found.distribution.bins, found.distribution.median) == ([1, 0, 0, 0, 0, 2, 0, 0, 0, 2], 0.5)
    assert found.students_by_mistake() == {"sign": 1}


@pytest.mark.parametrize(
    ("labels", "shared"),
    [
        (["Reaction at A, `R_Ay`"] * 2, "Reaction at A, `R_Ay`"),
        (["Ordinate at 2\u00a0m from A", "Ordinate at 3.5\u00a0m from A"], "Ordinate at … from A"),
        (["Force in bar AB, `N_AB + 1`", "Force in bar CD, `N_CD + 1`"], "Force in bar …"),
        (["Largest moment", "Largest moment in the span"], "Largest moment …"),
        (["Reaction at A", "Moment at B"], None),
    ],
)
def test_a_label_keeps_only_what_every_student_read(labels, shared):
    assert shared_label(labels) == shared


def give(school, template_id, student, seed, assignment=None):
    templates = [library()[template_id]]
    assignment = assignment or assignments.create_assignment(school.session, school.course, "A", templates, Policy())
    [problem] = assignment.problems
    with writing(school.session):
        variant = StudentVariant(problem=problem, member=student, **variant_pool.regenerate(problem, seed)._asdict())
        school.session.add(variant)
    return variant


def test_no_question_is_labelled_with_one_students_bar(school):
    ada = give(school, "choose-cut-bridge", school.ada, 1)
    bob = give(school, "choose-cut-bridge", school.bob, 2, ada.problem.assignment)
    assert ada.exercise.question("chord").label("en") != bob.exercise.question("chord").label("en")
    labels = {
        one.question.id: one.question.label("fr") for one in asked_questions(school.session, ada.problem.assignment)
    }
    assert labels["chord"] == "Effort normal dans la barre …"


def test_an_examples_right_value_follows_the_students_own_redundant(school):
    assignment = assignments.create_assignment(school.session, school.course, "A", [with_redundants(PROPPED)], Policy())
    for student, choice in ((school.ada, BY_MOMENT), (school.bob, BY_PROP)):
        variant = school.variant_of(student, assignment)
        school.answer(variant, own=choice["own"], X1="12 zorks")
    [like] = insight.insight(school.session, assignment).unreadable
    each = [like._replace(authors=[author]) for author in like.authors]
    keys = [one.keyed.answer.split() for one in examples(school.session, each, teacher(school))]
    assert [(float(number), unit) for number, unit in keys] == [(45, "kN*m"), (22.5, "kN")]  # qL²/8 and 3qL/8.
