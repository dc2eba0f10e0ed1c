"""The student draws Mohr's circle on blank axes."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from html import escape
from typing import Any, NamedTuple

from grader.exercises.kinds.kind import (
    Answer,
    AnswerSpace,
    HintSource,
    Kind,
    QuestionContent,
    QuestionSource,
    StudentWork,
)
from grader.exercises.kinds.mohr_circle.drawing import CentreAndRadius, Drawing, TwoPoints, in_words, read_drawing
from grader.exercises.kinds.mohr_circle.judging import TrueCircle, judge
from grader.exercises.reasoning.findings import Basis, Finding
from grader.exercises.templates.params import Rejected
from grader.exercises.templates.phrases import worded
from grader.exercises.variants.marks import Mark, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.variant import Variant
from grader.figures.canvas.ink import BLUE
from grader.figures.plane_stress.grid import DrawnCircle, Grid, draw_grid
from grader.messages import LANGUAGES, GraderError, Message, in_language
from grader.notation import Tolerance, parse_unit
from grader.notation.dimension import STRESS
from grader.notation.printing.rounding import whole_percent
from grader.structures import Field

_QUERIES = {
    "radius": "circle_radius",
    "centre": "circle_centre",
    "sx": "sigma_x",
    "sy": "sigma_y",
    "txy": "tau_xy",
}
_SHARE_OF_REACH = 0.02  # A finger can place a point this well.
_LEAST_RADIUS = 4  # A circle of fewer margins than this is too small to draw.


class CircleKey(NamedTuple):
    true: TrueCircle
    factors: Mapping[str, float]  # The solver's value of each number, times its factor, is the true one.
    margin: float

    def to_json(self) -> dict[str, Any]:
        conditions = {name: f"{query}()" for name, query in _QUERIES.items()}
        return {"true": list(self.true), "factors": self.factors, "margin": self.margin, "conditions": conditions}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> CircleKey:
        return cls(TrueCircle(*data["true"]), data["factors"], data["margin"])

    def margin_under(self, rules: Rules) -> float:
        """An assignment's tolerance, as a share of the radius, may widen the margin but not tighten it."""
        given = Tolerance.parse(rules.tolerance) if rules.tolerance else None
        is_relative = given is not None and given.absolute is None
        return max(self.margin, float(given.relative) * self.true.radius if given and is_relative else 0)


