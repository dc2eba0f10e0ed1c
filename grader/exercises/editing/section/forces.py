"""The forces on a section, which are typed in or taken from the structure beside it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Refusal, Request
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.section.drawn_section import DrawnSection, editable_section
from grader.exercises.editing.section.letters import free_letter, letter_in, with_value, without_entry, without_unused
from grader.exercises.editing.section.typed import typed_number
from grader.exercises.rendering.section_figure import section_actions
from grader.messages import GraderError, Message
from grader.methods.core.query import queries_in
from grader.notation import Dimension, format_quantity
from grader.notation.dimension import FORCE, LENGTH, MOMENT
from grader.structures import Field, Units

TYPED = "typed"
_NEGLIGIBLE = 1e-9
_LARGEST_SHEAR = "max(abs(V()))"


class Force(NamedTuple):
    """An entry of a section's `actions`, and the letter that a new parameter for it is given."""

    path: Path
    dimension: Dimension
    letter: str


FORCES = {
    "N": Force(("N",), FORCE, "P"),
    "Mz": Force(("Mz",), MOMENT, "M1"),
    "My": Force(("My",), MOMENT, "M2"),
    "Vy": Force(("Vy",), FORCE, "V"),
    "z": Force(("at", 0), LENGTH, "e1"),
    "y": Force(("at", 1), LENGTH, "e2"),
}


class Source(NamedTuple):
    """A place on the structure from which the section may take its forces."""

    id: str
    label: Message
    actions: dict[str, str]


def units_of(drawn: DrawnSection, force: Force) -> Units:
    if force.dimension == LENGTH:
        return Units(drawn.unit)
    return Units() if drawn.scale.stress_unit == "MPa" else Units("ft", "kip")


def written(drawn: DrawnSection, force: Force) -> Any:
    return drawn.draft.get(drawn.key, "actions", *force.path)


def value_of(drawn: DrawnSection, force: Force) -> float:
    """Return a force or an offset in the solver's sign, and in the unit of its box."""
    key, *place = force.path
    field = section_actions(drawn.model).get(str(key))
    if field is None:
        return 0
    number = drawn.model.scope.number(field.pair()[int(place[0])] if place else field, force.dimension)
    factor = drawn.model.units.size(force.dimension) / units_of(drawn, force).size(force.dimension)
    return round(float(number * factor), 9)


def letters(drawn: DrawnSection) -> list[str | None]:
    return [letter_in(written(drawn, force), drawn.draft) for force in FORCES.values()]


def offsets(drawn: DrawnSection) -> dict[str, float]:
    """Return the parameters that place an eccentric force, with their values."""
    pairs = zip(letters(drawn), FORCES.values(), strict=True)
    return {name: drawn.length(Field(name)) for name, force in pairs if name and force.dimension == LENGTH}


def are_from_structure(drawn: DrawnSection) -> bool:
    texts = filter(None, (written(drawn, force) for force in FORCES.values()))
    try:
        return any(any(queries_in(drawn.draft.scope.parse(str(text)))) for text in texts)
    except GraderError:
        return True  # They cannot be read, so they are not for the boxes either.


def set_force(draft: Draft, request: Request) -> Change:
    """Set one force or offset, which is written as a positive parameter with its sign. An empty box removes it."""
    drawn = editable_section(draft)
    name = Field(request.values.get("force", "")).word(FORCES)
    force, sign = FORCES[name], request.signs.of(name)
    if are_from_structure(drawn):
        raise GraderError(Message("section_editor.from_structure"))
    units, present = units_of(drawn, force), value_of(drawn, force)
    is_empty = not request.values.get("value", "").strip()
    number = 0 if is_empty else sign * typed_number(request, "value", force.dimension, units, sign * present)
    if number == present:
        return Change(draft)
    actions = (drawn.key, "actions")
    if force.dimension == LENGTH and draft.get(*actions, "at") is None:
        if draft.get(*actions, "N") is None:
            raise Refusal("value", Message("section_editor.force_first"))
        draft = draft.with_entry((*actions, "at"), [0, 0])
    if number:
        letter = letter_in(written(drawn, force), draft) or free_letter(draft, force.letter)
        draft = with_value(draft, letter, abs(number), units.text(force.dimension))
        draft = draft.with_entry((*actions, *force.path), letter if number > 0 else f"-{letter}")
    else:
        draft = _without_force(draft, drawn.key, force)
    return Change(without_unused(drawn.draft, draft, letters(drawn)), said=Message("section_editor.changed"))


def _without_force(draft: Draft, key: str, force: Force) -> Draft:
    actions = (key, "actions")
    if force.dimension == LENGTH:
        draft = draft.with_entry((*actions, *force.path), 0)
    else:
        draft = without_entry(draft, *actions, str(force.path[0]))
    if draft.get(*actions, "N") is None or draft.get(*actions, "at") == ["0", "0"]:
        draft = without_entry(draft, *actions, "at")
    return draft


def sources(drawn: DrawnSection, lang: str) -> list[Source]:
    """Return the places where each member is most bent. There are none on a structure that cannot be solved."""
    frame = drawn.solved.frame
    found: list[Source] = []
    for member in frame.stated.members if frame else ():
        with suppress(GraderError):
            found += _sources_on(drawn, member, lang)
    if found:
        with suppress(GraderError):
            solved = drawn.solved
            if shear := float(solved.evaluate(solved.scope.parse(_LARGEST_SHEAR)).number):
                size = format_quantity(shear, solved.scope.units.text(FORCE), lang)
                found.append(Source("shear", Message("jourawski.at_largest_shear", value=size), {"Vy": _LARGEST_SHEAR}))
    return found


def _sources_on(drawn: DrawnSection, member: str, lang: str) -> Iterator[Source]:
    solved = drawn.solved

    def value(query: str) -> float:
        return float(solved.evaluate(solved.scope.parse(query)).number)

    def label(code: str, number: float, dimension: Dimension) -> Message:
        size = format_quantity(number, solved.scope.units.text(dimension), lang)
        return Message(f"section_editor.{code}", member=member, value=size)

    axial = f"N({member})"
    is_uniform = value(f"max({axial}) - min({axial})") < _NEGLIGIBLE
    moments = {which: value(f"{which}(M({member}))") for which in ("max", "min")}
    for which, sense in (("max", 1), ("min", -1)):
        if sense * moments[which] > _NEGLIGIBLE:
            # N is written even where it is zero, since another variant may have some. A sagging M stretches y < 0.
            N = axial if is_uniform else f"N({member}, arg{which}(M({member})))"
            actions = {"N": N, "Mz": f"-{which}(M({member}))"}
            yield Source(f"{which}:{member}", label(f"at_{which}", moments[which], MOMENT), actions)
    if is_uniform and all(abs(moment) <= _NEGLIGIBLE for moment in moments.values()):
        yield Source(f"axial:{member}", label("axial_only", abs(value(axial)), FORCE), {"N": axial})


def take_forces(draft: Draft, request: Request) -> Change:
    drawn = editable_section(draft)
    offered = {source.id: source.actions for source in sources(drawn, request.lang)}
    chosen = Field(request.values.get("source", "")).word([TYPED, *offered])
    path = (drawn.key, "actions")
    if chosen != TYPED:
        draft = without_unused(drawn.draft, draft.with_entry(path, offered[chosen]), letters(drawn))
    elif are_from_structure(drawn):
        draft = draft.without(path)
    return Change(draft, said=Message("section_editor.changed"))
