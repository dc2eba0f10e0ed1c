"""The stresses and elongations that are asked, from the axial forces that any other method has found."""

from __future__ import annotations

from collections.abc import Sequence

from grader.mechanics import NodeLoad
from grader.messages import Message
from grader.methods.axial.free_elongation import only_lengthens
from grader.methods.axial.members import AxialMembers
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution

MEMBER_QUERIES = ("axial_stress", "elongation")


def with_axial_forces(problem: Problem, asked: Sequence[Query]) -> list[Query]:
    """Return the queries, and N in each member whose stress or elongation is asked."""
    forces = [Query("N", member) for function in MEMBER_QUERIES for member in _members(problem, asked, function)]
    return list(dict.fromkeys([*asked, *forces]))


def write_member_results(working: WorkedSolution, problem: Problem) -> None:
    """Write each stress and elongation that is still missing, if its member's force has been found."""
    missing = [query for query in problem.asked if query not in working.answering]
    for function in MEMBER_QUERIES:
        names = _members(problem, missing, function)
        forces = {name: force for name in names if (force := working.found(Query("N", name)))}
        if not forces:
            continue
        members = AxialMembers(working, problem, list(forces))
        if function == "axial_stress":
            members.write_stresses(forces)
        elif members.needs_movements:
            members.write_elongations(forces)


def refuse_to_start_again(working: WorkedSolution) -> None:
    """The axial methods start from equilibrium, so they would repeat what an earlier method has found."""
    if any(query.function in ("Rx", "Ry", "N") for query in working.answering):
        raise Unsuitable(Message("axial.comes_first"))


def _members(problem: Problem, asked: Sequence[Query], function: str) -> list[str]:
    """Return the members that these queries name, less those that are loaded along their length, where N may vary."""
    names = dict.fromkeys(query.where for query in asked if query.function == function and query.names)
    if not names:
        return []
    loaded = {
        load.member for load in problem.frame.loads if not isinstance(load, NodeLoad) and not only_lengthens(load)
    }
    return [name for name in names if name in problem.structure.members and name not in loaded]


def asks_of_members(problem: Problem) -> bool:
    """Say whether a member's stress or elongation is asked."""
    return any(query.function in MEMBER_QUERIES for query in problem.asked)
