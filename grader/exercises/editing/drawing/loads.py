"""The tools that place loads and move them."""

from __future__ import annotations

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Request
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing.entries import LOADS, PLACES, Entry, load_entry, placed
from grader.exercises.editing.drawing.layout import Layout, OnMember
from grader.exercises.editing.drawing.pointing import point_in
from grader.exercises.editing.drawing.values import number_of, plain, varies, with_number
from grader.exercises.rendering.shaft_figure import drawn_shaft
from grader.figures.canvas.geometry import dot
from grader.messages import GraderError, Message
from grader.notation import Dimension
from grader.notation.dimension import FORCE, LENGTH, LINE_LOAD, MOMENT
from grader.structures import Units

_USUAL_SIZES = {FORCE: 10, MOMENT: 10, LINE_LOAD: 5}  # These are in kilonewtons and metres.


def _usual_size(draft: Draft, dimension: Dimension) -> float:
    return float(_USUAL_SIZES[dimension] * Units().size(dimension) / draft.scope.units.size(dimension))


def add_force(draft: Draft, request: Request) -> Change:
    """A force acts downward, or sideways on a column. A second one at the same place takes the other direction."""
    layout = Layout(draft)
    place = _place(layout, point_in(draft, request))
    beams = layout.beams_at(place["node"]) if "node" in place else [place["member"]]
    is_sideways = any(map(layout.is_upright, beams))
    here = [load for load in draft.items(*LOADS) if all(load.get(key) == place[key] for key in place)]
    if any(("Fx" if is_sideways else "Fy") in load for load in here):
        is_sideways = not is_sideways
    size = _usual_size(draft, FORCE)
    sizes = {"Fx": plain(size)} if is_sideways else {"Fy": plain(-size)}
    return with_loads_added(draft, [place | sizes], "draw.force_added", _in_words(layout, place))


def add_couple(draft: Draft, request: Request) -> Change:
    layout = Layout(draft)
    place = _place(layout, point_in(draft, request))
    load = place | {"M": plain(_usual_size(draft, MOMENT))}
    return with_loads_added(draft, [load], "draw.couple_added", _in_words(layout, place))


def add_torque(draft: Draft, request: Request) -> Change:
    """A torque turns about x. The first one gives a shaft the section and the modulus that it will need."""
    layout = Layout(draft)
    place = _place(layout, point_in(draft, request))
    load = place | {"Mx": plain(_usual_size(draft, MOMENT) / 10)}
    change = with_loads_added(draft, [load], "torsion.torque_added", _in_words(layout, place))
    if change.draft.solved is None or drawn_shaft(change.draft.solved) is None:
        raise GraderError(Message("torsion.draw_a_shaft"))
    draft, note = _as_steel_shaft(change.draft)
    return Change(
        draft, change.selected, Message("draw.and_then", first=change.said, second=note) if note else change.said
    )


def _as_steel_shaft(draft: Draft) -> tuple[Draft, Message | None]:
    """Give a shaft G, and a solid section if it has no stiffness yet. The words tell the teacher of it."""
    defaults = dict(draft.get("structure", "defaults") or {})
    entries = [defaults, *(draft.get("structure", "members") or {}).values()]
    keys = {key.lower() for entry in entries if isinstance(entry, dict) for key in entry}
    if keys & {"g", "gj"}:
        return draft, None
    G, diameter = ("80 GPa", "50 mm") if draft.scope.units.is_metric else ("11200 ksi", "2 in")
    added: Entry = {"G": G}
    note = Message("torsion.given_modulus", G=G)
    if keys <= {"nodes", "type", "hinges", "e"}:
        added["section"] = {"circle": {"d": diameter}}
        note = Message("torsion.made_of_steel", G=G, diameter=diameter)
    return draft.with_entry(("structure", "defaults"), defaults | added), note


def add_distributed(draft: Draft, request: Request) -> Change:
    """Load the whole member that is pressed, or the stretch of each beam that a drag from (x0, y0) has covered."""
    layout, point = Layout(draft), point_in(draft, request)
    pressed = layout.member_at(point)
    if pressed is None:
        raise GraderError(Message("draw.press_the_structure"))
    stretches = _stretches(layout, point_in(draft, request, "x0", "y0"), point) if "x0" in request.values else []
    size = _usual_size(draft, LINE_LOAD)
    loads = [
        place | ({"qx": plain(size)} if layout.is_upright(place["member"]) else {"qy": plain(-size)})
        for place in stretches or [{"member": pressed.member}]
    ]
    where = Message("draw.on_members", names=[load["member"] for load in loads])
    return with_loads_added(draft, loads, "draw.distributed_added", where)


