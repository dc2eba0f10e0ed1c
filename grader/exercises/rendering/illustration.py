"""The figure of a variant, with the letters that its statement and its formulas use."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from typing import Literal, TypeAlias

from grader.exercises.kinds import KINDS
from grader.exercises.kinds.decisions import leaves_a_decision
from grader.exercises.rendering.section_figure import SECTION_OPTIONS, section_figure
from grader.exercises.rendering.shaft_figure import drawn_shaft, round_sections
from grader.exercises.rendering.stress_figure import stress_figure
from grader.exercises.variants.marked_sections import marked_sections
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.stiffness_data import member_labels
from grader.figures import (
    VALUE,
    Annotation,
    CutLine,
    DimensionLine,
    Figure,
    Highlight,
    OmittedDimension,
    SectionMark,
    draw_convoy,
    draw_structure,
    figure_text,
    released_structure,
)
from grader.figures.canvas.wording import Wording
from grader.figures.floats.values import float_point
from grader.figures.shafts.side_view import draw_shaft
from grader.mechanics import Exact, Num, Point, Structure
from grader.mechanics.loads import MemberLoad
from grader.messages import Message
from grader.methods.equilibrium.actions import point_on
from grader.methods.rendering.typesetting import number
from grader.notation.dimension import NUMBER
from grader.structures import Field
from grader.structures.fields import items_under
from grader.structures.reader import name_in

FIGURE_KEYS = ("dimensions", "omit_dimensions", "sections", "members", "highlight", "cut", "jacks", *SECTION_OPTIONS)
_MAX_ITEMS = 20
REDUNDANT_QUERIES = ("Delta", "delta", "X")

FigureName: TypeAlias = Literal["structure", "redundants", "convoy", "section", "stress"]
_Axis: TypeAlias = Literal["x", "y"]
_AXES: tuple[_Axis, ...] = ("x", "y")


def figure_names(solved: SolvedProblem, questions: Sequence[Question]) -> list[FigureName]:
    """Return what each of the problem's figures shows, in their order."""
    names: list[FigureName] = []
    if solved.frame is not None:
        names.append("structure")
        asks_of_redundants = any(query.function in REDUNDANT_QUERIES for query in solved.problem.asked)
        if asks_of_redundants and not leaves_a_decision(questions):
            names.append("redundants")
        convoy = solved.problem.frame.convoy
        if convoy is not None and convoy.axles:
            names.append("convoy")
    if solved.section is not None:
        names.append("section")
    if solved.plane_stress is not None:
        names.append("stress")
    return names


def illustrate(solved: SolvedProblem, lang: str, questions: Sequence[Question]) -> list[Figure]:
    """Return the problem's figures: the structure with its convoy, the cross-section, and the stressed element."""
    options = figure_options(solved)
    figures: list[Figure] = []
    if solved.frame is not None:
        figures += _structure_figures(solved, lang, questions)
    if solved.section is not None:
        figures.append(section_figure(solved, options, lang))
    if solved.plane_stress is not None:
        has_letters = any(KINDS[question.kind].is_in_letters(question) for question in questions)
        figures.append(stress_figure(solved, lang, has_letters=has_letters))
    return figures


def figure_options(solved: SolvedProblem) -> dict[str, Field]:
    """Return the entries of the template's `figure`."""
    return solved.spec.figure.keyed(FIGURE_KEYS) if solved.spec.figure else {}


def own_member_labels(options: Mapping[str, Field]) -> dict[str, str]:
    """Return the labels that the template's `figure` gives to members."""
    fields = options["members"].named() if "members" in options else {}
    return {member: field.text() for member, field in fields.items()}


def structure_annotations(solved: SolvedProblem, questions: Sequence[Question]) -> list[Annotation]:
    """Return all that is added to the figure of the loaded structure, or left out of it."""
    options = figure_options(solved)
    annotations = list(_authors_annotations(solved, options))
    if any(KINDS[question.kind].is_in_letters(question) for question in questions):
        return [*_lettered_dimensions(solved.lettered, options), *annotations]
    return annotations


def read_omission(field: Field, structure: Structure) -> OmittedDimension:
    """Read an entry of `omit_dimensions`: two nodes, or a mapping that has them under `between`."""
    is_mapping = isinstance(field.value, Mapping)
    entry = field.keyed(("between", "along", "part"), ("between",)) if is_mapping else {"between": field}
    start, end = (name_in(node, structure.nodes, "node") for node in entry["between"].pair())
    omission = OmittedDimension(start, end)
    if "along" in entry:
        omission = omission._replace(axis="x" if entry["along"].word(_AXES) == "x" else "y")
    if "part" in entry:
        if not re.fullmatch(r"[1-9][0-9]{0,2}", entry["part"].text()):
            raise entry["part"].fault(Message("wording.bad_part"))
        omission = omission._replace(part=int(entry["part"].text()))
    return omission


