"""Who may reach what. Every route gets its objects from here, together with the caller's place in their course."""

from typing import TypeVar

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.errors import Forbidden, NotFound
from grader.classroom.policy import policy_for
from grader.classroom.tables import (
    Assignment,
    CourseRole,
    Member,
    Problem,
    Row,
    SiteRole,
    Submission,
    User,
    Variant,
    now,
)
from grader.messages import Message

R = TypeVar("R", bound=Row)

EVERYONE = frozenset(CourseRole)
STAFF = frozenset({CourseRole.TEACHER, CourseRole.ASSISTANT})
TEACHERS = frozenset({CourseRole.TEACHER})


class Access:
    def __init__(self, session: Session, user: User) -> None:
        self._session = session
        self.user = user

    @property
    def may_create_courses(self) -> bool:
        return self.user.role is not SiteRole.STUDENT

    def course_creator(self) -> User:
        if not self.may_create_courses:
            raise Forbidden(Message("classroom.teachers_only"))
        return self.user

    def course(self, course_id: str, roles: frozenset[CourseRole]) -> Member:
        """The caller's own membership. Every other check goes through this one."""
        me = self._session.scalar(select(Member).filter_by(course_id=course_id, user_id=self.user.id))
        if me is None:
            raise NotFound
        if me.role not in roles:
            raise Forbidden(Message("classroom.teachers_only"))
        return me

    def student(self, course_id: str, member_id: str) -> tuple[Member, Member]:
        """Someone whose work the caller may read: the caller, or anyone in a course where the caller is staff."""
        me = self.course(course_id, EVERYONE)
        member = self._get(Member, member_id)
        if member.course_id != course_id or not (me.is_staff or member is me):
            raise NotFound
        return member, me

    def assignment(self, assignment_id: str, roles: frozenset[CourseRole]) -> tuple[Assignment, Member]:
        assignment = self._get(Assignment, assignment_id)
        me = self.course(assignment.course_id, roles)
        if not policy_for(assignment, me).has_opened(now()):
            raise NotFound
        return assignment, me

    def problem(self, problem_id: str) -> tuple[Problem, Member]:
        problem = self._get(Problem, problem_id)
        return problem, self.assignment(problem.assignment_id, EVERYONE)[1]

    def variant(self, variant_id: str) -> tuple[Variant, Member]:
        variant = self._get(Variant, variant_id)
        _, me = self.problem(variant.problem_id)
        if not (me.is_staff or variant.member_id == me.id):
            raise NotFound
        return variant, me

    def own_variant(self, variant_id: str) -> Variant:
        variant, me = self.variant(variant_id)
        if variant.member_id != me.id:
            raise Forbidden(Message("classroom.not_your_work"))
        return variant

    def variant_to_answer(self, variant_id: str) -> Variant:
        """One's own, or a student's when a teacher's token submits for an LMS."""
        variant, me = self.variant(variant_id)
        if not (me.teaches or variant.member_id == me.id):
            raise Forbidden(Message("classroom.not_your_work"))
        return variant

    def submission(self, submission_id: str) -> Submission:
        submission = self._get(Submission, submission_id)
        self.variant(submission.variant_id)
        return submission

    def student_to_invite(self, course_id: str, member_id: str) -> Member:
        """A password link opens the whole account, so only the course that first enrolled a student may make one."""
        self.course(course_id, TEACHERS)
        member, _ = self.student(course_id, member_id)
        first = self._session.scalar(select(Member.id).filter_by(user_id=member.user_id).order_by(Member.created_at))
        if member.user.role is not SiteRole.STUDENT or first != member.id:
            raise Forbidden(Message("classroom.account_elsewhere"))
        return member

    def _get(self, table: type[R], row_id: str) -> R:
        row = self._session.get(table, row_id)
        if row is None:
            raise NotFound
        return row
