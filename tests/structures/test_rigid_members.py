"""Rigid members, and the queries on a whole reaction and on a member's stress and elongation."""

import math

import pytest

from grader.messages import GraderError
from grader.structures import read_model

ON_RODS = """
nodes: {A: [0, 0], B: [2, 0], C: [4, 0], D: [0, 3], E: [2, 3], F: [4, 3]}
defaults: {type: bar, E: 200 GPa, A: 100 mm2}
members:
  AB: {nodes: [A, B], type: beam, rigid: true}
  CB: {nodes: [C, B], type: beam, rigid: true}
  BE: [B, E]
  FC: [F, C]
supports: {A: pin, E: pin, F: pin, D: pin}
loads: [{member: AB, qy: -10}, {member: CB, qy: -10}]
"""
ON_THREE_SUPPORTS = """
units: {length: %s}
nodes: {A: [0, 0], B: [3000, 0], C: [5000, 0], D: [7000, 0]}
defaults: {rigid: true}
members: {AB: [A, B], BC: [B, C], CD: [C, D]}
supports: {A: pin, B: roller, C: roller}
loads: [{node: D, Fx: 4, Fy: -10, Fz: 1}]
"""


def value(text, query):
    return read_model(text).ask(query).value


def refusal(text, query):
    with pytest.raises(GraderError) as caught:
        value(text, query)
    return caught.value.message.text("en")


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        # The far rod stretches twice as much, so 2·N + 4·2N = 80 kN·m.
        ("N(BE)", 8),
        ("N(FC)", 16),
        ("axial_stress(FC)/MPa", 160),
        ("elongation(FC)", 16 * 3 / 20000),
        ("uy(AB, 1)", -16 * 3 / 20000 / 4),
        ("M(AB, 2)", 16 * 2 - 10 * 2),
        ("energy()", (8**2 + 16**2) * 3 / 20000 / 2),
    ],
)
def test_a_rigid_beam_turns_as_a_whole_and_shares_its_load_among_rods(query, expected):
    assert value(ON_RODS, query) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("unit", ["m", "mm"])
def test_only_the_forces_that_rigid_members_leave_open_are_refused(unit):
    text = ON_THREE_SUPPORTS % unit
    for query in ("Ry(B)", "R(A)", "Rz(C)", "M(BC, 1)", "Mend(AB, B)"):
        assert "undetermined" in refusal(text, query)
    assert [value(text, query) for query in ("Rx(A)", "N(BC)", "M(CD, 0)", "uy(D)")] == [-4, 4, -20000, 0]


def test_the_end_moments_of_a_rigid_beam_between_walls_are_refused():
    text = "{nodes: {A: [0, 0], B: [4, 0]}, members: {AB: {nodes: [A, B], rigid: true}}, supports: {A: fixed, B: fixed}"
    assert "undetermined" in refusal(text + ", loads: [{member: AB, qy: -1}]}", "Rm(A)")


def test_a_rigid_arm_carries_a_shafts_twist_out_of_the_plane_in_letters():
    text = """
    symbols: {L: m, a: m, P: kN, EI: kN*m^2, GJ: kN*m^2}
    nodes: {A: [0, 0], B: [L, 0], C: [L, a]}
    members: {AB: {nodes: [A, B], EI: EI, GJ: GJ}, BC: {nodes: [B, C], rigid: true}}
    supports: {A: fixed}
    loads: [{node: C, Fz: -P}]
    """
    assert value(text, "uz(C) + P*L^3/(3*EI) + P*a^2*L/GJ") == "0"
    assert [value(text, query) for query in ("Rmx(A)", "Rmy(A)", "R(A)")] == ["P*a", "-P*L", "P"]


def test_a_rigid_bar_holds_its_two_nodes_at_their_distance():
    text = """
    nodes: {A: [0, 0], B: [3, 4], C: [3, 0]}
    defaults: {type: bar}
    members: {AB: {nodes: [A, B], rigid: true}, CB: {nodes: [C, B], EA: 1000}}
    supports: {A: pin, C: pin}
    loads: [{node: B, Fy: -3}]
    """
    assert (value(text, "ux(B)"), value(text, "uy(B)")) == pytest.approx((0.016, -0.012))


@pytest.mark.parametrize(("keys", "words"), [("EI: rigid", "rigid: true"), ("rigid: true, EI: 5", "has no EI")])
def test_a_rigid_member_that_is_written_wrongly_is_told_how(keys, words):
    text = f"{{nodes: {{A: [0, 0], B: [4, 0]}}, members: {{AB: {{nodes: [A, B], {keys}}}}}, supports: {{A: fixed}}}}"
    assert words in refusal(text, "Ry(A)")


CANTILEVER = "nodes: {A: [0, 0], B: [4, 0]}\nmembers: {AB: [A, B]}\nsupports: {A: fixed}\n"


@pytest.mark.parametrize(("x", "y"), [(3, 4), (-3, 4), (-3, -4), (3, -4), (0, -5), (-5, 0)])
def test_a_reaction_has_a_size_and_a_direction(x, y):
    text = f"{CANTILEVER}loads: [{{node: B, Fx: {-x}, Fy: {-y}}}]"
    found = [value(text, f"{query}(A)") for query in ("R", "R_angle", "R_slope")]
    assert found == pytest.approx([5, math.atan2(y, x), math.atan2(abs(y), abs(x))])


def test_a_letter_named_r_still_multiplies_a_bracket():
    text = CANTILEVER + "symbols: {R: kN, k: 1}\nloads: [{node: B, Fx: R(k), Fy: R(2k - k)}]"
    assert [value(text, query) for query in ("R(A)/R/k", "R_angle(A)")] == ["sqrt(2)", "-3*pi/4"]
