"""The figure of the right diagram, with the student's own laid over it to the same scale."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from grader.exercises.kinds.diagram.form import DiagramForm
from grader.exercises.kinds.diagram.key import Curves, largest_ordinate
from grader.exercises.kinds.diagram.peaks import through_peak
from grader.exercises.kinds.diagram.reading import DrawnDiagram, DrawnStretch
from grader.exercises.variants.variant import Variant
from grader.figures import Figure, draw_diagram, draw_influence
from grader.figures.floats.curves import NOISE, FloatPiece, value_at
from grader.mechanics import Piece, Piecewise, Structure, polynomial
from grader.notation import format_unit

_WRONG_BULGE = 0.15  # A curve that the right diagram does not have is this deep, as a share of its largest ordinate.


def draw_overlay(variant: Variant, form: DiagramForm, right: Curves, diagram: DrawnDiagram | None, lang: str) -> Figure:
    """Draw the right curves on the structure, with the student's diagram if there is one."""
    problem = variant.solved.problem
    structure = problem.frame.structure
    size = largest_ordinate(right)
    drawn = {}
    for name, stretches in (diagram or {}).items():
        drawn[name] = [
            piece for stretch in stretches for piece in through_peak(stretch) or [_as_piece(stretch, right[name], size)]
        ]
    title = "y" if form.subject == "influence" else form.subject
    if form.values.unit:
        title += f" ({format_unit(form.values.unit)})"
    if form.subject == "influence":
        [path] = form.baselines
        right_line = Piecewise(tuple(right[path.name]))
        drawn_line = Piecewise(tuple(drawn[path.name])) if drawn else None
        # The peaks of a curved line are neither asked nor worked out, so only the ends of its arcs have their values.
        is_curved = not all(piece.is_straight(NOISE * size) for piece in right[path.name])
        ends = [s for piece in right[path.name] for s in (piece.start, piece.end)] if is_curved else None
        return draw_influence(
            structure, path.nodes, right_line, title, lang, problem.units, overlay=drawn_line, labelled=ends
        )
    return draw_diagram(
        structure,
        "M" if form.subject == "M" else "V",  # N is placed as V is, so that it stays where the student drew it.
        _by_member(structure, form, right),
        lang,
        problem.units,
        side=variant.signs.moment_side,
        title=title,
        overlay=_by_member(structure, form, drawn) if drawn else {},
    )


def _as_piece(stretch: DrawnStretch, right: Sequence[FloatPiece], size: float) -> FloatPiece:
    """Return a stretch that has no peak as a polynomial.

    The student gave only the way in which it curves. Where that is right, it is given the true depth.
    """
    start, end = stretch.start, stretch.end
    width = end - start
    if not stretch.bulge:
        return FloatPiece(start, end, (stretch.start_value, (stretch.end_value - stretch.start_value) / width))
    # The true values are read just inside the ends, where the key may jump.
    true_start = value_at(right, start + 1e-4 * width)
    true_end = value_at(right, start + 0.9999 * width)
    straight = DrawnStretch(0, width, true_start, true_end, 0)
    thirds = [width * step / 3 for step in range(4)]
    depths = [value_at(right, start + x) - straight.chord(x) for x in thirds[1:-1]]
    if stretch.bulge * sum(depths) <= NOISE * size + 1e-3 * abs(true_end - true_start):
        depths = [stretch.bulge * _WRONG_BULGE * size] * 2
    values = [stretch.chord(start + x) + depth for x, depth in zip(thirds, (0, *depths, 0), strict=True)]
    return FloatPiece(start, end, polynomial.through(thirds, values))


def _by_member(structure: Structure, form: DiagramForm, curves: Curves) -> dict[str, Piecewise]:
    """Cut each baseline's curve into one curve for each of its members."""
    beam_between = {member.ends: name for name, member in structure.members.items() if not member.bar}
    by_member = {}
    for baseline in form.baselines:
        for ends, (low, high) in zip(pairwise(baseline.nodes), pairwise(baseline.places), strict=True):
            by_member[beam_between[ends]] = _part_between(curves[baseline.name], low, high)
    return by_member


def _part_between(pieces: Sequence[FloatPiece], low: float, high: float) -> Piecewise:
    """Return the part of a curve between two places, measured from the first."""
    part = []
    for piece in pieces:
        start, end = max(low, piece.start), min(high, piece.end)
        if end - start > 1e-9 * high:
            part.append(Piece(start - low, end - low, piece.seen_from(start)))
    return Piecewise(tuple(part))
