"""The student chooses the releases. Whether the choice is valid is told by marking alone, never by the preview."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from grader.exercises.kinds.kind import AnswerSpace, DecidingKind, HintSource, QuestionContent, QuestionSource
from grader.exercises.kinds.redundants.following import as_chosen, reworded, with_followers_noted
from grader.exercises.kinds.redundants.form import RedundantsForm, form_for
from grader.exercises.kinds.redundants.releases import read_releases, release_texts
from grader.exercises.templates.phrases import worded
from grader.exercises.variants.marks import Mark, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.variant import Variant
from grader.figures import draw_mechanism, draw_structure, released_structure
from grader.mechanics import Force, RedundantsError, check_redundants
from grader.messages import LANGUAGES, GraderError, Message
from grader.methods.core.problem import Problem
from grader.methods.force.states import described
from grader.methods.rendering import rich
from grader.structures import Field

_MECHANISM = "release_mechanism"


class RedundantsKind(DecidingKind[tuple[Force, ...]]):
    page_part = "redundants"

    def asks(self, options: Mapping[str, Field]) -> list[str]:
        return ["X(1)"]

    def pose(self, source: QuestionSource) -> QuestionContent:
        problem = source.solved.problem
        return QuestionContent(
            label=worded(Message("choices.label_redundants")),
            hint=worded(Message("choices.hint_redundants")),
            ask=None,
            form=form_for(problem).to_json(),
            key={},
            answer=release_texts(problem.frame.redundants, problem.frame),
            shown={lang: _solution_choice_html(problem, lang) for lang in LANGUAGES},
        )

    def read(self, variant: Variant, question: Question, answer: Any, lang: str) -> tuple[Force, ...]:
        problem = variant.solved.problem
        return read_releases(answer, problem.frame, problem.units.length)

    def preview(self, variant: Variant, question: Question, forces: tuple[Force, ...], lang: str) -> Preview:
        """Show the released structure, with the wording that it gives later questions for the page to put in place."""
        problem = variant.solved.problem
        structure, releases = released_structure(problem.frame.structure, forces)
        figure = draw_structure(structure, (), lang, problem.units, annotations=releases, omit=("axes", "dimensions"))
        html = f"<figure>{figure.svg}<figcaption>{_redundants_html(problem, forces, lang)}</figcaption></figure>"
        for id, query in RedundantsForm.from_json(question.form).follows.items():
            if later := reworded(variant, variant.question(id), query, forces):
                html += (
                    f'<template data-for="{escape(id)}" data-help="{escape(later.help(lang))}">'
                    f"{later.label_html(lang)}</template>"
                )
        return Preview(read_as=", ".join(release_texts(forces, problem.frame)), html=html)

    def mark(self, variant: Variant, question: Question, forces: tuple[Force, ...], lang: str, rules: Rules) -> Mark:
        frame = variant.solved.problem.frame
        read_as = ", ".join(release_texts(forces, frame))
        try:
            check_redundants(frame.analysis, forces)
        except RedundantsError as error:
            if error.motion is not None:
                structure, releases = released_structure(frame.structure, forces, labels=[""] * len(forces))
                figure = draw_mechanism(structure, error.motion, lang, annotations=releases)
                return Mark(
                    question.id,
                    "incorrect",
                    _MECHANISM,
                    0.0,
                    error.message,
                    read_as,
                    mistake=_MECHANISM,
                    figure_svg=figure.svg,
                )
            if error.message.code == "mechanics.too_few_releases":  # Its own words would tell the degree.
                return Mark(question.id, "incorrect", "too_few_releases", 0.0, Message("choices.too_few"), read_as)
            return Mark(question.id, "incorrect", "nothing_released", 0.0, error.message, read_as)
        return Mark(question.id, "correct", None, 1.0, Message("choices.valid"), read_as)

    def bind(
        self,
        question: Question,
        questions: Sequence[Question],
        asks: Mapping[str, Sequence[str]],
        solved: SolvedProblem,
    ) -> tuple[Question, ...]:
        return with_followers_noted(question, questions, asks, solved)

    def decision(self, variant: Variant, question: Question, answer: Any) -> str | None:
        frame = variant.solved.problem.frame
        try:
            forces = self.read(variant, question, answer, "en")
            check_redundants(frame.analysis, forces)
        except GraderError:
            return None
        return ", ".join(release_texts(forces, frame))

    def worded_for(self, variant: Variant, question: Question, answer: Any, later: Question) -> Question | None:
        try:
            forces = self.read(variant, question, answer, "en")
        except GraderError:
            return None
        return reworded(variant, later, RedundantsForm.from_json(question.form).follows[later.id], forces)

    def decided(self, variant: Variant, question: Question, answer: Any) -> Variant:
        return as_chosen(variant, question, self.read(variant, question, answer, "en"))

    def on_paper(self, question: Question, lang: str) -> AnswerSpace:
        return AnswerSpace("draw", Message("paper.draw_released").text(lang))

    def hint_source(self, question: Question) -> HintSource:
        return HintSource(advice="released")

    def spoiled(self, question: Question) -> list[str]:
        """Return the right answer with one release too many."""
        options = RedundantsForm.from_json(question.form).options
        return [*question.answer, next(text for text in options if text not in question.answer)]

    def revealed(self, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        """Return the choice that the solution works with, which is the student's if that is valid."""
        return _solution_choice_html(variant.solved.problem, lang)


def _solution_choice_html(problem: Problem, lang: str) -> str:
    among_others = escape(Message("choices.among_others").text(lang))
    return f"{_redundants_html(problem, problem.frame.redundants, lang)} {among_others}"


def _redundants_html(problem: Problem, forces: Sequence[Force], lang: str) -> str:
    """Return a sentence for each redundant, which says what force it is."""
    sentences = []
    for number, force in enumerate(forces, 1):
        sentences.append(Message("force.redundant", number=number, what=described(problem, force)).text(lang))
    return rich.inline_html(" ".join(sentences), lang)
