"""The queries that one solved load case answers: reactions, forces, movements, their extremes, and energy."""

from __future__ import annotations

from functools import cached_property
from typing import NamedTuple

from grader.mechanics import Extreme, Num, Piecewise, Solution, Work, strain_energy
from grader.mechanics.arithmetic import cleaned, first_largest
from grader.mechanics.solver.solution import REACTIONS
from grader.messages import GraderError, Message
from grader.notation import Tree
from grader.notation.dimension import FORCE, LENGTH, MOMENT, NUMBER, STRESS
from grader.notation.tree import Call, Unary
from grader.structures.frame import Frame
from grader.structures.geometry_queries import GeometryQueries
from grader.structures.reader import known_name
from grader.structures.resultants import resultant
from grader.structures.scope import Scope
from grader.structures.signatures import (
    DIAGRAMS,
    EXTREMES,
    FRAME_QUERIES,
    INTERNAL_FORCES,
    MOVEMENTS,
    RESULTANTS,
    takes_arguments,
    wrong_arguments,
)
from grader.structures.torsion import surface_stress, torsion_constant, twist
from grader.structures.values import Value


def with_dimension(kind: str, number: Num) -> Value:
    """Return a reaction, internal force or movement as a value of its own dimension."""
    if kind.startswith("rot"):
        return Value(number, NUMBER, "angle")
    if kind in MOVEMENTS:
        return Value(number, LENGTH)
    return Value(number, MOMENT if kind in ("M", "Mt", "Rm", "Rmx", "Rmy", "Mend") else FORCE)


class _Diagram(NamedTuple):
    """A diagram as a query names it. With `in_size`, it stands inside abs()."""

    kind: str
    curve: Piecewise
    in_size: bool = False


