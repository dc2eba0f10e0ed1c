"""Every kind of question has one life: it is posed, and an answer to it is read, then previewed or marked."""

from __future__ import annotations

import json
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from itertools import takewhile
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from grader.exercises.reasoning.evidence import Evidence
from grader.exercises.reasoning.findings import Basis, Finding, Target
from grader.exercises.templates.phrases import Phrase
from grader.exercises.variants.marks import Mark, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.solution_coverage import reaches_queries
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.variant import Variant
from grader.exercises.variants.workings.writing import expressions_of
from grader.messages import GraderError, Message
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import CheckResult, NotationError, Tolerance, Tree, Unreadable
from grader.notation.checking.tolerance import ONE_PERCENT
from grader.structures import Field, Model

Reading = TypeVar("Reading")


class QuestionSource(NamedTuple):
    """One question of a template, for one variant."""

    field: Field
    options: Mapping[str, Field]
    solved: SolvedProblem
    signs: Signs

    def required(self, key: str) -> Field:
        if key not in self.options:
            raise self.field.fault(Message("structures.missing_key", key=key))
        return self.options[key]

    def tree(self) -> Tree:
        return self.solved.scope.parse(self.required("ask").text())

    def tolerance(self) -> str | None:
        if "tolerance" not in self.options:
            return None
        with self.options["tolerance"].blamed():
            Tolerance.parse(text := self.options["tolerance"].text())
        return text


class QuestionContent(NamedTuple):
    """The fields of a Question that its kind decides. `label` is used where the template gives none."""

    label: Phrase | None
    hint: Phrase
    ask: str | None
    form: Mapping[str, Any]
    key: Mapping[str, Any]
    answer: Any
    shown: Phrase


class Answer(NamedTuple, Generic[Reading]):
    """An answer that could be read, with its mark against the key alone."""

    question: Question
    reading: Reading
    mark: Mark


class StudentWork(NamedTuple):
    """All that a student has answered on one variant. `evidence` holds what the answers before the present one say."""

    variant: Variant
    rules: Rules
    answers: Mapping[str, Answer[Any]]  # These are the answers that could be read, in the order of the questions.
    evidence: Evidence

    def before(self, answer: Answer[Any]) -> list[Answer[Any]]:
        """Return the answers to the questions that come before this one."""
        return list(takewhile(lambda other: other is not answer, self.answers.values()))


class AnswerSpace(NamedTuple):
    """The room that a printed paper leaves for an answer. `text` is printed in it, or lists the boxes to tick."""

    style: Literal["write", "explain", "draw", "sketch", "tick"]
    text: str | Sequence[str]
    figure: str = ""  # A "sketch" is drawn over this SVG.


class ForceAlong(NamedTuple):
    """A function of x that is N, V or M on one member, between two places."""

    kind: str
    member: str
    start: float
    end: float


class HintSource(NamedTuple):
    """What a question's hint is made from. It must not depend on the key."""

    asks: Sequence[str] = ()  # The hint is about the first step that these expressions need.
    along: ForceAlong | None = None  # Or it is about the function that gives this force.
    advice: str | None = None  # This idea of `hints.po` follows the stage's own, or stands alone if no step is named.
    has_equation: bool = True


