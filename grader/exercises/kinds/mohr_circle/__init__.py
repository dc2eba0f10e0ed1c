"""A drawing of Mohr's circle, by the points of two faces or by its centre and radius."""

from grader.exercises.kinds.mohr_circle.kind import MohrCircleKind

__all__ = ["MohrCircleKind"]
