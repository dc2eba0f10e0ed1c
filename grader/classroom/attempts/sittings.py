"""What is one student's own in an assignment: starting an examination, and extensions."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime, timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload

from grader.classroom import fields
from grader.classroom.assignments import access_codes, assignment_settings, variants
from grader.classroom.assignments.assignment_settings import Limits
from grader.classroom.assignments.causes import Cause, ChangeKind
from grader.classroom.assignments.models import AssignedProblem, Assignment, Sitting, StudentVariant
from grader.classroom.assignments.policy import Policy, group_policy, policy_for, policy_with, sitting_of
from grader.classroom.attempts import drafts, replay
from grader.classroom.attempts.standing import read_standing
from grader.classroom.courses import calendar
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict, Forbidden, InvalidField, checking_field
from grader.messages import Message
from grader.storage import transaction_cache
from grader.storage.database import lock, writing
from grader.storage.in_list import InList
from grader.storage.rows import now

LEAST_TIME = timedelta(minutes=1)
EXTRA_MINUTES = Limits(0, 10_080)
EXTRA_ATTEMPTS = Limits(0, 1000)


@dataclass(frozen=True)
class Extension:
    """What one student is granted in one assignment. An empty one takes their extension away."""

    due_at: datetime | None = None
    extra_minutes: int = 0
    extra_attempts: int = 0


def start(session: Session, assignment: Assignment, member: Member, access_code: str = "") -> None:
    """Start the clock, once, or resume it. Variants are given first, so that this takes none of the student's time."""
    if policy_for(assignment, member).phase(now()) == "to_start":
        access_codes.check(session, assignment, member, access_code)
        given = variants.give_from_pool(session, assignment.problems, member)
        for problem in assignment.problems:
            if problem.id not in given or given[problem.id].unseen:
                variants.variant_for(session, problem, member)
    with writing(session):
        lock(session, member)
        policy = policy_for(assignment, member)
        if policy.phase(now()) != "to_start":
            if not (policy.started_at or policy.takes_answers(now())):
                raise Forbidden(Message("classroom.closed"))
        elif policy.paused_at:
            _resume(_sitting(session, assignment, member), policy.paused_at)
            session.flush()
            drafts.plan_again(session, assignment, member)
        else:
            _sitting(session, assignment, member).started_at = now()


def extend(
    session: Session, assignment: Assignment, student: Member, extension: Extension, author: str = ""
) -> Sitting:
    """Replace the student's extension. Late work that it makes timely gets its marks back, and no verdict changes.

    More time for an examination either opens it to the student, or is refused with the reason.
    """
    with writing(session):
        lock(session, student)
        session.refresh(assignment)
        replay.catch_up(session, assignment, student)
        sitting = _sitting(session, assignment, student)
        set_extension(assignment, student, sitting, extension)
        explanation = Message("history.extension_changed" if extension.due_at else "history.extension_removed")
        replay.recount(session, assignment, student, Cause(ChangeKind.EXTENSION, explanation, author))
        drafts.plan_again(session, assignment, student)
    return sitting


def set_extension(assignment: Assignment, student: Member, sitting: Sitting, extension: Extension) -> None:
    """Write an extension in the sitting, and make its clock follow. The caller holds the student's lock."""
    _check(extension, group_policy(assignment, student.group_id))
    before = policy_with(assignment, student, sitting)
    added = timedelta(minutes=extension.extra_minutes - (sitting.extra_minutes or 0))
    if before.handed_in_at and (added > timedelta() or extension.due_at not in (None, sitting.due_at)):
        raise Conflict(Message("exam.reopen_first", name=student.name))
    if not before.handed_in_at and (extension.due_at or before.started_at):
        sitting.handed_in_at = None  # A teacher may have closed the examination before the student began.
    sitting.due_at = extension.due_at
    sitting.extra_minutes = extension.extra_minutes
    sitting.extra_attempts = extension.extra_attempts
    if before.time_limit_minutes and not before.handed_in_at:
        _set_clock(sitting, before, policy_with(assignment, student, sitting), added, student.name)


def restart_clock(sitting: Sitting, stopped_at: datetime, time_left: timedelta) -> None:
    """Run a clock again that stopped at that time, and keep the cut-off from ending it early."""
    _resume(sitting, stopped_at)
    sitting.reopened_until = now() + time_left


def set_standing_extra_time(session: Session, student: Member, share: float) -> None:
    """Lengthen the student's examinations by that share, but for those that are over. Only an extension reopens one."""
    share = fields.extra_time(share)
    with writing(session):
        lock(session, student)
        if share == student.extra_time:
            return
        running = []
        for examination in _examinations(session, student):
            if policy_for(examination, student).phase(now()) != "closed":
                running.append(examination)
            elif (sitting := _sitting(session, examination, student)).extra_time is None:
                sitting.extra_time = student.extra_time
        student.extra_time = share
        session.flush()
        for examination in running:
            drafts.plan_again(session, examination, student)


def finished_examinations(session: Session, student: Member) -> list[Assignment]:
    """Return the examinations that are over for this student."""
    return [one for one in _examinations(session, student) if policy_for(one, student).phase(now()) == "closed"]


def check_formula_sheet_open(session: Session, user_id: str) -> None:
    """Refuse a student who is sitting an examination that withholds the sheet, in any of their courses."""
    started = (
        select(Sitting, Assignment)
        .join(Member, Member.id == Sitting.member_id)
        .join(Assignment, Assignment.id == Sitting.assignment_id)
        .where(Member.user_id == user_id, Member.removed_at.is_(None), ~Assignment.formula_sheet)
    )
    for sitting, examination in session.execute(started):
        if policy_with(examination, sitting.member, sitting).withholds_formula_sheet(now()):
            raise Forbidden(Message("formulas.withheld"))


