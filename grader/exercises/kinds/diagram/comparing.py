"""Compares a student's diagram with the right one, stretch by stretch, and finds the rules that it breaks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.exercises.kinds.diagram.form import Baseline, DiagramForm
from grader.exercises.kinds.diagram.key import DiagramKey, bulge_at, is_curved, largest_ordinate, places_between
from grader.exercises.kinds.diagram.peaks import peak_rule
from grader.exercises.kinds.diagram.reading import DrawnDiagram, DrawnStretch
from grader.exercises.reasoning.findings import half_figure
from grader.exercises.variants.marks import Rules
from grader.figures.floats.curves import FloatPiece, peak
from grader.notation import Tolerance

RULES = (
    "moment_at_hinge",
    "moment_at_free_end",
    "moment_at_pin",
    "load_on_support",
    "missing_jump",
    "false_jump",
    "missing_corner",
    "should_curve",
    "should_be_straight",
    "curved_wrong_way",
    "stretch_sign",
    "wrong_value",
    "no_peak",
    "wrong_peak",
    "misplaced_peak",
)
"""These are the rules that a diagram can break. Those that teach the student most come first."""

_USUAL_TOLERANCE = 0.02
_LEAST_TOLERANCE = 1e-6  # The key's own answer has eight figures, and must pass the tightest tolerance.
_SLIGHT = 0.02  # A bulge or a corner below this share of the largest ordinate cannot be seen.


class BrokenRule(NamedTuple):
    rule: str
    baseline: str
    stretch_number: int  # It counts the student's stretches, so that it tells nothing of the key's.


class DiagramScore(NamedTuple):
    """The share of the diagram that is right, and the rules that the rest breaks, in the order of `RULES`."""

    score: float
    broken_rules: list[BrokenRule]


def drawing_tolerance(key: DiagramKey, rules: Rules) -> float:
    """Return the question's own tolerance, or else one that suits a drawing. An assignment may only widen that."""
    if key.tolerance:
        return max(float(Tolerance.parse(key.tolerance).relative), _LEAST_TOLERANCE)
    return max(float(Tolerance.parse(rules.tolerance or "0%").relative), _USUAL_TOLERANCE)


def compare(diagram: DrawnDiagram, key: DiagramKey, form: DiagramForm, tolerance: float) -> DiagramScore:
    """Score a diagram by the pieces of the key that it gets right.

    A piece that is zero, or nearly, earns nothing, and counts only when it is drawn wrongly.
    """
    size = largest_ordinate(key.curves)
    right = wrong = 0
    broken_rules: list[BrokenRule] = []
    for baseline in form.baselines:
        checker = _BaselineChecker(baseline, diagram[baseline.name], key, size, tolerance)
        for piece in key.curves[baseline.name]:
            if broken := list(checker.broken_rules(piece)):
                broken_rules += broken
                wrong += 1
            elif peak([piece]) > checker.margin(0) + _SLIGHT * size:
                right += 1
    score = right / (right + wrong) if wrong else 1.0
    return DiagramScore(score, sorted(broken_rules, key=lambda broken: RULES.index(broken.rule)))