def _structure_figures(solved: SolvedProblem, lang: str, questions: Sequence[Question]) -> Iterator[Figure]:
    """Yield the loaded structure, then its redundants if the questions need them, then any convoy."""
    problem, options = solved.problem, figure_options(solved)
    frame, units = problem.frame, problem.units
    jacks = [name_in(field, frame.structure.nodes, "node") for field in items_under(options, "jacks", _MAX_ITEMS)]
    labels = problem.labels._replace(members=member_labels(solved, lang) | own_member_labels(options), jacks=jacks)
    annotations = structure_annotations(solved, questions)
    with (solved.spec.figure or solved.spec.structure).blamed():
        if shaft := drawn_shaft(solved):
            sections, wording = round_sections(solved, lang), Wording(lang, units)
            loaded = draw_shaft(
                shaft, frame.structure, frame.loads, sections, wording, labels=labels, annotations=annotations
            )
        else:
            loaded = draw_structure(frame.structure, frame.loads, lang, units, labels=labels, annotations=annotations)
    yield loaded
    names = figure_names(solved, questions)
    if "redundants" in names:
        structure, releases = released_structure(frame.structure, frame.redundants)
        yield draw_structure(structure, (), lang, units, annotations=releases, omit=("axes", "dimensions"))
    if frame.convoy is not None and "convoy" in names:
        yield draw_convoy(frame.convoy, lang, units)


def _authors_annotations(solved: SolvedProblem, options: Mapping[str, Field]) -> Iterator[Annotation]:
    structure = solved.problem.frame.structure
    for field in items_under(options, "dimensions", _MAX_ITEMS):
        entry = field.keyed(("between", "label"), ("between", "label"))
        start, end = (name_in(node, structure.nodes, "node") for node in entry["between"].pair())
        yield DimensionLine(start, end, f"{entry['label'].text()} = {VALUE}")
    for field in items_under(options, "omit_dimensions", _MAX_ITEMS):
        yield read_omission(field, structure)
    for section in marked_sections(solved):
        yield SectionMark(section.member, float(section.at), section.label)
    for field in items_under(options, "highlight", _MAX_ITEMS):
        yield Highlight(name_in(field, structure.members, "member"))
    if "cut" in options:
        yield CutLine(tuple(name_in(field, structure.members, "member") for field in options["cut"].items(_MAX_ITEMS)))


def _lettered_dimensions(lettered: SolvedProblem, options: Mapping[str, Field]) -> Iterator[DimensionLine]:
    """Yield the dimensions that name the problem's lengths.

    Each distance between neighbouring points is named if it is a multiple of one letter. A letter that is still
    unseen is then given a longer distance.
    """
    points = _dimensioned_points(lettered, options)
    stations = {axis: _stations(points, axis) for axis in _AXES}
    seen: set[str] = set()
    ratios = {name for name, value in lettered.letters.items() if value.dimension == NUMBER}
    for axis in _AXES:
        for letter, line in _one_letter_dimensions(pairwise(stations[axis]), axis, ratios):
            seen.add(letter)
            yield line
    for axis in _AXES:
        for letter, line in _one_letter_dimensions(combinations(stations[axis], 2), axis, ratios):
            if letter not in seen:
                seen.add(letter)
                yield line


def _dimensioned_points(lettered: SolvedProblem, options: Mapping[str, Field]) -> list[Point]:
    """Return the nodes, the places where loads act, start or end, and the marked sections."""
    problem = lettered.problem
    points = list(problem.frame.structure.nodes.values())
    for load in problem.frame.loads:
        if isinstance(load, MemberLoad):
            places = load.places(problem.frame.axes[load.member].length)
            points += [point_on(problem, load.member, s) for s in places]
    return points + [point_on(problem, each.member, each.at) for each in marked_sections(lettered)]


def _coordinate(point: Point, axis: _Axis) -> Num:
    x, y = point
    return x if axis == "x" else y


def _stations(points: Iterable[Point], axis: _Axis) -> list[Point]:
    """Return the points in order along an axis. Of those that share a coordinate, only the first is kept."""
    by_coordinate: dict[float, Point] = {}
    for point in points:
        by_coordinate.setdefault(round(float(_coordinate(point, axis)), 9), point)
    return [by_coordinate[coordinate] for coordinate in sorted(by_coordinate)]


def _one_letter_dimensions(
    pairs: Iterable[tuple[Point, Point]], axis: _Axis, ratios: Collection[str]
) -> Iterator[tuple[str, DimensionLine]]:
    """Yield each distance that is a multiple of one letter, with that letter. The shortest to write come first."""

    def distance(pair: tuple[Point, Point]) -> Num:
        start, end = pair
        return _coordinate(end, axis) - _coordinate(start, axis)

    for start, end in sorted(pairs, key=lambda pair: len(str(distance(pair)))):
        size = distance((start, end))
        if letter := _only_letter(size, ratios):
            label = f"{figure_text(number(size))} = {VALUE}"
            yield letter, DimensionLine(float_point(start), float_point(end), label, axis)


def _only_letter(size: Num, ratios: Collection[str]) -> str | None:
    """Return the letter of a size that is a single term in one letter, such as 2a or L/3.

    `ratios` are the letters that have no unit. With one of those as a factor, as in λL, it counts as a letter apart.
    """
    if not isinstance(size, Exact):
        return None
    size = size.reduced()
    if len(size.top) != 1 or not size.bottom.is_constant():
        return None
    letters = [name for name, power in zip(size.letters.names, size.top.degrees(), strict=False) if power]
    return " ".join(letters) if sum(name not in ratios for name in letters) == 1 else None
