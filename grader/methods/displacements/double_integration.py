"""The elastic curve of a straight beam, by integrating EI·v″ = M twice on each segment."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from grader.messages import Message
from grader.methods.core.blocks import Equations
from grader.methods.core.condensing import take_stage
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import ZERO, StepValue, Term, either
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.scalars import sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacements.curve_redundants import IndeterminateBeam
from grader.methods.displacements.curve_results import ElasticCurve
from grader.methods.displacements.curve_segments import Condition, Segment, collected, conditions
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.equilibrium.force_polynomial import ForcePolynomial, X
from grader.methods.statics.cuts import written_cuts
from grader.methods.virtual_work.integral.stiffness import stiffness_term
from grader.notation.dimension import LENGTH, MOMENT


def double_integration(working: WorkedSolution, problem: Problem) -> None:
    """Write the slope and the deflection on each segment, find the constants, and read off what is asked."""
    _require_straight_beam(problem)
    beam = IndeterminateBeam(working, problem) if problem.frame.analysis.degree else None
    if beam is not None:
        beam.write_moments()
    cuts = beam.cuts if beam else [each.cut for each in written_cuts(working, problem)]
    segments = _integrate(working, problem, cuts)

    working.heading(Message("curve.constants_and_reactions" if beam and beam.has_unknowns else "curve.constants"))
    has_hinge = any(member.hinges for member in problem.structure.members.values())
    if len(segments) > 1:
        working.note(Message("curve.conditions_with_hinge" if has_hinge else "curve.conditions"))
    found = list(conditions(working, problem, segments))
    solve = beam.solve if beam else working.solve_in_turn
    solve([condition.equation for condition in found])
    defer(working, partial(_print_collected, found))

    ElasticCurve(working, problem, segments).write()
    if beam is not None:
        beam.write_asked_forces()


def _require_straight_beam(problem: Problem) -> None:
    frame = problem.frame
    nodes, members, supports = frame.structure
    is_level = len({float(y) for _, y in nodes.values()}) == 1
    only_bends = not any(member.bar or member.GA for member in members.values())
    is_square = not any(support.is_inclined for support in supports.values())
    if not (is_level and only_bends and is_square) or problem.missing_stiffnesses:
        raise Unsuitable(Message("curve.needs_straight_beam"))
    if not frame.is_stable or frame.solution.grid is not None:
        raise Unsuitable(Message("force.needs_plane_structure"))


def _integrate(working: WorkedSolution, problem: Problem, cuts: Sequence[MemberCut]) -> list[Segment]:
    working.heading(Message("curve.integration"))
    is_uniform = len({float(member.EI or 0) for member in problem.structure.members.values()}) == 1
    working.note(Message("curve.intro_one_stiffness" if is_uniform else "curve.intro"))
    segments: list[Segment] = []
    for number, cut in enumerate(cuts, 1):
        way = sense_of(problem.frame.axes[cut.member].cos)
        EI = stiffness_term(working, problem, "EI", cut.member)
        name = EI.symbol if isinstance(EI, StepValue) else f"EI_{cut.member}"
        if all(each.member != cut.member for each in segments):
            if way < 0:
                working.note(Message("curve.reversed", member=cut.member))
            if not isinstance(EI, StepValue):
                working.function(name, EI)
        # The curve is worked from M in numbers. Through the other route, it follows from a student's own reactions.
        curvature = tuple(way * either(collected(working, each), each) for each in cut.forces["M"].coefficients)
        C = working.unknown(f"C_{number}", MOMENT * LENGTH, kind="uy")
        D = working.unknown(f"D_{number}", MOMENT * LENGTH * LENGTH, kind="uy")
        segment = Segment(number, cut.member, cut.start, cut.end, way, curvature, EI, C, D)
        working.function(f"{name}·v_{number}″(x)", ForcePolynomial.from_coefficients(curvature).in_x())
        for kind, primes in (("rot", "′"), ("uy", "")):
            primitive = _in_letters(working, segment, kind) if problem.is_in_letters else segment.primitive(kind, X)
            working.function(f"{name}·v_{number}{primes}(x)", primitive + segment.constants(kind, X))
        segments.append(segment)
    return segments


def _in_letters(working: WorkedSolution, segment: Segment, kind: str) -> Term:
    """Return EI·v′ or EI·v less its constants, with no fraction inside another."""
    coefficients = list(segment.curvature)
    for _ in range(2 if kind == "uy" else 1):
        coefficients = [ZERO, *(each / power for power, each in enumerate(coefficients, 1))]
    return ForcePolynomial.from_coefficients(collected(working, each) for each in coefficients).in_x()


def _print_collected(found: Sequence[Condition], full: WorkedSolution) -> None:
    """Print each condition with its numbers added up."""
    shorter = {each.equation: each.equation._replace(term=each.collected) for each in found}
    for block in take_stage(full):
        if isinstance(block, Equations):
            full.blocks.append(block._replace(equations=tuple(shorter.get(each, each) for each in block.equations)))
        else:
            full.blocks.append(block)
