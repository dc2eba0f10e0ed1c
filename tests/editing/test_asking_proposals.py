"""One button proposes a method's questions, and leaves a template that can be published."""

import pytest

from grader.exercises.editing.asking.drafting import keep_drafted, method_name
from grader.exercises.editing.asking.methods import PROPOSALS
from grader.exercises.editing.asking.proposing import suitable_methods, with_proposal
from grader.exercises.editing.core.draft import Draft
from grader.exercises.verification.verification import verify
from grader.methods.catalogue import METHODS
from tests.support.asking import asks, fixed, keys, varied
from tests.support.editing import Author

# A structure for each method, so that every row of the table is verified.
EXAMPLES = {
    "reactions": "frame",
    "cuts": "gerber",
    "axial-bar": "stepped bar",
    "rigid-beam": "beam on a rod",
    "counting": "truss",
    "joints": "truss",
    "ritter": "truss",
    "section-properties": "tee",
    "principal-axes": "angle",
    "jourawski": "sheared joist",
    "torsion": "shaft",
    "mohr-circle": "sheared post",
    "stresses": "post",
    "kern": "tee",
    "sizing": "joist",
    "rolled-section": "overhang",
    "euler": "column",
    "influence-direct": "truss",
    "influence-kinematic": "gerber",
    "influence-maxwell": "overhang",
    "muller-breslau": "continuous",
    "barre": "bridge",
    "envelope": "bridge",
    "three-moment": "continuous",
    "moment-distribution": "continuous",
    "strain-energy": "overhang",
    "castigliano": "truss",
    "castigliano-force": "fan",
    "menabrea": "propped",
    "mohr": "frame",
    "vereshchagin": "overhang",
    "reciprocity": "simple",
    "double-integration": "simple",
    "force": "pinned portal",
    "node-equilibrium": "fixed portal",
    "matrix": "continuous",
}


def proposing(text, method=None):
    author = Author(text, "ask")
    author.act("propose", method=method or author.act("").panel.methods[0][0])
    return author


def test_every_method_has_a_proposal_and_a_name():
    assert PROPOSALS.keys() == METHODS.keys() == EXAMPLES.keys()
    assert [name for name in PROPOSALS if method_name(name) is None] == []


@pytest.mark.parametrize("method", EXAMPLES)
def test_a_proposal_passes_verification_with_no_typing(method):
    drawn = Draft(varied(EXAMPLES[method]))
    assert method in suitable_methods(drawn)
    draft = keep_drafted(drawn, with_proposal(drawn, method)[0])
    report = verify(draft.template, [1])
    assert ([fault.message.text("en") for fault in report.faults], report.unworked) == ([], [])
    assert 1 <= len(draft.items("questions")) <= 10
    assert draft.get("topic") == PROPOSALS[method].topic


@pytest.mark.parametrize(
    ("structure", "usual"),
    [
        ("overhang", "cuts"),
        ("frame", "cuts"),
        ("truss", "joints"),
        ("continuous", "force"),
        ("fixed portal", "node-equilibrium"),
        ("post", "stresses"),
        ("tee", "section-properties"),
    ],
)
def test_the_usual_method_comes_first(structure, usual):
    assert suitable_methods(Draft(fixed(structure)))[0] == usual


def test_an_overhanging_beam_is_led_from_its_reactions_to_its_peak():
    # With q = 10 kN/m on 6 m and 12 kN at 2 m past B, R_A = qL/2 − Pa/L, and the peak is R_A²/2q at R_A/q.
    author = proposing(fixed("overhang"))
    expected = {
        "Ry(A)": 26e3,
        "Ry(B)": 46e3,
        "M(AB, length(AB))": -24e3,
        "argmax(M(AB))": 2.6,
        "max(M(AB))": 33.8e3,
    }
    assert keys(author) == pytest.approx(expected)
    assert asks(author) == [*expected, "V", "M"]


def test_the_force_method_asks_its_own_steps_first_and_is_given_stiffnesses():
    author = Author(fixed("continuous"), "ask")
    reply = author.act("propose", method="force")
    stiffness = author.draft.get("structure", "defaults")
    assert stiffness["E"] == "210 GPa"
    assert "E = 210" in reply.said.text("en")
    # By the three-moment equation, on spans of 6 m and 4 m with the first loaded.
    EI = 210e9 * float(stiffness["I"].removesuffix("cm^4")) * 1e-8
    found = keys(author)
    assert list(found)[:3] == ["Delta(1)", "delta(1, 1)", "X(1)"]
    assert found["Delta(1)"] == pytest.approx(10e3 * 6**3 / (24 * EI))
    assert found["delta(1, 1)"] == pytest.approx((6 + 4) / (3 * EI))
    assert found["X(1)"] == pytest.approx(-10e3 * 6**3 / (8 * (6 + 4)))
    assert not any(ask.startswith("M(") for ask in found)  # The moment over B would repeat X1.


def test_ritters_three_bars_are_those_of_one_cut():
    # R_A = 9 kN. The chords follow from moments about D and B, and the diagonal, at 4 in 5, from the shear.
    found = keys(proposing(fixed("truss"), "ritter"))
    bars = {"N(AB)": 9e3 * 3 / 4, "N(DE)": -3e3 * 6 / 4, "N(DB)": -3e3 * 5 / 4}
    assert found == pytest.approx({"Ry(A)": 9e3, "Ry(C)": 3e3, **bars})


def test_an_eccentric_force_is_given_in_the_statement():
    author = proposing(varied("post"))
    assert "a compressive force of {P} at the point shown" in author.draft.get("statement", "en")
    assert keys(author)["sigma_min()"] == pytest.approx(-12e3 / 0.08 * (1 + 6 / 4))


def test_another_method_replaces_the_proposal_and_keeps_the_teachers_own_questions():
    author = proposing(fixed("overhang"))
    own = "  # Mine.\n  - id: sum\n    ask: Ry(A) + Ry(B)\n    label: Sum\n"
    author.text += own
    author.act("settings", question="RB", weight="3")
    author.act("propose", method="reactions")
    assert [question["id"] for question in author.draft.items("questions")] == ["free_body", "RA", "RB", "sum"]
    assert own in author.text and author.draft.get("questions", 2, "weight") == "3"


def test_a_method_must_suit_the_variants_without_an_optional_support():
    optional = 'C: {when: with_C == "yes", hold: [y]}}'
    text = varied("continuous").replace("C: roller}", optional)
    text = text.replace("params:\n", "params:\n  with_C: {choose: [yes, no]}\n").replace(
        "with: {", "with: {with_C: yes, "
    )
    author = proposing(text)
    assert author.draft.get("solution") == "node-equilibrium"
    assert verify(author.draft.template, [1, 2, 3]).faults == []
    assert author.try_to("propose", method="force").refused.control == "method"


@pytest.mark.parametrize("steps", [("vary", "ask"), ("ask", "vary")])
def test_ranges_and_questions_may_be_proposed_in_either_order(steps):
    author = Author(fixed("pinned portal"))
    for step in steps:
        author.step = step
        author.act("propose", method="force")
    assert author.draft.get("params") and "Untitled" not in author.text
    assert verify(author.draft.template, [1]).faults == []


def test_the_students_own_redundants_stay_before_the_questions_about_them():
    author = Author(fixed("propped"), "ask")
    author.act("toggle", subject="", offer="redundants")
    author.act("propose", method="force")
    assert asks(author)[:2] == ["redundants", "Delta(1)"]
    assert author.try_to("move", question="redundants", way="down").refused.message.code == "asking.choice_first"
