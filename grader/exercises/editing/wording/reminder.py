"""Reminds an author that the structure has changed since the statement was written.

`statement_predates` lists what has changed, for each language, since mending one leaves the other as it was.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping

from grader.exercises.editing.asking.drafting import drafted_statement
from grader.exercises.editing.asking.written import as_entry
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.wording.texts import written_texts
from grader.mechanics import LineLoad, Load
from grader.messages import LANGUAGES, Message

_KEY = "statement_predates"
_ASPECTS = ("supports", "members", "hinges", "loads", "section")


def reminder_of(draft: Draft) -> Message | None:
    noted = _noted(draft)
    if not noted:
        return None
    changes = [Message(f"reminder.{each}") for each in _ASPECTS if any(each in aspects for aspects in noted.values())]
    if len(noted) == len(LANGUAGES):
        return Message("reminder.changed", changes=changes)
    return Message("reminder.changed_in", changes=changes, languages=[Message(f"reminder.in_{each}") for each in noted])


def note_changes(before: Draft, after: Draft) -> Draft:
    """Note what an action has changed, for each language whose text is the author's own."""
    if all(before.get(key) == after.get(key) for key in ("structure", "cross_section")) or before.fault():
        return after
    changed = _changed_aspects(before, after)
    if not changed:
        return after
    noted, drafted = _noted(after), drafted_statement(after)
    for lang in LANGUAGES:
        if _as_read(after, lang) not in ("", drafted[lang]):
            noted[lang] = [each for each in _ASPECTS if each in changed or each in noted.get(lang, ())]
    return _with_noted(after, noted)


def without_reminder(draft: Draft) -> Draft:
    return draft.without((_KEY,))


def without_reminder_for_edited(before: Draft, after: Draft) -> Draft:
    unedited = [lang for lang in LANGUAGES if _as_read(before, lang) == _as_read(after, lang)]
    return _with_noted(after, {lang: aspects for lang, aspects in _noted(after).items() if lang in unedited})


def _noted(draft: Draft) -> dict[str, list[str]]:
    noted = {lang: [each for each in _ASPECTS if each in draft.items(_KEY, lang)] for lang in LANGUAGES}
    return {lang: aspects for lang, aspects in noted.items() if aspects}


def _with_noted(draft: Draft, noted: Mapping[str, list[str]]) -> Draft:
    return draft.with_entry((_KEY,), noted) if noted else without_reminder(draft)


def _as_read(draft: Draft, lang: str) -> str:
    """Return the sentences that a reader of this language gets, some of which may be in another."""
    sentences = (written_texts(entry, lang) for entry in draft.items("statement"))
    return " ".join(texts[lang] or max(texts.values()) for texts in sentences).strip()


def _changed_aspects(before: Draft, after: Draft) -> set[str]:
    """A node that is moved keeps its name, and one that is renamed keeps its place. Neither counts as a change."""
    changed = set(_ASPECTS)
    for identify in (lambda name, place: name, lambda name, place: place):
        old, new = _make_up(before, identify), _make_up(after, identify)
        changed &= {each for each in _ASPECTS if old.get(each, set()) != new.get(each, set())}
    return changed


def _make_up(draft: Draft, identify: Callable[[str, Hashable], Hashable]) -> dict[str, set[Hashable]]:
    """Return what a statement may say of each aspect, which is all but its numbers."""
    shapes: set[Hashable] = set(as_entry(draft.section.fields["section"].value)) if draft.section else set()
    if draft.frame is None:
        return {"section": shapes}
    structure = draft.frame.stated
    nodes = {name: identify(name, place) for name, place in structure.nodes.items()}
    members = structure.members.values()
    return {
        "supports": {
            (nodes[node], support.hold, frozenset(support.spring), frozenset(support.move), support.is_inclined)
            for node, support in structure.supports.items()
        },
        "members": {(frozenset(nodes[end] for end in member.ends), member.bar) for member in members},
        "hinges": {nodes[node] for member in members for node in member.hinges},
        "loads": set(map(_kind_of, draft.frame.frame.loads)),
        "section": shapes,
    }


def _kind_of(load: Load) -> Hashable:
    return (load.direction, load.is_uniform) if isinstance(load, LineLoad) else frozenset(load.sizes())
