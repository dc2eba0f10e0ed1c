"""Writes out the comparisons in a condition with their values, as in `e` = 4 cm < `r` = 6.5 cm."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from grader.exercises.variants.solution_coverage import reaches_queries
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.key_signs import sign_of
from grader.messages import GraderError, Message
from grader.methods.core.query import queries_in
from grader.methods.core.signs import Signs
from grader.methods.sections.strength import checked_limits
from grader.methods.trusses.bars import bars_with_a_said_state
from grader.notation import Tree, format_quantity, parse_unit
from grader.notation.dimension import NUMBER, STRESS
from grader.notation.tree import Binary, Call, Number, Symbol, Unary

# Stability has no value, and a few ordinates only tell the options apart: the reason is the whole line.
_NO_REASONS = ("stable", "influence")
_SIGNS = {1: ">", 0: "=", -1: "<"}


def comparisons_in_words(solved: SolvedProblem, condition: Tree, signs: Signs, lang: str) -> list[str]:
    """Return each comparison of results that the solution has worked out, as it turns out and in the course's signs."""
    found = []
    for sides in _compared(condition):
        results = [side for side in sides if any(queries_in(side))]
        functions = {call.function for side in results for call in queries_in(side)}
        if results and functions.isdisjoint(_NO_REASONS) and all(reaches_queries(solved, side) for side in results):
            with suppress(GraderError):  # Words have no values to show.
                found.append(_in_words(solved, sides, sign_of(solved, results[0], signs), lang))
    stability = [call for call in queries_in(condition) if call.function == "stable"]
    if found and stability and solved.evaluate(stability[0]).number:  # A count alone proves nothing.
        found.insert(0, Message("trusses.because_stable").text(lang))
    return found


def _compared(condition: Tree) -> Iterator[tuple[Tree, Tree]]:
    match condition:
        case Unary("not", operand):
            yield from _compared(operand)
        case Binary("and" | "or", left, right):
            yield from _compared(left)
            yield from _compared(right)
        case Binary("<" | "<=" | ">" | ">=" | "==" | "!=", left, right):
            yield left, right


def _in_words(solved: SolvedProblem, sides: tuple[Tree, Tree], sign: int, lang: str) -> str:
    values = [solved.evaluate(side) for side in sides]
    dimension = next((value.dimension for value in values if value.dimension != NUMBER), NUMBER)
    step_ids = [solved.step_for(side) for side in sides]
    steps = [solved.working.steps[step_id] if step_id else None for step_id in step_ids]
    units = solved.scope.units
    unit = next((step.unit for step in steps if step and step.unit), None)
    unit = unit or (solved.problem.stress_unit if dimension == STRESS else units.text(dimension))
    factor = float(units.size(dimension) / parse_unit(unit).factor) if unit else 1.0
    texts = []
    for side, value in zip(sides, values, strict=True):
        number = sign * float(value.number) * factor + 0.0
        symbol = _symbol(solved, side) if sign > 0 or solved.step_for(side) else None
        quantity = format_quantity(number, unit if number else "", lang, 4)
        texts.append(f"`{symbol}` = {quantity}" if symbol else quantity)
    holds = solved.scope.holds
    order = holds(Binary(">", *sides), solved.queries) - holds(Binary("<", *sides), solved.queries)
    return texts[0] if texts[0].endswith(f"= {texts[1]}") else f"{texts[0]} {_SIGNS[sign * order]} {texts[1]}"


def _symbol(solved: SolvedProblem, side: Tree) -> str | None:
    """Return a side of a comparison in the solution's symbols, if it is simple enough to be named so."""
    if step_id := solved.step_for(side):
        return solved.working.steps[step_id].symbol
    match side:
        case Symbol(name):
            return name
        case Unary("-", operand) if inner := _symbol(solved, operand):
            return f"-{inner}"
        case Call("abs" | "min" | "max" as function, arguments):
            symbols = [symbol for argument in arguments if (symbol := _symbol(solved, argument))]
            return f"{function}({', '.join(symbols)})" if len(symbols) == len(arguments) else None
    return None


def is_state_already_said(solved: SolvedProblem, condition: Tree) -> bool:
    """Say whether a condition only tests the sign of a bar's force, which the solution has put in a sentence."""
    if not isinstance(condition, Binary) or not isinstance(condition.right, Number) or condition.right.value:
        return False
    query = solved.query(condition.left)
    return query is not None and query.function == "N" and query.where in bars_with_a_said_state(solved.working)


def is_strength_already_checked(solved: SolvedProblem, condition: Tree) -> bool:
    """Say whether a condition only compares stresses with the limits on which the solution has given its verdict."""
    limits = checked_limits(solved.working)
    return bool(limits) and all(left in limits or right in limits for left, right in _compared(condition))
