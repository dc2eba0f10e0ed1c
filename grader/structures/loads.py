"""Reads the entries of a file's `loads`.

To add a type of load, write its reader and give it a row in `LOAD_TYPES`. The keys that a file may use, the messages
that list them, and `Model.to_document` all follow from that row, provided that every value is read through the entry.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Literal, NamedTuple

from grader.mechanics import (
    Axis,
    Gradient,
    LineLoad,
    Load,
    Misfit,
    NodeLoad,
    Num,
    PointLoad,
    PolynomialLoad,
    Structure,
    Warming,
    polynomial,
)
from grader.mechanics.arithmetic import cleaned
from grader.mechanics.polynomial import Polynomial
from grader.messages import Message
from grader.notation import Dimension, format_unit
from grader.notation.dimension import FORCE, LENGTH, LINE_LOAD, MOMENT, TEMPERATURE
from grader.structures.fields import Field
from grader.structures.reader import Reader, assume_not_negative, name_in

MAX_LOAD_DEGREE = 6
LAWS = ("polynomial", "parabola")
LABEL_KEYS = ("label", "hide_value")  # Any load may have these. Only a template's figures read them.


class LoadType(NamedTuple):
    """One way of writing a load. An entry is of this type if it has the key `on` and one of the `sizes`."""

    on: Literal["node", "member"]
    sizes: Mapping[str, Dimension]
    read: Callable[[LoadEntry], list[Load]]
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()

    def allowed_keys(self) -> tuple[str, ...]:
        return self.on, *self.required, *self.sizes, *self.optional, *LABEL_KEYS


class LoadEntry(NamedTuple):
    """An entry whose keys fit its type, with all that its reader needs."""

    load_type: LoadType
    fields: Mapping[str, Field]
    reader: Reader
    structure: Structure
    axes: Mapping[str, Axis]

    def size_keys(self) -> list[str]:
        """Return the keys of the sizes that the entry gives."""
        return [key for key in self.load_type.sizes if key in self.fields]

    def size(self, key: str, part: Field | None = None) -> Num:
        """Read the value under a size's key, or one `part` of that value, in the size's dimension."""
        return self.reader.number(part or self.fields[key], self.load_type.sizes[key])

    def sizes(self) -> dict[str, Num]:
        """Read each size that the entry gives, as a single value."""
        return {key: self.size(key) for key in self.size_keys()}

    def node(self) -> str:
        """Read the name of the loaded node."""
        return name_in(self.fields["node"], self.structure.nodes, "node")

    def member(self) -> str:
        """Read the name of the loaded member."""
        return name_in(self.fields["member"], self.structure.members, "member")

    def beam(self) -> str:
        """Read the name of the loaded member, and refuse a bar."""
        member = self.member()
        if self.structure.members[member].bar:
            raise self.fields["member"].fault(Message("mechanics.load_on_bar", member=member))
        return member

    def place(self, key: str, member: str) -> Num:
        """Read a distance along the member."""
        return self.reader.place(self.fields[key], self.axes[member].length)

    def extent(self, member: str) -> tuple[Num, Num]:
        """Read `from` and `to`, which are the member's ends by default."""
        length = self.axes[member].length
        start = self.place("from", member) if "from" in self.fields else 0 * length
        end = self.place("to", member) if "to" in self.fields else length
        if end == start or not assume_not_negative(end - start):
            raise (self.fields.get("to") or self.fields["from"]).fault(Message("structures.empty_stretch"))
        return start, end


def _read_point_load(entry: LoadEntry) -> list[Load]:
    sizes = entry.sizes()
    member = entry.beam()
    return [PointLoad(member, entry.place("at", member), **sizes)]


_DIRECTIONS: dict[str, Literal["x", "y", "n", "z"]] = {"qx": "x", "qy": "y", "qn": "n", "qz": "z"}


def _read_line_loads(entry: LoadEntry) -> list[Load]:
    """Read one load for each direction that the entry gives. A pair varies linearly, and a mapping has a law."""
    fields = entry.fields
    member = entry.beam()
    start, end = entry.extent(member)
    reaches_the_end = end == entry.axes[member].length
    projected = "per" in fields and fields["per"].word(("length", "projection")) == "projection"
    loads: list[Load] = []
    for key in entry.size_keys():
        direction = _DIRECTIONS[key]
        if projected and direction not in ("x", "y"):
            raise fields["per"].fault(Message("structures.projection_of", key=key))
        if isinstance(fields[key].value, Mapping):
            law = _read_law(entry.reader, fields[key], start, end)
            loads.append(PolynomialLoad(member, direction, law, start, None if reaches_the_end else end, projected))
            continue
        if isinstance(fields[key].value, list | tuple):
            q1, q2 = (entry.size(key, part) for part in fields[key].pair())
        else:
            q1 = q2 = entry.size(key)
        loads.append(LineLoad(member, direction, q1, q2, start, None if reaches_the_end else end, projected))
    return loads


def law_fields(size: Field) -> tuple[str, list[Field]]:
    """Return which of the `LAWS` a size is written as, and its values."""
    fields = size.keyed(LAWS)
    if len(fields) != 1:
        raise size.fault(Message("structures.either", first=LAWS[0], second=LAWS[1]))
    ((name, law),) = fields.items()
    count = len(law.value) if isinstance(law.value, list | tuple) else 0
    if name == "parabola" and count != 3:
        raise law.fault(Message("laws.needs_three_values"))
    if not count:
        raise law.fault(Message("laws.needs_coefficients"))
    if count > MAX_LOAD_DEGREE + 1:
        raise law.fault(Message("laws.degree_too_high", limit=MAX_LOAD_DEGREE, count=MAX_LOAD_DEGREE + 1))
    return name, law.items()


