"""What the API and the forms take and give for groups, their assistants and their dates."""

from typing import Annotated

from pydantic import BaseModel, Field

from grader.classroom.courses import groups
from grader.web.shell.form_types import BLANK_IS_NONE, LocalTime, checked_by


class NewGroup(BaseModel):
    name: Annotated[str, checked_by(groups.checked_name)] = Field(description="Unique in the course.")


class Group(NewGroup):
    id: str
    students: int = Field(description="How many students it has.")


class GroupMove(BaseModel):
    student_ids: list[str]
    group_id: Annotated[str | None, BLANK_IS_NONE] = Field(description="With null, the students leave their groups.")


class GroupMoveReport(BaseModel):
    moved: int = Field(description="How many students have changed group.")


class AssistantGroups(BaseModel):
    group_ids: list[str]
    may_assist: bool = Field(description="Whether the assistant may review, extend and print for these groups.")


class NewGroupDates(BaseModel):
    opens_at: LocalTime | None = Field(None, description="Each date that is null is the class's.")
    due_at: LocalTime | None = None
    closes_at: LocalTime | None = None


class GroupDates(NewGroupDates):
    group_id: str
