"""Submitting answers and reading their marks."""

from apiflask import APIBlueprint
from flask import request, url_for

from grader.classroom import submissions
from grader.classroom.tables import Submission
from grader.exercises import Mark
from grader.web.api import shapes
from grader.web.context import access, db, language

routes = APIBlueprint("submissions", __name__)


@routes.post("/variants/<id:variant_id>/submissions")
@routes.input(shapes.NewSubmission, arg_name="body")
@routes.output(shapes.Submission, 202)
def submit(variant_id: str, body: shapes.NewSubmission) -> tuple[shapes.Submission, dict[str, str]]:
    """Submit answers

    They are graded in the background. Sent again with the same `Idempotency-Key` header, they give the same submission.
    """
    variant = access().variant_to_answer(variant_id)
    lang = body.lang or language(variant.member.course.language)
    key = request.headers.get("Idempotency-Key")
    submission = submissions.submit(db(), variant, body.answers, lang, access().user, key)
    return _submission(submission), {"Location": url_for(".get_submission", submission_id=submission.id)}


@routes.get("/submissions/<id:submission_id>")
@routes.output(shapes.Submission)
def get_submission(submission_id: str) -> shapes.Submission:
    return _submission(access().submission(submission_id))


def _submission(submission: Submission) -> shapes.Submission:
    lang = language(submission.language)
    return shapes.Submission(
        id=submission.id,
        status=submission.status.value,
        received_at=submission.created_at,
        lang=submission.language,
        answers=submission.answers,
        score=submission.score,
        questions=[_mark(Mark.from_json(stored), lang) for stored in submission.marks],
    )


def _mark(mark: Mark, lang: str) -> shapes.Mark:
    message = mark.message.text(lang)
    return shapes.Mark(
        id=mark.id, verdict=mark.verdict, reason=mark.reason, score=mark.score, message=message, read_as=mark.read_as
    )
