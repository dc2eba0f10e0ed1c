"""The shapes that the editor offers. A new one is a row of `SHAPES`, and its words in section_editor.po."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from grader.mechanics import Section
from grader.structures import Field, Scope, SectionModel, Units, read_model
from grader.structures.values import bare

_LETTER = re.compile(r"[^\W\d]\w*")


class Size(NamedTuple):
    """One size of a shape. Its places are expressions in the shape's sizes."""

    role: str  # This ends the code of its name.
    usual: int  # It is in millimetres.
    axis: Literal["z", "y"]
    ends: tuple[str, str]  # The figure dimensions it between these, and its handle is at the second.
    across: str  # This is the handle's other coordinate.
    below: str = ""  # It must stay smaller than this.


class Shape(NamedTuple):
    name: str
    sizes: Mapping[str, Size]
    section: Mapping[str, Any]  # This is its entry in a template, in the letters of its sizes.

    @property
    def usual_sizes(self) -> dict[str, float]:
        return {letter: size.usual for letter, size in self.sizes.items()}

    def example(self) -> Section:
        model = read_model({"section": self.section}, _scope(self.usual_sizes))
        assert isinstance(model, SectionModel)
        return model.section

    def too_large(self, values: Mapping[str, float]) -> str | None:
        """Return a size that leaves no room for the rest of the shape, if there is one."""
        bounded = (letter for letter, size in self.sizes.items() if size.below)
        return next((each for each in bounded if values[each] >= value_of(self.sizes[each].below, values)), None)

    def dimensions(self, names: Mapping[str, str]) -> list[dict[str, Any]]:
        """Return the `sizes` of a figure that letters the shape with these parameters."""
        return [
            {size.axis: renamed(list(size.ends), names), "label": names[letter]} for letter, size in self.sizes.items()
        ]


def _loop(corners: str) -> list[list[str]]:
    return [corner.split() for corner in corners.split(",")]


_WIDTH = Size("width", 200, "z", ("0", "b"), "h")
_DEPTH = Size("depth", 300, "y", ("0", "h"), "b/2")
_DIAMETER = Size("diameter", 200, "z", ("-d/2", "d/2"), "0")
_CENTRAL_WEB = Size("web", 20, "z", ("(b-w)/2", "(b+w)/2"), "(h-t)/3", below="b")

