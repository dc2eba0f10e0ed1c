"""What the API and the forms take and give for practice of one's own."""

from typing import TYPE_CHECKING, Literal

from pydantic import BaseModel, Field

from grader.classroom.practice.mastery import Trend
from grader.classroom.practice.models import LEVELS
from grader.exercises import TOPICS
from grader.storage.rows import ID_PATTERN

if TYPE_CHECKING:
    Topic = str
else:
    Topic = Literal[TOPICS]


class NewPracticeProblem(BaseModel):
    topic: Topic
    level: int = Field(ge=LEVELS[0], le=LEVELS[-1], description="From easy to the level of an examination.")


class PracticeForm(NewPracticeProblem):
    nonce: str = Field(pattern=f"^{ID_PATTERN}$")


class TopicProgress(BaseModel):
    topic: str
    name: str
    problems_tried: int
    share_right: float | None = Field(description="Of the questions answered, those right at the first attempt.")
    trend: Trend | None = Field(
        description="Null until four problems have been tried, and when the last one belies it."
    )


class RepeatedMistake(BaseModel):
    name: str
    problems: int = Field(description="In how many problems it was made.")
    variant_id: str = Field(description="The latest example is in this variant.")
    question_id: str
    message: str = Field(description="What the student was told then.")


class PracticeSuggestion(BaseModel):
    topic: str
    level: int
    reason: str


class PracticeProgress(BaseModel):
    topics: list[TopicProgress]
    mistakes: list[RepeatedMistake]
    suggestion: PracticeSuggestion
    recent_variant_ids: list[str] = Field(description="The latest practice problems, newest first.")
