"""A variant as its owner works on it, in plain values from one query.

Typing and submitting make most of an examination's requests, and the ORM's objects would be most of their cost.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy import RowMapping, Text, bindparam, cast, select, update
from sqlalchemy.orm import Session, aliased

from grader import exercises
from grader.classroom.assignments.assignment_settings import SETTING_NAMES
from grader.classroom.assignments.models import AssignedProblem, Assignment, Sitting, StudentVariant
from grader.classroom.assignments.policy import (
    Policy,
    SittingValues,
    for_group,
    for_round,
    for_student_view,
    personalised,
    policy_for,
)
from grader.classroom.attempts.answer_revisions import AnswerForm
from grader.classroom.attempts.models import Status, Submission
from grader.classroom.courses.models import Course, CourseRole, Member, Scale
from grader.classroom.errors import NotFound
from grader.storage.database import run
from grader.storage.models import Job

COLLECT_JOB = "collect"


class LatestSubmission(NamedTuple):
    number: int
    status: Status
    answers: Mapping[str, Any]
    marks: list[dict[str, Any]]
    automatic: bool


@dataclass(frozen=True)
class VariantState:
    variant_id: str
    # These are the `StudentVariant` columns of the same names.
    revision: int
    member_id: str
    round: int
    question_ids: list[str]
    drafts: Mapping[str, Any]
    draft_revisions: Mapping[str, Any]
    standing: Mapping[str, Any]
    taken_hints: Mapping[str, Any]
    teacher_marks: Mapping[str, Any]
    score: float | None
    # These describe the owner, the course and the problem.
    user_id: str
    is_staff: bool
    owner_policy: Policy
    scale: Scale
    dropped: list[str]

    latest: LatestSubmission | None
    collects_at: datetime | None  # The job that submits the drafts falls due then.

    @property
    def form(self) -> AnswerForm:
        return AnswerForm.read(self.drafts, self.draft_revisions)

    def policy(self, moment: datetime) -> Policy:
        """Return the policy under which the owner works on this variant."""
        return for_round(self.owner_policy, self.round, moment)


_VARIANT_COLUMNS = (
    "revision",
    "member_id",
    "round",
    "question_ids",
    "drafts",
    "draft_revisions",
    "standing",
    "taken_hints",
    "teacher_marks",
    "score",
)
_any_submission = aliased(Submission)
_LAST_NUMBER = (
    select(_any_submission.number)
    .filter_by(variant_id=StudentVariant.id)
    .order_by(_any_submission.number.desc())
    .limit(1)
    .scalar_subquery()
)
_IS_LATEST = (Submission.variant_id == StudentVariant.id) & (Submission.number == _LAST_NUMBER)
_IS_COLLECT_JOB = (Job.kind == COLLECT_JOB) & (Job.subject_id == StudentVariant.id)
_ACTIVITY_COLUMNS = (
    Job.due_at.label("collects_at"),
    *(getattr(Submission, name).label(f"latest_{name}") for name in LatestSubmission._fields),
)
_IS_THE_VARIANT = StudentVariant.id == bindparam("variant")

QUERY = (
    select(
        StudentVariant.id.label("variant_id"),
        *(getattr(StudentVariant, name) for name in _VARIANT_COLUMNS),
        Member.user_id,
        Member.role,
        (Member.student_view_of == Assignment.id).label("is_student_view"),
        Member.group_id,
        Member.extra_time,
        Course.time_zone,
        Course.scale,
        AssignedProblem.dropped,
        Assignment.group_dates,
        Assignment.earlier_rules,
        Assignment.is_draft,
        *(getattr(Assignment, name) for name in SETTING_NAMES),
        *(getattr(Sitting, name).label(f"sitting_{name}") for name in SittingValues._fields),
        *_ACTIVITY_COLUMNS,
    )
    .select_from(StudentVariant)
    .join(AssignedProblem, AssignedProblem.id == StudentVariant.problem_id)
    .join(Assignment, Assignment.id == AssignedProblem.assignment_id)
    .join(Member, Member.id == StudentVariant.member_id)
    .join(Course, Course.id == Member.course_id)
    .outerjoin(Sitting, (Sitting.assignment_id == Assignment.id) & (Sitting.member_id == Member.id))
    .outerjoin(Job, _IS_COLLECT_JOB)
    .outerjoin(Submission, _IS_LATEST)
    .where(_IS_THE_VARIANT)
)
_ACTIVITY = (
    select(*_ACTIVITY_COLUMNS)
    .select_from(StudentVariant)
    .outerjoin(Job, _IS_COLLECT_JOB)
    .outerjoin(Submission, _IS_LATEST)
    .where(_IS_THE_VARIANT, StudentVariant.revision == bindparam("as_read"))
)
# The variant is locked too, or PostgreSQL would give its revision as it was before the wait for the member.
_LOCK = (
    select(StudentVariant.revision)
    .join(Member)
    .where(_IS_THE_VARIANT)
    .with_for_update(key_share=True, of=[Member, StudentVariant])
)
_UPDATE = update(StudentVariant).where(_IS_THE_VARIANT, StudentVariant.revision == bindparam("as_read"))
_CONTENT = select(cast(StudentVariant.content, Text)).where(_IS_THE_VARIANT)


def read(session: Session, variant_id: str) -> VariantState:
    row = run(session, QUERY, variant=variant_id).mappings().first()
    if row is None:
        raise NotFound
    return from_row(row)


def from_row(row: RowMapping) -> VariantState:
    """Build the state from a row of `QUERY`, or of a query that adds to it."""
    settings = {name: row[name] for name in (*SETTING_NAMES, "is_draft")}
    class_policy = Policy(**settings, time_zone=row["time_zone"], earlier_rules=row["earlier_rules"])
    group_policy = for_group(class_policy, row["group_dates"], row["group_id"])
    sitting = SittingValues(**{name: row[f"sitting_{name}"] for name in SittingValues._fields})
    is_staff = row["role"] is not CourseRole.STUDENT
    if is_staff and row["is_student_view"]:
        owner_policy = for_student_view(group_policy, sitting)
    else:
        owner_policy = personalised(group_policy, row["role"], row["extra_time"], sitting)
    return VariantState(
        variant_id=row["variant_id"],
        **{name: row[name] for name in _VARIANT_COLUMNS},
        user_id=row["user_id"],
        is_staff=is_staff,
        owner_policy=owner_policy,
        scale=row["scale"],
        dropped=row["dropped"],
        latest=_latest(row),
        collects_at=row["collects_at"],
    )


def of_variant(session: Session, variant: StudentVariant) -> VariantState:
    """Return the state of a variant that is already loaded. Only its latest submission and its job are read."""
    row = run(session, _ACTIVITY, variant=variant.id, as_read=variant.revision).mappings().first()
    if row is None:  # The variant has changed since it was loaded, and would not agree with its latest submission.
        return read(session, variant.id)
    owner = variant.member
    return VariantState(
        variant_id=variant.id,
        **{name: getattr(variant, name) for name in _VARIANT_COLUMNS},
        user_id=owner.user_id,
        is_staff=owner.is_staff,
        owner_policy=policy_for(variant.problem.assignment, owner),
        scale=owner.course.scale,
        dropped=variant.problem.dropped,
        latest=_latest(row),
        collects_at=row["collects_at"],
    )


def content_text(session: Session, state: VariantState) -> str:
    """Return the variant's content as JSON text."""
    text: str = run(session, _CONTENT, variant=state.variant_id).scalar_one()
    return text


