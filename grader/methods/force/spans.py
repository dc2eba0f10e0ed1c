"""A continuous beam that is hinged over its supports is a row of simple spans, which are solved one by one."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.mechanics.released import release
from grader.mechanics.topology import members_at
from grader.messages import Message
from grader.methods.core.deferred import derived, forget
from grader.methods.core.expressions import ZERO, Term, total
from grader.methods.core.naming import Naming
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import Action, sum_moments, sum_x
from grader.methods.equilibrium.cut_forces import MemberCut, cuts_of
from grader.methods.equilibrium.section_forces import REACTION_DIRECTIONS
from grader.methods.virtual_work.load_cases import LoadCase


class Span(NamedTuple):
    """The part of a beam between two supports. The first and the last take in any overhang."""

    left: str
    right: str


def simple_spans(problem: Problem) -> list[Span]:
    """Return the spans from left to right, or none unless the released structure is a row of simple spans."""
    nodes, members, _ = problem.structure
    released = release(problem.structure, problem.frame.redundants)
    supports = released.structure.supports
    is_level = not any(axis.sin for axis in problem.frame.axes.values())
    is_one_beam = len(members) < len(nodes) and not any(member.bar or member.hinges for member in members.values())
    are_simple = all(
        "y" in support.restrained and "rot" not in support.restrained and not support.is_inclined
        for support in supports.values()
    )
    if not (released.cuts and is_level and is_one_beam and are_simple) or released.frees_inclined_support:
        return []
    in_order = sorted(supports, key=lambda node: float(nodes[node][0]))
    hinged = [problem.node_at(cut.where, cut.at) if cut.kind == "M" else None for cut in released.cuts]
    if len(hinged) != len(in_order) - 2 or set(hinged) != set(in_order[1:-1]):
        return []
    return [Span(left, right) for left, right in pairwise(in_order)]


def write_span_by_span(
    working: WorkedSolution, problem: Problem, spans: Sequence[Span], case: LoadCase
) -> list[MemberCut]:
    """Write a state's reactions. A support between two loaded spans takes the sum of what each brings to it.

    Return the cuts of the loaded spans.
    """
    nodes, naming = problem.structure.nodes, case.naming
    loaded = {span: actions for span, actions in _actions_by_span(problem, spans, case).items() if actions}
    shared = {span.left for span in loaded} & {span.right for span in loaded}
    parts: dict[str, list[Term]] = {}
    cuts = []
    for span, actions in loaded.items():
        balanced = list(actions)
        for node, other in (span, span[::-1]):
            symbol = naming.reactions.format(node + other) if node in shared else naming.reaction("Ry", node)
            reaction = derived(working, symbol, naming.dimension("Ry"))
            equation = sum_moments([Action(nodes[node], Fy=reaction), *actions], nodes[other], other)
            label = Message("force.span", span=span.left + span.right, equation=equation.label)
            working.solve(equation._replace(label=label))
            parts.setdefault(node, []).append(reaction)
            balanced.append(Action(nodes[node], Fy=reaction, node=node))
        for member in problem.structure.members:
            if _span_of(problem, spans, member) == span:
                cuts += cuts_of(problem, member, balanced, case.distributed)
    for node, from_spans in parts.items():
        if node in shared:
            forget(working, naming.reaction("Ry", node))
            working.step(naming.reaction("Ry", node), total(from_spans), naming.dimension("Ry"))
    _write_horizontal_reaction(working, problem, naming, [action for each in loaded.values() for action in each])
    return cuts


def _write_horizontal_reaction(
    working: WorkedSolution, problem: Problem, naming: Naming, actions: Sequence[Action]
) -> None:
    if all(action.Fx.is_zero for action in actions):
        return
    supports = release(problem.structure, problem.frame.redundants).structure.supports
    (node,) = (node for node, support in supports.items() if "x" in support.restrained)
    reaction = derived(working, naming.reaction("Rx", node), naming.dimension("Rx"))
    working.solve(sum_x([Action(problem.structure.nodes[node], Fx=reaction), *actions]))


def _span_of(problem: Problem, spans: Sequence[Span], member: str) -> Span:
    nodes, members, _ = problem.structure
    middle = sum(float(nodes[end][0]) for end in members[member].ends) / 2
    return next((span for span in spans if middle < float(nodes[span.right][0])), spans[-1])


def _actions_by_span(problem: Problem, spans: Sequence[Span], case: LoadCase) -> dict[Span, list[Action]]:
    """Share out the loads and the redundants. A load on a hinged node goes with the member that stays joined to it."""
    nodes = problem.structure.nodes
    by_span: dict[Span, list[Action]] = {span: [] for span in spans}
    joined = members_at(problem.structure)
    carrier = {node: meeting[0] for node, meeting in joined.items()}
    actions = list(case.actions)
    for force, value in case.redundants:
        if force.kind in REACTION_DIRECTIONS:
            Fx, Fy, M = (value if kind == force.kind else ZERO for kind in REACTION_DIRECTIONS)
            actions.append(Action(nodes[force.where], Fx, Fy, M, node=force.where))
            continue
        node = problem.node_at(force.where, force.at)
        assert node is not None, "each hinge is over a support"
        carrier[node] = next(member for member in joined[node] if member != force.where)
        sagging = sense_of(problem.frame.axes[force.where].cos) * value
        for span in spans:
            if node in span and not value.is_zero:
                by_span[span].append(Action(nodes[node], M=sagging if node == span.right else -sagging))
    for action in actions:
        if not action.is_zero:
            by_span[_span_of(problem, spans, action.member or carrier[action.node or ""])].append(action)
    return by_span
