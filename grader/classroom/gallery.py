"""What a teacher chooses problems from. Nothing here is stored."""

from functools import lru_cache
from typing import NamedTuple

from sqlalchemy.orm import Session

from grader.classroom.errors import NotFound
from grader.classroom.tables import Course
from grader.classroom.templates import available, own_templates
from grader.exercises import TOPICS, Signs, Template, Variant, draw, library, load_template
from grader.messages import GraderError, Message

MAX_SEED = 999_999_999


class Entry(NamedTuple):
    template: Template
    own: bool


def entries(session: Session, course: Course) -> list[Entry]:
    """By topic; within one, the course's own come first, then the easiest."""
    own = own_templates(session, course)
    found = [Entry(template, template.id in own) for template in {**library(), **own}.values()]
    return sorted(found, key=lambda entry: (TOPICS.index(entry.template.topic), not entry.own, entry.template.level))


def find(session: Session, course: Course, template_id: str) -> Template:
    template = available(session, course).get(template_id)
    if template is None:
        raise NotFound
    return template


def sample(template: Template, course: Course, seed: int) -> Variant:
    """A variant under the course's signs, which belongs to nobody."""
    if not 1 <= seed <= MAX_SEED:
        raise GraderError(Message("gallery.bad_seed", limit=MAX_SEED))
    return _sample(template.source, seed, Signs.from_json(course.signs))


def picture(template: Template, lang: str) -> str:
    """The first figure of the first variant, as an SVG file."""
    return _pictures(template.source)[lang]


@lru_cache(maxsize=32)  # Trying a variant asks for it again at every key pressed.
def _sample(source: str, seed: int, signs: Signs) -> Variant:
    return draw(load_template(source), seed, signs)


@lru_cache(maxsize=512)
def _pictures(source: str) -> dict[str, str]:
    figures = draw(load_template(source), 1).figures
    return {lang: "".join(svg.partition("</svg>")[:2]) for lang, svg in figures.items()}
