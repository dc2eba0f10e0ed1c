"""What the API and the forms take and give for a course's students, their import and their invitations."""

from typing import Annotated

from pydantic import BaseModel, Field

from grader.classroom import fields
from grader.classroom.courses import roster
from grader.web.shell.form_types import Name, OptionalEmail, Share, checked_by
from grader.web.shell.schemas import Link


class NewStudent(BaseModel):
    name: Name
    email: OptionalEmail = None
    external_id: str | None = Field(None, description="Your own id for the student, unique in the course.")
    first_name: str | None = None
    last_name: str | None = None
    id_number: str | None = Field(None, description="Moodle's “ID number”.")
    canvas_id: str | None = None
    sis_user_id: str | None = None
    sis_login_id: str | None = None
    section: str | None = None


class Student(NewStudent):
    id: str = Field(description="The student's id in this course.")
    username: str | None = Field(description="What a student without an email signs in with, once invited.")
    extra_time: float
    removed: bool
    group_id: str | None


class StudentFilter(BaseModel):
    external_id: str | None = Field(None, description="Only the student who has this id of yours.")
    group: str | None = Field(None, description="Only the students of the group that has this id.")
    removed: bool = Field(False, description="List the removed students instead.")


class StudentChange(BaseModel):
    name: Name | None = None
    email: OptionalEmail = Field(None, description="Only for an account that no other course has.")
    extra_time: Annotated[Share, checked_by(fields.extra_time)] | None = Field(
        None,
        strict=True,
        description="A share of each time limit: 0.33 adds a third. It reopens no examination that is over.",
    )


class RosterOptions(BaseModel):
    dry_run: bool = Field(False, description="Say what would happen, and change nothing.")
    encoding: str | None = Field(None, description="Of a text file that is not Unicode, such as `windows-1250`.")
    groups: bool = Field(True, description="Put students in the groups that the file names, making those that are new.")
    leave_out: str | None = Field(
        None, pattern=r"^[0-9]{1,9}(,[0-9]{1,9})*$", description="The numbers of rows not to import, such as `2,7`."
    )


class RosterRow(BaseModel):
    row: int
    name: str
    email: str | None
    group: str | None
    outcome: roster.ImportOutcome
    named_like_staff: bool = Field(description="A new student has the name of one of the course's staff.")


class RosterReport(BaseModel):
    added: int = Field(description="New students, and removed ones who are back.")
    present: int = Field(description="Students who were already in the class.")
    may_hold_staff: bool = Field(description="The file has no roles, so any teacher in it is taken for a student.")
    group_column: str | None = Field(description="The heading of the column that gives the groups.")
    unused_columns: list[str] = Field(description="The headings of the columns that are not imported.")
    rows: list[RosterRow]


class Invitation(Link):
    student_id: str
    name: str
    login: str | None


class Invitations(BaseModel):
    items: list[Invitation]
