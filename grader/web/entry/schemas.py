"""What the API gives for slips and emailed invitations."""

from datetime import datetime

from pydantic import BaseModel, Field

from grader.classroom.mail.models import EmailStatus


class Slip(BaseModel):
    student_id: str
    name: str
    login: str | None
    url: str = Field(description="The personal link, which the QR code holds.")
    code: str = Field(description="What the student types at `/code`. Using it spends the link too.")
    expires_at: datetime


class Slips(BaseModel):
    items: list[Slip]


class InvitationEmail(BaseModel):
    student_id: str
    address: str
    status: EmailStatus = Field(description="`sent` means that the mail server took it.")
    attempts: int
    tried_at: datetime | None
    fault: str | None = Field(description="Why the last try failed.")


class QueuedEmails(BaseModel):
    queued: int
