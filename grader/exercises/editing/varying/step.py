"""The step's panel and actions."""

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Step
from grader.exercises.editing.varying import dimensions, optional, parameters
from grader.exercises.editing.varying.actions import ACTIONS
from grader.exercises.editing.varying.panel import panel


def follow(before: Draft, after: Draft) -> Draft:
    if before.fault():
        return after
    return parameters.without_orphans(before, optional.following(before, after))


STEP = Step(panel, ACTIONS, sheet=dimensions.lettered_sheet, targets=dimensions.targets, follow=follow)
