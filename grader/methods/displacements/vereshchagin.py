"""Mohr's integral without integrating: an area times the ordinate under its centroid, or the table's entry."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from functools import partial

from grader.figures import unit_of
from grader.mechanics import Solution
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.blocks import SetUp, Step, Words
from grader.methods.core.deferred import defer, print_as
from grader.methods.core.expressions import StepValue, Term, term, total
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacements.mohr import under_strains_alone, write_unit_state
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.virtual_work.asked_movements import AskedMovement, asked_movements
from grader.methods.virtual_work.determinate import by_statics, require_determinate
from grader.methods.virtual_work.diagrams import show_deflection, show_real_moments
from grader.methods.virtual_work.integral.by_areas import by_areas, show_areas, unit_shapes
from grader.methods.virtual_work.integral.by_table import DiagramProduct, by_table, diagram_products
from grader.methods.virtual_work.integral.internal_forces import InternalForces
from grader.methods.virtual_work.integral.ordinates import (
    place_of_peak,
    write_asked_sections,
    write_ordinate,
    write_other_moments,
    write_peak,
)
from grader.methods.virtual_work.integral.segments import Segment, beam_segments
from grader.methods.virtual_work.integral.shapes import PARABOLA, ScaledShape, coefficient
from grader.methods.virtual_work.integral.shares import split_into_shares
from grader.methods.virtual_work.load_cases import formula_on
from grader.methods.virtual_work.movement_stage import write_movement_from_diagrams
from grader.methods.virtual_work.real_forces import write_reactions_and_cut
from grader.notation import format_unit
from grader.notation.dimension import MOMENT, RIGIDITY

OPTIONS = ("by",)

_RISES: Stage[dict[tuple[str, float, float], Term]] = Stage()  # They are kept by member, start and end.


def vereshchagin(working: WorkedSolution, problem: Problem) -> None:
    """Find each movement that is asked by areas and ordinates, or with `by: table` from the table of products."""
    movements = asked_movements(problem)
    require_determinate(problem)
    if problem.has_only_strains:
        under_strains_alone(working, problem, movements)
        return
    uses_table = "by" in problem.options and problem.options["by"].word(("areas", "table")) == "table"
    solution = by_statics(problem, problem.frame.loads)
    unit_solutions = [by_statics(problem, [movement.unit_load(problem)]) for movement in movements]
    if is_truss(problem.structure) or any(case.grid is not None for case in (solution, *unit_solutions)):
        raise Unsuitable(Message("displacements.plane_bending_only"))

    cuts = write_reactions_and_cut(working, problem, solution)
    working.heading(Message("displacements.diagram"))
    working.note(Message("displacements.diagram_intro"))
    real = InternalForces(solution, write_ordinate=partial(write_ordinate, working, problem, solution, cuts))
    integrals = [split_into_shares(problem, real, InternalForces(unit)) for unit in unit_solutions]
    # The ordinates that all the integrals need are written here, with the real diagram.
    all_products = []
    for shares in integrals:
        all_products.append([_with_rise_as_step(working, each) for each in diagram_products(working, problem, shares)])
    write_asked_sections(working, problem, solution, cuts)
    defer(working, partial(_complete_diagram, problem, solution, cuts))
    show_real_moments(working, problem, solution)

    for movement, shares, products in zip(movements, integrals, all_products, strict=True):
        write_ordinates = partial(_write_unit_ordinates, problem, movement, products)
        write_unit_state(working, problem, movement, shares.second.solution, write_ordinates=write_ordinates)
        present: Callable[[DiagramProduct], Term]
        if uses_table:
            working.heading(Message("displacements.table", symbol=movement.symbol))
            code = "displacements.likewise" if movement.primes else "displacements.table_intro"
            working.note(Message(code, symbol=movement.along_symbol()))
            _show_entries(working, problem, movement, products)
            present = by_table
        else:
            working.heading(Message("displacements.areas", symbol=movement.symbol))
            code = "displacements.likewise" if movement.primes else "displacements.areas_intro"
            working.note(Message(code, symbol=movement.along_symbol()))
            show_areas(working, problem, movement, products)
            present = partial(by_areas, working, problem, movement)
        if not movement.primes:
            defer(working, _list_stiffnesses_here)
        parts = write_movement_from_diagrams(working, problem, movement, shares, products, present)
        if uses_table:
            for member, step in parts:
                assert isinstance(step, StepValue)
                defer(working, partial(_print_from_table, step, [each for each in products if each.member == member]))
    show_deflection(working, problem)


def _complete_diagram(problem: Problem, real: Solution, cuts: Sequence[MemberCut], full: WorkedSolution) -> None:
    """Work out the other values that the diagram of M shows."""
    segments = beam_segments(problem, [real])
    write_other_moments(problem, real, cuts, segments, full)
    forces = InternalForces(real)
    for segment in segments:
        if (place := place_of_peak(real, segment)) is not None:
            full.note(segment.words(problem))
            full.function("M(x)", formula_on(segment, "M", cuts, forces), forces.in_numbers(segment, "M").in_x(), "M")
            write_peak(full, real, segment, place)


def _write_unit_ordinates(
    problem: Problem,
    movement: AskedMovement,
    products: Sequence[DiagramProduct],
    full: WorkedSolution,
    cuts: Sequence[MemberCut],
) -> None:
    in_bending = [product for product in products if product.share.kind == "M"]
    if in_bending and cuts:
        full.note(Message("displacements.unit_ordinates"))
    for product in in_bending:
        unit_shapes(full, problem, movement, product, cuts)


def _list_stiffnesses_here(full: WorkedSolution) -> None:
    """Move the bending stiffnesses among the data to this stage, which is the first to use them."""
    full.blocks.sort(
        key=lambda block: isinstance(block, Step) and block.role == "given" and block.dimension == RIGIDITY
    )


def _with_rise_as_step(working: WorkedSolution, product: DiagramProduct) -> DiagramProduct:
    """Return the product with a step for the rise of a parabola that stands on a chord."""
    if product.share.kind != "M" or len(product.first) == 1:
        return product
    shapes = []
    for shape, height in product.first:
        if shape == PARABOLA:
            height = _write_rise(working, product.share.segment, height)
        shapes.append(ScaledShape(shape, height))
    return product._replace(first=shapes)


def _write_rise(working: WorkedSolution, segment: Segment, rise: Term) -> Term:
    """Write a parabola's rise as qL²/8, once for each segment."""
    rises = working.stages.once(_RISES, dict)
    key = segment.member, float(segment.start), float(segment.end)
    if key not in rises:
        q = term(8 * working.value(rise) / segment.length**2)
        remark = Message("displacements.rise", member=segment.member)
        rises[key] = working.step(f"f_{len(rises) + 1}", q * term(segment.length) ** 2 / 8, MOMENT, remark=remark)
    return rises[key]


