"""The direct stiffness method, on modes: single ways of deforming, each with a force of its own.

A mode's deformation is e = row·u, its force is q = k·(e − e₀), and equilibrium is Σ q·row = f.
A mode without a stiffness is a constraint, e = 0. Each constraint makes one degree of freedom depend on the others,
and its force is then found from equilibrium.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.mechanics.exact.number import Exact
from grader.mechanics.model import Num
from grader.mechanics.solver.elimination import Relations, Row, accumulate, dot
from grader.mechanics.solver.self_stress import lack_of_fit
from grader.mechanics.solver.stiffness_matrix import (
    PreciseStiffnessMatrix,
    StiffnessMatrix,
    UnstableError,
    precise_matrix,
    stiffness_matrix,
    stiffness_roots,
)
from grader.messages import GraderError, Message

_SETTLEMENT = -1  # This column of a row holds the deformation that the supports' movements cause, less any imposed.
_MOST_CONSTRAINT_TERMS = 1000
_MOST_CANCELLED = 1e4  # A settlement's fixed-end forces may be so many times the forces that are left.


@dataclass(slots=True)
class DeformationMode:
    row: Row
    stiffness: Num | None
    length: Num = 1  # Constraints share a force that statics leaves open by their lengths, as one common EA would.


@dataclass(slots=True)
class SystemState:
    """The displacements by degree of freedom, and the force of each mode.

    `fixed_end_force` is the size of the forces from which those of a settlement were found by subtraction, in floats.
    """

    u: Row
    forces: list[Num]
    fixed_end_force: float = 0.0


class StiffnessSystem:
    """Modes on degrees of freedom, of which some are `free` and the others are held, still or at `moves`.

    Deformations that are `imposed` on modes, as by warming, act with those movements and in the same way.
    It raises UnstableError if the modes leave some movement free.
    """

    def __init__(
        self, modes: Sequence[DeformationMode], free: Sequence[int], moves: Row, one: Num, imposed: Row | None = None
    ) -> None:
        self._modes, self._moves, self._one = modes, moves, one
        self._constraints = [index for index, mode in enumerate(modes) if mode.stiffness is None]
        self._springs: Sequence[int] = range(len(modes))  # These are the modes that enter K.
        self._spring_rows = _rows_on(free, modes, moves)
        for index, deformation in imposed.items() if imposed else ():
            accumulate(self._spring_rows[index], {_SETTLEMENT: deformation}, -1)
        self._dependent: dict[int, Row] = {}  # Each of these degrees of freedom follows from the others.
        self._balanced_dofs: list[int] = []  # Equilibrium along these gives the constraints' forces.
        self.moves_fit = True  # Otherwise what is imposed would deform a constraint.
        if self._constraints:
            self._apply_constraints()
            free = [dof for dof in free if dof not in self._dependent]

        self._imposed: Row = {}  # The supports' movements act as these initial deformations of the springs.
        if moves or imposed:
            for place, row in enumerate(self._spring_rows):
                if _SETTLEMENT in row:
                    self._imposed[place] = -row.pop(_SETTLEMENT)
        try:
            self._matrix = self._factor_springs(free)
        except UnstableError as error:
            raise UnstableError({dof: self._with_dependent(shape) for dof, shape in error.kernel.items()}) from None
        self._constraint_matrix = self._factor_constraints() if self._balanced_dofs else None

    def _apply_constraints(self) -> None:
        """Eliminate the constraints from the springs' rows, or else keep them as springs too stiff to yield."""
        rows, relations = self._spring_rows, Relations()
        left_over = {index: relations.add(rows[index]) for index in self._constraints}
        self.moves_fit = not any(left_over.values())
        self._balanced_dofs = list(relations.solved)
        if type(self._one) is Exact or sum(map(len, relations.solved.values())) <= _MOST_CONSTRAINT_TERMS:
            self._dependent = relations.solved
            self._springs = [index for index in self._springs if index not in left_over]
            self._spring_rows = [relations.reduce(rows[index]) for index in self._springs]
            return
        # Along an arch each constraint brings in all those before it, and eliminating them would make K dense.
        # A redundant constraint gets no spring: with rounding in its direction, it would hold what should be free.
        redundant = {index for index in self._constraints if rows[index] and left_over[index] is not None}
        self._springs = [index for index in self._springs if index not in redundant]
        self._spring_rows = [rows[index] for index in self._springs]
        if not redundant:
            self._balanced_dofs = []  # The springs' own forces are then the constraints'.

    def _factor_springs(self, dofs: Sequence[int]) -> StiffnessMatrix:
        elastic = [mode.stiffness for mode in self._modes if mode.stiffness is not None]
        if len(elastic) == len(self._springs):
            return stiffness_matrix(self._spring_rows, elastic, dofs, self._one)
        return precise_matrix(self._spring_rows, [self._modes[index].stiffness for index in self._springs], dofs)

    def _factor_constraints(self) -> StiffnessMatrix:
        """Return the matrix of the constraints alone, taken as springs. It shares a load among them."""
        constraints = [self._modes[index] for index in self._constraints]
        is_redundant = len(constraints) > len(self._balanced_dofs)
        stiffnesses = [1 / mode.length if is_redundant else self._one for mode in constraints]
        rows = _rows_on(self._balanced_dofs, constraints, moves={})
        return stiffness_matrix(rows, stiffnesses, self._balanced_dofs, self._one)

    def solve(self, loads: Row, initial: Row, *, settled: bool) -> SystemState:
        """Solve under nodal loads and the modes' `initial` deformations, with the supports' movements if `settled`."""
        if not self._constraints:
            return self._solve_springs(loads, initial, settled=settled)
        e0 = {place: initial[index] for place, index in enumerate(self._springs) if index in initial}
        state = self._solve_springs(self._on_independent(loads), e0, settled=settled)
        if settled:
            state.u[_SETTLEMENT] = self._one
        forces = self._with_constraint_forces(state.forces, loads)
        return SystemState(self._with_dependent(state.u), forces, state.fixed_end_force)

    def _solve_springs(self, loads: Row, e0: Row, *, settled: bool) -> SystemState:
        """Return the displacements that are independent or imposed, and the springs' forces."""
        if not settled:
            u, forces = self._matrix.solve(loads, e0)
            return SystemState(u, forces)
        if not self.moves_fit:
            raise GraderError(Message("mechanics.move_stretches"))
        u, forces = self._matrix.solve(loads, _sum(e0, self._imposed))
        u |= self._moves
        if type(self._one) is Exact:
            return SystemState(u, forces)
        is_precise = isinstance(self._matrix, PreciseStiffnessMatrix)
        if not is_precise:
            fixed_end_force = self._fixed_end_force(self._imposed)
            if fixed_end_force <= _MOST_CANCELLED * max((abs(float(force)) for force in forces), default=0.0):
                return SystemState(u, forces, fixed_end_force)
        # Stiff members follow the supports, and rounding may swamp their forces. The displacements are right.
        _, forces = self._matrix.solve(loads, _sum(e0, self._lack_of_fit))
        return SystemState(u, forces, 0.0 if is_precise else self._fixed_end_force(self._lack_of_fit))

    def _fixed_end_force(self, e0: Row) -> float:
        """Return the largest force that these initial deformations would cause if every node were held."""
        return max((abs(float(self._matrix.stiffnesses[place] * e)) for place, e in e0.items()), default=0.0)

    @cached_property
    def _lack_of_fit(self) -> Row:
        weights = stiffness_roots([self._modes[index].stiffness for index in self._springs])
        return lack_of_fit(self._spring_rows, weights, self._imposed)

    def _on_independent(self, loads: Row) -> Row:
        """Return the loads on the independent degrees of freedom that do the same work."""
        carried = dict(loads)
        for dof in self._dependent.keys() & loads.keys():
            for independent, share in self._dependent[dof].items():
                carried[independent] = carried.get(independent, 0) + share * loads[dof]
        carried.pop(_SETTLEMENT, None)
        return carried

    def _with_dependent(self, u: Row) -> Row:
        """Complete the displacements with those of the dependent degrees of freedom."""
        u |= {dof: dot(shares, u) for dof, shares in self._dependent.items()}
        u.pop(_SETTLEMENT, None)
        return u

    def _with_constraint_forces(self, spring_forces: list[Num], loads: Row) -> list[Num]:
        """Return the force of every mode. The constraints carry what the elastic modes leave unbalanced."""
        forces = [0 * self._one] * len(self._modes)
        for index, force in zip(self._springs, spring_forces, strict=True):
            forces[index] = force
        if self._constraint_matrix is None:
            return forces
        unbalanced = {dof: loads.get(dof, 0) for dof in self._balanced_dofs}
        for mode, force in zip(self._modes, forces, strict=True):
            if mode.stiffness is not None:
                for dof, entry in mode.row.items():
                    if dof in unbalanced:
                        unbalanced[dof] -= force * entry
        _, constraint_forces = self._constraint_matrix.solve(unbalanced, {})
        for index, force in zip(self._constraints, constraint_forces, strict=True):
            forces[index] = force
        return forces


def _rows_on(dofs: Sequence[int], modes: Sequence[DeformationMode], moves: Row) -> list[Row]:
    """Return the modes' rows on these degrees of freedom alone, with one more column for the supports' movements."""
    kept = set(dofs)
    rows = []
    for mode in modes:
        row = {}
        for dof, entry in mode.row.items():
            if dof in kept:
                row[dof] = entry
            elif dof in moves:
                accumulate(row, {_SETTLEMENT: moves[dof]}, entry)
        rows.append(row)
    return rows


def _sum(first: Row, second: Row) -> Row:
    return first | {place: first.get(place, 0) + entry for place, entry in second.items()}
