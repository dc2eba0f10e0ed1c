"""The forms behind a personal invitation and a class's join link."""

from pydantic import BaseModel

from grader.web.shell.form_types import Name, NewPassword, OptionalEmail


class CodeForm(BaseModel):
    code: str


class InvitationForm(BaseModel):
    password: str  # The use case knows whether this is a new password or the account's own.


class SignUpForm(BaseModel):
    name: Name
    email: OptionalEmail = None
    password: NewPassword
