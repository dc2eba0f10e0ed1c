"""The rules that one member works under in one assignment. Other modules read its dates and limits through here."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Any, Literal, NamedTuple

from sqlalchemy import bindparam, select
from sqlalchemy.orm import Session, object_session

from grader.classroom.assignments.assignment_settings import SETTING_NAMES, SETTINGS, AssignmentSettings
from grader.classroom.assignments.models import Assignment, Mode, Shown, Sitting, StudentVariant
from grader.classroom.courses import calendar
from grader.classroom.courses.models import CourseRole, Member
from grader.exercises import Rules
from grader.storage import transaction_cache

GRACE = timedelta(seconds=5)
_SITTING = (
    select(Sitting)
    .filter_by(assignment_id=bindparam("assignment"), member_id=bindparam("member"))
    .execution_options(populate_existing=True)
)
Phase = Literal["scheduled", "to_start", "open", "late", "closed"]


@dataclass(frozen=True)
class Policy(AssignmentSettings):
    """An assignment's settings, and what follows from them at a given moment.

    One from `policy_for` includes the member's group's dates, extension, extra time and start.
    """

    time_zone: str = "UTC"
    earlier_rules: Sequence[Mapping[str, Any]] = ()  # These are as `Assignment` stores them.
    last_cut_off: datetime | None = None  # Where groups have their own dates, the last of them closes then.
    started_at: datetime | None = None
    paused_at: datetime | None = None  # The examination ran out then, and waits for the student to resume it.
    paused_seconds: float = 0.0
    handed_in_at: datetime | None = None  # The student ended the examination early.
    is_draft: bool = False  # A draft has not opened, whatever its dates.
    is_student_view: bool = False  # One of the staff is working under a student's rules.
    shows_keys: bool = False  # A teacher of the course sees the keys at any time.

    @property
    def ends_at(self) -> datetime | None:
        """Return when the work was handed in, or else the end of the time that is allowed."""
        return self.handed_in_at or self.allowed_until

    @property
    def allowed_until(self) -> datetime | None:
        """Return the cut-off, or the end of the time limit if that comes first."""
        if self.limit_ends_at and not self.paused_at:
            return min(self.limit_ends_at, self.cut_off or self.limit_ends_at)
        return self.cut_off

    @property
    def reveals_at(self) -> datetime | None:
        """Return the time that "after the close" means: the member's own cut-off, or a later group's.

        Whoever has handed in waits for the class and its groups, and not for extra time that they will never use.
        """
        if self.handed_in_at and self.last_cut_off:
            return max(self.handed_in_at, self.last_cut_off)
        return self.cut_off and max(self.cut_off, self.last_cut_off or self.cut_off)

    @property
    def limit_ends_at(self) -> datetime | None:
        """Return when the time limit runs out, whatever the cut-off."""
        if self.started_at and self.time_limit_minutes:
            return self.started_at + timedelta(minutes=self.time_limit_minutes, seconds=self.paused_seconds)
        return None

    @property
    def minutes_to_resume(self) -> int:
        """Return the time that a paused examination has left, to the nearest minute."""
        if self.paused_at and self.limit_ends_at:
            return round((self.limit_ends_at - self.paused_at) / timedelta(minutes=1))
        return 0

    @property
    def gives_hints(self) -> bool:
        return self.mode is Mode.PRACTICE and self.solutions_shown is not Shown.WITHHELD

    def offers_question_hints(self, moment: datetime) -> bool:
        """Say whether a wrong answer may have its hint. The offer itself tells that the answer is wrong."""
        return (self.hints_offered or self.gives_hints) and self.shows_verdicts(moment) and self.takes_answers(moment)

    def withholds_formula_sheet(self, moment: datetime) -> bool:
        return not self.formula_sheet and self.takes_answers(moment)

    def rules_at(self, moment: datetime) -> Rules:
        """Return the tolerance and follow-through credit by which an answer given at that moment is judged."""
        tolerance, follow_through = self.tolerance, self.follow_through
        for earlier in self.earlier_rules:
            if moment < datetime.fromisoformat(earlier["until"]):
                tolerance, follow_through = earlier["tolerance"], earlier["follow_through"]
                break
        return Rules(f"{100 * tolerance:.6f}%", follow_through)

    def phase(self, moment: datetime) -> Phase:
        if not self.has_opened(moment):
            return "scheduled"
        if self.has_ended(moment):
            return "closed"
        if self._awaits_start:
            return "to_start"
        return "late" if _past(self.due_at, moment) else "open"

    def has_opened(self, moment: datetime) -> bool:
        return not self.is_draft and (self.opens_at is None or self.opens_at <= moment)

    def has_ended(self, moment: datetime) -> bool:
        return self.handed_in_at <= moment if self.handed_in_at else _past(self.ends_at, moment)

    def receives_answers(self, moment: datetime) -> bool:
        """Say whether an answer that arrives then is kept. One may still be on its way as the work is handed in."""
        return not _past(self.handed_in_at, moment) if self.handed_in_at else self.takes_answers(moment)

    def takes_answers(self, moment: datetime) -> bool:
        return self.phase(moment) in ("open", "late")

    def is_being_sat(self, moment: datetime) -> bool:
        """Say whether the student has started an examination that is not over for them."""
        return self.started_at is not None and self.phase(moment) != "closed"

    def allows_another(self, attempts: int) -> bool:
        """Say whether a question may be tried again after that many attempts."""
        return self.max_attempts is None or attempts < self.max_attempts

    def allows_practice(self, moment: datetime) -> bool:
        """Say whether new variants may be practised on.

        A new variant may be the marked one over again, so practice waits until it can give nothing away.
        """
        return self.mode is Mode.PRACTICE or (_past(self.reveals_at, moment) and self.shows_verdicts(moment))

    def shows_statements(self, moment: datetime) -> bool:
        return not self._awaits_start or self.shows_solutions(moment)

    def shows_verdicts(self, moment: datetime) -> bool:
        return self._shows(self.verdicts_shown, moment)

    def shows_scores(self, moment: datetime) -> bool:
        return self._shows(self.scores_shown, moment)

    def shows_solutions(self, moment: datetime) -> bool:
        """Say whether solutions are open. They never are before `reveals_at`, whatever the settings."""
        released = self.solutions_shown is not Shown.WITHHELD and (not self.solutions_at or self.solutions_at <= moment)
        return self.shows_keys or (released and _past(self.reveals_at, moment))

    def days_late(self, moment: datetime) -> int:
        """Count the days begun since the due date."""
        return calendar.days_begun(self.due_at, moment - GRACE, self.time_zone) if self.due_at else 0

    def worth(self, earlier_attempts: int, moment: datetime) -> float:
        """Return the share of its score that an attempt keeps after penalties."""
        after_attempts = max(0.0, 1 - self.attempt_penalty * earlier_attempts)
        return after_attempts * max(0.0, 1 - self.late_penalty * self.days_late(moment))

    @property
    def _awaits_start(self) -> bool:
        return self.time_limit_minutes is not None and (self.started_at is None or self.paused_at is not None)

    def _shows(self, when: Shown, moment: datetime) -> bool:
        return when is Shown.AT_ONCE or (when is Shown.AFTER_CLOSE and _past(self.reveals_at, moment))


class SittingValues(NamedTuple):
    """The columns of a student's `Sitting` that bear on their policy. With no sitting, every one is None."""

    started_at: datetime | None
    due_at: datetime | None
    extra_minutes: int | None
    extra_attempts: int | None
    extra_time: float | None
    paused_at: datetime | None
    paused_seconds: float | None
    reopened_until: datetime | None
    handed_in_at: datetime | None


