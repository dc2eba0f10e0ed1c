"""Double integration against handbook formulas, and how its steps are marked."""

import pytest
from pytest import approx

from grader.exercises import solution_html
from tests.exercises.forms import marks_of, variant_of, verdicts

L, EI, q = 6, 20000, 10
SPAN = {
    "nodes": {"A": [0, 0], "B": [L, 0]},
    "members": {"AB": ["A", "B"]},
    "supports": {"A": "pin", "B": "roller"},
    "defaults": {"EI": EI},
    "loads": [{"member": "AB", "qy": -q}],
}
PROPPED = SPAN | {"supports": {"A": "fixed", "B": "roller"}}
TWO_SPANS = SPAN | {
    "nodes": {"A": [0, 0], "B": [L, 0], "C": [2 * L, 0]},
    "members": {"AB": ["A", "B"], "CB": ["C", "B"]},
    "supports": {"A": "pin", "B": "roller", "C": "roller"},
    "loads": [{"member": "AB", "qy": -q}, {"member": "CB", "qy": -q}],
}
# The unit load gives 27.8 mm at C and 18 mm at D.
GERBER = {
    "nodes": {"A": [0, 0], "S": [2, 0], "B": [6, 0]},
    "members": {"AS": {"nodes": ["A", "S"], "EI": 1000, "hinges": ["S"]}, "SB": {"nodes": ["S", "B"], "EI": 8000}},
    "supports": {"A": "roller", "B": "fixed"},
    "loads": [{"member": "AS", "qy": -12}, {"member": "SB", "qy": -32, "from": 2}],
}
FORCE = [{"member": "AB", "at": L / 2, "Fy": -30}]


def held(**supports):
    return SPAN | {"supports": supports}


def worked(beam, **asks):
    return variant_of(beam, asks, solution="double-integration")


@pytest.mark.parametrize(
    ("beam", "ask", "expected"),
    [
        (SPAN, "step(C_1)", -q * L**3 / 24),
        (held(A="pin", B="pin"), "min(uy(AB))", -5 * q * L**4 / (384 * EI)),
        (PROPPED, "Ry(B)", 3 * q * L / 8),
        (PROPPED, "max(M(AB))", 9 * q * L**2 / 128),
        (PROPPED, "argmin(uy(AB))", L * (15 - 33**0.5) / 16),
        (PROPPED | {"loads": FORCE}, "Ry(B)", 5 * 30 / 16),
        (held(A="fixed", B="fixed") | {"loads": FORCE}, "uy(AB, 3)", -30 * L**3 / (192 * EI)),
        (held(A="fixed", B="fixed"), "Rm(A)", q * L**2 / 12),
        (TWO_SPANS, "Ry(B)", 5 * q * L / 4),
        (TWO_SPANS, "rot(C)", q * L**3 / (48 * EI)),
        (held(A="fixed", B={"hold": ["y"], "move": {"y": -0.01}}), "Ry(B)", 3 * q * L / 8 - 3 * EI * 0.01 / L**3),
        (held(A="fixed", B={"spring": {"y": 500}}), "Ry(B)", 3 * q * L / 8 / (1 + 3 * EI / (500 * L**3))),
        (held(A={"hold": ["x", "y"], "spring": {"rot": 3 * EI / L}}, B="roller"), "Rm(A)", q * L**2 / 16),
        (PROPPED | {"loads": [{"member": "AB", "qy": {"parabola": [0, -q, 0]}}]}, "Rm(A)", q * L**2 / 10),
        (GERBER, "uy(SB, 2)", -0.018),
        (GERBER, "uy(AS, 1)", -0.027833),
    ],
)
def test_the_method_reaches_the_handbook_value(beam, ask, expected):
    variant = worked(beam, result=ask)
    solved = variant.solved
    assert solved.working.values[solved.step_for(solved.scope.parse(ask))] == approx(expected, rel=2e-5)
    assert "Double intégration" in solution_html(variant, "fr")


