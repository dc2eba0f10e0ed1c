"""Finds what the words of an answer mean for a question: which directions are positive, and where x starts.

All of it follows from the question and the structure's geometry, so it tells nothing of the key.
"""

from __future__ import annotations

from collections.abc import Collection

from grader.exercises.variants.solved_problem import SolvedProblem
from grader.mechanics.loads import NodeLoad
from grader.methods.core.query import queries_in
from grader.methods.core.signs import NORMAL_PLANE_STRESSES, Signs
from grader.notation import Sense, Tree
from grader.notation.dimension import FORCE, MOMENT, STRESS
from grader.notation.tree import Binary, Call, Text, Unary
from grader.notation.walk import nodes

Senses = tuple[Sense, ...]

_SENSES = {
    **dict.fromkeys(NORMAL_PLANE_STRESSES, Sense.TENSION),
    "stress_angle": Sense.COUNTERCLOCKWISE,
    **dict.fromkeys(("Rx", "ux"), Sense.RIGHT),
    **dict.fromkeys(("Ry", "uy", "neutral_y"), Sense.UP),
    **dict.fromkeys(("N", "axial_stress", "sigma", "sigma_max", "sigma_min"), Sense.TENSION),
    **dict.fromkeys(("Rm", "Mend", "rot"), Sense.COUNTERCLOCKWISE),
}
_EXTREMES = ("max", "min", "convoy_max", "convoy_min", "uniform_max", "uniform_min")
_PLACES = ("argmax", "argmin", "influence")
_ALWAYS_POSITIVE = ("area", "Iz", "Iy", "iz", "iy")
_LEAST_COSINE = 0.5  # A member steeper than 60° has no top or bottom that all would agree on.


def senses_of(solved: SolvedProblem, tree: Tree, sign: int) -> Senses:
    """Return what a positive answer means, where a word such as `down` can say it. `sign` is from `sign_of`."""
    senses = _in_solver_signs(solved, tree)
    return senses if sign > 0 else _opposite(senses)


def unsigned_senses_of(solved: SolvedProblem, tree: Tree, signs: Signs) -> Senses:
    """Return the words that can be said of a positive answer although they do not give its sign.

    Any can be said of an absolute value. M/W is positive in tension, but its author may mean a compression by it.
    """
    if _is_absolute(solved, tree):
        return tuple(Sense)
    is_stress = solved.evaluate(tree).dimension == STRESS and not _in_solver_signs(solved, tree)
    is_from_bending = any(isinstance(node, Call) and node.function == "M" for node in nodes(tree))
    return (Sense.TENSION,) if is_stress and is_from_bending and signs.axial == "tension" else ()


def origins_of(solved: SolvedProblem, tree: Tree) -> tuple[str, ...]:
    """Return the names of the place from which a distance, or the x of a function, is measured."""
    match tree:
        case Call("argmax" | "argmin", (diagram,)):
            return start_of_member(solved, diagram)
        case Call("yc" | "zc" as function, ()) if solved.section:
            section = solved.section.section
            to_edge = section.reach(0, -1) if function == "yc" else section.reach(-1, 0)
            if abs(float(solved.evaluate(tree).number) - float(to_edge)) <= 1e-9 * float(to_edge):
                return ("bottom",) if function == "yc" else ("left",)
    return ()


def start_of_member(solved: SolvedProblem, tree: Tree) -> tuple[str, ...]:
    """Return the first node of the one member that an expression names, and "left" if it is the leftmost support."""
    names = _names_in(tree)
    if solved.frame is None or len(names) != 1 or names[0] not in solved.frame.stated.members:
        return ()
    structure = solved.frame.stated
    start = structure.members[names[0]].start
    others = [float(x) for node, (x, _) in structure.nodes.items() if node != start]
    is_leftmost = float(structure.nodes[start][0]) < min(others)
    return (start, "left") if is_leftmost and start in structure.supports else (start,)


def _in_solver_signs(solved: SolvedProblem, tree: Tree) -> Senses:
    match tree:
        case Call("if", (condition, then, otherwise)):
            return _in_solver_signs(solved, then if solved.scope.holds(condition, solved.queries) else otherwise)
        case Call():
            return _of_call(solved, tree)
        case Unary("-", operand):
            return _opposite(_in_solver_signs(solved, operand))
        case Binary("+" | "-"):
            return _of_sum(solved, tree)
        case Binary("*" | "/", left, right) if _is_positive_factor(solved, right):
            return _scaled(solved, left, tree)
        case Binary("*", left, right) if _is_positive_factor(solved, left):
            return _scaled(solved, right, tree)
    return ()


