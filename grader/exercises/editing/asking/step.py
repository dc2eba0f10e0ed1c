"""The Ask step: its panel, its actions, and what it keeps true."""

from __future__ import annotations

from grader.exercises.editing.asking import actions
from grader.exercises.editing.asking.drafting import keep_drafted
from grader.exercises.editing.asking.following import follow_drawing
from grader.exercises.editing.asking.offers import SUBJECT_KINDS
from grader.exercises.editing.asking.panel import panel
from grader.exercises.editing.asking.settings import change_settings
from grader.exercises.editing.core.step import Step

STEP = Step(
    panel=panel,
    actions={
        "propose": actions.propose,
        "toggle": actions.toggle,
        "ask_at": actions.ask_at,
        "add_stiffnesses": actions.add_stiffnesses,
        "remove": actions.remove,
        "move": actions.move,
        "settings": change_settings,
    },
    targets=lambda draft, request, sheet: [each for each in sheet.targets if each.subject.kind in SUBJECT_KINDS],
    follow=lambda before, after: keep_drafted(before, follow_drawing(before, after)),
)
