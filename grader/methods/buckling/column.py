"""One straight column: its effective length in each plane, its slenderness and its critical load."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from grader.figures import Figure
from grader.figures.diagrams.buckled import draw_buckled_shape
from grader.mechanics.arithmetic import difference
from grader.mechanics.buckling.columns import length_ratios
from grader.mechanics.buckling.factor import buckle_under
from grader.messages import Message
from grader.methods.buckling import ends
from grader.methods.buckling.checks import compared_with_loads, critical_load
from grader.methods.buckling.compression import write_compression
from grader.methods.buckling.ends import Bracing, Column
from grader.methods.buckling.limits import BUCKLING_FACTOR, write_safety, write_stress_and_validity
from grader.methods.buckling.strut import (
    Strut,
    counts_both_planes,
    least_moment,
    least_rigidity,
    radius_of_gyration,
    require_principal_axes,
    strut_of,
    write_section,
)
from grader.methods.core.blocks import Compared
from grader.methods.core.expressions import StepValue, Term, call, either, term, with_mistake
from grader.methods.core.for_student import Option, offer_choice
from grader.methods.core.problem import Problem
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import FORCE, LENGTH, NUMBER


class _Critical(NamedTuple):
    load: StepValue
    slenderness: Term | None
    in_plane: Term  # This is the critical load in the drawn plane alone.


def buckle_column(working: WorkedSolution, problem: Problem, column: Column) -> None:
    member = next(iter(problem.structure.members))
    drawn = other = ends.in_the_plane(problem, column)
    if counts_both_planes(problem, member):
        other = ends.out_of_the_plane(problem, column, drawn)
    write_section(working, problem, member)
    working.heading(Message("buckling.effective_length"), problem.section_units)
    working.note(Message("buckling.effective_length_intro"))
    if other == drawn:
        length = _write_effective_length(working, problem, column, drawn, "")
        working.heading(Message("buckling.critical_load"), problem.section_units)
        strut = strut_of(working, problem, member)
        critical = _about_weak_axis(working, problem, strut, length)
        planes = {"": (problem.structure, least_rigidity(problem, member))}
    else:
        bracings = {"z": drawn, "y": other}
        lengths = {axis: _write_effective_length(working, problem, column, bracings[axis], axis) for axis in bracings}
        working.heading(Message("buckling.critical_load"), problem.section_units)
        strut = strut_of(working, problem, member)
        critical = _in_each_plane(working, problem, strut, lengths)
        own = problem.structure.members[member]
        laid_flat = ends.held_as(problem.structure, column, other)
        planes = {"_z": (problem.structure, own.EI), "_y": (laid_flat, own.EI_out_of_plane)}
    resistance = write_stress_and_validity(working, problem, strut, critical.load, critical.slenderness)
    if problem.frame.loads or "safety" in problem.options:
        working.heading(Message("buckling.safety"), problem.section_units)
        force = write_compression(working, problem, column, strut) if problem.frame.loads else None
        if force is not None:
            _write_factors(working, problem, critical, force)
        write_safety(working, problem, resistance, force)

    def compared() -> Iterator[Compared]:
        return compared_with_loads(working, strut, {suffix: critical_load(*plane) for suffix, plane in planes.items()})

    working.compare_with_solver(compared)


def _write_effective_length(
    working: WorkedSolution, problem: Problem, column: Column, bracing: Bracing, axis: str
) -> StepValue:
    """Write K and the effective length, for bending about an axis, or for any plane if `axis` is empty."""
    subscript = f"_{axis}" if axis else ""
    held = {
        end: Message(f"buckling.end_{bracing.restraints[node]}", node=node)
        for end, node in (("foot", column.foot), ("head", column.head))
    }
    shape = Message("buckling.braced", nodes=bracing.braces) if bracing.braces else Message(f"buckling.{bracing.case}")
    where = Message(f"buckling.in_plane_{axis}") if axis else Message("buckling.the_member")
    working.note(Message("buckling.held", where=where, shape=shape, **held))

    def draw(lang: str, _: Signs) -> Figure:
        structure = ends.held_as(problem.structure, column, bracing) if axis == "y" else problem.structure
        mode = buckle_under(structure, dict.fromkeys(structure.members, -1))
        wave = ends.half_wave(structure, column, bracing, f"L_{{cr,{axis}}}" if axis else "L_cr")
        return draw_buckled_shape(structure, mode.shape, lang, wave)

    working.figure(draw)
    L = working.given("L", column.length, LENGTH)
    K = working.step(f"K{subscript}", _length_ratio(working, bracing), NUMBER)
    return working.step(f"L_cr{subscript}", K * L, LENGTH)


def _length_ratio(working: WorkedSolution, bracing: Bracing) -> Term:
    if bracing.braces:
        return with_mistake(Fraction(1, len(bracing.braces) + 1), 1, Message("mistakes.brace_ignored"))
    ratio = length_ratios(working.one)[bracing.case]
    right = either(ratio, Fraction(7, 10)) if bracing.case == "fixed_pinned" else term(ratio)
    for other in (1, 2, Fraction(1, 2), Fraction(7, 10)):
        if abs(float(ratio) - other) > 0.01:
            right = with_mistake(right, other, Message("mistakes.other_end_conditions", ratio=float(other)))
    return right


def _about_weak_axis(working: WorkedSolution, problem: Problem, strut: Strut, length: Term) -> _Critical:
    working.note(Message("buckling.weak_axis" if len(strut.I) > 1 else "buckling.euler_intro"))
    I = least_moment(working, problem, strut)
    if len(strut.I) > 1 and strut.Iyz is None:
        Iz, Iy = (f"step({each.step_ids().pop()})" for each in strut.I.values())
        _conclude_on_axis(
            working, f"{Iz} < {Iy}", f"{Iz} > {Iy}", min(strut.I, key=lambda axis: working.float_value(strut.I[axis]))
        )
    load = working.step("P_cr", strut.euler_load(I, length), FORCE)
    slenderness = None
    if strut.A is not None:
        radius = radius_of_gyration(working, problem, "i", I, strut.A)
        slenderness = working.step("λ", length / radius, NUMBER, remark=Message("buckling.slenderness"))
    return _Critical(load, slenderness, strut.euler_load(strut.I["z"], length))


def _in_each_plane(working: WorkedSolution, problem: Problem, strut: Strut, lengths: dict[str, StepValue]) -> _Critical:
    require_principal_axes(strut)
    working.note(Message("buckling.each_plane"))
    loads, slendernesses = {}, []
    for axis, length in lengths.items():
        I = strut.I.get(axis, strut.I["z"])
        if len(strut.I) > 1:
            I = with_mistake(I, strut.I["y" if axis == "z" else "z"], Message("mistakes.planes_swapped"))
        loads[axis] = working.step(f"P_cr_{axis}", strut.euler_load(I, length), FORCE)
        if strut.A is not None:
            radius = radius_of_gyration(working, problem, f"i_{axis}", I, strut.A)
            remark = Message("buckling.slenderness")
            slendernesses.append(working.step(f"λ_{axis}", length / radius, NUMBER, remark=remark))
    weakest = min(loads, key=lambda axis: working.float_value(loads[axis]))
    if_z, if_y = "step(P_cr_z) <= step(P_cr_y)", "step(P_cr_z) > step(P_cr_y)"
    if slendernesses:  # This test says the same, and is the one that a student's own slendernesses can pass.
        if_z, if_y = f"{if_z} or step(lambda_z) > step(lambda_y)", f"{if_y} or step(lambda_z) < step(lambda_y)"
    _conclude_on_axis(working, if_z, if_y, weakest)
    least = with_mistake(
        call("min", *loads.values()), call("max", *loads.values()), Message("mistakes.larger_load_kept")
    )
    load = working.step("P_cr", least, FORCE)
    slenderness = working.step("λ", call("max", *slendernesses), NUMBER) if slendernesses else None
    return _Critical(load, slenderness, loads["z"])


def _conclude_on_axis(working: WorkedSolution, if_z: str, if_y: str, weakest: str) -> None:
    options = [Option(axis, Message(f"buckling.about_{axis}"), test) for axis, test in (("z", if_z), ("y", if_y))]
    offer_choice(working, "axis", Message("buckling.which_axis"), options)
    working.note(Message("buckling.buckles", where=Message(f"buckling.about_{weakest}")))


def _write_factors(working: WorkedSolution, problem: Problem, critical: _Critical, force: StepValue) -> None:
    ratio = with_mistake(critical.load / force, force / critical.load, Message("mistakes.safety_inverted"))
    safety = working.step("s", ratio, NUMBER, remark=Message("buckling.safety_factor"))
    if BUCKLING_FACTOR not in problem.asked:
        return
    if not difference(working.value(critical.load), working.value(critical.in_plane)):
        working.also_answers(safety, BUCKLING_FACTOR)
    else:
        remark = Message("buckling.in_drawn_plane_alone")
        working.step("s_z", critical.in_plane / force, NUMBER, query=BUCKLING_FACTOR, remark=remark)
