"""What a submission does to a student's standing, question by question. Nothing here touches the database."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from grader.classroom.assignments.policy import Policy
from grader.classroom.attempts.dependent_answers import Dependence
from grader.classroom.attempts.models import Status, Submission
from grader.classroom.attempts.standing import Attempt, Standing, answers_in
from grader.exercises import Mark, Rules, Variant, fingerprint, mark_only, preview
from grader.messages import Message

_REFUSED = "no_attempts_left"


@dataclass(frozen=True)
class Outcome:
    """`marks` and `score` are this submission's, before penalties; `standing` and `credit` the variant's after it."""

    marks: tuple[Mark, ...]
    score: float
    standing: Mapping[str, Standing]
    credit: float | None


def assess(
    exercise: Variant, before: Mapping[str, Standing], sent: Submission, policy: Policy, dropped: Collection[str] = ()
) -> Outcome:
    """Mark a submission. An attempt is spent only by a readable answer whose value the student has not given before."""
    values = _fingerprints(exercise, before, sent)
    respelt = _respelt(exercise, before, sent, values)
    before = {**before, **respelt}
    changed = {id: sent.answers[id] for id in values if id not in respelt}

    dependence = Dependence.of(exercise, before, changed, is_hidden=not policy.shows_verdicts(sent.created_at))
    free = dependence.free_changes(before)
    repeated = _repeated(before, values) - dependence.questions
    refusals = {}
    for id in changed.keys() & before.keys() - free:
        if _is_refused(id, sent, may_answer=id in repeated or policy.allows_another(before[id].attempts_spent)):
            refusals[id] = Mark(id, "invalid", _REFUSED, 0.0, Message("classroom.no_attempts_left"))
    dependence = dependence.after_refusals(refusals)
    refusals = dependence.withheld(changed, refusals) | refusals

    tried = {id: answer for id, answer in changed.items() if id not in refusals}
    fresh = _fresh_marks(exercise, before, tried, sent, policy, dependence)
    attempted = {}
    for id in tried.keys() & fresh.keys():
        if fresh[id].verdict != "invalid":
            attempt = Attempt(fresh[id].score, sent.time_of(id), values[id], id in repeated, sent.hint_cost(id))
            counted = None if id in free else attempt
            attempted[id] = _answered(before.get(id), tried[id], sent.language, fresh[id], counted)
    remarked = {id: mark for id, mark in fresh.items() if id not in changed}
    after = dependence.settled({**before, **attempted}, attempted, remarked, policy)

    # An answer that was left as it stood keeps its mark.
    shown = fresh | {id: stood.mark for id, stood in after.items() if id not in tried} | refusals
    marks = tuple(shown[question.id] for question in exercise.questions)
    score = _weighted(exercise, {mark.id: mark.score for mark in marks}, dropped)
    return Outcome(marks, score, after, credit(exercise, after, policy, dropped))


def _fresh_marks(
    exercise: Variant,
    before: Mapping[str, Standing],
    tried: Mapping[str, Any],
    sent: Submission,
    policy: Policy,
    dependence: Dependence,
) -> dict[str, Mark]:
    """Return a mark for each question whose standing mark, if it has one, may no longer hold."""
    settled = before.keys() - tried.keys() - dependence.depends_on.keys()
    unsettled = [question.id for question in exercise.questions if question.id not in settled]
    answers = answers_in(before) | dict(tried)
    marks = {}
    for rules, ids in _by_rules(unsettled, sent, policy).items():
        for id, mark in _marked(exercise, ids, before, tried, sent.language, rules).items():
            marks[id] = dependence.concealed(mark, answers, sent.language if id in tried else None)
    return marks


def _answered(stood: Standing | None, answer: Any, language: str, mark: Mark, attempt: Attempt | None) -> Standing:
    """Return a question's standing after a new answer, which has no attempt if it is free of charge."""
    attempts = (attempt,) if attempt else ()
    if stood is None:
        return Standing(answer, language, mark, attempts)
    return replace(stood, answer=answer, language=language, mark=mark, attempts=stood.attempts + attempts)


def replay(
    exercise: Variant, submissions: Iterable[Submission], policy: Policy, dropped: Collection[str] = ()
) -> list[Outcome]:
    """An outcome for each submission, oldest first, as if `exercise` and `policy` had always held."""
    outcomes: list[Outcome] = []
    for sent in submissions:
        outcomes.append(assess(exercise, outcomes[-1].standing if outcomes else {}, sent, policy, dropped))
    return outcomes


