"""The actions that choose a section's shape, its sizes and its unit."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Sequence
from typing import Any

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Refusal, Request, blamed_on
from grader.exercises.editing.section import forces
from grader.exercises.editing.section.composing import FIRST_PROFILE, part_letters
from grader.exercises.editing.section.drawn_section import DrawnSection, drawn_section, editable_section
from grader.exercises.editing.section.letters import (
    free_letter,
    letter_in,
    varies,
    with_value,
    without_entry,
    without_unused,
)
from grader.exercises.editing.section.shapes import FIRST_CORNERS, FREE, PARTS, ROLLED, SHAPES, Shape, renamed, value_of
from grader.exercises.editing.section.typed import shown, typed_number
from grader.exercises.rendering.section_figure import SECTION_OPTIONS
from grader.mechanics import Point, Polygon
from grader.messages import GraderError, Message
from grader.notation import parse_unit
from grader.notation.dimension import LENGTH, STRESS
from grader.structures import Field, Units

UNITS = ("mm", "cm", "in")
_NUMBER = r"-?[\d.]*[1-9][\d.]*"
# Another unit would change what these mean: a point's coordinate, a bound on a result, and an allowable stress.
_BARE_IN_QUERY = re.compile(
    rf'sigma\((?:[^,"]*, *)?{_NUMBER} *[,)]|(?:sigma\w*|neutral_[zy]|area|[zy]c|[Ii][zy]+)\([^<>"]*[<>]=? *{_NUMBER}"'
    rf'|"(?:allowable|tension|compression|moment)": "{_NUMBER}"'
)


def choose_shape(draft: Draft, request: Request) -> Change:
    name = Field(request.values.get("shape", "")).word([*SHAPES, FREE, ROLLED, PARTS])
    said = Message("section_editor.chosen", shape=Message(f"section_editor.shape_{name}"))
    if drawn_section(draft) is None:
        draft = _with_first_section(draft)
    elif name == shape_name(editable_section(draft)):
        return Change(draft, said=said)
    drawn = editable_section(draft)
    if name == ROLLED:
        return Change(_with_section(drawn, {ROLLED: FIRST_PROFILE}), said=said)
    if name == PARTS:
        return Change(_as_parts(drawn), said=said)
    return Change(_as_corners(drawn) if name == FREE else _as_shape(drawn, SHAPES[name]), said=said)


def shape_name(drawn: DrawnSection) -> str:
    if drawn.is_composed:
        return ROLLED if drawn.draft.get(drawn.key, "section", ROLLED) else PARTS
    return drawn.shape.name if drawn.shape else FREE


def _as_parts(drawn: DrawnSection) -> Draft:
    """Make the present shape the first part. A polygon, or a shape with holes, gives way to a rectangle."""
    if not drawn.is_composed and (drawn.loops or drawn.shape is None or "polygon" in drawn.shape.section):
        drawn = editable_section(_as_shape(drawn, SHAPES["rectangle"]))
    path = (drawn.key, "section")
    return without_entry(drawn.draft.with_entry(path, {PARTS: [drawn.draft.get(*path)]}), "figure", "sizes")


def _with_first_section(draft: Draft) -> Draft:
    draft = draft.with_entry(("cross_section",), {"units": {"length": "mm"}, "section": {"polygon": FIRST_CORNERS}})
    return draft if draft.structure.value.get("nodes") else draft.without(("structure",))


def _size_letters(drawn: DrawnSection) -> dict[str, str]:
    names = {size: letter_in(text, drawn.draft) for size, text in drawn.written_sizes.items()}
    return {size: name for size, name in names.items() if name}


def _with_section(drawn: DrawnSection, section: Any, kept: Sequence[str] = ()) -> Draft:
    """Replace the section, with the figure's dimensions and the parameters of the old one, but for those `kept`."""
    draft = without_entry(drawn.draft.with_entry((drawn.key, "section"), section), "figure", "sizes")
    return without_unused(drawn.draft, draft, {*_size_letters(drawn).values(), *part_letters(drawn)} - set(kept))


def _as_corners(drawn: DrawnSection) -> Draft:
    """Write the present outline corner by corner. A round one gives way to a simple polygon."""

    def written(loop: Sequence[Point]) -> list[list[str]]:
        return [[drawn.written(float(z)), drawn.written(float(y))] for z, y in loop]

    outline = drawn.outline
    if not isinstance(outline, Polygon):
        outline = Polygon([(_usual(z, drawn.unit), _usual(y, drawn.unit)) for z, y in FIRST_CORNERS])
    holes = {"holes": list(map(written, outline.holes))} if outline.holes else {}
    return _with_section(drawn, {"polygon": written(outline.outline), **holes})


def _usual(millimetres: float, unit: str) -> float:
    """Return a usual size in a unit. An inch is taken as 25 mm, so that the number is round."""
    return millimetres / (25 if unit == "in" else float(parse_unit(unit).factor * 1000))


