"""Carries a merge out, in one transaction.

No password, session or token passes from one account to the other, and no membership of another course is touched.
So whatever `courses.trust` allowed each account elsewhere, it allows afterwards.
"""

from collections.abc import Mapping

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from grader.classroom.accounts import accounts
from grader.classroom.accounts.models import Purpose, User
from grader.classroom.assignments.causes import Cause, ChangeKind
from grader.classroom.assignments.models import Assignment, StudentVariant
from grader.classroom.attempts import drafts, replay, sittings
from grader.classroom.courses import trust
from grader.classroom.courses.models import Member, Merge
from grader.classroom.errors import InvalidField, NotFound
from grader.classroom.grades import grades, manual
from grader.lms.lti.models import LtiIdentity
from grader.merging import moving
from grader.merging.plan import Plan, plan
from grader.messages import Message
from grader.storage.database import lock, writing


def merge(
    session: Session, one: Member, other: Member, author: Member, keep_id: str | None, counts: Mapping[str, str]
) -> Member:
    """Merge two entries, and return the one that stays.

    For each assignment in which both have work, `counts` gives the id of the entry whose work counts.
    """
    ids = {one.id, other.id}
    with writing(session):
        lock(session, one.course)
        lock(session, one.user, other.user)
        lock(session, one, other)
        session.expire_all()
        still_there = session.scalars(select(Member).where(Member.id.in_(ids))).all()
        if len(still_there) < len(ids) or any(member.is_staff for member in still_there):
            raise NotFound
        planned = plan(session, one, other, keep_id)
        from_dropped = _counted_from_dropped(planned, counts)
        set_aside = moving.move_variants(session, planned, from_dropped)
        moving.settle_sittings(session, planned, from_dropped)
        moving.settle_grades(session, planned, from_dropped)
        moving.move_other_rows(session, planned)
        _replace_entry(session, planned)
        session.add(Merge(member_id=planned.kept.id, author=author.name, set_aside={"ids": set_aside}))
        _update_grades(session, planned.kept, Cause(ChangeKind.MERGE, Message("merge.history"), author.name))
    return planned.kept


def set_aside_work(session: Session, student: Member) -> list[StudentVariant]:
    """Return the answered variants that merges have left out of the student's marks."""
    records = session.scalars(select(Merge.set_aside).filter_by(member_id=student.id))
    ids = [id for record in records for id in record["ids"]]
    query = select(StudentVariant).where(StudentVariant.id.in_(ids)).order_by(StudentVariant.created_at)
    return list(session.scalars(query)) if ids else []


def _counted_from_dropped(planned: Plan, counts: Mapping[str, str]) -> set[str]:
    """Return the ids of the assignments in which the dropped entry's work counts."""
    ids = set()
    for work in planned.work:
        chosen = counts.get(work.assignment.id)
        if work.needs_choice and chosen not in (planned.kept.id, planned.dropped.id):
            raise InvalidField("counts", Message("merge.choice_needed", title=work.assignment.title))
        if (chosen == planned.dropped.id) if work.needs_choice else (work.of_kept is None):
            ids.add(work.assignment.id)
    return ids


def _replace_entry(session: Session, planned: Plan) -> None:
    kept, dropped = planned.kept, planned.dropped
    trust.revoke_in_course(session, dropped, *Purpose)
    is_unused = dropped.user.password_hash is None and _is_this_courses_alone(session, dropped)
    session.execute(
        delete(User).filter_by(id=dropped.user_id) if is_unused else delete(Member).filter_by(id=dropped.id)
    )
    for name, value in planned.details.items():
        setattr(kept, name, value)
    session.flush()
    session.expire_all()  # Rows that were read before still name the dropped entry.
    if kept.listed_email and _is_this_courses_alone(session, kept):
        accounts.offer_email(session, kept.user, kept.listed_email)
    sittings.set_standing_extra_time(session, kept, planned.extra_time)


def _is_this_courses_alone(session: Session, member: Member) -> bool:
    elsewhere = select(Member.id).where(Member.user_id == member.user_id, Member.id != member.id)
    in_an_lms = select(LtiIdentity.id).filter_by(user_id=member.user_id)
    return trust.may_choose_password(session, member) and not session.scalar(elsewhere.union(in_an_lms))


def _update_grades(session: Session, student: Member, cause: Cause) -> None:
    """Apply the student's present dates to all their work, and tell the LMS every grade, under their new ids."""
    for assignment in session.scalars(select(Assignment).filter_by(course_id=student.course_id)).all():
        grade = manual.grade_of(session, assignment, student)
        revision = grade and grade.revision
        replay.recount(session, assignment, student, cause)
        if grade and grade.revision == revision:  # As for an excuse, the LMS is told although the score is the same.
            grades.update_grades(session, assignment, {student: cause}, excuse_changed=True)
        drafts.plan_again(session, assignment, student)
