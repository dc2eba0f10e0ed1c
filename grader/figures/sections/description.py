"""A cross-section's figure in words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from math import atan2, degrees

from grader.figures.canvas.wording import Wording
from grader.figures.floats.section import FloatSection, NeutralAxis
from grader.figures.floats.values import FloatPoint, float_point
from grader.figures.symbols.annotations import EccentricForce, InclinedLoad
from grader.figures.symbols.measurements import Measurement, X, Y, hides_a_value


class _CoordinateNames:
    """Names each coordinate of a polygon by its rank: z0, z1, … from the left, and y0, y1, … from the bottom."""

    def __init__(self, section: FloatSection) -> None:
        corners = list(chain.from_iterable(section.loops))
        self._sorted = {X: sorted({round(z, 9) for z, _ in corners}), Y: sorted({round(y, 9) for _, y in corners})}

    def of(self, axis: int, coordinate: float) -> str:
        distances = [abs(other - coordinate) for other in self._sorted[axis]]
        letter = "z" if axis == X else "y"
        return f"{letter}{distances.index(min(distances))}"


def describe_shape(section: FloatSection, measurements: Sequence[Measurement], wording: Wording) -> Iterator[str]:
    """Describe the outline and its dimensions. If a label hides its value, coordinates are named and not given."""
    if section.is_round:
        yield wording.say("figures.section.tube" if len(section.radii) > 1 else "figures.section.circle")
        yield wording.say("figures.section.across", sizes=[measurement.text for measurement in measurements])
        return
    names = _CoordinateNames(section)
    hides_values = hides_a_value(measurements, wording)
    for index, loop in enumerate(section.loops):
        if hides_values:
            corners = ", ".join(
                wording.say("figures.pair", first=names.of(X, z), second=names.of(Y, y)) for z, y in loop
            )
        else:
            corners = _listed(loop, wording)
        code = "figures.section.outline" if index == 0 else "figures.section.hole"
        yield wording.say(code, corners=corners, unit=wording.length_unit)
    for measurement in measurements:
        if hides_values:
            high, low = names.of(measurement.axis, measurement.high), names.of(measurement.axis, measurement.low)
            yield f"{high} − {low} = {measurement.text}."
        elif measurement.is_custom:
            yield f"{measurement.text}."


def describe_point(label: str, offset: FloatPoint, wording: Wording) -> str:
    return wording.say("figures.section.point", label=label, place=wording.coordinates(offset))


def describe_section_load(load: EccentricForce | InclinedLoad, wording: Wording) -> str:
    if isinstance(load, InclinedLoad):
        side = "+z" if load.angle >= 0 else "−z"
        angle = wording.degrees(abs(load.angle))
        return wording.say("figures.section.inclined", label=load.label, angle=angle, side=side)
    z, y = float_point(load.at)
    z_label, y_label = load.offsets
    place = wording.say("figures.pair", first=z_label or wording.number(z), second=y_label or wording.number(y))
    return wording.say("figures.section.force", label=load.label, place=place)


def describe_neutral_axis(axis: NeutralAxis, wording: Wording) -> str:
    gz, gy = axis.gradient
    angle = (degrees(atan2(-gz, gy)) + 90) % 180 - 90  # This brings it between −90° and 90°.
    intercept = wording.quantity(axis.intercept, "length")
    return wording.say("figures.section.neutral", axis=axis.crossed_axis, place=intercept, angle=wording.degrees(angle))


def describe_kern(section: FloatSection, wording: Wording) -> str:
    if section.is_round:
        return wording.say("figures.section.kern.round", radius=wording.quantity(section.kern_radius(), "length"))
    if section.composed and section.composed.is_rounded:
        return wording.say("composed.figure_kern")
    return wording.say("figures.section.kern", corners=_listed(section.kern_outline(), wording))


def _listed(points: Iterable[FloatPoint], wording: Wording) -> str:
    return ", ".join(map(wording.coordinates, points))
