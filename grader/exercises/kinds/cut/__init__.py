"""The student's own Ritter cut, with the equation that isolates one bar's force."""

from grader.exercises.kinds.cut.kind import CutKind

__all__ = ["CutKind"]
