"""The form that builds an assignment: its list of chosen problems, and what it carries from one mode to another."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from flask import request

from grader.classroom.assignments import problem_list, variant_pool
from grader.classroom.assignments.assignment_settings import SETTINGS
from grader.classroom.assignments.models import AssignedProblem
from grader.classroom.assignments.policy import Policy
from grader.classroom.authoring.templates import available
from grader.classroom.courses.models import Course
from grader.exercises import usual_work
from grader.messages import Message, in_language
from grader.web.assignments import settings_form
from grader.web.shell.context import db, language


class ChosenProblem(NamedTuple):
    key: str  # This is the id of a problem that is already set, or else of the template.
    template_id: str
    title: str
    minutes: int
    weight: str
    answers: int = 0  # This counts the students who have answered it.
    obstacle: Message | None = None  # This says why it cannot be removed.


def chosen_problems(course: Course, present: Sequence[AssignedProblem], keys: Sequence[str]) -> list[ChosenProblem]:
    """Return the list's rows. A problem that has answers is among them even if the form left it out."""
    answers = problem_list.answer_counts(db(), present)
    keys = list(dict.fromkeys(keys))[: 2 * problem_list.MAX_PROBLEMS]
    for problem in present:
        if problem.id in answers and problem.id not in keys:
            keys.insert(problem.position - 1, problem.id)
    problems, templates = {problem.id: problem for problem in present}, available(db(), course)
    rows = []
    for key in keys:
        if kept := problems.get(key):
            title, weight = in_language(kept.titles, language()), settings_form.number_text(kept.weight)
            minutes = variant_pool.minutes_for(kept)
            count = answers.get(key, 0)
            obstacle = problem_list.obstacle_to_removing(kept, count) if count else None
            rows.append(ChosenProblem(key, kept.template_id, title, minutes, weight, count, obstacle))
        elif template := templates.get(key):
            rows.append(ChosenProblem(key, key, template.title(language()), usual_work(template).minutes, "1"))
    return [row._replace(weight=request.form.get(f"weight.{row.key}", row.weight)) for row in rows]


def weight_controls(keys: Sequence[str]) -> list[str]:
    """Return the weights that were sent. A problem that was ticked without the page's script has none."""
    return [name for key in keys if (name := f"weight.{key}") in request.form]


def weights(keys: Sequence[str], sent: Sequence[float] | None, present: Sequence[AssignedProblem] = ()) -> list[float]:
    """Return a weight for each key, given the values of its `weight_controls`."""
    typed = dict(zip(weight_controls(keys), sent or (), strict=False))
    stored = {problem.id: problem.weight for problem in present}
    return [typed.get(f"weight.{key}", stored.get(key, 1.0)) for key in keys]


def typed_settings(shown: Policy) -> Mapping[str, str]:
    """Return the text of each setting that the teacher has changed, in the mode just `shown` or an earlier one."""
    changed = (SETTINGS.keys() - settings_form.untouched(shown)) | set(request.form.getlist("typed"))
    return {name: request.form[name] for name in SETTINGS if name in changed and name in request.form}
