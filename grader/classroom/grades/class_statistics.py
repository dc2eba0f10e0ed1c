"""Figures on a class's scores. Each is given one score a student, with None for a student who has none.

NumPy is imported inside the functions, so that it is loaded only when staff ask for figures.
"""

from collections.abc import Sequence
from typing import NamedTuple

from grader.notation.printing.rounding import round_mark

BINS = 10
MIN_STUDENTS = 5  # A correlation among fewer is not given.
Scores = Sequence[float | None]


class ScoreDistribution(NamedTuple):
    """`bins` count scores by tenths. A score on a boundary goes in the upper one, and full marks in the last."""

    bins: list[int]
    mean: float | None
    median: float | None


def mean(scores: Scores) -> float | None:
    """Return the mean of the scores that there are, or None if there is none."""
    import numpy as np

    known = _known(scores)
    return float(np.mean(known)) if known else None


def distribution(scores: Scores, out_of: int = 100) -> ScoreDistribution:
    import numpy as np

    known = _known(scores)
    if not known:
        return ScoreDistribution([0] * BINS, None, None)
    counts = np.bincount([bin_of(score, out_of) for score in known], minlength=BINS)
    return ScoreDistribution(counts.tolist(), mean(known), float(np.median(known)))


def bin_of(score: float, out_of: int) -> int:
    """Return the tenth of the scale in which a score is shown, so that one which rounds to 10/20 is not below 10."""
    return min(int(round_mark(score, out_of) * BINS // out_of), BINS - 1)


def discriminations(questions: Sequence[Scores]) -> list[float | None]:
    """Return, for each question, Pearson's correlation between its score and the student's mean on the others.

    Every question lists the same students in the same order. The result is None where too few students have both
    figures, or where either is the same for all.
    """
    import numpy as np

    table = np.array(questions, dtype=float)  # None becomes NaN.
    totals = np.nansum(table, axis=0)
    counts = np.count_nonzero(~np.isnan(table), axis=0)
    correlations: list[float | None] = []
    for scores in table:
        usable = ~np.isnan(scores) & (counts > 1)
        own = scores[usable]
        # Rounding keeps the subtraction's noise from passing for a difference between students.
        others = np.round((totals[usable] - own) / (counts[usable] - 1), 9)
        if len(own) < MIN_STUDENTS or np.ptp(own) == 0 or np.ptp(others) == 0:
            correlations.append(None)
        else:
            correlations.append(float(np.corrcoef(own, others)[0, 1]))
    return correlations


def _known(scores: Scores) -> list[float]:
    return [score for score in scores if score is not None]
