"""Reads and writes a diagram as JSON: `{"A": ["x", "y", "M"], "B": [120]}`. Nothing here knows whether it is right."""

from __future__ import annotations

from typing import Any

from grader.exercises.kinds.free_body.form import FreeBodyForm
from grader.exercises.kinds.free_body.unknowns import Diagram, Unknown, normalised
from grader.exercises.kinds.kind import as_object
from grader.exercises.kinds.names import matching_name
from grader.messages import GraderError, Message

MOST_AT_A_PLACE = 12
_MOST_QUOTED = 40
_NAMED = {
    "x": Unknown(0.0),
    "y": Unknown(90.0),
    "-x": Unknown(180.0),
    "-y": Unknown(270.0),
    "M": Unknown(None, 1),
    "-M": Unknown(None, -1),
}


def read_diagram(answer: Any, form: FreeBodyForm) -> Diagram:
    """Return the unknowns at each place that has any, in the form's order, or raise GraderError."""
    given = as_object(answer)
    if given is None:
        raise GraderError(Message("free_body.diagram_expected"))
    diagram: dict[str, list[Unknown]] = {spot.name: [] for spot in form.places}
    for text, items in given.items():
        name = matching_name(str(text).strip(), diagram)
        if name is None:
            quoted = "".join(filter(str.isprintable, str(text)[:_MOST_QUOTED]))
            raise GraderError(Message("free_body.no_such_place", name=quoted, places=list(diagram)))
        if not isinstance(items, list):
            raise GraderError(Message("free_body.unknowns_expected", place=name))
        if len(diagram[name]) + len(items) > MOST_AT_A_PLACE:
            raise GraderError(Message("free_body.too_many", place=name, limit=MOST_AT_A_PLACE))
        diagram[name] += [_read_unknown(item, name) for item in items]
    if not any(diagram.values()):
        raise GraderError(Message("free_body.nothing_drawn"))
    return {name: unknowns for name, unknowns in diagram.items() if unknowns}


def as_answer(diagram: Diagram) -> dict[str, list[Any]]:
    words = {unknown: word for word, unknown in _NAMED.items()}
    return {name: [words.get(each, each.angle) for each in unknowns] for name, unknowns in diagram.items()}


def _read_unknown(item: Any, place: str) -> Unknown:
    if isinstance(item, str) and (word := matching_name(item.strip().replace("−", "-").removeprefix("+"), _NAMED)):
        return _NAMED[word]
    if type(item) in (int, float) and abs(item) <= 360:
        return Unknown(normalised(item))
    raise GraderError(Message("free_body.unknowns_expected", place=place))
