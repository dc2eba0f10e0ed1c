"""Reads a file's values, and keeps each as a bare number so that the file can be written out again."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping
from typing import Any

from grader.mechanics import Exact, Num, Point
from grader.mechanics.arithmetic import sign
from grader.messages import GraderError, Message
from grader.notation import Dimension
from grader.notation.dimension import LENGTH
from grader.structures.fields import Field, not_one_of
from grader.structures.scope import Queries, Scope


class Reader:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.queries: Queries | None = None
        self.read_as: dict[str, Any] = {}

    def number(self, field: Field, dimension: Dimension) -> Num:
        number = self.read_as[field.path] = self.scope.number(field, dimension, self.queries)
        return number

    def positive(self, field: Field, dimension: Dimension) -> Num:
        number = self.number(field, dimension)
        if not number or not may_be_positive(number):
            raise field.fault(Message("structures.not_positive"))
        return number

    def point(self, field: Field) -> Point:
        first, second = field.pair()
        return self.number(first, LENGTH), self.number(second, LENGTH)

    def angle(self, field: Field) -> Num:
        with field.blamed():
            radians = self.scope.arithmetic.lift(self.scope.angle(self.scope.parse(field.text())).number)
        self.read_as[field.path] = round(math.degrees(float(radians)), 12)
        return radians

    def rotation(self, field: Field) -> Num:
        """Degrees and radians are both likely here, so neither is assumed."""
        value = self.scope.read(field)
        if value.nature == "bare" and value.number:
            raise field.fault(Message("structures.angle_needs_unit"))
        radians = self.number(field, Dimension())
        self.read_as[field.path] = f"{float(radians)!r} rad"
        return radians

    def place(self, field: Field, length: Num) -> Num:
        with field.blamed():
            place = self.read_as[field.path] = on_member(self.number(field, LENGTH), length)
        return place

    def bare(self, field: Field) -> Any:
        """This part of the document as plain JSON, with every value that was read as a bare number."""
        if field.path in self.read_as:
            value = self.read_as[field.path]
            return value if isinstance(value, str | list) else plain_number(value)
        if isinstance(field.value, Mapping):
            return {name: self.bare(child) for name, child in field.named().items()}
        if isinstance(field.value, list | tuple):
            return [self.bare(child) for child in field.items()]
        return field.value if field.value is None else field.text()


def plain_number(number: Num) -> int | float:
    value = float(number)
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def may_be_positive(number: Num) -> bool:
    """Or zero. A value in letters is taken to be so from now on, if it can be."""
    return number.letters.assume_not_negative(number) if isinstance(number, Exact) else sign(number) >= 0


def on_member(s: Num, length: Num) -> Num:
    """A place along a member. One that is the member's length, rounded up, is its end."""
    exact = isinstance(length, Exact)
    if not exact and min(abs(s), abs(s - length)) <= 1e-6 * length:
        return 0.0 if s < length / 2 else length
    if may_be_positive(s) and may_be_positive(length - s):
        return s
    given, whole = float(s), float(length)
    if given > whole and (not exact or s.rational() is not None):
        rounded = (float(f"{whole:.{figures}g}") for figures in range(3, 10))
        if given <= whole * (1 + 1e-4) or given in rounded:
            return length
    shown = (str(s), str(length)) if exact else (given, whole)
    raise GraderError(Message("structures.off_member", s=shown[0], length=shown[1]))


def known_name(name: str, names: Collection[str], kind: str) -> str:
    """`kind` is "node" or "member"."""
    if name not in names:
        code = "structures.unknown_node" if kind == "node" else "structures.unknown_member"
        raise GraderError(Message(code, **not_one_of(name, names).values))
    return name


def name_in(field: Field, names: Collection[str], kind: str) -> str:
    with field.blamed():
        return known_name(field.text(), names, kind)
