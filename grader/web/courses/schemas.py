"""What the API and the forms take and give for courses, their settings and their copies."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import BaseModel, Field

from grader.classroom import fields
from grader.classroom.assignments import copying
from grader.classroom.courses.models import CourseRole, Scale
from grader.web.shell.form_types import BrowserTimeZone, DayShift, Title, checked_by
from grader.web.shell.schemas import Language

Stress = Literal["tension", "compression"]


class NewCourse(BaseModel):
    title: Title
    language: Language | None = Field(None, description="By default, the request's language.")
    time_zone: BrowserTimeZone = Field("UTC", description="An IANA name, such as Europe/Paris.")


class SignsChange(BaseModel):
    shear: Literal["dM/dx", "-dM/dx"] | None = Field(None, description="What the shear force equals.")
    axial: Stress | None = Field(None, description="What counts as positive, for forces and stresses.")
    moment_side: Stress | None = Field(None, description="The side on which M is drawn.")
    end_moments: Literal["counterclockwise", "clockwise"] | None = Field(None, description="The positive sense.")


class CourseChange(BaseModel):
    title: Title | None = None
    language: Language | None = None
    time_zone: Annotated[str, checked_by(fields.time_zone)] | None = None
    scale: Scale | None = None
    signs: SignsChange | None = Field(None, description="Variants already drawn keep their signs.")
    own_practice: bool | None = None


class NewCourseCopy(BaseModel):
    title: Title
    days: DayShift = Field(
        copying.SAME_WEEKDAY_NEXT_YEAR, description="Every date moves by this, and keeps its time of day."
    )


class Course(BaseModel):
    id: str
    title: str
    language: str
    time_zone: str
    scale: Scale = Field(description="How pages and exports show marks. The API's scores always run from 0 to 1.")
    signs: dict[str, str]
    own_practice: bool = Field(description="Whether students may practise on topics of their choice. Off at first.")
    join_url: str | None = Field(description="For teachers, while the join link is open.")
    class_code: str | None = Field(description="What students may type at `/code` instead of opening `join_url`.")
    role: CourseRole = Field(description="The caller's role in the course.")
    member_id: str = Field(description="The caller's id in the course; for a student, their student id.")
    archived_at: datetime | None = Field(description="Since then, it can be read and not changed.")
    exported_at: datetime | None = Field(description="When it was exported, once archived. It can then be deleted.")
