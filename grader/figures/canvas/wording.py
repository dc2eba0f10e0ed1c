"""Numbers, units and directions as a figure writes them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from math import isclose
from typing import Any, Literal, NamedTuple

from grader.figures.canvas.formulas import exact_among, formula_text
from grader.figures.canvas.geometry import slope_in_degrees
from grader.figures.floats.curves import ExactOrdinate
from grader.figures.floats.values import FloatPoint
from grader.messages import Message
from grader.notation import format_number, format_quantity
from grader.structures import Units

QuantityKind = Literal["length", "force", "moment", "line_load", "rotational_spring", "angle"]


METRIC = Units()


def unit_of(units: Units, kind: QuantityKind) -> str:
    """Return the unit of a kind of quantity as it is printed, or nothing if a unit that it needs is empty."""
    length, force = units.length, units.force
    simple = {"length": length, "force": force, "angle": "rad"}
    if kind in simple:
        return simple[kind]
    pattern = {"moment": "{}·{}", "line_load": "{}/{}", "rotational_spring": "{}·{}/rad"}[kind]
    return pattern.format(force, length) if force and length else ""


class Wording(NamedTuple):
    """Writes values and sentences in one language, for a model whose numbers are in `units`."""

    lang: str
    units: Units
    ordinates: Sequence[ExactOrdinate] = ()  # A result that is one of these is written as its formula.

    def say(self, code: str, **values: Any) -> str:
        """Return the text of a message."""
        return Message(code, **values).text(self.lang)

    @property
    def length_unit(self) -> str:
        """Return the unit of length for a sentence, where "in in" would not read."""
        return self.say("figures.inches") if self.units.length == "in" else self.units.length

    def number(self, value: float) -> str:
        """Write a given value: in full if it is a round number, and otherwise to four significant figures."""
        return _number(value, self.lang)

    def quantity(self, value: float, kind: QuantityKind) -> str:
        """Write a given value with its unit."""
        return f"{self.number(value)}\u00a0{unit_of(self.units, kind)}".strip()

    def result(self, value: float, place: float | None = None) -> str:
        """Write a computed value, as its formula or to the usual number of figures.

        Where two formulas happen to have this value, its `place` on the curve decides between them.
        """
        exact = exact_among((each.value for each in self.ordinates), value)
        if len(exact) > 1 and place is not None:
            exact = exact_among((each.value for each in self.ordinates if isclose(each.place, place)), value)
        if value and len(exact) == 1:
            return formula_text(exact[0])
        return format_number(value, self.lang)

    def displacement(self, value: float) -> str:
        """Write a small length with its unit, which is millimetres when the model is in metres."""
        if self.units.length == "m":
            return format_quantity(value * 1000, "mm", self.lang)
        return format_quantity(value, self.units.length, self.lang)

    def title_with_unit(self, name: str, kind: QuantityKind) -> str:
        unit = unit_of(self.units, kind)
        return f"{name} ({unit})" if unit else name

    def degrees(self, value: float) -> str:
        return f"{self.number(round(value, 2))}°"

    def coordinates(self, point: FloatPoint) -> str:
        first, second = (self.number(round(value, 9)) for value in point)
        return self.say("figures.pair", first=first, second=second)

    def sense(self, axis: str, value: float) -> str:
        """Say which way a value acts, such as "downward". `axis` is x, y, z, rot, rotx or roty."""
        return self.say(f"figures.way.{axis}.{'plus' if value > 0 else 'minus'}")

    def main_sense(self, vector: FloatPoint) -> str:
        """Say which way the larger component of a vector points."""
        x, y = vector
        return self.sense("x", x) if abs(x) > abs(y) else self.sense("y", y)

    def direction(self, vector: FloatPoint) -> str:
        """Say which way a vector points, with its angle if it is inclined."""
        x, y = vector
        if abs(x) < 1e-9 * abs(y) or abs(y) < 1e-9 * abs(x):
            return self.main_sense(vector)
        angle = self.degrees(slope_in_degrees(x, y))
        return self.say("figures.way.inclined", x=self.sense("x", x), y=self.sense("y", y), angle=angle)


@lru_cache(maxsize=1024)  # A course's lengths and loads are few, and each is written several times.
def _number(value: float, lang: str) -> str:
    is_round = abs(float(f"{value:.6g}") - value) <= 1e-9 * abs(value)
    return format_number(value, lang, 6 if is_round else 4)
