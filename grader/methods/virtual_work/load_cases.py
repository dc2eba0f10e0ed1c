"""A determinate structure under one load case, with the equations that give its forces. These are deferred steps."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from grader.mechanics import Force, NodeLoad, PointLoad, Solution, Structure
from grader.mechanics.arithmetic import order
from grader.mechanics.released import ReleasedStructure, release
from grader.mechanics.topology import pin_joints
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.deferred import forget, if_suitable
from grader.methods.core.expressions import UNIT, ZERO, Term, term
from grader.methods.core.naming import Naming
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import Action, action_at, applied_actions, without_zeros
from grader.methods.equilibrium.cut_forces import (
    AFTER,
    BEFORE,
    DistributedLoad,
    MemberCut,
    cuts_of,
    distributed_loads,
    nodes_before,
)
from grader.methods.equilibrium.force_polynomial import ForcePolynomial
from grader.methods.equilibrium.reactions import REACTIONS, solve_reactions
from grader.methods.equilibrium.section_forces import REACTION_DIRECTIONS
from grader.methods.trusses.joints import joint_equations, joint_order, reactions_from_bars
from grader.methods.virtual_work.integral.internal_forces import InternalForces
from grader.methods.virtual_work.integral.segments import Segment


class Redundant(NamedTuple):
    """A released force, and its value in one load case: 0 or 1."""

    force: Force
    value: Term


class LoadCase(NamedTuple):
    """What acts on a structure in one case, the forces that result, and how they are named."""

    solution: Solution
    naming: Naming
    actions: Sequence[Action] = ()
    distributed: Sequence[DistributedLoad] = ()
    redundants: Sequence[Redundant] = ()


def under_unit_load(problem: Problem, solution: Solution, naming: Naming, load: NodeLoad | PointLoad) -> LoadCase:
    """Return the case of one unit force or couple."""
    return LoadCase(solution, naming, [action_at(problem, load, UNIT * load.Fx, UNIT * load.Fy, UNIT * load.M)])


def released_state(working: WorkedSolution, problem: Problem, number: int, naming: Naming) -> LoadCase:
    """Return the released structure's state S0 under the loads, or Si under Xi = 1."""
    solution = problem.frame.force_method.states[number]
    redundants = [
        Redundant(force, UNIT if i == number else ZERO) for i, force in enumerate(problem.frame.redundants, 1)
    ]
    if number > 0:
        return LoadCase(solution, naming, redundants=redundants)
    actions = applied_actions(working, problem)
    return LoadCase(solution, naming, actions, distributed_loads(working, problem), redundants)


def write_case(
    working: WorkedSolution, problem: Problem, case: LoadCase, *, with_reactions: bool = False
) -> list[MemberCut]:
    """Write the reactions, where they are needed or wanted, and the bar forces. Return the beams' cuts, if any."""
    if case.solution.grid is not None:
        return []
    released = release(problem.structure, [force for force, _ in case.redundants])
    structure = released.structure
    bars = [name for name, member in structure.members.items() if member.bar]
    actions = list(case.actions)
    cut_bars = {}
    for force, value in case.redundants:
        if force not in released.cuts:
            actions.append(_reaction_as_action(structure, force, value))
        elif force.kind == "N" and force.where in bars:
            cut_bars[force.where] = term(1) if value is UNIT else value

    root = _root_of_cantilever(released)
    joints = [node for node in pin_joints(structure) if node not in structure.supports]
    is_truss = len(bars) == len(structure.members)
    can_start_at_free_end = root is not None or (is_truss and _joints_suffice(structure, joints, cut_bars))
    if with_reactions and is_truss and can_start_at_free_end and _has_over_three_links(released):
        with if_suitable(working):
            actions = without_zeros(working, actions)
            working.note(Message("methods.case_bars"))
            forces = joint_equations(working, structure, actions, case.naming, cut_bars, joints)
            working.note(Message("methods.case_reactions_from_bars"))
            reactions_from_bars(working, structure, actions, case.naming, forces)
            return []
    if with_reactions or not can_start_at_free_end:
        actions = _write_reactions(working, problem, released, case, actions)
        joints = pin_joints(structure)
    actions = without_zeros(working, actions)
    if bars:
        write_bar_forces(working, structure, case, actions, cut_bars, joints)
    return _beam_cuts(problem, [_without_unit(working, action) for action in actions], case.distributed, root)


def cuts_under_loads(working: WorkedSolution, problem: Problem, solution: Solution) -> list[MemberCut]:
    """Return the beams' cuts under the real loads: with the reactions if they are written, or else as a cantilever."""
    if solution.grid is not None:
        return []
    if balanced := working.stages.get(REACTIONS):
        return _beam_cuts(problem, balanced, distributed_loads(working, problem), root=None)
    root = next(iter(problem.structure.supports))
    return _beam_cuts(problem, applied_actions(working, problem), distributed_loads(working, problem), root)


def polynomial_by_cut(segment: Segment, kind: str, cuts: Sequence[MemberCut]) -> ForcePolynomial | None:
    """Return a force in the reactions and the loads, in the segment's own x, or None if no cut gives it."""
    for cut in cuts:
        if cut.member == segment.member and kind in cut.forces and float(segment.middle) <= float(cut.end):
            return cut.forces[kind].measured_from(segment.origin, segment.direction)
    return None


