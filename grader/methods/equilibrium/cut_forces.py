"""N, V and M along each member as functions of x, from the equilibrium of one side of a cut.

x runs from the member's first node. Any actions will do, such as those of a dummy load, as long as they balance.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import factorial
from typing import NamedTuple

from grader.mechanics import LineLoad, Num, Point, Structure
from grader.mechanics.arithmetic import difference, order
from grader.mechanics.piecewise import in_order
from grader.mechanics.topology import Topology
from grader.messages import Message
from grader.methods.core.expressions import ZERO, Negative, Quotient, Term, either, measure, term, total
from grader.methods.core.load_laws import law_of, polynomial_loads
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import (
    ARM_ALONG_SLOPE,
    COUPLE_TIMES_DISTANCE,
    RESULTANT_AT_MIDDLE,
    WRONG_THIRD,
    Action,
    between,
)
from grader.methods.equilibrium.force_polynomial import ForcePolynomial, Summand

# The part that is kept lies before the cut or after it. These are also the signs with which its actions count.
BEFORE, AFTER = 1, -1


class DistributedLoad(NamedTuple):
    """A load that goes from q1 at x = `start` to q2 at `end`. A uniform load has the same term for both."""

    member: str
    start: Num
    end: Num
    q1: Term
    q2: Term
    force: Point  # This is the force that q = 1 puts on a unit of length, in global axes.
    law: tuple[Term, ...] = ()  # A polynomial load has its coefficients of 1, x, x²… in place of q1 and q2.


class MemberCut(NamedTuple):
    """A cut anywhere between `start` and `end`, with "N", "V" and "M" from the equilibrium of each side."""

    member: str
    start: Num
    end: Num
    side: int  # The part that is kept is BEFORE or AFTER.
    forces: Mapping[str, ForcePolynomial]
    forces_from_other_side: Mapping[str, ForcePolynomial]

    def at(self, kind: str, x: Term | Num) -> Term:
        """Return a force at a place, from the side that is kept. A student may take the other side."""
        return either(self.forces[kind].at(x), self.forces_from_other_side[kind].at(x))


def distributed_loads(working: WorkedSolution, problem: Problem) -> list[DistributedLoad]:
    """Return the problem's own distributed loads in the plane."""
    found = []
    for index, load in problem.basic_loads.items():
        if isinstance(load, LineLoad) and not load.leaves_the_plane:
            axis = problem.frame.axes[load.member]
            start, end = load.places(axis.length)
            q1, q2 = problem.load(working, index, "q1"), problem.load(working, index, "q2")
            if load.is_uniform:
                q2 = q1
            found.append(DistributedLoad(load.member, start, end, q1, q2, load.force_per_length(axis)))
    for index, curved in polynomial_loads(problem).items():
        if not curved.leaves_the_plane:
            axis, law = problem.frame.axes[curved.member], law_of(working, problem, index)
            start, end = curved.places(axis.length)
            signed = tuple(law.sense * each for each in law.coefficients)
            found.append(DistributedLoad(curved.member, start, end, ZERO, ZERO, curved.force_per_length(axis), signed))
    return found


def cuts_of(
    problem: Problem,
    member: str,
    actions: Sequence[Action],
    distributed: Sequence[DistributedLoad] = (),
    side: int | None = None,
) -> list[MemberCut]:
    """Return a cut for each segment of a member. It keeps the given side, or else the one with the shorter moment.

    `actions` holds the loads, the reactions, and the resultant of each of the `distributed` loads.
    """
    loaded = _LoadedMember(problem, member, actions, distributed)
    cuts = []
    for start, end in pairwise(loaded.breaks()):
        forces = {each: loaded.forces((start + end) / 2, each) for each in (BEFORE, AFTER)}
        is_shorter_after = len(forces[AFTER]["M"].summands) < len(forces[BEFORE]["M"].summands)
        kept = side or (AFTER if is_shorter_after else BEFORE)
        cuts.append(MemberCut(member, start, end, kept, forces[kept], forces[-kept]))
    return cuts


def nodes_before(structure: Structure, cut: str) -> set[str]:
    """Return the nodes on the side of a member's first node, once the member is cut."""
    start, end = structure.members[cut].ends
    nodes = Topology(structure).joined_to(start, [cut])
    if end in nodes:
        raise Unsuitable(Message("statics.closed_loop", member=cut))
    return nodes


