"""Marks from paper: a whole mark, an absence or an excuse, or a mark for each problem, for many students at once."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments.causes import Cause, ChangeKind
from grader.classroom.assignments.models import Assignment
from grader.classroom.attempts import replay
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict, InvalidField
from grader.classroom.grades import grades, manual
from grader.classroom.grades.models import Grade
from grader.classroom.grades.typed_marks import Entry
from grader.messages import Message
from grader.notation.printing.rounding import round_mark
from grader.storage.database import lock, writing

WHOLE = "whole"  # A column is a problem's id, or this.


class Change(NamedTuple):
    """One cell of the grid. `seen` is what it held when its author read it."""

    student: Member
    column: str
    seen: Entry
    entry: Entry


class Clash(NamedTuple):
    change: Change
    present: Entry


class ChangedMeanwhile(Conflict):
    """Someone else has changed some of the cells since they were read."""

    def __init__(self, clashes: list[Clash]) -> None:
        names = list(dict.fromkeys(clash.change.student.name for clash in clashes))
        super().__init__(Message("grid.changed_for", names=names))
        self.clashes = clashes


def grades_of(session: Session, assignment: Assignment) -> dict[str, Grade]:
    """Return the assignment's grades, by student."""
    query = select(Grade).filter_by(assignment_id=assignment.id).execution_options(populate_existing=True)
    return {grade.member_id: grade for grade in session.scalars(query)}


def entry_of(grade: Grade | None, column: str) -> Entry:
    if grade is None:
        return None
    if column != WHOLE:
        score: float | None = grade.paper_scores.get(column)
        return score
    if grade.excused:
        return "excused"
    return "absent" if grade.absent else grade.manual_score


def look_alike(one: Entry, other: Entry, top: int) -> bool:
    """Say whether two entries are the same, to the decimals that pages and files show."""
    if isinstance(one, float) and isinstance(other, float):
        return round_mark(one, top) == round_mark(other, top)
    return one == other


def check(assignment: Assignment, column: str, entry: Entry) -> None:
    """Refuse an entry that the column cannot hold."""
    if isinstance(entry, float) and not 0 <= entry <= 1:
        raise InvalidField("score", Message("review.bad_score"))
    if column != WHOLE and isinstance(entry, str):
        raise InvalidField("problems", Message("grid.word_for_whole"))
    if column != WHOLE and all(problem.id != column for problem in assignment.problems):
        raise InvalidField("problems", Message("grid.no_such_problem"))


def save(session: Session, assignment: Assignment, author: Member, changes: Sequence[Change]) -> int:
    """Store every change or none, and count the students whose entries changed. Saving twice changes nothing."""
    manual.check_is_marked(assignment)
    for change in changes:
        check(assignment, change.column, change.entry)
        if change.student.is_staff:
            raise Conflict(Message("lti.marks_of_staff", name=change.student.name))
    if not changes:
        return 0
    top = assignment.course.scale.maximum
    with writing(session):
        students = list(dict.fromkeys(change.student for change in changes))
        lock(session, *students)
        for student in students:
            replay.catch_up(session, assignment, student)
        stored = grades_of(session, assignment)
        to_store = []
        clashes = []
        for change in changes:
            present = entry_of(stored.get(change.student.id), change.column)
            if not look_alike(present, change.entry, top):
                to_store.append(change)
                if not look_alike(present, change.seen, top):
                    clashes.append(Clash(change, present))
        if clashes:
            raise ChangedMeanwhile(clashes)
        changed = {change.student for change in to_store}
        for student in changed:
            if student.id not in stored:
                stored[student.id] = Grade(assignment=assignment, member=student, revision=0, paper_scores={})
                session.add(stored[student.id])
        _store_problems(session, assignment, author, [one for one in to_store if one.column != WHOLE], stored)
        _store_whole(session, assignment, author, [one for one in to_store if one.column == WHOLE], stored)
    return len(changed)


def _store_problems(
    session: Session, assignment: Assignment, author: Member, changes: Sequence[Change], stored: dict[str, Grade]
) -> None:
    position_of = {problem.id: problem.position for problem in assignment.problems}
    positions = defaultdict(list)
    for change in changes:
        grade = stored[change.student.id]
        scores = grade.paper_scores | {change.column: change.entry}
        grade.paper_scores = {id: score for id, score in scores.items() if score is not None}
        positions[change.student].append(position_of[change.column])
    causes = {}
    for student, numbers in positions.items():
        explanation = Message("history.paper_problems", problems=sorted(numbers), count=len(numbers))
        causes[student] = Cause(ChangeKind.PAPER, explanation, author.name)
    grades.update_grades(session, assignment, causes)


def _store_whole(
    session: Session, assignment: Assignment, author: Member, changes: Sequence[Change], stored: dict[str, Grade]
) -> None:
    by_excuse_changed: defaultdict[bool, dict[Member, Cause]] = defaultdict(dict)
    for student, _, _, entry in changes:
        grade = stored[student.id]
        by_excuse_changed[bool(grade.excused) != (entry == "excused")][student] = _cause(entry, author)
        grade.excused = entry == "excused"
        grade.absent = entry == "absent"
        grade.manual_score = entry if isinstance(entry, float) else 0.0 if grade.absent else None
    for excuse_changed, causes in by_excuse_changed.items():
        grades.update_grades(session, assignment, causes, excuse_changed=excuse_changed)


def _cause(entry: Entry, author: Member) -> Cause:
    if entry is None:
        return Cause(ChangeKind.AUTOMATIC, None, author.name)
    if entry == "excused":
        return Cause(ChangeKind.EXCUSED, None, author.name)
    explanation = Message("history.absent" if entry == "absent" else "history.from_paper")
    return Cause(ChangeKind.MANUAL, explanation, author.name)
