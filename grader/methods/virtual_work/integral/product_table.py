"""Prints several integrals as one table, with a row for each product of two shapes, and then a short sum for each."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby

from grader.mechanics import Exact
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.blocks import Arithmetic, Cell, SetUp, Step, Table, Words
from grader.methods.core.condensing import share_lines
from grader.methods.core.deferred import defer, leave_unprinted, print_as, print_with
from grader.methods.core.expressions import ZERO, StepValue, Term, term, total
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.virtual_work.integral.at_supports import spring_work
from grader.methods.virtual_work.integral.by_table import DiagramProduct, diagram_products, entries_with_shapes
from grader.methods.virtual_work.integral.segments import SYMBOLS
from grader.methods.virtual_work.integral.shapes import FALLING, RISING, Shape
from grader.methods.virtual_work.integral.shares import Shares

_HEADINGS = ("integral", "segment", "first_diagram", "second_diagram", "product", "value")


def tabulate_products(working: WorkedSolution, problem: Problem, integrals: Mapping[StepValue, Shares]) -> None:
    """Put a table before these steps, which `integral_by_table` has given. A truss has its table of bars instead."""
    if not is_truss(problem.structure):
        defer(working, partial(_write_table, problem, integrals))


def renumber_integrals(full: WorkedSolution) -> None:
    """Number from 1 the integrals that keep a line of their own, since a table has taken the place of the others."""
    integrals = [step for step in full.steps.values() if step.id.startswith("J_") and step.id[2:].isdigit()]
    printed = [step for step in integrals if step.role != "quiet"]
    if len(printed) < len(integrals):
        for number, step in enumerate(printed, 1):
            print_with(full, full.value_of(step.id), f"J_{number}")


def _write_table(problem: Problem, integrals: Mapping[StepValue, Shares], full: WorkedSolution) -> None:
    rows = []
    for step, shares in integrals.items():
        products = list(diagram_products(full, problem, shares))
        rows += _rows(problem, step, products)
        for step_id in (full.steps[step.id].term or ZERO).step_ids():
            if step_id.startswith("J_"):
                leave_unprinted(full, full.value_of(step_id))
        print_as(full, step, _sum_of_rows(full, products, spring_work(full, problem, shares)))
    if rows:
        ids = {step.id for step in integrals}
        place = next(index for index, block in enumerate(full.blocks) if isinstance(block, Step) and block.id in ids)
        headings = [Message(f"displacements.column_{name}") for name in _HEADINGS]
        full.blocks.insert(place, Table(headings, rows, None))
        share_lines(full, place)


def _rows(problem: Problem, step: StepValue, products: Sequence[DiagramProduct]) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for product in products:
        where = product.share.segment.extent(problem)
        if product.share.kind != "M":
            where = Message("displacements.force_on", where=where, force=SYMBOLS[product.share.kind])
        for first, second, entry in entries_with_shapes(product):
            name = "" if rows else f"`{step.symbol}`"
            rows.append([name, where, _shape_words(first), _shape_words(second), Arithmetic(entry), entry])
    return rows


def _shape_words(shapes: Sequence[Shape]) -> Words:
    if list(shapes) == [FALLING, RISING]:
        return Message("displacements.shape_trapezoid")
    words = shapes[0].words_with_peak
    for shape in shapes[1:]:
        words = Message("displacements.shapes_added", first=words, second=shape.words_with_peak)
    return words


def _sum_of_rows(full: WorkedSolution, products: Sequence[DiagramProduct], in_springs: Term) -> SetUp:
    """Add the values of the rows, over each stiffness. The table is in numbers, so letters get whole products."""
    of_products = of_values = ZERO
    for _, group in groupby(products, key=lambda product: full.float_value(product.stiffness)):
        alike = list(group)
        entries = [entry.term for product in alike for entry in entries_with_shapes(product)]
        of_products += 1 / alike[0].stiffness * total(entries)
        of_values += total(term(full.value(entry)) for entry in entries) / alike[0].stiffness
    return SetUp((of_products if isinstance(full.one, Exact) else of_values) + in_springs, of_values + in_springs)