class MohrCircleKind(Kind[Drawing]):
    page_part = "mohr-circle"
    is_shown_by_working = False

    def asks(self, options: Mapping[str, Field]) -> list[str]:
        return [f"{query}()" for query in _QUERIES.values()]

    def pose(self, source: QuestionSource) -> QuestionContent:
        solved, model = source.solved, source.solved.plane_stress
        if model is None:
            raise source.field.fault(Message("mohr_circle.needs_stress"))
        size = float(model.units.size(STRESS) / parse_unit(model.unit).factor)
        factors = {name: size * source.signs.of(query) for name, query in _QUERIES.items()}
        values = {name: float(solved.evaluate(solved.scope.parse(f"{_QUERIES[name]}()")).number) for name in factors}
        true = TrueCircle(**{name: float(f"{factors[name] * values[name] + 0.0:.10g}") for name in factors})
        # The axes follow from the data, and not from the principal stresses, which this bounds.
        grid = Grid.holding(max(abs(true.sx), abs(true.sy)) + abs(true.txy) or 1, model.unit)
        margin = 1.001 * max(grid.snap / 2, _SHARE_OF_REACH * grid.reach)
        if true.radius < _LEAST_RADIUS * margin:
            raise Rejected(source.field.fault(Message("mohr_circle.too_small")).message)
        return QuestionContent(
            label=worded(Message("mohr_circle.label")),
            hint=worded(Message("mohr_circle.hint", unit=model.unit)),
            ask=None,
            form={"grid": grid._asdict(), "figure": {lang: draw_grid(grid, lang).svg for lang in LANGUAGES}},
            key=CircleKey(true, factors, margin).to_json(),
            answer={name: list(point) for name, point in true.points._asdict().items()},
            shown={lang: escape(_key_in_words(true, model.unit, lang)) for lang in LANGUAGES},
        )

    def read(self, variant: Variant, question: Question, answer: Any, lang: str) -> Drawing:
        return read_drawing(answer, _grid(question), lang)

    def preview(self, variant: Variant, question: Question, drawing: Drawing, lang: str) -> Preview:
        return Preview(read_as=in_words(drawing, _grid(question).unit, lang))

    def mark(self, variant: Variant, question: Question, drawing: Drawing, lang: str, rules: Rules) -> Mark:
        key, read_as = CircleKey.from_json(question.key), in_words(drawing, _grid(question).unit, lang)
        score, faults, mistake = judge(drawing, key.true, key.margin_under(rules))
        if not faults:
            return Mark(question.id, "correct", None, 1.0, Message("notation.correct"), read_as)
        why, *others = [Message(f"mistakes.{mistake}")] if mistake else faults.values()
        for other in others:
            why = Message("exercises.two_sentences", first=why, second=other)
        if score:
            why = Message("mohr_circle.partly_right", percent=whole_percent(score), why=why)
        wrong = {"places": list(faults)}
        return Mark(
            question.id, "partial" if score else "incorrect", mistake, score, why, read_as, mistake, wrong_parts=wrong
        )

    def basis(self, work: StudentWork, answer: Answer[Drawing], *, is_thorough: bool) -> Basis | None:
        """The drawing follows if it is the circle of the stresses, centre or radius that the student gave earlier."""
        key, values, wrong = CircleKey.from_json(answer.question.key), {}, frozenset[str]()
        for name, query in _QUERIES.items():
            term = work.variant.workings.term_for(f"{query}()")
            if term is None:
                return None
            derived = work.evidence.by_own_steps(term, work.evidence.findings)
            values[name], wrong = key.factors[name] * derived.value, wrong | derived.sources.wrong
        follows = wrong and not judge(answer.reading, TrueCircle(**values), key.margin_under(work.rules)).faults
        return Basis(wrong) if follows else None

    def findings(self, work: StudentWork, answer: Answer[Drawing], *, is_right: bool) -> list[Finding]:
        """Later answers may be worked from the numbers of a wrong drawing. A right one is too coarse to add any."""
        key, drawing = CircleKey.from_json(answer.question.key), answer.reading
        if is_right or drawing.radius <= key.margin:
            return []
        drawn = {"centre": drawing.centre, "radius": drawing.radius}
        if isinstance(drawing, TwoPoints):
            shear = (abs(drawing.X[1]) + abs(drawing.Y[1])) / 2
            drawn = {"sx": drawing.X[0], "sy": drawing.Y[0], "txy": -shear if key.true.txy < 0 else shear}
        findings = []
        for name, value in drawn.items():
            term, error = work.variant.workings.term_for(f"{_QUERIES[name]}()"), value - getattr(key.true, name)
            if term is not None and abs(error) > key.margin:
                [step] = term.step_ids()
                findings.append(Finding(answer.question.id, False, error / key.factors[name], 0.0, step))
        return findings

    def on_paper(self, question: Question, lang: str) -> AnswerSpace:
        figure = in_language(question.form["figure"], lang)
        return AnswerSpace("sketch", Message("mohr_circle.on_paper").text(lang), figure)

    def hint_source(self, question: Question) -> HintSource:
        return HintSource(advice="circle_drawing")

    def spoiled(self, question: Question) -> dict[str, float]:
        true = CircleKey.from_json(question.key).true
        return {"centre": true.centre + true.radius, "radius": 1.5 * true.radius}

    def key_numbers(self, source: QuestionSource) -> list[float]:
        solved = source.solved
        return [float(solved.evaluate(solved.scope.parse(text)).number) for text in self.asks(source.options)]

    def revealed(self, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        """Lay the student's circle, if they drew one, over the true one."""
        true, grid = CircleKey.from_json(question.key).true, _grid(question)
        with suppress(GraderError):
            drawing = read_drawing(answer, grid, lang)
            is_flipped = isinstance(drawing, TwoPoints) and drawing.X[1] * true.txy < 0
            right = true._replace(txy=-true.txy) if is_flipped else true
            circles = [_drawn(right.points), _drawn(drawing)._replace(colour=BLUE, dashes="6 4")]
            caption = f"{question.answer_html(lang)} {escape(Message('mohr_circle.legend').text(lang))}"
            return f"<figure>{draw_grid(grid, lang, circles).svg}<figcaption>{caption}</figcaption></figure>"
        return question.answer_html(lang)


def _grid(question: Question) -> Grid:
    return Grid(**question.form["grid"])


def _drawn(drawing: Drawing) -> DrawnCircle:
    if isinstance(drawing, CentreAndRadius):
        return DrawnCircle((drawing.centre, 0), drawing.radius)
    return DrawnCircle((drawing.centre, (drawing.X[1] + drawing.Y[1]) / 2), drawing.radius, drawing)


def _key_in_words(true: TrueCircle, unit: str, lang: str) -> str:
    drawings = (true.points, CentreAndRadius(true.centre, true.radius))
    return " ".join(f"{in_words(each, unit, lang)}." for each in drawings)
