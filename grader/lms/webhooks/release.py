"""Whether an event may go out. A receiver hears only what the student may see, and no outdated grade."""

from datetime import datetime, timedelta

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.policy import GRACE, policy_for
from grader.classroom.tables import Assignment, Delivery, DeliveryStatus, Grade, Member, Shown, now
from grader.messages import Message

HELD = Message("lms.held")  # A held delivery is a pending one with this in place of an error.
IS_HELD = (Delivery.status == DeliveryStatus.PENDING) & (Delivery.error["code"].as_string() == HELD.code)
# A teacher's release wakes what was withheld at once. Looking again by ourselves is only a safeguard.
_LOOK_AGAIN = timedelta(hours=6)


def is_held(delivery: Delivery) -> bool:
    return delivery.status is DeliveryStatus.PENDING and delivery.error == HELD.to_json()


def assignment_of(session: Session, delivery: Delivery) -> Assignment | None:
    return session.get(Assignment, delivery.payload["data"]["assignment_id"])


def hidden_until(assignment: Assignment, student: Member) -> datetime | None:
    """When to ask again whether the student may see their scores. None if they may now."""
    policy = policy_for(assignment, student)
    if policy.shows_scores(now()):
        return None
    if policy.scores_shown is Shown.AFTER_CLOSE and policy.cut_off:
        return policy.cut_off + GRACE + timedelta(seconds=1)
    return now() + _LOOK_AGAIN


def is_outdated(session: Session, delivery: Delivery) -> bool:
    """Its assignment has been deleted, or its grade has changed since, which made another event."""
    if delivery.member_id is None:
        return False
    if delivery.payload["type"] != "grade.updated":
        return assignment_of(session, delivery) is None
    data = delivery.payload["data"]
    present = select(Grade.revision).filter_by(assignment_id=data["assignment_id"], member_id=delivery.member_id)
    return session.scalar(present) != data["revision"]
