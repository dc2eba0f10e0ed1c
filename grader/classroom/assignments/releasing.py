"""Releasing an examination's marks, and taking them back.

Both only change its settings, so nothing shows before a student's cut-off, and webhooks and LMS grades follow.
"""

from datetime import datetime
from typing import Any, Literal, NamedTuple

from sqlalchemy.orm import Session

from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Assignment, Shown
from grader.classroom.assignments.policy import class_policy
from grader.storage.rows import now

Stage = Literal["withheld", "waiting", "shown"]


class Release(NamedTuple):
    """What the class may see. What is `waiting` shows by itself, at the time given."""

    marks: Stage
    marks_at: datetime | None
    solutions: Stage
    solutions_at: datetime | None


def release_of(examination: Assignment) -> Release:
    policy = class_policy(examination)
    marks = _stage(policy.scores_shown, is_shown=policy.shows_scores(now()))
    solutions = _stage(policy.solutions_shown, is_shown=policy.shows_solutions(now()))
    solutions_at = max(filter(None, (policy.reveals_at, policy.solutions_at)), default=None)
    return Release(
        marks,
        policy.reveals_at if marks == "waiting" else None,
        solutions,
        solutions_at if solutions == "waiting" else None,
    )


def release(session: Session, examination: Assignment, *, solutions: bool, author: str = "") -> None:
    """Show marks and verdicts from each student's cut-off. Without `solutions`, those stay as they were set."""
    withheld = [name for name in ("scores_shown", "verdicts_shown") if getattr(examination, name) is Shown.WITHHELD]
    changes: dict[str, Any] = dict.fromkeys(withheld, Shown.AFTER_CLOSE)
    if solutions:
        changes |= {"solutions_shown": Shown.AFTER_CLOSE, "solutions_at": None}
    assignments.change_assignment(session, examination, changes, author=author)


def withhold(session: Session, examination: Assignment, author: str = "") -> None:
    """Hide marks, verdicts and solutions. Verdicts that show as students work are part of its rules, and stay."""
    changes = {"scores_shown": Shown.WITHHELD, "solutions_shown": Shown.WITHHELD}
    if examination.verdicts_shown is not Shown.AT_ONCE:
        changes["verdicts_shown"] = Shown.WITHHELD
    assignments.change_assignment(session, examination, changes, author=author)


def _stage(setting: Shown, *, is_shown: bool) -> Stage:
    if setting is Shown.WITHHELD:
        return "withheld"
    return "shown" if is_shown else "waiting"
