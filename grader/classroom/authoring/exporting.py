"""Exports a course's problems for Moodle. Many variants take a while, so it is done under an author's limits."""

from functools import partial

from grader.classroom.authoring.process_pool import POOL
from grader.classroom.authoring.template_checks import PREVIEW_SECONDS
from grader.classroom.courses.models import Course
from grader.classroom.errors import InvalidField
from grader.classroom.subprocesses import TooSlow
from grader.exercises import Signs, Template
from grader.exercises.moodle.export import Coverage, MoodleExport, coverage, export
from grader.messages import Message

EXPORT_SECONDS = 50  # A proxy commonly gives up after a minute.


def for_moodle(template: Template, course: Course, count: int, lang: str, seed: int, user_id: str) -> MoodleExport:
    """Return `count` variants from `seed` on, under the course's signs."""
    work = partial(export, template.source, count, lang, seed, Signs.from_json(course.signs))
    try:
        return POOL.run(user_id, work, EXPORT_SECONDS)
    except TooSlow:
        raise InvalidField("count", Message("sharing.too_slow", seconds=EXPORT_SECONDS)) from None


def moodle_coverage(template: Template, course: Course, user_id: str) -> Coverage:
    return POOL.run(user_id, partial(coverage, template.source, Signs.from_json(course.signs)), PREVIEW_SECONDS)
