"""What the API takes and gives for a student's record, and for the staff's marks on questions."""

from datetime import datetime

from pydantic import BaseModel, Field

from grader.classroom.grades import gradebook


class NewTeacherMark(BaseModel):
    score: float | None = Field(None, strict=True, description="From 0 to 1. It replaces the question's credit.")
    comment: str = Field("", description="The student reads it, once their scores are shown.")


class TeacherMarkChanges(BaseModel):
    marks: dict[str, NewTeacherMark | None] = Field(
        description="By question id. Null takes a mark and its comment back. Other questions are left as they are."
    )


class TeacherMark(NewTeacherMark):
    author: str
    given_at: datetime


class TeacherMarks(BaseModel):
    marks: dict[str, TeacherMark] = Field(description="By question id. Empty for a student whose scores are hidden.")


class ProblemResult(BaseModel):
    problem_id: str
    variant_id: str | None
    score: float | None


class AssignmentResult(BaseModel):
    assignment_id: str
    state: gradebook.State
    score: float | None
    problems: list[ProblemResult]
    extended: bool


class TopicResult(BaseModel):
    topic: str
    problems: int
    share_right: float | None = Field(description="Of the questions answered, at the first attempt.")


class StudentMistake(BaseModel):
    code: str
    name: str
    problems: int
    variant_id: str = Field(description="The latest variant in which it was made.")


class StudentRecord(BaseModel):
    student_id: str
    group_id: str | None
    average: float | None
    last_submitted_at: datetime | None
    assignments: list[AssignmentResult]
    topics: list[TopicResult]
    mistakes: list[StudentMistake]
    report_ids: list[str]
