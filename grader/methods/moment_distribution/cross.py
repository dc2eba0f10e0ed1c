"""The stages of a moment distribution, from the stiffnesses to the diagrams."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial

from grader.figures import Figure, Lock, draw_locked_structure
from grader.mechanics import NodeLoad
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.condensing import condense_stage
from grader.methods.core.deferred import defer, leave_unprinted
from grader.methods.core.expressions import StepValue, Term, total, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacement_method.freedoms import M1, M2, N1, N2, V1, V2
from grader.methods.displacement_method.recovery import ForcesFromEnds
from grader.methods.equilibrium.actions import load_on_node
from grader.methods.moment_distribution.cycles import MOST_CYCLES, Distribution, End
from grader.methods.moment_distribution.joints import Joints, LockedMember
from grader.notation import format_unit
from grader.notation.dimension import MOMENT, NUMBER


def by_moment_distribution(working: WorkedSolution, problem: Problem) -> None:
    """Write the factors, the fixed-end moments and the table, and then the forces that follow from the end moments."""
    cycles = problem.whole_option("cycles", MOST_CYCLES)
    working.heading(Message("distribution.factors"))
    joints = Joints(working, problem)
    members = {name: LockedMember(working, problem, joints, name) for name in problem.structure.members}
    ends = [End(members[name], node) for node in joints.nodes for name in joints.members_at[node]]
    factors = _write_factors(working, problem, joints, ends)

    working.heading(Message("distribution.fixed_end"))
    couples = {node: load_on_node(working, problem, node, "M") for node in joints.nodes}
    _write_locked_moments(working, joints, list(members.values()), ends, couples)

    working.heading(Message("distribution.cycles"))
    working.note(Message("distribution.cycles_intro"))
    locked = {node: total(end.locked_moment for end in ends if end.node == node) for node in joints.released}
    distribution = Distribution(working, factors, {node: locked[node] - couples[node] for node in joints.released})
    distribution.run(cycles)
    distribution.correct(ends)
    forces = ForcesFromEnds(working, problem, joints, list(members.values()))
    for member in members.values():
        forces.write_end_forces(member, (M1, M2))
    finals = {end: forces.end_force(end.member, end.member.moment_at(end.node)) for end in ends}
    columns = {end: moment for end, moment in finals.items() if not moment.is_zero or end in factors}
    defer(working, partial(_leave_to_the_table, list(columns.values())))
    defer(working, partial(distribution.write_table, columns, format_unit(problem.units.text(MOMENT))))
    for node in joints.released:
        balance = total(moment for end, moment in finals.items() if end.node == node) - couples[node]
        working.check(Equation(Message("distribution.check", node=node), balance))
    _write_forces(working, problem, forces, list(members.values()))


def _write_factors(working: WorkedSolution, problem: Problem, joints: Joints, ends: Sequence[End]) -> dict[End, Term]:
    """Write the stiffness and the distribution factor of each end at a joint."""

    def draw(lang: str, _: Signs) -> Figure:
        locks, frame = [Lock(node, "rot", f"Ω_{node}") for node in joints.released], problem.frame
        return draw_locked_structure(frame.structure, frame.loads, locks, lang, problem.units, problem.labels)

    working.note(Message("distribution.stays" if joints.could_sway else "distribution.no_sway"))
    working.note(Message("distribution.factors_intro", nodes=joints.released))
    working.set_up_figure(draw, Message("stiffness.locked"))
    if joints.tips:
        working.note(Message("distribution.overhang"))
    if problem.missing_stiffnesses:
        working.note(Message("distribution.cancels"))
    factors: dict[End, Term] = {}
    resisting = [
        end for end in ends if end.node in joints.released and end.member.name in joints.stiff_members(end.node)
    ]
    least_EI = min((end.member.EI for end in resisting), key=working.float_value)
    for node in joints.released:
        working.note(Message("distribution.joint", node=node))
        stiffnesses = {}
        for end in resisting:
            if end.node == node:
                moment = end.member.moment_at(node)
                remark = Message("distribution.pinned_at", node=end.far.node) if end.far.is_pinned else None
                K = end.member.stiffness[moment, moment]
                if working.float_value(end.member.EI) > working.float_value(least_EI):
                    K = with_mistake(K, K * least_EI / end.member.EI, Message("mistakes.same_stiffness"))
                stiffnesses[end] = working.step(f"K_{end.name}", K, MOMENT, remark=remark)
        for end, K in stiffnesses.items():
            factors[end] = working.step(f"μ_{end.name}", K / total(stiffnesses.values()), NUMBER)
    return factors


def _write_locked_moments(
    working: WorkedSolution,
    joints: Joints,
    members: Sequence[LockedMember],
    ends: Sequence[End],
    couples: Mapping[str, Term],
) -> None:
    """Write the overhangs' moments, then those that statics gives at pinned ends, and then the fixed-end moments."""
    working.note(Message("distribution.fixed_end_intro"))
    if joints.settlements:
        working.note(Message("distribution.settlements"))
    overhangs = [member for member in members if member.tip is not None]
    for member in overhangs:
        member.write_fixed_end_forces()
    for end in ends:
        if end.is_pinned and not end.member.member.is_hinged_at(end.node):
            others = total(other.locked_moment for other in ends if other.node == end.node)
            end.member.write_pinned_moment(end.node, couples[end.node] - others)
    for member in members:
        if member not in overhangs:
            member.write_locked_moments()


def _leave_to_the_table(moments: Sequence[Term], full: WorkedSolution) -> None:
    for moment in moments:
        if isinstance(moment, StepValue):
            leave_unprinted(full, moment)


def _write_forces(
    working: WorkedSolution, problem: Problem, forces: ForcesFromEnds, members: Sequence[LockedMember]
) -> None:
    working.heading(Message("distribution.end_forces"))
    working.note(Message("distribution.end_forces_intro"))
    if any(member.axis.sin for member in members):
        working.note(Message("distribution.along_members"))
    for member in members:
        forces.write_end_forces(member, (V1, V2, N1, N2))
    defer(working, forces.shorten_opposite_forces)
    forces.write_axial_forces()
    forces.show_members()
    condense_stage(working)
    working.heading(Message("methods.reactions"))
    supports = problem.structure.supports
    is_loaded = any(isinstance(load, NodeLoad) and load.node in supports for load in problem.frame.loads)
    working.note(Message("stiffness.reactions_less_loads" if is_loaded else "stiffness.reactions_intro"))
    forces.finish()