class LoadCaseQueries(GeometryQueries):
    """Answers queries under one load case. With no `case`, that is the frame's own loads."""

    def __init__(self, scope: Scope, frame: Frame, case: Solution | None = None) -> None:
        super().__init__(scope, frame.structure.nodes, frame.axes)
        self.frame = frame
        self._case = case
        self._extremes: dict[Call, Value] = {}  # Finding an extreme is slow, and a query is often asked again.

    @property
    def solution(self) -> Solution:
        return self.frame.solution if self._case is None else self._case

    def under(self, case: Solution) -> LoadCaseQueries:
        """Return the queries on the same structure under another load case."""
        return LoadCaseQueries(self.scope, self.frame, case)

    def __call__(self, call: Call) -> Value | None:
        name, arguments = call.function, call.arguments
        if name in EXTREMES and any(map(self.is_diagram, arguments)):
            if call not in self._extremes:
                self._extremes[call] = self._extreme(name, self.on_each_member(arguments))
            return self._extremes[call]
        if name not in FRAME_QUERIES:
            return None
        if name in EXTREMES or not takes_arguments(name, len(arguments)):
            raise wrong_arguments(name)
        return self._answer(call)

    def _answer(self, call: Call) -> Value:
        """Answer a query that has the right number of arguments."""
        name, arguments = call.function, call.arguments
        if name in REACTIONS or name in RESULTANTS:
            return self._reaction(name, self.node(arguments[0]))
        if name in DIAGRAMS and len(arguments) == 2:
            return with_dimension(name, self.solution.at(name, *self.section(*arguments)))
        if name in MOVEMENTS:
            return with_dimension(name, self.solution.displacement(self.node(arguments[0]), name.removeprefix("u")))
        if name in INTERNAL_FORCES:
            return self._uniform_force(name, self.member(arguments[0]))
        if name.startswith("energy"):
            term = name.removeprefix("energy").removeprefix("_")
            return self._energy(term, self.member(arguments[0]) if arguments else None)
        if name == "Mend":
            return self._end_moment(self.member(arguments[0]), self.node(arguments[1]))
        if name == "axial_stress":
            return self._axial_stress(arguments)
        if name == "elongation":
            return Value(self.solution.elongation(self.member(arguments[0])), LENGTH)
        if name == "twist":
            members = self.frame.structure.members
            ends = map(self.node, arguments) if arguments[1:] else members[self.member(arguments[0])].ends
            return twist(self.solution, *ends)
        if name == "torsion_stress":
            return self._torsion_stress([self.member(arguments[0])] if arguments else list(self.axes))
        if name == "torsion_constant":
            return torsion_constant(self.frame.structure, self.member(arguments[0]))
        if name == "stable":
            return Value(int(self.frame.is_stable))
        if name == "degree":
            return Value(self.frame.analysis.degree)
        if name == "length":
            return self._length(arguments[0])
        raise GraderError(Message("structures.query_not_here", name=name))

    def _reaction(self, kind: str, node: str) -> Value:
        if node not in self.frame.structure.supports:
            raise GraderError(Message("structures.no_support", node=node))
        if kind in RESULTANTS:
            return resultant(kind, node, self.solution, self.scope.arithmetic)
        return with_dimension(kind, self.solution.reaction(node, REACTIONS[kind]))

    def _axial_stress(self, arguments: tuple[Tree, ...]) -> Value:
        member = self.member(arguments[0])
        area = self.frame.structure.members[member].area
        if area is None:
            raise GraderError(Message("rigid.no_area", member=member))
        return Value(self._answer(Call("N", arguments)).number / area, STRESS)

    def _torsion_stress(self, members: list[str]) -> Value:
        stresses = []
        for member in members:
            torque = _largest_in_size(self.solution.diagram("Mt", member), first_on_a_tie=False).value
            stresses.append(surface_stress(self.frame.structure, member, torque))
        return self.scope.extreme("max", stresses)

    def _end_moment(self, member: str, node: str) -> Value:
        ends = self.frame.structure.members[member].ends
        _, _, couple = self.solution.end_forces(member)[ends.index(known_name(node, ends, "node"))]
        plane = self.solution.plane
        noise = plane.force_noise * float(plane.span) if plane.force_noise else 0.0
        return Value(cleaned(couple, noise), MOMENT)

    def _uniform_force(self, kind: str, member: str) -> Value:
        """Return an internal force that is asked with no place, and refuse one that varies along the member."""
        diagram = self.solution.diagram(kind, member)
        first = diagram.at(0)
        for piece in diagram.pieces:
            constant, *higher = piece.coefficients
            if any(higher) or cleaned(constant - first, diagram.noise):
                raise GraderError(Message("structures.varies", kind=kind, member=member))
        return with_dimension(kind, first)

    def _extreme(self, name: str, arguments: tuple[Tree, ...]) -> Value:
        """Answer max, min, argmax or argmin, of which one argument at least is a diagram."""
        asks_place = name.startswith("arg")
        if len(arguments) > 1:
            if asks_place:
                raise wrong_arguments(name)
            values = []
            for tree in arguments:
                values.append(self._extreme(name, (tree,)) if self.is_diagram(tree) else self.scope.value(tree, self))
            return self.scope.extreme(name, values)
        diagram = self._diagram(arguments[0])
        if name.endswith("min"):
            if diagram.in_size:
                raise wrong_arguments("argmin")
            found = diagram.curve.minimum()
        elif diagram.in_size:
            found = _largest_in_size(diagram.curve, first_on_a_tie=asks_place)
        else:
            found = diagram.curve.maximum()
        return Value(found.at, LENGTH) if asks_place else with_dimension(diagram.kind, found.value)

    def _diagram(self, tree: Tree) -> _Diagram:
        if isinstance(tree, Unary):
            diagram = self._diagram(tree.operand)
            if diagram.in_size:
                raise wrong_arguments("argmax")
            return diagram._replace(curve=diagram.curve.scaled(-1))
        assert isinstance(tree, Call)
        if tree.function == "abs":
            return self._diagram(tree.arguments[0])._replace(in_size=True)
        return _Diagram(tree.function, self.solution.diagram(tree.function, self.member(tree.arguments[0])))

    @cached_property
    def _strain_energy(self) -> Work:
        return strain_energy(self.solution)

    def _energy(self, term: str, member: str | None) -> Value:
        """Return one term of the strain energy, or all of it if `term` is empty."""
        work = self._strain_energy
        if member is not None:
            work = work._replace(members={member: work.members[member]}, springs=0)
        return Value(work.term(term) if term else work.total, MOMENT)


def _largest_in_size(curve: Piecewise, *, first_on_a_tie: bool) -> Extreme:
    peaks = [curve.maximum(), curve.scaled(-1).maximum()]
    if first_on_a_tie:
        peaks.sort(key=lambda peak: float(peak.at))
    return peaks[first_largest([peak.value for peak in peaks], curve.noise)]
