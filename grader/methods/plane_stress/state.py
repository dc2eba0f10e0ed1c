"""The three stresses on the element, and what the later stages share."""

from __future__ import annotations

from typing import NamedTuple

from grader.figures.plane_stress.results import as_shown, draw_given_element
from grader.messages import Message
from grader.methods.core.conversion import Converter
from grader.methods.core.expressions import StepValue, Term, with_dimension
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query, queries_in
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import Tree
from grader.notation.dimension import STRESS
from grader.structures.plane_stress import COMPONENTS, STRESS_UNITS

SYMBOLS = {"sx": "σ_x", "sy": "σ_y", "txy": "τ_xy"}


class Circle(NamedTuple):
    centre: StepValue
    radius: StepValue


class Principal(NamedTuple):
    """The larger and the smaller principal stress, with tension positive."""

    larger: StepValue
    smaller: StepValue


def results_needed(problem: Problem) -> list[Query]:
    """Return the results of the structure or the section that the entries of the stress are made of."""
    trees = problem.plane_stress.entries.values() if problem.plane_stress else ()
    calls = (call for tree in trees for call in queries_in(tree))
    return list(filter(None, (Query.of(call, problem.scope, problem.queries) for call in calls)))


class State:
    """A state of plane stress in a worked solution. Making one writes its first stage."""

    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        model = problem.plane_stress
        if model is None or not (model.stress.sx or model.stress.sy or model.stress.txy):
            raise Unsuitable(Message("mohr_circle.needs_stress"))
        self.working, self.problem, self.model = working, problem, model
        self.unit = model.unit
        self.shown = as_shown(model)
        self.heading(Message("mohr_circle.state"))
        self.sx, self.sy, self.txy = map(self._component, COMPONENTS)
        are_given = model.given_entries == model.entries.keys()
        sense = Message("mohr_circle.pushes" if model.compression_is_positive else "mohr_circle.pulls")
        working.note(Message("mohr_circle.state_read" if are_given else "mohr_circle.state_found", sense=sense))
        working.figure(lambda lang, signs: draw_given_element(self.shown, self.unit, lang).reduced())

    def heading(self, words: Message) -> None:
        """Start a stage, whose arithmetic is printed in the unit of the stresses."""
        units = STRESS_UNITS[self.unit]
        is_same = self.problem.is_in_letters or units.size(STRESS) == self.problem.units.size(STRESS)
        self.working.heading(words, None if is_same else units)

    def stress(self, symbol: str, made_of: Term, query: Query, step_id: str = "") -> StepValue:
        """Write a step that is a stress."""
        if step_id:
            return self.working.step(symbol, made_of, STRESS, query=query, unit=self.unit, id=step_id)
        return self.working.step(symbol, made_of, STRESS, query=query, unit=self.unit)

    @property
    def turning(self) -> Message:
        """Return how a face's point turns on the circle. With compression to the right, the circle is mirrored."""
        return Message("mohr_circle.same_way" if self.model.compression_is_positive else "mohr_circle.other_way")

    def gap(self, first: Term, second: Term) -> Term:
        """Return the difference of two normal stresses in the course's signs, so that it prints as first − second."""
        return -first + second if self.model.compression_is_positive else first - second

    def signed(self, made_of: Term) -> Term:
        """Return a multiple of a `gap` in the solver's signs."""
        return -made_of if self.model.compression_is_positive else made_of

    def is_asked(self, function: str) -> bool:
        return any(query.function == function for query in self.problem.asked)

    def _component(self, key: str) -> StepValue:
        query, model = Query(COMPONENTS[key]), self.model
        if key in model.entries and key not in model.given_entries:
            return self.stress(SYMBOLS[key], with_dimension(self._as_written(model.entries[key]), STRESS), query)
        value = getattr(model.stress, key)
        return self.working.step(SYMBOLS[key], value, STRESS, query=query, unit=self.unit, role="given")

    def _as_written(self, tree: Tree) -> Term:
        """Return an entry in the template's parameters, and in the steps that have answered its queries."""
        working, problem = self.working, self.problem

        def step_for(part: Tree) -> Term | None:
            if not any(queries_in(part)):
                return problem.term_of(working, part)
            query = Query.of(part, problem.scope, problem.queries)
            return None if query is None else working.found(query)

        return Converter(problem.scope, problem.queries, step_for, lambda part: True).term_of(tree)
