"""An author's own sentences for the worked solution."""

from __future__ import annotations

from typing import NamedTuple

from grader.exercises.templates.phrases import Phrase
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.statement import filled
from grader.messages import LANGUAGES, Message
from grader.structures import Field

MAX_NOTES = 20
SIDES = ("before", "after")
START, END = "start", "end"


class AuthorsNote(NamedTuple):
    """A variant stores it under the names of these fields."""

    side: str
    stage: str  # This is the name of a stage, or `START` or `END`, where the side does not matter.
    texts: Phrase


def read_notes(field: Field | None, solved: SolvedProblem) -> tuple[AuthorsNote, ...]:
    """Read the notes that `when` has kept, and fill in their values."""
    return tuple(_read_note(entry, solved) for entry in field.items(MAX_NOTES)) if field else ()


def _read_note(field: Field, solved: SolvedProblem) -> AuthorsNote:
    entry = field.keyed((*SIDES, *LANGUAGES))
    if all(side in entry for side in SIDES):
        raise field.fault(Message("structures.either", first="before", second="after"))
    texts = {lang: entry[lang].text() for lang in LANGUAGES if lang in entry}
    if not texts:
        raise field.fault(Message("wording.note_needs_words"))
    side = "before" if "before" in entry else "after"
    stage = entry[side].text().lower() if side in entry else END
    return AuthorsNote(side, stage, filled(field._replace(value=texts), solved))
