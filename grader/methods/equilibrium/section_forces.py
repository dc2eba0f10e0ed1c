"""How a method ends: with the internal forces where they are asked, their extremes, and the final diagrams."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import partial
from typing import Literal, NamedTuple

from grader.figures import Figure, draw_bar_forces, draw_diagram
from grader.mechanics import Num, Piece, Piecewise, PointLoad
from grader.mechanics.arithmetic import difference, first_largest, order
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.blocks import Compared
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import ZERO, StepValue, Term, call, term
from grader.methods.core.naming import REAL
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import largest_size
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import Action, applied_actions, sum_moments
from grader.methods.equilibrium.peaks import InnerPeak, Peak, inner_peaks, write_inner_peak
from grader.notation.dimension import FORCE, LENGTH, MOMENT

Kind = Literal["N", "V", "M"]
Reaction = Literal["Rx", "Ry", "Rm"]

DIMENSIONS = {"N": FORCE, "V": FORCE, "M": MOMENT, "Mt": MOMENT, "Rx": FORCE, "Ry": FORCE, "Rm": MOMENT}
REACTION_DIRECTIONS: dict[Reaction, str] = {"Rx": "x", "Ry": "y", "Rm": "rot"}
_KINDS: tuple[Kind, ...] = ("M", "V", "N")


class _Candidate(NamedTuple):
    """The largest value of one member's diagram times `sense`, and where it is."""

    member: str
    sense: int
    value: Num
    at: Num


def require_plane_bending(problem: Problem) -> None:
    """Raise Unsuitable for a mechanism, or for a structure on which anything acts out of the plane."""
    frame = problem.frame
    if not frame.is_stable or frame.solution.grid is not None:
        raise Unsuitable(Message("force.needs_plane_structure"))


def places_inside(piece: Piece) -> list[Num]:
    """Return two places on a piece that are not round, so that no load is likely to stand there."""
    return [piece.start + fraction * (piece.end - piece.start) for fraction in (0.1873, 0.7071)]


