"""Asking for a regrade's dry run, and applying it. `regrading` does the work, in the background."""

from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import delete, select
from sqlalchemy.orm import Session, joinedload

from grader.classroom import fields
from grader.classroom.assignments import assignment_settings, assignments
from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import class_policy
from grader.classroom.authoring import templates
from grader.classroom.courses.models import Member
from grader.classroom.errors import Conflict, InvalidField, NotFound
from grader.classroom.grades import manual
from grader.classroom.grades.models import Grade
from grader.classroom.reviewing import failures, regrading
from grader.classroom.reviewing.asked_questions import asked_questions
from grader.classroom.reviewing.models import Regrade, RegradeLine, RegradeStatus
from grader.exercises import Template, load_template
from grader.messages import LANGUAGES, Message
from grader.storage import queue
from grader.storage.database import lock, writing


def newer_templates(session: Session, assignment: Assignment) -> dict[str, Template]:
    """Return the templates that have changed since they were set, by problem."""
    known = templates.available(session, assignment.course)
    newer = {}
    for problem in assignment.problems:
        template = known.get(problem.template_id)
        if template and template.version != problem.template_version:
            newer[problem.id] = template
    return newer


def preview(
    session: Session,
    assignment: Assignment,
    author: Member,
    *,
    tolerance: float | None = None,
    dropped: Mapping[str, Collection[str]] | None = None,
    repair: Collection[str] = (),
) -> Regrade:
    """Start a dry run, in the place of any earlier one. `dropped` and `repair` name problems by id."""
    manual.check_is_marked(assignment)
    if tolerance is not None:
        assignment_settings.SETTINGS["tolerance"].check(tolerance)
    regrade = Regrade(
        assignment=assignment,
        author=author.name,
        tolerance=None if tolerance == class_policy(assignment).tolerance else tolerance,
        dropped=_changed_drops(session, assignment, dropped or {}),
        sources=_newer_sources(session, assignment, repair),
    )
    with writing(session):
        lock(session, assignment)
        for earlier in of_assignment(session, assignment):
            if earlier.status is RegradeStatus.APPLYING:
                raise Conflict(Message("marks.still_applying"))
            if earlier.is_dry:
                session.execute(delete(Regrade).filter_by(id=earlier.id))
        session.add(regrade)
        _begin(session, regrade)
    return regrade


def apply(session: Session, regrade: Regrade, author: Member, *, never_lower: bool) -> None:
    """Apply a regrade that has been previewed, or resume one whose job was parked.

    The new settings hold from this commit on, for answers that arrive meanwhile too.
    """
    with writing(session):
        lock(session, regrade.assignment)
        if regrade not in of_assignment(session, regrade.assignment):
            raise NotFound
        if regrade.status is RegradeStatus.PREVIEWING:
            raise Conflict(Message("marks.still_previewing"))
        if regrade.status is RegradeStatus.PREVIEWED:
            regrade.status = RegradeStatus.APPLYING
            regrade.never_lower = never_lower
            regrade.author = author.name
            session.execute(delete(RegradeLine).filter_by(regrade_id=regrade.id))
            _begin(session, regrade)
            _change_assignment(regrade)
            regrade.assignment.pending_change = regrading.cause_of(regrade).to_json()
        elif regrade.stalled:
            regrade.stalled = False
            failures.requeue(session, regrading.JOB, regrade.id)


def of_assignment(session: Session, assignment: Assignment) -> Sequence[Regrade]:
    """Return the assignment's regrades, newest first."""
    query = select(Regrade).filter_by(assignment_id=assignment.id).order_by(Regrade.created_at.desc())
    return session.scalars(query.execution_options(populate_existing=True)).all()


def lines_of(session: Session, regrade: Regrade) -> list[RegradeLine]:
    """Return each student's line, the greatest loss first."""
    query = select(RegradeLine).filter_by(regrade_id=regrade.id).options(joinedload(RegradeLine.member))
    return sorted(session.scalars(query), key=lambda line: (line.shift, line.member.name))


def _begin(session: Session, regrade: Regrade) -> None:
    """Queue the job, and note each mark as it is now, before an answer marked under the new settings can move it."""
    grades = select(Grade).filter_by(assignment_id=regrade.assignment.id).execution_options(populate_existing=True)
    by_student = {grade.member_id: grade for grade in session.scalars(grades)}
    for student in assignments.students_at_work(session, regrade.assignment):
        grade = by_student.get(student.id)
        before = grade.automatic_score if grade else None
        session.add(RegradeLine(regrade_id=regrade.id, member_id=student.id, before=before))
        if grade and before and regrade.never_lower and not regrade.is_dry:
            grade.floor = before
    queue.enqueue(session, regrading.JOB, regrade.id)


def _change_assignment(regrade: Regrade) -> None:
    regrade.assignment.earlier_rules = []
    if regrade.tolerance is not None:
        regrade.assignment.tolerance = regrade.tolerance
    for problem in regrade.assignment.problems:
        problem.dropped = regrade.dropped.get(problem.id, problem.dropped)
        if source := regrade.sources.get(problem.id):
            template = load_template(source)
            problem.source = source
            problem.template_version = template.version
            problem.titles = {lang: template.title(lang) for lang in LANGUAGES}


def _changed_drops(
    session: Session, assignment: Assignment, dropped: Mapping[str, Collection[str]]
) -> dict[str, list[str]]:
    problems = {problem.id: problem for problem in assignment.problems}
    asked = {one.key for one in asked_questions(session, assignment)} if any(dropped.values()) else set()
    for problem_id, ids in dropped.items():
        if problem_id not in problems:
            raise InvalidField("dropped", Message("marks.unknown_problem", id=problem_id[: fields.MAX_LENGTH]))
        if unknown := sorted(id for id in ids if (problem_id, id) not in asked):
            number = problems[problem_id].position
            raise InvalidField(
                "dropped", Message("marks.unknown_question", id=unknown[0][: fields.MAX_LENGTH], number=number)
            )
    return {id: sorted(set(ids)) for id, ids in dropped.items() if set(ids) != set(problems[id].dropped)}


def _newer_sources(session: Session, assignment: Assignment, repair: Collection[str]) -> dict[str, str]:
    newer = newer_templates(session, assignment) if repair else {}
    for problem_id in repair:
        if problem_id not in newer:
            raise InvalidField("mend", Message("marks.no_newer_version", id=problem_id[: fields.MAX_LENGTH]))
    return {problem_id: newer[problem_id].source for problem_id in repair}
