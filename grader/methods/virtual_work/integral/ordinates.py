"""The ordinates of diagrams, each worked out from a cut: those under the loads, and those under a unit load."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.mechanics import Num, Solution
from grader.mechanics.arithmetic import cleaned, difference, order
from grader.messages import Message
from grader.methods.core.expressions import UNIT, ZERO, StepValue, Term, measure, term
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.scalars import rounded, sense_of
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.equilibrium.section_forces import DIMENSIONS
from grader.methods.virtual_work.asked_movements import AskedMovement
from grader.methods.virtual_work.integral.segments import Segment
from grader.notation.dimension import LENGTH, MOMENT
from grader.structures.signatures import INTERNAL_FORCES

_END_MARGIN = 1e-6  # A peak within this fraction of a segment's end is at that end.


class _OrdinateKey(NamedTuple):
    """Tells ordinates apart. Members that meet at a node share its ordinate, if they have the same value there."""

    kind: str
    node: str | None
    inside: tuple[str, float] | None  # A place that is not a node is given by its member and its s.
    value: float


_ORDINATES: Stage[dict[_OrdinateKey, StepValue]] = Stage()
_UNIT_ORDINATES: Stage[dict[tuple[str, _OrdinateKey], StepValue]] = Stage()  # They go by their movement's primes.


def write_asked_sections(working: WorkedSolution, problem: Problem, real: Solution, cuts: Sequence[MemberCut]) -> None:
    """Write the internal forces that are asked at sections."""
    for query in problem.asked:
        if query.function in INTERNAL_FORCES and query.s is not None and query not in working.answering:
            value = real.at(query.function, query.where, query.s)
            write_ordinate(working, problem, real, cuts, query.function, query.where, query.s, value)


def write_ordinate(
    working: WorkedSolution,
    problem: Problem,
    real: Solution,
    cuts: Sequence[MemberCut],
    kind: str,
    member: str,
    s: Num,
    value: Num,
) -> StepValue:
    """Return the step for the force that has this value on one side of a section, and write it if it is new."""
    written = working.stages.once(_ORDINATES, dict)
    key = _key_of(problem, kind, member, s, value)
    if key not in written:
        symbol = f"{kind}_{key.node or 1 + sum(1 for each in written if each.inside)}"
        force = _from_cuts(working, problem, cuts, kind, member, s, value)
        remark = _place_words(problem, real, key, member, s)
        written[key] = working.step(symbol, force, DIMENSIONS[kind], kind=kind, remark=remark)
    is_just_after = not difference(value, real.at(kind, member, s))
    if is_just_after:
        working.also_answers(written[key], Query(kind, member, s))
    return written[key]


def write_other_moments(
    problem: Problem, real: Solution, cuts: Sequence[MemberCut], segments: Sequence[Segment], full: WorkedSolution
) -> None:
    """Write the ordinates that the diagram of M shows, and that no integral has needed. These are deferred steps."""
    full.stages.set(_ORDINATES, full.stages.once(_ORDINATES, dict).copy())  # The solution that is copied keeps its own.
    for segment in segments:
        for s in (segment.start, segment.end):
            if value := _moment_on(real, segment, s):
                write_ordinate(full, problem, real, cuts, "M", segment.member, s, value)


def unit_ordinate(
    full: WorkedSolution,
    problem: Problem,
    movement: AskedMovement,
    unit: Solution,
    segment: Segment,
    s: Num,
    cuts: Sequence[MemberCut] = (),
) -> Term:
    """Return m at one end of a segment, and write it from the unit load's cuts if it is new. It is a deferred step."""
    value = _moment_on(unit, segment, s)
    if not value:
        return ZERO
    written = full.stages.once(_UNIT_ORDINATES, dict)
    key = _key_of(problem, "M", segment.member, s, value)
    if (movement.primes, key) not in written:
        # A section inside a member keeps the number that it has on the diagram of M.
        sections = [each.inside for each in full.stages.get(_ORDINATES) or () if each.inside]
        sections += [each.inside for _, each in written if each.inside and each.inside not in sections]
        subscript = key.node or 1 + [*sections, key.inside].index(key.inside)
        moment = _from_cuts(full, problem, cuts, "M", segment.member, s, value)
        if cuts and not moment.step_ids() and not movement.is_rotation:
            moment = UNIT * moment  # It is the unit force times its lever arm.
        symbol, dimension = f"m{movement.primes}_{subscript}", movement.naming.dimension("M")
        if any(step.symbol == symbol for step in full.steps.values()):
            # m has two values here, as where members meet end to end in opposite directions.
            symbol = f"{symbol}^{segment.name}"
        remark = _place_words(problem, unit, key, segment.member, s)
        step_id = f"unit {len(written)}"
        written[movement.primes, key] = full.step(symbol, moment, dimension, id=step_id, kind="M", remark=remark)
    return written[movement.primes, key]


