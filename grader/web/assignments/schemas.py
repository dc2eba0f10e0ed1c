"""What the API and the forms take and give for assignments, students' progress and extensions."""

from collections.abc import Iterable
from datetime import datetime
from functools import partial
from typing import Annotated

from pydantic import BaseModel, Field, ValidationInfo, field_validator

from grader.classroom.assignments import assignments, problem_list
from grader.classroom.assignments.assignment_settings import SETTING_NAMES, SETTINGS
from grader.classroom.assignments.causes import ChangeKind
from grader.classroom.assignments.models import Counts, Mode, Shown
from grader.classroom.assignments.policy import Phase
from grader.classroom.attempts import sittings
from grader.classroom.grades import history
from grader.messages import GraderError, Message
from grader.web.shell.form_types import LocalTime, Number, Share, Title, Whole, checked_by, collected, is_form

ProblemIds = Annotated[list[str], checked_by(lambda ids: problem_list.check_problem_count(len(ids)))]
Instructions = Annotated[str, checked_by(assignments.checked_instructions)]
ProblemWeight = Annotated[Number, checked_by(SETTINGS["weight"].check)]
ExtraMinutes = Annotated[Whole, checked_by(partial(sittings.EXTRA_MINUTES.check, "extra_minutes"))]
ExtraAttempts = Annotated[Whole, checked_by(partial(sittings.EXTRA_ATTEMPTS.check, "extra_attempts"))]


class SettingFields(BaseModel):
    """A setting that is left out keeps its value, or takes the mode's default. Null clears a date or a limit."""

    opens_at: LocalTime | None = Field(None, description="By default, now.")
    due_at: LocalTime | None = Field(None, description="Later work is late. Without `closes_at`, it is refused.")
    closes_at: LocalTime | None = Field(None, description="The cut-off. An examination must have one.")
    solutions_at: LocalTime | None = Field(None, description="Solutions wait for this, and for the cut-off.")
    time_limit_minutes: Whole | None = Field(None, description="For an examination; by default 60.")
    max_attempts: Whole | None = Field(None, description="For each question. By default, no limit.")
    attempt_penalty: Share | None = Field(None, description="The share lost for each earlier attempt, from 0 to 1.")
    late_penalty: Share | None = Field(None, description="The share lost for each day begun after `due_at`.")
    counts: Counts | None = None
    tolerance: Share | None = Field(None, description="Relative; by default 0.01.")
    follow_through: Share | None = Field(None, description="The credit for following from an earlier wrong answer.")
    verdicts_shown: Shown | None = None
    scores_shown: Shown | None = None
    solutions_shown: Shown | None = None
    hints_offered: bool | None = Field(
        None, description="For wrong answers; by default false. Practice always has them."
    )
    hint_cost: Share | None = Field(None, description="The share lost by a question's attempts after its hint.")
    formula_sheet: bool | None = Field(None, description="False withholds it from whoever is sitting the examination.")
    weight: Number | None = Field(None, description="In the course's average.")

    @field_validator(*(name for name in SETTING_NAMES if name != "mode"))
    @classmethod
    def _check_limits(cls, value: object, info: ValidationInfo) -> object:
        if is_form(info) and info.field_name:
            with collected():
                SETTINGS[info.field_name].check(value)
        return value


class NewAssignment(SettingFields):
    title: Title
    problems: ProblemIds = Field(description="Ids from the course's list of problems, in order.")
    problem_weights: list[ProblemWeight] | None = Field(None, description="One for each problem; by default all 1.")
    mode: Mode = Mode.HOMEWORK
    instructions: Instructions = Field("", description="Plain text. Students read it before they start.")
    draft: bool = Field(False, description="Only the staff see a draft.")


class AssignmentChanges(SettingFields):
    title: Title | None = None
    instructions: Instructions | None = None
    draft: bool | None = Field(None, description="False publishes. True is refused once a student has started.")
    problems: list[str] | None = Field(
        None, description="The whole list, in order. Leaving out a problem that has answers is refused with 409."
    )
    problem_weights: list[ProblemWeight] | None = None


class Assignment(SettingFields):
    """A student is given their own dates and limits."""

    id: str
    course_id: str
    title: str
    mode: Mode
    problems: list[str] = Field(description="Empty for a student who has not started the examination.")
    problem_weights: list[float]
    instructions: str
    draft: bool


class GradeChange(BaseModel):
    created_at: datetime
    author: str = Field(description="Empty for the student's own answers.")
    kind: ChangeKind
    before: float | None
    after: float | None
    explanation: str = Field(description="What caused it, in words that the student may read.")
    reason: str = Field(description="The teacher's words. A student is given them only if `reason_shown`.")
    reason_shown: bool


def history_shapes(lines: Iterable[history.HistoryLine], lang: str) -> list[GradeChange]:
    """Return a grade's history as the API gives it."""
    return [
        GradeChange(
            created_at=line.created_at,
            author=line.cause.author,
            kind=line.cause.kind,
            before=line.before,
            after=line.after,
            explanation=" ".join(sentence.text(lang) for sentence in line.explanation),
            reason=line.cause.reason,
            reason_shown=line.cause.reason_shown,
        )
        for line in lines
    ]


class Start(BaseModel):
    access_code: str = Field("", description="If the examination has one. Case, spaces and hyphens do not matter.")


class Progress(BaseModel):
    phase: Phase
    needs_access_code: bool = Field(description="Whether starting asks for one.")
    handed_in_at: datetime | None
    due_at: datetime | None
    started_at: datetime | None
    ends_at: datetime | None = Field(description="The student's cut-off, or the end of their time limit if sooner.")
    max_attempts: int | None
    score: float | None = Field(description="Null until an answer has been marked, and while scores are hidden.")
    excused: bool
    solutions_open: bool
    history: list[GradeChange] = Field(description="Of the score, newest first. Empty while scores are hidden.")


class NewExtension(BaseModel):
    due_at: LocalTime | None = Field(None, description="The cut-off moves too, if it would come sooner.")
    extra_minutes: ExtraMinutes = 0
    extra_attempts: ExtraAttempts = 0


class Extension(NewExtension):
    student_id: str
    saw_solutions: bool


class ProblemsForm(BaseModel):
    problems: ProblemIds


def _check_confirmed(is_ticked: bool) -> None:
    if not is_ticked:
        raise GraderError(Message("assignments.delete_unconfirmed"))


class DeletionForm(BaseModel):
    sure: Annotated[bool, checked_by(_check_confirmed)]
