"""Presents a share by Vereshchagin's rule: each area of one diagram, times the other's ordinate under its centroid."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from grader.figures import Area, Figure, draw_areas
from grader.messages import Message
from grader.methods.core.deferred import defer, print_formula, print_with
from grader.methods.core.expressions import ZERO, StepValue, Term, measure, term, total
from grader.methods.core.problem import Problem
from grader.methods.core.signs import Signs
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.virtual_work.asked_movements import AskedMovement
from grader.methods.virtual_work.integral.by_table import DiagramProduct, by_table
from grader.methods.virtual_work.integral.ordinates import unit_ordinate
from grader.methods.virtual_work.integral.shapes import PARABOLA, RECTANGLE, RISING, ScaledShape, Shape, coefficient
from grader.notation.dimension import LENGTH, MOMENT

_AREA_COUNT: Stage[int] = Stage()


def show_areas(
    working: WorkedSolution, problem: Problem, movement: AskedMovement, products: Sequence[DiagramProduct]
) -> None:
    """Add a figure for each product of moments, numbered as `by_areas` will then number its steps."""
    first_number = (working.stages.get(_AREA_COUNT) or 0) + 1
    for product in products:
        if product.share.kind == "M":
            working.figure(partial(_draw_product, working, problem, movement, product, first_number))
            first_number += len(product.first)


def _draw_product(
    working: WorkedSolution,
    problem: Problem,
    movement: AskedMovement,
    product: DiagramProduct,
    first_number: int,
    lang: str,
    signs: Signs,
) -> Figure:
    areas = []
    for number, (shape, height) in enumerate(product.first, first_number):
        curve = tuple(working.float_value(height) * each for each in shape.curve)
        areas.append(Area(number, curve, float(shape.centroid)))
    at_start = sum(working.float_value(height) * shape.curve[0] for shape, height in product.second)
    at_end = sum(working.float_value(height) * sum(shape.curve) for shape, height in product.second)
    extent = product.share.segment.extent(problem)
    title = extent if isinstance(extent, str) else extent.text(lang)
    is_below = signs.moment_side == "tension"
    m = movement.moment_in_figures
    return draw_areas(title, areas, (at_start, at_end), lang, problem.units, positive_below=is_below, symbol=m)


def by_areas(working: WorkedSolution, problem: Problem, movement: AskedMovement, product: DiagramProduct) -> Term:
    """Write each area and ordinate of a product of moments, and return the share. The second diagram is straight."""
    if product.share.kind != "M":
        return by_table(product)
    member, segment = product.member, product.share.segment
    integral = ZERO
    for shape, height in product.first:
        number = working.stages.set(_AREA_COUNT, (working.stages.get(_AREA_COUNT) or 0) + 1)
        ordinate = _ordinate_under_centroid(product.second, shape)
        area = term(shape.area) * measure(segment.length) * height
        is_half_parabola = shape.degree == 2 and shape != PARABOLA
        code = "displacements.shape_with_vertex_on" if is_half_parabola else "displacements.shape_on"
        remark = Message(code, shape=shape.words, member=member)
        S = working.step(f"S_{number}", area, MOMENT * LENGTH, remark=remark)
        m = working.step(f"m_{number}", ordinate, movement.dimension)
        defer(working, partial(_print_as_interpolation, problem, movement, product, shape, m, number))
        integral += S * m
    return integral / product.stiffness


def _ordinate_under_centroid(straight: Sequence[ScaledShape], shape: Shape) -> Term:
    return total(coefficient(shape, each.shape) / shape.area * each.height for each in straight)


def unit_shapes(
    full: WorkedSolution,
    problem: Problem,
    movement: AskedMovement,
    product: DiagramProduct,
    cuts: Sequence[MemberCut] = (),
) -> list[ScaledShape]:
    """Return the shapes of the diagram of m, with a deferred step for each height. New ones come from the `cuts`."""
    segment, unit = product.share.segment, product.share.second.solution
    shapes = []
    for shape, _ in product.second:
        s = segment.end if shape == RISING else segment.start
        if shape == RECTANGLE:  # One ordinate serves wherever m stays level.
            s = unit.diagram("M", segment.member).piece_after(segment.middle).start
        shapes.append(ScaledShape(shape, unit_ordinate(full, problem, movement, unit, segment, s, cuts)))
    return shapes


def _print_as_interpolation(
    problem: Problem,
    movement: AskedMovement,
    product: DiagramProduct,
    shape: Shape,
    ordinate: StepValue,
    number: int,
    full: WorkedSolution,
) -> None:
    """Print an ordinate from the end values of its straight diagram, and say where its centroid is."""
    length = problem.length_words(product.share.segment.length)
    place = {"fraction": str(shape.centroid), "length": length, "node": problem.structure.members[product.member].start}
    remark = Message("displacements.at_centroid", centroid=f"G_{number}", **place)
    print_with(full, ordinate, f"m{movement.primes}_G{number}", remark)
    print_formula(full, ordinate, _ordinate_under_centroid(unit_shapes(full, problem, movement, product), shape))
