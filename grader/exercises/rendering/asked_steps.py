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
from grader.methods.core.blocks import Step, Table
from grader.methods.core.conversion import Converter, has_pi_or_root
from grader.methods.core.deferred import in_full
from grader.methods.core.expressions import StepValue, Term
from grader.methods.core.query import queries_in
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import Tree
from grader.notation.walk import symbols_in
from grader.structures.signatures import SECTION_QUERIES, functions_in

_LAST_SYMBOL = re.compile(r"`([^\W\d][\w^']*)`\W*$")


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

    def step_for(tree: Tree) -> Term | None:
        step_id = solved.step_for(tree)
        return working.value_of(step_id) if step_id in working.steps else solved.problem.given_for(working, tree)

    def may_hold_steps(tree: Tree) -> bool:
        return bool(symbols_in(tree)) or any(queries_in(tree)) or has_pi_or_root(tree)

    converter = Converter(solved.scope, solved.queries, step_for, may_hold_steps)
    step_ids = {}
    if expressions or conclusions:
        is_of_section = any(not functions_in(each.tree).isdisjoint(SECTION_QUERIES) for each in expressions)
        working.heading(Message("exercises.asked_results"), solved.problem.section_units if is_of_section else None)
    for question, tree, sign in expressions:
        label, value = in_language(question.labels, lang), solved.evaluate(tree)
        symbol = _LAST_SYMBOL.search(label)
        if not question.form.get("options"):  # A choice is named in its conclusion.
            working.note(label)
        step = working.step(
            symbol[1] if symbol else question.id.replace("-", "_"),
            sign * converter.term_of(tree),
            value.dimension,
            unit=_unit_of(question, is_angle=value.nature == "angle"),
        )
        step_ids[question.id] = step.id
    for conclusion in conclusions:
        working.note(conclusion)
    return working, step_ids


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
