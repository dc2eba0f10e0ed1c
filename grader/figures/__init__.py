"""SVG figures of structures, diagrams and sections, to scale, each with a description in words."""

from grader.figures.deflection import draw_deflection
from grader.figures.diagrams import draw_bar_forces, draw_diagram
from grader.figures.figure import Figure, View
from grader.figures.free_body import draw_free_body, draw_joint
from grader.figures.influence import draw_influence
from grader.figures.marks import (
    Arrow,
    Couple,
    CutLine,
    Dimension,
    EccentricForce,
    Highlight,
    InclinedLoad,
    Labels,
    Mark,
    Pole,
    Release,
    SectionMark,
)
from grader.figures.mechanism import draw_mechanism
from grader.figures.released import released
from grader.figures.results import curves_of, draw_results
from grader.figures.section import draw_section
from grader.figures.structure import draw_structure
from grader.figures.wording import Units

__all__ = [
    "Arrow",
    "Couple",
    "CutLine",
    "Dimension",
    "EccentricForce",
    "Figure",
    "Highlight",
    "InclinedLoad",
    "Labels",
    "Mark",
    "Pole",
    "Release",
    "SectionMark",
    "Units",
    "View",
    "curves_of",
    "draw_bar_forces",
    "draw_deflection",
    "draw_diagram",
    "draw_free_body",
    "draw_influence",
    "draw_joint",
    "draw_mechanism",
    "draw_results",
    "draw_section",
    "draw_structure",
    "released",
]
