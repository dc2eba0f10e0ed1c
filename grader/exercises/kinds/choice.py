"""One option among several. The solver picks the right one: it is the option whose condition holds."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.exercises.kinds.kind import (
    Answer,
    AnswerSpace,
    HintSource,
    Kind,
    QuestionContent,
    QuestionSource,
    StudentWork,
    as_text,
)
from grader.exercises.reasoning.findings import Basis
from grader.exercises.templates.params import Rejected
from grader.exercises.templates.phrases import Phrase, worded
from grader.exercises.variants.marks import Mark, Preview, Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.solution_coverage import can_be_worked, compared_sides
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.variant import Variant
from grader.exercises.variants.wording.comparisons import (
    comparisons_in_words,
    is_state_already_said,
    is_strength_already_checked,
)
from grader.exercises.variants.wording.statement import filled
from grader.messages import GraderError, Message, in_language
from grader.methods.core.for_student import Choice, offered_choices
from grader.methods.core.query import queries_in
from grader.methods.core.signs import Signs
from grader.methods.rendering import rich
from grader.notation import Tree
from grader.notation.tree import Call, Text
from grader.structures import Field
from grader.structures.fields import items_under

MAX_OPTIONS = 40

_OPTION_KEYS = ("id", "text", "if")
_STATES = {"tension": "> 0", "compression": "< 0", "zero": "== 0"}


class _WrittenOption(NamedTuple):
    """An option as the template gives it, with the condition under which it is the right one."""

    id: str
    texts: Phrase
    condition: Field


class ChoiceForm(NamedTuple):
    options: Mapping[str, Phrase]  # This maps each option's id to its text.

    def to_json(self) -> dict[str, Any]:
        # They are stored as pairs, because a database's JSON type may reorder keys.
        return {"options": [[id, texts] for id, texts in self.options.items()]}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> ChoiceForm:
        return cls(dict(data["options"]))


class ChoiceKind(Kind[str]):
    """With `ask` and no options, it asks whether a force is a tension, a compression or zero.

    With a name for its `options`, it asks a choice that the hand method offers.
    """

    options = ("options", "ask")
    is_shown_by_working = False
    page_part = "choice"
    needs_label = True
    has_stepwise_key = True
    takes_one_option = True

    def asks(self, options: Mapping[str, Field]) -> list[str]:
        if _names_a_choice(options):
            return []
        listed = items_under(options, "options", MAX_OPTIONS)
        return super().asks(options) + [option.named()["if"].text() for option in listed if "if" in option.named()]

    def pose(self, source: QuestionSource) -> QuestionContent:
        if "ask" in source.options and "options" not in source.options:
            options = _state_options(source)
            label = _state_label(source.tree())
        elif _names_a_choice(source.options):
            options = _offered_options(source)
            label = worded(_offered(source).label)
        else:
            options = _written_options(source)
            label = None
        if len(options) < 2 or len({option.id.casefold() for option in options}) < len(options):
            raise source.field.fault(Message("exercises.distinct_options"))
        holding = [option for option in options if _holds(source, option.condition)]
        if len(holding) != 1:
            raise Rejected(source.field.fault(Message("exercises.one_right_option", count=len(holding))).message)
        [right] = holding
        return QuestionContent(
            label=label,
            hint=worded(Message("exercises.hint_choice")),
            ask=None,
            form=ChoiceForm({option.id: option.texts for option in options}).to_json(),
            key={"conditions": {option.id: option.condition.text() for option in options}},
            answer=right.id,
            shown={lang: rich.inline_html(text, lang) for lang, text in right.texts.items()},
        )

    def read(self, variant: Variant, question: Question, answer: Any, lang: str) -> str:
        """Return the id of the option chosen. An answer may also give its text, in either language."""
        typed = (as_text(answer) or "").strip().casefold()
        options = ChoiceForm.from_json(question.form).options
        for id in options:
            if typed and id.casefold() == typed:
                return id
        for id, texts in options.items():
            if any(rich.plain(text).casefold() == typed for text in texts.values()):
                return id
        raise GraderError(Message("exercises.not_an_option", options=", ".join(options)))

    def preview(self, variant: Variant, question: Question, reading: str, lang: str) -> Preview:
        return Preview(read_as=dict(question.options(lang))[reading])

    def mark(self, variant: Variant, question: Question, reading: str, lang: str, rules: Rules) -> Mark:
        read_as = dict(question.options(lang))[reading]
        if reading == question.answer:
            return Mark(question.id, "correct", None, 1.0, Message("notation.correct"), read_as)
        return Mark(question.id, "incorrect", None, 0.0, Message("exercises.wrong_option"), read_as)

    def basis(self, work: StudentWork, answer: Answer[str], *, is_thorough: bool) -> Basis | None:
        """An option follows if its condition holds on the student's own values.

        Only the method's own steps are tried. With so few options, other routes would soon justify any of them.
        """
        condition = answer.question.key.get("conditions", {}).get(answer.reading, "")
        margin = work.variant.workings.term_for(condition)
        if margin is None:
            return None
        derived = work.evidence.by_own_steps(margin, work.evidence.findings)
        return Basis(derived.sources.wrong) if derived.value > 0 and derived.sources.used else None

    def conclusion(self, solved: SolvedProblem, question: Question, signs: Signs, lang: str) -> str | None:
        condition = question.key.get("conditions", {}).get(question.answer)
        offered = {option.condition for each in offered_choices(solved.working).values() for option in each.options}
        if condition is None or condition in offered:  # A method says why in its own words.
            return None
        tree = solved.scope.parse(condition)
        if is_state_already_said(solved, tree) or is_strength_already_checked(solved, tree):
            return None
        answer = in_language(ChoiceForm.from_json(question.form).options[question.answer], lang)
        reasons = comparisons_in_words(solved, tree, signs, lang)
        label = in_language(question.labels, lang)
        runs_on = label.endswith("?") or answer[:1].islower()  # A small letter completes the label's sentence.
        if label.endswith("?"):
            answer = answer[:1].upper() + answer[1:]
        elif answer[1:2].islower():  # A node's name keeps its capital.
            answer = answer[:1].lower() + answer[1:]
        verdict = Message("exercises.replied" if runs_on else "exercises.completed", label=label, answer=answer)
        if reasons:
            verdict = Message("exercises.because", verdict=verdict, reasons=reasons)
        return f"{verdict.text(lang)}."

    def on_paper(self, question: Question, lang: str) -> AnswerSpace:
        return AnswerSpace("tick", [text for _, text in question.options(lang)])

    def hint_source(self, question: Question) -> HintSource:
        """An equation for one option's condition could point to that option, so there is none."""
        return super().hint_source(question)._replace(advice="choice", has_equation=False)

    def spoiled(self, question: Question) -> str:
        return next(id for id in ChoiceForm.from_json(question.form).options if id != question.answer)

    def is_worked(self, source: QuestionSource) -> bool:
        """The solution must work out each result that the right option's condition compares."""
        right = next(condition for condition in _conditions(source) if _holds(source, condition))
        results = [side for side in compared_sides(source.solved.scope.parse(right.text())) if any(queries_in(side))]
        return bool(results) and all(can_be_worked(source.solved, result) for result in results)

    def key_numbers(self, source: QuestionSource) -> list[float]:
        return [float(_holds(source, condition)) for condition in _conditions(source)]

    def author_texts(self, options: Mapping[str, Field]) -> list[Field]:
        if _names_a_choice(options):
            return []
        return [option.keyed(_OPTION_KEYS)["text"] for option in items_under(options, "options")]


