"""What the API takes and gives for marks from paper."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

Score = Annotated[float, Field(strict=True)]


class PaperMarks(BaseModel):
    student_id: str
    whole: Score | Literal["absent", "excused"] | None = Field(
        None, description="From 0 to 1. It is a manual mark, which replaces the problems' average. `absent` is a zero."
    )
    problems: dict[str, Score | None] = Field(default_factory=dict, description="From 0 to 1, by problem id.")


class PaperMarkChanges(BaseModel):
    students: list[PaperMarks] = Field(description="Null clears a mark. What is left out stays as it is.")


class SavedPaperMarks(BaseModel):
    changed: int = Field(description="How many students' entries changed.")


class BlankSheetOptions(BaseModel):
    by: Literal["whole", "problem"] = "whole"


class MarkFileOptions(BaseModel):
    dry_run: bool = Field(False, description="Say what was read, and change nothing.")
    encoding: str | None = Field(None, description="Of a text file that is not Unicode, such as `windows-1250`.")


class UnmatchedRow(BaseModel):
    row: int
    who: str
    reason: str


class MarkFileReport(SavedPaperMarks):
    students: list[PaperMarks] = Field(description="What the file gives to each student who was found.")
    unmatched: list[UnmatchedRow]
