"""A sample class's work in one assignment, submitted in the past. The service marks it like any other."""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from itertools import count, islice
from random import Random
from typing import NamedTuple

from sqlalchemy.orm import Session

from grader.classroom.assignments import variant_pool
from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, Sitting, StudentVariant
from grader.classroom.assignments.policy import class_policy
from grader.classroom.attempts import submissions, variant_state
from grader.classroom.attempts.answer_revisions import Edits
from grader.classroom.attempts.taken_hints import TakenHint
from grader.classroom.courses.models import Member
from grader.classroom.sample.answers import Answerer, Answers
from grader.exercises import Variant
from grader.storage import transaction_cache
from grader.storage.rows import now

_SHARED = 3  # The class shares this many variants of each problem, so that the demonstration starts quickly.
_UNREADABLE = 0.07  # This share of problems gets an answer that cannot be read.
_MINUTES_A_PROBLEM = 20


class SampleStudent(NamedTuple):
    member: Member
    skill: float  # This is the chance of getting a problem right at once.


class _SharedVariant(NamedTuple):
    generated: variant_pool.GeneratedVariant
    answerer: Answerer


def simulate(
    session: Session, assignment: Assignment, students: Sequence[SampleStudent], working: Sequence[SampleStudent]
) -> None:
    """Have the `working` students answer. The others get their variants too, so that none is left to generate."""
    policy = class_policy(assignment)
    shared = [list(islice(_like_variants(problem), _SHARED)) for problem in assignment.problems]
    is_closed = policy.has_ended(now())
    for place, student in enumerate(students):
        chance = Random(f"{student.member.email} {assignment.problems[0].template_id} {assignment.mode}")
        moment = assignment.opens_at + timedelta(minutes=chance.randrange(15 if policy.mode is Mode.EXAM else 4000))
        reached = _problems_reached(student, len(shared), is_closed=is_closed) if student in working else 0
        if reached and policy.mode is Mode.EXAM:
            session.add(Sitting(assignment_id=assignment.id, member=student.member, started_at=moment))
            transaction_cache.clear(session)
        for index, (problem, choices) in enumerate(zip(assignment.problems, shared, strict=True)):
            generated, answerer = choices[(place // 3 + index) % len(choices)]
            variant = StudentVariant(problem=problem, member=student.member, unseen=True, **generated._asdict())
            session.add(variant)
            if index < reached:
                moment += timedelta(minutes=_MINUTES_A_PROBLEM)
                _work_on(session, variant, answerer, student.skill, chance, moment)
    session.flush()


def _like_variants(problem: AssignedProblem) -> Iterator[_SharedVariant]:
    """Yield the variants of the first seeds that ask the same questions."""
    wanted = None
    for seed in count(1):
        generated = variant_pool.regenerate(problem, seed)
        exercise = Variant.from_json(generated.content)
        asked = [question.id for question in exercise.questions]
        if asked == (wanted := wanted or asked):
            yield _SharedVariant(generated, Answerer(exercise, problem.assignment.course.language))


def _problems_reached(student: SampleStudent, total: int, *, is_closed: bool) -> int:
    """The weakest leave closed work unfinished, and in open work the stronger are further on."""
    if is_closed:
        return total if student.skill > 0.3 else total - 1
    return min(total, 1 + round(student.skill * total))


def _work_on(
    session: Session, variant: StudentVariant, answerer: Answerer, skill: float, chance: Random, moment: datetime
) -> None:
    """Answer once. Where verdicts show, a student may then put a mistake right, perhaps after a hint."""
    policy = class_policy(variant.problem.assignment)
    first = answerer.right if chance.random() < skill else answerer.with_a_mistake(chance)
    if chance.random() < _UNREADABLE:
        _submit(session, variant, answerer.with_one_unreadable(first, chance), moment)
        return
    _submit(session, variant, first, moment)
    mended = {id: answer for id, answer in answerer.right.items() if answer != first[id]}
    if mended and policy.shows_verdicts(moment) and chance.random() < skill:
        if policy.hints_offered:
            variant.taken_hints = {next(iter(mended)): TakenHint(policy.hint_cost, moment).to_json()}
        _submit(session, variant, mended, moment + timedelta(minutes=5))


def _submit(session: Session, variant: StudentVariant, answers: Answers, moment: datetime) -> None:
    session.flush()
    state = variant_state.read(session, variant.id)
    edits = Edits(answers, variant.member.course.language)
    form = state.form.with_drafts(edits, moment, state.policy(moment))
    variant_state.save_form(session, state, form.with_sent(answers))
    submissions.append(session, state, form, edits, moment, sender_id=variant.member.user_id)
    session.expire(variant, ["unseen", "revision", "drafts", "draft_revisions"])
