"""The cells of the tables of marks, as HTML. A template's loop over 20,000 takes longer than the rest of a page."""

from collections.abc import Callable, Sequence
from functools import cache

from flask import url_for
from markupsafe import Markup, escape

from grader.classroom.courses.models import Course
from grader.classroom.grades.class_statistics import bin_of
from grader.classroom.grades.gradebook import Cell
from grader.classroom.grades.problem_marks import ProblemMark
from grader.classroom.practice.class_mastery import ClassTopic
from grader.classroom.reviewing.class_answers import AnswerResult
from grader.notation.printing.rounding import round_mark
from grader.web.shell.wording import percent, say, score

Wording = Callable[[str, float | None], Markup]
SYMBOLS = {"right": "✓", "right_later": "↻", "partial": "½", "wrong": "✗", "unreadable": "?", "blank": "–"}
_SOME_ID = "0" * 24


def level(share: float, out_of: int = 100) -> str:
    """Return the class that tints a mark."""
    return f"level-{bin_of(share, out_of) // 2}"


def _cell_wording(course: Course) -> Wording:
    """Return a function that words a cell. It remembers, since a large gradebook repeats a few hundred texts."""

    @cache
    def worded(state: str, value: float | None) -> Markup:
        if value is None or state in ("in_progress", "absent"):
            return escape(say(f"marks.state_{state}"))
        return escape(score(value, course) + ("*" if state == "manual" else ""))

    @cache
    def rounded_first(state: str, value: float | None) -> Markup:
        out_of = course.scale.maximum
        return worded(state, value and round_mark(value, out_of) / out_of)

    return rounded_first


class Cells:
    """Writes one page's cells. The ids that it puts in addresses are our own, and need no escaping."""

    def __init__(self, course: Course) -> None:
        self._out_of = course.scale.maximum
        self._worded = _cell_wording(course)
        self._percent = cache(percent)
        self._attributes = cache(self._attributes_of)
        self._variants = escape(url_for("pages.answering.variant", variant_id=_SOME_ID).removesuffix(_SOME_ID))
        self._unanswered = escape(say("marks.unanswered"))
        self._outcomes = {outcome: escape(say(f"results.outcome_{outcome}")) for outcome in SYMBOLS}

    def marks(self, mark_sheet_urls: Sequence[Markup], student_id: str, cells: Sequence[Cell]) -> Markup:
        """Return a student's marks, each of which leads to their work in that assignment."""
        return Markup(
            "".join(
                f'<td {self._attributes(*cell)}><a href="{sheet}/{student_id}">{self._worded(*cell)!s}</a></td>'
                for sheet, cell in zip(mark_sheet_urls, cells, strict=True)
            )
        )

    def average(self, value: float | None) -> Markup:
        text = "–" if value is None else self._worded("automatic", value)
        return Markup(f"<td {self._attributes('average', value)}>{text}</td>")

    def shares(self, student_id: str, topics: Sequence[ClassTopic]) -> Markup:
        """Return a student's mastery of each topic."""
        return Markup("".join(self._share(topic.shares.get(student_id)) for topic in topics))

    def problems(self, problem_ids: Sequence[str], marks: dict[str, ProblemMark]) -> Markup:
        return Markup("".join(self._problem(marks.get(id)) for id in problem_ids))

    def answers(self, question_ids: Sequence[Markup], results: Sequence[AnswerResult | None]) -> Markup:
        """Return a student's row of the heat map."""
        return Markup("".join(map(self._answer, question_ids, results)))

    def _share(self, share: float | None) -> str:
        if share is None:
            return '<td data-sort="">–</td>'
        return f'<td class="{level(share)}" data-sort="{share:.4f}">{self._percent(share)}</td>'

    def _problem(self, mark: ProblemMark | None) -> str:
        if mark is None:
            return '<td data-sort="">–</td>'
        state = "manual" if mark.is_from_paper else "automatic"
        text = str(self._unanswered if mark.score is None else self._worded(state, mark.score))
        if mark.variant_id:
            text = f'<a href="{self._variants}{mark.variant_id}">{text}</a>'
        return f"<td {self._attributes('not_started' if mark.score is None else state, mark.score)}>{text}</td>"

    def _answer(self, question_id: Markup, result: AnswerResult | None) -> str:
        if result is None:
            return "<td></td>"
        outcome, order = result.outcome, "" if result.score is None else round(result.score, 2)
        return (
            f'<td class="{outcome}" data-sort="{order}"><a href="{self._variants}{result.variant_id}'
            f'#question-{question_id}" aria-label="{self._outcomes[outcome]}">{SYMBOLS[outcome]}</a></td>'
        )

    def _attributes_of(self, state: str, value: float | None) -> str:
        """Missed work sorts below a zero, and any other cell without a mark last."""
        if value is None or state == "in_progress":
            return f'class="{state}" data-sort="{-1 if state == "missed" else ""}"'
        return f'class="{state} {level(value, self._out_of)}" data-sort="{value:.4f}"'