def exercise_of(session: Session, state: VariantState) -> exercises.Variant:
    return exercises.Variant.from_json(json.loads(content_text(session, state)))


def lock(session: Session, variant_id: str) -> int | None:
    """Lock the variant and its owner. Return the variant's revision, or None if it no longer exists."""
    revision: int | None = run(session, _LOCK, variant=variant_id).scalar()
    return revision


def lock_and_refresh(session: Session, state: VariantState) -> VariantState:
    """Lock the variant and its owner, and return the state as it is under the lock."""
    is_same_revision = lock(session, state.variant_id) == state.revision
    # A submission may end, or be tried again, without any change to its variant. One that is graded stays so.
    is_settled = state.latest is None or state.latest.status is Status.GRADED
    return state if is_same_revision and is_settled else read(session, state.variant_id)


def save_form(session: Session, state: VariantState, form: AnswerForm) -> bool:
    """Store the form, unless the variant has changed since `state` was read. Say whether it was stored.

    A state from `lock_and_refresh` cannot have changed.
    """
    return run(session, _UPDATE, variant=state.variant_id, as_read=state.revision, **form.columns()).rowcount > 0


def _latest(row: RowMapping) -> LatestSubmission | None:
    if row["latest_number"] is None:
        return None
    return LatestSubmission(**{name: row[f"latest_{name}"] for name in LatestSubmission._fields})
