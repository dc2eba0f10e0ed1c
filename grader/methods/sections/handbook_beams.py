"""The beams whose largest moment every student knows by heart, such as qL²/8."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import isclose
from typing import NamedTuple

from grader.figures import VALUE, DimensionLine, Figure, Labels, draw_diagram, draw_structure
from grader.mechanics import FIXED, PIN, ROLLER, LineLoad, Load, Member, Piece, Piecewise, PointLoad, Structure
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.blocks import Heading, SolverComparison, Step
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import measure
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.section_forces import draw_forces
from grader.notation import Dimension, Tree
from grader.notation.dimension import FORCE, LENGTH, MOMENT, NUMBER
from grader.notation.tree import Symbol
from grader.notation.walk import symbols_in
from grader.structures import Scope, Units
from grader.structures.signatures import SECTION_QUERIES

# A beam's largest moment is its whole load, times its span, times this factor. The key says if the load is uniform.
_SIMPLE_BEAM_FACTORS = {True: 1 / 8, False: 1 / 4}
_CANTILEVER_FACTORS = {True: -1 / 2, False: -1.0}


class HandbookBeam(NamedTuple):
    """A simple beam or a cantilever, under a uniform load or under one force at its middle or its free end.

    Its load and its span are in kilonewtons and metres, whatever the units of the section.
    """

    is_cantilever: bool
    is_uniform: bool
    load: float
    span: float
    load_name: str
    span_name: str

    @classmethod
    def with_moment(cls, moment: Tree, scope: Scope, problem: Problem) -> HandbookBeam | None:
        """Return the beam whose largest moment is this formula in one load and one length, if there is one."""
        values = {name: scope.value(Symbol(name)) for name in symbols_in(moment)}
        spans = [name for name, value in values.items() if value.dimension == LENGTH]
        loads = [name for name, value in values.items() if value.dimension not in (LENGTH, NUMBER)]
        if len(spans) != 1 or len(loads) != 1 or values[loads[0]].dimension not in (FORCE, FORCE / LENGTH):
            return None
        span, load = float(values[spans[0]].number), float(values[loads[0]].number)
        if span <= 0 or load <= 0:
            return None
        is_uniform = values[loads[0]].dimension != FORCE
        whole_load = load * span if is_uniform else load
        factor = float(scope.value(moment, problem.queries).within(MOMENT)) / (whole_load * span)
        for is_cantilever, factors in ((False, _SIMPLE_BEAM_FACTORS), (True, _CANTILEVER_FACTORS)):
            if isclose(factor, factors[is_uniform]):
                load *= _to_metric(problem.units, values[loads[0]].dimension)
                span *= _to_metric(problem.units, LENGTH)
                return cls(is_cantilever, is_uniform, load, span, loads[0], spans[0])
        return None

    @property
    def _structure(self) -> Structure:
        supports = {"A": FIXED} if self.is_cantilever else {"A": PIN, "B": ROLLER}
        return Structure({"A": (0.0, 0.0), "B": (self.span, 0.0)}, {"AB": Member("A", "B")}, supports)

    @property
    def _moment(self) -> Piecewise:
        load, span = self.load, self.span
        if self.is_uniform and self.is_cantilever:
            return Piecewise((Piece(0.0, span, (-load * span**2 / 2, load * span, -load / 2)),))
        if self.is_uniform:
            return Piecewise((Piece(0.0, span, (0.0, load * span / 2, -load / 2)),))
        if self.is_cantilever:
            return Piecewise((Piece(0.0, span, (-load * span, load)),))
        return Piecewise((Piece(0.0, span / 2, (0.0, load / 2)), Piece(span / 2, span, (load * span / 4, -load / 2))))

    def draw(self, lang: str, _: Signs) -> Figure:
        """Draw the beam under its load."""
        load: Load = LineLoad("AB", "y", -self.load, -self.load)
        if not self.is_uniform:
            load = PointLoad("AB", self.span if self.is_cantilever else self.span / 2, Fy=-self.load)
        labels = Labels(loads={0: f"{self.load_name} = {VALUE}"})
        span = DimensionLine("A", "B", f"{self.span_name} = {VALUE}")
        return draw_structure(self._structure, [load], lang, labels=labels, annotations=[span], omit=["axes"])

    def draw_moment(self, lang: str, signs: Signs) -> Figure:
        """Draw the beam's moment diagram."""
        return draw_diagram(self._structure, "M", {"AB": self._moment}, lang, side=signs.moment_side)


def _to_metric(units: Units, dimension: Dimension) -> float:
    return float(units.size(dimension) / Units().size(dimension))


def shorten_simple_beam(working: WorkedSolution, problem: Problem, asked: Sequence[Query]) -> None:
    """Print qL²/8 in place of the cuts, if that is all that is asked of a simple beam under a uniform load."""
    of_beam = [query for query in asked if query.function not in SECTION_QUERIES]
    if not _is_uniformly_loaded_span(problem) or any((each.function, each.kind) != ("max", "M") for each in of_beam):
        return
    (axis,) = problem.frame.axes.values()
    largest = -problem.load(working, 0, "q1") * measure(axis.length) ** 2 / 8
    answers = dict.fromkeys(working.answering[query] for query in of_beam if query in working.answering)
    if not answers:
        return

    def write(full: WorkedSolution) -> None:
        kept = [
            block
            for block in full.blocks
            if isinstance(block, SolverComparison) or (isinstance(block, Step) and block.role == "given")
        ]
        full.blocks = [Heading(Message("sections.beam_moment")), *kept]
        full.note(Message("sections.simple_beam"))
        for step_id in answers:
            full.steps[step_id] = working.steps[step_id]._replace(term=largest, remark=None)
            full.blocks.append(full.steps[step_id])
        full.figure(partial(draw_forces, problem, "M", problem.frame.solution.diagram, ""))

    defer(working, write)


def _is_uniformly_loaded_span(problem: Problem) -> bool:
    """Say whether the structure is one level span on two simple supports, with one downward load all along it."""
    nodes, members, supports = problem.structure
    if len(members) != 1 or len(supports) != 2 or len(problem.frame.loads) != 1:
        return False
    (member,), (load,) = members.values(), problem.frame.loads
    (x1, y1), (x2, y2) = (nodes[end] for end in member.ends)
    if difference(y1, y2) or float(x1) > float(x2):
        return False
    if any("rot" in support.restrained or support.is_inclined for support in supports.values()):
        return False
    if not isinstance(load, LineLoad) or load.direction != "y" or load.start or load.end is not None:
        return False
    return float(load.q1) < 0 and not difference(load.q1, load.q2)
