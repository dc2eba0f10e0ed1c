"""Reads a cross-section and its actions, and answers queries on them."""

from __future__ import annotations

from collections.abc import Mapping

from grader.mechanics import Num, Point, Polygon, Ring, Section, Stress
from grader.mechanics.arithmetic import sqrt
from grader.messages import GraderError, Message
from grader.notation.dimension import AREA, FORCE, LENGTH, MOMENT, SECOND_MOMENT, STRESS
from grader.notation.tree import Call
from grader.structures.fields import Field, items_under
from grader.structures.reader import Reader, assume_not_negative
from grader.structures.scope import Scope
from grader.structures.signatures import SECTION_QUERIES, takes_arguments, wrong_arguments
from grader.structures.values import Value

MAX_CORNERS = 400
MAX_LETTERED_CORNERS = 32

SHAPE_SIZES = {"rectangle": ("b", "h"), "circle": ("d",), "tube": ("d", "t")}
ACTIONS = {"N": FORCE, "My": MOMENT, "Mz": MOMENT}


def read_section(reader: Reader, field: Field) -> Section:
    fields = field.keyed((*SHAPE_SIZES, "polygon", "holes"))
    shapes = [key for key in fields if key != "holes"]
    if len(shapes) != 1:
        raise field.fault(Message("structures.one_shape"))
    [shape] = shapes
    entry = fields[shape]
    if shape in ("circle", "tube"):
        return _read_ring(reader, fields, shape)
    if shape == "rectangle":
        sizes = _read_sizes(reader, entry, shape)
        outline = Polygon.rectangle(sizes["b"], sizes["h"]).outline
    else:
        outline = _read_loop(reader, entry)
    holes = [_read_loop(reader, hole) for hole in items_under(fields, "holes")]
    corners = len(outline) + sum(map(len, holes))
    limit = MAX_LETTERED_CORNERS if reader.scope.letters else MAX_CORNERS
    if corners > limit:
        raise field.fault(Message("structures.too_many", count=corners, limit=limit))
    with entry.blamed():
        return Polygon(outline, holes)


def _read_sizes(reader: Reader, entry: Field, shape: str) -> dict[str, Num]:
    keys = SHAPE_SIZES[shape]
    given = entry.keyed(keys, required=keys)
    return {key: reader.positive(given[key], LENGTH) for key in keys}


def _read_ring(reader: Reader, fields: Mapping[str, Field], shape: str) -> Ring:
    sizes = _read_sizes(reader, fields[shape], shape)
    if "holes" in fields:
        raise fields["holes"].fault(Message("structures.one_shape"))
    outer_radius = sizes["d"] / 2
    if shape == "circle":
        return Ring(outer_radius)
    inner_radius = outer_radius - sizes["t"]
    if not assume_not_negative(inner_radius):
        raise fields[shape].keyed(sizes)["t"].fault(Message("structures.wall_too_thick"))
    return Ring(outer_radius, inner_radius)


def _read_loop(reader: Reader, field: Field) -> list[Point]:
    """Read an outline or a hole. A corner written twice in a row, as when the last repeats the first, counts once."""
    points = [reader.point(point) for point in field.items(MAX_CORNERS)]
    corners = []
    for index, point in enumerate(points):
        if point != points[(index + 1) % len(points)]:
            corners.append(point)
    if len(corners) < 3:
        raise field.fault(Message("structures.too_few_corners"))
    return corners


def read_actions(reader: Reader, field: Field | None, section: Section) -> Stress:
    """Return the stress that a section's `actions` cause. An N that acts `at` a point adds its moments."""
    fields = field.keyed((*ACTIONS, "at")) if field else {}
    actions = dict.fromkeys(ACTIONS, 0 * section.area)
    for key, dimension in ACTIONS.items():
        if key in fields:
            actions[key] = reader.number(fields[key], dimension)
    if "at" in fields:
        if "N" not in fields:
            raise fields["at"].fault(Message("structures.missing_key", key="N"))
        z, y = reader.point(fields["at"])
        actions["My"] += actions["N"] * z
        actions["Mz"] += actions["N"] * y
    return Stress(section, **actions)


class SectionQueries:
    """Answers the queries on a cross-section. It returns None for any other call."""

    def __init__(self, scope: Scope, stress: Stress) -> None:
        self.scope = scope
        self.stress = stress

    def __call__(self, call: Call) -> Value | None:
        name = call.function
        if name not in SECTION_QUERIES:
            return None
        if not takes_arguments(name, len(call.arguments)):
            raise wrong_arguments(name)
        section = self.stress.section
        zc, yc = section.centroid
        match name:
            case "area":
                return Value(section.area, AREA)
            case "zc":
                return Value(zc, LENGTH)
            case "yc":
                return Value(yc, LENGTH)
            case "Iz" | "Iy" | "Iyz":
                return Value(getattr(section, name), SECOND_MOMENT)
            case "iz":
                return Value(sqrt(section.Iz / section.area), LENGTH)
            case "iy":
                return Value(sqrt(section.Iy / section.area), LENGTH)
            case "sigma":
                z, y = (self.scope.length(argument, self) for argument in call.arguments)
                return Value(self.stress.at(z, y), STRESS)
            case "sigma_max":
                return Value(self.stress.maximum(), STRESS)
            case "sigma_min":
                return Value(self.stress.minimum(), STRESS)
            case "neutral_y" | "neutral_z":
                return Value(self.stress.neutral(name.removeprefix("neutral_")), LENGTH)
            case "neutral_angle":
                return self._neutral_angle()
            case "kern":
                return Value(section.kern(self.scope.radians(call.arguments[0], self)), LENGTH)
        raise AssertionError(f"The query {name} has a signature and no answer.")

    def _neutral_angle(self) -> Value:
        stress = self.stress
        arithmetic = self.scope.arithmetic
        if stress.gy:
            return arithmetic.function("atan", Value(0 - stress.gz / stress.gy))
        if not stress.gz:
            raise GraderError(Message("structures.no_neutral_axis"))
        return Value(arithmetic.pi / 2, nature="angle")
