"""What a teacher sets on an assignment: each setting's type, default, limits and modes, and the checks on them.

To add a setting, declare it in `AssignmentSettings` and give `Assignment` a column of the same name.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Annotated, Any, get_args

from grader.classroom.assignments.models import Counts, Mode, Shown
from grader.classroom.courses import calendar
from grader.classroom.errors import InvalidField, checking_field
from grader.messages import Message


@dataclass(frozen=True)
class Limits:
    """The least and the greatest value of a number. A share is stored as a fraction, and shown as a percentage."""

    low: float
    high: float
    is_share: bool = False

    def check(self, field: str, value: float) -> None:
        if self.low <= value <= self.high:
            return
        if self.is_share:
            fault = Message("assignments.share_range", field=label(field), low=100.0 * self.low, high=100.0 * self.high)
        else:
            fault = Message("assignments.range", field=label(field), low=self.low, high=self.high)
        raise InvalidField(field, fault)


@dataclass(frozen=True)
class Allowed:
    """The modes in which a teacher may change a setting, its limits, and its default in an examination."""

    modes: tuple[Mode, ...]
    limits: Limits | None = None
    exam_default: object = None


_ANY_MODE = tuple(Mode)
_MARKED = (Mode.HOMEWORK, Mode.EXAM)
_HOMEWORK = (Mode.HOMEWORK,)
_EXAM = (Mode.EXAM,)
_SHARE = Limits(0, 1, is_share=True)


@dataclass(frozen=True)
class AssignmentSettings:
    mode: Annotated[Mode, Allowed(modes=())] = Mode.HOMEWORK
    opens_at: Annotated[datetime | None, Allowed(_ANY_MODE)] = None
    # Work is late after `due_at`, and refused after `closes_at`. Either date stands in for the other.
    due_at: Annotated[datetime | None, Allowed(_HOMEWORK)] = None
    closes_at: Annotated[datetime | None, Allowed(_MARKED)] = None
    # Solutions wait for this date as well as for the cut-off.
    solutions_at: Annotated[datetime | None, Allowed(_MARKED)] = None
    time_limit_minutes: Annotated[int | None, Allowed(_EXAM, Limits(1, 10_080), exam_default=60)] = None
    # Attempts are counted for each question.
    max_attempts: Annotated[int | None, Allowed(_MARKED, Limits(1, 1000))] = None
    # This share is lost for each earlier attempt at the question.
    attempt_penalty: Annotated[float, Allowed(_MARKED, _SHARE)] = 0.0
    # This share is lost for each day begun after the due date.
    late_penalty: Annotated[float, Allowed(_HOMEWORK, _SHARE)] = 0.0
    counts: Annotated[Counts, Allowed(_MARKED, exam_default=Counts.LAST)] = Counts.BEST
    tolerance: Annotated[float, Allowed(_ANY_MODE, Limits(0.0001, 0.5, is_share=True))] = 0.01
    # This share is earned by an answer that follows from an earlier wrong one.
    follow_through: Annotated[float, Allowed(_ANY_MODE, _SHARE)] = 0.5
    verdicts_shown: Annotated[Shown, Allowed(_MARKED, exam_default=Shown.AFTER_CLOSE)] = Shown.AT_ONCE
    scores_shown: Annotated[Shown, Allowed(_MARKED, exam_default=Shown.AFTER_CLOSE)] = Shown.AT_ONCE
    # An examination's solutions wait for the teacher, since students with extra time work past the class's cut-off.
    solutions_shown: Annotated[Shown, Allowed(_MARKED, exam_default=Shown.WITHHELD)] = Shown.AFTER_CLOSE
    # A wrong answer is offered a hint. Practice has them whatever this says, and free.
    hints_offered: Annotated[bool, Allowed(_MARKED)] = False
    # This share is lost by each attempt that follows the question's hint.
    hint_cost: Annotated[float, Allowed(_MARKED, _SHARE)] = 0.0
    # Without this, the formula sheet is refused to a student for as long as they sit the examination.
    formula_sheet: Annotated[bool, Allowed(_EXAM)] = True
    # This weighs the assignment against the others in the course's average.
    weight: Annotated[float, Allowed(_MARKED, Limits(0, 1000))] = 1.0

    @property
    def settings(self) -> dict[str, Any]:
        """Return each setting's value, by name."""
        return {name: getattr(self, name) for name in SETTING_NAMES}

    @property
    def cut_off(self) -> datetime | None:
        """Return the time after which work is refused."""
        return self.closes_at or self.due_at


