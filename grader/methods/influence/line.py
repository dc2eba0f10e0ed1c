"""An influence line in a worked solution: its segments, and the steps that give its ordinates and areas."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

from grader.figures import Annotation, Figure, draw_influence
from grader.mechanics import InfluenceLine, Num, Piece, Piecewise, polynomial
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.deferred import defer, print_formula
from grader.methods.core.expressions import ZERO, StepValue, Term, either, term, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import largest_size
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution, id_of
from grader.methods.influence.formulas import Formula, Place, distance, lever_rule, straight_between
from grader.methods.influence.track import LEFT, RIGHT, Effect, Track
from grader.notation import format_unit
from grader.notation.dimension import FORCE, LENGTH


class LineSegment(NamedTuple):
    """A part of the line that has one formula. One of no length is a load on the path's very end, beyond a jump."""

    start: Num
    end: Num
    formula: Formula


class AxleName(NamedTuple):
    """The axle that stands on an ordinate, and a superscript that tells this place of the convoy from the others."""

    number: int
    superscript: str


class WorkedLine:
    """An influence line that a method builds up segment by segment. Wherever a `side` is asked, it counts at a jump."""

    def __init__(self, working: WorkedSolution, problem: Problem, track: Track, effect: Effect) -> None:
        self.working = working
        self.problem = problem
        self.track = track
        self.effect = effect
        self.is_curved = effect.kind == "uy"
        self.segments: list[LineSegment] = []
        self.annotations: list[Annotation] = []
        self.construction: list[Annotation] = []  # These show how the line was found, and only in its first figure.
        self.angles: list[tuple[Num, Num, str]] = []  # These rotations are drawn in the first figure too.
        self.has_printed_functions = False  # If so, an ordinate is printed as the value of its function of x.
        self.marked: list[Num] = []  # The first figure gives the ordinates here, as well as at the corners.
        self._worked_places: list[Num] = []
        self.with_mistakes: Callable[[Term, Num, int], Term] | None = None  # It marks an ordinate, given x and side.
        self._ordinates: dict[tuple[int, int], Term] = {}
        self._unnamed_count = 0
        self._zeros: dict[int, Term] = {}  # These are the steps for where a segment changes sign, by its index.

    @property
    def shown_in(self) -> str | None:
        """Return the second unit in which the effect is shown."""
        return self.problem.movement_unit if self.effect.kind == "uy" else None

    def add(self, start: Num, end: Num, formula: Formula) -> None:
        """Add a segment. A straight one gets a step for the ordinate at each end, and others are read off those."""
        self.segments.append(LineSegment(start, end, formula))
        self.segments.sort(key=lambda segment: (float(segment.start), float(segment.end)))
        if not self.is_curved and not self.track.is_same(start, end):
            for x, side, other_end in ((start, RIGHT, end), (end, LEFT, start)):
                if self._key(x, side) not in self._ordinates:
                    value = formula(x)
                    self.record(x, side, value, self._from_neighbour(x, side, value, other_end))

    def _from_neighbour(self, x: Num, side: int, value: Term, other_end: Num) -> Term | None:
        """Return the ordinate at a segment's end from an earlier one: across the jump, or by similar triangles."""
        across = self._ordinates.get(self._key(x, -side), ZERO)
        if not across.is_zero:
            return across + side
        known = self._ordinates.get(self._key(other_end, -side), ZERO)
        here, there = self.working.float_value(value), self.working.float_value(known)
        if here * there >= 0 or self.is_read_off(value):
            return None
        pivot = self.track.name_at(float(x) + (float(other_end) - float(x)) * here / (here - there))
        return None if pivot is None else known * lever_rule(x, other_end, self.track.places[pivot])

    def is_read_off(self, value: Term) -> bool:
        """Say whether a term uses an earlier ordinate of this line."""
        used = value.step_ids()
        return any(isinstance(each, StepValue) and each.id in used for each in self._ordinates.values())

    def record(
        self, x: Num, side: int, value: Term, other_route: Term | None = None, axle: AxleName | None = None
    ) -> Term:
        """Keep an ordinate for later use, with a step unless it is zero."""
        ordinate = self.write_ordinate(x, side, value, other_route, axle) if self.working.value(value) else ZERO
        self._ordinates[self._key(x, side)] = ordinate
        return ordinate

    def write_ordinate(
        self, x: Num, side: int, value: Term, other_route: Term | None = None, axle: AxleName | None = None
    ) -> StepValue:
        """Write a step for an ordinate. It is named after its place, or else after the axle that stands there."""
        subscript, remark = self._name_ordinate(x, side)
        if self.with_mistakes is not None:
            value = self.with_mistakes(value, x, side)
        if other_route is not None:
            value = either(value, other_route)
        effect = self.effect
        symbol = f"y_{subscript}^{effect.superscript}"
        step_id = id_of(symbol)
        if axle is not None and self.track.name_at(x) is None:
            symbol = f"y_{axle.number}^{axle.superscript}"
            remark = Message("influence.axle_at_x", axle=axle.number, x=self.track.words(x))
        self._worked_places.append(x)
        dimension, unit = effect.dimension / FORCE, self._ordinate_unit
        return self.working.step(symbol, value, dimension, id=step_id, kind=effect.kind, unit=unit, remark=remark)

    @property
    def _ordinate_unit(self) -> str | None:
        return f"{self.shown_in}/{self.problem.units.force}" if self.shown_in else None

    def _name_ordinate(self, x: Num, side: int) -> tuple[str, Message]:
        name = self.track.name_at(x)
        if name is None:
            self._unnamed_count += 1
            return str(self._unnamed_count), Message("influence.load_at_x", x=self.track.words(x))
        subscript = name.replace("'", "")
        if self.jumps_at(x) and side == LEFT:
            return f"{subscript}1", Message("influence.load_left_of", node=name)
        if self.jumps_at(x) and side == RIGHT:
            return f"{subscript}2", Message("influence.load_right_of", node=name)
        return subscript, Message("influence.load_at", node=name)

    def ordinate(self, x: Num, side: int = RIGHT, axle: AxleName | None = None) -> Term:
        """Return the step for an ordinate, or a plain zero, and write the step if it is new."""
        if known := self._ordinates.get(self._key(x, side)):
            return known
        segment = self._segment_at(x, side)
        if self.is_curved or self.track.is_same(segment.start, segment.end):
            return self.record(x, side, segment.formula(x), axle=axle)
        ordinate = self.record(x, side, self._read_off(segment, x), axle=axle)
        if isinstance(ordinate, StepValue):
            defer(self.working, partial(self._print_directly, ordinate, segment, x))
        return ordinate

    def _print_directly(self, ordinate: StepValue, segment: LineSegment, x: Num, full: WorkedSolution) -> None:
        """Spare the reader the similar triangles where the ordinate is known without them."""
        if self.effect.kind == "Ry" and self.track.name_at(x) == self.effect.where:
            print_formula(full, ordinate, term(1))
        elif self.has_printed_functions:
            print_formula(full, ordinate, segment.formula(term(x)))

    def value(self, x: Num, side: int) -> Num:
        """Return the value of an ordinate, with no step written."""
        return self.working.value(self._segment_at(x, side).formula(x))

    def peak(self, sense: int) -> Term:
        """Return the highest (`sense` 1) or the lowest (−1) of the ordinates that are written so far."""
        return max(self._ordinates.values(), key=lambda each: sense * self.working.float_value(each), default=ZERO)

    def with_other_side(self, ordinate: Term, x: Num, side: int) -> Term:
        """Return an ordinate, marked with its reading on the wrong side if the line jumps there."""
        if ordinate.is_zero or not self.jumps_at(x):
            return ordinate
        return with_mistake(ordinate, ordinate - side, Message("mistakes.side_of_jump"))

    def jumps_at(self, x: Num) -> bool:
        """Say whether this is the section of a shear's line, which rises there by 1."""
        return self.effect.kind == "V" and self.track.is_same(x, self.effect.place)

    def _key(self, x: Num, side: int) -> tuple[int, int]:
        return round(float(x) / float(self.track.length) * 1e8), side if self.jumps_at(x) else 0

    def _segment_at(self, x: Num, side: int) -> LineSegment:
        compare = self.track.compare
        holding = [each for each in self.segments if compare(each.start, x) <= 0 <= compare(each.end, x)]
        return holding[0] if side == LEFT else holding[-1]

    def _end_ordinates(self, segment: LineSegment) -> tuple[Term, Term]:
        return self.ordinate(segment.start, RIGHT), self.ordinate(segment.end, LEFT)

    def _pivot(self, segment: LineSegment) -> Num | None:
        """Return the place where a straight segment meets the axis, if it does."""
        first, last = map(self.working.value, self._end_ordinates(segment))
        if float(first) * float(last) > 0 or not (first or last):
            return None
        return segment.start + (segment.end - segment.start) * first / (first - last)

    def _read_off(self, segment: LineSegment, x: Num) -> Term:
        """Return an ordinate from those at a straight segment's ends, by similar triangles if it turns on a node."""
        first, last = self._end_ordinates(segment)
        pivot = self._pivot(segment)
        pivot_name = None if pivot is None else self.track.name_at(pivot)
        if pivot_name is not None:
            pivot = self.track.places[pivot_name]
            if last.is_zero or (not first.is_zero and self.track.compare(x, pivot) < 0):
                return first * lever_rule(x, segment.start, pivot)
            return last * lever_rule(x, segment.end, pivot)
        if not difference(self.working.value(first), self.working.value(last)):
            return first
        return straight_between(x, segment.start, first, segment.end, last)

    def areas(self, start: Num, end: Num) -> Iterator[Term]:
        """Yield the areas under the line between two places. Under a cubic, Simpson's rule is exact."""
        for index, segment in enumerate(self.segments):
            low, high = max(start, segment.start, key=float), min(end, segment.end, key=float)
            if self.track.compare(low, high) >= 0:
                continue
            if self.is_curved:
                first, middle = self.ordinate(low), self.ordinate((low + high) / 2)
                last = self.ordinate(high, LEFT if self.jumps_at(high) else RIGHT)
                area = (first + 4 * middle + last) * (high - low) / 6
                straight = (middle if first.is_zero and last.is_zero else first + last) * (high - low) / 2
                yield area if area.is_zero else with_mistake(area, straight, Message("mistakes.curve_as_triangle"))
            else:
                for (left, first), (right, last) in pairwise(self._corners(index, low, high)):
                    is_rectangle = not difference(self.working.value(first), self.working.value(last))
                    two = 2 if is_rectangle else with_mistake(2, 1, Message("mistakes.area_half_lost"))
                    yield (first + last) * distance(right, left) / two

    def _corners(self, index: int, low: Num, high: Num) -> list[tuple[Place, Term]]:
        """Return the place and the ordinate of each corner of the triangles or the trapezoid on a straight segment."""
        pivot = self._pivot(self.segments[index])
        corners: list[tuple[Place, Term]] = []
        for x, side in ((low, RIGHT), (high, LEFT)):
            if pivot is not None and self.track.is_same(pivot, x):
                corners.append((self._place_of_zero(index, x), ZERO))
            else:
                corners.append((x, self.ordinate(x, side)))
        if pivot is not None and self.track.compare(low, pivot) < 0 < self.track.compare(high, pivot):
            corners.insert(1, (self._place_of_zero(index, pivot), ZERO))
        return corners

    def _place_of_zero(self, index: int, x: Num) -> Place:
        """Return the place where a segment changes sign. It gets a step, unless it has a name."""
        if name := self.track.name_at(x):
            return self.track.places[name]
        if index not in self._zeros:
            segment = self.segments[index]
            first, last = self._end_ordinates(segment)
            place = segment.start + first * (segment.end - segment.start) / (first - last)
            remark = Message("influence.changes_sign")
            step_id = id_of(f"x_0^{self.effect.superscript}")
            self._zeros[index] = self.working.step("x_0", place, LENGTH, id=step_id, remark=remark)
        return self._zeros[index]

    def point_words(self, x: Num) -> str | Message:
        """Return the name of a place, which is `x_0` if a step has found that the line changes sign there."""
        if len(self._zeros) == 1 and self.track.is_same(x, self.working.value(*self._zeros.values())):
            return "`x_0`"
        return self.track.point_words(x)

    @cached_property
    def curve(self) -> InfluenceLine:
        """Return the whole line in numbers. Every segment must have been added."""
        degree = 3 if self.is_curved else 1
        pieces = []
        all_values = []
        for start, end, formula in self.segments:
            if not self.track.is_same(start, end):
                offsets = [(end - start) * k / degree for k in range(degree + 1)]
                values = [self.working.value(formula(start + offset)) for offset in offsets]
                pieces.append(Piece(start, end, polynomial.through(offsets, values)))
                all_values += values
        noise = 1e-10 * largest_size(all_values) if isinstance(self.working.one, float) else 0.0
        ends = self.value(0 * self.track.length, LEFT), self.value(self.track.length, RIGHT)
        return InfluenceLine(Piecewise(tuple(pieces), noise), ends)

    def show(self) -> None:
        """Add the figure of the line, with its construction."""
        corners = self.curve.line.breaks
        room = float(self.track.length) / 12  # Nearer to a corner, the two values would run together.
        marked = [x for x in self.marked if all(abs(float(x) - float(corner)) > room for corner in corners)]
        self.working.figure(
            partial(self._draw, self.annotations + self.construction, angles=self.angles, marked=marked)
        )

    def show_loaded(
        self,
        caption: Message | None = None,
        *,
        axles: Sequence[tuple[Num, Num]] = (),
        uniform: Sequence[tuple[Num, Num, Num]] = (),
        jump_side: int = 1,
        numbers: Sequence[int] = (),
    ) -> None:
        """Add a figure of the line under some loads, which are given as `draw_influence` takes them."""
        draw = partial(self._draw, self.annotations, axles=axles, uniform=uniform, jump_side=jump_side, numbers=numbers)
        self.working.figure(draw, caption)

    def _draw(
        self,
        annotations: Sequence[Annotation],
        lang: str,
        signs: Signs,
        *,
        axles: Sequence[tuple[Num, Num]] = (),
        uniform: Sequence[tuple[Num, Num, Num]] = (),
        jump_side: int = 1,
        angles: Sequence[tuple[Num, Num, str]] = (),
        marked: Sequence[Num] = (),
        numbers: Sequence[int] = (),
    ) -> Figure:
        units, effect = self.problem.units, self.effect
        letter, _, subscript = effect.symbol.partition("_")
        symbol = f"{letter}_{{{subscript}}}"
        unit = self._ordinate_unit or format_unit(units.text(effect.dimension / FORCE))
        if unit and not self.problem.is_in_letters:
            symbol += f" ({unit})"
        return draw_influence(
            self.problem.structure,
            self.track.nodes,
            self.curve.line.scaled(1000 if self.shown_in == "mm" and not self.problem.is_in_letters else 1),
            Message("influence.figure_title", symbol=symbol).text(lang),
            lang,
            units,
            sign=signs.of(effect.kind),
            axles=axles,
            jump_side=jump_side,
            uniform=uniform,
            annotations=annotations,
            angles=angles,
            labelled=self._worked_places if self.is_curved else None,
            also_labelled=marked,
            axle_numbers=numbers,
        )
