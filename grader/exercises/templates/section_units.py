"""A cross-section's own units. It is solved in the structure's, so each of its bare numbers is given its unit."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from grader.exercises.templates.params import SampledParams
from grader.messages import GraderError, Message
from grader.notation import Dimension, Tree, Unit
from grader.notation.dimension import FORCE, LENGTH, MOMENT, NUMBER, STRESS
from grader.notation.tree import Binary, Call, Unary
from grader.notation.walk import nodes, symbols_in
from grader.structures import Field, Scope, Units, Value
from grader.structures.document import Map, Seq
from grader.structures.signatures import QUERIES, SECTION_QUERIES, functions_in
from grader.structures.units import SectionUnits, read_units

_SHEARING = {"vy": FORCE, "mt": MOMENT}
# The values under these keys belong to the section, and have these dimensions.
_DIMENSIONS: Mapping[str, Mapping[str, Dimension]] = {
    "cross_section": {"section": LENGTH, "at": LENGTH, "n": FORCE, "my": MOMENT, "mz": MOMENT} | _SHEARING,
    "figure": {"points": LENGTH, "sizes": LENGTH},
    "solution": {"allowable": STRESS, "moment": MOMENT},
}
_KEYS_WITHOUT_LENGTH = ("label", "hidden", "rolled", "hole", "name", "from", "to")
_KEYS_OF_QUERIES = ("ask", "if", "sx", "sy", "txy")
_SIDE_BY_SIDE = ("+", "-", "<", "<=", ">", ">=", "==", "!=")
_IN_WORDS = {"N": "newton", "m": "metre"}  # A parameter is often named like one of these.
_ARGUMENT = r"(?:[^(),]|\((?:[^()]|\([^()]*\))*\))+"
_STRESS_AT_POINT = re.compile(rf"\bsigma *\(({_ARGUMENT}),({_ARGUMENT})\)")
_AT_LEVEL = re.compile(rf"\b(tau|Iz|Iy) *\(({_ARGUMENT})\)")
_PLAIN_NUMBER = re.compile(r"-?[\d.]+")


class SectionParts(NamedTuple):
    """A template's expanded entries by key, in which no bare number is left in the section's own units."""

    parts: dict[str, Field]
    units: SectionUnits | None


def with_section_units(structure: Field, parts: Mapping[str, Field], sample: SampledParams) -> SectionParts:
    """Find the section's own units: those that it states, or else the one that all its sizes are written in."""
    scope = sample.scope
    entries = {key.lower(): entry for key, entry in parts.get("cross_section", structure).named().items()}
    if "cross_section" in parts and "units" in entries:
        stated = read_units(entries["units"])._asdict()
        units = scope.units._replace(**{key: stated[key] for key in entries["units"].keyed(Units._fields)})
        writer = _UnitWriter(scope, units)
        return SectionParts({key: writer.part(key, part) for key, part in parts.items()}, SectionUnits(units, True))
    written = set(_units_of_sizes(entries["section"], sample)) if "section" in entries else set()
    if len(written) != 1 or scope.units.length in written or not min(written).isalpha():
        return SectionParts(dict(parts), None)
    return SectionParts(dict(parts), SectionUnits(scope.units._replace(length=written.pop()), False))


def requirements_with_units(requirements: Sequence[Field], scope: Scope, own: SectionUnits | None) -> list[Field]:
    """Return a template's conditions, with the section's unit on each point of the section that they name."""
    if own is None or not own.are_stated:
        return list(requirements)
    return [field._replace(value=_UnitWriter(scope, own.units).query(field)) for field in requirements]


def _units_of_sizes(field: Field, sample: SampledParams) -> Iterator[str]:
    """Yield each unit of length that a section's sizes are written in. A bare size has an empty one."""
    scope = sample.scope
    if isinstance(field.value, Mapping | list):
        children = field.named().items() if isinstance(field.value, Mapping) else (("", each) for each in field.items())
        for key, child in children:
            if key.lower() == "rolled":
                yield "mm"
            elif key.lower() not in _KEYS_WITHOUT_LENGTH:
                yield from _units_of_sizes(child, sample)
    elif (value := _value_of(field, scope)) and value.number:
        yield from list(_lengths_written_in(field.text(), sample)) or [""]


def _lengths_written_in(text: str, sample: SampledParams) -> Iterator[str]:
    """Yield the units of length in an expression, and in the parameters that it rests on."""
    waiting, seen = [text], set[str]()
    while waiting:
        tree = sample.scope.parse(waiting.pop())
        yield from (node.text for node in nodes(tree) if isinstance(node, Unit) and node.dimension == LENGTH)
        for name in symbols_in(tree) - seen:
            seen.add(name)
            param, value = sample.params[name], sample.scope.names[name]
            if isinstance(value, Value) and value.dimension == LENGTH:
                if param.free:
                    yield param.unit or ""
                else:
                    waiting.append(str(param.text))