def default_policy(mode: Mode) -> Policy:
    """Return the settings that a new assignment of that mode starts from."""
    defaults: dict[str, Any] = {name: setting.default_in(mode) for name, setting in SETTINGS.items()}
    return Policy(**defaults)


def class_policy(assignment: Assignment) -> Policy:
    """Return the policy as the teacher set it, with no group's dates and nobody's extension."""
    return group_policy(assignment, None)


def group_policy(assignment: Assignment, group_id: str | None) -> Policy:
    """Return the policy of a group's students, with nobody's extension."""
    settings = {name: getattr(assignment, name) for name in (*SETTING_NAMES, "is_draft")}
    base = Policy(**settings, time_zone=assignment.course.time_zone, earlier_rules=assignment.earlier_rules)
    return for_group(base, assignment.group_dates, group_id)


def for_group(base: Policy, group_dates: Mapping[str, Mapping[str, str]], group_id: str | None) -> Policy:
    """Return the class's policy as it holds for one group. `group_dates` is as `Assignment` stores it."""
    if not group_dates:
        return base
    cut_offs = [own.get("closes_at") or (not base.closes_at and own.get("due_at")) for own in group_dates.values()]
    known = [datetime.fromisoformat(text) for text in cut_offs if text]
    stored = group_dates.get(group_id or "", {})
    own_dates: dict[str, Any] = {name: datetime.fromisoformat(text) for name, text in stored.items()}
    return replace(base, **own_dates, last_cut_off=base.cut_off and max([base.cut_off, *known]))


def overall_policy(assignment: Assignment) -> Policy:
    """Return the policy that spans every group's dates: it opens with the first group, and closes with the last."""
    base = class_policy(assignment)
    if not assignment.group_dates:
        return base
    every = [base, *(group_policy(assignment, group_id) for group_id in assignment.group_dates)]
    return replace(
        base,
        opens_at=min((one.opens_at for one in every if one.opens_at), default=None),
        due_at=base.due_at and max(one.due_at or base.due_at for one in every),
        closes_at=base.reveals_at,
    )


