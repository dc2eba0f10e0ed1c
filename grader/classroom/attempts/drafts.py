"""Answers that are typed and not yet submitted. They are submitted when their time runs out."""

from collections.abc import Callable
from datetime import datetime
from typing import Any, NamedTuple

from sqlalchemy.orm import Session

from grader.classroom.assignments import variants
from grader.classroom.assignments.models import Assignment, Shown
from grader.classroom.assignments.policy import GRACE
from grader.classroom.attempts import submissions, variant_state
from grader.classroom.attempts.answer_revisions import AnswerForm, Edits
from grader.classroom.attempts.standing import read_standing
from grader.classroom.attempts.variant_state import COLLECT_JOB, VariantState
from grader.classroom.courses.models import Member
from grader.classroom.errors import NotFound
from grader.exercises import fingerprint
from grader.storage import queue
from grader.storage.database import one_statement, writing
from grader.storage.rows import now


class SavedDrafts(NamedTuple):
    form: AnswerForm
    conflicts: list[str]  # These questions' edits were not taken, because their answers had changed elsewhere.


def save(session: Session, state: VariantState, edits: Edits) -> SavedDrafts:
    """Store typed answers as drafts, and make sure that they will be submitted when time runs out."""
    received = now()
    submissions.check_answers(state.question_ids, edits.answers)

    def store(state: VariantState) -> SavedDrafts | None:
        submissions.check_open(state, received)
        taken, conflicts = state.form.sort_out(edits)
        form = state.form.with_drafts(taken, received, state.policy(received))
        return SavedDrafts(form, conflicts) if variant_state.save_form(session, state, form) else None

    # Usually the job that collects the drafts is already planned, and one update needs no lock.
    with one_statement(session):
        if not _unplanned_collection_time(state) and (saved := store(state)):
            return saved
    with writing(session):
        state = variant_state.lock_and_refresh(session, state)
        saved = store(state)
        _plan_collection(session, state)
    if saved is None:
        raise NotFound
    return saved


def plan_again(session: Session, assignment: Assignment, student: Member) -> None:
    """Plan the collection of a student's drafts after a change to their time. The caller holds the member's lock."""
    for variant in variants.given(session, assignment, student).values():
        state = variant_state.read(session, variant.id)
        if state.form.unsent():
            _plan_collection(session, state)


def plan_sooner(session: Session, assignment: Assignment, student: Member) -> None:
    """Plan the collection of a student's drafts for an earlier end. The caller holds the member's lock."""
    for variant in variants.given(session, assignment, student).values():
        variant_state.lock(session, variant.id)
        state = variant_state.read(session, variant.id)
        # Saving raises the revision, since a draft on its way may count on a job that is planned for the former end.
        variant_state.save_form(session, state, state.form)
        _plan_collection(session, state)


def collect(session: Session, variant_id: str) -> Callable[[], None]:
    """Return the job's step that submits a variant's drafts. If more time was given meanwhile, it waits again."""

    def store() -> None:
        if variant_state.lock(session, variant_id) is None:
            return
        state = variant_state.read(session, variant_id)
        policy = state.policy(now())
        if policy.has_ended(now()) and not policy.receives_answers(now()):
            _submit_drafts(session, state)
        else:
            # Saving raises the revision, since a state that was read earlier counts on the job that is ending.
            variant_state.save_form(session, state, state.form)
            _plan_collection(session, state)

    return store


def _submit_drafts(session: Session, state: VariantState) -> None:
    form = _with_readable_drafts(session, state)
    variant_state.save_form(session, state, form.with_sent(form.unsent()))
    for language, answers in _drafts_to_submit(state, form).items():
        last_saved = max(form.revisions[id].unsent_since or now() for id in answers)
        latest_state = variant_state.read(session, state.variant_id)
        submissions.append(session, latest_state, form, Edits(answers, language), last_saved, automatic=True)


def _plan_collection(session: Session, state: VariantState) -> None:
    if due_at := _unplanned_collection_time(state):
        queue.schedule(session, COLLECT_JOB, state.variant_id, due_at)


def _unplanned_collection_time(state: VariantState) -> datetime | None:
    """Return when the drafts must be collected, or None if they need not be or a job will see to them by then."""
    end = state.policy(now()).ends_at
    if end is None:
        return None
    is_planned = state.collects_at is not None and state.collects_at <= end + GRACE
    return None if is_planned else end + GRACE


def _with_readable_drafts(session: Session, state: VariantState) -> AnswerForm:
    """Return the form with each timely draft put back whose later edit was left unfinished."""
    form = state.form
    for id, revision in form.unsent().items():
        if revision.earlier and str(form.answers[id]).strip():
            exercise = variant_state.exercise_of(session, state)
            if fingerprint(exercise, id, form.answers[id], revision.language, form.answers) is None:
                timely = revision.earlier[-1]
                form = form.with_drafts(
                    Edits({id: timely.answer}, timely.language), timely.saved_at, state.owner_policy
                )
    return form


def _drafts_to_submit(state: VariantState, form: AnswerForm) -> dict[str, dict[str, Any]]:
    """Return the unsent drafts, by the language that they were typed in."""
    standing = read_standing(state.standing)
    shows_verdicts = state.owner_policy.verdicts_shown is Shown.AT_ONCE
    by_language: dict[str, dict[str, Any]] = {}
    for id, revision in form.unsent().items():
        draft = form.answers[id]
        # Where the last attempt counts, a stray edit must not replace an answer known to be right.
        is_known_right = shows_verdicts and id in standing and standing[id].mark.verdict == "correct"
        if str(draft).strip() and not is_known_right:
            by_language.setdefault(revision.language, {})[id] = draft
    return by_language