class SectionForces(ABC):
    """Writes the last stages of a method. A subclass says how that method finds a force at a section."""

    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        self.working = working
        self.problem = problem
        self._written: dict[tuple[Query, bool], StepValue] = {}  # The flag is set for the value just before a jump.
        self._peaks: dict[tuple[Query, int], Peak] = {}  # These are by section and sense.

    @abstractmethod
    def diagram(self, kind: str, member: str) -> Piecewise:
        """Return N, V or M along a member, from the method's own results."""

    @abstractmethod
    def force_at(self, kind: str, member: str, s: Num, *, before: bool) -> Term:
        """Return N, V or M at a section, in earlier steps. At a jump, it is the value just `before` s or just after."""

    @abstractmethod
    def reaction(self, kind: Reaction, node: str) -> Term:
        """Return a reaction, in earlier steps."""

    def write_reactions(self) -> None:
        """Write a step for each reaction that a support can exert, or that is asked."""
        for node, support in self.problem.structure.supports.items():
            acting = support.restrained | {"x", "y"} if support.is_inclined else support.restrained
            for kind, direction in REACTION_DIRECTIONS.items():
                query = Query(kind, node)
                if direction in acting or query in self.problem.asked:
                    reaction = self.reaction(kind, node) if direction in acting else ZERO
                    self.working.step(REAL.reaction(kind, node), reaction, DIMENSIONS[kind], query=query)

    def write_force(self, kind: str, member: str, s: Num, *, before: bool = False) -> StepValue:
        """Return the step for N, V or M at a section, and write it if it is new."""
        end = self.problem.structure.members[member].end
        node = self.problem.node_at(member, s)
        before = before and node is None
        is_bar_force = self.problem.structure.members[member].bar and kind == "N"
        query = Query(kind, member) if is_bar_force else Query(kind, member, s)
        if (query, before) in self._written:
            return self._written[query, before]

        symbol = f"{kind}_{node or 's'}^{member}"
        if is_bar_force and REAL.bar(member) not in self.working.steps:
            symbol = REAL.bar(member)
        remark = None if node else self._section_words(member, s, before=before, kind=kind)
        force = self.force_at(kind, member, s, before=before or node == end)
        self._written[query, before] = self.working.step(
            symbol, force, DIMENSIONS[kind], query=None if before else query, kind=kind, remark=remark
        )
        return self._written[query, before]

    def _section_words(self, member: str, s: Num, *, before: bool, kind: str = "V") -> Message:
        """Return the words that say where a section is and, if the force jumps there, which side is meant."""
        length = self.problem.frame.axes[member].length
        loads = [load for load in self.problem.frame.loads if isinstance(load, PointLoad) and load.member == member]
        here = [load for load in loads if order(load.at, s, length) == 0]
        code = "statics.at_section"
        if before:
            code = "statics.just_before"
        elif here:
            is_continuous = kind == "M" and not any(load.M for load in here)
            code = "statics.under_load" if is_continuous else "statics.just_after"
        start = self.problem.structure.members[member].start
        return Message(code, node=start, **self.problem.lengths(at=s))

    def asked_forces(self) -> list[Query]:
        """Return the queries about N, V and M that are still to be answered."""
        return [query for query in self.problem.asked if query.kind in _KINDS and query not in self.working.answering]

    def answer_asked(self) -> None:
        """Write the values and the extremes of N, V and M that are asked."""
        for query in self.asked_forces():
            if query.function in _KINDS:
                s = 0 if query.s is None else query.s
                self.working.also_answers(self.write_force(query.function, query.where, s), query)
            elif query.function in ("max", "min", "argmax", "argmin"):
                self._answer_extreme(query)

    def _answer_extreme(self, query: Query) -> None:
        working, kind = self.working, query.kind
        candidates = sorted(self._candidates(query), key=lambda candidate: float(candidate.at))
        if not candidates:
            return
        best = candidates[first_largest([candidate.value for candidate in candidates])]
        place, value = self.write_peak(kind, best.member, best.at, best.sense)
        if query.function.startswith("arg"):
            if not isinstance(place, StepValue):
                place = working.step(f"s_0^{best.member}", place, LENGTH)
            working.also_answers(place, query)
        elif query.is_unsigned:
            working.step(f"{kind}_max", call("abs", value), DIMENSIONS[kind], query=query)
        elif working.steps[value.id].query is None:
            working.also_answers(value, query)
        else:
            symbol = f"M_{query.function}^{best.member}" if kind == "M" else f"{kind}_ext^{best.member}"
            working.step(symbol, value, DIMENSIONS[kind], query=query, remark=Message("force.read_on_diagram"))

    def _candidates(self, query: Query) -> list[_Candidate]:
        """Return the peaks that an extreme is chosen among. There are none if the query mixes kinds of force."""
        curves: list[tuple[str, int]] = []
        for argument in query.inner_queries:
            if argument.function == "abs":
                diagram, senses = argument.inner, [1, -1]
            else:
                diagram, senses = argument, [1 if query.function.endswith("max") else -1]
            if diagram.function != query.kind:
                return []
            for member in diagram.names or self.problem.structure.members:
                curves += [(member, sense) for sense in senses]
        candidates = []
        for member, sense in curves:
            value, at = self.diagram(query.kind, member).scaled(sense).maximum()
            candidates.append(_Candidate(member, sense, value, at))
        return candidates

    def write_peak(self, kind: str, member: str, s: Num, sense: int) -> Peak:
        """Write the maximum (`sense` 1) or the minimum (−1) that a diagram has at s."""
        curve = self.diagram(kind, member)
        if kind != "M" or any(order(s, each, curve.length) == 0 for each in curve.breaks):
            is_before_jump = sense * float(difference(curve.before(s), curve.at(s))) > 0
            return Peak(term(s), self.write_force(kind, member, s, before=is_before_jump))
        key = Query(kind, member, s), sense
        if key not in self._peaks:
            piece = curve.piece_after(s)
            M, V = self.write_force("M", member, piece.start), self.write_force("V", member, piece.start)
            first_node = self.problem.structure.members[member].start
            self.working.note(Message("force.shear_vanishes", member=member, node=first_node))
            peak = InnerPeak(member, piece, sense, float(s))
            self._peaks[key] = write_inner_peak(self.working, peak, M, V, partial(defer, self.working))
        return self._peaks[key]

    def unwritten_peaks(self) -> list[InnerPeak]:
        """Return the peaks that the moment diagram shows inside its pieces, and that no query has led to."""
        written = [(query.where, query.s or 0, sense) for query, sense in self._peaks if query.kind == "M"]
        peaks = []
        for member in self.problem.structure.members:
            peaks += inner_peaks(member, self.diagram("M", member))
        return [peak for peak in peaks if not any(peak.is_at(*each) for each in written)]

    def _write_other_peaks(self, full: WorkedSolution) -> None:
        """Derive the remaining peaks from the values that the diagrams show at the start of their pieces."""
        for peak in self.unwritten_peaks():
            M, V = (self._read_on_diagram(full, kind, peak) for kind in ("M", "V"))
            first_node = self.problem.structure.members[peak.member].start
            remark = Message("statics.zero_shear_from", node=first_node)
            write_inner_peak(full, peak, M, V, lambda write: write(full), remark)

    def _read_on_diagram(self, full: WorkedSolution, kind: str, peak: InnerPeak) -> Term:
        member, s = peak.member, peak.piece.start
        value = self.diagram(kind, member).at(s)
        if not value:
            return ZERO
        node = self.problem.node_at(member, s)
        if node is None:
            remark = self._section_words(member, s, before=False, kind=kind)
            return full.step(f"{kind}_s^{member}", value, DIMENSIONS[kind], kind=kind, remark=remark)
        written = self._written.get((Query(kind, member, s), False))
        return written or full.step(f"{kind}_{node}^{member}", value, DIMENSIONS[kind], kind=kind, role="quiet")

    def conclude(self) -> None:
        """Show the diagrams, and check the equilibrium of the whole structure."""
        working, structure = self.working, self.problem.structure
        working.heading(Message("force.diagrams"))
        working.compare_with_solver(self.compared_diagrams)
        kinds: list[Kind] = [] if is_truss(structure) else ["M", "V"]
        if any(self._has_axial_force(member) for member in structure.members):
            kinds.append("N")
        for kind in kinds:
            working.figure(partial(self.draw, kind))
        defer(working, self._write_other_peaks)
        actions = applied_actions(working, self.problem)
        for node in structure.supports:
            Fx, Fy, M = (working.found(Query(kind, node)) or ZERO for kind in REACTION_DIRECTIONS)
            actions.append(Action(structure.nodes[node], Fx, Fy, M))
        pole = next(iter(structure.supports))
        working.check_equilibrium(sum_moments(actions, structure.nodes[pole], pole))

    def draw(self, kind: Kind, lang: str, signs: Signs) -> Figure:
        """Draw one of the final diagrams."""
        return draw_forces(self.problem, kind, self.diagram, "", lang, signs)

    def compared_diagrams(self) -> list[Compared]:
        """Set each whole diagram beside the solver's, since a student may be asked to draw it or to write it."""
        results: list[Compared] = []
        for name, member in self.problem.structure.members.items():
            for kind in ("N",) if member.bar else _KINDS:
                results += self._compared_diagram(kind, name)
        noise = 1e-13 * largest_size(self.working.values.values())  # Only this is left where nothing is stressed.
        margin = 1e-7 * largest_size(result.solved for result in results) + noise
        return [result._replace(margin=margin) for result in results]

    def _compared_diagram(self, kind: str, member: str) -> Iterator[Compared]:
        solution = self.problem.frame.solution
        for piece in self.diagram(kind, member).pieces:
            for s in places_inside(piece):
                yield Compared(f"{kind}({member}, {float(s):.4g})", piece.at(s), solution.at(kind, member, s))

    def _has_axial_force(self, member: str) -> bool:
        return any(any(piece.coefficients) for piece in self.diagram("N", member).pieces)


def draw_forces(
    problem: Problem, kind: Kind, diagram: Callable[[str, str], Piecewise], title: str, lang: str, signs: Signs
) -> Figure:
    """Draw the diagram of N, V or M on the whole structure, or the bar forces of a truss."""
    structure = problem.structure
    sign = signs.of(kind)
    curves = {name: diagram(kind, name) for name in structure.members}
    if is_truss(structure):
        forces = {name: curve.at(0) for name, curve in curves.items()}
        return draw_bar_forces(structure, forces, lang, problem.units, sign=sign, title=title)
    return draw_diagram(structure, kind, curves, lang, problem.units, sign=sign, side=signs.moment_side, title=title)
