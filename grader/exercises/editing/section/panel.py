"""What the step's panel shows, as plain data."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.section import composing, forces, handles, results
from grader.exercises.editing.section.drawn_parts import AXES, DrawnPart, parts_of
from grader.exercises.editing.section.drawn_section import DrawnSection, Loop, drawn_section
from grader.exercises.editing.section.letters import letter_in, varies
from grader.exercises.editing.section.shapes import FIRST_CORNERS, FREE, PARTS, ROLLED, SHAPES
from grader.exercises.editing.section.shaping import UNITS, shape_name
from grader.exercises.editing.section.typed import shown
from grader.figures import View
from grader.figures.canvas.geometry import Box as Frame
from grader.figures.floats.section import FloatSection
from grader.figures.sections.section import material_path
from grader.mechanics import Composed, Part, Polygon, Ring, Rolled, Section, Sector
from grader.mechanics.sections.profiles import PROFILES
from grader.messages import Message
from grader.notation import format_unit
from grader.notation.dimension import LENGTH

_PICTURE_SIZE = 36


class Box(NamedTuple):
    """A box to type in. If it has a `handle`, dragging that along `axis` adds `growth` for each unit moved."""

    name: str
    label: Message
    symbol: str
    unit: str
    text: str
    number: float
    handle: str = ""
    axis: str = ""
    growth: float = 1


def panel(draft: Draft, request: Request) -> dict[str, Any]:
    drawn = drawn_section(draft)
    if drawn is None:
        return {"pictures": _pictures(), "shape": None, "is_generated": False}
    common = {
        "pictures": _pictures(),
        "shape": shape_name(drawn),
        "is_generated": drawn.is_generated,
        "properties": results.properties(drawn, request.lang),
        "stresses": results.stresses(drawn, request),
        "diagram": results.stress_diagram(drawn, request),
    }
    return common if drawn.is_generated else common | _shape_controls(drawn, request) | _force_controls(drawn, request)


@cache
def _pictures() -> dict[str, str]:
    examples = {name: shape.example() for name, shape in SHAPES.items()} | {FREE: Polygon(FIRST_CORNERS)}
    examples[ROLLED] = Composed([Part("rolled", Rolled(PROFILES["HEB 100"]), (0.0, 0.0))])
    examples[PARTS] = Composed(
        [
            Part("rectangle", Polygon.rectangle(2.0, 2.0), (0.0, -1.0)),
            Part("sector", Sector(1.0, 0.0, math.pi), (0.0, 0.0)),
            Part("circle", Ring(0.45), (0.0, 0.0), is_hole=True),
        ]
    )
    return {name: _picture(section) for name, section in examples.items()}


def _picture(section: Section) -> str:
    """Return the path of a section, centred on the origin."""
    drawn = FloatSection(section)
    zc, yc = drawn.centroid
    corners = [(zc - drawn.reach(-1, 0), yc - drawn.reach(0, -1)), (zc + drawn.reach(1, 0), yc + drawn.reach(0, 1))]
    view = View.fitting(corners, _PICTURE_SIZE, _PICTURE_SIZE)
    centre = Frame.holding(map(view.place, corners)).centre
    return material_path(view._replace(origin=view.origin - centre), drawn)


def _shape_controls(drawn: DrawnSection, request: Request) -> dict[str, Any]:
    draft, loops = drawn.draft, handles.listed_loops(drawn)
    letters = [letter_in(text, draft) for text in drawn.written_sizes.values()] + forces.letters(drawn)
    letters += composing.part_letters(drawn)
    return {
        "parts": [_part_controls(part, request.lang) for part in parts_of(drawn)],
        "profiles": list(PROFILES),
        "new_parts": composing.NEW_PARTS if drawn.is_composed else (),
        "unit": drawn.unit,
        "units": UNITS if drawn.unit in UNITS else (),
        "sizes": list(_size_boxes(drawn, request.lang)),
        "varying": [name for name in letters if varies(draft, name)],
        "loops": [(loop.hole, list(_corner_boxes(drawn, loop, request.lang))) for loop in loops],
        "has_unlisted_corners": loops != drawn.loops,
        "takes_holes": isinstance(drawn.outline, Polygon),
        "awaits_structure": draft.solved is None,
    }


def _part_controls(part: DrawnPart, lang: str) -> dict[str, Any]:
    unit, kind, shape = part.drawn.unit, part.part.kind, part.part.shape
    boxes = []
    for key, size in part.sizes.items():
        symbol = letter_in(part.written_size(key), part.draft) or key
        boxes.append(Box(key, Message(f"composed.box_{key}"), symbol, unit, shown(size, lang), size))
    for key, angle in part.angles.items():
        boxes.append(Box(key, Message(f"composed.box_{key}"), "", "°", shown(angle, lang), angle))
    for axis in AXES if kind != "polygon" else ():
        boxes.append(Box(axis, Message("composed.box_centre"), axis, unit, shown(part.place(axis), lang), 0))
    return {
        "kind": Message(f"composed.kind_{kind}"),
        "is_hole": part.part.is_hole,
        "profile": shape.profile.name if isinstance(shape, Rolled) else "",
        "boxes": boxes,
    }


def _size_boxes(drawn: DrawnSection, lang: str) -> Iterator[Box]:
    for letter, size in drawn.shape.sizes.items() if drawn.shape else ():
        number, symbol = drawn.sizes[letter], letter_in(drawn.written_sizes[letter], drawn.draft) or letter
        box = Box(letter, handles.size_name(size), symbol, drawn.unit, shown(number, lang), number)
        yield box._replace(handle=f"size:{letter}", axis=size.axis, growth=handles.growth(drawn, letter, size))


def _corner_boxes(drawn: DrawnSection, loop: Loop, lang: str) -> Iterator[Sequence[Box]]:
    for index, corner in enumerate(loop.corners):
        label, handle = handles.corner_name(loop, index), handles.corner_handle(loop, index).id
        yield [
            Box(axis, label, axis, drawn.unit, shown(number, lang), number, handle, axis)
            for axis, number in zip("zy", corner, strict=True)
        ]


def _force_controls(drawn: DrawnSection, request: Request) -> dict[str, Any]:
    sources, written = forces.sources(drawn, request.lang), drawn.draft.get(drawn.key, "actions")
    are_typed = not forces.are_from_structure(drawn)
    chosen = next((source.id for source in sources if source.actions == written), "")
    return {
        "sources": [(source.id, source.label) for source in sources],
        "source": forces.TYPED if are_typed else chosen,
        "forces": list(_force_boxes(drawn, request)) if are_typed else [],
        "are_forces_lost": bool(written) and "actions" not in drawn.model.fields,
        "positive": request.signs.axial,
    }


def _force_boxes(drawn: DrawnSection, request: Request) -> Iterator[Box]:
    for name, force in forces.FORCES.items():
        number = request.signs.of(name) * forces.value_of(drawn, force)
        unit = format_unit(forces.units_of(drawn, force).text(force.dimension))
        text = shown(number, request.lang) if number else ""
        box = Box(name, Message(f"section_editor.force_{name.lower()}"), "", unit, text, number)
        yield box._replace(handle=handles.FORCE_HANDLE.id, axis=name) if force.dimension == LENGTH else box
