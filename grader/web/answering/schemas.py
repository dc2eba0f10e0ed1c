"""What the API and the forms take and give for variants, their hints and their answers."""

from datetime import datetime
from typing import Any

from pydantic import AliasChoices, BaseModel, Field

from grader import exercises
from grader.classroom.attempts.answer_revisions import Edits, Origin
from grader.web.shell.schemas import Language


class QuestionHint(BaseModel):
    cost: float = Field(description="The share that later attempts at the question lose. It is fixed once taken.")
    taken_at: datetime | None = Field(description="Null while the hint is only on offer.")


class Question(BaseModel):
    id: str
    kind: str
    weight: float
    label_html: str
    options: dict[str, str] = Field(description="For a choice: each value, with its text.")
    form: dict[str, Any] = Field(description="What a client needs to take the answer, by kind. It holds no key.")
    answer: Any = Field(None, exclude_if=lambda answer: answer is None, description="For the course's teachers only.")
    attempts_left: int | None = Field(None, description="Null where there is no limit.")
    revision: int = Field(default=0, description="Rises whenever the answer changes, in a draft or a submission.")
    hint: QuestionHint | None = Field(
        default=None, exclude_if=lambda hint: hint is None, description="Only if one is on offer, or has been taken."
    )


class Picture(BaseModel):
    """The author's own picture, which goes with the statement. A problem without one leaves it out."""

    url: str = Field(description="A `data:` URL, of a PNG or a JPEG.")
    description: str

    @classmethod
    def of(cls, exercise: exercises.Variant, lang: str) -> "Picture | None":
        picture = exercise.picture
        return None if picture is None else cls(url=picture.url, description=picture.description(lang))


class Variant(BaseModel):
    id: str
    assignment_id: str
    student_id: str
    problem_id: str = Field(description="The problem's id in this assignment, as in regrades and statistics.")
    problem: str = Field(description="As in the assignment's `problems`.")
    title: str
    statement: str
    picture: Picture | None = Field(default=None, exclude_if=lambda picture: picture is None)
    figure_svg: str
    conventions: list[str]
    precision: str | None = Field(
        description="The sentence that says to how many figures to work, if numbers are asked."
    )
    score: float | None = Field(description="After penalties. Null until an answer is marked, and while hidden.")
    drafts: dict[str, Any]
    questions: list[Question]


class NewHints(BaseModel):
    count: int = Field(description="How many stages, from the first, should now be uncovered.")


class Solution(BaseModel):
    html: str | None = Field(description="Null until solutions are open to the caller.")
    hints_html: list[str]
    hints_left: int


class NewSubmission(BaseModel):
    answers: dict[str, Any]
    language: Language | None = Field(
        None,
        validation_alias=AliasChoices("language", "lang"),
        description="The language they were typed in. By default the request's, else the course's.",
    )
    revisions: dict[str, int] = Field(
        default_factory=dict,
        description="The `revision` of each question that was last read. If one has since changed, the reply is 409.",
    )

    def edits(self, default_language: str) -> Edits:
        """Return the answers as the use cases take them."""
        origins = {id: Origin(revision) for id, revision in self.revisions.items()}
        return Edits(self.answers, self.language or default_language, origins)


class HintsForm(NewHints):
    count: int = 1