@dataclass(frozen=True)
class Setting:
    """One field of `AssignmentSettings`, for the code that treats them all alike."""

    name: str
    type: object
    default: object
    allowed: Allowed

    @property
    def is_date(self) -> bool:
        return datetime in get_args(self.type)

    @property
    def is_share(self) -> bool:
        return self.allowed.limits is not None and self.allowed.limits.is_share

    def default_in(self, mode: Mode) -> object:
        if self.name == "mode":
            return mode
        if mode is Mode.EXAM and self.allowed.exam_default is not None:
            return self.allowed.exam_default
        return self.default

    def check(self, value: object) -> None:
        """Refuse a number or a date that is outside the setting's limits."""
        if isinstance(value, datetime):
            with checking_field(self.name):
                calendar.check_year(value)
        elif self.allowed.limits and isinstance(value, int | float):
            self.allowed.limits.check(self.name, value)


def _declared_settings() -> dict[str, Setting]:
    declared = {}
    for field in fields(AssignmentSettings):
        value_type, allowed = get_args(field.type)
        declared[field.name] = Setting(field.name, value_type, field.default, allowed)
    return declared


def _settable_in(mode: Mode) -> frozenset[str]:
    return frozenset(name for name, setting in SETTINGS.items() if mode in setting.allowed.modes)


SETTINGS: Mapping[str, Setting] = _declared_settings()
SETTING_NAMES = tuple(SETTINGS)
DATES = tuple(name for name, setting in SETTINGS.items() if setting.is_date)
SHARES = tuple(name for name, setting in SETTINGS.items() if setting.is_share)
SETTABLE: Mapping[Mode, frozenset[str]] = {mode: _settable_in(mode) for mode in Mode}


def label(name: str) -> Message:
    """Return what users call the field of that name."""
    return Message(f"assignments.field_{name}")


def check(chosen: AssignmentSettings) -> None:
    """Raise `InvalidField` for a setting that is out of range, foreign to the mode, or at odds with another."""
    for name, value in chosen.settings.items():
        setting = SETTINGS[name]
        if chosen.mode not in setting.allowed.modes and value != setting.default_in(chosen.mode):
            mode = Message(f"assignments.mode_{chosen.mode}")
            raise InvalidField(name, Message("assignments.not_in_mode", field=label(name), mode=mode))
        setting.check(value)
    _check_dates(chosen)
    _check_what_is_shown(chosen)


def _check_dates(chosen: AssignmentSettings) -> None:
    if chosen.mode is Mode.EXAM and not (chosen.closes_at and chosen.time_limit_minutes):
        missing = "time_limit_minutes" if chosen.closes_at else "closes_at"
        raise InvalidField(missing, Message("assignments.exam_needs"))
    first_deadline = chosen.due_at or chosen.closes_at
    if first_deadline and chosen.opens_at and first_deadline <= chosen.opens_at:
        raise InvalidField("due_at" if chosen.due_at else "closes_at", Message("classroom.closes_too_soon"))
    if chosen.due_at and chosen.closes_at and chosen.closes_at < chosen.due_at:
        raise InvalidField("closes_at", Message("assignments.cut_off_before_due"))
    if chosen.late_penalty and not (chosen.due_at and chosen.closes_at):
        raise InvalidField("late_penalty", Message("assignments.late_needs_dates"))
    if chosen.solutions_at and (not chosen.cut_off or chosen.solutions_at < chosen.cut_off):
        raise InvalidField("solutions_at", Message("assignments.solutions_too_soon"))


def _check_what_is_shown(chosen: AssignmentSettings) -> None:
    if chosen.solutions_shown is Shown.AT_ONCE:
        raise InvalidField("solutions_shown", Message("assignments.solutions_too_soon"))
    if chosen.scores_shown is Shown.AT_ONCE and chosen.verdicts_shown is not Shown.AT_ONCE:
        raise InvalidField("scores_shown", Message("assignments.scores_tell_verdicts"))
    for name in ("verdicts_shown", "scores_shown"):
        if getattr(chosen, name) is Shown.AFTER_CLOSE and not chosen.cut_off:
            raise InvalidField(name, Message("assignments.never_closes"))
