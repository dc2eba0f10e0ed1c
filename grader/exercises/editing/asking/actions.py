"""The step's actions that add, remove and move questions."""

from __future__ import annotations

import re

from grader.exercises.editing.asking import questions as ask
from grader.exercises.editing.asking.drafting import method_name
from grader.exercises.editing.asking.methods import PROPOSALS
from grader.exercises.editing.asking.offers import candidates
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.places import distance, length_of, place_text
from grader.exercises.editing.asking.proposing import suitable_methods, with_proposal
from grader.exercises.editing.asking.supplies import with_lines_prepared, with_stiffnesses, with_stiffnesses_for
from grader.exercises.editing.asking.trial import NO_METHOD, Trial, variants_of
from grader.exercises.editing.asking.written import (
    Entry,
    essence,
    index_of,
    place_in_list,
    questions_of,
    with_free_id,
    with_questions,
)
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Change, Refusal, Request, blamed_on
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.generation.posing import MAX_QUESTIONS
from grader.exercises.variants.wording.stiffness_data import stated_stiffnesses
from grader.messages import GraderError, Message
from grader.notation.walk import symbols_in
from grader.structures.fields import not_one_of

AT_A_PLACE = ("M", "V", "N", "uy", "ux", "rot")
LINES_AT_A_PLACE = ("line_M", "line_V")
_LONGEST_PLACE = 80
_ROUNDED_END = 1e-3  # A length that is typed to four figures is taken as the member's end.


def propose(draft: Draft, request: Request) -> Change:
    name = request.values.get("method", "")
    if name not in PROPOSALS or name not in suitable_methods(draft):
        raise Refusal("method", Message("asking.unsuitable"))
    with blamed_on("method"):
        changed, count = with_proposal(draft, name)
    said = Message("asking.proposed", count=count, method=method_name(name))
    return Change(changed, None, _with_stiffnesses_told(said, draft, changed))


def toggle(draft: Draft, request: Request) -> Change:
    """Ask what is offered about a subject, or stop asking it."""
    subject = Subject.from_id(request.values.get("subject", ""))
    entry = next((each for _, each in candidates(draft, subject) if each["id"] == request.values.get("offer")), None)
    if entry is None:
        raise GraderError(Message("asking.gone"))
    written = questions_of(draft)
    others = [index for index, each in enumerate(written) if essence(each) != essence(entry)]
    if len(others) < len(written):
        return Change(with_questions(draft, others), request.selected, Message("asking.removed"))
    return _added(draft, entry, request)


def ask_at(draft: Draft, request: Request) -> Change:
    """Ask for a force, a displacement or an influence line at a place that is typed."""
    member, what = request.values.get("member", ""), request.values.get("what", "")
    if member not in Outline(draft).beams:
        raise GraderError(Message("asking.gone"))
    if what not in AT_A_PLACE + LINES_AT_A_PLACE:
        raise Refusal("what", not_one_of(what, AT_A_PLACE + LINES_AT_A_PLACE))
    with blamed_on("place"):
        query = what.removeprefix("line_")
        effect = f"{query}({member}, {_typed_place(draft, member, request.values.get('place', ''))})"
        entry = (ask.influence_line if what in LINES_AT_A_PLACE else ask.quantity)(f"{query}_{member}", effect)
        if essence(entry) in map(essence, questions_of(draft)):
            raise GraderError(Message("asking.already_asked"))
        return _added(draft, entry, request)


def _typed_place(draft: Draft, member: str, typed: str) -> str:
    """Keep a formula as it is typed, and make a number follow the member's length."""
    text = re.sub(r"(?<=\d),(?=\d)", ".", " ".join(typed.split()))
    length, unit = length_of(draft, member), draft.scope.units.length
    out_of_bounds = GraderError(Message("asking.bad_place", length=length, unit=unit))
    if not 0 < len(text) <= _LONGEST_PLACE:
        raise out_of_bounds
    s = distance(draft, text)
    if not 0 <= s <= length * (1 + _ROUNDED_END):
        raise out_of_bounds
    if symbols_in(draft.scope.parse(text)) or "length" in text:
        return text
    return place_text(draft, member, length if s > length * (1 - _ROUNDED_END / 2) else s)


def _added(before: Draft, entry: Entry, request: Request) -> Change:
    written = questions_of(before)
    if len(written) >= MAX_QUESTIONS:
        raise GraderError(Message("asking.too_many", limit=MAX_QUESTIONS))
    draft = with_stiffnesses_for(with_lines_prepared(before, [entry]), [entry], NO_METHOD)
    index = place_in_list(entry, written)
    draft = with_questions(draft, [*range(index), with_free_id(entry, written), *range(index, len(written))])
    require_answerable(before, draft, index)
    return Change(draft, request.selected, _with_stiffnesses_told(Message("asking.added"), before, draft))


def require_answerable(before: Draft, after: Draft, index: int) -> None:
    """Refuse a question that some variant cannot answer, or that spoils a list which was sound."""
    for variant in variants_of(after):
        trial = Trial(variant, after.items("questions"), after.get("solution"))
        outcomes = trial.outcomes()
        fault = None if outcomes[index].is_rejected and variant is not after else outcomes[index].fault
        if (of_whole := trial.fault_of_whole(outcomes)) and _is_sound_as_a_whole(before):
            fault = fault or of_whole
        if fault:
            raise GraderError(fault if variant is after else Message("asking.in_other_variants", cause=fault))


def _is_sound_as_a_whole(draft: Draft) -> bool:
    trials = (Trial(variant, draft.items("questions"), draft.get("solution")) for variant in variants_of(draft))
    return not any(trial.fault_of_whole(trial.outcomes()) for trial in trials)


def _with_stiffnesses_told(said: Message, before: Draft, after: Draft) -> Message:
    assert before.solved is not None and after.solved is not None
    earlier = {(each.member, each.key) for each in stated_stiffnesses(before.solved)}
    added = [each for each in stated_stiffnesses(after.solved) if (each.member, each.key) not in earlier]
    data = list(dict.fromkeys(each.text for each in added))
    return Message("asking.with_stiffnesses", said=said, data=data) if data else said


def add_stiffnesses(draft: Draft, request: Request) -> Change:
    if draft.solved is None:
        raise GraderError(Message("asking.gone"))
    changed = with_stiffnesses(draft)
    return Change(
        changed, request.selected, _with_stiffnesses_told(Message("asking.stiffnesses_added"), draft, changed)
    )


def remove(draft: Draft, request: Request) -> Change:
    index = index_of(draft, request.values.get("question", ""))
    others = [other for other in range(len(draft.items("questions"))) if other != index]
    return Change(with_questions(draft, others), request.selected, Message("asking.removed"))


def move(draft: Draft, request: Request) -> Change:
    index = index_of(draft, request.values.get("question", ""))
    order = [other for other in range(len(draft.items("questions"))) if other != index]
    place = min(len(order), max(0, index + (-1 if request.values.get("way") == "up" else 1)))
    order.insert(place, index)
    changed = with_questions(draft, order)
    if draft.solved:
        _require_sound_order(draft, changed)
    return Change(changed, request.selected, Message("asking.moved", number=place + 1))


def _require_sound_order(before: Draft, after: Draft) -> None:
    trial = Trial(after, after.items("questions"), after.get("solution"))
    if (fault := trial.fault_of_whole(trial.outcomes())) and _is_sound_as_a_whole(before):
        raise GraderError(fault)
