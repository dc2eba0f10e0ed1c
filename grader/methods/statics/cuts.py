"""The method of cuts on a determinate beam or frame: N, V and M by segment, their values, and their diagrams."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import chain

from grader.mechanics import Num, Piece, Piecewise, Structure
from grader.mechanics.arithmetic import order
from grader.mechanics.polynomial import shifted
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.condensing import mark_as_repeats
from grader.methods.core.deferred import defer, print_formula, print_with
from grader.methods.core.expressions import ZERO, FunctionCall, Term, term
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import largest_size
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import DeferredSteps, WorkedSolution
from grader.methods.equilibrium.cut_forces import BEFORE, MemberCut, cuts_of, distributed_loads, nodes_before
from grader.methods.equilibrium.peaks import Peak
from grader.methods.equilibrium.reactions import reactions
from grader.methods.equilibrium.section_forces import (
    Kind,
    Reaction,
    SectionForces,
    draw_forces,
)
from grader.methods.statics.free_body import draw_kept_part
from grader.methods.statics.slopes import Slope, slopes_of, with_named_angle, write_slopes
from grader.methods.statics.values import (
    NumberedCut,
    free_symbol,
    name_if_local,
    next_abscissa,
    note_peak_in_numbers,
    print_peak_from_expanded,
    write_end_values,
    write_peak_at_root,
    write_table_of_ends,
    write_zero_shear,
)
from grader.methods.statics.varying_loads import CutLoad, cut_loads, note_cut_laws, with_resultants, write_cut_load
from grader.notation.dimension import LENGTH

_KINDS: tuple[Kind, ...] = ("N", "V", "M")
_CUTS_IN_A_ROW = 2  # So many free bodies stand side by side, above their functions.
_CUTS: Stage[list[NumberedCut]] = Stage()


def cuts(working: WorkedSolution, problem: Problem) -> None:
    """Write the reactions, the functions N, V and M on each segment, the values that are asked, and the diagrams."""
    forces = _ForcesByCuts(working, problem) if working.stages.get(_CUTS) else _write_functions(working, problem)
    forces.write_values()
    forces.conclude()


def written_cuts(working: WorkedSolution, problem: Problem) -> list[NumberedCut]:
    """Return the cuts, and write the reactions and the functions N, V and M unless they are written already."""
    return working.stages.get(_CUTS) or _write_functions(working, problem).cuts


def _write_functions(working: WorkedSolution, problem: Problem) -> _ForcesByCuts:
    frame = problem.frame
    if is_truss(frame.structure) or not frame.is_stable or frame.analysis.degree or frame.solution.grid is not None:
        raise Unsuitable(Message("statics.needs_determinate"))
    forces = _ForcesByCuts(working, problem)
    forces.write_functions()
    working.stages.set(_CUTS, forces.cuts)
    return forces


class _ForcesByCuts(SectionForces):
    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        super().__init__(working, problem)
        actions = reactions(working, problem)
        distributed = distributed_loads(working, problem)
        self.cuts: list[NumberedCut] = []
        for member in members_in_order(problem.structure):
            for simpler in cuts_of(problem, member, actions, distributed):
                cut = _as_questions_keep(problem, simpler)
                coefficients = {kind: tuple(map(working.value, each.coefficients)) for kind, each in cut.forces.items()}
                self.cuts.append(NumberedCut(len(self.cuts) + 1, cut, coefficients))
        has_axial_force = any(any(each.coefficients["N"]) for each in self.cuts)
        self._kinds: tuple[Kind, ...] = _KINDS if has_axial_force else ("V", "M")
        self._slopes = slopes_of(problem)
        self._steps_at_roots: set[str] = set()

    def write_functions(self) -> None:
        """Write each cut: where it is, the part that is kept, and its forces as functions of x."""
        working, problem = self.working, self.problem
        working.heading(Message("statics.laws"))
        working.note(Message("statics.laws_intro" if "N" in self._kinds else "statics.laws_intro_no_axial"))
        if problem.kept:
            working.note(Message("statics.side_as_asked"))
        if self._slopes:
            defer(working, partial(write_slopes, problem, self._slopes))
        for first in range(0, len(self.cuts), _CUTS_IN_A_ROW):
            row = self.cuts[first : first + _CUTS_IN_A_ROW]
            for number, cut, _ in row:
                slope = self._slope_of(cut)
                varying = cut_loads(working, problem, cut)
                draw = partial(draw_kept_part, problem, cut, self._kinds, varying, slope.name if slope else "")
                working.set_up_figure(draw, Message("statics.cut_number", number=number))
            for numbered in row:
                if self._slope_of(numbered.cut):  # Its angle has a step only once the solution is printed.
                    defer(working, partial(self._write_cut, numbered))
                else:
                    self._write_cut(numbered, working)

    def _slope_of(self, cut: MemberCut) -> Slope | None:
        return next((slope for slope in self._slopes if cut.member in slope.members), None)

    def _write_cut(self, numbered: NumberedCut, working: WorkedSolution) -> None:
        number, cut, _ = numbered
        first, last = self.problem.structure.members[cut.member].ends
        working.note(
            Message(
                "statics.stretch",
                number=number,
                member=cut.member,
                origin=first,
                kept=first if cut.side == BEFORE else last,
                **self.problem.lengths(start=cut.start, end=cut.end),
            )
        )
        varying = cut_loads(working, self.problem, cut)
        for load in varying:
            first_cut = self._first_cut_through(load, cut)
            if first_cut == number:
                write_cut_load(working, cut, load)
            else:
                working.note(Message("statics.same_cut_load", number=first_cut))
        cuts_a_law = note_cut_laws(working, self.problem, cut)
        for kind in self._kinds:
            force = cut.forces[kind].in_x()
            if slope := self._slope_of(cut):
                force = with_named_angle(working, slope, force)
            elif len(varying) == 1 and not cuts_a_law:
                force = with_resultants(working, cut, kind, varying[0])
            working.function(f"{kind}_{number}(x)", force, numbered.expanded(kind).in_x(), kind)

    def _first_cut_through(self, load: CutLoad, cut: MemberCut) -> int:
        """Return the number of the first cut that keeps the same side of a varying load."""
        return next(
            number
            for number, other, _ in self.cuts
            if other.side == cut.side
            and any(each.load_index == load.load_index for each in cut_loads(self.working, self.problem, other))
        )

    def write_values(self) -> None:
        """Write the table of end values, then what is asked, and the peaks that the moment diagram shows."""
        working, asked = self.working, self.asked_forces()
        seeks_extreme = any(query.inner_queries for query in asked)
        working.heading(Message("statics.values"))
        if seeks_extreme:
            wanted = {"V", *(query.kind for query in asked)}
            write_end_values(working, self.cuts, [kind for kind in _KINDS if kind in wanted])
        defer(working, partial(write_table_of_ends, self.cuts, self._kinds, self.problem.units))
        after_table = len(working.blocks)
        earlier = set(working.steps)
        self.answer_asked()
        answers = [step_id for step_id in working.steps if step_id not in earlier | self._steps_at_roots]
        if seeks_extreme:
            mark_as_repeats(working, answers)
        # An extreme that is read in the table is known to be one only once the peaks inside the segments are found.
        place = len(working.blocks) if self._steps_at_roots else after_table
        working.blocks.insert(place, DeferredSteps(self._write_other_peaks))
        defer(working, partial(self._print_answers, answers))

    def _print_answers(self, answers: Sequence[str], full: WorkedSolution) -> None:
        """Print each value as read in the table or on its segment's function, and say which segment that is."""
        sections = {step.id: (query, before) for (query, before), step in self._written.items()}
        for step_id in answers:
            step = full.steps[step_id]
            assert step.term is not None
            source = next((each for each in (step_id, *step.term.step_ids()) if each in sections), None)
            if source is None:
                continue
            query, before = sections[source]
            x = query.s or 0 * full.one
            numbered = self._cut_at(query.where, x, before=before)
            shown = term(full.values[source]) if self._is_at_end(numbered, x) else numbered.expanded(query.kind).at(x)
            if isinstance(step.term, FunctionCall):
                shown = step.term.with_parts(shown)
            print_formula(full, full.value_of(step_id), shown)
            code = "statics.on_cut" if source == step_id else "statics.extreme_on_cut"
            remark = Message(code, number=numbered.number, **self.problem.lengths(at=x))
            if source == step_id and step.remark:
                remark = Message("statics.section_on_cut", number=numbered.number, section=step.remark)
            print_with(full, full.value_of(step_id), remark=remark)

    def _is_at_end(self, numbered: NumberedCut, s: Num) -> bool:
        cut = numbered.cut
        length = self.problem.frame.axes[cut.member].length
        return any(order(s, end, length) == 0 for end in (cut.start, cut.end))

    def diagram(self, kind: str, member: str) -> Piecewise:
        pieces = tuple(
            Piece(cut.start, cut.end, shifted(coefficients[kind], cut.start))
            for _, cut, coefficients in self.cuts
            if cut.member == member
        )
        if not isinstance(self.working.one, float):
            return Piecewise(pieces)
        polynomials = [polynomial for each in self.cuts for polynomial in each.coefficients.values()]
        return Piecewise(pieces, noise=1e-10 * largest_size(chain.from_iterable(polynomials)))

    def _cut_at(self, member: str, s: Num, *, before: bool = False) -> NumberedCut:
        """Return the cut that holds s. Where two meet, it is the one after s, or the one `before`."""
        length = self.problem.frame.axes[member].length
        own = [each for each in self.cuts if each.cut.member == member]
        for each in own:
            to_end = order(s, each.cut.end, length)
            if to_end < 0 or (before and to_end == 0):
                return each
        return own[-1]

    def force_at(self, kind: str, member: str, s: Num, *, before: bool) -> Term:
        return self._cut_at(member, s, before=before).cut.at(kind, s)

    def reaction(self, kind: Reaction, node: str) -> Term:
        return self.working.found(Query(kind, node)) or ZERO

    def write_peak(self, kind: str, member: str, s: Num, sense: int) -> Peak:
        key = Query(kind, member, s), sense
        if key not in self._peaks:
            numbered = self._cut_at(member, s)
            if kind == "M" and not self._is_at_end(numbered, s):
                self._peaks[key] = self._write_asked_peak_at_root(numbered, sense, s)
            else:
                self._peaks[key] = self._write_other_peak(kind, member, s, sense)
        return self._peaks[key]

    def _write_other_peak(self, kind: str, member: str, s: Num, sense: int) -> Peak:
        place, value = super().write_peak(kind, member, s, sense)
        # The place has one symbol wherever it lies, since a question's label shows that symbol.
        if any(query.function.startswith("arg") and query.kind == kind for query in self.asked_forces()):
            place = self.working.step(
                "x_0", place, LENGTH, remark=Message("statics.place_of_extreme", force=f"`{kind}`")
            )
        return Peak(place, value)

    def _write_asked_peak_at_root(self, numbered: NumberedCut, sense: int, s: Num) -> Peak:
        symbol = free_symbol(self.working, "x_0")
        defer(self.working, partial(write_zero_shear, numbered, symbol))
        peak = write_peak_at_root(self.working, numbered, sense, symbol, float(s))
        defer(self.working, partial(print_peak_from_expanded, numbered, sense, symbol, peak))
        self._steps_at_roots |= {symbol, peak.value.id}
        return peak

    def _write_other_peaks(self, full: WorkedSolution) -> None:
        """Derive the remaining peaks from the functions V and M."""
        peaks = self.unwritten_peaks()
        for member, piece, sense, near in peaks:
            numbered, symbol = self._cut_at(member, piece.start), next_abscissa(full)
            if any(numbered.coefficients["V"][3:]):
                note_peak_in_numbers(numbered, near, self.problem.units, full)
                continue
            write_zero_shear(numbered, symbol, full)
            peak = write_peak_at_root(full, numbered, sense, symbol, near)
            print_peak_from_expanded(numbered, sense, symbol, peak, full)
            name_if_local(self.diagram("M", member), member, peak, sense, full)
        is_curved = any(any(each.coefficients["M"][2:]) for each in self.cuts)
        seeks_extreme = any(query.kind == "M" and query.inner_queries for query in self.problem.asked)
        if seeks_extreme and is_curved and not peaks and not self._steps_at_roots:
            full.note(Message("statics.no_inner_peak"))

    def conclude(self) -> None:
        """Show the diagrams."""
        self.working.heading(Message("statics.diagrams"))
        self.working.compare_with_solver(self.compared_diagrams)
        for kind in self._kinds:
            self.working.figure(partial(draw_forces, self.problem, kind, self.diagram, ""))


def _as_questions_keep(problem: Problem, cut: MemberCut) -> MemberCut:
    """Return a cut with the side that a question isolates, if one does."""
    for member, s, node in problem.kept:
        if member == cut.member and float(cut.start) <= s < float(cut.end):
            side = BEFORE if node in nodes_before(problem.structure, member) else -BEFORE
            if side != cut.side:
                return cut._replace(side=side, forces=cut.forces_from_other_side, forces_from_other_side=cut.forces)
    return cut


def members_in_order(structure: Structure) -> list[str]:
    """Return a level beam's members from left to right, and those of a frame as they are written."""
    nodes, members, _ = structure
    if len({float(y) for _, y in nodes.values()}) > 1:
        return list(members)
    abscissas = {node: float(x) for node, (x, _) in nodes.items()}
    return sorted(members, key=lambda name: abscissas[members[name].start])
