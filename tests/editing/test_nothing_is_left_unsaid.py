"""A question has one meaning, a drafted statement matches it, and the teacher is told what an action did."""

import pytest

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Refusal
from grader.exercises.editing.varying.ranges import read_values
from grader.exercises.editing.varying.soundness import fault_of
from grader.exercises.editing.wording.renaming import renamed_in
from tests.support.asking import asks, fixed, varied
from tests.support.editing import Author


def asking(text, *asked):
    entries = [{"id": f"q{n}", **({"ask": each} if isinstance(each, str) else each)} for n, each in enumerate(asked)]
    return Author(Draft(text).with_entry(("questions",), entries).text, "ask")


def labels(author):
    return [row.usual_labels["en"].replace("\u00a0", " ") for row in author.act("").panel.rows]


def statement(author):
    author.step = "words"
    author.act("redraft_statement")
    return author.draft.get("statement", "en")


def told(reply):
    return " ".join(warning.text("en") for warning in reply.warnings)


def test_a_rotation_at_a_hinge_says_whose_it_is():
    text = fixed("gerber").replace("  supports", "  defaults: {EI: 2000}\n  supports")
    author = asking(text, "rot(B)", {"ask": "rot(B)", "label": "Slope"}, "rot(C)")
    at_hinge, own, elsewhere = labels(author)
    assert at_hinge.startswith("Rotation at B, on the side of AB")
    assert own == "Slope (on the side of AB)" and "side" not in elsewhere
    offered = {button.offer for heading in author.select("node:B").panel.headings for button in heading.buttons}
    assert {"rotB_AB", "rotB_BC"} <= offered and "rotB" not in offered


def test_a_side_of_a_load_is_named_only_where_the_result_jumps():
    text = fixed("simple").replace("-12}]", "-12}, {member: AB, at: 4, M: 5}]\n  defaults: {EI: 2000}")
    found = labels(asking(text, "V(AB, 2)", "M(AB, 4)", "M(AB, 2)", "uy(AB, 2)"))
    assert ["just past" in each for each in found] == [True, True, False, False]
    assert all("under the load" in each for each in found[2:])


@pytest.mark.parametrize(
    ("low", "origin"),
    [(0, "from the bottom edge"), (-3, "from the top edge"), (-1, "1 m above the bottom"), (2, "2 m below the bottom")],
)
def test_a_centroid_is_asked_from_a_stated_origin(low, origin):
    section = {"polygon": [["0", str(low)], ["2", str(low)], ["0", str(low + 3)]]}
    text = Draft(fixed("tee")).with_entry(("structure", "section"), section).text
    usual, own, across = labels(asking(text, "yc()", {"ask": "yc()", "label": "Centroid"}, "zc()"))
    assert origin in usual and origin in own and "from the left edge" in across


def test_an_origin_is_given_in_letters_for_a_formula():
    text = varied("tee").replace("[[b, 0], [2*b, 0]", "[[b, -b], [2*b, -b]")
    assert "origin b above the bottom edge" in labels(asking(text, {"ask": "yc()", "answer": "formula"}))[0]


@pytest.mark.parametrize(("action", "values"), [("hinge", {"x": 6, "y": 0}), ("erase", {"subject": "support:C"})])
def test_every_question_that_a_change_removes_is_named_by_its_label(action, values):
    author = Author(fixed("continuous"), "ask")
    author.act("propose", method="force")
    author.act("toggle", subject="support:C", offer="RC")
    before = dict(zip(asks(author), labels(author), strict=True))
    author.step = "draw"
    words = told(author.act(action, **values))
    lost = before.keys() - set(asks(author))
    assert {"Delta(1)", "delta(1, 1)", "X(1)"} <= lost
    assert f"These {len(lost)} questions are removed" in words and "Redundant" in words and "Undo" in words


