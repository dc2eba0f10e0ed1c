"""Says what sort of structure a draft holds, for choosing its methods, its questions and its words."""

from __future__ import annotations

import re
from functools import cached_property
from itertools import pairwise

from grader.exercises.editing.core.draft import Draft
from grader.mechanics import ImposedStrain, Member, Structure, Support
from grader.mechanics.shaft import Shaft, shaft_of
from grader.mechanics.topology import is_truss, members_at
from grader.messages import GraderError
from grader.methods.axial.straight_bar import straight_bar
from grader.structures.frame import Frame

_NOISE = 1e-9
_VARYING = re.compile(r"\$|'(when|for)':")


class Outline:
    """It describes the variant that is drawn. With no frame, it has no nodes, members or supports."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.structure = draft.frame.stated if draft.frame else Structure({}, {}, {})
        self.points = {name: complex(float(x), float(y)) for name, (x, y) in self.structure.nodes.items()}
        self.members_at = members_at(self.structure)
        self.beams = [name for name, member in self.structure.members.items() if not member.bar]
        self.bars = [name for name, member in self.structure.members.items() if member.bar]

    @property
    def frame(self) -> Frame:
        assert self.draft.frame is not None, "only a structure has a frame"
        return self.draft.frame.frame

    @cached_property
    def form(self) -> str:
        """Return "beam", "truss", "frame", "section" or "stress", or nothing if nothing is drawn."""
        if self.draft.frame is None:
            return "section" if self.draft.section else "stress" if self.draft.plane_stress else ""
        if is_truss(self.structure):
            return "truss"
        first, *others = map(self.direction, self.structure.members)
        is_straight = all(abs((each / first).imag) < _NOISE for each in others)
        return "beam" if is_straight and not self.bars else "frame"

    @cached_property
    def shaft(self) -> Shaft | None:
        """Return the structure as a shaft, if it is straight and carries only torques."""
        return shaft_of(self.structure, self.frame.loads) if self.draft.frame else None

    @cached_property
    def degree(self) -> int | None:
        """Return the degree of indeterminacy, or None for a mechanism or a cross-section alone."""
        return self.frame.analysis.degree if self.draft.frame and self.frame.is_stable else None

    @property
    def is_loaded(self) -> bool:
        settles = any(support.move for support in self.structure.supports.values())
        return self.draft.frame is not None and (bool(self.frame.loads) or settles)

    @property
    def strains(self) -> list[ImposedStrain]:
        return [load for load in self.frame.loads if isinstance(load, ImposedStrain)] if self.draft.frame else []

    @property
    def has_forces(self) -> bool:
        """Say whether any load is more than an imposed strain."""
        return self.draft.frame is not None and len(self.frame.loads) > len(self.strains)

    @property
    def is_only_strained(self) -> bool:
        return bool(self.strains) and not self.has_forces

    @cached_property
    def is_axial(self) -> bool:
        """Say whether this is a straight member that is loaded only along its axis."""
        is_sound = self.degree is not None and self.is_loaded
        return is_sound and straight_bar(self.structure, self.frame.loads) is not None

    @property
    def is_rigid_beam(self) -> bool:
        """Say whether this is a rigid body that bars hold."""
        return bool(self.beams and self.bars) and all(self.structure.members[name].rigid for name in self.beams)

    @property
    def noun(self) -> str:
        """Return what a statement calls the structure: its form, or else "column" or "bar"."""
        if self.form != "beam" or not self.is_axial or self.hinges or _VARYING.search(self._written("loads")):
            return self.form
        is_compressed = self.has_forces and self.value("max(N())") < 0
        return "column" if is_compressed and self.is_upright(self.beams[0]) else "bar"

    def _written(self, *keys: str) -> str:
        return repr([self.draft.get("structure", key) for key in keys])

    @property
    def varies(self) -> bool:
        """Say whether other variants may have other members, hinges or supports."""
        draft = self.draft
        written = self._written("members", "supports")
        return bool(draft.get("family") or draft.get("structure", "parts") or _VARYING.search(written))

    @property
    def hinges(self) -> list[str]:
        """Return the nodes at which a beam is hinged to another."""
        return [
            node
            for node in self.points
            if len(beams := self.beams_at(node)) > 1 and any(node in beam.hinges for beam in beams)
        ]

    def beams_at(self, node: str) -> list[Member]:
        return [self.structure.members[name] for name in self.members_at[node] if name in self.beams]

    def ends(self, member: str) -> tuple[complex, complex]:
        start, end = self.structure.members[member].ends
        return self.points[start], self.points[end]

    def length(self, member: str) -> float:
        start, end = self.ends(member)
        return abs(end - start)

    def direction(self, member: str) -> complex:
        start, end = self.ends(member)
        return (end - start) / abs(end - start)

    def is_level(self, member: str) -> bool:
        return abs(self.direction(member).imag) < _NOISE

    def is_upright(self, member: str) -> bool:
        return abs(self.direction(member).real) < _NOISE

    def value(self, query: str) -> float:
        """Return a result, with trial values for the stiffnesses that are not given. It is 0 if there is none."""
        solved = self.draft.solved
        assert solved is not None
        try:
            return float(solved.scope.value(solved.scope.parse(query), solved.problem.queries).number)
        except GraderError:
            return 0.0

    @cached_property
    def path(self) -> list[str]:
        """Return the nodes that a moving load passes: the template's, or else a whole level beam or chord, if any."""
        if self.draft.frame and self.frame.convoy:
            return list(self.frame.convoy.path)
        if self.form not in ("beam", "truss"):
            return []
        joined = {frozenset(member.ends) for member in self.structure.members.values()}
        from_left = sorted(self.points, key=lambda node: self.points[node].real)
        heights = {node: round(point.imag, 9) for node, point in self.points.items()}
        for height in sorted({heights[from_left[0]], heights[from_left[1]]}):
            nodes = [node for node in from_left if heights[node] == height]
            if len(nodes) > 1 and all(frozenset(pair) in joined for pair in pairwise(nodes)):
                return nodes
        return []

    @property
    def shape(self) -> str:
        """Return the structure's usual name, as far as it holds for every variant."""
        if self.shaft:
            return "shaft"
        if self.degree is None or self.varies:
            return self.form
        if self.form == "beam":
            return self._beam_shape() if self.noun == "beam" else self.noun
        if self.is_rigid_beam:
            return "rigid_beam"
        supports = self.structure.supports
        if self.form == "frame" and len(supports) == 2:
            if self.degree == 0 and len(self.hinges) == 1 and set(map(support_sort, supports.values())) == {"pin"}:
                return "three_hinged_frame"
            if all(any(map(self.is_upright, self.members_at[node])) for node in supports):
                return "portal"
        return self.form

    def _beam_shape(self) -> str:
        supports = self.structure.supports
        fixed = [node for node, support in supports.items() if support_sort(support) == "fixed"]
        if self.hinges:
            return "hinged_beam"
        if len(supports) != 2:
            return "cantilever" if len(supports) == 1 else "continuous_beam"
        if fixed:
            return "propped_cantilever" if len(fixed) == 1 else "fixed_beam"
        has_free_end = any(len(names) == 1 and node not in supports for node, names in self.members_at.items())
        return "overhanging_beam" if has_free_end else "simple_beam"


def support_sort(support: Support) -> str:
    """Return "fixed", "pin", "roller", "guided" or "spring"."""
    if support.spring:
        return "spring"
    holds_both = {"x", "y"} <= support.hold
    if "rot" in support.hold:
        return "fixed" if holds_both else "guided"
    return "pin" if holds_both else "roller"
