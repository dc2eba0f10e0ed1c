"""Brings templates into a course, from files or from another course, under ids that are free there."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from itertools import count

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.authoring import authoring
from grader.classroom.authoring.models import CourseTemplate, TemplateVersion
from grader.classroom.courses.models import Course
from grader.exercises import library, load_template
from grader.exercises.editing.core.draft import Draft
from grader.messages import GraderError, Message
from grader.storage.database import lock, writing

MAX_FILES = 20
_LONGEST_STEM = 58  # An id has up to 64 characters, with its number.
# Parsing every draft of a course would take seconds. An id that this misses is freed when its draft is published.
_ID_LINE = re.compile(r"""^id *: *["']?([\w.-]+)""", re.MULTILINE)


def read_file(content: bytes) -> str:
    """Return the text of an uploaded template. It may have faults, as any draft may."""
    text = authoring.storable(content)
    if not text.strip():
        raise GraderError(Message("structures.empty"))
    return text


def add_all(session: Session, course: Course, texts: Sequence[str]) -> list[CourseTemplate]:
    """Add each text to the course as a draft. If one is refused, none is added."""
    taken = _ids_in(session, course)
    freed = []
    for text in texts:
        freed.append(_with_free_id(text, taken))
        taken.update(_ID_LINE.findall(freed[-1]))
    with writing(session):
        return [authoring.from_text(session, course, text) for text in freed]


def copy_to(session: Session, own: CourseTemplate, course: Course) -> CourseTemplate:
    """Copy the draft to a course. The version in use comes too, unless its id is taken there."""
    with writing(session):
        lock(session, course)
        version = own.in_use if own.name not in _ids_in(session, course) else None
        [copy] = add_all(session, course, [own.draft])
        if version is not None:
            copy.name = own.name
            verification = {"status": version.status, "checked": version.checked, "report": version.report}
            copy.versions.append(TemplateVersion(number=1, source=version.source, **verification))
    return copy


def free_id_for_publishing(session: Session, own: CourseTemplate) -> None:
    """Give the draft another id if a published problem has its own. A teacher who draws never sees the id."""
    if own.in_use is None:
        others = select(CourseTemplate.name).filter_by(course_id=own.course_id).where(CourseTemplate.id != own.id)
        taken = {*library(), *filter(None, session.scalars(others))}
        if load_template(own.draft).id in taken:
            authoring.save(session, own, _with_free_id(own.draft, taken | _ids_in(session, own.course)), own.revision)


def file_name(own: CourseTemplate) -> str:
    """Return the name under which the draft is downloaded."""
    written = _ID_LINE.search(own.draft)
    return f"{written[1][:64] if written else own.name or 'template'}.yaml"


def _ids_in(session: Session, course: Course) -> set[str]:
    taken = set(library())
    for name, draft in session.execute(
        select(CourseTemplate.name, CourseTemplate.draft).filter_by(course_id=course.id)
    ):
        taken.update([name] if name else _ID_LINE.findall(draft))
    return taken


def _with_free_id(text: str, taken: Collection[str]) -> str:
    """Return the text with a number after its id if that is taken. A text that cannot be read stays as it is."""
    with suppress(GraderError):
        draft = Draft(text)
        wanted = draft.get("id")
        if isinstance(wanted, str) and wanted in taken:
            numbered = (f"{wanted[:_LONGEST_STEM]}-{number}" for number in count(2))
            return draft.with_entry(("id",), next(name for name in numbered if name not in taken)).text
    return text
