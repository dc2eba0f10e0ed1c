"""Runs the editor's requests. A draft may take any time to draw, so they go to a subprocess that can be stopped."""

from functools import partial

from grader.classroom.subprocesses import StandingProcess
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.editor import Reply, edit

EDIT_SECONDS = 15
_PROCESS = StandingProcess()


def answer(text: str, request: Request) -> Reply:
    return _PROCESS.run(partial(edit, text, request), EDIT_SECONDS)
