"""Moving students between groups. Their marks and drafts follow their new dates, and no work is lost."""

from collections.abc import Mapping

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments import assignments, group_dates
from grader.classroom.assignments.causes import Cause, ChangeKind
from grader.classroom.assignments.models import AssignedProblem, Assignment, StudentVariant
from grader.classroom.attempts import drafts, replay
from grader.classroom.courses import courses, groups, roster
from grader.classroom.courses.models import Course, Group, Member
from grader.classroom.errors import InvalidField
from grader.classroom.grades.models import Grade
from grader.messages import Message
from grader.storage.database import lock, writing


def move(session: Session, course: Course, destinations: Mapping[Member, Group | None], author: str = "") -> int:
    """Put each student in their group, or in none. Return how many have changed group."""
    if not destinations:
        return 0
    with writing(session):
        lock(session, course)
        lock(session, *destinations)
        _refresh(session, course, destinations)
        moving = {one: group for one, group in destinations.items() if one.group_id != (group and group.id)}
        affected = _work_with_other_dates(session, course, moving)
        for assignment, student in affected:
            replay.catch_up(session, assignment, student)
        for student, group in moving.items():
            student.group_id = group.id if group else None
        session.flush()
        for assignment, student in affected:
            replay.recount(session, assignment, student, _cause(moving[student], author))
            drafts.plan_again(session, assignment, student)
    return len(moving)


def move_by_id(session: Session, course: Course, student_ids: list[str], group_id: str | None, author: str) -> int:
    """Move these students to one group. An id that is not of the course is refused, and nobody moves."""
    students = {student.id: student for student in courses.students(session, course.id)}
    group = next((one for one in groups.of_course(session, course.id) if one.id == group_id), None)
    if group_id and group is None:
        raise InvalidField("group_id", Message("groups.unknown"))
    if not student_ids:
        raise InvalidField("student_ids", Message("groups.nobody_ticked"))
    if not students.keys() >= set(student_ids):
        raise InvalidField("student_ids", Message("groups.unknown_student"))
    return move(session, course, {students[id]: group for id in student_ids}, author)


def delete_group(session: Session, group: Group, author: str = "") -> None:
    """Delete a group and its dates. Its students stay in the course, with the class's dates."""
    course = session.get_one(Course, group.course_id)
    with writing(session):
        lock(session, course)
        members = session.scalars(courses.members_of(course.id).execution_options(populate_existing=True)).all()
        move(session, course, {member: None for member in members if member.group_id == group.id}, author)
        for member in members:
            if group.id in member.assisted_group_ids:
                member.assisted_group_ids = [id for id in member.assisted_group_ids if id != group.id]
        for assignment in assignments.of_course(session, course.id):
            if group.id in assignment.group_dates:
                assignments.set_group_dates(session, assignment, group, group_dates.GroupDates(), author)
        session.delete(group)


def import_with_groups(
    session: Session, course: Course, people: roster.Roster, author: str
) -> list[roster.RosterEntry]:
    """Import a class list, and put its students in the groups that it names. An empty cell moves nobody."""
    with writing(session):
        entries = roster.import_roster(session, course, people)
        names = {
            entry.member: entry.person.group
            for entry in entries
            if entry.member and entry.person.group and not entry.member.is_staff
        }
        named = groups.named(session, course, names.values())
        move(session, course, {student: named[name] for student, name in names.items()}, author)
    return entries


def _refresh(session: Session, course: Course, destinations: Mapping[Member, Group | None]) -> None:
    """Read again, under the locks, the students' groups and the assignments' dates. Refuse a group that has gone."""
    session.flush()
    students = select(Member).where(Member.id.in_([student.id for student in destinations]))
    for query in (students, select(Assignment).filter_by(course_id=course.id)):
        session.execute(query.execution_options(populate_existing=True)).all()
    if not set(groups.of_course(session, course.id)).issuperset(filter(None, destinations.values())):
        raise InvalidField("group_id", Message("groups.unknown"))


def _work_with_other_dates(
    session: Session, course: Course, moving: Mapping[Member, Group | None]
) -> list[tuple[Assignment, Member]]:
    """Return each assignment and student such that the move changes the dates of work that they have."""
    affected = []
    for assignment in assignments.of_course(session, course.id):
        if not assignment.group_dates:
            continue
        given = select(StudentVariant.member_id).join(AssignedProblem).filter_by(assignment_id=assignment.id)
        with_work = set(session.scalars(given.union(select(Grade.member_id).filter_by(assignment_id=assignment.id))))
        for student, group in moving.items():
            if student.id in with_work and group_dates.differ(
                assignment, student.group_id, group.id if group else None
            ):
                affected.append((assignment, student))
    return affected


def _cause(group: Group | None, author: str) -> Cause:
    explanation = Message("history.moved_to_group", name=group.name) if group else Message("history.left_group")
    return Cause(ChangeKind.GROUP, explanation, author)
