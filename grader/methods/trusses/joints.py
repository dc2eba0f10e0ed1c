"""The method of joints: each joint is isolated in turn, with at most two unknown bar forces."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from functools import partial

from grader.figures import Figure, draw_bar_forces, draw_joint
from grader.mechanics import Structure
from grader.mechanics.topology import members_at
from grader.messages import Message
from grader.methods.core.blocks import Equation, Step
from grader.methods.core.deferred import defer, derived, forget
from grader.methods.core.expressions import ZERO, Term, Variable
from grader.methods.core.naming import REAL, Naming
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import Block, WorkedSolution
from grader.methods.equilibrium.actions import Action, sum_x, sum_y, without_zeros
from grader.methods.equilibrium.reactions import reactions, unknown_reaction
from grader.methods.trusses.bars import (
    along,
    bar_action,
    cross,
    determinate_truss,
    forget_slopes,
    say_states,
    slope_names,
    unknown_force,
)
from grader.methods.trusses.route import Visit, route_to
from grader.methods.trusses.zero_force import zero_force_bars
from grader.notation.dimension import FORCE

_BAR_FORCES: Stage[dict[str, Term]] = Stage()
_FEWEST_SPARED = 2  # For fewer joints, it is not worth losing the last one's check and the figure of all the forces.


class _Joints:
    """The joints of a truss under one load case, with the bar forces that have been named so far."""

    def __init__(
        self, working: WorkedSolution, structure: Structure, actions: Sequence[Action], zero_bars: Collection[str]
    ) -> None:
        self._working = working
        self._structure = structure
        self._actions = actions
        self._members_at = members_at(structure)
        self.zero_bars = zero_bars
        self.forces: dict[str, Term] = {}

    def new_bars_at(self, node: str) -> list[str]:
        """Return the bars at a joint whose forces have not been named."""
        return [bar for bar in self._members_at[node] if bar not in self.forces]

    def loaded_bars_at(self, node: str) -> list[str]:
        return [bar for bar in self._members_at[node] if bar not in self.zero_bars]

    def equations(self, node: str) -> list[Equation]:
        """Return the equations of a joint in which every force has been named."""
        acting = [
            bar_action(self._working, self._structure, bar, node, self.forces.get(bar, Variable(bar)))
            for bar in self.loaded_bars_at(node)
        ]
        acting += [action for action in self._actions if action.node == node]
        both = (sum_x(acting), sum_y(acting))
        if not self.new_bars_at(node):
            return list(both)
        return [each for each in both if not any(isinstance(part, Variable) for part in each.term.walk())]

    def labelled_equations(self, node: str) -> list[Equation]:
        """Return the same equations, with the joint's name in their labels."""
        return [
            Equation(Message("trusses.at_joint", node=node, equation=label), balance)
            for label, balance in self.equations(node)
        ]


def joints_to_asked_bars(working: WorkedSolution, problem: Problem) -> None:
    """Find every bar's force, but print only the joints that the questions need, if they ask for a few bars."""
    determinate_truss(problem)
    reactions(working, problem)
    start = len(working.blocks)
    joints(working, problem)
    wanted = [query.where for query in problem.asked if query.function == "N" and query.arguments]
    reaction_count = sum(query.function in ("Rx", "Ry") for query in problem.asked)
    asks_nothing_else = len(wanted) + reaction_count == len(problem.asked) and not problem.asks_steps
    if wanted and asks_nothing_else and working.blocks[start:]:
        defer(working, partial(_print_route_only, problem, wanted, working.blocks[start]))


