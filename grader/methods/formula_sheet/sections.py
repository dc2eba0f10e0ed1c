"""The properties of the usual sections, in letters."""

from __future__ import annotations

from collections.abc import Iterator

from grader.figures import draw_section
from grader.mechanics import Letters, Num, Polygon, Ring, Section
from grader.messages import Message
from grader.methods.formula_sheet.entries import Entry

# The numbers only set the proportions of the figures.
_PROPORTIONS = {"b": 120.0, "h": 160.0, "b_i": 70.0, "h_i": 110.0, "D": 160.0, "d": 110.0}


def section_entries(lang: str) -> Iterator[Entry]:
    for name, section in _sections(Letters(list(_PROPORTIONS), given=_PROPORTIONS)).items():
        yield Entry(Message(f"formulas.section_{name}"), draw_section(section, lang), _properties(section))


def _sections(letters: Letters) -> dict[str, Section]:
    b, h, inner_b, inner_h, D, d = (letters[name] for name in _PROPORTIONS)
    zero = letters.number(0)
    rectangle = Polygon.rectangle(b, h)
    return {
        "rectangle": rectangle,
        "box": Polygon(rectangle.outline, [Polygon.rectangle(inner_b, inner_h).outline]),
        "triangle": Polygon([(zero, zero), (b, zero), (zero, h)]),
        "circle": Ring(D / 2),
        "tube": Ring(D / 2, d / 2),
    }


def _properties(section: Section) -> dict[str, Num]:
    """A symmetric section is centred on the origin. Any other has its lower left corner there."""
    results = {"A": section.area, "I_z": section.Iz, "I_y": section.Iy}
    if section.Iyz:
        z, y = section.centroid
        return results | {"I_yz": section.Iyz, "z_G": z, "y_G": y}
    one = section.area / section.area
    return results | {"W_z": section.Iz / section.reach(0 * one, one)}
