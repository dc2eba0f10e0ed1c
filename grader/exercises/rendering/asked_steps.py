"""The last steps of a solution, which work out an author's own expressions from the methods' results."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from grader.exercises.variants.question import Question
from grader.exercises.variants.solution_coverage import compared_sides, has_step, reaches_queries
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.key_signs import sign_of
from grader.exercises.variants.workings.writing import expressions_of
from grader.messages import GraderError, Message, in_language
from grader.methods.core.blocks import Heading, Step, Table
from grader.methods.core.conversion import Converter, has_pi_or_root
from grader.methods.core.deferred import in_full, print_without_symbol
from grader.methods.core.expressions import StepValue, Term
from grader.methods.core.query import queries_in
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.virtual_work.integral.product_table import renumber_integrals
from grader.notation import Tree
from grader.notation.greek import with_sign
from grader.notation.walk import symbols_in
from grader.structures import Units
from grader.structures.signatures import SECTION_QUERIES, STRESS_QUERIES, functions_in

_LAST_SYMBOL = re.compile(r"`([^\W\d][\w^']*)`\W*$")
_SYMBOL = re.compile(r"[^\W\d_](?:\d*|_\w+)")
_BEFORE_A_PLACE = {
    "at",
    "in",
    "on",
    "of",
    "to",
    "along",
    "about",
    "axis",
    "à",
    "en",
    "de",
    "sur",
    "selon",
    "axe",
    "point",
}


class OwnExpression(NamedTuple):
    """What a question asks, or one side of its condition, where no method has a step for the whole of it."""

    question: Question
    tree: Tree
    sign: int  # This factor turns it from the solver's sign into the course's.


def own_expressions(solved: SolvedProblem, questions: Sequence[Question], signs: Signs) -> Iterator[OwnExpression]:
    """Yield each expression that needs a step, and whose queries the methods have all worked out."""
    seen: set[Tree] = set()
    for question in questions:
        for text in expressions_of([question]):
            whole = solved.scope.parse(text)
            for tree in compared_sides(whole):
                is_of_data = tree is whole and symbols_in(tree) and not any(queries_in(tree))
                if tree not in seen and (is_of_data or reaches_queries(solved, tree)) and not has_step(solved, tree):
                    seen.add(tree)
                    with suppress(GraderError):  # A condition may compare words, which have no steps.
                        yield OwnExpression(question, tree, sign_of(solved, tree, signs))


def with_own_steps(
    solved: SolvedProblem, expressions: Sequence[OwnExpression], lang: str, conclusions: Sequence[str] = ()
) -> tuple[WorkedSolution, dict[str, str]]:
    """Return the solution to print, with a step for each expression, and the id of that step by its question."""
    working = in_full(solved.working)
    _show_asked_steps(solved, working)
    if not solved.problem.asks_steps:  # A label may name a step by its number.
        renumber_integrals(working)

    def step_for(tree: Tree) -> Term | None:
        step_id = solved.step_for(tree)
        return working.value_of(step_id) if step_id in working.steps else solved.problem.given_for(working, tree)

    def may_hold_steps(tree: Tree) -> bool:
        return bool(symbols_in(tree)) or any(queries_in(tree)) or has_pi_or_root(tree)

    converter = Converter(solved.scope, solved.queries, step_for, may_hold_steps)
    step_ids = {}
    if expressions or conclusions:
        working.heading(Message("exercises.asked_results"), _units_of_stage(solved, working, expressions))
    for question, tree, sign in expressions:
        label, value = in_language(question.labels, lang), solved.evaluate(tree)
        symbol = _symbol_of(solved, question, label)
        if not question.form.get("options"):  # A choice is named in its conclusion.
            working.note(label)
        step = working.step(
            symbol or question.id.replace("-", "_"),
            sign * converter.term_of(tree),
            value.dimension,
            unit=_unit_of(question, is_angle=value.nature == "angle"),
        )
        step_ids[question.id] = step.id
        if symbol is None:
            print_without_symbol(working, step)
    for conclusion in conclusions:
        working.note(conclusion)
    return working, step_ids


def _symbol_of(solved: SolvedProblem, question: Question, label: str) -> str | None:
    """Return the symbol that ends a label, or else the question's id if it reads as a symbol."""
    if marked := _LAST_SYMBOL.search(label):
        return marked[1]
    *_, before, last = ["", "", *label.rstrip(" .").split()]
    is_a_place = before.lower() in _BEFORE_A_PLACE or (solved.frame is not None and last in solved.frame.stated.nodes)
    if _SYMBOL.fullmatch(last) and not is_a_place:
        return last
    name = question.id.replace("-", "_")
    first, bar, rest = name.partition("_")
    return name if _SYMBOL.fullmatch(with_sign(first) + bar + rest) else None


def _units_of_stage(
    solved: SolvedProblem, working: WorkedSolution, expressions: Sequence[OwnExpression]
) -> Units | None:
    """Return the units in which the section or the plane stress was worked, if the expressions rest on it."""
    functions = {function for each in expressions for function in functions_in(each.tree)}
    if solved.plane_stress is not None and (solved.frame is None or not functions.isdisjoint(STRESS_QUERIES)):
        return next((block.units for block in working.blocks if isinstance(block, Heading) and block.units), None)
    return None if functions.isdisjoint(SECTION_QUERIES) else solved.problem.section_units


def _show_asked_steps(solved: SolvedProblem, working: WorkedSolution) -> None:
    """Give its own line to each step that is asked by name, if its method would leave it out."""
    calls = [call for text in solved.spec.asks for call in queries_in(solved.scope.parse(text))]
    hidden = {solved.step_id(call) for call in calls if call.function == "step"}
    for block in working.blocks:
        if isinstance(block, Table):
            hidden -= {cell.id for row in block.rows for cell in row if isinstance(cell, StepValue)}
    for index, block in enumerate(working.blocks):
        if isinstance(block, Step) and block.id in hidden and block.role == "quiet":
            is_derived_later = working.steps[block.id].term is None
            if not is_derived_later:
                working.blocks[index] = block._replace(role="shown")


def _unit_of(question: Question, *, is_angle: bool) -> str | None:
    """Return the unit in which the answer is shown."""
    unit: str | None = question.form.get("unit") or question.form.get("shown_in")
    if is_angle:
        return "deg" if unit in ("deg", "°") else "rad"
    return unit
