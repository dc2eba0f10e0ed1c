"""Assignment and Grade Services: finding a column, and writing one score in it."""

import math
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from urllib.parse import urlencode, urlsplit

from pydantic import Field
from sqlalchemy.orm import Session

from grader.classroom.database import writing
from grader.classroom.tables.lti import LtiLink
from grader.lms.lti import calls
from grader.lms.lti.claims import LINE_ITEMS, READ_LINE_ITEMS, RESULTS, SCORE, Address, Claims
from grader.messages import Message

_MEDIA = "application/vnd.ims.lis.{}+json"


@dataclass(frozen=True)
class Score:
    """A `value` of None empties the cell."""

    subject: str
    value: float | None
    stamp: datetime
    submitted_at: datetime | None
    is_first: bool


class _Column(Claims):
    id: Address
    resource_id: str | None = Field(None, alias="resourceId")
    link_id: str | None = Field(None, alias="resourceLinkId")


class _Result(Claims):
    subject: str = Field(alias="userId")
    score: float | None = Field(None, alias="resultScore")
    maximum: float = Field(1, alias="resultMaximum")


def post(session: Session, link: LtiLink, score: Score) -> None:
    column = link.line_item_url or _find_column(session, link)
    body = _body(score, link.context.course.scale.maximum)
    try:
        calls.call(session, link.context.platform, SCORE, _at(column, "/scores"), _MEDIA.format("v1.score"), body)
    except calls.Refused as error:
        reply = error.reply
        if reply is None or not (reply.status_code == 409 or "timestamp" in reply.text.lower()):
            raise
        # The platform holds something newer, which may or may not be this very score.
        if not _holds(session, link, column, score):
            raise calls.Unavailable(error.message, calls.NO_PAUSE) from None


def _body(score: Score, maximum: int) -> dict[str, Any]:
    body: dict[str, Any] = {"userId": score.subject, "timestamp": _time(score.stamp)}
    # Canvas spends one of the student's attempts on each score, unless told not to.
    canvas: dict[str, Any] = {"new_submission": score.is_first and score.value is not None}
    if score.value is None:
        body |= {"activityProgress": "Initialized", "gradingProgress": "NotReady"}
    else:
        body |= {"activityProgress": "Completed", "gradingProgress": "FullyGraded"}
        body |= {"scoreGiven": round(score.value * maximum, 5), "scoreMaximum": maximum}
        if score.submitted_at:  # Or a grade sent after the deadline would make the work look late.
            body["submission"] = {"submittedAt": _time(score.submitted_at)}
            canvas["submitted_at"] = _time(score.submitted_at)
    return body | {"https://canvas.instructure.com/lti/submission": canvas}


def _find_column(session: Session, link: LtiLink) -> str:
    """Moodle names the column in a launch only if the activity has exactly one."""
    assignment, platform = link.assignment, link.context.platform
    if link.line_items_url is None or assignment is None:
        raise calls.Refused(Message("lti.no_column"))
    url, media = _at(link.line_items_url, resource_link_id=link.external_id), _MEDIA.format("v2.lineitemcontainer")
    pages = calls.pages(session, platform, READ_LINE_ITEMS, url, media, list[_Column])
    columns = [one for page in pages for one in page if one.link_id in (None, link.external_id)]
    column = next((one for one in columns if one.resource_id == assignment.id), None)
    if column is None and len(columns) == 1:
        [column] = columns
    if column is None:
        new = {
            "label": assignment.title[:100],
            "scoreMaximum": assignment.course.scale.maximum,
            "resourceId": assignment.id,
            "resourceLinkId": link.external_id,
        }
        made = calls.call(session, platform, LINE_ITEMS, link.line_items_url, _MEDIA.format("v2.lineitem"), new)
        column = calls.read(made, _Column)
    with writing(session):
        link.line_item_url = column.id
    return column.id


def _holds(session: Session, link: LtiLink, column: str, score: Score) -> bool:
    url, media = _at(column, "/results", user_id=score.subject), _MEDIA.format("v2.resultcontainer")
    try:
        pages = calls.pages(session, link.context.platform, RESULTS, url, media, list[_Result])
    except calls.Refused:
        return False
    held = next((one for page in pages for one in page if one.subject == score.subject), None)
    if held is None or held.score is None or score.value is None:
        return score.value is None and (held is None or held.score is None)
    return math.isclose(held.score, score.value * held.maximum, abs_tol=1e-4 * abs(held.maximum))


def _at(url: str, suffix: str = "", **query: str) -> str:
    """Moodle's addresses have a query of their own, which must stay."""
    parts = urlsplit(url)
    path = parts.path.rstrip("/") + suffix if suffix else parts.path
    return parts._replace(path=path, query="&".join(filter(None, [parts.query, urlencode(query)]))).geturl()


def _time(moment: datetime) -> str:
    return moment.isoformat(timespec="milliseconds")
