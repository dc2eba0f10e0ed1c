"""The figure of a variant's state of plane stress."""

from __future__ import annotations

import math
from collections.abc import Iterator

from grader.exercises.variants.solved_problem import SolvedProblem
from grader.figures import Figure, figure_text
from grader.figures.plane_stress.element import Element, FaceStress, InclinedFace, draw_element
from grader.figures.plane_stress.results import as_shown, with_size
from grader.methods.core.query import queries_in
from grader.methods.plane_stress.faces import FACE_QUERIES, angle_name
from grader.methods.plane_stress.state import SYMBOLS
from grader.notation import format_number
from grader.notation.tree import Symbol, Unary
from grader.notation.walk import symbols_in


def stress_figure(solved: SolvedProblem, lang: str, *, has_letters: bool = False) -> Figure:
    """Draw the element. An entry that is to be worked out has only its symbol, on an arrow in the positive sense."""
    model = solved.plane_stress
    assert model is not None
    shown = as_shown(model)

    def arrow(key: str) -> FaceStress:
        if key not in model.entries:
            return FaceStress()
        if key not in model.given_entries:
            return FaceStress(-1 if model.compression_is_positive and key != "txy" else 1, SYMBOLS[key])
        given, tree = with_size(getattr(shown, key), model.unit, lang), model.entries[key]
        if not has_letters or not symbols_in(tree):
            return given
        if given.sense < 0:
            tree = tree.operand if isinstance(tree, Unary) else Unary("-", tree)
        return given._replace(label=f"{figure_text(tree)} = {given.label}")

    faces = []
    for angle in drawn_faces(solved):
        symbol = figure_text(Symbol(angle_name(solved.scope, angle)))
        faces.append(InclinedFace(angle, f"{symbol} = {format_number(math.degrees(angle), lang)}°"))
    return draw_element(Element(arrow("sx"), arrow("sy"), arrow("txy")), lang, faces)


def drawn_faces(solved: SolvedProblem) -> list[float]:
    """Return the angle of the first inclined face that is asked about, unless that angle is itself a result."""
    return list(_given_angles(solved))[:1]


def _given_angles(solved: SolvedProblem) -> Iterator[float]:
    for text in solved.spec.asks:
        for call in queries_in(solved.scope.parse(text)):
            if call.function in FACE_QUERIES and call.arguments and not any(queries_in(call.arguments[0])):
                yield float(solved.scope.radians(call.arguments[0]))


def shown_numbers(solved: SolvedProblem) -> list[float]:
    """Return the stresses and the angle that the figure gives."""
    model = solved.plane_stress
    assert model is not None
    return [*(float(getattr(model.stress, key)) for key in sorted(model.given_entries)), *drawn_faces(solved)]
