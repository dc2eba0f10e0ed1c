"""A diagram of N, V or M, or an influence line, that the student draws stretch by stretch."""

from grader.exercises.kinds.diagram.kind import DiagramKind

__all__ = ["DiagramKind"]
