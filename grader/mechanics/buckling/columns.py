"""Straight columns in a structure, and Euler's effective lengths."""

from __future__ import annotations

from fractions import Fraction

from grader.mechanics.arithmetic import difference
from grader.mechanics.exact.number import Exact
from grader.mechanics.exact.ring import Derived
from grader.mechanics.model import Num
from grader.mechanics.solver.analysis import Analysis
from grader.mechanics.topology import members_at

FIXED_PINNED = 0.6991556596428412
"""The effective length over the length, with one end fixed and one pinned: π over the first root of tan x = x."""


def length_ratios(one: Num) -> dict[str, Num | Fraction]:
    """Return the effective length over the length in each of Euler's cases, by the names of its ends."""
    fixed_pinned: Num = FIXED_PINNED
    if isinstance(one, Exact):
        fixed_pinned = one.letters.derive(
            Derived(f"{FIXED_PINNED:.10f}", lambda _: FIXED_PINNED, "root", closed_form=FIXED_PINNED)
        )
    return {
        "pinned_pinned": 1,
        "fixed_free": 2,
        "fixed_fixed": Fraction(1, 2),
        "fixed_pinned": fixed_pinned,
        "fixed_guided": 1,
        "guided_pinned": 2,
    }


def straight_run(analysis: Analysis, name: str) -> list[str]:
    """Return the members that carry one on in a straight line, up to a support, a hinge or another member."""
    structure, axes = analysis.structure, analysis.axes
    meeting = members_at(structure)
    run = [name]
    for current in run:
        for node in structure.members[current].ends:
            if len(meeting[node]) != 2 or any(structure.members[each].is_hinged_at(node) for each in meeting[node]):
                continue
            first, second = (axes[each] for each in meeting[node])
            is_held = node in structure.supports and structure.supports[node].restrained & {"x", "y", "rot"}
            if not is_held and not difference(first.cos * second.sin, first.sin * second.cos):
                run += [each for each in meeting[node] if each not in run]
    return run
