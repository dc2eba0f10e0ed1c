"""Setting work, changing it and deleting it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session, selectinload

from grader.classroom import fields
from grader.classroom.assignments import assignment_settings, group_dates, problem_list
from grader.classroom.assignments.causes import Cause, ChangeKind
from grader.classroom.assignments.models import AssignedProblem, Assignment, StudentVariant
from grader.classroom.assignments.policy import Policy, class_policy, group_policy
from grader.classroom.courses.jobs import plan_variant_pool
from grader.classroom.courses.models import Course, CourseRole, Group, Member
from grader.exercises import Template
from grader.messages import Message
from grader.storage import queue
from grader.storage.database import lock, writing
from grader.storage.rows import now

MAX_INSTRUCTIONS = 5000
REVISE_JOB = "revise"
_SCORING_SETTINGS = ("due_at", "closes_at", "group_dates", "attempt_penalty", "late_penalty", "counts")


def create_assignment(
    session: Session,
    course: Course,
    title: str,
    templates: Sequence[Template],
    policy: Policy,
    weights: Sequence[float] | None = None,
    *,
    instructions: str = "",
    is_draft: bool = False,
) -> Assignment:
    problem_list.check_problem_count(len(templates))
    assignment = Assignment(
        course=course,
        title=fields.title(title),
        instructions=checked_instructions(instructions),
        is_draft=is_draft,
        problems=[problem_list.problem_from(template, position) for position, template in enumerate(templates, 1)],
        **_checked(policy),
    )
    if weights is not None:
        problem_list.set_weights(assignment, weights)
    with writing(session):
        session.add(assignment)
        plan_variant_pool(session, course)
    return assignment


def change_assignment(
    session: Session,
    assignment: Assignment,
    changes: Mapping[str, Any],
    *,
    title: str | None = None,
    instructions: str | None = None,
    templates: Sequence[problem_list.Entry] | None = None,
    weights: Sequence[float] | None = None,
    author: str = "",
) -> None:
    """Change an assignment, whose new settings are in `changes` by name.

    `templates` is the whole new list, in which a problem that stays is given as itself.
    Marks follow in the background, and verdicts already given wait for a regrade.
    """
    with writing(session):
        lock(session, assignment)
        session.refresh(assignment)
        before = class_policy(assignment)
        scoring_before = scoring_settings(assignment)
        for name, value in _checked(replace(before, **changes)).items():
            setattr(assignment, name, value)
        group_dates.check_all(session, assignment)
        if title is not None:
            assignment.title = fields.title(title)
        if instructions is not None:
            assignment.instructions = checked_instructions(instructions)
        if templates is not None:
            problem_list.arrange(session, assignment, templates)
        problem_list.set_weights(
            assignment, [one.weight for one in assignment.problems] if weights is None else weights
        )
        _keep_earlier_rules(assignment, before)
        _note_change(assignment, scoring_before, author)
        queue.schedule(session, REVISE_JOB, assignment.id, now())
        plan_variant_pool(session, assignment.course)


def set_group_dates(
    session: Session, assignment: Assignment, group: Group, dates: group_dates.GroupDates, author: str = ""
) -> None:
    """Replace a group's own dates. Marks and drafts follow in the background, as after any change of settings."""
    with writing(session):
        lock(session, assignment)
        session.refresh(assignment)
        scoring_before = scoring_settings(assignment)
        group_dates.store(assignment, group, dates)
        _note_change(assignment, scoring_before, author)
        queue.schedule(session, REVISE_JOB, assignment.id, now())
        plan_variant_pool(session, assignment.course)


def delete_assignment(session: Session, assignment: Assignment) -> None:
    """Delete an assignment, with every answer and mark in it."""
    with writing(session):
        viewers = update(Member).filter_by(course_id=assignment.course_id, student_view_of=assignment.id)
        session.execute(viewers.values(student_view_of=None))
        session.execute(delete(Assignment).filter_by(id=assignment.id))


def checked_instructions(text: str) -> str:
    return fields.paragraphs(text, "instructions", Message("building.instructions"), MAX_INSTRUCTIONS)


def students_at_work(session: Session, assignment: Assignment) -> Sequence[Member]:
    """Return the students who have been shown a variant. One that was only printed does not count."""
    given = (
        select(StudentVariant.member_id)
        .filter_by(unseen=False)
        .join(AssignedProblem)
        .filter_by(assignment_id=assignment.id)
    )
    return session.scalars(select(Member).where(Member.id.in_(given), Member.role == CourseRole.STUDENT)).all()


def of_course(session: Session, course_id: str) -> Sequence[Assignment]:
    """Return the course's assignments with their problems, oldest first. Students' own practice is not among them."""
    query = select(Assignment).filter_by(course_id=course_id, is_own_practice=False)
    return session.scalars(query.options(selectinload(Assignment.problems)).order_by(Assignment.created_at)).all()


def visible_to(session: Session, member: Member) -> list[Assignment]:
    """Return the assignments that the member may see. Students see those that have opened."""
    found = of_course(session, member.course_id)
    return [one for one in found if member.is_staff or group_policy(one, member.group_id).has_opened(now())]


def _checked(policy: Policy) -> dict[str, Any]:
    """Return the policy's settings by name, once checked. Work with no opening date opens now."""
    dated = replace(policy, opens_at=policy.opens_at or now())
    assignment_settings.check(dated)
    return dated.settings


def scoring_settings(assignment: Assignment) -> dict[str, Any]:
    """Return the settings that turn verdicts into a grade, by name."""
    settings = {name: getattr(assignment, name) for name in _SCORING_SETTINGS}
    return settings | {"problem_weights": {problem.id: problem.weight for problem in assignment.problems}}


def _keep_earlier_rules(assignment: Assignment, before: Policy) -> None:
    """Answers already given, even if they still wait to be marked, keep the rules that they were given under."""
    if (before.tolerance, before.follow_through) != (assignment.tolerance, assignment.follow_through):
        ended = {"until": now().isoformat(), "tolerance": before.tolerance, "follow_through": before.follow_through}
        assignment.earlier_rules = [*assignment.earlier_rules, ended]


def _note_change(assignment: Assignment, scoring_before: Mapping[str, Any], author: str) -> None:
    """Keep the cause for the grades' histories. It includes any change that has not yet reached every student."""
    changed = [name for name in _SCORING_SETTINGS if getattr(assignment, name) != scoring_before[name]]
    before, after = scoring_before["problem_weights"], scoring_settings(assignment)["problem_weights"]
    if after.keys() - before.keys():
        changed.append("added_problems")
    if before.keys() - after.keys():
        changed.append("removed_problems")
    if any(before[id] != after[id] for id in before.keys() & after.keys()):
        changed.append("problem_weights")
    if changed:
        earlier = pending_cause(assignment).explanation
        named = earlier.values.get("changes", []) if earlier else []
        changes = [Message(f"history.new_{name}") for name in changed]
        new = [change for change in changes if change not in named]
        explanation = Message("history.settings_changed", changes=[*named, *new])
        assignment.pending_change = Cause(ChangeKind.SETTINGS, explanation, author).to_json()


def pending_cause(assignment: Assignment) -> Cause:
    """Return the cause of the change that a job is still applying to the grades."""
    return Cause.from_json(assignment.pending_change) if assignment.pending_change else Cause(ChangeKind.SETTINGS)
