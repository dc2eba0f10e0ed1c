"""The author's notes in the solution, and the places where they may stand."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Refusal, Request
from grader.exercises.editing.core.yaml_changes import Path, find
from grader.exercises.editing.core.yaml_writing import on_one_line
from grader.exercises.editing.wording.sentences import Sentence, sentence_of, with_condition
from grader.exercises.editing.wording.texts import as_text, index_among, with_texts, without_entry
from grader.exercises.generation.building import build
from grader.exercises.rendering.authors_notes import stage_headings, stage_name
from grader.exercises.rendering.solution import printed_solution
from grader.exercises.variants.wording.notes import END, MAX_NOTES, SIDES, START
from grader.messages import LANGUAGES, GraderError, Message
from grader.methods.core.blocks import Words
from grader.methods.core.signs import DEFAULT_SIGNS
from grader.methods.rendering import rich

_AT_START, _AT_END = f"before {START}", f"after {END}"
_NOT_IN_THE_SOLUTION = ("title", "level", "statement", "statement_predates", "figure", "notes", "picture")


class Note(NamedTuple):
    sentence: Sentence
    place: str
    places: dict[str, Message]  # These are on offer. Each is named by its side and its stage.


def notes_of(draft: Draft, lang: str) -> list[Note]:
    entries = draft.items("notes")
    offered = _places(_headings(_without_wording(draft)), lang) if entries else {}
    notes = []
    for entry in entries:
        place = _place_of(entry)
        missing = {} if place in offered else {place: Message("wording.place_missing", stage=place.partition(" ")[2])}
        notes.append(Note(sentence_of(draft, entry, lang), place, offered | missing))
    return notes


def _place_of(entry: Any) -> str:
    side = "before" if find(entry, ("before",)) else "after"
    stage = as_text(find(entry, (side,))).lower() or END
    return {START: _AT_START, END: _AT_END}.get(stage, f"{side} {stage}")


def _places(headings: Sequence[Words], lang: str) -> dict[str, Message]:
    """Return the places in their order. A stage that repeats has one before its first time, and one after its last."""
    names = [stage_name(heading) for heading in headings]
    places = {_AT_START: Message("wording.place_start")}
    for index, (name, heading) in enumerate(zip(names, headings, strict=True)):
        words = rich.plain(heading if isinstance(heading, str) else heading.text(lang))
        if name not in names[:index]:
            places[f"before {name}"] = Message("wording.place_before", stage=words)
        if name not in names[index + 1 :]:
            places[f"after {name}"] = Message("wording.place_after", stage=words)
    return places | {_AT_END: Message("wording.place_end")}


def _without_wording(draft: Draft) -> str:
    """Return the template less what this step changes, so that its solution is worked once for all those changes."""
    kept = {key: value for key, value in draft.document.items() if key.lower() not in _NOT_IN_THE_SOLUTION}
    return on_one_line({**kept, "title": "title", "statement": ""})


@lru_cache(maxsize=16)
def _headings(text: str) -> Sequence[Words]:
    """Return the headings of the drawn variant's solution, or none while it cannot be solved."""
    draft = Draft(text)
    try:
        variant = build(draft.template, 0, DEFAULT_SIGNS, draft.sample, ()).variant
        return stage_headings(printed_solution(variant, "en", {}, ()).printer)
    except GraderError:
        return ()


def _path(draft: Draft, request: Request) -> Path:
    return "notes", index_among(len(draft.items("notes")), request)


def add_note(draft: Draft, request: Request) -> Change:
    count = len(draft.items("notes")) + 1
    if count > MAX_NOTES:
        raise GraderError(Message("structures.too_many", count=count, limit=MAX_NOTES))
    blank = {"after": END, **dict.fromkeys(LANGUAGES, "")}
    return Change(draft.with_item(("notes",), blank), request.selected, Message("wording.note_added"))


def set_note(draft: Draft, request: Request) -> Change:
    return Change(with_texts(draft, _path(draft, request), request), request.selected)


def place_note(draft: Draft, request: Request) -> Change:
    path = _path(draft, request)
    side, _, stage = request.values.get("place", "").partition(" ")
    if side not in SIDES or not stage:
        raise Refusal("place", Message("wording.gone"))
    [other_side] = set(SIDES) - {side}
    return Change(draft.with_entry((*path, side), stage).without((*path, other_side)), request.selected)


def set_note_condition(draft: Draft, request: Request) -> Change:
    return Change(with_condition(draft, _path(draft, request), request), request.selected)


def remove_note(draft: Draft, request: Request) -> Change:
    return Change(without_entry(draft, _path(draft, request)), request.selected, Message("wording.removed"))