class _PlacedAction(NamedTuple):
    """An action with the range of x that it takes up. One that is off the member counts as at the nearer end."""

    action: Action
    start: Num
    end: Num


class _ForceComponent(NamedTuple):
    """The horizontal or the vertical component of an action, as the cut sees it."""

    force: Term
    along: Num  # So much of it lies along the member, and so much across.
    across: Num
    arm_axis: int  # Its lever arm is measured along x (0) or y (1).
    turn: int  # With a positive arm, its moment has this sign.


class _LoadedMember:
    """One member, with every action on the structure placed before it, on it or after it."""

    def __init__(
        self, problem: Problem, member: str, actions: Sequence[Action], distributed: Sequence[DistributedLoad]
    ) -> None:
        structure = problem.structure
        self._axis = problem.frame.axes[member]
        self._origin = structure.nodes[structure.members[member].start]
        self._distributed = [load for load in distributed if load.member == member]
        self._placed: list[_PlacedAction] = []
        before = nodes_before(structure, member)
        for action in actions:
            if action.member == member:
                start, end = map(self._abscissa, action.ends or (action.point, action.point))
            else:
                node = action.node if action.member is None else structure.members[action.member].start
                start = end = 0 * self._axis.length if node in before else self._axis.length
            self._placed.append(_PlacedAction(action, start, end))

    def _abscissa(self, point: Point) -> Num:
        along, _ = self._axis.local(*between(self._origin, point))
        return along

    def breaks(self) -> list[Num]:
        """Return the member's ends, and the places between them at which a formula changes."""
        length = self._axis.length
        places = [0 * length, length]
        for placed in self._placed:
            places += [placed.start, placed.end]
        return in_order(places, length)

    def forces(self, x: Num, side: int) -> dict[str, ForcePolynomial]:
        """Return N, V and M on the segment that holds x, from what acts on one side of it."""
        length = self._axis.length
        found: list[tuple[str, Summand]] = []
        for placed in sorted(self._placed, key=lambda each: side * float(each.start)):
            nearest = placed.end if side == BEFORE else placed.start
            if order(x, nearest, length) == side:
                found += self._summands_of_action(placed.action, x, side)
        for load in self._distributed:
            if order(load.start, x, length) < 0 < order(load.end, x, length):
                found += self._summands_of_cut_load(load, side)

        summands: dict[str, list[Summand]] = {"N": [], "V": [], "M": []}
        for kind, summand in found:
            if not summand.factor.is_zero:
                summands[kind].append(summand)
        return {kind: ForcePolynomial(tuple(each)) for kind, each in summands.items()}

    def _summands_of_action(self, action: Action, x: Num, side: int) -> Iterator[tuple[str, Summand]]:
        cos, sin = self._axis.cos, self._axis.sin
        vertical = _ForceComponent(action.Fy, along=sin, across=cos, arm_axis=0, turn=side)
        horizontal = _ForceComponent(action.Fx, along=cos, across=-sin, arm_axis=1, turn=-side)
        for component in (vertical, horizontal):
            if component.force.is_zero:
                continue
            yield "N", Summand(component.force * (-side * component.along))
            yield "V", Summand(component.force * (side * component.across))
            if moment := self._moment_of(action, component, x):
                yield "M", moment
        couple = Summand(action.M * -side)
        if action.is_applied and not action.M.is_zero:
            times_distance = Summand(couple.factor, -side * self._abscissa(action.point), side, power=1)
            couple = couple.mistaken_for(times_distance, COUPLE_TIMES_DISTANCE)
        yield "M", couple

    def _moment_of(self, action: Action, component: _ForceComponent, x: Num) -> Summand | None:
        """Return a force times its lever arm, or None if it has no arm anywhere on the member."""
        axis = component.arm_axis
        slope = (self._axis.cos, self._axis.sin)[axis]
        offset = difference(self._origin[axis], action.point[axis])
        if not slope and not offset:
            return None
        sense = 1 if float(offset + slope * x) >= 0 else -1  # A lever arm is written as a positive length.
        offsets_to_ends = [sense * (self._origin[axis] - end[axis]) for end in action.ends or ()]
        moment = Summand(component.force * (component.turn * sense), sense * offset, sense * slope, power=1)
        marked = moment._replace(wrong_offset=max(offsets_to_ends, key=float, default=None))
        for mistake, point in action.misplacements:
            wrong_offset = sense * difference(self._origin[axis], point[axis])
            if marked.wrong_offset is None or difference(wrong_offset, marked.wrong_offset):
                marked = marked.mistaken_for(moment._replace(offset=wrong_offset), mistake)
        along, across = self._axis.local(*between(self._origin, action.point))
        if self._axis.cos and self._axis.sin and not across:
            side = 1 if float(x) > float(along) else -1
            marked = marked.mistaken_for(moment._replace(offset=-side * along, slope=side), ARM_ALONG_SLOPE)
        return marked

    def _summands_of_cut_load(self, load: DistributedLoad, side: int) -> Iterator[tuple[str, Summand]]:
        """Take a load that is cut as a uniform one, of its intensity at the end that is kept, and a triangle."""
        cos, sin = self._axis.cos, self._axis.sin
        fx, fy = load.force
        along = difference(fx * cos, -fy * sin)
        across = difference(fy * cos, fx * sin)
        kept_end = load.start if side == BEFORE else load.end
        if load.law:
            resultant, moment = _integrated_from(kept_end, load.law)
            for kind, share, parts in (("N", -along, resultant), ("V", across, resultant), ("M", across, moment)):
                yield from ((kind, each._replace(factor=each.factor * share)) for each in parts)
            return
        near, far = (load.q1, load.q2) if side == BEFORE else (load.q2, load.q1)

        def summands(q: Term, power: int, run: Num) -> Iterator[tuple[str, Summand]]:
            def integrated(factor: Num, times: int) -> Summand:
                return Summand(q * factor, -side * kept_end, side, times, factorial(times) * term(run))

            yield "N", integrated(-side * along, power)
            yield "V", integrated(side * across, power)
            yield "M", integrated(across, power + 1)

        length = load.end - load.start
        for kind, summand in summands(near, power=1, run=1):
            yield kind, _or_whole_load(summand, length) if kind == "M" and near is far else summand
        if near is not far:
            for kind, summand in summands(far - near, power=2, run=length):
                yield kind, _or_misplaced_triangle(summand, length) if kind == "M" else summand


