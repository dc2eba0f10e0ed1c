"""The method of cuts on a determinate beam or frame: N, V and M by segment, their values, and their diagrams."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from grader.figures import unit_of
from grader.mechanics import Num, Piece, Piecewise, Structure
from grader.mechanics.arithmetic import cleaned, order
from grader.mechanics.polynomial import Polynomial, shifted
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.blocks import Equation, Equations, Words
from grader.methods.core.condensing import mark_as_repeats
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import ZERO, Term, Variable, call, either, term
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import largest_size, rounded
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import BEFORE, MemberCut, cuts_of, distributed_loads
from grader.methods.equilibrium.force_polynomial import ForcePolynomial
from grader.methods.equilibrium.peaks import Peak, extreme_moment_symbol
from grader.methods.equilibrium.reactions import reactions
from grader.methods.equilibrium.section_forces import (
    DIMENSIONS,
    Kind,
    Reaction,
    SectionForces,
    draw_forces,
)
from grader.methods.statics.free_body import draw_kept_part
from grader.methods.statics.slopes import Slope, slopes_of, with_named_angle, write_slopes
from grader.methods.statics.varying_loads import cut_loads, write_cut_load
from grader.notation.dimension import LENGTH, MOMENT

_KINDS: tuple[Kind, ...] = ("N", "V", "M")
_CUTS_IN_A_ROW = 2  # So many free bodies stand side by side, above their functions.
_CUTS: Stage[list[NumberedCut]] = Stage()


def cuts(working: WorkedSolution, problem: Problem) -> None:
    """Write the reactions, the functions N, V and M on each segment, the values that are asked, and the diagrams."""
    forces = _write_functions(working, problem)
    if asked := forces.asked_forces():
        working.heading(Message("statics.values"))
        if any(query.inner_queries for query in asked):
            forces.answer_from_table()
        else:
            forces.answer_asked()
    forces.conclude()


def written_cuts(working: WorkedSolution, problem: Problem) -> list[NumberedCut]:
    """Return the cuts, and write the reactions and the functions N, V and M unless they are written already."""
    return working.stages.get(_CUTS) or _write_functions(working, problem).cuts


def _write_functions(working: WorkedSolution, problem: Problem) -> _ForcesByCuts:
    frame = problem.frame
    if is_truss(frame.structure) or not frame.is_stable or frame.analysis.degree or frame.solution.grid is not None:
        raise Unsuitable(Message("statics.needs_determinate"))
    forces = _ForcesByCuts(working, problem)
    forces.write_functions()
    working.stages.set(_CUTS, forces.cuts)
    return forces


class NumberedCut(NamedTuple):
    """A cut with its number in the solution, and the coefficients of its N, V and M in numbers."""

    number: int
    cut: MemberCut
    coefficients: Mapping[str, Polynomial]

    def moment_size(self, x: Num) -> float:
        """Return |M| at x, rounded so that places with equal moments tie."""
        moment = sum(float(each) * float(x) ** power for power, each in enumerate(self.coefficients["M"]))
        return rounded(cleaned(abs(moment), 1e-9), 6)


class _ForcesByCuts(SectionForces):
    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        super().__init__(working, problem)
        actions = reactions(working, problem)
        distributed = distributed_loads(working, problem)
        self.cuts: list[NumberedCut] = []
        for member in _members_in_order(problem.structure):
            for cut in cuts_of(problem, member, actions, distributed):
                coefficients = {kind: tuple(map(working.value, each.coefficients)) for kind, each in cut.forces.items()}
                self.cuts.append(NumberedCut(len(self.cuts) + 1, cut, coefficients))
        has_axial_force = any(any(each.coefficients["N"]) for each in self.cuts)
        self._kinds: tuple[Kind, ...] = _KINDS if has_axial_force else ("V", "M")
        self._slopes = slopes_of(problem)
        self._steps_at_roots: set[str] = set()

    def write_functions(self) -> None:
        """Write each cut: where it is, the part that is kept, and its forces as functions of x."""
        working, problem = self.working, self.problem
        working.heading(Message("statics.laws"))
        working.note(Message("statics.laws_intro" if "N" in self._kinds else "statics.laws_intro_no_axial"))
        if self._slopes:
            defer(working, partial(write_slopes, problem, self._slopes))
        for first in range(0, len(self.cuts), _CUTS_IN_A_ROW):
            row = self.cuts[first : first + _CUTS_IN_A_ROW]
            for number, cut, _ in row:
                slope = self._slope_of(cut)
                varying = cut_loads(working, problem, cut)
                draw = partial(draw_kept_part, problem, cut, self._kinds, varying, slope.name if slope else "")
                working.figure(draw, Message("statics.cut_number", number=number))
            for numbered in row:
                if self._slope_of(numbered.cut):  # Its angle has a step only once the solution is printed.
                    defer(working, partial(self._write_cut, numbered))
                else:
                    self._write_cut(numbered, working)

    def _slope_of(self, cut: MemberCut) -> Slope | None:
        return next((slope for slope in self._slopes if cut.member in slope.members), None)

    def _write_cut(self, numbered: NumberedCut, working: WorkedSolution) -> None:
        number, cut, coefficients = numbered
        first, last = self.problem.structure.members[cut.member].ends
        working.note(
            Message(
                "statics.stretch",
                number=number,
                member=cut.member,
                origin=first,
                kept=first if cut.side == BEFORE else last,
                **self.problem.lengths(start=cut.start, end=cut.end),
            )
        )
        for load in cut_loads(working, self.problem, cut):
            write_cut_load(working, cut, load)
        for kind in self._kinds:
            force = cut.forces[kind].in_x()
            if slope := self._slope_of(cut):
                force = with_named_angle(working, slope, force)
            expanded = ForcePolynomial.from_coefficients(coefficients[kind])
            working.function(f"{kind}_{number}(x)", force, expanded.in_x(), kind)

    def answer_from_table(self) -> None:
        """Write the table of end values and then what is asked. All but a peak inside a segment repeat the table."""
        self._write_table_of_ends()
        earlier = set(self.working.steps)
        self.answer_asked()
        mark_as_repeats(self.working, self.working.steps.keys() - earlier - self._steps_at_roots)

    def _write_table_of_ends(self) -> None:
        """Write the values at the segments' ends, among which an extreme is chosen. V shows where M may peak."""
        working, units = self.working, self.problem.units
        wanted = {"V", *(query.kind for query in self.asked_forces())}
        kinds = [kind for kind in _KINDS if kind in wanted]
        rows = []
        for number, cut, _ in self.cuts:
            for label, end, x in ((f"{number} ({cut.member})", "i", cut.start), ("", "j", cut.end)):
                row: list[Words | Term] = [label, term(x)]
                for kind in kinds:
                    symbol = f"{kind}_{number}{end}"
                    row.append(working.step(symbol, cut.at(kind, x), DIMENSIONS[kind], kind=kind, role="quiet"))
                rows.append(row)
        headings = [f"`{kind}` ({unit_of(units, 'moment' if kind == 'M' else 'force')})" for kind in kinds]
        working.note(Message("statics.extremes"))
        working.table([Message("statics.cut"), f"`x` ({units.length})", *headings], rows)

    def diagram(self, kind: str, member: str) -> Piecewise:
        pieces = tuple(
            Piece(cut.start, cut.end, shifted(coefficients[kind], cut.start))
            for _, cut, coefficients in self.cuts
            if cut.member == member
        )
        if not isinstance(self.working.one, float):
            return Piecewise(pieces)
        polynomials = [polynomial for each in self.cuts for polynomial in each.coefficients.values()]
        return Piecewise(pieces, noise=1e-10 * largest_size(chain.from_iterable(polynomials)))

    def _cut_at(self, member: str, s: Num, *, before: bool = False) -> NumberedCut:
        """Return the cut that holds s. Where two meet, it is the one after s, or the one `before`."""
        length = self.problem.frame.axes[member].length
        own = [each for each in self.cuts if each.cut.member == member]
        for each in own:
            to_end = order(s, each.cut.end, length)
            if to_end < 0 or (before and to_end == 0):
                return each
        return own[-1]

    def force_at(self, kind: str, member: str, s: Num, *, before: bool) -> Term:
        return self._cut_at(member, s, before=before).cut.at(kind, s)

    def reaction(self, kind: Reaction, node: str) -> Term:
        return self.working.found(Query(kind, node)) or ZERO

    def write_peak(self, kind: str, member: str, s: Num, sense: int) -> Peak:
        key = Query(kind, member, s), sense
        if key not in self._peaks:
            numbered = self._cut_at(member, s)
            length = self.problem.frame.axes[member].length
            is_inside = order(s, numbered.cut.start, length) != 0 and order(s, numbered.cut.end, length) != 0
            if kind == "M" and is_inside:
                self._peaks[key] = self._write_asked_peak_at_root(numbered, sense)
            else:
                self._peaks[key] = self._write_other_peak(kind, member, s, sense)
        return self._peaks[key]

    def _write_other_peak(self, kind: str, member: str, s: Num, sense: int) -> Peak:
        place, value = super().write_peak(kind, member, s, sense)
        # The place has one symbol wherever it lies, since a question's label shows that symbol.
        if any(query.function.startswith("arg") and query.kind == kind for query in self.asked_forces()):
            place = self.working.step("x_0", place, LENGTH)
        return Peak(place, value)

    def _write_asked_peak_at_root(self, numbered: NumberedCut, sense: int) -> Peak:
        symbol = _free_symbol(self.working, "x_0")
        defer(self.working, partial(self._write_zero_shear, numbered, symbol))
        peak = _write_peak_at_root(self.working, numbered, sense, symbol)
        self._steps_at_roots |= {symbol, peak.value.id}
        return peak

    def _write_zero_shear(self, numbered: NumberedCut, symbol: str, full: WorkedSolution) -> None:
        """Write the equation V = 0. It is only printed: the step that follows it gives its root."""
        shear = numbered.cut.forces["V"].at(Variable(symbol))
        if slope := self._slope_of(numbered.cut):
            shear = with_named_angle(full, slope, shear)
        full.note(Message("statics.shear_vanishes", shear=f"`V_{numbered.number}(x)`", place=f"`{symbol}`"))
        full.blocks.append(Equations((Equation(f"`V_{numbered.number}({symbol}) = 0`", shear),), unknowns=()))

    def _write_other_peaks(self, full: WorkedSolution) -> None:
        """Derive the remaining peaks from the functions V and M."""
        for member, piece, sense in self.unwritten_peaks():
            numbered, symbol = self._cut_at(member, piece.start), _free_symbol(full, "x_0")
            self._write_zero_shear(numbered, symbol, full)
            _write_peak_at_root(full, numbered, sense, symbol)

    def conclude(self) -> None:
        """Show the diagrams, and check a large moment from the other side of its cut."""
        working, problem = self.working, self.problem
        working.heading(Message("statics.diagrams"))
        working.compare_with_solver(self.compared_diagrams)
        defer(working, self._write_other_peaks)
        for kind in self._kinds:
            working.figure(partial(draw_forces, problem, kind, self.diagram, ""))
        places = []
        for each in self.cuts:
            places += [(each, each.cut.end), (each, (each.cut.start + each.cut.end) / 2)]
        (number, cut, _), x = max(places, key=lambda place: NumberedCut.moment_size(*place))
        label = Message("statics.check", number=number, **problem.lengths(at=x))
        working.check(Equation(label, cut.forces["M"].at(x) - cut.forces_from_other_side["M"].at(x)))


def _members_in_order(structure: Structure) -> list[str]:
    """Return a level beam's members from left to right, and those of a frame as they are written."""
    nodes, members, _ = structure
    if len({float(y) for _, y in nodes.values()}) > 1:
        return list(members)
    abscissas = {node: float(x) for node, (x, _) in nodes.items()}
    return sorted(members, key=lambda name: abscissas[members[name].start])


def _free_symbol(working: WorkedSolution, symbol: str) -> str:
    """Return the symbol with as many primes as set it apart from the steps so far."""
    while symbol in working.steps:
        symbol += "'"
    return symbol


def _write_peak_at_root(working: WorkedSolution, numbered: NumberedCut, sense: int, symbol: str) -> Peak:
    """Find the root of V, from either side of the cut, and read M there from its function."""
    cut = numbered.cut
    root = _root(cut.forces["V"], numbered.coefficients["V"], sense)
    from_other_side = _root(cut.forces_from_other_side["V"], numbered.coefficients["V"], sense)
    place = working.step(symbol, either(root, from_other_side), LENGTH)
    return Peak(place, working.step(extreme_moment_symbol(cut.member, sense), cut.at("M", place), MOMENT, kind="M"))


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
