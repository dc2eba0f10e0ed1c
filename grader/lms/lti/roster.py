"""Names and Roles: the class list, read from the LMS by a job."""

from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from functools import partial

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader.classroom import credentials, queue
from grader.classroom.database import lock, writing
from grader.classroom.errors import Conflict
from grader.classroom.tables import CourseRole, Job, Purpose, now
from grader.classroom.tables.lti import LtiContext, LtiSeat
from grader.lms.lti import calls, people, scores
from grader.lms.lti.claims import MEMBERS, Claims, Identifier, Person, course_role
from grader.messages import GraderError, Message

JOB = "lti_roster"
_FRESH = timedelta(hours=1)
_MEDIA = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"


class _Listed(Person):
    user_id: Identifier
    roles: tuple[str, ...] = ()
    status: str = "Active"


class _Page(Claims):
    members: tuple[_Listed, ...] = ()


def request(session: Session, context: LtiContext) -> None:
    if context.roster_url is None:
        raise Conflict(Message("lti.no_roster"))
    with writing(session):
        _schedule(session, context, now())
        context.roster_pending = True


def request_if_stale(session: Session, context: LtiContext) -> None:
    if context.roster_url and (context.roster_read_at is None or context.roster_read_at < now() - _FRESH):
        request(session, context)


def read(session: Session, context_id: str) -> Callable[[], None]:
    context, began = session.get(LtiContext, context_id), now()
    if context is None or context.roster_url is None:
        return lambda: None
    try:
        with calls.turn(session, context.platform):
            pages = calls.pages(session, context.platform, MEMBERS, context.roster_url, _MEDIA, _Page)
    except calls.Busy as busy:
        return partial(_schedule, session, context, busy.until)
    except GraderError as error:
        return partial(_finish, context, error.message)
    listed = [one for page in pages for one in page.members if one.status == "Active"]
    if not listed:  # Not even a teacher: more likely a fault than a course that everyone has left.
        return partial(_finish, context, Message("lti.empty_roster"))
    for one in listed:
        if course_role(one.roles) is CourseRole.STUDENT:
            _enrol(session, context, one)
    return partial(_drop_leavers, session, context, listed, began)


def give_up(session: Session, context_id: str) -> None:
    session.execute(delete(Job).filter_by(kind=JOB, subject_id=context_id))
    if context := session.get(LtiContext, context_id):
        _finish(context, Message("lti.our_fault"))


def _enrol(session: Session, context: LtiContext, listed: _Listed) -> None:
    """Only a launch changes someone's role: Moodle's class list can disagree with it."""
    with writing(session):
        lock(session, context.course)
        identity = people.known(session, context.platform, listed.user_id)
        member = identity and people.member_of(session, context.course_id, identity)
        if member and member.is_staff:
            return
        member = people.seat(session, context, listed.user_id, listed, CourseRole.STUDENT)
    scores.wake(session, context.id, member)


def _drop_leavers(session: Session, context: LtiContext, listed: Sequence[_Listed], began: datetime) -> None:
    """Their work stays. Someone who launched while the list was being read has not left."""
    lock(session, context.course)
    present = {one.user_id for one in listed}
    for seat in session.scalars(
        select(LtiSeat).filter_by(context_id=context.id).where(LtiSeat.created_at < began)
    ).all():
        if seat.identity.subject not in present and not seat.member.is_staff:
            session.delete(seat)
            if session.scalar(select(LtiSeat.id).filter_by(member_id=seat.member_id)) is None:
                seat.member.removed_at = seat.member.removed_at or now()
                credentials.revoke_in_course(session, seat.member, *Purpose)
    context.roster_read_at = now()
    _finish(context, None)


def _schedule(session: Session, context: LtiContext, until: datetime) -> None:
    lock(session, context.course)
    queue.schedule(session, JOB, context.id, until, line=context.platform_id)


def _finish(context: LtiContext, fault: Message | None) -> None:
    context.roster_pending, context.roster_fault = False, fault.to_json() if fault else {}
