"""A structure as modes of deformation on numbered degrees of freedom, in its plane or out of it.

Both problems have the same form. Each node has a vector and a scalar: (x, y) and rot in the plane, (rotx, roty) and z
out of it. Each member has up to three modes, whose forces are independent of one another:
a uniform N (or torque), a uniform M, and a uniform V, whose M is zero at mid-span or at the member's hinge.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from grader.mechanics.arithmetic import difference
from grader.mechanics.geometry import Axis
from grader.mechanics.loads import ImposedStrain, Load, NodeLoad
from grader.mechanics.macaulay import past_end
from grader.mechanics.model import Member, Num, Structure, Support
from grader.mechanics.solver.elimination import Row, accumulate
from grader.mechanics.solver.loading import MemberLoading
from grader.mechanics.solver.stiffness import DeformationMode
from grader.messages import GraderError, Message

IN_PLANE = ("x", "y", "rot")
OUT_OF_PLANE = ("rotx", "roty", "z")

DOFS_PER_NODE = 3
SCALAR = 2  # A node's scalar degree of freedom comes after the two of its vector.


@dataclass(slots=True)
class MemberModes:
    """A member's stiffnesses in this problem, and the index of each mode that it has."""

    EA: Num | None = None
    EI: Num | None = None
    GA: Num | None = None
    axial: int | None = None
    moment: int | None = None
    shear: int | None = None
    zero_moment_at: Num = 0  # The shear mode's M is zero at this s.


@dataclass(slots=True)
class AssembledLoads:
    """One load case: its forces by degree of freedom, initial deformations by mode, and loads by member."""

    nodal: Row
    initial: Row
    loadings: dict[str, MemberLoading]
    strains: dict[str, list[ImposedStrain]] = field(default_factory=dict)
    imposed: Row = field(default_factory=dict)  # The strains give the modes these deformations, with no force.


