"""What one load case does, in the plane or out of it: from the modes' forces to functions along each member."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from grader.mechanics import macaulay
from grader.mechanics.exact.number import Exact
from grader.mechanics.macaulay import Series
from grader.mechanics.model import Num
from grader.mechanics.solver.assembly import DOFS_PER_NODE, SCALAR, AssembledLoads, Assembly
from grader.mechanics.solver.elimination import Row, dot

_NOISE = 1e-11  # A result that is this share of the largest of its kind is only rounding error.


class Response:
    """The force of each mode and the displacements `u`, which are empty for a state found by statics alone.

    `fixed_end_force` is the size of the forces from which those of a settlement were found by subtraction.
    """

    open_states: Sequence[Response] = ()  # Any multiple of these forces may be added: see `open_forces.py`.

    def __init__(
        self, assembly: Assembly, case: AssembledLoads, forces: Sequence[Num], u: Row, fixed_end_force: float = 0.0
    ) -> None:
        self.assembly, self.case, self.forces, self.u = assembly, case, forces, u
        self._fixed_end_force = fixed_end_force
        self._is_exact = type(assembly.one) is Exact

    @cached_property
    def reactions(self) -> Row:
        """Return the reaction along each degree of freedom that is held or has a spring."""
        assembly, zero = self.assembly, 0 * self.assembly.one
        reactions = {dof: zero - self.case.nodal.get(dof, 0) for dof in (*assembly.held, *assembly.springs)}
        for mode, force in zip(assembly.member_modes, self.forces, strict=False):
            for dof, entry in mode.row.items():
                if dof in reactions:
                    reactions[dof] += force * entry
        return reactions

    def first_end(self, member: str) -> tuple[Num, Num, Num]:
        """Return N, V and M at s = 0, before any load that stands there."""
        element, forces = self.assembly.elements[member], self.forces
        N = V = M = 0 * self.assembly.one
        if element.axial is not None:
            N = forces[element.axial]
        if element.shear is not None:
            V = forces[element.shear]
            M = -V * element.zero_moment_at
        if element.moment is not None:
            M += forces[element.moment]
        if member in self.case.loadings:
            loaded_N, loaded_V = self.case.loadings[member].first_end()
            N, V = N + loaded_N, V + loaded_V
        return N, V, M

    def axial(self, member: str) -> Series:
        """Return N along the member; out of the plane, the torque."""
        N, _, _ = self.first_end(member)
        loading = self.case.loadings.get(member)
        return [(0, 0, N), *(loading.axial if loading else ())]

    def bending(self, member: str) -> Series:
        """Return M along the member."""
        _, V, M = self.first_end(member)
        loading = self.case.loadings.get(member)
        return [(0, 0, M), (0, 1, V), *(loading.bending if loading else ())]

    def shear(self, member: str) -> Series:
        """Return V along the member."""
        return macaulay.derivative(self.bending(member))

    def along(self, member: str) -> Series:
        """Return the displacement along s; out of the plane, the twist."""
        assembly = self.assembly
        start = assembly.along(assembly.structure.members[member].start, assembly.axes[member], 1)
        EA = assembly.elements[member].EA
        stretch = [] if EA is None else macaulay.integral(self.axial(member), assembly.one / EA)
        length = assembly.axes[member].length
        stretch += [(0, 1, load.elongation(length) / length) for load in self.case.strains.get(member, ())]
        return [(0, 0, assembly.one * dot(start, self.u)), *stretch]

    def across(self, member: str) -> Series:
        """Return the deflection across the member."""
        deflection, _ = self._deflection_and_rotation(member)
        return deflection

    def rotation(self, member: str) -> Series:
        """Return the section's rotation, which differs from the slope in a member that shears."""
        _, rotation = self._deflection_and_rotation(member)
        return rotation

    def _deflection_and_rotation(self, name: str) -> tuple[Series, Series]:
        assembly, one = self.assembly, self.assembly.one
        axis, element = assembly.axes[name], assembly.elements[name]
        ends = assembly.structure.members[name].ends
        at_start, at_end = (one * dot(assembly.across(node, axis, 1), self.u) for node in ends)
        rotation = [] if element.EI is None else macaulay.integral(self.bending(name), one / element.EI)
        rotation += [(0, 1, load.curvature) for load in self.case.strains.get(name, ()) if load.curvature]
        deflection = macaulay.integral(rotation)
        if element.GA is not None:
            deflection += macaulay.integral(self.shear(name), -one / element.GA)
        first_rotation = (at_end - at_start - macaulay.past_end(deflection, axis.length)) / axis.length
        return [(0, 0, at_start), (0, 1, first_rotation), *deflection], [(0, 0, first_rotation), *rotation]

    @cached_property
    def span(self) -> float:
        """Return the length of the longest member, by which moments are compared with forces."""
        return max([float(axis.length) for axis in self.assembly.axes.values()], default=1.0)

    @cached_property
    def force_noise(self) -> float:
        """Return the size below which a force is only rounding error."""
        if self._is_exact:
            return 0.0
        span, forces = self.span, self.forces
        sizes = [1e-3 * self._fixed_end_force, self._largest(self.case.nodal, rotation_weight=1 / span)]
        for loading in self.case.loadings.values():
            for start, power, size in loading.bending:
                sizes.append(abs(float(size)) * float(loading.axis.length - start) ** power / span)
        axial_arm = 1 if self.assembly.in_plane else span  # Out of the plane, the axial mode's force is a torque.
        for element in self.assembly.elements.values():
            if element.axial is not None:
                sizes.append(abs(float(forces[element.axial])) / axial_arm)
            if element.shear is not None:
                from_moment = 0 if element.moment is None else abs(float(forces[element.moment])) / span
                sizes.append(abs(float(forces[element.shear])) + from_moment)
        return _NOISE * max(sizes)

    @property
    def moment_noise(self) -> float:
        """Return the size below which a moment is only rounding error."""
        return 0.0 if self._is_exact else self.force_noise * self.span

    @cached_property
    def movement_noise(self) -> float:
        """Return the size below which a displacement is only rounding error."""
        if self._is_exact:
            return 0.0
        flexibilities = []
        for name, element in self.assembly.elements.items():
            if element.EI:
                flexibilities.append(float(self.assembly.axes[name].length ** 3 / element.EI))
        from_forces = 1e-3 * self.force_noise * min(flexibilities, default=0.0)
        sizes = [self._largest(self.u, rotation_weight=self.span)]
        sizes += [load.typical_movement(self.span) for loads in self.case.strains.values() for load in loads]
        return max(from_forces, _NOISE * max(sizes))

    @property
    def rotation_noise(self) -> float:
        """Return the size below which a rotation is only rounding error."""
        return 0.0 if self._is_exact else self.movement_noise / self.span

    def _largest(self, values: Row, rotation_weight: float) -> float:
        """Return the largest size among values by degree of freedom, with those that turn a node weighted."""
        in_plane = self.assembly.in_plane
        sizes = [0.0]
        for dof, value in values.items():
            is_rotation = (dof % DOFS_PER_NODE == SCALAR) == in_plane
            sizes.append(abs(float(value)) * rotation_weight if is_rotation else abs(float(value)))
        return max(sizes)
