"""What a teacher may set on one question: its weight, its tolerance, its label, and a formula in place of a number."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from contextlib import suppress

from grader.exercises.editing.asking.actions import require_answerable
from grader.exercises.editing.asking.trial import Trial
from grader.exercises.editing.asking.written import Entry, as_entry, index_of, kind_of, questions_of
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Request, blamed_on
from grader.exercises.generation.posing import MAX_WEIGHT
from grader.exercises.kinds import KINDS
from grader.messages import LANGUAGES, GraderError, Message
from grader.notation import Tolerance

_LONGEST_LABEL = 300
_NUMBER = re.compile(r"\d{1,6}(\.\d{1,6})?")
_FOR_NUMBERS_ONLY = ("unit", "fixed_unit", "significant_figures")


def settings_of(question: Entry) -> dict[str, str]:
    """Return what each control shows. One that does not apply to this kind of question is left out."""
    label, kind = question.get("label"), kind_of(question)
    labels = as_entry(label) if isinstance(label, Mapping) else dict.fromkeys(LANGUAGES, label)
    shown = {"weight": question.get("weight")} | {f"label_{lang}": labels.get(lang) for lang in LANGUAGES}
    if kind in KINDS and "tolerance" in KINDS[kind].options:
        shown["tolerance"] = question.get("tolerance")
    if kind in ("quantity", "formula") and not question.keys() & {"x", "magnitude"}:
        shown["formula"] = "on" if kind == "formula" else ""
    if kind == "formula" and "x" in question:
        shown["numbers"] = "on" if _tidy(question.get("numbers")).lower() in ("true", "yes") else ""
    return {control: _tidy(value) for control, value in shown.items()}


def _tidy(value: object) -> str:
    return " ".join(str(value or "").split())


def has_letters(draft: Draft) -> bool:
    with suppress(GraderError):
        return bool(draft.solved and draft.solved.letters)
    return False


def change_settings(draft: Draft, request: Request) -> Change:
    """Write the controls that differ from what is written, one by one, so that a refusal names its control."""
    index = index_of(draft, request.values.get("question", ""))
    for control, shown in settings_of(questions_of(draft)[index]).items():
        # A box that is not ticked is not sent.
        typed = _tidy(request.values.get(control, "" if control in ("formula", "numbers") else shown))
        if typed == shown:
            continue
        with blamed_on(control):
            changed = _written(draft, index, _changes(control, typed, questions_of(draft)[index]))
            if _is_posed(draft, index):
                require_answerable(draft, changed, index)
        draft = changed
    return Change(draft, request.selected, Message("asking.changed"))


def _is_posed(draft: Draft, index: int) -> bool:
    """A question that is already at fault may be changed freely, since the change may be what mends it."""
    if draft.solved is None:
        return False
    return Trial(draft, draft.items("questions"), draft.get("solution")).outcomes()[index].fault is None


def _written(draft: Draft, index: int, changes: Entry) -> Draft:
    for key, value in changes.items():
        path = ("questions", index, key)
        if value:
            draft = draft.with_entry(path, value)
        elif draft.get(*path) is not None:
            draft = draft.without(path)
    return draft


def _changes(control: str, typed: str, question: Entry) -> Entry:
    """Return the keys to write. An empty value removes its key."""
    if control in _READERS:
        return {control: typed and _READERS[control](typed.replace(",", "."))}
    if control == "numbers":
        return {"numbers": typed and "true"}
    if control == "formula":
        return {"answer": "formula", **dict.fromkeys(_FOR_NUMBERS_ONLY)} if typed else {"answer": None}
    if len(typed) > _LONGEST_LABEL:
        raise GraderError(Message("exercises.text_too_long", limit=_LONGEST_LABEL))
    shown = settings_of(question) | {control: typed}
    return {"label": {lang: text for lang in LANGUAGES if (text := shown[f"label_{lang}"])}}


def _weight(typed: str) -> str:
    if not _NUMBER.fullmatch(typed) or not 0 < float(typed) <= MAX_WEIGHT:
        raise GraderError(Message("exercises.bad_weight"))
    return typed


def _tolerance(typed: str) -> str:
    """Read a tolerance. A number alone is a percentage."""
    text = f"{typed}%" if _NUMBER.fullmatch(typed) else typed
    try:
        tolerance = Tolerance.parse(text)
    except GraderError:
        raise GraderError(Message("asking.bad_tolerance")) from None
    is_sound = 0 < tolerance.relative <= 0.25 if tolerance.absolute is None else tolerance.absolute.value > 0
    if not is_sound:
        raise GraderError(Message("asking.bad_tolerance"))
    return text


_READERS: dict[str, Callable[[str], str]] = {"weight": _weight, "tolerance": _tolerance}
