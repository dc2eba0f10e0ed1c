"""Ending an examination now, for the class or for one group, whatever time its students have left."""

from dataclasses import replace
from datetime import datetime, timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments import assignments, group_dates
from grader.classroom.assignments.models import Assignment, Sitting
from grader.classroom.assignments.policy import group_policy, policy_with
from grader.classroom.attempts import sittings
from grader.classroom.courses import courses, groups
from grader.classroom.courses.models import Group, Member
from grader.classroom.errors import Conflict
from grader.messages import Message
from grader.storage import transaction_cache
from grader.storage.database import lock, writing
from grader.storage.rows import now


def close_now(session: Session, examination: Assignment, group: Group | None, author: str = "") -> None:
    """Bring the cut-off forward to now. Drafts are submitted by the job that follows any change of settings."""
    with writing(session):
        lock(session, examination)
        session.refresh(examination)
        everyone = courses.students(session, examination.course_id)
        students = [one for one in everyone if group is None or one.group_id == group.id]
        if students:
            lock(session, *students)
        moment = now()
        _move_cut_offs(session, examination, group, moment, author)
        _end_own_time(session, examination, students, moment)


def _move_cut_offs(
    session: Session, examination: Assignment, group: Group | None, moment: datetime, author: str
) -> None:
    concerned = [group] if group else groups.of_course(session, examination.course_id)
    group_ids = [group.id] if group else [None, *examination.group_dates]
    if not all(group_policy(examination, id).has_opened(moment - timedelta.resolution) for id in group_ids):
        raise Conflict(Message("exam.close_before_opening"))
    for one in concerned:
        dates = group_dates.of_group(examination, one.id)
        # When the whole class closes, a group with no cut-off of its own follows it.
        cut_off = group_policy(examination, one.id).cut_off if group else dates.closes_at
        if cut_off and cut_off > moment:
            assignments.set_group_dates(session, examination, one, replace(dates, closes_at=moment), author)
    closes_later = group is None and examination.closes_at is not None and examination.closes_at > moment
    assignments.change_assignment(session, examination, {"closes_at": moment} if closes_later else {}, author=author)


def _end_own_time(session: Session, examination: Assignment, students: list[Member], moment: datetime) -> None:
    """Hand in for those whose own time runs past the cut-off. They keep their extensions, in case of a reopening."""
    of_class = select(Sitting).filter_by(assignment_id=examination.id).execution_options(populate_existing=True)
    stored = {sitting.member_id: sitting for sitting in session.scalars(of_class)}
    for student in students:
        policy = policy_with(examination, student, stored.get(student.id))
        if policy.ends_at and policy.ends_at > moment:
            sitting = stored.get(student.id) or Sitting(assignment_id=examination.id, member_id=student.id)
            if policy.paused_at:
                sittings.restart_clock(sitting, policy.paused_at, timedelta())
            sitting.handed_in_at = moment
            session.add(sitting)
    transaction_cache.clear(session)
