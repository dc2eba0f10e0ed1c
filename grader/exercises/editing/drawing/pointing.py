"""Reads the places and things that the page says were pointed at."""

from __future__ import annotations

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing.layout import Layout
from grader.exercises.editing.drawing.values import number_of, tidied
from grader.notation.dimension import LENGTH


def point_in(draft: Draft, request: Request, x: str = "x", y: str = "y") -> complex:
    """Return the point whose coordinates are the action's values of these names."""
    along_x, along_y = (number_of(draft, tidied(request.values.get(name, "")), LENGTH) for name in (x, y))
    return complex(along_x, along_y)


def subject_in(layout: Layout, request: Request) -> Subject:
    """Return what the action names, or else what is selected."""
    subject = Subject.from_id(request.values.get("subject", "")) or request.selected or Subject("", "")
    layout.check(subject)
    return subject
