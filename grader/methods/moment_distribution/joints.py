"""The joints that are locked and released in turn, and the members between them."""

from __future__ import annotations

from grader.mechanics import Member, Support
from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, total
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacement_method.element import Element
from grader.methods.displacement_method.fixed_end import marked
from grader.methods.displacement_method.freedoms import N1, N2, V1, V2, EndForce
from grader.methods.displacement_method.unknowns import Unknowns


class Joints(Unknowns):
    """Sorts the nodes. A member that alone resists a node's rotation is taken as pinned there."""

    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        super().__init__(working, problem, shortcuts=True)
        self._require_plain_frame()
        self.released = [node for node in self.nodes if self._turns(node) and len(self.stiff_members(node)) > 1]
        self.could_sway = self._refuse_sway()
        if not self.released:
            raise Unsuitable(Message("distribution.no_joint"))

    def _add_unknown_steps(self) -> None:
        """The method finds the moments without the rotations."""

    def _far_ends(self) -> list[str]:
        return [node for node in self.nodes if len(self.members_at[node]) == 1]

    def _stretches(self, member: Member) -> bool:
        """The stretching of a level beam bends nothing."""
        return member.EA is not None and any(axis.sin for axis in self._problem.frame.axes.values())

    def _turns(self, node: str) -> bool:
        return "rot" not in self.structure.supports.get(node, Support()).hold

    def stiff_members(self, node: str) -> list[str]:
        """Return the members that resist a node's rotation: those that are neither hinged there nor overhangs."""
        members = {name: self.structure.members[name] for name in self.members_at[node]}
        return [
            name for name, each in members.items() if not each.is_hinged_at(node) and self.tips.isdisjoint(each.ends)
        ]

    def is_pinned(self, member: str, node: str) -> bool:
        is_alone = self._turns(node) and self.stiff_members(node) == [member]
        return is_alone or self.structure.members[member].is_hinged_at(node)

    def _require_plain_frame(self) -> None:
        for node, support in self.structure.supports.items():
            if support.spring:
                raise Unsuitable(Message("distribution.no_springs", node=node))
        for name, member in self.structure.members.items():
            if self._stretches(member) and self.tips.isdisjoint(member.ends):
                raise Unsuitable(Message("distribution.no_stretching", member=name))

    def _refuse_sway(self) -> bool:
        """Raise Unsuitable if a node translates. Return whether one is free to, and stays only thanks to the loads."""
        frame = self._problem.frame
        longest = max(float(axis.length) for axis in frame.axes.values())
        turns = [abs(float(frame.solution.displacement(node, "rot"))) for node in self.released]
        free = [column for column in self.columns if not self.freedom_of(column).is_rotation]
        for column in free:
            node = self.node_of(column)
            movement = frame.solution.displacement(node, self.freedom_of(column).name)
            if abs(float(movement)) > 1e-10 * longest * max(turns, default=0.0):
                raise Unsuitable(Message("distribution.sways", node=node))
        return bool(free)


class LockedMember(Element):
    """A member whose end moments start at their values in the locked structure, and are then corrected."""

    def __init__(self, working: WorkedSolution, problem: Problem, joints: Joints, name: str) -> None:
        super().__init__(working, problem, joints, name)
        self.corrected: dict[EndForce, Term] = {}

    def moment_at(self, node: str) -> EndForce:
        return EndForce("M", self.ends.index(node))

    def end_name(self, node: str) -> str:
        """Return the subscript of one of its ends, such as BA for the end of AB at B."""
        return node + self.member.other_end(node)

    def end_force(self, force: EndForce) -> Term:
        return self.corrected.get(force, self.fixed[force])

    def write_pinned_moment(self, node: str, moment: Term) -> None:
        """Write the moment that an overhang or a couple puts on an end that is taken as pinned."""
        if not moment.is_zero:
            self._working.note(Message("distribution.known_moment", node=node, member=self.name))
            self._write_fixed(self.moment_at(node), marked(moment, ZERO, Message("mistakes.overhang_moment_lost")))

    def write_locked_moments(self) -> None:
        """Write the moment at each held end: from the loads, the settlements and any moment at a pinned far end."""
        entries = self._from_loads
        self.fixed |= {V1: entries[0].V, V2: entries[1].V, N1: entries[0].N, N2: entries[1].N}
        held = [end for end in (0, 1) if not self.is_pinned[end]]
        moments = {}
        for end in held:
            force, moment = EndForce("M", end), entries[end].M_fixed
            if len(held) == 1:
                moment = marked(entries[end].M_propped, moment, Message("mistakes.pinned_end_moment"))
            moment = marked(moment, -moment, Message("mistakes.fixed_end_sign", member=self.name))
            if self._unknowns.settlements:
                moved, settlements = self.coefficients[force], self._unknowns.settlements
                moment += total(moved.get(column, ZERO) * step for column, step in settlements.items())
            if len(held) == 1:
                moment += marked(self.fixed[EndForce("M", 1 - end)] / 2, ZERO, Message("mistakes.carry_over_lost"))
            moments[force] = moment
        if all(moment.is_zero for moment in moments.values()):
            return
        if f"a_{self.name}" in self._working.steps:
            start, far = self.ends
            self._working.note(Message("stiffness.load_distances", member=self.name, start=start, end=far))
        code = "stiffness.fixed_pinned" if len(held) == 1 else "stiffness.fixed_fixed"
        self._working.note(Message(code, member=self.name, node=self.ends[held[0]]))
        for force, moment in moments.items():
            self._write_fixed(force, moment)
