"""Shear stresses by Jourawski's formula, against the handbook's results. Sizes are in millimetres, and V is 12 kN."""

from math import pi

import pytest

import grader
from grader.exercises import mark, verify
from grader.exercises.kinds.quantity.key import QuantityKey
from grader.messages import GraderError

V = 12_000
RECTANGLE = "{rectangle: {b: 100, h: 200}}"
# Its flange is 120 × 40 and its web 40 × 120, so G is 100 above the foot and 20 under the flange.
TEE = "{polygon: [[40, 0], [80, 0], [80, 120], [120, 120], [120, 160], [0, 160], [0, 120], [40, 120]]}"
TEE_IZ = 120 * 40**3 / 12 + 40 * 120**3 / 12 + 2 * 4800 * 40**2
BOX = "{rectangle: {b: 100, h: 200}, holes: [[[-40, -80], [40, -80], [40, 80], [-40, 80]]]}"
BOX_IZ = (100 * 200**3 - 80 * 160**3) / 12
CROSS = """{parts: [{rectangle: {b: 200, h: 20}},
    {rectangle: {b: 20, h: 90}, at: [0, 55]}, {rectangle: {b: 20, h: 90}, at: [0, -55]}]}"""
CROSS_IZ = (20 * 200**3 + 180 * 20**3) / 12


def template(section, *asks):
    questions = "".join(f'  - {{id: q{index}, ask: "{ask}"}}\n' for index, ask in enumerate(asks))
    return grader.load_template(f"""\
id: shear
topic: torsion-and-shear
title: Shear
statement: The shear force is 12 kN.
structure:
  units: {{length: mm, force: N}}
  section: {section}
  actions: {{Vy: -12 kN}}
solution: jourawski
questions:
{questions}""")


@pytest.mark.parametrize(
    ("section", "expected"),
    [
        (RECTANGLE, {"tau_max()": 1.5 * V / 20_000, "tau(-50)": 1.125 * V / 20_000, "tau(100)": 0}),
        ("{circle: {d: 100}}", {"tau_max()": 4 * V / (3 * pi * 50**2), "tau(25)": V / (pi * 50**2)}),
        ("{tube: {d: 100, t: 10}}", {"tau_max()": 4 * V / (3 * pi * 900) * (2500 + 2000 + 1600) / 4100}),
        (
            TEE,
            {
                "tau_above(20)": V * 4800 * 40 / (TEE_IZ * 120),
                "tau(20)": V * 4800 / TEE_IZ,
                "tau_max()": V * 5000 / TEE_IZ,
            },
        ),
        (BOX, {"tau_above(-80)": V * 180_000 / (BOX_IZ * 20), "tau_max()": V * 244_000 / (BOX_IZ * 20)}),
        (CROSS, {"tau_max()": V * 90 * 55 / CROSS_IZ}),
        # The catalogue gives Wpl = 220.6 cm³, which is 2Q, and I = 1943 cm⁴.
        ("{rolled: IPE 200}", {"tau_max()": V * 110_300 / (1943e4 * 5.6)}),
    ],
)
def test_stresses_are_the_handbooks_and_all_are_worked(section, expected):
    sheared = template(section, *expected)
    report = verify(sheared, [1])
    assert [message.text("en") for _, message in report.faults] == [] and report.unworked == []
    keys = [QuantityKey.from_json(question.key).in_si / 1e6 for question in grader.draw(sheared, 1).questions]
    assert keys == pytest.approx(list(expected.values()), rel=5e-4)


@pytest.mark.parametrize(
    ("section", "ask", "stress", "reason"),
    [
        (TEE, "tau_max()", V / 9600, "mean_shear_stress"),
        (TEE, "tau_max()", V * 200_000 / (TEE_IZ * 120), "flange_width_for_web"),
        (TEE, "tau_max()", V * 400_000 / (TEE_IZ * 40), "both_sides_in_first_moment"),
        (BOX, "tau(80)", V * 20_000 / (BOX_IZ * 20), "first_moment_about_cut"),
    ],
)
def test_a_classic_mistake_is_named(section, ask, stress, reason):
    (result,) = mark(grader.draw(template(section, ask), 1), {"q0": f"{stress:#.4g} MPa"}, "en").questions
    assert (result.verdict, result.reason) == ("incorrect", reason)


def test_a_wrong_first_moment_is_followed_through():
    answers = {"q0": "173000 mm^3", "q1": f"{V * 173_000 / (TEE_IZ * 40):.4g} MPa"}
    marks = mark(grader.draw(template(TEE, "first_moment(20)", "tau(20)"), 1), answers, "en")
    assert [each.verdict for each in marks.questions] == ["incorrect", "partial"]


def test_a_level_through_a_root_fillet_is_refused():
    with pytest.raises(GraderError, match="root fillet"):
        grader.draw(template("{rolled: IPE 200}", "tau(85)"), 1)
