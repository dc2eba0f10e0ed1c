"""The ways in which a course is joined to an LMS, and its webhooks."""

from datetime import timedelta
from typing import get_args

from apiflask import APIBlueprint
from flask import Response, make_response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import TEACHERS
from grader.classroom.errors import checking_field
from grader.lms.webhooks import deliveries, endpoints, sending
from grader.lms.webhooks.models import Delivery, DeliveryStatus
from grader.storage.rows import now
from grader.web.shell import forms
from grader.web.shell.context import access, db
from grader.web.webhooks import schemas

routes = APIBlueprint("lms", __name__, enable_openapi=False)
_LOG_LINES = 50
_WATCH_A_TEST = timedelta(seconds=20)


@routes.get("/courses/<id:course_id>/lms")
def overview(course_id: str) -> str:
    me = access().course(course_id, TEACHERS)
    webhooks = [(one, deliveries.count_by_status(db(), one)) for one in endpoints.of_course(db(), course_id)]
    return render_template("webhooks/lms.html", me=me, webhooks=webhooks)


@routes.post("/courses/<id:course_id>/webhooks")
def add_webhook(course_id: str) -> ResponseReturnValue:
    me = access().course(course_id, TEACHERS)
    with forms.on_refusal(lambda: overview(course_id)):
        form = forms.read(schemas.WebhookAddress)
        with checking_field("url"):
            added = endpoints.add(db(), me.course, form.url)
    return _webhook_page(added.id, secret=added.secret)


@routes.get("/webhooks/<id:webhook_id>")
def webhook(webhook_id: str) -> ResponseReturnValue:
    return _webhook_page(webhook_id)


@routes.post("/webhooks/<id:webhook_id>")
def change_webhook(webhook_id: str) -> ResponseReturnValue:
    found, _ = access().webhook(webhook_id)
    with forms.on_refusal(lambda: _webhook_page(webhook_id)):
        form = forms.read(schemas.WebhookAddress)
        with checking_field("url"):
            endpoints.move(db(), found, form.url)
    return _back(webhook_id, "saved")


@routes.post("/webhooks/<id:webhook_id>/remove")
def remove_webhook(webhook_id: str) -> ResponseReturnValue:
    found, me = access().webhook(webhook_id)
    endpoints.remove(db(), found)
    return redirect(url_for(".overview", course_id=me.course_id), 303)


@routes.post("/webhooks/<id:webhook_id>/secret")
def rotate_secret(webhook_id: str) -> ResponseReturnValue:
    found, _ = access().webhook(webhook_id)
    endpoints.rotate_secret(db(), found)
    return _webhook_page(webhook_id, secret=found.secret)


@routes.post("/webhooks/<id:webhook_id>/test")
def send_test(webhook_id: str) -> ResponseReturnValue:
    deliveries.send_test(db(), access().webhook(webhook_id)[0])
    return _back(webhook_id, "test")


@routes.post("/webhooks/<id:webhook_id>/replay")
def replay_undelivered(webhook_id: str) -> ResponseReturnValue:
    deliveries.replay_undelivered(db(), access().webhook(webhook_id)[0])
    return _back(webhook_id, "queued")


@routes.post("/webhooks/<id:webhook_id>/sync")
def send_grades(webhook_id: str) -> ResponseReturnValue:
    count = deliveries.send_grades(db(), access().webhook(webhook_id)[0])
    return _back(webhook_id, "queued" if count else "nothing_to_send")


@routes.post("/deliveries/<id:delivery_id>/replay")
def replay_delivery(delivery_id: str) -> ResponseReturnValue:
    delivery = access().delivery(delivery_id)
    deliveries.replay(db(), delivery)
    return _back(delivery.webhook_id, "queued")


def _webhook_page(webhook_id: str, secret: str | None = None) -> Response:
    """Return a webhook's page with part of its log. It reloads itself while a test is on its way."""
    found, me = access().webhook(webhook_id)
    status = next((status for status in get_args(deliveries.Status) if status == request.args.get("status")), None)
    start = min(max(request.args.get("start", 0, type=int), 0), 10**9)
    log = db().scalars(deliveries.log_query(found, status).slice(start, start + _LOG_LINES + 1)).all()
    test = next(filter(sending.is_test, log), None) if request.args.get("done") == "test" else None
    html = render_template(
        "webhooks/webhook.html",
        me=me,
        webhook=found,
        secret=secret,
        counts=deliveries.count_by_status(db(), found),
        status=status,
        log=log[:_LOG_LINES],
        older=start + _LOG_LINES if len(log) > _LOG_LINES else None,
        test=test,
        status_of=deliveries.status_of,
        error_of=deliveries.error_of,
        titles=deliveries.assignment_titles(db(), log),
    )
    response = make_response(html)
    if test and _is_awaited(test):
        response.headers["Refresh"] = "2"
    return response


def _is_awaited(test: Delivery) -> bool:
    return test.status is DeliveryStatus.PENDING and now() < test.created_at + _WATCH_A_TEST


def _back(webhook_id: str, done: str) -> ResponseReturnValue:
    return redirect(url_for(".webhook", webhook_id=webhook_id, done=done), 303)
