"""The demonstration's course, accounts and work."""

import random
from dataclasses import dataclass
from typing import Any

from sqlalchemy.orm import Session

from grader import exercises
from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose, SiteRole, User
from grader.classroom.assignments import assignments, variants
from grader.classroom.assignments.models import Assignment, Mode
from grader.classroom.assignments.policy import Policy
from grader.classroom.attempts import submissions, variant_state
from grader.classroom.attempts.answer_revisions import Edits
from grader.classroom.courses import courses
from grader.classroom.courses.models import Member
from grader.messages import Message
from grader.storage.database import writing

TEACHER = "teacher@example.org"
_CLASS = tuple(f"student{number}@example.org" for number in range(1, 10))
STUDENTS = _CLASS[:3]  # These can sign in. The first has done nothing yet.
_HOMEWORK = ("beam-reactions", "deflection-formula", "draw-simple-beam", "choose-propped-beam")
_PRACTICE = ("truss-joints", "choose-cut-bridge", "combined-stress", "draw-influence-beam", "two-span-rotation")


@dataclass(frozen=True)
class DemoLogins:
    password: str
    teacher_token: str


def install(session: Session, lang: str) -> DemoLogins:
    """Make the course if it is not there. Every call gives its accounts a new random password."""
    password = credentials.new_secret()[:12]
    with writing(session):
        name = Message("classroom.sample_teacher").text(lang)
        teacher = accounts.ensure_user(session, TEACHER, name, SiteRole.TEACHER)
        if not courses.memberships(session, teacher):
            _make_course(session, teacher, lang)
        for email in (TEACHER, *STUDENTS):
            if user := accounts.find_user(session, email):
                accounts.set_password(session, user, password)
        credentials.revoke_all(session, teacher, Purpose.API)
        return DemoLogins(password, credentials.issue(session, teacher, Purpose.API))


def _make_course(session: Session, teacher: User, lang: str) -> None:
    course = courses.create_course(session, teacher, Message("classroom.sample_course").text(lang), lang)
    courses.change_settings(session, course, own_practice=True)

    def assign(title: Message, ids: tuple[str, ...], policy: Policy) -> Assignment:
        templates = [exercises.library()[id] for id in ids]
        return assignments.create_assignment(session, course, title.text(lang), templates, policy)

    homework = assign(Message("classroom.sample_homework"), _HOMEWORK, Policy(attempt_penalty=0.1))
    assign(Message("classroom.sample_practice"), _PRACTICE, Policy(Mode.PRACTICE))
    for index, email in enumerate(_CLASS):
        name = Message("classroom.sample_student", number=index + 1).text(lang)
        student = courses.add_student(session, course, email, name)
        if index:
            _work(session, homework, student, skill=(index * 5 % len(_CLASS)) / len(_CLASS))


def _work(session: Session, homework: Assignment, student: Member, skill: float) -> None:
    """Submit real answers, which the service marks once it starts. A weaker student has more mistakes and gaps."""
    chance = random.Random(student.user.email)
    for problem in homework.problems[: 2 + round(3 * skill)]:
        variant = variants.variant_for(session, problem, student)
        right = _right_answers(variant.exercise, student.course.language)
        tries = [right] if chance.random() < skill else [right | _with_a_mistake(variant.exercise, chance)]
        if tries != [right] and chance.random() < skill:
            tries.append(right)
        for answers in tries:
            edits = Edits(answers, student.course.language)
            submissions.submit(session, variant_state.read(session, variant.id), edits, student.user_id)


def _right_answers(exercise: exercises.Variant, lang: str) -> dict[str, Any]:
    return {question.id: exercises.KINDS[question.kind].key_text(question, lang) for question in exercise.questions}


def _with_a_mistake(exercise: exercises.Variant, chance: random.Random) -> dict[str, Any]:
    """Return the answers that one of the usual mistakes, chosen at random, would change."""
    answers_by_mistake: dict[Message, dict[str, Any]] = {}
    for question in exercise.questions:
        for mistake, answer in exercises.KINDS[question.kind].mistaken_answers(exercise, question).items():
            answers_by_mistake.setdefault(mistake, {})[question.id] = answer
    return chance.choice(list(answers_by_mistake.values()) or [{}])
