"""The kern: where an axial force may act and leave the whole section stressed the same way."""

from __future__ import annotations

import cmath
import math
from collections.abc import Mapping
from functools import partial

from grader.figures import DimensionLine, Figure, draw_section
from grader.mechanics import Composed, Num, Polygon, Ring
from grader.mechanics.arithmetic import difference, direction, pi_like
from grader.mechanics.sections.outline import edges
from grader.messages import Message
from grader.methods.core.blocks import Words
from grader.methods.core.deferred import defer, leave_unprinted
from grader.methods.core.expressions import ZERO, StepValue, Term, term
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.scalars import rounded, sense_of
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.axes import OTHER_AXIS
from grader.methods.sections.drawings import size_label, sizes_of
from grader.methods.sections.properties import WorkedProperties, model_of, properties
from grader.notation.dimension import LENGTH

_ALONG_AXES: dict[float, Message] = {
    0: Message("sections.kern_right"),
    90: Message("sections.kern_above"),
    180: Message("sections.kern_left"),
    270: Message("sections.kern_below"),
}


def kern(working: WorkedSolution, problem: Problem) -> None:
    """Write how far the kern reaches in each direction that is asked, and then its whole outline."""
    found = properties(working, problem, ("iz", "iy"))
    found.require_principal_axes()
    working.heading(Message("sections.kern"), problem.section_units)
    working.note(Message("sections.kern_intro"))
    asked = [query for query in problem.asked if query.function == "kern"]
    queries = asked or [Query("kern", 90 * working.one)]
    reaches = {
        _direction(query): _write_reach(working, found, query, number) for number, query in enumerate(queries, 1)
    }
    defer(working, partial(_write_outline, problem=problem, found=found, reaches=reaches))


def _direction(query: Query) -> float:
    (degrees,) = query.numbers
    return round(float(degrees), 9) % 360


def _write_outline(
    full: WorkedSolution, problem: Problem, found: WorkedProperties, reaches: Mapping[float, StepValue]
) -> None:
    """Complete the kern from its reaches, which go by their direction in degrees, and draw it."""
    section, scale = found.section, found.scale
    rows = []
    words = "sections.kern_round" if section.as_ring() else "composed.kern_curved"
    if isinstance(section, Polygon) or (isinstance(section, Composed) and not section.is_rounded):
        rows, words = _further_corners(full, found, section, reaches), "sections.kern_diamond"

    def draw(lang: str, _: Signs) -> Figure:
        drawn = scale.section(section)
        if rows:
            return draw_section(drawn, lang, scale.units, show=("centroid", "kern", "hull"))
        zc, yc = scale.point(section.centroid)
        dimensions = sizes_of(section, scale)
        for degrees, reach in reaches.items():
            if degrees in _ALONG_AXES:
                offset = cmath.rect(full.float_value(reach) * scale.factor, math.radians(degrees))
                dimensions.append(
                    DimensionLine(
                        (zc, yc),
                        (zc + offset.real, yc + offset.imag),
                        f"{reach.symbol} = {size_label(full.value(reach))}",
                    )
                )
        return draw_section(drawn, lang, scale.units, show=("centroid", "dimensions", "kern"), dimensions=dimensions)

    if rows:
        full.note(Message("sections.kern_corners"))
        full.figure(draw)
        full.note(Message("sections.kern_intercepts"))
        headings = [f"`{symbol}`" for symbol in ("z_a", "y_a", "z_b", "y_b", "z_0", "y_0", "z_P", "y_P")]
        full.table([Message("sections.side"), *headings], rows, Message("sections.from_centroid", unit=scale.unit))
        return
    full.note(Message(words))
    full.figure(draw)
    needs_y = model_of(problem).stress.My or any(query.function in ("Iy", "iy") for query in problem.asked)
    if isinstance(section, Ring) and not needs_y:  # A round section's kern is worked about Gz alone.
        for name in ("Iy", "iy"):
            leave_unprinted(full, found[name])


def _radius_squared(found: WorkedProperties, along: str) -> Term:
    """Return the square of the radius of gyration that goes with a coordinate: iy² with z, and iz² with y."""
    return found[f"i{OTHER_AXIS[along]}"] ** 2


def _write_reach(working: WorkedSolution, found: WorkedProperties, query: Query, number: int) -> StepValue:
    """The force moves off G until the stress vanishes at the farthest point on the other side."""
    (degrees,) = query.numbers
    unit = found.scale.unit
    cos, sin = direction(degrees * pi_like(working.one) / 180)
    if not isinstance(found.section, Ring):
        point = found.farthest(-cos / found.section.Iy, -sin / found.section.Iz)
    else:
        cos, sin = 0, 1  # Every direction is alike.
        point = {"y": found.from_centroid("y", -found.section.reach(0 * working.one, working.one))}
    if cos and sin:
        reach = -(1 / (point["z"] * cos / _radius_squared(found, "z") + point["y"] * sin / _radius_squared(found, "y")))
    else:
        axis = "y" if sin else "z"
        depth = -sense_of(cos + sin) * point[axis]
        v = working.step(f"v_{number}", depth, LENGTH, unit=unit, remark=Message("sections.far_fibre"))
        reach = _radius_squared(found, axis) / v
    remark = _direction_words(_direction(query))
    return working.step(f"e_{number}", reach, LENGTH, query=query, unit=unit, remark=remark)


def _direction_words(angle: float) -> Message:
    if angle in _ALONG_AXES:
        return _ALONG_AXES[angle]
    cos, sin = (rounded(function(math.radians(angle))) for function in (math.cos, math.sin))
    return Message("sections.kern_direction", angle=angle, cos=cos, sin=sin)


def _further_corners(
    working: WorkedSolution, found: WorkedProperties, section: Polygon | Composed, reaches: Mapping[float, StepValue]
) -> list[list[Words | Term]]:
    """Return a row for each side of the convex outline whose corner of the kern is not a reach, or its mirror image."""
    known = {
        ("y" if degrees % 180 else "z", rounded(working.float_value(reach), 9))
        for degrees, reach in reaches.items()
        if degrees in _ALONG_AXES
    }
    rows: list[list[Words | Term]] = []
    for number, ((z1, y1), (z2, y2)) in enumerate(edges(section.hull()), 1):
        cross = z1 * y2 - z2 * y1
        divisors: dict[str, Num] = {"z": difference(y2, y1), "y": difference(z1, z2)}
        intercepts: list[Words | Term] = []
        corner = []
        for axis, divisor in divisors.items():
            if divisor:
                intercept = term(cross / divisor)
                intercepts.append(intercept * found.scale.factor)
                corner.append(-(_radius_squared(found, axis) / intercept) * found.scale.factor)
            else:
                intercepts.append("∞")
                corner.append(ZERO)
        off_axes = [
            (axis, abs(working.float_value(each / found.scale.factor)))
            for axis, each in zip(divisors, corner, strict=True)
            if not each.is_zero
        ]
        if len(off_axes) == 1 and any((axis, rounded(size, 9)) in known for axis, size in off_axes):
            continue
        ends = [term(each) * found.scale.factor for each in (z1, y1, z2, y2)]
        rows.append([str(number), *ends, *intercepts, *corner])
    return rows
