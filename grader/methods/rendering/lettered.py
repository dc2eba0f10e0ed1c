"""Prints a solution that is worked in letters. Numbers come last, and only in the results that are asked as numbers."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Mapping
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from grader.figures import Figure, formula_tree, without_units
from grader.mechanics import Exact
from grader.messages import GraderError, Message
from grader.methods.core.blocks import Arithmetic, Cell, Drawing, Function, Step, Table, Words
from grader.methods.core.calculation import linear_form
from grader.methods.core.expressions import StepValue, Term, Variable, total
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.rendering.decimals import with_decimals
from grader.methods.rendering.printing import Printer, Side, alone
from grader.methods.rendering.typesetting import added_terms, joined, number
from grader.notation import Tree
from grader.notation.tree import Binary, Call, Symbol, Unary
from grader.notation.walk import nodes
from grader.structures import Units

_LONGEST_FORMULA = 90  # A result with more characters than this is given only as a number.
_ROOM_FOR_A_UNIT = re.compile(r"(?<=`)\s(?=[\s,.)]|$)")


class InNumbers(NamedTuple):
    """What a solution in letters takes from the same one in numbers."""

    working: WorkedSolution
    asked: Collection[str]  # These are the ids of the steps that are asked as numbers.


def follow_one_course(numeric: WorkedSolution, lettered: WorkedSolution) -> bool:
    """Say whether two full solutions agree. A tie in the numbers may have made a method take another course."""
    if list(numeric.steps) != list(lettered.steps) or len(_drawings(numeric)) != len(_drawings(lettered)):
        return False
    for step_id, value in numeric.values.items():
        if abs(float(lettered.values[step_id]) - float(value)) > 1e-7 * abs(float(value)) + 1e-12:
            return False
    return True


class LetteredPrinter(Printer):
    """Prints a full solution on exact values, which must follow one course with the one `in_numbers`."""

    _is_in_letters = True

    def __init__(
        self,
        working: WorkedSolution,
        in_numbers: InNumbers,
        units: Units,
        signs: Signs,
        lang: str,
        relative: Collection[str],
        partings: Mapping[str, Message],
    ) -> None:
        super().__init__(working, units, signs, lang, relative, partings)
        self._asked = in_numbers.asked
        self._numeric_drawings = dict(zip(map(id, _drawings(working)), _drawings(in_numbers.working), strict=True))

    def words(self, words: Words) -> str:
        text = words if isinstance(words, str) else words.text(self._lang)
        return super().words(_ROOM_FOR_A_UNIT.sub("", without_units(text)))

    def _figure(self, drawing: Drawing) -> Figure:
        """Draw in letters, unless they leave an order open or the figure's own arithmetic needs floats."""
        with suppress(GraderError, TypeError):
            return super()._figure(drawing)
        return super()._figure(self._numeric_drawings[id(drawing)])

    def _is_listed(self, step: Step) -> bool:
        """The statement gives the value of each letter."""
        return step.role == "given" and str(self._working.values[step.id]) != step.symbol

    def _sides(self, step: Step, sign: int) -> list[Side]:
        value = sign * self._working.values[step.id]
        sides = self._term_of(step, sign)
        if step.unit == "deg" or not isinstance(value, Exact) or len(str(value)) > _LONGEST_FORMULA:
            return self._with_result(sides, step, sign)
        formula = formula_tree(value)
        if step.term is not None and sides and self._repeats_a_table(sides[0]):
            sides = [self._term_by_term(step.term, sign)]
        elif step.term is not None and step.set_up is None and len(added_terms(step.term, sign)) > 1:
            sides.append(self._in_numbers(step.term, sign))
        is_own_formula = str(value).replace("*", "") == step.symbol
        if not is_own_formula:
            sides = [*(side for side in sides if not _is_reordered(joined(side), formula)), alone(formula)]
            if decimal := with_decimals(formula):
                sides.append(alone(decimal))
        if is_own_formula or step.id in self._asked:
            sides += [] if is_own_formula else self._numerical_application(value)
            return self._with_result(sides, step, sign)
        return sides

    def _repeats_a_table(self, side: Side) -> bool:
        return not self._tabulated_products.isdisjoint(nodes(joined(side)))

    @cached_property
    def _tabulated_products(self) -> set[Tree]:
        """Return the products that some table writes out."""
        tables = [block for block in self._working.blocks if isinstance(block, Table)]
        cells = [cell for table in tables for row in table.rows for cell in row if isinstance(cell, Arithmetic)]
        trees = [tree for cell in cells for _, tree in self._in_letters(cell.term)]
        return {tree for tree in trees if isinstance(tree, Binary) and tree.operator == "×"}

    def _numerical_application(self, formula: Exact) -> list[Side]:
        """Return a formula with its letters' values put in, unless an angle among them would come in radians."""
        tree = formula_tree(formula)
        has_angle = any(isinstance(node, Call) and node.function != "sqrt" for node in nodes(tree))
        if has_angle or not isinstance(tree.operand if isinstance(tree, Unary) else tree, Binary):
            return []
        givens = [step for step in self._working.steps.values() if step.role == "given"]
        values = {step.symbol: float(self._working.values[step.id]) for step in givens}
        values |= {node.name: float(formula.letters[node.name]) for node in nodes(tree) if isinstance(node, Symbol)}
        return [alone(_with_values(tree, values))]

    def _expanded(self, function: Function, sign: int) -> Side:
        written, expanded = (
            self._in_letters(each, sign) for each in (function.term, function.expanded or function.term)
        )
        return written if _is_reordered(joined(written), joined(expanded)) else expanded

    def _in_numbers(self, term: Term, sign: int = 1, unknown: Collection[str] = ()) -> Side:
        """Return a sum with the earlier results put in, and each of its terms simplified."""
        results = term.step_ids() - set(unknown)
        if all(self._working.steps[each].role == "given" for each in results):
            return self._in_letters(term, sign)
        return self._term_by_term(term, sign, unknown)

    def _term_by_term(self, term: Term, sign: int, unknown: Collection[str] = ()) -> Side:
        simplified = total(outer * self._simplified(each, unknown) for outer, each in added_terms(term, 1))
        return self._in_letters(simplified, sign)

    def _simplified(self, term: Term, unknown: Collection[str]) -> Term:
        """Return a term that is linear in the unknowns, with a formula for each coefficient."""
        working = self._working
        if any(isinstance(part, Variable) for part in term.walk()):
            return term
        ids = sorted(term.step_ids().intersection(unknown))
        row = linear_form(term, {each: column for column, each in enumerate(ids)}, working.values, working.one, None)
        parts = [entry * working.value_of(ids[column]) for column, entry in row.items() if column >= 0]
        return total([*parts, row.get(-1, 0)])

    def _caption(self, caption: Words | None) -> str:
        gives_units = isinstance(caption, Message) and not caption.values.keys().isdisjoint(("force", "unit"))
        return "" if gives_units else super()._caption(caption)

    def _cell(self, cell: Cell) -> str:
        if isinstance(cell, Arithmetic):
            return f"<td>{self._chain([super()._in_numbers(cell.term)])}</td>"
        if not isinstance(cell, Term) or not isinstance(value := self._working.value(cell), Exact):
            return super()._cell(cell)
        if isinstance(cell, StepValue):
            value *= self._signs.of(self._working.steps[cell.id].kind)
        return f"<td>{self._mathml(alone(number(value)))}</td>"


