"""Whether submissions are few enough for each to be hurried, or so many that they are better served in batches."""

from collections import deque
from datetime import datetime, timedelta

from grader.storage.rows import now

QUIET_ARRIVALS = 10
QUIET_PERIOD = timedelta(seconds=3)


class Traffic:
    """The latest arrivals in one process. Those that find it quiet are few, so what they add to its load is bounded."""

    def __init__(self) -> None:
        self._latest: deque[datetime] = deque(maxlen=QUIET_ARRIVALS + 1)

    def note_arrival(self) -> None:
        self._latest.append(now())

    def is_quiet(self) -> bool:
        """Say whether the last `QUIET_PERIOD` has had `QUIET_ARRIVALS` at most."""
        return len(self._latest) <= QUIET_ARRIVALS or now() - self._latest[0] > QUIET_PERIOD