def _names_a_choice(options: Mapping[str, Field]) -> bool:
    return "options" in options and isinstance(options["options"].value, str)


def _offered(source: QuestionSource) -> Choice:
    field, choices = source.options["options"], offered_choices(source.solved.working)
    if not choices:
        raise field.fault(Message("selection.no_choice_offered"))
    return choices[field.word(choices)]


def _offered_options(source: QuestionSource) -> list[_WrittenOption]:
    field = source.options["options"]
    return [
        _WrittenOption(option.id, worded(option.words), field._replace(value=option.condition))
        for option in _offered(source).options
    ]


def _written_options(source: QuestionSource) -> list[_WrittenOption]:
    options = []
    for number, field in enumerate(source.required("options").items(), 1):
        entry = field.keyed(_OPTION_KEYS, ("text", "if"))
        id = entry["id"].text() if "id" in entry else str(number)
        options.append(_WrittenOption(id, filled(entry["text"], source.solved), entry["if"]))
    return options


def _state_options(source: QuestionSource) -> list[_WrittenOption]:
    return [
        _WrittenOption(state, worded(Message(f"exercises.state_{state}")), condition)
        for state, condition in zip(_STATES, _conditions(source), strict=True)
    ]


def _state_label(tree: Tree) -> Phrase | None:
    """Return the label for the state of one member. Only its author can name any other expression."""
    match tree:
        case Call("N", (Text(member), *_)):
            return worded(Message("exercises.state_of", member=member))
    return None


def _conditions(source: QuestionSource) -> list[Field]:
    """Return the condition of each option, in order."""
    if _names_a_choice(source.options):
        return [option.condition for option in _offered_options(source)]
    if "options" in source.options:
        return [option.keyed(_OPTION_KEYS)["if"] for option in source.options["options"].items()]
    field = source.required("ask")
    return [field._replace(value=f"({field.text()}) {test}") for test in _STATES.values()]


def _holds(source: QuestionSource, condition: Field) -> bool:
    scope = source.solved.scope
    with condition.blamed():
        return scope.holds(scope.parse(condition.text()), source.solved.queries)
