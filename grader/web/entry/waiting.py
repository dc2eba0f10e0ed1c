"""The students whom the pages and the API invite."""

from grader.classroom.courses import courses, invitations
from grader.classroom.courses.models import Member
from grader.lms.lti.people import outside_the_lms
from grader.web.shell import group_filter
from grader.web.shell.context import db


def students(me: Member) -> list[Member]:
    """Return those of the request's group, or of the class, who cannot sign in yet and do not come from an LMS."""
    chosen = list(filter(group_filter.chosen(me).admits, courses.students(db(), me.course_id)))
    return invitations.without_password(db(), outside_the_lms(db(), me.course_id, chosen))
