"""Text to quantities and formulas, and back: one reader for students, templates and structure files."""

from grader.notation.dimension import Dimension
from grader.notation.encoding import decode
from grader.notation.errors import NotationError
from grader.notation.expressions import parse_expression, parse_unit
from grader.notation.quantity import Quantity
from grader.notation.tree import Tree, Unit
from grader.notation.units import describe, unit_text

__all__ = [
    "Dimension",
    "NotationError",
    "Quantity",
    "Tree",
    "Unit",
    "decode",
    "describe",
    "parse_expression",
    "parse_unit",
    "unit_text",
]