def _drawings(working: WorkedSolution) -> list[Drawing]:
    return [block for block in working.blocks if isinstance(block, Drawing)]


def _is_reordered(first: Tree, second: Tree) -> bool:
    """Say whether two trees of the same value have the same letters and numbers, as hb³/12 and b³h/12 do."""

    def leaves(tree: Tree) -> Counter[Tree]:
        return Counter(node for node in nodes(tree) if not isinstance(node, Binary | Unary))

    return leaves(first) == leaves(second)


def _with_values(tree: Tree, values: Mapping[str, float]) -> Tree:
    """Put in each letter's value. Two letters that are given together, as E and I are in EI, take that one value."""
    match tree:
        case Symbol(name):
            return number(values[name], is_datum=True)
        case Binary("*", Symbol(first), Symbol(second)) if first + second in values:
            return _with_values(Symbol(first + second), values)
        case Binary("*", Binary("*", rest, Symbol(first)), Symbol(second)) if first + second in values:
            return _with_values(Binary("*", rest, Symbol(first + second)), values)
        case Binary(operator, left, right):
            return Binary("×" if operator == "*" else operator, _with_values(left, values), _with_values(right, values))
        case Unary(operator, operand):
            return Unary(operator, _with_values(operand, values))
        case Call(function, arguments):
            return Call(function, tuple(_with_values(argument, values) for argument in arguments))
    return tree
