"""The sample course: a class of thirty in three groups, in the middle of a term."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta

from sqlalchemy.orm import Session

from grader import exercises
from grader.classroom.accounts import accounts, credentials
from grader.classroom.accounts.models import Purpose, SiteRole, User
from grader.classroom.assignments import assignments, variants
from grader.classroom.assignments.models import Assignment, Mode, Shown
from grader.classroom.assignments.policy import Policy, default_policy
from grader.classroom.courses import courses
from grader.classroom.courses.models import Course, Group
from grader.classroom.reviewing import reports
from grader.classroom.sample.work import SampleStudent, simulate
from grader.messages import Message
from grader.storage.database import writing
from grader.storage.rows import now

TEACHER = "teacher@example.org"
_CLASS = tuple(f"student{number}@example.org" for number in range(1, 31))
STUDENTS = _CLASS[:3]  # These can sign in. The first has not begun the open homework.
_GROUPS = "ABC"
_BEHIND = (10, 18, 26)  # The students at these places in the class miss work.
_CLOSED_HOMEWORK = ("cantilever-forces", "hinged-beam", "truss-joints")
_EXAMINATION = ("combined-stress", "beam-deflection")
_OPEN_HOMEWORK = ("beam-reactions", "deflection-formula", "draw-simple-beam", "choose-propped-beam")
_PRACTICE = ("truss-joints", "choose-cut-bridge", "combined-stress", "draw-influence-beam", "two-span-rotation")


@dataclass(frozen=True)
class DemoLogins:
    password: str
    teacher_token: str


def install(session: Session, lang: str) -> DemoLogins:
    """Make the course if it is not there, with its answers still to be marked.

    Every call gives its accounts a new random password.
    """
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
    students = _enrol(session, course)
    keeping_up = [student for place, student in enumerate(students) if place not in _BEHIND]
    day, today = timedelta(days=1), now().replace(hour=0, minute=0, second=0, microsecond=0)
    morning, evening = today + timedelta(hours=8), today + timedelta(hours=18)

    policy = Policy(opens_at=morning - 21 * day, due_at=evening - 14 * day, attempt_penalty=0.1)
    closed = _assign(session, course, Message("classroom.sample_closed_homework"), _CLOSED_HOMEWORK, policy)
    simulate(session, closed, students, [*keeping_up, students[_BEHIND[0]]])

    opens_at = morning - 7 * day
    policy = replace(default_policy(Mode.EXAM), opens_at=opens_at, closes_at=opens_at + timedelta(hours=2))
    policy = replace(policy, solutions_shown=Shown.AFTER_CLOSE)
    examination = _assign(session, course, Message("classroom.sample_examination"), _EXAMINATION, policy)
    simulate(session, examination, students, [*keeping_up, students[_BEHIND[1]]])

    policy = Policy(opens_at=morning - 4 * day, due_at=evening + 7 * day, attempt_penalty=0.1)
    policy = replace(policy, hints_offered=True, hint_cost=0.1)
    homework = _assign(session, course, Message("classroom.sample_homework"), _OPEN_HOMEWORK, policy)
    simulate(session, homework, students, keeping_up[1:20])

    policy = Policy(Mode.PRACTICE, opens_at=morning - 21 * day)
    practice = _assign(session, course, Message("classroom.sample_practice"), _PRACTICE, policy)
    simulate(session, practice, students, keeping_up[1::7])

    reported = variants.variant_for(session, homework.problems[0], students[2].member)
    reports.send(session, reported, Message("classroom.sample_report").text(lang), "RA")


def _enrol(session: Session, course: Course) -> list[SampleStudent]:
    lang = course.language
    groups = [
        Group(course_id=course.id, name=Message("classroom.sample_group", name=one).text(lang)) for one in _GROUPS
    ]
    session.add_all(groups)
    session.flush()
    students = []
    for place, email in enumerate(_CLASS):
        name = Message("classroom.sample_student", number=f"{place + 1:02}").text(lang)
        member = courses.add_student(session, course, email, name)
        member.group_id = groups[place % len(groups)].id
        # Skills run evenly from 0.25 to 0.95, in an order that is not the class list's.
        skill = 0.1 if place in _BEHIND else 0.25 + 0.7 * ((place + 2) * 7 % len(_CLASS)) / (len(_CLASS) - 1)
        students.append(SampleStudent(member, skill))
    return students


def _assign(session: Session, course: Course, title: Message, ids: Sequence[str], policy: Policy) -> Assignment:
    templates = [exercises.library()[id] for id in ids]
    return assignments.create_assignment(session, course, title.text(course.language), templates, policy)
