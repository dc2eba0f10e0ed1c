"""A load that varies and is cut: its intensity at the cut, and the resultants of the part that is kept."""

from __future__ import annotations

from typing import NamedTuple

from grader.mechanics import LineLoad, Num
from grader.messages import Message
from grader.methods.core.expressions import Term, Variable, term, total
from grader.methods.core.load_laws import law_of, polynomial_loads
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import BEFORE, MemberCut
from grader.methods.equilibrium.force_polynomial import Summand, X


class CutLoad(NamedTuple):
    """A varying load that a cut passes through. Its intensities are positive the way it mostly acts."""

    load_index: int
    letter: str
    near: Term  # This is its intensity at the end that is kept.
    far: Term
    kept_end: Num
    length: Num
    projection: Num

    @property
    def name(self) -> str:
        """Return the name of the intensity at the cut. Without its subscript, p(x) would read like p(5 − x)."""
        return f"{self.letter}_c(x)"


def cut_loads(working: WorkedSolution, problem: Problem, cut: MemberCut) -> list[CutLoad]:
    """Return the varying loads that a cut passes through, each named after its own datum."""
    axis = problem.frame.axes[cut.member]
    middle = float(cut.start + cut.end) / 2
    found = []
    for index, load in problem.basic_loads.items():
        if not isinstance(load, LineLoad) or load.member != cut.member or load.is_uniform:
            continue
        start, end = load.places(axis.length)
        if float(start) < middle < float(end):
            q1, q2 = problem.load(working, index, "q1"), problem.load(working, index, "q2")
            data = q1.step_ids() | q2.step_ids()
            letter = working.steps[data.pop()].symbol.partition("_")[0] if len(data) == 1 else "q"
            sense = sense_of(working.value(q1 + q2))
            near, far, kept_end = (q1, q2, start) if cut.side == BEFORE else (q2, q1, end)
            projection = load.projection(axis)
            found.append(CutLoad(index, letter, sense * near, sense * far, kept_end, end - start, projection))
    return found


def write_cut_load(working: WorkedSolution, cut: MemberCut, load: CutLoad) -> None:
    """Write the intensity at the cut, then the rectangle and the triangle that N, V and M are written with."""

    def times_loaded_length(factor: Term, power: int, divisor: Term | int) -> Term:
        return Summand(factor, -cut.side * load.kept_end, cut.side, power, divisor).at(X)

    growth = load.far - load.near
    is_growing = working.float_value(growth) > 0
    if load.near.is_zero:
        working.note(Message("statics.cut_triangle", intensity=f"`{load.name}`"))
    else:
        code = "statics.cut_rectangle_plus_triangle" if is_growing else "statics.cut_rectangle_less_triangle"
        working.note(Message(code, intensity=f"`{load.name}`"))
    working.function(load.name, load.near + times_loaded_length(growth, 1, term(load.length)))
    if not load.near.is_zero:
        working.function("Q_r", times_loaded_length(load.near * load.projection, 1, 1))
    height = growth if is_growing else load.near - load.far
    working.function("Q_t", times_loaded_length(height * load.projection, 2, 2 * term(load.length)))


def note_cut_laws(working: WorkedSolution, problem: Problem, cut: MemberCut) -> bool:
    """Say how each polynomial load that a cut passes through is integrated. Return whether there is one."""
    is_any_cut = False
    for index, load in polynomial_loads(problem).items():
        start, end = load.places(problem.frame.axes[load.member].length)
        if load.member == cut.member and float(start) < float(cut.start + cut.end) / 2 < float(end):
            name = law_of(working, problem, index).name
            code, kept_end = ("laws.cut_before", start) if cut.side == BEFORE else ("laws.cut_after", end)
            working.note(Message(code, name=f"`{name}`", law=name, **problem.lengths(end=kept_end)))
            is_any_cut = True
    return is_any_cut


def with_resultants(working: WorkedSolution, cut: MemberCut, kind: str, load: CutLoad) -> Term:
    """Return a force on a level or upright member, written with Q_r and Q_t if no other load is cut."""
    force = cut.forces[kind]
    names = {2: "Q_t"} if load.near.is_zero else {1: "Q_r", 2: "Q_t"}  # They go by their power of x.
    if [summand.power for summand in cut.forces["V"].summands if summand.power] != list(names):
        return force.in_x()
    if any(summand.power for summand in cut.forces["N"].summands):
        return force.in_x()

    def written(summand: Summand) -> Term:
        power = summand.power - 1 if kind == "M" else summand.power
        if power not in names:
            return summand.at(X)
        resultant = sense_of(working.value(summand.factor)) * Variable(names[power])
        if kind != "M":
            return resultant
        return resultant * Summand(term(1), summand.offset, summand.slope, power=1, divisor=power + 1).at(X)

    return total(map(written, force.summands))
