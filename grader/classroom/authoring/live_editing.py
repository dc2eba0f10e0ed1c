"""Runs the editor's requests. A draft may take any time to draw, so they go to a subprocess that can be stopped."""

from functools import partial

from grader.classroom.authoring.process_pool import POOL
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.editor import Reply, edit

EDIT_SECONDS = 15


def answer(text: str, request: Request, author_id: str) -> Reply:
    return POOL.run(author_id, partial(edit, text, request), EDIT_SECONDS)
