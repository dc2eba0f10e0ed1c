"""The hint for a diagram's first wrong stretch: where it is, its loads, its shape, and the side to isolate."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from grader.exercises.kinds.diagram.comparing import compare, drawing_tolerance
from grader.exercises.kinds.diagram.feedback import WrongPart, wrong_parts
from grader.exercises.kinds.diagram.form import Baseline, DiagramForm
from grader.exercises.kinds.diagram.key import DiagramKey, is_curved
from grader.exercises.kinds.diagram.measuring import located_stretch, place_in_words, place_on, stretch_in_words
from grader.exercises.kinds.diagram.reading import read_in_any_language
from grader.exercises.variants.marks import Rules
from grader.exercises.variants.question import Question
from grader.exercises.variants.variant import Variant
from grader.mechanics import LineLoad, NodeLoad, PolynomialLoad
from grader.mechanics.loads import MemberLoad
from grader.mechanics.topology import Topology
from grader.messages import Message
from grader.structures.frame import Frame

_SHAPES = ("constant", "straight", "parabola", "cubic")
_SPREADS = ("none", "uniform", "varying", "polynomial")


def about_first_wrong_stretch(variant: Variant, question: Question, answer: Any, lang: str) -> list[Message]:
    """Return the hint's sentences, or none if the answer has no wrong stretch. They give no ordinate."""
    form, key = DiagramForm.from_json(question.form), DiagramKey.from_json(question.key)
    diagram = read_in_any_language(answer, form, lang)
    broken_rules = compare(diagram, key, form, drawing_tolerance(key, Rules())).broken_rules if diagram else []
    if not diagram or not broken_rules:
        return []
    part = wrong_parts(broken_rules, diagram, form)[0]
    opening = Message("hints.stretch_first", where=located_stretch(form, part.baseline, part.start, part.end))
    if form.subject == "influence":
        return [opening, *_about_influence(form, key, part)]
    return [opening, *_about_forces(form, variant.solved.problem.frame, part)]


def _about_influence(form: DiagramForm, key: DiagramKey, part: WrongPart) -> Iterator[Message]:
    baseline, slack = part.baseline, part.baseline.slack
    start, end = (place_in_words(form, baseline, at) for at in (part.start, part.end))
    yield Message("hints.stretch_unit_load", start=start, end=end)
    pieces = [
        each for each in key.curves[baseline.name] if each.start < part.end - slack and each.end > part.start + slack
    ]
    if len(pieces) > 1:
        yield Message("hints.stretch_line_parted")
    else:
        yield Message("hints.stretch_line_curved" if any(map(is_curved, pieces)) else "hints.stretch_line_straight")
    if form.symbol and form.symbol[0] in ("N", "V", "M") and not (key.effect or "").lstrip().startswith("R"):
        yield Message("hints.stretch_unloaded_side")


def _about_forces(form: DiagramForm, frame: Frame, part: WrongPart) -> Iterator[Message]:
    baseline, slack = part.baseline, part.baseline.slack
    inner = sorted({round(at, 9) for at in _changes(frame, baseline) if part.start + slack < at < part.end - slack})
    if inner:
        yield Message("hints.stretch_parted", places=[place_in_words(form, baseline, at) for at in inner])
    bounds = list(pairwise([part.start, *inner, part.end]))
    is_axial = form.subject == "N"
    for start, end in bounds:
        spread = _spread(frame, baseline, (start + end) / 2, is_axial=is_axial)
        shape = "polynomial" if _SPREADS[spread] == "polynomial" else _SHAPES[spread + (form.subject == "M")]
        yield Message(
            "hints.stretch_shape",
            where=stretch_in_words(form, baseline, start, end) if inner else Message("hints.on_it"),
            load=Message(f"hints.spread_{_SPREADS[spread]}"),
            way=Message("hints.way_along" if is_axial else "hints.way_across"),
            force=form.subject,
            shape=Message(f"hints.shape_{shape}"),
        )
    yield from _side_to_isolate(frame, baseline, sum(bounds[0]) / 2)


def _changes(frame: Frame, baseline: Baseline) -> Iterator[float]:
    """Yield the places where a load acts, starts or ends, and those of the supports and of other members."""
    structure = frame.structure
    loaded = {load.node for load in frame.loads if isinstance(load, NodeLoad)}
    for node, at in zip(baseline.nodes, baseline.places, strict=True):
        meeting = sum(node in member.ends for member in structure.members.values())
        if node in loaded or node in structure.supports or meeting > 2:
            yield at
    for load in frame.loads:
        if isinstance(load, MemberLoad):
            for s in load.places(frame.axes[load.member].length):
                if (place := place_on(baseline, structure, load.member, float(s))) is not None:
                    yield place


def _member_at(frame: Frame, baseline: Baseline, at: float) -> tuple[str, float]:
    """Return the member under a place, and the place's s. A diagram's members all run the way of their baseline."""
    index = sum(place <= at for place in baseline.places[1:-1])
    ends = baseline.nodes[index : index + 2]
    name = next(name for name, member in frame.structure.members.items() if tuple(member.ends) == ends)
    return name, at - baseline.places[index]


def _spread(frame: Frame, baseline: Baseline, at: float, *, is_axial: bool) -> int:
    """Return the index in `_SPREADS` of the load that is spread along the member there, or else across it."""
    member, s = _member_at(frame, baseline, at)
    axis, spread = frame.axes[member], 0
    for load in frame.loads:
        if isinstance(load, LineLoad | PolynomialLoad) and load.member == member and not load.leaves_the_plane:
            start, end = map(float, load.places(axis.length))
            local = complex(*map(float, load.unit_vector(axis))) / complex(*baseline.along)
            if start <= s <= end and abs(local.real if is_axial else local.imag) > 1e-9:
                spread = max(spread, 3 if isinstance(load, PolynomialLoad) else 1 if load.is_uniform else 2)
    return spread


def _side_to_isolate(frame: Frame, baseline: Baseline, at: float) -> Iterator[Message]:
    """Yield the side of a cut that needs the fewest reactions, then loads. One cut does not part a closed frame."""
    structure = frame.structure
    member, s = _member_at(frame, baseline, at)
    start, end = structure.members[member].ends
    sides = {node: Topology(structure).joined_to(node, {member: s}) for node in (start, end)}
    if end in sides[start]:
        return

    def effort(node: str) -> tuple[int, int]:
        loads = 0
        for load in frame.loads:
            if isinstance(load, NodeLoad):
                loads += load.node in sides[node]
            elif load.member == member:
                loads += any((float(place) < s) == (node == start) for place in load.places(frame.axes[member].length))
            else:
                loads += structure.members[load.member].start in sides[node]
        return sum(support in sides[node] for support in structure.supports), loads

    node = min(sides, key=effort)
    supports = [support for support in structure.supports if support in sides[node]]
    if supports:
        yield Message("hints.side_with_reactions", node=node, supports=supports)
    else:
        yield Message("hints.side_without_reactions", node=node)
