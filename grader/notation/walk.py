"""Going over a tree without deep recursion: a long sum is as deep as it is long."""

from grader.notation.tree import Binary, Call, Symbol, Tree, Unary


def nodes(tree: Tree) -> list[Tree]:
    """Every node, each before its children."""
    found = [tree]
    for node in found:  # The list grows as it is read.
        if type(node) is Binary:
            found += node.left, node.right
        elif type(node) is Unary:
            found.append(node.operand)
        elif type(node) is Call:
            found += node.arguments
    return found


def symbols_in(tree: Tree) -> set[str]:
    return {node.name for node in nodes(tree) if isinstance(node, Symbol)}


def chain(tree: Tree, operators: str = "+-*/^") -> tuple[Tree, list[tuple[str, Tree]]]:
    """`a - b + c` as `a` and the steps `- b`, `+ c`."""
    steps = []
    while isinstance(tree, Binary) and tree.operator in operators:
        steps.append((tree.operator, tree.right))
        tree = tree.left
    return tree, steps[::-1]
