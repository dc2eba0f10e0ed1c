"""The results of one load case: reactions, displacements, internal forces and their diagrams."""

from __future__ import annotations

from collections.abc import Collection

from grader.mechanics import macaulay
from grader.mechanics.arithmetic import cleaned
from grader.mechanics.geometry import Axis
from grader.mechanics.macaulay import Series
from grader.mechanics.model import Force, Num
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.solver.assembly import IN_PLANE
from grader.mechanics.solver.elimination import dot
from grader.mechanics.solver.response import Response
from grader.messages import GraderError, Message

REACTIONS = {"Rx": "x", "Ry": "y", "Rm": "rot", "Rz": "z", "Rmx": "rotx", "Rmy": "roty"}
"""The direction of each kind of reaction."""

_ROTATIONS = {"rot", "rotx", "roty"}
_OUT_OF_PLANE = {"Mt", "Vz", "Mn", "uz"}
_MOVEMENTS = {"ux", "uy", "uz", "rot"}


class Solution:
    """The response in the plane, and `grid`, the response out of it, if anything acts there.

    Along a member, a `kind` of result is N, V, M, ux, uy or rot; out of the plane, Mt, Vz, Mn or uz.
    """

    def __init__(self, plane: Response, grid: Response | None = None, spinning_dofs: Collection[int] = ()) -> None:
        self.plane, self.grid = plane, grid
        self.structure, self.axes = plane.assembly.structure, plane.assembly.axes
        self._spinning_dofs = spinning_dofs
        self._zero = 0 * plane.assembly.one
        self._diagrams: dict[tuple[str, str], Piecewise] = {}
        self._loaded_series: dict[tuple[str, str], tuple[Series, float]] = {}

    def reaction(self, node: str, direction: str) -> Num:
        """Return what the support exerts on the structure, in global axes."""
        response = self.plane if direction in IN_PLANE else self.grid
        if response is None:
            return self._zero
        for state in response.open_states:
            if self._reaction_in(state, node, direction):
                raise GraderError(Message("rigid.open_reaction", node=node))
        return self._reaction_in(response, node, direction)

    def _reaction_in(self, response: Response, node: str, direction: str) -> Num:
        value = self._zero + dot(response.assembly.unit(node, direction), response.reactions)
        return cleaned(value, response.moment_noise if direction in _ROTATIONS else response.force_noise)

    def displacement(self, node: str, direction: str) -> Num:
        """Return a node's displacement or rotation, in global axes."""
        response = self.plane if direction in IN_PLANE else self.grid
        if response is None:
            return self._zero
        unit = response.assembly.unit(node, direction)
        if any(dof in response.assembly.hinge_rotations for dof in unit):
            raise GraderError(Message("mechanics.rotation_of_hinge", node=node))
        if response is self.grid and any(dof in self._spinning_dofs for dof in unit):
            raise GraderError(Message("mechanics.rotation_is_free", node=node))
        value = self._zero + dot(unit, response.u)
        return cleaned(value, response.rotation_noise if direction in _ROTATIONS else response.movement_noise)

    def elongation(self, member: str) -> Num:
        """Return how much longer the member has become, whatever the cause."""
        assembly, axis = self.plane.assembly, self.axes[member]
        start, end = (dot(assembly.along(node, axis, 1), self.plane.u) for node in self.structure.members[member].ends)
        return cleaned(self._zero + end - start, self.plane.movement_noise)

    def relative_rotation(self, first: str, second: str, axis: Axis) -> Num:
        """Return how far the second node turns beyond the first, about an axis in the plane. A free spin cancels."""
        if self.grid is None:
            return self._zero
        angle = self._zero
        for node, sense in ((second, 1), (first, -1)):
            for direction, share in (("rotx", axis.cos), ("roty", axis.sin)):
                angle += sense * share * dot(self.grid.assembly.unit(node, direction), self.grid.u)
        return cleaned(angle, self.grid.rotation_noise)

    def end_forces(self, member: str) -> tuple[tuple[Num, Num, Num], tuple[Num, Num, Num]]:
        """Return what each node exerts on the member: along s, along n, and a counter-clockwise couple."""
        if self.plane.open_states:
            _refuse_if_open(self.plane, "M", member)
        N, V, M = self.plane.first_end(member)
        length = self.axes[member].length
        along, across, couple = N, -V, M + V * length
        if loading := self.plane.case.loadings.get(member):
            along += macaulay.past_end(loading.axial, length)
            across -= macaulay.past_end(loading.bending, length, integrations=-1)
            couple += macaulay.past_end(loading.bending, length)
        return (-N, V, -M), (along, across, couple)

    def at(self, kind: str, member: str, s: Num) -> Num:
        """Return the value just after s; at the member's second end, the one just before."""
        series, noise = self._series(kind, member)
        return cleaned(macaulay.value(series, self._zero + s, self.axes[member].length), noise)

    def force(self, force: Force) -> Num:
        """Return the value of a reaction or an internal force."""
        if force.kind in REACTIONS:
            return self.reaction(force.where, REACTIONS[force.kind])
        return self.at(force.kind, force.where, force.at)

    def diagram(self, kind: str, member: str) -> Piecewise:
        """Return a result as a function of s along the member."""
        if (kind, member) not in self._diagrams:
            series, noise = self._series(kind, member)
            self._diagrams[kind, member] = macaulay.pieces(series, self.axes[member].length, noise)
        return self._diagrams[kind, member]

    def _series(self, kind: str, member: str) -> tuple[Series, float]:
        """Return a result's terms and its rounding error. A loaded member's are kept, as it may have thousands."""
        if member not in self.plane.case.loadings:
            return self._new_series(kind, member)
        if (kind, member) not in self._loaded_series:
            self._loaded_series[kind, member] = self._new_series(kind, member)
        return self._loaded_series[kind, member]

    def _new_series(self, kind: str, member: str) -> tuple[Series, float]:
        response = self.grid if kind in _OUT_OF_PLANE else self.plane
        if response is None:
            return [], 0.0
        if response.open_states and kind not in _MOVEMENTS:
            _refuse_if_open(response, kind, member)
        match kind:
            case "N":
                return response.axial(member), response.force_noise
            case "V" | "Vz":
                return response.shear(member), response.force_noise
            case "M" | "Mn":
                return response.bending(member), response.moment_noise
            case "Mt":
                return response.axial(member), response.moment_noise
            case "rot":
                return response.rotation(member), response.rotation_noise
            case "uz":
                return response.across(member), response.movement_noise
        axis = self.axes[member]
        along, across = {"ux": (axis.cos, -axis.sin), "uy": (axis.sin, axis.cos)}[kind]
        series = macaulay.scaled(response.along(member), along) + macaulay.scaled(response.across(member), across)
        return series, response.movement_noise


def _refuse_if_open(response: Response, kind: str, member: str) -> None:
    """Refuse an internal force that rigid members leave undetermined."""
    for state in response.open_states:
        N, V, M = state.first_end(member)
        if kind in ("N", "Mt"):
            is_open = cleaned(N, state.force_noise if kind == "N" else state.moment_noise)
        else:
            is_open = cleaned(V, state.force_noise) or (kind in ("M", "Mn") and cleaned(M, state.moment_noise))
        if is_open:
            raise GraderError(Message("rigid.open_force", member=member))
