"""Moves one entry's rows to another. The caller holds the locks of both.

`from_dropped` holds the ids of the assignments in which the dropped entry's work counts.
"""

from collections.abc import Collection, Iterator
from typing import Any, TypeVar

from sqlalchemy import Column, Table, Text, UniqueConstraint, cast, delete, exists, select, update
from sqlalchemy.orm import Session

from grader.all_models import METADATA
from grader.classroom.assignments.models import Sitting, StudentVariant
from grader.classroom.attempts.models import Submission
from grader.classroom.grades.models import Grade
from grader.classroom.printing.models import PrintFile
from grader.merging.plan import Plan
from grader.storage.models import Job

PerAssignment = TypeVar("PerAssignment", Sitting, Grade)


def move_variants(session: Session, plan: Plan, from_dropped: Collection[str]) -> list[str]:
    """Give the kept entry every variant, and return the ids of the answered ones that no longer count.

    Whatever does not count becomes a later round, as practice is, so its submissions are kept and no mark reads them.
    """
    contested = {each.assignment.id for each in plan.work if each.needs_choice}
    query = select(StudentVariant).where(StudentVariant.member_id.in_([plan.kept.id, plan.dropped.id]))
    by_problem: dict[str, list[StudentVariant]] = {}
    for variant in session.scalars(query.order_by(StudentVariant.round)):
        by_problem.setdefault(variant.problem_id, []).append(variant)
    set_aside = []
    for variants in by_problem.values():
        assignment_id = variants[0].problem.assignment_id
        counting = plan.dropped if assignment_id in from_dropped else plan.kept
        marked = [variant for variant in variants if variant.round == 0]
        if assignment_id in contested or len(marked) == 2:
            marked = [variant for variant in marked if variant.member_id == counting.id]
        next_round = variants[-1].round + 1
        # The kept entry's own come first, so that round 0 is free before another variant takes it.
        for variant in sorted(variants, key=lambda variant: variant.member_id != plan.kept.id):
            is_displaced = variant.round == 0 and variant not in marked
            if is_displaced and assignment_id in contested and _is_answered(session, variant):
                set_aside.append(variant.id)
            if is_displaced or (variant.round and variant.member_id != plan.kept.id):
                variant.round = next_round
                next_round += 1
            variant.member_id = plan.kept.id
            session.flush()
    return set_aside


def settle_sittings(session: Session, plan: Plan, from_dropped: Collection[str]) -> None:
    """Keep the clock of the work that counts, with the more generous of the two extensions."""
    for stays, goes in _rivals(session, Sitting, plan, from_dropped):
        stays.due_at = max(filter(None, (stays.due_at, goes.due_at)), default=None)
        stays.extra_minutes = max(stays.extra_minutes, goes.extra_minutes)
        stays.extra_attempts = max(stays.extra_attempts, goes.extra_attempts)
        stays.saw_solutions |= goes.saw_solutions
        session.delete(goes)


def settle_grades(session: Session, plan: Plan, from_dropped: Collection[str]) -> None:
    """Keep the grade of the work that counts. Its revision is no lower than either's, since an LMS compares them."""
    for stays, goes in _rivals(session, Grade, plan, from_dropped):
        stays.revision = max(stays.revision, goes.revision)
        session.delete(goes)
    # The work that counts may have no grade yet. The other's row then stays, without what a teacher decided of it.
    for assignment in (each.assignment for each in plan.work if each.needs_choice):
        other = plan.kept if assignment.id in from_dropped else plan.dropped
        if grade := session.scalar(select(Grade).filter_by(assignment_id=assignment.id, member_id=other.id)):
            grade.manual_score = grade.floor = None
            grade.excused = grade.absent = False
            grade.paper_scores = {}


def move_other_rows(session: Session, plan: Plan) -> None:
    """Move whatever else has a `member_id`, except where the kept entry has its own row for the same thing."""
    session.flush()
    for table in METADATA.sorted_tables:
        if "member_id" in table.c:
            theirs = table.c.member_id == plan.dropped.id
            movable = update(table).where(theirs)
            ours = table.alias()
            for others in _unique_with_member(table):
                same = [ours.c[column.name] == column for column in others]
                movable = movable.where(~exists().where(ours.c.member_id == plan.kept.id, *same).correlate(table))
            session.execute(movable.values(member_id=plan.kept.id))
            session.execute(delete(Job).where(Job.subject_id.in_(select(table.c.id).where(theirs))))
    # Erasing the student must still find the papers that were printed under either entry.
    for file in session.scalars(select(PrintFile).where(cast(PrintFile.member_ids, Text).contains(plan.dropped.id))):
        file.member_ids = [plan.kept.id if id == plan.dropped.id else id for id in file.member_ids]


def _rivals(
    session: Session, table: type[PerAssignment], plan: Plan, from_dropped: Collection[str]
) -> Iterator[tuple[PerAssignment, PerAssignment]]:
    """Yield the row that stays and the row that goes, for each assignment in which both entries have one."""
    own = {row.assignment_id: row for row in session.scalars(select(table).filter_by(member_id=plan.kept.id))}
    for theirs in session.scalars(select(table).filter_by(member_id=plan.dropped.id)).all():
        if ours := own.get(theirs.assignment_id):
            yield (theirs, ours) if theirs.assignment_id in from_dropped else (ours, theirs)


def _unique_with_member(table: Table) -> list[list[Column[Any]]]:
    """Return, for each unique key that has `member_id`, its other columns."""
    keys = [key for key in table.constraints if isinstance(key, UniqueConstraint) and "member_id" in key.columns]
    return [[column for column in key.columns if column.name != "member_id"] for key in keys]


def _is_answered(session: Session, variant: StudentVariant) -> bool:
    return bool(variant.drafts or session.scalar(select(Submission.id).filter_by(variant_id=variant.id).limit(1)))
