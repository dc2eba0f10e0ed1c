"""The law of a polynomial load, in the template's own letters."""

from __future__ import annotations

from typing import NamedTuple

from grader.mechanics import Num, PolynomialLoad
from grader.methods.core.expressions import ZERO, Negative, Quotient, Term, Variable, described, measure, term, total
from grader.methods.core.load_words import load_in_words
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import LINE_LOAD
from grader.structures import Field
from grader.structures.loads import law_fields

_NAMES = ("q", "p", "w", "f")


class Law(NamedTuple):
    """A load's coefficients of 1, x, x²…, counted positive the way it acts at its peak, which is `sense` times q."""

    name: str
    sense: int
    coefficients: tuple[Term, ...]
    is_from_values: bool  # It is written as a parabola through three values, so its coefficients are plain values.

    def in_x(self) -> Term:
        """Return the intensity as a function of x, to be printed."""
        return total(_times_power(each, power) for power, each in enumerate(self.coefficients))

    def integral(self, start: Num, end: Num, power: int = 0) -> Term:
        """Return the integral of x to this power times the intensity, between two places."""
        return total(
            each * (measure(end) ** raised - (measure(start) ** raised if start else ZERO)) / raised
            for raised, each in enumerate(self.coefficients, power + 1)
            if end
        )


def _times_power(coefficient: Term, power: int) -> Term:
    """Return c·xⁿ. The power goes above any fraction bar, since a figure's `q/L x` would read as q/(Lx)."""
    if not power:
        return coefficient
    if isinstance(coefficient, Negative):
        return -_times_power(coefficient.operand, power)
    if isinstance(coefficient, Quotient):
        return _times_power(coefficient.left, power) / coefficient.right
    return coefficient * Variable("x") ** power


def polynomial_loads(problem: Problem) -> dict[int, PolynomialLoad]:
    """Return the polynomial loads that are not zero, by their index among all the loads."""
    loads = enumerate(problem.frame.loads)
    return {index: load for index, load in loads if isinstance(load, PolynomialLoad) and load.sizes()}


def law_of(working: WorkedSolution, problem: Problem, index: int) -> Law:
    """Return the law of one of the `polynomial_loads`."""
    assert problem.frame_model is not None, "only a structure has loads"
    load = polynomial_loads(problem)[index]
    entry = {key.lower(): field for key, field in problem.frame_model.load_fields[index].named().items()}
    sense = sense_of(load.peak(float(problem.frame.axes[load.member].length)).value)
    form, fields = law_fields(entry[f"q{load.direction}"])
    if form == "parabola":
        for field in fields:  # Its three values are the data, and its coefficients are found from them.
            problem.datum(working, field, problem.scope.number(field, LINE_LOAD, problem.queries))
        written = list(map(term, load.coefficients))
    else:
        written = [problem.datum(working, field, size) for field, size in zip(fields, load.coefficients, strict=True)]
    coefficients = tuple(
        described(sense * each, load_in_words(load)) if size else ZERO
        for each, size in zip(written, load.coefficients, strict=True)
    )
    return Law(_name(problem, index, entry.get("label")), sense, coefficients, is_from_values=form == "parabola")


def _name(problem: Problem, index: int, label: Field | None) -> str:
    """Return the author's letter, or else one that no parameter has. Several laws are numbered."""
    if label is not None and isinstance(label.value, str) and label.value.isidentifier():
        return label.value
    taken = {name.rstrip("0123456789_") for name in problem.scope.names}
    letter = next((name for name in _NAMES if name not in taken), "φ")
    indexes = list(polynomial_loads(problem))
    return letter if len(indexes) == 1 else f"{letter}_{indexes.index(index) + 1}"
