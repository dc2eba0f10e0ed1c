"""What the API gives for an assignment's results and a class's mastery."""

from typing import Any

from pydantic import BaseModel, Field

from grader.classroom.reviewing.class_answers import Outcome


class QuestionInsight(BaseModel):
    problem_id: str
    question_id: str
    label: str = Field(description="What differs between students is replaced by an ellipsis.")
    students: int = Field(description="Those in the means, which leave unreadable answers out.")
    first_try: float = Field(description="The mean score at the first attempt: the lower, the harder.")
    best_try: float
    discrimination: float | None = Field(description="The correlation of first attempts with the other questions'.")


class MistakeInsight(BaseModel):
    code: str
    name: str
    students: int


class AnswerExample(BaseModel):
    student_id: str
    variant_id: str
    answer: Any = Field(description="As it was sent.")
    right_answer: Any = Field(description="This student's own. Null for an assistant, who is not shown keys.")


class LikeAnswers(BaseModel):
    problem_id: str
    question_id: str
    label: str
    student_ids: list[str]
    example: AnswerExample


class QuestionMistake(LikeAnswers):
    code: str
    name: str


class Insight(BaseModel):
    spread: list[int] = Field(description="How many scores fall in each tenth, the lowest first.")
    spread_students: list[list[str]] = Field(description="The ids of the students in each tenth.")
    mean: float | None
    median: float | None
    not_started: int
    in_progress: int
    missed: int
    questions: list[QuestionInsight] = Field(description="Those that have a mean.")
    mistakes: list[MistakeInsight]
    question_mistakes: list[QuestionMistake] = Field(description="Each mistake in each question, the commonest first.")
    unreadable: list[LikeAnswers] = Field(description="By question, the students who gave it no readable answer.")


class AnswerResult(BaseModel):
    problem_id: str
    question_id: str
    variant_id: str
    outcome: Outcome = Field(description="`right_later` was not right at the first attempt.")
    score: float | None = Field(description="Before penalties. Null for a blank or an unreadable answer.")


class StudentAnswers(BaseModel):
    student_id: str
    answers: list[AnswerResult] = Field(description="One for each question that the student has been shown.")


class ClassTopic(BaseModel):
    topic: str
    name: str
    mean: float | None
    students: dict[str, float] = Field(description="By student id, the share of answers right at the first attempt.")


class ClassMastery(BaseModel):
    topics: list[ClassTopic]
