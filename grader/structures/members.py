"""Reads members, and puts trial values in place of the stiffnesses that a file leaves out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from grader.mechanics import Exact, ImposedStrain, Load, Member, Num, Point, Ring, Section, Structure
from grader.messages import Message
from grader.notation.dimension import AREA, EXPANSION, FORCE, LENGTH, RIGIDITY, SECOND_MOMENT, STRESS
from grader.structures.fields import Field, items_under
from grader.structures.member_sections import centroid_height, read_member_section, with_section
from grader.structures.reader import Reader, name_in

STIFFNESS_KEYS = {
    **dict.fromkeys(("EI", "EIy", "GJ"), RIGIDITY),
    **dict.fromkeys(("EA", "GA"), FORCE),
    **dict.fromkeys(("E", "G"), STRESS),
    **dict.fromkeys(("I", "Iy", "J"), SECOND_MOMENT),
    **dict.fromkeys(("A", "As"), AREA),
}
"""The keys that give a member's stiffnesses, whole or as factors, with their dimensions."""

THERMAL_KEYS = {"alpha": EXPANSION, "depth": LENGTH}
"""The keys that a change of temperature needs on its member."""

THERMAL_SYMBOLS = {"alpha": "α", "depth": "h_s"}  # A plain h is the degree of indeterminacy.

PROPERTY_KEYS = STIFFNESS_KEYS | THERMAL_KEYS

# Each stiffness is a modulus times a property of the section.
FACTORS = {"EI": ("E", "I"), "EA": ("E", "A"), "GA": ("G", "As"), "GJ": ("G", "J"), "EIy": ("E", "Iy")}
IS_BAR = {"beam": False, "bar": True, "poutre": False, "barre": True}
_WORDS_FOR_RIGID = ("rigid", "rigide", "inf", ".inf", "infinite", "infinity", "infini", "infinie", "∞")


class MissingStiffness(NamedTuple):
    """A stiffness that the file leaves out. It is `known` times an `unknown`, which several members may share."""

    member: str
    stiffness: str
    unknown: str  # This is a key, such as "E" or "EI". It is followed by the member's name if no other shares it.
    known: Num = 1


def read_members(
    reader: Reader, fields: Mapping[str, Field], defaults: Field | None, nodes: Mapping[str, Point]
) -> tuple[dict[str, Member], list[MissingStiffness]]:
    """Return the members as they are written, and the stiffnesses that they need and leave out."""
    shared = defaults.keyed(("type", "rigid", "section", *PROPERTY_KEYS)) if defaults else {}
    default_properties = _read_properties(reader, shared)
    default_section = read_member_section(reader, shared)
    members: dict[str, Member] = {}
    missing: list[MissingStiffness] = []
    any_is_stated = False
    for name, field in fields.items():
        own = _own_fields(field)
        start, end = (name_in(node, nodes, "node") for node in own["nodes"].pair())
        kind = own.get("type") or shared.get("type")
        bar = kind is not None and IS_BAR[kind.word(IS_BAR)]
        hinges = tuple(name_in(node, (start, end), "node") for node in items_under(own, "hinges"))
        own_section = read_member_section(reader, own)
        has_G = "G" in own or "G" in shared
        own_properties = with_section(_read_properties(reader, own), own_section, has_shear_modulus=has_G)
        inherited = None if own_section else default_section
        shared_properties = with_section(default_properties, inherited, has_shear_modulus=has_G)
        if _is_rigid(own, shared):
            rigid = Member(start, end, bar=bar, hinges=hinges, rigid=True)
            members[name] = _with_thermal_properties(reader, rigid, shared, own, own_section or inherited)
            continue
        area = (shared_properties | own_properties).get("A")
        stated, left_out = _stiffnesses(name, own_properties, shared_properties, bar=bar)
        members[name] = with_stiffnesses(Member(start, end, bar=bar, hinges=hinges, area=area), stated)
        members[name] = _with_thermal_properties(reader, members[name], shared, own, own_section or inherited)
        if isinstance(section := own_section or inherited, Ring):
            members[name] = members[name]._replace(radii=(section.outer_radius, section.inner_radius))
        missing += left_out
        if own_properties or ("EA" in stated if bar else stated):
            any_is_stated = True
    if any_is_stated:
        # Nothing then says that the members left without a stiffness are alike.
        missing = [_as_own_unknown(each) for each in missing]
    return members, missing


def _own_fields(field: Field) -> dict[str, Field]:
    if isinstance(field.value, list):
        return {"nodes": field}
    return field.keyed(("nodes", "type", "hinges", "rigid", "section", *PROPERTY_KEYS), required=["nodes"])


def _is_rigid(own: Mapping[str, Field], shared: Mapping[str, Field]) -> bool:
    """Say whether a member is rigid. A stiffness of its own overrides `rigid` among the defaults."""
    stiffness = next((key for key in own if key in STIFFNESS_KEYS or key == "section"), None)
    if "rigid" not in own:
        return stiffness is None and "rigid" in shared and shared["rigid"].flag()
    if own["rigid"].flag() and stiffness is not None:
        raise own[stiffness].fault(Message("rigid.has_stiffness", key=stiffness))
    return own["rigid"].flag()


