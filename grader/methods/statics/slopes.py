"""Names the angle of each sloping member, so that its N, V and M are printed with sines and cosines."""

from __future__ import annotations

from collections.abc import Iterable
from math import isclose
from typing import NamedTuple

from grader.mechanics import LineLoad, Num, PointLoad
from grader.messages import Message
from grader.methods.core.blocks import Words
from grader.methods.core.expressions import Constant, Product, Term, call, measure, term
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import absolute
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import LENGTH, NUMBER


class Slope(NamedTuple):
    """An acute angle with the horizontal, and the members that have it."""

    number: int
    cos: Num
    sin: Num
    members: list[str]

    @property
    def step_id(self) -> str:
        return f"slope_{self.number}"

    @property
    def name(self) -> str:
        return f"α_{self.number}"


def slopes_of(problem: Problem) -> list[Slope]:
    """Return the distinct slopes of the members that are neither level nor upright."""
    slopes: list[Slope] = []
    for member, axis in problem.frame.axes.items():
        if axis.cos and axis.sin:
            same = next((slope for slope in slopes if isclose(float(slope.cos), abs(float(axis.cos)))), None)
            if same is None:
                slopes.append(Slope(len(slopes) + 1, absolute(axis.cos), absolute(axis.sin), [member]))
            else:
                same.members.append(member)
    return slopes


def write_slopes(problem: Problem, slopes: Iterable[Slope], working: WorkedSolution) -> None:
    """Write each angle and each sloping length, and a table of the factors that it brings into the formulas."""
    line_loads = [load for load in problem.basic_loads.values() if isinstance(load, LineLoad) and load.projected]
    rows: list[list[Words | Term]] = []
    for slope in slopes:
        length = problem.frame.axes[slope.members[0]].length
        tangent = term(length * slope.sin) / (length * slope.cos)
        remark = Message("trusses.slope_of", bars=slope.members)
        working.step(slope.name, call("atan", tangent), NUMBER, id=slope.step_id, unit="deg", remark=remark)
        for member in slope.members:
            _write_length(working, problem, member)
            _write_places_of_loads(working, problem, member, slope)
        factors = [slope.cos, slope.sin]
        if line_loads:
            factors += [slope.cos * slope.cos, slope.sin * slope.cos, slope.sin * slope.sin]
        rows.append([f"`{slope.name}`", *map(term, factors)])
    headings = ["", "cos", "sin"]
    if line_loads:
        headings += ["cos²", "sin × cos", "sin²"]
        working.note(Message("statics.projected_load"))
    working.table(headings, rows)


def _write_length(working: WorkedSolution, problem: Problem, member: str) -> None:
    axis = problem.frame.axes[member]
    run, rise = (measure(absolute(axis.length * each)) for each in (axis.cos, axis.sin))
    working.step(f"L_{member}", call("sqrt", run**2 + rise**2), LENGTH, id=f"sloping_length_{member}")


def _write_places_of_loads(working: WorkedSolution, problem: Problem, member: str, slope: Slope) -> None:
    """Write the x of each point load on a sloping member, since the figure may give only its level distance."""
    node = problem.structure.members[member].start
    for index, load in problem.basic_loads.items():
        if isinstance(load, PointLoad) and load.member == member and not problem.node_at(member, load.at):
            place = measure(load.at * slope.cos) / call("cos", working.value_of(slope.step_id))
            remark = Message("statics.load_along", member=member, node=node)
            working.step("x_P", place, LENGTH, id=f"place_on_slope_{index}", remark=remark)


def with_named_angle(working: WorkedSolution, slope: Slope, made_of: Term) -> Term:
    """Return a term in which each factor that is the slope's sine, cosine or a product of them is written so."""
    if isclose(float(slope.cos), float(slope.sin)):
        return made_of  # At 45°, a factor's value does not tell a sine from a cosine.
    angle = working.value_of(slope.step_id)
    cos, sin = call("cos", angle), call("sin", angle)
    c, s = float(slope.cos), float(slope.sin)
    forms = [(c, cos), (s, sin), (c * c, cos**2), (s * c, sin * cos), (s * s, sin**2)]

    def named(factor: Term) -> Term:
        if isinstance(factor, Constant) and not factor.is_measure and factor.what is None:
            return next((form for value, form in forms if isclose(value, float(factor.number))), factor)
        return factor.substituted(in_product)

    def in_product(part: Term) -> Term | None:
        if not isinstance(part, Product):
            return None
        left, right = named(part.left), named(part.right)
        # The angle comes last: x cos α, and not cos α x.
        return (
            Product(right, left) if isinstance(part.left, Constant) and left is not part.left else Product(left, right)
        )

    return made_of.substituted(in_product)
