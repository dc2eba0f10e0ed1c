"""Castigliano's other theorem, on a truss: with U written in the joints' movements, a force is ∂U/∂Δ."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import combinations_with_replacement
from typing import NamedTuple

from grader.mechanics import Num
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.blocks import Equation, SetUp, Step
from grader.methods.core.deferred import defer, print_as, print_formula
from grader.methods.core.expressions import ZERO, Negative, StepValue, Term, Variable, call, term, total
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import absolute
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.energy.strain_energy import energy_unit
from grader.methods.equilibrium.actions import load_on_node
from grader.methods.trusses.bars import has_joint_forces_only
from grader.methods.virtual_work.diagrams import show_deflection
from grader.methods.virtual_work.integral.as_energy import HALF
from grader.methods.virtual_work.integral.by_bars import named_length
from grader.methods.virtual_work.integral.stiffness import stiffness_term
from grader.methods.virtual_work.integral.sums import MemberTerm, sum_over_members
from grader.notation.dimension import FORCE, LENGTH, LINE_LOAD, MOMENT

MAX_MOVEMENTS = 4


class _JointMovement(NamedTuple):
    """The movement of a joint along "x" or "y". It is free, or imposed by a support."""

    node: str
    axis: str

    @property
    def symbol(self) -> str:
        return f"u_{self.node}" if self.axis == "x" else f"v_{self.node}"


class _Bar(NamedTuple):
    name: str
    k: Term  # This is the step for EA/L.
    cosines: Mapping[_JointMovement, Num]  # A unit of each movement lengthens the bar by so much.


def forces_from_movements(working: WorkedSolution, problem: Problem) -> None:
    """Find the free movements of a small truss, the forces that impose the others, and the bars' forces."""
    movements = _movements(problem)
    imposed = [each for each in movements if _imposed_value(problem, each) is not None]
    working.heading(Message("energy.lengthening"))
    working.note(Message("energy.lengthening_intro", movements=[f"`{each.symbol}`" for each in movements]))
    bars = _write_bars(working, problem, movements)

    working.heading(Message("energy.derivatives"))
    working.note(Message("energy.derivatives_intro", movements=[f"`{each.symbol}`" for each in movements]))
    values = {each: _movement_step(working, problem, each) for each in movements}
    derivatives = _write_derivatives(working, bars, values)

    working.heading(Message("energy.forces"))
    working.note(Message("energy.forces_intro"))
    defer(working, partial(_list_here, [values[each] for each in imposed]))
    unbalanced = {each: derivatives[each] - _load_along(working, problem, each) for each in movements}
    free = [each for each in movements if each not in imposed]
    if free:
        working.solve(*(Equation(_label_of(working, problem, each), unbalanced[each]) for each in free))
    for each in imposed:
        query = Query(f"R{each.axis}", each.node)
        remark = Message("energy.imposes", movement=each.symbol)
        working.step(f"R_{each.node}{each.axis}", unbalanced[each], FORCE, query=query, remark=remark)
    show_deflection(working, problem)
    _write_bar_forces(working, problem, bars, values)


def _label_of(working: WorkedSolution, problem: Problem, movement: _JointMovement) -> str:
    """Return the theorem for one free movement, with the letter of its load if it has one."""
    load = _load_along(working, problem, movement)
    sign, size = ("−", load.operand) if isinstance(load, Negative) else ("", load)
    if isinstance(size, StepValue):
        return f"`∂U/∂{movement.symbol} = {sign}{size.symbol}`"
    return f"`∂U/∂{movement.symbol} = {'0' if load.is_zero else f'F_{movement.node}{movement.axis}'}`"


def _list_here(data: Sequence[Term], full: WorkedSolution) -> None:
    """Move these data to this stage, which is the first to use their values."""
    ids = total(data).step_ids()
    full.blocks.sort(key=lambda block: isinstance(block, Step) and block.id in ids)


def _movements(problem: Problem) -> list[_JointMovement]:
    """Return the movements that are free or imposed, or raise Unsuitable for anything but a small truss."""
    nodes, _, supports = problem.structure
    movements = []
    for node in nodes:
        for axis in "xy":
            is_held = node in supports and axis in supports[node].hold and axis not in supports[node].move
            if not is_held:
                movements.append(_JointMovement(node, axis))
    if (
        not is_truss(problem.structure)
        or any(support.spring or support.is_inclined for support in supports.values())
        or not has_joint_forces_only(problem)
        or not 0 < len(movements) <= MAX_MOVEMENTS
        or not problem.frame.is_stable
    ):
        raise Unsuitable(Message("energy.small_truss_only", limit=MAX_MOVEMENTS))
    if problem.missing_stiffnesses:
        raise Unsuitable(Message("displacements.needs_stiffness"))
    return movements


def _imposed_value(problem: Problem, movement: _JointMovement) -> Num | None:
    support = problem.structure.supports.get(movement.node)
    return None if support is None else support.move.get(movement.axis)


def _write_bars(working: WorkedSolution, problem: Problem, movements: Sequence[_JointMovement]) -> list[_Bar]:
    """Write the lengthening and the stiffness of each bar that the movements stretch."""
    variables = {each: Variable(each.symbol) for each in movements}
    bars = []
    for name, axis in problem.frame.axes.items():
        cosines = _cosines(problem, name, movements)
        if cosines:
            defer(working, partial(_write_lengthening, problem, name, cosines))
            EA = stiffness_term(working, problem, "EA", name)
            k = working.step(f"k_{name}", EA / axis.length, LINE_LOAD)
            defer(working, partial(_print_stiffness, k, EA, name, axis.length))
            bars.append(_Bar(name, k, cosines))
    working.function("U", total(bar.k / 2 * _lengthening(bar.cosines, variables) ** 2 for bar in bars))
    return bars