def _parabola_through(start: Num, end: Num, sizes: Sequence[Num]) -> Polynomial:
    """Return the law that has these sizes at the start, the middle and the end of a load."""
    law = polynomial.through((start, (start + end) / 2, end), sizes)
    noise = 1e-12 * max(abs(float(size)) for size in sizes)
    return tuple(cleaned(size, noise / float(end) ** power) for power, size in enumerate(law))


def _read_law(reader: Reader, size: Field, start: Num, end: Num) -> Polynomial:
    name, values = law_fields(size)
    if name == "parabola":
        return _parabola_through(start, end, [reader.number(each, LINE_LOAD) for each in values])
    return tuple(_read_coefficient(reader, each, power) for power, each in enumerate(values))


def _read_coefficient(reader: Reader, field: Field, power: int) -> Num:
    """Read the coefficient of a power of s. A refusal names its unit, which may by chance be that of a stress."""
    dimension = LINE_LOAD / LENGTH**power
    value = reader.scope.read(field, reader.queries)
    if power and value.nature != "bare" and value.dimension != dimension:
        raised = "" if power == 1 else f"^{power}"
        unit = format_unit(reader.scope.units.text(dimension))
        raise field.fault(Message("laws.coefficient_unit", power=raised, unit=unit))
    return reader.number(field, dimension)


FACES = ("top", "bottom")


def _read_strains(entry: LoadEntry) -> list[Load]:
    """Read a change of temperature, a misfit, or both. A bar may have them too."""
    name = entry.member()
    loads = [_read_temperature(entry, name)] if "dT" in entry.fields else []
    if "misfit" in entry.fields:
        loads.append(Misfit(name, entry.size("misfit")))
    return loads


def _read_temperature(entry: LoadEntry, name: str) -> Load:
    member, field = entry.structure.members[name], entry.fields["dT"]
    if member.alpha is None:
        raise field.fault(Message("strains.needs_alpha", member=name))
    if isinstance(field.value, list | tuple):
        raise field.fault(Message("strains.name_the_faces"))
    if not isinstance(field.value, Mapping):
        return Warming(name, entry.size("dT"), member.alpha)
    faces = field.keyed(FACES, required=FACES)
    top, bottom = (entry.size("dT", faces[face]) for face in FACES)
    if member.depth is None and top != bottom:
        raise field.fault(Message("strains.needs_depth", member=name))
    # With both faces alike the member does not curve, whatever its depth.
    return Gradient(name, top, bottom, member.alpha, member.depth or entry.axes[name].length, member.centroid)


def _read_node_load(entry: LoadEntry) -> list[Load]:
    sizes = entry.sizes()
    node = entry.node()
    if sizes.get("M") and _is_free_hinge(entry.structure, node):
        raise entry.fields["M"].fault(Message("mechanics.moment_on_hinge", node=node))
    return [NodeLoad(node, **sizes)]


def _is_free_hinge(structure: Structure, node: str) -> bool:
    """Say whether nothing at the node could take a couple."""
    support = structure.supports.get(node)
    if support and ("rot" in support.hold or "rot" in support.spring):
        return False
    return all(member.is_hinged_at(node) for member in structure.members.values() if node in member.ends)


_FORCES_AND_COUPLES = {"Fx": FORCE, "Fy": FORCE, "M": MOMENT, "Fz": FORCE, "Mx": MOMENT, "My": MOMENT}

LOAD_TYPES = [
    LoadType("member", _FORCES_AND_COUPLES, _read_point_load, required=("at",)),
    LoadType("member", dict.fromkeys(_DIRECTIONS, LINE_LOAD), _read_line_loads, optional=("from", "to", "per")),
    LoadType("member", {"dT": TEMPERATURE, "misfit": LENGTH}, _read_strains),
    LoadType("node", _FORCES_AND_COUPLES, _read_node_load),
]


def read_load(reader: Reader, field: Field, structure: Structure, axes: Mapping[str, Axis]) -> list[Load]:
    """Return the loads of one entry. There may be several: an entry with both qx and qy makes two."""
    fields = field.keyed(dict.fromkeys(["node", "member", *_keys_of(LOAD_TYPES)]))
    load_type = _type_of(field, fields)
    _refuse_other_keys(fields, load_type.allowed_keys())
    for key in load_type.required:
        if key not in fields:
            raise field.fault(Message("structures.missing_key", key=key))
    return load_type.read(LoadEntry(load_type, fields, reader, structure, axes))


def _type_of(field: Field, fields: Mapping[str, Field]) -> LoadType:
    """Return the entry's type. If it mixes the sizes of several, the last is taken, and refuses the other sizes."""
    if ("node" in fields) == ("member" in fields):
        raise field.fault(Message("structures.either", first="node", second="member"))
    on = "node" if "node" in fields else "member"
    candidates = [load_type for load_type in LOAD_TYPES if load_type.on == on]
    sizes: list[str] = []
    chosen = None
    for load_type in candidates:
        sizes += load_type.sizes
        if any(key in fields for key in load_type.sizes):
            chosen = load_type
    if chosen is None:
        _refuse_other_keys(fields, _keys_of(candidates))
        raise field.fault(Message("structures.load_needs_size", on=on, choices=", ".join(sizes)))
    return chosen


def _keys_of(load_types: Iterable[LoadType]) -> list[str]:
    """Return each key that any of these types takes, once."""
    keys: list[str] = []
    for load_type in load_types:
        keys += [key for key in load_type.allowed_keys() if key not in keys]
    return keys


def _refuse_other_keys(fields: Mapping[str, Field], allowed: Sequence[str]) -> None:
    for key, field in fields.items():
        if key not in allowed:
            raise field.fault(Message("structures.not_in_this_load", key=key, choices=", ".join(allowed)))
