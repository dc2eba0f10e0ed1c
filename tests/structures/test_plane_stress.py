"""A state of plane stress in a structure file, against NumPy's eigenvectors and the handbook's special cases."""

import math
from random import Random

import numpy as np
import pytest

from grader import GraderError, read_model
from grader.figures.results import draw_model
from grader.structures.cases import solve_document

UNITS = {"length": "mm", "force": "N"}


def value(query, **stress):
    return read_model({"units": UNITS, "stress": stress}).ask(query).value


def test_principal_stresses_and_their_direction_are_the_tensors_eigenpairs():
    random = Random(1)
    for _ in range(40):
        sx, sy, txy = (random.randint(-200, 200) for _ in range(3))
        (smaller, larger), vectors = np.linalg.eigh([[sx, txy], [txy, sy]])
        model = read_model({"units": UNITS, "stress": {"sx": sx, "sy": sy, "txy": txy}})
        angle = model.ask("principal_angle()").value
        assert model.ask("sigma_1()").value == pytest.approx(larger)
        assert model.ask("sigma_2()").value == pytest.approx(smaller)
        assert -math.pi / 2 < angle <= math.pi / 2
        assert abs(vectors[:, 1] @ (math.cos(angle), math.sin(angle))) == pytest.approx(1)
        assert model.ask("tresca()").value == pytest.approx(np.ptp([smaller, larger, 0]))
        assert model.ask("von_mises()").value == pytest.approx(math.sqrt(larger**2 - larger * smaller + smaller**2))
        assert model.ask("tau_n(principal_angle())").value == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("stress", "query", "expected"),
    [
        ({"txy": 50}, "principal_angle()", math.pi / 4),
        ({"txy": -50}, "principal_angle()", -math.pi / 4),
        ({"txy": 50}, "von_mises()", 50 * math.sqrt(3)),
        ({"txy": 50}, "tresca()", 100),
        ({"sx": 80}, "tau_n(45)", -40),
        ({"sx": 80}, "sigma_n(pi/3)", 20),
        ({"sx": 80}, "sigma_2()", 0),
        ({"sy": 80}, "principal_angle()", math.pi / 2),
        ({"sx": -80}, "principal_angle()", math.pi / 2),
        ({"sx": 60, "sy": 60}, "principal_angle()", 0),
        ({"sx": 60, "sy": 60}, "tau_max()", 0),
        ({"sx": -60, "sy": -20}, "tresca()", 60),
    ],
)
def test_the_handbooks_special_states(stress, query, expected):
    assert value(query, **stress) == pytest.approx(expected, abs=1e-12)


def test_bending_with_torsion_has_the_handbooks_formulas_in_letters():
    import sympy

    model = read_model({"symbols": {"s": "MPa", "t": "MPa", "a": "deg"}, "stress": {"sx": "s", "txy": "t"}})
    s, t, a = sympy.symbols("s t a", positive=True)
    expected = {
        "von_mises()": sympy.sqrt(s**2 + 3 * t**2),
        "tresca()": sympy.sqrt(s**2 + 4 * t**2),
        "principal_angle()": sympy.atan(2 * t / s) / 2,
        "sigma_n(a)": s * sympy.cos(a) ** 2 + t * sympy.sin(2 * a),
    }
    for query, formula in expected.items():
        assert float((model.to_sympy(query) - formula).subs({s: 7, t: 3, a: 0.4})) == pytest.approx(0, abs=1e-12)


def test_a_result_that_depends_on_the_order_of_the_letters_is_refused():
    with pytest.raises(GraderError):
        solve_document(
            {"symbols": {"p": "MPa", "q": "MPa"}, "stress": {"sx": "p", "sy": "q"}, "ask": {"a": "tresca()"}}
        )


@pytest.mark.parametrize(
    ("file", "named"),
    [
        ("stress: {sx: 80 kN}", "stress.sx"),
        ("stress: {sz: 80 MPa}", "sx, sy, txy"),
        ("stress: {sx: 1}\nask: {a: area()}", "area"),
        ("stress: {sx: 1}\nask: {a: sigma_n()}", r"sigma_n\(angle\)"),
        ("stress: {sx: 1}\nsection: {circle: {d: 1}}", "stress"),
    ],
)
def test_a_faulty_stress_is_refused_with_its_cause(file, named):
    with pytest.raises(GraderError, match=named):
        read_model(file).results()


@pytest.mark.parametrize("stress", ["{sx: 80 MPa, sy: -20 MPa, txy: 30 MPa}", "{sx: 5 ksi, sy: 5 ksi}", "{}"])
def test_the_figures_of_any_state_have_room_for_their_labels(stress):
    figures = draw_model(read_model(f"stress: {stress}"), "fr")
    assert list(figures) == ["element", "circle", "principal"]
    assert not any(figure.colliding_labels for figure in figures.values())
