"""Finds the places that a query names on a variant's figures.

A place is highlighted only if the question's label names it too. An author who writes "the largest moment" above
`M(AB, x0)`, or "the most loaded bar" above `N(CD)`, has left the place for the student to find.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from math import dist, isclose

from grader.exercises.rendering.illustration import REDUNDANT_QUERIES, FigureName, figure_options
from grader.exercises.rendering.section_figure import named_points
from grader.exercises.templates.phrases import Phrase
from grader.exercises.variants.marked_sections import marked_sections
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.subject import Highlight, Shape
from grader.figures.floats.structure import FloatStructure
from grader.figures.floats.values import FloatPoint, float_point
from grader.methods.core.blocks import Step
from grader.methods.core.query import Query
from grader.methods.sections.scale import SectionScale
from grader.structures.signatures import INTERNAL_FORCES

_REACTIONS = ("Rx", "Ry", "Rz", "Rm", "Rmx", "Rmy", "R", "R_angle", "R_slope")
_SUBSCRIPT = re.compile(r"_([^\W\d_][^\W_]*)")
_FROM_THE_END = 0.12  # An end moment's section is drawn this share of the member from its node.
# A French or English sentence may open with "A" or "À", which is then no node.
_OPENING_ARTICLE = re.compile(r"^A\s+(?=[a-z])")


class Highlighter:
    """It serves one question, whose `labels` it is given."""

    def __init__(self, solved: SolvedProblem, figures: list[FigureName], labels: Phrase) -> None:
        self._solved = solved
        self._figures = figures
        self._words = [set(re.findall(r"[^\W_]+", _OPENING_ARTICLE.sub("", label))) for label in labels.values()]

    def of_query(self, query: Query, *, is_in_label: bool) -> Iterator[Highlight]:
        """Yield a query's places. `is_in_label` says that the label was worded from it, and so gives them all."""
        for inner in query.inner_queries:
            yield from self.of_query(inner, is_in_label=is_in_label)
        if query.function in REDUNDANT_QUERIES:
            yield from self._of_redundants(query)
        elif query.function == "sigma":
            yield from self._of_fibre(query, is_in_label)
        elif query.names and self._solved.frame is not None:
            yield from self._on_structure(query, is_in_label)

    def of_step(self, step: Step) -> Iterator[Highlight]:
        """Yield the places of the query that a step stands for, or else what its subscript names, as in `n_AB`."""
        if step.query:
            yield from self.of_query(step.query, is_in_label=False)
        elif self._solved.frame is not None and (subscript := _SUBSCRIPT.search(step.id)):
            structure, name = self._structure, subscript[1]
            for member, bar in structure.members.items():
                if name in (member, bar.end + bar.start):
                    yield from self.of_query(Query("N", member), is_in_label=False)
            if step.kind and name in structure.nodes:
                yield from self.of_query(Query(step.kind, name), is_in_label=False)

    @property
    def _structure(self) -> FloatStructure:
        return FloatStructure(self._solved.problem.frame.structure)

    def _is_named(self, *names: str) -> bool:
        """Say whether the label has one of these names, in every language."""
        return all(not words.isdisjoint(names) for words in self._words)

    def _on_structure(self, query: Query, is_in_label: bool) -> Iterator[Highlight]:
        structure, name = self._structure, query.where
        places = [float(number) for number in query.numbers]
        if name in structure.nodes and not (places and name in structure.members):
            is_reaction = query.function in _REACTIONS
            if is_in_label or self._is_named(name) or (is_reaction and len(structure.supports) == 1):
                yield _highlight("support" if is_reaction else "point", structure.nodes[name], node=name)
        elif name in structure.members:
            yield from self._on_member(structure, query, places, is_in_label)

    def _on_member(
        self, structure: FloatStructure, query: Query, places: list[float], is_in_label: bool
    ) -> Iterator[Highlight]:
        name = query.where
        member, length = structure.members[name], structure.lengths[name]
        is_named = is_in_label or self._is_named(name, member.start + member.end, member.end + member.start)
        if len(places) == 1 and (is_in_label or self._is_section_named(structure, name, places[0])):
            if query.function in INTERNAL_FORCES:
                yield _section(structure, name, places[0])
            else:
                yield _highlight("point", structure.point_on(name, places[0]))
            # Several members may end at a node, so the right one is shown too, unless the place is a unit load's.
            is_named &= min(places[0], length - places[0]) < 1e-9 * length and query.function != "influence"
        if is_named:
            ends = places if len(places) == 2 and is_in_label else (0, length)
            yield _highlight("stretch", *(structure.point_on(name, at) for at in ends))
        if is_named and query.function == "Mend" and (is_in_label or self._is_named(query.names[1])):
            share = _FROM_THE_END if query.names[1] == member.start else 1 - _FROM_THE_END
            yield _section(structure, name, share * length)

    def _is_section_named(self, structure: FloatStructure, member: str, at: float) -> bool:
        """Say whether the label names a node or a marked section that stands at this place."""
        named = dict(structure.nodes)
        for section in marked_sections(self._solved):
            named[section.label] = structure.point_on(section.member, float(section.at))
        place, reach = structure.point_on(member, at), 1e-9 * structure.lengths[member]
        return self._is_named(*(name for name, point in named.items() if dist(point, place) < reach))

    def _of_redundants(self, query: Query) -> Iterator[Highlight]:
        """Yield the releases that the figure shows. Where the student chooses them, ours would be an answer."""
        if "redundants" not in self._figures:
            return
        structure, figure = self._structure, self._figures.index("redundants")
        for number in query.numbers:
            redundant = self._solved.problem.frame.redundants[int(float(number)) - 1]
            if redundant.kind in _REACTIONS:
                point = structure.nodes[redundant.where]
            elif structure.members[redundant.where].bar:
                point = structure.point_on(redundant.where, structure.lengths[redundant.where] / 2)
            else:
                point = structure.point_on(redundant.where, float(redundant.at))
            yield _highlight("point", point)._replace(figure=figure)

    def _of_fibre(self, query: Query, is_in_label: bool) -> Iterator[Highlight]:
        model = self._solved.section
        assert model is not None
        scale = SectionScale.of(model)
        first, second = query.numbers
        z, y = float_point(scale.point((first, second)))
        marked = named_points(self._solved, figure_options(self._solved), scale)
        names = [name for name, point in marked.items() if all(map(isclose, float_point(point), (z, y)))]
        if is_in_label or self._is_named(*names):
            centre_z, centre_y = float_point(scale.section(model.section).centroid)
            yield _highlight("point", (centre_z + z, centre_y + y))._replace(figure=self._figures.index("section"))


def _section(structure: FloatStructure, member: str, at: float) -> Highlight:
    return _highlight("section", structure.point_on(member, at), structure.point_on(member, at + 1))


def _highlight(shape: Shape, *points: FloatPoint, node: str | None = None) -> Highlight:
    """Return a place on the first figure, which is the structure's if there is one."""
    return Highlight(0, shape, tuple((round(x, 9), round(y, 9)) for x, y in points), node)
