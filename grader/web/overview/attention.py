"""Gathers what the course's home and its API call both tell."""

from dataclasses import dataclass

from grader.classroom.courses.models import Member
from grader.classroom.overview import answers_to_review, falling_behind, waiting, work
from grader.lms import undelivered
from grader.web.shell import group_filter
from grader.web.shell.context import db


@dataclass(frozen=True)
class Attention:
    """The last three are for teachers alone, who can act on them, and concern the whole class."""

    work: work.ClassWork
    behind: list[falling_behind.StudentBehind]
    open_reports: int
    failed_markings: int
    capped: list[answers_to_review.AnswerToReview]  # These two hold only what the member may mark.
    unreadable: list[answers_to_review.AnswerToReview]
    outdated_keys: list[waiting.OutdatedKeys]
    stuck_columns: list[undelivered.StuckColumn]
    stuck_webhooks: list[undelivered.StuckWebhook]

    @property
    def calls_for_action(self) -> bool:
        of_students = (self.open_reports, self.failed_markings, self.capped, self.unreadable)
        return any((*of_students, self.outdated_keys, self.stuck_columns, self.stuck_webhooks))


def for_staff(me: Member) -> Attention:
    """Return what needs this member's attention, in the group that the request names."""
    course, group = me.course, group_filter.chosen(me).group
    class_work = work.class_work(db(), course, group)
    return Attention(
        work=class_work,
        behind=falling_behind.students_behind(db(), class_work.book),
        open_reports=waiting.open_reports(db(), course, group),
        failed_markings=waiting.failed_markings(db(), course, group),
        capped=[one for one in answers_to_review.capped(db(), class_work.book) if me.assists(one.student)],
        unreadable=[one for one in answers_to_review.unreadable(db(), class_work.book) if me.assists(one.student)],
        outdated_keys=waiting.outdated_keys(db(), course, class_work.book.assignments) if me.teaches else [],
        stuck_columns=undelivered.stuck_columns(db(), course.id) if me.teaches else [],
        stuck_webhooks=undelivered.stuck_webhooks(db(), course.id) if me.teaches else [],
    )
