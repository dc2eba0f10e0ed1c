"""What the API and the forms take for an export."""

from typing import Annotated

from pydantic import BaseModel, Field

from grader.classroom.authoring import gallery
from grader.exercises.moodle.export import MAX_VARIANTS, USUAL_VARIANTS, check_count
from grader.web.shell.form_types import checked_by
from grader.web.shell.schemas import Language


class NewMoodleExport(BaseModel):
    count: Annotated[int, checked_by(check_count)] = Field(
        USUAL_VARIANTS, description=f"How many variants, from 1 to {MAX_VARIANTS}."
    )
    language: Language | None = Field(None, description="By default, the course's.")
    seed: int = Field(1, ge=0, le=gallery.MAX_SEED, description="The number of the first variant to try.")


class UploadOptions(BaseModel):
    encoding: str | None = Field(None, description="The file's code page, such as windows-1250, if it is in doubt.")
