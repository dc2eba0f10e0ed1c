"""Marks that should have reached an LMS, and have not."""

from typing import NamedTuple

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from grader.lms.lti.models import LtiContext, LtiLink, LtiScore, SyncState
from grader.lms.webhooks import deliveries, endpoints
from grader.lms.webhooks.models import Webhook

# In these states a mark stays where it is until a teacher acts.
_STUCK = (SyncState.FAILED, SyncState.DIFFERS, SyncState.NO_COLUMN)


class StuckColumn(NamedTuple):
    link: LtiLink
    marks: int


class StuckWebhook(NamedTuple):
    webhook: Webhook
    deliveries: int


def stuck_columns(session: Session, course_id: str) -> list[StuckColumn]:
    """Return the LTI activities whose column refused some marks, no longer holds them, or is gone."""
    query = (
        select(LtiLink, func.count(LtiScore.id))
        .join(LtiContext, LtiContext.id == LtiLink.context_id)
        .join(LtiScore, LtiScore.link_id == LtiLink.id)
        .where(LtiContext.course_id == course_id, LtiScore.state.in_(_STUCK))
        .group_by(LtiLink.id)
    )
    return [StuckColumn(*row) for row in session.execute(query.order_by(LtiLink.created_at))]


def stuck_webhooks(session: Session, course_id: str) -> list[StuckWebhook]:
    """Return the webhooks with deliveries that were given up, or that wait for a receiver which has stopped."""
    found = []
    for webhook in endpoints.of_course(session, course_id):
        counts = deliveries.count_by_status(session, webhook)
        if stuck := counts["failed"] + (counts["pending"] if webhook.stopped else 0):
            found.append(StuckWebhook(webhook, stuck))
    return found