def _print_route_only(problem: Problem, wanted: Sequence[str], first: Block, full: WorkedSolution) -> None:
    """Replace the blocks from `first` on by the joints that lead to the wanted bars, unless few would be spared."""
    structure = problem.structure
    actions = without_zeros(full, reactions(full, problem))
    zero_bars = zero_force_bars(structure, actions, structure.nodes)
    route = route_to(structure, wanted, zero_bars)
    if len(route) + _FEWEST_SPARED > len(joint_order(structure, zero_bars, structure.nodes)):
        return
    start = next(index for index, block in enumerate(full.blocks) if block is first)
    slopes = [block.id for block in full.blocks[start:] if isinstance(block, Step) and block.unit == "deg"]
    del full.blocks[start:]
    forget_slopes(full, slopes)
    met = set(wanted).union(*(members_at(structure)[visit.node] for visit in route))
    if met.isdisjoint(zero_bars):
        zero_bars = {}
    for bar in (*zero_bars, *(bar for visit in route for bar in visit.bars)):
        step_id = full.answering[Query("N", bar)]
        del full.steps[step_id], full.values[step_id]
    truss = _Joints(full, structure, actions, zero_bars)
    _write_zero_bars(full, problem, truss, zero_bars)
    for visit in route:
        _write_visit(full, problem, truss, visit, is_first=visit is route[0])


def joints(working: WorkedSolution, problem: Problem) -> dict[str, Term]:
    """Write the stages that find every bar's force under the problem's loads, once, and return the forces."""
    return working.stages.once(_BAR_FORCES, lambda: _write_joints(working, problem))


def _write_zero_bars(
    working: WorkedSolution, problem: Problem, truss: _Joints, zero_bars: Mapping[str, Message]
) -> None:
    if zero_bars:
        working.heading(Message("trusses.zero_bars"))
        working.note(Message("trusses.zero_bars_intro"))
    for bar, reason in zero_bars.items():
        truss.forces[bar] = working.step(REAL.bar(bar), ZERO, FORCE, query=Query("N", bar), remark=reason)
    say_states(working, truss.forces, [bar for bar in zero_bars if Query("N", bar) in problem.asked])


def _write_visit(working: WorkedSolution, problem: Problem, truss: _Joints, visit: Visit, *, is_first: bool) -> None:
    working.heading(Message("trusses.joint", node=visit.node))
    if is_first:
        working.note(Message("trusses.joints_intro"))
    working.set_up_figure(partial(_draw_joint, working, problem, visit.node, truss.zero_bars))
    for bar in visit.bars:
        truss.forces[bar] = unknown_force(working, bar)
    _solve_joint(working, truss.equations(visit.node))
    say_states(working, truss.forces, visit.bars)


def _write_joints(working: WorkedSolution, problem: Problem) -> dict[str, Term]:
    structure = determinate_truss(problem)
    actions = without_zeros(working, reactions(working, problem))
    zero_bars = zero_force_bars(structure, actions, structure.nodes)
    order = joint_order(structure, zero_bars, structure.nodes)
    truss = _Joints(working, structure, actions, zero_bars)
    _write_zero_bars(working, problem, truss, zero_bars)
    for node in order:
        _write_visit(working, problem, truss, Visit(node, tuple(truss.new_bars_at(node))), is_first=node == order[0])
    working.heading(Message("trusses.last_joint"))
    _check_last_joint(working, problem, truss, used=order)
    values = {bar: working.value(truss.forces[bar]) for bar in structure.members}
    working.figure(lambda lang, signs: draw_bar_forces(structure, values, lang, problem.units, sign=signs.of("N")))
    return truss.forces


