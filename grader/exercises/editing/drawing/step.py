"""The step's panel and actions."""

from grader.exercises.editing.core.step import Step

STEP = Step()
