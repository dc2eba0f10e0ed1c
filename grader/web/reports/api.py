"""The problems that students report, and submissions that could not be marked."""

from apiflask import APIBlueprint

from grader.classroom.access import STAFF
from grader.classroom.assignments.models import StudentVariant
from grader.classroom.reviewing import failures, reports
from grader.classroom.reviewing.models import ProblemReport
from grader.web.reports import schemas
from grader.web.shell import group_filter
from grader.web.shell.context import access, db
from grader.web.shell.paging import Page, by_age, page
from grader.web.submissions.api import submission_shape
from grader.web.submissions.schemas import Submission

routes = APIBlueprint("reports", __name__)


@routes.post("/variants/<id:variant_id>/reports")
@routes.input(schemas.NewReport, arg_name="body")
@routes.output(schemas.Report, 201)
def create_report(variant_id: str, body: schemas.NewReport) -> schemas.Report:
    """Report a problem with one's own variant"""
    return _report(reports.send(db(), access().own_variant(variant_id), body.text, body.question_id))


@routes.get("/variants/<id:variant_id>/reports")
@routes.output(Page[schemas.Report])
def list_variant_reports(variant_id: str) -> Page[schemas.Report]:
    """List the reports on a variant, with their replies"""
    return page(reports.of_variant(db(), access().variant(variant_id)[0]), _report, newest_first=True)


@routes.get("/courses/<id:course_id>/reports")
@routes.output(Page[schemas.Report])
def list_reports(course_id: str) -> Page[schemas.Report]:
    """List a course's reports, newest first"""
    choice = group_filter.chosen(access().course(course_id, STAFF))
    found = [one for one in reports.of_course(db(), course_id) if choice.admits(one.variant.member)]
    return page(found, _report, newest_first=True)


@routes.post("/reports/<id:report_id>/resolve")
@routes.input(schemas.Resolution, arg_name="body")
@routes.output(schemas.Report)
def resolve_report(report_id: str, body: schemas.Resolution) -> schemas.Report:
    """Close a report, with or without a reply"""
    report = access().report(report_id)
    reports.resolve(db(), report, body.reply)
    return _report(report)


@routes.get("/courses/<id:course_id>/failed-submissions")
@routes.output(Page[schemas.FailedSubmission])
def list_failed_submissions(course_id: str) -> Page[schemas.FailedSubmission]:
    """List the submissions whose grading failed, newest first"""
    choice = group_filter.chosen(access().course(course_id, STAFF))
    found = [one for one in failures.of_course(db(), course_id) if choice.admits(one.submission.variant.member)]
    return page(found, _failure, lambda failure: by_age(failure.submission), newest_first=True)


@routes.post("/submissions/<id:submission_id>/retry")
@routes.output(Submission, 202)
def retry_submission(submission_id: str) -> Submission:
    """Grade a failed submission again"""
    submission = access().submission_to_retry(submission_id)
    failures.retry(db(), submission)
    return submission_shape(submission)


def _report(report: ProblemReport) -> schemas.Report:
    return schemas.Report(
        id=report.id,
        **_variant_ids(report.variant),
        question_id=report.question_id,
        text=report.text,
        reply=report.reply,
        created_at=report.created_at,
        resolved_at=report.resolved_at,
    )


def _failure(failure: failures.Failure) -> schemas.FailedSubmission:
    sent = failure.submission
    return schemas.FailedSubmission(
        id=sent.id, **_variant_ids(sent.variant), received_at=sent.created_at, superseded=failure.superseded
    )


def _variant_ids(variant: StudentVariant) -> dict[str, str]:
    return {"assignment_id": variant.problem.assignment_id, "student_id": variant.member_id, "variant_id": variant.id}
