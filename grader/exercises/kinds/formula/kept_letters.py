"""Asks back a formula in which values stand for the letters.

Only the form is consulted, so a right formula and a wrong one are asked back alike.
"""

from __future__ import annotations

from grader.exercises.kinds.formula.in_numbers import without_unit
from grader.exercises.kinds.kind import unless_unreadable
from grader.exercises.variants.question import Question
from grader.messages import Message
from grader.notation import (
    FormulaForm,
    FormulaReading,
    NotationError,
    Tree,
    Unreadable,
    formula_dimension,
    formula_value,
    read_formula,
)
from grader.notation.dimension import LENGTH, NUMBER
from grader.notation.reading.stiffness import stiffness_factors
from grader.notation.tree import Binary, Number
from grader.notation.walk import nodes, symbols_in


def read(text: str, lang: str, question: Question) -> FormulaReading:
    """Read a formula in letters. Raise NotationError if it seems to be in numbers."""
    form = FormulaForm.from_json(question.form)
    reading = read_formula(text, lang, form)
    # A function in numbers is often followed by its unit, which is no letter of the question.
    plain = read_formula(without_unit(text)[0], lang, form) if isinstance(reading, Unreadable) else reading
    if isinstance(plain, FormulaReading) and (code := _fault(plain.value, form, question)):
        raise NotationError("in_numbers", Message(code, letters=list(form.letters)), (0, len(text)))
    return unless_unreadable(reading)


def _fault(tree: Tree, form: FormulaForm, question: Question) -> str | None:
    used = symbols_in(tree) - {form.variable.name if form.variable else ""}
    if form.dimension is None:
        is_suspect = question.form.get("needs_letters", False) and not used
    elif not symbols_in(tree):
        is_suspect = form.dimension != NUMBER
    else:
        is_suspect = (not used or _lacks_data(tree, form)) and formula_dimension(tree, form) != form.dimension
    if not is_suspect or _is_zero(tree):
        return None
    return "functions.keep_all_letters" if used else "functions.keep_letters"


def _lacks_data(tree: Tree, form: FormulaForm) -> bool:
    """Say whether a number may stand for all the lengths or all the loads. A single value must lack both."""
    stiffnesses = {each.name for each in stiffness_factors(form.letters)}
    known = {name: dimension for name, dimension in form.letters.items() if dimension and name not in stiffnesses}
    lengths = {name for name, dimension in known.items() if dimension == LENGTH}
    loads = {name for name, dimension in known.items() if dimension.force and -1 <= dimension.length <= 1}
    absent = [group.isdisjoint(symbols_in(tree)) for group in (lengths, loads) if group]
    return _has_coefficient(tree) and any(absent) and (form.variable is not None or all(absent))


def _has_coefficient(tree: Tree) -> bool:
    every_node = nodes(tree)
    exponents = sum(type(node) is Binary and node.operator == "^" for node in every_node)
    return sum(type(node) is Number for node in every_node) > exponents


def _is_zero(tree: Tree) -> bool:
    """Zero is the same in letters and in numbers."""
    return formula_value(tree, {name: 0.7371 + place for place, name in enumerate(sorted(symbols_in(tree)))}) == 0
