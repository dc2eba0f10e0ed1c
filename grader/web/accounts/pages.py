"""The page where people change their own name and password, and manage their API tokens."""

from apiflask import APIBlueprint
from flask import redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import EVERYONE
from grader.classroom.accounts import accounts, credentials
from grader.classroom.courses import courses
from grader.classroom.courses.models import Member
from grader.classroom.errors import Forbidden, NotFound
from grader.web.accounts import schemas
from grader.web.shell import forms, sessions
from grader.web.shell.context import access, db

routes = APIBlueprint("account", __name__, url_prefix="/account", enable_openapi=False)


@routes.get("")
def account(secret: str | None = None) -> str:
    user = access().account()
    return render_template(
        "accounts/account.html",
        user=user,
        tokens=credentials.tokens(db(), user),
        titles={me.course_id: me.course.title for me in sorted(access().memberships(), key=_is_archived)},
        shortest=accounts.SHORTEST_PASSWORD,
        secret=secret,
    )


@routes.post("/name")
def rename() -> ResponseReturnValue:
    user = access().account()
    with forms.on_refusal(account):
        courses.rename(db(), user, forms.read(schemas.NameForm).name)
    return _done("saved")


@routes.post("/password")
def change_password() -> ResponseReturnValue:
    user = access().account()
    with forms.on_refusal(account):
        form = forms.read(schemas.PasswordChangeForm)
        sessions.begin(accounts.change_password(db(), user, form.current, form.password))
    return _done("password")


@routes.post("/tokens")
def create_token() -> ResponseReturnValue:
    user = access().account()
    with forms.on_refusal(account, unless=(NotFound, Forbidden)):
        form = forms.read(schemas.NewToken, names={"name": "token_name"})
        if form.course_id:
            access().course(form.course_id, EVERYONE)
        _, secret = credentials.new_token(db(), user, form.name, form.course_id)
    return account(secret)


@routes.post("/tokens/<id:token_id>/revoke")
def revoke_token(token_id: str) -> ResponseReturnValue:
    credentials.revoke_token(db(), access().token(token_id))
    return _done("token")


def _done(what: str) -> ResponseReturnValue:
    return redirect(url_for(".account", done=what), 303)


def _is_archived(me: Member) -> bool:
    return me.course.archived_at is not None
