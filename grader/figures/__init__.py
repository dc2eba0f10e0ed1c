"""SVG figures of structures, diagrams and sections, to scale, each with a description in words."""

from grader.figures.canvas.figure import Figure, View
from grader.figures.canvas.formulas import (
    figure_text,
    formula_text,
    formula_tree,
    has_letters,
    value_text,
    without_units,
)
from grader.figures.canvas.wording import unit_of
from grader.figures.diagrams.areas import Area, draw_areas
from grader.figures.diagrams.bar_forces import draw_bar_forces
from grader.figures.diagrams.deflection import MarkedPoint, draw_deflection
from grader.figures.diagrams.displaced_body import draw_displaced_body
from grader.figures.diagrams.envelope import EnvelopePoint, draw_envelope
from grader.figures.diagrams.forces import draw_diagram
from grader.figures.diagrams.influence import draw_influence
from grader.figures.diagrams.locked import EndMoment, EndMovement, Lock, draw_locked_structure, draw_unit_state
from grader.figures.diagrams.mechanism import draw_mechanism
from grader.figures.diagrams.out_of_plane import draw_out_of_plane
from grader.figures.results import curves_of, draw_results
from grader.figures.sections.section import draw_section
from grader.figures.sections.slope import draw_on_slope
from grader.figures.sections.stress_diagram import StressedPoint, draw_stresses
from grader.figures.structures.convoy import draw_convoy
from grader.figures.structures.free_body import draw_free_body, draw_joint
from grader.figures.structures.isolated import EndAction, draw_isolated_member, draw_isolated_nodes
from grader.figures.structures.released import released_structure
from grader.figures.structures.structure import draw_structure
from grader.figures.symbols.annotations import (
    NO_LABELS,
    VALUE,
    Annotation,
    Arrow,
    Couple,
    CutLine,
    DimensionLine,
    EccentricForce,
    Highlight,
    InclinedLoad,
    Labels,
    LoadLabel,
    OmittedDimension,
    Pole,
    Release,
    SectionMark,
    SlopeMark,
)

__all__ = [
    "NO_LABELS",
    "VALUE",
    "Annotation",
    "Area",
    "Arrow",
    "Couple",
    "CutLine",
    "DimensionLine",
    "EccentricForce",
    "EndAction",
    "EndMoment",
    "EndMovement",
    "EnvelopePoint",
    "Figure",
    "Highlight",
    "InclinedLoad",
    "Labels",
    "LoadLabel",
    "Lock",
    "MarkedPoint",
    "OmittedDimension",
    "Pole",
    "Release",
    "SectionMark",
    "SlopeMark",
    "StressedPoint",
    "View",
    "curves_of",
    "draw_areas",
    "draw_bar_forces",
    "draw_convoy",
    "draw_deflection",
    "draw_diagram",
    "draw_displaced_body",
    "draw_envelope",
    "draw_free_body",
    "draw_influence",
    "draw_isolated_member",
    "draw_isolated_nodes",
    "draw_joint",
    "draw_locked_structure",
    "draw_mechanism",
    "draw_on_slope",
    "draw_out_of_plane",
    "draw_results",
    "draw_section",
    "draw_stresses",
    "draw_structure",
    "draw_unit_state",
    "figure_text",
    "formula_text",
    "formula_tree",
    "has_letters",
    "released_structure",
    "unit_of",
    "value_text",
    "without_units",
]