def extension_of(sitting: Sitting | None) -> Extension:
    return Extension(sitting.due_at, sitting.extra_minutes, sitting.extra_attempts) if sitting else Extension()


def of_class(session: Session, assignment: Assignment) -> Sequence[Sitting]:
    """Return the assignment's sittings, with their members."""
    query = select(Sitting).filter_by(assignment_id=assignment.id).options(joinedload(Sitting.member))
    found = session.scalars(query.order_by(Sitting.created_at))
    return [sitting for sitting in found if not sitting.member.views_as_student(assignment.id)]


def count_run_out(session: Session, assignment: Assignment) -> int:
    """Count the students whose time limit has passed. A later cut-off for the class does not reopen their work."""
    count = 0
    for sitting in of_class(session, assignment):
        policy = policy_with(assignment, sitting.member, sitting)
        if policy.limit_ends_at and policy.limit_ends_at < now() and not policy.paused_at:
            count += 1
    return count


def out_of_attempts(session: Session, assignment: Assignment, policies: Mapping[str, Policy]) -> set[str]:
    """Return which of these members have an answer, right or wrong, that no more time would let them change."""
    if assignment.max_attempts is None:
        return set()
    query = (
        select(StudentVariant.member_id, StudentVariant.standing)
        .filter_by(round=0)
        .join(AssignedProblem)
        .where(AssignedProblem.assignment_id == assignment.id, InList(StudentVariant.member_id, "members"))
    )
    return {
        member_id
        for member_id, standing in session.execute(query, {"members": list(policies)})
        if any(not policies[member_id].allows_another(one.attempts_spent) for one in read_standing(standing).values())
    }


def is_extended(sitting: Sitting) -> bool:
    return bool(sitting.due_at or sitting.extra_minutes or sitting.extra_attempts)


def note_solutions_seen(session: Session, assignment: Assignment, member: Member) -> None:
    if member.is_staff:
        return
    sitting = sitting_of(assignment, member)
    if sitting and sitting.saw_solutions:
        return
    with writing(session):
        lock(session, member)
        _sitting(session, assignment, member).saw_solutions = True


def _examinations(session: Session, student: Member) -> Sequence[Assignment]:
    timed = select(Assignment).filter_by(course_id=student.course_id).where(Assignment.time_limit_minutes.is_not(None))
    return session.scalars(timed.order_by(Assignment.created_at)).all()


def _check(extension: Extension, policy: Policy) -> None:
    EXTRA_MINUTES.check("extra_minutes", extension.extra_minutes)
    EXTRA_ATTEMPTS.check("extra_attempts", extension.extra_attempts)
    deadline = policy.due_at or policy.closes_at
    limits = {"due_at": deadline, "extra_minutes": policy.time_limit_minutes, "extra_attempts": policy.max_attempts}
    for name, value in asdict(extension).items():
        if value and not limits[name]:
            raise InvalidField(name, Message("assignments.nothing_to_extend", field=assignment_settings.label(name)))
    if extension.due_at and deadline:
        with checking_field("due_at"):
            calendar.check_year(extension.due_at)
        if extension.due_at <= deadline:
            raise InvalidField("due_at", Message("assignments.extension_too_soon"))


def _set_clock(sitting: Sitting, before: Policy, after: Policy, added: timedelta, name: str) -> None:
    """Make an examination's clock follow the new extension, whose minutes exceed the last one's by `added`."""
    if not (sitting.due_at or sitting.extra_minutes):
        sitting.paused_at = None
        if sitting.was_handed_back and sitting.reopened_until:
            sitting.reopened_until += added  # The time that was given back came from no extension, and stays.
        else:
            sitting.paused_seconds = 0.0
            sitting.reopened_until = None
    elif after.limit_ends_at is None:
        if after.phase(now()) == "closed":
            raise Conflict(Message("assignments.missed_needs_date", name=name))
    elif before.paused_at:
        _reopen(sitting, before.paused_at, after.limit_ends_at - before.paused_at, None, name)
    elif before.ends_at and before.phase(now()) == "closed":
        _reopen(sitting, before.ends_at, after.limit_ends_at - before.ends_at, added, name)
    elif sitting.reopened_until:
        sitting.reopened_until += added


def _reopen(sitting: Sitting, stopped_at: datetime, unused: timedelta, added: timedelta | None, name: str) -> None:
    """With a date still to come, the unused time waits for the student. Otherwise the added minutes run from now."""
    if sitting.due_at and sitting.due_at > now():
        if unused < LEAST_TIME:
            raise Conflict(Message("assignments.time_used_up", name=name))
        sitting.paused_at = stopped_at
        return
    added = unused if added is None else added
    if added < LEAST_TIME:
        raise Conflict(Message("assignments.needs_more_minutes", name=name))
    restart_clock(sitting, stopped_at, added)


def _resume(sitting: Sitting, stopped_at: datetime) -> None:
    sitting.paused_seconds += (now() - stopped_at).total_seconds()
    sitting.paused_at = None


def _sitting(session: Session, assignment: Assignment, member: Member) -> Sitting:
    """Return the member's sitting, adding one if they have none."""
    sitting = sitting_of(assignment, member) or Sitting(assignment_id=assignment.id, member_id=member.id)
    session.add(sitting)
    transaction_cache.clear(session)  # It may hold that the member has no sitting.
    return sitting