def place_of_peak(solution: Solution, segment: Segment) -> Term | None:
    """Return the x at which M is level, if M is a parabola that peaks inside the segment."""
    coefficients = segment.coefficients(solution.diagram("M", segment.member))
    if len(coefficients) < 3 or not coefficients[2] or any(coefficients[3:]):
        return None
    place = -float(coefficients[1]) / (2 * float(coefficients[2]))
    if not _END_MARGIN < place / float(segment.length) < 1 - _END_MARGIN:
        return None
    sense = sense_of(coefficients[2])
    return measure(-sense * coefficients[1]) / measure(2 * sense * coefficients[2])


def write_peak(full: WorkedSolution, solution: Solution, segment: Segment, place: Term) -> None:
    """Write the place and the value of a parabola's peak. These are deferred steps."""
    moment = segment.polynomial(solution.diagram("M", segment.member))
    is_least = full.float_value(moment.coefficients[2]) > 0
    x = full.step(f"x_{segment.name}", place, LENGTH, remark=Message("displacements.level_moment"))
    full.step(f"M_{'min' if is_least else 'max'}^{segment.name}", moment.at(x), MOMENT)


def _key_of(problem: Problem, kind: str, member: str, s: Num, value: Num) -> _OrdinateKey:
    node = problem.node_at(member, s)
    return _OrdinateKey(kind, node, (member, rounded(s, 9)) if node is None else None, rounded(value, 9))


def _moment_on(solution: Solution, segment: Segment, s: Num) -> Num:
    diagram = solution.diagram("M", segment.member)
    return cleaned(diagram.piece_after(segment.middle).at(s), diagram.noise)


def _place_words(problem: Problem, solution: Solution, key: _OrdinateKey, member: str, s: Num) -> Message:
    """Say where an ordinate stands. At a node, name every member that has this value there."""
    if key.node is None:
        return problem.place_words(member, s)
    sharing = []
    for name, other in problem.structure.members.items():
        if key.node in other.ends and not other.bar:
            end = 0 * s if other.start == key.node else problem.frame.axes[name].length
            if name == member or rounded(solution.at(key.kind, name, end), 9) == key.value:
                sharing.append(name)
    return Message("displacements.in_member", member=sharing)


def _from_cuts(
    working: WorkedSolution, problem: Problem, cuts: Sequence[MemberCut], kind: str, member: str, s: Num, value: Num
) -> Term:
    """Return a force at a section, from the cut beside it that gives this value. With no cut, it is a number."""
    sides = [cut.forces[kind].at(s) for cut in _cuts_beside(problem, cuts, member, s) if kind in cut.forces]
    return min(sides, key=lambda side: abs(float(working.value(side) - value)), default=term(value))


def _cuts_beside(problem: Problem, cuts: Sequence[MemberCut], member: str, s: Num) -> list[MemberCut]:
    length = problem.frame.axes[member].length
    own = [cut for cut in cuts if cut.member == member]
    return [cut for cut in own if order(cut.start, s, length) <= 0 <= order(cut.end, s, length)]
