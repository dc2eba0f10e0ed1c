"""Barré's theorem: the moment under an axle is largest when mid-span halves its distance to the resultant."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations
from statistics import fmean
from typing import NamedTuple

from grader.figures import Annotation, Arrow, Figure, Labels, SectionMark, draw_diagram, draw_structure
from grader.mechanics import PointLoad
from grader.mechanics.arithmetic import difference, first_largest
from grader.messages import Message
from grader.methods.core.blocks import Compared, Equation
from grader.methods.core.expressions import ZERO, StepValue, Term, call, either, measure, total, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import absolute, rounded
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.envelopes.convoy import NumberedAxle
from grader.methods.influence.track import Track
from grader.notation.dimension import FORCE, LENGTH, MOMENT

_NOT_THE_WORST = Message("mistakes.barre_not_the_worst")


class _Group(NamedTuple):
    """Axles that follow each other, their resultant, and its distance `d` from the first of them."""

    axles: Sequence[NumberedAxle]
    R: Term
    d: Term

    def offset_from(self, axle: NumberedAxle) -> Term:
        """Return how far the resultant is to the right of an axle."""
        return self.d - measure(difference(axle.behind, self.axles[0].behind))

    def moment_about(self, axle: NumberedAxle, side: int) -> Term:
        """Return the size of the moment about an axle of those that are to its left (−1) or its right (1)."""
        beside = [other for other in self.axles if side * (other.number - axle.number) > 0]
        return total(other.P * measure(absolute(other.behind - axle.behind)) for other in beside)


class _Candidate(NamedTuple):
    group: _Group
    axle: NumberedAxle
    x: Term
    M: Term


class LargestMoment:
    """Tries each axle of each group that can stand alone on the span. The convoy heads as it is drawn."""

    def __init__(self, working: WorkedSolution, problem: Problem, track: Track, axles: Sequence[NumberedAxle]) -> None:
        self._working = working
        self._problem = problem
        self._track = track
        self._axles = axles
        self._L = working.given("L", track.length, LENGTH)

    def write(self) -> StepValue:
        """Write the resultant, the candidates and the worst of them. Return the step of the largest moment."""
        working = self._working
        working.note(Message("barre.resultant_intro"))
        if self._problem.frame.loads:
            working.note(Message("barre.convoy_alone"))
        whole = self._with_steps(_group_of(self._axles), "")
        working.heading(Message("barre.candidates"))
        working.note(Message("barre.theorem", node=self._track.nodes[0]))
        candidates = list(self._write_candidates(whole))
        if len(self._axles) > 1 and all(each.group is whole for each in candidates):
            working.note(Message("barre.no_smaller_group"))
        worst = candidates[first_largest([working.value(each.M) for each in candidates])]
        working.heading(Message("barre.worst"))
        rival = self._runner_up(candidates, worst)
        largest = self._write_largest(whole, candidates, worst, rival)
        self._write_place(worst, rival, largest)
        working.compare_with_solver(partial(self._compared_resultant, whole))
        return largest

    def _with_steps(self, group: _Group, suffix: str) -> _Group:
        if len(group.axles) == 1 and suffix:
            return group
        R = self._working.step(f"R{suffix}", group.R, FORCE)
        d = group.moment_about(group.axles[0], 1) / R
        halfway = difference(group.axles[-1].behind, group.axles[0].behind) / 2
        if difference(halfway, self._working.value(d)):
            d = with_mistake(d, measure(halfway), Message("mistakes.barre_resultant_halfway"))
        return _Group(group.axles, R, self._working.step(f"d{suffix}", d, LENGTH))

    def _misplaced(self, group: _Group, axle: NumberedAxle) -> list[NumberedAxle]:
        """Return the axles that Barré's position puts off the span though they are in the group, or the reverse."""
        track = self._track
        x = (track.length - self._working.value(group.offset_from(axle))) / 2
        numbers, misplaced = {each.number for each in group.axles}, []
        for other in self._axles:
            place = x + other.behind - axle.behind
            is_on_span = track.compare(place, 0) > 0 > track.compare(place, track.length)
            if is_on_span != (other.number in numbers) and not track.is_at_an_end(place):
                misplaced.append(other)
        return misplaced

    def _write_candidates(self, whole: _Group) -> Iterator[_Candidate]:
        working = self._working
        for axle in self._axles:
            if off := self._misplaced(whole, axle):
                numbers = [each.number for each in off]
                working.note(Message("barre.leaves_span", axle=axle.number, others=numbers, count=len(numbers)))
            else:
                yield self._write_candidate(whole, axle, "")
        limits = sorted(combinations(range(len(self._axles) + 1), 2), key=lambda pair: pair[0] - pair[1])
        letters = (f"{chr(ord('a') + index % 26)}{index // 26 or ''}" for index in range(len(limits)))
        for start, end in limits[1:]:
            group = _group_of(self._axles[start:end])
            possible = [axle for axle in group.axles if not self._misplaced(group, axle)]
            if possible:
                letter, numbers = next(letters), [axle.number for axle in group.axles]
                working.note(Message("barre.group", letter=letter, axles=numbers, count=len(numbers), first=numbers[0]))
                group = self._with_steps(group, f"_{letter}")
                yield from (self._write_candidate(group, axle, f"^{letter}") for axle in possible)

    def _write_candidate(self, group: _Group, axle: NumberedAxle, suffix: str) -> _Candidate:
        working, L, name = self._working, self._L, f"{axle.number}{suffix}"
        x = L / 2
        if len(group.axles) > 1:
            e = working.step(f"e_{name}", group.offset_from(axle), LENGTH)
            half = with_mistake(e / 2, e, Message("mistakes.barre_whole_offset"))
            x -= with_mistake(half, -e / 2, Message("mistakes.barre_same_side"))
        x = working.step(f"x_{name}", x, LENGTH)
        remark = Message("barre.under_axle", axle=axle.number)
        M = working.step(f"M_{name}", group.R * x**2 / L - group.moment_about(axle, -1), MOMENT, remark=remark)
        return _Candidate(group, axle, x, M)

    def _runner_up(self, candidates: Sequence[_Candidate], worst: _Candidate) -> _Candidate | None:
        """Return the candidate with the largest moment at another place than the worst one's, or its mirror image."""
        working = self._working
        x = working.value(worst.x)
        mirrored = x, self._track.length - x
        rivals = [each for each in candidates if all(difference(working.value(each.x), place) for place in mirrored)]
        return max(rivals, key=lambda each: working.float_value(each.M), default=None)

    def _write_largest(
        self, whole: _Group, candidates: Sequence[_Candidate], worst: _Candidate, rival: _Candidate | None
    ) -> StepValue:
        working, L, group, axle = self._working, self._L, worst.group, worst.axle
        moment = call("max", *(each.M for each in candidates)) if len(candidates) > 1 else worst.M
        at_midspan = group.R * (L / 2 - group.offset_from(axle)) / 2 - group.moment_about(axle, -1)
        as_if_all_on = whole.R * (L - whole.offset_from(axle)) ** 2 / (4 * L) - whole.moment_about(axle, -1)
        for wrong, mistake in (
            (at_midspan, Message("mistakes.barre_axle_at_midspan")),
            (whole.R * L / 4, Message("mistakes.barre_resultant_alone")),
            (as_if_all_on, Message("mistakes.barre_axle_off_span")),
        ):
            if difference(working.value(wrong), working.value(worst.M)):
                moment = with_mistake(moment, wrong, mistake)
        if rival is not None and difference(working.value(rival.M), working.value(as_if_all_on)):
            moment = with_mistake(moment, rival.M, _NOT_THE_WORST)
        largest = working.step("M_max", moment, MOMENT, kind="M")
        # A template can require a clear winner, so that rounding cannot lead a student to another place.
        working.step("M_next", ZERO if rival is None else rival.M, MOMENT, role="quiet")
        return largest

    def _write_place(self, worst: _Candidate, rival: _Candidate | None, largest: StepValue) -> None:
        working, L, (group, axle, x, _) = self._working, self._L, worst
        working.note(Message("barre.critical_axle", axle=axle.number, node=self._track.nodes[0]))
        marked = either(x, L - x)
        if len(group.axles) > 1:
            marked = with_mistake(marked, L / 2, Message("mistakes.barre_axle_at_midspan"))
        if rival is not None:
            marked = with_mistake(marked, rival.x, _NOT_THE_WORST)
        place = working.step("x_max", marked, LENGTH)
        mirrored = working.step("x_sym", L - x, LENGTH, remark=Message("barre.other_way"))
        working.figure(partial(self._draw_position, worst), Message("barre.position"))
        working.figure(partial(self._draw_moments, worst))
        from_the_right = group.R * (x + group.offset_from(axle)) / L * (L - x) - group.moment_about(axle, 1)
        working.check(Equation(Message("barre.check", node=self._track.nodes[-1]), from_the_right - largest))
        working.compare_with_solver(partial(self._compared_places, worst, place, mirrored))

    def _loads(self, worst: _Candidate, *, to_dimension: bool = False) -> list[PointLoad]:
        """Return the axles at their worst place, which is rounded as it is printed if a figure is to dimension it."""
        place = self._working.value(worst.x)
        if to_dimension and isinstance(place, float):
            place = rounded(place)
        loads = []
        for axle in worst.group.axles:
            x = max(place + axle.behind - worst.axle.behind, 0 * place, key=float)
            member, s = self._track.on_member(min(x, self._track.length, key=float))
            loads.append(PointLoad(member, s, Fy=-self._working.value(axle.P)))
        return loads

    def _compared_places(self, worst: _Candidate, place: Term, mirrored: Term) -> list[Compared]:
        """No query gives the place, so the solver is asked where the moment peaks with the convoy standing still."""
        working, track = self._working, self._track
        solution = self._problem.frame.analysis.solve(self._loads(worst), settled=False)
        results = []
        for name, x in (("x_max", working.value(place)), ("x_sym", track.length - working.value(mirrored))):
            solved = solution.at("M", *track.on_member(min(x, track.length, key=float)))
            results.append(Compared(f"M({name})", working.value(worst.M), absolute(solved)))
        return results

    def _compared_resultant(self, whole: _Group) -> list[Compared]:
        """Set the resultant beside the mean of the file's own axle places, weighted by their loads."""
        convoy = self._problem.frame.convoy
        assert convoy is not None
        places, loads = ([float(each) for each in column] for column in zip(*convoy.axles, strict=True))
        return [
            Compared("R", self._working.value(whole.R), sum(loads)),
            Compared(
                "d", self._working.value(whole.d), fmean(places, loads) - min(places), 1e-9 * float(self._track.length)
            ),
        ]

    def _draw_position(self, worst: _Candidate, lang: str, _: Signs) -> Figure:
        track, problem = self._track, self._problem
        member, s = track.on_member(track.length / 2)
        annotations: list[Annotation] = [SectionMark(member, float(s), "L/2")]
        if len(worst.group.axles) > 1 and isinstance(worst.group.R, StepValue):
            left, level = track.origin
            place = left + self._working.value(worst.x + worst.group.offset_from(worst.axle))
            annotations.append(Arrow((place, level), (0, -1), worst.group.R.symbol))
        labels = Labels({index: f"P_{axle.number}" for index, axle in enumerate(worst.group.axles)})
        loads = self._loads(worst, to_dimension=True)
        return draw_structure(
            problem.structure, loads, lang, problem.units, labels=labels, annotations=annotations, omit=["axes"]
        )

    def _draw_moments(self, worst: _Candidate, lang: str, signs: Signs) -> Figure:
        problem = self._problem
        solution = problem.frame.analysis.solve(self._loads(worst), settled=False)
        curves = {name: solution.diagram("M", name) for name in problem.structure.members}
        return draw_diagram(problem.structure, "M", curves, lang, problem.units, side=signs.moment_side)


def _group_of(axles: Sequence[NumberedAxle]) -> _Group:
    R = total(axle.P for axle in axles)
    return _Group(axles, R, _Group(axles, R, ZERO).moment_about(axles[0], 1) / R)
