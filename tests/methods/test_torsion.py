"""Shafts in torsion, against the handbook's formulas."""

from math import degrees, pi

import pytest

import grader
from grader.exercises import mark, verify
from grader.exercises.kinds.quantity.key import QuantityKey
from grader.messages import GraderError

STEPPED = """
  defaults: {G: 80 GPa}
  nodes: {A: [0, 0], B: [1, 0], C: [3, 0]}
  members:
    AB: {nodes: [A, B], section: {tube: {d: 80 mm, t: 10 mm}}}
    CB: {nodes: [C, B], section: {circle: {d: 50 mm}}}
  supports: {A: fixed}
  loads: [{node: B, Mx: 3}, {node: C, Mx: -1}]
"""
BETWEEN_WALLS = STEPPED.replace("{A: fixed}", "{A: fixed, C: fixed}").replace(", {node: C, Mx: -1}", "")
G, J_TUBE, J_SOLID = 80e9, pi * (0.08**4 - 0.06**4) / 32, pi * 0.05**4 / 32


def template(structure, *asks, solution="torsion"):
    questions = "".join(f'  - {{id: q{index}, ask: "{ask}", label: Result}}\n' for index, ask in enumerate(asks))
    head = "id: shaft\ntopic: torsion-and-shear\ntitle: Shaft\n"
    head += "statement: The limits are 40 MPa, and 0.5 deg/m or 2 deg. Mt is 2 kN*m.\n"
    return grader.load_template(f"{head}structure:{structure}solution: {solution}\nquestions:\n{questions}")


def keys(template):
    """Return the keys in SI, once the template has verified with every question worked."""
    report = verify(template, [1])
    assert [message.text("en") for _, message in report.faults] == [] and report.unworked == []
    return [QuantityKey.from_json(question.key).in_si for question in grader.draw(template, 1).questions]


def test_a_stepped_shaft_has_the_same_signs_whichever_way_its_members_are_written():
    asks = "Rmx(A)", "Mt(AB)", "Mt(CB)", "torsion_stress(AB)", "torsion_stress()", "twist(CB)", "rotx(C)", "twist(C, A)"
    end = 2000 / (G * J_TUBE) - 2000 / (G * J_SOLID)
    expected = [-2000, 2000, -1000, 2000 * 0.04 / J_TUBE, 16 * 1000 / (pi * 0.05**3), -2000 / (G * J_SOLID), end, end]
    assert keys(template(STEPPED, *asks)) == pytest.approx(expected)


def test_two_walls_share_a_torque_in_proportion_to_the_stiffness_of_each_side():
    left, right = J_TUBE / 1, J_SOLID / 2
    expected = [-3000 * left / (left + right), -3000 * right / (left + right), 3000 / (G * (left + right))]
    assert keys(template(BETWEEN_WALLS, "Rmx(A)", "Rmx(C)", "rotx(B)")) == pytest.approx(expected)


def test_a_torque_inside_a_member_divides_it_into_parts():
    structure = """
  nodes: {A: [0, 0], B: [3, 0]}
  members: {BA: {nodes: [B, A], G: 80 GPa, J: 100 cm^4}}
  supports: {A: fixed, B: fixed}
  loads: [{member: BA, at: 1, Mx: 3}]
"""
    assert keys(template(structure, "Rmx(B)", "Mt(BA, 0)", "Mt(BA, 1)")) == pytest.approx([-2000, -2000, 1000])


def test_a_shaft_in_feet_and_inches_is_worked_in_inches_and_takes_degrees():
    structure = """
  units: {length: ft, force: kip}
  nodes: {A: [0, 0], B: [3, 0]}
  members: {AB: {nodes: [A, B], G: 12e6 psi, section: {circle: {d: 4 in}}}}
  supports: {A: fixed}
  loads: [{node: B, Mx: 15}]
"""
    shaft = template(structure, "torsion_stress(AB)", "twist(AB)")
    keys(shaft)
    answers = {"q0": f"{16 * 180 / (pi * 4**3):.4g} ksi", "q1": f"{degrees(32 * 180 * 36 / (12e3 * pi * 4**4)):.4g}°"}
    assert [each.verdict for each in mark(grader.draw(shaft, 1), answers, "en").questions] == ["correct", "correct"]


