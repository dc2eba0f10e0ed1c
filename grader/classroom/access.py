"""Who may reach what. A route that acts for a signed-in caller gets the rows that its address names from `Access`.

Every check on a course starts from `_admits`, the one condition that says who is in it. A route that a secret opens,
such as an invitation or an LTI launch, has no caller yet: its use case checks the secret.
"""

import re
from typing import NoReturn, TypeVar

from sqlalchemy import ColumnElement, SQLColumnExpression, String, bindparam, select
from sqlalchemy.orm import Session

from grader.classroom.accounts import credentials
from grader.classroom.accounts.models import Credential, Purpose, SiteRole, User
from grader.classroom.assignments.models import AssignedProblem, Assignment, StudentVariant
from grader.classroom.assignments.policy import Policy, policy_for, remember_sitting
from grader.classroom.attempts import fetching, variant_state
from grader.classroom.attempts.models import Submission
from grader.classroom.attempts.variant_state import VariantState
from grader.classroom.authoring.models import CourseTemplate, TemplateVersion
from grader.classroom.courses import archiving, trust
from grader.classroom.courses.models import Course, CourseRole, Group, Member
from grader.classroom.errors import Forbidden, NotFound, NotSignedIn
from grader.classroom.practice import secrecy
from grader.classroom.printing.models import PrintFile, PrintKind, Printout
from grader.classroom.reviewing.models import ProblemReport, Regrade
from grader.messages import Message
from grader.storage.database import run
from grader.storage.rows import ID_PATTERN, Row, now

R = TypeVar("R", bound=Row)

EVERYONE = frozenset(CourseRole)
STAFF = frozenset({CourseRole.TEACHER, CourseRole.ASSISTANT})
TEACHERS = frozenset({CourseRole.TEACHER})


def _admits(user_id: SQLColumnExpression[str], only_course_id: SQLColumnExpression[str | None]) -> ColumnElement[bool]:
    """Return the condition that a `Member` row is the caller's own, and lets them into its course.

    A session or token that is limited to one course opens that course alone. Any other opens those that trust it.
    """
    is_within_reach = (Member.course_id == only_course_id) | (only_course_id.is_(None) & trust.IS_OPEN)
    return (Member.user_id == user_id) & Member.removed_at.is_(None) & is_within_reach


_ADMITS_ACCOUNT = _admits(bindparam("user", type_=String), bindparam("only_course", type_=String))
_ADMITS_CREDENTIAL = _admits(Credential.user_id, Credential.course_id)
_MEMBERSHIPS = select(Member).where(_ADMITS_ACCOUNT).order_by(Member.created_at.desc())
_MEMBERSHIP = select(Member).where(_ADMITS_ACCOUNT, Member.course_id == bindparam("course"))
_VARIANT = (
    fetching.VARIANTS.add_columns(Member)
    .join(Member, Member.course_id == Assignment.course_id)
    .where(_ADMITS_ACCOUNT, StudentVariant.id == bindparam("variant"))
)
# In this query, `Member` is the variant's owner.
_OWN_VARIANT_STATE = variant_state.QUERY.join(Credential, credentials.IS_PRESENTED & _ADMITS_CREDENTIAL).add_columns(
    Assignment.is_own_practice, Course.archived_at
)


