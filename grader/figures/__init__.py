"""SVG figures of structures, diagrams and sections, to scale, each with a description in words."""

from grader.figures.figure import Figure, View
from grader.figures.marks import Arrow, Couple, CutLine, Dimension, Highlight, Labels, Mark, Pole, Release, SectionMark
from grader.figures.structure import draw_structure
from grader.figures.wording import Units

__all__ = [
    "Arrow",
    "Couple",
    "CutLine",
    "Dimension",
    "Figure",
    "Highlight",
    "Labels",
    "Mark",
    "Pole",
    "Release",
    "SectionMark",
    "Units",
    "View",
    "draw_structure",
]
