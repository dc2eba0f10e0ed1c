"""The first moment of the area that a level cuts off, and the section's width there, with their usual mistakes."""

from __future__ import annotations

from abc import ABC, abstractmethod
from fractions import Fraction

from grader.mechanics import Num, Ring
from grader.mechanics.arithmetic import order
from grader.messages import Message
from grader.methods.core.expressions import Term, call, either, term, total, with_dimension, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.scalars import absolute
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.properties import WorkedProperties, model_of
from grader.methods.shear.pieces import Curved, Strip, pieces_of
from grader.notation.dimension import AREA, LENGTH

_ONE_WEB = Message("mistakes.one_web_counted")


def length(value: Num) -> Term:
    """Return a length that can be printed in the section's own unit."""
    return with_dimension(term(value), LENGTH, is_measure=True)


class CutOff(ABC):
    """Levels are measured from the centroid. A `way` or a `side` is 1 for above, and −1 for below."""

    words: Message  # They say how Q is found.

    def __init__(self, working: WorkedSolution, problem: Problem, properties: WorkedProperties) -> None:
        self._working, self._properties = working, properties
        self.depth = properties.section.depth
        self._sizes: dict[str, Term] = {}
        (shape, written), *others = model_of(problem).fields["section"].named().items()
        if shape.lower() in ("rectangle", "circle", "tube") and not others:
            for name, field in written.named().items():
                value = problem.scope.number(field, LENGTH, problem.queries)
                self._sizes[name.lower()] = with_dimension(
                    problem.datum(working, field, value), LENGTH, is_measure=True
                )

    def order(self, first: Num, second: Num) -> int:
        return order(first, second, self.depth)

    def side(self, level: Num) -> int:
        """Return the side of a level whose first moment is the quicker to find."""
        return self.order(level, 0) or 1

    @abstractmethod
    def changes(self) -> list[Num]:
        """Return the levels inside the section at which its width changes its law."""

    @abstractmethod
    def first_moment(self, level: Num) -> Term: ...

    @abstractmethod
    def width(self, level: Num, way: int) -> Term: ...


class RoundCutOff(CutOff):
    """A circle's segment, less that of any bore."""

    words = Message("jourawski.of_segment")

    def __init__(self, working: WorkedSolution, problem: Problem, properties: WorkedProperties, ring: Ring) -> None:
        super().__init__(working, problem, properties)
        outer = self._sizes.get("d") or length(2 * ring.outer_radius)
        self._circles = [(1, ring.outer_radius, outer)]
        if ring.inner_radius:
            bore = working.value_of("d_i") if "d_i" in working.steps else length(2 * ring.inner_radius)
            self._circles.append((-1, ring.inner_radius, bore))

    def changes(self) -> list[Num]:
        return []

    def _chords(self, level: Num) -> list[tuple[int, Term]]:
        y = length(absolute(level)) if self.order(level, 0) else None
        return [
            (sign, diameter if y is None else call("sqrt", diameter**2 - 4 * y**2))
            for sign, radius, diameter in self._circles
            if self.order(absolute(level), radius) < 0
        ]

    def first_moment(self, level: Num) -> Term:
        return total(sign * chord**3 for sign, chord in self._chords(level)) / 12

    def width(self, level: Num, way: int) -> Term:
        chords = self._chords(level)
        width = total(sign * chord for sign, chord in chords)
        return with_mistake(width, width * Fraction(1, 2), _ONE_WEB) if chords[1:] else width