_ROWS = (
    Shape(
        "rectangle",
        {"b": Size("width", 200, "z", ("-b/2", "b/2"), "h/4"), "h": Size("depth", 300, "y", ("-h/2", "h/2"), "b/4")},
        {"rectangle": {"b": "b", "h": "h"}},
    ),
    Shape("circle", {"d": _DIAMETER}, {"circle": {"d": "d"}}),
    Shape(
        "tube",
        {"d": _DIAMETER, "t": Size("wall", 20, "z", ("-d/2", "t-d/2"), "0", below="d/2")},
        {"tube": {"d": "d", "t": "t"}},
    ),
    Shape(
        "tee",
        {
            "b": _WIDTH._replace(across="h-t/2"),
            "h": _DEPTH._replace(across="b/4"),
            "t": Size("flange", 30, "y", ("h", "h-t"), "(b-w)/4", below="h"),
            "w": _CENTRAL_WEB,
        },
        {"polygon": _loop("(b-w)/2 0, (b+w)/2 0, (b+w)/2 h-t, b h-t, b h, 0 h, 0 h-t, (b-w)/2 h-t")},
    ),
    Shape(
        "i",
        {
            "b": _WIDTH._replace(across="h-t/2"),
            "h": _DEPTH._replace(across="b/4"),
            "t": Size("flange", 30, "y", ("0", "t"), "(b-w)/4", below="h/2"),
            "w": _CENTRAL_WEB,
        },
        {
            "polygon": _loop(
                "0 0, b 0, b t, (b+w)/2 t, (b+w)/2 h-t, b h-t, b h, 0 h, 0 h-t, (b-w)/2 h-t, (b-w)/2 t, 0 t"
            )
        },
    ),
    Shape(
        "angle",
        {
            "b": _WIDTH._replace(across="t/2"),
            "h": _DEPTH._replace(across="w/2"),
            "t": Size("level_leg", 30, "y", ("0", "t"), "(b+w)/2", below="h"),
            "w": Size("upright_leg", 20, "z", ("0", "w"), "(h+t)/2", below="b"),
        },
        {"polygon": _loop("0 0, b 0, b t, w t, w h, 0 h")},
    ),
    Shape(
        "channel",
        {
            "b": _WIDTH._replace(across="3*h/4"),
            "h": _DEPTH._replace(across="w/2"),
            "t": Size("base", 30, "y", ("0", "t"), "b/3", below="h"),
            "w": Size("sides", 20, "z", ("0", "w"), "(2*h+t)/3", below="b/2"),
        },
        {"polygon": _loop("0 0, b 0, b h, b-w h, b-w t, w t, w h, 0 h")},
    ),
    Shape(
        "box",
        {
            "b": _WIDTH._replace(across="3*h/4"),
            "h": _DEPTH._replace(across="b/4"),
            "t": Size("flange", 30, "y", ("0", "t"), "b/3", below="h/2"),
            "w": Size("sides", 20, "z", ("0", "w"), "(2*h-t)/3", below="b/2"),
        },
        {"polygon": _loop("0 0, b 0, b h, 0 h"), "holes": [_loop("w t, b-w t, b-w h-t, w h-t")]},
    ),
)
SHAPES = {shape.name: shape for shape in _ROWS}

FREE = "polygon"
"""This stands for an outline that is given corner by corner, and has no row."""
ROLLED, PARTS = "rolled", "parts"
"""These stand for a rolled section alone, and for any other section that is composed of parts."""
FIRST_CORNERS = ((0, 0), (200, 0), (140, 300), (60, 300))


def _scope(values: Mapping[str, float]) -> Scope:
    return Scope(Units(), {letter: bare(Fraction(value)) for letter, value in values.items()})


def value_of(expression: str, values: Mapping[str, float]) -> float:
    return float(_scope(values).read(Field(expression)).number)


def renamed(entry: Any, names: Mapping[str, str]) -> Any:
    """Return an entry with other names for the letters in its values."""
    if isinstance(entry, Mapping):
        return {key: renamed(child, names) for key, child in entry.items()}
    if isinstance(entry, list):
        return [renamed(child, names) for child in entry]
    return _LETTER.sub(lambda found: names[found[0]], entry)


def recognise(section: Mapping[str, Any]) -> tuple[Shape, dict[str, str]] | None:
    """Return the shape that a template's `section` has, and what it writes for each size. It may have more holes."""
    written = {key.lower(): value for key, value in section.items()}
    holes = written.pop("holes", None) or []
    for shape in _ROWS:
        count = len(shape.section.get("holes", ()))
        compared = {**written, "holes": holes[:count]} if count else written
        if "polygon" not in shape.section:
            [key] = shape.section
            if key in written:
                return shape, {letter.lower(): text for letter, text in written[key].items()}
        elif found := re.fullmatch(_pattern(shape), json.dumps(compared, ensure_ascii=False).replace(" ", "")):
            return shape, found.groupdict()
    return None


def _pattern(shape: Shape) -> str:
    """Return a pattern for the shape's entry as JSON, in which any one name may stand for each size."""
    seen = set()

    def group(found: re.Match[str]) -> str:
        letter = found[0]
        if letter not in shape.sizes:
            return letter
        is_first = letter not in seen
        seen.add(letter)
        return f"(?P<{letter}>{_LETTER.pattern})" if is_first else f"(?P={letter})"

    return _LETTER.sub(group, re.escape(json.dumps(shape.section).replace(" ", "")))
