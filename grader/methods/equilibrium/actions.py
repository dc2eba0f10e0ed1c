"""Loads as the forces and couples that equilibrium equations add up."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from grader.mechanics import LineLoad, NodeLoad, Num, Point, PointLoad, PolynomialLoad
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.expressions import ZERO, Term, call, measure, total, with_mistake
from grader.methods.core.load_laws import polynomial_loads
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import absolute, sense_of
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.integrated_loads import write_resultant
from grader.notation.dimension import FORCE

PLANE_COMPONENTS = ("Fx", "Fy", "M")

COUPLE_TIMES_DISTANCE = Message("mistakes.couple_times_distance")
WRONG_THIRD = Message("mistakes.wrong_third")
RESULTANT_AT_MIDDLE = Message("mistakes.resultant_at_middle")
ARM_ALONG_SLOPE = Message("mistakes.arm_along_slope")


class Misplacement(NamedTuple):
    """The point at which a student who makes this mistake takes a force to act."""

    mistake: Message
    point: Point


class Distance(NamedTuple):
    """A point as a step gives it: so far from an origin, in a direction."""

    step: Term
    origin: Point
    direction: Point

    def arms_from(self, pole: Point, point: Point) -> list[Term]:
        """Return the point's level and upright distance from a pole. Each is a positive length, with a sign."""
        arms = []
        for arm, offset, slope in zip(between(pole, point), between(pole, self.origin), self.direction, strict=True):
            sense = sense_of(arm)
            along, across = self.step * (sense * slope), measure(sense * offset)
            arms.append(sense * (along + across if float(sense * slope) > 0 else across + along))
        return arms


class Action(NamedTuple):
    """A force and a couple at a point, in global axes. It acts on one node, or on one member."""

    point: Point
    Fx: Term = ZERO
    Fy: Term = ZERO
    M: Term = ZERO
    node: str | None = None
    member: str | None = None
    ends: tuple[Point, Point] | None = None  # The resultant of a distributed load keeps that load's two ends.
    is_applied: bool = False  # It is one of the problem's own loads.
    is_on_slope: bool = False
    misplacements: tuple[Misplacement, ...] = ()
    distance: Distance | None = None  # Its point is found by a step, such as the centroid of a curved load.

    @property
    def is_zero(self) -> bool:
        return self.Fx.is_zero and self.Fy.is_zero and self.M.is_zero

    def moment_about(self, pole: Point) -> Term:
        """Return the counter-clockwise moment, marked with the usual mistakes in a lever arm."""
        moment = self._moment_of_force(self.point, pole)
        if self.distance is not None:
            level, upright = self.distance.arms_from(pole, self.point)
            moment = self.Fy * level - self.Fx * upright
        misplacements = list(self.misplacements)
        if self.ends is not None:
            far_end = max(self.ends, key=lambda end: _taxicab_distance(end, pole))
            misplacements = [each for each in misplacements if any(between(each.point, far_end))]
            moment = with_mistake(moment, self._moment_of_force(far_end, pole), Message("mistakes.lever_arm"))
        for mistake, point in misplacements if not moment.is_zero else ():
            moment = with_mistake(moment, self._moment_of_force(point, pole), mistake)
        arm_x, arm_y = between(pole, self.point)
        if self.is_on_slope and self.Fx.is_zero and not self.Fy.is_zero and arm_x and arm_y:
            distance = call("sqrt", measure(arm_x) ** 2 + measure(arm_y) ** 2)
            moment = with_mistake(moment, self.Fy * sense_of(arm_x) * distance, ARM_ALONG_SLOPE)
        if self.is_applied and not self.M.is_zero and (arm_x or arm_y):
            return moment + with_mistake(self.M, self.M * measure(absolute(arm_x or arm_y)), COUPLE_TIMES_DISTANCE)
        return moment + self.M

    def _moment_of_force(self, point: Point, pole: Point) -> Term:
        arm_x, arm_y = between(pole, point)
        return self.Fy * measure(arm_x) - self.Fx * measure(arm_y)


_APPLIED: Stage[list[Action]] = Stage()


