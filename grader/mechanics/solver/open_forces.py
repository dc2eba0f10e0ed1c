"""The forces that rigid beams leave open, as those of a rigid beam on three rigid supports.

Nothing that deforms decides them, so a result that depends on them is refused. Forces that are open only along
members are another matter: they are shared as one common EA would share them.
"""

from __future__ import annotations

from grader.mechanics.solver.assembly import AssembledLoads, Assembly
from grader.mechanics.solver.elimination import Relations, Row
from grader.mechanics.solver.response import Response
from grader.mechanics.solver.stiffness_matrix import stiffness_matrix


def open_states(assembly: Assembly) -> list[Response]:
    """Return the states of self-stress that bend a rigid beam and deform nothing. Any may be added to a solution."""
    modes, one, bending = assembly.modes, assembly.one, set(assembly.rigid_bending)
    # With the bending modes last, one of them is redundant for each state that bends something.
    constraints = [index for index, mode in enumerate(modes) if mode.stiffness is None and index not in bending]
    constraints += assembly.rigid_bending
    free, relations = set(assembly.free), Relations()
    redundant = []
    for place, index in enumerate(constraints):
        if relations.add(_only_on(free, modes[index].row)) is not None and index in bending:
            redundant.append(place)
    if not redundant:
        return []

    dofs = set(relations.solved)
    rows = [_only_on(dofs, modes[index].row) for index in constraints]
    as_springs = stiffness_matrix(rows, [1 / modes[index].length for index in constraints], sorted(dofs), one)
    states = []
    for place in redundant:
        _, from_misfit = as_springs.solve({}, {place: one})
        by_mode = dict(zip(constraints, from_misfit, strict=True))
        forces = [by_mode.get(index, 0 * one) for index in range(len(modes))]
        states.append(Response(assembly, AssembledLoads({}, {}, {}), forces, {}))
    return states


def _only_on(dofs: set[int], row: Row) -> Row:
    return {dof: entry for dof, entry in row.items() if dof in dofs}
