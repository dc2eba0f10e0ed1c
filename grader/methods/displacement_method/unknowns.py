"""Which displacements are unknown, and every node's movement in terms of them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from grader.mechanics import Member, NodeLoad, Support
from grader.mechanics.solver.elimination import Relations, Row, accumulate
from grader.mechanics.topology import members_at
from grader.messages import Message
from grader.methods.core.expressions import StepValue, Term, total
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacement_method.freedoms import FREEDOMS, ROTATION, Direction, Freedom, U, V, support_direction
from grader.methods.equilibrium.section_forces import require_plane_bending
from grader.methods.equilibrium.supports import given_settlement
from grader.notation.dimension import NUMBER

MAX_UNKNOWNS = 24

_FREEDOM_OF_QUERY = {freedom.query: freedom for freedom in FREEDOMS}


class Unknowns:
    """The displacements that the supports and the members without EA leave free.

    Each node has three columns, for its u, v and Ω, and a negative column stands for a settlement. With `shortcuts`,
    the rotation of a pinned far end and the movement of an overhang's tip are not unknowns.
    """

    def __init__(self, working: WorkedSolution, problem: Problem, *, shortcuts: bool) -> None:
        require_plane_bending(problem)
        self._working = working
        self._problem = problem
        self.structure = problem.structure
        nodes, members, supports = self.structure
        if any(member.GA is not None for member in members.values()):
            raise Unsuitable(Message("stiffness.no_shear"))
        self.nodes = list(nodes)
        self.members_at = members_at(self.structure)

        far_ends = self._far_ends() if shortcuts else []
        self.tips = {node for node in far_ends if node not in supports}
        self._pinned_ends = [node for node in far_ends if node in supports and self._turns_freely(node)]
        self.inextensible = [
            name
            for name, member in members.items()
            if not self._stretches(member) and self.tips.isdisjoint(member.ends)
        ]

        self.steps: dict[int, StepValue] = {}  # These are the unknowns and the settlements, by column.
        self._constraints = Relations(dict(sorted(row.items())) for row in self._constraint_rows())
        self.columns = [column for column in range(3 * len(nodes)) if column not in self._constraints.solved]
        if len(self.columns) > MAX_UNKNOWNS:
            raise Unsuitable(Message("stiffness.too_many", limit=MAX_UNKNOWNS))
        if shortcuts:  # By hand, the rotations come first.
            self.columns.sort(key=lambda column: not self.freedom_of(column).is_rotation)
        self._add_unknown_steps()

    def _stretches(self, member: Member) -> bool:
        return member.EA is not None

    def _add_unknown_steps(self) -> None:
        for column in self.columns:
            node, freedom = self.node_of(column), self.freedom_of(column)
            symbol, query = f"{freedom.symbol}_{node}", Query(freedom.query, node)
            self.steps[column] = self._working.unknown(symbol, freedom.dimension, query=query, unit=self._unit(freedom))

    def node_of(self, column: int) -> str:
        return self.nodes[column // 3]

    def freedom_of(self, column: int) -> Freedom:
        return FREEDOMS[column % 3]

    @property
    def settlements(self) -> dict[int, StepValue]:
        """Return the steps for the supports' given movements, by column."""
        return {column: step for column, step in self.steps.items() if column < 0}

    def is_pinned(self, member: str, node: str) -> bool:
        """Say whether a member is taken to carry no moment at this end."""
        return node in self._pinned_ends or self.structure.members[member].is_hinged_at(node)

    def movement(self, node: str, direction: Direction) -> Row:
        """Return a node's movement in a direction, as a combination of the unknowns and the settlements."""
        return self._constraints.reduce(self._row(node, direction))

    def term_of(self, movement: Row) -> Term:
        """Return such a combination as a term."""
        return total(factor * self.steps[column] for column, factor in movement.items())

    def _unit(self, freedom: Freedom) -> str | None:
        if self._problem.missing_stiffnesses:
            return None
        return "rad" if freedom.is_rotation else "mm"

    def _column(self, node: str, freedom: Freedom) -> int:
        return 3 * self.nodes.index(node) + FREEDOMS.index(freedom)

    def _row(self, node: str, direction: Direction) -> Row:
        first = self._column(node, U)
        return {column: self._problem.one * factor for column, factor in enumerate(direction, first) if factor}

    def _far_ends(self) -> list[str]:
        """Return the nodes that only one member meets, and whose own movement is not asked."""
        movements = [query for query in self._problem.asked if query.function in _FREEDOM_OF_QUERY]
        asked = {name for query in movements for name in query.names}
        return [node for node in self.nodes if node not in asked and len(self.members_at[node]) == 1]

    def _turns_freely(self, node: str) -> bool:
        loads = self._problem.basic_loads.values()
        has_couple = any(isinstance(load, NodeLoad) and load.node == node and load.M for load in loads)
        return not has_couple and "rot" not in self.structure.supports[node].restrained

    def _constraint_rows(self) -> Iterator[Row]:
        """Yield the combinations of movements that are zero. Each settlement gets its step on the way."""
        for node in self.nodes:
            support = self.structure.supports.get(node, Support())
            for freedom in FREEDOMS:
                if freedom.name in support.hold or node in self.tips:
                    row = self._row(node, support_direction(support, freedom.name))
                    if support.move.get(freedom.name):
                        column = -1 - len(self.steps)
                        self.steps[column] = given_settlement(self._working, node, support, freedom.name)
                        row[column] = -self._problem.one
                    yield row
            if "rot" not in support.spring and all(self.is_pinned(name, node) for name in self.members_at[node]):
                yield self._row(node, ROTATION.direction)
        for name in self.inextensible:
            member, axis = self.structure.members[name], self._problem.frame.axes[name]
            lengthening = self._row(member.end, (axis.cos, axis.sin, 0))
            accumulate(lengthening, self._row(member.start, (axis.cos, axis.sin, 0)), -1)
            yield lengthening

    def write(self) -> None:
        """Write the stage that says which displacements are unknown, and why the others are not."""
        working = self._working
        working.heading(Message("stiffness.unknowns"))
        working.note(Message("stiffness.unknowns_intro"))
        if self.inextensible:
            working.note(Message("stiffness.inextensible", count=len(self.inextensible), members=self.inextensible))
        self._write_linked_translations()
        self._write_pinned_ends()
        for node in sorted(self.tips):
            (member,) = self.members_at[node]
            working.note(Message("stiffness.overhang", member=member))
        names = [f"`{self.steps[column].symbol}`" for column in self.columns]
        working.note(Message("stiffness.listed", count=len(names), names=names) if names else Message("stiffness.none"))
        translations = [column for column in self.columns if not self.freedom_of(column).is_rotation]
        working.step("n", len(self.columns), NUMBER, role="quiet", remark=Message("stiffness.unknown_count"))
        working.step("n_t", len(translations), NUMBER, role="quiet", remark=Message("stiffness.translation_count"))

    def _write_linked_translations(self) -> None:
        """Write the translations that members without EA hold at zero, and those that follow from others."""
        held, following = [], {}
        for node, freedom in product(self.nodes, (U, V)):
            symbol, movement = f"{freedom.symbol}_{node}", self.movement(node, freedom.direction)
            support = self.structure.supports.get(node, Support())
            if movement and self._column(node, freedom) not in self.columns:
                following[symbol] = self.term_of(movement)
            elif not movement and node not in self.tips and freedom.name not in support.hold:
                held.append(symbol)
        if held and self.inextensible:
            self._working.note(Message("stiffness.held_by_members", names=" = ".join(held)))
        for symbol, movement_term in following.items():
            self._working.function(symbol, movement_term)

    def _write_pinned_ends(self) -> None:
        nodes = [node for node in self._pinned_ends if not self.structure.members[self.members_at[node][0]].bar]
        if nodes:
            members = list(dict.fromkeys(self.members_at[node][0] for node in nodes))
            names = [f"`{ROTATION.symbol}_{node}`" for node in nodes]
            self._working.note(
                Message("stiffness.pinned_end", count=len(nodes), nodes=nodes, members=members, names=names)
            )

    def answer_asked(self) -> None:
        """Write the movements of nodes that are asked, and that follow from the unknowns."""
        for query in self._problem.asked:
            freedom = _FREEDOM_OF_QUERY.get(query.function)
            if freedom is not None and len(query.arguments) == 1 and query not in self._working.answering:
                symbol = f"{freedom.symbol}_{query.where}"
                movement = self.term_of(self.movement(query.where, freedom.direction))
                self._working.step(symbol, movement, freedom.dimension, query=query, unit=self._unit(freedom))