class Kind(ABC, Generic[Reading]):
    """A kind of question. A new one needs `pose`, `read`, `preview`, `mark` and `spoiled`; the rest have defaults."""

    options: tuple[str, ...] = ()  # These are its own keys in a template.
    page_part = "text"  # This file of `web/answering/templates/questions/` shows it. "text" is a box to type in.
    needs_label = False  # A template must give a label where `pose` gives none, since the question's id will not do.
    has_stepwise_key = False  # The key stays the same until the data cross a limit.
    is_shown_by_working = True  # A figure or an equation could show its answer, so hints have none until it is right.
    takes_one_option = False  # An answer is the id of one of the question's `options`.

    def is_in_letters(self, question: Question) -> bool:
        """If so, the figure names its lengths, and the solution is worked in letters too."""
        return False

    def asks(self, options: Mapping[str, Field]) -> list[str]:
        """The expressions that the worked solution must reach for it."""
        return [options["ask"].text()] if "ask" in options else []

    def curves(self, options: Mapping[str, Field]) -> list[str]:
        """Return the results, such as "M", that the worked solution must write out as functions of x."""
        return []

    @abstractmethod
    def pose(self, source: QuestionSource) -> QuestionContent: ...

    @abstractmethod
    def read(self, variant: Variant, question: Question, answer: Any, lang: str) -> Reading:
        """Raises GraderError for an answer that cannot be marked. Must not look at the key."""

    @abstractmethod
    def preview(self, variant: Variant, question: Question, reading: Reading, lang: str, /) -> Preview:
        """Must tell nothing about the key."""

    @abstractmethod
    def mark(self, variant: Variant, question: Question, reading: Reading, lang: str, rules: Rules, /) -> Mark: ...

    def as_number(self, work: StudentWork, answer: Answer[Reading], /) -> Target | None:
        """Return the answer as one number, if it is one. That is all that follow-through and diagnosis need."""
        return None

    def basis(self, work: StudentWork, answer: Answer[Reading], /, *, is_thorough: bool) -> Basis | None:
        """Return why an answer that is not the key deserves credit, if it does."""
        target = self.as_number(work, answer)
        return target and work.evidence.basis(target, is_thorough=is_thorough)

    def findings(self, work: StudentWork, answer: Answer[Reading], /, *, is_right: bool) -> list[Finding]:
        """Return the values that later answers may be worked from."""
        target = self.as_number(work, answer)
        finding = target and work.evidence.finding(target, is_right=is_right)
        return [finding] if finding else []

    def stretch(self, question: Question) -> Query | None:
        """Return what is asked all along a part of a member, as `Query("M", "AB", 0, 2)`, for the figure to show."""
        return None

    def precision(self, question: Question, rules: Rules) -> int | None:
        """Return the significant figures to which the student should work, or None if that has no bearing."""
        return None

    def on_paper(self, question: Question, lang: str) -> AnswerSpace:
        return AnswerSpace("write", question.help(lang))

    def key_text(self, question: Question, lang: str) -> str:
        """Return a right answer as plain text that `mark` takes."""
        return question.answer if isinstance(question.answer, str) else json.dumps(question.answer, ensure_ascii=False)

    def value_text(self, question: Question, reading: Reading) -> str:
        """Return a text that two readings share only if they are the same answer. It must not depend on the key."""
        return repr(reading)

    @abstractmethod
    def spoiled(self, question: Question) -> Any:
        """An answer that can be read, and is wrong."""

    def mistaken_answers(self, variant: Variant, question: Question) -> dict[Message, Any]:
        """Return what a student would answer after each known mistake that clearly changes the answer."""
        return {}

    def passes_by_hand(self, question: Question, solved: SolvedProblem, by_hand: Mapping[str, float]) -> bool:
        """Say whether a student whose steps come out at these rounded values is safely within the tolerance."""
        return True

    def agrees_with_file(self, question: Question, model: Model) -> bool:
        """Say whether the variant's structure file, solved afresh, gives the key, where it can give it at all."""
        return True

    def key_formula(self, question: Question) -> Tree | None:
        """Return the key if it is the template's `ask` as a formula, so that it can be derived a second time."""
        return None

    def author_texts(self, options: Mapping[str, Field]) -> list[Field]:
        """Return the template's own words that the question shows, other than its label."""
        return []

    def is_worked(self, source: QuestionSource) -> bool:
        """Say whether the worked solution has a step for the question."""
        solved, texts = source.solved, self.asks(source.options)
        return bool(texts) and all(reaches_queries(solved, solved.scope.parse(text)) for text in texts)

    def key_numbers(self, source: QuestionSource) -> list[float]:
        """Return numbers that change whenever the key does, or none if the key rests on the figure alone."""
        return []

    def numbers_in_label(self, source: QuestionSource) -> list[float]:
        """Return the numbers that the question's own label gives, where the template writes none for it."""
        return []

    def letters(self, source: QuestionSource) -> Collection[str]:
        """Return the parameters that stay letters in the answer, so that the student needs no value for them."""
        return ()

    def conclusion(self, solved: SolvedProblem, question: Question, signs: Signs, lang: str) -> str | None:
        """Return the words that lead from the solution's results to the answer, unless it is one of those results."""
        return None

    def write_stage(self, working: WorkedSolution, solved: SolvedProblem, question: Question, lang: str) -> None:
        """End the printed solution with a stage of its own, where the answer takes more than a `conclusion`."""
        return

    def hint_source(self, question: Question) -> HintSource:
        """Say what the question's hint is made from. One that names nothing gets the solution's first stage."""
        return HintSource(expressions_of([question]))

    def as_student_worked(self, problem: Problem, variant: Variant, question: Question, answer: Any) -> Problem:
        """Return the problem for a solution that takes the student's own right route. `answer` is anything at all."""
        return problem

    def revealed(self, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        """The right answer as HTML, once solutions are open. `answer` is the student's: anything at all, or None."""
        return question.answer_html(lang)

    def revealed_above(self, stages: str, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        """The same, above the worked solution's `stages`, as HTML. A long answer may refer to them."""
        return self.revealed(variant, question, answer, lang)


class DecidingKind(Kind[Reading]):
    """A question with many right answers, whose answer decides the wording and the keys of later ones.

    A variant has one such question at most. Its `form["follows"]` has an entry for each question that depends on it.
    """

    @abstractmethod
    def bind(
        self,
        question: Question,
        questions: Sequence[Question],
        asks: Mapping[str, Sequence[str]],
        solved: SolvedProblem,
    ) -> tuple[Question, ...]:
        """Return all the questions, once those that depend on this one are noted and tell nothing of one decision."""

    @abstractmethod
    def decision(self, variant: Variant, question: Question, answer: Any) -> str | None:
        """Return a text that names the decision, however it was written, or None if it is not a valid one."""

    @abstractmethod
    def worded_for(self, variant: Variant, question: Question, answer: Any, later: Question) -> Question | None:
        """Return a later question as this answer words it, valid or not, or None if it cannot yet be asked."""

    @abstractmethod
    def decided(self, variant: Variant, question: Question, answer: Any) -> Variant:
        """Return the variant, had its author made this valid decision."""


def as_text(answer: Any) -> str | None:
    """What was typed. A JSON number is taken as its digits."""
    return answer if isinstance(answer, str) else repr(answer) if type(answer) in (int, float) else None


def as_object(answer: Any) -> Mapping[str, Any] | None:
    """A structured answer: a JSON object, or its text as a page's form sends it."""
    if isinstance(answer, str):
        try:
            answer = json.loads(answer)
        except (ValueError, RecursionError):
            return None
    return answer if isinstance(answer, Mapping) else None


def typed_text(answer: Any) -> str:
    if (text := as_text(answer)) is None:
        raise GraderError(Message("exercises.text_expected"))
    return text


def unless_unreadable(reading: Reading | Unreadable) -> Reading:
    if isinstance(reading, Unreadable):
        raise NotationError(reading.reason, reading.message, reading.span)
    return reading


def marked(question: Question, check: CheckResult) -> Mark:
    return Mark(
        question.id, check.verdict, check.reason, float(check.verdict == "correct"), check.message, check.read_as
    )


def tolerance_of(question: Question, rules: Rules) -> Tolerance:
    """An assignment's tolerance holds for every dimension, so only a relative one can apply."""
    if question.key["tolerance"]:
        return Tolerance.parse(question.key["tolerance"])
    given = Tolerance.parse(rules.tolerance) if rules.tolerance else ONE_PERCENT
    return given if given.absolute is None else ONE_PERCENT
