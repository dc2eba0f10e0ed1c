"""A variant's problem, with its structure solved and its hand methods worked."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from math import isclose

from grader.exercises.variants.free_letters import free_letters
from grader.exercises.variants.load_labels import load_labels, without_values
from grader.exercises.variants.plane_stress import as_meant, shown_unit
from grader.exercises.variants.spec import VariantSpec
from grader.mechanics import Num
from grader.messages import GraderError, Message
from grader.methods.catalogue import METHODS, Use, choose, work_out
from grader.methods.chain import chain_from, unreached
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query, queries_in
from grader.methods.core.worked_solution import WorkedSolution, id_of
from grader.notation import Tree
from grader.notation.tree import Call, Text
from grader.structures import Field, FrameModel, PlaneStressModel, Scope, SectionModel, Value, read_model
from grader.structures.fields import not_one_of
from grader.structures.files import SECTION_KEYS
from grader.structures.signatures import SECTION_QUERIES, SHARED_QUERIES, STRESS_QUERIES, functions_in

MAX_MEMBERS = 60
MAX_METHODS = 8


class SolvedProblem:
    """`frame`, `section` and `plane_stress` are the models of what the problem holds, which is one or more of them.

    A problem in letters is given its `numeric` counterpart, so that it follows the same methods.
    """

    def __init__(self, spec: VariantSpec, scope: Scope | None = None, numeric: SolvedProblem | None = None) -> None:
        self.spec = spec
        self.scope = scope or spec.scope()
        self._numeric = numeric
        self._chain: list[Use] | None = None
        self._solver_values: dict[Call, Value | None] = {}
        self._queries: dict[Tree, Query | None] = {}
        for key, field in spec.structure.named().items():
            if key.lower() == "members":
                field.named(MAX_MEMBERS)  # This refuses too many, of which a structure file may have more.
        self.model = model = read_model(spec.structure, self.scope)
        self.frame = model if isinstance(model, FrameModel) else None
        self.section = model if isinstance(model, SectionModel) else None
        self.plane_stress = model if isinstance(model, PlaneStressModel) else None
        if spec.cross_section is not None:
            fields = spec.cross_section.keyed((*SECTION_KEYS, "units"), ["section"])
            self.section = SectionModel(spec.cross_section, fields, self.scope, self._solver_value)
        if self.section is not None:
            self.section.own_units = spec.section_units
        if spec.stress is not None:
            if self.plane_stress is not None:
                raise spec.stress.fault(Message("structures.key_twice", key="stress", first=spec.structure.line or 1))
            self.plane_stress = PlaneStressModel(spec.stress, {"stress": spec.stress}, self.scope, self._solver_value)
        if self.plane_stress is not None:
            self.plane_stress.unit = shown_unit(self.plane_stress, self.section, spec)
            self.plane_stress.compression_is_positive = spec.compression_is_positive

    def meant(self, call: Call) -> Call:
        """Return a call under the name that says whose result it is, where a section and a stress share one."""
        return call if self.plane_stress is None else as_meant(call, self.section)

    def evaluate(self, tree: Tree) -> Value:
        """Return the value of an expression of parameters, queries and steps, in the solver's signs."""
        return self.scope.value(tree, self.queries)

    def queries(self, call: Call) -> Value | None:
        """Return the answer to a query or the value of a step, or None for any other call."""
        return self._asked_step(call) if call.function == "step" else self._solver_value(call)

    def _solver_value(self, call: Call) -> Value | None:
        call = self.meant(call)
        if (value := self._solver_values.get(call)) is None:
            value = self._solver_values[call] = self._solve(call)
        return value

    def _solve(self, call: Call) -> Value | None:
        if call.function in STRESS_QUERIES:
            return None if self.plane_stress is None else self.plane_stress.queries(call)
        if call.function in SECTION_QUERIES:
            return None if self.section is None else self.section.queries(call)
        if self.frame is None or (value := self.frame.queries(call)) is None:
            return None
        # Unlike `queries`, `evaluate` refuses a result that depends on a stiffness which is not given.
        return self.frame.evaluate(call) if self.frame.missing_stiffnesses else value

    def _asked_step(self, call: Call) -> Value:
        step_id = self.step_id(call)
        number = self.working.values[step_id]
        if self.frame is not None and self.frame.missing_stiffnesses:
            # A step that the other trial lacks counts as one that differs.
            self.frame.require_same(number, self._other_trial.values.get(step_id, number + 1))
        return self.step_value(step_id, number)

    def step_value(self, step_id: str, number: Num) -> Value:
        """Return a number with the dimension of a step."""
        step = self.working.steps[step_id]
        return Value(number, step.dimension, "angle" if step.unit in ("rad", "deg") else "measured")

    def step_id(self, call: Call) -> str:
        """Return the id of the step that `step(NAME)` names. A Greek letter may be given by its sign or its name."""
        name = call.arguments[0].text if call.arguments and isinstance(call.arguments[0], Text) else ""
        if id_of(name) not in self.working.values:
            raise GraderError(Message("exercises.unknown_step", **not_one_of(name, self.working.values).values))
        return id_of(name)

    def step_for(self, tree: Tree) -> str | None:
        """Return the id of the step that works out this whole expression, if there is one."""
        if isinstance(tree, Call) and tree.function == "step":
            return self.step_id(tree)
        query = self.query(tree)
        return None if query is None else self.working.answering.get(query)

    def query(self, tree: Tree) -> Query | None:
        """Return the query that an expression is, or None if it is anything else."""
        if tree not in self._queries:
            self._queries[tree] = self._read_query(tree)
        return self._queries[tree]

    def _read_query(self, tree: Tree) -> Query | None:
        query = Query.of(self.meant(tree) if isinstance(tree, Call) else tree, self.scope, self._solver_value)
        if query and query.function == "N" and query.names and self.frame:
            member = self.frame.stated.members.get(query.where)
            if member and member.bar:
                return Query("N", query.where)  # A bar's force is the same at every place.
        return query

    @cached_property
    def problem(self) -> Problem:
        """Return the problem as the hand methods take it."""
        asked: list[Query] = []
        for text in self.spec.asks:
            for call in queries_in(self.scope.parse(text)):
                query = None if call.function == "step" else self.query(call)
                if query is not None and query not in asked:
                    asked.append(query)
        asks_steps = any("step" in functions_in(self.scope.parse(text)) for text in self.spec.asks)
        letters = {name for name, param in self.spec.params.items() if param.free}
        problem = Problem(self.scope, self.frame, self.section, tuple(asked), asks_steps=asks_steps, letters=letters)
        problem = replace(problem, plane_stress=self.plane_stress)
        if self._numeric is not None:
            numeric = self._numeric.problem
            problem = replace(problem, bodies=numeric.bodies, kept=numeric.kept)
            return replace(problem, cuts=numeric.cuts, labels=without_values(numeric.labels))
        return replace(problem, labels=load_labels(problem))

    @cached_property
    def _uses_and_working(self) -> tuple[list[Use], WorkedSolution]:
        if self._numeric is not None:
            return self._numeric.uses, work_out(self.problem, self._numeric.uses)
        if self._chain is not None:
            return self._chain, work_out(self.problem, self._chain)
        written = self.spec.solution
        if written is None:
            return choose(self.problem)
        uses = [_read_use(field) for field in written.items(MAX_METHODS)]
        with written.blamed():
            return uses, work_out(self.problem, uses)

    @property
    def uses(self) -> list[Use]:
        """Return the methods that the solution uses, in order, each with its options."""
        uses, _ = self._uses_and_working
        return uses

    @property
    def working(self) -> WorkedSolution:
        """Return the worked solution."""
        _, working = self._uses_and_working
        return working

    @cached_property
    def completed(self) -> SolvedProblem:
        """Return the problem with further methods chained on, for what its own do not reach.

        It is only printed. Sampling and marking keep to the problem's own methods, so that a seed keeps its variant.
        """
        problem, curves = self.problem, self.spec.curves
        missing = unreached(problem, self.working, curves)
        if not missing:
            return self
        first = self.uses if self.spec.solution is not None or problem.asks_steps else []
        chained = self.worked_by(chain_from(first, problem, curves), problem)
        return chained if len(unreached(problem, chained.working, curves)) < len(missing) else self

    def worked_by(self, uses: list[Use], problem: Problem) -> SolvedProblem:
        """Return the same problem with another solution."""
        other = SolvedProblem(self.spec, self.scope)
        other._chain, other.problem = uses, problem
        return other

    def relative_steps(self) -> set[str]:
        """Return the ids of the steps whose values depend on a stiffness that is not given."""
        if self.frame is None or not self.frame.missing_stiffnesses or not self.frame.frame.is_stable:
            return set()
        other = self.working.values | self._other_trial.values
        return {step_id for step_id, value in self.working.values.items() if not isclose(value, other[step_id])}

    @cached_property
    def _other_trial(self) -> WorkedSolution:
        """Return the solution worked with other trial values for the stiffnesses that are not given."""
        assert self.frame is not None
        return work_out(replace(self.problem, frame_model=self.frame.other_trial), self.uses)

    @cached_property
    def letters(self) -> dict[str, Value]:
        """Return the parameters that stay letters in a formula, with their values in this variant."""
        return free_letters(self.spec, self.scope)

    @cached_property
    def lettered(self) -> SolvedProblem:
        """Return the same problem in letters."""
        return self.in_letters(None)

    def in_letters(self, variable: tuple[str, Value] | None) -> SolvedProblem:
        """Return the same problem in letters. `variable` is one more, such as x, with a value that orders it."""
        return SolvedProblem(self.spec, self.spec.scope(variable, self.letters), self)

    def in_one_letter(self, variable: tuple[str, Value]) -> SolvedProblem:
        """Return the same problem on exact numbers, with this variable as its only letter."""
        return SolvedProblem(self.spec, self.spec.scope(variable, {}), self)

    def is_plain_query(self, tree: Tree) -> bool:
        """Say whether `grader solve` could work out an expression from the variant's structure file alone."""
        functions = functions_in(tree)
        if self.spec.stress is not None and not functions.isdisjoint((*STRESS_QUERIES, *SHARED_QUERIES)):
            return False
        needs_cross_section = self.spec.cross_section is not None and not functions.isdisjoint(SECTION_QUERIES)
        return "step" not in functions and not needs_cross_section and any(queries_in(tree))


def _read_use(field: Field) -> Use:
    """Read an entry of a template's `solution`, which is a method's name, or a mapping with its options too."""
    if not isinstance(field.value, Mapping):
        return Use(field.word(METHODS), {})
    if "method" not in field.value:
        raise field.fault(Message("structures.missing_key", key="method"))
    name = field.named()["method"].word(METHODS)
    return Use(name, field.keyed(("method", *METHODS[name].options)))
