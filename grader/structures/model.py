"""A structure file, read and ready to be asked."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

from grader.mechanics import (
    Exact,
)
from grader.messages import GraderError, Message
from grader.notation import Tree
from grader.structures.fields import Field
from grader.structures.reader import Reader
from grader.structures.scope import Queries, Scope
from grader.structures.values import Value

if TYPE_CHECKING:
    import sympy

MAX_QUERIES = 2000


class Result(NamedTuple):
    """The answer to a query. A formula is a string in Python syntax."""

    value: float | int | str
    unit: str


class Model(ABC):
    """A structure, a cross-section or a state of plane stress, with the file that describes it."""

    queries: Queries

    def __init__(self, root: Field, fields: Mapping[str, Field], scope: Scope) -> None:
        self.scope = scope
        self.units = scope.units
        self.fields = fields
        self._root = root
        self._reader = Reader(scope)
        self._asks = fields["ask"].named(MAX_QUERIES) if "ask" in fields else {}

    @abstractmethod
    def evaluate(self, tree: Tree) -> Value:
        """Return the value of an expression, which may hold queries."""

    @abstractmethod
    def usual_queries(self) -> list[str]:
        """Return the queries to answer for a file that asks nothing."""

    def check(self) -> None:  # noqa: B027
        """Raise an error for what is wrong whatever is asked, such as a mechanism."""

    @property
    def warnings(self) -> list[Message]:
        """Return what is probably not as the author meant it, although it may be solved."""
        return []

    @property
    def probable_causes(self) -> list[Message]:
        """Return the warnings that could explain a refusal."""
        return []

    @contextmanager
    def naming_probable_cause(self) -> Iterator[None]:
        """Add the model's first probable cause, if it has one, to the message of any refusal raised inside."""
        try:
            yield
        except GraderError as error:
            if self.probable_causes:
                code = "layout.also_check" if error.code == "invalid" else "layout.probable_cause"
                error.message = Message(code, problem=error.message, cause=self.probable_causes[0])
            raise

    def ask(self, query: str) -> Result:
        """Return the answer to one query."""
        with self.naming_probable_cause():
            return self._result(query)

    def to_sympy(self, query: str) -> sympy.Expr:
        """Return the value of one query as a SymPy expression, in which each letter is a positive symbol."""
        import sympy  # It is slow to import, and most uses of a model do not need it.

        from grader.mechanics.exact.to_sympy import to_sympy

        with self.naming_probable_cause():
            if self.scope.letters is None:
                number = self._result(query).value
                return sympy.Integer(number) if isinstance(number, int) else sympy.Float(float(number))
            value = self.evaluate(self.scope.parse(query))
            return to_sympy(self.scope.letters.number(self.scope.arithmetic.for_solver(value.number)))

    def _result(self, query: str) -> Result:
        value = self.evaluate(self.scope.parse(query))
        unit = "rad" if value.nature == "angle" else self.units.text(value.dimension)
        if isinstance(value.number, int):
            return Result(value.number, unit)
        number = self.scope.arithmetic.for_solver(value.number)
        if isinstance(number, Exact):
            return Result(str(number), unit)
        return Result(float(f"{number + 0.0:.14g}"), unit)  # Adding zero turns -0.0 into 0.0.

    def results(self) -> dict[str, Result]:
        """Return the answer to each query of the file's `ask`, by name."""
        results = {}
        with self.naming_probable_cause():
            self.check()
            asks = self._asks or {query: Field(query) for query in self.usual_queries()}
            for name, field in asks.items():
                with field.blamed():
                    results[name] = self._result(field.text())
        return results

    def to_document(self) -> dict[str, Any]:
        """Return the same file with bare numbers, so that it needs no named value."""
        return {**self._reader.with_bare_numbers(self._root), "units": self.units._asdict()}
