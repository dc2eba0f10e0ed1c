"""A sketch of the deflected shape, which is marked on senses alone and never on sizes."""

from grader.exercises.kinds.deflected_shape.kind import DeflectedShapeKind

__all__ = ["DeflectedShapeKind"]
