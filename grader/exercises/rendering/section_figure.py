"""The figure of a variant's cross-section."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from grader.exercises.variants.solved_problem import SolvedProblem
from grader.figures import VALUE, DimensionLine, EccentricForce, Figure, InclinedLoad, draw_section, figure_text
from grader.mechanics import Point
from grader.messages import Message
from grader.methods.sections.scale import SectionScale
from grader.notation import Tree, Unit
from grader.notation.dimension import LENGTH
from grader.notation.tree import Binary
from grader.notation.walk import symbols_in
from grader.structures import Field, SectionModel
from grader.structures.cross_section import ACTION_KEYS
from grader.structures.fields import items_under

SECTION_OPTIONS = ("points", "sizes", "inclined")

_SIZE_AXES = {"b": "z", "d": "z", "h": "y"}
_MAX_SIZES = 20
_MAX_POINTS = 12


def section_figure(
    solved: SolvedProblem, options: Mapping[str, Field], lang: str, *, with_neutral_axis: bool = False
) -> Figure:
    """Draw the problem's cross-section, with what the template's `figure` adds to it."""
    model = solved.section
    assert model is not None
    scale = SectionScale.of(model)
    load = _load(solved, model, options, scale)
    if "sizes" in options:
        dimensions = [_written_size(field, solved, scale) for field in items_under(options, "sizes", _MAX_SIZES)]
    else:
        dimensions = list(_lettered_sizes(model, scale))
    points = named_points(solved, options, scale)
    section, stress = scale.section(model.section), scale.stress(model.stress) if with_neutral_axis else None
    return draw_section(section, lang, scale.units, load=load, stress=stress, points=points, dimensions=dimensions)


def named_points(solved: SolvedProblem, options: Mapping[str, Field], scale: SectionScale) -> dict[str, Point]:
    """Return the points that the template's `figure` marks, from the centroid and in the figure's unit."""
    fields = options["points"].named(_MAX_POINTS) if "points" in options else {}
    return {name: _read_pair(field, solved, scale) for name, field in fields.items()}


def section_actions(model: SectionModel) -> dict[str, Field]:
    """Return the entries of a section's `actions`."""
    return model.fields["actions"].keyed(ACTION_KEYS) if "actions" in model.fields else {}


def _read_pair(field: Field, solved: SolvedProblem, scale: SectionScale) -> Point:
    """Read two lengths, in the figure's unit."""
    first, second = (solved.scope.number(length, LENGTH, solved.queries) for length in field.pair())
    return scale.point((first, second))


def _load(
    solved: SolvedProblem, model: SectionModel, options: Mapping[str, Field], scale: SectionScale
) -> EccentricForce | InclinedLoad | None:
    scope, actions = solved.scope, section_actions(model)
    if "at" in actions:
        letters = symbols_in(scope.parse(actions["N"].text()))
        return EccentricForce(_read_pair(actions["at"], solved, scale), letters.pop() if len(letters) == 1 else "N")
    if "inclined" in options:
        entry = options["inclined"].keyed(("angle", "label"), ("angle", "label"))
        with entry["angle"].blamed():
            angle = scope.angle(scope.parse(entry["angle"].text()), solved.queries)
        return InclinedLoad(round(math.degrees(angle.number), 9), entry["label"].text())
    return None


def _written_size(field: Field, solved: SolvedProblem, scale: SectionScale) -> DimensionLine:
    """Read an entry of the figure's `sizes`."""
    entry = field.keyed(("z", "y", "label", "hidden"), ["label"])
    if ("z" in entry) == ("y" in entry):
        raise field.fault(Message("sections.z_or_y"))
    axis = "z" if "z" in entry else "y"
    label = entry["label"].text()
    is_hidden = "hidden" in entry and entry["hidden"].flag()
    return _dimension(axis, _read_pair(entry[axis], solved, scale), label if is_hidden else f"{label} = {VALUE}")


def _dimension(axis: str, ends: Point, label: str) -> DimensionLine:
    start, end = ends
    if axis == "z":
        return DimensionLine((start, 0), (end, 0), label, "x")
    return DimensionLine((0, start), (0, end), label, "y")


def _lettered_sizes(model: SectionModel, scale: SectionScale) -> Iterator[DimensionLine]:
    """Yield the sides of a rectangle or the diameter of a circle, where the template writes them with letters."""
    for shape, sizes in model.fields["section"].named().items():
        if shape.lower() not in ("rectangle", "circle", "tube"):
            continue
        for name, field in sizes.named().items():
            tree = model.scope.parse(field.text())
            if name in _SIZE_AXES and symbols_in(tree):
                if model.own_units and model.own_units.are_stated:
                    tree = _without_unit(tree)
                half = model.scope.number(field, LENGTH) / 2
                yield _dimension(_SIZE_AXES[name], scale.point((-half, half)), f"{figure_text(tree)} = {VALUE}")


def _without_unit(tree: Tree) -> Tree:
    """Return a bare parameter without the section's unit, which was written after it."""
    return tree.left if isinstance(tree, Binary) and tree.operator == "*" and isinstance(tree.right, Unit) else tree
