"""The Draw step, as its tools and forms send it. Expected forces come from statics by hand."""

import random
import re
from itertools import pairwise

import pytest

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.editor import edit
from grader.methods.core.signs import Signs
from tests.support.editing import Author

HEAD = "id: a\ntopic: statics\ntitle: A\nstatement: ''\n"
BLANK = HEAD + "structure: {}\nquestions: []\n"
SPAN = (
    HEAD
    + """structure:
  nodes:
    A: [0, 0]  # the left bank
    B: [6, 0]
  members:
    AB: [A, B]
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, qy: [0, -6], from: 1, to: 5}
    - {member: AB, at: 4, Fy: -9}
    - {member: AB, at: length(AB)/3, M: 12}
questions:
  - {id: RA, ask: Ry(A)}
  - {id: peak, ask: max(M(AB))}
"""
)
# The triangle's 12 kN acts at 11/3 m, so 6 RB = 44 + 36 − 12.
SPAN_RB = 68 / 6
VARIED = (
    HEAD
    + """params:
  a: {from: 4 m, to: 8 m, step: 1 m}
  b: {from: 1 m, to: 3 m, step: 1 m}
  P: {from: 5 kN, to: 20 kN, step: 5 kN}
drawn_with: {a: 6 m, b: 2 m, P: 10 kN}
structure:
  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: pin, B: roller}
  loads: [{node: C, Fy: -P}]
questions: []
"""
)


def line(author, *points, type="beam"):
    for (x0, y0), (x, y) in pairwise(points):
        reply = author.act("member", x0=x0, y0=y0, x=x, y=y, type=type)
    return reply


def value(author, query):
    return author.draft.frame.ask(query).value


def written(author, *path):
    return author.draft.get("structure", *path)


def test_an_overhanging_beam_is_solved_as_it_is_drawn():
    author = Author(BLANK)
    assert "supports" in line(author, (8, 0), (0, 0)).panel.results.verdict.text("en")
    assert "<animate" in author.act("support", kind="pin", x=0, y=0).panel.results.figures[0].svg
    author.act("support", kind="roller", x=6, y=0)
    author.act("reletter")
    author.act("force", x=8, y=0)
    results = author.act("distributed", x=3, y=0).panel.results
    assert written(author, "members") == {"AB": ["A", "B"], "BC": ["B", "C"]}
    assert dict(results.reactions)["Ry(B)"].startswith("28.3")  # 6 RB = 10 × 8 + 30 × 3.
    assert value(author, "M(AB, 6)") == pytest.approx(-20)


@pytest.mark.parametrize("x", [0.5, 1, 2, 3, 4, 5.5])
def test_loads_stay_in_place_when_a_member_is_split_and_joined_again(x):
    author = Author(SPAN)
    line(author, (x, 0), (x, 2))
    assert value(author, "Ry(B)") == pytest.approx(SPAN_RB)
    assert [each["id"] for each in author.draft.items("questions")] == ["RA", "peak"]
    author.act("erase", subject="member:CD")
    if x not in (2, 4):  # A load that stands on the node goes with it.
        author.act("erase", subject="node:C")
        assert list(written(author, "members")) == ["AB"]
    assert value(author, "Ry(B)") == pytest.approx(SPAN_RB)
    assert "# the left bank" in author.text


def test_a_member_is_joined_to_the_nodes_and_beams_on_its_way_but_bars_cross():
    author = Author(BLANK)
    line(author, (0, 0), (4, 0), (4, 4))
    line(author, (2, -1), (2, 1))
    assert len(author.draft.frame.stated.members) == 5
    line(author, (0, 0), (4, 4), type="bar")
    line(author, (4, 0), (0, 4), type="bar")
    assert len(author.draft.frame.stated.members) == 7 and not author.draft.frame.warnings


