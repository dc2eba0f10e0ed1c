"""Reads a cross-section: one shape, or several parts."""

from __future__ import annotations

from collections.abc import Mapping

from grader.mechanics import Composed, Num, Part, Point, Polygon, Ring, Rolled, Section, Sector
from grader.mechanics.arithmetic import difference, pi_like, sign
from grader.mechanics.sections.profiles import Profile, profile_named
from grader.messages import Message
from grader.notation.dimension import LENGTH
from grader.structures.fields import MAX_NAME, Field, items_under
from grader.structures.reader import Reader, assume_not_negative
from grader.structures.scope import Scope

MAX_CORNERS = 400
MAX_LETTERED_CORNERS = 32
MAX_PARTS = 40
MAX_LETTERED_PARTS = 10

SHAPE_SIZES = {"rectangle": ("b", "h"), "circle": ("d",), "tube": ("d", "t")}
SECTOR_KEYS = ("r", "from", "to")
SHAPES = (*SHAPE_SIZES, "polygon", "sector", "rolled")
SECTION_KEYS = (*SHAPES, "holes", "at", "parts")
PART_KEYS = (*SHAPES, "holes", "at", "hole", "name")


def read_section(reader: Reader, field: Field) -> Section:
    """Read a section. A sector, a rolled section, or a shape with an `at` is a composed section of one part."""
    fields = field.keyed(SECTION_KEYS)
    if "parts" not in fields:
        part = _read_part(reader, field, fields)
        return part.shape if isinstance(part.shape, Polygon | Ring) and "at" not in fields else Composed([part])
    entries = fields["parts"].items(MAX_LETTERED_PARTS if reader.scope.letters else MAX_PARTS)
    if len(fields) > 1 or not entries:
        raise field.fault(Message("structures.one_shape"))
    parts = [_read_part(reader, entry, entry.keyed(PART_KEYS)) for entry in entries]
    corners = sum(len(part.shape.boundary) for part in parts)
    if corners > MAX_CORNERS:
        raise fields["parts"].fault(Message("structures.too_many", count=corners, limit=MAX_CORNERS))
    with fields["parts"].blamed():
        return Composed(parts)


def _read_part(reader: Reader, field: Field, fields: Mapping[str, Field]) -> Part:
    kinds = [key for key in fields if key in SHAPES]
    if len(kinds) != 1:
        raise field.fault(Message("structures.one_shape"))
    [kind] = kinds
    if "holes" in fields and kind not in ("rectangle", "polygon"):
        raise fields["holes"].fault(Message("structures.one_shape"))
    if "at" in fields and kind == "polygon":
        raise fields["at"].fault(Message("composed.polygon_is_placed"))
    shape = _read_shape(reader, field, fields, kind)
    at = reader.point(fields["at"]) if "at" in fields else (0 * shape.area, 0 * shape.area)
    name = fields["name"].text() if "name" in fields else ""
    if len(name) > MAX_NAME or not name.isprintable():
        raise fields["name"].fault(Message("structures.bad_name", limit=MAX_NAME))
    return Part(kind, shape, at, "hole" in fields and fields["hole"].flag(), name)


def _read_shape(reader: Reader, field: Field, fields: Mapping[str, Field], kind: str) -> Section:
    entry = fields[kind]
    if kind == "rolled":
        profile = read_profile(reader.scope, entry)
        reader.read_as[entry.path] = profile.name
        return rolled_section(reader.scope, profile)
    if kind == "sector":
        return _read_sector(reader, entry)
    if kind in ("circle", "tube"):
        return _read_ring(reader, fields, kind)
    if kind == "rectangle":
        sizes = _read_sizes(reader, entry, kind)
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


def read_profile(scope: Scope, field: Field) -> Profile:
    """Read a rolled section's name, or the parameter that holds it."""
    word = scope.names.get(field.text())
    with field.blamed():
        return profile_named(word if isinstance(word, str) else field.text())


def rolled_section(scope: Scope, profile: Profile) -> Rolled:
    """Return a rolled section in a file's units."""
    return Rolled(profile, scope.arithmetic.for_solver(1 / (1000 * scope.units.size(LENGTH))))


def _read_sector(reader: Reader, field: Field) -> Sector:
    """Read a sector. One from 270° to 90° goes on counter-clockwise, through 0°."""
    fields = field.keyed(SECTOR_KEYS, required=SECTOR_KEYS)
    radius, first = reader.positive(fields["r"], LENGTH), reader.angle(fields["from"])
    sweep, turn = difference(reader.angle(fields["to"]), first), 2 * pi_like(radius)
    if not assume_not_negative(sweep):
        sweep = difference(sweep, -turn)
    if sign(sweep) <= 0 or not assume_not_negative(difference(turn, sweep)):
        raise fields["to"].fault(Message("composed.sector_angles"))
    try:
        return Sector(radius, first, sweep)
    except ValueError:  # The letters leave the quadrant of an angle open.
        raise field.fault(Message("structures.undefined")) from None


def _read_sizes(reader: Reader, entry: Field, shape: str) -> dict[str, Num]:
    keys = SHAPE_SIZES[shape]
    given = entry.keyed(keys, required=keys)
    return {key: reader.positive(given[key], LENGTH) for key in keys}


def _read_ring(reader: Reader, fields: Mapping[str, Field], shape: str) -> Ring:
    sizes = _read_sizes(reader, fields[shape], shape)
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