class Access:
    """One caller's rights, for the length of one request.

    Each method returns what was asked for, often with the caller's own membership of its course, or raises `NotFound`
    or `Forbidden`. With `only_course_id`, the caller has that course and nothing else: no other course, and not the
    account. If the request `changes` something, an archived course refuses it.
    """

    def __init__(
        self, session: Session, user: User, only_course_id: str | None = None, *, changes: bool = False
    ) -> None:
        self._changes = changes
        self._session = session
        self.user = user
        self.only_course_id = only_course_id
        self._caller = {"user": user.id, "only_course": only_course_id}
        self._admitted: dict[str, Member] = {}  # These are the memberships read so far, by course.

    @classmethod
    def own_variant_state(
        cls, session: Session, secret: str, variant_id: str, *, changes: bool = False
    ) -> VariantState:
        """Return the state of the caller's own variant, given the secret of their browser's session.

        The answer form asks for this very often, so one query finds the caller, admits them and reads the state.
        """
        presented = credentials.presented(secret, Purpose.SESSION)
        row = run(session, _OWN_VARIANT_STATE, variant=variant_id, **presented).mappings().first()
        if row is None:
            cls._refuse_variant(session, secret, variant_id)
        if changes and row["archived_at"]:
            raise archiving.CourseArchived
        state = variant_state.from_row(row)
        if not state.is_staff:
            _check_student_may_read(state.owner_policy, state.round)
            if row["is_own_practice"]:
                secrecy.check_variant_open(session, session.get_one(StudentVariant, variant_id))
        return state

    @classmethod
    def _refuse_variant(cls, session: Session, secret: str, variant_id: str) -> NoReturn:
        """Raise the refusal that any other route would give this caller."""
        credential = credentials.find(session, secret, Purpose.SESSION)
        if credential is None:
            raise NotSignedIn(Message("web.sign_in_needed"))
        cls(session, credential.user, credential.course_id).own_variant(variant_id)
        raise NotFound

    @property
    def may_create_courses(self) -> bool:
        return self.user.role is not SiteRole.STUDENT and not self.only_course_id

    @property
    def administers(self) -> bool:
        return self.user.role is SiteRole.ADMIN and not self.only_course_id

    @property
    def first_admitted(self) -> Member | None:
        """Return the caller's membership of the first course that has admitted them in this request."""
        return next(iter(self._admitted.values()), None)

    def account(self) -> User:
        """Return the caller's account, which a session or token for one course does not open."""
        if self.only_course_id:
            raise Forbidden(Message("people.one_course_only"))
        return self.user

    def administrator(self) -> User:
        if self.account().role is not SiteRole.ADMIN:
            raise Forbidden(Message("people.administrators_only"))
        return self.user

    def anyone(self, user_id: str) -> User:
        """Return any account, to an administrator."""
        self.administrator()
        return self._get(User, user_id)

    def memberships(self) -> list[Member]:
        """Return the caller's memberships of the courses that they may enter, newest first."""
        return list(self._session.scalars(_MEMBERSHIPS, self._caller))

    def course_creator(self) -> User:
        if self.account().role is SiteRole.STUDENT:
            raise Forbidden(Message("classroom.teachers_only"))
        return self.user

    def course(self, course_id: str, roles: frozenset[CourseRole]) -> Member:
        """Return the caller's own membership of the course, which must have one of these roles."""
        me = self._admitted.get(course_id) or self._session.scalar(_MEMBERSHIP, {**self._caller, "course": course_id})
        if me is None:
            raise NotFound
        self._admitted[course_id] = me
        if me.role not in roles:
            raise Forbidden(Message("classroom.teachers_only"))
        self._check_may_change(me)
        return me

    def practice(self, course_id: str) -> Member:
        """Return the caller's membership of a course in which they may now practise by choice."""
        me = self.course(course_id, EVERYONE)
        secrecy.check_practice_open(self._session, me)
        return me

    def student(self, course_id: str, member_id: str) -> tuple[Member, Member]:
        """Return a member whose work the caller may read, and the caller. Staff may read anyone's in their course."""
        me = self.course(course_id, EVERYONE)
        member = self._get(Member, member_id)
        if member.course_id != course_id or not (me.is_staff or member is me):
            raise NotFound
        return member, me

    def assignment(self, assignment_id: str, roles: frozenset[CourseRole]) -> tuple[Assignment, Member]:
        """Return an assignment that has opened for the caller, and the caller."""
        assignment = self._get(Assignment, assignment_id)
        if assignment.is_own_practice:
            raise NotFound
        me = self.course(assignment.course_id, roles)
        if not policy_for(assignment, me).has_opened(now()):
            raise NotFound
        return assignment, me

    def assignment_to_assist(self, assignment_id: str) -> tuple[Assignment, Member]:
        """Return an assignment, and a caller who may watch, extend and print it for some part of the class."""
        assignment, me = self.assignment(assignment_id, STAFF)
        if not me.assists_any:
            raise Forbidden(Message("classroom.teachers_only"))
        return assignment, me

    def problem(self, problem_id: str) -> tuple[AssignedProblem, Member]:
        """Return a problem whose statement the caller may read, and the caller."""
        problem = self._get(AssignedProblem, problem_id)
        assignment, me = self.assignment(problem.assignment_id, EVERYONE)
        _check_statements_open(policy_for(assignment, me))
        return problem, me

    def statements(self, assignment_id: str) -> tuple[Assignment, Member]:
        """Return an assignment whose problems the caller may read, and the caller."""
        assignment, me = self.assignment(assignment_id, EVERYONE)
        if not me.is_staff:
            _check_statements_open(policy_for(assignment, me))
        return assignment, me

    def variant(self, variant_id: str) -> tuple[StudentVariant, Member]:
        """Return a variant, and the caller. Staff may read anyone's in their course, and a student only their own."""
        row = self._session.execute(_VARIANT, {**self._caller, "variant": variant_id}).first()
        if row is None:
            raise NotFound
        sitting, variant, me = row
        self._admitted[me.course_id] = me
        remember_sitting(self._session, variant, sitting)
        if not me.is_staff:
            if variant.member_id != me.id:
                raise NotFound
            _check_student_may_read(policy_for(variant.problem.assignment, me), variant.round)
            if variant.problem.assignment.is_own_practice:
                secrecy.check_variant_open(self._session, variant)
        self._check_may_change(me)
        return variant, me

    def own_variant(self, variant_id: str) -> StudentVariant:
        variant, me = self.variant(variant_id)
        if variant.member_id != me.id:
            raise Forbidden(Message("classroom.not_your_work"))
        return variant

    def variant_to_answer(self, variant_id: str) -> StudentVariant:
        """Return the caller's own variant, or a student's when a teacher's token submits for an LMS."""
        variant, me = self.variant(variant_id)
        if not (me.teaches or variant.member_id == me.id):
            raise Forbidden(Message("classroom.not_your_work"))
        return variant

    def variant_to_mark(self, variant_id: str) -> tuple[StudentVariant, Member]:
        """Return a variant whose questions the caller may mark by hand, and the caller."""
        variant, me = self.variant(variant_id)
        self.student_to_assist(me.course_id, variant.member_id)
        return variant, me

    def submission(self, submission_id: str) -> Submission:
        submission = self._get(Submission, submission_id)
        self.variant(submission.variant_id)
        return submission

    def student_to_review(self, course_id: str, member_id: str) -> tuple[Member, Member]:
        """Return a present or former student, and the caller, who is on the course's staff."""
        self.course(course_id, STAFF)
        student, me = self.student(course_id, member_id)
        if student.is_staff and student.promoted_at is None:
            raise NotFound
        return student, me

    def student_to_manage(self, course_id: str, member_id: str) -> Member:
        """Return a student, even a removed one, of a course that the caller teaches."""
        member = self._member_of_taught_course(course_id, member_id)
        if member.is_staff:
            raise NotFound
        return member

    def may_assist(self, student: Member) -> bool:
        """Say whether the caller may mark this student's work, extend it and print it."""
        return self.course(student.course_id, EVERYONE).assists(student)

    def student_to_assist(self, course_id: str, member_id: str) -> Member:
        """Return a student whose work the caller may mark, extend and print."""
        me = self.course(course_id, STAFF)
        student, _ = self.student(course_id, member_id)
        if not me.assists(student):
            raise Forbidden(Message("groups.not_yours" if me.assists_any else "classroom.teachers_only"))
        return student

    def student_to_extend(self, course_id: str, member_id: str) -> Member:
        """Return a student whom the caller may give more time. Staff have no limits to extend."""
        student = self.student_to_assist(course_id, member_id)
        if student.is_staff:
            raise NotFound
        return student

    def group(self, group_id: str, roles: frozenset[CourseRole]) -> tuple[Group, Member]:
        group = self._get(Group, group_id)
        return group, self.course(group.course_id, roles)

    def group_in_assignment(self, assignment_id: str, group_id: str) -> tuple[Assignment, Group, Member]:
        """Return an assignment that the caller teaches, one of its course's groups, and the caller."""
        assignment, me = self.assignment(assignment_id, TEACHERS)
        group = self._get(Group, group_id)
        if group.course_id != assignment.course_id:
            raise NotFound
        return assignment, group, me

    def colleague(self, course_id: str, member_id: str) -> Member:
        """Return a member of the staff of a course that the caller teaches."""
        member = self._member_of_taught_course(course_id, member_id)
        if not member.is_staff:
            raise NotFound
        return member

    def token(self, token_id: str) -> Credential:
        owner = self.account()
        token = self._get(Credential, token_id)
        if token.user_id != owner.id or token.purpose is not Purpose.API:
            raise NotFound
        return token

    def template(self, template_id: str) -> CourseTemplate:
        template = self._get(CourseTemplate, template_id)
        self.course(template.course_id, TEACHERS)
        return template

    def template_version(self, version_id: str) -> TemplateVersion:
        version = self._get(TemplateVersion, version_id)
        self.template(version.template_id)
        return version

    def printout(self, printout_id: str) -> Printout:
        printout = self._get(Printout, printout_id)
        self.assignment_to_print(printout.assignment_id, printout.group_id)
        return printout

    def printout_with_keys(self, printout_id: str) -> Printout:
        """Return a printout whose keys and solutions the caller may read. An assistant has the sheets alone."""
        printout = self._get(Printout, printout_id)
        self.assignment(printout.assignment_id, TEACHERS)
        return printout

    def assignment_to_print(self, assignment_id: str, group_id: str | None) -> tuple[Assignment, Member]:
        """Return an assignment that the caller may print for that group, or for the class, and the caller."""
        assignment, me = self.assignment_to_assist(assignment_id)
        if group_id is not None and self._get(Group, group_id).course_id != me.course_id:
            raise NotFound
        if not me.assists_group(group_id):
            raise Forbidden(Message("paper.own_groups_only"))
        return assignment, me

    def print_file(self, file_id: str) -> PrintFile:
        file = self._get(PrintFile, file_id)
        if file.kind is PrintKind.SHEETS:
            self.printout(file.printout_id)
        else:
            self.printout_with_keys(file.printout_id)
        if file.size is None:
            raise NotFound
        return file

    def grade(
        self, assignment_id: str, member_id: str, roles: frozenset[CourseRole]
    ) -> tuple[Assignment, Member, Member]:
        """Return an assignment, one of its present or former students, and the caller."""
        assignment, me = self.assignment(assignment_id, roles)
        student, _ = self.student(assignment.course_id, member_id)
        if student.is_staff and student.promoted_at is None:
            raise NotFound
        return assignment, student, me

    def regrade(self, regrade_id: str) -> tuple[Regrade, Member]:
        regrade = self._get(Regrade, regrade_id)
        _, me = self.assignment(regrade.assignment_id, TEACHERS)
        return regrade, me

    def report(self, report_id: str) -> ProblemReport:
        report = self._get(ProblemReport, report_id)
        self.course(report.variant.member.course_id, STAFF)
        return report

    def submission_to_retry(self, submission_id: str) -> Submission:
        submission = self.submission(submission_id)
        self.course(submission.variant.member.course_id, STAFF)
        return submission

    def _check_may_change(self, me: Member) -> None:
        if self._changes:
            archiving.check_not_archived(me.course)

    def _member_of_taught_course(self, course_id: str, member_id: str) -> Member:
        self.course(course_id, TEACHERS)
        member, _ = self.student(course_id, member_id)
        return member

    def _get(self, table: type[R], row_id: str) -> R:
        # An id from a request's body may hold characters that the database would refuse.
        row = self._session.get(table, row_id) if re.fullmatch(ID_PATTERN, row_id) else None
        if row is None:
            raise NotFound
        return row


def _check_student_may_read(policy: Policy, round: int) -> None:
    _check_statements_open(policy)
    if round and not policy.allows_practice(now()):
        raise Forbidden(Message("assignments.no_practice_yet"))


def _check_statements_open(policy: Policy) -> None:
    if not policy.has_opened(now()):
        raise NotFound
    if not policy.shows_statements(now()):
        raise Forbidden(Message("assignments.not_started"))
