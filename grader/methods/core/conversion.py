"""Turns an expression that an author wrote into a term."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from grader.methods.core.expressions import PI, Power, Term, call, term, with_dimension
from grader.methods.core.operations import FUNCTIONS
from grader.notation import Tree
from grader.notation.tree import Binary, Call, Pi, Unary
from grader.notation.walk import nodes
from grader.structures import Scope
from grader.structures.scope import Queries


def has_pi_or_root(tree: Tree) -> bool:
    """Say whether an expression holds π or a square root, which are kept as the author wrote them."""
    return any(isinstance(node, Pi) or (isinstance(node, Call) and node.function == "sqrt") for node in nodes(tree))


class Converter(NamedTuple):
    """Keeps the author's arithmetic around the parts that have a step, and writes all the rest as numbers."""

    scope: Scope
    queries: Queries
    step_for: Callable[[Tree], Term | None]  # It gives the step that stands for a whole expression, if one does.
    may_hold_steps: Callable[[Tree], bool]

    def term_of(self, tree: Tree) -> Term:
        """Return the expression as a term. The condition of an `if` is settled, and only its outcome is kept."""
        if not self.may_hold_steps(tree):
            return self._number(tree)
        if (step := self.step_for(tree)) is not None:
            return step
        match tree:
            case Pi():
                return PI
            case Unary("-", operand):
                return -self.term_of(operand)
            case Binary("+" | "-" as operator, left, right):
                first, second = self._alike((left, right))
                return first + second if operator == "+" else first - second
            case Binary("*", left, right):
                return self.term_of(left) * self.term_of(right)
            case Binary("/", left, right):
                return self.term_of(left) / self.term_of(right)
            case Binary("^", base, exponent):
                if self.may_hold_steps(exponent):
                    return Power(self.term_of(base), self.term_of(exponent))
                return self.term_of(base) ** self.scope.value(exponent).number
            case Call("if", (condition, then, otherwise)):
                return self.term_of(then if self.scope.holds(condition, self.queries) else otherwise)
            case Call(function, arguments) if function in FUNCTIONS and self.queries(tree) is None:
                return call(function, *self._alike(arguments))
        return self._number(tree)

    def _number(self, tree: Tree) -> Term:
        value = self.scope.value(tree, self.queries)
        return with_dimension(term(self.scope.arithmetic.for_solver(value.number)), value.dimension)

    def _alike(self, trees: Sequence[Tree]) -> list[Term]:
        """Return terms that are added or compared. Beside an angle, a bare number is in degrees."""
        natures = [self.scope.value(tree, self.queries).nature for tree in trees]
        terms = []
        for tree, nature in zip(trees, natures, strict=True):
            is_in_degrees = nature == "bare" and "angle" in natures
            terms.append(self.term_of(tree) * (self.scope.arithmetic.pi / 180 if is_in_degrees else 1))
        return terms
