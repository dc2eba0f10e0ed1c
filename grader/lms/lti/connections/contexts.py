"""Connecting a course of the LMS to one of ours. A teacher always chooses, so a copy never opens last year's."""

import secrets
from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader.classroom.accounts import credentials
from grader.classroom.assignments import assignments, copying
from grader.classroom.assignments.models import Assignment
from grader.classroom.courses import archiving, courses
from grader.classroom.courses.models import Course, CourseRole
from grader.classroom.errors import NotFound
from grader.lms.lti import people
from grader.lms.lti.models import LtiCode, LtiContext, LtiPlatform
from grader.lms.lti.protocol import class_lists
from grader.lms.lti.protocol.claims import ASSIGNMENT_KEY, Launch
from grader.messages import GraderError, Message
from grader.storage.database import lock, writing
from grader.storage.rows import now

CODE_LIFETIME = timedelta(days=1)


def find(session: Session, platform: LtiPlatform, launch: Launch) -> LtiContext | None:
    """Return the context that the launch comes from, or None if that course of the LMS is not connected.

    Where any deployment is accepted, a course stays connected when the tool is installed in it again.
    """
    found = session.scalars(select(LtiContext).filter_by(platform_id=platform.id, external_id=launch.context.id)).all()
    for context in found:
        if context.deployment_id == launch.deployment_id:
            return context
    return found[0] if found and platform.any_deployment else None


def of_course(session: Session, course_id: str) -> Sequence[LtiContext]:
    """Return the courses of an LMS that open this course, oldest first."""
    return session.scalars(select(LtiContext).filter_by(course_id=course_id).order_by(LtiContext.created_at)).all()


def original_course(session: Session, platform: LtiPlatform, launch: Launch) -> Course | None:
    """Return the course that the launch's was copied from, if the launcher teaches it.

    Any teacher can type these claims, so they give access to nothing.
    """
    taught = {course.id: course for course in people.courses_taught(session, platform, launch.sub)}
    earlier = select(LtiContext.course_id).filter_by(platform_id=platform.id)
    found = [session.scalar(earlier.filter_by(external_id=context_id)) for context_id in launch.history]
    named = select(Assignment.course_id).filter_by(id=launch.custom.get(ASSIGNMENT_KEY, ""), is_own_practice=False)
    found.append(session.scalar(named))
    return next((taught[course_id] for course_id in found if course_id in taught), None)


def start_course(session: Session, platform: LtiPlatform, launch: Launch, language: str, time_zone: str) -> None:
    """Connect the LMS's course to a new, empty course."""
    _refuse_listed_learner(session, platform, launch)
    with writing(session):
        if _is_unconnected(session, platform, launch):
            teacher = people.ensure_identity(session, platform, launch.sub, launch).user
            course = courses.create_course(session, teacher, _title(launch), language, time_zone)
            _connect(session, platform, launch, course)


def copy_course(session: Session, platform: LtiPlatform, launch: Launch, course_id: str, days: int) -> None:
    """Connect the LMS's course to a copy of one that the launcher teaches, with its dates moved by `days`."""
    source = _course_taught(session, platform, launch, course_id)
    _refuse_listed_learner(session, platform, launch)
    with writing(session):
        if _is_unconnected(session, platform, launch):
            teacher = people.ensure_identity(session, platform, launch.sub, launch).user
            copy = copying.copy_course(session, source, teacher, _title(launch), days)
            copies = assignment_copies(session, source, copy, of_course(session, source.id))
            _connect(session, platform, launch, copy).copies = copies


def assignment_copies(session: Session, source: Course, copy: Course, earlier: Sequence[LtiContext]) -> dict[str, str]:
    """Map the id of each of the source's assignments, and of those that it was copied from, to that of its copy."""
    pairs = zip(assignments.of_course(session, source.id), assignments.of_course(session, copy.id), strict=True)
    copies = {old.id: new.id for old, new in pairs}
    for context in earlier:
        copies |= {first: copies[old] for first, old in context.copies.items() if old in copies}
    return copies


def share_course(session: Session, platform: LtiPlatform, launch: Launch, course_id: str) -> None:
    """Connect the LMS's course to one that the launcher teaches, as for two groups of one class."""
    course = _course_taught(session, platform, launch, course_id)
    _refuse_listed_learner(session, platform, launch)
    with writing(session):
        if _is_unconnected(session, platform, launch):
            _connect(session, platform, launch, course)


def new_code(session: Session, course: Course) -> str:
    """Return a connection code, in place of the course's last. Whoever types it in an LMS becomes a teacher."""
    code = "-".join(secrets.token_hex(3) for _ in range(4))
    with writing(session):
        session.execute(delete(LtiCode).filter_by(course_id=course.id))
        session.add(LtiCode(course=course, digest=credentials.digest(code)))
    return code


def use_code(session: Session, platform: LtiPlatform, launch: Launch, code: str) -> None:
    """Connect the LMS's course to the course whose code this is, and use the code up."""
    fresh = LtiCode.created_at > now() - CODE_LIFETIME
    use_up = delete(LtiCode).filter_by(digest=credentials.digest(code.strip().lower())).where(fresh)
    with writing(session):
        if _is_unconnected(session, platform, launch):
            course_id = session.scalar(use_up.returning(LtiCode.course_id))
            if course_id is None:
                raise GraderError(Message("lti.bad_code"))
            _connect(session, platform, launch, session.get_one(Course, course_id))


def disconnect(session: Session, context: LtiContext) -> None:
    """Remove the connection. People and their work stay, and the next teacher to launch chooses again."""
    with writing(session):
        session.execute(delete(LtiContext).filter_by(id=context.id))


def _is_unconnected(session: Session, platform: LtiPlatform, launch: Launch) -> bool:
    """Lock the platform, and say whether the course is still unconnected. A double click may have connected it."""
    lock(session, platform)
    return find(session, platform, launch) is None


def _refuse_listed_learner(session: Session, platform: LtiPlatform, launch: Launch) -> None:
    """Refuse someone whom the class list calls a learner, since connecting a course would make them its teacher.

    Moodle's non-editing teacher is listed so, and becomes a teacher only by a teacher's code.
    """
    url = launch.roster.context_memberships_url
    if url and class_lists.role_of(session, platform, url, launch.sub) is CourseRole.STUDENT:
        raise GraderError(Message("lti.listed_as_learner"))


def _course_taught(session: Session, platform: LtiPlatform, launch: Launch, course_id: str) -> Course:
    for course in people.courses_taught(session, platform, launch.sub):
        if course.id == course_id:
            return course
    raise NotFound


def _title(launch: Launch) -> str:
    return launch.context.title or launch.context.id[:200]


def _connect(session: Session, platform: LtiPlatform, launch: Launch, course: Course) -> LtiContext:
    archiving.check_not_archived(course)
    context = LtiContext(
        platform=platform,
        deployment_id=launch.deployment_id,
        external_id=launch.context.id,
        title=_title(launch),
        course=course,
    )
    session.add(context)
    session.flush()
    teacher = people.enrol(session, context, launch.sub, launch, CourseRole.TEACHER).member
    courses.change_role(session, teacher, CourseRole.TEACHER)
    # A password that another course's teacher gives this account must not open this course: see `courses.trust`.
    teacher.confirmed = False
    return context
