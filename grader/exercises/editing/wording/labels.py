"""The names that an author gives to loads and members on the figure."""

from __future__ import annotations

from typing import NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Refusal, Request, blamed_on
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.wording.texts import as_text, typed_text, typed_texts, without_entry, written_texts
from grader.exercises.templates.expansion import fill
from grader.exercises.templates.phrases import Phrase
from grader.exercises.variants.load_labels import MAX_LABEL
from grader.messages import GraderError, Message
from grader.structures import Field


class LoadLabel(NamedTuple):
    number: int
    is_editable: bool
    names: Phrase
    hides_value: bool
    max_length: int = MAX_LABEL


class MemberLabel(NamedTuple):
    member: str
    text: str
    max_length: int = MAX_LABEL


def load_label(draft: Draft, subject: Subject, lang: str) -> LoadLabel:
    number, path = int(subject.name) + 1, draft.path_of(subject)
    if path is None:
        return LoadLabel(number, is_editable=False, names={}, hides_value=False)
    hides_value = Field(draft.get(*path, "hide_value") or "no").flag()
    names = written_texts(draft.get(*path, "label"), lang)
    return LoadLabel(number, is_editable=True, names=names, hides_value=hides_value)


def member_label(draft: Draft, subject: Subject) -> MemberLabel:
    return MemberLabel(subject.name, as_text(draft.get("figure", "members", subject.name)))


def label_load(draft: Draft, request: Request) -> Change:
    subject = Subject("load", request.values.get("load", ""))
    path = draft.editable_path_of(subject)
    names = {lang: name for lang, name in typed_texts(request).items() if name}
    hides_value = "hide_value" in request.values
    if not names:
        if hides_value and draft.get(*path, "label") is None:
            raise Refusal(request.lang, Message("wording.hidden_needs_label"))
        return Change(draft.without((*path, "hide_value")).without((*path, "label")), subject)
    for lang, name in names.items():
        _check_label(draft, name, lang)
    first, *others = dict.fromkeys(names.values())
    draft = draft.with_entry((*path, "label"), names if others else first)
    flag = (*path, "hide_value")
    return Change(draft.with_entry(flag, True) if hides_value else draft.without(flag), subject)


def label_member(draft: Draft, request: Request) -> Change:
    subject, text = Subject("member", request.values.get("member", "")), typed_text(request, "label")
    if draft.frame is None or subject.name not in draft.frame.stated.members:
        raise GraderError(Message("wording.gone"))
    _check_label(draft, text, "label")
    path = ("figure", "members", subject.name)
    return Change(draft.with_entry(path, text) if text else without_entry(draft, path), subject)


def _check_label(draft: Draft, text: str, control: str) -> None:
    with blamed_on(control):
        if len(fill(Field(text), draft.scope)) > MAX_LABEL:
            raise GraderError(Message("exercises.text_too_long", limit=MAX_LABEL))
