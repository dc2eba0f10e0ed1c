"""The figures of a section's solution: its parts, its stresses, and its slope under an inclined load."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from math import degrees

from grader.figures import (
    VALUE,
    DimensionLine,
    Figure,
    StressedPoint,
    draw_on_slope,
    draw_section,
    draw_stresses,
    formula_text,
    has_letters,
)
from grader.figures.floats.values import float_point
from grader.mechanics import Composed, Num, Point, Polygon, Ring, Section, Stress
from grader.methods.core.expressions import StepValue, Term
from grader.methods.core.scalars import rounded
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.pieces import Piece
from grader.methods.sections.scale import SectionScale
from grader.notation import format_quantity, parse_unit
from grader.notation.dimension import STRESS
from grader.notation.greek import with_sign
from grader.structures import Units


def extreme_points(stress: Stress) -> dict[str, Point]:
    """Return the point "1", where the stress is largest, and "2", where it is smallest. Both are from G."""
    gz, gy = (stress.gz, stress.gy) if stress.gz or stress.gy else (0.0, 1.0)
    return {"1": farthest_point(stress.section, (gz, gy)), "2": farthest_point(stress.section, (-gz, -gy))}


def farthest_point(section: Section, gradient: Point) -> Point:
    """Return the point of the outline, from G, where gz·z + gy·y is largest."""
    gz, gy = gradient
    if isinstance(section, Ring):
        factor = section.outer_radius**2 / section.reach(gz, gy)
        return gz * factor, gy * factor
    if isinstance(section, Composed):
        return section.farthest(gz, gy)
    assert isinstance(section, Polygon)
    return max(section.corners, key=lambda corner: rounded(gz * corner[0] + gy * corner[1], 10))


def parts_figure(section: Section, parts: Sequence[Piece], scale: SectionScale, lang: str, _: Signs) -> Figure:
    """Draw a section with its parts numbered, their centres, and its overall sizes."""
    zc, yc = section.centroid
    names_at: dict[Point, list[str]] = {}
    for number, part in enumerate(parts, 1):
        z, y = part.centre
        names_at.setdefault(scale.point((z - zc, y - yc)), []).append(f"G_{number}")
    points = {" = ".join(names): centre for centre, names in names_at.items()}
    draw = partial(draw_section, scale.section(section), lang, scale.units, points=points)
    outlines = [[float_point(scale.point(corner)) for corner in part.outline()] for part in parts]
    if all(part.kind == "rectangle" for part in parts):
        corners = [(upper_left, lower_right) for _, lower_right, _, upper_left in outlines]
        return draw(parts=corners, dimensions=sizes_of(section, scale))
    return draw(outlines=outlines, dimensions=sizes_of(section, scale))


def sizes_of(section: Section, scale: SectionScale) -> list[DimensionLine]:
    """Return a polygon's overall width and depth, or a round section's diameter."""

    def overall(ends: Sequence[Point]) -> DimensionLine:
        start, end = min(ends, key=scale.point), max(ends, key=scale.point)
        return DimensionLine(scale.point(start), scale.point(end), size_label(sum(end) - sum(start)))

    if isinstance(section, Ring):
        return [overall([(-section.outer_radius, 0), (section.outer_radius, 0)])]
    if isinstance(section, Composed):
        return []  # Its own chains of dimensions are enough.
    assert isinstance(section, Polygon)
    return [overall([(z, 0) for z, _ in section.outline]), overall([(0, y) for _, y in section.outline])]


def size_label(size: Num) -> str:
    """Return a size's formula for a dimension line, or the mark that stands for its number."""
    return formula_text(size) if has_letters(size) else VALUE


def stress_figure(
    stress: Stress,
    points: Mapping[str, Point],
    scale: SectionScale,
    units: Units,
    lang: str,
    sign: int,
    angle: str = "",
) -> Figure:
    """Draw a stress that is in the file's `units`, with its value at the named points. `sign` is the course's."""
    factor = float(units.size(STRESS) / parse_unit(scale.stress_unit).factor * scale.factor**2)
    marked = []
    for name, point in points.items():
        z, y = scale.point(point)
        marked.append(StressedPoint(name, (float(z), float(y)), f"σ_{name}"))
    return draw_stresses(
        scale.stress(stress), marked, lang, scale.units, factor=sign * factor, unit=scale.stress_unit, angle=angle
    )


def write_slope(working: WorkedSolution, section: Section, angle: Term) -> None:
    """Draw the section on the slope that makes its load vertical, if the load's angle to Gy is acute."""
    value = round(degrees(working.float_value(angle)), 9)

    def draw(lang: str, _: Signs) -> Figure:
        label = with_sign(angle.symbol) if isinstance(angle, StepValue) else format_quantity(abs(value), "deg", lang)
        return draw_on_slope(section, value, label, lang)

    if 0 < abs(value) < 90:
        working.figure(draw)
