"""A straight bar under axial loads, held at one place or between two walls."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from grader.messages import Message
from grader.methods.axial.after_forces import refuse_to_start_again
from grader.methods.axial.bar_figures import draw_axial_forces, draw_bar
from grader.methods.axial.members import AxialMembers, elongation_symbol, state_of
from grader.methods.axial.straight_bar import Part, StraightBar, straight_bar
from grader.methods.core.blocks import Equation
from grader.methods.core.expressions import ZERO, StepValue, Term, call, either, total, with_mistake
from grader.methods.core.naming import REAL
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import load_on_node
from grader.methods.equilibrium.supports import given_settlement
from grader.notation.dimension import FORCE, LENGTH

_MOST_CUTS_DRAWN = 4
_LARGEST_FORCE = Query("max", Query("abs", Query("N")))


def axial_bar(working: WorkedSolution, problem: Problem) -> None:
    """Write the reactions, N in each part with its diagram, and the stresses and movements that are asked."""
    refuse_to_start_again(working)
    frame = problem.frame
    bar = straight_bar(frame.structure, frame.loads)
    if bar is None or not frame.is_stable:
        raise Unsuitable(Message("axial.needs_straight_bar"))
    if len(bar.held) > 1 and bar.held != [bar.nodes[0], bar.nodes[-1]]:
        raise Unsuitable(Message("axial.needs_walls_at_ends"))
    if len(bar.held) > 1 and all(member.rigid for member in frame.structure.members.values()):
        raise Unsuitable(Message("axial.needs_stiffness", member=bar.parts[0].member))
    _BarSolution(working, problem, bar).write()


class _BarSolution:
    """Movements are counted from the first node that is held, and each cut keeps the side away from that node."""

    def __init__(self, working: WorkedSolution, problem: Problem, bar: StraightBar) -> None:
        self._working, self._problem, self._bar = working, problem, bar
        self._members = AxialMembers(working, problem, [part.member for part in bar.parts])
        self._origin = bar.held[0]
        self._is_between_walls = len(bar.held) > 1
        self._reactions: dict[str, Term] = {}
        self._loads: dict[str, Term] = {}

    def write(self) -> None:
        working = self._working
        self._write_equilibrium()
        if self._is_between_walls:
            self._write_compatibility()
        forces = self._write_forces()
        self._members.write_stresses(forces)
        if self._members.needs_movements:
            elongations = self._members.write_elongations(forces)
            if self._is_between_walls:
                working.check(Equation(Message("axial.check_length"), total(elongations.values()) - self._widening()))
            self._write_movements(elongations)

    def _write_equilibrium(self) -> None:
        working, bar = self._working, self._bar
        working.heading(Message("axial.equilibrium" if self._is_between_walls else "axial.reaction"))
        self._loads = {node: load_on_node(working, self._problem, node, f"F{bar.axis}") for node in bar.nodes}
        kind = f"R{bar.axis}"
        for node in bar.held:
            self._reactions[node] = working.unknown(REAL.reaction(kind, node), FORCE, query=Query(kind, node))
        if not self._is_between_walls:
            working.note(Message("axial.reaction_intro", node=self._origin))
            working.set_up_figure(partial(draw_bar, self._problem, bar, None))
            working.solve(self._balance())
            return
        working.note(Message("axial.walls_intro", axis=bar.axis, unknown=REAL.reaction(kind, bar.held[1])))
        working.set_up_figure(partial(draw_bar, self._problem, bar, None))
        self._introduce_cuts()
        for part in bar.parts:
            working.function(REAL.bar(part.member), self._force(part), kind="N")

    def _balance(self) -> Equation:
        return Equation(f"`ΣF_{self._bar.axis} = 0`", total([*self._reactions.values(), *self._loads.values()]))

    def _write_compatibility(self) -> None:
        working, (first, second) = self._working, self._bar.held
        self._members.write_flexibilities()
        working.heading(Message("axial.compatibility"))
        widening = self._widening()
        working.note(
            Message("axial.walls_fixed" if widening.is_zero else "axial.walls_move", first=first, second=second)
        )
        parts = self._bar.parts
        elongation = total(self._members.elongation_under(part.member, self._force(part)) for part in parts)
        added = " + ".join(elongation_symbol(part.member) for part in parts)
        label = f"`{added} = 0`" if widening.is_zero else Message("axial.compatibility")
        working.solve(Equation(label, elongation - widening))
        working.note(Message("axial.other_reaction"))
        working.solve(self._balance())

    def _imposed(self, node: str) -> Term:
        support, axis = self._problem.structure.supports[node], self._bar.axis
        return given_settlement(self._working, node, support, axis) if support.move.get(axis) else ZERO

    def _widening(self) -> Term:
        """Return how far the two walls move apart."""
        first, second = self._bar.held
        return self._imposed(second) - self._imposed(first)

    def _kept_nodes(self, part: Part, *, high: bool) -> list[str]:
        cut = self._bar.nodes.index(part.high)
        return self._bar.nodes[cut:] if high else self._bar.nodes[:cut]

    def _from_side(self, part: Part, *, high: bool) -> Term:
        """Return the tension that balances the forces on one side of a cut."""
        kept = self._kept_nodes(part, high=high)
        forces = [*(self._reactions.get(node, ZERO) for node in kept), *(self._loads[node] for node in kept)]
        return total(force if high else -force for force in forces)

    def _force(self, part: Part) -> Term:
        return self._from_side(part, high=self._bar.keeps_high_side(part))

    def _introduce_cuts(self) -> None:
        self._working.note(Message("axial.cuts_intro", node=self._origin))
        for part in self._bar.parts[:_MOST_CUTS_DRAWN]:
            draw = partial(draw_bar, self._problem, self._bar, part)
            self._working.set_up_figure(draw, Message("axial.cut_in", member=part.member))

    def _write_forces(self) -> dict[str, StepValue]:
        working = self._working
        working.heading(Message("axial.forces"))
        if not self._is_between_walls:
            self._introduce_cuts()
        forces = {}
        for part in self._bar.parts:
            name, high = part.member, self._bar.keeps_high_side(part)
            force = either(self._force(part), self._from_side(part, high=not high))
            nearest_load = self._loads[part.high] if high else -self._loads[part.low]
            load_count = sum(not self._loads[node].is_zero for node in self._kept_nodes(part, high=high))
            if not self._is_between_walls and not nearest_load.is_zero and load_count > 1:
                force = with_mistake(force, nearest_load, Message("mistakes.nearest_load_only"))
            remark = None if self._problem.is_in_letters else state_of(working.float_value(force))
            forces[name] = working.step(REAL.bar(name), force, FORCE, query=Query("N", name), remark=remark)
            self._members.answer_at_any_place(forces[name], "N", name)

        working.figure(partial(draw_axial_forces, working, self._problem, self._bar, forces))
        if _LARGEST_FORCE in self._problem.asked:
            largest = max(forces.values(), key=lambda force: abs(working.float_value(force)))
            working.step("N_max", call("abs", largest), FORCE, query=_LARGEST_FORCE)
        if not self._is_between_walls:
            self._check_beside_support(forces)
        return forces

    def _check_beside_support(self, forces: Mapping[str, Term]) -> None:
        node, parts = self._origin, self._bar.parts
        pulls = [forces[part.member] for part in parts if part.low == node]
        pulls += [-forces[part.member] for part in parts if part.high == node]
        balance = total([self._reactions[node], self._loads[node], *pulls])
        self._working.check(Equation(Message("axial.check_node", node=node), balance))

    def _write_movements(self, elongations: Mapping[str, Term]) -> None:
        working, bar = self._working, self._bar
        asked = [query.where for query in self._problem.asked if query.function == f"u{bar.axis}" and query.s is None]
        nodes = [node for node in bar.nodes if node in asked or (self._problem.asks_steps and node not in bar.held)]
        if not nodes:
            return
        working.heading(Message("axial.movements"))
        working.note(Message("axial.movements_intro", node=self._origin, axis=bar.axis))
        if bar.nodes.index(nodes[0]) < bar.nodes.index(self._origin):
            working.note(Message("axial.movements_backward", node=self._origin, axis=bar.axis))
        for node in nodes:
            query = Query(f"u{bar.axis}", node)
            if node in bar.held and isinstance(imposed := self._imposed(node), StepValue):
                working.also_answers(imposed, query)
                continue
            shares = self._shares(self._origin, node, elongations)
            movement = self._imposed(self._origin) + _marked_sum(working, shares)
            if self._is_between_walls:
                other = bar.held[1]
                movement = either(movement, self._imposed(other) + total(self._shares(other, node, elongations)))
            symbol = f"{'u' if bar.axis == 'x' else 'v'}_{node}"
            working.step(symbol, movement, LENGTH, query=query, unit=self._problem.movement_unit)

    def _shares(self, start: str, node: str, elongations: Mapping[str, Term]) -> list[Term]:
        """Return what each part from `start` to a node adds to that node's movement."""
        first, last = self._bar.nodes.index(start), self._bar.nodes.index(node)
        if last >= first:
            return [elongations[part.member] for part in self._bar.parts[first:last]]
        return [-elongations[part.member] for part in reversed(self._bar.parts[last:first])]


def _marked_sum(working: WorkedSolution, shares: Sequence[Term]) -> Term:
    """Return a sum of elongations, marked with the usual mistakes in adding them."""
    added = total(shares)
    if len(shares) < 2:
        return added
    added = with_mistake(added, shares[-1], Message("mistakes.last_part_only"))
    if len({working.float_value(share) > 0 for share in shares}) > 1:
        sizes = total(call("abs", share) for share in shares)
        added = with_mistake(added, sizes, Message("mistakes.shortening_added"))
    return added
