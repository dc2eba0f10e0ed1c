"""Poses, previews, marks and reveals a question whose answer is drawn."""

from __future__ import annotations

import re
from collections.abc import Mapping
from html import escape
from typing import Any

from grader.exercises.kinds.diagram.comparing import compare, drawing_tolerance
from grader.exercises.kinds.diagram.feedback import (
    broken_rules_message,
    mistake_message,
    whole_diagram_mistake,
    wrong_stretches,
)
from grader.exercises.kinds.diagram.following import basis_of_diagram, findings_of_diagram
from grader.exercises.kinds.diagram.form import DiagramForm
from grader.exercises.kinds.diagram.key import DiagramKey, as_drawn, largest_ordinate, places_between
from grader.exercises.kinds.diagram.overlay import draw_overlay
from grader.exercises.kinds.diagram.posing import SUBJECTS, pose_force_diagram, pose_influence_line
from grader.exercises.kinds.diagram.reading import (
    DrawnDiagram,
    in_words,
    read_diagram,
    read_in_any_language,
    without_needless_breaks,
)
from grader.exercises.kinds.kind import (
    Answer,
    AnswerSpace,
    HintSource,
    Kind,
    QuestionContent,
    QuestionSource,
    StudentWork,
)
from grader.exercises.reasoning.findings import Basis, Finding
from grader.exercises.templates.phrases import Phrase, worded
from grader.exercises.variants.marks import Mark, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.variant import Variant
from grader.exercises.variants.wording.question_labels import default_label, numbers_in_default_label
from grader.figures.canvas.text import escaped
from grader.messages import LANGUAGES, Message
from grader.notation import Tolerance, Tree
from grader.notation.printing.rounding import whole_percent
from grader.structures import Field

_EFFECT_AT_A_PLACE = re.compile(r"(?:Ry|Rm|V|M|uy) *\((?P<place>[^()]+)\)")


