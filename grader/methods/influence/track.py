"""The level path of a moving load, and the effect whose influence line runs along it."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from grader.mechanics import Num, Point, Support
from grader.mechanics.arithmetic import order
from grader.messages import Message
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import absolute, sense_of
from grader.methods.equilibrium.actions import between, point_on
from grader.notation import Dimension
from grader.notation.dimension import FORCE, LENGTH, MOMENT

LEFT, RIGHT = -1, 1


class Track:
    """The file's path, or else the whole of a beam. A place on it is a distance x from its left end."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        frame = problem.frame
        abscissas = {node: x for node, (x, _) in frame.structure.nodes.items()}
        path = frame.convoy.path if frame.convoy else tuple(sorted(abscissas, key=lambda node: float(abscissas[node])))
        self.nodes = path if float(abscissas[path[0]]) < float(abscissas[path[-1]]) else path[::-1]
        self.origin = frame.structure.nodes[self.nodes[0]]
        # The places that have a name are the nodes, and any that `named` adds.
        self.places = {node: problem.one * self.x_of(frame.structure.nodes[node]) for node in self.nodes}
        self.length = self.places[self.nodes[-1]]
        joining = {frozenset(member.ends): name for name, member in frame.structure.members.items()}
        self.members = [joining.get(frozenset(pair), "") for pair in pairwise(self.nodes)]
        advances = all(self.compare(first, second) < 0 for first, second in pairwise(self.places.values()))
        is_level = all(name and not frame.axes[name].sin for name in self.members)
        if not advances or not is_level:
            raise Unsuitable(Message("influence.level_path_only"))

    def compare(self, first: Num, second: Num) -> int:
        """Return −1, 0 or 1 as the first place is left of the second, at it, or right of it."""
        return order(float(first), float(second), float(self.length))

    def is_same(self, first: Num, second: Num) -> bool:
        return self.compare(first, second) == 0

    def is_at_an_end(self, x: Num) -> bool:
        return self.is_same(x, 0) or self.is_same(x, self.length)

    def side_of(self, x: Num, place: Num, if_same: int) -> int:
        """Return LEFT or RIGHT as x lies to that side of a place, or `if_same` if it is right at it."""
        return self.compare(x, place) or if_same

    def name_at(self, x: Num) -> str | None:
        """Return the name of a place, if it has one."""
        return next((name for name, place in self.places.items() if self.is_same(place, x)), None)

    def named(self, x: Num, letter: str) -> str:
        """Return the name of a place, which takes this letter if it has none yet."""
        name = self.name_at(x)
        if name is None:
            name = letter
            while name in self.places or name in self._problem.structure.nodes:
                name += "'"
            self.places[name] = x
        return name

    def x_of(self, point: Point) -> Num:
        """Return the place that is plumb with a point."""
        x, _ = between(self.origin, point)
        return x

    def place_of(self, where: str, s: Num | None = None) -> Num:
        """Return the place of a node, or of a point on a member, or raise Unsuitable if it is off the path."""
        if where not in (self.nodes if s is None else self.members):
            raise Unsuitable(Message("influence.off_the_path", name=where))
        return self.places[where] if s is None else self.x_of(point_on(self._problem, where, s))

    def on_member(self, x: Num) -> tuple[str, Num]:
        """Return the member under a place, and the s of that place."""
        right_ends = self.nodes[1:]
        name = next(name for name, end in zip(self.members, right_ends, strict=True) if x <= self.places[end])
        return name, absolute(x - self.places[self._problem.structure.members[name].start])

    def section_beside(self, node: str, side: int) -> tuple[str, Num] | None:
        """Return the member on one side of a node and the s of its end there, or None past the end of the path."""
        index = self.nodes.index(node) - (side == LEFT)
        if not 0 <= index < len(self.members):
            return None
        name = self.members[index]
        length = self._problem.frame.axes[name].length
        return name, 0 * length if self._problem.structure.members[name].start == node else length

    def words(self, x: Num) -> Message:
        """Return a place as its distance from the path's first node, for use in a sentence."""
        length = Message("influence.length", **self._problem.lengths(number=x))
        return Message("influence.from_node", length=length, node=self.nodes[0])

    def point_words(self, x: Num) -> str | Message:
        """Return the name of a place, or else words that locate it."""
        return self.name_at(x) or Message("influence.point_at", x=self.words(x))


class Effect(NamedTuple):
    """A reaction, an internal force or a deflection, whose influence line is sought."""

    query: Query
    symbol: str  # This is a symbol such as `M_S`.
    superscript: str  # It marks the line's ordinates.
    section: Num | None = None  # This is the place of the section, or of the point that deflects.
    forward: int = 1  # It is −1 where the section's member runs from right to left.
    side_of_load_at_section: int = LEFT

    @property
    def kind(self) -> str:
        return self.query.function

    @property
    def where(self) -> str:
        """Return the support, the member or the node that the effect is at."""
        return self.query.where

    @property
    def is_reaction(self) -> bool:
        return self.kind in ("Ry", "Rm")

    @property
    def place(self) -> Num:
        """Return the place of a section or of a deflection. A reaction and a bar's force have none."""
        assert self.section is not None, f"{self.query} has no section"
        return self.section

    @property
    def dimension(self) -> Dimension:
        return {"M": MOMENT, "Rm": MOMENT, "uy": LENGTH}.get(self.kind, FORCE)

    def extreme_symbol(self, sense: int, load_letter: str) -> str:
        """Return the symbol of the largest value (`sense` 1), the smallest (−1), or the largest in size (0).

        Where a course's signs may swap the largest and the smallest, neither is called max or min.
        """
        if sense and self.kind == "N":
            superscript = "t" if sense > 0 else "c"
        elif sense and self.kind in ("V", "Rm"):
            superscript = f"{load_letter}1" if sense > 0 else f"{load_letter}2"
        else:
            superscript = "min" if sense < 0 else "max"
        return f"{self.symbol}^{superscript}"

    def extreme_words(self, sense: int, symbol: str) -> Message:
        """Return the words that introduce such a symbol."""
        if sense and self.kind == "N":
            return Message("influence.largest_tension" if sense > 0 else "influence.largest_compression", symbol=symbol)
        return Message("influence.extreme", symbol=symbol)


def effect_of(problem: Problem, track: Track, query: Query) -> Effect | None:
    """Return the effect that a query names, or None if its line is not found by hand."""
    if not query.names:
        return None
    kind, where, s = query.function, query.where, query.s
    is_bar = where in problem.structure.members and problem.structure.members[where].bar
    match kind:
        case "Ry":
            return Effect(query, f"R_{where}y", f"R{where}")
        case "Rm":
            return Effect(query, f"M_R{where}", f"MR{where}")
        case "N" if is_bar:
            return Effect(query, f"N_{where}", where)
        case "V" | "M" if s is not None and where in track.members and not is_bar:
            axis = problem.frame.axes[where]
            x = track.place_of(where, s)
            forward = sense_of(axis.cos)
            # A force is read just after s, which leaves a load at s behind. At the far end it is read just before.
            side = forward if track.is_same(s, axis.length) else -forward
            return Effect(query, f"{kind}_{track.named(x, 'S')}", kind, x, forward, side)
        case "uy" if where in (track.nodes if s is None else track.members):
            x = track.place_of(where, s)
            return Effect(query, f"v_{track.named(x, 'S')}", "v", x)
    return None


def is_plain_support(support: Support) -> bool:
    """Say whether a support holds a vertical force, rigidly."""
    return "y" in support.hold and not support.is_inclined and not support.spring
