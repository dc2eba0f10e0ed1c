"""Formulas as a figure letters them. A figure that is given exact values writes these in place of numbers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from math import isclose
from typing import TypeGuard

from grader.mechanics import Exact, Num
from grader.notation import FormulaForm, Tree, format_number, plain_text, read_formula_key
from grader.notation.greek import with_sign
from grader.notation.reading.letters import printed_parts
from grader.notation.walk import symbols_in

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNIT = r"(?:(?:da|[kM])?N|[cm]?m|k?J|rad|[kMG]?Pa)(?:[·/²³⁴][^(), ]*)?"
_UNITS_IN_BRACKETS = re.compile(rf"\s\({_UNIT}(?:, {_UNIT})*\)")


def figure_text(tree: Tree) -> str:
    """Return an expression as it is lettered on a figure: `2qL`, `q_1`, `L − a`."""
    text = re.sub(r"[^\W\d]\w*", _with_subscript, plain_text(tree, "en"))
    text = re.sub(r"(_\w+)·", r"\1 ", text)  # A space ends a subscript.
    text = re.sub(r"·(?!\d)", "", text)
    text = re.sub(r"sqrt\((\d+)\)(?=\w)", r"√\1·", text).replace("sqrt", "√")
    return re.sub(r"\^(\d+)", lambda power: power[1].translate(_RAISED), text)


def _with_subscript(name: re.Match[str]) -> str:
    letter, subscript = printed_parts(name[0])
    return with_sign(letter) + (f"_{subscript}" if subscript else "")


def formula_tree(value: Exact) -> Tree:
    """Return an exact value as a tree."""
    return read_formula_key(str(value), FormulaForm(dict.fromkeys(value.letters.names)))


def formula_text(value: Exact) -> str:
    """Return an exact value as it is lettered on a figure."""
    return figure_text(formula_tree(value))


def value_text(value: Num, lang: str) -> str:
    """Return a value's formula if it has letters, and otherwise its number."""
    return formula_text(value) if has_letters(value) else format_number(float(value), lang)


def without_units(text: str) -> str:
    """Return a title or a heading without the units that it gives in brackets, since formulas have none."""
    return _UNITS_IN_BRACKETS.sub("", text)


def has_letters(value: object) -> TypeGuard[Exact]:
    """Say whether a value is a formula, and not a number such as 3/2 or √2."""
    return isinstance(value, Exact) and bool(symbols_in(formula_tree(value)))


def exact_among(values: Iterable[Num], value: float) -> Sequence[Exact]:
    """Return the exact values that a float may stand for. There are several if formulas happen to be equal."""
    found: list[Exact] = []
    for each in values:
        if isinstance(each, Exact) and isclose(float(each), value, rel_tol=1e-8, abs_tol=1e-12) and each not in found:
            found.append(each)
    return found