def joint_equations(
    working: WorkedSolution,
    structure: Structure,
    actions: Sequence[Action],
    naming: Naming,
    known: Mapping[str, Term],
    nodes: Collection[str],
) -> dict[str, Term]:
    """Write only the equations at these nodes, with no figures, for another method's load case. Return the forces."""
    outside = list(actions)
    for bar, force in known.items():
        if not force.is_zero:
            outside += [bar_action(working, structure, bar, end, force) for end in structure.members[bar].ends]
    unknown_members = {name: member for name, member in structure.members.items() if name not in known}
    zero_bars = zero_force_bars(structure._replace(members=unknown_members), outside, nodes)
    truss = _Joints(working, structure, actions, zero_bars)
    truss.forces.update(known)
    for bar, reason in zero_bars.items():
        forget(working, naming.bar(bar))
        truss.forces[bar] = working.step(naming.bar(bar), ZERO, naming.dimension("N"), remark=reason)
    order = joint_order(structure, truss.forces, nodes)
    for node in order:
        for bar in truss.new_bars_at(node):
            truss.forces[bar] = derived(working, naming.bar(bar), naming.dimension("N"), kind="N")
        _solve_joint(working, truss.labelled_equations(node))
    checks = []
    for node in nodes:
        if node not in order:
            checks += [equation for equation in truss.labelled_equations(node) if len(equation.term.step_ids()) > 1]
    if checks:
        working.check_equilibrium(checks[-1])
    return truss.forces


def reactions_from_bars(
    working: WorkedSolution, structure: Structure, actions: Sequence[Action], naming: Naming, forces: Mapping[str, Term]
) -> None:
    """Write the equilibrium of each supported joint, which gives its reactions once every bar's force is known."""
    zero_bars = [bar for bar, force in forces.items() if not working.value(force)]
    for node in structure.supports:
        truss = _Joints(working, structure, [unknown_reaction(working, structure, node, naming), *actions], zero_bars)
        truss.forces.update(forces)
        _solve_joint(working, truss.labelled_equations(node))


def joint_order(structure: Structure, known: Collection[str], nodes: Collection[str]) -> list[str]:
    """Return joints that each have one unknown bar, or two that are not in line, from left to right if possible."""
    meeting = members_at(structure)
    unknown = {name for name, member in structure.members.items() if member.bar and name not in known}
    from_left = sorted(nodes, key=lambda node: tuple(map(float, structure.nodes[node])))

    def is_ready(node: str) -> bool:
        lines = [along(structure, bar) for bar in meeting[node] if bar in unknown]
        return len(lines) == 1 or (len(lines) == 2 and bool(cross(*lines)))

    order = []
    while unknown:
        node = next(filter(is_ready, from_left), None)
        if node is None:
            raise Unsuitable(Message("trusses.no_joint_order"))
        order.append(node)
        unknown -= set(meeting[node])
    return order


def _solve_joint(working: WorkedSolution, equations: Sequence[Equation]) -> None:
    """Solve the shorter equation that has one unknown first, or else both together."""
    while open_equations := [equation for equation in equations if working.unknowns_in(equation)]:
        simple = [equation for equation in open_equations if len(working.unknowns_in(equation)) == 1]
        if simple:
            working.solve(min(simple, key=lambda equation: len(equation.term.step_ids())))
        else:
            working.note(Message("trusses.two_unknowns"))
            working.solve(*open_equations)


def _check_last_joint(working: WorkedSolution, problem: Problem, truss: _Joints, used: Collection[str]) -> None:
    """Check the equilibrium of the rightmost joint that was not needed."""
    abscissas = {node: float(x) for node, (x, _) in problem.structure.nodes.items()}
    unused = [node for node in abscissas if node not in used and truss.loaded_bars_at(node)]
    if not unused:
        return
    node = max(unused, key=lambda each: abscissas[each])
    working.note(Message("trusses.last_joint_intro", node=node))
    working.figure(partial(_draw_joint, working, problem, node, truss.zero_bars))
    for equation in truss.equations(node):
        if not equation.term.is_zero:
            working.check(equation)


def _draw_joint(
    working: WorkedSolution, problem: Problem, node: str, zero_bars: Collection[str], lang: str, signs: Signs
) -> Figure:
    angles = slope_names(working, problem.structure)
    return draw_joint(
        problem.structure,
        node,
        problem.frame.loads,
        lang,
        problem.units,
        names={("N", bar): "0" for bar in zero_bars},
        signs={"N": signs.of("N")},
        labels=problem.labels,
        angles={bar: name for bar, name in angles.items() if bar not in zero_bars},
    )
