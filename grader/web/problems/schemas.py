"""What the API takes and gives for the gallery: problems, sample variants and trials."""

from typing import Any

from pydantic import BaseModel, Field

from grader.classroom.authoring import gallery
from grader.web.answering.schemas import Picture, Question
from grader.web.submissions.schemas import Mark


class Problem(BaseModel):
    id: str = Field(description="What an assignment's `problems` takes.")
    topic: str
    level: int
    title: str


class CourseProblem(Problem):
    own: bool = Field(description="Written in this course, rather than built in.")


class Length(BaseModel):
    minutes: int


class Seeded(BaseModel):
    seed: int = Field(1, ge=0, le=gallery.MAX_SEED, description="The variant's number.")


class Sample(BaseModel):
    problem: str
    seed: int
    title: str
    statement: str
    picture: Picture | None = Field(default=None, exclude_if=lambda picture: picture is None)
    figure_svg: str
    conventions: list[str]
    questions: list[Question]
    solution_html: str


class NewTrial(Seeded):
    answers: dict[str, Any]


class Trial(BaseModel):
    score: float
    questions: list[Mark]
