"""An assignment's settings in a form: which controls it has, what they show, and which were changed."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from flask import request

from grader.classroom.assignments.assignment_settings import SETTABLE, SETTINGS
from grader.classroom.assignments.models import Counts, Mode, Shown
from grader.classroom.assignments.policy import Policy, default_policy
from grader.classroom.courses import calendar
from grader.messages import decimal_mark
from grader.storage.rows import now
from grader.web.assignments.schemas import SettingFields
from grader.web.shell.context import language
from grader.web.shell.wording import say

# What a mode cannot do without comes first. The other settings are folded away in groups.
_ESSENTIAL = {
    Mode.PRACTICE: (),
    Mode.HOMEWORK: ("due_at", "max_attempts"),
    Mode.EXAM: ("opens_at", "closes_at", "time_limit_minutes"),
}
_GROUPS = {
    "dates": ("opens_at", "closes_at", "late_penalty"),
    "marking": ("max_attempts", "attempt_penalty", "counts", "tolerance", "follow_through", "weight"),
    "showing": ("verdicts_shown", "scores_shown", "solutions_shown", "solutions_at"),
    "help": ("hints_offered", "hint_cost", "formula_sheet"),
}


@dataclass(frozen=True)
class SettingControl:
    name: str
    text: str
    is_date: bool
    choices: list[tuple[str, str]]  # Each is a value and its wording. A date or a number has none.


@dataclass(frozen=True)
class SettingsLayout:
    essential: list[SettingControl]
    groups: dict[str, list[SettingControl]]
    kept: dict[str, str]  # These were typed for another mode, and wait in case the teacher goes back to it.


def suggested(mode: Mode, zone: str) -> Policy:
    """Return the mode's defaults, with a deadline a week from tonight."""
    tonight = calendar.to_local(now(), zone).replace(hour=23, minute=59, second=0, microsecond=0)
    end = calendar.days_later(tonight, 7, zone)
    return replace(
        default_policy(mode),
        due_at=end if mode is Mode.HOMEWORK else None,
        closes_at=end if mode is Mode.EXAM else None,
        time_zone=zone,
    )


def layout(policy: Policy, typed: Mapping[str, str]) -> SettingsLayout:
    """Return a control for each setting that the policy's mode lets a teacher change. `typed` replaces their texts."""
    essential = _ESSENTIAL[policy.mode]
    folded = SETTABLE[policy.mode] - set(essential)
    groups = {}
    for group, names in _GROUPS.items():
        groups[group] = [_control(name, policy, typed) for name in names if name in folded]
    kept = {name: text for name, text in typed.items() if name not in SETTABLE[policy.mode]}
    return SettingsLayout([_control(name, policy, typed) for name in essential], groups, kept)


def untouched(policy: Policy) -> set[str]:
    """Return the settings that the form lacks, or sent back as shown. They keep their exact value, seconds included."""
    sent_as_shown = {name for name in SETTABLE[policy.mode] if request.form.get(name) == _text(name, policy)}
    return sent_as_shown | (SETTINGS.keys() - SETTABLE[policy.mode])


def changes(form: SettingFields) -> dict[str, Any]:
    """Return the settings that were changed, by name. One that was emptied takes its default."""
    changed = {}
    for name in form.model_fields_set & SETTINGS.keys():
        value = getattr(form, name)
        changed[name] = SETTINGS[name].default if value is None else value
    return changed


def number_text(number: float) -> str:
    """Return a number as the reader would type it."""
    return f"{number:g}".replace(".", decimal_mark(language()))


def _control(name: str, policy: Policy, typed: Mapping[str, str]) -> SettingControl:
    return SettingControl(name, typed.get(name, _text(name, policy)), SETTINGS[name].is_date, _choices(name))


def _text(name: str, policy: Policy) -> str:
    value = getattr(policy, name)
    if isinstance(value, datetime):
        return f"{calendar.to_local(value, policy.time_zone):%Y-%m-%dT%H:%M}"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return number_text(100 * value if SETTINGS[name].is_share else value)
    return str(value or "")


def _choices(name: str) -> list[tuple[str, str]]:
    if name == "hints_offered":
        return [("false", say("assignments.without_hints")), ("true", say("assignments.with_hints"))]
    if name == "formula_sheet":
        return [("true", say("assignments.sheet_allowed")), ("false", say("assignments.sheet_withheld"))]
    if SETTINGS[name].type is Counts:
        return [(choice, say(f"assignments.counts_{choice}")) for choice in Counts]
    if SETTINGS[name].type is Shown:
        # Solutions are never shown before the cut-off.
        offered = [Shown.AFTER_CLOSE, Shown.WITHHELD] if name == "solutions_shown" else list(Shown)
        return [(choice, say(f"assignments.shown_{choice}")) for choice in offered]
    return []
