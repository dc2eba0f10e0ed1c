"""The names of a section's two axes."""

from grader.mechanics import Num, Point

AXES = ("z", "y")
"""A point of a section has its z, which runs across, and then its y, which runs up."""

OTHER_AXIS = {"z": "y", "y": "z"}


def coordinate(point: Point, axis: str) -> Num:
    """Return the "z" or the "y" of a point."""
    return point[AXES.index(axis)]
