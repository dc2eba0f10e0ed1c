from random import Random

import pytest
from pytest import approx

from grader.messages import Message
from grader.methods.core.blocks import Check, Drawing, Equations, Heading, Note
from grader.methods.core.deferred import in_full
from grader.methods.core.problem import Unsuitable
from grader.methods.core.signs import Signs
from grader.methods.rendering.printing import Printer
from grader.methods.trusses.cuts import Moments, Projection, cut_through, cuts_for, is_pole, isolating
from grader.structures import read_model
from tests.support.truss_cases import answers, pratt, random_truss, truss, worked

BOTH = pytest.mark.parametrize("method", ["joints", "ritter"])
TWO_PANELS = {"A": [0, 0], "B": [3, 0], "C": [6, 0], "D": [0, 2], "E": [3, 2], "F": [6, 2]}
SIMPLY = {"A": "pin", "C": "roller"}


@BOTH
def test_a_pratt_truss_has_chord_forces_m_over_h_and_diagonal_forces_v_over_sine(method):
    # Reactions 45 and 15, so M is 180 at B and 120 at C, and V is −15 between them.
    assert answers(method, pratt(), "N(BC)", "N(FG)", "N(FC)", "N(BF)") == approx([60, -40, -25, 60])


@BOTH
@pytest.mark.parametrize("seed", range(12))
def test_every_bar_of_a_random_truss_agrees_with_the_solver(method, seed):
    document = random_truss(Random(seed))
    asks = [f"N({bar})" for bar in document["members"]]
    assert answers(method, document, *asks) == approx([read_model(document).ask(ask).value for ask in asks], abs=1e-9)


@BOTH
def test_forces_come_out_in_letters(method):
    document = pratt("a", "h", [{"node": "C", "Fy": "-P"}]) | {"symbols": {"a": "m", "h": "m", "P": "kN"}}
    scope = read_model(document).scope
    assert answers(method, document, "N(FG)") == [scope.value(scope.parse("-P*a/h")).number]


def test_joints_have_at_most_two_unknowns_and_the_last_is_a_check():
    working, _ = worked("joints", pratt())
    assert max(len(block.unknowns) for block in working.blocks if isinstance(block, Equations)) <= 2
    assert [type(block) for block in working.blocks[-3:]] == [Check, Check, Drawing]


def test_zero_force_bars_are_found_by_inspection():
    working, _ = worked("joints", pratt())
    assert {name for name, step in working.steps.items() if step.term and step.term.is_zero} == {"N_CG", "N_DH"}


@BOTH
def test_a_wrong_reaction_follows_through_and_a_swapped_sine_is_replayed(method):
    working, (_, post) = worked(method, pratt(), "Ry(A)", "N(AF)")
    assert working.replay({"R_Ay": 30})[post] == approx(-30 / 0.6)
    assert working.replay(mistake=Message("mistakes.sine_for_cosine"))[post] == approx(-45 / 0.8)


def test_the_wrong_lever_arm_of_a_sloping_chord_is_the_depth():
    document = pratt()
    document["nodes"]["G"][1] = 6
    working, (chord,) = worked("ritter", document, "N(FG)")
    assert working.values[chord] == approx(-120 / (6 * 0.8))
    assert working.replay(mistake=Message("mistakes.lever_arm"))[chord] == approx(-120 / 6)


def test_a_part_with_no_support_needs_no_reaction():
    working, (chord,) = worked(
        "ritter", pratt(loads=[{"node": "E", "Fy": -9}]) | {"supports": {"A": "pin", "B": "roller"}}, "N(GH)"
    )
    assert working.values[chord] == approx(9 * 8 / 3)
    assert "R_Ay" not in working.steps


@BOTH
def test_counting_compression_as_positive_changes_the_sign_and_not_the_state(method):
    working, _ = worked(method, pratt(), "N(AF)")
    units = read_model(pratt()).units
    usual, other = ("".join(Printer(working, units, s, "en").stages()) for s in (Signs(), Signs(axial="compression")))
    assert "Bar AF is in compression" in usual
    assert "Bar AF is in compression" in other
    assert usual.count("−</mo><mn>75<") > other.count("−</mo><mn>75<") == 0


