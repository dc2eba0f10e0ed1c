"""The step's boxes: the three stresses, the angle of an inclined face, and the yield stress."""

from __future__ import annotations

import re
from typing import Any

from grader.exercises.editing.asking.plane_stress import FACE_LETTER, YIELD_LETTER
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Refusal, Request, blamed_on
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.section.letters import free_letter, letter_in, with_value, without_unused
from grader.exercises.editing.section.typed import typed_number
from grader.exercises.editing.varying.parameters import drawn_value, unit_of
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.mechanics import Ring
from grader.messages import GraderError, Message
from grader.notation import parse_unit
from grader.notation.dimension import NUMBER, STRESS
from grader.notation.walk import symbols_in
from grader.structures import Field, Value
from grader.structures.plane_stress import COMPONENTS, STRESS_UNITS
from grader.structures.signatures import QUERIES, functions_in

_FIRST_VALUES = {"sx": 80, "sy": -20, "txy": 30}
_LETTERS = {"sx": "s1", "sy": "s2", "txy": "t1"}
_LONGEST_FORMULA = 120
_CHANGED = Message("stress_editor.changed")


def path_of(draft: Draft) -> Path:
    return ("structure", "stress") if draft.get("structure", "stress") is not None else ("stress",)


def written(draft: Draft, key: str) -> Any:
    return draft.get(*path_of(draft), key)


def unit_in(draft: Draft) -> str:
    return draft.plane_stress.unit if draft.plane_stress else draft.scope.units.stress


def is_formula(text: Any, draft: Draft) -> bool:
    """Say whether an entry is more than a number, or than one parameter with its sign."""
    if text is None or letter_in(text, draft):
        return False
    try:
        tree = draft.scope.parse(str(text))
    except GraderError:
        return True
    return bool(symbols_in(tree)) or not functions_in(tree).isdisjoint(QUERIES)


def number_of(draft: Draft, key: str) -> float:
    """Return an entry that is no formula, in the solver's sign and in the unit of its box."""
    text = written(draft, key)
    number = 0 if text is None else draft.scope.number(Field(text), STRESS)
    return round(float(number * draft.scope.units.size(STRESS) / parse_unit(unit_in(draft)).factor), 9)


def setting(draft: Draft, name: str) -> float | None:
    """Return the angle of the face in degrees, or the yield stress in the unit of its box, if the draft has it."""
    value = draft.scope.names.get(name)
    if not isinstance(value, Value) or value.dimension != (NUMBER if name == FACE_LETTER else STRESS):
        return None
    unit = "deg" if name == FACE_LETTER else unit_in(draft)
    return round(float(value.number / draft.scope.unit(parse_unit(unit)).number), 9)


def start(draft: Draft, request: Request) -> Change:
    """Add a state of stress. Beside a loaded section it is that of its most stretched fibre."""
    if draft.get(*path_of(draft)) is not None:
        return Change(draft)
    if entries := _from_section(draft):
        return Change(draft.with_entry(("stress",), entries), said=_CHANGED)
    unit = unit_in(draft)
    is_alone = draft.solved is None and not draft.structure.value.get("nodes") and draft.get("cross_section") is None
    draft = draft.with_entry(("stress",), {"sx": 0})
    if is_alone and draft.scope.units.is_metric:
        draft = draft.without(("structure",))
    for key, number in _FIRST_VALUES.items():
        draft = _with_number(draft, key, number * {"ksi": 0.1, "psi": 100}.get(unit, 1), unit)
    return Change(draft, said=_CHANGED)


def _from_section(draft: Draft) -> dict[str, str]:
    if draft.section is None:
        return {}
    actions, entries = draft.section.stress, {}
    if actions.N or actions.My or actions.Mz:
        entries["sx"] = "sigma_max()"
    if actions.Mt and isinstance(draft.section.section, Ring):
        entries["txy"] = "tau_torsion()"
    return entries


def set_stress(draft: Draft, request: Request) -> Change:
    """Set one stress. A number is written as a positive parameter with its sign, and a formula as it is typed."""
    key = Field(request.values.get("component", "")).word(COMPONENTS)
    typed, old = request.values.get("value", "").strip(), written(draft, key)
    if re.search(r"[^\W\d]", typed) and (is_formula(typed, draft) or letter_in(typed, draft)):
        changed = _with_formula(draft, key, typed)
    else:
        sign, unit = request.signs.of(COMPONENTS[key]), unit_in(draft)
        present = 0.0 if is_formula(old, draft) else number_of(draft, key)
        number = sign * typed_number(request, "value", STRESS, STRESS_UNITS[unit], sign * present) if typed else 0
        changed = _with_number(draft, key, number, unit)
    if not changed.get(*path_of(draft)):
        raise Refusal("value", Message("stress_editor.one_needed"))
    return Change(without_unused(draft, changed, [letter_in(old, draft)]), said=_CHANGED)


