"""The step's panel and actions."""

from grader.exercises.editing.asking.drafting import keep_drafted
from grader.exercises.editing.core.step import Step

STEP = Step(follow=keep_drafted)
