"""The questions on a state of plane stress, and the route through Mohr's circle."""

from __future__ import annotations

from typing import Any

from grader.exercises.editing.asking import questions as ask
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.routes import Route, Stage
from grader.exercises.editing.asking.written import Entry
from grader.messages import Message
from grader.notation.dimension import STRESS
from grader.structures import Value
from grader.structures.plane_stress import COMPONENTS

# The Plane stress step keeps the angle of an inclined face and the yield stress in parameters of these names.
FACE_LETTER, YIELD_LETTER = "alpha", "fy"


def has_stress(outline: Outline) -> bool:
    return outline.draft.plane_stress is not None


def solution(outline: Outline) -> Any:
    return [{"method": "mohr-circle", "yield": YIELD_LETTER}] if _has_yield_stress(outline) else "mohr-circle"


def route(outline: Outline) -> Route:
    yield Stage(_worked_components(outline))
    yield Stage([ask.of_kind("mohr-circle")])
    yield Stage([*_queries("sigma_1", "sigma_2"), _direction(), *_queries("tau_in_plane")])
    yield Stage(_on_face(outline))
    if _has_yield_stress(outline):
        yield Stage([*_queries("von_mises", "tresca"), _safety("VM", "von Mises")])


def offered(outline: Outline) -> list[tuple[str, list[Entry]]]:
    """Return all that can be asked, under the name of each heading."""
    if not has_stress(outline):
        return []
    circle = _queries("circle_centre", "circle_radius", "sigma_1", "sigma_2", "tau_in_plane")
    return [
        ("mohr_circle", [ask.of_kind("mohr-circle"), *_worked_components(outline), *circle, _direction()]),
        ("inclined_face", _on_face(outline)),
        ("criteria", _queries("von_mises", "tresca")),
    ]


def _queries(*names: str) -> list[Entry]:
    return [ask.quantity(name, f"{name}()") for name in names]


def _direction() -> Entry:
    return ask.quantity("theta", "stress_angle()") | {"tolerance": "0.6 deg"}


def _worked_components(outline: Outline) -> list[Entry]:
    """Return the stresses on the element that the figure does not give."""
    model = outline.draft.plane_stress
    assert model is not None
    return _queries(*(COMPONENTS[key] for key in model.entries if key not in model.given_entries))


def _on_face(outline: Outline) -> list[Entry]:
    angle = outline.draft.scope.names.get(FACE_LETTER)
    has_face = isinstance(angle, Value) and angle.nature == "angle"
    return [ask.quantity(name, f"{name}({FACE_LETTER})") for name in ("sigma_n", "tau_n") if has_face]


def _has_yield_stress(outline: Outline) -> bool:
    value = outline.draft.scope.names.get(YIELD_LETTER)
    return isinstance(value, Value) and value.dimension == STRESS


def _safety(subscript: str, criterion: str) -> Entry:
    label = Message("stress_editor.safety", criterion=criterion, symbol=f"s_{subscript}")
    return ask.quantity(f"s_{subscript}", f"step(s_{subscript})", label)
