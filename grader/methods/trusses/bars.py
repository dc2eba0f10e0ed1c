"""What every truss method needs: which structures suit, and a bar's force as an action on a joint."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Set
from typing import NamedTuple

from grader.figures import SlopeMark
from grader.mechanics import NodeLoad, Num, Point, Structure
from grader.mechanics.arithmetic import difference, sign
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.blocks import Function, Note
from grader.methods.core.deferred import in_full
from grader.methods.core.expressions import StepValue, Term, call, measure, term
from grader.methods.core.naming import REAL
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import absolute
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import Action, between, resolved
from grader.notation.dimension import FORCE, NUMBER


class _Slope(NamedTuple):
    run_and_rise: Point
    angle: StepValue


_SLOPES: Stage[tuple[_Slope, ...]] = Stage()


def truss_of(problem: Problem) -> Structure:
    """Return the problem's structure, or raise Unsuitable if it is not a truss."""
    if not is_truss(problem.structure):
        raise Unsuitable(Message("trusses.bars_only"))
    return problem.structure


def determinate_truss(problem: Problem) -> Structure:
    """Return the problem's structure, or raise Unsuitable unless it is a determinate truss loaded at its joints."""
    structure = truss_of(problem)
    if not problem.frame.is_stable or problem.frame.analysis.degree:
        raise Unsuitable(Message("trusses.determinate_only"))
    if not has_joint_forces_only(problem):
        raise Unsuitable(Message("trusses.joint_loads_only"))
    return structure


def has_joint_forces_only(problem: Problem) -> bool:
    """Say whether every load is a force in the plane, on a node."""
    loads = problem.basic_loads.values()
    return all(isinstance(load, NodeLoad) and load.sizes().keys() <= {"Fx", "Fy"} for load in loads)


def leaving(structure: Structure, bar: str, node: str) -> Point:
    """Return the vector from this end of a bar to the other."""
    return between(structure.nodes[node], structure.nodes[structure.members[bar].other_end(node)])


def along(structure: Structure, bar: str) -> Point:
    """Return the vector from a bar's first node to its second."""
    return leaving(structure, bar, structure.members[bar].start)


def cross(first: Point, second: Point) -> Num:
    """Return the cross product of two vectors, which is a true zero if they are parallel."""
    (x1, y1), (x2, y2) = first, second
    return difference(x1 * y2, y1 * x2)


def unknown_force(working: WorkedSolution, bar: str) -> StepValue:
    """Add a bar's force under the problem's loads, as an unknown."""
    return working.unknown(REAL.bar(bar), FORCE, query=Query("N", bar))


def slope_angle(working: WorkedSolution, structure: Structure, bar: str) -> StepValue:
    """Return the step for a sloping bar's acute angle with the horizontal. Bars of equal slope share one."""
    own = _run_and_rise(structure, bar)
    slopes = working.stages.get(_SLOPES) or ()
    for slope in slopes:
        if not cross(slope.run_and_rise, own):
            return slope.angle
    bars = [name for name, member in structure.members.items() if member.bar]
    alike = [name for name in bars if not cross(own, _run_and_rise(structure, name))]
    remark = Message("trusses.slope_of", bars=alike)
    run, rise = own
    # Where members expand, α is their coefficient.
    letter = "beta" if any(member.alpha for member in structure.members.values()) else "alpha"
    angle = working.step(
        f"{letter}_{len(slopes) + 1}", call("atan", term(rise) / run), NUMBER, unit="deg", remark=remark
    )
    working.stages.set(_SLOPES, (*slopes, _Slope(own, angle)))
    _write_cosine_and_sine(working, angle, own)
    return angle


def forget_slopes(full: WorkedSolution, step_ids: Collection[str]) -> None:
    """Remove these slopes, the latest, so that their next use writes them again. Only deferred steps may call this."""
    full.stages.set(_SLOPES, tuple(slope for slope in full.stages.get(_SLOPES) or () if slope.angle.id not in step_ids))
    for step_id in step_ids:
        del full.steps[step_id], full.values[step_id]


def _write_cosine_and_sine(working: WorkedSolution, angle: StepValue, run_and_rise: Point) -> None:
    """Write them as ratios of lengths, which is how they enter a result in letters."""
    run, rise = map(measure, run_and_rise)
    for function, side in (("cos", run), ("sin", rise)):
        ratio = side / call("sqrt", run**2 + rise**2)
        value = term(working.value(ratio)) if isinstance(working.one, float) else None
        working.blocks.append(Function(f"{function}({angle.symbol})", ratio, value, None, needs_letters=True))


def slope_names(working: WorkedSolution, structure: Structure) -> dict[str, str]:
    """Return the name of each bar's slope as a figure writes it, for the slopes that have a step."""
    names = {}
    slopes = working.stages.get(_SLOPES) or ()
    for number, slope in enumerate(slopes, 1):
        for bar in structure.members:
            if not cross(slope.run_and_rise, _run_and_rise(structure, bar)):
                names[bar] = f"α_{number}"
    return names


def slope_marks(working: WorkedSolution, structure: Structure, bars: Iterable[str], side: Set[str]) -> list[SlopeMark]:
    """Return a mark for the named slope of each of these cut bars, at its joint on one side of the cut."""
    names = slope_names(working, structure)
    marks = []
    for bar in bars:
        if bar in names:
            [joint] = [node for node in structure.members[bar].ends if node in side]
            marks.append(SlopeMark(bar, joint, names[bar]))
    return marks


def _run_and_rise(structure: Structure, bar: str) -> Point:
    x, y = along(structure, bar)
    return absolute(x), absolute(y)


def bar_action(working: WorkedSolution, structure: Structure, bar: str, node: str, force: Term) -> Action:
    """Return what a bar exerts on one of its joints, for a force that is positive in tension."""
    sign_x, sign_y = (sign(float(component)) for component in leaving(structure, bar, node))
    cos = sin = term(1)
    if sign_x and sign_y:
        angle = slope_angle(working, structure, bar)
        cos, sin = resolved("cos", angle), resolved("sin", angle)
    return Action(structure.nodes[node], force * sign_x * cos, force * sign_y * sin, node=node)


def say_states(working: WorkedSolution, forces: Mapping[str, Term], bars: Iterable[str]) -> None:
    """Add a sentence for each bar, to say whether it is in tension or in compression."""
    for bar in bars:
        force = working.float_value(forces[bar])
        if force > 0:
            working.note(Message("trusses.in_tension", bar=bar))
        elif force < 0:
            working.note(Message("trusses.in_compression", bar=bar))
        else:
            working.note(Message("trusses.idle", bar=bar))


def bars_with_a_said_state(working: WorkedSolution) -> set[str]:
    """Return the bars of which the printed solution says whether they are in tension or in compression."""
    notes = [block.words for block in in_full(working).blocks if isinstance(block, Note)]
    states = ("trusses.in_tension", "trusses.in_compression", "trusses.idle")
    return {str(note.values["bar"]) for note in notes if isinstance(note, Message) and note.code in states}
