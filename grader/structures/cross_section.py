"""Reads a cross-section and its actions, and answers queries on them."""

from __future__ import annotations

from grader.mechanics import Num, Polygon, Ring, Section, Stress
from grader.mechanics.arithmetic import sqrt
from grader.messages import GraderError, Message
from grader.notation.dimension import AREA, FORCE, LENGTH, MOMENT, SECOND_MOMENT, STRESS
from grader.notation.tree import Call
from grader.structures.fields import Field
from grader.structures.frame_queries import wrong_arguments
from grader.structures.reader import Reader, may_be_positive
from grader.structures.scope import Scope
from grader.structures.signatures import SECTION_QUERIES, fits
from grader.structures.values import Value

MAX_CORNERS = 400
MAX_LETTERED_CORNERS = 32

_SIZES = {"rectangle": ("b", "h"), "circle": ("d",), "tube": ("d", "t")}


def read_section(reader: Reader, field: Field) -> Section:
    fields = field.keyed((*_SIZES, "polygon", "holes"))
    shapes = [key for key in fields if key != "holes"]
    if len(shapes) != 1:
        raise field.fault(Message("structures.one_shape"))
    shape, entry = shapes[0], fields[shapes[0]]
    if shape == "polygon":
        outline = _loop(reader, entry)
    else:
        given = entry.keyed(_SIZES[shape], _SIZES[shape])
        sizes = [reader.positive(given[key], LENGTH) for key in _SIZES[shape]]
        if shape != "rectangle":
            if "holes" in fields:
                raise fields["holes"].fault(Message("structures.one_shape"))
            inner = sizes[0] / 2 - sizes[1] if shape == "tube" else 0
            if not may_be_positive(inner):
                raise given["t"].fault(Message("structures.wall_too_thick"))
            return Ring(sizes[0] / 2, inner)
        outline = Polygon.rectangle(*sizes).outline
    holes = [_loop(reader, hole) for hole in fields["holes"].items()] if "holes" in fields else []
    corners, limit = sum(map(len, (outline, *holes))), MAX_LETTERED_CORNERS if reader.scope.letters else MAX_CORNERS
    if corners > limit:
        raise field.fault(Message("structures.too_many", count=corners, limit=limit))
    with entry.blamed():
        return Polygon(outline, holes)


def _loop(reader: Reader, field: Field) -> list[tuple[Num, Num]]:
    points = [reader.point(point) for point in field.items(MAX_CORNERS)]
    points = [point for point, following in zip(points, [*points[1:], *points[:1]], strict=True) if point != following]
    if len(points) < 3:
        raise field.fault(Message("structures.too_few_corners"))
    return points


def read_actions(reader: Reader, field: Field | None, section: Section) -> Stress:
    fields = field.keyed(("N", "My", "Mz", "at")) if field else {}
    zero = 0 * section.area
    N, My, Mz = (
        reader.number(fields[key], FORCE if key == "N" else MOMENT) if key in fields else zero
        for key in ("N", "My", "Mz")
    )
    if "at" in fields:
        if "N" not in fields:
            raise fields["at"].fault(Message("structures.missing_key", key="N"))
        z, y = reader.point(fields["at"])
        My, Mz = My + N * z, Mz + N * y
    return Stress(section, N, My, Mz)


class SectionQueries:
    def __init__(self, scope: Scope, stress: Stress) -> None:
        self.scope, self.stress = scope, stress

    def __call__(self, call: Call) -> Value | None:
        name, scope, stress, section = call.function, self.scope, self.stress, self.stress.section
        if name not in SECTION_QUERIES:
            return None
        if not fits(name, len(call.arguments)):
            raise wrong_arguments(name)
        match name:
            case "area":
                return Value(section.area, AREA)
            case "zc" | "yc":
                return Value(section.centroid[name == "yc"], LENGTH)
            case "Iz" | "Iy" | "Iyz":
                return Value(getattr(section, name), SECOND_MOMENT)
            case "iz" | "iy":
                return Value(sqrt((section.Iz if name == "iz" else section.Iy) / section.area), LENGTH)
            case "sigma":
                z, y = (scope.arithmetic.lift(scope.value(tree, self).within(LENGTH)) for tree in call.arguments)
                return Value(stress.at(z, y), STRESS)
            case "sigma_max" | "sigma_min":
                return Value(stress.maximum() if name == "sigma_max" else stress.minimum(), STRESS)
            case "neutral_y" | "neutral_z":
                return Value(stress.neutral(name[-1]), LENGTH)
            case "neutral_angle":
                return self._neutral_angle()
        return Value(section.kern(scope.arithmetic.lift(scope.angle(call.arguments[0], self).number)), LENGTH)

    def _neutral_angle(self) -> Value:
        stress, arithmetic = self.stress, self.scope.arithmetic
        if stress.gy:
            return arithmetic.function("atan", Value(0 - stress.gz / stress.gy))
        if not stress.gz:
            raise GraderError(Message("structures.no_neutral_axis"))
        return Value(arithmetic.pi / 2, nature="angle")
