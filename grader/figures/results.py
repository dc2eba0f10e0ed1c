"""The figures of a solved structure."""

from __future__ import annotations

from collections.abc import Sequence

from grader.figures.curves import arcs_of, peak
from grader.figures.deflection import draw_deflection
from grader.figures.diagrams import draw_bar_forces, draw_diagram
from grader.figures.figure import Figure
from grader.figures.loads import is_out_of_plane
from grader.figures.structure import draw_structure
from grader.figures.wording import METRIC, Units
from grader.mechanics import Load, Piecewise, Solution, Structure


def curves_of(structure: Structure, solution: Solution, kind: str) -> dict[str, Piecewise]:
    return {name: solution.diagram(kind, name) for name in structure.members}


def draw_results(
    structure: Structure, loads: Sequence[Load], solution: Solution, lang: str = "en", units: Units = METRIC
) -> dict[str, Figure]:
    """By name: `structure`, `N`, `V`, `M` and `deflection`; no `V` or `M` for a truss.

    Out of the plane only the torque is drawn, as `Mt`.
    """

    def curves(kind: str) -> dict[str, Piecewise]:
        return curves_of(structure, solution, kind)

    figures = {"structure": draw_structure(structure, loads, lang, units)}
    if all(member.bar for member in structure.members.values()):
        figures["N"] = draw_bar_forces(structure, {name: N.at(0) for name, N in curves("N").items()}, lang, units)
    else:
        if any(map(is_out_of_plane, loads)):
            figures["Mt"] = draw_diagram(structure, "Mt", curves("Mt"), lang, units)
            if not any(peak(arcs_of(curve)) for kind in "NM" for curve in curves(kind).values()):
                return figures  # Empty diagrams and a flat shape would suggest that nothing bends.
        for kind in ("N", "V", "M"):
            figures[kind] = draw_diagram(structure, kind, curves(kind), lang, units)
    figures["deflection"] = draw_deflection(structure, curves("ux"), curves("uy"), lang, units)
    return figures
