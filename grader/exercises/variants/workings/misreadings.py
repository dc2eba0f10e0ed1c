"""Mistakes that amount to solving another structure or section than the one given."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from grader.exercises.variants.solved_problem import SolvedProblem
from grader.mechanics import LineLoad, Load, NodeLoad, PointLoad, Polygon, Stress
from grader.mechanics.topology import Topology
from grader.messages import Message
from grader.methods.core.load_words import load_in_words
from grader.notation.tree import Call
from grader.structures import SectionModel, Value
from grader.structures.cross_section import SectionQueries
from grader.structures.frame import Frame
from grader.structures.frame_queries import FrameQueries
from grader.structures.scope import Queries
from grader.structures.signatures import SECTION_QUERIES

HINGE_NOT_PASSED_ON = "mistakes.hinge_force_not_passed"


def misreadings(solved: SolvedProblem) -> Iterator[tuple[Message, Queries]]:
    """Each mistake, with the answers that it would give to queries."""
    if solved.frame is not None and solved.frame.frame.is_stable:
        frame = solved.frame.frame
        if frame.analysis.degree:
            frame = replace(frame, chosen_redundants=frame.redundants)
        for mistake, other in (*_of_loads(frame), *_of_hinges(frame), *_of_supports(frame), *_of_stiffness(frame)):
            yield mistake, _Misread(solved, FrameQueries(solved.scope, other), None)
    if solved.section is not None:
        beam = solved.frame.queries if solved.frame else None
        for mistake, stress in _of_section(solved.section.stress):
            yield mistake, _Misread(solved, beam, SectionQueries(solved.scope, stress))


class _Misread:
    def __init__(self, solved: SolvedProblem, frame: Queries | None, section: Queries | None) -> None:
        self._solved, self._frame, self._section = solved, frame, section

    def __call__(self, call: Call) -> Value | None:
        solved = self._solved
        if call.function not in SECTION_QUERIES:
            return self._frame(call) if self._frame else None
        if self._section is None and (model := solved.section) and (written := solved.spec.cross_section):
            self._section = SectionModel(written, model.fields, solved.scope, self._frame).queries
        return self._section(call) if self._section else None


def _of_loads(frame: Frame) -> Iterator[tuple[Message, Frame]]:
    for index, load in enumerate(frame.loads):
        before, after = frame.loads[:index], frame.loads[index + 1 :]
        for mistake, instead in _of_one_load(load, is_alone=len(frame.loads) == 1):
            yield mistake, frame.under((*before, *instead, *after))
        if isinstance(load, LineLoad) and (load.start or load.end is not None):
            extended = replace(load, start=0, end=None)
            yield (
                Message("mistakes.load_over_whole_member", member=load.member),
                frame.under((*before, extended, *after)),
            )
        if len(frame.loads) > 2 and isinstance(load, LineLoad):
            yield Message("mistakes.one_load_only", load=load_in_words(load)), frame.under((load,))
    sloping = {name for name, axis in frame.axes.items() if axis.cos and axis.sin}
    flipped = tuple(
        replace(load, projected=not load.projected)
        if isinstance(load, LineLoad) and load.member in sloping and load.direction in "xy"
        else load
        for load in frame.loads
    )
    if flipped != frame.loads:
        yield Message("mistakes.slope_length"), frame.under(flipped)


def _of_one_load(load: Load, *, is_alone: bool) -> Iterator[tuple[Message, tuple[Load, ...]]]:
    """Yield each mistake with the loads that it puts in place of this one."""
    if not is_alone:
        yield Message("mistakes.load_left_out", load=load_in_words(load)), ()
        reversed_load = load.with_only(**{name: -size for name, size in load.sizes().items()})
        yield Message("mistakes.load_reversed", load=load_in_words(load)), (reversed_load,)
    if isinstance(load, NodeLoad | PointLoad) and load.Fx and load.Fy:
        swapped = replace(load, Fx=math.copysign(load.Fy, load.Fx), Fy=math.copysign(load.Fx, load.Fy))
        yield Message("mistakes.sine_for_cosine"), (swapped,)
        whole = replace(load, Fy=math.copysign(math.hypot(load.Fx, load.Fy), load.Fy))
        yield Message("mistakes.load_not_resolved", load=load_in_words(load)), (whole,)
    if isinstance(load, LineLoad) and not (load.q1 and load.q2):
        yield Message("mistakes.wrong_third"), (replace(load, q1=load.q2, q2=load.q1),)
        yield Message("mistakes.triangle_as_rectangle"), (replace(load, q1=2 * load.q1, q2=2 * load.q2),)


def _of_hinges(frame: Frame) -> Iterator[tuple[Message, Frame]]:
    """Yield the structure without the loads of each part that rests on a hinge."""
    for hinge, part in Topology(frame.structure).hinged_parts():
        kept = tuple(
            load
            for load in frame.loads
            if (load.node not in part.nodes if isinstance(load, NodeLoad) else load.member not in part.members)
        )
        supports = [support for node, support in frame.structure.supports.items() if node in part.nodes]
        if sum(len(support.hold & {"x", "y", "rot"}) for support in supports) == 1 and 0 < len(kept) < len(frame.loads):
            yield Message(HINGE_NOT_PASSED_ON, node=hinge), frame.under(kept)


def _of_supports(frame: Frame) -> Iterator[tuple[Message, Frame]]:
    supports = frame.structure.supports
    for node, support in supports.items():
        changes = []
        if "rot" in support.hold and frame.analysis.degree:
            changes.append(
                (Message("mistakes.fixed_as_pinned", node=node), support._replace(hold=support.hold - {"rot"}))
            )
        if all(support.axis):
            cos, sin = support.axis
            changes.append(
                (
                    Message("mistakes.sine_for_cosine"),
                    support._replace(axis=(math.copysign(sin, cos), math.copysign(cos, sin))),
                )
            )
        for mistake, other in changes:
            yield mistake, replace(frame, structure=frame.structure._replace(supports={**supports, node: other}))


def _of_stiffness(frame: Frame) -> Iterator[tuple[Message, Frame]]:
    members = frame.structure.members
    for bars, key in ((False, "EI"), (True, "EA")):
        kind = {name: member for name, member in members.items() if member.bar == bars and not member.rigid}
        figures = {getattr(member, key) for member in kind.values()}
        if len(figures) > 1:
            # The smallest is the one that the others are given as multiples of.
            alike = {name: member._replace(**{key: min(figures)}) for name, member in kind.items()}
            yield (
                Message("mistakes.same_stiffness"),
                replace(frame, structure=frame.structure._replace(members={**members, **alike})),
            )


def _of_section(stress: Stress) -> Iterator[tuple[Message, Stress]]:
    section = stress.section
    if stress.N and (stress.My or stress.Mz):
        yield Message("mistakes.axial_left_out"), Stress(section, 0.0, stress.My, stress.Mz)
    if stress.My and stress.Mz:
        swapped = math.copysign(stress.Mz, stress.My), math.copysign(stress.My, stress.Mz)
        yield Message("mistakes.moments_swapped"), Stress(section, stress.N, *swapped)
    if isinstance(section, Polygon):
        outline, *holes = ([(y, z) for z, y in loop] for loop in (section.outline, *section.holes))
        yield Message("mistakes.b_and_h_swapped"), Stress(Polygon(outline, holes), stress.N, stress.My, stress.Mz)
