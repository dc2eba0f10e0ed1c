"""What each activity of the LMS opens, and where its grades go."""

from collections.abc import Sequence
from datetime import timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.accounts import credentials
from grader.classroom.assignments.models import Assignment, Mode
from grader.classroom.courses.models import Member
from grader.lms.lti import people, roster_requests
from grader.lms.lti.grades import columns, readback, scores
from grader.lms.lti.models import LtiContext, LtiLink, LtiPlatform
from grader.lms.lti.protocol import keys
from grader.lms.lti.protocol.claims import (
    ASSIGNMENT_KEY,
    CORE,
    DEEP_LINKING,
    SCORE,
    VARIABLES,
    VERSION,
    Launch,
)
from grader.lms.lti.rosters import lms_groups, roles
from grader.storage.database import lock, writing
from grader.storage.rows import now

# A launch has the class list and the columns read again if our last reading is older than this.
_TEACHER_REFRESH = timedelta(hours=1)
_STUDENT_REFRESH = timedelta(days=1)


def enrol_launcher(session: Session, context: LtiContext, launch: Launch) -> Member:
    """Enrol the launcher, and note the role that the launch gives. The member may be one whom a teacher removed."""
    known = people.find_member(session, context, launch.sub)
    role = known.role if known else roles.of_newcomer(session, context, launch)
    with writing(session):
        seat = people.enrol(session, context, launch.sub, launch, role)
        suggests_new_role = role is not launch.role and seat.launched_role is not launch.role
        seat.launched_role = launch.role
        seat.launched_at = now()
        roles.restore_if_no_teacher(session, seat)
        lms_groups.follow(session, seat.member, launch)
        context.title = launch.context.title or context.title
        context.roster_url = launch.roster.context_memberships_url or context.roster_url
        if suggests_new_role:  # Whoever decides on their role should see what the list says today.
            roster_requests.request_if_stale(session, context, timedelta())
        elif seat.member.teaches or not (context.roster_pending or context.roster_fault):
            roster_requests.request_if_stale(session, context, _refresh_age(seat.member))
    return seat.member


def check_marks(session: Session, context: LtiContext, link: LtiLink | None, member: Member) -> None:
    """Use a launch to send what was waiting for this member, and to see whether the LMS still holds what we sent."""
    scores.retry_for_member(session, context.id, member)
    if link is not None:
        readback.catch_up(session, link, member)
    readback.request_if_stale(session, context.id, _refresh_age(member))


def resolve(session: Session, context: LtiContext, launch: Launch) -> LtiLink | None:
    """Return the launch's link, brought up to date, or None while a teacher has yet to say what it opens."""
    named = launch.custom.get(ASSIGNMENT_KEY, "")
    own = select(Assignment).filter_by(id=context.copies.get(named, named), course_id=context.course_id)
    assignment = session.scalar(own.filter_by(is_own_practice=False))
    if assignment is None:
        link = stored_link(session, context, launch)
        if link is None:
            return None
        assignment = link.assignment
    return bind(session, context, launch, assignment)


def bind(session: Session, context: LtiContext, launch: Launch, assignment: Assignment | None) -> LtiLink:
    """Make the launch's activity open the assignment, or the whole course if there is none.

    The column is taken from every launch, since a restored course or an edited activity may have a new one.
    """
    assert launch.link is not None
    with writing(session):
        lock(session, context.course)
        link = stored_link(session, context, launch) or LtiLink(context=context, external_id=launch.link.id)
        before = (link.assignment_id, link.line_items_url, link.column_lost_at)
        link.assignment = assignment
        link.title = launch.link.title or link.title or ""
        takes_grades = SCORE in launch.grades.scope
        if takes_grades:
            link.line_items_url = launch.grades.lineitems or link.line_items_url
            if link.line_item_url is None:  # The activity exists after all, so its first column can be made.
                link.column_lost_at = None
        session.add(link)
    column = launch.grades.lineitem if takes_grades else None
    is_new_column = column is not None and columns.adopt(session, link, column)
    if not is_new_column and before != (link.assignment_id, link.line_items_url, link.column_lost_at):
        scores.resend(session, link)
    if column is None and link.line_item_url:  # Moodle stops naming the column once it has been replaced.
        age = timedelta() if link.column_lost_at else readback.RECENT
        readback.request_if_stale(session, context.id, age, only=link)
    return link


def resend(session: Session, link: LtiLink, student: Member | None = None) -> None:
    """Send marks again at a teacher's request. A lost column is looked for, and gets them all if it is found."""
    if link.column_lost_at:
        readback.request(session, link)
    else:
        scores.resend(session, link, student)


def of_course(session: Session, course_id: str) -> Sequence[LtiLink]:
    """Return the links that open one of the course's marked assignments."""
    query = select(LtiLink).join(Assignment).where(Assignment.course_id == course_id, Assignment.mode != Mode.PRACTICE)
    return session.scalars(query.order_by(Assignment.created_at, LtiLink.created_at)).all()


def deep_linking_response(
    session: Session, platform: LtiPlatform, launch: Launch, assignment: Assignment, launch_url: str
) -> str:
    """Return the signed answer to a Deep Linking request, which names the chosen assignment."""
    assert launch.picking is not None
    item: dict[str, object] = {
        "type": "ltiResourceLink",
        "title": assignment.title,
        "url": launch_url,
        "custom": {ASSIGNMENT_KEY: assignment.id, **VARIABLES},
    }
    if assignment.mode is not Mode.PRACTICE:  # Without this, Moodle makes no column.
        item["lineItem"] = {"scoreMaximum": assignment.course.scale.maximum, "resourceId": assignment.id}
    claims: dict[str, object] = {
        "iss": platform.client_id,
        "aud": platform.issuer,
        "nonce": credentials.new_secret(),
        f"{CORE}message_type": "LtiDeepLinkingResponse",
        f"{CORE}version": VERSION,
        f"{CORE}deployment_id": launch.deployment_id,
        f"{DEEP_LINKING}content_items": [item],
    }
    if launch.picking.data is not None:
        claims[f"{DEEP_LINKING}data"] = launch.picking.data
    return keys.sign(session, claims)


def _refresh_age(member: Member) -> timedelta:
    return _TEACHER_REFRESH if member.teaches else _STUDENT_REFRESH


def stored_link(session: Session, context: LtiContext, launch: Launch) -> LtiLink | None:
    """Return the launch's link as it was last stored."""
    assert launch.link is not None
    query = select(LtiLink).filter_by(context_id=context.id, external_id=launch.link.id)
    return session.scalar(query.execution_options(populate_existing=True))
