"""The tables of marks that staff read. Each costs the same few queries, whatever the size of the class."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Literal, NamedTuple

from sqlalchemy import ColumnElement, select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import Assignment, Mode, Sitting
from grader.classroom.assignments.policy import class_policy, group_policy, overall_policy, policy_with
from grader.classroom.courses.courses import members_of, sorted_by_name
from grader.classroom.courses.models import Course, CourseRole, Group, Member
from grader.classroom.grades import class_statistics
from grader.classroom.grades.models import Grade
from grader.storage.rows import now

State = Literal["not_started", "in_progress", "missed", "excused", "automatic", "manual", "absent"]


class Cell(NamedTuple):
    """One student's result in one assignment.

    `missed` means no answer, and closed for this student. `automatic` and `manual` have a score. `in_progress` means
    that the student is sitting an examination, and has their score so far, if any. `absent` is a manual zero.
    """

    state: State
    score: float | None = None

    @property
    def mark(self) -> float | None:
        """Return the score that means and exports take. That of an examination waits until it is over."""
        return None if self.state == "in_progress" else self.score

    @property
    def counted(self) -> float | None:
        """Return what the student's average takes, where missed work is a zero."""
        return 0.0 if self.state == "missed" else self.mark


class MarkCount(NamedTuple):
    """How many of the students who are expected to do an assignment have a mark for it."""

    marked: int
    expected: int


class GradebookLine(NamedTuple):
    student: Member
    cells: list[Cell]
    average: float | None

    @property
    def has_mark(self) -> bool:
        return any(cell.mark is not None for cell in self.cells)


class Gradebook(NamedTuple):
    course: Course
    assignments: Sequence[Assignment]
    lines: list[GradebookLine]

    def means(self) -> list[float | None]:
        """Return the class's mean in each assignment, then the mean of the students' averages."""
        columns = [[line.cells[index].mark for line in self.lines] for index in range(len(self.assignments))]
        columns.append([line.average for line in self.lines])
        return [class_statistics.mean(column) for column in columns]

    def means_with_missed(self) -> list[float | None]:
        """Return the class's mean in each assignment with missed work as zero, as the students' averages have it."""
        columns = range(len(self.assignments))
        return [class_statistics.mean([line.cells[index].counted for line in self.lines]) for index in columns]

    @property
    def has_missed_work(self) -> bool:
        return any(cell.state == "missed" for line in self.lines for cell in line.cells)

    def mark_count(self, column: int) -> MarkCount:
        """Count an assignment's marks. Students who are excused or have left are not expected."""
        cells = [line.cells[column] for line in self.lines if not line.student.left_class_at]
        return MarkCount(sum(cell.mark is not None for cell in cells), sum(cell.state != "excused" for cell in cells))


@dataclass(frozen=True)
class MarkSheetLine:
    student: Member
    grade: Grade | None


def gradebook(session: Session, course: Course, group: Group | None = None) -> Gradebook:
    """Return the table of every marked assignment and every student who is in the class or has a mark."""
    query = select(Assignment).filter_by(course_id=course.id, is_draft=False).where(Assignment.mode != Mode.PRACTICE)
    marked = session.scalars(query.order_by(Assignment.created_at)).all()
    return table(session, course, marked, marked_students(session, course.id, group=group))


def table(session: Session, course: Course, assignments: Sequence[Assignment], students: Sequence[Member]) -> Gradebook:
    """Return the table of these assignments and these students."""
    ids = [assignment.id for assignment in assignments]
    graded = _graded_cells(session, ids)
    moment = now()
    sittings = _sittings_that_matter(session, assignments, moment)

    @cache
    def is_closed_for_group(assignment: Assignment, group_id: str | None) -> bool:
        return group_policy(assignment, group_id).phase(moment) == "closed"

    def ungraded_cell(assignment: Assignment, student: Member) -> Cell:
        sitting = sittings.get((assignment.id, student.id))
        if student.left_class_at:
            missed = _closed_before(student.left_class_at, assignment, student, sitting)
        elif sitting or student.extra_time:
            missed = policy_with(assignment, student, sitting).phase(moment) == "closed"
        else:
            missed = is_closed_for_group(assignment, student.group_id)
        return Cell("missed" if missed else "not_started")

    by_id = dict(zip(ids, assignments, strict=True))
    present = {student.id: student for student in students if not student.left_class_at}
    for (id, student_id), sitting in sittings.items():
        if student_id in present and policy_with(by_id[id], present[student_id], sitting).is_being_sat(moment):
            cell = graded[student_id].get(id, Cell("automatic"))
            if cell.state == "automatic":
                graded[student_id][id] = Cell("in_progress", cell.score)

    weights = [class_policy(assignment).weight for assignment in assignments]
    lines = []
    for student in students:
        theirs = graded[student.id]
        cells = [theirs.get(id) or ungraded_cell(one, student) for id, one in zip(ids, assignments, strict=True)]
        lines.append(GradebookLine(student, cells, _average(cells, weights)))
    return Gradebook(course, assignments, lines)


