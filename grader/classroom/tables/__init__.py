"""Plain SQLAlchemy models, shared by the web processes and the workers."""

from grader.classroom.tables.authoring import CourseTemplate, PrintFile, Printout, TemplateVersion
from grader.classroom.tables.base import ID_PATTERN, Row, new_id, now
from grader.classroom.tables.jobs import Job
from grader.classroom.tables.lti import LtiPlatform
from grader.classroom.tables.marks import ChangeKind, GradeChange, Regrade, RegradeLine, RegradeStatus, Report
from grader.classroom.tables.people import (
    Course,
    CourseRole,
    Credential,
    Member,
    Purpose,
    Scale,
    SetupLink,
    SiteRole,
    User,
)
from grader.classroom.tables.spares import Spare
from grader.classroom.tables.throttles import Throttle
from grader.classroom.tables.webhooks import Delivery, DeliveryStatus, Webhook
from grader.classroom.tables.work import (
    Assignment,
    Counts,
    Grade,
    Mode,
    Problem,
    Shown,
    Sitting,
    Status,
    Submission,
    Variant,
)

__all__ = [
    "ID_PATTERN",
    "Assignment",
    "ChangeKind",
    "Counts",
    "Course",
    "CourseRole",
    "CourseTemplate",
    "Credential",
    "Delivery",
    "DeliveryStatus",
    "Grade",
    "GradeChange",
    "Job",
    "LtiPlatform",
    "Member",
    "Mode",
    "PrintFile",
    "Printout",
    "Problem",
    "Purpose",
    "Regrade",
    "RegradeLine",
    "RegradeStatus",
    "Report",
    "Row",
    "Scale",
    "SetupLink",
    "Shown",
    "SiteRole",
    "Sitting",
    "Spare",
    "Status",
    "Submission",
    "TemplateVersion",
    "Throttle",
    "User",
    "Variant",
    "Webhook",
    "new_id",
    "now",
]
