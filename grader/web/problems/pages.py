"""The gallery of problems, each one's variants, and trying one. It shows keys, so it is for staff alone."""

from typing import Any

from apiflask import APIBlueprint
from flask import Response, render_template, request

from grader.classroom.access import STAFF
from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Assignment
from grader.classroom.assignments.policy import overall_policy
from grader.classroom.authoring import authoring
from grader.classroom.authoring.gallery import (
    MAX_SEED,
    GalleryEntry,
    entries,
    find,
    mark_trial,
    picture,
    read_seed,
    sample_variant,
)
from grader.classroom.courses.models import Course
from grader.exercises import preview, solution_html, usual_work
from grader.storage.rows import now
from grader.web.answering.answer_fields import typed_answers
from grader.web.shell.context import access, db, language

routes = APIBlueprint("problems", __name__, enable_openapi=False)
_PICTURE_SECONDS = 30 * 24 * 3600
_PROBLEM = "/courses/<id:course_id>/problems/<name>"


@routes.app_template_global()
def gallery_topics(course: Course) -> dict[str, list[GalleryEntry]]:
    """Return the problems that the course may set, by topic."""
    topics: dict[str, list[GalleryEntry]] = {}
    for entry in entries(db(), course):
        topics.setdefault(entry.template.topic, []).append(entry)
    return topics


@routes.app_template_global()
def unfinished_assignments(course: Course) -> list[Assignment]:
    """Return the assignments that a problem's page offers to add it to, newest first."""
    found = assignments.of_course(db(), course.id)
    return [one for one in reversed(found) if overall_policy(one).phase(now()) != "closed"]


@routes.get("/courses/<id:course_id>/problems")
def gallery(course_id: str) -> str:
    me = access().course(course_id, STAFF)
    written = authoring.written_in(db(), me.course) if me.teaches else []
    return render_template(
        "problems/gallery.html", me=me, written=[(one, authoring.title_of(one, language())) for one in written]
    )


@routes.get(f"{_PROBLEM}/picture.svg")
def problem_picture(course_id: str, name: str) -> Response:
    template = find(db(), access().course(course_id, STAFF).course, name)
    response = Response(picture(template, language()), mimetype="image/svg+xml")
    if request.args.get("version") == template.version:
        response.headers["Cache-Control"] = f"private, max-age={_PICTURE_SECONDS}, immutable"
    return response


@routes.get(_PROBLEM)
def problem(course_id: str, name: str) -> str:
    page = _sample_page(course_id, name)
    solution, minutes = solution_html(page["exercise"], language()), usual_work(page["template"]).minutes
    return render_template("problems/sample.html", solution=solution, minutes=minutes, **page)


@routes.get(f"{_PROBLEM}/outline")
def outline(course_id: str, name: str) -> dict[str, object]:
    """Return one problem's length and preview. Each costs a draw, so the picker asks only for those that it needs."""
    page = _sample_page(course_id, name)
    minutes = usual_work(page["template"]).minutes
    return {"minutes": minutes, "html": render_template("problems/_outline.html", minutes=minutes, **page)}


@routes.route(f"{_PROBLEM}/trial", methods=["GET", "POST"])
def try_problem(course_id: str, name: str) -> str:
    page = _sample_page(course_id, name)
    answers = _filled_answers()
    marks = mark_trial(page["exercise"], answers, language()) if answers else None
    return render_template("problems/trial.html", answers=answers, marks=marks, **page)


@routes.post(f"{_PROBLEM}/readings")
def readings(course_id: str, name: str) -> dict[str, str]:
    """Return the HTML that shows how each answer is read, by question."""
    exercise = _sample_page(course_id, name)["exercise"]
    answers = _filled_answers()
    typed = {question.id: answers[question.id] for question in exercise.questions if question.id in answers}
    return {
        id: render_template(
            "answering/_preview.html", typed=text, preview=preview(exercise, id, text, language(), typed)
        )
        for id, text in typed.items()
    }


def _sample_page(course_id: str, name: str) -> dict[str, Any]:
    me = access().course(course_id, STAFF)
    template = find(db(), me.course, name)
    seed = read_seed(request.args.get("seed") or "1")
    return {"me": me, "template": template, "exercise": sample_variant(template, me.course, seed), "max_seed": MAX_SEED}


def _filled_answers() -> dict[str, str]:
    return {question_id: text for question_id, text in typed_answers().items() if text.strip()}
