"""What the API and the forms take and give on examination day."""

from datetime import datetime

from pydantic import BaseModel, Field

from grader.classroom.assignments.releasing import Stage
from grader.classroom.attempts.attendance import State
from grader.web.shell.form_types import Whole


class Sitting(BaseModel):
    student_id: str
    state: State = Field(description="`paused` was reopened until a date, and waits for the student to resume it.")
    started_at: datetime | None
    ends_at: datetime | None = Field(description="When it was handed in, or else when the student's time ends.")
    seconds_left: float | None = Field(description="Null unless the student is sitting.")
    extra_minutes: int
    answered: int = Field(description="Questions with an answer, whether it is submitted or only saved.")
    questions: int = Field(description="0 until the student has started.")
    saw_solutions: bool = Field(description="If so, reopening lets the student answer what they have been shown.")


class MoreTime(BaseModel):
    minutes: Whole = Field(description="From 1 to 600, on top of any extension.")
    student_id: str | None = Field(None, description="By default, everyone who has not finished.")
    reopen: bool = Field(False, description="Without `student_id`, also reopens it for those who ran out of time.")


class MoreTimeForm(MoreTime):
    nonce: str = Field(max_length=64)


class TimeAdded(BaseModel):
    student_ids: list[str]


class AccessCode(BaseModel):
    access_code: str | None = Field(description="From 4 to 20 characters. With null, none is asked for.")


class CurrentAccessCode(AccessCode):
    proposed: str = Field(description="A new code that is easy to read. It is not stored.")


class NewRelease(BaseModel):
    solutions: bool = Field(False, description="Whether to release them too. If not, they stay as they were set.")


class Release(BaseModel):
    """What is `waiting` shows by itself at the time given, or at a student's own cut-off if that is later."""

    marks: Stage
    marks_at: datetime | None
    solutions: Stage
    solutions_at: datetime | None
