"""Making deliveries, listing them, and sending them again."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal

from sqlalchemy import Select, String, case, cast, func, select
from sqlalchemy.orm import Session, joinedload, selectinload

from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import policy_for
from grader.classroom.attempts.events import SubmissionGraded
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict
from grader.classroom.grades.events import GradeConfirmed, GradeUpdated
from grader.classroom.grades.models import Grade
from grader.lms.visibility import hidden_until
from grader.lms.webhooks import endpoints, payloads, release, sending
from grader.lms.webhooks.models import Delivery, Webhook
from grader.messages import Message
from grader.storage import queue
from grader.storage.database import writing
from grader.storage.events import Event
from grader.storage.rows import new_id, now

Status = Literal["pending", "held", "delivered", "failed"]
_STATUS = case((release.IS_HELD, "held"), else_=cast(Delivery.status, String))
# A transaction writes this many at most, so that submissions do not wait long for SQLite's one write lock.
_BATCH = 100


def on_event(session: Session, event: Event) -> None:
    """Queue a delivery to each of the course's webhooks.

    This runs in the transaction that stores the mark, and takes no lock that another student's mark would need.
    """
    if not isinstance(event, SubmissionGraded | GradeUpdated | GradeConfirmed):
        return
    student = event.submission.variant.member if isinstance(event, SubmissionGraded) else event.grade.member
    webhooks = endpoints.of_course(session, student.course_id)
    if not webhooks:
        return
    if isinstance(event, SubmissionGraded):
        assignment = event.submission.variant.problem.assignment
        if assignment.is_draft or student.views_as_student(assignment.id):
            return
        payload = payloads.of_submission(event.submission)
    else:
        _reschedule_held(session, event.grade)
        if isinstance(event, GradeConfirmed):
            return
        payload = payloads.of_grade(event.grade)
    for webhook in webhooks:
        _add(session, webhook, payload, student.id)


def send_test(session: Session, webhook: Webhook) -> Delivery:
    """Queue a test event. It is tried only once, so that its result is known within seconds."""
    return _add(session, webhook, payloads.of_test(webhook), None)


def send_grades(session: Session, webhook: Webhook) -> int:
    """Queue every current grade, for a receiver that was added late or has lost its data. Return how many."""
    query = select(Grade).join(Member).where(Member.course_id == webhook.course_id)
    grades = session.scalars(query.options(selectinload(Grade.member))).all()
    events = [(payloads.of_grade(grade), grade.member_id) for grade in grades]
    endpoints.resume(session, webhook)
    for start in range(0, len(events), _BATCH):
        with writing(session):
            for payload, member_id in events[start : start + _BATCH]:
                _add(session, webhook, payload, member_id)
    return len(events)


def replay(session: Session, delivery: Delivery) -> None:
    """Send the delivery again at once, under the same id and with three more days of retries."""
    if release.is_outdated(session, delivery):
        raise Conflict(Message("lms.outdated"))
    endpoints.resume(session, delivery.webhook)
    _start_again(session, [delivery.id])


def replay_undelivered(session: Session, webhook: Webhook) -> int:
    """Send every pending or failed delivery again at once, except tests. Return how many."""
    query = select(Delivery.id).filter_by(webhook_id=webhook.id).where(Delivery.member_id.is_not(None))
    ids = list(session.scalars(query.where(_STATUS.in_(["pending", "failed"])).order_by(Delivery.created_at)))
    endpoints.resume(session, webhook)
    for start in range(0, len(ids), _BATCH):
        _start_again(session, ids[start : start + _BATCH])
    return len(ids)


def log_query(webhook: Webhook, status: Status | None = None) -> Select[Delivery]:
    """Return the query for the webhook's deliveries, newest first. The caller reads a page of it."""
    query = select(Delivery).filter_by(webhook_id=webhook.id).options(joinedload(Delivery.member))
    query = query.order_by(Delivery.created_at.desc(), Delivery.id.desc())
    return query.where(_STATUS.in_([status])) if status else query


def count_by_status(session: Session, webhook: Webhook) -> Counter[Status]:
    """Count the webhook's deliveries in each status, leaving out tests."""
    statuses = select(_STATUS.label("status")).where(Delivery.webhook_id == webhook.id, Delivery.member_id.is_not(None))
    status = statuses.subquery().c.status
    return Counter(dict(session.execute(select(status, func.count()).group_by(status)).all()))


def status_of(delivery: Delivery) -> Status:
    """Return the status that a teacher sees, which tells a held delivery from other pending ones."""
    return "held" if release.is_held(delivery) else delivery.status.value


def assignment_titles(session: Session, shown: Iterable[Delivery]) -> dict[str, str]:
    """Return the titles of the assignments that these deliveries are about, by id."""
    ids = {delivery.payload["data"].get("assignment_id") for delivery in shown}
    return dict(session.execute(select(Assignment.id, Assignment.title).where(Assignment.id.in_(ids))).all())


def error_of(delivery: Delivery) -> Message | None:
    """Return why the delivery's last attempt failed, if it did."""
    return Message.from_json(delivery.error) if delivery.error and not release.is_held(delivery) else None


def _add(session: Session, webhook: Webhook, payload: payloads.Payload, member_id: str | None) -> Delivery:
    body = payload.model_dump(mode="json")
    delivery = Delivery(id=new_id(), webhook_id=webhook.id, member_id=member_id, payload=body, next_attempt_at=now())
    with writing(session):
        session.add(delivery)
        queue.enqueue(session, sending.JOB, delivery.id, sending.partition_key(delivery))
    return delivery


def _reschedule_held(session: Session, grade: Grade) -> None:
    """Bring held deliveries forward if the assignment's settings allow it. The caller holds the student's lock."""
    sooner = hidden_until(policy_for(grade.assignment, grade.member)) or now()
    same_assignment = Delivery.payload["data", "assignment_id"].as_string() == grade.assignment_id
    query = select(Delivery).filter_by(member_id=grade.member_id).where(Delivery.next_attempt_at > sooner)
    query = query.where(release.IS_HELD, same_assignment)
    query = query.order_by(Delivery.created_at).with_for_update(key_share=True)
    for delivery in session.scalars(query.execution_options(populate_existing=True)).all():
        sending.schedule(session, delivery, sooner)


def _start_again(session: Session, ids: list[str]) -> None:
    query = select(Delivery).where(Delivery.id.in_(ids)).order_by(Delivery.created_at).with_for_update(key_share=True)
    with writing(session):
        for delivery in session.scalars(query.execution_options(populate_existing=True)).all():
            delivery.attempts = 0
            sending.schedule(session, delivery, now())
