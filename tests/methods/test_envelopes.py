"""Barré's theorem, and the envelopes of M and V."""

from random import Random

import pytest

import grader
from grader.methods.agreement import disagreement
from grader.methods.core.problem import Unsuitable
from tests.support.indeterminate import beam, worked

LARGEST = "convoy_max(max(M(AB)))", "convoy_max(max(abs(V(AB))))"


def crossed(supports, span, axles, loads=()):
    path = list("ABCDEFG"[: len(supports)])
    convoy = {"path": path, "axles": [{"at": at, "load": load} for at, load in axles]}
    return beam(supports, list(loads), span, convoy=convoy)


def steps(document, method, asked):
    working, problem = worked(document, method, asked)
    assert set(problem.asked) <= working.answering.keys()
    assert disagreement(working, problem) is None
    return working.values


def test_two_equal_axles_give_the_handbooks_moment_and_place():
    found = steps(crossed(["pin", "roller"], 10, [(0, 60), (2, 60)]), "barre", LARGEST)
    assert found["M_max"] == pytest.approx(60 * (10 - 2 / 2) ** 2 / (2 * 10))
    assert sorted([found["x_max"], found["x_sym"]]) == pytest.approx([4.5, 5.5])
    assert found["V_max"] == pytest.approx(60 + 60 * 8 / 10)


def test_one_axle_alone_is_worse_once_two_equal_ones_are_more_than_0_586_l_apart():
    found = steps(crossed(["pin", "roller"], 10, [(0, 60), (6, 60)]), "barre", LARGEST)
    assert (found["M_max"], found["x_max"]) == pytest.approx((60 * 10 / 4, 5))


@pytest.mark.parametrize("seed", range(25))
def test_barre_agrees_with_the_solver_on_a_random_convoy(seed):
    random = Random(seed)
    axles = [(at / 2, random.randint(2, 12) * 10) for at in random.sample(range(30), random.randint(1, 6))]
    asked = [*LARGEST, "convoy_min(min(V(AB)))", "convoy_max(Ry(B))"]
    steps(crossed(["pin", "roller"], random.randint(3, 20), axles), "barre", asked)


def test_barre_refuses_a_beam_with_an_overhang():
    with pytest.raises(Unsuitable, match="without overhangs"):
        worked(crossed(["pin", "roller", None], 6, [(0, 60)]), "barre", LARGEST)


def test_both_symmetric_places_are_right_and_mid_span_is_not():
    variant = grader.draw(grader.library()["barre-lorry"], 1)
    values = variant.solved.working.values
    places = values["x_max"], values["L"] - values["x_max"], values["L"] / 2
    marks = [grader.mark(variant, {"x": f"{x:.2f} m"}).questions for x in places]
    assert [mark.verdict for form in marks for mark in form if mark.id == "x"] == ["correct", "correct", "incorrect"]


def test_the_envelope_of_one_axle_is_a_parabola():
    found = steps(
        crossed(["pin", "roller"], 8, [(0, 50)]), "envelope", ["convoy_max(M(AB, 2))", "convoy_min(V(AB, 2))"]
    )
    assert [found[f"M_S{number}^max"] for number in (1, 2, 3)] == pytest.approx(
        [50 * x * (8 - x) / 8 for x in (2, 4, 6)]
    )
    assert (found["V_S1^I"], found["V_S1^II"]) == pytest.approx((50 * 6 / 8, -50 * 2 / 8))


@pytest.mark.parametrize(
    "supports", [[None, "pin", "roller", None], ["fixed", None], [None, "fixed"], ["fixed", None, "roller"]]
)
def test_an_envelope_agrees_with_the_solver_on_overhangs_cantilevers_and_hinged_beams(supports):
    document = crossed(
        supports, 6, [(0, 30), (2, 50)], [{"member": "AB", "qy": -4}, {"member": "AB", "at": 2, "Fy": -9}]
    )
    if supports == ["fixed", None, "roller"]:
        document["members"]["BC"]["hinges"] = ["B"]
    steps(document, "envelope", ["convoy_max(abs(V(AB, 6)))", "convoy_min(M(AB, 1))", "V(AB, 2)", "M(AB, 3)"])


def test_a_movable_load_is_laid_on_the_span_or_on_the_overhang_alone():
    template = grader.library()["envelope-overhang"]
    variant = grader.draw(template, 1)
    L, c, g, q = (float(variant.solved.scope.names[name].number) for name in "Lcgq")
    values = variant.solved.working.values
    near = "1" if "BC" in variant.solved.problem.structure.members else "2"
    assert values[f"M_S{near}^max"] == pytest.approx((g + q) * L**2 / 9 - g * c**2 / 6)
    assert values[f"M_S{near}^min"] == pytest.approx(g * L**2 / 9 - (g + q) * c**2 / 6)


def test_the_whole_convoy_as_one_force_is_named():
    variant = grader.draw(grader.library()["barre-lorry"], 1)
    values = variant.solved.working.values
    marks = grader.mark(variant, {"M": f"{values['R'] * values['L'] / 4:.1f} kN*m"}).questions
    assert [mark.mistake for mark in marks if mark.id == "M"] == ["barre_resultant_alone"]