def _as_shape(drawn: DrawnSection, shape: Shape) -> Draft:
    """Write a shape. It takes over the last one's sizes of the same letters, with their ranges, if they suit it."""
    values = {size: _usual(usual, drawn.unit) for size, usual in shape.usual_sizes.items()}
    kept = {size: name for size, name in _size_letters(drawn).items() if size in shape.sizes}
    if shape.too_large(values | {size: drawn.sizes[size] for size in kept}):
        kept = {}
    draft = _with_section(drawn, {"polygon": FIRST_CORNERS}, list(kept.values()))
    names = dict(kept)
    for size in shape.sizes:
        if size not in kept:
            names[size] = free_letter(draft, size, names.values())
    for size in shape.sizes:
        if size not in kept:
            draft = with_value(draft, names[size], values[size], drawn.unit)
    draft = draft.with_entry((drawn.key, "section"), renamed(shape.section, names))
    return draft.with_entry(("figure", "sizes"), shape.dimensions(names))


def resize(draft: Draft, request: Request) -> Change:
    drawn = editable_section(draft)
    size = Field(request.values.get("size", "")).word(drawn.sizes)
    assert drawn.shape is not None
    number = typed_number(request, "value", LENGTH, Units(drawn.unit), drawn.sizes[size])
    if number == drawn.sizes[size]:
        return Change(draft)
    if number <= 0:
        raise Refusal("value", Message("structures.not_positive"))
    _refuse_crowding(drawn, drawn.shape, drawn.sizes | {size: number}, request.lang)
    name = letter_in(drawn.written_sizes[size], draft)
    if name is None:
        if "polygon" in drawn.shape.section:
            raise Refusal("value", Message("editor.generated"))
        [key] = drawn.shape.section
        name = free_letter(draft, size)
        draft = draft.with_entry((drawn.key, "section", key, size), name)
    draft = with_value(draft, name, number, drawn.unit)
    with blamed_on("value"):
        editable_section(draft)  # A hole may no longer fit.
    return Change(draft, said=Message("section_editor.changed"))


def _refuse_crowding(drawn: DrawnSection, shape: Shape, values: dict[str, float], lang: str) -> None:
    if size := shape.too_large(values):
        bound = shape.sizes[size].below
        names = {letter: letter_in(drawn.written_sizes[letter], drawn.draft) or letter for letter in values}
        limit = f"{renamed(bound, names)} = {shown(value_of(bound, values), lang)}\u00a0{drawn.unit}"
        raise Refusal("value", Message("section_editor.crowded", size=names[size], limit=limit))


def choose_unit(draft: Draft, request: Request) -> Change:
    """Show and write the section in another unit, at the same size."""
    drawn = editable_section(draft)
    unit = Field(request.values.get("unit", "")).word(UNITS)
    if _has_bare_numbers(draft):
        raise GraderError(Message("section_editor.unit_in_text"))
    ratio = float(parse_unit(drawn.unit).factor / parse_unit(unit).factor)
    for loop in drawn.loops:
        corners = [[round(z * ratio, 6), round(y * ratio, 6)] for z, y in loop.corners]
        draft = draft.with_entry(loop.path, corners)
    lengths = {name: drawn.sizes[size] for size, name in _size_letters(drawn).items()} | forces.offsets(drawn)
    for name, length in lengths.items():
        if not varies(draft, name):
            draft = with_value(draft, name, length * ratio, unit)
    draft = draft.with_entry((drawn.key, "units", "length"), unit)
    if "in" in (unit, drawn.unit):
        draft = draft.with_entry((drawn.key, "units", "force"), "kip" if unit == "in" else "kN")
    pairs = zip(_in_si_units(drawn), _in_si_units(editable_section(draft)), strict=True)
    if not all(math.isclose(before, after, rel_tol=1e-4, abs_tol=1e-12) for before, after in pairs):
        raise GraderError(Message("section_editor.unit_in_text"))
    return Change(draft, said=Message("section_editor.changed"))


def _has_bare_numbers(draft: Draft) -> bool:
    """Say whether the figure, the questions or the solution have a number that rests on the section's unit."""
    places = json.dumps([draft.get("figure", key) for key in ("points", "sizes")])
    queries = json.dumps([draft.get(key) for key in ("questions", "require", "solution")])
    return bool(re.search(f'"{_NUMBER}"', places) or _BARE_IN_QUERY.search(queries))


def _in_si_units(drawn: DrawnSection) -> tuple[float, ...]:
    units, stress = drawn.model.units, drawn.model.stress
    area = float(stress.section.area * units.size(LENGTH) ** 2)
    return area, float(stress.maximum() * units.size(STRESS)), float(stress.minimum() * units.size(STRESS))


def stand_alone(draft: Draft, request: Request) -> Change:
    """Drop a structure that has no member."""
    if draft.solved is None and draft.get("cross_section") is not None:
        draft = draft.without(("structure",))
    return Change(draft)


def remove(draft: Draft, request: Request) -> Change:
    drawn = editable_section(draft)
    letters = [*_size_letters(drawn).values(), *part_letters(drawn), *forces.letters(drawn)]
    draft = draft.without((drawn.key,))
    if draft.get("structure") is None and draft.get("family") is None:
        draft = draft.with_entry(("structure",), {})
    for option in SECTION_OPTIONS:
        draft = without_entry(draft, "figure", option)
    return Change(without_unused(drawn.draft, draft, letters), said=Message("section_editor.removed"))
