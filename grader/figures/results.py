"""The figures of a solved structure."""

from __future__ import annotations

from collections.abc import Sequence

from grader.figures.canvas.figure import Figure
from grader.figures.canvas.wording import METRIC
from grader.figures.diagrams.bar_forces import draw_bar_forces
from grader.figures.diagrams.deflection import draw_deflection
from grader.figures.diagrams.forces import DiagramKind, draw_diagram
from grader.figures.floats.curves import float_pieces, peak
from grader.figures.plane_stress.results import draw_plane_stress
from grader.figures.sections.section import draw_section
from grader.figures.structures.structure import draw_structure
from grader.mechanics import Load, Piecewise, Solution, Structure
from grader.mechanics.topology import is_truss
from grader.messages import GraderError, Message
from grader.structures import FrameModel, Model, PlaneStressModel, SectionModel, Units

_IN_PLANE: tuple[DiagramKind, ...] = ("N", "V", "M")


def curves_of(structure: Structure, solution: Solution, kind: str) -> dict[str, Piecewise]:
    """Return each member's diagram of one kind, such as "M" or "uy"."""
    return {name: solution.diagram(kind, name) for name in structure.members}


def draw_results(
    structure: Structure, loads: Sequence[Load], solution: Solution, lang: str = "en", units: Units = METRIC
) -> dict[str, Figure]:
    """Return the figures named `structure`, `N`, `V`, `M` and `deflection`. A truss has no `V` or `M`.

    Out of the plane only the torque is drawn, as `Mt`.
    """

    def curves(kind: str) -> dict[str, Piecewise]:
        return curves_of(structure, solution, kind)

    def is_zero(kind: str) -> bool:
        return not any(peak(float_pieces(curve)) for curve in curves(kind).values())

    figures = {"structure": draw_structure(structure, loads, lang, units)}
    if is_truss(structure):
        forces = {name: curve.at(0) for name, curve in curves("N").items()}
        figures["N"] = draw_bar_forces(structure, forces, lang, units)
    else:
        if any(load.leaves_the_plane for load in loads):
            figures["Mt"] = draw_diagram(structure, "Mt", curves("Mt"), lang, units)
            if is_zero("N") and is_zero("M"):
                return figures  # Empty diagrams and a flat shape would suggest that nothing bends.
        for kind in _IN_PLANE:
            figures[kind] = draw_diagram(structure, kind, curves(kind), lang, units)
    figures["deflection"] = draw_deflection(structure, curves("ux"), curves("uy"), lang, units)
    return figures


def draw_model(model: Model, lang: str = "en") -> dict[str, Figure]:
    """Return the figures of a structure file, by name. Those that depend on a missing stiffness are left out."""
    if model.scope.letters is not None:
        raise GraderError(Message("figures.needs_numbers"))
    if isinstance(model, SectionModel):
        figure = draw_section(
            model.section, lang, model.units, stress=model.stress, show=("centroid", "dimensions", "kern")
        )
        return {"section": figure}
    if isinstance(model, PlaneStressModel):
        return draw_plane_stress(model, lang)
    assert isinstance(model, FrameModel)
    frame = model.frame
    figures = draw_results(frame.structure, frame.loads, frame.solution, lang, model.units)
    if model.missing_stiffnesses:
        if not _forces_are_known(model):
            return {"structure": figures["structure"]}
        del figures["deflection"]
    return figures


def _forces_are_known(model: FrameModel) -> bool:
    """Say whether N, V and M are the same whatever the missing stiffnesses are."""
    try:
        for kind in _IN_PLANE:
            model.ask(f"max(abs({kind}()))")
    except GraderError:
        return False
    return True
