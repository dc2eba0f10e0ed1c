"""Cables, curved members, plasticity and dynamics are refused in plain words, however they are written."""

import pytest

import grader
from grader.messages import GraderError
from tests.exercises.forms import variant_of

SPAN = {"nodes": {"A": [0, 0], "B": [6, 0]}, "members": {"AB": ["A", "B"]}, "supports": {"A": "pin", "B": "pin"}}


def member(**keys):
    return SPAN | {"members": {"AB": {"nodes": ["A", "B"], **keys}}}


TRIES = [
    (member(type="cable"), "Ry(A)", "cables are not"),
    (member(H=288, type="Câble"), "Ry(A)", "cables are not"),
    (member(sag=0.5), "Ry(A)", "cables are not"),
    (SPAN | {"cables": {"AB": ["A", "B"]}}, "Ry(A)", "cables are not"),
    (SPAN, "sag(AB, 3)", "cables are not"),
    (member(type="arc"), "Ry(A)", "curved members are not"),
    (member(radius=4), "Ry(A)", "curved members are not"),
    (SPAN | {"defaults": {"curved": "true"}}, "Ry(A)", "curved members are not"),
    (member(Mp=120), "Ry(A)", "plasticity is not"),
    (member(yield_stress="235 MPa"), "Ry(A)", "plasticity is not"),
    (SPAN, "collapse_load()", "plasticity is not"),
    (SPAN | {"loads": [{"node": "B", "mass": "500 kg"}]}, "Ry(A)", "dynamics is not"),
    (SPAN, "2*frequency()", "dynamics is not"),
    (SPAN, "mode(1)", "dynamics is not"),
]


@pytest.mark.parametrize("read", ["file", "template"])
@pytest.mark.parametrize(("structure", "ask", "words"), TRIES)
def test_what_stays_out_is_named_in_both_languages(structure, ask, words, read):
    def solve():
        if read == "file":
            return grader.read_model(structure | {"ask": {"q": ask}}).results()
        return variant_of(structure, {"q": ask})

    with pytest.raises(GraderError) as refusal:
        solve()
    assert f"{words} covered" in refusal.value.message.text("en")
    assert "pas traité" in refusal.value.message.text("fr")


def test_a_circles_radius_is_not_taken_for_a_curved_member():
    with pytest.raises(GraderError) as refusal:
        grader.read_model({"section": {"circle": {"radius": 5}}})
    assert "not covered" not in refusal.value.message.text("en")


def test_the_way_round_that_is_advised_gives_the_sag_of_a_cable():
    beam = SPAN | {"nodes": {"A": [0, 0], "B": ["16/3", 0]}, "loads": [{"member": "AB", "qy": -9, "to": "8/3"}]}
    assert grader.read_model(beam).ask("M(AB, 8/3)/(288 kN)").value == pytest.approx(1 / 18)
