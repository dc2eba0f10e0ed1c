"""Why a cut and its equation do not isolate a bar's force."""

from __future__ import annotations

import math
from typing import NamedTuple

from grader.exercises.kinds.cut.reading import Section, origin_of
from grader.mechanics import Point, Structure
from grader.messages import Message
from grader.methods.trusses.bars import along, cross
from grader.methods.trusses.cuts import Moments, cut_through, is_pole, isolating

_RIGHT_CUT = 0.5  # The credit for a good cut with the wrong equation.
_NEAR = 0.01  # Coordinates are worked out by hand.


class Flaw(NamedTuple):
    reason: str
    message: Message
    score: float = 0.0


def flaw_in(section: Section, structure: Structure, bar: str) -> Flaw | None:
    if bar not in section.bars:
        return Flaw("bar_not_cut", Message("choices.bar_not_cut", bar=bar))
    if (cut := cut_through(structure, section.bars)) is None:
        return Flaw("not_parted", Message("choices.not_parted"))
    others = [name for name in cut.bars if name != bar]
    if (way := isolating(structure, cut, bar)) is None:
        if len(cut.bars) > 3:
            return Flaw("too_many_bars", Message("choices.too_many_bars", bar=bar))
        return Flaw("not_isolated", Message("choices.not_isolated", bar=bar))
    if section.direction is not None:
        if all(_is_across(structure, name, section.direction) != (name == bar) for name in cut.bars):
            return None
        return Flaw("wrong_projection", Message("choices.wrong_projection", bar=bar), _RIGHT_CUT)
    assert section.pole is not None
    if is_pole(structure, cut, bar, section.pole):
        return None
    if isinstance(way, Moments) and _is_near(structure, bar, section.pole, way.pole):
        return None
    lines = [along(structure, name) for name in others]
    if not isinstance(way, Moments) and len(lines) > 1 and not cross(lines[0], lines[1]):
        return Flaw("wrong_pole", Message("choices.parallel", bars=others), _RIGHT_CUT)
    return Flaw("wrong_pole", Message("choices.wrong_pole", bar=bar), _RIGHT_CUT)


def _is_across(structure: Structure, bar: str, direction: Point) -> bool:
    run, rise = along(structure, bar)
    return bool(abs(run * direction[0] + rise * direction[1]) <= 1e-9 * math.hypot(run, rise) * math.hypot(*direction))


def _is_near(structure: Structure, bar: str, given: Point, pole: Point) -> bool:
    reach = max(math.dist(pole, structure.nodes[origin_of(structure)]), math.hypot(*along(structure, bar)))
    return math.dist(given, pole) <= _NEAR * reach
