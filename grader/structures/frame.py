"""A structure with its loads, and the results that queries share, each worked out once."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

from grader.mechanics import (
    Analysis,
    Convoy,
    Force,
    ForceMethod,
    Load,
    MechanismError,
    NodeLoad,
    Num,
    Path,
    PointLoad,
    Solution,
    Structure,
    usual_redundants,
)
from grader.mechanics.arithmetic import difference, one_like
from grader.mechanics.buckling.factor import buckling_factor
from grader.mechanics.geometry import Axis, axes_of
from grader.messages import GraderError, Message


@dataclass(frozen=True)
class Frame:
    """A structure under one set of loads. Nothing is solved until it is asked for."""

    structure: Structure
    loads: tuple[Load, ...]
    convoy: Convoy | None = None
    chosen_redundants: tuple[Force, ...] | None = None
    with_trial_EA: frozenset[str] = frozenset()  # The file gives these members no EA.
    # `under` sets this, to share the work that no load changes. It is used only while the structure is the same.
    _original: Frame | None = field(default=None, repr=False, compare=False)

    def under(self, loads: tuple[Load, ...]) -> Frame:
        """Return the same structure with other loads. It is not factored again."""
        return replace(self, loads=loads, _original=self)

    @cached_property
    def axes(self) -> dict[str, Axis]:
        if self._original is not None and self._original.structure is self.structure:
            return self._original.axes
        return axes_of(self.structure, one_like(x for x, _ in self.structure.nodes.values()))

    @cached_property
    def is_stable(self) -> bool:
        try:
            return self.analysis is not None
        except MechanismError:
            return False

    @cached_property
    def analysis(self) -> Analysis:
        if self._original is not None and self._original.structure is self.structure:
            return self._original.analysis
        return Analysis(self.structure)

    @cached_property
    def solution(self) -> Solution:
        return self.analysis.solve(self.loads)

    @cached_property
    def buckling_factor(self) -> Num:
        """A member whose EA is not given does not stretch as the structure buckles."""
        if not self.with_trial_EA:
            return buckling_factor(self.analysis, self.solution)
        solution, members = self.solution, self.structure.members
        unstretched = {name: members[name]._replace(EA=None) for name in self.with_trial_EA}
        return buckling_factor(Analysis(self.structure._replace(members={**members, **unstretched})), solution)

    @cached_property
    def redundants(self) -> tuple[Force, ...]:
        """Return the file's redundants, or else the usual choice."""
        return tuple(usual_redundants(self.analysis)) if self.chosen_redundants is None else self.chosen_redundants

    @cached_property
    def force_method(self) -> ForceMethod:
        return ForceMethod(self.analysis, self.loads, self.redundants)

    @cached_property
    def path(self) -> Path:
        """Return the path that moving loads take."""
        if self.convoy is None:
            raise GraderError(Message("structures.missing_key", key="convoy"))
        return Path(self.analysis, self.convoy.path)


def only_twists(stated: Structure, frame: Frame) -> bool:
    """Say whether this is a straight shaft with a stated GJ, which carries nothing but torques."""
    if not frame.loads or not all(member.GJ for member in stated.members.values()):
        return False
    if any(support.move or support.spring or support.is_inclined for support in stated.supports.values()):
        return False
    directions = [(axis.cos, axis.sin) for axis in frame.axes.values()]
    for load in frame.loads:
        if not isinstance(load, NodeLoad | PointLoad) or load.sizes().keys() - {"Mx", "My"}:
            return False
        directions.append((load.Mx, load.My))
    (cos, sin), *others = directions
    return not any(difference(x * sin, y * cos) for x, y in others)
