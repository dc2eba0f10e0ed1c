"""Decides which mistake, if any, a wrong value is named after. A false name is worse than none.

Hundreds of mistakes can be generated for one answer, and among so many a wrong value would often match one by chance.
So they are admitted in order of likelihood, until together they would match a set share of random wrong values.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.exercises.reasoning.findings import Target, half_figure
from grader.exercises.reasoning.operators import Rank
from grader.exercises.reasoning.suspects import Suspect
from grader.messages import Message, catalogue

MOST_CHANCE = 0.02
"""No more than this share of random wrong values may be given a name."""

_CASE_OF = {"mistakes.nearest_load_only": "mistakes.load_left_out"}
"""Where both of a pair give the value, the second is true either way, and is the one named."""

# A wrong value is usually near the key. Up to each ratio to the key, this bounds the density of its logarithm.
_DENSITIES = ((0.1, 0.03), (0.3, 0.1), (0.5, 0.35), (3.0, 0.8), (10.0, 0.1), (math.inf, 0.03))
_OF_WRONG_SIGN = 0.25
_FOR_CLASSIC = 0.5  # The densities are bounds, about twice the truth, and that slack goes to the classic mistakes.
_LEAST_GAP = 5e-4  # Of the value. A student who writes many figures has still rounded on the way.


class Name(NamedTuple):
    """A mistake that gives the student's value. `chance` is that of matching it, or a likelier one, by luck."""

    suspect: Suspect
    chance: float


def code_of(mistake: Message) -> str:
    """Return the code by which marks and statistics know a mistake."""
    return mistake.code.removeprefix("mistakes.").removesuffix("_any")


def mistake_name(code: str) -> Message:
    """Return a few words for a mistake, for a teacher's statistics."""
    return Message(f"mistakes.name_{code}")


def gives(suspect: Suspect, target: Target, leeway: float = 0.0) -> bool:
    """Say whether the mistake gives the student's value, to the figures that they wrote and a share of it besides."""
    gap = 1.001 * max(target.rounding, _LEAST_GAP * abs(target.value)) + leeway * abs(target.value)
    return any(abs(value - target.value) <= gap for value in suspect.values)


def names_for(target: Target, key: float, suspects: Sequence[Suspect]) -> list[Name]:
    """Return the suspects that give the student's value, the likeliest first. A zero is as often a guess."""
    if not target.value:
        return []
    return [name for name in _admitted(suspects, key, target) if gives(name.suspect, target)]


def _admitted(suspects: Sequence[Suspect], key: float, target: Target) -> Iterator[Name]:
    figures = target.figures_written

    def chances(suspect: Suspect) -> dict[str, float]:
        found = {}
        for value in suspect.values:
            if value and math.isfinite(value) and abs(value - key) > target.margin(key):
                width = 2 * max(half_figure(value, figures), _LEAST_GAP * abs(value))
                found[f"{value:.{min(figures, 4)}g}"] = _density(value, key) * width / abs(value)
        return found

    weighed = [(suspect, chances(suspect)) for suspect in suspects]
    # Within a rank, a value that is far from the key goes first, since it is matched by chance less often.
    weighed.sort(key=lambda each: (each[0].rank, round(sum(each[1].values()), 3)))
    covered: dict[str, float] = {}
    chance = 0.0
    for suspect, own in weighed:
        chance += sum(share for written, share in own.items() if written not in covered)
        covered |= own
        yield Name(suspect, chance * _FOR_CLASSIC if suspect.rank is Rank.CLASSIC else chance)


def _density(value: float, key: float) -> float:
    ratio = abs(value / key) if key else 1.0
    density = next(density for reach, density in _DENSITIES if ratio <= reach)
    return density * _OF_WRONG_SIGN if value * key < 0 else density


def likeliest(names: Sequence[Name]) -> Message | None:
    """Return the likeliest mistake, or None if two unlike ones are as likely. It says where only if that is sure."""
    if not names:
        return None
    codes = {name.suspect.mistake.code for name in names}
    names = [name for name in names if _CASE_OF.get(name.suspect.mistake.code) not in codes]
    best = min((name.suspect for name in names), key=lambda suspect: suspect.rank)
    rivals = [name.suspect for name in names if name.suspect.rank == best.rank and name.suspect.mistake != best.mistake]
    for rival in rivals:
        # Two generated mistakes that give exactly the same value are one mistake in other words.
        is_same = best.rank is not Rank.CLASSIC and math.isclose(rival.values[0], best.values[0], rel_tol=1e-6)
        if rival.mistake.code != best.mistake.code and not is_same:
            return None
    general = f"{best.mistake.code}_any"
    is_unsure = any(rival.mistake.code == best.mistake.code for rival in rivals)
    return Message(general) if is_unsure and general in catalogue("mistakes", "en") else best.mistake
