"""A student's progress by topic, from which they ask for a problem to practise on."""

from apiflask import APIBlueprint
from flask import redirect, render_template, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.practice import mastery, serving
from grader.classroom.practice.models import LEVELS
from grader.classroom.practice.overview import overview
from grader.exercises import mistake_name
from grader.storage.rows import new_id
from grader.web.practice import schemas
from grader.web.shell import forms
from grader.web.shell.context import access, db

routes = APIBlueprint("practice", __name__, url_prefix="/courses/<id:course_id>/practice", enable_openapi=False)


@routes.get("")
def progress(course_id: str) -> str:
    me = access().practice(course_id)
    return render_template(
        "practice/progress.html",
        me=me,
        overview=overview(db(), me),
        levels=LEVELS,
        bar_count=mastery.LATEST,
        mistake_name=mistake_name,
        nonce=new_id(),
    )


@routes.post("")
def next_problem(course_id: str) -> ResponseReturnValue:
    me = access().practice(course_id)
    with forms.on_refusal(lambda: progress(course_id)):
        form = forms.read(schemas.PracticeForm)
        variant = serving.next_problem(db(), me, form.topic, form.level, form.nonce)
    return redirect(url_for("pages.answering.variant", variant_id=variant.id), 303)
