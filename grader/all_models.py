"""Every table, for the code that follows them all: migrations, and the export and erasure of personal data."""

import grader.classroom.accounts.models
import grader.classroom.assignments.models
import grader.classroom.attempts.models
import grader.classroom.authoring.models
import grader.classroom.courses.models
import grader.classroom.grades.models
import grader.classroom.mail.models
import grader.classroom.practice.models
import grader.classroom.printing.models
import grader.classroom.reviewing.models
import grader.lms.lti.models
import grader.lms.webhooks.models
import grader.storage.models  # noqa: F401
from grader.storage.rows import Row

METADATA = Row.metadata
