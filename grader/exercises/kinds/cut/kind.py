"""Any cut is right whose equation leaves the bar's force as its only unknown."""

from __future__ import annotations

from dataclasses import replace
from html import escape
from typing import Any

from grader.exercises.kinds.cut.form import CutForm
from grader.exercises.kinds.cut.judging import flaw_in
from grader.exercises.kinds.cut.reading import CutReading, origin_of, read_cut
from grader.exercises.kinds.kind import AnswerSpace, HintSource, Kind, QuestionContent, QuestionSource
from grader.exercises.templates.phrases import worded
from grader.exercises.variants.marks import Mark, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.variant import Variant
from grader.figures import Highlight, draw_structure
from grader.figures.floats.values import float_point
from grader.mechanics import Structure
from grader.messages import GraderError, Message
from grader.methods.core.problem import Problem
from grader.methods.equilibrium.actions import between
from grader.methods.trusses.bars import along, determinate_truss
from grader.methods.trusses.cuts import Moments, Projection, isolating
from grader.methods.trusses.ritter import cut_for


class CutKind(Kind[CutReading]):
    options = ("ask",)
    page_part = "cut"

    def pose(self, source: QuestionSource) -> QuestionContent:
        problem = source.solved.problem
        query = source.solved.query(source.tree())
        structure = determinate_truss(problem)
        if query is None or query.function != "N" or not query.names:
            raise GraderError(Message("choices.ask_a_bar"))
        bar = query.where
        bars_asked = [asked.where for asked in problem.asked if asked.function == "N"]
        cut = cut_for(structure, bar, bars_asked)
        equation = isolating(structure, cut, bar)
        assert equation is not None
        answer = {"bars": list(cut.bars), **_equation_as_answer(structure, equation)}
        in_words = worded(read_cut(answer, structure).in_words())
        return QuestionContent(
            label=worded(Message("choices.label_cut", bar=bar)),
            hint=worded(Message("choices.hint_cut")),
            ask=None,
            form=_form(structure, bar, problem.units.length).to_json(),
            key={},
            answer=answer,
            shown={lang: escape(text) for lang, text in in_words.items()},
        )

    def read(self, variant: Variant, question: Question, answer: Any, lang: str) -> CutReading:
        return read_cut(answer, variant.solved.problem.frame.structure)

    def preview(self, variant: Variant, question: Question, reading: CutReading, lang: str) -> Preview:
        return Preview(read_as=reading.in_words().text(lang))

    def mark(self, variant: Variant, question: Question, reading: CutReading, lang: str, rules: Rules) -> Mark:
        bar = CutForm.from_json(question.form).bar
        read_as = reading.in_words().text(lang)
        flaw = flaw_in(reading, variant.solved.problem.frame.structure, bar)
        if flaw is None:
            return Mark(question.id, "correct", None, 1.0, Message("choices.isolates", bar=bar), read_as)
        return Mark(
            question.id, "partial" if flaw.score else "incorrect", flaw.reason, flaw.score, flaw.message, read_as
        )

    def value_text(self, question: Question, reading: CutReading) -> str:
        return repr((reading.bars, reading.pole, reading.direction))

    def as_student_worked(self, problem: Problem, variant: Variant, question: Question, answer: Any) -> Problem:
        bar = CutForm.from_json(question.form).bar
        try:
            reading = read_cut(answer, problem.structure)
        except GraderError:
            return problem
        flaw = flaw_in(reading, problem.structure, bar)
        is_good_cut = flaw is None or flaw.score > 0  # Its equation may still be wrong.
        return replace(problem, cuts={**problem.cuts, bar: reading.bars}) if is_good_cut else problem

    def on_paper(self, question: Question, lang: str) -> AnswerSpace:
        return AnswerSpace("explain", question.help(lang))

    def hint_source(self, question: Question) -> HintSource:
        return HintSource(advice="cut")

    def spoiled(self, question: Question) -> dict[str, Any]:
        """Return a cut through the bar alone, which does not split the truss."""
        return {**question.answer, "bars": [CutForm.from_json(question.form).bar]}

    def is_worked(self, source: QuestionSource) -> bool:
        """Only Ritter's method shows a cut."""
        return any(use.name == "ritter" for use in source.solved.uses) and super().is_worked(source)


def _form(structure: Structure, bar: str, length_unit: str) -> CutForm:
    figure = draw_structure(structure, annotations=[Highlight(bar)], omit=("axes", "dimensions"))
    joints = {}
    for name, point in structure.nodes.items():
        place = figure.view.place(float_point(point))
        joints[name] = [round(place.real, 1), round(place.imag, 1)]
    bars = {name: joints[member.start] + joints[member.end] for name, member in structure.members.items()}
    return CutForm(figure.svg, bar, bars, joints, origin_of(structure), length_unit)


def _equation_as_answer(structure: Structure, equation: Moments | Projection) -> dict[str, Any]:
    if isinstance(equation, Projection):
        run, rise = along(structure, equation.across)
        if run and rise:
            return {"projection": equation.across}
        return {"projection": "y" if run else "x"}
    offsets = between(structure.nodes[origin_of(structure)], equation.pole)
    return {"pole": equation.node or [float(f"{offset:.6g}") for offset in offsets]}
