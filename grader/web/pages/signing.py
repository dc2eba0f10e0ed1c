"""Signing in and out, choosing a password, and the language switch."""

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom import accounts
from grader.messages import GraderError
from grader.web import sessions
from grader.web.context import LANGUAGE_COOKIE, caller, db, next_page

routes = APIBlueprint("signing", __name__, enable_openapi=False)
_YEAR = 365 * 24 * 3600


@routes.get("/sign-in")
def sign_in_form() -> ResponseReturnValue:
    return redirect(next_page()) if caller() else render_template("sign_in.html", error=None)


@routes.post("/sign-in")
def sign_in() -> ResponseReturnValue:
    try:
        sessions.begin(accounts.sign_in(db(), request.form["email"], request.form["password"]))
    except GraderError as error:
        return render_template("sign_in.html", error=error.message), 422
    return redirect(next_page(), 303)


@routes.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    sessions.end()
    return redirect(url_for(".sign_in_form"), 303)


@routes.route("/welcome/<secret>", methods=["GET", "POST"])
def welcome(secret: str) -> ResponseReturnValue:
    page = {"user": accounts.link_holder(db(), secret), "shortest": accounts.SHORTEST_PASSWORD}
    if request.method != "POST":
        return render_template("welcome.html", error=None, **page)
    try:
        sessions.begin(accounts.choose_password(db(), secret, request.form["password"]))
    except GraderError as error:
        return render_template("welcome.html", error=error.message, **page), 422
    return redirect(url_for("pages.courses.home"), 303)


@routes.get("/language/<any(en, fr):lang>")
def switch_language(lang: str) -> ResponseReturnValue:
    response = redirect(next_page())
    response.set_cookie(LANGUAGE_COOKIE, lang, max_age=_YEAR, httponly=True, samesite="Lax")
    return response
