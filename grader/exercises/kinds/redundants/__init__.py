"""The student's own redundants, and the questions whose keys follow from them."""

from grader.exercises.kinds.redundants.following import (
    NO_CHOICE,
    Choice,
    as_chosen,
    as_read,
    choice_in,
    followers,
    left_open,
)
from grader.exercises.kinds.redundants.kind import RedundantsKind

__all__ = ["NO_CHOICE", "Choice", "RedundantsKind", "as_chosen", "as_read", "choice_in", "followers", "left_open"]
