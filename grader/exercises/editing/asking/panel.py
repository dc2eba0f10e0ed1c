"""What the step's panel shows, as plain data in the teacher's language."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from grader.exercises.editing.asking.actions import AT_A_PLACE, LINES_AT_A_PLACE
from grader.exercises.editing.asking.drafting import method_name
from grader.exercises.editing.asking.offers import Offer, offers
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.proposing import suitable_methods
from grader.exercises.editing.asking.settings import has_letters, settings_of
from grader.exercises.editing.asking.trial import Outcome, Trial
from grader.exercises.editing.asking.written import keys_of, method_of, questions_of
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.templates.phrases import capitalised
from grader.exercises.variants.question import Question
from grader.exercises.variants.wording.stiffness_data import stated_stiffnesses
from grader.messages import LANGUAGES, Message

_KINDS_WITH_SHORT_KEYS = ("quantity", "formula", "choice")
_OPEN_HEADINGS = 2


class Shown(NamedTuple):
    """A question on the variant that is drawn. Its label and its key are HTML."""

    label: str
    key: str
    has_short_key: bool


class Row(NamedTuple):
    """One entry of `questions`."""

    name: str  # The page's forms call it so.
    shown: list[Shown]
    fault: Message | None
    condition: str
    is_repeated: bool
    settings: dict[str, str]
    usual_labels: dict[str, str]


class Button(NamedTuple):
    offer: str
    shown: Shown
    is_asked: bool
    adds_stiffness: bool


class Heading(NamedTuple):
    name: str
    buttons: list[Button]
    is_open: bool


class PlaceForm(NamedTuple):
    """Asks at a typed place on the beam that is selected."""

    start: str
    unit: str
    results: list[tuple[str, Message]]


class Panel(NamedTuple):
    obstacle: str  # It is "empty", "mechanism" or "unloaded" if that keeps questions from being asked.
    methods: list[tuple[str, str]]
    method: str
    rows: list[Row]
    fault: Message | None
    lacks_stiffness: bool
    stiffnesses: list[str]
    has_letters: bool
    selected: Subject | None
    headings: list[Heading]
    place: PlaceForm | None
    has_frame: bool
    is_stress_alone: bool


def panel(draft: Draft, request: Request) -> Panel:
    outline, lang = Outline(draft), request.lang
    methods = suitable_methods(draft)
    outcomes, fault = [Outcome()] * len(draft.items("questions")), None
    if draft.solved and draft.items("questions"):
        trial = Trial(draft, draft.items("questions"), draft.get("solution"), request.signs)
        outcomes = trial.outcomes()
        fault = trial.fault_of_whole(outcomes)
    obstacle = _obstacle(outline)
    if obstacle == "mechanism":  # That is said once, and not again for each question.
        outcomes, fault = [outcome._replace(fault=None) for outcome in outcomes], None
    stiffnesses = stated_stiffnesses(draft.solved, lang) if draft.solved else []
    return Panel(
        obstacle=obstacle,
        methods=[(name, capitalised(words)[lang]) for name in methods if (words := method_name(name))],
        method=method_of(draft),
        rows=list(_rows(draft, outcomes, lang)),
        fault=fault,
        lacks_stiffness=any(outcome.needs_stiffness for outcome in outcomes),
        stiffnesses=list(dict.fromkeys(each.text for each in stiffnesses if not each.names)),
        has_letters=has_letters(draft),
        selected=request.selected,
        headings=_headings(offers(draft, request.selected, request.signs), request),
        place=_place_form(outline, request.selected),
        has_frame=draft.frame is not None,
        is_stress_alone=outline.form == "stress",
    )


def _obstacle(outline: Outline) -> str:
    if outline.draft.frame is None:
        return "" if outline.form else "empty"
    if outline.degree is None:
        return "mechanism"
    return "" if outline.is_loaded or outline.frame.convoy else "unloaded"


def _shown(question: Question, lang: str) -> Shown:
    return Shown(question.label_html(lang), question.answer_html(lang), question.kind in _KINDS_WITH_SHORT_KEYS)


def _rows(draft: Draft, outcomes: list[Outcome], lang: str) -> Iterator[Row]:
    for name, entry, outcome in zip(keys_of(draft), questions_of(draft), outcomes, strict=True):
        labels = {each: outcome.questions[0].label(each) if outcome.questions else "" for each in LANGUAGES}
        yield Row(
            name=name,
            shown=[_shown(question, lang) for question in outcome.questions],
            fault=outcome.fault,
            condition=str(entry.get("when") or ""),
            is_repeated="for" in entry,
            settings=settings_of(entry),
            usual_labels=labels,
        )


def _headings(offered: list[Offer], request: Request) -> list[Heading]:
    buttons: dict[str, list[Button]] = {}
    for offer in offered:
        button = Button(offer.entry["id"], _shown(offer.question, request.lang), offer.is_asked, offer.adds_stiffness)
        buttons.setdefault(offer.heading, []).append(button)
    is_short = len(offered) <= 8
    return [
        Heading(name, each, is_short or place < _OPEN_HEADINGS) for place, (name, each) in enumerate(buttons.items())
    ]


def _place_form(outline: Outline, selected: Subject | None) -> PlaceForm | None:
    if selected is None or selected.kind != "member" or selected.name not in outline.beams or outline.degree is None:
        return None
    results = [(query, Message(f"queries.{query}")) for query in AT_A_PLACE]
    if set(outline.structure.members[selected.name].ends) <= set(outline.path):
        results += [(line, Message(f"asking.at_{line}")) for line in LINES_AT_A_PLACE]
    return PlaceForm(outline.structure.members[selected.name].start, outline.draft.scope.units.length, results)
