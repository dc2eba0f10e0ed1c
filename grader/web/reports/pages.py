"""What needs the staff's eye: the problems that students report, and submissions that could not be marked."""

from apiflask import APIBlueprint
from flask import redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.classroom.access import STAFF
from grader.classroom.reviewing import failures, reports
from grader.web.reports import schemas
from grader.web.shell import forms, group_filter
from grader.web.shell.context import access, db

routes = APIBlueprint("reports", __name__, enable_openapi=False)


@routes.get("/variants/<id:variant_id>/report")
def form(variant_id: str) -> str:
    variant = access().own_variant(variant_id)
    return render_template("reports/report.html", variant=variant, sent=reports.of_variant(db(), variant))


@routes.post("/variants/<id:variant_id>/report")
def send(variant_id: str) -> ResponseReturnValue:
    variant = access().own_variant(variant_id)
    with forms.on_refusal(lambda: form(variant_id)):
        report = forms.read(schemas.NewReport, names={"question_id": "question"})
        reports.send(db(), variant, report.text, report.question_id)
    return redirect(request.path, 303)


@routes.get("/courses/<id:course_id>/reports")
def inbox(course_id: str) -> str:
    me = access().course(course_id, STAFF)
    choice = group_filter.chosen(me)
    return render_template(
        "reports/inbox.html",
        me=me,
        reports=[one for one in reports.of_course(db(), course_id) if choice.admits(one.variant.member)],
        failures=[one for one in failures.of_course(db(), course_id) if choice.admits(one.submission.variant.member)],
    )


@routes.post("/reports/<id:report_id>/resolve")
def resolve(report_id: str) -> ResponseReturnValue:
    report = access().report(report_id)
    course_id = report.variant.member.course_id
    with forms.on_refusal(lambda: inbox(course_id)):
        resolution = forms.read(schemas.Resolution, names={"reply": f"reply-{report_id}"})
        reports.resolve(db(), report, resolution.reply)
    return redirect(
        url_for(".inbox", course_id=course_id, group=request.args.get("group"), done="report_resolved"), 303
    )


@routes.post("/submissions/<id:submission_id>/retry")
def retry(submission_id: str) -> ResponseReturnValue:
    submission = access().submission_to_retry(submission_id)
    failures.retry(db(), submission)
    return redirect(url_for("pages.answering.variant", variant_id=submission.variant_id), 303)
