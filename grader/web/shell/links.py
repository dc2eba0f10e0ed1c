"""The full addresses that people hand to one another."""

from grader.classroom.courses.models import Course
from grader.web.shell.context import public_url


def password(secret: str) -> str:
    """Return the address at which an account's password is chosen."""
    return public_url("pages.signing.welcome", secret=secret)


def invitation(secret: str) -> str:
    """Return the address of a personal invitation to a course."""
    return public_url("pages.joining.invitation", secret=secret)


def join(course: Course) -> str | None:
    """Return the course's join link, if it is open."""
    return course.join_code and public_url("pages.joining.join", code=course.join_code)