def mark_sheet(session: Session, assignment: Assignment, group: Group | None = None) -> list[MarkSheetLine]:
    """Return a line for each student, with their grade."""
    grades = {grade.member_id: grade for grade in session.scalars(select(Grade).filter_by(assignment_id=assignment.id))}
    students = marked_students(session, assignment.course_id, assignment.id, group)
    return [MarkSheetLine(student, grades.get(student.id)) for student in students]


def _closed_before(left_at: datetime, assignment: Assignment, student: Member, sitting: Sitting | None) -> bool:
    """A student who has left missed only the work whose cut-off passed while they were in the course."""
    policy = class_policy(assignment) if student.is_staff else policy_with(assignment, student, sitting)
    return assignment.created_at <= left_at and policy.phase(left_at) == "closed"


def _graded_cells(session: Session, assignment_ids: list[str]) -> defaultdict[str, dict[str, Cell]]:
    """Return the cells that hold a score or an excuse, by student and then by assignment."""
    # Bare columns are read, because building an object for each of 20,000 grades would take most of the time.
    query = select(Grade.assignment_id, Grade.member_id, Grade.score, Grade.manual_score, Grade.excused, Grade.absent)
    rows = session.connection().execute(query.where(Grade.assignment_id.in_(assignment_ids))).all()
    cells: defaultdict[str, dict[str, Cell]] = defaultdict(dict)
    for assignment_id, member_id, score, manual_score, excused, absent in rows:
        if excused:
            cells[member_id][assignment_id] = Cell("excused")
        elif absent:
            cells[member_id][assignment_id] = Cell("absent", score)
        elif score is not None:
            cells[member_id][assignment_id] = Cell("automatic" if manual_score is None else "manual", score)
    return cells


def _sittings_that_matter(
    session: Session, assignments: Sequence[Assignment], moment: datetime
) -> dict[tuple[str, str], Sitting]:
    """Return the sittings that may end at another time than their group's, by assignment and student.

    Once an examination is over for every group, only those with more time can.
    """
    unclosed = [one.id for one in assignments if not overall_policy(one).has_ended(moment)]
    is_lengthened = Sitting.due_at.is_not(None) | (Sitting.extra_minutes > 0) | Sitting.extra_time.is_not(None)
    may_be_running = Sitting.started_at.is_not(None) & (Sitting.assignment_id.in_(unclosed) | (Member.extra_time > 0))
    query = select(Sitting).join(Member).where(Sitting.assignment_id.in_([one.id for one in assignments]))
    query = query.where(is_lengthened | may_be_running)
    return {(sitting.assignment_id, sitting.member_id): sitting for sitting in session.scalars(query)}


def _average(cells: Sequence[Cell], weights: Sequence[float]) -> float | None:
    """Return a student's weighted average. Missed work counts as zero. Excused, running or coming work does not."""
    earned = total_weight = 0.0
    for cell, weight in zip(cells, weights, strict=True):
        if (score := cell.counted) is not None:
            earned += weight * score
            total_weight += weight
    return earned / total_weight if total_weight else None


def marked_students(
    session: Session, course_id: str, assignment_id: str | None = None, group: Group | None = None
) -> list[Member]:
    """Return the class, with those who have left it but have a mark or an excuse, in one assignment or in any."""
    has_mark: ColumnElement[bool] = (Grade.member_id == Member.id) & (Grade.score.is_not(None) | Grade.excused)
    if assignment_id is not None:
        has_mark &= Grade.assignment_id == assignment_id
    is_in_class = (Member.role == CourseRole.STUDENT) & Member.removed_at.is_(None)
    query = members_of(course_id).where(is_in_class | select(Grade.id).where(has_mark).exists())
    return sorted_by_name(session, query.where(Member.group_id == group.id) if group else query)
