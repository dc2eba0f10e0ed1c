"""Poses, previews, marks and reveals a free-body diagram."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from html import escape
from typing import Any

from grader.exercises.kinds.free_body.body import read_body
from grader.exercises.kinds.free_body.connections import key_of, model_answer
from grader.exercises.kinds.free_body.drawing import draw_diagram, form_of
from grader.exercises.kinds.free_body.form import FreeBodyForm
from grader.exercises.kinds.free_body.judging import judge
from grader.exercises.kinds.free_body.key import FreeBodyKey
from grader.exercises.kinds.free_body.reading import as_answer, read_diagram
from grader.exercises.kinds.free_body.unknowns import Diagram
from grader.exercises.kinds.free_body.wording import feedback, in_words, reasons
from grader.exercises.kinds.kind import AnswerSpace, HintSource, Kind, QuestionContent, QuestionSource
from grader.exercises.templates.phrases import worded
from grader.exercises.variants.marks import Mark, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.variant import Variant
from grader.messages import GraderError, Message, in_language
from grader.methods.core.problem import Problem


class FreeBodyKind(Kind[Diagram]):
    options = ("members", "joint", "cut", "keep")
    page_part = "free_body"

    def pose(self, source: QuestionSource) -> QuestionContent:
        problem = source.solved.problem
        if source.solved.frame is None or any(load.leaves_the_plane for load in problem.frame.loads):
            raise source.field.fault(Message("free_body.needs_plane_structure"))
        body = read_body(source)
        key, form = key_of(body, problem.frame), form_of(body, problem)
        right = model_answer(key, problem.frame, source.signs)
        if not right:
            raise source.field.fault(Message("free_body.touches_nothing"))
        return QuestionContent(
            label=worded(body.label()),
            hint=worded(Message("free_body.hint")),
            ask=None,
            form=form.to_json(),
            key=key.to_json(),
            answer=as_answer(right),
            shown={lang: escape(text) for lang, text in worded(in_words(right, form)).items()},
        )

    def read(self, variant: Variant, question: Question, answer: Any, lang: str) -> Diagram:
        return read_diagram(answer, FreeBodyForm.from_json(question.form))

    def preview(self, variant: Variant, question: Question, diagram: Diagram, lang: str) -> Preview:
        return Preview(read_as=Message("free_body.unknowns", count=sum(map(len, diagram.values()))).text(lang))

    def mark(self, variant: Variant, question: Question, diagram: Diagram, lang: str, rules: Rules) -> Mark:
        form = FreeBodyForm.from_json(question.form)
        read_as = in_words(diagram, form).text(lang)
        judgement = judge(diagram, FreeBodyKey.from_json(question.key).places)
        if not judgement.faults:
            return Mark(question.id, "correct", None, 1.0, Message("notation.correct"), read_as)
        score, mistake = judgement.right / judgement.counted, judgement.faults[0].mistake
        message = feedback(judgement, form)
        wrong = {"places": list(dict.fromkeys(fault.place.name for fault in judgement.faults))}
        return Mark(
            question.id,
            "partial" if score else "incorrect",
            mistake,
            score,
            message,
            read_as,
            mistake,
            wrong_parts=wrong,
        )

    def value_text(self, question: Question, diagram: Diagram) -> str:
        return repr({name: sorted(map(repr, unknowns)) for name, unknowns in diagram.items()})

    def on_paper(self, question: Question, lang: str) -> AnswerSpace:
        return AnswerSpace("sketch", question.help(lang), in_language(FreeBodyForm.from_json(question.form).body, lang))

    def hint_source(self, question: Question) -> HintSource:
        return HintSource(advice="free_body")

    def spoiled(self, question: Question) -> dict[str, Any]:
        """Return the right diagram with more couples at one place than anything there can exert."""
        place = next(place for place in FreeBodyKey.from_json(question.key).places if place.connections)
        couples = 1 + sum(connection.span.has_couple for connection in place.connections)
        return {**question.answer, place.name: ["M"] * couples}

    def is_worked(self, source: QuestionSource) -> bool:
        """The revealed answer gives its own reasons."""
        return True

    def as_student_worked(self, problem: Problem, variant: Variant, question: Question, answer: Any) -> Problem:
        """Have the solution use the body that the student was told to isolate."""
        body = FreeBodyKey.from_json(question.key).body
        if body.members:
            return replace(problem, bodies=(*problem.bodies, frozenset(body.members)))
        kept = [(member, s, body.keep) for member, s in body.cuts if s is not None and body.keep]
        return replace(problem, kept=(*problem.kept, *kept)) if kept else problem

    def revealed(self, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        """Return the right diagram and its reasons, beside the student's own if that is another."""
        form, key = FreeBodyForm.from_json(question.form), FreeBodyKey.from_json(question.key)

        def figure(diagram: Diagram, caption: Message | None = None) -> str:
            svg = draw_diagram(diagram, key.body, form, variant.solved.problem, lang).svg
            below = f"<figcaption>{escape(caption.text(lang))}</figcaption>" if caption else ""
            return f"<figure>{svg}{below}</figure>"

        right, own = read_diagram(question.answer, form), ""
        with suppress(GraderError):
            drawn = read_diagram(answer, form)
            if self.value_text(question, drawn) != self.value_text(question, right):
                own = figure(drawn, Message("free_body.yours"))
        why = " ".join(reason.text(lang) for reason in reasons(key.places, form))
        return f'<div class="figures">{figure(right)}{own}</div><p class="reasons">{escape(why)}</p>'
