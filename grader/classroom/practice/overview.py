"""All that a student's practice page shows."""

from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session, joinedload

from grader.classroom.assignments.models import AssignedProblem, StudentVariant
from grader.classroom.courses.models import Member
from grader.classroom.practice import mastery, secrecy
from grader.classroom.practice.mastery import TopicMastery
from grader.classroom.practice.mistakes import RepeatedMistake, repeated_mistakes
from grader.classroom.practice.models import PracticeRequest
from grader.classroom.practice.suggestion import Suggestion, suggest
from grader.classroom.practice.tried import tried_problems

_RECENT = 5


@dataclass(frozen=True)
class Overview:
    topics: list[TopicMastery]
    mistakes: list[RepeatedMistake]
    suggestion: Suggestion
    recent: list[StudentVariant]  # These are the latest problems of their own choice, newest first.


def overview(session: Session, member: Member) -> Overview:
    """Return the member's own progress. A problem that has closed stays in the totals, and shows nowhere else."""
    tried = tried_problems(session, [member], member)[member.id]
    given = session.execute(
        select(StudentVariant.id, StudentVariant.created_at, AssignedProblem.template_id)
        .join(PracticeRequest)
        .join(AssignedProblem)
        .where(StudentVariant.member_id == member.id)
        .order_by(StudentVariant.round.desc())
    ).all()
    closures = secrecy.closures(session, member)
    closed = {row.id for row in given if any(one.closes(row.template_id, row.created_at) for one in closures)}
    topics = mastery.by_topic(tried)
    mistakes = repeated_mistakes(session, [problem for problem in tried if problem.variant_id not in closed])
    recent_ids = [row.id for row in given if row.id not in closed][:_RECENT]
    recent = select(StudentVariant).where(StudentVariant.id.in_(recent_ids)).options(joinedload(StudentVariant.problem))
    return Overview(
        topics, mistakes, suggest(topics, mistakes), list(session.scalars(recent.order_by(StudentVariant.round.desc())))
    )


@dataclass(frozen=True)
class Learning:
    """The topics that a student has tried, and the mistakes that they repeat."""

    topics: list[TopicMastery]
    mistakes: list[RepeatedMistake]


def learning_of(session: Session, student: Member, reader: Member) -> Learning:
    """Return what the reader may know of a student's learning."""
    tried = tried_problems(session, [student], reader)[student.id]
    return Learning([topic for topic in mastery.by_topic(tried) if topic.problems], repeated_mistakes(session, tried))
