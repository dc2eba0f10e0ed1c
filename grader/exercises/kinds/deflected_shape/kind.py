"""Any sketch is right that keeps to the supports, and moves, turns and bows as the structure clearly does."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from math import isclose
from typing import Any

from grader.exercises.kinds.deflected_shape.form import SketchForm
from grader.exercises.kinds.deflected_shape.judging import judge
from grader.exercises.kinds.deflected_shape.key import SketchKey, TrueShape
from grader.exercises.kinds.deflected_shape.sketch import Sketch, read_sketch
from grader.exercises.kinds.deflected_shape.solution import draw_shape, write_reasoning
from grader.exercises.kinds.deflected_shape.wording import senses_in_words, sketch_in_words
from grader.exercises.kinds.kind import AnswerSpace, HintSource, Kind, QuestionContent, QuestionSource
from grader.exercises.templates.params import Rejected
from grader.exercises.templates.phrases import worded
from grader.exercises.variants.marks import Mark, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.variant import Variant
from grader.mechanics.topology import is_truss
from grader.messages import LANGUAGES, GraderError, Message
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.printing.rounding import whole_percent
from grader.structures import Field

MAX_MEMBERS = 12


class DeflectedShapeKind(Kind[Sketch]):
    page_part = "deflected-shape"
    is_shown_by_working = False

    def asks(self, options: Mapping[str, Field]) -> list[str]:
        """Ask for the extremes of M, which lead a method through the diagram that the shape is read from."""
        return ["max(M())", "min(M())"]

    def pose(self, source: QuestionSource) -> QuestionContent:
        form, shape = _true_shape(source)
        key = shape.key()
        if not key.senses:
            raise Rejected(source.field.fault(Message("sketch.nothing_to_sketch")).message)
        return QuestionContent(
            label=worded(Message("sketch.label")),
            hint=worded(Message("sketch.hint")),
            ask=None,
            form=form.to_json(),
            key=key.to_json(),
            answer={name: round(value, 6) for name, value in shape.sketch().values.items() if round(value, 6)},
            shown={lang: escape(senses_in_words(form, key.senses, lang)) for lang in LANGUAGES},
        )

    def read(self, variant: Variant, question: Question, answer: Any, lang: str) -> Sketch:
        return read_sketch(answer, SketchForm.from_json(question.form))

    def preview(self, variant: Variant, question: Question, sketch: Sketch, lang: str) -> Preview:
        return Preview(read_as=sketch_in_words(sketch, lang))

    def mark(self, variant: Variant, question: Question, sketch: Sketch, lang: str, rules: Rules) -> Mark:
        score, faults, mistake = judge(sketch, SketchKey.from_json(question.key))
        read_as = sketch_in_words(sketch, lang)
        if not faults:
            return Mark(question.id, "correct", None, 1.0, Message("notation.correct"), read_as)
        if mistake:
            return Mark(question.id, "incorrect", mistake, 0.0, Message(f"sketch.{mistake}"), read_as, mistake)
        first = faults[0]
        why = first.message
        if second := next((fault for fault in faults if fault.rule != first.rule), None):
            why = Message("exercises.two_sentences", first=why, second=second.message)
        if score:
            why = Message("sketch.partly_right", percent=whole_percent(score), why=why)
        wrong = {"places": [fault.place for fault in faults]}
        return Mark(
            question.id, "partial" if score else "incorrect", first.rule, score, why, read_as, wrong_parts=wrong
        )

    def value_text(self, question: Question, sketch: Sketch) -> str:
        return repr([value + 0.0 for value in sketch.values.values()])  # The sum makes 0.0 of -0.0.

    def on_paper(self, question: Question, lang: str) -> AnswerSpace:
        figure = SketchForm.from_json(question.form).figure
        return AnswerSpace("sketch", Message("sketch.on_paper").text(lang), figure)

    def hint_source(self, question: Question) -> HintSource:
        return HintSource(advice="shape")

    def spoiled(self, question: Question) -> dict[str, float]:
        """Return the mirror image."""
        return {name: -value for name, value in question.answer.items()}

    def key_numbers(self, source: QuestionSource) -> list[float]:
        _, shape = _true_shape(source)
        return list(shape.sketch().values.values())

    def write_stage(self, working: WorkedSolution, solved: SolvedProblem, question: Question, lang: str) -> None:
        form, key = SketchForm.from_json(question.form), SketchKey.from_json(question.key)
        write_reasoning(working, solved.problem, form, key, lang)

    def revealed(self, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        sketch = _if_readable(answer, question)
        figure = draw_shape(variant.solved.problem, lang, sketch)
        caption = escape(Message("sketch.legend").text(lang)) if sketch else question.answer_html(lang)
        return f"<figure>{figure.svg}<figcaption>{caption}</figcaption></figure>"

    def revealed_above(self, stages: str, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        """Refer to the figure that ends the solution, unless there is a sketch to lay over it."""
        if _if_readable(answer, question):
            return self.revealed(variant, question, answer, lang)
        return escape(Message("sketch.in_solution").text(lang))


def _true_shape(source: QuestionSource) -> tuple[SketchForm, TrueShape]:
    """Return the form and the shape, or refuse a structure whose shape cannot be sketched."""
    model = source.solved.frame
    if model is None or is_truss(model.frame.structure) or model.frame.solution.grid is not None:
        raise source.field.fault(Message("sketch.needs_beams"))
    if len(model.frame.structure.members) > MAX_MEMBERS:
        raise source.field.fault(Message("sketch.too_many_members", limit=MAX_MEMBERS))
    form = SketchForm.of(model.frame.structure)
    shape = TrueShape(model.frame, form)
    if model.missing_stiffnesses:
        other = TrueShape(model.other_trial.frame, form).sketch().values
        if not all(isclose(value, other[name], abs_tol=1e-6) for name, value in shape.sketch().values.items()):
            raise source.field.fault(Message("sketch.needs_stiffnesses"))
    return form, shape


def _if_readable(answer: Any, question: Question) -> Sketch | None:
    try:
        return read_sketch(answer, SketchForm.from_json(question.form))
    except GraderError:
        return None
