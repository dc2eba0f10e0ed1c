"""A variant is frozen: what the student sees and the keys are stored when it is drawn."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from grader.exercises.phrases import Phrase
from grader.exercises.recipe import Recipe
from grader.exercises.situation import Situation
from grader.messages import Message
from grader.methods import rich
from grader.methods.signs import Signs

FORMAT = 1


@dataclass(frozen=True)
class Question:
    """`form` is what the student's page may know. `key`, `answer` and `shown` must not reach it early."""

    id: str
    kind: str
    weight: float
    labels: Phrase
    hints: Phrase  # What to type.
    ask: str | None  # The query, where `grader solve` can answer it from the variant's structure.
    form: Mapping[str, Any]
    key: Mapping[str, Any]
    answer: Any  # A right answer, as `mark` takes it.
    shown: Phrase  # The right answer for a person to read, as HTML.

    def label(self, lang: str) -> str:
        return rich.plain(self.labels[lang])

    def label_html(self, lang: str) -> str:
        return rich.inline_html(self.labels[lang], lang)

    def help(self, lang: str) -> str:
        return rich.plain(self.hints[lang])

    def options(self, lang: str) -> list[tuple[str, str]]:
        return [(value, rich.plain(texts[lang])) for value, texts in self.form.get("options", ())]

    def answer_html(self, lang: str) -> str:
        return self.shown[lang]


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
    recipe: Mapping[str, Any]
    questions: tuple[Question, ...]

    def title(self, lang: str) -> str:
        return self.titles[lang]

    def statement(self, lang: str) -> str:
        return rich.plain(self.statements[lang])

    def statement_html(self, lang: str) -> str:
        return rich.paragraphs_html(self.statements[lang], lang)

    def figure_svg(self, lang: str) -> str:
        return self.figures[lang]

    def figure_description(self, lang: str) -> str:
        return self.descriptions[lang]

    def conventions(self, lang: str) -> list[str]:
        signs = self.signs
        codes = ["signs.section_axes"] if "section" in self.structure else ["signs.axes"]
        codes.append(f"signs.axial_{signs.axial}")
        if any(member.get("type") != "bar" for member in self._members()):
            codes.append("signs.shear_plus" if signs.shear == "dM/dx" else "signs.shear_minus")
            codes += [f"signs.side_{signs.moment_side}", f"signs.ends_{signs.end_moments}"]
        return [Message(code).text(lang) for code in codes]

    def _members(self) -> list[Mapping[str, Any]]:
        defaults, members = self.structure.get("defaults", {}), self.structure.get("members", {})
        return [defaults | (member if isinstance(member, dict) else {}) for member in members.values()]

    @cached_property
    def situation(self) -> Situation:
        """The problem worked again, for its solution and to follow a student's reasoning. Keys never come from it."""
        return Situation(Recipe.from_json(self.recipe))

    def question(self, question_id: str) -> Question:
        return {question.id: question for question in self.questions}[question_id]

    def to_json(self) -> dict[str, Any]:
        return {"format": FORMAT, **asdict(self)}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Variant:
        fields = {name: value for name, value in data.items() if name != "format"}
        questions = tuple(Question(**question) for question in data["questions"])
        return cls(**fields | {"signs": Signs.from_json(data["signs"]), "questions": questions})
