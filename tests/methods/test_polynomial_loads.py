"""Polynomial loads, from the file to the marks. Expected values are handbook formulas, or integrals by hand."""

import json
import random
import re

import pytest
from pytest import approx

import grader
from grader.exercises import solution_html
from grader.messages import GraderError
from tests.exercises.forms import drawing, marks_of, variant_of, verdicts
from tests.support.editing import Author

ARCH = {"polynomial": [0, -2, 0.1]}  # It rises to 10 kN/m at the middle of 20 m.
SPAN = {
    "nodes": {"A": [0, 0], "B": [20, 0]},
    "members": {"AB": ["A", "B"]},
    "supports": {"A": "pin", "B": "roller"},
    "defaults": {"EI": 1e6},
    "loads": [{"member": "AB", "qy": ARCH}],
}
HOLLOW = SPAN | {"loads": [{"member": "AB", "qy": {"polynomial": [0, 0, -0.03]}}]}  # Its 80 kN act at 15 m.


def with_load(**load):
    return SPAN | {"loads": [{"member": "AB", **load}]}


@pytest.mark.parametrize("law", [ARCH, {"parabola": [0, -10, 0]}, {"polynomial": [0, "-20 N/cm/m", "0.1 kPa/m"]}])
def test_a_parabolic_load_gives_the_handbook_results(law):
    model = grader.read_model(with_load(qy=law))
    assert model.ask("Ry(A)").value == approx(10 * 20 / 3)
    assert model.ask("max(M(AB))").value == approx(5 * 10 * 20**2 / 48)
    assert model.ask("min(uy(AB))").value == approx(-61 * 10 * 20**4 / (5760 * 1e6))


def test_a_law_keeps_its_origin_when_the_load_starts_further_on():
    model = grader.read_model(with_load(qy={"polynomial": [0, 0, -3]}, **{"from": 1, "to": 2}))
    assert model.ask("Ry(A) + Ry(B)").value == approx(2**3 - 1**3)


def test_a_parabola_in_letters_has_the_handbook_fixed_end_moment():
    beam = with_load(qy={"parabola": [0, "-q", 0]}) | {"symbols": {"L": "m", "q": "kN/m"}}
    beam |= {"nodes": {"A": [0, 0], "B": ["L", 0]}, "supports": {"A": "fixed", "B": "fixed"}}
    assert grader.read_model(beam).ask("Rm(A)").value == "q*L**2/15"


@pytest.mark.parametrize(
    ("law", "words"),
    [
        ({"polynomial": [1] * 8}, "degree 6 at most"),
        ({"polynomial": []}, "list of the coefficients"),
        ({"polynomial": "2*s^2"}, "list of the coefficients"),
        ({"polynomial": [0, "2 kN/m"]}, r"polynomial\[2\]"),
        ({"parabola": [0, 1]}, "three values"),
    ],
)
def test_a_bad_law_is_refused_with_its_cause(law, words):
    with pytest.raises(GraderError) as refusal:
        grader.read_model(with_load(qy=law))
    assert re.search(words, refusal.value.message.text("en"))


def test_the_figure_gives_the_peak_and_the_law():
    page = variant_of(SPAN, {"R": "Ry(A)"}).figure_svg("fr")
    assert "q(x) = 2 x − 0,1 x² (kN/m, x en m)" in page
    assert "10\u00a0kN/m" in page


FRAME = {
    "nodes": {"A": [0, 0], "B": [3, 4], "C": [8, 4]},
    "members": {"AB": ["A", "B"], "CB": ["C", "B"]},
    "defaults": {"EI": 9000},
}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("method", "held", "asks"),
    [
        ("cuts", "pin", ["Ry(A)", "max(abs(M()))", "N(AB, 2)", "V(CB, 3)"]),
        ("mohr", "pin", ["ux(B)"]),
        ("strain-energy", "pin", ["energy()"]),
        ("force", "fixed", ["Rm(A)", "max(abs(M()))"]),
    ],
)
def test_hand_methods_agree_with_the_solver_under_any_law(method, held, asks, seed):
    """A variant is issued only if they agree."""
    rng = random.Random(seed)
    loads = []
    for member in FRAME["members"]:
        law = [rng.randint(-9, 9) / 4**power for power in range(rng.randint(3, 6))]
        extent = rng.choice([{}, {"from": 1}, {"from": 0.5, "to": 4}])
        key, per = rng.choice([("qy", "length"), ("qx", "length"), ("qn", "length"), ("qy", "projection")])
        loads.append({"member": member, key: {"polynomial": law}, "per": per, **extent})
    frame = FRAME | {"supports": {"A": held, "C": "roller"}, "loads": loads}
    variant = variant_of(frame, {f"q{rank}": ask for rank, ask in enumerate(asks)}, solution=method)
    assert set(variant.solved.problem.asked) <= variant.solved.working.answering.keys()
    assert "∫" in solution_html(variant, "fr")


def test_a_load_with_no_resultant_is_a_couple():
    variant = variant_of(with_load(qy={"polynomial": [-3, 0.3]}), {"C": "step(M_Q1)", "R": "Ry(A)"}, solution="cuts")
    assert verdicts(variant, R="10 kN") == "right"  # The couple is qL²/6.


def test_a_reaction_follows_from_a_misplaced_resultant_which_is_named():
    variant = variant_of(HOLLOW, {"Q": "step(Q_1)", "x": "step(x_Q1)", "R": "Ry(B)"}, solution="reactions")
    assert verdicts(variant, Q="80 kN", x="15 m", R="60 kN") == "right right right"
    assert verdicts(variant, Q="80 kN", x="13.33 m", R="53.3 kN") == "right wrong follows"
    assert "triangle" in marks_of(variant, Q="120 kN")["Q"].message.text("en")


def test_diagrams_under_a_polynomial_load_are_judged_by_ordinates_and_bulge():
    variant = variant_of(SPAN, {force: {"answer": "diagram", "of": force} for force in "VM"})
    assert verdicts(variant, **{force: variant.question(force).answer for force in "VM"}) == "right right"
    assert verdicts(variant, M=drawing("AB", (10, 0, 416.7), (20, 416.7, 0))) == "wrong"


def test_the_editor_turns_a_uniform_load_into_a_parabola_and_back():
    head = {"id": "a", "topic": "statics", "title": "A", "statement": "", "questions": []}
    author = Author(
        "".join(f"{key}: {json.dumps(each)}\n" for key, each in (head | {"structure": with_load(qy=-10)}).items())
    )
    author.select("load:0")
    author.act("set", group="size", shape="parabola")
    assert author.draft.frame.ask("Ry(A)").value == approx(10 * 20 / 3)
    author.act("set", group="size", middle="3", end="12")
    assert author.draft.frame.ask("Ry(B)").value == approx(60)
    author.act("set", group="size", shape="straight")
    assert author.draft.frame.ask("Ry(B)").value == approx(120)


def test_the_stress_under_a_parabolic_load_is_worked_out():
    section = {"section": {"rectangle": {"b": 0.5, "h": 1}}, "actions": {"Mz": "-max(M(AB))"}}
    variant = variant_of(SPAN, {"s": "sigma_max()"}, cross_section=section, solution="stresses")
    assert verdicts(variant, s="5 MPa") == "right"  # It is 5qL²/48 over bh²/6.
