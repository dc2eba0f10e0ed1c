"""Practice of one's own, in the school's course."""

from dataclasses import replace
from datetime import timedelta

from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Mode
from grader.classroom.assignments.policy import default_policy
from grader.classroom.courses import courses
from grader.classroom.practice import serving
from grader.exercises import KINDS, library
from grader.storage.rows import now


def allow_practice(school):
    courses.change_settings(school.session, school.course, own_practice=True)


def practise(school, member=None, topic="statics", level=1):
    return serving.next_problem(school.session, member or school.ada, topic, level)


def set_work(school, templates, mode=Mode.HOMEWORK, opens_in=0, **settings):
    """Sets work that opens in that many days, and closes a day later. A template may be given by its id."""
    opens_at = now() + timedelta(days=opens_in)
    policy = replace(default_policy(mode), opens_at=opens_at, closes_at=opens_at + timedelta(days=1), **settings)
    chosen = [library()[one] if isinstance(one, str) else one for one in templates]
    return assignments.create_assignment(school.session, school.course, "Week 5", chosen, policy)


def right_answers(variant):
    return {question.id: KINDS[question.kind].key_text(question, "en") for question in variant.exercise.questions}
