"""The Book's numbers step: it draws the exercise at a book's values, and records the book's answers as `checks`."""

from grader.exercises.editing.checking import actions
from grader.exercises.editing.checking.following import follow
from grader.exercises.editing.checking.panel import panel
from grader.exercises.editing.core.step import Step

STEP = Step(
    panel=panel,
    actions={
        "set_value": actions.set_value,
        "set_answer": actions.set_answer,
        "set_source": actions.set_source,
        "load_check": actions.load_check,
        "remove_check": actions.remove_check,
    },
    targets=lambda draft, request, sheet: (),
    follow=follow,
)
