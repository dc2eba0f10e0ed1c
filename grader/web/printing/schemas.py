"""What the API and the form take and give for an assignment's printouts and their PDF files."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import BaseModel, Field

from grader.web.shell.form_types import BLANK_IS_NONE
from grader.web.shell.schemas import Language


class NewPrintout(BaseModel):
    language: Language | None = Field(None, description="By default, the course's.")
    solutions: bool = Field(True, description="Whether to add worked solutions to the sheets and the keys.")
    group_id: Annotated[str | None, BLANK_IS_NONE] = Field(None, description="By default, the whole class.")
    two_sided: bool = Field(False, description="Whether blank pages make each student's paper start on a new sheet.")


class PrintFile(BaseModel):
    kind: Literal["sheets", "keys", "solutions"]
    student_ids: list[str]
    url: str | None = Field(description="Null until the file is made.")


class Printout(BaseModel):
    id: str
    assignment_id: str
    created_at: datetime
    language: str
    group_id: str | None
    two_sided: bool
    status: Literal["pending", "ready", "failed"]
    progress: float = Field(description="From 0 to 1.")
    fault: str | None
    stale: list[str] = Field(
        description="What has since changed: `problems`, `keys`, `questions`, `signs`, `titles`, `dates`, `points`, "
        "`instructions` or `students`."
    )
    files: list[PrintFile] = Field(description="An assistant is given the sheets alone.")