@pytest.mark.parametrize(
    ("limit", "fourth_power"),
    [
        ("0.5 deg/m", 32 * 1000 / (pi * G * pi / 360)),
        ("2 deg", 32 * 2000 / (pi * G * pi / 90)),
    ],
)
def test_the_least_diameter_is_that_of_the_thinnest_part_and_is_not_on_the_figure(limit, fourth_power):
    solution = f"[{{method: torsion, find: diameter, allowable: 40 MPa, twist: {limit}}}]"
    shaft = template(STEPPED, "step(d_tau)", "step(d_phi)", solution=solution)
    assert keys(shaft) == pytest.approx([(16 * 1000 / (pi * 40e6)) ** (1 / 3), fourth_power**0.25])
    variant = grader.draw(shaft, 1)
    assert "mm" not in variant.descriptions["en"] + variant.statement("en")


def test_a_check_gives_each_result_over_its_limit():
    shaft = template(STEPPED, "step(k_tau)", "step(k_phi)", solution="[{method: torsion, allowable: 40 MPa, twist: 3}]")
    assert keys(shaft) == pytest.approx([16 * 1000 / (pi * 0.05**3) / 40e6, degrees(2000 / (G * J_SOLID)) / 3])


def test_a_round_section_alone_is_worked_under_its_torque():
    structure = "\n  section: {tube: {d: 80 mm, t: 10 mm}}\n  actions: {Mt: 2}\n"
    assert keys(template(structure, "J()", "tau_torsion()")) == pytest.approx([J_TUBE, 2000 * 0.04 / J_TUBE])


def test_formulas_are_derived_in_letters():
    text = """
id: lettered
topic: torsion-and-shear
title: Shaft
statement: "{T}, {G}"
params: {L: 2 m, a: 0.5 m, d: 40 mm, T: 1 kN*m, G: 80 GPa}
structure:
  defaults: {G: G, section: {circle: {d: d}}}
  nodes: {A: [0, 0], B: [a, 0], C: [L, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: fixed, C: fixed}
  loads: [{node: B, Mx: T}]
solution: torsion
questions: [{id: M, ask: Rmx(C), answer: formula}, {id: tau, ask: torsion_stress(BC), answer: formula}]
"""
    lettered = grader.load_template(text)
    assert verify(lettered, [1]).faults == []
    marks = mark(grader.draw(lettered, 1), {"M": "-T*a/L", "tau": "16*T*a/(pi*L*d^3)"}, "en")
    assert [each.verdict for each in marks.questions] == ["correct", "correct"]


@pytest.mark.parametrize(
    ("structure", "ask", "answer", "reason"),
    [
        (STEPPED, "torsion_constant(AB)", f"{pi * 20**4 / 32:.5g} mm^4", "difference_to_the_fourth"),
        (STEPPED, "torsion_constant(CB)", f"{pi * 50**4 / 64:.5g} mm^4", "bending_moment_for_polar"),
        (BETWEEN_WALLS, "Rmx(C)", "-1.000 kN*m", "shaft_taken_as_uniform"),
    ],
)
def test_a_classic_mistake_is_named(structure, ask, answer, reason):
    (result,) = mark(grader.draw(template(structure, ask), 1), {"q0": answer}, "en").questions
    assert (result.verdict, result.reason) == ("incorrect", reason)


@pytest.mark.parametrize(
    ("structure", "ask", "words"),
    [
        (STEPPED.replace("Mx: 3", "Fy: 3"), "Mt(AB)", "carries only torques"),
        (
            STEPPED.replace("circle: {d: 50 mm}", "rectangle: {b: 5 cm, h: 5 cm}"),
            "torsion_stress()",
            "circle or a tube",
        ),
        (STEPPED.replace("  defaults: {G: 80 GPa}\n", ""), "twist(AB)", "needs `G`"),
        (STEPPED.replace("{A: fixed}", "{A: fixed, B: fixed, C: fixed}"), "Mt(AB)", "two places at most"),
    ],
)
def test_what_cannot_be_worked_is_refused_with_the_reason(structure, ask, words):
    with pytest.raises(GraderError, match=words):
        grader.draw(template(structure, ask), 1)