class CutOffByPieces(CutOff):
    """A sum over the rectangles, and the whole curved pieces, that lie beyond the level."""

    def __init__(self, working: WorkedSolution, problem: Problem, properties: WorkedProperties) -> None:
        super().__init__(working, problem, properties)
        self._pieces = pieces_of(properties.section)
        has_curves = any(isinstance(piece, Curved) for piece in self._pieces)
        self.words = Message("jourawski.of_pieces_with_curves" if has_curves else "jourawski.of_pieces")

    def changes(self) -> list[Num]:
        levels: list[Num] = []
        for level in sorted((end for piece in self._pieces for end in (piece.low, piece.high)), key=float):
            if not levels or self.order(level, levels[-1]):
                levels.append(level)
        return [level for level in levels[1:-1] if not self._cuts_a_curve(level)]

    def _cuts_a_curve(self, level: Num) -> bool:
        return any(isinstance(piece, Curved) and self._is_cut(piece, level) for piece in self._pieces)

    def _is_cut(self, piece: Strip | Curved, level: Num) -> bool:
        return self.order(piece.low, level) < 0 < self.order(piece.high, level)

    def _beyond(self, level: Num, side: int) -> list[Strip | Curved]:
        return [piece for piece in self._pieces if side * self.order(piece.high if side > 0 else piece.low, level) > 0]

    def side(self, level: Num) -> int:
        nearer = super().side(level)
        return min((nearer, -nearer), key=lambda side: len(self._beyond(level, side)))

    def _from_centroid(self, offset: Num) -> Term:
        return self._properties.from_centroid("y", offset)

    def _breadth(self, strip: Strip) -> Term:
        return self._sizes.get("b") or length(strip.width)

    def _shares(self, level: Num, side: int) -> list[tuple[Term, Term]]:
        """Return the area of each piece beyond the level, and the distance from Gz to its centre on that side."""
        is_at_a_change = any(not self.order(level, change) for change in self.changes())
        y = (
            side * (self._from_centroid(level) if is_at_a_change else length(level))
            if self.order(level, 0)
            else term(0)
        )
        shares = []
        for piece in self._beyond(level, side):
            if isinstance(piece, Curved):
                area, arm = with_dimension(term(piece.area), AREA), side * self._from_centroid(piece.centre)
            elif self._is_cut(piece, level):
                far = side * self._from_centroid(piece.high if side > 0 else piece.low)
                area, arm = self._breadth(piece) * (far - y), (far + y) / 2
            else:
                area = self._breadth(piece) * length(piece.high - piece.low)
                arm = side * self._from_centroid((piece.low + piece.high) / 2)
            shares.append((piece.sign * area, arm))
        return shares

    def first_moment(self, level: Num) -> Term:
        if self._cuts_a_curve(level):
            raise Unsuitable(Message("jourawski.cuts_a_curve"))
        side = self.side(level)
        shares = self._shares(level, side)
        moment = total(area * arm for area, arm in shares)
        if moment.is_zero:
            return moment
        found = either(moment, total(area * arm for area, arm in self._shares(level, -side)))
        if not self.order(level, 0):
            return with_mistake(found, 2 * moment, Message("mistakes.both_sides_in_first_moment"))
        about_cut = total(area * (arm - side * length(level)) for area, arm in shares)
        found = with_mistake(found, about_cut, Message("mistakes.first_moment_about_cut"))
        if self._cuts_a_curve(0 * level):
            return found
        of_half = total(area * arm for area, arm in self._shares(0 * level, side))
        return with_mistake(found, of_half, Message("mistakes.first_moment_of_half"))

    def width(self, level: Num, way: int) -> Term:
        widths = []
        for piece in self._pieces:
            touches = not self.order(piece.low if way > 0 else piece.high, level)
            if isinstance(piece, Strip) and (touches or self._is_cut(piece, level)):
                widths.append(piece.sign * self._breadth(piece))
            elif isinstance(piece, Curved) and touches:
                widths.append(piece.sign * length(piece.end_widths[way < 0]))
        width = total(widths)
        strips = [piece for piece in self._pieces if isinstance(piece, Strip)]
        if len(strips) == len(self._pieces) and widths[1:]:
            width = with_mistake(width, width * Fraction(1, 2), _ONE_WEB)
        widest = max((strip.width for strip in strips), key=float, default=0)
        if self.order(widest, self._working.value(width)) > 0:
            width = with_mistake(width, length(widest), Message("mistakes.flange_width_for_web"))
        return width


def cut_off_for(working: WorkedSolution, problem: Problem, properties: WorkedProperties) -> CutOff:
    ring = properties.section.as_ring()
    return RoundCutOff(working, problem, properties, ring) if ring else CutOffByPieces(working, problem, properties)
