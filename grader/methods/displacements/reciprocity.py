"""Betti's and Maxwell's theorems: a movement under the loads, from what one test force does at their places."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from grader.figures import Figure
from grader.mechanics import LineLoad, NodeLoad, Num, PointLoad, Solution
from grader.mechanics.arithmetic import difference
from grader.mechanics.piecewise import in_order
from grader.messages import Message
from grader.methods.core.blocks import Compared
from grader.methods.core.deferred import defer, print_with
from grader.methods.core.expressions import ZERO, StepValue, Term, term, total
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import sense_of
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacements.known_shape import Curve, KnownShape
from grader.methods.equilibrium.force_polynomial import ForcePolynomial
from grader.methods.virtual_work.asked_movements import AskedMovement, asked_movements, is_movement
from grader.methods.virtual_work.diagrams import draw_shape, mark_at, show_deflection
from grader.methods.virtual_work.integral.by_powers import integral_of_product
from grader.methods.virtual_work.integral.segments import Segment
from grader.notation import Dimension
from grader.notation.dimension import AREA, LENGTH, MOMENT, NUMBER
from grader.notation.reading.letters import split_name
from grader.structures.frame import Frame
from grader.structures.frame_queries import FrameQueries
from grader.structures.members import STIFFNESS_KEYS, with_stiffnesses

OPTIONS = ("force", "at", "measured", "stiffness")

_READING_ERROR = 0.01  # Readings are rounded, so the result may be off by this fraction.
_DIRECTIONS = {"Fx": "x", "Fy": "y", "M": "rot", "Fz": "z", "Mx": "rotx", "My": "roty"}
_ONE = ForcePolynomial.from_coefficients([1])


class _LoadComponent(NamedTuple):
    """One force or couple of a load that acts at one place."""

    load: NodeLoad | PointLoad
    name: str
    size: Term

    @property
    def is_couple(self) -> bool:
        return self.name.startswith("M")

    @property
    def movement_dimension(self) -> Dimension:
        """Return the dimension of the movement that it works on."""
        return NUMBER if self.is_couple else LENGTH


def reciprocity(working: WorkedSolution, problem: Problem) -> None:
    """Find one movement from a test, which is known by its deflected shape or by the movements `measured` in it."""
    if "force" not in problem.options:
        raise Unsuitable(Message("displacements.needs_test"))
    if any(support.move for support in problem.structure.supports.values()):
        raise Unsuitable(Message("displacements.supports_move"))
    movement = _movement_sought(problem)
    is_measured = "measured" in problem.options

    working.heading(Message("displacements.two_states"))
    written = problem.options["force"]
    force = problem.datum(working, written, problem.scope.number(written, MOMENT / movement.dimension))
    code = "displacements.two_states_intro" if is_measured else "displacements.known_state_intro"
    working.note(Message(code, action=movement.load_words(problem)))
    working.set_up_figure(movement.figure(problem, _label_of(force)), Message("displacements.test_state"))
    works = (
        _works_as_measured(working, problem, movement)
        if is_measured
        else _works_on_shape(working, problem, movement, force)
    )

    working.heading(Message("displacements.betti"))
    working.note(Message("displacements.betti_intro"))
    if is_measured and any(working.float_value(each) < 0 for each in works):
        working.note(Message("displacements.negative_work"))
    work = working.step("W", total(works), MOMENT)
    unit = movement.shown_in(problem)
    along_force = working.step("Delta", work / force, movement.dimension, unit=unit)
    if not is_measured:
        movement.conclude(working, problem, along_force)
        show_deflection(working, problem)
        return
    kind = movement.query.kind
    found = working.step(movement.symbol, movement.sense * along_force, movement.dimension, kind=kind, unit=unit)
    margin = _READING_ERROR * sum(abs(working.float_value(each / force)) for each in works)
    tested = _tested_frame(problem)

    def compared() -> Iterator[Compared]:
        solved = problem.scope.value(movement.query.tree, FrameQueries(problem.scope, tested))
        yield Compared(found.id, working.value(found), float(solved.number), margin)

    working.compare_with_solver(compared)


def _label_of(force: Term) -> str:
    """Return the letters of the test force, for its figure: `M1` gives "M_1"."""
    return " ".join("_".join(filter(None, split_name(step_id))) for step_id in force.step_ids())


def _tested_frame(problem: Problem) -> Frame:
    """Return the structure that gave the readings. The option `stiffness` is its EI or EA, which is not stated."""
    frame = problem.frame
    names = {missing.stiffness for missing in problem.missing_stiffnesses}
    if not names:
        return frame
    if "stiffness" not in problem.options or len(names) > 1:
        raise problem.options["measured"].fault(Message("displacements.needs_true_stiffness"))
    (name,) = names
    written = problem.options["stiffness"]
    value = problem.scope.number(written, STIFFNESS_KEYS[name])
    if float(value) <= 0:
        raise written.fault(Message("structures.not_positive"))
    members = dict(frame.structure.members)
    for missing in problem.missing_stiffnesses:
        members[missing.member] = with_stiffnesses(members[missing.member], {name: value})
    return Frame(frame.structure._replace(members=members), frame.loads)


def _movement_sought(problem: Problem) -> AskedMovement:
    """Return the movement that the option `at` names, or else the first that is asked."""
    if "at" not in problem.options:
        return asked_movements(problem)[0]
    field = problem.options["at"]
    query = Query.of(problem.scope.parse(field.text()), problem.scope, problem.queries)
    if query is None or not is_movement(query):
        raise field.fault(Message("displacements.nothing_asked"))
    return AskedMovement.of(query)


def _concentrated_loads(working: WorkedSolution, problem: Problem) -> Iterator[_LoadComponent]:
    for index, load in problem.basic_loads.items():
        if not isinstance(load, LineLoad):
            for name in load.sizes():
                yield _LoadComponent(load, name, problem.load(working, index, name))


def _works_as_measured(working: WorkedSolution, problem: Problem, movement: AskedMovement) -> list[Term]:
    """Return the work of each load on the reading that the test gave at its place."""
    field = problem.options["measured"]
    components = list(_concentrated_loads(working, problem))
    readings = field.items()
    if len(readings) != len(components) or any(isinstance(load, LineLoad) for load in problem.basic_loads.values()):
        raise field.fault(Message("displacements.one_reading_each"))
    working.note(Message("displacements.measured"))
    loaded = {each.load.node for each in components if isinstance(each.load, NodeLoad)}
    needed = {*loaded, *problem.structure.supports, movement.query.where}
    if unloaded := [node for node in problem.structure.nodes if node not in needed]:
        working.note(Message("displacements.unloaded", nodes=unloaded))
    works = []
    for component, reading in zip(components, readings, strict=True):
        value = problem.scope.number(reading, component.movement_dimension)
        works.append(component.size * problem.datum(working, reading, value))
    return works


def _works_on_shape(working: WorkedSolution, problem: Problem, movement: AskedMovement, force: Term) -> list[Term]:
    """Return the work of each load on the test's deflected shape."""
    size = {movement.component: movement.sense * working.value(force)}
    test = problem.frame.analysis.solve([movement.unit_load(problem).with_only(**size)])
    shape = KnownShape(problem, test, force)
    components: list[_LoadComponent] = []
    working.figure(partial(_draw_test_shape, problem, test, components), Message("displacements.test_state"))
    working.heading(Message("displacements.test_movements"))
    working.note(Message("displacements.test_movements_intro"))
    works = []
    for number, component in enumerate(_concentrated_loads(working, problem), 1):
        components.append(component)
        sense = sense_of(working.value(component.size))
        step = _write_movement(working, problem, shape, component, sense, f"d_{number}")
        if component.is_couple:
            defer(working, partial(print_with, step=step, symbol=f"theta_{number}"))
        works.append(sense * component.size * step)
    for index, load in problem.basic_loads.items():
        if isinstance(load, LineLoad):
            works.append(_work_of_line_load(working, problem, shape, index, load))
    return works


