"""The shapes of a structure and of a cross-section, in a file of their own or in a template."""

from __future__ import annotations

from grader.exercises.schema.shapes import (
    MEMBER,
    NODE,
    QUERY,
    TEXT,
    VALUE,
    Shape,
    Shapes,
    each_once,
    either,
    has,
    list_of,
    one_or_more,
    pair_of,
)
from grader.notation.dimension import LINE_LOAD
from grader.structures import Units
from grader.structures.cross_section import ACTIONS
from grader.structures.loads import FACES, LAWS, LOAD_TYPES
from grader.structures.members import IS_BAR, PROPERTY_KEYS
from grader.structures.plane_stress import COMPONENTS
from grader.structures.section_shapes import SECTOR_KEYS, SHAPE_SIZES
from grader.structures.supports import DIRECTIONS, NAMED_SUPPORTS

POINT = pair_of(VALUE)


def structure_entries(make: Shapes) -> dict[str, Shape]:
    """Return the shape of each entry that a structure file and a template's `structure` share."""
    member_type = make.removable(make.word(IS_BAR))
    shared = {"type": member_type, "rigid": make.removable(make.flag()), "section": make.removable(_section(make))}
    axle = make.mapping("axle", ("at", "load"), required=("at", "load"))
    return {
        "units": make.mapping("units", Units._fields, usual=TEXT),
        "nodes": make.named(make.removable(POINT), declares="node"),
        "members": make.named(make.removable(_member(make, member_type)), declares="member"),
        "defaults": make.mapping("defaults", (*shared, *PROPERTY_KEYS), shared, described_as="member"),
        "supports": make.named(make.removable(_support(make)), names="node"),
        "loads": one_or_more(_load(make)),
        "convoy": make.mapping("convoy", ("path", "axles"), {"path": list_of(NODE), "axles": one_or_more(axle)}),
        "redundants": one_or_more(QUERY),
        "stress": make.mapping("stress", COMPONENTS, usual=QUERY),
        "section": _section(make),
        "actions": make.mapping("actions", (*ACTIONS, "at"), {"at": make.removable(POINT)}, usual=QUERY),
    }


def _member(make: Shapes, member_type: Shape) -> Shape:
    shapes = {"nodes": pair_of(NODE), "type": member_type, "hinges": one_or_more(NODE)}
    shapes["rigid"] = make.removable(make.flag())
    shapes["section"] = make.removable(_section(make))
    required = () if make.varies else ("nodes",)  # A part may add a key to a member that is already there.
    return either(pair_of(NODE), make.mapping("member", (*shapes, *PROPERTY_KEYS), shapes, required=required))


def _support(make: Shapes) -> Shape:
    by_direction = make.removable(make.mapping("direction", DIRECTIONS))
    shapes = {
        "hold": make.removable(one_or_more(make.word(DIRECTIONS, "direction"))),
        "angle": VALUE,
        "spring": by_direction,
        "move": by_direction,
    }
    return either(make.word(NAMED_SUPPORTS), make.mapping("support", shapes, shapes))


def _load(make: Shapes) -> Shape:
    shapes = {"node": NODE, "member": MEMBER, "per": make.word(("length", "projection"))}
    shapes |= {"label": make.phrase(), "hide_value": make.flag()}
    law = make.mapping("law", LAWS, usual=list_of(VALUE))
    spread = either(VALUE, POINT, law)
    for load_type in LOAD_TYPES:
        shapes |= {key: spread for key, dimension in load_type.sizes.items() if dimension == LINE_LOAD}
    shapes["dT"] = either(VALUE, make.mapping("faces", FACES, required=FACES))
    keys_on = {
        on: each_once(load_type.allowed_keys() for load_type in LOAD_TYPES if load_type.on == on)
        for on in ("node", "member")
    }
    cases = [(has(on), keys) for on, keys in keys_on.items()]
    return make.mapping("load", each_once(keys_on.values()), shapes, cases=cases)


def _section(make: Shapes) -> Shape:
    shapes = {name: make.mapping(name, sizes) for name, sizes in SHAPE_SIZES.items()}
    shapes |= {"polygon": list_of(POINT), "holes": list_of(list_of(POINT))}
    shapes |= {"sector": make.mapping("sector", SECTOR_KEYS), "rolled": TEXT, "at": POINT}
    of_part = shapes | {"hole": make.flag(), "name": TEXT}
    shapes["parts"] = one_or_more(make.mapping("section_part", of_part, of_part, described_as="section"))
    return make.mapping("section", shapes, {key: make.removable(shape) for key, shape in shapes.items()})
