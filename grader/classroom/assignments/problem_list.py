"""An assignment's list of problems: adding to it, ordering it, weighing it and removing from it."""

from collections import Counter
from collections.abc import Sequence

from sqlalchemy import JSON, Text, cast, column, delete, select, table
from sqlalchemy.orm import Session

from grader.classroom.assignments import assignment_settings
from grader.classroom.assignments.models import AssignedProblem, Assignment, Mode, StudentVariant
from grader.classroom.authoring.templates import templates_for
from grader.classroom.courses.models import Course, CourseRole, Member
from grader.classroom.errors import Conflict, InvalidField, checking_field
from grader.exercises import Template
from grader.messages import LANGUAGES, Message

MAX_PROBLEMS = 50
# An entry of the list is a problem that is already set, or the template of a new one.
Entry = AssignedProblem | Template
# Marks from paper are kept with the grade, whose model this package may not import.
_GRADES = table("grades", column("assignment_id"), column("member_id"), column("paper_scores", JSON))


def entries_named(
    session: Session, course: Course, present: Sequence[AssignedProblem], ids: Sequence[str]
) -> list[Entry]:
    """Return the entry for each id: a present problem, named by its own id or its template's, or else a template."""
    unclaimed = list(present)
    kept = []
    for id in ids:
        problem = next((one for one in unclaimed if id in (one.id, one.template_id)), None)
        if problem:
            unclaimed.remove(problem)
        kept.append(problem)
    new_ids = [id for id, problem in zip(ids, kept, strict=True) if problem is None]
    templates = iter(templates_for(session, course, new_ids))
    return [problem or next(templates) for problem in kept]


def arrange(session: Session, assignment: Assignment, entries: Sequence[Entry]) -> None:
    """Make these the assignment's problems, in this order. The caller holds the assignment's lock."""
    check_problem_count(len(entries))
    if list(entries) == assignment.problems:
        return
    _remove(session, [problem for problem in assignment.problems if problem not in entries])
    # No two problems may share a position, even between two updates.
    for entry in entries:
        if isinstance(entry, AssignedProblem):
            entry.position = -entry.position
    session.flush()
    for position, entry in enumerate(entries, 1):
        problem = entry if isinstance(entry, AssignedProblem) else problem_from(entry, position)
        problem.position, problem.assignment_id = position, assignment.id
        session.add(problem)
    session.flush()
    session.expire(assignment, ["problems"])


def set_weights(assignment: Assignment, weights: Sequence[float]) -> None:
    if len(weights) != len(assignment.problems) or not any(weights):
        raise InvalidField("problem_weights", Message("assignments.bad_weights"))
    for problem, weight in zip(assignment.problems, weights, strict=True):
        with checking_field("problem_weights"):
            assignment_settings.SETTINGS["weight"].check(weight)
        problem.weight = weight


def answer_counts(session: Session, problems: Sequence[AssignedProblem]) -> dict[str, int]:
    """Count the students who have typed an answer or have a mark, for each problem that has any, by its id."""
    has_work = StudentVariant.score.is_not(None) | (cast(StudentVariant.drafts, Text) != "{}")
    # Someone who has since joined the staff keeps the work that they did as a student.
    by_student = (Member.role == CourseRole.STUDENT) | (StudentVariant.created_at < Member.promoted_at)
    ids = {problem.id for problem in problems}
    online = select(StudentVariant.problem_id, StudentVariant.member_id).join(Member)
    online = online.where(StudentVariant.problem_id.in_(ids), by_student, has_work)
    pairs = {(row.problem_id, row.member_id) for row in session.execute(online)}
    on_paper = select(_GRADES.c.member_id, _GRADES.c.paper_scores)
    for member_id, scores in session.execute(
        on_paper.where(_GRADES.c.assignment_id.in_({one.assignment_id for one in problems}))
    ):
        pairs |= {(problem_id, member_id) for problem_id in ids & scores.keys()}
    return Counter(problem_id for problem_id, _ in pairs)


def check_problem_count(count: int) -> None:
    if not 1 <= count <= MAX_PROBLEMS:
        raise InvalidField("problems", Message("classroom.problem_count", limit=MAX_PROBLEMS))


def problem_from(template: Template, position: int) -> AssignedProblem:
    return AssignedProblem(
        position=position,
        template_id=template.id,
        template_version=template.version,
        titles={lang: template.title(lang) for lang in LANGUAGES},
        source=template.source,
    )


def _remove(session: Session, problems: Sequence[AssignedProblem]) -> None:
    if not problems:
        return
    ids = [problem.id for problem in problems]
    _check_unanswered(session, problems)  # A refusal should keep no student waiting for the locks.
    # The locks make an answer that is arriving at this moment either count, or find the problem gone.
    session.execute(select(AssignedProblem.id).where(AssignedProblem.id.in_(ids)).with_for_update())
    session.execute(select(StudentVariant.id).where(StudentVariant.problem_id.in_(ids)).with_for_update())
    _check_unanswered(session, problems)
    session.execute(delete(AssignedProblem).where(AssignedProblem.id.in_(ids)))


def obstacle_to_removing(problem: AssignedProblem, answers: int) -> Message:
    """Say why a problem that this many students have answered must stay, and what to do instead."""
    instead = Message("building.copy_without" if problem.assignment.mode is Mode.PRACTICE else "building.weigh_zero")
    return Message("building.has_answers", number=problem.position, count=answers, instead=instead)


def _check_unanswered(session: Session, problems: Sequence[AssignedProblem]) -> None:
    counts = answer_counts(session, problems)
    for problem in problems:
        if problem.id in counts:
            raise Conflict(obstacle_to_removing(problem, counts[problem.id]))