def _draw_test_shape(
    problem: Problem, test: Solution, components: Sequence[_LoadComponent], lang: str, _: Signs
) -> Figure:
    """Draw the test's deflected shape, with the name of each movement that is read from it."""
    marks = []
    for number, component in enumerate(components, 1):
        load = component.load
        where, s = (load.node, None) if isinstance(load, NodeLoad) else (load.member, load.at)
        marks.append(mark_at(problem, where, s, f"θ_{number}" if component.is_couple else f"d_{number}"))
    return draw_shape(problem, test, marks, lang)


def _write_movement(
    working: WorkedSolution, problem: Problem, shape: KnownShape, component: _LoadComponent, sense: int, symbol: str
) -> StepValue:
    """Write the test's movement along one load, from the function of a beam that it stands on if there is one."""
    load = component.load
    has_function = component.name not in ("Mx", "My")
    unit = "rad" if component.is_couple else problem.movement_unit
    if isinstance(load, NodeLoad):
        remark = Message("displacements.at_node", node=load.node)
        member = _beam_ending_at(problem, load.node)
        if member is None or not has_function:
            value = sense * shape.test.displacement(load.node, _DIRECTIONS[component.name])
            return working.step(symbol, value, component.movement_dimension, unit=unit, remark=remark)
        s = problem.frame.axes[member].length
    elif has_function:
        remark = problem.place_words(load.member, load.at)
        member, s = load.member, load.at
    else:
        raise Unsuitable(Message("displacements.load_not_covered"))
    kind = "rot" if component.is_couple else f"u{_DIRECTIONS[component.name]}"
    piece = shape.test.diagram(kind, member).piece_after(s)
    curve = Curve(Segment(member, piece.start, piece.end), kind, sense)
    defer(working, partial(shape.write, curve))
    reading = _value_on(shape.test, curve, s)
    step = working.step(symbol, reading, component.movement_dimension, unit=unit, remark=remark)
    defer(working, partial(shape.print_value, step, curve, s))
    return step


