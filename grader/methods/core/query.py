"""A solver query with plain arguments. It says what a question asks, and which result a step must agree with."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import TypeAlias

from grader.mechanics import Num
from grader.notation import Tree
from grader.notation.tree import Binary, Call, Number, Text, Unary
from grader.notation.walk import nodes
from grader.structures import Scope
from grader.structures.scope import Queries
from grader.structures.signatures import INTERNAL_FORCES, QUERIES

_WRAPPERS = ("max", "min", "abs")
_DIAGRAMS = INTERNAL_FORCES | {"ux", "uy", "uz", "rot"}


Argument: TypeAlias = "str | Num | Query"
"""A query's argument is the name of a node, a member or a step, or a number, or another query."""


class Query:
    """A query such as `Query("M", "AB", 2.5)` or `Query("max", Query("M", "AB"))`. Equal queries have one `key`."""

    __slots__ = ("arguments", "function", "key")

    def __init__(self, function: str, *arguments: Argument) -> None:
        self.function = function
        self.arguments = arguments
        self.key: str = f"{function}({', '.join(map(_as_text, arguments))})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Query) and self.key == other.key

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        return self.key

    @property
    def names(self) -> list[str]:
        """Return the arguments that are names."""
        return [argument for argument in self.arguments if isinstance(argument, str)]

    @property
    def numbers(self) -> list[Num]:
        """Return the arguments that are numbers."""
        return [argument for argument in self.arguments if not isinstance(argument, str | Query)]

    @property
    def inner_queries(self) -> list[Query]:
        """Return the arguments that are queries."""
        return [argument for argument in self.arguments if isinstance(argument, Query)]

    @property
    def where(self) -> str:
        """Return the node or the member that the query is about. It must name one."""
        return self.names[0]

    @property
    def s(self) -> Num | None:
        """Return the place on the member, as 2.5 in `M(AB, 2.5)`, or None if the query gives no place."""
        return next(iter(self.numbers), None)

    @property
    def inner(self) -> Query:
        """Return the query that this one is about, as `M(AB)` in `max(M(AB))`. It must have one."""
        return self.inner_queries[0]

    @property
    def kind(self) -> str:
        """Return the innermost query's function: "V" for `convoy_max(V(AB, 2))`."""
        return self.inner.kind if self.inner_queries else self.function

    @property
    def is_unsigned(self) -> bool:
        """Say whether the query takes an absolute value, at any depth."""
        return self.function == "abs" or any(inner.is_unsigned for inner in self.inner_queries)

    @property
    def tree(self) -> Call:
        """Return the query as an expression, which the solver can evaluate."""
        return Call(self.function, tuple(map(_as_tree, self.arguments)))

    @classmethod
    def of(cls, tree: Tree, scope: Scope, queries: Queries | None) -> Query | None:
        """Return the query that an expression is, or None if it is anything else, such as `Ry(A) + Ry(B)`."""
        if not isinstance(tree, Call) or not _is_query(tree):
            return None
        return _from_call(tree, scope, queries)


def _from_call(call: Call, scope: Scope, queries: Queries | None) -> Query | None:
    arguments: list[Argument] = []
    for argument in call.arguments:
        if isinstance(argument, Text):
            arguments.append(argument.text)
        elif _takes_queries(call.function) and _holds_query(argument):
            inner = _from_call(argument, scope, queries) if isinstance(argument, Call) else None
            if inner is None:
                return None
            arguments.append(inner)
        elif QUERIES.get(call.function) == ("angle",):
            degrees = scope.angle(argument, queries).number * 180 / scope.arithmetic.pi
            arguments.append(scope.arithmetic.for_solver(degrees))
        else:
            arguments.append(scope.arithmetic.for_solver(scope.value(argument, queries).number))
    return Query(call.function, *arguments)


def queries_in(tree: Tree) -> Iterator[Call]:
    """Yield the outermost queries of an expression."""
    match tree:
        case Call() if _is_query(tree):
            yield tree
        case Call(_, arguments):
            for argument in arguments:
                yield from queries_in(argument)
        case Binary(_, left, right):
            yield from queries_in(left)
            yield from queries_in(right)
        case Unary(_, operand):
            yield from queries_in(operand)


def _is_query(call: Call) -> bool:
    if call.function in ("max", "min"):
        return all(map(_is_diagram, call.arguments))
    return (call.function in QUERIES and call.function != "length") or call.function == "step"


def _is_diagram(tree: Tree) -> bool:
    if isinstance(tree, Call) and tree.function == "abs":
        return all(map(_is_diagram, tree.arguments))
    return isinstance(tree, Call) and tree.function in _DIAGRAMS and len(tree.arguments) < 2


def _takes_queries(function: str) -> bool:
    return function in _WRAPPERS or any(form.startswith(("Q", "diagram")) for form in QUERIES.get(function, ()))


def _holds_query(tree: Tree) -> bool:
    return any(isinstance(node, Call) and _is_query(node) for node in nodes(tree))


def _as_text(argument: Argument) -> str:
    if isinstance(argument, Query):
        return argument.key
    if isinstance(argument, str):
        return argument
    return f"{float(argument) + 0:.9g}"  # Adding 0 turns −0.0 into 0.0.


def _as_tree(argument: Argument) -> Tree:
    if isinstance(argument, Query):
        return argument.tree
    return Text(argument) if isinstance(argument, str) else Number(Fraction(float(argument)))