class DiagramKind(Kind[DrawnDiagram]):
    options = ("of", "members", "influence", "tolerance")
    is_shown_by_working = False
    page_part = "diagram"

    def asks(self, options: Mapping[str, Field]) -> list[str]:
        """Ask for extremes, which lead a method through a whole diagram, or for one ordinate of an influence line."""
        if "influence" in options:
            effect = options["influence"].text().strip()
            found = _EFFECT_AT_A_PLACE.fullmatch(effect)
            return [f"influence({effect}, {found['place']})" if found else f"uniform_max({effect})"]
        if "of" not in options:
            return []
        subject = options["of"].word(SUBJECTS)
        return ["max(M())", "min(M())"] if subject == "M" else [f"max(abs({subject}()))"]

    def pose(self, source: QuestionSource) -> QuestionContent:
        solved, options = source.solved, source.options
        if solved.frame is None or ("of" in options) == ("influence" in options):
            raise source.field.fault(Message("diagram.of_or_influence"))
        tolerance = source.tolerance()
        if tolerance and Tolerance.parse(tolerance).absolute is not None:
            raise options["tolerance"].fault(Message("diagram.relative_tolerance"))
        if "of" in options:
            form, key = pose_force_diagram(source, solved.frame.frame)
            label: Phrase | None = worded(Message(f"diagram.label_{form.subject}"))
        else:
            with options["influence"].blamed():
                effect = _effect(source)
                form, key = pose_influence_line(source, solved.frame.frame, effect)
            key = key._replace(effect=options["influence"].text(), sign=source.signs.of_tree(effect))
            label = _influence_label(source, effect)
        right = as_drawn(key.curves)
        return QuestionContent(
            label=label,
            hint=worded(Message("diagram.hint")),
            ask=None,
            form=form.to_json(),
            key=key._replace(tolerance=tolerance).to_json(),
            answer=_as_answer(right),
            shown={lang: escape(in_words(right, form, lang)) for lang in LANGUAGES},
        )

    def read(self, variant: Variant, question: Question, answer: Any, lang: str) -> DrawnDiagram:
        return read_diagram(answer, DiagramForm.from_json(question.form), lang)

    def preview(self, variant: Variant, question: Question, diagram: DrawnDiagram, lang: str) -> Preview:
        return Preview(read_as=Message("diagram.stretches", count=sum(map(len, diagram.values()))).text(lang))

    def mark(self, variant: Variant, question: Question, diagram: DrawnDiagram, lang: str, rules: Rules) -> Mark:
        form = DiagramForm.from_json(question.form)
        key = DiagramKey.from_json(question.key)
        tolerance = drawing_tolerance(key, rules)
        read_as = in_words(diagram, form, lang)
        score, broken_rules = compare(diagram, key, form, tolerance)
        if not broken_rules:
            return Mark(question.id, "correct", None, 1.0, Message("notation.correct"), read_as)
        mistake = whole_diagram_mistake(diagram, key, form, tolerance)
        reason = mistake or broken_rules[0].rule
        why = mistake_message(mistake, form.subject) if mistake else broken_rules_message(broken_rules, diagram, form)
        wrong = wrong_stretches(broken_rules)
        if not score:
            return Mark(question.id, "incorrect", reason, score, why, read_as, mistake, wrong_parts=wrong)
        message = Message("diagram.partly_right", percent=whole_percent(score), why=why)
        return Mark(question.id, "partial", reason, score, message, read_as, mistake, wrong_parts=wrong)

    def basis(self, work: StudentWork, answer: Answer[DrawnDiagram], *, is_thorough: bool) -> Basis | None:
        return basis_of_diagram(work, answer)

    def findings(self, work: StudentWork, answer: Answer[DrawnDiagram], *, is_right: bool) -> list[Finding]:
        return findings_of_diagram(work, answer, is_right=is_right)

    def value_text(self, question: Question, diagram: DrawnDiagram) -> str:
        return repr(_as_answer({name: without_needless_breaks(stretches) for name, stretches in diagram.items()}))

    def on_paper(self, question: Question, lang: str) -> AnswerSpace:
        return AnswerSpace("draw", Message("paper.draw_here").text(lang))

    def hint_source(self, question: Question) -> HintSource:
        subject = DiagramForm.from_json(question.form).subject
        return HintSource(advice="influence_line" if subject == "influence" else f"diagram_{subject}")

    def spoiled(self, question: Question) -> dict[str, Any]:
        """Return the right diagram with the start of each stretch moved well beyond the tolerance."""
        key = DiagramKey.from_json(question.key)
        shift = largest_ordinate(key.curves) * (1 + 4 * drawing_tolerance(key, Rules()))
        answer = _as_answer(as_drawn(key.curves))
        for rows in answer.values():
            for row in rows:
                row["start"] += shift
        return answer

    def key_numbers(self, source: QuestionSource) -> list[float]:
        frame = source.solved.problem.frame
        if "of" in source.options:
            _, key = pose_force_diagram(source, frame)
        else:
            _, key = pose_influence_line(source, frame, _effect(source))
        numbers: list[float] = []
        for pieces in key.curves.values():
            for piece in pieces:
                numbers += map(piece.at, places_between(piece.start, piece.end))
        return numbers

    def numbers_in_label(self, source: QuestionSource) -> list[float]:
        return numbers_in_default_label(source.solved, _effect(source)) if "influence" in source.options else []

    def revealed(self, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        form = DiagramForm.from_json(question.form)
        diagram = read_in_any_language(answer, form, lang)
        figure = draw_overlay(variant, form, DiagramKey.from_json(question.key).curves, diagram, lang)
        caption = f"<figcaption>{escape(Message('diagram.legend').text(lang))}</figcaption>" if diagram else ""
        return f"<figure>{figure.svg}{caption}</figure>"

    def revealed_above(self, stages: str, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        """Refer to the solution's own diagram if it has this one, unless there is a drawing to lay over it."""
        form = DiagramForm.from_json(question.form)
        if form.subject != "influence" and not read_in_any_language(answer, form, lang):
            figure = draw_overlay(variant, form, DiagramKey.from_json(question.key).curves, None, lang)
            if escaped(figure.description) in stages:
                return escape(Message("diagram.drawn_below").text(lang))
        return self.revealed(variant, question, answer, lang)


def _effect(source: QuestionSource) -> Tree:
    return source.solved.scope.parse(source.options["influence"].text())


def _influence_label(source: QuestionSource, effect: Tree) -> Phrase | None:
    effect_label = default_label(source.solved, effect, source.signs)
    if effect_label is None:
        return None
    return {
        lang: Message("diagram.label_influence", what=text[0].lower() + text[1:]).text(lang)
        for lang, text in effect_label.items()
    }


def _as_answer(diagram: DrawnDiagram) -> dict[str, list[dict[str, Any]]]:
    return {name: [stretch.to_json() for stretch in stretches] for name, stretches in diagram.items()}
