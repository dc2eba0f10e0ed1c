"""Draws the annotations that a caller adds to a structure."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import chain, product
from typing import assert_never

from grader.figures.canvas.geometry import UP, dot, unit
from grader.figures.canvas.ink import BLUE, INK, PAPER, pen
from grader.figures.canvas.labels import Label, Spot, around
from grader.figures.floats.values import float_point
from grader.figures.symbols.annotations import (
    Annotation,
    Arrow,
    Couple,
    CutLine,
    DimensionLine,
    Highlight,
    OmittedDimension,
    Pole,
    Release,
    SectionMark,
    SlopeMark,
)
from grader.figures.symbols.arrows import draw_arc_arrow, draw_arrow, draw_couple, draw_force
from grader.figures.symbols.members import draw_hinge
from grader.figures.symbols.scene import Scene
from grader.figures.symbols.slopes import draw_slopes

_HIGHLIGHT = pen("#f2c14e", 10)
_FACES = (-1, 1)  # They stand for the part before a release, and the part after it.


def draw_annotations(scene: Scene, annotations: Sequence[Annotation]) -> None:
    # Couples come last: they can turn to any free side, and forces cannot.
    for annotation in sorted(annotations, key=lambda annotation: isinstance(annotation, Couple)):
        match annotation:
            case Arrow(at, direction, label, stays_close):
                toward = scene.view.direction(float_point(direction))
                draw_force(scene, scene.point_at(at), toward, label, BLUE, stays_close=stays_close)
            case Couple(at, label, sense):
                draw_couple(scene, scene.point_at(at), sense, label, BLUE)
            case Highlight(member):
                scene.canvas.shading([scene.ends[member]], _HIGHLIGHT)
            case SectionMark():
                _draw_section_mark(scene, annotation)
            case Pole():
                _draw_pole(scene, annotation)
            case CutLine():
                _draw_cut_line(scene, annotation)
            case Release():
                _draw_release(scene, annotation)
            case DimensionLine() | OmittedDimension():
                pass  # It is drawn with the dimension chain.
            case SlopeMark():
                pass  # Those of one node are drawn together, below.
            case _:
                assert_never(annotation)
    draw_slopes(scene, [annotation for annotation in annotations if isinstance(annotation, SlopeMark)])


def _draw_section_mark(scene: Scene, section: SectionMark) -> None:
    point = scene.point_on(section.member, section.at)
    normal = scene.normal(section.member)
    scene.canvas.line((point - normal * 8, point + normal * 8), pen(BLUE, 1.8))
    inner_side = -scene.outward(point, normal)
    scene.canvas.label(Label(section.label, around(point, inner_side, (11, 16, 22, 30)), BLUE, rank=0))


def _draw_pole(scene: Scene, pole: Pole) -> None:
    point = scene.point_at(pole.at)
    scene.canvas.circle(point, 7, pen(BLUE, 1.5))
    scene.canvas.circle(point, 1.8, f'fill="{BLUE}"')
    scene.canvas.label(Label(pole.label, around(point, UP, (10, 15, 22, 30)), BLUE))


def _draw_cut_line(scene: Scene, cut: CutLine) -> None:
    """Draw through the members' middles, in the direction of the two that are furthest apart."""
    middles = [scene.middle(member) for member in cut.members]
    spans = (end - start for start, end in product(middles, middles))
    longest = max(spans, key=lambda span: (round(abs(span)), span.imag))
    direction = unit(longest) if abs(longest) > 1 else -scene.normal(cut.members[0])
    middles.sort(key=lambda point: (point / direction).real)
    first, last = middles[0] - direction * 22, middles[-1] + direction * 22
    scene.canvas.line([first, *middles, last], pen(BLUE, 1.5, dashes="7 4"))
    scene.canvas.label(Label(cut.label, chain(around(first, -direction), around(last, direction)), BLUE))


def _draw_release(scene: Scene, release: Release) -> None:
    s = scene.structure.lengths[release.member] / 2 if release.at is None else release.at
    point = scene.point_on(release.member, s)
    along, normal = scene.tangent(release.member), scene.normal(release.member)
    side = scene.outward(point, normal)
    if scene.depth_of_loads(point, side) and release.kind != "M":
        side = -side
    point = _just_inside_member(scene, release, point)
    if release.kind == "M":
        draw_hinge(scene, point)
    else:
        _draw_gap(scene, point, along, normal)
    if not release.label:
        return
    match release.kind:
        case "M":
            _draw_pair_of_couples(scene, point, along)
        case "N":
            for face in _FACES:
                tail = point + along * face * 27 + side * 10
                tip = point + along * face * 3 + side * 10
                draw_arrow(scene.canvas, tail, tip, BLUE, 1.5)
        case "V":
            for face in _FACES:
                middle = point + along * face * 11
                draw_arrow(scene.canvas, middle - normal * face * 15, middle + normal * face * 15, BLUE, 1.5)
    spots = chain([Spot(point, side, 16), Spot(point, -side, 9)], around(point, side, (18, 24, 32, 42)))
    scene.canvas.label(Label(release.label, spots, BLUE, rank=0))


def _just_inside_member(scene: Scene, release: Release, point: complex) -> complex:
    """Move a release from its member's very end to just inside it, to show which member it frees.

    A hinge between only two members frees both, and stays on their node.
    """
    along = scene.tangent(release.member)
    is_hinge = release.kind == "M"
    for inward, end in zip((along, -along), scene.ends[release.member], strict=True):
        if abs(point - end) < 1 and not (is_hinge and _joins_two_members(scene, end)):
            point += inward * (7 if is_hinge else 16)
    return point


def _joins_two_members(scene: Scene, point: complex) -> bool:
    return len([ends for ends in scene.ends.values() if point in ends]) == 2


def _draw_gap(scene: Scene, point: complex, along: complex, normal: complex) -> None:
    scene.canvas.line((point - along * 2, point + along * 2), pen(PAPER, 5))
    faces = (point + along * offset for offset in (-4, 4))
    scene.canvas.symbol([(face - normal * 5, face + normal * 5) for face in faces], pen(INK, 1.5))


def _draw_pair_of_couples(scene: Scene, point: complex, along: complex) -> None:
    legs = _legs_of_corner(scene, point)
    for face in _FACES:
        toward = along * face
        if legs and all(dot(leg, toward) < 0.999 for leg in legs):  # This couple acts on the other member.
            toward = min(legs, key=lambda leg: abs(dot(leg, along)))
        arc = partial(draw_arc_arrow, scene.canvas, point, toward * 18, -face, BLUE)
        if legs:
            arc(sweep=75)
        else:  # The arc stops short of a support, and leaves the node's name room between the two couples.
            scene.canvas.redraw(room=partial(arc, sweep=130), strokes=partial(arc, sweep=90))


def _legs_of_corner(scene: Scene, point: complex) -> list[complex]:
    """Return the directions of the two members that meet at an angle here, or none if this is no such corner."""
    if not _joins_two_members(scene, point):
        return []
    first, second, *_ = scene.taken_directions(point)
    return [first, second] if dot(first, second) > -0.7 else []
