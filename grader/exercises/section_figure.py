"""The figure of a variant's cross-section."""

from __future__ import annotations

from collections.abc import Mapping

from grader.exercises.situation import Situation
from grader.figures import EccentricForce, Figure, draw_section
from grader.notation.dimension import LENGTH
from grader.structures import Field

SECTION_OPTIONS = ("points",)


def section_figure(situation: Situation, options: Mapping[str, Field], lang: str) -> Figure:
    assert situation.section is not None

    def point(field: Field) -> tuple[float, float]:
        z, y = (situation.scope.number(each, LENGTH, situation.queries) for each in field.pair())
        return z, y

    actions = situation.section.fields.get("actions")
    at = actions.named().get("at") if actions else None
    return draw_section(
        situation.section.section,
        lang,
        situation.problem.units,
        load=EccentricForce(point(at), "N") if at else None,
        points={name: point(field) for name, field in options["points"].named(12).items()}
        if "points" in options
        else {},
    )
