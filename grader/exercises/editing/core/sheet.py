"""The editor's drawing, and the things in it that can be pointed at."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.core.window import KeptWindow, for_empty_sheet, read_window
from grader.exercises.rendering.illustration import figure_options, own_member_labels
from grader.exercises.rendering.section_figure import section_figure
from grader.exercises.rendering.shaft_figure import drawn_shaft, round_sections
from grader.exercises.rendering.stress_figure import stress_figure
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.stiffness_data import member_labels
from grader.figures import Annotation, Figure
from grader.figures.canvas.geometry import COMPASS, DOWN, UP, Box, dot
from grader.figures.canvas.grid import Window
from grader.figures.canvas.wording import Wording
from grader.figures.floats.structure import FloatStructure
from grader.figures.structures.on_grid import DrawnDimension, FigureOnGrid, Marks, draw_empty_grid, draw_on_grid
from grader.mechanics.loads import Load, MemberLoad
from grader.messages import Message
from grader.structures import FrameModel
from grader.structures.fields import items_under

# These are in the figure's units.
_SYMBOL_OFFSET = 18  # A support is pressed at least this far from its node, so that both can be reached.
_SHORTEST_LINE = 12  # The steps of a couple's arc are shorter than this.
_SMALLEST_STRUCTURE = 18


class Spot(NamedTuple):
    """A point in the figure's units, or a line if it has `to`."""

    at: complex
    to: complex | None = None


class Target(NamedTuple):
    """Its points are in the figure's units. One that has `to` is a line. A pointer may press the `also` spots too."""

    subject: Subject
    label: Message
    at: complex
    to: complex | None = None
    also: Sequence[Spot] = ()


class Sheet(NamedTuple):
    figure: Figure | None
    targets: Sequence[Target] = ()
    window: str = ""  # This says what part of the plane is shown. The page sends it back.
    dimensions: Sequence[DrawnDimension] = ()  # A step may make targets of these.
    grid_step: float = 0  # A sheet without one, such as a cross-section's, cannot be zoomed or drawn on.


def sheet_of(
    draft: Draft, lang: str, window: str, *, is_drawn_on: bool = False, annotations: Sequence[Annotation] = ()
) -> Sheet:
    """Return the structure on its grid, or the cross-section of a draft that has nothing else.

    The window moves to show all of the figure. While the sheet `is_drawn_on`, it moves only for a node that it lacks.
    """
    solved, units = draft.solved, draft.scope.units
    kept = read_window(window, units)
    if solved is None:
        if not kept.is_held:
            kept = KeptWindow(for_empty_sheet(kept.window, units))
        return Sheet(draw_empty_grid(kept.window, Wording(lang, units)), (), kept.text, (), kept.window.step)
    if solved.frame is None and solved.section is None:
        return Sheet(stress_figure(solved, lang), window=window)
    if solved.frame is None:
        return Sheet(section_figure(solved, figure_options(solved), lang), window=window)
    structure = FloatStructure(solved.frame.stated)
    fitted = KeptWindow(kept.window.fitting(list(structure.nodes.values())))
    if not kept.is_held and not (kept.is_placed and _shows_nodes(kept.window, structure)):
        kept = fitted
    drawn = _drawn(solved, lang, kept.window, annotations)
    if not (is_drawn_on or kept.is_held or kept == fitted or _holds(kept.window.frame, drawn.extent)):
        kept, drawn = fitted, _drawn(solved, lang, fitted.window, annotations)
    targets = list(_targets(solved.frame, structure, drawn))
    return Sheet(drawn.figure, targets, kept.text, drawn.dimensions, kept.window.step)


def _shows_nodes(window: Window, structure: FloatStructure) -> bool:
    is_large_enough = sum(structure.lengths.values()) * window.scale > _SMALLEST_STRUCTURE
    return is_large_enough and all(map(window.shows, structure.nodes.values()))


def _holds(frame: Box, inner: Box) -> bool:
    return min(inner.left, inner.top) >= 0 and inner.right <= frame.right and inner.bottom <= frame.bottom


def _drawn(solved: SolvedProblem, lang: str, window: Window, annotations: Sequence[Annotation]) -> FigureOnGrid:
    problem = solved.problem
    labels = problem.labels._replace(members=member_labels(solved, lang) | own_member_labels(figure_options(solved)))
    if drawn_shaft(solved):
        sizes = {name: ", ".join(section.lines) for name, section in round_sections(solved, lang).items()}
        labels = labels._replace(members={**sizes, **labels.members})
    return draw_on_grid(
        problem.frame.structure, problem.frame.loads, Wording(lang, problem.units), window, labels, annotations
    )


def _targets(model: FrameModel, structure: FloatStructure, drawn: FigureOnGrid) -> Iterator[Target]:
    view = drawn.figure.view
    nodes = {name: view.place(point) for name, point in structure.nodes.items()}
    for name, point in nodes.items():
        yield Target(Subject("node", name), Message("editor.node", name=name), point)
    for name, member in structure.members.items():
        start, end = (nodes[node] for node in member.ends)
        yield Target(Subject("member", name), Message("editor.member", name=name), start, end)
    for name in structure.supports:
        point = _support_point(nodes[name], drawn.marks["support", name])
        yield Target(Subject("support", name), Message("editor.support", name=name), point)
    for index, field in enumerate(items_under(model.fields, "loads")):
        # One entry may make several loads, such as a qx and a qy.
        made = [place for place, each in enumerate(model.load_fields) if each.path == field.path]
        spots = [spot for place in made for spot in _load_spots(drawn.marks["load", str(place)])]
        first, *others = spots or [Spot(_place_of(model.frame.loads[made[0]], structure, drawn) + UP * _SYMBOL_OFFSET)]
        label = Message("editor.load", number=index + 1)
        yield Target(Subject("load", str(index)), label, first.at, first.to, others)


def _support_point(node: complex, marks: Marks) -> complex:
    middles = [box.centre for box in marks.symbols]
    offset = Box.holding(middles).centre - node if middles else 0j
    # Slanting hatches pull a wall's middle a little aside.
    way = max(COMPASS, key=lambda way: dot(way, offset)) if abs(offset) > 1 else DOWN
    return node + way * max(_SYMBOL_OFFSET, abs(offset))


def _load_spots(marks: Marks) -> list[Spot]:
    """Return the places where a load can be pressed. The first is the one to show when it is selected."""
    lines = [Spot(start, end) for start, end in marks.lines if abs(end - start) >= _SHORTEST_LINE]
    if not lines:
        points = [start for start, _ in marks.lines] or [box.centre for box in marks.symbols]
        middle = len(points) // 2
        lines = [Spot(point) for point in points[middle:] + points[:middle]]
    return lines + [Spot(point) for point in marks.labels]


def _place_of(load: Load, structure: FloatStructure, drawn: FigureOnGrid) -> complex:
    """Return where a load acts. One of no size has no symbol, and must still be within reach."""
    if isinstance(load, MemberLoad):
        places = structure.places_of(load) or [structure.lengths[load.member] / 2]
        return drawn.figure.view.place(structure.point_on(load.member, sum(places) / len(places)))
    return drawn.figure.view.place(structure.nodes[load.node])
