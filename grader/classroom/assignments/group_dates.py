"""The dates that a group has in an assignment, in place of the class's. `policy.py` applies them."""

from dataclasses import asdict, dataclass, replace
from datetime import UTC, datetime

from sqlalchemy.orm import Session

from grader.classroom.assignments import assignment_settings
from grader.classroom.assignments.models import Assignment, Mode
from grader.classroom.assignments.policy import class_policy
from grader.classroom.courses import groups
from grader.classroom.courses.models import Group
from grader.classroom.errors import Conflict, InvalidField
from grader.messages import Message


@dataclass(frozen=True)
class GroupDates:
    """A date that is None is the class's."""

    opens_at: datetime | None = None
    due_at: datetime | None = None
    closes_at: datetime | None = None

    def to_json(self) -> dict[str, str]:
        return {name: date.astimezone(UTC).isoformat() for name, date in asdict(self).items() if date}


def names_in(mode: Mode) -> list[str]:
    """Return the names of the dates that a group can have in that mode."""
    return [name for name in asdict(GroupDates()) if name in assignment_settings.SETTABLE[mode]]


def of_group(assignment: Assignment, group_id: str | None) -> GroupDates:
    stored = assignment.group_dates.get(group_id or "", {})
    return GroupDates(**{name: datetime.fromisoformat(text) for name, text in stored.items()})


def store(assignment: Assignment, group: Group, dates: GroupDates) -> None:
    """Replace the group's dates, once checked. The caller locks the assignment, and has the marks follow."""
    _check(assignment, dates)
    others = {id: theirs for id, theirs in assignment.group_dates.items() if id != group.id}
    assignment.group_dates = others | ({group.id: dates.to_json()} if dates != GroupDates() else {})


def check_all(session: Session, assignment: Assignment) -> None:
    """Refuse class dates that no longer fit with those that a group has of its own."""
    for group in groups.of_course(session, assignment.course_id) if assignment.group_dates else ():
        try:
            _check(assignment, of_group(assignment, group.id))
        except InvalidField as refusal:
            raise Conflict(Message("groups.dates_clash", name=group.name, cause=refusal.message)) from None


def differ(assignment: Assignment, group_id: str | None, other_id: str | None) -> bool:
    """Say whether the two groups work to different dates. None stands for the students of no group."""
    return of_group(assignment, group_id) != of_group(assignment, other_id)


def _check(assignment: Assignment, dates: GroupDates) -> None:
    base = class_policy(assignment)
    own = {name: date for name, date in asdict(dates).items() if date}
    # Solutions wait for the last group whatever their own date, so that date need not follow a group's cut-off.
    assignment_settings.check(replace(base, **own, solutions_at=None))
    if (dates.due_at or dates.closes_at) and not base.cut_off:
        # The rest of the class could answer for ever, so nothing could be shown to this group after its close.
        raise InvalidField("due_at" if dates.due_at else "closes_at", Message("groups.class_never_closes"))
