"""How large a request to each route may be, and how often an account may make it. Drafts have no rate."""

from flask import Flask, abort, current_app, request

from grader.classroom.accounts.rates import Rate, RateLimiter, TooOften
from grader.classroom.attempts import drafts
from grader.classroom.attempts.answer_revisions import Edits
from grader.classroom.attempts.variant_state import VariantState
from grader.web.shell.context import caller, db

FILE_BYTES = 1024 * 1024
USUAL_BYTES = 256 * 1024
SIGNING_BYTES = 16 * 1024
# A key is an endpoint, or a blueprint for all its routes.
SIZES = {
    "api.students.import_roster": FILE_BYTES,
    "api.templates": FILE_BYTES,
    "pages.roster": FILE_BYTES,
    "pages.roster.preview_reading": FILE_BYTES * 3 // 2,  # The page carries the file in base64.
    "api.paper_marks": FILE_BYTES,
    "pages.paper_marks": 2 * FILE_BYTES,  # A grid may have 20,000 boxes.
    "pages.editor": FILE_BYTES,
    "pages.editor_actions": FILE_BYTES,
    "pages.publishing": FILE_BYTES,
    "pages.sharing.upload": FILE_BYTES,
    "api.sharing.upload_template": FILE_BYTES,
    "pages.signing": SIGNING_BYTES,
    "pages.joining": SIGNING_BYTES,
    "pages.administration.setup": SIGNING_BYTES,
}

SUBMISSIONS = Rate(60, 1, "operations.too_many_submissions")
PREVIEWS = Rate(120, 0.2)  # The page asks for one after each pause of 0.3 s in typing.
NEW_VARIANTS = Rate(60, 1)
RATES = {
    "pages.problems.readings": PREVIEWS,
    "pages.problems.try_problem": PREVIEWS,
    "api.problems.try_problem": PREVIEWS,
    "pages.editor_actions.edit": PREVIEWS,
    "pages.editor.preview": NEW_VARIANTS,
    "pages.publishing.variants": NEW_VARIANTS,
    "api.templates.preview_template": NEW_VARIANTS,
    "pages.sharing.upload": Rate(10, 10),
    "api.sharing.upload_template": NEW_VARIANTS,
    "pages.answering.practise": NEW_VARIANTS,
    "api.variants.practise": NEW_VARIANTS,
    "pages.practice.next_problem": NEW_VARIANTS,
    "api.practice.next_problem": NEW_VARIANTS,
    "pages.hints.take": NEW_VARIANTS,
    "api.hints.take_question_hint": NEW_VARIANTS,
    "pages.account.change_password": Rate(10, 30),
}


def install(app: Flask) -> None:
    app.config.update(MAX_CONTENT_LENGTH=FILE_BYTES, MAX_FORM_MEMORY_SIZE=FILE_BYTES)
    app.extensions["grader.meter"] = RateLimiter()
    app.before_request(_check_size)


def check_rate() -> None:
    """Count the request against its route's rate. This runs once the caller is known."""
    if (rate := RATES.get(request.endpoint or "")) and (user := caller()):
        spend(rate, user.id)


def spend(rate: Rate, user_id: str) -> None:
    """Count one request of the user's, and raise `TooOften` if it exceeds the rate."""
    current_app.extensions["grader.meter"].spend(rate, user_id)


def check_submission(state: VariantState, edits: Edits, sender_id: str) -> None:
    """Limit the rate of one's own submissions, keeping a refused one as a draft. An LMS submits for a whole class."""
    if state.user_id == sender_id:
        try:
            spend(SUBMISSIONS, sender_id)
        except TooOften:
            drafts.save(db(), state, edits)
            raise


def _check_size() -> None:
    limit = SIZES.get(request.endpoint or "") or SIZES.get(request.blueprint or "", USUAL_BYTES)
    request.max_content_length = request.max_form_memory_size = limit
    if (request.content_length or 0) > limit:
        abort(413)
    if request.content_length is None and "Transfer-Encoding" in request.headers:
        # Werkzeug cuts a body of unknown length at the limit without a word, so one more byte is asked for.
        request.max_content_length = limit + 1
        if len(request.get_data()) > limit:
            abort(413)