def _of_call(solved: SolvedProblem, call: Call) -> Senses:
    query, step_id = solved.query(call), solved.step_for(call)
    if query is None and step_id is None:  # The larger of two results has the senses that they share.
        return (
            _shared([_in_solver_signs(solved, each) for each in call.arguments]) if call.function in _EXTREMES else ()
        )
    if query and (query.function in _PLACES or query.is_unsigned):
        return ()
    kind = query.kind if query else None
    if step_id:
        kind = solved.working.steps[step_id].kind
    usual = (_SENSES[kind],) if kind in _SENSES else ()
    if solved.frame is None or query is None:
        return usual
    names = _names_in(call)
    if query.kind == "M":
        return _bending(solved, names or solved.frame.stated.members)
    if query.function == "Mend":
        return usual + _bending_at_end(solved, *names)
    if query.function == "Rm":
        return usual + _bending_at_support(solved, *names)
    return usual


def _bending(solved: SolvedProblem, members: Collection[str]) -> Senses:
    """Return the sense of a positive M, if it is the same on all these members. It stretches their right-hand side."""
    assert solved.frame is not None
    cosines = [float(solved.frame.frame.axes[member].cos) for member in members]
    if min(cosines) >= _LEAST_COSINE:
        return (Sense.SAGGING,)
    return (Sense.HOGGING,) if max(cosines) <= -_LEAST_COSINE else ()


def _bending_at_end(solved: SolvedProblem, member: str, node: str) -> Senses:
    """A counter-clockwise couple on a member is M at its second end, and −M at its first."""
    assert solved.frame is not None
    senses = _bending(solved, [member])
    return senses if node == solved.frame.stated.members[member].end else _opposite(senses)


def _bending_at_support(solved: SolvedProblem, node: str) -> Senses:
    """A support's moment is an end moment where it holds one member, and no couple is applied there."""
    assert solved.frame is not None
    members = [name for name, member in solved.frame.stated.members.items() if node in member.ends]
    has_couple = any(isinstance(load, NodeLoad) and load.node == node and load.M for load in solved.frame.frame.loads)
    return _bending_at_end(solved, members[0], node) if len(members) == 1 and not has_couple else ()


def _of_sum(solved: SolvedProblem, tree: Binary) -> Senses:
    left, right = _in_solver_signs(solved, tree.left), _in_solver_signs(solved, tree.right)
    if tree.operator == "-":
        right = _opposite(right)
    both_are_results = any(queries_in(tree.left)) and any(queries_in(tree.right))
    if not (left and right) and both_are_results and solved.evaluate(tree).dimension == STRESS:
        return left or right  # N/A + M/W is one stress.
    return _shared([left, right])


def _scaled(solved: SolvedProblem, factor: Tree, product: Tree) -> Senses:
    """A multiple keeps its senses while it is the same kind of quantity: N/A does, but not the elongation NL/EA."""
    senses = _in_solver_signs(solved, factor)
    if not senses:
        return ()
    before, after = solved.evaluate(factor).dimension, solved.evaluate(product).dimension
    is_axial_stress = Sense.TENSION.is_along(senses) and after in (FORCE, STRESS)
    is_of_unit_load = isinstance(factor, Call) and factor.function.startswith("uniform_") and after in (FORCE, MOMENT)
    return senses if before == after or is_axial_stress or is_of_unit_load else ()


def _is_absolute(solved: SolvedProblem, tree: Tree) -> bool:
    match tree:
        case Call(function, arguments) if function in _EXTREMES:
            return all(_is_absolute(solved, each) for each in arguments)
        case Call(function, _):
            return function == "abs"
        case Binary("*" | "/", left, right) if _is_positive_factor(solved, right):
            return _is_absolute(solved, left)
        case Binary("*", left, right) if _is_positive_factor(solved, left):
            return _is_absolute(solved, right)
    return False


def _is_positive_factor(solved: SolvedProblem, tree: Tree) -> bool:
    """Whether it is positive, and made of the data or of the section's sizes only."""
    is_given = all(call.function in _ALWAYS_POSITIVE for call in queries_in(tree))
    return is_given and float(solved.evaluate(tree).number) > 0


def _names_in(tree: Tree) -> list[str]:
    return list(dict.fromkeys(node.text for node in nodes(tree) if isinstance(node, Text)))


def _opposite(senses: Senses) -> Senses:
    return tuple(sense.opposite for sense in senses)


def _shared(each: list[Senses]) -> Senses:
    return tuple(sense for sense in each[0] if all(sense in others for others in each))
