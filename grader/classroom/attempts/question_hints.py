"""The hint for a wrong answer: when it is offered, taking it, and reading it.

A hint is recorded under the student's lock, and each later submission is stamped with its cost under the same lock.
So the order of the two decides what is charged, and not the time at which a draft was typed.
"""

from collections.abc import Collection, Mapping
from datetime import datetime

from sqlalchemy import update
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import StudentVariant
from grader.classroom.assignments.policy import variant_policy
from grader.classroom.attempts import submissions, variant_state
from grader.classroom.attempts.models import Status
from grader.classroom.attempts.standing import answers_in, read_standing
from grader.classroom.attempts.taken_hints import TakenHint
from grader.classroom.attempts.variant_state import VariantState
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict, Forbidden
from grader.exercises import hints_html
from grader.messages import Message
from grader.storage.database import writing
from grader.storage.rows import now


def on_offer(state: VariantState, moment: datetime) -> set[str]:
    """Return the questions that may have a hint. One that can earn nothing more has none, since it would be free."""
    policy = state.policy(moment)
    if not policy.offers_question_hints(moment):
        return set()
    return {
        id
        for id, stood in read_standing(state.standing).items()
        if stood.mark.verdict in ("incorrect", "partial")
        and id not in state.dropped
        and policy.allows_another(stood.attempts_spent)
    }


def take(session: Session, variant: StudentVariant, question_id: str, lang: str, stated_cost: float | None) -> str:
    """Record the hint, unless it is already taken, and return it as HTML. It never costs more than `stated_cost`."""
    state = variant_state.of_variant(session, variant)
    submissions.check_answers(state.question_ids, {question_id: None})
    _check_may_have(state, question_id, stated_cost)
    html = _written(variant, state.standing, [question_id], lang).get(question_id)
    if html is None:
        raise Conflict(Message("hints.none_to_give"))
    with writing(session):
        state = variant_state.lock_and_refresh(session, state)
        _check_may_have(state, question_id, stated_cost)
        if question_id not in state.taken_hints:
            hint = TakenHint(state.policy(now()).hint_cost, now())
            taken = {**state.taken_hints, question_id: hint.to_json()}
            session.execute(update(StudentVariant).filter_by(id=variant.id).values(taken_hints=taken))
    session.refresh(variant, ["taken_hints"])
    return html


def taken_html(variant: StudentVariant, reader: Member, lang: str) -> dict[str, str]:
    """Return each hint that was taken, by question. What it shows depends on verdicts, so it is hidden with them."""
    if variant.taken_hints and (reader.is_staff or variant_policy(variant, now()).shows_verdicts(now())):
        return _written(variant, variant.standing, variant.taken_hints, lang)
    return {}


def _written(variant: StudentVariant, stored: Mapping[str, object], ids: Collection[str], lang: str) -> dict[str, str]:
    standing = read_standing(stored)
    right = {id for id, stood in standing.items() if stood.mark.verdict == "correct"}
    return hints_html(variant.exercise, ids, lang, answers_in(standing), right)


def _check_may_have(state: VariantState, question_id: str, stated_cost: float | None) -> None:
    moment = now()
    policy = state.policy(moment)
    if question_id in state.taken_hints and policy.shows_verdicts(moment):
        return
    if not policy.offers_question_hints(moment):
        raise Forbidden(Message("assignments.no_hints"))
    if state.latest and state.latest.status is Status.PENDING:
        raise Conflict(Message("hints.wait_for_verdict"))
    if question_id not in on_offer(state, moment):
        raise Conflict(Message("hints.not_on_offer"))
    if stated_cost is not None and policy.hint_cost > stated_cost:
        raise Conflict(Message("hints.cost_has_risen", percent=100.0 * policy.hint_cost))
