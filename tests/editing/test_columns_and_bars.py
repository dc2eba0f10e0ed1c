"""Columns and axial bars in the editor. Expected values are Euler's formula and the catalogue's."""

from math import pi

import pytest

import grader
from grader.exercises import load_template, verify
from grader.exercises.editing.asking.drafting import drafted_statement
from tests.support.editing import Author

HEAD = "id: mine\ntopic: statics\ntitle: Untitled exercise\nstatement: ''\nquestions: []\nstructure:\n"
COLUMN = f"""{HEAD}\
  nodes: {{A: [0, 0], B: [0, 4]}}
  members: {{AB: [A, B]}}
  supports: {{A: fixed}}
  loads: [{{node: B, Fy: -100}}]
"""
WARMED = f"""{HEAD}\
  defaults: {{alpha: 12e-6}}
  nodes: {{A: [0, 0], B: [2, 0], C: [5, 0]}}
  members: {{AB: {{nodes: [A, B], A: 8 cm^2}}, BC: {{nodes: [B, C], A: 4 cm^2}}}}
  supports: {{A: fixed, C: fixed}}
  loads: [{{member: AB, dT: 30}}, {{member: BC, dT: 30}}]
"""
STEEL = 210e6


def act(author, step, action, **values):
    author.step = step
    return author.act(action, **values)


def give_hea_200(author):
    reply = act(author, "section", "choose_shape", shape="rolled")
    author.act("change_part", part="0", key="rolled", value="HEA 200")
    return reply


def member(author):
    return author.draft.frame.stated.members["AB"]


def asks(author):
    return [question.get("ask") for question in author.draft.items("questions")]


def codes(messages):
    return [message.code for message in messages]


def assert_sound(author):
    report = verify(load_template(author.text), [1])
    assert [message.text("en") for _, message in report.faults] == [] and report.unworked == []


def test_a_column_buckles_about_the_weak_axis_of_its_drawn_section():
    author = Author(COLUMN)
    give_hea_200(author)
    act(author, "ask", "propose", method="euler")
    assert pi**2 * member(author).EIy / 8**2 == pytest.approx(432.7, rel=1e-3)
    assert asks(author)[-1] == "step(s)"
    assert author.draft.get("title", "fr").startswith("Poteau")
    assert author.draft.get("statement", "en").startswith("The column is held")
    assert_sound(author)


def test_a_section_drawn_after_the_questions_replaces_the_supplied_second_moment():
    author = Author(COLUMN)
    act(author, "ask", "propose", method="euler")
    assert "section_editor.replaces_I" in codes(give_hea_200(author).warnings)
    assert pytest.approx(STEEL * 3692e-8, rel=1e-3) == member(author).EI
    assert asks(author)[-1] == "step(s)"


@pytest.mark.parametrize("shape", ["rectangle", "polygon", "parts"])
def test_a_beam_deflects_with_the_drawn_section_in_its_own_units_whatever_its_shape_becomes(shape):
    author = Author(COLUMN.replace("B: [0, 4]", "B: [2, 0]"))
    act(author, "section", "choose_shape", shape="circle")
    act(author, "ask", "propose", method="mohr")
    act(author, "section", "choose_shape", shape="rectangle")
    author.act("resize", size="b", value="100")
    author.act("resize", size="h", value="240")
    author.act("choose_shape", shape=shape)
    assert pytest.approx(STEEL * 0.1 * 0.24**3 / 12) == member(author).EI
    assert "d" not in (author.draft.get("params") or {})
    assert_sound(author)


def test_a_second_moment_that_contradicts_the_drawn_section_is_pointed_out():
    author = Author(COLUMN)
    give_hea_200(author)
    assert act(author, "draw", "set", subject="member:AB", I="3690 cm^4").warnings == []
    assert codes(author.act("set", subject="member:AB", I="8000 cm^4").warnings) == ["section_editor.not_the_members"]


def test_a_warmed_bar_is_given_no_second_moment_and_no_loads():
    author = Author(WARMED)
    act(author, "ask", "propose", method="axial-bar")
    assert set(author.draft.get("structure", "defaults")) == {"alpha", "E"}
    assert drafted_statement(author.draft)["fr"] == (
        "La barre est maintenue par des encastrements en A et C. "
        "La figure donne les variations de température depuis le montage. "
        "Le poids propre est négligé. Déterminer les grandeurs demandées."
    )
    assert ("Rx(A)", "37.8\u00a0kN") in act(author, "draw", "").panel.results.reactions
    assert_sound(author)


def test_bars_in_line_between_walls_are_told_to_become_beams():
    bars = Author(WARMED.replace("{alpha:", "{type: bar, alpha:"))
    assert codes(bars.act("").panel.results.warnings) == ["draw.bars_in_line"]


@pytest.mark.parametrize("shape", [None, "circle"])
def test_a_warmed_bar_with_no_area_is_given_one(shape):
    author = Author(WARMED.replace(", A: 8 cm^2", "").replace(", A: 4 cm^2", ""))
    if shape:
        act(author, "section", "choose_shape", shape=shape)
    assert act(author, "ask", "").panel.methods[0][0] == "axial-bar"
    act(author, "ask", "propose", method="axial-bar")
    force = author.draft.frame.frame.solution.at("N", "AB", 0)
    assert force / member(author).area == pytest.approx(-STEEL * 12e-6 * 30)
    assert_sound(author)


def test_the_data_do_not_give_away_the_properties_that_are_asked_of_the_members_section():
    author = Author(COLUMN)
    act(author, "section", "choose_shape", shape="tee")
    act(author, "ask", "propose", method="euler")
    assert "I_z" in grader.draw(load_template(author.text), 1).statement("en")
    act(author, "ask", "propose", method="section-properties")
    assert "I_z" not in grader.draw(load_template(author.text), 1).statement("en")
    assert_sound(author)
