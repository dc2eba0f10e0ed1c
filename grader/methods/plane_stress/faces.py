"""The stresses on an inclined face."""

from __future__ import annotations

from math import isclose

from grader.figures import Figure, figure_text
from grader.figures.plane_stress.circle import draw_circle
from grader.figures.plane_stress.element import InclinedFace
from grader.figures.plane_stress.results import draw_turned_element
from grader.mechanics import Num
from grader.mechanics.arithmetic import pi_like
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.expressions import PI, Term, call, with_mistake
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.plane_stress.state import Circle, State
from grader.notation.dimension import NUMBER
from grader.notation.tree import Symbol
from grader.structures import Scope, Value

FACE_QUERIES = ("sigma_n", "tau_n")
_LETTERS = ("alpha", "beta", "phi", "psi")


def angle_name(scope: Scope, radians: float) -> str:
    """Return the parameter that is this angle, or else a Greek letter that the template does not use."""
    for name, value in scope.names.items():
        if isinstance(value, Value) and value.nature == "angle" and isclose(float(value.number), radians):
            return name
    return next((letter for letter in _LETTERS if letter not in scope.names), _LETTERS[0])


def write_faces(state: State, circle: Circle) -> None:
    """Write a stage for each face that the questions name."""
    asked = [query for query in state.problem.asked if query.function in FACE_QUERIES]
    angles = {Query("sigma_n", *query.numbers): query.numbers[0] for query in asked}
    for degrees in angles.values():
        _write_face(state, circle, degrees)


def _write_face(state: State, circle: Circle, degrees: Num) -> None:
    working, radians = state.working, degrees * pi_like(state.working.one) / 180
    state.heading(Message("mohr_circle.face"))
    angle = working.given(angle_name(state.problem.scope, float(radians)), radians, NUMBER, unit="deg")
    working.note(Message("mohr_circle.face_intro", angle=angle.symbol, sense=state.turning))

    def circular(function: str) -> Term:
        double = with_mistake(2 * angle, angle, Message("mistakes.angle_not_doubled"))
        double = with_mistake(double, -2 * angle, Message("mistakes.angle_reversed"))
        return call(function, with_mistake(double, 2 * angle + PI, Message("mistakes.face_for_normal")))

    half = state.signed(state.gap(state.sx, state.sy) / 2)
    on_circle = half * circular("cos") + state.txy * circular("sin")
    normal = state.stress("σ_n", circle.centre + on_circle, Query("sigma_n", degrees))
    shear = state.stress("τ_n", state.txy * circular("cos") - half * circular("sin"), Query("tau_n", degrees))
    balance = state.gap(normal, circle.centre) ** 2 + shear**2 - circle.radius**2
    working.check(Equation(Message("mohr_circle.check_on_circle"), balance))
    face = InclinedFace(float(radians), figure_text(Symbol(angle.symbol.rstrip("'"))))

    def on_the_circle(lang: str, signs: Signs) -> Figure:
        return draw_circle(state.shown, state.unit, lang, sign=signs.of("sigma"), faces=[face])

    def element(lang: str, signs: Signs) -> Figure:
        return draw_turned_element(state.shown, face.angle, face.label, state.unit, lang).reduced()

    working.figure(on_the_circle, Message("mohr_circle.face_caption"))
    working.figure(element, Message("mohr_circle.turned_caption"))
