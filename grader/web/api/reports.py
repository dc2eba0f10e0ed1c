"""The problems that students report, and submissions that could not be marked."""

from datetime import datetime
from typing import Literal

from apiflask import APIBlueprint
from pydantic import BaseModel, Field

from grader.classroom import tables
from grader.classroom.access import STAFF
from grader.classroom.marks import failures, reports
from grader.web.api.paging import Page, page
from grader.web.context import access, db

routes = APIBlueprint("reports", __name__)


class NewReport(BaseModel):
    text: str
    question_id: str | None = None


class Resolution(BaseModel):
    reply: str = Field("", description="The student reads it.")


class AboutVariant(BaseModel):
    id: str
    created_at: datetime
    assignment_id: str
    student_id: str
    variant_id: str


class Report(AboutVariant):
    question_id: str | None
    text: str
    reply: str
    resolved_at: datetime | None


class FailedSubmission(AboutVariant):
    superseded: bool = Field(description="The student has submitted again since, so it cannot be retried.")


class Retried(BaseModel):
    id: str
    status: Literal["pending", "graded", "failed"]


@routes.post("/variants/<id:variant_id>/reports")
@routes.input(NewReport, arg_name="body")
@routes.output(Report, 201)
def create_report(variant_id: str, body: NewReport) -> Report:
    """Report a problem with one's own variant"""
    return _report(reports.send(db(), access().own_variant(variant_id), body.text, body.question_id))


@routes.get("/variants/<id:variant_id>/reports")
@routes.output(Page[Report])
def list_variant_reports(variant_id: str) -> Page[Report]:
    """List the reports on a variant, with their replies"""
    return page(reports.of_variant(db(), access().variant(variant_id)[0]), _report)


@routes.get("/courses/<id:course_id>/reports")
@routes.output(Page[Report])
def list_reports(course_id: str) -> Page[Report]:
    """List a course's reports, newest first"""
    access().course(course_id, STAFF)
    return page(reports.of_course(db(), course_id), _report)


@routes.post("/reports/<id:report_id>/resolve")
@routes.input(Resolution, arg_name="body")
@routes.output(Report)
def resolve_report(report_id: str, body: Resolution) -> Report:
    """Close a report, with or without a reply"""
    report = access().report(report_id)
    reports.resolve(db(), report, body.reply)
    return _report(report)


@routes.get("/courses/<id:course_id>/failed-submissions")
@routes.output(Page[FailedSubmission])
def list_failed_submissions(course_id: str) -> Page[FailedSubmission]:
    """List the submissions whose grading failed"""
    access().course(course_id, STAFF)
    found = failures.of_course(db(), course_id)
    return page(found, lambda pair: FailedSubmission(**_about(pair[0]).model_dump(), superseded=pair[1]))


@routes.post("/submissions/<id:submission_id>/retry")
@routes.output(Retried, 202)
def retry_submission(submission_id: str) -> Retried:
    """Grade a failed submission again"""
    submission = access().submission_to_retry(submission_id)
    failures.retry(db(), submission)
    return Retried(id=submission.id, status=submission.status.value)


def _about(row: tables.Report | tables.Submission) -> AboutVariant:
    return AboutVariant(
        id=row.id,
        created_at=row.created_at,
        assignment_id=row.variant.problem.assignment_id,
        student_id=row.variant.member_id,
        variant_id=row.variant_id,
    )


def _report(report: tables.Report) -> Report:
    return Report(
        **_about(report).model_dump(),
        question_id=report.question_id,
        text=report.text,
        reply=report.reply,
        resolved_at=report.resolved_at,
    )
