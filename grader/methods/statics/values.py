"""How the values of N, V and M are printed: a table of the segments' ends, and the places where V is zero."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count
from typing import NamedTuple

from grader.figures import unit_of
from grader.figures.floats.curves import float_pieces
from grader.mechanics import Num, Piece, Piecewise, polynomial
from grader.mechanics.polynomial import Polynomial, shifted
from grader.messages import Message
from grader.methods.core.blocks import Cell, Equation, Equations
from grader.methods.core.deferred import print_formula, print_with
from grader.methods.core.expressions import ZERO, Term, Variable, call, either, term
from grader.methods.core.scalars import rounded
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.equilibrium.force_polynomial import ForcePolynomial
from grader.methods.equilibrium.peaks import Peak, extreme_moment_symbol, root_near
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


def write_peak_at_root(working: WorkedSolution, numbered: NumberedCut, sense: int, symbol: str, near: float) -> Peak:
    """Find the root of V that lies `near` a place, from either side of the cut, and read M there from its function."""
    cut, shear = numbered.cut, numbered.coefficients["V"]
    if any(shear[3:]):
        moment = Piece(cut.start, cut.end, shifted(numbered.coefficients["M"], cut.start))
        place = working.step(symbol, root_near(moment, sense, near), LENGTH, remark=Message("laws.root"))
    else:
        root, from_other_side = (_root(side["V"], shear, sense) for side in (cut.forces, cut.forces_from_other_side))
        place = working.step(symbol, either(root, from_other_side), LENGTH)
    return Peak(place, working.step(extreme_moment_symbol(cut.member, sense), cut.at("M", place), MOMENT, kind="M"))


def print_peak_from_expanded(numbered: NumberedCut, sense: int, symbol: str, peak: Peak, full: WorkedSolution) -> None:
    """Print a peak from the collected V and M, which the reader already has."""
    values = numbered.coefficients["V"]
    if len(values) > 2 and float(values[2]) < 0:  # −V has the same roots, and gives a positive denominator.
        values, sense = tuple(-each for each in values), -sense
    if not any(values[3:]):
        print_formula(full, full.value_of(symbol), _root(ForcePolynomial.from_coefficients(values), values, sense))
    print_formula(full, peak.value, numbered.expanded("M").at(peak.place))


def note_peak_in_numbers(numbered: NumberedCut, place: float, units: Units, full: WorkedSolution) -> None:
    """Give a peak under a polynomial load in a sentence. Even in letters it has numbers, for want of a closed form."""
    moment = polynomial.value(tuple(map(float, numbered.coefficients["M"])), place)
    values = {"at": rounded(place), "length": units.length, "moment": rounded(moment), "unit": unit_of(units, "moment")}
    full.note(Message("laws.peak", shear=f"`V_{numbered.number}(x) = 0`", **values))


def name_if_local(moment: Piecewise, member: str, peak: Peak, sense: int, full: WorkedSolution) -> None:
    """Print a peak as a local one if the moment goes further elsewhere on its member."""
    own = sense * full.float_value(peak.value)
    furthest = max(sense * piece.at(s) for piece in float_pieces(moment) for s in piece.key_places())
    if furthest - own > 1e-7 * abs(furthest):
        remark = Message("statics.local_maximum" if sense > 0 else "statics.local_minimum")
        print_with(full, peak.value, f"M_loc^{member}" + "'" * peak.value.id.count("'"), remark)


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
