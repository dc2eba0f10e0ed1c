"""Making deliveries, listing them, and sending them again."""

from collections import Counter
from collections.abc import Iterable

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session, joinedload, selectinload

from grader.classroom import queue
from grader.classroom.database import writing
from grader.classroom.events import Event, GradeConfirmed, GradeUpdated
from grader.classroom.tables import Assignment, Delivery, DeliveryStatus, Grade, Member, Webhook, new_id, now
from grader.lms.webhooks import endpoints, payloads, sending
from grader.messages import Message

_BATCH = 100  # In one transaction, so that submissions are not kept waiting for SQLite's one write lock.


def hear(session: Session, event: Event) -> None:
    """Runs in the transaction that stores the mark, and takes no lock that another student's mark would need."""
    if isinstance(event, GradeConfirmed):
        return
    student = event.grade.member if isinstance(event, GradeUpdated) else event.submission.variant.member
    if webhooks := endpoints.of_course(session, student.course_id):
        payload = (
            payloads.of_grade(event.grade)
            if isinstance(event, GradeUpdated)
            else payloads.of_submission(event.submission)
        )
        for webhook in webhooks:
            _add(session, webhook, payload, student.id)


def send_test(session: Session, webhook: Webhook) -> Delivery:
    """Tried once, so that its result is known within seconds."""
    return _add(session, webhook, payloads.of_test(webhook), None)


def send_grades(session: Session, webhook: Webhook) -> int:
    """Every grade as it now stands, for a receiver that was added late or has lost its data."""
    query = select(Grade).join(Member).where(Member.course_id == webhook.course_id, Member.removed_at.is_(None))
    grades = session.scalars(query.options(selectinload(Grade.member), selectinload(Grade.assignment))).all()
    made = [(payloads.of_grade(grade), grade.member_id) for grade in grades]
    endpoints.resume(session, webhook)
    for start in range(0, len(made), _BATCH):
        with writing(session):
            for payload, member_id in made[start : start + _BATCH]:
                _add(session, webhook, payload, member_id)
    return len(made)


def replay(session: Session, delivery: Delivery) -> None:
    """At once, under the same id, and with three more days of retries."""
    endpoints.resume(session, delivery.webhook)
    _start_again(session, [delivery.id])


def replay_undelivered(session: Session, webhook: Webhook) -> int:
    query = select(Delivery.id).filter_by(webhook_id=webhook.id).where(Delivery.member_id.is_not(None))
    ids = list(session.scalars(query.where(Delivery.status != DeliveryStatus.DELIVERED).order_by(Delivery.created_at)))
    endpoints.resume(session, webhook)
    for start in range(0, len(ids), _BATCH):
        _start_again(session, ids[start : start + _BATCH])
    return len(ids)


def log(webhook: Webhook, status: DeliveryStatus | None = None) -> Select[Delivery]:
    """Newest first. It can be long, so the caller reads a page of it."""
    query = select(Delivery).filter_by(webhook_id=webhook.id).options(joinedload(Delivery.member))
    return (query.where(Delivery.status == status) if status else query).order_by(
        Delivery.created_at.desc(), Delivery.id
    )


def tally(session: Session, webhook: Webhook) -> Counter[DeliveryStatus]:
    """Tests are not counted."""
    query = select(Delivery.status, func.count()).filter_by(webhook_id=webhook.id).group_by(Delivery.status)
    return Counter(dict(session.execute(query.where(Delivery.member_id.is_not(None))).all()))


def assignment_titles(session: Session, shown: Iterable[Delivery]) -> dict[str, str]:
    ids = {delivery.payload["data"].get("assignment_id") for delivery in shown}
    return dict(session.execute(select(Assignment.id, Assignment.title).where(Assignment.id.in_(ids))).all())


def error_of(delivery: Delivery) -> Message | None:
    return Message.from_json(delivery.error) if delivery.error else None


def _add(session: Session, webhook: Webhook, payload: payloads.Payload, member_id: str | None) -> Delivery:
    body = payload.model_dump(mode="json")
    delivery = Delivery(id=new_id(), webhook_id=webhook.id, member_id=member_id, payload=body, next_attempt_at=now())
    with writing(session):
        session.add(delivery)
        queue.enqueue(session, sending.JOB, delivery.id, sending.line(delivery))
    return delivery


def _start_again(session: Session, ids: list[str]) -> None:
    query = select(Delivery).where(Delivery.id.in_(ids)).order_by(Delivery.created_at).with_for_update(key_share=True)
    with writing(session):
        for delivery in session.scalars(query.execution_options(populate_existing=True)).all():
            delivery.attempts = 0
            sending.schedule(session, delivery, now())
