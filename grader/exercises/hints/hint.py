"""Writes a hint: the name and the idea of a stage, its set-up figure, and the step's equation in letters.

Nothing else of the solution is copied. Its notes, remarks and tables state results too often.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from grader.exercises.hints import ideas
from grader.exercises.hints.equations import equation_lines
from grader.exercises.hints.places import Place, asked_steps, first_stage, place_of, set_up_figure
from grader.exercises.hints.stretch import about_first_wrong_stretch
from grader.exercises.hints.symbols import KnownSymbols
from grader.exercises.kinds import KINDS
from grader.exercises.kinds.decisions import as_decided
from grader.exercises.kinds.kind import HintSource
from grader.exercises.rendering.solution import PrintedSolution, printed_solution
from grader.exercises.variants.question import Question
from grader.exercises.variants.variant import Variant
from grader.exercises.variants.workings.writing import expressions_of
from grader.messages import Message, in_language
from grader.notation.dimension import NUMBER


def hints_html(
    variant: Variant,
    question_ids: Collection[str],
    lang: str,
    answers: Mapping[str, Any] | None = None,
    right: Collection[str] = (),
) -> dict[str, str]:
    """Return the hint for each of these questions that has one, as HTML.

    With a student's `answers`, hints follow their own redundants or cut. `right` names the questions that they have
    been told are right, whose answers a figure or an equation can no longer give away.
    """
    answers = answers or {}
    variant = as_decided(variant, answers)
    solution = printed_solution(variant, lang, answers, ())
    unsolved = [question for question in variant.questions if question.id not in right]
    shows_working = not any(_is_shown_by_working(solution, question) for question in unsolved)
    asks_formula = any(KINDS[question.kind].is_in_letters(question) for question in variant.questions)
    hints = {}
    for question in variant.questions:
        if question.id not in question_ids:
            continue
        source = KINDS[question.kind].hint_source(question)
        place = place_of(solution, question, source) or (None if source.advice else first_stage(solution))
        own = []
        if question.kind == "diagram" and question.id in answers:
            own = about_first_wrong_stretch(variant, question, answers[question.id], lang)
        if html := _in_words(solution, source, place, own, shows_working=shows_working):
            if place and shows_working:
                html += _working(variant, solution, source, place, lang, asks_formula=asks_formula)
            hints[question.id] = f'<div class="solution">{html}</div>'
    return hints


def _in_words(
    solution: PrintedSolution, source: HintSource, place: Place | None, own: Sequence[Message], *, shows_working: bool
) -> str:
    """Return the title, the sentences about the student's `own` answer, and the ideas."""
    names = [ideas.idea_of(place.heading)] if place else []
    if place and place.is_extreme:
        names.append("extreme")
    if source.advice:
        names.append(source.advice)
    if not names:
        return ""
    words = solution.printer.words
    title = ideas.title_of(place.heading, shows_working=shows_working) if place else Message(f"hints.title_{names[0]}")
    paragraphs = "".join(f"<p>{words(Message(f'hints.idea_{name}'))}</p>" for name in names)
    if own:
        paragraphs = f"<p>{' '.join(map(words, own))}</p>{paragraphs}"
    return f'<p class="strong">{words(title)}</p>{paragraphs}'


def _working(
    variant: Variant, solution: PrintedSolution, source: HintSource, place: Place, lang: str, *, asks_formula: bool
) -> str:
    printer = solution.printer
    drawing = set_up_figure(printer.working, place)
    html = printer.figure(drawing) if drawing else ""
    if source.has_equation:
        phrases = [variant.statements, *(question.labels for question in variant.questions)]
        idea = Message(f"hints.idea_{ideas.idea_of(place.heading)}").text(lang)
        known = KnownSymbols(idea, [in_language(each, lang) for each in phrases], [html, variant.figure_svg(lang)])
        html += equation_lines(printer, place.blocks, known, asks_formula=asks_formula)
    return html


def _is_shown_by_working(solution: PrintedSolution, question: Question) -> bool:
    """Say whether figures and equations could give this question's answer, though they hold no result.

    Unknowns can be counted in them, and they leave out an axial force or a horizontal reaction that is zero.
    """
    if KINDS[question.kind].is_shown_by_working:
        return True
    working = solution.printer.working
    for asked in asked_steps(solution, expressions_of([question])):
        value = float(working.values[asked.step.id])
        is_pure_number = asked.step.dimension == NUMBER and not asked.step.unit
        is_count = is_pure_number and asked.function in ("", "degree") and value.is_integer()
        if is_count or (asked.function in ("N", "Rx") and not value):
            return True
    return False
