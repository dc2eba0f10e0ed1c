"""What each activity of the LMS opens, and where its grades go."""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom import credentials
from grader.classroom.database import lock, writing
from grader.classroom.tables import Assignment, Member, Mode
from grader.classroom.tables.lti import LtiContext, LtiLink, LtiPlatform
from grader.lms.lti import keys, people, roster, scores
from grader.lms.lti.claims import (
    ASSIGNMENT_KEY,
    CORE,
    DEEP_LINKING,
    HISTORY_KEY,
    HISTORY_VARIABLE,
    SCORE,
    VERSION,
    Launch,
)


def arrive(session: Session, context: LtiContext, launch: Launch) -> Member:
    assert launch.role is not None
    with writing(session):
        member = people.seat(session, context, launch.sub, launch, launch.role)
        context.title = launch.context.title or context.title
        is_first = context.roster_url is None  # Open edX names no class list during Deep Linking.
        context.roster_url = launch.roster.context_memberships_url or context.roster_url
        if member.teaches or is_first:
            roster.request_if_stale(session, context)
    return member


def follow(session: Session, context: LtiContext, launch: Launch) -> LtiLink | None:
    """None while a teacher has yet to say what the activity opens."""
    named = launch.custom.get(ASSIGNMENT_KEY, "")
    own = select(Assignment).filter_by(id=context.copies.get(named, named), course_id=context.course_id)
    assignment = session.scalar(own)
    if assignment is None:
        link = _stored(session, context, launch)
        if link is None:
            return None
        assignment = link.assignment
    return bind(session, context, launch, assignment)


def bind(session: Session, context: LtiContext, launch: Launch, assignment: Assignment | None) -> LtiLink:
    """The column is taken from every launch, since a restored course or an edited activity may have a new one."""
    assert launch.link is not None
    with writing(session):
        lock(session, context.course)
        link = _stored(session, context, launch) or LtiLink(context=context, external_id=launch.link.id)
        before = (link.assignment_id, link.line_item_url, link.line_items_url)
        link.assignment = assignment
        if SCORE in launch.grades.scope:
            link.line_item_url = launch.grades.lineitem or link.line_item_url
            link.line_items_url = launch.grades.lineitems or link.line_items_url
        session.add(link)
    if before != (link.assignment_id, link.line_item_url, link.line_items_url):
        scores.resend(session, link)
    return link


def of_course(session: Session, course_id: str) -> Sequence[LtiLink]:
    """Those that open an assignment with a mark."""
    query = select(LtiLink).join(Assignment).where(Assignment.course_id == course_id, Assignment.mode != Mode.PRACTICE)
    return session.scalars(query.order_by(Assignment.created_at, LtiLink.created_at)).all()


def picked(session: Session, platform: LtiPlatform, launch: Launch, assignment: Assignment, launch_url: str) -> str:
    """The signed answer to a Deep Linking request."""
    assert launch.picking is not None
    item: dict[str, object] = {
        "type": "ltiResourceLink",
        "title": assignment.title,
        "url": launch_url,
        "custom": {ASSIGNMENT_KEY: assignment.id, HISTORY_KEY: HISTORY_VARIABLE},
    }
    if assignment.mode is not Mode.PRACTICE:  # Without this, Moodle makes no column.
        item["lineItem"] = {"scoreMaximum": assignment.course.scale.maximum, "resourceId": assignment.id}
    claims = {
        "iss": platform.client_id,
        "aud": platform.issuer,
        "nonce": credentials.new_secret(),
        f"{CORE}message_type": "LtiDeepLinkingResponse",
        f"{CORE}version": VERSION,
        f"{CORE}deployment_id": launch.deployment_id,
        f"{DEEP_LINKING}content_items": [item],
    }
    echoed = {} if launch.picking.data is None else {f"{DEEP_LINKING}data": launch.picking.data}
    return keys.sign(session, claims | echoed)


def _stored(session: Session, context: LtiContext, launch: Launch) -> LtiLink | None:
    assert launch.link is not None
    query = select(LtiLink).filter_by(context_id=context.id, external_id=launch.link.id)
    return session.scalar(query.execution_options(populate_existing=True))
