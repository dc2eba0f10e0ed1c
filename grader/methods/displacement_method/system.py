"""The equilibrium equations, one for each unknown: F = K·D + F⁰."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from grader.mechanics import Num
from grader.messages import Message
from grader.methods.core.blocks import Equation, Role
from grader.methods.core.condensing import reduce_figures
from grader.methods.core.deferred import defer, leave_unprinted
from grader.methods.core.expressions import ZERO, StepValue, Term, described, total, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution, id_of
from grader.methods.displacement_method.element import Element, node_load
from grader.methods.displacement_method.figures import show_locked_structure, show_unit_states
from grader.methods.displacement_method.freedoms import FREEDOMS, N1, N2, V1, V2, EndForce, U, support_direction
from grader.methods.displacement_method.unknowns import Unknowns
from grader.methods.equilibrium.supports import given_spring
from grader.methods.virtual_work.diagrams import show_deflection


class EquationTerm(NamedTuple):
    """An end force in an unknown's equation. Its factor is how far it moves for a unit of that unknown."""

    element: Element
    force: EndForce
    factor: Num


class EquilibriumSystem:
    """An unknown's equation adds up the forces on whatever moves with it. `K`, `fixed` and `applied` go by column."""

    def __init__(self, working: WorkedSolution, problem: Problem, unknowns: Unknowns, letter: str = "F") -> None:
        self.letter = letter  # The loads along the unknowns are printed with it. Their ids always have F.
        self._working = working
        self._problem = problem
        self.unknowns = unknowns
        self.elements = [Element(working, problem, unknowns, name) for name in problem.structure.members]
        self.K: dict[tuple[int, int], StepValue] = {}
        self.fixed: dict[int, Term] = {}
        self.applied: dict[int, Term] = {}

    def write_fixed_end_forces(self) -> None:
        """Write the stage of the fixed-end forces."""
        self._working.heading(Message("stiffness.fixed_end"))
        defer(self._working, self._write_notation)
        show_locked_structure(self._working, self._problem, self.unknowns)
        for element in self.elements:
            element.write_fixed_end_forces()
        if not self.has_fixed_end_forces:
            self._working.note(Message("stiffness.no_member_loads"))
        reduce_figures(self._working)
        defer(self._working, self._leave_out_unused_forces)

    @property
    def has_fixed_end_forces(self) -> bool:
        return any(not force.is_zero for element in self.elements for force in element.fixed.values())

    def is_plain_beam(self, finished: WorkedSolution) -> bool:
        """Say whether every member runs to the right, and the finished solution has no force along any."""
        runs_right = all(not each.axis.sin and float(each.axis.cos) > 0 for each in self.elements)
        axial = (id_of(each.step_id(force)) for each in self.elements for force in (N1, N2))
        return runs_right and finished.steps.keys().isdisjoint(axial)

    def _write_notation(self, full: WorkedSolution) -> None:
        if self.is_plain_beam(full):
            full.note(Message("stiffness.beam_notation"))
        else:
            first = self.elements[0]
            start, end = first.ends
            full.note(Message("stiffness.end_force_notation", member=first.name, start=start, end=end))

    def _leave_out_unused_forces(self, full: WorkedSolution) -> None:
        """Most fixed-end shears enter nothing, since the final shears come from each member's equilibrium."""
        used = {step_id for step in full.steps.values() if step.term for step_id in step.term.step_ids()}
        for element, force in product(self.elements, (V1, V2)):
            if isinstance(step := element.fixed[force], StepValue) and step.id not in used:
                leave_unprinted(full, step)

    def show_unit_states(self) -> None:
        """Add the unit states, side by side."""
        show_unit_states(self._working, self._problem, self.unknowns, self.elements)
        reduce_figures(self._working)

    def write_members_heading(self, words: Message) -> None:
        """Start the stage in which the members' stiffnesses first appear."""
        self._working.heading(words)
        if self._problem.missing_stiffnesses:
            self._working.note(Message("stiffness.cancels"))

    def terms_of(self, column: int) -> Iterator[EquationTerm]:
        """Yield the end forces that enter an unknown's equation."""
        for element in self.elements:
            for force, movement in element.movements.items():
                if column in movement and (element.coefficients[force] or not element.fixed[force].is_zero):
                    yield EquationTerm(element, force, movement[column])

    def _coefficient(self, column: int, other: int) -> Term:
        """Return the force along one unknown for a unit of another, or of a settlement."""
        from_members = ZERO
        for element, force, factor in self.terms_of(column):
            stiffness = factor * element.coefficients[force].get(other, ZERO)
            from_members += described(stiffness, Message("mistakes.stiffness_of", member=element.name))
        from_springs = ZERO
        for node, support in self._problem.structure.supports.items():
            for name in support.spring.keys() & {"x", "y", "rot"}:
                movement = self.unknowns.movement(node, support_direction(support, name))
                k = given_spring(self._working, node, support, name)
                from_springs += movement.get(column, 0) * movement.get(other, 0) * k
        return from_members + from_springs

    def write_row(self, column: int) -> None:
        """Write one equation's K, F⁰ and F. K is symmetric, so the entries left of the diagonal are known already."""
        unknowns = self.unknowns
        freedom = unknowns.freedom_of(column)
        i = unknowns.columns.index(column) + 1
        for j, other in enumerate(unknowns.columns, 1):
            entry = self._coefficient(column, other) if j >= i else ZERO
            if not entry.is_zero:
                self.K[column, other] = self.K[other, column] = self._working.step(
                    f"K_{i}{j}" if j < 10 else f"K_{i}x{j}",
                    entry,
                    freedom.force_dimension / unknowns.freedom_of(other).dimension,
                    kind=freedom.stiffness_kind(unknowns.freedom_of(other)),
                )
        fixed = total(factor * element.fixed[force] for element, force, factor in self.terms_of(column))
        fixed += total(self._coefficient(column, other) * step for other, step in unknowns.settlements.items())
        applied = self.applied_along(column)
        self.fixed[column] = self._write_force(f"{i}^0", fixed, column)
        self.applied[column] = self._write_force(f"{i}", applied, column, Message("stiffness.node_load"))

    def applied_along(self, column: int) -> Term:
        """Return the work of the loads on the nodes, for a unit of one unknown."""
        applied = ZERO
        for node in self.unknowns.nodes:
            for freedom, load in zip(FREEDOMS, node_load(self._working, self._problem, node), strict=True):
                applied += self.unknowns.movement(node, freedom.direction).get(column, 0) * load
        return applied

    def _write_force(self, index: str, force: Term, column: int, remark: Message | None = None) -> Term:
        """Write a step even for a zero, since a template may ask for it, but leave a zero out of the equation."""
        freedom = self.unknowns.freedom_of(column)
        symbol, step_id = f"{self.letter}_{index}", id_of(f"F_{index}")
        role: Role = "quiet" if force.is_zero else "shown"
        step = self._working.step(
            symbol, force, freedom.force_dimension, id=step_id, kind=freedom.force_kind, role=role, remark=remark
        )
        return ZERO if force.is_zero else step

    def solve(self) -> None:
        """Solve for the unknowns, and write any other movement that is asked."""
        unknowns = self.unknowns
        is_frame = any(element.axis.sin for element in self.elements) and bool(unknowns.inextensible)
        equations = []
        for number, column in enumerate(unknowns.columns, 1):
            balance = total(self.K.get((column, other), ZERO) * unknowns.steps[other] for other in unknowns.columns)
            balance += self.fixed[column] - self.applied[column]
            if is_frame and unknowns.freedom_of(column) == U:
                # A student who misses the sway has u = 0 in place of this equation.
                balance = with_mistake(balance, unknowns.steps[column], Message("mistakes.sway_missed"))
            equations.append(Equation(f"({number})", balance))
        if equations:
            self._working.heading(Message("stiffness.solving"))
            self._working.solve(*equations)
        unknowns.answer_asked()
        if not self._problem.missing_stiffnesses:
            show_deflection(self._working, self._problem)
            reduce_figures(self._working)
