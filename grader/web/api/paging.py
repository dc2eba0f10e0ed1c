"""The one way in which lists are given: `items`, and the address of the `next` page."""

import re
from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar
from urllib.parse import urlencode

from flask import request
from pydantic import BaseModel, Field
from sqlalchemy import Select

from grader.messages import GraderError, Message
from grader.web.context import db, public_url

Row = TypeVar("Row")
Item = TypeVar("Item", bound=BaseModel)

MAX_ITEMS = 1000
_NUMBER = "[0-9]{1,9}"
PARAMETERS = (
    {
        "name": "limit",
        "in": "query",
        "description": "The most items to give in one page.",
        "schema": {"type": "integer", "minimum": 1, "maximum": MAX_ITEMS, "default": MAX_ITEMS},
    },
    {
        "name": "cursor",
        "in": "query",
        "description": "Where the page begins. Do not make one up: follow `next`.",
        "schema": {"type": "string", "pattern": f"^{_NUMBER}$"},
    },
)


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    next: str | None = Field(description="The address of the next page; null on the last.")

    @classmethod
    def model_parametrized_name(cls, params: tuple[Any, ...]) -> str:
        return f"{params[0].__name__}Page"


def page(rows: Sequence[Row] | Select[Row], shape: Callable[[Row], Item]) -> Page[Item]:
    """The part that the request asks for. Only that part is shaped and, from a query, read."""
    limit, start = _number("limit", MAX_ITEMS), _number("cursor", 0)
    if not 1 <= limit <= MAX_ITEMS:
        raise GraderError(Message("web.bad_fields", fields=["limit"]))
    end = start + limit
    found = db().scalars(rows.slice(start, end + 1)).all() if isinstance(rows, Select) else rows[start : end + 1]
    return Page(items=[shape(row) for row in found[:limit]], next=_address(end) if len(found) > limit else None)


def _number(name: str, default: int) -> int:
    given = request.args.getlist(name) or [str(default)]
    if len(given) > 1 or not re.fullmatch(_NUMBER, given[0]):
        raise GraderError(Message("web.bad_fields", fields=[name]))
    return int(given[0])


def _address(start: int) -> str:
    query = urlencode({**request.args, "cursor": start})
    return f"{public_url(str(request.endpoint), **(request.view_args or {}))}?{query}"
