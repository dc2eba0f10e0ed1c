"""A variant is frozen: what the student sees and the keys are stored when it is drawn."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from grader.exercises.templates.phrases import Phrase
from grader.exercises.templates.picture import Picture
from grader.exercises.variants.conventions import conventions_of
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.spec import VariantSpec
from grader.exercises.variants.wording.notes import AuthorsNote
from grader.exercises.variants.workings.stored import Workings
from grader.exercises.variants.workings.writing import write_workings
from grader.messages import Message, in_language
from grader.methods.core.signs import Signs
from grader.methods.rendering import rich

FORMAT = 2
_STORED_AS_THEY_ARE = ("id", "version", "seed", "titles", "statements", "figures", "descriptions", "structure")


@dataclass
class _Derived:
    """What is worked out from a variant when it is first needed, and kept."""

    solved: SolvedProblem | None = None
    workings_text: str | None = None
    workings: Workings | None = None

    def __getstate__(self) -> dict[str, Any]:
        # A solved problem holds closures, which cannot be sent to another process.
        return {"workings_text": self.workings_text}


@dataclass(frozen=True)
class Variant:
    id: str  # The template's.
    version: str
    seed: int
    signs: Signs
    titles: Phrase
    statements: Phrase
    figures: Phrase
    descriptions: Phrase
    structure: Mapping[str, Any]  # A whole structure file, with bare numbers.
    spec: Mapping[str, Any]
    questions: tuple[Question, ...]
    notes: tuple[AuthorsNote, ...] = ()  # They are part of the solution, and as secret.
    picture: Picture | None = None
    _derived: _Derived = field(default_factory=_Derived, init=False, repr=False, compare=False)

    def title(self, lang: str) -> str:
        return in_language(self.titles, lang)

    def statement(self, lang: str) -> str:
        return rich.plain(in_language(self.statements, lang))

    def statement_html(self, lang: str) -> str:
        """Return the statement's paragraphs, followed by the author's picture if there is one."""
        paragraphs = rich.paragraphs_html(in_language(self.statements, lang), lang)
        return paragraphs + (self.picture.html(lang) if self.picture else "")

    def figure_svg(self, lang: str) -> str:
        return in_language(self.figures, lang)

    def separate_figures(self, lang: str) -> list[str]:
        """Return the SVG of each figure, as a question's subject counts them."""
        return re.findall(r"<svg.*?</svg>", self.figure_svg(lang), re.DOTALL)

    def figure_description(self, lang: str) -> str:
        return in_language(self.descriptions, lang)

    def conventions(self, lang: str) -> list[str]:
        spec = VariantSpec.from_json(self.spec)
        return [line.text(lang) for line in conventions_of(self.structure, spec, self.questions, self.signs)]

    @property
    def appearance(self) -> str:
        """Return a text that two variants share only if they set the same problem."""
        return json.dumps([self.structure, self.statements, self.figures["en"]])

    @property
    def solved(self) -> SolvedProblem:
        """Return the problem worked again, for its solution and a student's own choices. Keys never come from it."""
        if self._derived.solved is None:
            self._derived.solved = SolvedProblem(VariantSpec.from_json(self.spec))
        return self._derived.solved

    @property
    def warnings(self) -> list[Message]:
        """Return what is probably not as the author meant it in the structure. Students are not shown these."""
        return self.solved.model.warnings

    @property
    def workings(self) -> Workings:
        if self._derived.workings is None:
            self._derived.workings = Workings(self._workings_text())
        return self._derived.workings

    def _workings_text(self) -> str:
        """Return the workings as text. It is written when the variant is stored, and read when an answer is wrong."""
        if self._derived.workings_text is None:
            self._derived.workings_text = write_workings(self.solved, self.questions)
        return self._derived.workings_text

    def worked_as(self, solved: SolvedProblem) -> Variant:
        """Keep the problem that has just been solved for this variant, so that it is not solved again."""
        self._derived.solved = solved
        return self

    def reworded(self, questions: Iterable[Question]) -> Variant:
        """Return the variant with other wordings of its questions. Their keys must be the same."""
        other = replace(self, questions=tuple(questions))
        other._derived.solved = self._derived.solved
        other._derived.workings_text = self._derived.workings_text
        return other

    def question(self, question_id: str) -> Question:
        return {question.id: question for question in self.questions}[question_id]

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            **{name: getattr(self, name) for name in _STORED_AS_THEY_ARE},
            "signs": self.signs.to_json(),
            "recipe": self.spec,
            "questions": [dict(vars(question)) for question in self.questions],
            "workings": self._workings_text(),
            **({"notes": [note._asdict() for note in self.notes]} if self.notes else {}),
            **({"picture": self.picture._asdict()} if self.picture else {}),
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Variant:
        variant = cls(
            **{name: data[name] for name in _STORED_AS_THEY_ARE},
            signs=Signs.from_json(data["signs"]),
            spec=data["recipe"],
            questions=tuple(Question(**question) for question in data["questions"]),
            notes=tuple(AuthorsNote(**note) for note in data.get("notes", ())),
            picture=Picture(**data["picture"]) if "picture" in data else None,
        )
        if data["format"] > 1:  # The workings of format 1 hold too little, and are written again when needed.
            variant._derived.workings_text = data["workings"]
        return variant
