"""Compares a drawn circle with the true one. The shear stress may be plotted either way up."""

from __future__ import annotations

from math import hypot
from typing import NamedTuple

from grader.exercises.kinds.mohr_circle.drawing import CentreAndRadius, Drawing, TwoPoints
from grader.figures.floats.values import FloatPoint
from grader.messages import Message


class TrueCircle(NamedTuple):
    """Its numbers are in the unit of the grid, and in the course's signs."""

    sx: float
    sy: float
    txy: float
    centre: float
    radius: float

    @property
    def points(self) -> TwoPoints:
        return TwoPoints((self.sx, self.txy), (self.sy, 0 - self.txy))


class Judgement(NamedTuple):
    score: float
    faults: dict[str, Message]  # Each wrong part, "X", "Y", "centre" or "radius", has what is wrong with it.
    mistake: str | None = None


def judge(drawing: Drawing, true: TrueCircle, margin: float) -> Judgement:
    """Each of the two points earns half, and so do the centre and the radius."""
    if isinstance(drawing, CentreAndRadius):
        return _judge_circle(drawing, true, margin)
    faults = _faults_of_points(drawing, true.points, margin)
    score = 1 - len(faults) / 2
    if not faults:
        return Judgement(score, faults)
    (sx, txy), (sy, _) = true.points
    if not _faults_of_points(drawing, TwoPoints((sy, txy), (sx, -txy)), margin):
        return Judgement(0.5, faults, "circle_faces_swapped")
    mistaken = {
        "circle_same_side": TwoPoints((sx, txy), (sy, txy)),
        "circle_without_shear": TwoPoints((sx, 0), (sy, 0)),
        "circle_mirrored": TwoPoints((-sx, txy), (-sy, -txy)),
    }
    mistake = next((name for name, each in mistaken.items() if not _faults_of_points(drawing, each, margin)), None)
    return Judgement(score, faults, mistake)


def _faults_of_points(drawn: TwoPoints, true: TwoPoints, margin: float) -> dict[str, Message]:
    """Return what is wrong under the convention for τ that suits the drawing best."""

    def under(way: int) -> dict[str, Message]:
        faults = {"X": _fault("X", drawn.X, true.X, way, margin), "Y": _fault("Y", drawn.Y, true.Y, way, margin)}
        return {name: fault for name, fault in faults.items() if fault}

    # On a tie, the side that the student chose for X sets the convention.
    own_way = -1 if drawn.X[1] * true.X[1] < 0 else 1
    return min(under(own_way), under(-own_way), key=len)


def _fault(name: str, drawn: FloatPoint, true: FloatPoint, way: int, margin: float) -> Message | None:
    is_sigma_right, is_tau_right = abs(drawn[0] - true[0]) <= margin, abs(drawn[1] - way * true[1]) <= margin
    if is_sigma_right and is_tau_right:
        return None
    what = "tau" if is_sigma_right else "sigma" if is_tau_right else "point"
    return Message(f"mohr_circle.wrong_{what}", point=name, axis=name.lower())


def _judge_circle(drawn: CentreAndRadius, true: TrueCircle, margin: float) -> Judgement:
    half_difference = (true.sx - true.sy) / 2
    mistaken = {
        "centre": {"circle_mirrored": -true.centre, "centre_from_difference": half_difference},
        "radius": {
            "circle_diameter": 2 * true.radius,
            "circle_without_shear": abs(half_difference),
            "difference_not_halved": hypot(2 * half_difference, true.txy),
            "sum_in_radius": hypot(true.centre, true.txy),
        },
    }
    faults, names = {}, []
    for part, values in mistaken.items():
        value = getattr(drawn, part)
        if abs(value - getattr(true, part)) > margin:
            faults[part] = Message(f"mohr_circle.wrong_{part}")
            names += [name for name, each in values.items() if abs(value - each) <= margin]
    # A name must be the only one that fits, and explain all that is wrong.
    return Judgement(1 - len(faults) / 2, faults, names[0] if len(names) == len(faults) == 1 else None)
