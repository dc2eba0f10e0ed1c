"""The demonstration's course and accounts."""

from dataclasses import dataclass

from sqlalchemy.orm import Session

from grader.classroom import accounts, assignments, courses, credentials
from grader.classroom.database import writing
from grader.classroom.policy import Policy
from grader.classroom.tables import Purpose, SiteRole
from grader.exercises import topic_name
from grader.messages import Message

TEACHER = "teacher@example.org"
STUDENTS = tuple(f"student{number}@example.org" for number in (1, 2, 3))


@dataclass(frozen=True)
class Sample:
    password: str
    teacher_token: str


def install(session: Session, lang: str) -> Sample:
    """Makes the course once, with an assignment a topic. Every call gives its accounts a new random password."""
    password = credentials.new_secret()[:12]
    with writing(session):
        teacher = accounts.ensure_user(
            session, TEACHER, Message("classroom.sample_teacher").text(lang), SiteRole.TEACHER
        )
        names = [Message("classroom.sample_student", number=n).text(lang) for n in range(1, len(STUDENTS) + 1)]
        students = [accounts.ensure_user(session, *who, SiteRole.STUDENT) for who in zip(STUDENTS, names, strict=True)]
        if not courses.memberships(session, teacher):
            course = courses.create_course(session, teacher, Message("classroom.sample_course").text(lang), lang)
            for email, name in zip(STUDENTS, names, strict=True):
                courses.add_student(session, course, email, name)
            for topic, templates in assignments.library_by_topic().items():
                assignments.create_assignment(session, course, topic_name(topic).text(lang), templates, Policy())
        for user in (teacher, *students):
            accounts.set_password(session, user, password)
        credentials.revoke_all(session, teacher, Purpose.API)
        return Sample(password, credentials.issue(session, teacher, Purpose.API))
