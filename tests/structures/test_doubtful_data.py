"""Data that are unusual: which are read, which get a warning, and which are refused."""

import pytest

from grader import read_model
from grader.messages import GraderError

ROLLED = {"E": "200 GPa", "G": "80 GPa", "section": {"rolled": "IPE 200"}}


def cantilever(member, load, **more):
    members = {"AB": {"nodes": ["A", "B"], **member}}
    nodes = {"A": [0, 0], "B": [4, 0]}
    return read_model({"nodes": nodes, "members": members, "supports": {"A": "fixed"}, "loads": [load], **more})


def codes(model):
    return [warning.code for warning in model.warnings]


def test_a_member_with_g_and_no_j_is_warned_of_only_under_a_torque():
    torque = {"node": "B", "Mx": 1}
    assert codes(cantilever(ROLLED, torque)) == ["torsion.no_torsion_constant"]
    assert codes(cantilever(ROLLED, {"node": "B", "Fz": 1})) == []
    assert codes(cantilever(ROLLED | {"J": "7 cm^4"}, torque)) == []
    assert codes(cantilever(ROLLED | {"section": {"circle": {"d": 0.1}}}, torque)) == []


@pytest.mark.parametrize(("misfit", "expected"), [(-5, ["strains.large_misfit"]), ("-5 mm", []), ("d", [])])
def test_a_misfit_that_is_a_large_share_of_its_member_is_warned_of(misfit, expected):
    assert codes(cantilever({"EI": 1}, {"member": "AB", "misfit": misfit}, symbols={"d": "m"})) == expected


def test_a_member_with_a_negative_alpha_shrinks_when_warmed():
    model = cantilever({"EI": 1, "alpha": -1e-6}, {"member": "AB", "dT": 50})
    assert model.ask("ux(B)").value == pytest.approx(-1e-6 * 50 * 4)


def test_a_coefficient_in_the_wrong_unit_is_told_its_own():
    with pytest.raises(GraderError, match="multiplies s, so it must be in kN/m²"):
        cantilever({"EI": 1}, {"member": "AB", "qy": {"polynomial": [0, "-2 kN/m"]}})


def warmed_beside_e(alpha):
    return cantilever({"EI": 1, "alpha": alpha}, {"member": "AB", "dT": 50000}, symbols={"e": "m"})


@pytest.mark.parametrize("alpha", ["20e-6", "20e-6/°C", "2.0e-5 1/K", "2e-5/K", "20e-6 K^-1"])
def test_a_number_alone_keeps_its_exponent_beside_a_letter_e(alpha):
    assert warmed_beside_e(alpha).ask("ux(B)").value == "4"


@pytest.mark.parametrize("text", ["2e-1", "0.5e+10 mm", "100-12e-6", "12e-6 e", "12e-6 + 1"])
def test_what_may_be_a_multiple_of_e_is_still_refused(text):
    with pytest.raises(GraderError, match="could be a power of ten"):
        warmed_beside_e(text)


def plates(shift):
    parts = [{"rectangle": {"b": 2, "h": 1}, "at": at} for at in ([0, 0.5], [shift, -0.5])]
    return read_model({"section": {"parts": parts}, "actions": {"Vy": 1}})


@pytest.mark.parametrize("query", ["tau(0)", "tau_max()"])
def test_a_joint_is_sheared_over_the_width_that_both_sides_share(query):
    assert plates(1.5).ask(query).value == pytest.approx(1 / (4 / 3 * 0.5))  # Q is 1, and Iz is 4/3.
    with pytest.raises(GraderError, match="no width"):
        plates(2).ask(query)
