"""The sizes that can vary apart from a structure's lengths: loads, stiffnesses, and a section's sizes and actions."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.load_sizes import is_polynomial
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.varying.places import PLACE_KEYS, texts_under
from grader.exercises.editing.varying.ranges import size_of
from grader.exercises.editing.varying.shapes import axis_of, ratio, simple_ratio
from grader.figures.floats.structure import FloatStructure
from grader.messages import GraderError, Message
from grader.notation import Dimension, Unit
from grader.notation.dimension import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, TEMPERATURE
from grader.notation.walk import nodes, symbols_in
from grader.structures import Field, FrameModel, Scope
from grader.structures.fields import items_under
from grader.structures.loads import LOAD_TYPES
from grader.structures.members import PROPERTY_KEYS
from grader.structures.scope import Queries

_LOAD_KEYS = {key.lower(): dimension for each in LOAD_TYPES for key, dimension in each.sizes.items()}
# A load of each dimension has a word, and the letters that the subject gives it.
_LOADS: dict[Dimension, tuple[str, Sequence[str]]] = {
    FORCE: ("force", ("P", "F")),
    LINE_LOAD: ("line_load", ("q",)),
    MOMENT: ("couple", ("M0",)),
}
_LOADS |= {TEMPERATURE: ("temperature", ("DeltaT", "T")), LENGTH: ("misfit", ("d", "d0"))}
_TORQUE = ("couple", ("T",))
_OTHER_LOAD = ("size", ("k",))
_SECTION_SIZES = ("b", "h", "d", "t", "r")
_ACTIONS = {"N": FORCE, "My": MOMENT, "Mz": MOMENT, "Vy": FORCE}


class Component(NamedTuple):
    path: Path
    value: float  # It has its sign, and is in the unit of its amount.
    letters: frozenset[str]
    unit: str


class Amount(NamedTuple):
    """One size, written in one entry or, like an inclined force, in several."""

    subject: Subject
    label: Message
    habits: Sequence[str]
    components: Sequence[Component]
    value: float
    load: Subject | None = None
    is_proposed: bool = True

    @property
    def unit(self) -> str:
        return self.components[0].unit

    @property
    def letters(self) -> list[str]:
        return sorted({letter for component in self.components for letter in component.letters})

    def entries(self, size: Linear) -> dict[Path, str]:
        """Return its components, in their drawn directions, for another size."""
        if all(_is_short(each.value / self.value) for each in self.components):
            return {each.path: str(size * ratio(each.value, self.value)) for each in self.components}
        first, second = self.components
        shares = _shares(abs(first.value), abs(second.value), size)
        return {each.path: "-" * (each.value < 0) + share for each, share in zip(self.components, shares, strict=True)}


def _is_short(share: float) -> bool:
    return math.isclose(round(share, 2), share, abs_tol=1e-9)


def _shares(across: float, up: float, size: Linear) -> tuple[str, str]:
    """Return the sizes of an inclined force's components, by its angle if that is whole, and otherwise by its slope."""
    degrees = math.degrees(math.atan2(up, across))
    is_whole, slope = abs(degrees - round(degrees)) < 0.005, simple_ratio(up, across)
    if is_whole or slope is None:
        angle = f"{round(degrees) if is_whole else degrees:.8g}"
        return f"{size}*cos({angle} deg)", f"{size}*sin({angle} deg)"
    root = f"sqrt({slope.numerator**2 + slope.denominator**2})"
    return f"{size * slope.denominator}/{root}", f"{size * slope.numerator}/{root}"


def amounts_of(draft: Draft) -> list[Amount]:
    found: list[Amount] = []
    if draft.frame is not None:
        for rank in range(len(items_under(draft.frame.fields, "loads"))):
            load = Subject("load", str(rank))
            if path := draft.path_of(load):
                found += [*_of_load(draft, load, path), *_places_on_slope(draft, draft.frame, load, path)]
        found += [*_stiffnesses(draft), *_of_members_sections(draft)]
    if draft.section is not None:
        found += _of_section(draft, draft.section.scope)
    if draft.plane_stress is not None:
        found += _of_stress(draft)
    return found


def load_label(draft: Draft, load: Subject, word: str = "load") -> Message:
    assert draft.frame is not None
    entry = {
        key.lower(): value for key, value in items_under(draft.frame.fields, "loads")[int(load.name)].value.items()
    }
    on = "node" if "node" in entry else "member"
    return Message(f"vary.on_{on}", what=Message(f"vary.{word}"), name=entry[on], number=int(load.name) + 1)


