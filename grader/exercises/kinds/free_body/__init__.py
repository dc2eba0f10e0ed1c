"""Free-body diagrams: the student puts the unknown forces and couples on an isolated body."""

from grader.exercises.kinds.free_body.kind import FreeBodyKind

__all__ = ["FreeBodyKind"]
