"""The statement, which is one text or a list of sentences."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from grader.exercises.editing.asking.drafting import redrafted
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Request
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.wording.reminder import without_reminder, without_reminder_for_edited
from grader.exercises.editing.wording.sentences import Sentence, sentence_of, with_condition
from grader.exercises.editing.wording.texts import index_among, with_texts
from grader.exercises.templates.expansion import Expander
from grader.exercises.templates.phrases import Phrase
from grader.exercises.variants.wording.statement import MAX_SENTENCES, statement
from grader.messages import LANGUAGES, GraderError, Message
from grader.methods.rendering import rich


class Statement(NamedTuple):
    sentences: Sequence[Sentence]
    is_list: bool
    html: Phrase  # This is all that the student reads. It is empty while a sentence has a fault.


def statement_of(draft: Draft, own_lang: str) -> Statement:
    sentences = [sentence_of(draft, draft.get(*path), own_lang) for path in _paths(draft)]
    html = {}
    if draft.solved:
        with suppress(GraderError):
            texts = statement(Expander().expand(draft.template.fields["statement"], draft.scope), draft.solved)
            html = {lang: rich.paragraphs_html(text, lang) for lang, text in texts.items()}
    return Statement(sentences, _is_list(draft), html)


def _is_list(draft: Draft) -> bool:
    written = draft.get("statement")
    return isinstance(written, list) and bool(written)


def _paths(draft: Draft) -> list[Path]:
    if not _is_list(draft):
        return [("statement",)]
    return [("statement", index) for index in range(len(draft.items("statement")))]


def _path(draft: Draft, request: Request) -> Path:
    paths = _paths(draft)
    return paths[index_among(len(paths), request)]


def set_sentence(draft: Draft, request: Request) -> Change:
    after = with_texts(draft, _path(draft, request), request)
    return Change(without_reminder_for_edited(draft, after), request.selected)


def set_sentence_condition(draft: Draft, request: Request) -> Change:
    return Change(with_condition(draft, _path(draft, request), request), request.selected)


def add_sentence(draft: Draft, request: Request) -> Change:
    sentences, blank = draft.items("statement"), dict.fromkeys(LANGUAGES, "")
    if len(sentences) >= MAX_SENTENCES:
        raise GraderError(Message("structures.too_many", count=len(sentences) + 1, limit=MAX_SENTENCES))
    if _is_list(draft):
        draft = draft.with_item(("statement",), blank)
    else:
        draft = draft.with_entry(("statement",), [*sentences, blank])
    return Change(draft, request.selected, Message("wording.sentence_added"))


def remove_sentence(draft: Draft, request: Request) -> Change:
    if len(_paths(draft)) == 1:
        return Change(without_reminder(draft.with_entry(("statement",), "")), request.selected)
    return Change(draft.without(_path(draft, request)), request.selected, Message("wording.removed"))


def redraft_statement(draft: Draft, request: Request) -> Change:
    return Change(without_reminder(redrafted(draft, "statement")), request.selected, Message("wording.redrafted"))


def keep_statement(draft: Draft, request: Request) -> Change:
    return Change(without_reminder(draft), request.selected, Message("reminder.kept"))
