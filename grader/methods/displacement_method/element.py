"""One member's end forces from its end displacements: f = k·d + f⁰, in its own axes."""

from __future__ import annotations

from functools import cached_property

from grader.mechanics import LineLoad, PointLoad
from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution, id_of
from grader.methods.displacement_method.fixed_end import TableEntry, in_member_axes, marked, table_entries
from grader.methods.displacement_method.freedoms import END_FORCES, M1, M2, N1, N2, V1, V2, Direction, EndForce
from grader.methods.displacement_method.unknowns import Unknowns
from grader.methods.equilibrium.actions import PLANE_COMPONENTS, load_on_node
from grader.methods.virtual_work.integral.stiffness import stiffness_term
from grader.notation.dimension import LENGTH


def node_load(working: WorkedSolution, problem: Problem, node: str) -> list[Term]:
    """Return the Fx, Fy and M of all the loads on a node."""
    return [load_on_node(working, problem, node, component) for component in PLANE_COMPONENTS]


class Element:
    """One member. For each end force, `movements` has the displacement that it works on, and `fixed` has its f⁰."""

    def __init__(self, working: WorkedSolution, problem: Problem, unknowns: Unknowns, name: str) -> None:
        self._working = working
        self._problem = problem
        self._unknowns = unknowns
        self.name = name
        self.member = problem.structure.members[name]
        self.axis = problem.frame.axes[name]
        self.ends = self.member.ends
        self.is_pinned = [unknowns.is_pinned(name, node) for node in self.ends]
        # If the member is an overhang, this is the end that is free.
        self.tip = next((end for end, node in enumerate(self.ends) if node in unknowns.tips), None)
        cos, sin = self.axis.cos, self.axis.sin
        self.directions: dict[str, Direction] = {"N": (cos, sin, 0), "V": (-sin, cos, 0), "M": (0, 0, 1)}
        self.movements = {
            force: unknowns.movement(self.ends[force.end], self.directions[force.kind]) for force in END_FORCES
        }
        self.fixed = dict.fromkeys(END_FORCES, ZERO)

    def symbol(self, force: EndForce) -> str:
        """Return a symbol such as M_BA, in which the end that it acts on comes first.

        The force along the member is X, since at the first end it is the opposite of the axial force N.
        """
        return self.step_id(force).replace("N", "X", 1) if force.kind == "N" else self.step_id(force)

    def step_id(self, force: EndForce) -> str:
        """Return the name by which a template asks for an end force, such as N_BA."""
        return f"{force.kind}_{self.ends[force.end]}{self.ends[1 - force.end]}"

    @cached_property
    def L(self) -> Term:
        return self._working.given(f"L_{self.name}", self.axis.length, LENGTH)

    @cached_property
    def EI(self) -> Term:
        return stiffness_term(self._working, self._problem, "EI", self.name)

    @cached_property
    def _from_loads(self) -> tuple[TableEntry, TableEntry]:
        return table_entries(self._working, self._problem, self.name, self.L)

    def shear(self, end: int, from_moments: Term) -> Term:
        """Return the shear at one end from the member's own equilibrium, given the sum of its end moments over L."""
        on_simple_supports = self._from_loads[end].V
        return on_simple_supports + from_moments if end == 0 else on_simple_supports - from_moments

    def write_fixed_end_forces(self) -> None:
        """Write the end forces that the member's own loads cause while its nodes are held."""
        if self.tip is not None:
            self._write_overhang(self.tip)
            return
        entries = self._from_loads
        if all(each.is_zero for entry in entries for each in entry):
            return
        held = [end for end in (0, 1) if not self.is_pinned[end]]
        code = ("stiffness.pinned_pinned", "stiffness.fixed_pinned", "stiffness.fixed_fixed")[len(held)]
        if f"a_{self.name}" in self._working.steps:
            start, end_node = self.ends
            self._working.note(Message("stiffness.load_distances", member=self.name, start=start, end=end_node))
        self._working.note(Message(code, member=self.name, node=self.ends[held[0]] if held else ""))
        for end in held:
            moment = entries[end].M_fixed
            if len(held) == 1:
                moment = marked(entries[end].M_propped, moment, Message("mistakes.pinned_end_moment"))
            moment = marked(moment, -moment, Message("mistakes.fixed_end_sign", member=self.name))
            self._write_fixed(EndForce("M", end), moment)
        end_moments = self.fixed[M1] + self.fixed[M2]
        if not self._working.value(end_moments):
            end_moments = ZERO
        for force in (V1, V2):
            self._write_fixed(force, self.shear(force.end, end_moments / self.L))
        for force in (N1, N2):
            self._write_fixed(force, entries[force.end].N)

    def _write_overhang(self, tip: int) -> None:
        """The tip's own load is its end force, and statics gives those at the root."""
        Fx, Fy, C = node_load(self._working, self._problem, self.ends[tip])
        along, across = in_member_axes(self.axis, Fx, Fy)
        self._working.note(Message("stiffness.by_statics", member=self.name))
        for kind, load in (("N", along), ("V", across), ("M", C)):
            self.fixed[EndForce(kind, tip)] = load
        first, second = entries = self._from_loads
        root = 1 - tip
        sense = 1 if tip == 1 else -1
        self._write_fixed(EndForce("M", root), sense * (entries[tip].V - across) * self.L - C)
        self._write_fixed(EndForce("V", root), first.V + second.V - across)
        self._write_fixed(EndForce("N", root), first.N + second.N - along)

    def _write_fixed(self, force: EndForce, value: Term) -> None:
        if not value.is_zero:
            freedom = force.freedom
            symbol, step_id = f"{self.symbol(force)}^0", id_of(f"{self.step_id(force)}^0")
            self.fixed[force] = self._working.step(
                symbol, value, freedom.force_dimension, id=step_id, kind=freedom.force_kind
            )

    @cached_property
    def stiffness(self) -> dict[tuple[EndForce, EndForce], Term]:
        """Return the entries of the 6×6 matrix that are not zero. An overhang has none."""
        upper = {} if self.tip is not None else self._upper_triangle()
        return upper | {(column, row): entry for (row, column), entry in upper.items()}

    def _upper_triangle(self) -> dict[tuple[EndForce, EndForce], Term]:
        L = self.L
        k: dict[tuple[EndForce, EndForce], Term] = {}
        if self.member.EA is not None:
            axial = stiffness_term(self._working, self._problem, "EA", self.name) / L
            k |= {(N1, N1): axial, (N1, N2): -axial, (N2, N2): axial}
        if all(self.is_pinned):
            return k
        EI = self.EI
        if any(self.is_pinned):
            shear, coupling = 3 * EI / L**3, 3 * EI / L**2
            near = with_mistake(3 * EI / L, 4 * EI / L, Message("mistakes.pinned_end_stiffness"))
        else:
            shear, coupling = 12 * EI / L**3, 6 * EI / L**2
            near = 4 * EI / L
            if not self._is_unloaded_beside_fixed_support():
                near = with_mistake(near, 3 * EI / L, Message("mistakes.held_end_stiffness"))
        k |= {(V1, V1): shear, (V1, V2): -shear, (V2, V2): shear}
        if not self.is_pinned[0]:
            k |= {(V1, M1): coupling, (M1, V2): -coupling, (M1, M1): near}
        if not self.is_pinned[1]:
            k |= {(V1, M2): coupling, (V2, M2): -coupling, (M2, M2): near}
        if not any(self.is_pinned):
            far = with_mistake(2 * EI / L, ZERO, Message("mistakes.carry_over_lost"))
            k[M1, M2] = with_mistake(far, 4 * EI / L, Message("mistakes.carry_over_whole"))
        return k

    def _is_unloaded_beside_fixed_support(self) -> bool:
        """Say whether 3EI/L here amounts to taking a fixed support for a pin, which has a name of its own."""
        supports = self._problem.structure.supports
        has_fixed_support = any("rot" in supports[node].hold for node in self.ends if node in supports)
        loads = self._problem.basic_loads.values()
        is_loaded = any(isinstance(load, PointLoad | LineLoad) and load.member == self.name for load in loads)
        return has_fixed_support and not is_loaded

    @cached_property
    def coefficients(self) -> dict[EndForce, dict[int, Term]]:
        """Return, for each end force, its coefficient on the column of each unknown or settlement that moves it."""
        found: dict[EndForce, dict[int, Term]] = {force: {} for force in END_FORCES}
        # The terms in the rotations are written first.
        for force, moved in sorted(self.stiffness, key=lambda pair: pair[1].kind != "M"):
            for column, factor in self.movements[moved].items():
                found[force][column] = found[force].get(column, ZERO) + factor * self.stiffness[force, moved]
        for force, row in found.items():
            found[force] = {column: entry for column, entry in row.items() if self._working.value(entry)}
        return found

    def end_force(self, force: EndForce) -> Term:
        """Return k·d + f⁰ for one end force."""
        from_movements = ZERO
        for column, coefficient in self.coefficients[force].items():
            from_movements += coefficient * self._unknowns.steps[column]
        fixed = self.fixed[force]
        if force.kind == "M" and not from_movements.is_zero:
            fixed = marked(fixed, ZERO, Message("mistakes.fixed_end_not_added"))
        return from_movements + fixed

    def collected(self, force: EndForce) -> Term:
        """Return the same end force to print, with each coefficient worked out."""
        from_movements = ZERO
        for column, coefficient in self.coefficients[force].items():
            from_movements += self._working.value(coefficient) * self._unknowns.steps[column]
        return from_movements + self.fixed[force]
