"""How the values of N, V and M are printed: a table of the segments' ends, and the places where V is zero."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count
from typing import NamedTuple

from grader.figures import unit_of
from grader.mechanics import Num
from grader.mechanics.polynomial import Polynomial
from grader.messages import Message
from grader.methods.core.blocks import Cell, Equation, Equations
from grader.methods.core.deferred import print_formula
from grader.methods.core.expressions import ZERO, Term, Variable, call, either, term
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.equilibrium.force_polynomial import ForcePolynomial
from grader.methods.equilibrium.peaks import Peak, extreme_moment_symbol
from grader.methods.equilibrium.section_forces import DIMENSIONS
from grader.notation.dimension import LENGTH, MOMENT
from grader.structures import Units


class NumberedCut(NamedTuple):
    """A cut with its number in the solution, and the coefficients of its N, V and M in numbers."""

    number: int
    cut: MemberCut
    coefficients: Mapping[str, Polynomial]

    def expanded(self, kind: str) -> ForcePolynomial:
        """Return a force with its like powers of x collected."""
        return ForcePolynomial.from_coefficients(self.coefficients[kind])


def write_end_values(working: WorkedSolution, cuts: Sequence[NumberedCut], kinds: Sequence[str]) -> list[list[Cell]]:
    """Give each force at each end of a segment a quiet step, unless it has one. Return the rows of their table."""
    rows = []
    for number, cut, _ in cuts:
        for label, end, x in ((f"{number} ({cut.member})", "i", cut.start), ("", "j", cut.end)):
            row: list[Cell] = [label, term(x)]
            for kind in kinds:
                symbol = f"{kind}_{number}{end}"
                if symbol not in working.steps:
                    working.step(symbol, cut.at(kind, x), DIMENSIONS[kind], kind=kind, role="quiet")
                row.append(working.value_of(symbol))
            rows.append(row)
    return rows


def write_table_of_ends(cuts: Sequence[NumberedCut], kinds: Sequence[str], units: Units, full: WorkedSolution) -> None:
    """Write the values from which the diagrams are drawn, and among which an extreme is chosen."""
    headings = [f"`{kind}` ({unit_of(units, 'moment' if kind == 'M' else 'force')})" for kind in kinds]
    full.note(Message("statics.end_values"))
    full.table([Message("statics.cut"), f"`x` ({units.length})", *headings], write_end_values(full, cuts, kinds))


def free_symbol(working: WorkedSolution, symbol: str) -> str:
    """Return the symbol with as many primes as set it apart from the steps so far."""
    while symbol in working.steps:
        symbol += "'"
    return symbol


def next_abscissa(working: WorkedSolution) -> str:
    """Return the first of x_0, x_1… that is free."""
    return next(symbol for number in count() if (symbol := f"x_{number}") not in working.steps)


def write_zero_shear(numbered: NumberedCut, symbol: str, full: WorkedSolution) -> None:
    """Write the equation V = 0. It is only printed: the step that follows it gives its root."""
    shear = numbered.expanded("V").at(Variable(symbol))
    full.note(Message("statics.shear_vanishes", shear=f"`V_{numbered.number}(x)`", place=f"`{symbol}`"))
    full.blocks.append(Equations((Equation(f"`V_{numbered.number}({symbol}) = 0`", shear),), unknowns=()))


def write_peak_at_root(working: WorkedSolution, numbered: NumberedCut, sense: int, symbol: str) -> Peak:
    """Find the root of V, from either side of the cut, and read M there from its function."""
    cut = numbered.cut
    root = _root(cut.forces["V"], numbered.coefficients["V"], sense)
    from_other_side = _root(cut.forces_from_other_side["V"], numbered.coefficients["V"], sense)
    place = working.step(symbol, either(root, from_other_side), LENGTH)
    return Peak(place, working.step(extreme_moment_symbol(cut.member, sense), cut.at("M", place), MOMENT, kind="M"))


def print_peak_from_expanded(numbered: NumberedCut, sense: int, symbol: str, peak: Peak, full: WorkedSolution) -> None:
    """Print a peak from the collected V and M, which the reader already has."""
    values = numbered.coefficients["V"]
    if len(values) > 2 and float(values[2]) < 0:  # −V has the same roots, and gives a positive denominator.
        values, sense = tuple(-each for each in values), -sense
    print_formula(full, full.value_of(symbol), _root(ForcePolynomial.from_coefficients(values), values, sense))
    print_formula(full, peak.value, numbered.expanded("M").at(peak.place))


def _root(shear: ForcePolynomial, values: Sequence[Num], sense: int) -> Term:
    """Return the root at which V = a·x² + b·x + c falls (`sense` 1) or rises. `values` are c, b and a in numbers."""
    coefficients = [ZERO, ZERO, ZERO]
    for power, (coefficient, value) in enumerate(zip(shear.coefficients, values, strict=False)):
        if value:
            coefficients[power] = coefficient
    c, b, a = coefficients
    # The minus sign goes where it leaves the denominator positive.
    if a.is_zero:
        return -c / b if float(values[1]) > 0 else c / -b
    if b.is_zero:
        return call("sqrt", -c / a if float(values[2]) > 0 else c / -a)
    return (-b - sense * call("sqrt", b**2 - 4 * a * c)) / (2 * a)
