"""Marking of sections and shafts, with each student's form worked by hand."""

from math import atan, degrees, pi, radians

import grader

ANGLE = """
id: angle
topic: combined-loading
title: {en: Angle, fr: Cornière}
statement: {en: Bend it., fr: La fléchir.}
structure:
  units: {length: cm, force: kN}
  section: {polygon: [[0, 0], [12, 0], [12, 1.5], [1.5, 1.5], [1.5, 15], [0, 15]]}
  actions: {Mz: -800}
solution: stresses
questions:
  - {id: Iz, ask: Iz()}
  - {id: Iy, ask: Iy()}
  - {id: Iyz, ask: Iyz()}
  - {id: largest, ask: sigma_max()}
  - {id: neutral, ask: neutral_angle(), unit: deg}
"""
SHAFT = """
id: shaft
topic: torsion-and-shear
title: {en: Shaft, fr: Arbre}
statement: {en: Size it., fr: Le dimensionner.}
structure:
  defaults: {G: 80 GPa, section: {circle: {d: 60 mm}}}
  nodes: {A: [0, 0], B: [1, 0]}
  members: {AB: [A, B]}
  supports: {A: fixed}
  loads: [{node: B, Mx: 2.3}]
solution: [{method: torsion, find: diameter, twist: 2 deg/m}]
questions: [{id: d, ask: step(d_phi), label: {en: Diameter, fr: Diamètre}}]
"""


def marks(source, answers):
    return {each.id: each for each in grader.mark(grader.draw(grader.load_template(source), 1), answers).questions}


def angle_form(*, upright_from=1.5, heeds_product=True, turn=0):
    parts = [(12, 1.5, 6, 0.75), (1.5, 15 - upright_from, 0.75, (15 + upright_from) / 2)]
    area = sum(b * h for b, h, _, _ in parts)
    zG, yG = sum(b * h * z for b, h, z, _ in parts) / area, sum(b * h * y for b, h, _, y in parts) / area
    Iz = sum(b * h**3 / 12 + b * h * (y - yG) ** 2 for b, h, _, y in parts)
    Iy = sum(h * b**3 / 12 + b * h * (z - zG) ** 2 for b, h, z, _ in parts)
    Iyz = sum(b * h * (z - zG) * (y - yG) for b, h, z, y in parts)
    used = Iyz if heeds_product else 0
    at_heel = 8000 * (Iy * yG - used * zG) / (Iy * Iz - used**2)
    moments = {name: f"{value:.4g} cm^4" for name, value in (("Iz", Iz), ("Iy", Iy), ("Iyz", Iyz))}
    return moments | {"largest": f"{at_heel:.4g} MPa", "neutral": f"{degrees(atan(used / Iy)) + turn:.3g} deg"}


def test_a_neutral_axis_a_half_turn_away_is_the_same_line():
    assert marks(ANGLE, angle_form(turn=180))["neutral"].score == 1
    assert marks(ANGLE, angle_form(turn=90))["neutral"].score == 0


def test_a_corner_counted_twice_is_named_and_charged_once():
    first, *others = marks(ANGLE, angle_form(upright_from=0)).values()
    assert first.mistake == "corner_counted_twice"
    assert {each.reason for each in others} == {"follow_through"}


def test_a_zero_earns_credit_only_after_the_mistake_that_gives_it():
    found = marks(ANGLE, angle_form(heeds_product=False))
    assert (found["largest"].mistake, found["neutral"].reason) == ("taken_as_principal", "follow_through")
    assert marks(ANGLE, angle_form() | {"neutral": "0 deg"})["neutral"].score == 0
    assert marks(ANGLE, angle_form() | {"largest": "77.7 MPa", "neutral": "0 deg"})["neutral"].score == 0


def test_a_mistake_under_a_root_is_named():
    def sized_for(twist):
        return marks(SHAFT, {"d": f"{(32 * 2300 / (pi * 80e9 * twist)) ** 0.25:.4g} m"})["d"]

    assert sized_for(radians(2)).score == 1
    assert sized_for(2).mistake == "twist_limit_in_degrees"


def test_an_extreme_stress_follows_a_wrong_product_of_area_to_another_corner():
    form = angle_form()
    Iz, Iy, Iyz = (float(form[name].split()[0]) for name in ("Iz", "Iy", "Iyz"))
    zG, yG = (18 * 6 + 20.25 * 0.75) / 38.25, (18 * 0.75 + 20.25 * 8.25) / 38.25
    at_toe = 8000 * (Iy * yG - Iyz * (12 - zG)) / (Iy * Iz - Iyz**2)
    found = marks(ANGLE, form | {"Iyz": f"{-Iyz} cm^4", "largest": f"{at_toe:.3g} MPa"})
    assert found["largest"].reason == "follow_through"
