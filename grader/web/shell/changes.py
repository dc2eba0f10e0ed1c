"""Which requests change a course, and so are refused once it is archived."""

from urllib.parse import urlsplit

from flask import current_app, request
from werkzeug.exceptions import HTTPException

# These are not plain reads, and yet an archived course takes them.
TAKEN_WHEN_ARCHIVED = frozenset(
    {
        # They end the course's life, or bring it back.
        *("pages.year_end.archive", "pages.year_end.bring_back", "pages.year_end.export", "pages.year_end.delete"),
        *("api.year_end.archive_course", "api.year_end.bring_back_course"),
        *("api.year_end.export_course", "api.year_end.delete_course"),
        # The view as a student may have been left open when the course was archived.
        "pages.assignments.leave_student_view",
        # They start next year's course from it.
        *("pages.assignments.copy_course", "api.courses.copy_course", "pages.lti_decisions.fresh_year"),
        # They change another course, and check that one themselves.
        *("pages.sharing.copy", "api.sharing.copy_template"),
        # They let someone in to read it.
        *("pages.account.create_token", "api.accounts.create_token", "api.students.make_sign_in_link"),
        *("pages.lti.new_window", "pages.lti_decisions.open_earlier_year", "pages.assignments.leave_student_view"),
        # They store nothing.
        *("pages.problems.try_problem", "pages.problems.readings", "api.problems.try_problem", "answer_form.previews"),
        *("pages.sharing.moodle_file", "api.sharing.export_for_moodle", "pages.publishing.variants"),
    }
)


def request_changes_course() -> bool:
    return request.method not in ("GET", "HEAD", "OPTIONS") and request.endpoint not in TAKEN_WHEN_ARCHIVED


def form_changes_course(action: str) -> bool:
    """Say whether a form sent to this address changes a course. One that names no row, as signing out, cannot."""
    path = urlsplit(action).path.removeprefix(request.script_root) or request.path
    try:
        endpoint, names = current_app.url_map.bind("").match(path, "POST")
    except HTTPException:
        return False
    return bool(names) and endpoint not in TAKEN_WHEN_ARCHIVED
