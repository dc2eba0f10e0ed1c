"""The proposals that check a member against buckling, or choose its section."""

from __future__ import annotations

from typing import Any

from grader.exercises.editing.asking import questions as ask
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.routes import Route, Stage
from grader.exercises.editing.asking.written import Entry, questions_of
from grader.exercises.editing.core.draft import Draft
from grader.messages import Message
from grader.methods.core.member_data import member_field
from grader.methods.selection.catalogue import rows_of
from grader.methods.selection.spans import handbook_span
from grader.notation.dimension import LENGTH, MOMENT

_ALLOWABLE_MPA = 160
_SPAN_OVER_DEFLECTION = {False: 300, True: 150}  # The key says whether the beam is a cantilever.
_LIGHTER, _HEAVIER = 2, 5  # The extract reaches so many sizes either side of the one that strength needs.


def is_column(outline: Outline) -> bool:
    """Say whether this is a straight member that is compressed, and not bent."""
    is_straight = outline.form == "beam" and outline.degree is not None
    return is_straight and outline.value("min(N())") < 0 and not outline.value("max(abs(M()))")


def is_loaded_column(outline: Outline) -> bool:
    """A bar that is only warmed may buckle too, but is usually set for its stresses."""
    return outline.has_forces and is_column(outline)


def can_buckle(outline: Outline) -> bool:
    if outline.degree != 0 or not outline.bars:
        return is_column(outline)
    return any(outline.structure.members[bar].EI and outline.value(f"N({bar})") < 0 for bar in outline.bars)


def euler(outline: Outline) -> Route:
    members = outline.structure.members
    if is_column(outline):
        yield Stage([_step("Lcr", "L_cr"), _step("Pcr", "P_cr")])
    else:
        struts = [bar for bar in outline.bars if members[bar].EI and outline.value(f"N({bar})") < 0]
        yield Stage([ask.bar_force(bar) for bar in struts], 2)
        yield Stage([{"id": "bar", "options": "bar"}] if len(struts) > 1 else [])
    if all(member.area for member in members.values()):
        yield Stage([_step("slenderness", "lambda"), _step("stress", "sigma_cr") | {"magnitude": "true"}])
    # The query tells the editor that the members need stiffnesses, but it leaves the other plane out.
    in_one_plane = {} if any(member.EIy for member in members.values()) else {"ask": "buckling_factor()"}
    yield Stage([_step("safety", "s") | in_one_plane])


def with_safety_in_both_planes(before: Outline, after: Outline) -> Draft:
    """Once a member can buckle out of the drawn plane, the proposed safety factor must count that plane too."""
    draft, safety = after.draft, _step("safety", "s")
    could, can = (any(member.EIy for member in each.structure.members.values()) for each in (before, after))
    for index, question in enumerate(questions_of(draft) if can and not could else ()):
        if (question.get("ask"), question.get("label")) == ("buckling_factor()", safety["label"]):
            draft = draft.with_entry(("questions", index, "ask"), safety["ask"])
    return draft


def needs_section(outline: Outline) -> bool:
    """Say whether this is a determinate beam in bending whose section is not given."""
    model = outline.draft.frame
    if model is None or outline.form != "beam" or outline.degree != 0 or outline.draft.section:
        return False
    return bool(model.missing_stiffnesses and outline.value("max(abs(M()))")) and not outline.value("max(abs(N()))")


def rolled_section(outline: Outline) -> Route:
    yield Stage([ask.largest_moment(), _step("W", "W_min")])
    has_limit = "deflection" in rolled_section_options(outline)[0]
    yield Stage([_step("I", "I_min")] if has_limit else [])
    yield Stage([{"id": name, "options": name} for name in (("section", "criterion") if has_limit else ("section",))])
    yield Stage([_step("stress", "sigma_max") | {"magnitude": "true"}])


def rolled_section_options(outline: Outline) -> Any:
    """Return usual limits for steel, with an extract of the IPE series around the size that is needed."""
    solved, units = outline.draft.solved, outline.draft.scope.units
    assert solved is not None
    in_cm3 = outline.value("max(abs(M()))") * float(units.size(MOMENT)) / _ALLOWABLE_MPA
    rows = rows_of("IPE")
    needed = next((index for index, row in enumerate(rows) if row.Wz >= in_cm3), len(rows) - 1)
    extract = rows[max(0, needed - _LIGHTER) : needed + _HEAVIER + 1]
    options = {"method": "rolled-section", "series": "IPE", "from": extract[0].size, "to": extract[-1].size}
    options["allowable"] = f"{_ALLOWABLE_MPA} MPa"
    if span := handbook_span(solved.problem):
        in_mm = 1000 * float(span.length * units.size(LENGTH)) / _SPAN_OVER_DEFLECTION[span.is_cantilever]
        options["deflection"] = f"{float(f'{in_mm:.2g}'):g} mm"
        if member_field(solved.problem, outline.beams[0], "E") is None:
            options["E"] = "210 GPa"
    return [options]


def _step(id: str, step: str) -> Entry:
    return ask.quantity(id, f"step({step})", Message(f"asking.design_{step}"))
