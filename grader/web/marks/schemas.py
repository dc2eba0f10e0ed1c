"""What the API and the forms take and give for the gradebook and a student's grade."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field, ValidationInfo, field_validator, model_validator

from grader.classroom.grades import exports, moodle
from grader.classroom.grades.typed_marks import read_score
from grader.messages import Message
from grader.web.assignments.schemas import GradeChange
from grader.web.shell.form_types import FormContext, collected, one_line


class GradebookCell(BaseModel):
    assignment_id: str
    state: Literal["not_started", "missed", "excused", "automatic", "manual"] = Field(
        description="`missed` is not answered and closed: it counts as 0 in the average."
    )
    score: float | None = Field(description="From 0 to 1, for the states `automatic` and `manual`.")
    in_progress: bool = Field(description="The student is sitting this examination now: it is not in the average.")

    @model_validator(mode="before")
    @classmethod
    def _set_progress_apart(cls, given: Any) -> Any:
        """Clients know five states, so an absence is a manual zero, and a sitting is told beside its answers' state."""
        if not isinstance(given, dict) or "in_progress" in given:
            return given
        if given["state"] == "absent":
            return given | {"in_progress": False, "state": "manual"}
        if given["state"] != "in_progress":
            return given | {"in_progress": False}
        return given | {"in_progress": True, "state": "not_started" if given["score"] is None else "automatic"}


class GradebookLine(BaseModel):
    student_id: str
    external_id: str | None
    name: str
    average: float | None
    grades: list[GradebookCell]
    removed: bool = Field(description="The student has left the course, and is listed because they have a mark.")


class Grade(BaseModel):
    student_id: str
    external_id: str | None
    score: float | None = Field(description="From 0 to 1. Null means that there is no grade.")
    excused: bool
    revision: int = Field(description="Rises with every change, as in the `grade.updated` event.")
    problems: dict[str, float | None] = Field(description="From 0 to 1, by the id of each problem that was opened.")
    hidden: bool = Field(description="The student may not see this score yet, so do not show it to them.")
    removed: bool = Field(description="The student has left the course, and is listed because they have a mark.")


class CsvOptions(BaseModel):
    layout: exports.Layout = "plain"
    match: moodle.Identifier | None = Field(
        None, description="For `moodle`: what every row must have. By default, whichever leaves out fewer students."
    )
    by_problem: bool = Field(False, description="For `plain` and `excel_fr`: add the group, and each problem's mark.")


class GradeDecision(BaseModel):
    state: Literal["automatic", "manual", "excused"]
    score: float | None = Field(None, strict=True, description="From 0 to 1, with the state `manual` only.")
    reason: Annotated[str, one_line("reason", Message("marks.reason"))]
    reason_shown: bool = Field(False, description="Whether the student may read the reason.")


class GradeDecisionForm(GradeDecision):
    """The score is typed on the course's scale, and is ignored unless the mark is manual."""

    state: Literal["automatic", "manual", "excused"] = "manual"
    score: float | None = Field(None, validate_default=True)

    @field_validator("score", mode="before")
    @classmethod
    def _read_score(cls, text: str | None, info: ValidationInfo[FormContext]) -> float | None:
        if info.data.get("state") != "manual":
            return None
        with collected():
            return read_score(text or "", info.context.scale.maximum)


class StudentGrade(GradebookCell):
    student_id: str
    computed_score: float | None = Field(description="What the answers alone earn.")
    floor: float | None = Field(description="Kept by a regrade that was not to lower any mark.")
    history: list[GradeChange] = Field(description="Newest first.")