def test_a_question_that_a_hinge_changes_is_told_and_a_harmless_action_tells_nothing():
    author = asking(fixed("continuous").replace("  supports", "  defaults: {EI: 2000}\n  supports"), "rot(B)", "Ry(A)")
    author.step = "draw"
    assert told(author.act("force", x=8, y=0)) == ""
    assert "becomes “Rotation at B, on the side of BC" in told(author.act("hinge", x=6, y=0))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A beam rests on A and B. Find `R_Ay` in AB.", "A beam rests on B and A. Find `R_By` in BA."),
        ("A l’appui A, la partie B vaut {A}. A est fixe.", "A l’appui B, la partie B vaut {A}. B est fixe."),
        ("With A = 20 cm² and `E*A`, draw M at M.", "With A = 20 cm² and `E*A`, draw M at K."),
    ],
)
def test_only_what_is_plainly_a_name_is_renamed(text, expected):
    assert renamed_in(text, {"A": "B", "B": "A", "AB": "BA", "M": "K"}, ()) == expected


def test_lettering_the_nodes_again_follows_in_the_teachers_texts_and_says_to_reread():
    author = asking(fixed("simple"), {"ask": "Ry(B)", "label": "Reaction at B"})
    author.step = "draw"
    author.act("support", kind="roller", x=4, y=0)
    author.text = author.draft.with_entry(("statement", "fr"), "La travée AC, puis B.").text
    assert "Reread" in told(author.act("reletter"))
    assert author.draft.get("statement", "fr") == "La travée AB, puis C."
    assert author.draft.get("questions", 0) == {"id": "q0", "ask": "Ry(C)", "label": "Reaction at C"}
    assert "rollers at C and B" in author.draft.get("statement", "en")


@pytest.mark.parametrize(
    ("loads", "words"),
    [
        ("qy: -10", "On AB, distributed load is given per unit of length along the member."),
        ("qy: -10, per: projection", "On AB, distributed load is given per unit of horizontal projection."),
        ("qy: -3}, {member: AB, qy: -10, per: projection", "10 kN/m is given per unit of horizontal projection."),
    ],
)
def test_the_statement_says_what_a_load_on_a_slope_is_per(loads, words):
    text = fixed("propped").replace("B: [6, 0]", "B: [4, 3]").replace("qy: -10", loads)
    assert words in " ".join(statement(Author(text)).split())


def test_the_statement_promises_only_what_is_asked():
    words = statement(asking(fixed("overhang"), "Ry(A)", "max(M(AB))"))
    assert words.endswith("Find the required support reaction and the maximum bending moment along AB.")
    assert "per unit" not in words


@pytest.mark.parametrize(("portal", "has_one"), [("fixed portal", False), ("pinned portal", True)])
def test_a_pinned_end_is_spoken_of_only_if_there_is_one(portal, has_one):
    text = Draft(fixed(portal)).with_entry(("solution",), "node-equilibrium").text
    assert ("pinned end" in statement(Author(text))) == has_one


def test_the_bars_that_are_proposed_reach_both_ends_of_a_truss():
    author = Author(fixed("truss"), "ask")
    author.act("propose", method="joints")
    forces = [each["ask"] for each in author.draft.items("questions") if each["id"].startswith("N")]
    assert set("ABCDE") <= set("".join(forces))


def test_a_refusal_speaks_neither_of_switches_nor_of_directions():
    text = varied("simple").replace("params:\n", "params:\n  with_load2: {choose: [yes, no]}\n")
    message = Author(text).try_to("set", subject="node:B", x="L + k").refused.message.text("en")
    assert "“k”" in message and "with_" not in message
    with pytest.raises(Refusal, match=r"^Give a step above zero\.$"):
        read_values({"from": "1", "to": "2", "step": "0"}, "m", Draft(text).scope, positive=True)


@pytest.mark.parametrize(("end", "x", "y"), [("0", 2.5, 0), ("0", 1.75, 0), ("0", 2, 0), ("4.5", 2, 1.5)])
def test_a_load_stays_on_its_part_of_a_split_member_in_every_variant(end, x, y):
    author = Author(varied("simple").replace("B: [L, 0]", f"B: [L, {end}]"))
    reply = author.act("support", kind="roller", x=x, y=y)
    assert fault_of(author.draft) is None
    # On a level member the load keeps its own range. Elsewhere it cannot, and the teacher is told.
    assert ("a" in author.draft.get("params")) == (end == "0") == ("share" not in reply.said.text("en"))
