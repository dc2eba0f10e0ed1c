"""The form of a load: its size and direction, its place, and each of its components."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.load_sizes import sizes_in
from grader.exercises.editing.core.step import Refusal, blamed_on
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing.entries import PLACES, Entry, load_entry, without_blanks
from grader.exercises.editing.drawing.forms import Boxes, Control, Edit, Form, Group
from grader.exercises.editing.drawing.strains import apply_to_strain, is_strain, strain_groups
from grader.exercises.editing.drawing.values import number_of, plain, sum_of, varies
from grader.messages import Message
from grader.notation import Dimension
from grader.notation.dimension import FORCE, LENGTH
from grader.structures.loads import LOAD_TYPES, LoadType


class Way(NamedTuple):
    """A load acts this way if its only size is under `key`, with this sign. A force also has its angle from x."""

    key: str
    sign: int
    angle: int | None = None


_WAYS = (
    {"down": Way("Fy", -1, -90), "up": Way("Fy", 1, 90), "right": Way("Fx", 1, 0), "left": Way("Fx", -1, 180)},
    {"counterclockwise": Way("M", 1), "clockwise": Way("M", -1)},
    {"about_x": Way("Mx", 1), "against_x": Way("Mx", -1)},
    {
        "down": Way("qy", -1),
        "up": Way("qy", 1),
        "right": Way("qx", 1),
        "left": Way("qx", -1),
        "against_normal": Way("qn", -1),
        "along_normal": Way("qn", 1),
    },
)
_FORCE_WAYS = _WAYS[0]
_INCLINED = "inclined"
_SHAPES = ("straight", "parabola")
_OUT_OF_PLANE = ("Fz", "Mx", "My", "qz")
_TIMES_COSINE = re.compile(r"(?P<size>.+)\*cos\((?P<angle>.+)\)")


class _Sized(NamedTuple):
    """A load as a size and a direction. One that varies has an `end` size too, and a parabola a `middle` one."""

    ways: dict[str, Way]
    way: str
    size: Any
    end: Any = None
    angle: Any = None
    middle: Any = None


def _type_of(load: Entry) -> LoadType:
    return next(each for each in LOAD_TYPES if each.on in load and not load.keys().isdisjoint(each.sizes))


def _sized(draft: Draft, load: Entry) -> _Sized | None:
    """Return None for a load that only its components can describe."""
    dimensions = _type_of(load).sizes
    keys = [key for key in dimensions if key in load]
    if keys == ["Fx", "Fy"]:
        return _inclined(draft, load)
    ways = next((ways for ways in _WAYS if any([way.key] == keys for way in ways.values())), None)
    if ways is None:
        return None
    sizes = sizes_in(load[keys[0]])
    if not sizes:
        return None
    peak = max((number_of(draft, size, dimensions[keys[0]]) for size in sizes), key=abs)
    sign = 1 if peak > 0 else -1
    way = next(name for name, way in ways.items() if way[:2] == (keys[0], sign))
    size, *others = (_signed(draft, size, sign) for size in sizes)
    end, middle, *_ = [*reversed(others), None, None]
    return _Sized(ways, way, size, end, ways[way].angle, middle)


def _inclined(draft: Draft, load: Entry) -> _Sized | None:
    found = _TIMES_COSINE.fullmatch(str(load["Fx"]))
    if found and load["Fy"] == f"{found['size']}*sin({found['angle']})":
        return _Sized(_FORCE_WAYS, _INCLINED, found["size"], angle=found["angle"])
    if varies(draft, load["Fx"]) or varies(draft, load["Fy"]):
        return None
    x, y = (number_of(draft, load[key], FORCE) for key in ("Fx", "Fy"))
    return _Sized(_FORCE_WAYS, _INCLINED, f"{math.hypot(x, y):.7g}", angle=f"{math.degrees(math.atan2(y, x)):.7g}")


def _signed(draft: Draft, written: Any, sign: int) -> str:
    return str(written) if sign > 0 else str(sum_of(draft, written) * -1)


def _dimension(load: Entry, sized: _Sized) -> Dimension:
    return _type_of(load).sizes[next(iter(sized.ways.values())).key]


def _component_keys(load: Entry) -> list[str]:
    keys = [key for key in _type_of(load).sizes if key in load or key not in _OUT_OF_PLANE]
    return [key for key in keys if not isinstance(load.get(key), list | Mapping)]


def _groups(boxes: Boxes, index: str) -> list[Group]:
    load = load_entry(boxes.draft, Subject("load", index))
    if is_strain(load):
        return strain_groups(boxes, load)
    load_type, sized = _type_of(load), _sized(boxes.draft, load)
    groups = [_size_group(boxes, load, sized)] if sized else []
    if "member" in load:
        assert boxes.draft.frame is not None
        start = boxes.draft.frame.stated.members[load["member"]].start
        keys = [key for key in PLACES if key in load_type.allowed_keys()]
        places = [boxes.quantity(key, Message(f"draw.place_{key}"), load.get(key), LENGTH) for key in keys]
        if "qx" in load or "qy" in load:
            places.append(Control("per", Message("draw.per_projection"), load.get("per") == "projection"))
        groups.append(Group("place", places, hint=Message("draw.measured_from", member=load["member"], node=start)))
    components = [boxes.quantity(key, key, load.get(key), load_type.sizes[key]) for key in _component_keys(load)]
    fold, hint = Message("draw.components"), Message("draw.components_hint")
    return [*groups, Group("components", components, fold, hint, is_open=sized is None)]


def _size_group(boxes: Boxes, load: Entry, sized: _Sized) -> Group:
    dimension = _dimension(load, sized)
    ways = [*sized.ways, *([_INCLINED] if sized.ways is _FORCE_WAYS else [])]
    controls = [boxes.quantity("size", Message("draw.size"), sized.size, dimension)]
    if "to" in _type_of(load).optional:
        if sized.middle is not None:
            controls = [
                boxes.quantity("size", Message("laws.start_size"), sized.size, dimension),
                boxes.quantity("middle", Message("laws.middle_size"), sized.middle, dimension),
            ]
        end_label = Message("draw.end_size") if sized.middle is None else Message("laws.end_size")
        controls.append(boxes.quantity("end", end_label, sized.end, dimension))
        shapes = [(shape, Message(f"laws.shape_{shape}")) for shape in _SHAPES]
        controls.append(Control("shape", Message("laws.shape"), _SHAPES[sized.middle is not None], options=shapes))
    options = [(way, Message(f"draw.way_{way}")) for way in ways]
    controls.append(Control("way", Message("draw.direction"), sized.way, options=options))
    if sized.ways is _FORCE_WAYS:
        return Group("size", [*controls, boxes.angle("angle", sized.angle)], hint=Message("draw.angle_hint"))
    return Group("size", controls)


def _apply(edit: Edit, index: str) -> None:
    subject = Subject("load", index)
    load = load_entry(edit.draft, subject)
    if is_strain(load):
        apply_to_strain(edit, subject)
        return
    dimensions, sized = _type_of(load).sizes, _sized(edit.draft, load)
    for key in _component_keys(load):
        load[key] = edit.optional(key, load.get(key), dimensions[key])
    if all(load.get(key) is None for key in dimensions):
        raise Refusal(next(iter(edit.typed)), Message("draw.needs_value"))
    load = without_blanks(load)
    if sized and not edit.typed.keys().isdisjoint(("size", "middle", "end", "shape", "way", "angle")):
        sizes = _new_sizes(edit, sized, _dimension(load, sized))
        # The sizes stay after the place and before the rest, as an author writes them.
        place = {key: value for key, value in load.items() if key in ("node", "member", *PLACES)}
        load = place | sizes | {key: value for key, value in load.items() if key not in dimensions}
    for key in PLACES:
        read = edit.quantity if key == "at" else edit.optional
        load[key] = read(key, load.get(key), LENGTH)
    if "per" in edit.typed or "qn" in load:
        load["per"] = "projection" if edit.typed.get("per") else None
    edit.draft = edit.draft.with_entry(edit.draft.editable_path_of(subject), without_blanks(load))


def _new_sizes(edit: Edit, sized: _Sized, dimension: Dimension) -> Entry:
    size, end = edit.quantity("size", sized.size, dimension), edit.optional("end", sized.end, dimension)
    name, angle = edit.typed.get("way", sized.way), sized.angle
    if edit.typed.get("way") == _INCLINED:
        angle = plain(float(angle) + 30)
    if edit.typed.get("angle"):
        name, angle = _INCLINED, edit.angle("angle", str(angle))
    if name == _INCLINED:
        with blamed_on("angle"):
            return _components(edit.draft, size, str(angle))
    way = sized.ways[name]
    if "shape" in edit.typed or sized.middle is not None:
        middle = edit.quantity("middle", sized.middle, dimension)
        sizes = [size, middle or size, size if end is None else end]
        return {way.key: _reshaped(edit, sizes, way.sign, dimension)}
    first = _signed(edit.draft, size, way.sign)
    return {way.key: first if end in (None, size) else [first, _signed(edit.draft, end, way.sign)]}


def _reshaped(edit: Edit, sizes: list[Any], sign: int, dimension: Dimension) -> Any:
    """Return a parabola through three sizes. A load that changes its shape keeps only its peak."""
    peak = max(sizes, key=lambda size: abs(number_of(edit.draft, size, dimension)))
    if edit.typed.get("shape") == "straight":
        return _signed(edit.draft, peak, sign)
    if "shape" in edit.typed:
        sizes = ["0", peak, "0"]
    return {"parabola": [_signed(edit.draft, size, sign) for size in sizes]}


def _components(draft: Draft, size: Any, angle: str) -> Entry:
    radians = float(draft.scope.radians(draft.scope.parse(angle)))
    if not varies(draft, angle):
        for way in _FORCE_WAYS.values():
            if math.isclose(math.cos(radians - math.radians(way.angle or 0)), 1, abs_tol=1e-14):
                return {way.key: _signed(draft, size, way.sign)}
        if not varies(draft, size):
            number = number_of(draft, size, FORCE)
            return {"Fx": plain(number * math.cos(radians)), "Fy": plain(number * math.sin(radians))}
    factor = size if re.fullmatch(r"[\w.*]+|\([^()]*\)", str(size)) else f"({size})"
    return {"Fx": f"{factor}*cos({angle})", "Fy": f"{factor}*sin({angle})"}


LOAD = Form(_groups, _apply)
