"""The questions that a class was asked, each with a label that holds for every student who had it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import AssignedProblem, Assignment, StudentVariant
from grader.classroom.courses.models import CourseRole, Member
from grader.exercises import Question
from grader.messages import LANGUAGES, Message

_COMPARED = 12  # A label is compared among this many variants, since reading a whole class's would be slow.
_GAP = "…"
# Mathematics is one word, and so is a number with its unit, which a no-break space joins.
_WORD = re.compile(r"(?:`[^`]*`|[^ `])+")


class QuestionKey(NamedTuple):
    problem_id: str
    question_id: str


class AskedQuestion(NamedTuple):
    problem: AssignedProblem
    position: int  # This counts from 1 in each problem.
    question: Question  # Only its id, kind and label hold for the whole class.

    @property
    def key(self) -> QuestionKey:
        return QuestionKey(self.problem.id, self.question.id)

    @property
    def number(self) -> str:
        return f"{self.problem.position}.{self.position}"


def asked_questions(session: Session, assignment: Assignment) -> list[AskedQuestion]:
    """Return every question that some student has, in order. A template may ask different students different ones."""
    # The database picks the questions out, so that no figure is read.
    query = select(StudentVariant.problem_id, StudentVariant.content["questions"])
    query = query.where(StudentVariant.id.in_(_variants_to_compare(session, assignment)))
    versions: defaultdict[str, defaultdict[str, list[Question]]] = defaultdict(lambda: defaultdict(list))
    for problem_id, questions in session.execute(query.order_by(StudentVariant.created_at)):
        for stored in questions:
            versions[problem_id][stored["id"]].append(Question(**stored))
    return [
        AskedQuestion(problem, position, _for_everyone(same, position))
        for problem in assignment.problems
        for position, same in enumerate(versions[problem.id].values(), 1)
    ]


def shared_label(labels: Iterable[str]) -> str | None:
    """Return the words that the labels share, with a gap where they differ, or None if too few are left."""
    words, *others = (_WORD.findall(label) for label in dict.fromkeys(labels))
    length = len(words)
    for other in others:
        merged: list[str] = []
        for change, start, end, _, _ in SequenceMatcher(None, words, other, autojunk=False).get_opcodes():
            merged += words[start:end] if change == "equal" else [_GAP]
        words = merged
    if others and 2 * sum(word != _GAP for word in words) < min(length, 4):
        return None
    return re.sub(f"{_GAP}( {_GAP})+", _GAP, " ".join(words))


def _for_everyone(versions: Sequence[Question], position: int) -> Question:
    numbered = Message("results.question_number", number=position)
    labels = {
        lang: shared_label(one.labels[lang] for one in versions) or numbered.text(lang)
        for lang in LANGUAGES
        if all(lang in one.labels for one in versions)
    }
    return replace(versions[0], labels=labels)


def _variants_to_compare(session: Session, assignment: Assignment) -> list[str]:
    """Return the ids of a few students' variants, among which every question is met often enough."""
    query = (
        select(StudentVariant.id, StudentVariant.problem_id, StudentVariant.question_ids)
        .join(StudentVariant.problem)
        .join(StudentVariant.member)
        .where(AssignedProblem.assignment_id == assignment.id, StudentVariant.round == 0)
        .where(Member.role == CourseRole.STUDENT)
        .order_by(StudentVariant.created_at)
    )
    met: defaultdict[str, defaultdict[str, int]] = defaultdict(lambda: defaultdict(int))
    chosen = []
    for variant_id, problem_id, question_ids in session.execute(query):
        counts = met[problem_id]
        if any(counts[id] < _COMPARED for id in question_ids):
            chosen.append(variant_id)
            for id in question_ids:
                counts[id] += 1
    return chosen
