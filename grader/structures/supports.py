"""Reads supports."""

from __future__ import annotations

from collections.abc import Mapping

from grader.mechanics import FIXED, PIN, ROLLER, Support
from grader.mechanics.arithmetic import direction
from grader.messages import Message
from grader.notation.dimension import LENGTH, LINE_LOAD, MOMENT
from grader.structures.fields import Field
from grader.structures.reader import Reader

_DIRECTIONS = ("x", "y", "rot", "z", "rotx", "roty")
_NAMED = {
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
    if not isinstance(field.value, Mapping):
        return _NAMED[field.word(_NAMED)]
    fields = field.keyed(("hold", "angle", "spring", "move"))
    hold = {way.word(_DIRECTIONS) for way in fields["hold"].items()} if "hold" in fields else set()
    springs, moves = (fields[key].keyed(_DIRECTIONS) if key in fields else {} for key in ("spring", "move"))
    if not {"z", "rotx", "roty"} & {*hold, *springs}:
        # Out of the plane it then acts as the named support that it is most like.
        hold |= FIXED.hold if hold == {"x", "y", "rot"} else {"z"} if hold & {"x", "y"} else set()
    for way, entry in springs.items():
        if way in hold:
            raise entry.fault(Message("structures.spring_on_held", way=way))
    for way, entry in moves.items():
        if way not in hold:
            raise entry.fault(Message("structures.move_on_free", way=way))
    axis = (1, 0)
    if "angle" in fields:
        try:
            axis = direction(reader.angle(fields["angle"]))
        except ValueError:
            raise fields["angle"].fault(Message("structures.undefined")) from None
    return Support(
        frozenset(hold),
        axis,
        {way: reader.positive(k, MOMENT if way.startswith("rot") else LINE_LOAD) for way, k in springs.items()},
        {way: reader.rotation(d) if way.startswith("rot") else reader.number(d, LENGTH) for way, d in moves.items()},
    )
