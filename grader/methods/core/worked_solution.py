"""A hand method's working: a list of steps, each with its equation in earlier ones.

The worked solution prints it, a template may ask for any step, follow-through replays it with a student's values,
and diagnosis replays it with one known mistake.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple, TypeAlias, TypedDict, Unpack

from grader.figures import Figure
from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.mechanics.solver.elimination import Row
from grader.messages import Message
from grader.methods.core.blocks import (
    Cell,
    Check,
    Compared,
    Drawing,
    Equation,
    Equations,
    Function,
    Heading,
    Note,
    Role,
    SolverComparison,
    Step,
    Table,
    Words,
)
from grader.methods.core.calculation import Calculation, Line, linear_form
from grader.methods.core.expressions import Operand, StepValue, Term, term
from grader.methods.core.query import Query
from grader.methods.core.scalars import rounded
from grader.methods.core.signs import Signs
from grader.methods.core.stages import Stages
from grader.notation import Dimension
from grader.notation.greek import spelled_out
from grader.structures import Units


class Details(TypedDict, total=False):
    """The fields of a Step that a method may set. `id` is given only to keep a released id when a symbol changes."""

    id: str
    query: Query | None
    kind: str | None
    unit: str | None
    remark: Words | None
    role: Role


class DeferredSteps(NamedTuple):
    """Steps that `write` adds to a copy of the solution, only when it is shown."""

    write: Callable[[WorkedSolution], object]


Block: TypeAlias = (
    Step | Equations | Check | Function | Heading | Note | Drawing | Table | SolverComparison | DeferredSteps
)


def id_of(symbol: str) -> str:
    """Return the usual id of the step with this symbol: `Ω_B` and `Omega_B` print alike, and are one step."""
    return spelled_out(symbol)


class WorkedSolution:
    """The steps that methods have written for one problem. `one` is 1.0, or an exact 1 when they work in letters."""

    def __init__(self, one: Num = 1.0) -> None:
        self.one = one
        self.blocks: list[Block] = []
        self.steps: dict[str, Step] = {}  # These and their values are by id.
        self.values: dict[str, Num] = {}
        self.answering: dict[Query, str] = {}  # This holds the id of the step that gives each query.
        self.neglected: set[str] = set()  # Work by hand takes these steps as zero, as it does the tail of a series.
        self.stages = Stages()
        self.calculation = Calculation()

    def value(self, operand: Operand) -> Num:
        """Return the value of an expression in the steps written so far."""
        return term(operand).value(self.values, self.one)

    def float_value(self, operand: Operand) -> float:
        """Return the value as a float. In letters, that is its value at the variant's own numbers."""
        return float(self.value(operand))

    def next_number(self, prefix: str) -> int:
        """Return the number of the next step in a series, such as 3 for "Q_" once there are Q_1 and Q_2."""
        return 1 + sum(1 for step_id in self.steps if step_id.startswith(prefix))

    def value_of(self, step_id: str) -> StepValue:
        """Return the term that stands for a step."""
        return StepValue(step_id, self.steps[step_id].symbol)

    def found(self, query: Query) -> StepValue | None:
        """Return the step that has already worked out this query, if there is one."""
        return self.value_of(self.answering[query]) if query in self.answering else None

    def given(self, symbol: str, value: Num, dimension: Dimension, **details: Unpack[Details]) -> StepValue:
        """Add a datum, which is listed before its first use. Giving the same one again returns the same step."""
        while (step_id := id_of(symbol)) in self.values:
            if self.steps[step_id].role == "given" and not difference(self.values[step_id], value):
                return self.value_of(step_id)
            symbol += "'"
        details["role"] = "given"
        return self.step(symbol, value, dimension, **details)

    def step(self, symbol: str, operand: Operand, dimension: Dimension, **details: Unpack[Details]) -> StepValue:
        """Add a step with its formula. If its id is already taken, the id and the symbol get a prime."""
        made_of = term(operand)
        step = self._add(symbol, dimension, made_of, details)
        self.values[step.id] = self.value(made_of)
        self.calculation.lines.append(Line((step.id,), (made_of,), "datum" if step.role == "given" else "formula"))
        self.blocks.append(step)
        return self.value_of(step.id)

    def unknown(self, symbol: str, dimension: Dimension, **details: Unpack[Details]) -> StepValue:
        """Add a step that is used in equations, and then found by `solve`."""
        return self.value_of(self._add(symbol, dimension, None, details).id)

    def also_answers(self, step: StepValue, query: Query) -> None:
        """Record that a step gives this query too."""
        self.answering.setdefault(query, step.id)

    def _add(self, symbol: str, dimension: Dimension, made_of: Term | None, details: Details) -> Step:
        step_id = details.get("id", id_of(symbol))
        while step_id in self.steps:
            step_id, symbol = f"{step_id}'", f"{symbol}'"
        query = details.get("query")
        kind = details.get("kind")
        if query is not None:
            self.answering.setdefault(query, step_id)
            has_a_sign = not query.function.startswith("arg") and not query.is_unsigned
            if "kind" not in details and has_a_sign:
                kind = query.kind
        self.steps[step_id] = Step(
            step_id,
            symbol,
            dimension,
            made_of,
            query,
            kind,
            unit=details.get("unit"),
            remark=details.get("remark"),
            role=details.get("role", "shown"),
        )
        return self.steps[step_id]

    def unknowns_in(self, equation: Equation) -> set[str]:
        """Return the ids of the unknowns in an equation that have not been solved for."""
        return equation.term.step_ids() - self.values.keys()

    def column_of(self, unknown: StepValue) -> int:
        """Return the column that an unknown has in the rows of `coefficients`."""
        return list(self.steps).index(unknown.id)

    def coefficients(self, equation: Equation) -> Row:
        """Return a linear equation as a row, with a column for each unknown and the constant under −1."""
        columns = {step_id: index for index, step_id in enumerate(self.steps) if step_id not in self.values}
        return linear_form(equation.term, columns, self.values, self.one, None)

    def solve(self, *equations: Equation) -> None:
        """Solve linear equations together. They must be as many as the unknowns in them."""
        ids = set().union(*map(self.unknowns_in, equations))
        assert len(ids) == len(equations), f"{len(equations)} equations for {ids}"
        unknowns = tuple(step for step in self.steps.values() if step.id in ids)
        line = Line(tuple(step.id for step in unknowns), tuple(each.term for each in equations), "equations")
        self.values |= line.found(self.values, self.one, None)
        self.calculation.lines.append(line)
        self.blocks.append(Equations(equations, unknowns))

    def solve_in_turn(self, equations: Sequence[Equation]) -> None:
        """Solve each equation alone as soon as it has only one unknown, and those that remain together."""
        while equations:
            simple = [equation for equation in equations if len(self.unknowns_in(equation)) == 1]
            if simple:
                self.solve(simple[0])
            else:
                self.solve(*equations)
            equations = [equation for equation in equations if self.unknowns_in(equation)]

    def check(self, equation: Equation) -> None:
        """Add an equation that must hold. Its label says what is checked."""
        self.blocks.append(Check(equation))

    def check_equilibrium(self, equation: Equation) -> None:
        """Add an equilibrium equation that was not used, and label it as a check."""
        self.check(Equation(Message("methods.check", equation=equation.label), equation.term))

    def compare_with_solver(self, results: Callable[[], Iterable[Compared]]) -> None:
        """Require results that no query names, such as a whole diagram, to agree with the solver's."""
        self.blocks.append(SolverComparison(results))

    def function(self, name: str, made_of: Operand, expanded: Operand | None = None, kind: str | None = None) -> None:
        """Print a function of one or more `Variable`s. No later step can use it."""
        self.blocks.append(Function(name, term(made_of), None if expanded is None else term(expanded), kind))

    def heading(self, words: Words, units: Units | None = None) -> None:
        self.blocks.append(Heading(words, units))

    def note(self, words: Words) -> None:
        self.blocks.append(Note(words))

    def figure(self, draw: Callable[[str, Signs], Figure], caption: Words | None = None) -> None:
        self.blocks.append(Drawing(draw, caption))

    def set_up_figure(self, draw: Callable[[str, Signs], Figure], caption: Words | None = None) -> None:
        """Add a figure that shows no result, such as a free body with its unknowns. Hints show these."""
        self.blocks.append(Drawing(draw, caption, is_set_up=True))

    def table(self, headings: Sequence[Words], rows: Sequence[Sequence[Cell]], caption: Words | None = None) -> None:
        self.blocks.append(Table(headings, rows, caption))

    def mistakes(self) -> list[Message]:
        """Return the mistakes that the method has marked with `with_mistake`."""
        return self.calculation.mistakes()

    def replay(
        self, instead: Mapping[str, float] = MappingProxyType({}), mistake: Message | None = None
    ) -> dict[str, float]:
        """Work every step again, on floats, with some values replaced or with one mistake."""
        return self.calculation.replay(instead, mistake)

    def by_hand(self) -> dict[str, float]:
        """Work every step again, without those that are neglected, and round each to four figures."""
        return self.calculation.replay(dict.fromkeys(self.neglected, 0.0), rounding=rounded)
