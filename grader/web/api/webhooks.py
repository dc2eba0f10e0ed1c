"""A course's webhooks and their deliveries."""

from datetime import datetime

from apiflask import APIBlueprint
from pydantic import BaseModel, Field

from grader.classroom import tables
from grader.classroom.access import TEACHERS
from grader.lms.webhooks import deliveries, endpoints
from grader.lms.webhooks.payloads import Payload
from grader.web.api.paging import Page, page, page_of_log
from grader.web.context import access, db, language

routes = APIBlueprint("webhooks", __name__)


class WebhookAddress(BaseModel):
    url: str = Field(examples=["https://lms.example.org/grades"])


class Webhook(BaseModel):
    id: str
    course_id: str
    url: str
    stopped: bool = Field(description="The receiver answered 410. A replay, a new address or a good test restarts it.")
    pending: int = Field(description="Events that are still being tried.")
    held: int = Field(description="Events that wait until the student may see the score.")
    failed: int = Field(description="Events that will not be tried again unless they are replayed.")


class WebhookWithSecret(Webhook):
    secret: str = Field(description="Shown only this once.")


class Delivery(BaseModel):
    id: str = Field(description="The `webhook-id` header.")
    status: deliveries.Status
    attempts: int = Field(description="Since it was made, or last replayed.")
    last_attempt_at: datetime | None
    next_attempt_at: datetime | None
    response_status: int | None
    fault: str | None = Field(description="Why the last attempt failed.")
    payload: Payload


class DeliveryFilter(BaseModel):
    status: deliveries.Status | None = None


class Queued(BaseModel):
    queued: int = Field(description="How many events will now be sent.")


@routes.get("/courses/<id:course_id>/webhooks")
@routes.output(Page[Webhook])
def list_webhooks(course_id: str) -> Page[Webhook]:
    """List a course's webhooks"""
    access().course(course_id, TEACHERS)
    return page(endpoints.of_course(db(), course_id), _webhook)


@routes.post("/courses/<id:course_id>/webhooks")
@routes.input(WebhookAddress, arg_name="body")
@routes.output(WebhookWithSecret, 201)
def add_webhook(course_id: str, body: WebhookAddress) -> WebhookWithSecret:
    """Add a webhook

    From now on it is sent the course's `submission.graded` and `grade.updated` events, once the student may see them.
    """
    return _with_secret(endpoints.add(db(), access().course(course_id, TEACHERS).course, body.url))


@routes.get("/webhooks/<id:webhook_id>")
@routes.output(Webhook)
def get_webhook(webhook_id: str) -> Webhook:
    """Read a webhook"""
    return _webhook(access().webhook(webhook_id)[0])


@routes.patch("/webhooks/<id:webhook_id>")
@routes.input(WebhookAddress, arg_name="body")
@routes.output(Webhook)
def change_webhook(webhook_id: str, body: WebhookAddress) -> Webhook:
    """Change a webhook's address"""
    webhook, _ = access().webhook(webhook_id)
    endpoints.move(db(), webhook, body.url)
    return _webhook(webhook)


@routes.delete("/webhooks/<id:webhook_id>")
@routes.output({}, 204)
def remove_webhook(webhook_id: str) -> None:
    """Delete a webhook and its log"""
    endpoints.remove(db(), access().webhook(webhook_id)[0])


@routes.post("/webhooks/<id:webhook_id>/secret")
@routes.output(WebhookWithSecret, 201)
def rotate_secret(webhook_id: str) -> WebhookWithSecret:
    """Replace a webhook's secret

    For 24 hours, deliveries are signed with the previous secret too.
    """
    webhook, _ = access().webhook(webhook_id)
    endpoints.rotate_secret(db(), webhook)
    return _with_secret(webhook)


@routes.post("/webhooks/<id:webhook_id>/test")
@routes.output(Delivery, 202)
def send_test(webhook_id: str) -> Delivery:
    """Send a test event

    It is tried once. Read the delivery to learn the result.
    """
    return _delivery(deliveries.send_test(db(), access().webhook(webhook_id)[0]))


@routes.post("/webhooks/<id:webhook_id>/replay")
@routes.output(Queued, 202)
def replay_undelivered(webhook_id: str) -> Queued:
    """Send now every event that is pending or has failed"""
    return Queued(queued=deliveries.replay_undelivered(db(), access().webhook(webhook_id)[0]))


@routes.post("/webhooks/<id:webhook_id>/sync")
@routes.output(Queued, 202)
def send_grades(webhook_id: str) -> Queued:
    """Send every grade as it now stands"""
    return Queued(queued=deliveries.send_grades(db(), access().webhook(webhook_id)[0]))


@routes.get("/webhooks/<id:webhook_id>/deliveries")
@routes.input(DeliveryFilter, location="query", arg_name="query")
@routes.output(Page[Delivery])
def list_deliveries(webhook_id: str, query: DeliveryFilter) -> Page[Delivery]:
    """List a webhook's deliveries, newest first"""
    return page_of_log(deliveries.log(access().webhook(webhook_id)[0], query.status), tables.Delivery, _delivery)


@routes.get("/deliveries/<id:delivery_id>")
@routes.output(Delivery)
def get_delivery(delivery_id: str) -> Delivery:
    """Read a delivery"""
    return _delivery(access().delivery(delivery_id))


@routes.post("/deliveries/<id:delivery_id>/replay")
@routes.output(Delivery, 202)
def replay_delivery(delivery_id: str) -> Delivery:
    """Send one event again, under the same id

    A grade that has changed since is refused: send the newer event.
    """
    delivery = access().delivery(delivery_id)
    deliveries.replay(db(), delivery)
    return _delivery(delivery)


def _webhook(webhook: tables.Webhook) -> Webhook:
    tally = deliveries.tally(db(), webhook)
    return Webhook(
        id=webhook.id,
        course_id=webhook.course_id,
        url=webhook.url,
        stopped=webhook.stopped,
        pending=tally["pending"],
        held=tally["held"],
        failed=tally["failed"],
    )


def _with_secret(webhook: tables.Webhook) -> WebhookWithSecret:
    return WebhookWithSecret(**dict(_webhook(webhook)), secret=webhook.secret)


def _delivery(delivery: tables.Delivery) -> Delivery:
    error = deliveries.error_of(delivery)
    stored = {name: getattr(delivery, name) for name in Delivery.model_fields if name not in ("status", "fault")}
    return Delivery(**stored, status=deliveries.status_of(delivery), fault=error.text(language()) if error else None)
