"""The force method, for any valid choice of redundants. It uses statics and Mohr's integrals alone."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import cached_property

from grader.mechanics.arithmetic import cleaned, difference
from grader.mechanics.errors import Motion, RedundantsError
from grader.mechanics.exact.number import Exact
from grader.mechanics.loads import Load
from grader.mechanics.model import Force, Num
from grader.mechanics.solver.analysis import Analysis
from grader.mechanics.solver.assembly import AssembledLoads, Assembly
from grader.mechanics.solver.elimination import Relations, Row, accumulate, dot
from grader.mechanics.solver.energy import mohr
from grader.mechanics.solver.motion import OpenRelease, motion_of, what_moves
from grader.mechanics.solver.releases import usual_releases
from grader.mechanics.solver.response import Response
from grader.mechanics.solver.solution import REACTIONS, Solution
from grader.messages import GraderError, Message

MAX_REDUNDANTS = 40
# This limits `Relations.work`. With more redundants than MAX_REDUNDANTS, the time grows as their cube.
_MOST_WORK = 12_000_000


class ForceMethod:
    """`states[0]` is the released structure under the loads, S0, and `states[i]` is Si, under Xi = 1.

    The states hold forces only. Compatibility reads Δi0 + Σ δij·Xj = `settlement(i)`, with i and j counted from 1.
    """

    def __init__(self, analysis: Analysis, loads: Sequence[Load], redundants: Sequence[Force]) -> None:
        self.redundants = tuple(redundants)
        self._assembly = assembly = analysis.plane
        check_redundants(analysis, redundants)
        self._analysis = analysis
        case, zero = assembly.assemble_loads(loads), 0 * assembly.one
        mode_count = len(assembly.modes)

        # The unknowns are the modes' forces. The equations are equilibrium, and that each released force is its Xi.
        statics = Relations()
        for dof, equation in _equilibrium(assembly).items():
            if case.nodal.get(dof):
                equation[_known_column(0)] = -case.nodal[dof]
            statics.add(equation)
        simply_supported = Solution(Response(assembly, case, [zero] * mode_count, {}))
        for i, force in enumerate(redundants, 1):
            equation = _in_modes(assembly, force) | {_known_column(i): -assembly.one}
            if from_loads := simply_supported.force(force):
                equation[_known_column(0)] = from_loads
            statics.add(equation)

        self.states: list[Solution] = []
        for i in range(len(redundants) + 1):
            forces = [statics.solved[mode].get(_known_column(i), zero) for mode in range(mode_count)]
            own_loads = case if i == 0 else AssembledLoads({}, {}, {})
            self.states.append(Solution(Response(assembly, own_loads, forces, {})))
        self._products: dict[tuple[int, int], Num] = {}

    def delta(self, i: int, j: int) -> Num:
        """Return δij, or Δi0 if j is 0."""
        i, j = sorted((i, j))
        if (i, j) not in self._products:
            value = mohr(self.states[i], self.states[j]).total
            if i != j and type(value) is not Exact:
                value = cleaned(value, 1e-12 * math.sqrt(self.delta(i, i) * self.delta(j, j)))
            if i == 0 < j:  # The forces of Sj also work on the strains that are imposed.
                for mode, deformation in self.states[0].plane.case.imposed.items():
                    value = difference(value, -deformation * self.states[j].plane.forces[mode])
            self._products[i, j] = value
        return self._products[i, j]

    def settlement(self, i: int) -> Num:
        """Return the work of Si's reactions on the supports' movements."""
        return 0 * self._assembly.one + dot(self._assembly.moves, self.states[i].plane.reactions)

    @cached_property
    def values(self) -> list[Num]:
        """Return X1, X2, … from the equations of compatibility."""
        if self._analysis.open_states:
            raise GraderError(Message("rigid.open_redundants"))
        one, numbers = self._assembly.one, range(1, len(self.states))
        equations = Relations()
        for i in numbers:
            equations.add(_equation(self.delta(i, 0) - self.settlement(i), [self.delta(i, j) for j in numbers]))
        for combination in equations.kernel(numbers, one).values():
            under_loads, *under_redundants = self.axial_products(combination)
            equations.add(_equation(under_loads, under_redundants))
        return [equations.solved[i].get(_known_column(0), 0 * one) for i in numbers]

    def axial_products(self, combination: Mapping[int, Num]) -> list[Num]:
        """Return ∫ N·n ds for each state, over the members without EA. n is that of Σ combination[i]·Si.

        Compatibility says nothing of a combination of redundants that bends nothing. It is then shared out as one
        common EA would share it, and these are the coefficients of the equation that says so.
        """
        n = {}
        for name, member in self._assembly.structure.members.items():
            if member.EA is None:
                n[name] = sum(combination[i] * self.states[i].at("N", name, 0) for i in sorted(combination))
        return [sum(n[name] * state.diagram("N", name).area() for name in n) for state in self.states]

    def superposed(self, values: Sequence[Num]) -> Solution:
        """Return the forces of S0 + Σ Xi·Si, for these values of X1, X2, and so on."""
        loaded, *units = (state.plane for state in self.states)
        forces = list(loaded.forces)
        for X, unit in zip(values, units, strict=True):
            forces = [force + X * from_unit for force, from_unit in zip(forces, unit.forces, strict=True)]
        return Solution(Response(self._assembly, loaded.case, forces, {}))


def check_redundants(analysis: Analysis, redundants: Sequence[Force]) -> None:
    """Raise RedundantsError unless the released structure is both sound and determinate."""
    assembly = analysis.plane
    statics = Relations(_equilibrium(assembly).values())
    for count, force in enumerate(redundants, 1):
        row = _in_modes(assembly, force)
        if not row:
            raise RedundantsError(Message("mechanics.nothing_to_release", number=count))
        if force in redundants[: count - 1]:
            raise RedundantsError(Message("mechanics.released_twice", number=count))
        if statics.add(row) is not None:
            motion = _released_motion(assembly, redundants[:count])
            message = Message("mechanics.released_mechanism", number=count, what=what_moves(motion))
            raise RedundantsError(message, motion)
    if len(redundants) < analysis.degree:
        raise RedundantsError(Message("mechanics.too_few_releases", degree=analysis.degree, count=len(redundants)))


def usual_redundants(analysis: Analysis) -> list[Force]:
    """Return the choice that a teacher would make, or refuse a structure with far too many redundants for it."""
    statics = Relations()

    def is_independent(row: Row) -> bool:
        if statics.work > _MOST_WORK and analysis.degree > MAX_REDUNDANTS:
            raise GraderError(Message("mechanics.degree_too_high", degree=analysis.degree, limit=MAX_REDUNDANTS))
        return statics.add(row) is None

    for equation in _equilibrium(analysis.plane).values():
        is_independent(equation)
    return [force for force in usual_releases(analysis) if is_independent(_in_modes(analysis.plane, force))]


def _known_column(state: int) -> int:
    """Return the column that stands for the loads in state 0, and for Xi in state i."""
    return -1 - state


def _equation(constant: Num, coefficients: Sequence[Num]) -> Row:
    """Return constant + Σ coefficient·Xj = 0 as a row, with j counted from 1."""
    row = {_known_column(0): constant} | dict(enumerate(coefficients, 1))
    return {column: entry for column, entry in row.items() if entry}


def _equilibrium(assembly: Assembly) -> dict[int, Row]:
    """Return, for each free degree of freedom, the share of each mode's force that acts along it."""
    equations: dict[int, Row] = {dof: {} for dof in assembly.free}
    for index, mode in enumerate(assembly.modes):
        for dof, entry in mode.row.items():
            if dof in equations:
                equations[dof][index] = entry
    return equations