def _beam_ending_at(problem: Problem, node: str) -> str | None:
    """Return a beam whose second end is rigidly joined to the node."""
    for name, member in problem.structure.members.items():
        if member.end == node and not member.is_hinged_at(node):
            return name
    return None


def _value_on(test: Solution, curve: Curve, s: Num) -> Term:
    """Return a curve's polynomial with a place put in."""
    segment = curve.segment
    function = segment.polynomial(test.diagram(curve.kind, segment.member).scaled(curve.sense))
    x = term(difference(s, segment.start))
    value, *higher = function.coefficients
    for power, coefficient in enumerate(higher, 1):
        value += coefficient * x**power
    return value


def _work_of_line_load(
    working: WorkedSolution, problem: Problem, known: KnownShape, index: int, load: LineLoad
) -> Term:
    """Return the work of a uniform load, which is q times the area under the test's deflected shape."""
    if not load.is_uniform or load.direction == "n":
        raise Unsuitable(Message("displacements.load_not_covered"))
    axis = problem.frame.axes[load.member]
    q = problem.load(working, index, "q1")
    sense = sense_of(load.q1)
    shape = known.test.diagram(f"u{load.direction}", load.member).scaled(sense)
    first, last = load.places(axis.length)
    inner_breaks = [s for s in shape.breaks if float(first) < float(s) < float(last)]
    area = ZERO
    curves = []
    for start, end in pairwise(in_order([first, *inner_breaks, last], axis.length)):
        segment = Segment(load.member, start, end)
        curves.append(Curve(segment, f"u{load.direction}", sense))
        defer(working, partial(known.write, curves[-1]))
        area += integral_of_product(segment.polynomial(shape), _ONE, segment.length)
    remark = Message("displacements.area_under", member=load.member)
    step = working.step(f"S_{working.next_number('S_')}", area * load.projection(axis), AREA, remark=remark)
    defer(working, partial(known.print_area, step, curves, load.projection(axis)))
    return sense * q * step
