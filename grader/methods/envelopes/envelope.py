"""The envelopes of M and V on a determinate beam: their two extremes at each section, and the curves through them."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from math import isclose

from grader.figures import EnvelopePoint, Figure, SectionMark, draw_envelope, draw_structure
from grader.mechanics import Num
from grader.mechanics.piecewise import in_order
from grader.messages import Message
from grader.methods.core.blocks import Cell, Equation, Words
from grader.methods.core.condensing import reduce_figures
from grader.methods.core.expressions import call, term
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.envelopes.extremes import SENSES, Extremes, Loading, superscript
from grader.methods.envelopes.section_lines import Section, SectionLine, name_places, sections_at
from grader.methods.influence.gerber import GerberBeam
from grader.methods.influence.lines import subject_of
from grader.methods.influence.track import LEFT, RIGHT, Track
from grader.notation import format_unit

_USUAL_DIVISIONS, _MOST_DIVISIONS = 4, 10
_STEPS_DRAWN = 6  # The curves are found at this many points between two sections.


def by_envelopes(working: WorkedSolution, problem: Problem) -> None:
    """Write the envelope of M and that of V, or only the one that the queries are about."""
    if problem.is_in_letters:
        raise Unsuitable(Message("envelope.numbers_only"))
    unanswered = [query for query in problem.asked if query not in working.answering and query.function != "influence"]
    asked = [query for query in unanswered if subject_of(query).function in ("M", "V") and subject_of(query).numbers]
    if not asked and not problem.asks_steps:
        raise Unsuitable(Message("envelope.nothing_asked"))
    working.heading(Message("envelope.sections"))
    envelopes = _Envelopes(working, problem, asked)
    envelopes.introduce()
    for kind in "MV":
        if problem.asks_steps or any(query.kind == kind for query in asked):
            envelopes.write(kind)


class _Envelopes:
    def __init__(self, working: WorkedSolution, problem: Problem, asked: Sequence[Query]) -> None:
        self._working = working
        self._problem = problem
        self._asked = asked
        self._track = track = Track(problem)
        self._beam = GerberBeam(problem, track)
        for name, axis in problem.frame.axes.items():
            if float(axis.cos) < 0:
                raise Unsuitable(Message("envelope.left_to_right", member=name))
        self._loading = Loading(working, problem, track)
        divisions = problem.whole_option("divisions", _MOST_DIVISIONS) or _USUAL_DIVISIONS
        places = [self._section_of(query).x for query in asked] + self._loading.places_of_forces
        self._places = name_places(track, self._beam.supports, divisions, places)

    def _section_of(self, query: Query) -> Section:
        subject = subject_of(query)
        is_at_far_end = self._problem.node_at(subject.where, subject.s or 0) == self._end_of(subject.where)
        return Section(self._track.place_of(subject.where, subject.s), LEFT if is_at_far_end else RIGHT)

    def _end_of(self, member: str) -> str:
        return self._problem.structure.members[member].end

    def _line(self, kind: str, section: Section) -> SectionLine:
        return SectionLine(self._working, self._problem, self._track, self._beam, kind, section)

    def introduce(self) -> None:
        self._working.note(Message("envelope.sections_intro"))
        self._working.set_up_figure(self._draw_sections)
        self._working.note(Message("envelope.lines_intro"))
        self._loading.introduce()

    def _draw_sections(self, lang: str, _: Signs) -> Figure:
        marks = []
        for name, x in self._track.places.items():
            if name not in self._track.nodes:
                member, s = self._track.on_member(x)
                marks.append(SectionMark(member, float(s), name))
        return draw_structure(self._problem.structure, (), lang, self._problem.units, annotations=marks, omit=["axes"])

    def _sections(self, kind: str) -> list[Section]:
        track = self._track
        forces = [*(track.places[node] for node in self._beam.supports), *self._loading.places_of_forces]
        sections = []
        for x in self._places:
            jumps = (
                any(track.is_same(x, each) for each in forces) if kind == "V" else track.name_at(x) in self._beam.fixed
            )
            sections += sections_at(track, x, jumps=jumps)
        return sections

    def write(self, kind: str) -> None:
        """Write one force's extremes at every section, their table and their curves."""
        working, sections = self._working, self._sections(kind)
        working.heading(Message(f"envelope.of_{kind}"))
        working.note(Message(f"envelope.intro_{kind}"))
        if kind == "M" and not {self._track.nodes[0], self._track.nodes[-1]} <= set(self._beam.supports):
            working.note(Message("envelope.on_overhang"))
        example = next(
            (each for each in sections if each.name not in self._track.nodes and each.words == each.name), None
        )
        if example is not None:
            line = self._line(kind, example)
            member, s = self._track.on_member(example.x)
            line.annotations.append(SectionMark(member, float(s), example.name))
            self._loading.show_worst_places(line)
            reduce_figures(working)
        found = [self._loading.write(self._line(kind, each), each, in_full=each is example) for each in sections]
        for query in self._asked:
            if query.kind == kind:
                self._answer(query, found)
        self._write_table(kind, found)
        working.figure(partial(self._draw, kind, found))
        sizes = [max(abs(working.float_value(total)) for total in each.totals.values()) for each in found]
        worst = [each.section.words for each, size in zip(found, sizes, strict=True) if isclose(size, max(sizes))]
        working.note(Message(f"envelope.worst_{kind}", section=worst))
        if kind == "V" and example is not None:
            jump = line.height(example.x, RIGHT) - line.height(example.x, LEFT)
            working.check(Equation(Message("influence.check_jump", node=example.name), jump - 1))

    def _answer(self, query: Query, found: Sequence[Extremes]) -> None:
        working, wanted = self._working, self._section_of(query)
        here = [each for each in found if self._track.is_same(each.section.x, wanted.x)]
        extremes = here[0] if wanted.side == LEFT else here[-1]
        moving_load, _, way = query.function.partition("_")
        steps = {"convoy": extremes.convoy, "uniform": extremes.areas}.get(moving_load)
        if steps is None and extremes.permanent is not None:
            working.also_answers(extremes.permanent, query)
        elif steps and query.is_unsigned:
            largest = call("max", *(call("abs", each) for each in steps.values()))
            symbol = f"{query.kind}_{extremes.section.name}^abs"
            working.step(symbol, largest, working.steps[steps[1].id].dimension, query=query)
        elif steps:
            working.also_answers(steps[1 if way == "max" else -1], query)

    def _write_table(self, kind: str, found: Sequence[Extremes]) -> None:
        units, first = self._problem.units, found[0]
        headings: list[Words] = [Message("envelope.section"), f"`x` ({units.length})"]
        area_unit = format_unit(units.length + ("^2" if kind == "M" else ""))
        headings += [f"`Ω^{superscript(kind, sense)}` ({area_unit})" for sense in first.areas]
        headings += [] if first.permanent is None else [f"`{kind}^g`"]
        headings += [f"`{kind}^{superscript(kind, sense)}`" for sense in SENSES]
        rows: list[list[Cell]] = []
        for section, permanent, _, areas, totals in found:
            fixed = [] if permanent is None else [permanent]
            rows.append([section.words, term(section.x), *areas.values(), *fixed, *totals.values()])
        unit = format_unit(units.text(self._working.steps[first.totals[1].id].dimension))
        self._working.table(headings, rows, Message("envelope.table", symbol=kind, unit=unit))

    def _draw(self, kind: str, found: Sequence[Extremes], lang: str, signs: Signs) -> Figure:
        """Draw the true curves, which are found as the sections' values are."""
        track, sign = self._track, signs.of(kind)
        points = []
        for start, end in pairwise(in_order([each.section.x for each in found], track.length)):
            for step in range(_STEPS_DRAWN + 1):
                x: Num = start + (end - start) * step / _STEPS_DRAWN
                line = self._line(kind, Section(x, LEFT if step == _STEPS_DRAWN else RIGHT))
                first, second = (sign * self._loading.extreme(line, sense) for sense in SENSES)
                points.append(EnvelopePoint(float(x), first, second, is_labelled=step in (0, _STEPS_DRAWN)))
        title = Message("envelope.figure_title", symbol=kind).text(lang)
        is_positive_down = kind == "M" and signs.moment_side == "tension"
        return draw_envelope(
            self._problem.structure,
            track.nodes[0],
            kind,
            points,
            title,
            lang,
            self._problem.units,
            is_positive_down=is_positive_down,
        )
