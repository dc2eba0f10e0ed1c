"""What a paper says of the work itself: its date, its length and its points."""

from datetime import datetime
from zoneinfo import ZoneInfo

from babel.dates import format_datetime

from grader.classroom.assignments.models import Assignment, Mode
from grader.classroom.assignments.policy import Policy
from grader.messages import Message, babel_locale


def problem_points(assignment: Assignment) -> list[float]:
    """Return each problem's points on the course's scale. Practice has none."""
    weights = [problem.weight for problem in assignment.problems]
    if assignment.mode is Mode.PRACTICE or not any(weights):
        return []
    return [assignment.course.scale.maximum * weight / sum(weights) for weight in weights]


def heading_terms(policy: Policy, lang: str) -> list[str]:
    """Word the date and the time limit of the student whose policy this is."""

    def worded(time: datetime, pattern: str) -> str:
        return format_datetime(time, pattern, tzinfo=ZoneInfo(policy.time_zone), locale=babel_locale(lang))

    terms = []
    if policy.mode is Mode.EXAM and policy.opens_at and policy.cut_off:
        first, last = worded(policy.opens_at, "d MMMM y"), worded(policy.cut_off, "d MMMM y")
        terms.append(Message("paper.on", day=first) if first == last else Message("paper.from", first=first, last=last))
    elif deadline := policy.due_at or policy.cut_off:
        terms.append(Message("paper.due", time=worded(deadline, "d MMMM y, HH:mm")))
    if policy.time_limit_minutes:
        terms.append(Message("paper.duration", minutes=policy.time_limit_minutes))
    return [term.text(lang) for term in terms]
