"""Writes a query out again with numbers in place of names, so that it stands alone."""

from __future__ import annotations

import re
from fractions import Fraction

from grader.mechanics import Force
from grader.notation import Tree
from grader.notation.dimension import NUMBER
from grader.notation.tree import Binary, Call, Text, Unary
from grader.notation.walk import nodes
from grader.structures.reader import plain_number
from grader.structures.scope import Scope
from grader.structures.signatures import QUERIES


def query_text(tree: Tree, scope: Scope) -> str:
    return _written(tree, scope, inside_query=False, top=True)


def force_text(force: Force) -> str:
    place = "" if force.kind.startswith("R") else f", {plain_number(force.at)!r}"
    return f"{force.kind}({_name(force.where)}{place})"


def _name(text: str) -> str:
    return text if re.fullmatch(r"\w+'*", text) else f'"{text}"'


def _written(tree: Tree, scope: Scope, *, inside_query: bool, top: bool = False) -> str:
    def part(child: Tree) -> str:
        return _written(child, scope, inside_query=False)

    if isinstance(tree, Text):
        return _name(tree.text) if inside_query else f'"{tree.text}"'
    if not any(isinstance(node, Call) and node.function in QUERIES for node in nodes(tree)):
        found = scope.anything(tree)
        if isinstance(found, bool | str):
            return f'"{found}"' if isinstance(found, str) else "(0 == 0)" if found else "(0 == 1)"
        number = repr(plain_number(found.number))
        unit = "rad" if found.nature == "angle" else "" if inside_query else scope.units.text(found.dimension)
        text = f"{number} {unit}".strip()
        return text if top or (found.dimension == NUMBER and not unit and found.number >= Fraction(0)) else f"({text})"
    match tree:
        case Call("if", (condition, then, otherwise)) if not any(isinstance(node, Call) for node in nodes(condition)):
            return _written(then if scope.holds(condition) else otherwise, scope, inside_query=inside_query, top=top)
        case Call(name, arguments):
            inside = name in QUERIES
            return f"{name}({', '.join(_written(a, scope, inside_query=inside, top=True) for a in arguments)})"
        case Unary(operator, operand):
            text = f"{operator}{' ' * (operator == 'not')}{part(operand)}"
        case Binary(operator, left, right):
            text = f"{part(left)} {operator} {part(right)}"
    return text if top else f"({text})"