def sum_x(actions: Iterable[Action]) -> Equation:
    """Return the equation of horizontal equilibrium."""
    return Equation("`ΣF_x = 0`", total(action.Fx for action in actions))


def sum_y(actions: Iterable[Action]) -> Equation:
    """Return the equation of vertical equilibrium."""
    return Equation("`ΣF_y = 0`", total(action.Fy for action in actions))


def sum_moments(actions: Iterable[Action], pole: Point, name: str) -> Equation:
    """Return the equation of moments about a point that has this name."""
    return Equation(f"`ΣM_{name} = 0`", total(action.moment_about(pole) for action in actions))


def between(start: Point, end: Point) -> Point:
    """Return the vector from one point to another, with true zeros."""
    (start_x, start_y), (end_x, end_y) = start, end
    return difference(end_x, start_x), difference(end_y, start_y)


def resolved(function: Literal["sin", "cos"], angle: Term) -> Term:
    """Return the sine or the cosine by which a force is resolved. A student may take the other one."""
    other = "cos" if function == "sin" else "sin"
    return with_mistake(call(function, angle), call(other, angle), Message("mistakes.sine_for_cosine"))


def _taxicab_distance(first: Point, second: Point) -> float:
    return sum(abs(float(a - b)) for a, b in zip(first, second, strict=True))


def point_on(problem: Problem, member: str, s: Num) -> Point:
    """Return the coordinates of a place on a member."""
    axis = problem.frame.axes[member]
    x, y = problem.structure.nodes[problem.structure.members[member].start]
    return x + s * axis.cos, y + s * axis.sin


def action_at(problem: Problem, load: NodeLoad | PointLoad, Fx: Term, Fy: Term, M: Term) -> Action:
    """Return an action with these components, at the place where a load stands."""
    if isinstance(load, NodeLoad):
        return Action(problem.structure.nodes[load.node], Fx, Fy, M, node=load.node)
    return Action(point_on(problem, load.member, load.at), Fx, Fy, M, member=load.member)


def load_on_node(working: WorkedSolution, problem: Problem, node: str, component: str) -> Term:
    """Return the sum of one component, such as "Fy", of the loads on a node."""
    loads = ZERO
    for index, load in problem.basic_loads.items():
        if isinstance(load, NodeLoad) and load.node == node:
            loads += problem.load(working, index, component)
    return loads


def without_zeros(working: WorkedSolution, actions: Iterable[Action]) -> list[Action]:
    """Return the actions less the forces that have come out as zero, which later equations leave out."""
    kept = []
    for action in actions:
        Fx = action.Fx if working.value(action.Fx) else ZERO
        Fy = action.Fy if working.value(action.Fy) else ZERO
        kept.append(action._replace(Fx=Fx, Fy=Fy))
    return kept


def applied_actions(working: WorkedSolution, problem: Problem) -> list[Action]:
    """Return the problem's loads in the plane. Each distributed one gets a step for its resultant, once."""
    actions = working.stages.once(_APPLIED, lambda: _write_applied_actions(working, problem))
    return actions.copy()


def _write_applied_actions(working: WorkedSolution, problem: Problem) -> list[Action]:
    actions = []
    for index, load in problem.basic_loads.items():
        if not isinstance(load, LineLoad):
            Fx, Fy, M = (problem.load(working, index, component) for component in PLANE_COMPONENTS)
            actions.append(action_at(problem, load, Fx, Fy, M))
        elif not load.leaves_the_plane:
            actions += _write_resultants(working, problem, index, load)
    for index, curved in polynomial_loads(problem).items():
        if not curved.leaves_the_plane:
            actions.append(_integrated_action(working, problem, index, curved))
    sloping = {name for name, axis in problem.frame.axes.items() if axis.cos and axis.sin}
    return [action._replace(is_applied=True, is_on_slope=action.member in sloping) for action in actions]


