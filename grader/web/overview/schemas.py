"""What the API gives of a course at a glance."""

from datetime import datetime

from pydantic import BaseModel, Field

from grader.classroom.assignments.models import Mode
from grader.classroom.assignments.policy import Phase


class AssignmentSummary(BaseModel):
    assignment_id: str
    title: str
    mode: Mode
    is_draft: bool
    phase: Phase = Field(description="By the group's dates, or those that span every group's.")
    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None
    groups_differ: bool = Field(description="These dates are the class's, and some groups have others.")
    answered: int = Field(description="Students with a mark or, in practice, a marked answer.")
    expected: int = Field(description="Students in the class, less those who are excused.")
    mean: float | None


class StudentBehind(BaseModel):
    student_id: str
    name: str
    mean: float = Field(description="Over the last three closed assignments, with missed work as zero.")
    missed: int


class AnswerToReview(BaseModel):
    student_id: str
    assignment_id: str
    variant_id: str
    question_id: str


class OutdatedKeys(BaseModel):
    assignment_id: str
    problem_ids: list[str] = Field(description="Their templates have a newer version, which a regrade can take.")


class StuckColumn(BaseModel):
    link_id: str
    assignment_id: str | None
    marks: int


class StuckWebhook(BaseModel):
    webhook_id: str
    deliveries: int


class CourseOverview(BaseModel):
    students: int
    mean: float | None = Field(description="The mean of the students' averages, as in the gradebook.")
    assignments: list[AssignmentSummary]
    falling_behind: list[StudentBehind] = Field(description="Those whose recent mean is under 0.5, the lowest first.")
    open_reports: int
    failed_submissions: int
    capped_answers: list[AnswerToReview] = Field(description="Sent after a mark by hand, and better than it.")
    unreadable_answers: list[AnswerToReview] = Field(description="Unmarked, in the last three closed assignments.")
    outdated_keys: list[OutdatedKeys] = Field(description="For teachers.")
    stuck_lti_columns: list[StuckColumn] = Field(description="For teachers: marks that are not in the LMS's column.")
    stuck_webhooks: list[StuckWebhook] = Field(description="For teachers: deliveries that wait for a replay.")
