"""Mohr's circle: its centre and radius, the principal stresses and their directions, and the largest shear stress."""

from __future__ import annotations

from fractions import Fraction

from grader.figures import Figure
from grader.figures.plane_stress.circle import CircleLabels, draw_circle
from grader.figures.plane_stress.results import draw_turned_element
from grader.mechanics.arithmetic import pi_like, sign
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.expressions import ZERO, Angle, StepValue, Term, call, either, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.plane_stress.criteria import write_criteria
from grader.methods.plane_stress.faces import write_faces
from grader.methods.plane_stress.state import Circle, Principal, State
from grader.notation.dimension import NUMBER

_OTHER_DIRECTION = Message("mistakes.other_principal_direction")


def mohr_circle(working: WorkedSolution, problem: Problem) -> None:
    """Write the circle and the principal stresses, then any inclined face and any criterion that is asked."""
    state = State(working, problem)
    circle = _write_circle(state)
    principal = _write_principal_stresses(state, circle)
    angle = None if state.model.stress.is_isotropic else _write_directions(state, principal)
    shear = _write_largest_shear(state, circle, principal)
    _write_figures(state, principal, angle, shear)
    write_faces(state, circle)
    write_criteria(state, principal)


def _write_circle(state: State) -> Circle:
    sx, sy, txy = state.sx, state.sy, state.txy
    state.heading(Message("mohr_circle.circle"))
    state.working.note(Message("mohr_circle.circle_intro"))
    mean = with_mistake((sx + sy) / 2, (sx - sy) / 2, Message("mistakes.centre_from_difference"))
    centre = state.stress("σ_C", mean, Query("circle_centre"))
    half = with_mistake(state.gap(sx, sy) / 2, sx - sy, Message("mistakes.difference_not_halved"))
    half = with_mistake(half, (sx + sy) / 2, Message("mistakes.sum_in_radius"))
    radius = state.stress("R", call("sqrt", either(half, sx - centre) ** 2 + txy**2), Query("circle_radius"))
    return Circle(centre, radius)


def _write_principal_stresses(state: State, circle: Circle) -> Principal:
    """The first is the algebraically larger in the course's signs. A step's id keeps to the solver's."""
    working, (centre, radius) = state.working, circle
    state.heading(Message("mohr_circle.principal"))
    working.note(Message("mohr_circle.principal_intro"))
    # A section's extreme stresses may have taken the numbers 1 and 2.
    numbers = ("I", "II") if "sigma_1" in working.steps or "sigma_2" in working.steps else ("1", "2")
    terms = {0: centre + radius, 1: centre - radius}
    steps: dict[int, StepValue] = {}
    for number, rank in zip(numbers, (1, 0) if state.model.compression_is_positive else (0, 1), strict=True):
        made_of = terms[rank]
        if steps:
            made_of = either(made_of, state.sx + state.sy - steps[1 - rank])
        steps[rank] = state.stress(f"σ_{number}", made_of, Query(f"sigma_{rank + 1}"), f"sigma_{numbers[rank]}")
    first, second = steps.values()
    balance = first * second - state.sx * state.sy + state.txy**2
    working.check(Equation(Message("mohr_circle.check_determinant"), balance))
    return Principal(steps[0], steps[1])


def _write_directions(state: State, principal: Principal) -> StepValue:
    """Write the angle from x to each principal direction, and return that of the larger stress."""
    working, sx, sy, txy = state.working, state.sx, state.sy, state.txy
    state.heading(Message("mohr_circle.directions"))
    lead = sign(working.value(sx - sy))
    near, far = reversed(principal) if lead < 0 else principal
    quarter_turn = Angle(pi_like(working.one) / 2)

    def write(stress: StepValue, made_of: Term) -> StepValue:
        is_larger = stress is principal.larger
        return working.step(
            stress.symbol.replace("σ", "θ"),
            made_of,
            NUMBER,
            id="theta_1" if is_larger else "theta_2",
            query=Query("stress_angle") if is_larger else None,
            kind="stress_angle",
            unit="deg",
        )

    def perpendicular_to(angle: Term) -> Term:
        return -quarter_turn if working.float_value(angle) > 0 else quarter_turn

    if lead:
        working.note(Message("mohr_circle.directions_intro", sense=state.turning, stress=near.symbol))
        double = call("atan", state.signed(2 * txy / state.gap(sx, sy)))
        nearest = with_mistake(Fraction(1, 2) * double, double, Message("mistakes.double_angle"))
    else:
        working.note(Message("mohr_circle.directions_diagonal", sense=state.turning, stress=near.symbol))
        eighth_turn = Angle(pi_like(working.one) / 4)
        nearest = eighth_turn if working.float_value(txy) > 0 else -eighth_turn
    if lead >= 0:
        nearest = with_mistake(nearest, nearest + perpendicular_to(nearest), _OTHER_DIRECTION)
    # The angle also follows from the larger stress itself, on whichever side of the centre a student has put X.
    if lead > 0:
        nearest = either(nearest, call("atan", txy / (principal.larger - sy)))
    first = write(near, nearest)
    turn = perpendicular_to(first)
    farthest = first + (turn if lead >= 0 else with_mistake(turn, ZERO, _OTHER_DIRECTION))
    if lead < 0 and working.value(txy):
        farthest = either(farthest, call("atan", (principal.larger - sx) / txy))
    second = write(far, farthest)
    return second if lead < 0 else first


def _write_largest_shear(state: State, circle: Circle, principal: Principal) -> StepValue:
    state.heading(Message("mohr_circle.shear"))
    state.working.note(
        Message("mohr_circle.no_shear" if state.model.stress.is_isotropic else "mohr_circle.shear_intro")
    )
    largest = either(circle.radius, (principal.larger - principal.smaller) / 2)
    largest = with_mistake(largest, principal.larger - principal.smaller, Message("mistakes.circle_diameter"))
    is_taken = "tau_max" in state.working.steps  # A section's largest shear stress may have that name.
    return state.stress("τ_m" if is_taken else "τ_max", largest, Query("tau_in_plane"))


def _write_figures(state: State, principal: Principal, angle: StepValue | None, shear: StepValue) -> None:
    working = state.working
    labels = CircleLabels(
        principal.larger.symbol, principal.smaller.symbol, angle.symbol if angle else "", shear.symbol
    )

    def circle(lang: str, signs: Signs) -> Figure:
        return draw_circle(state.shown, state.unit, lang, sign=signs.of("sigma"), labels=labels)

    def element(lang: str, signs: Signs) -> Figure:
        assert angle is not None
        return draw_turned_element(state.shown, working.float_value(angle), angle.symbol, state.unit, lang).reduced()

    working.figure(circle, Message("mohr_circle.circle_caption"))
    if angle is not None:
        working.figure(element, Message("mohr_circle.principal_caption"))
