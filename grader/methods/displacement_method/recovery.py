"""From the displacements back to end forces, reactions and internal forces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from math import factorial

from grader.mechanics import NodeLoad, Num, Piecewise, Support, macaulay
from grader.mechanics.arithmetic import cleaned, order
from grader.mechanics.solver.elimination import Relations
from grader.messages import Message
from grader.methods.core.blocks import Equation, SetUp
from grader.methods.core.condensing import condense_stage
from grader.methods.core.deferred import defer, print_as
from grader.methods.core.expressions import ZERO, StepValue, Term, Variable, term, total
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.scalars import largest_size
from grader.methods.core.worked_solution import WorkedSolution, id_of
from grader.methods.displacement_method.diagrams import DerivedDiagrams
from grader.methods.displacement_method.element import Element, node_load
from grader.methods.displacement_method.figures import MOST_FIGURES, show_members, show_nodes
from grader.methods.displacement_method.fixed_end import marked
from grader.methods.displacement_method.freedoms import (
    END_FORCES,
    M1,
    M2,
    MOMENTS_FIRST,
    N1,
    N2,
    ROTATION,
    V1,
    V2,
    Direction,
    EndForce,
    U,
    V,
    support_direction,
)
from grader.methods.displacement_method.system import EquilibriumSystem
from grader.methods.displacement_method.unknowns import Unknowns
from grader.methods.equilibrium.section_forces import Reaction
from grader.methods.equilibrium.supports import given_spring
from grader.notation.dimension import FORCE

# Each end force times its sign is the internal force beside it.
_SECTION_SIGNS = {N1: -1, V1: 1, M1: -1, N2: 1, V2: -1, M2: 1}
_FREEDOM_OF_REACTION = {"Rx": U, "Ry": V, "Rm": ROTATION}


def recover(working: WorkedSolution, problem: Problem, system: EquilibriumSystem, *, has_end_moments: bool) -> None:
    """Write the stages that follow the displacements: end forces, reactions, internal forces and diagrams.

    `has_end_moments` says that the end moments already stand on the page in terms of the displacements.
    """
    forces = ForcesFromEnds(working, problem, system.unknowns, system.elements)
    working.heading(Message("stiffness.recovery"))
    working.note(Message("stiffness.recovery_intro" if has_end_moments else "stiffness.matrix_recovery_intro"))
    for element in system.elements:
        forces.write_end_forces(element)
    if has_end_moments:
        defer(working, forces.shorten_end_moments)
    defer(working, forces.shorten_opposite_forces)
    forces.write_axial_forces()
    forces.show_members()
    condense_stage(working)
    working.heading(Message("methods.reactions"))
    defer(working, partial(_introduce_reactions, problem, system))
    forces.finish()


def _introduce_reactions(problem: Problem, system: EquilibriumSystem, full: WorkedSolution) -> None:
    supports = problem.structure.supports
    is_loaded = any(isinstance(load, NodeLoad) and load.node in supports for load in problem.frame.loads)
    full.note(Message("stiffness.reactions_less_loads" if is_loaded else "stiffness.reactions_intro"))
    if system.is_plain_beam(full) and not is_loaded:
        full.note(Message("stiffness.no_horizontal_load"))


class ForcesFromEnds(DerivedDiagrams):
    """Finds every force from the members' end moments, by the equilibrium of the members and the nodes."""

    def __init__(
        self, working: WorkedSolution, problem: Problem, unknowns: Unknowns, elements: Sequence[Element]
    ) -> None:
        super().__init__(working, problem)
        self._unknowns = unknowns
        self._elements = {element.name: element for element in elements}
        self._end_forces = {name: dict.fromkeys(END_FORCES, ZERO) for name in self._elements}

    def finish(self) -> None:
        """Write the reactions, the internal forces that are asked, and the diagrams."""
        self.write_reactions()
        if self.asked_forces():
            self.working.heading(Message("stiffness.internal_forces"))
            self.working.note(Message("stiffness.internal_forces_intro"))
            self.answer_asked()
        self.conclude()
        condense_stage(self.working)

    def end_force(self, element: Element, force: EndForce) -> Term:
        """Return the step of an end force that has been written, or zero."""
        return self._end_forces[element.name][force]

    def write_end_forces(self, element: Element, forces: Sequence[EndForce] = MOMENTS_FIRST) -> None:
        """Write a member's end moments and shears, and its axial forces if it has an EA."""
        found = self._end_forces[element.name]
        for force in forces:
            if force.kind == "N" and element.name in self._unknowns.inextensible:
                continue
            if force.kind == "V" and element.tip is None:
                from_moments = (found[M1] + found[M2]) / element.L
                value = element.shear(force.end, marked(from_moments, ZERO, Message("mistakes.simple_span_shears")))
            else:
                value = element.end_force(force)
            query = Query("Mend", element.name, element.ends[force.end]) if force.kind == "M" else None
            if not value.is_zero or query in self.problem.asked:
                dimension, step_id = force.freedom.force_dimension, id_of(element.step_id(force))
                found[force] = self.working.step(element.symbol(force), value, dimension, id=step_id, query=query)

    def shorten_end_moments(self, full: WorkedSolution) -> None:
        """Print each end moment with the coefficients that were worked out before, in place of their formulas."""
        for name, element in self._elements.items():
            for force in (M1, M2):
                if isinstance(step := self._end_forces[name][force], StepValue):
                    collected = element.collected(force)
                    print_as(full, step, SetUp(collected, collected))

    def shorten_opposite_forces(self, full: WorkedSolution) -> None:
        """Where no load stands between a member's ends, print the force at the second as the opposite of the first."""
        for (name, element), (first, second) in product(self._elements.items(), ((V1, V2), (N1, N2))):
            at_start, at_end = self._end_forces[name][first], self._end_forces[name][second]
            is_unloaded = element.tip is None and element.fixed[first].is_zero and element.fixed[second].is_zero
            if is_unloaded and isinstance(at_start, StepValue) and isinstance(at_end, StepValue):
                print_as(full, at_end, SetUp(-at_start, -at_start))

    def write_axial_forces(self) -> None:
        """Write the axial forces of the members without EA, which only the nodes' equilibrium can give."""
        working = self.working
        elements = [self._elements[name] for name in self._unknowns.inextensible]
        has_axial_load = any(not each.fixed[force].is_zero for each in elements for force in (N1, N2))
        if not has_axial_load and not any(map(self._may_be_pushed, elements)):
            return
        working.note(Message("stiffness.axial_forces" if has_axial_load else "stiffness.opposite_axial_forces"))
        unknowns = []
        for element in elements:
            N = working.unknown(element.symbol(N1), FORCE, id=id_of(element.step_id(N1)))
            self._end_forces[element.name] |= {N1: N, N2: element.fixed[N1] + element.fixed[N2] - N}
            unknowns.append(N)
        if has_axial_load:
            self._relate_axial_ends(elements)
        self._show_free_nodes()
        relations = Relations()
        equations = [each for each in self._node_equations() if relations.add(working.coefficients(each)) is None]
        working.solve_in_turn([*equations, *self._equations_of_length(relations, elements, unknowns)])

    def _relate_axial_ends(self, elements: Sequence[Element]) -> None:
        """Write X_BA from X_AB, since the equations have only the force at a member's first end."""
        self.working.note(Message("stiffness.along_each_member"))
        for element in elements:
            at_second_end = element.fixed[N1] + element.fixed[N2] - Variable(element.symbol(N1))
            self.working.function(element.symbol(N2), at_second_end)

    def _show_free_nodes(self) -> None:
        """Add each node that has no support, with the forces whose balance gives those along the members."""
        unknowns = self._unknowns
        free = [
            node for node in unknowns.nodes if node not in unknowns.structure.supports and node not in unknowns.tips
        ]
        for node in free if len(free) <= MOST_FIGURES else ():
            forces = []
            for name in unknowns.members_at[node]:
                element = self._elements[name]
                at_node = (EndForce(kind, element.ends.index(node)) for kind in "NV")
                forces += [(element, force) for force in at_node if not self._end_forces[name][force].is_zero]
            show_nodes(self.working, self.problem, forces)

    def show_members(self) -> None:
        """Add each member alone, under its loads and its end forces."""
        show_members(self.working, self.problem, list(self._elements.values()), self._end_forces)

    def _equations_of_length(
        self, equilibrium: Relations, elements: Sequence[Element], unknowns: Sequence[StepValue]
    ) -> Iterator[Equation]:
        """Share out the axial forces that equilibrium leaves free, as one common EA would share them."""
        by_column = {self.working.column_of(N): element for N, element in zip(unknowns, elements, strict=True)}
        for self_stress in equilibrium.kernel(by_column, self.working.one).values():
            lengthening = ZERO
            for column, factor in self_stress.items():
                element = by_column[column]
                lengthening += factor * element.L * (self._end_forces[element.name][N1] - element.fixed[N1])
            yield Equation(Message("stiffness.same_length"), lengthening)

    def _may_be_pushed(self, element: Element) -> bool:
        """Say whether anything at a member's ends may act along it."""
        for node in element.ends:
            support = self.problem.structure.supports.get(node, Support())
            is_level = not any(self._elements[name].axis.sin for name in self._unknowns.members_at[node])
            if support.is_inclined or "x" in support.spring or not is_level:
                return True
            if not self._imbalance(node, U.direction).is_zero:
                return True
        return False

    def _node_equations(self) -> Iterator[Equation]:
        """Yield the equilibrium of each node, in each direction in which it is not held."""
        unknowns = self._unknowns
        for node in unknowns.nodes:
            support = self.problem.structure.supports.get(node, Support())
            for name in ("x", "y"):
                if name in support.hold or node in unknowns.tips:
                    continue
                direction = support_direction(support, name)
                balance = self._imbalance(node, direction)
                if name in support.spring:
                    movement = unknowns.term_of(unknowns.movement(node, direction))
                    balance += given_spring(self.working, node, support, name) * movement
                yield Equation(Message("stiffness.node", node=node, way=name), balance)

    def _imbalance(self, node: str, direction: Direction) -> Term:
        """Return what the node exerts on its members in one direction, less its load."""
        x, y, turn = direction
        exerted = ZERO
        for name in self._unknowns.members_at[node]:
            element = self._elements[name]
            along, across = element.axis.local(x, y)
            axial, shear, moment = (self._end_forces[name][EndForce(kind, element.ends.index(node))] for kind in "NVM")
            exerted += cleaned(along, 1e-12) * axial + cleaned(across, 1e-12) * shear + turn * moment
        Fx, Fy, C = node_load(self.working, self.problem, node)
        return exerted - (x * Fx + y * Fy + turn * C)

    def reaction(self, kind: Reaction, node: str) -> Term:
        return self._imbalance(node, _FREEDOM_OF_REACTION[kind].direction)

    def _from_loads(self, kind: str, member: str) -> macaulay.Series:
        """Return what the member's own loads add to a force along it."""
        loading = self.problem.frame.solution.plane.case.loadings.get(member)
        if loading is None:
            return []
        if kind == "V":
            return macaulay.derivative(loading.bending)
        return loading.axial if kind == "N" else loading.bending

    def diagram(self, kind: str, member: str) -> Piecewise:
        values = {force: self.working.value(step) for force, step in self._end_forces[member].items()}
        at_start: dict[str, macaulay.Series] = {
            "N": [(0, 0, 0 - values[N1])],
            "V": [(0, 0, values[V1])],
            "M": [(0, 0, 0 - values[M1]), (0, 1, values[V1])],
        }
        noise = 1e-10 * largest_size(values.values()) if isinstance(self.working.one, float) else 0.0
        series = at_start[kind] + self._from_loads(kind, member)
        return macaulay.pieces(series, self._elements[member].axis.length, noise)

    def force_at(self, kind: str, member: str, s: Num, *, before: bool) -> Term:
        end_forces = self._end_forces[member]
        length = self._elements[member].axis.length
        loads = self._from_loads(kind, member)
        if order(s, length, length) == 0:
            force = EndForce(kind, 1)
            jumps_at_end = [size for at, power, size in loads if power == 0 and order(at, length, length) == 0]
            return _SECTION_SIGNS[force] * end_forces[force] - total(jumps_at_end)

        from_loads = ZERO
        for at, power, size in loads:
            place = order(at, s, length)
            if power == 0 and (place < 0 or (place == 0 and not before)):
                from_loads += size
            elif place < 0:
                from_loads += term(size) * term(s - at) ** power / factorial(power)
        force = EndForce(kind, 0)
        from_shear = end_forces[V1] * s if kind == "M" else ZERO
        return _SECTION_SIGNS[force] * end_forces[force] + from_shear + from_loads
