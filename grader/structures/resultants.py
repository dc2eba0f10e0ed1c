"""The size and the direction of the whole force that a support exerts."""

from __future__ import annotations

from grader.mechanics import Solution
from grader.mechanics.arithmetic import sign, sqrt
from grader.messages import GraderError, Message
from grader.notation.dimension import FORCE, NUMBER
from grader.structures.values import Arithmetic, Value, bare


def resultant(kind: str, node: str, solution: Solution, arithmetic: Arithmetic) -> Value:
    """Answer R, the size; R_angle, from x and in (−π, π]; or R_slope, the acute angle with the horizontal."""
    x, y = solution.reaction(node, "x"), solution.reaction(node, "y")
    if kind == "R":
        z = solution.reaction(node, "z")
        return Value(sqrt(x * x + y * y + z * z), FORCE)
    if not x and not y:
        raise GraderError(Message("rigid.no_direction", node=node))
    slope = arithmetic.pi / 2
    if x:
        tangent = y / x
        slope = arithmetic.for_solver(arithmetic.function("atan", bare(tangent * sign(tangent))).number)
    if kind == "R_slope":
        return Value(slope, NUMBER, "angle")
    angle = arithmetic.pi - slope if sign(x) < 0 else slope
    return Value(-angle if sign(y) < 0 else angle, NUMBER, "angle")
