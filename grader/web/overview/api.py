"""A course at a glance."""

from apiflask import APIBlueprint

from grader.classroom.access import STAFF
from grader.classroom.overview.answers_to_review import AnswerToReview
from grader.classroom.overview.work import WorkSummary
from grader.web.overview import attention, schemas
from grader.web.shell.context import access

routes = APIBlueprint("overview", __name__)


@routes.get("/courses/<id:course_id>/overview")
@routes.output(schemas.CourseOverview)
def get_overview(course_id: str) -> schemas.CourseOverview:
    """Read where a course's work stands, and what needs attention"""
    found = attention.for_staff(access().course(course_id, STAFF))
    return schemas.CourseOverview(
        students=len(found.work.students),
        mean=found.work.mean,
        assignments=[_summary(summary) for summary in found.work.summaries],
        falling_behind=[
            schemas.StudentBehind(student_id=student.id, name=student.name, mean=mean, missed=missed)
            for student, mean, missed in found.behind
        ],
        open_reports=found.open_reports,
        failed_submissions=found.failed_markings,
        capped_answers=[_answer(one) for one in found.capped],
        unreadable_answers=[_answer(one) for one in found.unreadable],
        outdated_keys=[
            schemas.OutdatedKeys(assignment_id=assignment.id, problem_ids=[problem.id for problem in problems])
            for assignment, problems in found.outdated_keys
        ],
        stuck_lti_columns=[
            schemas.StuckColumn(link_id=link.id, assignment_id=link.assignment_id, marks=marks)
            for link, marks in found.stuck_columns
        ],
        stuck_webhooks=[
            schemas.StuckWebhook(webhook_id=webhook.id, deliveries=deliveries)
            for webhook, deliveries in found.stuck_webhooks
        ],
    )


def _summary(summary: WorkSummary) -> schemas.AssignmentSummary:
    assignment, policy = summary.assignment, summary.policy
    return schemas.AssignmentSummary(
        assignment_id=assignment.id,
        title=assignment.title,
        mode=policy.mode,
        is_draft=assignment.is_draft,
        phase=summary.phase,
        opens_at=policy.opens_at,
        due_at=policy.due_at,
        closes_at=policy.closes_at,
        groups_differ=summary.groups_differ,
        answered=summary.answered,
        expected=summary.expected,
        mean=summary.mean,
    )


def _answer(answer: AnswerToReview) -> schemas.AnswerToReview:
    return schemas.AnswerToReview(
        student_id=answer.student.id,
        assignment_id=answer.assignment.id,
        variant_id=answer.variant_id,
        question_id=answer.question_id,
    )
