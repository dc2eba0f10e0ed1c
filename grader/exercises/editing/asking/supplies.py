"""Adds to a draft what some questions need: stiffnesses, the path of a moving load, and marked sections."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import count
from math import floor, log10
from typing import Any, NamedTuple

from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.trial import Trial
from grader.exercises.editing.asking.written import Entry, as_entry
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.shared_section import given_to_members
from grader.exercises.editing.core.subjects import Subject
from grader.methods.axial.straight_bar import straight_bar
from grader.structures import Field, Scope
from grader.structures.members import FACTORS

_ROUND_SIZES = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
_STRAIN = 1 / 2000  # Bars are sized for about 100 MPa.
_SPANS_PER_RADIUS = 1 / 40  # Under a uniform load, this curvature gives a deflection of about L/400.
_SECTION_OF_LINE = re.compile(r"(?:influence\()?(?:V|M|uy)\((?P<member>\w+), (?P<at>(?:[^()]|\([^()]*\))+)\)")


class _Steel(NamedTuple):
    E: str
    G: str
    length: str  # Its sections are measured in this unit.
    usual: dict[str, float]  # A structure with no load gets these, and none gets less than a tenth.


_METRIC = _Steel("210 GPa", "81 GPa", "cm", {"I": 8000, "A": 20})
_IMPERIAL = _Steel("29000 ksi", "11200 ksi", "in", {"I": 200, "A": 3})


def with_areas(draft: Draft) -> Draft:
    """Give a bar or a column its drawn section. Between two walls it must stretch, so it needs some area."""
    if not Outline(draft).is_axial:
        return draft
    outline = Outline(given_to_members(draft))
    bar = straight_bar(outline.structure, outline.frame.loads)
    members = [outline.structure.members[name] for name in outline.beams]
    if bar is None or len(bar.held) < 2 or all(each.area or each.EA or each.rigid for each in members):
        return outline.draft
    steel = _steel(draft)
    return outline.draft.with_entry(("structure", "defaults", "A"), f"{steel.usual['A']} {steel.length}^2")


def _steel(draft: Draft) -> _Steel:
    return _IMPERIAL if draft.scope.units.length in ("ft", "in") else _METRIC


def with_stiffnesses_for(draft: Draft, questions: Sequence[Entry], solution: Any) -> Draft:
    """Add the stiffnesses that these questions need. A bar that only stretches is given no second moment."""

    def is_lacking(tried: Draft) -> bool:
        return any(outcome.needs_stiffness for outcome in Trial(tried, questions, solution).outcomes())

    if not is_lacking(draft):
        return draft
    if Outline(draft).is_axial and not is_lacking(unbent := with_stiffnesses(draft, can_bend=False)):
        return unbent
    return with_stiffnesses(draft)


def with_stiffnesses(draft: Draft, *, can_bend: bool = True) -> Draft:
    """Give each stiffness that is missing a value in steel.

    It is that of the drawn section, or else is sized so that the structure deflects as a real one does.
    """
    draft = given_to_members(draft)
    model = draft.frame
    if model is None or not model.missing_stiffnesses:
        return draft
    outline = Outline(draft)
    steel = _steel(draft)
    defaults = dict(draft.get("structure", "defaults") or {})
    given = as_entry(model.fields["defaults"].value) if "defaults" in model.fields else {}
    lacking: dict[str, list[str]] = {}
    for missing in model.missing_stiffnesses:
        modulus, of_section = FACTORS[missing.stiffness]
        if modulus.lower() not in given:
            defaults[modulus] = getattr(steel, modulus)
        if missing.unknown != modulus and (can_bend or missing.stiffness != "EI"):
            lacking.setdefault(of_section, []).append(missing.member)
    for key, members in lacking.items():
        size = _section_size(outline, key, steel)
        if len(members) == len(outline.structure.members):
            defaults[key] = size
            continue
        for member in members:
            path = draft.editable_path_of(Subject("member", member))
            written = draft.get(*path)
            draft = draft.with_entry(
                path, {**({"nodes": written} if isinstance(written, list) else written), key: size}
            )
    return draft.with_entry(("structure", "defaults"), defaults)


def _section_size(outline: Outline, key: str, steel: _Steel) -> str:
    """Return a round I for the beams, or a round A for the bars."""
    plain = Scope(outline.draft.scope.units)
    unit = f"{steel.length}^{4 if key == 'I' else 2}"
    modulus, unit_size = (float(plain.read(Field(text)).number) for text in (steel.E, f"1 {unit}"))
    if key == "A":
        stiffness = max(abs(outline.value(f"N({bar})")) for bar in outline.bars) / _STRAIN
    else:
        extent = max(abs(first - second) for first in outline.points.values() for second in outline.points.values())
        span = extent / max(1, len(outline.structure.supports) - 1)
        stiffness = outline.value("max(abs(M()))") * span / _SPANS_PER_RADIUS
    # The forces of a settlement or a strain grow with the stiffness, so they cannot size it.
    is_sized = stiffness > 0 and outline.has_forces and not (outline.degree and outline.strains)
    needed = max(stiffness / modulus / unit_size, steel.usual[key] / 10) if is_sized else steel.usual[key]
    decade = 10.0 ** floor(log10(needed))
    return f"{next(size for size in _ROUND_SIZES if size * decade >= needed) * decade:.10g} {unit}"


def with_path(draft: Draft) -> Draft:
    """Let a moving load cross the whole beam or chord, unless the draft has a path."""
    if draft.frame is None or draft.frame.frame.convoy or not (path := Outline(draft).path):
        return draft
    return draft.with_entry(("structure", "convoy"), {"path": path})


def is_about_a_line(question: Entry) -> bool:
    return "influence" in question or str(question.get("ask")).startswith("influence(")


def with_lines_prepared(draft: Draft, questions: Iterable[Entry]) -> Draft:
    """Give influence lines their path, and mark their sections on the figure, where the student draws from them."""
    for question in filter(is_about_a_line, questions):
        draft = with_path(draft)
        if found := _SECTION_OF_LINE.match(question.get("influence") or question["ask"]):
            draft = _with_section(draft, found["member"], found["at"])
    return draft


def _with_section(draft: Draft, member: str, at: str) -> Draft:
    marked = [as_entry(item) for item in draft.items("figure", "sections")]
    if at in ("0", f"length({member})") or any((each.get("member"), each.get("at")) == (member, at) for each in marked):
        return draft
    taken = {*Outline(draft).points, *(str(each.get("label")) for each in marked)}
    label = next(name for primes in count() if (name := "S" + "′" * primes) not in taken)
    return draft.with_item(("figure", "sections"), {"member": member, "at": at, "label": label})
