"""The angle of a line, such as a principal direction. An answer that is a half-turn away names the same line."""

from __future__ import annotations

import math
from dataclasses import replace

from grader.exercises.kinds.quantity.key import QuantityKey
from grader.exercises.reasoning.findings import USUAL_FIGURES
from grader.exercises.templates.params import Rejected
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.messages import Message
from grader.methods.core.query import queries_in
from grader.notation import Quantity, QuantityReading, Tree, parse_unit
from grader.notation.tree import Binary, Call, Unary
from grader.notation.units.quantity import size_of

_OF_LINES = ("principal_angle", "stress_angle", "neutral_angle")
_MOST_HALF_TURNS = 2  # Further off, it is more likely a number of degrees that lacks its unit.
_NEAR = math.pi / 4  # An answer is turned only to come this near, so that the perpendicular stays as it was written.


def is_direction(solved: SolvedProblem, tree: Tree) -> bool:
    """Say whether an expression is the angle of a line, or that angle turned by another, as `… + 45 deg` is."""
    match tree:
        case Call("step", _):
            step = solved.working.steps[solved.step_id(tree)]
            return step.kind in _OF_LINES
        case Call("if", (_, then, otherwise)):
            return is_direction(solved, then) and is_direction(solved, otherwise)
        case Call(function, _):
            return function in _OF_LINES
        case Unary("-", operand):
            return is_direction(solved, operand)
        case Binary("+" | "-", left, right):
            return is_direction(solved, left) != is_direction(solved, right)
    return False


def require_one_direction(solved: SolvedProblem, tree: Tree) -> None:
    """Draw other values if a principal direction is asked of a stress in which every direction is principal."""
    model = solved.plane_stress
    is_isotropic = model is not None and model.stress.is_isotropic
    if is_isotropic and any(solved.meant(call).function == "stress_angle" for call in queries_in(tree)):
        raise Rejected(Message("mohr_circle.every_direction"))


def turned_toward(key: QuantityKey, reading: QuantityReading) -> QuantityReading:
    """Return the reading of a direction, less the half-turns that part it from the key. Any other is unchanged."""
    if not key.is_direction:
        return reading
    gap = float(reading.value.value) - key.in_si
    half_turns = round(gap / math.pi)
    if not 0 < abs(half_turns) <= _MOST_HALF_TURNS or abs(gap - half_turns * math.pi) > _NEAR:
        return reading
    error = gap - half_turns * math.pi
    # Three figures of 196.4° are coarser than those of 16.4°, so the key turned and rounded to three is the key.
    size = float(size_of(parse_unit(reading.unit)))
    turned_key = (key.in_si + half_turns * math.pi) / size
    if math.isclose(float(reading.value.value) / size, float(f"{turned_key:.{USUAL_FIGURES}g}")):
        error = 0.0
    return replace(reading, value=Quantity(key.in_si + error, reading.value.dimension))
