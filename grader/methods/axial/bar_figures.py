"""The figures of a straight bar's solution: its free bodies, and its diagram of N."""

from __future__ import annotations

from collections.abc import Mapping

from grader.figures import Figure, OmittedDimension, draw_diagram, draw_free_body
from grader.mechanics import Member, Piece, Piecewise
from grader.methods.axial.straight_bar import Part, StraightBar
from grader.methods.core.expressions import Term
from grader.methods.core.problem import Problem
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution


def draw_bar(problem: Problem, bar: StraightBar, cut: Part | None, lang: str, signs: Signs) -> Figure:
    """Draw the whole bar, or the side of a cut that is kept, with its axial forces alone."""
    structure = problem.structure
    across = "Ry" if bar.axis == "x" else "Rx"
    names = {(kind, node): "" for kind in (across, "Rm") for node in structure.supports}
    if cut is not None:
        name = cut.member
        names |= {("N", name): f"N_{{{name}}}", ("V", name): "", ("M", name): ""}
    return draw_free_body(
        structure,
        list(problem.basic_loads.values()),  # A warming or a misfit has no place in equilibrium.
        lang,
        problem.units,
        keep=cut and (cut.high if bar.keeps_high_side(cut) else cut.low),
        cuts=cut and {cut.member: None},
        names=names,
        signs={"N": signs.of("N")},
        labels=problem.labels.for_part(list(problem.basic_loads), structure.members),
        annotations=[OmittedDimension(structure.nodes[bar.nodes[0]], structure.nodes[bar.nodes[-1]])],
        size=_share_kept(problem, bar, cut) if cut else 1,
    )


def draw_axial_forces(
    working: WorkedSolution, problem: Problem, bar: StraightBar, forces: Mapping[str, Term], lang: str, signs: Signs
) -> Figure:
    """Draw N with every part taken the same way, so that one side of the bar is positive throughout.

    That way is the members' own if they agree, as on the diagram that a student draws.
    """
    members, curves = {}, {}
    run_backward = all(problem.structure.members[name].start == high for name, _, high in bar.parts)
    names = list(problem.structure.members)
    for name, low, high in sorted(bar.parts, key=lambda part: names.index(part.member)):
        length = problem.frame.axes[name].length
        members[name] = Member(high, low) if run_backward else Member(low, high)
        curves[name] = Piecewise((Piece(0 * length, length, (working.value(forces[name]),)),))
    structure = problem.structure._replace(members=members)
    return draw_diagram(structure, "N", curves, lang, problem.units, sign=signs.of("N"))


def _share_kept(problem: Problem, bar: StraightBar, cut: Part) -> float:
    """Return the share of the bar's length that a cut keeps, so that all the free bodies have one scale."""
    levels = {node: float(x + y) for node, (x, y) in problem.structure.nodes.items()}
    low, high = levels[bar.nodes[0]], levels[bar.nodes[-1]]
    middle = (levels[cut.low] + levels[cut.high]) / 2
    return (high - middle if bar.keeps_high_side(cut) else middle - low) / (high - low)
