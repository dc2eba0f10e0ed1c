"""The pin-ended bars of a truss or a frame: the Euler load of each, and the one that buckles first."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from grader.figures.diagrams.buckled import draw_buckled_shape
from grader.mechanics.arithmetic import difference, first_largest
from grader.mechanics.buckling.factor import buckle_under
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.buckling.checks import bar_alone, compared_with_loads, critical_load
from grader.methods.buckling.limits import BUCKLING_FACTOR, write_safety, write_stress_and_validity
from grader.methods.buckling.strut import (
    Strut,
    least_moment,
    least_rigidity,
    radius_of_gyration,
    strut_of,
    write_section,
)
from grader.methods.core.blocks import Compared
from grader.methods.core.expressions import StepValue, Term, call, measure, with_dimension, with_mistake
from grader.methods.core.for_student import Option, offer_choice
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import absolute
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.statics.cuts import cuts
from grader.methods.trusses.bars import along
from grader.methods.trusses.joints import joints
from grader.notation.dimension import FORCE, LENGTH, NUMBER

if TYPE_CHECKING:
    from grader.mechanics.buckling.eigenvalue import Buckling


class _Bar(NamedTuple):
    strut: Strut
    I: Term
    length: StepValue
    load: StepValue
    factor: StepValue


def buckle_bars(working: WorkedSolution, problem: Problem) -> None:
    members, solution = problem.structure.members, problem.frame.solution
    struts = [name for name, member in members.items() if member.bar and member.EI is not None]
    compressed = [name for name in struts if float(solution.at("N", name, 0)) < 0]
    if not compressed:
        raise Unsuitable(Message("buckling.needs_column"))
    forces = _write_forces(working, problem, compressed)
    for name in compressed:
        write_section(working, problem, name)

    working.heading(Message("buckling.bars"), problem.section_units)
    working.note(Message("buckling.bars_intro", bars=compressed, count=len(compressed)))
    most_loaded = min(forces, key=lambda name: working.float_value(forces[name]))
    bars = _write_bars(working, problem, forces, most_loaded)
    names, factors = list(bars), [bar.factor for bar in bars.values()]
    first = names[first_largest([-working.value(factor) for factor in factors])]
    least = call("min", *factors) if len(factors) > 1 else factors[0]
    if most_loaded != first:
        least = with_mistake(least, bars[most_loaded].factor, Message("mistakes.most_loaded_bar"))
        least = _with_other_ends(least)
    safety = working.step("s", least, NUMBER, remark=Message("buckling.safety_factor"))
    tied = [name for name in names if not difference(working.value(bars[name].factor), working.value(safety))]
    working.note(Message("buckling.first_bar", bars=tied, count=len(tied)))
    working.figure(lambda lang, _: draw_buckled_shape(problem.structure, _mode(problem).shape, lang))
    _offer_bars(working, struts, bars, safety)
    others = [working.value(bars[name].factor) / working.value(safety) - 1 for name in names if name != first]
    working.step("margin", min(others, key=float, default=1), NUMBER, role="quiet")

    def compared() -> Iterator[Compared]:
        yield Compared("s", working.value(safety), _mode(problem).factor)
        loads = {
            name: critical_load(bar_alone(problem.structure, name), least_rigidity(problem, name)) for name in bars
        }
        yield from (Compared(bar.load.id, working.value(bar.load), loads[name]) for name, bar in bars.items())
        yield from compared_with_loads(working, bars[first].strut, {"": loads[first]})

    working.compare_with_solver(compared)
    if BUCKLING_FACTOR in problem.asked and all(least_rigidity(problem, name) == members[name].EI for name in names):
        working.also_answers(safety, BUCKLING_FACTOR)
    if problem.options.keys() & {"yield", "safety"} or (problem.asks_steps and bars[first].strut.A is not None):
        _write_critical_bar(working, problem, first, bars[first], forces[first])


def _write_forces(working: WorkedSolution, problem: Problem, bars: list[str]) -> dict[str, StepValue]:
    """Find these bars' forces by statics, unless an earlier method has."""
    queries = {name: Query("N", name) for name in bars}
    if any(query not in working.answering for query in queries.values()):
        if problem.frame.analysis.degree:
            raise Unsuitable(Message("buckling.needs_axial_force"))
        if is_truss(problem.structure):
            joints(working, problem)
        else:
            cuts(working, replace(problem, asked=tuple(dict.fromkeys([*problem.asked, *queries.values()]))))
    return {name: working.value_of(working.answering[query]) for name, query in queries.items()}


