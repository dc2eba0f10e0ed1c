"""Brings templates into a course, from files or from another course, under ids that are free there."""

from collections.abc import Collection, Sequence
from contextlib import suppress

from sqlalchemy import select
from sqlalchemy.orm import Session

from grader.classroom.authoring import authoring
from grader.classroom.authoring.models import CourseTemplate, TemplateVersion
from grader.classroom.courses import archiving
from grader.classroom.courses.models import Course
from grader.exercises import library, load_template
from grader.exercises.editing.core.draft import Draft
from grader.messages import GraderError, Message
from grader.notation.encoding.decoding import decode
from grader.storage.database import lock, writing
from grader.structures.document import check_size

MAX_FILES = 20


def read_file(content: bytes, encoding: str | None = None) -> str:
    """Return the text of an uploaded template. It may have faults, as any draft may."""
    check_size(content)
    text = authoring.storable(decode(content, encoding))
    if not text.strip():
        raise GraderError(Message("structures.empty"))
    return text


def add_all(session: Session, course: Course, texts: Sequence[str]) -> list[CourseTemplate]:
    """Add each text to the course as a draft. If one is refused, none is added."""
    taken = authoring.taken_ids(session, course)
    freed = []
    for text in texts:
        freed.append(_with_free_id(text, taken))
        taken.add(authoring.written_id(freed[-1]) or "")
    with writing(session):
        return [authoring.from_text(session, course, text) for text in freed]


def copy_to(session: Session, own: CourseTemplate, course: Course) -> CourseTemplate:
    """Copy the draft to a course. The version in use comes too, unless its id is taken there."""
    archiving.check_not_archived(course)  # The request is let through for the sake of an archived source.
    with writing(session):
        lock(session, course)
        version = own.in_use if own.name not in authoring.taken_ids(session, course) else None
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
            freed = _with_free_id(own.draft, authoring.taken_ids(session, own.course))
            authoring.save(session, own, freed, own.revision)


def file_name(own: CourseTemplate) -> str:
    """Return the name under which the draft is downloaded."""
    name = authoring.written_id(own.draft) or own.name or "template"
    return f"{name[:64]}.yaml"


def _with_free_id(text: str, taken: Collection[str]) -> str:
    """Return the text with a number after its id if that is taken. A text that cannot be read stays as it is."""
    with suppress(GraderError):
        draft = Draft(text)
        wanted = draft.get("id")
        if isinstance(wanted, str) and wanted in taken:
            return draft.with_entry(("id",), authoring.free_id(wanted, taken)).text
    return text
