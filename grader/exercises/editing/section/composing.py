"""The actions on the parts of a composed section."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Refusal, Request, blamed_on
from grader.exercises.editing.section.drawn_parts import AXES, DrawnPart, contacts, parts_of, with_unit
from grader.exercises.editing.section.drawn_section import DrawnSection, editable_section
from grader.exercises.editing.section.letters import free_letter, letter_in, with_value, without_unused
from grader.exercises.editing.section.typed import typed_number
from grader.mechanics import Rolled
from grader.mechanics.sections.profiles import PROFILES
from grader.messages import GraderError, Message
from grader.notation.dimension import LENGTH, NUMBER
from grader.structures import Field, Units

NEW_PARTS = ("rectangle", "half_disc", "disc", "rolled", "round_hole", "rectangular_hole")
FIRST_PROFILE = "IPE 200"
MAX_PARTS = 10  # A formula can be asked of so many.
_MOST_PLACES_TRIED = 12
_CHANGED = Message("section_editor.changed")


def part_letters(drawn: DrawnSection) -> list[str]:
    """Return the parameters that are sizes of parts."""
    letters = (letter_in(part.written_size(key), drawn.draft) for part in parts_of(drawn) for key in part.sizes)
    return [letter for letter in letters if letter]


def _chosen(draft: Draft, request: Request) -> tuple[list[DrawnPart], int]:
    parts = parts_of(editable_section(draft))
    for index in range(len(parts)):
        if str(index) == request.values.get("part"):
            return parts, index
    raise GraderError(Message("composed.part_gone"))


def change_part(draft: Draft, request: Request) -> Change:
    """Set one size, angle or coordinate of a part, or its profile."""
    parts, index = _chosen(draft, request)
    part = parts[index]
    kind, units = part.part.kind, Units(part.drawn.unit)
    keys = [*part.sizes, *part.angles, *(AXES if kind != "polygon" else ()), *(["rolled"] if kind == "rolled" else ())]
    key = Field(request.values.get("key", "")).word(keys)
    with blamed_on("value"):
        if key == "rolled":
            draft = _with_profile(draft, parts, index, Field(request.values.get("value", "")).word(PROFILES))
        elif key in AXES:
            draft = _moved(draft, parts, index, key, typed_number(request, "value", LENGTH, units, part.place(key)))
        elif key in part.angles:
            angle = typed_number(request, "value", NUMBER, units, part.angles[key], is_angle=True)
            draft = draft.with_entry((*part.path, kind, key), f"{angle:.10g}")
        else:
            size = typed_number(request, "value", LENGTH, units, part.sizes[key])
            if size <= 0:
                raise Refusal("value", Message("structures.not_positive"))
            name = letter_in(part.written_size(key), draft) or free_letter(draft, f"{key}{index + 1}")
            draft = with_value(draft, name, size, part.drawn.unit).with_entry((*part.path, kind, key), name)
        editable_section(draft)
    return Change(draft, said=_CHANGED)


def _with_place(draft: Draft, part: DrawnPart, axis: str, written: str) -> Draft:
    at = list(draft.get(*part.path, "at") or ["0", "0"])
    at[AXES.index(axis)] = written
    return draft.with_entry((*part.path, "at"), at)


def _moved(draft: Draft, parts: list[DrawnPart], index: int, axis: str, place: float) -> Draft:
    """Move a part. If it comes to rest against an earlier one, it stays so when the sizes change."""
    part = parts[index]
    for other, side in contacts(part, parts[:index], axis, place):
        return _with_place(draft, part, axis, parts[other].beside(axis, side, part.written_half(axis)))
    return _with_place(draft, part, axis, with_unit(place, part.drawn))


def _with_profile(draft: Draft, parts: list[DrawnPart], index: int, name: str) -> Draft:
    """Change a rolled part, and move the parts that rest against it or against each other."""
    changed = parts[index]
    assert isinstance(changed.part.shape, Rolled)
    shape = Rolled(PROFILES[name], changed.part.shape.millimetre)
    after = [*parts[:index], changed._replace(part=changed.part._replace(shape=shape)), *parts[index + 1 :]]
    draft = draft.with_entry((*changed.path, "rolled"), name)
    for rank, part in enumerate(parts):
        for axis in AXES:
            for other, side in islice(contacts(part, parts[:rank], axis, part.place(axis)), 1):
                place = after[other].place(axis) + side * (after[other].half(axis) + after[rank].half(axis))
                written = after[other].beside(axis, side, after[rank].written_half(axis))
                draft = _with_place(draft, part, axis, written)
                after[rank] = after[rank].placed(axis, place, draft)
    return draft


def remove_part(draft: Draft, request: Request) -> Change:
    parts, index = _chosen(draft, request)
    if len(parts) == 1:
        raise GraderError(Message("composed.last_part"))
    after = draft.without(parts[index].path)
    editable_section(after)
    return Change(without_unused(draft, after, part_letters(parts[index].drawn)), said=_CHANGED)


def add_part(draft: Draft, request: Request) -> Change:
    """Add a solid against the section, or a hole inside it, at the first place where it fits."""
    drawn = editable_section(draft)
    what = Field(request.values.get("kind", "")).word(NEW_PARTS)
    parts, path = parts_of(drawn), (drawn.key, "section")
    if len(parts) >= MAX_PARTS:
        raise GraderError(Message("composed.too_many_parts", limit=MAX_PARTS))
    entries = draft.items(*path, "parts") or [draft.get(*path)]
    trials = _holes(draft, parts, what) if what.endswith("hole") else _solids(draft, parts, what)
    for lettered, entry in islice(trials, _MOST_PLACES_TRIED):
        trial = lettered.with_entry(path, {"parts": [*entries, entry]})
        with suppress(GraderError):
            editable_section(trial)
            return Change(trial, said=_CHANGED)
    raise GraderError(Message("composed.no_room"))


def _lettered(draft: Draft, parts: list[DrawnPart], **sizes: float) -> tuple[Draft, dict[str, str]]:
    """Give each size of a new part a parameter, at a round value."""
    names: dict[str, str] = {}
    for key in sizes:
        names[key] = free_letter(draft, f"{key}{len(parts) + 1}", names.values())
    for key, size in sizes.items():
        draft = with_value(draft, names[key], float(f"{size:.2g}"), parts[0].drawn.unit)
    return draft, names


def _solids(draft: Draft, parts: list[DrawnPart], what: str) -> Iterator[tuple[Draft, dict[str, Any]]]:
    """Yield the new part above each solid, and then below it."""
    for base in reversed(
        [each for each in parts if each.part.kind not in ("polygon", "sector") and not each.part.is_hole]
    ):
        width = 2 * base.half("z")
        for side in (1, -1):
            lettered, entry, half = _solid(draft, parts, what, width, side)
            yield lettered, {**entry, "at": [base.written_place("z"), base.beside("y", side, half)]}


def _solid(
    draft: Draft, parts: list[DrawnPart], what: str, width: float, side: int
) -> tuple[Draft, dict[str, Any], str]:
    """Return the draft with the part's parameters, its entry, and half its height."""
    if what == "rolled":
        return draft, {"rolled": FIRST_PROFILE}, f"{PROFILES[FIRST_PROFILE].h / 2:g} mm"
    if what == "half_disc":
        draft, names = _lettered(draft, parts, r=width / 2)
        return draft, {"sector": {**names, "from": 0 if side > 0 else 180, "to": 180 if side > 0 else 360}}, "0"
    if what == "disc":
        draft, names = _lettered(draft, parts, d=width / 2)
        return draft, {"circle": names}, f"{names['d']}/2"
    draft, names = _lettered(draft, parts, b=1.5 * width, h=width / 5)
    return draft, {"rectangle": names}, f"{names['h']}/2"


def _holes(draft: Draft, parts: list[DrawnPart], what: str) -> Iterator[tuple[Draft, dict[str, Any]]]:
    """Yield a hole in the middle of each solid, and then smaller ones above and below the middle."""
    solids = [each for each in parts if each.part.kind in ("rectangle", "circle") and not each.part.is_hole]
    for share, shift in ((0.6, 0), (0.3, 0.6), (0.3, -0.6)):
        for solid in solids:
            size = share * min(map(solid.half, AXES))
            lettered, names = _lettered(draft, parts, **dict.fromkeys("d" if what == "round_hole" else "bh", size))
            y = (
                with_unit(solid.place("y") + shift * solid.half("y"), solid.drawn)
                if shift
                else solid.written_place("y")
            )
            shape = "circle" if what == "round_hole" else "rectangle"
            yield lettered, {shape: names, "at": [solid.written_place("z"), y], "hole": "true"}
