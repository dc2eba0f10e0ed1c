"""A structure, checked and factored once, ready for any number of load cases."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from grader.mechanics.arithmetic import cleaned, one_like
from grader.mechanics.errors import MechanismError
from grader.mechanics.geometry import axes_of
from grader.mechanics.loads import Load
from grader.mechanics.model import Structure
from grader.mechanics.solver.assembly import DOFS_PER_NODE, IN_PLANE, OUT_OF_PLANE, SCALAR, AssembledLoads, Assembly
from grader.mechanics.solver.elimination import Row, dot
from grader.mechanics.solver.motion import motion_of, nodes_move, what_moves
from grader.mechanics.solver.open_forces import open_states
from grader.mechanics.solver.response import Response
from grader.mechanics.solver.solution import Solution
from grader.mechanics.solver.stiffness import StiffnessSystem
from grader.mechanics.solver.stiffness_matrix import UnstableError
from grader.messages import GraderError, Message


class _Grid(NamedTuple):
    """The structure under loads out of its plane."""

    assembly: Assembly
    system: StiffnessSystem
    spins: list[Row]  # Each is a way in which members can spin freely about their own axis.


class Analysis:
    """A mechanism raises MechanismError, whatever the loads. Results are exact when the coordinates are."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.one = one_like(chain.from_iterable(structure.nodes.values()))
        self.axes = axes_of(structure, self.one)
        self.plane = plane = Assembly(structure, self.axes, IN_PLANE, self.one)
        try:
            self._system = StiffnessSystem(plane.modes, plane.free, plane.moves, self.one)
        except UnstableError as error:
            motion = motion_of(plane, next(iter(error.kernel.values())))
            raise MechanismError(Message("mechanics.mechanism", what=what_moves(motion)), motion) from None

    @property
    def degree(self) -> int:
        """Return the degree of static indeterminacy in the plane."""
        return len(self.plane.modes) - len(self.plane.free)

    def solve(self, loads: Sequence[Load], *, settled: bool = True) -> Solution:
        """Solve one load case. With `settled` false, the supports' movements are left out."""
        in_plane = _respond(self.plane, self._system, loads, settled=settled)
        if self.plane.rigid_bending:
            in_plane.open_states = self.open_states
        if not any(load.leaves_the_plane for load in loads) and not (settled and self._moves_out_of_plane()):
            return Solution(in_plane)
        grid = self._grid
        out_of_plane = _respond(grid.assembly, grid.system, loads, settled=settled)
        if grid.assembly.rigid_bending:
            out_of_plane.open_states = self._open_states_out_of_plane
        for spin in grid.spins:
            if cleaned(dot(spin, out_of_plane.case.nodal), out_of_plane.moment_noise):
                raise self._mechanism_out_of_plane(spin, Message("mechanics.by_spinning"))
        return Solution(in_plane, out_of_plane, spinning_dofs=set().union(*grid.spins))

    @cached_property
    def open_states(self) -> list[Response]:
        """Return the states of self-stress that rigid beams leave open in the plane."""
        return open_states(self.plane) if self.plane.rigid_bending else []

    @cached_property
    def _open_states_out_of_plane(self) -> list[Response]:
        return open_states(self._grid.assembly)

    def _moves_out_of_plane(self) -> bool:
        for support in self.structure.supports.values():
            if support.move and not support.move.keys().isdisjoint(OUT_OF_PLANE):
                return True
        return False

    @cached_property
    def _grid(self) -> _Grid:
        """A straight beam on pins can spin about its own axis, which matters only if a torque makes it."""
        assembly = Assembly(self.structure, self.axes, OUT_OF_PLANE, self.one)
        try:
            return _Grid(assembly, StiffnessSystem(assembly.modes, assembly.free, assembly.moves, self.one), [])
        except UnstableError as error:
            kernel = error.kernel
        spins = []
        for shape in kernel.values():
            noise = 1e-9 * max(abs(float(entry)) for entry in shape.values())
            spin = {dof: entry for dof, entry in shape.items() if cleaned(entry, noise)}
            if lifting := {dof: entry for dof, entry in spin.items() if dof % DOFS_PER_NODE == SCALAR}:
                raise self._mechanism_out_of_plane(lifting, Message("mechanics.out_of_the_plane"))
            spins.append(spin)
        free = [dof for dof in assembly.free if dof not in kernel]
        return _Grid(assembly, StiffnessSystem(assembly.modes, free, assembly.moves, self.one), spins)

    def _mechanism_out_of_plane(self, shape: Row, how: Message) -> MechanismError:
        names = list(self.structure.nodes)
        what = nodes_move({names[dof // DOFS_PER_NODE]: how for dof in sorted(shape)})
        return MechanismError(Message("mechanics.mechanism", what=what))


def _respond(assembly: Assembly, system: StiffnessSystem, loads: Sequence[Load], *, settled: bool) -> Response:
    case = assembly.assemble_loads(loads)
    if case.imposed:
        state = _strained_system(assembly, case, settled=settled).solve(case.nodal, case.initial, settled=True)
    else:
        state = system.solve(case.nodal, case.initial, settled=settled and bool(assembly.moves))
    return Response(assembly, case, state.forces, state.u, state.fixed_end_force)


def _strained_system(assembly: Assembly, case: AssembledLoads, *, settled: bool) -> StiffnessSystem:
    """Return the system with the case's imposed strains built in, since they change what its constraints require."""
    moves = assembly.moves if settled else {}
    system = StiffnessSystem(assembly.modes, assembly.free, moves, assembly.one, case.imposed)
    if not system.moves_fit:
        unyielding = [name for name in case.strains if assembly.elements[name].EA is None]
        if unyielding:
            raise GraderError(Message("strains.cannot_deform", members=unyielding))
    return system


def solve(structure: Structure, loads: Sequence[Load]) -> Solution:
    """Solve a structure under one load case."""
    return Analysis(structure).solve(loads)
