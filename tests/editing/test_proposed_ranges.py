from functools import cache
from random import Random

import pytest

from grader.exercises.editing.varying.sampling import Extremes, samples, variant
from grader.exercises.verification.verification import verify
from tests.support.drawn_structures import STRUCTURES, drawn
from tests.support.editing import Author

SECTION = """\
id: tee
topic: combined-loading
title: Tee
params: {b: 100 mm, h: 200 mm, t: 20 mm, w: 70 mm, E: 210 GPa}
structure:
  units: {length: mm, force: N}
  section:
    polygon: [[-w/2, 0], [w/2, 0], [w/2, h-t], [b/2, h-t], [b/2, h], [-b/2, h], [-b/2, h-t], [-w/2, h-t]]
  actions: {N: -60 kN}
statement: ""
questions: []
"""


@cache
def proposed(text):
    author = Author(text, "vary")
    author.act("propose")
    return author.draft


def numbers(value):
    if isinstance(value, dict):
        return [number for key in sorted(value) for number in numbers(value[key])]
    if isinstance(value, list):
        return [number for each in value for number in numbers(each)]
    return [] if isinstance(value, str) else [value]


def extremes(draft):
    return [variant(draft, sample) for sample in samples(draft, Extremes(7), 16)]


@pytest.mark.parametrize("name", STRUCTURES)
def test_a_proposal_keeps_the_drawing_holds_its_values_and_verifies(name):
    before, after = Author(STRUCTURES[name]).draft, proposed(STRUCTURES[name])
    assert numbers(after.frame.to_document()) == pytest.approx(numbers(before.frame.to_document()), rel=1e-4)
    for letter, entry in after.get("params").items():
        low, value, high = (
            float(text.split()[0]) for text in (entry["from"], after.get("drawn_with", letter), entry["to"])
        )
        assert 0 < low <= value <= high and low < high, letter
    report = verify(after.template, (1, 2))
    assert [fault.message.text("en") for fault in (*report.faults, *report.warnings)] == []
    assert report.distinct == 2


def test_letters_follow_the_subjects_habits_in_round_numbers():
    draft = proposed(STRUCTURES["overhang"])
    assert draft.get("structure", "nodes") == {"A": ["0", "0"], "B": ["L", "0"], "C": ["L + a", "0"]}
    assert draft.get("structure", "loads") == [{"member": "AB", "qy": "-q"}, {"node": "C", "Fy": "-P"}]
    assert draft.get("params", "L") == {"from": "4 m", "to": "8 m", "step": "1 m"}


def test_equal_panels_and_equal_loads_share_a_letter_that_no_node_has():
    draft = proposed(STRUCTURES["pratt"])
    assert [draft.get("structure", "nodes", node, 0) for node in "BCDE"] == ["a", "2*a", "3*a", "4*a"]
    assert [load["Fy"] for load in draft.items("structure", "loads")] == ["-P", "-P1", "-P"]


def test_equal_spans_stay_equal_and_their_loads_symmetric():
    draft = proposed(STRUCTURES["two spans"])
    assert draft.get("structure", "nodes", "C", 0) == "2*L"
    assert [load["at"] for load in draft.items("structure", "loads")] == ["a", "a"]


def test_a_roofs_chords_stay_straight_and_symmetric():
    for each in extremes(proposed(STRUCTURES["roof"])):
        (xf, yf), (xg, yg), (xh, yh), (xe, _) = (each.frame.stated.nodes[node] for node in "FGHE")
        assert (yf / xf, yh, xe - xh, xe) == pytest.approx((yg / xg, yf, xf, 2 * xg))


def test_an_inclined_force_keeps_its_direction_and_its_place_on_a_rafter():
    assert proposed(STRUCTURES["warren"]).get("structure", "loads", 1) == {
        "node": "D", "Fx": "F*cos(30 deg)", "Fy": "-F*sin(30 deg)"
    }  # fmt: skip
    assert proposed(STRUCTURES["gable"]).get("structure", "loads", 1) == {
        "member": "CD", "at": "length(CD)/2", "Fx": "-3*P/5", "Fy": "-4*P/5"
    }  # fmt: skip


def test_the_places_that_questions_name_follow_their_member():
    text = drawn(
        "A: [0, 0], B: [6, 0]", "AB", "A: fixed", ["member: AB, at: 2, Fy: -10"],
        question="{id: M, ask: 'M(AB, 2) + M(AB, 6) + M(AB, 1)'}",
    )  # fmt: skip
    assert proposed(text).get("questions", 0, "ask") == "M(AB, a) + M(AB, L) + M(AB, a/2)"


def test_a_sections_web_stays_thinner_than_its_flange_is_wide_and_its_material_is_left_alone():
    draft = proposed(SECTION)
    assert float(draft.get("params", "w", "to").split()[0]) < float(draft.get("params", "b", "from").split()[0])
    assert (draft.get("params", "E"), draft.get("structure", "actions", "N")) == ("210 GPa", "-P")
    assert draft.get("drawn_with", "P") == "60 kN"


def test_a_proposal_leaves_what_the_teacher_set_and_a_second_changes_nothing():
    author = Author(STRUCTURES["overhang"], "vary")
    author.act("give_letter", size="length:x-1-2", letter="c", values="1; 2")
    author.act("propose")
    assert author.draft.get("params", "c") == {"choose": ["1 m", "2 m"]}
    text = author.text
    assert author.try_to("propose").refused.message.code == "vary.nothing_to_propose"
    assert author.text == text


def test_loads_keep_their_order_in_every_variant():
    draft = proposed(STRUCTURES["gerber"])
    for sample in samples(draft, Random(3), 20):
        model = variant(draft, sample).frame
        spread, force, _ = model.frame.loads
        b, c, d = (model.stated.nodes[node][0] for node in "BCD")
        start, end = spread.places(b)
        assert 0 < start < end < b < c < d
        assert force.places(d - c)[0] == pytest.approx((d - c) / 2)
