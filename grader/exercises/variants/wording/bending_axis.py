"""Tells the student which way a member's section is turned, when an answer depends on it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from math import isclose

from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.section_data import member_sections
from grader.figures import curves_of
from grader.figures.floats.curves import peak
from grader.messages import GraderError, Message
from grader.methods.buckling.strut import PLANES
from grader.structures import Field

_NAMES_AN_AXIS = re.compile(r"\bG_?z\b|\b(?:strong|weak|major|minor) ax[ie]s|\baxes? (?:fort|faible)", re.IGNORECASE)
_MOVEMENTS = {"ux", "uy", "rot", "energy"}


def bending_axes(solved: SolvedProblem, authors_text: str) -> Iterator[Message]:
    """Yield a sentence for the members that bend about their strong axis, and one for the others."""
    if solved.frame is None or _NAMES_AN_AXIS.search(authors_text):
        return
    members_by_axis: dict[str, list[str]] = {}
    for name, member in solved.frame.stated.members.items():
        if member.EI and member.EIy and not isclose(float(member.EI), float(member.EIy)):
            members_by_axis.setdefault("strong" if float(member.EI) > float(member.EIy) else "weak", []).append(name)
    if members_by_axis and _depends_on_axis(solved):
        for axis, members in members_by_axis.items():
            yield Message(f"buckling.bends_about_{axis}", members=members)


def _depends_on_axis(solved: SolvedProblem) -> bool:
    """A member that is held alike in both planes buckles about its weak axis, whichever way it is turned."""
    try:
        problem = solved.problem
        asked = {query.function for query in problem.asked}
        options = [use.options for use in solved.uses if use.name == "euler"]
        if "buckling_factor" in asked or any("out_of_plane" in each or _is_one_plane(each) for each in options):
            return True
        if not member_sections(solved) or not (asked & _MOVEMENTS or problem.frame.analysis.degree):
            return False
        return any(peak(curve.pieces) for curve in curves_of(problem.structure, problem.frame.solution, "M").values())
    except GraderError:  # The editor shows a draft's statement while its structure or its method is at fault.
        return False


def _is_one_plane(options: Mapping[str, Field]) -> bool:
    return "planes" in options and options["planes"].word(PLANES) == "drawn"
