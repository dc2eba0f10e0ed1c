"""A section that is drawn beside a structure is its members' own, so their stiffness must come from it."""

from __future__ import annotations

import json
from collections.abc import Iterator
from math import isclose
from typing import Any

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.templates.section_units import with_section_units
from grader.messages import Message
from grader.notation.dimension import SECOND_MOMENT
from grader.structures import Field
from grader.structures.member_sections import GIVEN_BY_SECTION, section_field
from grader.structures.reader import Reader
from grader.structures.section_shapes import read_section

DEFAULTS = ("structure", "defaults")
_ROUNDING = 0.01  # A catalogue's I may be typed to three figures.


def as_members_write_it(draft: Draft) -> Any:
    """Return the section beside the structure, if any. Each size has its unit, since a member's are the structure's."""
    if draft.frame is None or draft.section is None or draft.get("cross_section", "section") is None:
        return None
    beside = {key: value for key in ("section", "units") if (value := draft.get("cross_section", key))}
    parts, _ = with_section_units(draft.structure, {"cross_section": Field(beside)}, draft.sample)
    return json.loads(json.dumps(parts["cross_section"].value["section"]))


def holders_of(draft: Draft, section: Any) -> list[Path]:
    """Return the entries that have this section: the defaults, or members."""
    paths = [DEFAULTS, *(("structure", "members", name) for name in draft.get("structure", "members") or ())]
    return [path for path in paths if section is not None and draft.get(*path, "section") == section]


def with_section_at(draft: Draft, path: Path, section: Any) -> Draft:
    """Give a member or the defaults a section, in place of the figures that it gives."""
    written = draft.get(*path) or {}
    entry = {"nodes": written} if isinstance(written, list) else written
    kept = {key: value for key, value in entry.items() if key not in GIVEN_BY_SECTION}
    return draft.with_entry(path, kept | {"section": section})


def given_to_members(draft: Draft) -> Draft:
    """Give the drawn section to the beams that have no stiffness, or in a truss to the bars."""
    model, section = draft.frame, as_members_write_it(draft)
    if model is None or section is None:
        return draft
    elastic = {name: member for name, member in model.stated.members.items() if not member.rigid}
    concerned = [name for name, member in elastic.items() if not member.bar] or list(elastic)
    bare = {each.member for each in model.missing_stiffnesses if each.unknown not in ("E", "G")}
    lacking = [name for name in concerned if name in bare]
    paths = [DEFAULTS] if lacking and len(lacking) == len(elastic) else [_path(draft, name) for name in lacking]
    for path in paths:
        draft = with_section_at(draft, path, section)
    return draft


def _path(draft: Draft, member: str) -> Path:
    return draft.editable_path_of(Subject("member", member))


def section_notices(before: Draft, after: Draft) -> Iterator[Message]:
    """Yield that the members have taken the drawn section, or that none of them has its second moment."""
    if holders_of(after, as_members_write_it(after)):
        if before.get(*DEFAULTS, "I") and not after.get(*DEFAULTS, "I"):
            yield Message("section_editor.replaces_I")
        elif before.section and not holders_of(before, as_members_write_it(before)):
            yield Message("section_editor.given_to_members")
    elif _is_contradicted(after) and not _is_contradicted(before):
        yield Message("section_editor.not_the_members")


def _is_contradicted(draft: Draft) -> bool:
    if draft.frame is None or draft.section is None:
        return False
    drawn, stated = float(draft.section.section.Iz), list(_second_moments(draft))
    return bool(stated) and not any(isclose(each, drawn, rel_tol=_ROUNDING) for each in stated)


def _second_moments(draft: Draft) -> Iterator[float]:
    """Yield each I that the members are given, as a figure or by a section."""
    model = draft.frame
    assert model is not None
    for entry in (model.fields.get("defaults"), *model.fields["members"].named().values()):
        if entry is None or not isinstance(entry.value, dict):
            continue
        if section := section_field(entry, None):
            yield float(read_section(Reader(model.scope), section).Iz)
        elif "I" in entry.value:
            yield float(model.scope.number(entry.named()["I"], SECOND_MOMENT))
