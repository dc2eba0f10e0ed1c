"""Writing a course's own templates. A draft may hold anything; only a verified version can be set."""

import re
from collections.abc import Callable, Container, Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session, selectinload

from grader.classroom.authoring.gallery import sample_variant
from grader.classroom.authoring.models import CourseTemplate
from grader.classroom.courses.models import Course
from grader.classroom.errors import Conflict, EditedElsewhere
from grader.exercises import Template, library, load_template
from grader.exercises.editing.flattening import flattened
from grader.exercises.templates.params import SampledParams
from grader.exercises.variants.spec import VariantSpec
from grader.messages import GraderError, Message
from grader.storage.database import lock, writing
from grader.structures.document import text_of

MAX_TEMPLATES = 300

# A draft may not be readable as YAML, so its id is only looked for.
_WRITTEN_ID = re.compile(r"""^[{ ]*["']?id["']? *: *["']?([\w.-]+)""", re.IGNORECASE | re.MULTILINE)

_BLANK = """\
id: {id}
topic: {topic}
level: 1
title:
  en: Untitled exercise
  fr: Exercice sans titre
structure: {{}}
statement: ""
questions: []
"""
_EXAMPLE = """\
id: {id}
topic: statics
level: 1
title:
  en: A cantilever
  fr: Une console
params:
  L: {{from: 2 m, to: 4 m, step: 0.25 m}}
  P: {{from: 5 kN, to: 20 kN, step: 1 kN}}
structure:
  nodes: {{A: [0, 0], B: [L, 0]}}
  members: {{AB: [A, B]}}
  supports: {{A: fixed}}
  loads:
    - {{node: B, Fy: -P}}
statement:
  en: The cantilever is {{L}} long. Find its reactions.
  fr: La console mesure {{L}}. Calculer ses réactions.
questions:
  - {{id: RA, ask: Ry(A)}}
  - {{id: MA, ask: Rm(A)}}
"""


def written_in(session: Session, course: Course) -> Sequence[CourseTemplate]:
    """Return the course's own templates, oldest first."""
    query = select(CourseTemplate).filter_by(course_id=course.id).options(selectinload(CourseTemplate.versions))
    return session.scalars(query.order_by(CourseTemplate.created_at)).all()


def title_of(own: CourseTemplate, lang: str) -> str:
    """Return the title in the draft, or the template's name if the draft cannot be read."""
    try:
        return load_template(own.draft).title(lang)
    except GraderError:
        return own.name or Message("gallery.untitled").text(lang)


def from_text(session: Session, course: Course, text: str | bytes) -> CourseTemplate:
    """Add a template to the course, with this text as its draft."""
    draft = storable(text)
    return _add(session, course, lambda: draft)


def from_blank(session: Session, course: Course, topic: str = "statics") -> CourseTemplate:
    """Add a template in which nothing is drawn yet."""
    return _add(session, course, lambda: _BLANK.format(id=_free_name(session, course, "exercise"), topic=topic))


def from_example(session: Session, course: Course) -> CourseTemplate:
    """Add a template whose draft is a small example."""
    return _add(session, course, lambda: _EXAMPLE.format(id=_free_name(session, course, "my-problem")))


def from_copy(session: Session, course: Course, original: Template) -> CourseTemplate:
    """Add a template whose draft is a copy of another, under an id that is free."""
    return _add(session, course, lambda: storable(_renamed(original, _free_name(session, course, original.id))))


def from_unsaved_text(session: Session, course: Course, text: str) -> CourseTemplate:
    """Add a template for a text that could not be saved over another's changes, under an id that is free."""
    try:
        original = load_template(storable(text))
    except GraderError:
        return from_text(session, course, text)
    return from_copy(session, course, original)


def from_variant(session: Session, course: Course, original: Template, seed: int) -> CourseTemplate:
    """Add a template whose draft is one variant of another, written out so that each entry can be edited."""
    spec = VariantSpec.from_json(sample_variant(original, course, seed).spec)
    return from_copy(session, course, load_template(flattened(original, SampledParams(spec.params, spec.scope()))))


def _add(session: Session, course: Course, draft: Callable[[], str]) -> CourseTemplate:
    """Add a template. Its draft is written while the course is locked, so that no two get the same id."""
    with writing(session):
        lock(session, course)
        if len(_names(session, course)) >= MAX_TEMPLATES:
            raise Conflict(Message("gallery.too_many", limit=MAX_TEMPLATES))
        own = CourseTemplate(draft=draft(), course=course)
        session.add(own)
    return own


def _renamed(original: Template, name: str) -> str:
    lines = original.text.split("\n")
    id_line = (original.fields["id"].line or 1) - 1
    lines[id_line] = re.sub(rf"(?i)(\bid\W+){re.escape(original.id)}", rf"\g<1>{name}", lines[id_line], count=1)
    return "\n".join(lines)


def save(session: Session, own: CourseTemplate, text: str, revision: int | None) -> None:
    """Store the draft, unless it has changed since `revision`. Another tab's or teacher's work is never overwritten."""
    text = storable(text)
    with writing(session):
        lock(session, own)
        session.refresh(own)
        if text == own.draft:
            return
        if revision not in (None, own.revision):
            raise EditedElsewhere(Message("gallery.edited_elsewhere"))
        own.draft = text
        own.revision += 1


def remove(session: Session, own: CourseTemplate) -> None:
    """Delete a template. Assignments hold their own copy, so they lose nothing."""
    with writing(session):
        session.delete(own)


def storable(typed: str | bytes) -> str:
    """Return a draft as text with plain line ends. Refuse what a database cannot store."""
    text = text_of(typed).rstrip("\x1a\x00")
    if re.search("[\x00\ud800-\udfff]", text):
        raise GraderError(Message("structures.not_text"))
    return re.sub(r"\r\n?", "\n", text)


def _names(session: Session, course: Course) -> Sequence[str | None]:
    return session.scalars(select(CourseTemplate.name).filter_by(course_id=course.id)).all()


def written_id(draft: str) -> str | None:
    found = _WRITTEN_ID.search(draft)
    return found[1] if found else None


def taken_ids(session: Session, course: Course) -> set[str]:
    """Return the ids that templates have, and those that the course's drafts will take when they are published."""
    drafts = session.scalars(select(CourseTemplate.draft).filter_by(course_id=course.id)).all()
    return set(filter(None, [*library(), *_names(session, course), *map(written_id, drafts)]))


def _free_name(session: Session, course: Course, wanted: str) -> str:
    return free_id(wanted, taken_ids(session, course))


def free_id(wanted: str, taken: Container[str]) -> str:
    name = wanted
    number = 1
    while name in taken:
        number += 1
        name = f"{wanted[:58]}-{number}"
    return name