class _BaselineChecker:
    """Checks the stretches drawn on one baseline. `size` is the largest ordinate of the whole key."""

    def __init__(
        self, baseline: Baseline, drawn: Sequence[DrawnStretch], key: DiagramKey, size: float, tolerance: float
    ) -> None:
        self._name = baseline.name
        self._slack = baseline.slack
        self._size = size
        self._tolerance = tolerance
        self._pieces = key.curves[baseline.name]
        self._zeros = key.zeros.get(baseline.name, ())
        # This maps each true breakpoint to the pieces on either side of it.
        self._breakpoints = {before.end: (before, after) for before, after in pairwise(self._pieces)}
        self._as_drawn = drawn
        self._stretches = self._snapped(drawn)

    def margin(self, value: float) -> float:
        """Return how far from this true value the student's may be."""
        margin = self._tolerance * max(abs(value), self._size / 2)
        if self._tolerance < _USUAL_TOLERANCE:
            return margin
        # A drawing's ordinates are often written to the second figure of the largest, as 0.13 beside 0.46.
        return max(margin, min(1.001 * half_figure(self._size, 2), self._tolerance * self._size))

    def _snapped(self, drawn: Sequence[DrawnStretch]) -> list[DrawnStretch]:
        """Return the stretches with the student's nearest breakpoint to each true one moved onto it."""
        inner_places = [stretch.end for stretch in drawn[:-1]]
        places = [self._pieces[0].start, *inner_places, self._pieces[-1].end]
        moves = []
        for index, place in enumerate(inner_places, 1):
            moves += [(abs(place - true_place), index, true_place) for true_place in self._breakpoints]
        for distance, index, true_place in sorted(moves):
            are_unpaired = true_place not in places and places[index] not in self._breakpoints
            if distance <= self._slack and are_unpaired and places[index - 1] < true_place < places[index + 1]:
                places[index] = true_place
        bounds = zip(drawn, pairwise(places), strict=True)
        return [stretch._replace(start=start, end=end) for stretch, (start, end) in bounds]

    def broken_rules(self, piece: FloatPiece) -> Iterator[BrokenRule]:
        """Yield the rules that are broken by the stretches drawn over one piece of the key."""
        for index, stretch in enumerate(self._stretches):
            start, end = max(stretch.start, piece.start), min(stretch.end, piece.end)
            if start >= end:
                continue
            rules = [self._value_rule(piece, index, start), self._value_rule(piece, index, end)]
            if any(rules) and not stretch.bulge:
                rules += self._zeros_missed(stretch, start, end)
            rules.append(self._shape_rule(piece, stretch.bulge, start, end))
            if not any(rules):
                rules.append(peak_rule(stretch, piece, self._pieces, self.margin, self._slack))
            yield from (BrokenRule(rule, self._name, index + 1) for rule in rules if rule)

    def _zeros_missed(self, stretch: DrawnStretch, start: float, end: float) -> Iterator[str]:
        """Yield the rule of each zero between two places that a straight stretch does not pass through."""
        for zero in self._zeros:
            if start < zero.place < end and abs(stretch.chord(zero.place)) > self.margin(0):
                yield zero.rule

    def _value_rule(self, piece: FloatPiece, index: int, s: float) -> str | None:
        """Return the rule that a stretch breaks by its value at s, if any."""
        stretch = self._stretches[index]
        passes_through = stretch.start < s < stretch.end
        if passes_through and stretch.bulge:  # A curve has no value of its own between its ends.
            return self._missed_breakpoint_rule(s)
        value = stretch.chord(s)
        low, high = self._right_range(piece, index, s)
        # Between its ends, a straight line is only as exact as they are.
        larger_end = min(max(abs(stretch.start_value), abs(stretch.end_value)), self._size)
        margin = self.margin(larger_end if passes_through else piece.at(s))
        if low - margin <= value <= high + margin:
            return None
        for zero in self._zeros:
            if abs(zero.place - s) <= self._slack:
                return zero.rule
        if passes_through and (missed := self._missed_breakpoint_rule(s)):
            return missed
        if jump_rule := self._jump_rule(s, margin):
            return jump_rule
        return "stretch_sign" if low - margin <= -value <= high + margin else "wrong_value"

    def _right_range(self, piece: FloatPiece, index: int, s: float) -> tuple[float, float]:
        """Return the lowest and the highest value that is right at s, given that the student may round a place."""
        if s in (piece.start, piece.end):
            snapped, as_drawn = self._stretches[index], self._as_drawn[index]
            before_snapping = {snapped.start: as_drawn.start, snapped.end: as_drawn.end}
            places = [s, before_snapping.get(s, s)]
        else:
            places = [max(piece.start, s - self._slack), s, min(piece.end, s + self._slack)]
        values = [piece.at(place) for place in places]
        return min(values), max(values)

    def _jump_rule(self, s: float, margin: float) -> str | None:
        """Return the rule that is broken if two stretches meet at s, and only they or only the key jump there."""
        values = [stretch.chord(s) for stretch in self._stretches if s in (stretch.start, stretch.end)]
        if len(values) != 2:
            return None
        student_jumps = abs(values[0] - values[1]) > margin
        if student_jumps == self._key_jumps(s):
            return None
        return "false_jump" if student_jumps else "missing_jump"

    def _key_jumps(self, s: float) -> bool:
        if s not in self._breakpoints:
            return False
        before, after = self._breakpoints[s]
        return abs(before.at(s) - after.at(s)) > self.margin(0)

    def _missed_breakpoint_rule(self, s: float) -> str | None:
        """Return the rule that a stretch breaks by running through the true breakpoint at s, if any."""
        if self._key_jumps(s):
            return "missing_jump"
        before, after = self._breakpoints[s]
        # A change of slope times this length is the corner's height above a straight line across both pieces.
        length = 1 / (1 / (s - before.start) + 1 / (after.end - s))
        height = abs(before.slope().at(s) - after.slope().at(s)) * length
        return "missing_corner" if height > _SLIGHT * self._size else None

    def _shape_rule(self, piece: FloatPiece, bulge: int, start: float, end: float) -> str | None:
        """Return the rule that a stretch breaks by curving, or by not curving, between two places."""
        if end - start <= self._slack:
            return None
        if not is_curved(piece):
            return "should_be_straight" if bulge else None
        inner = places_between(start + self._slack / 2, end - self._slack / 2)
        if bulge:
            return None if any(bulge_at(piece, s) == bulge for s in inner) else "curved_wrong_way"
        straight = DrawnStretch(start, end, piece.at(start), piece.at(end), 0)
        depth = max(abs(piece.at(s) - straight.chord(s)) for s in inner)
        return "should_curve" if depth > _SLIGHT * self._size else None
