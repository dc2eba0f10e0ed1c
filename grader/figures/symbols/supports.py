"""Support symbols. Each is written for ground straight below the origin, then turned to face away from the members."""

from __future__ import annotations

from cmath import phase, rect
from collections.abc import Iterable, Sequence
from math import atan2, degrees, pi

from grader.figures.canvas.geometry import DOWN, LEFT, RIGHT, UP, dot, unit
from grader.figures.canvas.ink import GREY, INK, PAPER, RED, pen
from grader.figures.canvas.labels import Label, around
from grader.figures.canvas.wording import QuantityKind, Wording
from grader.figures.floats.structure import FloatSupport
from grader.figures.symbols.annotations import Labels
from grader.figures.symbols.arrows import draw_arc_arrow, draw_arrow, label_arrow
from grader.figures.symbols.scene import Scene

_OUTLINE = pen(INK, 1.3, fill=PAPER)
_HATCH = pen(INK, 0.8)
_WALL = pen(INK, 2)
_COIL = (0j, 6j, 5 + 8j, -5 + 12j, 5 + 16j, -5 + 20j, 5 + 24j, 26j, 31j)
_SPIRAL = (*(rect(3 + step / 3, pi / 2 + step * pi / 9) for step in range(37)), 21j)
_CYLINDER = (-6 + 9j, 6 + 9j, 6 + 22j, -6 + 22j, -6 + 9j)
_ALIGNED = 0.5  # Points are level or plumb with each other to within this many pixels.
_SQUARE = (-6 - 6j, 6 - 6j, 6 + 6j, -6 + 6j, -6 - 6j)


def inclination(support: FloatSupport) -> float:
    """Return the angle in degrees from the global x axis to the support's own."""
    cos, sin = support.axis
    return degrees(atan2(sin, cos))


def spring_text(wording: Wording, labels: Labels, node: str, direction: str, stiffness: float) -> str:
    kind: QuantityKind = "rotational_spring" if direction.startswith("rot") else "line_load"
    return labels.supports.get((node, direction), f"k = {wording.quantity(stiffness, kind)}")


def settlement_text(wording: Wording, labels: Labels, node: str, direction: str, move: float) -> str:
    if direction.startswith("rot"):
        default = f"θ = {wording.quantity(abs(move), 'angle')}"
    else:
        default = f"Δ = {wording.displacement(abs(move))}"
    return labels.supports.get((node, direction), default)


def draw_supports(scene: Scene, labels: Labels) -> None:
    """Draw each support with its data: the stiffness of its springs, its slope and its settlements."""
    for node, support in scene.structure.supports.items():
        with scene.canvas.group("support", node):
            symbol = _SupportSymbol(scene, node)
            if node in labels.jacks:
                symbol.draw_jack()
            else:
                symbol.draw_restraints()
            for direction, stiffness in support.spring.items():
                symbol.draw_spring(direction, spring_text(scene.wording, labels, node, direction, stiffness))
            symbol.draw_inclination()
            for direction, move in support.move.items():
                if move:
                    text = settlement_text(scene.wording, labels, node, direction, move)
                    symbol.draw_settlement(direction, move, text)


def draw_supports_without_data(scene: Scene) -> None:
    for node, support in scene.structure.supports.items():
        with scene.canvas.group("support", node):
            symbol = _SupportSymbol(scene, node)
            symbol.draw_restraints()
            for direction in support.spring:
                symbol.draw_spring(direction, "")


