"""The forces in a determinate structure: under any loads, and under the problem's loads taken letter by letter."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.mechanics import ForceMethod, LineLoad, Load, Solution
from grader.messages import Message
from grader.methods.core.expressions import Term, term
from grader.methods.core.load_laws import polynomial_loads
from grader.methods.core.problem import BasicLoad, Problem, Unsuitable
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import Dimension
from grader.notation.dimension import FORCE, LINE_LOAD, MOMENT


def require_determinate(problem: Problem) -> None:
    """Raise Unsuitable unless the structure is determinate, and any stiffnesses that it needs are given."""
    frame = problem.frame
    if not frame.is_stable or frame.analysis.degree:
        raise Unsuitable(Message("displacements.determinate_only"))
    if problem.missing_stiffnesses and not problem.has_only_strains:
        raise Unsuitable(Message("displacements.needs_stiffness"))


def by_statics(problem: Problem, loads: Sequence[Load]) -> Solution:
    """Return the forces under these loads. Out of the plane, only a cantilever counts as determinate."""
    frame = problem.frame
    if not any(load.leaves_the_plane for load in loads):
        return ForceMethod(frame.analysis, loads, redundants=()).states[0]
    nodes, members, supports = frame.structure
    if len(supports) > 1 or len(members) >= len(nodes):
        raise Unsuitable(Message("displacements.determinate_only"))
    return frame.analysis.solve(loads, settled=False)


class LoadGroup(NamedTuple):
    """Loads that are all proportional to one size, each given for a size of 1."""

    size: Term
    loads: list[Load]


class _Size(NamedTuple):
    """One size of a load, and the fields of the load that hold it."""

    fields: tuple[str, ...]
    dimension: Dimension


def load_groups(working: WorkedSolution, problem: Problem) -> list[LoadGroup]:
    """Return the problem's loads, gathered by the letter that they are written in. Plain numbers go together."""
    if polynomial_loads(problem):
        raise Unsuitable(Message("laws.needs_plane_cuts"))
    groups: dict[str, LoadGroup] = {}
    for index, load in problem.basic_loads.items():
        for fields, dimension in _sizes_of(load):
            component = fields[0]
            size = problem.load(working, index, component)
            letters = list(size.step_ids())
            if not letters:
                key = ""
                size = term(1)
            elif len(letters) == 1 and working.steps[letters[0]].dimension == dimension:
                key = letters[0]
                size = working.value_of(key)
            else:
                key = f"{index} {component}"
            per_unit = load.sizes()[component] / working.value(size)
            groups.setdefault(key, LoadGroup(size, [])).loads.append(load.with_only(**dict.fromkeys(fields, per_unit)))
    return list(groups.values())


def _sizes_of(load: BasicLoad) -> list[_Size]:
    if not isinstance(load, LineLoad):
        return [_Size((name,), MOMENT if name.startswith("M") else FORCE) for name in load.sizes()]
    if load.is_uniform and load.q1:
        return [_Size(("q1", "q2"), LINE_LOAD)]
    return [_Size((name,), LINE_LOAD) for name in load.sizes()]
