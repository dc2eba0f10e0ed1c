"""What a template writes for a section's actions and limits, as terms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.blocks import Heading, Step
from grader.methods.core.deferred import defer, print_with
from grader.methods.core.expressions import Term
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query, queries_in
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import resolved
from grader.methods.sections.handbook_beams import shorten_simple_beam
from grader.methods.statics.cuts import cuts
from grader.notation import Dimension, Tree
from grader.notation.dimension import NUMBER, STRESS
from grader.notation.tree import Binary, Call, Unary
from grader.structures import Field


class AllowableStresses(NamedTuple):
    """The largest stresses that the material may take. Both are positive."""

    tension: Term
    compression: Term


def write_beam_forces(working: WorkedSolution, problem: Problem, fields: Iterable[Field]) -> None:
    """Find by cuts the internal forces that these fields name, unless an earlier method has dealt with the beam."""
    if problem.frame_model is None or working.steps:
        return
    if not problem.frame.is_stable or problem.frame.analysis.degree:
        raise Unsuitable(Message("sections.needs_beam_method"))
    asked = list(problem.asked)
    for field in fields:
        for call in queries_in(problem.scope.parse(field.text())):
            if query := Query.of(call, problem.scope, problem.queries):
                asked.append(query)
    with suppress(Unsuitable):  # A truss's forces are then taken as data.
        cuts(working, replace(problem, asked=tuple(dict.fromkeys(asked))))
        shorten_simple_beam(working, problem, asked)


def as_written(working: WorkedSolution, problem: Problem, tree: Tree) -> Term:
    """Return an expression in the template's parameters, and in the steps that have answered its queries."""
    match tree:
        case Call("sin", (angle,)):
            return resolved("sin", angle_of(working, problem, angle))
        case Call("cos", (angle,)):
            return resolved("cos", angle_of(working, problem, angle))
        case Call("if", (condition, then, otherwise)):
            return as_written(working, problem, then if problem.scope.holds(condition, problem.queries) else otherwise)
        case Unary("-", operand):
            return -as_written(working, problem, operand)
        case Binary("*", left, right):
            return as_written(working, problem, left) * as_written(working, problem, right)
        case Binary("/", left, right):
            return as_written(working, problem, left) / as_written(working, problem, right)
    query = Query.of(tree, problem.scope, problem.queries)
    step = None if query is None else working.found(query)
    return step or problem.term_of(working, tree)


def angle_of(working: WorkedSolution, problem: Problem, tree: Tree) -> Term:
    """Return an angle in radians, although a bare number is written in degrees. One with no letter is given α."""
    if problem.scope.value(tree, problem.queries).nature != "bare":
        angle = as_written(working, problem, tree)
        if angle.step_ids():
            return angle
    radians = problem.scope.arithmetic.for_solver(problem.scope.angle(tree, problem.queries).number)
    return working.given("alpha", radians, NUMBER, unit="deg")


def show_conversions(working: WorkedSolution, units: Mapping[Dimension, str]) -> None:
    """Print this stage's data in the usual unit for their dimension, before their value in the file's units."""
    start = max(index for index, block in enumerate(working.blocks) if isinstance(block, Heading))
    data = [block for block in working.blocks[start:] if isinstance(block, Step) and block.role == "given"]

    def write(full: WorkedSolution) -> None:
        for datum in data:
            if datum.dimension in units:
                print_with(full, full.value_of(datum.id), unit=units[datum.dimension])

    defer(working, write)


def allowable_stresses(working: WorkedSolution, problem: Problem) -> AllowableStresses:
    """Return the option `allowable`, which gives one stress for tension and compression, or one for each."""

    def given(step_id: str, entry: Field) -> Term:
        value = problem.scope.number(entry, STRESS)
        if float(value) <= 0:
            raise entry.fault(Message("structures.not_positive"))
        if step_id in working.steps and not difference(working.values[step_id], value):
            return working.value_of(step_id)
        return working.given(step_id.replace("[σ]", "σ_adm"), value, STRESS, id=step_id, unit=problem.stress_unit)

    field = problem.options["allowable"]
    if not isinstance(field.value, Mapping):
        both = given("[σ]", field)
        return AllowableStresses(both, both)
    entries = field.keyed(AllowableStresses._fields, required=AllowableStresses._fields)
    return AllowableStresses(given("[σ]_t", entries["tension"]), given("[σ]_c", entries["compression"]))
