"""Müller-Breslau's principle: an influence line is the beam's shape when its effect is released and moved by 1.

The movement is first given to simple spans, which stay straight. The three-moment equation then finds the support
moments that join the spans smoothly again, and each span bends under its two.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from grader.figures import Arrow, Couple, Release
from grader.mechanics import Num
from grader.messages import Message
from grader.methods.continuous_beams.beam import ContinuousBeam, Span
from grader.methods.core.blocks import Equation
from grader.methods.core.expressions import ZERO, Term, term, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.force_polynomial import X
from grader.methods.influence.formulas import Formula, Place, distance, lever_rule
from grader.methods.influence.line import WorkedLine
from grader.methods.influence.lines import ON_BEAMS, answer_from_lines, answer_ordinates, mark_section
from grader.methods.influence.track import LEFT, RIGHT
from grader.notation.dimension import FORCE, LENGTH


class _StraightPiece(NamedTuple):
    """A part of a span that has moved without bending. Its formula takes the distance from the span's left end."""

    start: Num
    end: Num
    formula: Formula
    slope: Term


def muller_breslau_lines(working: WorkedSolution, problem: Problem) -> None:
    """Answer from the lines of a continuous beam's reactions, shear forces and moments."""
    answer_from_lines(working, problem, ON_BEAMS, _write_line)


def _write_line(line: WorkedLine, ordinates: Sequence[Query]) -> None:
    beam = ContinuousBeam(line.working, line.problem, line.track)
    effect = line.effect
    if effect.is_reaction and effect.where not in (beam.fixed if effect.kind == "Rm" else beam.supports):
        raise Unsuitable(Message("structures.no_support", node=effect.where))
    line.is_curved = True
    mark_section(line)
    shape = _DeflectedShape(line, beam)
    shape.write_release()
    shape.write_support_moments()
    shape.write_spans()
    shape.write_ordinates()
    answer_ordinates(line, ordinates)
    line.show()
    shape.check()
    if any(query.function != "influence" and not query.function.startswith("convoy") for query in line.problem.asked):
        line.working.note(Message("breslau.simpson"))


