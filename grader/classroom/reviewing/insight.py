"""What an assignment's answers say of the class, and of the questions. Staff's trials and practice are left out."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sqlalchemy.orm import Session

from grader.classroom.assignments.models import Assignment
from grader.classroom.courses.models import Group, Member
from grader.classroom.grades import class_statistics, gradebook
from grader.classroom.grades.class_statistics import ScoreDistribution
from grader.classroom.grades.gradebook import Cell
from grader.classroom.reviewing.asked_questions import AskedQuestion, asked_questions
from grader.classroom.reviewing.class_answers import AnswerResult, ClassAnswers, SentAnswer, class_answers


class QuestionFigures(NamedTuple):
    """The means leave unreadable answers out, and are None if that leaves nothing."""

    asked: AskedQuestion
    students: int
    first_try: float | None
    best_try: float | None
    discrimination: float | None
    unreadable: int


class StudentResults(NamedTuple):
    student: Member
    cell: Cell
    answers: list[AnswerResult | None]  # These follow the questions. None is one that the student has not been shown.


class Author(NamedTuple):
    student: Member
    sent: SentAnswer


class LikeAnswers(NamedTuple):
    """The answers to one question that have the same named mistake, or that could not be read."""

    asked: AskedQuestion
    mistake: str | None
    authors: list[Author]


@dataclass(frozen=True)
class Insight:
    distribution: ScoreDistribution
    mark_count: gradebook.MarkCount
    questions: list[QuestionFigures]
    lines: list[StudentResults]
    mistakes: list[LikeAnswers]  # Here and below, the commonest comes first.
    unreadable: list[LikeAnswers]

    def count(self, state: gradebook.State) -> int:
        return sum(line.cell.state == state for line in self.lines)

    @property
    def unreadable_count(self) -> int:
        return sum(len(answers.authors) for answers in self.unreadable)

    def students_by_mistake(self) -> dict[str, int]:
        """Count the students who made each mistake, in whatever question. The commonest comes first."""
        makers: defaultdict[str, set[str]] = defaultdict(set)
        for _, code, authors in self.mistakes:
            makers[code or ""].update(author.student.id for author in authors)
        return {code: len(makers[code]) for code in sorted(makers, key=lambda code: (-len(makers[code]), code))}


def insight(session: Session, assignment: Assignment, group: Group | None = None) -> Insight:
    """Return the results of the class, or of one group."""
    students = gradebook.marked_students(session, assignment.course_id, assignment.id, group)
    book = gradebook.table(session, assignment.course, [assignment], students)
    cells = [line.cells[0] for line in book.lines]
    answers = class_answers(session, assignment, {student.id for student in students})
    questions = asked_questions(session, assignment)
    columns = [answers.results.get(asked.key, {}) for asked in questions]

    def alike(asked: AskedQuestion, mistake: str | None, sent: dict[str, SentAnswer]) -> LikeAnswers:
        return LikeAnswers(asked, mistake, [Author(one, sent[one.id]) for one in students if one.id in sent])

    mistakes = [
        alike(asked, code, sent)
        for asked in questions
        for code, sent in sorted(answers.mistakes.get(asked.key, {}).items())
    ]
    unreadable = [alike(one, None, answers.unreadable[one.key]) for one in questions if one.key in answers.unreadable]
    return Insight(
        class_statistics.distribution([cell.mark for cell in cells], assignment.course.scale.maximum),
        book.mark_count(0),
        _question_figures(questions, answers, students),
        [
            StudentResults(student, cell, [column.get(student.id) for column in columns])
            for student, cell in zip(students, cells, strict=True)
        ],
        _commonest_first(mistakes),
        _commonest_first(unreadable),
    )


def _commonest_first(found: list[LikeAnswers]) -> list[LikeAnswers]:
    return sorted(found, key=lambda answers: -len(answers.authors))


def _question_figures(
    questions: Sequence[AskedQuestion], answers: ClassAnswers, students: Sequence[Member]
) -> list[QuestionFigures]:
    ids = [student.id for student in students]
    columns = [answers.results.get(asked.key, {}) for asked in questions]
    first_tries = [[column[id].first if id in column else None for id in ids] for column in columns]
    discriminations = class_statistics.discriminations(first_tries)
    return [
        QuestionFigures(
            asked,
            students=sum(score is not None for score in firsts),
            first_try=class_statistics.mean(firsts),
            best_try=class_statistics.mean([result.best for result in column.values()]),
            discrimination=discrimination,
            unreadable=len(answers.unreadable.get(asked.key, ())),
        )
        for asked, column, firsts, discrimination in zip(questions, columns, first_tries, discriminations, strict=True)
    ]
