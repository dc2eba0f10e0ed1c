"""Changes of temperature and misfits, against handbook formulas."""

import pytest

from grader.messages import GraderError
from grader.notation import QuantityForm, parse_unit
from grader.notation.checking.quantity_reading import read_quantity
from grader.notation.dimension import EXPANSION, FORCE, TEMPERATURE, Dimension
from grader.notation.units.quantity import dimension_from_json, dimension_to_json
from grader.structures import read_model

L, EI, EA, ALPHA, DEPTH = 6, 6000, 4e5, 1e-5, 0.2
WARMER_ON_TOP = {"member": "AB", "dT": {"top": 20, "bottom": 0}}
CURVATURE = ALPHA * 20 / DEPTH


def beam(start, end, *loads, **member):
    properties = {"nodes": ["A", "B"], "EI": EI, "alpha": ALPHA, "depth": DEPTH} | member
    return {
        "nodes": {"A": [0, 0], "B": [L, 0]},
        "members": {"AB": {key: value for key, value in properties.items() if value is not None}},
        "supports": {node: kind for node, kind in (("A", start), ("B", end)) if kind},
        "loads": list(loads),
    }


def answers(document, *queries):
    model = read_model(document)
    return [model.ask(query).value for query in queries]


def test_a_determinate_beam_curves_and_lengthens_without_any_force():
    found = answers(beam("fixed", None, WARMER_ON_TOP, EI=None), "uy(B)", "uy(AB, 3)", "ux(AB, 3)", "Rm(A)")
    assert found == pytest.approx([-CURVATURE * L**2 / 2, -CURVATURE * 9 / 2, ALPHA * 10 * 3, 0], abs=1e-15)


def test_a_prop_holds_up_a_beam_that_is_warmer_on_top():
    document = beam("fixed", "roller", WARMER_ON_TOP) | {"redundants": ["Ry(B)"]}
    prop = 3 * EI * CURVATURE / (2 * L)
    expected = [prop, prop * L, -CURVATURE * L**2 / 2, prop**2 * L**3 / (6 * EI)]
    assert answers(document, "Ry(B)", "M(AB, 0)", "Delta(1)", "energy()") == pytest.approx(expected)


def test_a_hinged_end_acts_as_a_prop():
    document = beam("fixed", "fixed", WARMER_ON_TOP, hinges=["B"], EA=EA)
    assert answers(document, "Ry(B)") == pytest.approx([3 * EI * CURVATURE / (2 * L)])


def test_a_beam_fixed_at_both_ends_stays_straight():
    document = beam("fixed", "fixed", WARMER_ON_TOP, EA=EA)
    assert answers(document, "M(AB)", "N(AB)") == pytest.approx([EI * CURVATURE, -EA * ALPHA * 10])
    assert answers(document, "uy(AB, 2)", "ux(AB, 2)") == [0, 0]


def test_a_settlement_may_make_room_for_a_member_that_cannot_stretch():
    wall = {"hold": ["x", "y"], "move": {"x": "2 mm"}}
    assert answers(beam("pin", wall, {"member": "AB", "misfit": "2 mm"}), "N(AB)") == [0]


def test_a_rigid_member_still_expands():
    document = beam("pin", "roller", {"member": "AB", "dT": 30}, EI=None, rigid="true")
    assert answers(document, "ux(B)") == pytest.approx([ALPHA * 30 * L])


def test_a_section_gives_the_depth_and_the_height_of_the_centroid():
    triangle = {"polygon": [[0, 0], [0.2, 0], [0.1, 0.3]]}  # Its centroid is a third of the way up.
    document = beam("fixed", None, WARMER_ON_TOP, EI=None, depth=None, E="30 GPa", section=triangle)
    assert answers(document, "ux(B)", "rot(B)") == pytest.approx([ALPHA * 20 / 3 * L, -ALPHA * 20 / 0.3 * L])


def test_an_influence_line_ignores_the_strains():
    assert answers(beam("fixed", "roller", WARMER_ON_TOP), "influence(Ry(B), AB, 3)") == pytest.approx([5 / 16])


@pytest.mark.parametrize(
    ("alpha", "change"),
    [
        ("12e-6/°C", "30 °C"),
        ("12 µm/m/K", "54°F"),
        ("12e-6 1/K", "30 K"),
        ("12e-6/K", 30),
        ("12/1.8 ppm/°F", "30 degC"),
    ],
)
def test_every_usual_unit_is_a_difference_of_temperature(alpha, change):
    document = beam("pin", "roller", {"member": "AB", "dT": change}, alpha=alpha)
    assert answers(document, "ux(B)") == pytest.approx([12e-6 * 30 * L])
    assert answers(read_model(document).to_document(), "ux(B)") == pytest.approx([12e-6 * 30 * L])


@pytest.mark.parametrize(
    ("document", "words"),
    [
        (beam("pin", "pin", {"member": "AB", "dT": 30}), "imposed on AB is prevented"),
        (beam("fixed", "roller", WARMER_ON_TOP, EI=None, rigid="true"), "imposed on AB is prevented"),
        (beam("pin", "roller", {"member": "AB", "dT": 30}, alpha=None), "coefficient of expansion"),
        (beam("pin", "roller", WARMER_ON_TOP, depth=None), "depth"),
        (beam("pin", "roller", {"member": "AB", "dT": [20, 0]}), "top and bottom"),
        (beam("pin", "roller", {"member": "AB", "dT": "3 kN"}), "a change of temperature"),
        (beam("fixed", "roller", WARMER_ON_TOP, {"member": "AB", "qy": -1e7}, EI=None), "EI"),
    ],
)
def test_what_cannot_be_solved_is_refused_with_its_cause(document, words):
    with pytest.raises(GraderError) as refusal:
        answers(document, "Ry(B)")
    assert words in refusal.value.message.text("en")


@pytest.mark.parametrize("typed", ["30 K", "30°C", "30 ° C", "30 ℃", "54 °F", "ΔT = 30 degrés Celsius", "30 deg C"])
def test_a_student_may_write_a_temperature_in_any_scale(typed):
    assert read_quantity(typed, "fr", QuantityForm(dimension=TEMPERATURE)).value.value == 30


@pytest.mark.parametrize("typed", ["12e-6 /K", "1,2×10⁻⁵ °C⁻¹", "12 µm/(m·K)", "12e-6 K-1", "12e-6 °C-1"])
def test_a_student_may_write_a_coefficient_of_expansion(typed):
    assert float(read_quantity(typed, "fr", QuantityForm(dimension=EXPANSION)).value.value) == pytest.approx(12e-6)


def test_a_k_after_a_force_is_still_a_kip_or_kilo():
    assert "kilo" in read_quantity("5 K", "en", QuantityForm(dimension=FORCE)).message.text("en")


def test_dimensions_are_stored_as_before_unless_they_hold_a_temperature():
    assert dimension_to_json(FORCE) == [1, 0, 0]
    assert dimension_from_json([1, -1, 0]) == Dimension(1, -1)
    assert dimension_from_json(dimension_to_json(EXPANSION)) == parse_unit("1/°F").dimension
