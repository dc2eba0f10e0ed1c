"""Euler's cases, and the catalogue of rolled sections."""

from __future__ import annotations

from grader.mechanics.buckling.columns import length_ratios
from grader.mechanics.sections.profiles import SERIES
from grader.messages import Message
from grader.methods.core.scalars import rounded
from grader.methods.selection.catalogue import Row, rows_of
from grader.notation import format_number


def euler_cases(lang: str) -> list[tuple[Message, str]]:
    """Return the ends of each case, and its effective length over its length."""
    return [
        (Message(f"buckling.sheet_{case}"), format_number(rounded(float(ratio), 2), lang))
        for case, ratio in length_ratios(1.0).items()
    ]


def rolled_sections(lang: str) -> dict[str, list[tuple[str, list[str]]]]:
    """Return each series, as its sections' names with their mass, A, Iz, Wz and Iy."""

    def cells(row: Row) -> list[str]:
        return [format_number(value, lang) for value in (row.mass, row.A, row.Iz, row.Wz, row.Iy)]

    return {series: [(row.profile.name, cells(row)) for row in rows_of(series)] for series in SERIES}
