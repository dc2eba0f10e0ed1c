"""Asks a teacher before a form lets students who have seen the solutions answer again."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext

from flask import abort, make_response, render_template, request, url_for

from grader.classroom.assignments import assignments
from grader.classroom.assignments.models import Assignment
from grader.classroom.attempts.reopening import SolutionsSeen, unless_solutions_seen
from grader.web.shell.context import db


def asking_first(assignment: Assignment, back: str) -> AbstractContextManager[None]:
    """Guard a change to one assignment. Cancelling leads to its page whose endpoint is `back`."""
    return _asking([assignment], url_for(back, assignment_id=assignment.id, group=request.args.get("group")))


def asking_before_moves(course_id: str) -> AbstractContextManager[None]:
    """Guard a change of students' groups, which changes their dates wherever groups have their own."""
    dated = [one for one in assignments.of_course(db(), course_id) if one.group_dates]
    return _asking(dated, url_for("pages.courses.students", course_id=course_id))


@contextmanager
def _asking(concerned: Sequence[Assignment], back: str) -> Iterator[None]:
    """End the request with the question, on a page that sends the same form again with the teacher's consent."""
    try:
        with nullcontext() if "despite_solutions" in request.form else unless_solutions_seen(db(), concerned):
            yield
    except SolutionsSeen as seen:
        abort(make_response(render_template("shell/reopening.html", reopened=seen.reopened, back=back), 409))
