"""A variant's worked solution as it is printed, and the values that it should show.

The tests of printed solutions reach the product's internals through this file alone.
"""

import math
import re
from html import escape
from typing import NamedTuple
from xml.etree.ElementTree import fromstring

from grader.exercises import solution_stages
from grader.exercises.kinds import KINDS
from grader.exercises.rendering.asked_steps import own_expressions, with_own_steps
from grader.exercises.rendering.solution import printed_solution
from grader.methods.catalogue import METHODS
from grader.methods.core.blocks import Arithmetic, Function, Table
from grader.methods.core.expressions import Constant, StepValue, Term, Variable
from grader.methods.rendering.other_units import InOtherUnits
from grader.paper.markup import from_html
from tests.support.printed_maths import spelling
from tests.support.printed_typst import read_typst

METHOD_NAMES = list(METHODS)

_NEWTONS = {"N": 1, "daN": 10, "kN": 1e3, "MN": 1e6}
_METRES = {"mm": 1e-3, "cm": 1e-2, "m": 1}
_PASCALS = {"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9}
_JOULES = {"J": 1, "kJ": 1e3}
_RADIANS = {"rad": 1, "mrad": 1e-3, "°": math.pi / 180}


class FunctionValue(NamedTuple):
    name: str  # Such as M(x), by its spelling.
    variables: dict
    value: float


class Expected(NamedTuple):
    """All values are in the problem's units and the course's signs."""

    symbols: dict  # The value of each step and parameter, by its spelling.
    units: dict  # The size of each unit.
    functions: list  # A FunctionValue for each function, in the order of printing.
    cells: list  # The value of each cell in the body of a table, in the order of printing; None for words.
    converted: object = None  # The same, in the units of the stages that have their own.


def methods_of(variant):
    return [use.name for use in variant.solved.uses]


def working_and_answers(variant, lang):
    """Return the HTML of the solution's steps, and that of the list of answers which ends it."""
    *working, answers = solution_stages(variant, lang)
    return "".join(working), answers


def on_the_page(html):
    """Return the elements of the HTML. Each figure is reduced to its description."""
    # A full stop or a comma is set inside the formula before it only so that no line starts with it.
    html = re.sub(r"<mtext>([.,])</mtext></math>", r"</math>\1", html)
    html = re.sub(r"<svg\b.*?</svg>", _description, f"<div>{html}</div>", flags=re.S)
    return fromstring(html.replace("<wbr>", "").replace("<br>", "<br/>"))


def _description(svg):
    return f"<svg>{escape(fromstring(svg[0]).get('aria-label'))}</svg>"


def on_paper(html):
    """Return the elements of the Typst that is written for the HTML."""
    return read_typst(from_html(html))


def expected_of(variant):
    solved, signs = printed_solution(variant, "en", {}, ()).solved, variant.signs
    working, _ = with_own_steps(solved, list(own_expressions(solved, variant.questions, signs)), "en")
    expected = _expected(variant, working, solved.scope, solved.scope.units)
    other = InOtherUnits.of(working, solved.scope.units)
    return expected._replace(converted=other and _expected(variant, other.working, solved.scope, other.units))


def _expected(variant, working, scope, units):
    signs = variant.signs
    symbols = {
        spelling(name): float(value.number) * float(scope.units.size(value.dimension) / units.size(value.dimension))
        for name, value in scope.names.items()
        if hasattr(value, "number")
    }
    symbols.setdefault(spelling("EI"), 1.0)  # A stiffness that is not given cancels, and the steps take it as 1.
    for name, value in working.values.items():
        symbols[spelling(working.steps[name].symbol)] = signs.of(working.steps[name].kind) * value

    def value_of(cell):
        if isinstance(cell, Arithmetic):
            return working.value(cell.term)
        if not isinstance(cell, Term):
            return None
        return symbols[spelling(cell.symbol)] if isinstance(cell, StepValue) else working.value(cell)

    functions, cells = [], []
    defined = {spelling("x"): 0.7319}  # A function of x, such as a resultant, may be used by name in later ones.
    is_in_letters = any(KINDS[question.kind].is_in_letters(question) for question in variant.questions)
    for block in working.blocks:
        if isinstance(block, Function) and (is_in_letters or not block.needs_letters):
            variables = {}
            value = signs.of(block.kind) * working.value(_with_values(block.term, variables, defined))
            if len(variables) == 1 and block.expanded and "x" in _variables_of(block.expanded):
                # An influence line is written in its reaction, which is a factor, and then in x.
                in_x = signs.of(block.kind) * working.value(_with_values(block.expanded, variables, defined))
                variables, value = {name: size * in_x / value for name, size in variables.items()}, in_x
            functions.append(FunctionValue(spelling(block.name), defined | variables, value))
            if not variables:
                defined[spelling(block.name.removesuffix("(x)"))] = value
        elif isinstance(block, Table):
            cells += [value_of(cell) for row in block.rows for cell in row]
            symbols = _in_columns(block, value_of) | symbols
    return Expected(symbols, _unit_sizes(units.force, units.length), functions, cells)


def _in_columns(table, value_of):
    """A column that is headed `a_i` gives a_1, a_2 and so on, which later lines may use."""
    symbols = {}
    for column, heading in enumerate(table.headings):
        text = heading if isinstance(heading, str) else heading.text("en")
        if found := re.match(r"`(\w+)i`", text):
            values = [value_of(row[column]) for row in table.rows]
            symbols |= {spelling(f"{found[1]}{n}"): value for n, value in enumerate(values, 1) if value is not None}
    return symbols


def _variables_of(term):
    return {part.symbol for part in term.walk() if isinstance(part, Variable)}


def _with_values(term, variables, defined):
    """Give each variable a value of its own, and note it. None is round, so that no wrong term vanishes."""

    def replacement(part):
        if not isinstance(part, Variable):
            return None
        if spelling(part.symbol) in defined:
            return Constant(defined[spelling(part.symbol)])
        return Constant(variables.setdefault(spelling(part.symbol), 1.1446 + 0.4127 * len(variables)))

    return term.substituted(replacement)


def _unit_sizes(force, length):
    newton, metre = 1 / _NEWTONS[force], 1 / _METRES[length]
    sizes = _RADIANS | {"K": 1.0}
    for table, size in (_NEWTONS, newton), (_METRES, metre), (_PASCALS, newton / metre**2), (_JOULES, newton * metre):
        sizes |= {name: factor * size for name, factor in table.items()}
    return sizes
