"""The displacement method as it is done by hand, with the fewest unknowns."""

from __future__ import annotations

from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.condensing import reduce_figures
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import ZERO, Variable, total
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacement_method.figures import MOST_FIGURES, show_nodes
from grader.methods.displacement_method.freedoms import FREEDOMS, MOMENTS_FIRST
from grader.methods.displacement_method.recovery import recover
from grader.methods.displacement_method.system import EquilibriumSystem
from grader.methods.displacement_method.unknowns import Unknowns


def by_node_equilibrium(working: WorkedSolution, problem: Problem) -> None:
    """Write the end forces in terms of the unknowns, and solve the equilibrium of the nodes."""
    unknowns = Unknowns(working, problem, shortcuts=True)
    unknowns.write()
    letter = "S" if "F" in problem.scope.names else "F"  # A load may already be named F.
    system = EquilibriumSystem(working, problem, unknowns, letter)
    system.write_fixed_end_forces()
    _write_end_forces(working, system)
    if unknowns.columns:
        working.heading(Message("stiffness.equilibrium"))
        defer(working, lambda full: full.note(_equilibrium_words(system)))
        _show_equations(working, problem, system)
    has_springs = any(support.spring for support in problem.structure.supports.values())
    for number, column in enumerate(unknowns.columns, 1):
        working.note(_equation_words(unknowns, number, column))
        if not has_springs:
            _write_balance(working, system, number, column)
        system.write_row(column)
    system.solve()
    recover(working, problem, system, has_end_moments=True)


def _write_balance(working: WorkedSolution, system: EquilibriumSystem, number: int, column: int) -> None:
    """Write an equation in its end forces, such as M_BA + M_BC = 0."""
    terms = [(factor, element.symbol(force)) for element, force, factor in system.terms_of(column)]
    is_loaded = not system.applied_along(column).is_zero
    if terms and all(not difference(abs(float(factor)), 1.0) for factor, _ in terms):
        added = "".join(f"{'+' if float(factor) > 0 else '−'}{symbol}" for factor, symbol in terms)
        working.function(added.removeprefix("+"), Variable(f"{system.letter}_{number}") if is_loaded else ZERO)
    else:
        projected = total(factor * Variable(symbol) for factor, symbol in terms)
        working.function(f"{system.letter}_{number}" if is_loaded else "0", projected)


def _show_equations(working: WorkedSolution, problem: Problem, system: EquilibriumSystem) -> None:
    """Add, for each equation, its nodes alone with the end forces that enter it."""
    columns = system.unknowns.columns
    for number, column in enumerate(columns if len(columns) <= MOST_FIGURES else (), 1):
        forces = [(each.element, each.force) for each in system.terms_of(column)]
        show_nodes(
            working,
            problem,
            forces,
            f"({number})" if len(columns) > 1 else None,
            _moving_nodes(system.unknowns, column),
        )
    reduce_figures(working)


def _write_end_forces(working: WorkedSolution, system: EquilibriumSystem) -> None:
    """Write each end moment in terms of the unknowns, and each other end force that an equation uses."""
    system.write_members_heading(Message("stiffness.end_forces"))
    system.show_unit_states()
    if system.has_fixed_end_forces and system.unknowns.steps:
        working.note(Message("stiffness.end_forces_intro"))
    used = set()
    for column in system.unknowns.columns:
        used |= {(each.element.name, each.force) for each in system.terms_of(column)}
    for element in system.elements:
        for force in MOMENTS_FIRST:
            if (element.name, force) in used or (force.kind == "M" and element.coefficients[force]):
                kind = force.freedom.force_kind
                working.function(element.symbol(force), element.end_force(force), element.collected(force), kind)


def _equilibrium_words(system: EquilibriumSystem) -> Message:
    columns, letter = system.unknowns.columns, system.letter
    first = columns[0]
    fixed = "" if system.fixed[first].is_zero else f" + {letter}_1^0"
    load = "0" if system.applied[first].is_zero else f"{letter}_1"
    equation = f"K_11·{system.unknowns.steps[first].symbol}{fixed} = {load}"
    return Message("stiffness.equilibrium_intro", count=len(columns), letter=letter, equation=equation)


def _equation_words(unknowns: Unknowns, number: int, column: int) -> Message:
    if unknowns.freedom_of(column).is_rotation:
        return Message("stiffness.node_moments", number=number, node=unknowns.node_of(column))
    moving = _moving_nodes(unknowns, column)
    symbol = unknowns.steps[column].symbol
    return Message("stiffness.node_forces", number=number, count=len(moving), nodes=moving, name=symbol)


def _moving_nodes(unknowns: Unknowns, column: int) -> list[str]:
    return [
        node
        for node in unknowns.nodes
        if any(column in unknowns.movement(node, freedom.direction) for freedom in FREEDOMS)
    ]
