"""Derives what each question is about from its queries, so that no author has to say it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import get_args, get_type_hints

from grader.exercises.generation.highlights import Highlighter
from grader.exercises.generation.posing import WrittenQuestion
from grader.exercises.kinds import KINDS
from grader.exercises.kinds.decisions import leaves_a_decision
from grader.exercises.rendering.illustration import REDUNDANT_QUERIES, FigureName, figure_names
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.subject import Highlight, Subject
from grader.mechanics import Force
from grader.methods.core.query import Query, queries_in
from grader.notation.dimension import STRESS
from grader.notation.tree import Call
from grader.structures.signatures import QUERIES, SECTION_QUERIES, STRESS_QUERIES

_FUNCTION = re.compile(r"(\w+) *\(")
_ANY_REDUNDANT = get_args(get_type_hints(Force)["kind"])


def with_subjects(
    questions: Sequence[Question], written: Sequence[WrittenQuestion], solved: SolvedProblem
) -> tuple[Question, ...]:
    """Return newly posed questions, each with its subject."""
    finder = _SubjectFinder(solved, figure_names(solved, questions), leaves_a_decision(questions))
    return tuple(
        replace(question, subject=finder.subject(question, source).to_json())
        for question, source in zip(questions, written, strict=True)
    )


class _SubjectFinder:
    def __init__(self, solved: SolvedProblem, figures: list[FigureName], has_own_redundants: bool) -> None:
        self._solved = solved
        self._figures = figures
        self._has_own_redundants = has_own_redundants

    def subject(self, question: Question, written: WrittenQuestion) -> Subject:
        calls = [list(queries_in(self._solved.scope.parse(text))) for text in written.asks()]
        every_call = [call for of_one_ask in calls for call in of_one_ask]
        texts = [*written.asks(), *([written.options["ask"].text()] if "ask" in written.options else [])]
        functions = (name for text in texts for name in _FUNCTION.findall(text) if name in QUERIES)
        results = {self._solved.meant(Call(name, ())).function for name in functions}
        for call in every_call:
            results.update(self._implied_results(call))
        highlights = self._highlights(question, written, calls)
        return Subject(self._figure(results, every_call), tuple(highlights), tuple(sorted(results)))

    def _implied_results(self, call: Call) -> Iterator[str]:
        """Yield the kinds of result that a step or a redundant stands for."""
        if call.function == "step":
            step = self._solved.working.steps[self._solved.step_id(call)]
            yield from filter(None, [step.kind, step.query and step.query.kind])
            if step.dimension == STRESS:
                yield "sigma"
        elif call.function in REDUNDANT_QUERIES and self._has_own_redundants:
            is_truss = all(member.bar for member in self._solved.problem.frame.structure.members.values())
            yield from ("Rx", "Ry", "N") if is_truss else _ANY_REDUNDANT
        elif call.function in REDUNDANT_QUERIES:
            yield from (redundant.kind for redundant in self._solved.problem.frame.redundants)

    def _figure(self, results: set[str], calls: Sequence[Call]) -> int:
        # Beside a structure, a step that stands for none of its results belongs to the design of the section.
        is_section_step = bool(calls) and not results
        is_about: dict[FigureName, bool] = {
            "stress": not results.isdisjoint(STRESS_QUERIES),
            "section": is_section_step or not results.isdisjoint(SECTION_QUERIES),
            "convoy": not results.isdisjoint(("convoy_max", "convoy_min")),
            "redundants": not results.isdisjoint(REDUNDANT_QUERIES),
        }
        return next((self._figures.index(name) for name in is_about if is_about[name] and name in self._figures), 0)

    def _highlights(self, question: Question, written: WrittenQuestion, calls: list[list[Call]]) -> list[Highlight]:
        """Return the places that every one of the question's expressions names, so that none favours an option."""
        has_own_label = "label" in written.options
        highlighter = Highlighter(self._solved, self._figures, question.labels)
        if stretch := KINDS[question.kind].stretch(question):
            return list(highlighter.of_query(stretch, is_in_label=not has_own_label))
        is_worded_from_query = not has_own_label and "ask" in written.options and self._is_one_query(written)
        named = [
            [each for call in of_one_ask for each in self._of_call(highlighter, call, is_worded_from_query)]
            for of_one_ask in calls
        ]
        return [each for each in dict.fromkeys(named[0] if named else ()) if all(each in other for other in named)]

    def _is_one_query(self, written: WrittenQuestion) -> bool:
        text = written.options["ask"].text()
        # A function of x is not among the expressions that are asked, since it cannot be read without its x.
        return text in written.asks() and self._solved.query(self._solved.scope.parse(text)) is not None

    def _of_call(self, highlighter: Highlighter, call: Call, is_in_label: bool) -> Iterator[Highlight]:
        query: Query | None
        if call.function == "step":
            yield from highlighter.of_step(self._solved.working.steps[self._solved.step_id(call)])
        elif query := self._solved.query(call):
            # A place that another query gives, as in `M(AB, argmax(M(AB)))`, is itself a result.
            yield from highlighter.of_query(query, is_in_label=is_in_label and not _has_derived_place(call))


def _has_derived_place(call: Call) -> bool:
    inner = [query for argument in call.arguments for query in queries_in(argument)]
    takes_queries = bool(call.arguments) and call.arguments[0] in inner
    return len(inner) > takes_queries or any(map(_has_derived_place, inner))