class Assembly:
    """The modes of a structure's members and then of its supports' springs, in `IN_PLANE` or `OUT_OF_PLANE`."""

    def __init__(self, structure: Structure, axes: Mapping[str, Axis], directions: tuple[str, ...], one: Num) -> None:
        self.structure, self.axes, self.directions, self.one = structure, axes, directions, one
        self.in_plane = directions is IN_PLANE
        self.dof_count = DOFS_PER_NODE * len(structure.nodes)
        self._first_dof = {node: DOFS_PER_NODE * index for index, node in enumerate(structure.nodes)}
        self._inclined = {node: support.axis for node, support in structure.supports.items() if support.axis != (1, 0)}

        self.modes: list[DeformationMode] = []
        self.rigid_bending: list[int] = []  # These are the modes in which a rigid beam would bend.
        self.elements = {name: self._add_member(member, axes[name]) for name, member in structure.members.items()}
        self.member_modes = self.modes.copy()
        self.held: set[int] = set()
        self.springs: Row = {}
        self.moves: Row = {}
        for node, support in structure.supports.items():
            self._add_support(node, support)

        # A node at which every member is hinged has no rotation of its own.
        self.hinge_rotations: set[int] = set()
        if self.in_plane:
            rotations = set(range(SCALAR, self.dof_count, DOFS_PER_NODE))
            self.hinge_rotations = rotations.difference(self.held, *[mode.row for mode in self.modes])
        self.free = [dof for dof in range(self.dof_count) if dof not in self.held and dof not in self.hinge_rotations]

    def vector(self, node: str, x: Num, y: Num) -> Row:
        """Return a vector that is given in global axes, on the node's own degrees of freedom."""
        if node in self._inclined:
            cos, sin = self._inclined[node]
            x, y = difference(x * cos, -y * sin), difference(y * cos, x * sin)
        dof = self._first_dof[node]
        row = {}
        if x:
            row[dof] = x
        if y:
            row[dof + 1] = y
        return row

    def unit(self, node: str, direction: str) -> Row:
        """Return a unit force or movement of a node, in a global direction."""
        if direction == self.directions[SCALAR]:
            return {self._first_dof[node] + SCALAR: self.one}
        if direction == self.directions[0]:
            return self.vector(node, self.one, 0)
        return self.vector(node, 0, self.one)

    def along(self, node: str, axis: Axis, size: Num) -> Row:
        """Return a force or movement of a node along a member; out of the plane, a torque or a twist."""
        return self.vector(node, size * axis.cos, size * axis.sin)

    def across(self, node: str, axis: Axis, size: Num) -> Row:
        """Return a force or movement of a node in the direction in which a member deflects."""
        if self.in_plane:
            return self.vector(node, -size * axis.sin, size * axis.cos)
        return {self._first_dof[node] + SCALAR: size * self.one}

    def _stretch(self, member: Member, axis: Axis) -> Row:
        """Return how far the second end moves from the first along the member; out of the plane, how far it twists."""
        return self.vector(member.start, -axis.cos, -axis.sin) | self.vector(member.end, axis.cos, axis.sin)

    def _sway(self, member: Member, axis: Axis) -> Row:
        """Return how much further the first end deflects than the second."""
        if self.in_plane:
            return self.vector(member.start, -axis.sin, axis.cos) | self.vector(member.end, axis.sin, -axis.cos)
        return self.across(member.start, axis, 1) | self.across(member.end, axis, -1)

    def _slopes(self, member: Member, axis: Axis, at_start: Num, at_end: Num) -> Row:
        """Return a weighted sum of the rotations of the member's ends, about the axis about which it bends."""
        if self.in_plane:
            return {self._first_dof[member.start] + SCALAR: at_start, self._first_dof[member.end] + SCALAR: at_end}
        return self._slope(member.start, axis, at_start) | self._slope(member.end, axis, at_end)

    def _slope(self, node: str, axis: Axis, size: Num) -> Row:
        """Return a rotation of a node about the axis about which a member bends."""
        if self.in_plane:
            return {self._first_dof[node] + SCALAR: size * self.one}
        return self.vector(node, size * axis.sin, -size * axis.cos)

    def _add_mode(self, row: Row, stiffness: Num | None, length: Num) -> int:
        self.modes.append(DeformationMode(row, stiffness, length))
        return len(self.modes) - 1

    def _add_member(self, member: Member, axis: Axis) -> MemberModes:
        start, end, L = member.start, member.end, axis.length
        if self.in_plane:
            EA, EI = member.EA, member.EI
        elif member.bar:
            return MemberModes()
        else:
            EA, EI = member.GJ, member.EI_out_of_plane
        axial = self._add_mode(self._stretch(member, axis), None if EA is None else EA / L, L)
        if member.bar:
            return MemberModes(EA, axial=axial)

        assert EI is not None or member.rigid, "a beam needs EI"
        element = MemberModes(EA, EI, member.GA, axial)
        if start in member.hinges and end in member.hinges:
            return element
        sway = self._sway(member, axis)
        if not member.hinges:
            curvature = self._slopes(member, axis, -self.one, self.one)
            if EI is None:
                element.moment = self._add_rigid_bending(curvature, 1 / L)
            else:
                element.moment = self._add_mode(curvature, EI / L, L)
            element.zero_moment_at = half = L / 2
            sway |= self._slopes(member, axis, half, half)
        else:
            is_hinged_at_start = start in member.hinges
            element.zero_moment_at = 0 if is_hinged_at_start else L
            sway |= self._slope(end if is_hinged_at_start else start, axis, L)
        if EI is None:
            element.shear = self._add_rigid_bending(sway, L)
            return element
        bending_flexibility = L * axis.square / ((3 if member.hinges else 12) * EI)
        shear_flexibility = 0 if member.GA is None else L / member.GA
        element.shear = self._add_mode(sway, 1 / (bending_flexibility + shear_flexibility), L)
        return element

    def _add_rigid_bending(self, row: Row, length: Num) -> int:
        self.rigid_bending.append(len(self.modes))
        return self._add_mode(row, None, length)

    def _add_support(self, node: str, support: Support) -> None:
        for dof, direction in enumerate(self.directions, self._first_dof[node]):
            if direction in support.hold:
                self.held.add(dof)
                if support.move.get(direction):
                    self.moves[dof] = support.move[direction]
            elif support.spring.get(direction):
                self.springs[dof] = support.spring[direction]
                self.modes.append(DeformationMode({dof: self.one}, support.spring[direction]))

    def assemble_loads(self, loads: Sequence[Load]) -> AssembledLoads:
        case = AssembledLoads({}, {}, {})
        for load in loads:
            if isinstance(load, NodeLoad):
                self._add_node_load(case.nodal, load)
                continue
            if isinstance(load, ImposedStrain):
                if self.in_plane:
                    self._add_strain(case, load)
                continue
            if load.member not in case.loadings:
                if self.structure.members[load.member].bar:
                    raise GraderError(Message("mechanics.load_on_bar", member=load.member))
                case.loadings[load.member] = MemberLoading(self.axes[load.member])
            case.loadings[load.member].add(load, in_plane=self.in_plane)
        for name, loading in case.loadings.items():
            self._add_loading(case, name, loading)
        return case

    def _add_node_load(self, nodal: Row, load: NodeLoad) -> None:
        if self.in_plane:
            x, y, scalar = load.Fx, load.Fy, load.M
        else:
            x, y, scalar = load.Mx, load.My, load.Fz
        _add(nodal, self.vector(load.node, x, y))
        if scalar:
            dof = self._first_dof[load.node] + SCALAR
            if dof in self.hinge_rotations:
                raise GraderError(Message("mechanics.moment_on_hinge", node=load.node))
            _add(nodal, {dof: scalar})

    def _add_strain(self, case: AssembledLoads, load: ImposedStrain) -> None:
        case.strains.setdefault(load.member, []).append(load)
        element, L = self.elements[load.member], self.axes[load.member].length
        turn = load.curvature * L
        deformations = (
            (element.axial, load.elongation(L)),
            (element.moment, turn),
            (element.shear, turn * (L / 2 - element.zero_moment_at)),
        )
        accumulate(case.imposed, {mode: size for mode, size in deformations if mode is not None and size}, self.one)

    def _add_loading(self, case: AssembledLoads, name: str, loading: MemberLoading) -> None:
        """Add what a simply supported member passes to its nodes, and how it deforms under its loads."""
        member, element, axis = self.structure.members[name], self.elements[name], loading.axis
        N, V = loading.first_end()
        if loading.axial:
            _add(case.nodal, self.along(member.start, axis, N))
            _add(case.nodal, self.along(member.end, axis, -N - past_end(loading.axial, axis.length)))
        if not loading.bending:
            return
        _add(case.nodal, self.across(member.start, axis, -V))
        _add(case.nodal, self.across(member.end, axis, V + past_end(loading.bending, axis.length, integrations=-1)))
        if element.EI is None:
            return  # A rigid beam does not deform under its loads.
        area, first_moment, shear_area = loading.moment_areas(V)
        if element.moment is not None:
            case.initial[element.moment] = area / element.EI
        if element.shear is not None:
            from_shear = 0 if element.GA is None else shear_area / element.GA
            case.initial[element.shear] = (first_moment - element.zero_moment_at * area) / element.EI + from_shear


def _add(total: Row, row: Row) -> None:
    for dof, entry in row.items():
        total[dof] = total.get(dof, 0) + entry
