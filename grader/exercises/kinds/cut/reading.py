"""Reads a cut: `bars`, and either a `pole` or a `projection`. Nothing here knows whether it is a good one."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from grader.exercises.kinds.kind import as_object, as_text
from grader.exercises.kinds.redundants.releases import listed, spelled
from grader.mechanics import Point, Structure
from grader.messages import GraderError, Message
from grader.methods.trusses.bars import along

_AXES = {"x": (1.0, 0.0), "y": (0.0, 1.0)}
_NUMBER = re.compile(r"[-+]?(?:\d{1,9}(?:[.,]\d*)?|[.,]\d+)(?:e-\d{1,3})?", re.ASCII)


class Section(NamedTuple):
    """It has a pole, or else the direction on which forces are projected."""

    bars: tuple[str, ...]
    pole: Point | None
    direction: Point | None
    equation: Message

    def in_words(self) -> Message:
        return Message("choices.cut_in_words", bars=list(self.bars), equation=self.equation)


def read_cut(answer: Any, structure: Structure) -> Section:
    given = as_object(answer)
    if given is None or not given.keys() <= {"bars", "pole", "projection"}:
        raise GraderError(Message("choices.cut_expected"))
    bars = set()
    for text in listed(given.get("bars"), len(structure.members), Message("choices.bars_expected")):
        if (name := spelled(text, structure.members)) is None:
            raise GraderError(Message("choices.no_such_member", name=text))
        bars.add(name)
    ordered, pole, projection = tuple(sorted(bars)), given.get("pole"), given.get("projection")
    if (pole is None) == (projection is None):
        raise GraderError(Message("choices.equation_expected"))
    if pole is None:
        return Section(ordered, None, *_direction(projection, structure))
    point, words = _pole(pole, structure)
    return Section(ordered, point, None, words)


def origin_of(structure: Structure) -> str:
    """The joint from which a pole's coordinates are measured."""
    return next(iter(structure.nodes))


def _pole(given: Any, structure: Structure) -> tuple[Point, Message]:
    if isinstance(given, str) and (node := spelled(given.strip(), structure.nodes)):
        return structure.nodes[node], Message("choices.about_joint", node=node)
    origin = origin_of(structure)
    texts = [_digits(part) for part in given] if isinstance(given, list) and len(given) == 2 else [""]
    if not all(map(_NUMBER.fullmatch, texts)):
        raise GraderError(Message("choices.pole_expected", node=origin))
    (x, y), (x0, y0) = (float(text.replace(",", ".")) for text in texts), structure.nodes[origin]
    return (x0 + x, y0 + y), Message("choices.about_point", x=x, y=y, node=origin)


def _digits(part: Any) -> str:
    too_large = isinstance(part, int) and abs(part) > 1e9
    return "" if too_large else (as_text(part) or "").strip().replace("−", "-")


def _direction(given: Any, structure: Structure) -> tuple[Point, Message]:
    text = given.strip() if isinstance(given, str) else ""
    if axis := spelled(text, _AXES):
        return _AXES[axis], Message("choices.on_axis", axis=axis)
    if (bar := spelled(text, structure.members)) is None:
        raise GraderError(Message("choices.projection_expected"))
    run, rise = along(structure, bar)
    return (-rise, run), Message("choices.across_bar", bar=bar)
