"""Reactions by the equilibrium equations: of the whole structure, and of one side of each hinge."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import combinations

from grader.figures import Figure, draw_free_body
from grader.mechanics import Structure, Support
from grader.mechanics.arithmetic import difference
from grader.mechanics.solver.elimination import Relations
from grader.mechanics.topology import Branch, Topology
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.deferred import derived, forget
from grader.methods.core.expressions import ZERO, Term, either
from grader.methods.core.naming import REAL, Naming
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import Action, Misplacement, applied_actions, sum_moments, sum_x, sum_y
from grader.methods.equilibrium.hinged_parts import HingedPartFigures, draw_part, hinge_label
from grader.notation.dimension import FORCE

REACTIONS: Stage[list[Action]] = Stage()
"""This stage finds the loads, and the reactions that balance them."""


def reactions(working: WorkedSolution, problem: Problem) -> list[Action]:
    """Write the stage that finds the reactions, once. Return the loads and the reactions."""
    return working.stages.once(REACTIONS, lambda: _write_reactions(working, problem))


def _write_reactions(working: WorkedSolution, problem: Problem) -> list[Action]:
    structure, loads = problem.structure, problem.frame.loads

    def draw(lang: str, signs: Signs) -> Figure:
        couple_sign = {"Rm": signs.of("Rm")}
        return draw_free_body(structure, loads, lang, problem.units, labels=problem.labels, signs=couple_sign)

    working.heading(Message("methods.reactions"))
    working.note(Message("methods.reactions_intro"))
    if problem.strains:
        working.note(Message("strains.not_forces" if problem.frame.analysis.degree else "strains.free_to_deform"))
    working.set_up_figure(draw)
    applied = applied_actions(working, problem)
    marked = _with_arms_from_other_end(structure, applied)
    hinged = Topology(structure).hinged_parts() if problem.bodies else ()
    parts = {frozenset(part.members): (hinge, part) for hinge, part in hinged}
    isolated = [parts[body] for body in problem.bodies if body in parts]
    if len(isolated) == len(parts) == 2 and _is_suspended(structure, isolated[0][1]):
        return applied + _solve_part_by_part(working, problem, applied, isolated)
    # Of the two sides of a hinge, the one that a question isolates is used.
    others = [each for each in parts.values() if each not in isolated and each[0] in dict(isolated)]
    unwanted = [hinge_label(structure, hinge, part) for hinge, part in others]
    introduce = HingedPartFigures(working, problem).introduce
    return applied + solve_reactions(working, structure, marked, introduce=introduce, unwanted=unwanted)


def _is_suspended(structure: Structure, part: Branch) -> bool:
    """Say whether a part has only one reaction besides its hinge, so that it can be solved first."""
    own = [support for node, support in structure.supports.items() if node in part.nodes]
    is_square = not any(support.is_inclined for support in structure.supports.values())
    return is_square and sum(len(support.restrained & {"x", "y", "rot"}) for support in own) == 1


def _solve_part_by_part(
    working: WorkedSolution, problem: Problem, applied: Sequence[Action], parts: Sequence[tuple[str, Branch]]
) -> list[Action]:
    """Solve the suspended part with the force of its hinge, and then the part that carries it."""
    structure, hinge = problem.structure, parts[0][0]
    at_supports = [unknown_reaction(working, structure, node, REAL) for node in structure.supports]
    Fx, Fy = (working.unknown(f"F_{hinge}{way}", FORCE) for way in "xy")
    for sense, (_, part) in zip((1, -1), parts, strict=True):
        code = "methods.suspended" if sense > 0 else "methods.carrier"
        working.note(Message(code, members=sorted(part.members), node=hinge))
        working.set_up_figure(partial(draw_part, problem, hinge, part, "F", sense))
        actions = [each for each in (*at_supports, *applied) if each.member in part.members or each.node in part.nodes]
        actions.append(Action(structure.nodes[hinge], sense * Fx, sense * Fy))
        supported = [node for node in structure.supports if node in part.nodes]
        poles = [hinge] if sense > 0 else supported[::-1]
        moments = [sum_moments(actions, structure.nodes[pole], pole) for pole in poles]
        _solve_simplest_first(working, [sum_x(actions), *moments, sum_y(actions)], REAL, lambda _: None)
    working.note(Message("methods.back_to_whole"))
    working.check_equilibrium(sum_y([*at_supports, *applied]))
    return at_supports


def _with_arms_from_other_end(structure: Structure, applied: Sequence[Action]) -> list[Action]:
    """Mark each vertical point load on a span or a cantilever with its place as measured from the other end."""
    is_cantilever = len(structure.supports) == 1
    abscissas = [structure.nodes[node][0] for node in (structure.nodes if is_cantilever else structure.supports)]
    left, right = min(abscissas, key=float), max(abscissas, key=float)
    off_centre = [action for action in applied if difference(2 * action.point[0], left + right)]
    # With one load off centre, this mistake swaps the two reactions, and is named as that.
    if len(structure.supports) > 2 or (len(off_centre) < 2 and not is_cantilever):
        return list(applied)
    marked = []
    for number, action in enumerate(applied):
        x, y = action.point
        is_point_load = action.ends is None and action.Fx.is_zero and not action.Fy.is_zero
        if is_point_load and action in off_centre and float(left) < float(x) < float(right):
            load = Message("mistakes.force_on_member", member=action.member)
            if action.node is not None:
                load = Message("mistakes.load_at_node", node=action.node)
            # The number keeps apart two loads that have the same words.
            mistake = Message("mistakes.arm_from_other_end", load=load, number=number)
            mirrored = Misplacement(mistake, (left + right - x, y))
            marked.append(action._replace(misplacements=(mirrored,)))
        else:
            marked.append(action)
    return marked


def solve_reactions(
    working: WorkedSolution,
    structure: Structure,
    applied: Sequence[Action],
    naming: Naming = REAL,
    conditions: Callable[[Sequence[Action]], Iterable[Equation]] = lambda _: (),
    introduce: Callable[[Equation], None] = lambda _: None,
    unwanted: Sequence[Message] = (),
) -> list[Action]:
    """Write the equations that give the reactions to any loads, and return the reactions.

    `conditions` is given the reactions and the loads, and returns further equations in them. `introduce` is called
    with each equation just before it is written. An equation whose label is `unwanted` is not used.
    """
    at_supports = {node: unknown_reaction(working, structure, node, naming) for node in structure.supports}
    actions = [*at_supports.values(), *applied]
    equations = [each for each in equilibrium_equations(structure, actions) if each.label not in unwanted]
    if further := list(conditions(actions)):
        equations = sorted(equations + further, key=_step_count)
    unused = _solve_simplest_first(working, equations, naming, introduce)
    if naming is REAL:
        checks = list(filter(_holds_reaction, unused))
        if checks:
            check = max(checks, key=_step_count)
            introduce(check)
            working.check_equilibrium(check)
    for node, reaction in at_supports.items():
        if _is_inclined_roller(structure.supports[node]):
            _write_components(working, node, reaction, naming)
    return list(at_supports.values())


def _step_count(equation: Equation) -> int:
    return len(equation.term.step_ids())


def _holds_reaction(equation: Equation) -> bool:
    return any(step_id.startswith(("R_", "M_R")) for step_id in equation.term.step_ids())


def _is_inclined_roller(support: Support) -> bool:
    return support.is_inclined and len(support.restrained & {"x", "y"}) == 1


def _query_of(kind: str, node: str, naming: Naming) -> Query | None:
    """Return the query that a reaction answers. Only the real reactions answer one."""
    return Query(kind, node) if naming is REAL else None


def unknown_reaction(working: WorkedSolution, structure: Structure, node: str, naming: Naming) -> Action:
    support = structure.supports[node]

    def component(kind: str, direction: str) -> Term:
        if direction not in support.restrained:
            return ZERO
        query = _query_of(kind, node, naming)
        return derived(working, naming.reaction(kind, node), naming.dimension(kind), query=query, kind=kind)

    if _is_inclined_roller(support):
        cos, sin = support.axis
        R = working.unknown(naming.reaction("R", node), naming.dimension("R"))
        Fx, Fy = (R * cos, R * sin) if "x" in support.restrained else (R * -sin, R * cos)
    else:
        Fx, Fy = component("Rx", "x"), component("Ry", "y")
    return Action(structure.nodes[node], Fx, Fy, component("Rm", "rot"), node=node)


def _write_components(working: WorkedSolution, node: str, reaction: Action, naming: Naming) -> None:
    for kind, component in (("Rx", reaction.Fx), ("Ry", reaction.Fy)):
        symbol = naming.reaction(kind, node)
        forget(working, symbol)
        working.step(symbol, component, naming.dimension(kind), query=_query_of(kind, node, naming))


def equilibrium_equations(structure: Structure, actions: Sequence[Action]) -> Iterator[Equation]:
    """Yield the equations that a student might use, in the order in which one would try them."""
    first, *others = structure.supports
    yield sum_x(actions)
    yield sum_moments(actions, structure.nodes[first], first)
    yield sum_y(actions)
    for node in others:
        yield sum_moments(actions, structure.nodes[node], node)
    for hinge, part in Topology(structure).hinged_parts():
        on_part = [action for action in actions if action.member in part.members or action.node in part.nodes]
        equation = sum_moments(on_part, structure.nodes[hinge], hinge)
        yield Equation(hinge_label(structure, hinge, part), equation.term)


def _solve_simplest_first(
    working: WorkedSolution, equations: list[Equation], naming: Naming, introduce: Callable[[Equation], None]
) -> list[Equation]:
    """Solve for every unknown, and return the equations that were not needed."""
    while open_equations := [equation for equation in equations if working.unknowns_in(equation)]:
        chosen = _smallest_solvable_set(working, open_equations)
        for equation in chosen:
            introduce(equation)
        if len(chosen) == 1 and naming is REAL:
            working.solve(_with_other_route(working, chosen[0], open_equations))
        else:
            working.solve(*chosen)
        equations = [equation for equation in equations if equation not in chosen]
    return equations


def _with_other_route(working: WorkedSolution, chosen: Equation, equations: Sequence[Equation]) -> Equation:
    """Return the equation with another that gives the same reaction, such as the moments about the other support."""
    unknowns = working.unknowns_in(chosen)
    for other in equations:
        if other is not chosen and working.unknowns_in(other) == unknowns and independent(working, [other]):
            return Equation(chosen.label, either(chosen.term, other.term))
    return chosen


def _smallest_solvable_set(working: WorkedSolution, equations: Sequence[Equation]) -> Sequence[Equation]:
    """Return one equation or a pair that can be solved on its own, or else all the independent ones."""
    unknowns = [working.unknowns_in(equation) for equation in equations]
    for size in (1, 2):
        for indexes in combinations(range(len(equations)), size):
            group = [equations[index] for index in indexes]
            in_group = set().union(*(unknowns[index] for index in indexes))
            if len(in_group) == size and len(independent(working, group)) == size:
                return group
    group = independent(working, equations)
    if len(group) < len(set().union(*unknowns)):
        raise Unsuitable(Message("methods.reactions_not_by_statics"))
    return group


def independent(working: WorkedSolution, equations: Sequence[Equation]) -> list[Equation]:
    relations = Relations()
    return [equation for equation in equations if relations.add(working.coefficients(equation)) is None]
