"""Sets an author's notes among the stages of a printed solution."""

from __future__ import annotations

import re
from collections.abc import Sequence

from grader.exercises.templates.phrases import Phrase
from grader.exercises.variants.load_labels import letters_behind_labels
from grader.exercises.variants.variant import Variant
from grader.exercises.variants.wording.notes import END, START, AuthorsNote
from grader.messages import LANGUAGES, Message, in_language
from grader.methods.core.blocks import Heading, Words
from grader.methods.rendering import rich
from grader.methods.rendering.printing import Printer

_SYMBOL = re.compile(r"\w|\w+_\{?\w+\}?")


def stage_headings(printer: Printer) -> list[Words]:
    return [block.words for block in printer.working.blocks if isinstance(block, Heading)]


def stage_name(heading: Words) -> str:
    """Return the name by which a template knows a stage. It is the last word of its heading's code."""
    code = heading.code if isinstance(heading, Message) else heading
    return code.rpartition(".")[2].replace("_", "-")


def notes_of(variant: Variant) -> list[AuthorsNote]:
    """Return the author's notes, after one that gives the equations' letters for the loads that the author named."""
    sentences = [
        Message("wording.letters_of_label", label=_as_symbol(names), letters=f"`{letters}`")
        for names, letters in letters_behind_labels(variant.solved.problem)
    ]
    texts = {lang: " ".join(sentence.text(lang) for sentence in dict.fromkeys(sentences)) for lang in LANGUAGES}
    return [AuthorsNote("before", START, texts), *variant.notes] if sentences else list(variant.notes)


def _as_symbol(names: Phrase) -> Phrase:
    """Set a label such as W or F_1 as a symbol, and leave words as they are."""
    return {lang: f"`{name}`" if _SYMBOL.fullmatch(name) else name.replace("`", "") for lang, name in names.items()}


class PlacedNotes:
    """Where a stage repeats, a note goes before the first or after the last.

    A note whose stage is missing goes to the end, where it can tell nothing too early.
    """

    def __init__(self, notes: Sequence[AuthorsNote], printer: Printer, lang: str) -> None:
        self._names = [stage_name(heading) for heading in stage_headings(printer)]
        self._notes = notes
        self._lang = lang

    @property
    def at_start(self) -> str:
        return "".join(self._html(note) for note in self._notes if note.stage == START)

    @property
    def at_end(self) -> str:
        return "".join(self._html(note) for note in self._notes if note.stage not in (START, *self._names))

    def in_stages(self, stages: Sequence[str]) -> list[str]:
        """Return the printer's stages with their own notes inside them, so that hints keep their number."""
        stages = list(stages)
        for note in reversed(self._notes):
            if note.side == "before" and note.stage in self._names:
                first = self._names.index(note.stage)
                stages[first] = stages[first].replace("</h3>", f"</h3>{self._html(note)}", 1)
        for note in self._notes:
            if note.side == "after" and note.stage in self._names:
                last = max(index for index, name in enumerate(self._names) if name == note.stage)
                stages[last] = f"{stages[last].removesuffix('</section>')}{self._html(note)}</section>"
        return stages

    def warnings(self) -> list[Message]:
        """Return a message for each stage that a note names and the solution lacks."""
        known = dict.fromkeys((START, *self._names, END))
        missing = dict.fromkeys(note.stage for note in self._notes if note.stage not in known)
        return [Message("wording.no_such_stage", stage=stage[:40], stages=", ".join(known)) for stage in missing]

    def _html(self, note: AuthorsNote) -> str:
        paragraphs = rich.paragraphs_html(in_language(note.texts, self._lang), self._lang)
        return paragraphs and f'<div class="authors-note">{paragraphs}</div>'