def _integrated_from(end: Num, law: Sequence[Term]) -> tuple[list[Summand], list[Summand]]:
    """Return ∫ q(t) dt and ∫ q(t)·(x − t) dt, from one end of a polynomial load to x, by powers of x."""
    resultant = [_over(size, power=n, divisor=n) for n, size in enumerate(law, 1)]
    moment = [_over(size, power=n + 1, divisor=n * (n + 1)) for n, size in enumerate(law, 1)]
    if end:
        area, first_moment = (total(size * measure(end) ** n / n for n, size in enumerate(law, k)) for k in (1, 2))
        resultant.append(Summand(-area))
        moment += [Summand(-area, slope=1, power=1), Summand(first_moment)]
    return resultant, moment


def _over(size: Term, power: int, divisor: int) -> Summand:
    """Return size·xⁿ/divisor. A size such as q/L² shares its fraction bar with the divisor."""
    sense, unsigned = (-1, size.operand) if isinstance(size, Negative) else (1, size)
    if isinstance(unsigned, Quotient):
        return Summand(sense * unsigned.left, slope=1, power=power, divisor=divisor * unsigned.right)
    return Summand(size, slope=1, power=power, divisor=divisor)


def _or_whole_load(moment: Summand, length: Num) -> Summand:
    """Mark q·x²/2 with qL·x/2.

    The whole resultant at its own place needs no mark: it gives the value from the other side, without the load.
    """
    whole = moment._replace(factor=moment.factor * measure(length), power=1)
    return moment.mistaken_for(whole, Message("mistakes.whole_load_at_cut"))


def _or_misplaced_triangle(moment: Summand, length: Num) -> Summand:
    """Mark q·x³/6L, whose lever arm is x/3, with what the arms 2x/3 and x/2 give."""
    marked = moment.mistaken_for(moment._replace(divisor=3 * term(length)), WRONG_THIRD)
    return marked.mistaken_for(moment._replace(divisor=4 * term(length)), RESULTANT_AT_MIDDLE)
