"""The sections that a template's figure marks and names."""

from __future__ import annotations

from collections.abc import Iterator
from math import isclose
from typing import NamedTuple

from grader.exercises.variants.solved_problem import SolvedProblem
from grader.mechanics import Num
from grader.notation.dimension import LENGTH
from grader.structures.fields import items_under
from grader.structures.reader import name_in, on_member

_MAX_SECTIONS = 20


class MarkedSection(NamedTuple):
    """An entry of the figure's `sections`. Its place is exact in a problem that is in letters."""

    member: str
    at: Num
    label: str


def marked_sections(solved: SolvedProblem) -> Iterator[MarkedSection]:
    """Yield the sections that the template's `figure` marks."""
    frame = solved.problem.frame
    options = solved.spec.figure.named() if solved.spec.figure else {}
    for field in items_under(options, "sections", _MAX_SECTIONS):
        entry = field.keyed(("member", "at", "label"), ("member", "at", "label"))
        member = name_in(entry["member"], frame.structure.members, "member")
        with entry["at"].blamed():
            at = on_member(solved.scope.number(entry["at"], LENGTH, solved.queries), frame.axes[member].length)
        yield MarkedSection(member, at, entry["label"].text())


def section_label(solved: SolvedProblem, member: str, s: float) -> str:
    """Return the name of the section that is marked at this place, or nothing."""
    on_it = (section for section in marked_sections(solved) if section.member == member)
    return next((section.label for section in on_it if isclose(float(section.at), s)), "")
