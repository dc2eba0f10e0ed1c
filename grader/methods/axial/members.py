"""What follows from the axial force in each member: its stress and its elongation."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.axial.free_elongation import only_lengthens, write_free_elongation
from grader.methods.axial.member_data import MemberData
from grader.methods.core.expressions import StepValue, Term, measure, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import FORCE, LENGTH, STRESS
from grader.structures.signatures import MOVEMENTS


def elongation_symbol(member: str) -> str:
    return f"ΔL_{member}"


class AxialMembers:
    """The parts of a bar, or the rods of a rigid beam."""

    def __init__(self, working: WorkedSolution, problem: Problem, names: Sequence[str]) -> None:
        self._working, self._problem, self._names = working, problem, names
        self._data = MemberData(working, problem)
        self._flexibilities: dict[str, Term] = {}
        self._free: dict[str, Term] = {}

    def _is_rigid(self, member: str) -> bool:
        return self._problem.structure.members[member].rigid

    def _length(self, member: str) -> Term:
        return measure(self._problem.frame.axes[member].length)

    @property
    def needs_movements(self) -> bool:
        """Say whether the elongations are to be worked out: they can be, and a question may need them."""
        problem = self._problem
        is_asked = any(query.function in MOVEMENTS or query.function == "elongation" for query in problem.asked)
        can_be_found = all(self._data.is_stated(name) or self._is_rigid(name) for name in self._names)
        return can_be_found and (is_asked or problem.asks_steps)

    def answer_at_any_place(self, step: StepValue, function: str, member: str) -> None:
        """Record that a step gives this result all along the member, where it is uniform."""
        for query in self._problem.asked:
            if query.function == function and query.names == [member]:
                self._working.also_answers(step, query)

    def write_flexibilities(self) -> None:
        """Write the stage that gives each member's elongation under a unit tension, and any that it has under none."""
        working = self._working
        elastic = [name for name in self._names if not self._is_rigid(name)]
        are_stated = all(map(self._data.is_stated, elastic))
        working.heading(Message("axial.law"))
        working.note(Message("axial.law_intro" if are_stated else "axial.law_cancels"))
        for name in elastic:
            own, first = self._data.stiffness(name), self._data.stiffness(elastic[0])
            flexibility = self._length(name) / own
            if difference(working.value(own), working.value(first)):
                flexibility = with_mistake(flexibility, self._length(name) / first, Message("mistakes.same_stiffness"))
            if are_stated:
                flexibility = working.step(f"f_{name}", flexibility, LENGTH / FORCE)
            self._flexibilities[name] = flexibility
        self._write_free_elongations()

    def _write_free_elongations(self) -> None:
        if not self._free and any(map(only_lengthens, self._problem.frame.loads)):
            self._working.note(Message("axial.free_intro"))
        for name in self._names:
            if name not in self._free:
                self._free[name] = write_free_elongation(self._working, self._problem, self._data, name)

    def elongation_under(self, member: str, N: Term) -> Term:
        """Return a member's elongation under the force N. Its free elongation must have been written."""
        free = self._free[member]
        if self._is_rigid(member):
            return free
        if member in self._flexibilities:
            return self._flexibilities[member] * N + free
        return N * self._length(member) / self._data.stiffness(member) + free

    def write_stresses(self, forces: Mapping[str, Term]) -> None:
        """Write each member's stress, if a question may need one, and say which is the largest."""
        working, problem = self._working, self._problem
        names = [name for name in self._names if problem.structure.members[name].area is not None]
        if not names or not (problem.asks_steps or any(query.function == "axial_stress" for query in problem.asked)):
            return
        working.heading(Message("axial.stresses"))
        working.note(Message("axial.stresses_intro"))
        stresses = {}
        for name in names:
            stress, query = forces[name] / self._data.area(name), Query("axial_stress", name)
            step = working.step(f"σ_{name}", stress, STRESS, query=query, unit=problem.stress_unit)
            self.answer_at_any_place(step, "axial_stress", name)
            stresses[name] = working.float_value(step)
        largest = max(map(abs, stresses.values()))
        worst = [name for name, stress in stresses.items() if not difference(abs(stress), largest)]
        is_whole = all(member.rigid or name in names for name, member in problem.structure.members.items())
        if is_whole and len(names) > 1 and len(worst) == 1 and not problem.is_in_letters:
            working.note(Message("axial.most_stressed", member=worst[0], state=state_of(stresses[worst[0]])))

    def write_elongations(self, forces: Mapping[str, Term]) -> dict[str, StepValue]:
        working = self._working
        working.heading(Message("axial.elongations"))
        working.note(Message("axial.elongations_again" if self._flexibilities else "axial.elongations_intro"))
        self._write_free_elongations()
        elongations = {}
        for name in self._names:
            elongations[name] = working.step(
                elongation_symbol(name),
                self.elongation_under(name, forces[name]),
                LENGTH,
                query=Query("elongation", name),
                unit=self._problem.movement_unit,
            )
        return elongations


def state_of(force: float) -> Message:
    """Return the words for tension, compression or no force."""
    if not force:
        return Message("axial.unloaded")
    return Message("axial.tension" if force > 0 else "axial.compression")
