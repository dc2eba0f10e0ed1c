"""Signing in and out, choosing a password, and the language switch."""

from collections.abc import Callable
from functools import partial

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.accounts import accounts, administration, rates
from grader.classroom.accounts.models import User
from grader.classroom.mail import resets
from grader.web.shell import asking_by_email, forms, sessions
from grader.web.shell.context import LANGUAGE_COOKIE, caller, db, is_https, next_page
from grader.web.signing import schemas

routes = APIBlueprint("signing", __name__, enable_openapi=False)
_YEAR = 365 * 24 * 3600
_BROWSER_COOKIE = "grader_browser"


@routes.get("/sign-in")
def sign_in_form() -> ResponseReturnValue:
    if caller():
        return redirect(next_page())
    return _sign_in_page()


@routes.post("/sign-in")
def sign_in() -> ResponseReturnValue:
    with forms.on_refusal(_sign_in_page):
        form = forms.read(schemas.SignInForm)
        secret, browser = rates.sign_in(db(), form.email, form.password, request.cookies.get(_BROWSER_COOKIE, ""))
    sessions.begin(secret)
    response = redirect(next_page(), 303)
    response.set_cookie(_BROWSER_COOKIE, browser, _YEAR, httponly=True, samesite="Lax", secure=is_https())
    return response


@routes.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    sessions.end()
    return redirect(url_for(".sign_in_form"), 303)


@routes.route("/welcome/<secret>", methods=["GET", "POST"])
def welcome(secret: str) -> ResponseReturnValue:
    return _new_password(accounts.link_holder(db(), secret), partial(accounts.choose_password, db(), secret))


@routes.route("/forgot", methods=["GET", "POST"])
def forgot() -> ResponseReturnValue:
    return asking_by_email.reply()


@routes.route("/reset/<secret>", methods=["GET", "POST"])
def reset(secret: str) -> ResponseReturnValue:
    return _new_password(resets.link_holder(db(), secret), partial(resets.choose_password, db(), secret))


@routes.get("/language/<any(en, fr):lang>")
def switch_language(lang: str) -> ResponseReturnValue:
    response = redirect(next_page())
    response.set_cookie(LANGUAGE_COOKIE, lang, max_age=_YEAR, httponly=True, samesite="Lax", secure=is_https())
    return response


def _sign_in_page() -> str:
    return render_template("signing/sign_in.html", is_new=not administration.has_accounts(db()))


def _new_password(user: User, choose: Callable[[str], str]) -> ResponseReturnValue:
    """Show or take the form behind a one-time link. `choose` sets the password, and returns a session's secret."""
    page = partial(render_template, "signing/welcome.html", user=user, shortest=accounts.SHORTEST_PASSWORD)
    if request.method != "POST":
        return page()
    with forms.on_refusal(page):
        sessions.begin(choose(forms.read(schemas.NewPasswordForm).password))
    return redirect(url_for("pages.courses.home"), 303)
