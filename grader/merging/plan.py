"""What a merge would do, which the teacher reads first."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, Sitting, StudentVariant
from grader.classroom.attempts.models import Submission
from grader.classroom.courses import duplicates, invitations
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict, InvalidField
from grader.classroom.grades.models import Grade
from grader.lms.lti.models import LtiSeat
from grader.messages import Message

_NAME_PARTS = ("name", "first_name", "last_name")
_IDENTIFIERS = ("listed_email", "external_id", "id_number", "canvas_id", "sis_user_id", "sis_login_id")
_DETAILS = (*_IDENTIFIERS, "lms_email", "section", "group_id")


@dataclass
class Work:
    """What one entry has done in an assignment: answers, drafts, a started examination, or a teacher's mark."""

    submissions: int = 0
    score: float | None = None
    is_excused: bool = False


@dataclass(frozen=True)
class AssignmentWork:
    assignment: Assignment
    of_kept: Work | None
    of_dropped: Work | None

    @property
    def needs_choice(self) -> bool:
        """Say whether both have work, of which only one can count."""
        return bool(self.of_kept and self.of_dropped) and self.assignment.mode is not Mode.PRACTICE


@dataclass(frozen=True)
class Plan:
    kept: Member  # This entry stays, with its account and its id.
    dropped: Member
    may_swap: bool  # The teacher may keep the other account instead.
    dropped_is_in_use: bool
    comes_from_lms: bool
    details: dict[str, Any]  # The kept entry takes these values, by column.
    extra_time: float
    work: list[AssignmentWork]


def plan(session: Session, one: Member, other: Member, keep_id: str | None = None) -> Plan:
    """Work out a merge. `keep_id` names the entry to keep, where both accounts are in use or neither is."""
    duplicates.check_are_two(one, other)
    pair = sorted((one, other), key=lambda member: member.created_at)
    for member in pair:
        if member.removed_at:
            raise Conflict(Message("people.add_back_first", name=member.name))
    work = {member: _work_of(session, member) for member in pair}
    # An LMS would bring its own account back at the next launch, and must not be given a way into another.
    seated = [member for member in pair if session.scalar(select(LtiSeat.id).filter_by(member_id=member.id))]
    if len(seated) == 2:
        raise Conflict(Message("merge.both_from_lms"))
    waiting = invitations.without_password(session, pair)
    in_use = [member for member in pair if member not in waiting]
    candidates = seated or in_use or pair
    kept = max(candidates, key=lambda member: (member.id == keep_id, len(work[member])))
    if keep_id not in (None, kept.id):
        raise InvalidField("keep", Message("merge.cannot_keep"))
    dropped = one if kept is other else other
    ids = work[kept].keys() | work[dropped].keys()
    assignments = session.scalars(select(Assignment).where(Assignment.id.in_(ids)).order_by(Assignment.opens_at))
    return Plan(
        kept=kept,
        dropped=dropped,
        may_swap=len(candidates) == 2,
        dropped_is_in_use=dropped in in_use,
        comes_from_lms=bool(seated),
        details=_details(pair, seated),
        extra_time=max(one.extra_time, other.extra_time),
        work=[AssignmentWork(each, work[kept].get(each.id), work[dropped].get(each.id)) for each in assignments],
    )


def _details(pair: list[Member], seated: list[Member]) -> dict[str, Any]:
    """Take each value from the entry that the teacher's list gave, and from the other where that one has none."""

    def is_from_list(member: Member) -> tuple[bool, bool, bool]:
        has_identifier = any(getattr(member, name) for name in _IDENTIFIERS)
        return member not in seated, has_identifier, member.user.password_hash is None

    listed, other = sorted(pair, key=is_from_list, reverse=True)
    names = {name: getattr(listed, name) for name in _NAME_PARTS}
    return names | {name: getattr(listed, name) or getattr(other, name) for name in _DETAILS}


def _work_of(session: Session, member: Member) -> dict[str, Work]:
    """Return the member's work, by assignment."""
    found: dict[str, Work] = defaultdict(Work)
    count = select(func.count()).where(Submission.variant_id == StudentVariant.id).scalar_subquery()
    variants = (
        select(AssignedProblem.assignment_id, count, StudentVariant.drafts, StudentVariant.teacher_marks)
        .select_from(StudentVariant)
        .join(AssignedProblem)
        .join(Assignment)
        .where(StudentVariant.member_id == member.id, (StudentVariant.round == 0) | (Assignment.mode == Mode.PRACTICE))
    )
    for assignment_id, submissions, drafts, teacher_marks in session.execute(variants):
        if submissions or drafts or teacher_marks:
            found[assignment_id].submissions += submissions
    started = select(Sitting.assignment_id).filter_by(member_id=member.id).where(Sitting.started_at.is_not(None))
    for assignment_id in session.scalars(started):
        found.setdefault(assignment_id, Work())
    grades = select(Grade.assignment_id, Grade.score, Grade.excused).filter_by(member_id=member.id)
    for assignment_id, score, excused in session.execute(grades):
        if score is not None or excused:
            found[assignment_id].score, found[assignment_id].is_excused = score, excused
    return dict(found)
