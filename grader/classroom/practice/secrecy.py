"""What keeps a student's own practice from giving away the homework and examinations of their course.

A template is left out of new practice from the moment that it is set, which no page shows. A problem that a student
already has is closed only once the work opens, since closing it sooner would say what is coming.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from sqlalchemy import select
from sqlalchemy.orm import Session, contains_eager, joinedload

from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Assignment, Mode, Sitting, StudentVariant
from grader.classroom.assignments.policy import class_policy, policy_for, policy_with
from grader.classroom.courses.models import CourseRole, Member
from grader.classroom.errors import Forbidden
from grader.exercises import Template, library, load_template
from grader.messages import Message
from grader.storage.rows import now

_IS_STUDENT = (Member.role == CourseRole.STUDENT) & Member.removed_at.is_(None)


@dataclass(frozen=True)
class Closure:
    """Which of a student's practice problems one piece of open work closes."""

    template_ids: frozenset[str]
    # While the student may not read the statements, every older problem closes, so that none stands out.
    all_before: datetime | None
    reason: Message

    def closes(self, template_id: str, given_at: datetime) -> bool:
        return template_id in self.template_ids or (self.all_before is not None and given_at <= self.all_before)


def offered_templates(session: Session, course_id: str) -> list[Template]:
    """Return the built-in templates that give nothing away. No count or list of them may reach a student."""
    withheld: set[str] = set()
    for work in _work_with_secret_solutions(session, course_id):
        withheld |= _revealing_templates(work)
    return [template for template in library().values() if template.id not in withheld]


def check_practice_open(session: Session, member: Member) -> None:
    """Refuse unless the course allows practice of one's own, and the member is not sitting an examination."""
    if not member.course.own_practice:
        raise Forbidden(Message("practice.not_allowed"))
    if _is_sitting_examination(session, member):
        raise Forbidden(Message("practice.during_examination"))


def check_variant_open(session: Session, variant: StudentVariant) -> None:
    """Refuse a student one of their own practice problems, if it is closed."""
    check_practice_open(session, variant.member)
    for closure in closures(session, variant.member):
        if closure.closes(variant.problem.template_id, variant.created_at):
            raise Forbidden(closure.reason)


def closures(session: Session, member: Member) -> list[Closure]:
    """Return what closes some of the member's practice problems at present. Nothing does for staff."""
    if member.is_staff:
        return []
    found = []
    for work in _work_with_secret_solutions(session, member.course_id):
        policy = policy_for(work, member)
        if not policy.has_opened(now()):
            continue
        template_ids = _revealing_templates(work)
        if policy.shows_statements(now()):
            found.append(Closure(template_ids, None, Message("practice.closed_by_work", title=work.title)))
        else:
            set_at = max(policy.opens_at or work.opens_at, *(problem.created_at for problem in work.problems))
            found.append(Closure(template_ids, set_at, Message("practice.closed_by_examination", title=work.title)))
    # A reason that holds for every older problem comes first, so that its wording singles none out.
    return sorted(found, key=lambda closure: closure.all_before is None)


def _is_sitting_examination(session: Session, member: Member) -> bool:
    """Look in all the account's courses, since the built-in templates are the same in each."""
    started = (
        select(Sitting, Assignment)
        .join(Assignment, Assignment.id == Sitting.assignment_id)
        .join(Sitting.member)
        .where(Member.user_id == member.user_id, _IS_STUDENT, Sitting.started_at.is_not(None))
        .options(contains_eager(Sitting.member))
    )
    return any(
        policy_with(examination, sitting.member, sitting).takes_answers(now())
        for sitting, examination in session.execute(started).all()
    )


def _work_with_secret_solutions(session: Session, course_id: str) -> list[Assignment]:
    """Return the homework and examinations whose solutions some student may not yet read."""
    marked = [work for work in assignments.of_course(session, course_id) if work.mode is not Mode.PRACTICE]
    past = [work for work in marked if class_policy(work).shows_solutions(now())]
    still_extended = _extended_past_now(session, course_id, past) if past else set()
    return [work for work in marked if work not in past or work in still_extended]


def _extended_past_now(session: Session, course_id: str, past: Sequence[Assignment]) -> set[Assignment]:
    """Return the work that an extension, or standing extra time, keeps open for some student."""
    by_id = {work.id: work for work in past}
    is_personal = Sitting.due_at.is_not(None) | (Sitting.extra_minutes > 0) | Sitting.extra_time.is_not(None)
    personal = select(Sitting).where(Sitting.assignment_id.in_(by_id), is_personal).options(joinedload(Sitting.member))
    sittings: dict[tuple[Assignment, Member], Sitting | None] = {}
    for student in session.scalars(select(Member).filter_by(course_id=course_id).where(Member.extra_time > 0)):
        sittings |= {(work, student): None for work in past}
    for sitting in session.scalars(personal):
        sittings[by_id[sitting.assignment_id], sitting.member] = sitting
    return {
        work
        for (work, student), own_sitting in sittings.items()
        if not (student.is_staff or student.removed_at)
        and not policy_with(work, student, own_sitting).shows_solutions(now())
    }


def _revealing_templates(work: Assignment) -> frozenset[str]:
    """Return the ids of the work's templates, and of the built-in ones that a teacher has copied into it."""
    ids = {problem.template_id for problem in work.problems}
    for problem in work.problems:
        if problem.template_id not in library():
            ids |= _originals_of(problem.source)
    return frozenset(ids)


@lru_cache(maxsize=256)
def _originals_of(source: str) -> frozenset[str]:
    """Return the built-in templates that ask the same questions of the same structure, whatever the wording."""
    outline = _outline(load_template(source))
    return frozenset(template.id for template in library().values() if _outline(template) == outline)


def _outline(template: Template) -> list[object]:
    return [template.fields["questions"].value, *(structure.value for structure in template.structures)]