def _write_bars(
    working: WorkedSolution, problem: Problem, forces: Mapping[str, StepValue], most_loaded: str
) -> dict[str, _Bar]:
    """Write each bar's length, Euler load and factor. Bars of one section share their data."""
    first, *others = (problem.structure.members[name] for name in forces)
    are_alike = all((each.EI, each.EIy, each.area) == (first.EI, first.EIy, first.area) for each in others)
    sections: dict[str, tuple[Strut, Term]] = {}
    bars = {}
    for name, N in forces.items():
        subscript = "" if are_alike else name
        if subscript not in sections:
            strut = strut_of(working, problem, name, subscript)
            sections[subscript] = strut, least_moment(working, problem, strut, subscript)
        strut, I = sections[subscript]
        sides = [with_dimension(measure(absolute(side)), LENGTH) for side in along(problem.structure, name) if side]
        length = working.step(
            f"L_{name}", call("sqrt", sides[0] ** 2 + sides[1] ** 2) if sides[1:] else sides[0], LENGTH
        )
        euler = strut.euler_load(I, length)
        # On the critical bar alone, other ends would give the same factor as keeping the most loaded bar does.
        load = working.step(f"P_cr_{name}", _with_other_ends(euler) if name == most_loaded else euler, FORCE)
        size = call("abs", N)
        ratio = with_mistake(load / size, size / load, Message("mistakes.safety_inverted"))
        bars[name] = _Bar(strut, I, length, load, working.step(f"s_{name}", ratio, NUMBER))
    return bars


def _with_other_ends(right: Term) -> Term:
    """Add to a load, or to a factor, the mistakes of taking a bar's ends as fixed."""
    marked = right
    for ratio in (0.5, 0.7):
        marked = with_mistake(marked, right / ratio**2, Message("mistakes.other_end_conditions", ratio=ratio))
    return marked


def _offer_bars(working: WorkedSolution, struts: list[str], bars: Mapping[str, _Bar], safety: Term) -> None:
    """Offer every bar that has a rigidity, so that the options do not tell which are in compression.

    The right bar is the one whose factor is nearest to `safety`, so a student's choice may follow from their own.
    """
    gaps = {name: call("abs", bar.factor / safety - 1) for name, bar in bars.items()}
    options = []
    for name in struts:
        condition = f"step(s) {'>' if name in bars else '<'} 0"
        if name in bars and (others := [gap for other, gap in gaps.items() if other != name]):
            next_nearest = call("min", *others) if others[1:] else others[0]
            lead = working.step(f"lead_{name}", next_nearest - gaps[name], NUMBER, role="quiet")
            condition = f"step({lead.id}) > 0.000001"  # Rounding error must not break a tie.
        options.append(Option(name, Message("buckling.bar", bar=name), condition))
    offer_choice(working, "bar", Message("buckling.which_bar"), options)


def _write_critical_bar(working: WorkedSolution, problem: Problem, name: str, bar: _Bar, N: StepValue) -> None:
    working.heading(Message("buckling.critical_bar"), problem.section_units)
    working.note(Message("buckling.critical_bar_intro", bar=name))
    load = working.step("P_cr", bar.load, FORCE)
    slenderness = None
    if bar.strut.A is not None:
        radius = radius_of_gyration(working, problem, "i", bar.I, bar.strut.A)
        slenderness = working.step("λ", bar.length / radius, NUMBER, remark=Message("buckling.slenderness"))
    resistance = write_stress_and_validity(working, problem, bar.strut, load, slenderness)
    if "safety" in problem.options:
        working.heading(Message("buckling.safety"), problem.section_units)
        force = working.step("N_c", call("abs", N), FORCE, remark=Message("buckling.compression"))
        write_safety(working, problem, resistance, force)


def _mode(problem: Problem) -> Buckling:
    """Return the solver's buckling, with each bar's least rigidity. A bar whose EA is not given does not stretch."""
    unstated = {missing.member for missing in problem.missing_stiffnesses}
    members, forces = {}, {}
    for name, member in problem.structure.members.items():
        EI = least_rigidity(problem, name) if member.bar else member.EI
        members[name] = member._replace(EI=EI, EA=None if name in unstated else member.EA)
        forces[name] = problem.frame.solution.diagram("N", name).area() / problem.frame.axes[name].length
    return buckle_under(problem.structure._replace(members=members), forces)