def _integrated_action(working: WorkedSolution, problem: Problem, index: int, load: PolynomialLoad) -> Action:
    member, axis = load.member, problem.frame.axes[load.member]
    start, end = load.places(axis.length)
    ends = point_on(problem, member, start), point_on(problem, member, end)
    x, y = load.unit_vector(axis)
    force, centroid, moment = write_resultant(working, problem, index, _loaded_part(problem, load))
    if centroid is None:
        _, across = axis.local(x, y)
        return Action(ends[0], M=moment * across, member=member, ends=ends)
    distance = Distance(centroid, point_on(problem, member, 0 * start), (axis.cos, axis.sin))
    point = point_on(problem, member, working.value(centroid))
    return Action(point, force * x, force * y, member=member, ends=ends, distance=distance)


class _LoadShape(NamedTuple):
    """A rectangle or a triangle of load. Its area is `intensity` times its length, over `divisor`."""

    intensity: Term
    divisor: int
    centroid: Num  # It is measured from where the load starts.
    message_code: str


def _load_shapes(load: LineLoad, q1: Term, q2: Term, length: Num) -> list[_LoadShape]:
    """Return a uniform load as one rectangle, and any other as two triangles."""
    if load.is_uniform:
        return [_LoadShape(q1, 1, length / 2, "methods.uniform_resultant")]
    return [
        _LoadShape(q1, 2, length / 3, "methods.triangular_resultant"),
        _LoadShape(q2, 2, 2 * length / 3, "methods.triangular_resultant"),
    ]


def _write_resultants(working: WorkedSolution, problem: Problem, index: int, load: LineLoad) -> list[Action]:
    member = load.member
    axis = problem.frame.axes[member]
    start, end = load.places(axis.length)
    ends = point_on(problem, member, start), point_on(problem, member, end)
    loaded_length = (end - start) * load.projection(axis)
    x, y = load.unit_vector(axis)
    q1, q2 = problem.load(working, index, "q1"), problem.load(working, index, "q2")

    resultants = []
    for shape in _load_shapes(load, q1, q2, end - start):
        if shape.intensity.is_zero or not loaded_length:
            continue
        s = start + shape.centroid
        remark = Message(shape.message_code, member=_loaded_part(problem, load), place=_place_words(problem, member, s))
        # The step is the resultant's size, so its sign stands outside it.
        sense = sense_of(working.value(shape.intensity))
        size = sense * shape.intensity * measure(loaded_length) / shape.divisor
        Q = sense * working.step(f"Q_{working.next_number('Q_')}", size, FORCE, remark=remark)
        resultant = Action(point_on(problem, member, s), Q * x, Q * y, member=member, ends=ends)
        resultants.append(resultant._replace(misplacements=_misplaced_resultants(problem, load, s)))
    return resultants


def _loaded_part(problem: Problem, load: LineLoad | PolynomialLoad) -> Message | str:
    """Return the member's name, with the load's limits if it covers only a part."""
    start, end = load.places(problem.frame.axes[load.member].length)
    if problem.node_at(load.member, start) and problem.node_at(load.member, end):
        return load.member
    return Message("methods.loaded_part", member=load.member, **problem.lengths(start=start, end=end))


def _place_words(problem: Problem, member: str, s: Num) -> Message:
    """Say where a resultant acts. On a slope, its lever arms are the level and the upright distance."""
    axis, node = problem.frame.axes[member], problem.structure.members[member].start
    if axis.cos and axis.sin:
        run, rise = (s * each * sense_of(each) for each in (axis.cos, axis.sin))
        return Message("methods.place_on_slope", node=node, **problem.lengths(run=run, rise=rise))
    return Message("methods.place_on_member", node=node, **problem.lengths(at=s))


def _misplaced_resultants(problem: Problem, load: LineLoad, s: Num) -> tuple[Misplacement, ...]:
    """Return where students wrongly put a resultant that acts at s."""
    length = problem.frame.axes[load.member].length
    start, end = load.places(length)
    if load.is_uniform:
        places = [(Message("mistakes.resultant_at_midspan"), length / 2)]
    else:
        places = [(WRONG_THIRD, start + end - s), (RESULTANT_AT_MIDDLE, (start + end) / 2)]
    return tuple(
        Misplacement(mistake, point_on(problem, load.member, at)) for mistake, at in places if difference(at, s)
    )