def recounted(exercise: Variant, standing: Mapping[str, Standing], policy: Policy) -> Mapping[str, Standing]:
    """Return the standing under other penalties, which may make another of the student's decisions the best one."""
    return Dependence.of(exercise, standing, {}, is_hidden=False).for_one_decision(standing, policy)


def credit(
    exercise: Variant,
    standing: Mapping[str, Standing],
    policy: Policy,
    dropped: Collection[str],
    by_teacher: Mapping[str, float] | None = None,
) -> float | None:
    """None until a question has been marked. A teacher's score for a question replaces what its answers earn."""
    earned = {id: stood.credit(policy) for id, stood in standing.items()} | dict(by_teacher or {})
    return _weighted(exercise, earned, dropped) if earned else None


def _fingerprints(exercise: Variant, before: Mapping[str, Standing], sent: Submission) -> dict[str, str | None]:
    """Return the fingerprint of each answer whose text is not that of the standing one."""
    answers = answers_in(before) | sent.answers
    return {
        id: fingerprint(exercise, id, answer, sent.language, answers)
        for id, answer in sent.answers.items()
        if id not in before or before[id].answer != answer
    }


def _respelt(
    exercise: Variant, before: Mapping[str, Standing], sent: Submission, values: Mapping[str, str | None]
) -> dict[str, Standing]:
    """Return the standing answers that were only typed another way. They take the new text, and keep their mark."""
    answers = answers_in(before) | sent.answers
    respelt = {}
    for id, value in values.items():
        stood = before.get(id)
        if stood and value and value == fingerprint(exercise, id, stood.answer, stood.language, answers):
            respelt[id] = replace(stood, answer=sent.answers[id], language=sent.language)
    return respelt


def _repeated(before: Mapping[str, Standing], values: Mapping[str, str | None]) -> set[str]:
    """Return the questions whose answer goes back to a value that has already cost an attempt."""
    return {
        id
        for id in values.keys() & before.keys()
        if values[id] and any(attempt.fingerprint == values[id] for attempt in before[id].attempts)
    }


def _is_refused(question_id: str, sent: Submission, *, may_answer: bool) -> bool:
    """The limit is judged once: an attempt granted later is not eaten by an answer that was refused at the time."""
    if sent.status is Status.GRADED:
        return any(stored["id"] == question_id and stored["reason"] == _REFUSED for stored in sent.marks)
    return not may_answer


def _by_rules(question_ids: Iterable[str], sent: Submission, policy: Policy) -> dict[Rules, list[str]]:
    """Group questions by the rules that judge them. A draft submitted at the deadline keeps those of its saving."""
    groups = defaultdict(list)
    for id in question_ids:
        groups[policy.rules_at(sent.time_of(id) if sent.automatic else sent.created_at)].append(id)
    return groups


def _marked(
    exercise: Variant,
    ids: Collection[str],
    before: Mapping[str, Standing],
    tried: Mapping[str, Any],
    lang: str,
    rules: Rules,
) -> dict[str, Mark]:
    """The new answers are marked beside those that stand, each as the language it was typed in reads it.

    Languages never read one text as two values, but one may refuse what another reads (`1,234`). So the whole is
    marked in a language that refuses none of the standing answers, leaving out the new ones that their own refuses.
    """
    known = {question.id for question in exercise.questions}
    kept = {id: stood for id, stood in before.items() if id in known}
    answers = answers_in(kept)
    own = mark_only(exercise, ids, {**answers, **tried}, lang, rules)
    readable = {one.id: tried[one.id] for one in own if one.id in tried and one.verdict != "invalid"}
    for id, stood in kept.items():
        if stood.language != lang and id not in readable and preview(exercise, id, stood.answer, lang, answers).reason:
            whole = mark_only(exercise, ids, answers | readable, stood.language, rules)
            return {
                first.id: replace(better, read_as=first.read_as) if first.id in readable else first
                for first, better in zip(own, whole, strict=True)
            }
    return {one.id: one for one in own}


def _weighted(exercise: Variant, scores: Mapping[str, float], dropped: Collection[str]) -> float:
    """With every question dropped, nothing is left to lose marks on."""
    counted = [question for question in exercise.questions if question.id not in dropped]
    total = sum(question.weight for question in counted)
    return sum(question.weight * scores.get(question.id, 0.0) for question in counted) / total if total else 1.0
