"""The figure of the part of a structure that is kept at a cut."""

from __future__ import annotations

from collections.abc import Sequence

from grader.figures import DimensionLine, Figure, Labels, SlopeMark, draw_free_body, value_text
from grader.mechanics import Num
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import absolute
from grader.methods.core.signs import Signs
from grader.methods.equilibrium.actions import point_on
from grader.methods.equilibrium.cut_forces import BEFORE, MemberCut
from grader.methods.statics.varying_loads import CutLoad


def draw_kept_part(
    problem: Problem,
    cut: MemberCut,
    kinds: Sequence[str],
    varying: Sequence[CutLoad],
    angle: str,
    lang: str,
    signs: Signs,
) -> Figure:
    """Draw the free body, with these kinds of internal force on the cut face. A sloping member has an `angle`."""
    member = problem.structure.members[cut.member]
    kept_node = member.start if cut.side == BEFORE else member.end
    s = cut.start + (cut.end - cut.start) * (10 + 3 * cut.side) / 20  # Rather more than half of the segment is kept.
    # The angle is marked once on a member: beside a short stub, its name would stand among the cut's arrows.
    slope = [SlopeMark(cut.member, kept_node, angle)] if angle and not cut.start else []
    names = {(kind, cut.member): kind if kind in kinds else "" for kind in ("N", "V", "M")}
    is_level_beam = not any(axis.sin for axis in problem.frame.axes.values())
    if is_level_beam and "N" not in kinds:
        for node, support in problem.structure.supports.items():
            if not support.is_inclined and "rot" not in support.restrained:
                names["Rx", node] = ""  # It is zero.
    return draw_free_body(
        problem.structure,
        problem.frame.loads,
        lang,
        problem.units,
        keep=kept_node,
        cuts={cut.member: float(s)},
        names=names,
        signs={kind: signs.of(kind) for kind in ("N", "V", "Rm")},
        labels=_load_labels(problem, cut, varying),
        annotations=[*_dimensions(problem, cut, kept_node, s, angle, lang), *slope],
        size=0.75 if is_level_beam else 1,
    )


def _dimensions(problem: Problem, cut: MemberCut, kept_node: str, s: Num, angle: str, lang: str) -> list[DimensionLine]:
    """Return the dimension from the kept node to the cut, in terms of x."""
    axis = problem.frame.axes[cut.member]
    point = point_on(problem, cut.member, s)
    distance = "x" if cut.side == BEFORE else f"{value_text(axis.length, lang)} − x"
    if not angle:
        return [DimensionLine(kept_node, point, distance)]
    # Dimensions are level or upright, so a sloping member's x is shown by its projections.
    across, up = f"x cos {angle}", f"x sin {angle}"
    if cut.side != BEFORE:
        run, rise = (value_text(absolute(axis.length * each), lang) for each in (axis.cos, axis.sin))
        across, up = f"{run} − {across}", f"{rise} − {up}"
    return [DimensionLine(kept_node, point, across, "x"), DimensionLine(kept_node, point, up, "y")]


def _load_labels(problem: Problem, cut: MemberCut, varying: Sequence[CutLoad]) -> Labels:
    """Return the problem's labels, with a name such as q_c(x) where the cut passes through a load that varies."""
    labels = dict(problem.labels.loads)
    for load in varying:
        labels[load.load_index, "q2" if cut.side == BEFORE else "q1"] = f"{load.letter}_{{c}}(x)"
    return problem.labels._replace(loads=labels)