def _read_properties(reader: Reader, fields: Mapping[str, Field]) -> dict[str, Num]:
    for key, field in fields.items():
        word = field.value.strip() if isinstance(field.value, str) else ""
        if key in STIFFNESS_KEYS and word.lower() in _WORDS_FOR_RIGID and word not in reader.scope.names:
            raise field.fault(Message("rigid.as_stiffness", key=key))
    for stiffness, (_, of_section) in FACTORS.items():
        if stiffness in fields and of_section in fields:
            raise fields[of_section].fault(Message("structures.either", first=stiffness, second=of_section))
    return {key: reader.positive(field, STIFFNESS_KEYS[key]) for key, field in fields.items() if key in STIFFNESS_KEYS}


def _with_thermal_properties(
    reader: Reader, member: Member, shared: Mapping[str, Field], own: Mapping[str, Field], section: Section | None
) -> Member:
    """Return the member with its `alpha` and its `depth`, which a section gives unless one is stated beside it."""
    fields = {**shared, **own}
    if "section" in own and "depth" not in own:
        fields.pop("depth", None)
    if section is not None and "depth" not in fields:
        member = member._replace(depth=section.depth, centroid=centroid_height(section))
    if "alpha" in fields:  # Some materials shrink when they are warmed.
        member = member._replace(alpha=reader.number(fields["alpha"], EXPANSION))
    if "depth" in fields:
        member = member._replace(depth=reader.positive(fields["depth"], LENGTH))
    return member


def _stiffnesses(
    member: str, own: dict[str, Num], shared: dict[str, Num], *, bar: bool
) -> tuple[dict[str, Num], list[MissingStiffness]]:
    """Return the stiffnesses that a member's properties give, and those that it needs or gives only in part."""
    properties = shared | own
    needed = "EA" if bar else "EI"
    stated = {}
    missing = []
    for stiffness in ["EA", "EI", "EIy"] if bar else list(FACTORS):  # A bar bends only if it buckles.
        modulus, of_section = FACTORS[stiffness]
        # A member's own I overrides an EI among the defaults.
        if stiffness in properties and of_section not in own:
            stated[stiffness] = properties[stiffness]
        elif modulus in properties and of_section in properties:
            stated[stiffness] = properties[modulus] * properties[of_section]
        elif of_section in (own if bar and stiffness != needed else properties):
            missing.append(MissingStiffness(member, stiffness, modulus, properties[of_section]))
        elif stiffness == needed:
            missing.append(MissingStiffness(member, stiffness, stiffness))
    return stated, missing


def with_stiffnesses(member: Member, stiffnesses: Mapping[str, Any]) -> Member:
    """Return the member with these stiffnesses, which are given by name, such as "EI"."""
    return member._replace(**stiffnesses)


def _as_own_unknown(missing: MissingStiffness) -> MissingStiffness:
    """Give a whole stiffness an unknown of its own. A missing modulus stays shared."""
    if missing.unknown not in FACTORS:
        return missing
    return missing._replace(unknown=f"{missing.unknown} {missing.member}")


def with_trial_stiffnesses(
    structure: Structure, loads: Sequence[Load], missing: list[MissingStiffness], span: Num, trial: int
) -> Structure:
    """Return the structure with a value for each unknown. Trials 0 and 1 differ in every one of them.

    On floats they are sized to compete with what the file does state, so that a result that depends on them moves.
    """
    EI = 1.0 if isinstance(span, Exact) else _typical_rigidity(structure, loads, span)
    members = dict(structure.members)
    values: dict[str, Num] = {}
    for each in missing:
        if each.unknown not in values:
            if isinstance(span, Exact):
                size: Num = span.letters.number(1)
            elif each.stiffness in ("EA", "GA"):
                size = EI / span**2 / each.known
            else:
                size = EI / each.known
            # Each unknown changes by another factor, so that their ratios change too.
            count = len(values)
            values[each.unknown] = size * Fraction(count**2 + 17, 2 * count + 7) if trial else size
        stiffness = values[each.unknown] * each.known
        members[each.member] = with_stiffnesses(members[each.member], {each.stiffness: stiffness})
    return structure._replace(members=members)


def _typical_rigidity(structure: Structure, loads: Sequence[Load], span: float) -> float:
    """Return the least EI that would be as stiff as a stated member or spring, or deflect as much as is imposed."""
    force = max((load.typical_force(span, span) for load in loads), default=0.0) or 1.0
    rigidities = []
    for member in structure.members.values():
        if member.EI and not member.bar:
            rigidities.append(member.EI)
        if member.EA:
            rigidities.append(member.EA * span**2)
    for support in structure.supports.values():
        for way, stiffness in support.spring.items():
            rigidities.append(stiffness * span ** (1 if way.startswith("rot") else 3))
        for way, movement in support.move.items():
            if movement:
                rigidities.append(force * span ** (2 if way.startswith("rot") else 3) / abs(float(movement)))
    for load in loads:
        if isinstance(load, ImposedStrain) and (imposed := load.typical_movement(span)):
            rigidities.append(force * span**3 / imposed)
    return min(map(float, rigidities), default=1.0)