def test_a_hinge_is_toggled_and_survives_a_split():
    author = Author(BLANK)
    line(author, (0, 0), (6, 0))
    author.act("support", kind="fixed", x=0, y=0)
    author.act("support", kind="roller", x=6, y=0)
    author.act("hinge", x=4, y=0)
    author.act("force", x=5, y=0)
    line(author, (2, 0), (2, 1))
    assert value(author, "Rm(A)") == pytest.approx(5 * 4)
    assert author.act("hinge", x=4, y=0).panel.results.verdict.values == {"degree": 1}


def test_a_portal_takes_sideways_forces_and_a_stiffer_girder():
    author = Author(BLANK)
    line(author, (0, 0), (0, 4), (8, 4), (8, 0))
    for x in (0, 8):
        author.act("support", kind="fixed", x=x, y=0)
    assert "alike" in author.act("force", x=0, y=4).panel.results.note.text("en")
    author.act("set", subject="member:BC", EI="2EI")
    # With k = (2EI/8)/(EI/4) = 1, the foot's moment is (Hh/2)(3k + 1)/(6k + 1).
    assert value(author, "Rm(A)") == pytest.approx(20 * 4 / 7)
    author.act("set_structure", EI="5000")
    assert author.draft.frame.stated.members["BC"].EI == 10000


def test_a_drag_loads_each_member_that_it_covers():
    author = Author(VARIED)
    author.act("distributed", x0=3, y0=0, x=8, y=0)
    assert written(author, "loads")[1:] == [{"member": "AB", "from": "a/2", "qy": "-5"}, {"member": "BC", "qy": "-5"}]


def test_a_name_is_followed_into_members_loads_questions_and_the_figure():
    text = SPAN + "params: {A: 4 cm^2}\nfigure: {dimensions: [{between: [A, B], label: L}], members: {AB: beam}}\n"
    author = Author(text.replace("Ry(A)", "Ry(A)/sqrt(A)"))
    assert author.act("set", subject="node:A", name="O").selected.id == "node:O"
    assert [each["ask"] for each in author.draft.items("questions")] == ["Ry(O)/sqrt(A)", "max(M(OB))"]
    assert author.draft.get("figure") == {
        "dimensions": [{"between": ["O", "B"], "label": "L"}],
        "members": {"OB": "beam"},
    }
    assert "O: [0, 0]  # the left bank" in author.text and value(author, "Ry(B)") == pytest.approx(SPAN_RB)


def test_erasing_takes_what_depends_on_it():
    author = Author(SPAN)
    author.act("erase", subject="support:A")
    assert [each["id"] for each in author.draft.items("questions")] == ["peak"]
    author.act("erase", subject="member:AB")
    assert author.draft.solved is None and not author.draft.items("questions") and not written(author, "nodes")


def test_a_new_node_follows_the_stations_that_vary():
    author = Author(VARIED)
    line(author, (6, 0), (6, 3), (9, 3))
    author.act("support", kind="roller", x=3, y=0)
    assert [written(author, "nodes", name) for name in "DEF"] == [["a", "3"], ["a + b + 1", "3"], ["a/2", "0"]]


def test_moving_or_retyping_what_varies_keeps_its_range():
    author = Author(VARIED)
    assert "range" in author.act("move", subject="node:C", x=9, y=0).said.text("en")
    author.act("set", subject="load:0", size="12,5", way="up")
    assert author.draft.get("drawn_with") == {"a": "6 m", "b": "3 m", "P": "12.5 kN"}
    assert author.draft.get("params") == Draft(VARIED).get("params")
    assert written(author, "loads") == [{"node": "C", "Fy": "P"}] and written(author, "nodes", "C") == ["a + b", "0"]
    assert "positive" in author.try_to("move", subject="node:C", x=5, y=0).refused.message.text("en")
    author.act("set", subject="load:0", angle="-30")
    author.act("set", subject="load:0", size="20")
    assert value(author, "Ry(B)") == pytest.approx(10 * 9 / 6) and author.draft.get("drawn_with", "P") == "20 kN"


