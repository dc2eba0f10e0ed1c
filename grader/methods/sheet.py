"""A hand method's working: a list of steps, each with its equation in earlier ones.

The worked solution prints it, a template may ask for any step, follow-through replays it with a student's values,
and diagnosis replays it with one known mistake.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import Any

from grader.figures import Figure
from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.mechanics.elimination import Relations, Row, accumulate
from grader.messages import Message
from grader.methods.blocks import (
    Block,
    Check,
    Drawing,
    Equation,
    Equations,
    Function,
    Heading,
    Note,
    Step,
    Table,
    Words,
)
from grader.methods.query import Query
from grader.methods.signs import Signs
from grader.methods.terms import OTHER_ROUTE, Operand, Term, term
from grader.notation import Dimension


class Sheet:
    """`one` is 1.0, or an exact 1 when the same method is run in letters."""

    def __init__(self, one: Num = 1.0) -> None:
        self.one = one
        self.blocks: list[Block] = []
        self.steps: dict[str, Step] = {}
        self.values: dict[str, Num] = {}
        self.answering: dict[Query, str] = {}  # The step that gives each query.
        self.stages: dict[str, Any] = {}  # What a stage that several methods share has returned.
        self._working: list[Step | Equations] = []

    def value(self, operand: Operand) -> Num:
        return term(operand).value(self.values, self.one)

    def found(self, query: Query) -> Term | None:
        """The step that has already worked out this query, if there is one."""
        return Term("name", self.answering[query]) if query in self.answering else None

    def given(self, name: str, value: Num, dimension: Dimension, **details: Any) -> Term:
        """A datum, listed before its first use. Giving the same one again returns the same term."""
        while name in self.values:
            if self.steps[name].role == "given" and not difference(self.values[name], value):
                return Term("name", name)
            name += "'"
        return self.step(name, value, dimension, role="given", **details)

    def step(self, name: str, operand: Operand, dimension: Dimension, **details: Any) -> Term:
        """`details` are the other fields of Step. A name already taken gets a prime."""
        step = self._add(name, dimension, term(operand), details)
        self.values[step.name] = self.value(operand)
        self._working.append(step)
        self.blocks.append(step)
        return Term("name", step.name)

    def unknown(self, name: str, dimension: Dimension, **details: Any) -> Term:
        """To be used in equations, and then found by `solve`."""
        return Term("name", self._add(name, dimension, None, details).name)

    def also_answers(self, step: Term, query: Query) -> None:
        self.answering.setdefault(query, step.name)

    def _add(self, name: str, dimension: Dimension, made_of: Term | None, details: dict[str, Any]) -> Step:
        while name in self.steps:
            name += "'"
        step = Step(name, dimension, made_of, **details)
        if step.query is not None:
            self.answering.setdefault(step.query, name)
            if "kind" not in details and not step.query.function.startswith("arg") and "abs(" not in step.query.key:
                step = step._replace(kind=step.query.kind)
        self.steps[name] = step
        return step

    def unknowns_in(self, equation: Equation) -> set[str]:
        return equation.term.names() - self.values.keys()

    def coefficients(self, equation: Equation) -> Row:
        """Of the unknowns, by their rank among the steps."""
        columns = {name: index for index, name in enumerate(self.steps) if name not in self.values}
        return _linear(equation.term, columns, self.values, self.one, None)

    def solve(self, *equations: Equation) -> None:
        """Linear equations, as many as the unknowns in them."""
        names = set().union(*map(self.unknowns_in, equations))
        block = Equations(equations, tuple(step for name, step in self.steps.items() if name in names))
        assert len(names) == len(equations), f"{len(equations)} equations for {names}"
        self.values |= _solved(block, self.values, self.one, None)
        self._working.append(block)
        self.blocks.append(block)

    def check(self, equation: Equation) -> None:
        self.blocks.append(Check(equation))

    def function(self, name: str, made_of: Operand, expanded: Operand | None = None, kind: str | None = None) -> None:
        """Its variable is `variable("x")`. No later step can use it."""
        self.blocks.append(Function(name, term(made_of), None if expanded is None else term(expanded), kind))

    def heading(self, words: Words) -> None:
        self.blocks.append(Heading(words))

    def note(self, words: Words) -> None:
        self.blocks.append(Note(words))

    def figure(self, draw: Callable[[str, Signs], Figure], caption: Words | None = None) -> None:
        self.blocks.append(Drawing(draw, caption))

    def table(
        self, headings: Sequence[Words], rows: Sequence[Sequence[Words | Term]], caption: Words | None = None
    ) -> None:
        self.blocks.append(Table(headings, rows, caption))

    def mistakes(self) -> list[Message]:
        """Those that the method has marked with `slip`."""
        marked = (part.parts[2] for made_of in self._terms() for part in made_of.walk() if part.operator == "slip")
        return [mistake for mistake in dict.fromkeys(marked) if mistake != OTHER_ROUTE]

    def _terms(self) -> Iterator[Term]:
        for block in self._working:
            if isinstance(block, Equations):
                yield from (equation.term for equation in block.equations)
            elif block.term is not None:
                yield block.term

    def replay(
        self,
        instead: Mapping[str, float] = MappingProxyType({}),
        mistake: Message | None = None,
        rounding: Callable[[float], float] = float,
    ) -> dict[str, float]:
        """Every step again, on floats: with some values replaced, with one mistake, or rounded as by hand.

        A step that then has no value is NaN, as is all that follows from it.
        """
        values = dict(instead)
        for block in self._working:
            steps = block.unknowns if isinstance(block, Equations) else (block,)
            if all(step.name in instead for step in steps):
                continue
            try:
                if isinstance(block, Equations):
                    found = _solved(block, values, 1.0, mistake)
                else:
                    found = {block.name: term(block.term).value(values, 1.0, mistake)}
            except (ArithmeticError, ValueError, KeyError, StopIteration):
                found = {step.name: float("nan") for step in steps if step.name not in instead}
            is_datum = isinstance(block, Step) and block.role == "given"
            values |= found if is_datum else {name: rounding(value) for name, value in found.items()}
        return values


def variable(name: str) -> Term:
    return Term("variable", name)


def _solved(block: Equations, known: Mapping[str, Num], one: Num, mistake: Message | None) -> dict[str, Num]:
    """Where some unknowns are already known, their own equations are the last to be used."""
    columns = {step.name: index for index, step in enumerate(block.unknowns) if step.name not in known}
    relations = Relations()
    for index in sorted(range(len(block.equations)), key=lambda index: index not in columns.values()):
        if len(relations.solved) < len(columns):
            relations.add(_linear(block.equations[index].term, columns, known, one, mistake))
    return {name: relations.solved[index].get(-1, 0 * one) for name, index in columns.items()}


def _linear(
    made_of: Term, columns: Mapping[str, int], known: Mapping[str, Num], one: Num, mistake: Message | None
) -> Row:
    """The coefficient of each unknown, and under -1 the constant."""

    def linear(part: Term) -> Row:
        operator, parts = part.operator, part.parts
        if operator == "name" and part.name in columns:
            return {columns[part.name]: one}
        if operator == "slip":
            return linear(parts[1 if mistake is not None and mistake == parts[2] else 0])
        if operator == "neg":
            return {column: -entry for column, entry in linear(parts[0]).items()}
        if operator not in ("+", "*", "/"):
            return {-1: value} if (value := part.value(known, one, mistake)) else {}
        left, right = linear(parts[0]), linear(parts[1])
        if operator == "+":
            accumulate(left, right, 1)
            return left
        if operator == "*" and right.keys() - {-1}:
            left, right = right, left
        assert right.keys() <= {-1}, "the equation is not linear"
        factor = right.get(-1, 0) if operator == "*" else one / right.get(-1, 0)
        return {column: entry * factor for column, entry in left.items()} if factor else {}

    return linear(made_of)
