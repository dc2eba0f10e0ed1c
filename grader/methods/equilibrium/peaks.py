"""The peaks of the bending moment inside a piece of its diagram, where the shear force is zero."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import isclose
from typing import NamedTuple

from grader.mechanics import Num, Piece, Piecewise, polynomial
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.blocks import Equation, Equations, SetUp, Words
from grader.methods.core.deferred import print_as
from grader.methods.core.expressions import ZERO, StepValue, Term, Variable, call, term, total
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import FORCE, LENGTH, MOMENT


class Peak(NamedTuple):
    """The place of an extreme on its member, and the step for its value."""

    place: Term
    value: StepValue


class InnerPeak(NamedTuple):
    """A maximum (`sense` 1) or a minimum (−1) between the ends of a piece of a member's moment diagram."""

    member: str
    piece: Piece
    sense: int
    near: float  # This is its place on the member, as a float.

    def is_at(self, member: str, s: Num, sense: int) -> bool:
        """Say whether this is the peak at s."""
        return (member, sense) == (self.member, self.sense) and isclose(float(s), self.near, rel_tol=1e-6)


def root_near(moment: Piece, sense: int, near: float) -> Num:
    """Return the place of a peak that only a polynomial load gives, where V = 0 is no quadratic."""
    roots = polynomial.crossings(polynomial.derivative(moment.coefficients), moment.end - moment.start, way=-sense)
    return min((moment.start + root for root in roots), key=lambda s: abs(float(s) - near))


def extreme_moment_symbol(member: str, sense: int) -> str:
    return f"M_max^{member}" if sense > 0 else f"M_min^{member}"


def inner_peaks(member: str, moment: Piecewise) -> list[InnerPeak]:
    """Return the peaks of a member's moment. They are sought on floats, so a solution in letters has the same ones."""
    peaks = []
    for piece in moment.pieces:
        shear = polynomial.derivative(tuple(map(float, piece.coefficients)))
        for sense in (1, -1):
            for root in polynomial.crossings(shear, float(piece.end - piece.start), way=-sense):
                peaks.append(InnerPeak(member, piece, sense, float(piece.start) + float(root)))
    return peaks


def write_inner_peak(
    working: WorkedSolution,
    peak: InnerPeak,
    M: Term,
    V: Term,
    at_printing: Callable[[Callable[[WorkedSolution], None]], None],
    remark: Words | None = None,
) -> Peak:
    """Write a peak's place and value. From the start of its piece, the moment is M + V·x + a·x² + b·x³.

    `at_printing` is given what only a reader needs. It defers that, or runs it if the peak itself is deferred.
    """
    member, piece, sense, _ = peak
    if any(piece.coefficients[4:]):
        return _write_peak_under_law(working, peak, M, V)
    a = term(piece.coefficients[2])
    b = term(piece.coefficients[3]) if len(piece.coefficients) > 3 else ZERO
    if b.is_zero:
        q = -2 * piece.coefficients[2]
        root = V / q
    else:
        root = (-a - sense * call("sqrt", a**2 - 3 * b * V)) / (3 * b)
        at_printing(partial(_write_shear_under_varying_load, member, piece, V))
    place = working.step(f"s_0^{member}", piece.start + root, LENGTH, remark=remark)
    x = place - piece.start
    moment = M + V * x / 2 if b.is_zero else M + V * x + a * x**2 + b * x**3
    value = working.step(extreme_moment_symbol(member, sense), moment, MOMENT, kind="M")

    def print_with_the_load(full: WorkedSolution) -> None:
        q, p = _load_at(piece, piece.start), full.value_of(_slope_id(member, piece))
        if q.is_zero:
            solved = piece.start + call("sqrt", 2 * V / p)
        else:
            solved = piece.start + (sense * call("sqrt", q**2 + 2 * p * V) - q) / p
        print_as(full, place, SetUp(solved, solved))
        integrated = M + V * x - q * x**2 / 2 - p * x**3 / 6
        print_as(full, value, SetUp(integrated, integrated))

    def print_with_the_loads_name(full: WorkedSolution) -> None:
        if (q := _given_line_load(full, -2 * piece.coefficients[2])) is not None:
            print_as(full, place, SetUp(piece.start + V / q, piece.start + V / q))

    at_printing(print_with_the_loads_name if b.is_zero else print_with_the_load)
    return Peak(place, value)


def _write_peak_under_law(working: WorkedSolution, peak: InnerPeak, M: Term, V: Term) -> Peak:
    """Write a peak under a polynomial load, whose two integrals give the higher powers of V and of M."""
    member, piece, sense, near = peak
    higher = list(enumerate(piece.coefficients))[2:]
    x = Variable("s") - piece.start
    shear = V + total(term(power * size) * x ** (power - 1) for power, size in higher)
    working.blocks.append(Equations((Equation("`V(s) = 0`", shear),), unknowns=()))
    place = working.step(f"s_0^{member}", root_near(piece, sense, near), LENGTH, remark=Message("laws.root"))
    x = place - piece.start
    moment = M + V * x + total(term(size) * x**power for power, size in higher)
    return Peak(place, working.step(extreme_moment_symbol(member, sense), moment, MOMENT, kind="M"))


def _given_line_load(full: WorkedSolution, q: Num) -> Term | None:
    """Return the datum that has the size of a line load, with the load's sign, if just one has."""
    data = [step.id for step in full.steps.values() if step.role == "given" and step.dimension == FORCE / LENGTH]
    named = [sense * full.value_of(step_id) for step_id in data for sense in (1, -1)]
    alike = [each for each in named if not difference(full.value(each), q)]
    return alike[0] if len(alike) == 1 else None


def _load_at(piece: Piece, s: Num) -> Term:
    """Return the load at s, from a cubic piece of the moment diagram."""
    at_start, growth = -2 * piece.coefficients[2], -6 * piece.coefficients[3] * (s - piece.start)
    return term(difference(at_start, -growth))


def _slope_id(member: str, piece: Piece) -> str:
    """Return an id that is the same in numbers and in letters, since the two solutions are matched by their ids."""
    return f"slope of the load on {member} from {float(piece.start):.9g}"


def _write_shear_under_varying_load(member: str, piece: Piece, V: Term, full: WorkedSolution) -> None:
    """Write the load's slope p, and the shear force whose root is the place of the extreme moment."""
    q, step_id = _load_at(piece, piece.start), _slope_id(member, piece)
    if step_id not in full.steps:
        slope = (_load_at(piece, piece.end) - q) / (piece.end - piece.start)
        full.step(f"p_{member}", slope, FORCE / LENGTH / LENGTH, id=step_id, remark=Message("force.load_slope"))
    x = Variable("s") - piece.start
    full.function("V(s)", V - q * x - full.value_of(step_id) * x**2 / 2, kind="V")
