"""The Plane stress step: its panel, its sheet and its actions."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from grader.exercises.editing.asking.plane_stress import FACE_LETTER, YIELD_LETTER
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.sheet import Sheet
from grader.exercises.editing.core.step import Request, Step
from grader.exercises.editing.flattening import flatten, is_generated
from grader.exercises.editing.section.letters import letter_in, varies
from grader.exercises.editing.section.results import Result
from grader.exercises.editing.section.typed import shown
from grader.exercises.editing.stress import boxes
from grader.figures.plane_stress.circle import CircleLabels, draw_circle
from grader.figures.plane_stress.results import as_shown, draw_given_element
from grader.messages import Message
from grader.notation import format_quantity
from grader.structures import PlaneStressModel
from grader.structures.plane_stress import COMPONENTS, STRESS_UNITS


class Panel(NamedTuple):
    is_started: bool
    is_generated: bool = False
    is_beside: bool = False
    awaits_structure: bool = False
    unit: str = ""
    units: tuple[str, ...] = ()  # The unit can be chosen only where every stress is typed as a number.
    stresses: tuple[tuple[str, str], ...] = ()  # Each entry comes with the text of its box.
    options: tuple[tuple[str, str], ...] = ()  # So do the angle of the face and the yield stress.
    varying: tuple[str, ...] = ()
    positive: str = ""
    results: tuple[Result, ...] = ()
    circle: str = ""


def _panel(draft: Draft, request: Request) -> Panel:
    entries = draft.get(*boxes.path_of(draft))
    model, lang = draft.plane_stress, request.lang
    if entries is None and model is None:
        return Panel(is_started=False)
    letters = [letter_in(boxes.written(draft, key), draft) for key in COMPONENTS]
    is_typed = all(letter or boxes.written(draft, key) is None for key, letter in zip(COMPONENTS, letters, strict=True))
    settings = {name: boxes.setting(draft, name) for name in (FACE_LETTER, YIELD_LETTER)}
    is_made_by_parts = entries is None or ("$" in str(entries) and is_generated(draft))
    return Panel(
        is_started=True,
        is_generated=is_made_by_parts,
        is_beside=bool(draft.frame or draft.section),
        awaits_structure=draft.solved is None and not draft.structure.value.get("nodes"),
        unit=boxes.unit_in(draft),
        units=tuple(STRESS_UNITS) if is_typed else (),
        stresses=tuple((key, _text_of(draft, key, request)) for key in COMPONENTS),
        options=tuple((name, "" if value is None else shown(value, lang)) for name, value in settings.items()),
        varying=tuple(name for name in (*letters, *settings) if name and varies(draft, name)),
        positive=request.signs.axial,
        results=tuple(_results(model, request)) if model else (),
        circle=_circle(model, request) if model else "",
    )


def _text_of(draft: Draft, key: str, request: Request) -> str:
    if boxes.is_formula(boxes.written(draft, key), draft):
        return str(boxes.written(draft, key))
    number = request.signs.of(COMPONENTS[key]) * boxes.number_of(draft, key)
    return shown(number, request.lang) if number else ""


def _results(model: PlaneStressModel, request: Request) -> Iterator[Result]:
    """Yield the results in the course's signs, where the first principal stress is the algebraically larger."""
    stress, sign = as_shown(model), request.signs.of("sigma")
    first, second = sorted((sign * float(each) for each in stress.principal_stresses()), reverse=True)
    rows = (
        ("principal", "σ", "1", first),
        ("principal", "σ", "2", second),
        ("largest_shear", "τ", "max", stress.largest_shear()),
        ("von_mises", "σ", "VM", stress.von_mises()),
        ("tresca", "σ", "T", stress.tresca()),
    )
    for code, symbol, subscript, value in rows:
        text = format_quantity(float(value) + 0.0, model.unit, request.lang)
        yield Result(Message(f"stress_editor.{code}"), symbol, subscript, text)
    if not stress.is_isotropic:
        angle = format_quantity(math.degrees(float(stress.principal_angle())), "deg", request.lang)
        yield Result(Message("stress_editor.direction"), "θ", "1" if sign > 0 else "2", angle)


def _circle(model: PlaneStressModel, request: Request) -> str:
    sign = request.signs.of("sigma")
    labels = CircleLabels() if sign > 0 else CircleLabels("σ_2", "σ_1", "θ_2")
    return draw_circle(as_shown(model), model.unit, request.lang, sign=sign, labels=labels).svg


def _sheet(draft: Draft, request: Request) -> Sheet:
    model = draft.plane_stress
    figure = None if model is None else draw_given_element(as_shown(model), model.unit, request.lang)
    return Sheet(figure, window=request.window)


STEP = Step(
    panel=_panel,
    sheet=_sheet,
    actions={
        "start": boxes.start,
        "set_stress": boxes.set_stress,
        "set_option": boxes.set_option,
        "choose_unit": boxes.choose_unit,
        "stand_alone": boxes.stand_alone,
        "remove": boxes.remove,
        "flatten": flatten,
    },
)
