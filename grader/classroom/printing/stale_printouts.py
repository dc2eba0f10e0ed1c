"""Which printouts no longer match their assignment, and why."""

import hashlib
import json
from typing import Any, NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import group_policy
from grader.classroom.courses import courses
from grader.classroom.courses.models import Member
from grader.classroom.printing import terms
from grader.classroom.printing.models import Printout, PrintStatus
from grader.messages import Message


class StalePrintout(NamedTuple):
    printout: Printout
    changed: list[str]  # These are keys of `sources`.

    @property
    def message(self) -> Message:
        changes = [Message(f"paper.changed_{name}") for name in self.changed]
        return Message("paper.stale", language=Message(f"paper.language_{self.printout.language}"), changes=changes)


def students_of(session: Session, assignment: Assignment, group_id: str | None) -> list[Member]:
    """Return those whom a printout is for: one group, or else the class."""
    return [one for one in courses.students(session, assignment.course_id) if group_id in (None, one.group_id)]


def sources(session: Session, assignment: Assignment, group_id: str | None) -> dict[str, Any]:
    """Return what a printout made now would depend on."""
    course = assignment.course
    problems = assignment.problems
    students = students_of(session, assignment, group_id)
    class_list = [[one.id, one.name, one.id_number] for one in students]
    # One student's extension leaves the printout good for everyone else.
    group_ids = {one.group_id for one in students}
    dates = {" ".join(terms.heading_terms(group_policy(assignment, id), "en")) for id in group_ids}
    return {
        "problems": [problem.id for problem in problems],
        "keys": [problem.template_version for problem in problems],
        "questions": [sorted(problem.dropped) for problem in problems],
        "signs": course.signs,
        "titles": [course.title, assignment.title],
        "dates": sorted(dates),
        "points": terms.problem_points(assignment),
        "instructions": assignment.instructions,
        # Only a digest is kept, so that no name outlives its student's erasure.
        "students": hashlib.sha256(json.dumps(class_list).encode()).hexdigest(),
    }


def of_assignment(session: Session, assignment: Assignment) -> dict[str, StalePrintout]:
    """Return the assignment's stale printouts, by id."""
    query = select(Printout).filter_by(assignment_id=assignment.id).where(Printout.status != PrintStatus.FAILED)
    printouts = session.scalars(query.order_by(Printout.language)).all()
    present = {id: sources(session, assignment, id) for id in {printout.group_id for printout in printouts}}
    stale = {}
    for printout in printouts:
        changed = [name for name, value in printout.made_from.items() if value != present[printout.group_id][name]]
        if "problems" in changed:  # Other problems have other keys, questions and points, which goes without saying.
            changed = [name for name in changed if name not in ("keys", "questions", "points")]
        if changed:
            stale[printout.id] = StalePrintout(printout, changed)
    return stale


def assignments_in(session: Session, course_id: str, changed: str) -> list[Assignment]:
    """Return the course's assignments that have a printout made stale by that kind of change."""
    printed = select(Assignment).filter_by(course_id=course_id).where(Assignment.id.in_(select(Printout.assignment_id)))
    return [
        assignment
        for assignment in session.scalars(printed.order_by(Assignment.created_at)).all()
        if any(changed in stale.changed for stale in of_assignment(session, assignment).values())
    ]