def policy_for(assignment: Assignment, member: Member) -> Policy:
    """Return the member's own policy. This costs a query: for a class, read the sittings once and use `policy_with`."""
    may_sit = not member.is_staff or member.views_as_student(assignment.id)
    return policy_with(assignment, member, sitting_of(assignment, member) if may_sit else None)


def policy_with(assignment: Assignment, member: Member, sitting: Sitting | None) -> Policy:
    """Return the member's own policy, given their sitting."""
    values = SittingValues._make(getattr(sitting, name, None) for name in SittingValues._fields)
    base = group_policy(assignment, member.group_id)
    if member.views_as_student(assignment.id):
        return for_student_view(base, values)
    return personalised(base, member.role, member.extra_time, values)


def for_student_view(base: Policy, sitting: SittingValues) -> Policy:
    """Return a student's policy for one of the staff, who need not wait for the work to open."""
    opened = replace(base, opens_at=None, is_draft=False, is_student_view=True)
    return personalised(opened, CourseRole.STUDENT, 0.0, sitting)


def personalised(base: Policy, role: CourseRole, standing_extra_time: float, sitting: SittingValues) -> Policy:
    """Return their group's policy as it holds for one member. Staff have no dates or limits."""
    if role is not CourseRole.STUDENT:
        return replace(_unlimited(base, base.mode), shows_keys=role is CourseRole.TEACHER)
    due_at = base.due_at or base.closes_at
    cut_off = base.cut_off
    time_limit = base.time_limit_minutes
    if due_at and cut_off and sitting.due_at:
        due_at = max(due_at, sitting.due_at)
        cut_off = max(cut_off, sitting.due_at)
    if cut_off and time_limit:
        extra_share = standing_extra_time if sitting.extra_time is None else sitting.extra_time
        extra_minutes = round(time_limit * extra_share) + (sitting.extra_minutes or 0)
        time_limit += extra_minutes
        # The cut-off moves too, or extra time would be lost in a window as long as the examination.
        cut_off += timedelta(minutes=extra_minutes)
        due_at = cut_off = max(cut_off, sitting.reopened_until or cut_off)
    handed_in_at = sitting.handed_in_at
    if handed_in_at and not (sitting.started_at and sitting.started_at <= handed_in_at):
        # A teacher closed it before the student began. That holds until their class or group is given a later date.
        if cut_off and base.cut_off and base.cut_off <= handed_in_at:
            due_at = cut_off = min(cut_off, handed_in_at)
        handed_in_at = None
    max_attempts = base.max_attempts
    if max_attempts:
        max_attempts += sitting.extra_attempts or 0
    return replace(
        base,
        due_at=due_at,
        closes_at=cut_off,
        time_limit_minutes=time_limit,
        max_attempts=max_attempts,
        started_at=sitting.started_at,
        paused_at=sitting.paused_at,
        paused_seconds=sitting.paused_seconds or 0.0,
        handed_in_at=handed_in_at,
        last_cut_off=base.reveals_at if handed_in_at else base.last_cut_off,
    )


def variant_policy(variant: StudentVariant, moment: datetime) -> Policy:
    """Return the policy under which the variant's owner works on it."""
    return for_round(policy_for(variant.problem.assignment, variant.member), variant.round, moment)


def for_round(policy: Policy, round: int, moment: datetime) -> Policy:
    """Return the policy for a variant of that round. A later round has no limits, and hints once solutions are open."""
    if not round or policy.mode is Mode.PRACTICE:
        return policy
    hints = Shown.AT_ONCE if policy.shows_solutions(moment) else Shown.WITHHELD
    return replace(_unlimited(policy, Mode.PRACTICE), solutions_shown=hints)


def sitting_of(assignment: Assignment, member: Member) -> Sitting | None:
    session = object_session(member)
    assert session is not None

    def read() -> Sitting | None:
        return session.scalar(_SITTING, {"assignment": assignment.id, "member": member.id})

    return transaction_cache.get(session, (Sitting, assignment.id, member.id), read)


def remember_sitting(session: Session, variant: StudentVariant, sitting: Sitting | None) -> None:
    """Keep the owner's sitting, which was read along with the variant, so that `sitting_of` needs no query."""
    transaction_cache.put(session, (Sitting, variant.problem.assignment_id, variant.member_id), sitting)


def _unlimited(base: Policy, mode: Mode) -> Policy:
    return Policy(
        mode,
        tolerance=base.tolerance,
        follow_through=base.follow_through,
        hints_offered=base.hints_offered,
        hint_cost=0.0 if mode is Mode.PRACTICE else base.hint_cost,
        time_zone=base.time_zone,
        earlier_rules=base.earlier_rules,
    )


def _past(deadline: datetime | None, moment: datetime) -> bool:
    return deadline is not None and moment > deadline + GRACE