def _value_of(field: Field, scope: Scope) -> Value | None:
    """Return a field's value, or None for a word, a query, or a fault that is reported when it is read."""
    with suppress(GraderError):
        return scope.read(field)
    return None


def _rebuilt(field: Field, rewrite: Callable[[str, Field], Any]) -> Map | Seq:
    """Return a mapping or a list with each child rewritten. A list's items have an empty key."""
    if isinstance(field.value, Mapping):
        entries = Map()
        for key, child in field.named().items():
            entries[key], entries.lines[key] = rewrite(key.lower(), child), child.line
        return entries
    items = Seq()
    for index, child in enumerate(field.items()):
        items.append(rewrite("", child))
        items.lines[index] = child.line
    return items


class _UnitWriter:
    def __init__(self, scope: Scope, units: Units) -> None:
        self._scope = scope
        self._units = units

    def part(self, key: str, field: Field) -> Field:
        """Return one of the template's top-level entries, with the units written in."""
        dimensions = _DIMENSIONS.get(key, {})

        def rewrite(key: str, child: Field) -> Any:
            if key in dimensions:
                return self._measured(child, dimensions[key])
            if isinstance(child.value, Mapping | list):
                return _rebuilt(child, rewrite)
            return self.query(child) if key in _KEYS_OF_QUERIES and child.value else child.value

        return field._replace(value=rewrite("", field))

    def query(self, field: Field) -> str:
        """Return an expression with the unit on the coordinates of each `sigma(z, y)`, `tau(y)` and the like."""

        def at_point(found: re.Match[str]) -> str:
            z, y = (self._measured(field._replace(value=text.strip()), LENGTH) for text in found.groups())
            return f"sigma({z}, {y})"

        def at_level(found: re.Match[str]) -> str:
            level = found[2].strip()
            return f"{found[1]}({level and self._measured(field._replace(value=level), LENGTH)})"

        self._refuse_doubt(field, self._is_section_result)
        return _AT_LEVEL.sub(at_level, _STRESS_AT_POINT.sub(at_point, field.text()))

    def _measured(self, field: Field, dimension: Dimension) -> Any:
        if isinstance(field.value, Mapping | list):
            return _rebuilt(
                field,
                lambda key, child: child.value if key in _KEYS_WITHOUT_LENGTH else self._measured(child, dimension),
            )
        if field.value is None or self._units.size(dimension) == self._scope.units.size(dimension):
            return field.value
        self._refuse_doubt(field, self._has_unit)
        value, text = _value_of(field, self._scope), field.text()
        if value is None or value.nature != "bare" or not value.number:
            return text
        spelled = Units(*(_IN_WORDS.get(unit, unit) if unit in self._scope.names else unit for unit in self._units))
        return f"{text if _PLAIN_NUMBER.fullmatch(text) else f'({text})'} {spelled.text(dimension)}"

    def _refuse_doubt(self, field: Field, has_unit: Callable[[Tree], bool]) -> None:
        """Refuse the 1 of `h - 1`, which its author means in the section's units and we would not."""
        try:
            tree = self._scope.parse(field.text())
        except GraderError:
            return
        for node in nodes(tree) if self._units != self._scope.units else ():
            sides: Sequence[Tree] = ()
            if isinstance(node, Binary) and node.operator in _SIDE_BY_SIDE:
                sides = node.left, node.right
            elif isinstance(node, Call) and node.function in ("max", "min"):
                sides = node.arguments
            bare = [value for side in sides if (value := self._value(side)) and value.nature == "bare" and value.number]
            if bare and any(map(has_unit, sides)):
                raise field.fault(Message("book.number_needs_unit", number=abs(float(bare[0].number))))

    def _value(self, tree: Tree) -> Value | None:
        with suppress(GraderError):
            return self._scope.value(tree)
        return None

    def _has_unit(self, tree: Tree) -> bool:
        value = self._value(tree)
        return value.dimension != NUMBER if value else not functions_in(tree).isdisjoint(QUERIES)

    def _is_section_result(self, tree: Tree) -> bool:
        match tree:
            case Unary(_, operand) | Call("abs", (operand,)):
                return self._is_section_result(operand)
        return isinstance(tree, Call) and tree.function in SECTION_QUERIES and not tree.function.endswith("_angle")
