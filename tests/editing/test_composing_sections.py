"""Rolled and composed sections in the editor. Expected values are the handbook's and the catalogue's."""

from math import pi

import pytest

from grader.exercises import load_template, verify
from tests.support.editing import Author

BLANK = 'id: own\ntopic: statics\ntitle: Own\nstructure: {}\nstatement: ""\nquestions: []\n'
BEAM = """\
id: own
topic: statics
title: Own
structure:
  nodes: {A: [0, 0], B: [6, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads: [{member: AB, qy: -10}]
statement: Find the reaction.
questions: [{id: R, ask: Ry(A)}]
"""


def started(shape):
    author = Author(BLANK, "section")
    author.act("choose_shape", shape=shape)
    return author


def in_millimetres(author):
    model = author.draft.section
    factor = 1000 if model.units.length == "m" else 1
    return model.section.area * factor**2, model.section.depth * factor


def test_plates_stay_on_their_flanges_when_the_profile_or_a_thickness_changes():
    author = started("rolled")
    author.act("add_part", kind="rectangle")
    author.act("add_part", kind="rectangle")
    author.act("change_part", part="0", key="rolled", value="HEB 300")
    author.act("change_part", part="1", key="h", value="12")
    assert in_millimetres(author) == pytest.approx((14910 + 150 * 12 + 220 * 30, 300 + 12 + 30), rel=1e-2)
    assert in_millimetres(author)[1] == pytest.approx(342)


def test_a_plate_is_given_a_rounded_end_and_a_hole_and_loses_them_again():
    author = started("parts")
    author.act("add_part", kind="half_disc")
    author.act("add_part", kind="round_hole")
    assert in_millimetres(author) == pytest.approx((200 * 300 + pi * 100**2 / 2 - pi * 30**2, 400))
    author.act("remove_part", part="2")
    author.act("remove_part", part="1")
    assert in_millimetres(author) == pytest.approx((200 * 300, 300))
    assert set(author.draft.get("params")) == {"b", "h"}


def test_a_hole_that_would_leave_the_section_is_refused_and_nothing_changes():
    author = started("parts")
    author.act("add_part", kind="round_hole")
    before = author.draft.text
    assert "must lie within" in author.try_to("change_part", part="1", key="z", value="90").refused.message.text("en")
    assert author.draft.text == before


def test_a_member_is_given_a_section_in_draw():
    author = Author(BEAM, "draw")
    author.select("member:AB")
    author.act("set", subject="member:AB", group="stiffness", section="IPE 200")
    assert pytest.approx(210e6 * 1943e-8, rel=1e-3) == author.draft.frame.stated.members["AB"].EI
    author.act("set", subject="member:AB", group="stiffness", section="circle")
    author.act("set", subject="member:AB", group="stiffness", section_d="40 mm")
    assert pytest.approx(210e6 * pi * 0.02**2) == author.draft.frame.stated.members["AB"].EA


def test_a_composed_section_becomes_an_exercise_that_varies():
    author = started("rolled")
    author.act("add_part", kind="rectangle")
    author.step = "vary"
    author.act("propose")
    author.step = "ask"
    author.act("propose", method="section-properties")
    report = verify(load_template(author.text), [1, 2])
    assert (report.faults, report.unworked) == ([], [])
    assert {"from", "to"} <= set(author.draft.get("params", "h2"))