@BOTH
def test_an_indeterminate_truss_is_refused(method):
    with pytest.raises(Unsuitable):
        worked(method, pratt() | {"supports": {"A": "pin", "E": "pin"}}, "N(AB)")


def test_a_cut_splits_the_truss_and_has_no_needless_bar():
    structure = read_model(pratt()).frame.structure
    assert set(cut_through(structure, ["BC", "FC", "FG"]).sides) == {frozenset("ABF"), frozenset("CDEGH")}
    for bars in ([], ["BC", "FG"], ["BC", "FC", "FG", "DH"], ["nope"], ["AB", "AF", "DE", "HE"]):
        assert cut_through(structure, bars) is None


def test_a_bar_is_isolated_at_the_meeting_of_the_others_or_across_parallel_ones():
    structure = read_model(pratt()).frame.structure
    cut = cut_through(structure, ["BC", "FC", "FG"])
    assert isolating(structure, cut, "FG") == Moments((8, 0), "C")
    assert isinstance(isolating(structure, cut, "FC"), Projection)
    assert [node for node, point in structure.nodes.items() if is_pole(structure, cut, "BC", point)] == ["F"]
    assert isolating(structure, cut_through(structure, ["AF", "BF", "FC", "FG"]), "FC") is None


def test_a_k_truss_is_cut_through_four_bars():
    nodes = {"A": [0, 0], "B": [3, 0], "C": [6, 0], "D": [0, 4], "E": [3, 4], "F": [6, 4], "K": [3, 2]}
    document = truss(nodes, "AB BC DE EF AD CF BK KE AK DK BF", SIMPLY)
    cuts = cuts_for(read_model(document).frame.structure, "DE")
    assert {"AB", "BK", "KE", "DE"} in [set(cut.bars) for cut in cuts]


@pytest.mark.parametrize(
    ("diagonals", "supports", "h", "verdict"),
    [
        ("AE EC", SIMPLY, 0, "determinate"),
        ("AE DB EC", SIMPLY, 1, "indeterminate_inside"),
        ("AE EC", {"A": "pin", "C": "pin"}, 1, "indeterminate_outside"),
        ("AE DB EC", {"A": "pin", "C": "pin"}, 2, "indeterminate_both"),
        ("AE", SIMPLY, -1, "too_few"),
        ("AE DB", SIMPLY, 0, "bars_misplaced"),
        ("AE DB EC", {"A": "pin"}, 0, "too_few_links"),
        ("AE EC", dict.fromkeys("ABC", "roller"), 0, "links_parallel"),
        ("AE EC", {"A": "pin", "C": {"hold": ["x"]}}, 0, "links_concurrent"),
    ],
)
def test_the_count_is_followed_by_a_look_at_the_layout(diagonals, supports, h, verdict):
    document = truss(TWO_PANELS, f"AB BC DE EF AD BE CF {diagonals}", supports)
    working, (stable,) = worked("counting", document, "stable()")
    assert working.values["h"] == h
    assert [block for block in working.blocks if isinstance(block, Note)][-1].words.code == f"trusses.{verdict}"
    assert bool(working.values[stable]) == ("determinate" in verdict) != isinstance(working.blocks[-1], Drawing)


def printed_joints(working):
    headings = [block.words for block in in_full(working).blocks if isinstance(block, Heading)]
    return [words.values["node"] for words in headings if words.code == "trusses.joint"]


@pytest.mark.parametrize(("bar", "route"), [("AF", "A"), ("DE", "E"), ("BF", "B"), ("GH", "EH"), ("CG", "")])
def test_only_the_joints_that_lead_to_the_bar_asked_are_printed(bar, route):
    working, _ = worked("joints", pratt(), f"N({bar})")
    assert printed_joints(working) == list(route)


def test_every_joint_is_printed_when_few_could_be_spared():
    working, _ = worked("joints", pratt(), *(f"N({bar})" for bar in pratt()["members"]))
    assert len(printed_joints(working)) == 7


@pytest.mark.parametrize("seed", range(12))
def test_the_printed_route_finds_the_solver_s_force(seed):
    random = Random(seed)
    document = random_truss(random)
    ask = f"N({random.choice(list(document['members']))})"
    working, (step_id,) = worked("joints", document, ask)
    assert in_full(working).values[step_id] == approx(read_model(document).ask(ask).value, abs=1e-9)