def _entry(product: DiagramProduct, real: ScaledShape, unit: ScaledShape) -> Term:
    """Return k·L·y_M·y_m for one shape of each diagram."""
    return term(coefficient(real.shape, unit.shape)) * product.share.segment.length * real.height * unit.height


def _show_entries(
    working: WorkedSolution, problem: Problem, movement: AskedMovement, products: Sequence[DiagramProduct]
) -> None:
    rows: list[list[Words | Term]] = []
    for product in products:
        if product.share.kind != "M":
            continue
        segment = product.share.segment
        for real, unit in itertools.product(product.first, product.second):
            row: list[Words | Term] = [segment.extent(problem), term(segment.length)]
            row += [real.shape.words_with_peak, real.height, unit.shape.words_with_peak, unit.height]
            rows.append([*row, str(coefficient(real.shape, unit.shape)), _entry(product, real, unit)])
    units = problem.units
    headings: list[Words] = [Message("displacements.column_segment"), f"`L` ({units.length})"]
    headings += ["`M`", f"`y_M` ({unit_of(units, 'moment')})", f"`m{movement.primes}`"]
    headings.append("`y_m`" if movement.is_rotation else f"`y_m` ({units.length})")
    working.table([*headings, "`k`", f"`k·L·y_M·y_m` ({format_unit(units.text(RIGIDITY * movement.dimension))})"], rows)


def _print_from_table(step: StepValue, products: Sequence[DiagramProduct], full: WorkedSolution) -> None:
    """Print a member's part as the sum of its rows in the table, over its stiffness."""
    if any(product.share.kind != "M" for product in products):
        return
    rows = []
    for product in products:
        for real, unit in itertools.product(product.first, product.second):
            rows.append(term(full.value(_entry(product, real, unit))))
    part = total(rows) / products[0].stiffness
    print_as(full, step, SetUp(part, part))
