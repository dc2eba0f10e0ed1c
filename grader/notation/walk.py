"""Going over a tree without deep recursion: a long sum is as deep as it is long."""

from grader.notation.tree import Binary, Call, Symbol, Tree, Unary


def nodes(tree: Tree) -> list[Tree]:
    """Every node, each before its children, from left to right."""
    found, pending = [], [tree]
    while pending:
        found.append(node := pending.pop())
        while type(node) is Binary:
            pending.append(node.right)
            found.append(node := node.left)
        if type(node) is Unary:
            pending.append(node.operand)
        elif type(node) is Call:
            pending += node.arguments[::-1]
    return found


def symbols_in(tree: Tree) -> set[str]:
    return {node.name for node in nodes(tree) if isinstance(node, Symbol)}


def chain(tree: Tree, operators: str = "+-*/^") -> tuple[Tree, list[tuple[str, Tree]]]:
    """`a - b + c` as `a` and the steps `- b`, `+ c`."""
    steps = []
    while type(tree) is Binary and tree.operator in operators:
        steps.append((tree.operator, tree.right))
        tree = tree.left
    return tree, steps[::-1]
