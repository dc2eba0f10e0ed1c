"""The kinds of question, by the name that a template's `answer` gives."""

from typing import Any

from grader.exercises.kinds.choice import ChoiceKind
from grader.exercises.kinds.cut import CutKind
from grader.exercises.kinds.deflected_shape import DeflectedShapeKind
from grader.exercises.kinds.diagram import DiagramKind
from grader.exercises.kinds.formula.kind import FormulaKind
from grader.exercises.kinds.free_body import FreeBodyKind
from grader.exercises.kinds.kind import Kind
from grader.exercises.kinds.mohr_circle import MohrCircleKind
from grader.exercises.kinds.quantity.kind import QuantityKind
from grader.exercises.kinds.redundants.kind import RedundantsKind

KINDS: dict[str, Kind[Any]] = {
    "quantity": QuantityKind(),
    "formula": FormulaKind(),
    "choice": ChoiceKind(),
    "diagram": DiagramKind(),
    "deflected-shape": DeflectedShapeKind(),
    "mohr-circle": MohrCircleKind(),
    "redundants": RedundantsKind(),
    "cut": CutKind(),
    "free-body": FreeBodyKind(),
}
