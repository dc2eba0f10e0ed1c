"""The displacement method in matrix form: each member's 6×6 matrix, assembly, and S = K·D + S⁰."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from itertools import combinations_with_replacement, product
from typing import TypeAlias

from grader.mechanics import Num
from grader.messages import Message
from grader.methods.core.blocks import SetUp
from grader.methods.core.condensing import reduce_figures
from grader.methods.core.deferred import defer, print_as
from grader.methods.core.expressions import ZERO, Term
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import rounded
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacement_method.element import Element
from grader.methods.displacement_method.figures import MOST_FIGURES, show_nodes
from grader.methods.displacement_method.freedoms import END_FORCES, FREEDOMS, EndForce
from grader.methods.displacement_method.recovery import recover
from grader.methods.displacement_method.system import EquilibriumSystem
from grader.methods.displacement_method.unknowns import Unknowns

MEMBER_MATRIX = (
    ("EA/L", "0", "0", "-EA/L", "0", "0"),
    ("0", "12EI/L³", "6EI/L²", "0", "-12EI/L³", "6EI/L²"),
    ("0", "6EI/L²", "4EI/L", "0", "-6EI/L²", "2EI/L"),
    ("-EA/L", "0", "0", "EA/L", "0", "0"),
    ("0", "-12EI/L³", "-6EI/L²", "0", "12EI/L³", "-6EI/L²"),
    ("0", "6EI/L²", "2EI/L", "0", "-6EI/L²", "4EI/L"),
)
NODE_ROTATION = (("λ", "μ", "0"), ("-μ", "λ", "0"), ("0", "0", "1"))
"""Turns a node's u, v and Ω onto a member's axes. T has it twice on its diagonal."""

_Entries: TypeAlias = Mapping[tuple[EndForce, EndForce], Term]
"""The entries of a member's matrix in the global axes that are not zero."""


def in_matrices(working: WorkedSolution, problem: Problem) -> None:
    """Solve a structure with every free displacement as an unknown, and show each matrix."""
    unknowns = Unknowns(working, problem, shortcuts=False)
    unknowns.write()
    system = EquilibriumSystem(working, problem, unknowns, letter="S")
    system.write_members_heading(Message("stiffness.member_matrices"))
    working.note(Message("stiffness.member_matrices_intro"))
    working.table((), [[f"`{entry}`" for entry in row] for row in MEMBER_MATRIX])
    working.note(Message("stiffness.to_global_axes", force=problem.units.force, length=problem.units.length))
    working.table((), [[f"`{entry}`" for entry in row] for row in NODE_ROTATION])
    if unknowns.inextensible:
        working.note(Message("stiffness.no_axial_terms"))
    if any(any(element.is_pinned) for element in system.elements):
        working.note(Message("stiffness.hinged_terms"))
    elif not unknowns.inextensible and any(element.axis.cos and element.axis.sin for element in system.elements):
        working.note(Message("stiffness.inclined_entries"))
    matrices = {element: _write_member_matrix(working, element) for element in system.elements}
    system.write_fixed_end_forces()
    if unknowns.columns:
        _write_assembly(working, problem, system)
        if not any(support.spring for support in problem.structure.supports.values()):
            defer(working, partial(_add_up_entries, system, matrices))
    system.solve()
    recover(working, problem, system, has_end_moments=False)


def _write_member_matrix(working: WorkedSolution, element: Element) -> _Entries:
    """Write Tᵀ·k·T. Each entry is a step, so that it can be asked, and follows the course's sense of rotation."""
    cells = {}
    for (i, row), (j, column) in combinations_with_replacement(enumerate(END_FORCES, 1), 2):
        entry = _in_global_axes(element, row, column)
        if not entry.is_zero:
            cells[row, column] = cells[column, row] = working.step(
                f"k_{i}{j}^{element.name}",
                entry,
                row.freedom.force_dimension / column.freedom.dimension,
                kind=row.freedom.stiffness_kind(column.freedom),
                role="quiet",
            )
    names = {row: f"`{row.freedom.symbol}_{element.ends[row.end]}`" for row in END_FORCES}
    rows: list[list[str | Term]] = []
    for row in END_FORCES:
        rows.append([names[row], *(cells.get((row, column), ZERO) for column in END_FORCES)])
    working.table([f"`k^{element.name}`", *names.values()], rows, _matrix_caption(element))
    return cells


def _matrix_caption(element: Element) -> Message:
    cos, sin, length = element.axis.cos, element.axis.sin, element.axis.length
    return Message(
        "stiffness.inclined_member_matrix" if cos and sin else "stiffness.member_matrix",
        member=element.name,
        cos=rounded(cos),
        sin=rounded(sin),
        run=rounded(cos * length),
        rise=rounded(sin * length),
        length=rounded(length),
    )


def _in_global_axes(element: Element, row: EndForce, column: EndForce) -> Term:
    """Return one entry of Tᵀ·k·T. Its row and its column stand here for u, v or Ω at an end."""
    T = element.directions
    i, j = FREEDOMS.index(row.freedom), FREEDOMS.index(column.freedom)
    entry = ZERO
    for a, b in product("NVM", repeat=2):
        if local := element.stiffness.get((EndForce(a, row.end), EndForce(b, column.end))):
            entry += T[a][i] * T[b][j] * local
    return entry


def _write_assembly(working: WorkedSolution, problem: Problem, system: EquilibriumSystem) -> None:
    working.heading(Message("stiffness.assembly"))
    working.note(Message("stiffness.assembly_intro"))
    if system.unknowns.settlements:
        working.note(Message("stiffness.assembly_settled"))
    columns = system.unknowns.columns
    system.show_unit_states()
    _show_nodes(working, problem, system)
    for column in columns:
        system.write_row(column)
    names = {column: f"`{system.unknowns.steps[column].symbol}`" for column in columns}
    rows: list[list[str | Term]] = []
    for i in columns:
        rows.append([names[i], *(system.K.get((i, j), ZERO) for j in columns), system.fixed[i], system.applied[i]])
    working.table(["`[K]`", *names.values(), "`[S^0]`", "`[S]`"], rows, "`[S] = [K]·[D] + [S^0]`")


def _show_nodes(working: WorkedSolution, problem: Problem, system: EquilibriumSystem) -> None:
    """Add each node that has no support, whose equilibrium the rows of the system state."""
    free = [node for node in system.unknowns.nodes if node not in problem.structure.supports]
    if not 0 < len(free) <= MOST_FIGURES:
        return
    working.note(Message("stiffness.rows_are_equilibrium"))
    for node in free:
        forces = []
        for element, force in product(system.elements, END_FORCES):
            if element.ends[force.end] == node and not (force.kind == "M" and element.is_pinned[force.end]):
                forces.append((element, force))
        show_nodes(working, problem, forces)
    reduce_figures(working)


def _add_up_entries(system: EquilibriumSystem, matrices: Mapping[Element, _Entries], full: WorkedSolution) -> None:
    """Print each K_ij as the sum of entries of the members' matrices, which are not worked out again."""
    unknowns = system.unknowns

    def share(element: Element, force: EndForce, column: int) -> Num:
        return unknowns.movement(element.ends[force.end], force.freedom.direction).get(column, 0)

    for (i, j), step in system.K.items():
        added = ZERO
        for element, entries in matrices.items():
            for (row, column), entry in entries.items():
                added += share(element, row, i) * share(element, column, j) * entry
        print_as(full, step, SetUp(added, added))