def _of_load(draft: Draft, load: Subject, path: Path) -> Iterator[Amount]:
    sizes: dict[tuple[Dimension, Any], list[Component]] = {}
    for key, written in draft.get(*path).items():
        if (dimension := _LOAD_KEYS.get(key.lower())) and not is_polynomial(written):
            for inner, text in texts_under((*path, key), written):
                if component := _component(inner, text, dimension, draft.scope):
                    # The two components of a force in the plane are one size, and so are equal ends of a line load.
                    group = "in plane" if key.lower() in ("fx", "fy") else (key, abs(component.value))
                    sizes.setdefault((dimension, group), []).append(component)
    for rank, ((dimension, group), components) in enumerate(sizes.items()):
        word, habits = _TORQUE if group[0] == "Mx" else _LOADS.get(dimension, _OTHER_LOAD)
        if len({component.unit for component in components}) > 1:
            continue
        value = abs(components[0].value)
        if group == "in plane":
            value = math.hypot(*(component.value for component in components))
            rounded = float(f"{value:.3g}")  # Components that were rounded, such as 8.66 and 5, mean 10.
            value = rounded if len(components) > 1 and math.isclose(rounded, value, rel_tol=1e-4) else value
        subject = Subject("amount", f"{load.name}-{rank}")
        yield Amount(subject, load_label(draft, load, word), habits, components, value, load)


def _places_on_slope(draft: Draft, model: FrameModel, load: Subject, path: Path) -> Iterator[Amount]:
    """Yield a load's distances along a sloping member. On any other member they are part of a chain."""
    member = draft.get(*path, "member")
    if member not in model.stated.members or axis_of(FloatStructure(model.stated), member) is not None:
        return
    for key in PLACE_KEYS:
        if component := _component((*path, key), draft.get(*path).get(key), LENGTH, draft.scope, model.queries):
            subject, label = Subject("amount", f"{load.name}-{key}"), load_label(draft, load, f"place_{key}")
            yield Amount(subject, label, ("a", "b", "c", "d"), [component], component.value, load, is_proposed=False)


def _stiffnesses(draft: Draft) -> Iterator[Amount]:
    """Yield the stiffnesses that all members share. They belong to a material, so no range is proposed for them."""
    for key, dimension in PROPERTY_KEYS.items():
        written = (draft.get("structure", "defaults") or {}).get(key)
        if component := _component(("structure", "defaults", key), written, dimension, draft.scope):
            label, habits = Message("vary.stiffness", key=key), ("h_s" if key == "depth" else key, f"{key}0")
            yield Amount(Subject("amount", key), label, habits, [component], component.value, is_proposed=False)


def _of_members_sections(draft: Draft) -> Iterator[Amount]:
    """Yield the sizes of the section that all members share, and of each member's own."""
    members = draft.get("structure", "members") or {}
    holders: dict[str, Path] = {"": ("structure", "defaults")}
    holders |= {name: ("structure", "members", name) for name, entry in members.items() if isinstance(entry, dict)}
    for name, holder in holders.items():
        for path, text in texts_under((*holder, "section"), draft.get(*holder, "section")):
            is_size = len(path) == len(holder) + 3 and path[-1] in _SECTION_SIZES
            if is_size and (component := _component(path, text, LENGTH, draft.scope)):
                key = str(path[-1])
                label = Message("vary.of_section", key=f"{key} ({name})" if name else key)
                subject = Subject("amount", f"member-section-{name}-{key}")
                yield Amount(subject, label, (key, f"{key}0"), [component], component.value, is_proposed=False)


def _of_section(draft: Draft, scope: Scope) -> Iterator[Amount]:
    top = "cross_section" if draft.get("cross_section") else "structure"
    written: list[tuple[Path, Any, Dimension, Sequence[str]]] = []
    for path, text in texts_under((top, "section"), draft.get(top, "section")):
        if len(path) == 4 and path[-1] in _SECTION_SIZES:  # It is a size of a lone shape, and no corner or angle.
            written.append((path, text, LENGTH, (path[-1], f"{path[-1]}0")))
    for path, text in texts_under((top, "actions"), draft.get(top, "actions")):
        if dimension := _ACTIONS.get(str(path[-1])):
            written.append((path, text, dimension, _LOADS[dimension][1]))
    for path, text, dimension, habits in written:
        if component := _component(path, text, dimension, scope):
            subject, label = Subject("amount", f"section-{path[-1]}"), Message("vary.of_section", key=path[-1])
            yield Amount(subject, label, habits, [component], abs(component.value))


def _of_stress(draft: Draft) -> Iterator[Amount]:
    top: Path = ("stress",) if draft.get("stress") else ("structure", "stress")
    for path, text in texts_under(top, draft.get(*top)):
        if component := _component(path, text, STRESS, draft.scope):
            subject, label = Subject("amount", f"stress-{path[-1]}"), Message("stress_editor.entry", key=path[-1])
            yield Amount(subject, label, ("s1", "s2", "s3"), [component], abs(component.value))


def _component(
    path: Path, written: Any, dimension: Dimension, scope: Scope, queries: Queries | None = None
) -> Component | None:
    """Read a size in the unit that its author wrote. Return None for zero, or for what needs more than parameters."""
    try:
        tree = scope.parse(Field(written).text())
        number = float(scope.number(Field(written), dimension, queries))
    except GraderError:
        return None
    units = (node.text for node in nodes(tree) if isinstance(node, Unit) and node.dimension == dimension)
    unit = next(units, scope.units.text(dimension))
    if abs(number) < 1e-12:
        return None
    return Component(path, number / size_of(unit, scope), frozenset(symbols_in(tree)), unit)
