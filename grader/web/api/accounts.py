"""One's own API tokens, and an administrator's work on accounts. A token limited to a course reaches none of it."""

from datetime import datetime

from apiflask import APIBlueprint
from pydantic import BaseModel, Field

from grader.classroom import accounts, administration, credentials
from grader.classroom.access import EVERYONE
from grader.classroom.tables import ID_PATTERN, Credential, SiteRole
from grader.web import links
from grader.web.api.paging import Page, page
from grader.web.api.shapes import Link
from grader.web.context import access, db

routes = APIBlueprint("accounts", __name__)


class NewToken(BaseModel):
    name: str
    course_id: str | None = Field(None, pattern=f"^{ID_PATTERN}$", description="If given, it opens this course only.")


class Token(NewToken):
    id: str
    created_at: datetime


class IssuedToken(Token):
    token: str = Field(description="Shown this once.")


class NewTeacher(BaseModel):
    email: str
    name: str


class Teacher(BaseModel):
    id: str
    email: str | None
    name: str
    role: SiteRole


class Login(BaseModel):
    login: str = Field(description="The account's email or username.")


@routes.get("/tokens")
@routes.output(Page[Token])
def list_tokens() -> Page[Token]:
    """List your API tokens"""
    return page(credentials.tokens(db(), access().account()), _token)


@routes.post("/tokens")
@routes.input(NewToken, arg_name="body")
@routes.output(IssuedToken, 201)
def create_token(body: NewToken) -> IssuedToken:
    """Create an API token"""
    user = access().account()
    if body.course_id:
        access().course(body.course_id, EVERYONE)
    token, secret = credentials.new_token(db(), user, body.name, body.course_id)
    return IssuedToken(token=secret, **_token(token).model_dump())


@routes.delete("/tokens/<id:token_id>")
@routes.output({}, 204)
def revoke_token(token_id: str) -> None:
    """Revoke an API token"""
    credentials.revoke_token(db(), access().token(token_id))


@routes.get("/teachers")
@routes.output(Page[Teacher])
def list_teachers() -> Page[Teacher]:
    """List the site's teachers (administrators only)"""
    access().administrator()
    return page(administration.teachers(db()), lambda user: Teacher.model_validate(user, from_attributes=True))


@routes.post("/teachers")
@routes.input(NewTeacher, arg_name="body")
@routes.output(Link, 201)
def invite_teacher(body: NewTeacher) -> Link:
    """Invite a teacher (administrators only)"""
    access().administrator()
    _, secret = administration.invite_teacher(db(), body.email, body.name)
    return Link(url=links.password(secret))


@routes.post("/password-links")
@routes.input(Login, arg_name="body")
@routes.output(Link, 201)
def make_password_link(body: Login) -> Link:
    """Make a password-reset link for any account (administrators only)"""
    access().administrator()
    return Link(url=links.password(accounts.password_link(db(), accounts.known_user(db(), body.login))))


def _token(token: Credential) -> Token:
    return Token(id=token.id, name=token.name, course_id=token.course_id, created_at=token.created_at)
