"""What the API takes and gives for a question's hint."""

from datetime import datetime

from pydantic import BaseModel, Field


class NewQuestionHint(BaseModel):
    question: str = Field(description="The question's id.")
    cost: float | None = Field(
        None, ge=0, le=1, description="The cost that the student was shown. If it has since risen, the reply is 409."
    )


class TakenHint(BaseModel):
    question: str
    cost: float = Field(description="The share that the question's attempts after `taken_at` lose.")
    taken_at: datetime
    html: str


class TakenHints(BaseModel):
    hints: list[TakenHint]
