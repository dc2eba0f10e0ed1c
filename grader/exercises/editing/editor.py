"""Answers the editor's page: it applies an action to the text, and returns the view of one step."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from grader.exercises.editing.asking.consequences import changed_method, changed_questions, lost_questions
from grader.exercises.editing.asking.step import STEP as ASKING
from grader.exercises.editing.checking.step import STEP as CHECKING
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.shared_section import section_notices
from grader.exercises.editing.core.sheet import Sheet
from grader.exercises.editing.core.step import Change, Refusal, Request, without_line
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing.step import STEP as DRAWING
from grader.exercises.editing.section.step import STEP as SECTION
from grader.exercises.editing.stress.step import STEP as STRESS
from grader.exercises.editing.varying.step import STEP as VARYING
from grader.exercises.editing.wording.renaming import with_names_in_texts
from grader.exercises.editing.wording.step import STEP as WORDING
from grader.messages import GraderError, Message
from grader.structures.fields import not_one_of

STEPS = {
    "draw": DRAWING,
    "section": SECTION,
    "stress": STRESS,
    "vary": VARYING,
    "ask": ASKING,
    "words": WORDING,
    "check": CHECKING,
}


class Refused(NamedTuple):
    control: str  # It is empty if the refusal concerns no single control.
    message: Message


class Reply(NamedTuple):
    """With `refused`, the text is as it was sent. With a `fault`, it cannot be drawn, and there is no view."""

    text: str
    selected: Subject | None = None
    said: Message | None = None
    refused: Refused | None = None
    fault: Message | None = None
    sheet: Sheet = Sheet(None)
    panel: Any = None
    title: str = ""
    warnings: Sequence[Message] = ()  # These tell what the action did besides what was asked of it.


def edit(text: str, request: Request) -> Reply:
    change, refused = Change(Draft(text), request.selected), None
    warnings: list[Message] = []
    if request.action:
        try:
            change, warnings = _apply(change.draft, request)
        except GraderError as error:
            refused = Refused(error.control if isinstance(error, Refusal) else "", without_line(error))
    try:
        return _view(change, request)._replace(refused=refused, warnings=warnings)
    except GraderError as error:
        return Reply(change.draft.text, refused=refused, fault=error.message)


def _apply(before: Draft, request: Request) -> tuple[Change, list[Message]]:
    """Make the change, unless it would spoil a draft that could be drawn."""
    actions = STEPS[request.step].actions
    if request.action not in actions:
        raise GraderError(not_one_of(request.action, actions))
    change = actions[request.action](before, request)
    after = change.draft
    if after.text == before.text:
        return change, []
    if fault := after.fault():
        raise fault
    for step in STEPS.values():
        after = step.follow(before, after)
    warnings = _side_effects(before, change, after, request)
    if not before.fault():
        warnings += section_notices(before, after)
    if change.new_names:
        after, has_own_texts = with_names_in_texts(before, after, change.new_names)
        warnings += [Message("wording.reread")] if has_own_texts else []
    return change._replace(draft=after), warnings


def _side_effects(before: Draft, change: Change, after: Draft, request: Request) -> list[Message]:
    """Return what became of the questions. A change that the teacher made to one in the Ask step needs no telling."""
    is_asking = request.step == "ask"
    if before.fault() or (is_asking and request.action != "propose"):
        return []
    told = list(lost_questions(before, after, request.signs))
    if not is_asking and not change.new_names:
        told += [*changed_questions(before, after, request.signs), *changed_method(before, after)]
    return [*told, Message("asking.undo_restores")] if told else []


def _view(change: Change, request: Request) -> Reply:
    draft, step = change.draft, STEPS[request.step]
    sheet = step.sheet(draft, request)
    sheet = sheet._replace(targets=list(step.targets(draft, request, sheet)))
    is_offered = any(target.subject == change.selected for target in sheet.targets)
    selected = change.selected if is_offered else None
    panel = step.panel(draft, replace(request, selected=selected))
    return Reply(draft.text, selected, change.said, sheet=sheet, panel=panel, title=draft.template.title(request.lang))