def formula_on(segment: Segment, kind: str, cuts: Sequence[MemberCut], forces: InternalForces) -> Term:
    """Return a force as a function of x: in the reactions and the loads where a cut gives it, or else in numbers."""
    return (polynomial_by_cut(segment, kind, cuts) or forces.polynomial(segment, kind)).in_x()


def _beam_cuts(
    problem: Problem, actions: Sequence[Action], distributed: Sequence[DistributedLoad], root: str | None
) -> list[MemberCut]:
    """Cut every beam, and keep the side away from any `root`. A closed loop leaves no side to keep, and no cuts."""
    cuts = []
    try:
        for name, member in problem.structure.members.items():
            if member.bar:
                continue
            side = None
            if root is not None:
                side = AFTER if root in nodes_before(problem.structure, name) else BEFORE
            cuts += cuts_of(problem, name, actions, distributed, side)
    except Unsuitable:
        return []
    # With no reactions among the actions, the side of the root is not in equilibrium.
    return cuts if root is None else [cut._replace(forces_from_other_side={}) for cut in cuts]


def _root_of_cantilever(released: ReleasedStructure) -> str | None:
    """Return the only support of a structure that is made of beams with no closed loop, or None for any other."""
    nodes, members, supports = released.structure
    is_tree_of_beams = len(members) < len(nodes) and not any(member.bar for member in members.values())
    if len(supports) == 1 and is_tree_of_beams and not released.frees_inclined_support:
        return next(iter(supports))
    return None


def _has_over_three_links(released: ReleasedStructure) -> bool:
    """Say whether the reactions are all forces along x or y, and too many for the whole structure's equilibrium."""
    supports = released.structure.supports.values()
    if released.frees_inclined_support or any(each.is_inclined or "rot" in each.restrained for each in supports):
        return False
    return sum(len(each.restrained & {"x", "y"}) for each in supports) > 3


def _reaction_as_action(structure: Structure, reaction: Force, size: Term) -> Action:
    Fx, Fy, M = (size if kind == reaction.kind else ZERO for kind in REACTION_DIRECTIONS)
    return Action(structure.nodes[reaction.where], Fx, Fy, M, node=reaction.where)


def _joints_suffice(structure: Structure, joints: Sequence[str], known: Mapping[str, Term]) -> bool:
    """Say whether the equilibrium of these joints, one at a time, gives every bar's force."""
    try:
        joint_order(structure, known, joints)
    except Unsuitable:
        return False
    return True


def _write_reactions(
    working: WorkedSolution, problem: Problem, released: ReleasedStructure, case: LoadCase, applied: Sequence[Action]
) -> list[Action]:
    """Return the actions with their reactions, which are only stated where no short set of equations gives them."""
    possible = [Force(kind, node) for node in problem.structure.supports for kind in REACTION_DIRECTIONS]
    acting = [force for force in possible if case.solution.force(force)]
    if not acting and all(action.is_zero for action in applied):
        working.note(Message("methods.no_reactions"))
        return []
    if not released.frees_inclined_support:
        with if_suitable(working):
            working.note(Message("methods.case_reactions"))
            conditions = partial(_equations_at_cuts, problem, case)
            return [*solve_reactions(working, released.structure, applied, case.naming, conditions), *applied]
    working.note(Message("methods.case_reactions"))
    actions = list(case.actions)
    for force in acting:
        symbol = case.naming.reaction(force.kind, force.where)
        forget(working, symbol)
        step = working.step(symbol, case.solution.force(force), case.naming.dimension(force.kind), kind=force.kind)
        actions.append(_reaction_as_action(released.structure, force, step))
    return actions


def _equations_at_cuts(problem: Problem, case: LoadCase, actions: Sequence[Action]) -> Iterator[Equation]:
    """Where a release parts the structure in two, each side gives the force there, which is known."""
    for number, (force, value) in enumerate(case.redundants, 1):
        if force.kind in REACTION_DIRECTIONS:
            continue
        try:
            cuts = cuts_of(problem, force.where, actions, case.distributed, side=BEFORE)
        except Unsuitable:  # The member is in a closed loop.
            continue
        length = problem.frame.axes[force.where].length
        cut = next((cut for cut in cuts if order(force.at, cut.end, length) < 0), cuts[-1])
        label = Message("methods.at_release", force=force.kind, value=0 if value.is_zero else 1, number=number)
        for side in (cut.forces, cut.forces_from_other_side):
            yield Equation(label, side[force.kind].at(force.at) - value)


def write_bar_forces(
    working: WorkedSolution,
    structure: Structure,
    case: LoadCase,
    actions: Sequence[Action],
    known: Mapping[str, Term],
    joints: Sequence[str],
) -> None:
    """Derive the forces of the bars that are not `known` from the equilibrium of these joints, or else state them."""
    working.note(Message("methods.case_bars"))
    with if_suitable(working):
        joint_equations(working, structure, actions, case.naming, known, joints)
        return
    for name, member in structure.members.items():
        if member.bar and name not in known:
            symbol = case.naming.bar(name)
            forget(working, symbol)
            working.step(symbol, case.solution.at("N", name, 0), case.naming.dimension("N"), kind="N")


def _without_unit(working: WorkedSolution, action: Action) -> Action:
    """Drop the factor 1 of a unit load, which is worth printing in a balance of forces but not in a function of x."""

    def plain(component: Term) -> Term:
        return term(working.value(component)) if UNIT in component.walk() else component

    return action._replace(Fx=plain(action.Fx), Fy=plain(action.Fy), M=plain(action.M))
