"""What is read from an elastic curve: a deflection, a rotation, and the largest deflection with its place."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from grader.figures import Figure, MarkedPoint, draw_deflection
from grader.mechanics import Num, Piece, Piecewise, polynomial
from grader.mechanics.arithmetic import first_largest, order
from grader.messages import Message
from grader.methods.core.blocks import Compared, Equation, Equations
from grader.methods.core.deferred import defer, print_formula
from grader.methods.core.expressions import ZERO, StepValue, Term, call, either, measure, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.scalars import largest_size
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacements.curve_segments import Place, Segment, places_at, rigid_among
from grader.methods.equilibrium.force_polynomial import ForcePolynomial, X
from grader.methods.equilibrium.section_forces import places_inside
from grader.methods.virtual_work.diagrams import mark_at, movement_text
from grader.notation.dimension import LENGTH, NUMBER

_LETTERS = {"uy": "v", "rot": "Omega"}
_NEWTON_STEPS = 3


class ElasticCurve:
    """A beam's deflection, once every constant is known."""

    def __init__(self, working: WorkedSolution, problem: Problem, segments: Sequence[Segment]) -> None:
        self._working, self._problem, self._segments = working, problem, segments
        self._curves = {member: self._curve_of(member) for member in problem.structure.members}
        self._marked: list[tuple[Query, StepValue]] = []  # Each query has the place at which its step is written.

    def _curve_of(self, member: str) -> Piecewise:
        pieces = []
        for segment in self._segments:
            if segment.member == member:
                in_x = tuple(each / self._working.value(segment.EI) for each in segment.solved(self._working))
                pieces.append(Piece(segment.start, segment.end, polynomial.shifted(in_x, segment.start)))
        return Piecewise(tuple(pieces))

    def write(self) -> None:
        """Write the curve on each segment, what is asked of it, and its figure."""
        working, problem = self._working, self._problem
        asked = [query for query in problem.asked if query not in working.answering]
        working.heading(Message("curve.result"))
        working.note(Message("curve.result_intro"))
        for segment in self._segments:
            if any(query.function == "rot" for query in asked):
                working.function(f"v_{segment.number}′(x)", self._times_EI(segment, "rot", X) / segment.EI)
            working.function(f"v_{segment.number}(x)", self._times_EI(segment, "uy", X) / segment.EI, kind="uy")
        working.compare_with_solver(self._compared)
        for query in asked:
            if query.function in _LETTERS:
                self._write_movement(query)
            elif query.function in ("max", "min", "argmax", "argmin") and query.kind == "uy":
                self._write_extreme(query)
        working.figure(self._draw)

    def _times_EI(self, segment: Segment, kind: str, x: Term) -> Term:
        """Return EI·v or EI·v′ at x, with the constants put in."""
        coefficients = segment.solved(self._working)
        in_x = coefficients if kind == "uy" else polynomial.derivative(coefficients)
        return ForcePolynomial.from_coefficients(in_x[:1] if x.is_zero else in_x).at(x)

    def _movement(self, segment: Segment, kind: str, x: Term) -> Term:
        constants = with_mistake(segment.constants(kind, x), ZERO, Message("mistakes.curve_constants_lost"))
        return segment.over_EI(kind, segment.primitive(kind, x) + constants)

    def _print_from_curve(self, step: StepValue, formula: Term) -> None:
        defer(self._working, partial(print_formula, step=step, formula=formula))

    def _place_on(self, member: str, s: Num) -> Place:
        length = self._problem.frame.axes[member].length
        own = (each for each in self._segments if each.member == member)
        return Place(next(each for each in own if order(s, each.end, length) <= 0), s)

    def _write_movement(self, query: Query) -> None:
        problem, kind = self._problem, query.function
        if query.s is None:
            places = places_at(problem, self._segments, query.where)
            place = (rigid_among(problem, places, query.where) or places)[0]
        else:
            place = self._place_on(query.where, query.s)
        segment, x = place.segment, measure(place.x)
        dimension, unit = (LENGTH, problem.movement_unit) if kind == "uy" else (NUMBER, "rad")
        remark = Message("curve.on_segment", number=segment.number, **problem.lengths(at=place.x))
        step = self._working.step(
            f"{_LETTERS[kind]}_{query.where}",
            self._movement(segment, kind, x),
            dimension,
            query=query,
            unit=unit,
            remark=remark,
        )
        self._print_from_curve(step, segment.over_EI(kind, self._times_EI(segment, kind, x)))
        self._marked.append((query, step))

    def _write_extreme(self, query: Query) -> None:
        """Write the largest deflection, or its place. It is where the slope vanishes, or at the end of a segment."""
        working, peaks = self._working, []
        for argument in query.inner_queries:
            is_size = argument.function == "abs"
            diagram = argument.inner if is_size else argument
            if diagram.function != "uy":
                return
            for member in diagram.names or self._curves:
                for sense in (1, -1) if is_size else (1 if query.function.endswith("max") else -1,):
                    peaks.append((member, self._curves[member].scaled(sense).maximum()))
        member, (_, s) = peaks[first_largest([peak.value for _, peak in peaks])]
        segment = self._place_on(member, s).segment
        step_id = f"x_v^{member}"
        if step_id in working.steps and not order(working.values[step_id], s, self._curves[member].length):
            place = working.value_of(step_id)
        else:
            place = self._write_place_of_peak(Place(segment, s), step_id)
        if query.function.startswith("arg"):
            working.also_answers(place, query)
            return
        value, shown = self._movement(segment, "uy", place), self._times_EI(segment, "uy", place) / segment.EI
        if query.is_unsigned:
            value, shown = call("abs", value), call("abs", shown)
        step = working.step(f"v_{query.function}", value, LENGTH, query=query, unit=self._problem.movement_unit)
        self._print_from_curve(step, shown)
        self._marked.append((Query("uy", member, s), step))

    def _write_place_of_peak(self, peak: Place, step_id: str) -> StepValue:
        working, (segment, s) = self._working, peak
        length = self._curves[segment.member].length
        earlier = [step for step in working.steps.values() if step.id.startswith("x_v^")]
        symbol = "x_v" + "'" * sum(1 for step in earlier if step.id != step_id)
        remark = Message("curve.place_from", node=self._problem.structure.members[segment.member].start)
        if any(order(s, end, length) == 0 for end in (segment.start, segment.end)):
            working.note(Message("curve.peak_at_end", number=segment.number))
            return working.step(symbol, s, LENGTH, id=step_id, remark=remark)
        slope = f"`v_{segment.number}′(x) = 0`"
        working.note(Message("curve.peak_inside", number=segment.number, slope=slope))
        working.blocks.append(Equations((Equation("", self._times_EI(segment, "rot", X)),), unknowns=()))
        root = either(s, self._root_by_newton(peak))
        if order(s, length / 2, length):
            root = with_mistake(root, length / 2, Message("mistakes.curve_peak_at_middle"))
        return working.step(symbol, root, LENGTH, id=step_id, remark=remark)

    def _root_by_newton(self, peak: Place) -> Term:
        """Return the root of v′ in the earlier steps, so that a student's own constants give their own root."""
        working, segment, x = self._working, peak.segment, measure(peak.x)
        curvature = ForcePolynomial.from_coefficients(segment.curvature)
        if not working.value(curvature.at(x)):
            return x
        for _ in range(_NEWTON_STEPS):
            nearer = x - segment.times_EI("rot", x) / curvature.at(x)
            x = working.step("x_n", either(peak.x, nearer), LENGTH, role="quiet")
        return x

    def _compared(self) -> list[Compared]:
        results = []
        for member, curve in self._curves.items():
            for piece in curve.pieces:
                for s in places_inside(piece):
                    solved = self._problem.frame.solution.at("uy", member, s)
                    results.append(Compared(f"uy({member}, {float(s):.4g})", piece.at(s), solved))
        margin = 1e-7 * largest_size(result.solved for result in results)
        return [result._replace(margin=margin) for result in results]

    def _draw(self, lang: str, signs: Signs) -> Figure:
        working, problem = self._working, self._problem
        marks: list[MarkedPoint] = []
        for query, step in self._marked:
            value = signs.of(working.steps[step.id].kind) * working.value(step)
            text = movement_text(problem, query, step.symbol, value, lang)
            marks.append(mark_at(problem, query.where, query.s, text))
        level = {member: curve.scaled(0) for member, curve in self._curves.items()}
        return draw_deflection(problem.structure, level, self._curves, lang, problem.units, marks=marks)
