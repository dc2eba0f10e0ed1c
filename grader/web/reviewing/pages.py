"""Going from one student's work to the next."""

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.assignments import variants
from grader.classroom.grades import manual
from grader.classroom.grades.models import problem_score
from grader.web.reviewing import neighbours
from grader.web.shell.context import access, db

routes = APIBlueprint("reviewing", __name__, enable_openapi=False)


@routes.get("/problems/<id:problem_id>/students/<id:student_id>")
def work(problem_id: str, student_id: str) -> ResponseReturnValue:
    """Lead to the student's variant, or say that they have none. Looking gives them none."""
    problem, me = access().problem(problem_id)
    student, _ = access().student_to_review(me.course_id, student_id)
    if variant := variants.given(db(), problem.assignment, student).get(problem.id):
        group, done = request.args.get("group"), request.args.get("done")
        return redirect(url_for("pages.answering.variant", variant_id=variant.id, group=group, done=done))
    return render_template(
        "reviewing/unopened.html",
        me=me,
        problem=problem,
        student=student,
        paper_score=problem_score(manual.grade_of(db(), problem.assignment, student), problem.id, None),
        neighbours=neighbours.of(student, problem.assignment, me),
    )