def test_a_shortened_member_keeps_its_loads_and_a_load_can_be_dragged():
    author = Author(SPAN)
    author.act("set", subject="member:AB", length="300 cm")
    assert written(author, "loads", 1, "at") == "2"
    author.act("move", subject="load:1", x=3, y=0.4)
    assert written(author, "loads", 1) == {"node": "B", "Fy": "-9"}


def test_supports_take_springs_settlements_and_angles():
    author = Author(SPAN)
    author.act("set", subject="support:B", kind="springs")
    author.act("set", subject="support:B", spring_y="500")
    author.act("set", subject="support:A", move_y="−10 mm")
    author.act("set_structure", E="210 GPa", I="8356 cm4")
    assert (value(author, "uy(B)"), value(author, "uy(A)")) == pytest.approx((-SPAN_RB / 500, -0.01))
    author.act("set", subject="support:B", kind="roller", angle="45°")
    assert value(author, "Rx(B)") == pytest.approx(-SPAN_RB)


def test_a_convoy_is_typed_as_a_path_and_its_axles():
    author = Author(SPAN)
    author.act("set_structure", path="A B")
    author.act("set_structure", axles="60; 30")
    author.act("set_structure", spacings="1,5")
    assert value(author, "convoy_max(Ry(A))") == pytest.approx(60 + 30 * 4.5 / 6)


def test_the_results_follow_the_courses_signs():
    text = SPAN.replace("{A: pin, B: roller}", "{A: fixed}")
    for signs, moment in ((Signs(), "68"), (Signs(end_moments="clockwise"), "−68")):
        assert dict(edit(text, Request("draw", signs=signs)).panel.results.reactions)["Rm(A)"].startswith(moment)


@pytest.mark.parametrize(
    ("subject", "control", "typed"),
    [
        ("node:B", "x", "3 kN"),
        ("node:B", "x", "0"),
        ("node:B", "name", "A"),
        ("node:B", "name", "a: b"),
        ("member:AB", "type", "bar"),
        ("member:AB", "EI", "-3"),
        ("load:1", "at", "7"),
        ("load:1", "size", "Ry(A)"),
        ("support:A", "kind", "glue"),
    ],
)
def test_a_bad_value_is_refused_beside_its_control(subject, control, typed):
    reply = Author(SPAN).try_to("set", subject=subject, **{control: typed})
    assert reply.refused.control == control and reply.text == SPAN and reply.refused.message.text("fr")


def test_what_a_family_makes_is_changed_only_once_it_is_a_drawing():
    author = Author(HEAD + "family: simple-beam\nquestions: []\n")
    assert author.select("node:A").panel.selection.obstacle.code == "editor.generated"
    assert author.try_to("erase").refused.message.code == "editor.generated"
    author.act("flatten")
    assert author.select("node:A").panel.selection.groups


@pytest.mark.parametrize("seed", range(3))
def test_no_press_or_typed_text_spoils_the_draft(seed):
    rng, author = random.Random(seed), Author([BLANK, SPAN, VARIED][seed])
    texts = ["", "0", "2", "-1,5", "1e99", "a", "2EI", "}{", "$x", "3 m", "on", "A B", "1/0", "a < b", "'x'"]
    for _ in range(15):
        place = {
            name: rng.randrange(0, 8, 2) if "x" in name else rng.choice([0, 0, 3]) for name in ("x", "y", "x0", "y0")
        }
        action = rng.choice(["member", "member", "support", "hinge", "force", "couple", "distributed", "move", "erase"])
        reply = author.try_to(action, kind="pin", **place)
        panel = reply.panel
        for action, groups in (("set", panel.selection and panel.selection.groups), ("set_structure", panel.groups)):
            if groups:
                control = rng.choice([control for group in groups for control in group.controls])
                reply = author.try_to(action, **{control.name: rng.choice(texts)})
                assert reply.fault is None
                told = reply.refused.message if reply.refused else reply.said
                assert told is None or not re.search(r"\{[a-z]+\}", told.text("fr"))
