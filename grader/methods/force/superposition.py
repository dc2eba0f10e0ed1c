"""The real structure as S0 + Σ Xi·Si: its reactions, its internal forces and any displacement asked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from copy import copy

from grader.mechanics import Force, ForceMethod, Num, Piecewise
from grader.mechanics.arithmetic import difference
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.blocks import Check, Drawing, Heading, Step
from grader.methods.core.condensing import mark_as_repeats, reduce_figures, take_stage
from grader.methods.core.deferred import defer, print_formula
from grader.methods.core.expressions import ZERO, FunctionCall, Operand, StepValue, Term, term, total, with_mistake
from grader.methods.core.load_laws import polynomial_loads
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.peaks import InnerPeak
from grader.methods.equilibrium.section_forces import Reaction, SectionForces
from grader.methods.force.drawings import show_final_diagrams, show_under_unit_load
from grader.methods.force.state_table import write_state_table
from grader.methods.force.states import Reactions, in_one_paragraph
from grader.methods.virtual_work.asked_movements import AskedMovement
from grader.methods.virtual_work.diagrams import show_deflection
from grader.methods.virtual_work.integral.at_supports import settlement_work
from grader.methods.virtual_work.integral.internal_forces import InternalForces
from grader.methods.virtual_work.integral.mistakes import integral_mistakes
from grader.methods.virtual_work.integral.shares import split_into_shares
from grader.methods.virtual_work.integral.sums import integral_by_table
from grader.methods.virtual_work.strained_movement import write_added_by_strains
from grader.notation.dimension import MOMENT

_MOVEMENT_LETTERS = {"ux": "u", "uy": "v", "rot": "Ω"}
_PRINTING: Stage[Superposition] = Stage()  # It also knows the forces that were written only for a reader.


class Superposition(SectionForces):
    """The last stages of the force method. Each force is that of S0, plus each Xi times that of Si."""

    def __init__(
        self, working: WorkedSolution, problem: Problem, reactions: Sequence[Reactions], X: Sequence[Term]
    ) -> None:
        super().__init__(working, problem)
        self._reactions = reactions
        self._X = X
        self._states = problem.frame.force_method.states
        self._final = problem.frame.force_method.superposed([working.value(each) for each in X])
        self._in_each_state: dict[Term, list[Operand]] = {}  # It is keyed by the superposed force.

    def write(self) -> None:
        """Write the reactions, the internal forces, the diagrams, and any movement that is asked."""
        self.working.heading(Message("force.superposition"))
        sentences = [Message("force.superposition_intro", count=len(self._X))]
        if not is_truss(self.problem.structure):
            sentences.append(Message("force.values_in_states"))
        self.working.note(in_one_paragraph(sentences))
        self.write_reactions()
        self._write_end_values()
        for query in self.problem.asked:
            if query.function == "Mend":
                self._write_end_moment(query)
        self.answer_asked()
        mark_as_repeats(self.working, self._extremes_read_on_diagrams())
        defer(self.working, self._write_values_under_loads)
        defer(self.working, self._tabulate)
        self.conclude()
        defer(self.working, self._end_with_diagrams)
        reduce_figures(self.working)
        for query in self.problem.asked:
            # A movement is found from the table of products, which has no shape for a polynomial load.
            if query.function in _MOVEMENT_LETTERS and query.arguments and not polynomial_loads(self.problem):
                self._write_movement(query)
        if not self.problem.missing_stiffnesses:
            show_deflection(self.working, self.problem)
        reduce_figures(self.working)

    def diagram(self, kind: str, member: str) -> Piecewise:
        return self._final.diagram(kind, member)

    def reaction(self, kind: Reaction, node: str) -> Term:
        return self._superposed(state.get(Force(kind, node), ZERO) for state in self._reactions)

    def force_at(self, kind: str, member: str, s: Num, *, before: bool) -> Term:
        if before and s != self.problem.frame.axes[member].length:
            values = [state.diagram(kind, member).before(s) for state in self._states]
        else:
            values = [state.at(kind, member, s) for state in self._states]
        return self._superposed(map(_with_true_one, values))

    def _superposed(self, in_each_state: Iterable[Operand]) -> Term:
        values = list(in_each_state)
        force = superposed(values, self._X)
        self._in_each_state[force] = values
        return force

    def _extremes_read_on_diagrams(self) -> Iterator[str]:
        """Yield the ids of the extremes that only name a value of the table."""
        for step in self.working.steps.values():
            is_extreme = step.query is not None and step.query.function in ("max", "min")
            if is_extreme and isinstance(step.term, StepValue | FunctionCall):
                yield step.id

    def _write_values_under_loads(self, full: WorkedSolution) -> None:
        """Write the values that the diagrams show between a member's ends, on a copy that writes to `full`."""
        printing = copy(self)
        printing.working, printing._written = full, dict(self._written)
        printing._in_each_state = dict(self._in_each_state)
        for member in self.problem.structure.members:
            moment, shear = self.diagram("M", member), self.diagram("V", member)
            shears = [shear.at(0), shear.before(shear.length)]
            for s in moment.breaks[1:-1]:
                if difference(moment.before(s), moment.at(s)):
                    printing.write_force("M", member, s, before=True)
                printing.write_force("M", member, s)
                for value, before in ((shear.at(s), False), (shear.before(s), True)):
                    if all(difference(value, each) for each in shears):
                        shears.append(value)
                        printing.write_force("V", member, s, before=before)
        full.stages.set(_PRINTING, printing)

    def _read_on_diagram(self, full: WorkedSolution, kind: str, peak: InnerPeak) -> Term:
        printing = full.stages.get(_PRINTING) or self
        written = printing._written.get((Query(kind, peak.member, peak.piece.start), False))
        return written or super()._read_on_diagram(full, kind, peak)

    def _tabulate(self, full: WorkedSolution) -> None:
        """Print the stage's superposed forces as a table, but for those that are asked, which keep their lines."""
        in_each_state = (full.stages.get(_PRINTING) or self)._in_each_state
        blocks = take_stage(full)
        steps = [block for block in blocks if isinstance(block, Step) and block.term in in_each_state]
        asked = {full.answering.get(query) for query in self.problem.asked}
        unasked = [step for step in steps if step.id not in asked]
        used = {each for block in blocks if isinstance(block, Step) for each in (block.term or ZERO).step_ids()}
        columns = [step for step in unasked if step.id in used or not (step.term or ZERO).is_zero]
        for block in blocks:
            if columns and block is steps[0]:
                write_state_table(full, self.problem, columns, in_each_state)
            if not any(block is step for step in unasked):
                full.blocks.append(block)
        self._print_repeated_moments(full, [step for step in steps if step.id in asked])

    def _print_repeated_moments(self, full: WorkedSolution, steps: Sequence[Step]) -> None:
        """Work a moment out only once, where it is asked on both sides of a node."""
        first_at: dict[str, Step] = {}
        for step in steps:
            query = step.query
            if query is None or query.function != "M" or query.s is None:
                continue
            if node := self.problem.node_at(query.where, query.s):
                first = first_at.setdefault(node, step)
                if first is not step and not difference(full.values[first.id], full.values[step.id]):
                    print_formula(full, full.value_of(step.id), full.value_of(first.id))

    def _end_with_diagrams(self, full: WorkedSolution) -> None:
        """Print the peaks and then the diagrams. Equilibrium holds for any redundants, so its check is not printed."""
        blocks = take_stage(full)
        title = "force.final_bar_forces" if is_truss(self.problem.structure) else "force.diagrams_alone"
        full.blocks[-1] = Heading(Message(title))
        full.blocks += [block for block in blocks if not isinstance(block, Check | Drawing)]
        show_final_diagrams(full, self.problem, self._final)

    def _write_end_values(self) -> None:
        """Write the values at the members' ends, from which the diagrams are drawn."""
        for kind in ("N",) if is_truss(self.problem.structure) else ("M", "V", "N"):
            for member, s in self._ends_worth_writing(kind):
                self.write_force(kind, member, s)

    def _ends_worth_writing(self, kind: str) -> list[tuple[str, Num]]:
        """Return the ends at which a force has a new value. M carries on through a node, and N and V along a member."""
        places: list[tuple[str, Num]] = []
        last_owner = ""
        last_value: Num = 0
        for name, member in self.problem.structure.members.items():
            for node, s in ((member.start, 0), (member.end, self.problem.frame.axes[name].length)):
                value = self._final.at(kind, name, s)
                owner = node if kind == "M" else name
                is_new = owner != last_owner or difference(value, last_value)
                is_bar_force = member.bar and kind == "N" and node == member.start
                if (value and is_new) or is_bar_force:
                    places.append((name, s))
                last_owner, last_value = owner, value
        return places

    def _write_end_moment(self, query: Query) -> None:
        name, node = query.names
        member = self.problem.structure.members[name]
        moments = []
        for state in self._states:
            _, _, moment = state.end_forces(name)[member.ends.index(node)]
            moments.append(_with_true_one(moment))
        self.working.step(f"M_{node}{member.other_end(node)}", self._superposed(moments), MOMENT, query=query)

    def _write_movement(self, query: Query) -> None:
        """Use Pasternak's reduction, by which the unit load may act on the released structure."""
        working, problem = self.working, self.problem
        movement = AskedMovement.of(query)._replace(sense=1)
        if movement.is_inside_bar(problem):
            return
        frame = problem.frame
        unit = ForceMethod(frame.analysis, [movement.unit_load(problem)], frame.redundants).states[0]
        letter = _MOVEMENT_LETTERS[query.function]
        symbol = f"{letter}_{query.where}" if query.s is None else f"{letter}_s^{query.where}"
        working.heading(Message("force.displacement", name=symbol))
        working.note(Message("force.displacement_intro"))
        show_under_unit_load(working, problem, movement.load_annotation(problem, "1"), unit)

        final = InternalForces(self._final, write_ordinate=self._write_ordinate)
        shares = split_into_shares(problem, final, InternalForces(unit))
        value = integral_by_table(working, problem, shares, movement.dimension)
        value += integral_mistakes(working, problem, shares.in_members)
        value += write_added_by_strains(working, problem, movement._replace(primes=self._primes(query)), shares.second)
        value -= settlement_work(working, problem, shares)
        working.step(symbol, value, movement.dimension, query=query, unit="rad" if movement.is_rotation else "mm")
        defer(working, self._tabulate)
        reduce_figures(working)

    def _primes(self, query: Query) -> str:
        """Return the primes that tell a movement's steps from those of the movements asked before it."""
        movements = [each for each in self.problem.asked if each.function in _MOVEMENT_LETTERS]
        return "'" * movements.index(query)

    def _write_ordinate(self, kind: str, member: str, s: Num, value: Num) -> Term:
        is_before_jump = bool(difference(value, self._final.at(kind, member, s)))
        return self.write_force(kind, member, s, before=is_before_jump)


def superposed(in_each_state: Iterable[Operand], X: Sequence[Term]) -> Term:
    """Return a force from its values in S0 and in each unit state. A student may leave out either part."""
    from_loads, *per_unit = map(term, in_each_state)
    from_redundants = total(each * redundant for each, redundant in zip(per_unit, X, strict=True))
    if from_loads.is_zero or from_redundants.is_zero:
        return from_loads + from_redundants
    from_loads = with_mistake(from_loads, ZERO, Message("mistakes.released_state_left_out"))
    return from_loads + with_mistake(from_redundants, ZERO, Message("mistakes.superposition_forgotten"))


def _with_true_one(value: Num) -> Num:
    """Return ±1 for a float that is within rounding error of it, so that no factor of 1 is printed."""
    return round(value) if isinstance(value, float) and abs(abs(value) - 1) < 1e-12 else value
