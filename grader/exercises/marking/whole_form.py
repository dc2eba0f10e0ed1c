"""Looks again at the answers that are not the key, in the light of the whole form."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from grader.exercises.kinds import KINDS
from grader.exercises.kinds.kind import Answer, StudentWork
from grader.exercises.reasoning.evidence import Diagnosis, Evidence
from grader.exercises.reasoning.findings import Basis, Finding
from grader.exercises.reasoning.naming import MOST_CHANCE, code_of, likeliest
from grader.exercises.variants.marks import Mark, Rules
from grader.exercises.variants.variant import Variant
from grader.messages import Message
from grader.methods.rendering import rich
from grader.notation import Sense
from grader.notation.printing.rounding import whole_percent

_GUESSING = 2
"""With this many other answers that nothing explains, a match is as likely to be luck as work."""

_CHANCE_WHEN_GUESSING = MOST_CHANCE / 20
_MOST_QUOTED = 3
_LAST_SYMBOL = re.compile(r", `[^`]+`$")


def reconsidered(variant: Variant, answers: Mapping[str, Answer[Any]], rules: Rules) -> dict[str, Mark]:
    """Return a new mark for each readable answer that is not the key, with its credit or its explanation."""
    work = StudentWork(variant, rules, answers, Evidence(variant.workings, ()))
    work = work._replace(evidence=Evidence(variant.workings, _numbers_given(work)))
    bases: dict[str, Basis] = {}
    diagnoses: dict[str, Diagnosis] = {}
    unexplained: set[str] = set()
    wrong = [answer for answer in answers.values() if answer.mark.verdict != "correct"]
    for question_id, answer in answers.items():
        kind, is_right = KINDS[answer.question.kind], answer.mark.verdict == "correct"
        if not is_right:
            basis = kind.basis(work, answer, is_thorough=len(unexplained) < _GUESSING)
            if basis is not None:
                bases[question_id], is_right = basis, not basis.rests_on
            if (basis is None or not basis.is_sure) and (target := kind.as_number(work, answer)):
                diagnoses[question_id] = work.evidence.diagnose(target)
            if basis is None and not _mistake(work, answer, diagnoses.get(question_id), MOST_CHANCE):
                unexplained.add(question_id)
        if answer is wrong[-1]:
            break
        work.evidence.add(kind.findings(work, answer, is_right=is_right))

    marks = {}
    for answer in wrong:
        question_id = answer.question.id
        is_guessing = len(unexplained - {question_id}) >= _GUESSING
        basis = bases.get(question_id)
        if basis is not None and (basis.is_sure or not is_guessing):
            marks[question_id] = _with_credit(work, answer.mark, basis)
        else:
            chance = _CHANCE_WHEN_GUESSING if is_guessing else MOST_CHANCE
            marks[question_id] = _explained(work, answer, diagnoses.get(question_id), chance)
    return marks


def _numbers_given(work: StudentWork) -> list[Finding]:
    """Return what each answer that is one number says, as it is marked against the key alone."""
    findings = []
    for answer in work.answers.values():
        if target := KINDS[answer.question.kind].as_number(work, answer):
            findings.append(work.evidence.finding(target, is_right=answer.mark.verdict == "correct"))
    return list(filter(None, findings))


def _with_credit(work: StudentWork, mark: Mark, basis: Basis) -> Mark:
    if not basis.rests_on:
        return Mark(mark.id, "correct", None, 1.0, Message("notation.correct"), mark.read_as)
    credit, earlier = work.rules.follow_through, _in_words(work, basis.rests_on)
    score = mark.score + credit * (1 - mark.score)  # A diagram keeps what its right stretches earn.
    if score and basis.is_repeat:
        message = Message("mistakes.repeats", answers=earlier, percent=whole_percent(score))
    elif score:
        message = Message("mistakes.follows_from", answers=earlier, count=len(earlier), percent=whole_percent(score))
    else:
        message = Message("mistakes.follows_from_unpaid", answers=earlier, count=len(earlier))
    followed = Mark(mark.id, "partial" if score else "incorrect", "follow_through", score, message, mark.read_as)
    return replace(followed, wrong_parts=mark.wrong_parts)


def _explained(work: StudentWork, answer: Answer[Any], diagnosis: Diagnosis | None, chance: float) -> Mark:
    """Return the mark with the name of its mistake, or else with a check that the student can make alone."""
    mark = answer.mark
    if mistake := _mistake(work, answer, diagnosis, chance):
        reason = mark.reason if mark.reason in ("sign", "angle_unit") else code_of(mistake)
        return replace(mark, reason=reason, message=mistake, mistake=code_of(mistake))
    if diagnosis is None or mark.reason:
        return mark
    check = diagnosis.failed_check
    if check is None and 0 < len(diagnosis.contradicts) <= _MOST_QUOTED:
        earlier = _in_words(work, diagnosis.contradicts)
        check = Message("checks.contradicts", answers=earlier, count=len(earlier))
    return (
        replace(mark, message=Message("exercises.two_sentences", first=mark.message, second=check)) if check else mark
    )


def _mistake(work: StudentWork, answer: Answer[Any], diagnosis: Diagnosis | None, chance: float) -> Message | None:
    """Return the mistake behind a wrong number or formula, if it can be named with no more than this chance of luck."""
    if answer.mark.mistake:
        return None  # Its kind has named it already.
    if answer.mark.reason == "sign":
        is_axial = {Sense.TENSION, Sense.COMPRESSION} & set(answer.question.form.get("senses", ()))
        return Message("mistakes.tension_for_compression" if is_axial else "mistakes.sign")
    if diagnosis is None:
        return None
    repeated = [name for name in diagnosis.names if name.suspect.habit in work.evidence.repeated]
    named = likeliest(repeated or [name for name in diagnosis.names if name.chance <= chance])
    # A power of ten is found within the whole tolerance, so it gives way to a mistake that fits every figure.
    if answer.mark.reason == "power_of_ten" and (named is None or diagnosis.is_power_of_ten):
        return Message("mistakes.power_of_ten")
    return named


def _in_words(work: StudentWork, question_ids: Collection[str]) -> list[Message]:
    """Return the labels of these questions, in their order. Plain text cannot set the symbol that ends a label."""
    quoted = []
    for question in work.variant.questions:
        if question.id in question_ids:
            written = {lang: _LAST_SYMBOL.sub("", text) for lang, text in question.labels.items()}
            label = {lang: rich.plain(text) for lang, text in written.items()}
            quoted.append(Message("mistakes.quoted", label=label, typeset=written))
    return quoted
