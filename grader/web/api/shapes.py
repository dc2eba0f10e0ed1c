"""The bodies that the API takes and gives. Lengths and other rules are the use cases' to check."""

from datetime import datetime
from typing import Any, Literal

from pydantic import AwareDatetime, BaseModel, Field

Language = Literal["en", "fr"]


class Problem(BaseModel):
    """RFC 9457. `code` is stable; `detail` follows Accept-Language."""

    type: str
    title: str
    status: int
    detail: str
    code: str


class Link(BaseModel):
    url: str


class Template(BaseModel):
    id: str
    topic: str
    level: int
    title: str


class Templates(BaseModel):
    items: list[Template]


class NewAssignment(BaseModel):
    title: str
    problems: list[str]
    opens_at: AwareDatetime | None = Field(None, description="By default, now.")
    closes_at: AwareDatetime | None = None
    max_attempts: int | None = Field(None, strict=True, description="For each question. By default, no limit.")


class Assignment(BaseModel):
    id: str
    title: str
    problems: list[str]
    opens_at: datetime
    closes_at: datetime | None
    max_attempts: int | None


class Assignments(BaseModel):
    items: list[Assignment]


class Grade(BaseModel):
    student_id: str
    score: float | None = Field(description="From 0 to 1; null until an answer has been marked.")
    revision: int = Field(description="Rises with every change of the score.")


class Grades(BaseModel):
    items: list[Grade]


class Question(BaseModel):
    id: str
    kind: str
    weight: float
    label_html: str
    options: dict[str, str] = Field(description="For a choice: each value, with its text.")
    answer: Any = Field(None, exclude_if=lambda answer: answer is None, description="For the course's teachers only.")


class Variant(BaseModel):
    id: str
    problem: str
    title: str
    statement: str
    figure_svg: str
    conventions: list[str]
    score: float | None
    questions: list[Question]


class Variants(BaseModel):
    items: list[Variant]


class NewSubmission(BaseModel):
    answers: dict[str, Any]
    lang: Language | None = Field(
        None, description="The language they were typed in. By default the request's, else the course's."
    )


class Mark(BaseModel):
    id: str
    verdict: str
    reason: str | None
    score: float
    message: str
    read_as: str | None


class Submission(BaseModel):
    id: str
    status: Literal["pending", "graded", "failed"]
    received_at: datetime
    lang: str
    answers: dict[str, Any]
    score: float | None
    questions: list[Mark] = Field(description="Every question; one that was left out keeps its earlier mark.")
