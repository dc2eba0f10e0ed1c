"""The demonstration's course, accounts and work."""

from grader.classroom.sample.course import STUDENTS, TEACHER, install

__all__ = ["STUDENTS", "TEACHER", "install"]
