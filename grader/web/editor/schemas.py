"""What the API and the forms take and give for a course's own templates: drafts, previews and versions."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import BaseModel, Field

from grader.classroom.authoring import authoring, gallery
from grader.exercises.editing.editor import STEPS
from grader.messages import GraderError, Message
from grader.structures.fields import not_one_of
from grader.web.problems.schemas import Sample, Seeded
from grader.web.shell.form_types import checked_by


class NewTemplate(BaseModel):
    """Give `text` or `copy_of`. With neither, the draft is the smallest example."""

    text: str | None = None
    copy_of: str | None = Field(None, description="A problem's id.")
    from_course_id: str | None = Field(None, description="Another course of yours that holds `copy_of`.")


class TemplateDraft(BaseModel):
    text: str
    revision: int | None = Field(None, description="If given, the text is refused when the draft has changed since.")


class TemplateFault(BaseModel):
    seed: int | None
    line: int | None
    message: str


class TemplateVersion(BaseModel):
    id: str
    number: int
    created_at: datetime
    status: Literal["pending", "verified", "failed"]
    checked: int = Field(description="Variants checked so far, out of `total`.")
    total: int
    faults: list[TemplateFault]
    warnings: list[TemplateFault] = Field(description="What is doubtful in its structures. These fail no version.")
    unworked: list[str] = Field(description="The ids of the questions that have no step in the worked solution.")


class TemplateVersionText(TemplateVersion):
    text: str


class CourseTemplate(BaseModel):
    id: str
    problem: str | None = Field(description="The id to give an assignment; null until a version is verified.")
    title: str
    text: str = Field(description="The draft.")
    revision: int
    versions: list[TemplateVersion]


class NewTemplatePreview(Seeded):
    text: str | None = Field(None, description="By default, the draft.")


class TemplatePreview(BaseModel):
    """One of the two is null."""

    sample: Sample | None = None
    fault: TemplateFault | None = None


def _check_file(content: bytes) -> None:
    if not content.strip():
        raise GraderError(Message("structures.empty"))
    authoring.storable(content)


class StartingPointForm(BaseModel):
    """One of `blank`, `file`, `text` and `copy_of` is given. With none, the draft is the smallest example."""

    blank: Literal["draw", "section", "stress"] | None = None  # This is the step that the editor opens on.
    file: Annotated[bytes, checked_by(_check_file)] | None = None
    text: str | None = None
    copy_of: str | None = None  # This is a course's id and a problem's, with a slash between them.
    seed: Annotated[str, checked_by(gallery.read_seed)] | None = None  # With it, only that variant is copied.


class EditorForm(BaseModel):
    text: str | None = None  # Without it, the stored draft is used.
    revision: int = 0
    verify: bool = False


def _check_step(name: str) -> None:
    if name not in STEPS:
        raise GraderError(not_one_of(name, STEPS))


class ActionForm(BaseModel):
    """An action's own values come beside these, as `value.NAME`."""

    text: str | None = None
    step: Annotated[str, checked_by(_check_step)] = "draw"
    action: str = ""
    selected: str = ""
    window: str = ""
