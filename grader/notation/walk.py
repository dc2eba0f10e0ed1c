"""Going over a tree without deep recursion: a long sum is as deep as it is long."""

from collections.abc import Iterator

from grader.notation.tree import Binary, Call, Symbol, Tree, Unary


def nodes(tree: Tree) -> Iterator[Tree]:
    pending = [tree]
    while pending:
        node = pending.pop()
        yield node
        pending += reversed(_children(node))


def symbols_in(tree: Tree) -> set[str]:
    return {node.name for node in nodes(tree) if isinstance(node, Symbol)}


def chain(tree: Tree, operators: str = "+-*/^") -> tuple[Tree, list[tuple[str, Tree]]]:
    """`a - b + c` as `a` and the steps `- b`, `+ c`."""
    steps = []
    while isinstance(tree, Binary) and tree.operator in operators:
        steps.append((tree.operator, tree.right))
        tree = tree.left
    return tree, steps[::-1]


def constant_parts(tree: Tree) -> list[Tree]:
    """The largest parts of a tree that hold no letter."""
    lettered: set[int] = set()
    parts = []
    for node in reversed(list(nodes(tree))):
        children = _children(node)
        if isinstance(node, Symbol) or any(id(child) in lettered for child in children):
            lettered.add(id(node))
            parts += [child for child in children if id(child) not in lettered]
    return parts if lettered else [tree]


def _children(tree: Tree) -> tuple[Tree, ...]:
    if isinstance(tree, Binary):
        return tree.left, tree.right
    if isinstance(tree, Unary):
        return (tree.operand,)
    return tree.arguments if isinstance(tree, Call) else ()
