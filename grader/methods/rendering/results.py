"""A step's result with its unit, and again in the second unit that the step asks for."""

from __future__ import annotations

import math

from grader.methods.core.blocks import Step
from grader.methods.rendering.typesetting import figures_for
from grader.notation import Dimension, Tree, number_tree, parse_unit
from grader.notation.dimension import EXPANSION, LENGTH, MOMENT, NUMBER
from grader.structures import Units


def with_units(step: Step, value: float, units: Units) -> list[Tree]:
    """Return the forms in which a value in the file's `units` is printed, such as 0.012 m and then 12 mm."""
    if step.unit == "deg":
        return [number_tree(math.degrees(value), "°")]
    if not value:
        return [number_tree(value)]
    own_unit = "rad" if step.dimension == NUMBER and step.unit else _unit_of(step.dimension, units)
    in_own_unit = _quantity(step, value, own_unit)
    if not step.unit or step.unit == own_unit:
        return [in_own_unit]
    factor = units.size(step.dimension) / parse_unit(step.unit).factor
    converted = _quantity(step, value * float(factor), step.unit)
    if factor == 1:
        return [converted]
    # A datum is converted into the file's units, and a result out of them.
    return [converted, in_own_unit] if step.role == "given" else [in_own_unit, converted]


def _quantity(step: Step, value: float, unit: str) -> Tree:
    return number_tree(value, unit, figures_for(value, is_datum=step.role == "given"))


def _unit_of(dimension: Dimension, units: Units) -> str:
    """Return a unit that does not start with "1/", which would run into the number before it."""
    if dimension == NUMBER / MOMENT:
        return "rad" + units.text(dimension).removeprefix("1")
    if dimension == NUMBER / LENGTH:
        return f"{units.length}^-1"
    if dimension == EXPANSION:
        return "K^-1"
    if dimension == NUMBER / LENGTH**2:
        return f"{units.length}^-2"
    return units.text(dimension)