def _with_number(draft: Draft, key: str, number: float, unit: str) -> Draft:
    path = (*path_of(draft), key)
    if not number:
        return draft.without(path)
    letter = letter_in(written(draft, key), draft)
    is_shared = any(letter == letter_in(written(draft, other), draft) for other in COMPONENTS if other != key)
    if letter is None or is_shared or draft.scope.value(draft.scope.parse(letter)).dimension != STRESS:
        letter = free_letter(draft, _LETTERS[key])
    return with_value(draft, letter, abs(number), unit).with_entry(path, letter if number > 0 else f"-{letter}")


def _with_formula(draft: Draft, key: str, typed: str) -> Draft:
    if len(typed) > _LONGEST_FORMULA:
        raise Refusal("value", Message("exercises.text_too_long", limit=_LONGEST_FORMULA))
    with blamed_on("value"):
        solved = draft.solved
        if solved is not None and (solved.frame or solved.section):
            # An entry cannot rest on the stress itself, so that is left out.
            draft.scope.number(
                Field(typed), STRESS, SolvedProblem(solved.spec._replace(stress=None), draft.scope).queries
            )
        else:
            draft.scope.number(Field(typed), STRESS)
    return draft.with_entry((*path_of(draft), key), typed)


def set_option(draft: Draft, request: Request) -> Change:
    """Set the angle of the inclined face or the yield stress, each of which is a parameter of a known name."""
    name = Field(request.values.get("option", "")).word((FACE_LETTER, YIELD_LETTER))
    present, unit = setting(draft, name), "deg" if name == FACE_LETTER else unit_in(draft)
    if present is None and name in draft.scope.names:
        raise Refusal("value", Message("stress_editor.letter_taken", letter=name))
    typed = request.values.get("value", "").strip()
    if not typed:
        return Change(_without_option(draft, name), said=_CHANGED)
    if name == FACE_LETTER:
        with blamed_on("value"):
            radians = draft.scope.radians(draft.scope.parse(typed[:_LONGEST_FORMULA].replace(",", ".")))
        number = float(radians / draft.scope.unit(parse_unit(unit)).number)
    else:
        number = typed_number(request, "value", STRESS, STRESS_UNITS[unit], present or 0)
        if number <= 0:
            raise Refusal("value", Message("structures.not_positive"))
    return Change(with_value(draft, name, number, unit), said=_CHANGED)


def _without_option(draft: Draft, name: str) -> Draft:
    after = without_unused(draft, draft, [name])
    if after.get("params", name) is not None:
        raise Refusal("value", Message("stress_editor.still_used", letter=name))
    return after


def choose_unit(draft: Draft, request: Request) -> Change:
    """Give the stresses another unit. They keep their numbers, which is what a teacher who starts in ksi means."""
    unit, changed = Field(request.values.get("unit", "")).word(STRESS_UNITS), draft
    letters = [letter_in(written(draft, key), draft) for key in COMPONENTS]
    for name in filter(None, [*letters, YIELD_LETTER if setting(draft, YIELD_LETTER) else None]):
        old = unit_of(draft, name)
        changed = changed.with_entry(("params", name), _relabelled(draft.get("params", name), old, unit))
        changed = with_value(changed, name, drawn_value(draft, name), unit)
    return Change(changed, said=_CHANGED)


def _relabelled(entry: Any, old: str, new: str) -> Any:
    if isinstance(entry, dict):
        return {key: _relabelled(value, old, new) for key, value in entry.items()}
    return [_relabelled(each, old, new) for each in entry] if isinstance(entry, list) else str(entry).replace(old, new)


def stand_alone(draft: Draft, request: Request) -> Change:
    """Drop a structure that has no member."""
    is_waiting = draft.solved is None and draft.get("stress") is not None
    return Change(draft.without(("structure",)) if is_waiting else draft)


def remove(draft: Draft, request: Request) -> Change:
    letters = [letter_in(written(draft, key), draft) for key in COMPONENTS]
    after = draft.without(path_of(draft))
    if all(after.get(key) is None for key in ("structure", "family", "cross_section")):
        after = after.with_entry(("structure",), {})
    return Change(without_unused(draft, after, letters), said=Message("stress_editor.removed"))
