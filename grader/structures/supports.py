"""Reads supports."""

from __future__ import annotations

from collections.abc import Mapping

from grader.mechanics import FIXED, PIN, ROLLER, Point, Support
from grader.mechanics.arithmetic import direction
from grader.messages import Message
from grader.notation.dimension import LENGTH, LINE_LOAD, MOMENT
from grader.structures.fields import Field, items_under
from grader.structures.reader import Reader

DIRECTIONS = ("x", "y", "rot", "z", "rotx", "roty")
_OUT_OF_PLANE = frozenset({"z", "rotx", "roty"})
NAMED_SUPPORTS = {
    "pin": PIN,
    "roller": ROLLER,
    "fixed": FIXED,
    "pinned": PIN,
    "clamped": FIXED,
    "articulation": PIN,
    "rotule": PIN,
    "appui simple": ROLLER,
    "encastrement": FIXED,
}


def read_support(reader: Reader, field: Field) -> Support:
    """Read a support, given by its name or in full."""
    if not isinstance(field.value, Mapping):
        return NAMED_SUPPORTS[field.word(NAMED_SUPPORTS)]
    fields = field.keyed(("hold", "angle", "spring", "move"))
    hold = {way.word(DIRECTIONS) for way in items_under(fields, "hold")}
    spring_fields = fields["spring"].keyed(DIRECTIONS) if "spring" in fields else {}
    move_fields = fields["move"].keyed(DIRECTIONS) if "move" in fields else {}
    if _OUT_OF_PLANE.isdisjoint([*hold, *spring_fields]):
        hold |= _held_out_of_plane(hold)
    for way, entry in spring_fields.items():
        if way in hold:
            raise entry.fault(Message("structures.spring_on_held", way=way))
    for way, entry in move_fields.items():
        if way not in hold:
            raise entry.fault(Message("structures.move_on_free", way=way))
    axis = _read_axis(reader, fields["angle"]) if "angle" in fields else (1, 0)
    springs = {}
    for way, entry in spring_fields.items():
        springs[way] = reader.positive(entry, MOMENT if way.startswith("rot") else LINE_LOAD)
    moves = {}
    for way, entry in move_fields.items():
        moves[way] = reader.rotation(entry) if way.startswith("rot") else reader.number(entry, LENGTH)
    return Support(frozenset(hold), axis, springs, moves)


def _held_out_of_plane(hold: set[str]) -> frozenset[str]:
    """Return what a support holds out of the plane by default: the same as the named support that it is most like."""
    if hold == {"x", "y", "rot"}:
        return _OUT_OF_PLANE
    if "x" in hold or "y" in hold:
        return frozenset({"z"})
    return frozenset()


def _read_axis(reader: Reader, field: Field) -> Point:
    try:
        return direction(reader.angle(field))
    except ValueError:
        raise field.fault(Message("structures.undefined")) from None
