"""Tells the student what no figure shows of a section: a catalogue's values, and the section of a member."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from math import isclose

from grader.exercises.templates.params import unit_for
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.figures import figure_text
from grader.mechanics import Composed, Num, Rolled, Section
from grader.mechanics.shaft import shaft_of
from grader.messages import Message
from grader.notation import format_quantity, parse_unit
from grader.notation.dimension import LENGTH
from grader.notation.walk import symbols_in
from grader.structures import Field, Value
from grader.structures.member_sections import section_field
from grader.structures.reader import Reader
from grader.structures.section_shapes import SHAPE_SIZES, read_section

_PROPERTY = re.compile(r"\b(area|I[zy12])\(")


def member_sections(solved: SolvedProblem) -> dict[str, Field]:
    """Return the `section` entry of each member that has one, and is not rigid."""
    model = solved.frame
    if model is None:
        return {}
    defaults, members = model.fields.get("defaults"), model.fields["members"].named()
    entries = {name: section_field(field, defaults) for name, field in members.items()}
    if shaft_of(model.stated, model.frame.loads):  # Its figure gives its diameters, or hides them on purpose.
        entries = {name: entry for name, entry in entries.items() if not model.stated.members[name].radii}
    return {name: entry for name, entry in entries.items() if entry and not model.stated.members[name].rigid}


def section_data(solved: SolvedProblem, lang: str, told: Collection[str]) -> list[str]:
    """Return a line for each rolled part and each member's section, unless the statement has `told` all its sizes."""
    lines = []
    if solved.section is not None:
        section, has_shear = solved.section.section, bool(solved.section.stress.Vy)
        for shape in _rolled(section):
            # The plain symbols are kept for the whole section, of which they may be asked.
            is_whole = isinstance(section, Composed) and len(section.parts) == 1
            line = _catalogue(shape, solved, lang, with_walls=has_shear, suffix="" if is_whole else "_p")
            lines.append(line if is_whole else Message("composed.given_alone", what=line).text(lang))
    members_of: dict[str, list[str]] = {}
    for member, entry in member_sections(solved).items():
        if words := _of_member(entry, solved, lang, told):
            members_of.setdefault(words, []).append(member)
    for words, members in members_of.items():
        assert solved.frame is not None
        is_common = len(members) == len(solved.frame.stated.members)
        line = Message("composed.given_for", what=words, members=members).text(lang)
        if words in lines:
            lines.remove(words)
        lines.append(words if is_common else line)
    return list(dict.fromkeys(lines))


def _rolled(section: Section) -> list[Rolled]:
    parts = section.parts if isinstance(section, Composed) else []
    return [part.shape for part in parts if isinstance(part.shape, Rolled)]


def _line(symbol: str, value: Num, unit: str, power: int, solved: SolvedProblem, lang: str) -> str:
    """Return a value with its symbol, in a power of the unit, or of the inch if the file is not metric."""
    units = solved.scope.units
    unit = unit if units.is_metric else "in"
    number = float(value) * float(units.size(LENGTH) / parse_unit(unit).factor) ** power
    return f"`{symbol}` = {format_quantity(number, unit if power == 1 else f'{unit}^{power}', lang)}"


def _properties(section: Section, solved: SolvedProblem, lang: str, suffix: str = "") -> list[str]:
    rows = (("A", section.area, 2), ("I_z", section.Iz, 4), ("I_y", section.Iy, 4))
    return [_line(symbol + suffix, value, "cm", power, solved, lang) for symbol, value, power in rows]


def _catalogue(shape: Rolled, solved: SolvedProblem, lang: str, *, with_walls: bool = False, suffix: str = "") -> str:
    sizes = {"h": shape.h, "b": shape.b} | ({"t_w": shape.tw, "t_f": shape.tf, "r": shape.r} if with_walls else {})
    values = [_line(symbol, size, "mm", 1, solved, lang) for symbol, size in sizes.items()]
    return _with_values(shape.profile.name, [*values, *_properties(shape, solved, lang, suffix)], lang)


def _with_values(name: str | Message, values: list[str], lang: str) -> str:
    separator = Message("composed.given_separator").text(lang)
    return Message("composed.given_values", name=name, values=f"{separator} ".join(values)).text(lang)


def _of_member(entry: Field, solved: SolvedProblem, lang: str, told: Collection[str]) -> str:
    section = read_section(Reader(solved.scope), entry)
    (kind, sizes), *others = ((key.lower(), field) for key, field in entry.named().items())
    if kind == "rolled":
        return _catalogue(_rolled(section)[0], solved, lang)
    if others or kind not in SHAPE_SIZES:
        if _is_to_be_worked_out(section, solved):
            return ""
        values = [_line("h", section.depth, "mm", 1, solved, lang), *_properties(section, solved, lang)]
        return _with_values(Message("composed.given_composed"), values, lang)
    names = [symbols_in(solved.scope.parse(field.text())) for field in sizes.named().values()]
    if all(each and each <= set(told) for each in names):
        return ""
    return _with_values(Message(f"composed.given_{kind}"), list(_sizes(sizes, solved, lang)), lang)


def _is_to_be_worked_out(section: Section, solved: SolvedProblem) -> bool:
    """Say whether this is the section that the figure shows, and a question asks for one of its properties."""
    if solved.section is None or not any(map(_PROPERTY.search, solved.spec.asks)):
        return False
    drawn = solved.section.section
    pairs = ((section.area, drawn.area), (section.Iz, drawn.Iz), (section.Iy, drawn.Iy))
    return all(isclose(float(first), float(second)) for first, second in pairs)


def _sizes(sizes: Field, solved: SolvedProblem, lang: str) -> Iterator[str]:
    scope = solved.scope
    for key, field in sizes.named().items():
        tree, value = scope.parse(field.text()), Value(scope.number(field, LENGTH), LENGTH)
        unit = unit_for(scope, value, field)
        unit = "mm" if unit == "m" else unit
        number = format_quantity(float(value.number) / float(scope.unit(parse_unit(unit)).number), unit, lang, 6)
        letters = f" = `{figure_text(tree)}`" if symbols_in(tree) and field.text() != key else ""
        yield f"`{key}`{letters} = {number}"
