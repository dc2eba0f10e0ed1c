"""The force in a link that ends at a support, from that support's reaction."""

from __future__ import annotations

from grader.mechanics import NodeLoad
from grader.messages import Message
from grader.methods.core.expressions import call, term
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import FORCE, LENGTH


def supported_end(problem: Problem, query: Query) -> str | None:
    """Return the support that holds nothing but the unloaded bar whose force is asked, if there is one."""
    members, loads = problem.structure.members, problem.frame.loads
    bar = members.get(query.where) if query.function == "N" and query.names else None
    if (
        bar is None
        or not bar.bar
        or any(not isinstance(load, NodeLoad) and load.member == query.where for load in loads)
    ):
        return None
    for node in bar.ends:
        is_alone = sum(node in member.ends for member in members.values()) == 1
        is_loaded = any(isinstance(load, NodeLoad) and load.node == node for load in loads)
        if node in problem.structure.supports and is_alone and not is_loaded:
            return node
    return None


def write_link_forces(working: WorkedSolution, problem: Problem) -> None:
    """Write each such force that is asked, from the equilibrium of the supported node along one axis."""
    links = {query: node for query in problem.asked if (node := supported_end(problem, query))}
    working.heading(Message("statics.links"))
    for query, node in links.items():
        name, nodes = query.where, problem.structure.nodes
        (other,) = set(problem.structure.members[name].ends) - {node}
        spans = {axis: far - near for axis, near, far in zip("xy", nodes[node], nodes[other], strict=True)}
        axis = max(spans, key=lambda each: abs(float(spans[each])))
        if (reaction := working.found(Query(f"R{axis}", node))) is None:
            continue
        working.note(Message("statics.link", bar=name, node=node, axis=axis))
        sizes = {each: term(span if float(span) >= 0 else -span) for each, span in spans.items()}
        force = -reaction if float(spans[axis]) > 0 else reaction
        if all(map(float, spans.values())):
            length = working.step(f"L_{name}", call("sqrt", sizes["x"] ** 2 + sizes["y"] ** 2), LENGTH)
            force = force * length / sizes[axis]
        working.step(f"N_{name}", force, FORCE, query=query)
