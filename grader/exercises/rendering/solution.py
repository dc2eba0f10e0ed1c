"""The worked solution of a variant."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

from grader.exercises.kinds import KINDS
from grader.exercises.kinds.decisions import as_decided
from grader.exercises.rendering.asked_steps import own_expressions, with_own_steps
from grader.exercises.rendering.authors_notes import PlacedNotes, notes_of
from grader.exercises.rendering.simplest import simplest
from grader.exercises.variants.marks import Mark
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.variant import Variant
from grader.exercises.variants.wording.notes import END, START
from grader.exercises.variants.workings.writing import expressions_of
from grader.messages import GraderError, Message
from grader.methods.core.condensing import leave_out_repeats
from grader.methods.core.query import queries_in
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.rendering.lettered import InNumbers, LetteredPrinter, follow_one_course
from grader.methods.rendering.printing import Printer

STYLESHEET = Path(__file__).with_name("solution.css")
MATH_FONT = Path(__file__).with_name("fonts") / "math.woff2"


class PrintedSolution(NamedTuple):
    printer: Printer
    solved: SolvedProblem
    own_steps: Mapping[str, str]  # This holds the id of the step for an author's own expression, by question.


def solution_stages(
    variant: Variant, lang: str, answers: Mapping[str, Any] | None = None, marks: Iterable[Mark] = ()
) -> list[str]:
    """Return the solution as HTML, a stage at a time. The last stage lists the answers, from the variant's frozen keys.

    `answers` are a student's, read in `lang`: their redundants or their cut are used, and a right drawing is laid over
    theirs. With the `marks` of those answers, the first step at which they part from the solution is pointed out.
    """
    answers = answers or {}
    variant = as_decided(variant, answers)
    printer = printed_solution(variant, lang, answers, marks).printer
    notes = PlacedNotes(notes_of(variant), printer, lang)
    results = _section(Message("exercises.answers"), lang, _keys(variant, lang, answers) + notes.at_end)
    first, *others = [*notes.in_stages(printer.stages()), results]
    return [notes.at_start + first, *others]


def solution_html(
    variant: Variant, lang: str, answers: Mapping[str, Any] | None = None, marks: Iterable[Mark] = ()
) -> str:
    """Return the whole solution as HTML: its plan and results, and then stages that fold. See `solution_stages`."""
    answers = answers or {}
    variant = as_decided(variant, answers)
    printer = printed_solution(variant, lang, answers, marks).printer
    plan = " ".join(f"<span>{number}.\u00a0{heading}</span>" for number, heading in enumerate(printer.headings(), 1))
    stages = [_section(Message("exercises.plan"), lang, f'<p class="plan">{plan}</p>')] if plan else []
    notes = PlacedNotes(notes_of(variant), printer, lang)
    worked = notes.in_stages(printer.stages())
    stages += [_section(Message("exercises.answers"), lang, _keys(variant, lang, answers, "".join(worked))), *worked]
    return f'<div class="solution">{notes.at_start}{"".join(map(_folding, stages))}{notes.at_end}</div>'


def notes_without_stage(variant: Variant) -> list[Message]:
    """Return a warning for each stage that the author's notes name and the variant's solution lacks."""
    if all(note.stage in (START, END) for note in variant.notes):
        return []
    return PlacedNotes(variant.notes, printed_solution(variant, "en", {}, ()).printer, "en").warnings()


def printed_solution(variant: Variant, lang: str, answers: Mapping[str, Any], marks: Iterable[Mark]) -> PrintedSolution:
    """Return the solution ready to print, in letters if a question asks for a formula."""
    solved = _as_student_worked(variant, answers)
    expressions = list(own_expressions(solved, variant.questions, variant.signs))
    conclusions = (KINDS[each.kind].conclusion(solved, each, variant.signs, lang) for each in variant.questions)
    notes = list(filter(None, conclusions))
    working, own_steps = with_own_steps(solved, expressions, lang, notes)
    _write_kinds_stages(working, solved, variant.questions, lang)
    leave_out_repeats(working, _asked_steps(solved, variant.questions))
    partings = {}
    for mark in marks:
        if mark.verdict == "incorrect" and mark.reason != "follow_through":
            step_id = own_steps.get(mark.id) or _step_of(solved, variant, mark.id)
            if step_id is not None:
                partings[step_id] = Message("exercises.parts_here", answer=mark.read_as or "")
    units, relative = solved.scope.units, solved.relative_steps()
    numeric_questions = [each for each in variant.questions if not KINDS[each.kind].is_in_letters(each)]
    if len(numeric_questions) < len(variant.questions):
        # A step may have no closed form, or a table may round its cells. The solution is then given in numbers.
        with suppress(GraderError, TypeError):
            lettered, _ = with_own_steps(solved.lettered, expressions, lang, notes)
            _write_kinds_stages(lettered, solved, variant.questions, lang)
            leave_out_repeats(lettered, _asked_steps(solved, variant.questions))
            if follow_one_course(working, lettered):
                # An exercise that asks for any number has a numerical application, which covers all its results.
                applied = variant.questions if numeric_questions else ()
                own = [own_steps[each.id] for each in applied if each.id in own_steps]
                in_numbers = InNumbers(working, {*own, *_asked_steps(solved, applied)})
                printer = LetteredPrinter(lettered, in_numbers, units, variant.signs, lang, relative, partings)
                printer.count_symbols()  # This tries every line.
                return PrintedSolution(printer, solved, own_steps)
    return PrintedSolution(Printer(working, units, variant.signs, lang, relative, partings), solved, own_steps)


def _write_kinds_stages(
    working: WorkedSolution, solved: SolvedProblem, questions: Sequence[Question], lang: str
) -> None:
    for question in questions:
        KINDS[question.kind].write_stage(working, solved, question, lang)


def _as_student_worked(variant: Variant, answers: Mapping[str, Any]) -> SolvedProblem:
    solved = simplest(variant.solved)
    problem = solved.problem
    for question in variant.questions:
        problem = KINDS[question.kind].as_student_worked(problem, variant, question, answers.get(question.id))
    return solved if problem is solved.problem else solved.worked_by(solved.uses, problem)


def _step_of(solved: SolvedProblem, variant: Variant, question_id: str) -> str | None:
    """Return the id of the step that gives the first result in a question, if there is one."""
    for text in expressions_of([variant.question(question_id)]):
        for call in queries_in(solved.scope.parse(text)):
            return solved.step_for(call)
    return None


def _asked_steps(solved: SolvedProblem, questions: Sequence[Question]) -> Iterator[str]:
    """Yield the ids of the steps whose values the questions ask for. A diagram to draw asks for none."""
    for text in expressions_of(questions):
        for call in queries_in(solved.scope.parse(text)):
            if step_id := solved.step_for(call):
                yield step_id


def _keys(variant: Variant, lang: str, answers: Mapping[str, Any], stages_below: str = "") -> str:
    keys = ""
    for question in variant.questions:
        key = KINDS[question.kind].revealed_above(stages_below, variant, question, answers.get(question.id), lang)
        keys += f"<dt>{question.label_html(lang)}</dt><dd>{key}</dd>"
    return f'<dl class="answers">{keys}</dl>'


def _section(heading: Message, lang: str, body: str) -> str:
    return f'<section class="stage"><h3>{escape(heading.text(lang))}</h3>{body}</section>'


def _folding(stage: str) -> str:
    """Make a stage's heading a switch. The style sheet hides the rest of the stage while it is closed."""
    return stage.replace("<h3>", '<details open=""><summary><h3>', 1).replace("</h3>", "</h3></summary></details>", 1)