def _stretches(layout: Layout, start: complex, end: complex) -> list[Entry]:
    if abs(end - start) <= layout.tolerance:
        return []
    found = []
    for name in layout.members:
        offsets = [abs(((point - start) / (end - start)).imag) * abs(end - start) for point in layout.ends(name)]
        low, high = sorted(layout.projected(point, name).s for point in (start, end))
        if max(offsets) <= 10 * layout.tolerance and high - low > layout.tolerance:
            found.append(_stretch(layout, name, low, high))
    return found


def _stretch(layout: Layout, member: str, low: float, high: float) -> Entry:
    place = {"member": member}
    if low > layout.tolerance:
        place["from"] = layout.distance(OnMember(member, low))
    if high < layout.length(member) - layout.tolerance:
        place["to"] = layout.distance(OnMember(member, high))
    return place


def _place(layout: Layout, point: complex) -> Entry:
    on_member = layout.member_at(point)
    if on_member is None:
        raise GraderError(Message("draw.press_the_structure"))
    if node := layout.node_at(point):
        return {"node": node}
    return {"member": on_member.member, "at": layout.distance(on_member)}


def _in_words(layout: Layout, place: Entry) -> Message:
    if "node" in place:
        return Message("draw.at_node", name=place["node"])
    s, start = number_of(layout.draft, place["at"], LENGTH), layout.members[place["member"]].start
    return Message("draw.on_member", name=place["member"], s=s, unit=layout.draft.scope.units.length, node=start)


def with_loads_added(draft: Draft, loads: list[Entry], code: str, where: Message) -> Change:
    for load in loads:
        draft = draft.with_item(LOADS, load)
    last = (*LOADS, len(draft.items(*LOADS)) - 1)
    drawn = (Subject("load", str(index)) for index in range(len(draft.structure.value["loads"])))
    return Change(draft, next(each for each in drawn if draft.path_of(each) == last), Message(code, where=where))


def move_load(layout: Layout, subject: Subject, point: complex | None, shift: complex) -> Change:
    """Move a load to the place on the structure that is nearest to a point, or else by a shift."""
    draft, load = layout.draft, load_entry(layout.draft, subject)
    if "node" in load:
        place = _place_near(layout, layout.nodes[load["node"]] + shift if point is None else point)
    elif "at" in load:
        was = layout.point_of(OnMember(load["member"], number_of(draft, load["at"], LENGTH)))
        place = _place_near(layout, was + shift if point is None else point)
    else:
        place = _moved_stretch(layout, load, point, shift)
    where = Message("draw.on_members", names=[place["member"]]) if _is_stretch(place) else _in_words(layout, place)
    said = Message("draw.load_moved", where=where)
    for key in PLACES:
        if key not in load or not varies(draft, load[key]) or _is_a_share(layout, load, key):
            continue
        if key in place and place["member"] == load["member"]:
            number = number_of(layout.draft, place[key], LENGTH)
            draft, place[key], note = with_number(draft, load[key], number, LENGTH)
        else:
            note = Message("draw.no_longer_varies", formula=str(load[key]))
        said = Message("draw.and_then", first=said, second=note) if note else said
    return Change(draft.with_entry(draft.editable_path_of(subject), placed(load, place)), subject, said)


def _is_stretch(place: Entry) -> bool:
    return "member" in place and "at" not in place


def _is_a_share(layout: Layout, load: Entry, key: str) -> bool:
    """Say whether a place only follows its member's length, and has no parameter of its own."""
    return bool(load[key] == layout.distance(OnMember(load["member"], number_of(layout.draft, load[key], LENGTH))))


def _place_near(layout: Layout, point: complex) -> Entry:
    """A bar takes no load between its ends, so the nearer of those is taken."""
    place = layout.nearest(point)
    if layout.members[place.member].bar:
        return _place(layout, min(layout.ends(place.member), key=lambda end: abs(end - point)))
    return _place(layout, layout.point_of(place))


def _moved_stretch(layout: Layout, load: Entry, point: complex | None, shift: complex) -> Entry:
    """A load slides along its member, or covers the whole of another one."""
    member, length = load["member"], layout.length(load["member"])
    if point is not None and (other := layout.nearest(point).member) != member:
        return {"member": other}
    low = number_of(layout.draft, load.get("from", 0), LENGTH)
    high = number_of(layout.draft, load["to"], LENGTH) if "to" in load else length
    slide = min(length - high, max(-low, dot(shift, layout.run(member)) / length))
    return _stretch(layout, member, low + slide, high + slide)