def _print_stiffness(k: StepValue, EA: Term, bar: str, length: Num, full: WorkedSolution) -> None:
    print_formula(full, k, EA / named_length(full, bar, length))


def _write_lengthening(problem: Problem, bar: str, cosines: Mapping[_JointMovement, Num], full: WorkedSolution) -> None:
    """Write a bar's lengthening. The cosines of an inclined bar are its two projections over its length."""
    axis = problem.frame.axes[bar]
    variables = {each: Variable(each.symbol) for each in cosines}
    lengthening = _lengthening(cosines, variables)
    if not axis.cos or not axis.sin:
        full.function(f"e_{bar}", lengthening)
        return
    squares = total(term(absolute(cosine * axis.length)) ** 2 for cosine in (axis.cos, axis.sin))
    length = full.step(f"L_{bar}", axis.length, LENGTH)
    print_as(full, length, SetUp(call("sqrt", squares), call("sqrt", squares)))
    projections = {each: cosine * axis.length for each, cosine in cosines.items()}
    full.function(f"e_{bar}", _lengthening(projections, variables) / length, lengthening)


def _cosines(problem: Problem, bar: str, movements: Sequence[_JointMovement]) -> dict[_JointMovement, Num]:
    member, axis = problem.structure.members[bar], problem.frame.axes[bar]
    cosines = {}
    for movement in movements:
        cosine = axis.cos if movement.axis == "x" else axis.sin
        if cosine and movement.node in member.ends:
            cosines[movement] = cosine if movement.node == member.end else -cosine
    return cosines


def _lengthening(cosines: Mapping[_JointMovement, Num], movements: Mapping[_JointMovement, Term]) -> Term:
    return total(term(cosine) * movements[each] for each, cosine in cosines.items())


def _movement_step(working: WorkedSolution, problem: Problem, movement: _JointMovement) -> Term:
    query = Query(f"u{movement.axis}", movement.node)
    imposed = _imposed_value(problem, movement)
    if imposed is None:
        return working.unknown(movement.symbol, LENGTH, query=query, unit=problem.movement_unit)
    return working.given(movement.symbol, problem.one * imposed, LENGTH, query=query, unit=problem.movement_unit)


def _write_derivatives(
    working: WorkedSolution, bars: Sequence[_Bar], values: Mapping[_JointMovement, Term]
) -> dict[_JointMovement, Term]:
    """Write the coefficients Kij, and return ∂U/∂Δi = Σ Kij·Δj for each movement."""
    K = {}
    for (i, first), (j, second) in combinations_with_replacement(enumerate(values, 1), 2):
        terms = [
            MemberTerm(bar.name, bar.k * _product(bar.cosines[first], bar.cosines[second]))
            for bar in bars
            if first in bar.cosines and second in bar.cosines
        ]
        K[first, second] = K[second, first] = working.step(f"K_{i}{j}", sum_over_members(terms), LINE_LOAD)
    energy = ZERO
    for first, second in combinations_with_replacement(values, 2):
        u, v = Variable(first.symbol), Variable(second.symbol)
        energy += K[first, first] / 2 * u**2 if first == second else K[first, second] * u * v
    working.function("U", energy)
    derivatives = {}
    for first in values:
        working.function(f"∂U/∂{first.symbol}", total(K[first, each] * Variable(each.symbol) for each in values))
        derivatives[first] = total(K[first, each] * value for each, value in values.items())
    return derivatives


def _product(first: Num, second: Num) -> Term:
    """Return a product of two cosines, written as a square if they are equal."""
    if first == second and absolute(first) != 1:
        return term(absolute(first)) ** 2
    return term(first) * second


def _load_along(working: WorkedSolution, problem: Problem, movement: _JointMovement) -> Term:
    return load_on_node(working, problem, movement.node, f"F{movement.axis}")


def _write_bar_forces(
    working: WorkedSolution, problem: Problem, bars: Sequence[_Bar], values: Mapping[_JointMovement, Term]
) -> None:
    """Write the bars' forces, check the equilibrium of the joints, and give the energy if it is asked."""
    working.heading(Message("displacements.bars", count=len(bars)))
    working.note(Message("energy.bar_forces_intro"))
    N = {}
    for bar in bars:
        force = bar.k * _lengthening(bar.cosines, values)
        N[bar.name] = working.step(f"N_{bar.name}", force, FORCE, query=Query("N", bar.name))
    for movement in values:
        node, axis = movement
        outside = _load_along(working, problem, movement)
        if _imposed_value(problem, movement) is not None:
            outside += working.found(Query(f"R{axis}", node)) or ZERO
        in_bars = total(N[bar.name] * bar.cosines[movement] for bar in bars if movement in bar.cosines)
        label = Message("trusses.at_joint", node=node, equation=f"`ΣF_{axis} = 0`")
        working.check_equilibrium(Equation(label, outside - in_bars))
    if Query("energy") in problem.asked:
        energy = sum_over_members(MemberTerm(bar.name, HALF * N[bar.name] ** 2 / bar.k) for bar in bars)
        working.step("U", energy, MOMENT, query=Query("energy"), unit=energy_unit(problem))