def test_a_constant_follows_from_a_wrong_reaction_and_the_lowest_point_from_that_constant():
    variant = worked(SPAN, R="Ry(A)", C="step(C_1)", x="argmin(uy(AB))", v="min(uy(AB))")
    # With R = 36, C = qL³/24 − RL²/6.
    assert verdicts(variant, R="36 kN", C="-126 kN.m^2") == "wrong follows"
    # 15x² − 5x³/3 = 110 at x = 3.447, where 5x³ − 5x⁴/12 − 110x = −233.2.
    assert verdicts(variant, R="30 kN", C="-110 kN.m^2", x="3.447 m", v="-11.66 mm") == "right wrong follows follows"


STEPPED = SPAN | {
    "nodes": {"A": [0, 0], "B": [2, 0], "C": [3, 0]},
    "members": {"AB": {"nodes": ["A", "B"], "EI": 3 * EI}, "BC": ["B", "C"]},
    "supports": {"A": "fixed"},
    "loads": [{"node": "C", "Fy": -30}],
}


@pytest.mark.parametrize(
    ("beam", "ask", "answer", "words"),
    [
        (SPAN, "uy(AB, 2)", f"{(5 * 2**3 - 5 * 2**4 / 12) / EI} m", "constants of integration"),
        (SPAN | {"loads": [{"member": "AB", "at": 4.5, "Fy": -30}]}, "argmin(uy(AB))", "3.00 m", "at the middle"),
        (STEPPED, "step(C_2)", "-120 kN.m^2", "its own"),
    ],
)
def test_a_classic_mistake_is_named(beam, ask, answer, words):
    assert words in marks_of(worked(beam, result=ask), result=answer)["result"].message.text("en")


def test_one_stiffness_for_two_members_is_charged_once():
    beam = {
        "nodes": {"A": [0, 0], "B": [2, 0], "C": [3.5, 0]},
        "members": {"AB": {"nodes": ["A", "B"], "EI": 12000}, "BC": {"nodes": ["B", "C"], "EI": 6000}},
        "supports": {"A": "fixed"},
        "loads": [{"member": "BC", "qy": -12}],
    }
    variant = worked(beam, v="uy(B)", C={"ask": "step(C_2)", "label": "Constant"})
    assert verdicts(variant, v="-12.5 mm", C="-63 kN.m^2") == "wrong follows"


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("(q*L*x^3/12 - q*x^4/24 - q*L^3*x/24)/EI", "wrong follows follows"),
        ("(q*L*x^3/10 - q*x^4/24 - q*L^3*x/24)/EI", "wrong wrong follows"),
    ],
)
def test_a_curve_follows_from_a_wrong_reaction_and_a_rotation_from_that_curve(curve, expected):
    beam = held(A="roller", B="fixed") | {"nodes": {"A": [0, 0], "B": ["L", 0]}, "defaults": {"EI": "EI"}}
    beam["loads"] = [{"member": "AB", "qy": "-q"}]
    asks = {"R": {"ask": "Ry(A)"}, "v": {"ask": "uy(AB, x)", "x": {"from": 0, "to": "L"}}, "turn": {"ask": "rot(A)"}}
    questions = {name: ask | {"answer": "formula"} for name, ask in asks.items()}
    params = {"L": "5 m", "q": "12 kN/m", "EI": "9000 kN*m^2"}
    variant = variant_of(beam, questions, params=params, solution="double-integration")
    assert verdicts(variant, R="q*L/2", v=curve, turn="-q*L^3/(24*EI)") == expected


def test_a_formula_follows_from_a_rounded_reaction():
    beam = SPAN | {"nodes": {"A": [0, 0], "B": ["L", 0]}, "loads": [{"member": "AB", "qy": "-q"}]}
    shear = {"ask": "V(AB, x)", "answer": "formula", "x": {"from": 0, "to": "L"}}
    variant = variant_of(beam, {"R": "Ry(A)", "V": shear}, params={"L": "5 m", "q": "14 kN/m"})
    assert verdicts(variant, R="23.3 kN", V="q*L/3 - q*x") == "wrong follows"
