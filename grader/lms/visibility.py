"""An LMS is told a score only once the student may see it here."""

from datetime import datetime, timedelta

from grader.classroom.assignments.models import Shown
from grader.classroom.assignments.policy import GRACE, Policy
from grader.storage.rows import now

# This long after a deadline, it has certainly passed.
MARGIN = GRACE + timedelta(seconds=1)
# What was withheld goes as soon as a teacher releases the scores. Looking again by ourselves is only a safeguard.
_LOOK_AGAIN = timedelta(hours=6)


def hidden_until(policy: Policy) -> datetime | None:
    """Return when to ask again whether the student may see their scores, or None if they may see them now."""
    if policy.shows_scores(now()):
        return None
    if policy.scores_shown is Shown.AFTER_CLOSE and policy.reveals_at:
        return policy.reveals_at + MARGIN
    return now() + _LOOK_AGAIN