class _SupportSymbol:
    def __init__(self, scene: Scene, node: str) -> None:
        self.scene = scene
        self.node = node
        self.canvas = scene.canvas
        self.support = scene.structure.supports[node]
        self.point = scene.nodes[node]
        # This leads away from the members. It is not a unit vector, and is zero where they balance.
        self.away = -sum((scene.leaving(node, name) for name in scene.structure.members_at[node]), 0j)
        cos, sin = self.support.axis
        self.axes = {"x": scene.view.direction((cos, sin)), "y": scene.view.direction((-sin, cos)), "z": UP}
        self.down = DOWN  # This leads from the node to the ground of the part being drawn.

    def draw_restraints(self) -> None:
        held_axes = [self.axes[direction] for direction in "yx" if direction in self.support.hold]
        holds_rotation = "rot" in self.support.hold
        if self.scene.view.oblique:
            self._draw_in_oblique_view(rolling=len(held_axes) < 2)
        elif holds_rotation and len(held_axes) == 2:
            self._draw_wall()
        elif holds_rotation and held_axes:
            self._draw_sliding_wall(held_axes[0])
        elif holds_rotation:
            self._strokes([_SQUARE], pen(INK, 1.6))
        elif held_axes:
            self._draw_pin_or_roller(held_axes)

    def _draw_wall(self) -> None:
        """Draw a wall square to a single member, or else level or upright."""
        if 0.9 < abs(self.away) < 1.01:
            side = unit(self.away)
        else:
            side = max((DOWN, LEFT, RIGHT, UP), key=lambda side: round(dot(side, self.away), 3))
        self._choose_side([side])
        self._ground(0, 16, _WALL)

    def _draw_sliding_wall(self, held_axis: complex) -> None:
        self._choose_side(sorted((-held_axis, held_axis), key=lambda side: -dot(side, self.away)))
        self._strokes([(-13, 13)], _WALL)
        self._wheels(4.2)
        self._ground(7.5, 16)

    def _draw_pin_or_roller(self, held_axes: Sequence[complex]) -> None:
        sides = []
        for axis in held_axes:
            sides += [-axis, axis]
        # The lowest side is preferred, and then the one furthest from the members.
        sides.sort(key=lambda side: (-round(side.imag, 3), -dot(side, self.away)))
        is_pin = len(held_axes) == 2
        if is_pin and (backing := self._wall_side() or self._ceiling_side()):
            sides = [backing]
        self._choose_side(sides)
        self._triangle(rolling=not is_pin)

    def _wall_side(self) -> complex | None:
        """Return the side of the wall, if this support is plumb with another and the structure stands out from them."""
        offsets = {name: (point - self.point).real for name, point in self.scene.nodes.items()}
        plumb = [name for name in self.scene.structure.supports if abs(offsets[name]) < _ALIGNED]
        if len(plumb) < 2 or all(abs(leaving.real) < 0.01 for leaving in self._members_leaving()):
            return None
        if min(offsets.values()) > -_ALIGNED:
            return LEFT
        return RIGHT if max(offsets.values()) < _ALIGNED else None

    def _ceiling_side(self) -> complex | None:
        """Return UP if the structure hangs from this support: nothing is higher, and only ties or posts leave it."""
        structure = self.scene.structure
        # The rods that a rigid beam hangs from may differ in length.
        is_highest = all((point - self.point).imag >= -_ALIGNED for point in self.scene.nodes.values())
        if not is_highest and not any(member.rigid for member in structure.members.values()):
            return None
        for name, leaving in zip(structure.members_at[self.node], self._members_leaving(), strict=True):
            if dot(leaving, DOWN) < (0.01 if structure.members[name].bar else 0.9):
                return None
        return UP

    def _members_leaving(self) -> list[complex]:
        return [self.scene.leaving(self.node, name) for name in self.scene.structure.members_at[self.node]]

    def draw_jack(self) -> None:
        """Draw a ram in its cylinder, along the direction that the support holds."""
        axis = self.axes["y" if "y" in self.support.hold else "x"]
        self._choose_side(sorted((-axis, axis), key=lambda side: -side.imag))
        self._strokes([(2j, 11j)], pen(INK, 3))
        self.canvas.line([self._on_page(point) for point in _CYLINDER], _OUTLINE)
        self._strokes([(-6 + 15j, 6 + 15j), (9j, 15j)], pen(INK, 2))
        self._ground(22, 12)

    def _draw_in_oblique_view(self, *, rolling: bool) -> None:
        if self.support.hold & {"rot", "rotx", "roty"}:
            runs_along_x = abs(dot(unit(self.away), self.axes["x"])) > 0.95
            across = self.axes["y" if runs_along_x else "x"] * 13
            corners = [self.point + across * a + UP * 13 * b for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1))]
            self.canvas.shading([corners], pen(INK, 1.2, fill="#ccc"))
            self.canvas.line(corners, pen(INK, 1.2))
            self.scene.take_direction(self.point, unit(self.away))
        elif self.support.hold:
            self._choose_side([DOWN])
            self._triangle(rolling=rolling)

    def draw_spring(self, direction: str, text: str) -> None:
        if direction in self.axes:
            self._choose_side(sorted((-self.axes[direction], self.axes[direction]), key=lambda side: -side.imag))
            self._strokes([_COIL], pen(INK, 1.2))
            self._ground(31, 11)
            anchor = self.point + self.down * 22
        else:
            self._choose_side([unit(self.away), UP, DOWN, LEFT, RIGHT])
            self._strokes([_SPIRAL], pen(INK, 1.1))
            self._ground(21, 8)
            anchor = self.point + self.down * 14
        self.canvas.label(Label(text, around(anchor, self.down + DOWN / 2, (14, 19, 26, 34))))

    def draw_inclination(self) -> None:
        """Show the slope of the ground that an inclined support slides on."""
        along_ground = self.down * 1j
        slope = abs(degrees(phase(along_ground**2)) / 2)  # Squaring makes opposite directions alike.
        slides = not {"x", "y"} <= self.support.hold
        if abs(inclination(self.support)) % 90 < 0.01 or not slides or slope < 0.01:
            return
        rising = unit(along_ground) * (1 if along_ground.imag < 0 else -1)
        foot = self.point + self.down * 19 - rising * 26
        level = RIGHT if rising.real > 0 else LEFT
        self.canvas.line((foot + rising * 12, foot, foot + level * 40), pen(GREY, 0.8))
        self.canvas.label(Label(self.scene.wording.degrees(slope), around(foot + level * 38 + UP * 7, level), rank=0))

    def draw_settlement(self, direction: str, move: float, text: str) -> None:
        if direction not in self.axes:
            draw_arc_arrow(self.canvas, self.point, self.down * 32, move, RED, sweep=70)
            self.canvas.label(Label(text, around(self.point + self.down * 34, self.down), RED))
            return
        moving = self.axes[direction] * (1 if move > 0 else -1)
        distance = 40 if abs(dot(moving, self.down)) > 0.5 else 32
        middle = self.point + self.down * distance
        draw_arrow(self.canvas, middle - moving * 11, middle + moving * 11, RED, 1)
        label_arrow(self.canvas, text, middle + self.down * 11, self.down, RED)

    def _choose_side(self, sides: Sequence[complex]) -> None:
        """Put the ground on the first side with room for a symbol, or else on the freest."""
        self.down = max(sides, key=lambda side: min(self.scene.clearance(self.point, side), 42))
        self.scene.take_direction(self.point, self.down)

    def _on_page(self, point: complex) -> complex:
        return self.point + point * self.down * -1j

    def _strokes(self, paths: Iterable[Iterable[complex]], style: str) -> None:
        self.canvas.symbol([list(map(self._on_page, path)) for path in paths], style)

    def _triangle(self, *, rolling: bool) -> None:
        base = 13j if rolling else 16j
        self.canvas.line([self._on_page(point) for point in (1j, base - 9, base + 9, 1j)], _OUTLINE)
        if rolling:
            self._wheels(16)
        self._ground(19 if rolling else 16, 14)

    def _wheels(self, depth: float) -> None:
        for x in (-5.5, 5.5):
            self.canvas.circle(self._on_page(complex(x, depth)), 2.6, pen(INK, 1.1, fill=PAPER))

    def _ground(self, depth: float, half_width: int, style: str = _OUTLINE) -> None:
        self._strokes([(complex(-half_width, depth), complex(half_width, depth))], style)
        hatches = [(complex(x, depth), complex(x - 5, depth + 6)) for x in range(half_width, 3 - half_width, -5)]
        self._strokes(hatches, _HATCH)
