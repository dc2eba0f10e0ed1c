"""Going over a tree without deep recursion: a long sum is as deep as it is long."""

from collections.abc import Iterator

from grader.notation.tree import Binary, Call, Symbol, Tree, Unary


def nodes(tree: Tree) -> Iterator[Tree]:
    pending = [tree]
    while pending:
        node = pending.pop()
        yield node
        if isinstance(node, Binary):
            pending += node.right, node.left
        elif isinstance(node, Unary):
            pending.append(node.operand)
        elif isinstance(node, Call):
            pending += reversed(node.arguments)


def symbols_in(tree: Tree) -> set[str]:
    return {node.name for node in nodes(tree) if isinstance(node, Symbol)}


def chain(tree: Tree, operators: str = "+-*/^") -> tuple[Tree, list[tuple[str, Tree]]]:
    """`a - b + c` as `a` and the steps `- b`, `+ c`."""
    steps = []
    while isinstance(tree, Binary) and tree.operator in operators:
        steps.append((tree.operator, tree.right))
        tree = tree.left
    return tree, steps[::-1]
