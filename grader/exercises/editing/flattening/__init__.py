"""Turns one variant of a template into a plain template, which the editor can change entry by entry."""

from grader.exercises.editing.flattening.action import flatten, is_generated
from grader.exercises.editing.flattening.plain_template import flattened

__all__ = ["flatten", "flattened", "is_generated"]