def _supported(assembly: Assembly, force: Force) -> Row:
    """Return a unit reaction, on those degrees of freedom that its support resists."""
    unit = assembly.unit(force.where, REACTIONS[force.kind])
    return {dof: entry for dof, entry in unit.items() if dof in assembly.held or dof in assembly.springs}


def _in_modes(assembly: Assembly, force: Force) -> Row:
    """Return the force as a combination of the modes' forces, leaving out the loads."""
    row: Row = {}
    if force.kind in REACTIONS:
        unit = _supported(assembly, force)
        for index, mode in enumerate(assembly.member_modes):
            for dof in unit.keys() & mode.row.keys():
                accumulate(row, {index: mode.row[dof]}, unit[dof])
        return row
    element, one = assembly.elements[force.where], assembly.one
    arm = cleaned(one * force.at - element.zero_moment_at, 1e-9 * float(assembly.axes[force.where].length))
    shares = {
        "N": [(element.axial, one)],
        "V": [(element.shear, one)],
        "M": [(element.moment, one), (element.shear, arm)],
    }
    return {mode: share for mode, share in shares[force.kind] if mode is not None and share}


def _released_motion(assembly: Assembly, redundants: Sequence[Force]) -> Motion:
    """Return a movement that deforms no mode, with the opening of each release as one more unknown."""
    free = set(assembly.free)
    rows = []
    for mode in assembly.modes:
        rows.append({dof: entry for dof, entry in mode.row.items() if dof in free})
    released = dict(enumerate(redundants, assembly.dof_count))
    for column, force in released.items():
        for index, share in _in_modes(assembly, force).items():
            rows[index][column] = -share
    u = next(iter(Relations(rows).kernel([*assembly.free, *released], assembly.one).values()))

    inside_members = []
    for column, force in released.items():
        if column not in u:
            continue
        opening = u.pop(column)
        if force.kind in REACTIONS:
            accumulate(u, _supported(assembly, force), -opening)
        else:
            inside_members.append(OpenRelease(force, float(opening)))
    return motion_of(assembly, u, inside_members)
