"""Decides what the pages say about an assignment: which dates, which badge and which heading."""

import re
from datetime import datetime
from typing import Literal

from grader.classroom.assignments.models import Assignment, Mode, Shown
from grader.classroom.assignments.policy import Policy
from grader.classroom.courses.models import Course
from grader.classroom.grades.progress import Progress
from grader.classroom.overview.work import WorkSummary
from grader.storage.rows import now
from grader.web.shell.wording import local_time, say


def listed_dates(policy: Policy) -> dict[str, datetime]:
    """Return the dates to list, by the setting's name. An examination has a cut-off, and no due date."""
    is_exam = policy.mode is Mode.EXAM
    dates = {}
    if policy.opens_at and not (policy.is_draft and policy.opens_at <= now()):  # Such a draft opens when published.
        dates["opens_at"] = policy.opens_at
    if policy.due_at and not is_exam:
        dates["due_at"] = policy.due_at
    if policy.closes_at and (is_exam or policy.closes_at != policy.due_at):
        # Extra time that was left at the hand-in no longer counts.
        dates["closes_at"] = min(policy.closes_at, policy.reveals_at or policy.closes_at)
    return dates


def solutions_date(policy: Policy) -> datetime | None:
    """Return when solutions open, if the teacher gave them a date. A student's own cut-off may come later."""
    if policy.solutions_at and policy.reveals_at and policy.solutions_shown is not Shown.WITHHELD:
        return max(policy.solutions_at, policy.reveals_at)
    return None


def next_date_text(progress: Progress | WorkSummary, course: Course) -> str:
    """Word the date that matters next to the reader."""
    policy = progress.policy
    if policy.is_draft:
        return say("building.hidden_from_students")
    phase = policy.phase(now())
    if phase == "scheduled" and policy.opens_at:
        return say("assignments.opens", time=local_time(policy.opens_at, course))
    if policy.ends_at is None:
        return say("assignments.no_deadline")
    end = local_time(policy.ends_at, course)
    if policy.handed_in_at:
        return say("exam.handed_in_on", time=end)
    if phase == "closed":
        return say("assignments.closed", time=end)
    if phase == "late":
        return say("assignments.late_until", time=end)
    if policy.mode is Mode.EXAM:
        return say("assignments.closes", time=end)
    return say("assignments.due", time=local_time(policy.due_at or policy.ends_at, course))


def progress_badge(progress: Progress) -> Literal["answered", "in_progress", "missed", "mark"] | None:
    """Choose the badge that a student sees beside an assignment, in the gradebook's words. Practice has none."""
    if progress.policy.mode is Mode.PRACTICE:
        return None
    if progress.excused:
        return "mark"
    if progress.policy.is_being_sat(now()):
        return "in_progress"
    if progress.answered:
        return "answered" if progress.score is None else "mark"
    return "missed" if progress.phase == "closed" else "mark"


def problem_shares(assignment: Assignment) -> dict[str, float]:
    """Return each problem's share of the mark, by id, or nothing if they all weigh the same."""
    weights = [problem.weight for problem in assignment.problems]
    if len(set(weights)) < 2:
        return {}
    return {problem.id: problem.weight / sum(weights) for problem in assignment.problems}


def paragraphs(text: str) -> list[str]:
    """Split plain text at its blank lines."""
    return [paragraph for paragraph in re.split(r"\n\s*\n", text) if paragraph]
