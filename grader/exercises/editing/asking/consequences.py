"""Tells the teacher which questions an action has removed or changed along the way."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress

from grader.exercises.editing.asking.drafting import method_name
from grader.exercises.editing.asking.trial import Trial
from grader.exercises.editing.asking.written import Entry, essence, keys_of, method_of, questions_of
from grader.exercises.editing.core.draft import Draft
from grader.exercises.templates.phrases import Phrase, read_phrase
from grader.exercises.variants.wording.question_labels import query_in_words
from grader.messages import LANGUAGES, GraderError, Message
from grader.methods.core.signs import Signs
from grader.methods.rendering import rich
from grader.structures import Field

# A new hinge or another origin gives these another meaning, though they are written as before.
_DEPENDS_ON_THE_DRAWING = re.compile(r"rot\(\w+\)|[yz]c\(\)")


def lost_questions(before: Draft, after: Draft, signs: Signs) -> Iterator[Message]:
    old, new = _by_key(before), _by_key(after)
    kept = set(map(essence, new.values()))
    # Two questions may share an id under their conditions, so one that is left may have the other's key.
    lost = [key for key, entry in old.items() if key not in new and essence(entry) not in kept]
    if lost:
        labels = _labels(before, signs)
        yield Message("asking.were_removed", labels=[_quoted(labels[key]) for key in lost], count=len(lost))


def changed_questions(before: Draft, after: Draft, signs: Signs) -> Iterator[Message]:
    """Yield the questions that now ask something else. One that is only written another way is left out."""
    old, new = _by_key(before), _by_key(after)
    changed = []
    for key in (key for key in old if key in new):
        is_rewritten = essence(old[key]) != essence(new[key])
        if is_rewritten or _DEPENDS_ON_THE_DRAWING.fullmatch(str(old[key].get("ask"))):
            was, now = _in_words(before, old[key], signs), _in_words(after, new[key], signs)
            is_other = was != now if was and now else is_rewritten
            if is_other or old[key].get("members") != new[key].get("members"):
                changed.append(key)
    if changed:
        earlier, later = _labels(before, signs), _labels(after, signs)
        for key in changed:
            code = "asking.was_changed" if earlier[key] == later[key] else "asking.has_become"
            yield Message(code, old=_quoted(earlier[key]), new=_quoted(later[key]))


def changed_method(before: Draft, after: Draft) -> Iterator[Message]:
    old, new = (method_name(method_of(draft)) for draft in (before, after))
    if old and new and old != new:
        yield Message("asking.method_replaced", old=old, new=new)


def _by_key(draft: Draft) -> dict[str, Entry]:
    return dict(zip(keys_of(draft), questions_of(draft), strict=True))


def _in_words(draft: Draft, entry: Entry, signs: Signs) -> Phrase | None:
    with suppress(GraderError):
        if draft.solved and isinstance(entry.get("ask"), str):
            return query_in_words(draft.solved, draft.scope.parse(entry["ask"]), signs)
    return None


def _labels(draft: Draft, signs: Signs) -> dict[str, Phrase]:
    """Return each question's label as the list shows it. One that has no answer, as in a mechanism, has the nearest."""
    entries = _by_key(draft)
    labels = {}
    for key, entry in entries.items():
        labels[key] = _in_words(draft, entry, signs) or dict.fromkeys(LANGUAGES, key)
        with suppress(GraderError):
            labels[key] = read_phrase(Field(entry["label"])) if "label" in entry else labels[key]
    with suppress(GraderError):
        if draft.solved:
            outcomes = Trial(draft, list(entries.values()), draft.get("solution"), signs).outcomes()
            posed = zip(entries, outcomes, strict=True)
            labels |= {key: dict(outcome.questions[0].labels) for key, outcome in posed if outcome.questions}
    return labels


def _quoted(label: Phrase) -> Message:
    return Message("asking.quoted", label={lang: rich.plain(text) for lang, text in label.items()})