class _DeflectedShape:
    def __init__(self, line: WorkedLine, beam: ContinuousBeam) -> None:
        self._line = line
        self._beam = beam
        self._working = line.working
        self._effect = effect = line.effect
        self._cut_span = None if effect.is_reaction else beam.span_at(effect.place, -effect.side_of_load_at_section)
        self._hinged_support = self._support_at_hinge()
        self._pieces = {span.name: self._straight_pieces(span) for span in beam.spans}
        self._slopes: dict[tuple[str, int], Term] = {}  # These are by support and side, before the spans bend.
        self._moments: dict[str, Term] = dict.fromkeys(beam.supports, ZERO)

    def _support_at_hinge(self) -> str | None:
        """Return the support over which a bending moment is released, if it is over one."""
        node = self._line.track.name_at(self._effect.place) if self._effect.kind == "M" else None
        return node if node in self._beam.supports else None

    def _straight_pieces(self, span: Span) -> list[_StraightPiece]:
        effect, L, length = self._effect, self._beam.L(span), span.length
        zero = 0 * length
        if effect.kind == "Ry" and effect.where == span.left:
            return [_StraightPiece(zero, length, lambda x: lever_rule(x, zero, length), -(1 / L))]
        if effect.kind == "Ry" and effect.where == span.right:
            return [_StraightPiece(zero, length, lambda x: lever_rule(x, length, zero), 1 / L)]
        if span is not self._cut_span:
            return [_StraightPiece(zero, length, lambda _: ZERO, ZERO)]
        a = effect.place - span.start
        left, right = -(1 / L), -(1 / L)
        if effect.kind == "M":
            left, right = effect.forward * lever_rule(a, zero, length), -effect.forward * lever_rule(a, length, zero)
        return [
            _StraightPiece(zero, a, lambda x: left * x, left),
            _StraightPiece(a, length, lambda x: -right * distance(length, x), right),
        ]

    def write_release(self) -> None:
        line, effect = self._line, self._effect
        node = effect.where if effect.is_reaction else line.track.name_at(effect.place)
        self._working.note(Message(f"influence.release_{effect.kind}", node=node))
        self._working.note(Message("breslau.principle"))
        if effect.kind == "Ry":
            line.construction.append(Arrow(effect.where, (0, 1), "1"))
        elif effect.kind == "Rm":
            line.construction.append(Couple(effect.where, ""))
        elif effect.query.s is not None:
            line.construction.append(Release("V" if effect.kind == "V" else "M", effect.where, float(effect.query.s)))

    def write_support_moments(self) -> None:
        """Write the slopes of the simple spans, and the moments that close the angles between them."""
        working, beam, effect = self._working, self._beam, self._effect
        if not effect.is_reaction and self._cut_span is None:
            working.note(Message("breslau.on_overhang"))
            return
        self._describe_movement()
        dimension = effect.dimension / FORCE / LENGTH
        for span in beam.spans:
            pieces = self._pieces[span.name]
            for node, side, slope in ((span.left, RIGHT, pieces[0].slope), (span.right, LEFT, pieces[-1].slope)):
                if node in beam.redundant and not slope.is_zero:
                    slope = working.step(self._symbol("θ", span.end_name(node)), slope, dimension, kind=effect.kind)
                self._slopes[node, side] = slope
        if effect.kind == "Rm":
            self._slopes[effect.where, LEFT if effect.where == beam.supports[0] else RIGHT] = term(1)
        working.note(Message("breslau.equations_of_hinge" if self._hinged_support else "breslau.equations"))
        beam.write_reduced_lengths()
        for node in beam.redundant:
            self._moments[node] = working.unknown(self._symbol("m", node), dimension / LENGTH, kind=effect.kind)
        working.solve(*beam.equations(self._moments, lambda *end: self._slopes.get(end, ZERO), term(1)))

    def _describe_movement(self) -> None:
        if self._hinged_support:
            self._working.note(Message("breslau.hinge_on_support", node=self._hinged_support))
            return
        self._working.note(Message("breslau.simple_spans"))
        if self._cut_span is not None:
            node = self._line.track.name_at(self._effect.place)
            self._working.note(Message(f"breslau.broken_{self._effect.kind}", span=self._cut_span.name, node=node))

    def _symbol(self, letter: str, subscript: str) -> str:
        return f"{letter}_{subscript}^{self._effect.superscript}"

    def write_spans(self) -> None:
        """Add each span's formula to the line, and then each overhang's."""
        working, line, track = self._working, self._line, self._line.track
        if self._slopes:
            working.note(Message("breslau.shape"))
        for span in self._beam.spans:
            for piece in self._pieces[span.name]:
                start, end = span.start + piece.start, span.start + piece.end
                line.add(start, end, partial(self._in_span, span, piece))
                if self._slopes and not track.is_same(start, end):
                    first, last = track.name_at(start), track.name_at(end)
                    working.note(Message("breslau.between", start=first, end=last, origin=span.left))
                    working.function("y(x)", self._deflection(span, piece, X), kind=self._effect.kind)
        self._add_overhang(self._beam.spans[0], LEFT)
        self._add_overhang(self._beam.spans[-1], RIGHT)

    def _in_span(self, span: Span, piece: _StraightPiece, x: Place) -> Term:
        x = distance(x, span.start)
        ordinate = self._deflection(span, piece, self._working.value(x))
        straight = piece.formula(self._working.value(x))
        if straight.is_zero or not self._working.value(ordinate - straight):
            return ordinate
        return with_mistake(ordinate, straight, Message("mistakes.line_of_simple_span"))

    def _deflection(self, span: Span, piece: _StraightPiece, x: Place) -> Term:
        length = span.length
        from_moments = self._moments[span.left] * distance(2 * length, x)
        from_moments += self._moments[span.right] * distance(x, -length)
        bent = term(x) * distance(length, x) * from_moments / (6 * self._beam.L(span))
        return piece.formula(x) - self._beam.flexibility(span) * bent

    def _slope_at(self, span: Span, end: int) -> Term:
        """Return the slope of the deflected beam at a span's left or right end."""
        near, far = (span.left, span.right) if end == LEFT else (span.right, span.left)
        from_moments = self._beam.reduced_length(span) * (2 * self._moments[near] + self._moments[far]) / 6
        return self._slopes.get((near, -end), ZERO) + end * from_moments

    def _add_overhang(self, span: Span, side: int) -> None:
        """An overhang carries no moment, so it stays straight."""
        line, effect, track = self._line, self._effect, self._line.track
        node, root = (span.left, span.start) if side == LEFT else (span.right, span.end)
        tip = 0 * track.length if side == LEFT else track.length
        if track.is_same(root, tip):
            return

        def add(first: Num, second: Num, formula: Formula) -> None:
            start, end = sorted((first, second), key=float)
            line.add(start, end, formula)

        if self._slopes:
            remark, dimension = Message("breslau.overhang_slope", node=node), effect.dimension / FORCE / LENGTH
            symbol = self._symbol("θ", node)
            slope = self._working.step(symbol, self._slope_at(span, side), dimension, kind=effect.kind, remark=remark)
            lift = term(1) if effect.kind == "Ry" and effect.where == node else ZERO
            add(root, tip, lambda x: lift + slope * distance(x, root))
        elif track.compare(effect.place, root) == -side:
            add(root, tip, lambda _: ZERO)
        else:
            at = effect.place
            add(root, at, lambda _: ZERO)
            add(at, tip, lambda x: term(side) if effect.kind == "V" else -effect.forward * side * distance(x, at))

    def write_ordinates(self) -> None:
        """Write the ordinates that the line is drawn through: at each mid-span, at the section and at each tip."""
        line, effect = self._line, self._effect
        self._working.note(Message("breslau.ordinates"))
        places = [0 * line.track.length, *((span.start + span.end) / 2 for span in self._beam.spans), line.track.length]
        places.append(line.track.places[effect.where] if effect.is_reaction else effect.place)
        for x in sorted(places, key=float):
            for side in (LEFT, RIGHT):
                line.ordinate(x, side)

    def check(self) -> None:
        """Check that the deflected beam has one slope over an inner support, but for any angle imposed there."""
        if self._slopes and len(self._beam.spans) > 1:
            before, after = self._beam.spans[:2]
            kink = self._slope_at(before, RIGHT) - self._slope_at(after, LEFT)
            code = "breslau.check_hinge" if after.left == self._hinged_support else "breslau.check"
            self._working.check(Equation(Message(code, node=after.left), kink))
