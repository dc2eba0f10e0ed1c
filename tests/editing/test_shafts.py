"""A shaft is drawn, given its sections, and asked about."""

from math import pi

import pytest

from grader.exercises import verify
from grader.exercises.editing.asking.proposing import suitable_methods, with_proposal
from tests.support.editing import Author

BEAM = """\
id: drawn
topic: statics
title: {en: Untitled exercise, fr: Exercice sans titre}
statement: ""
structure:
  nodes: {A: [0, 0], B: [1, 0], C: [3, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: fixed}
questions: []
"""


def value(author, query):
    solved = author.draft.solved
    return float(solved.evaluate(solved.scope.parse(query)).number)


@pytest.fixture
def author():
    author = Author(BEAM)
    author.act("torque", x=3, y=0)
    return author


def test_the_first_torque_makes_a_steel_shaft_that_stays_on_its_grid(author):
    assert value(author, "rotx(C)") == pytest.approx(32 * 3 / (80e6 * pi * 0.05**4))
    assert not author.act("").sheet.figure.view.oblique


def test_a_member_takes_its_own_tube_and_modulus_and_a_torque_can_be_reversed(author):
    author.act("set", subject="load:0", group="size", way="against_x")
    author.select("member:AB")
    author.act("set", subject="member:AB", group="stiffness", section="tube")
    author.act("set", subject="member:AB", group="stiffness", section_d="80 mm", section_t="10 mm", G="40 GPa")
    assert value(author, "twist(AB)") == pytest.approx(-32 / (40e6 * pi * (0.08**4 - 0.06**4)))
    assert "E:" not in author.text


def test_a_torque_is_refused_on_a_beam_that_bends():
    author = Author(BEAM)
    author.act("force", x=3, y=0)
    assert author.try_to("torque", x=1, y=0).refused.message.code == "torsion.draw_a_shaft"


def _proposed(author, method):
    assert suitable_methods(author.draft)[0] == method
    draft, _ = with_proposal(author.draft, method)
    author.text = draft.text
    author.act("")
    return [question["ask"] for question in author.draft.items("questions")]


def test_torsion_is_proposed_with_questions_and_words_that_verify(author):
    author.act("torque", x=1, y=0)
    assert {"Mt(AB, 0)", "torsion_stress(AB)", "rotx(C)"} <= set(_proposed(author, "torsion"))
    author.act("set_structure", group="shared", section_d="60 mm")
    report = verify(author.draft.template, [1])
    assert report.faults == [] and report.unworked == []
    assert author.draft.get("statement", "en").startswith("The shaft, fixed at A,")


def test_jourawski_is_proposed_for_a_section_that_takes_a_beams_shear_force():
    section = "cross_section: {section: {rectangle: {b: 0.1, h: 0.2}}, actions: {Vy: max(abs(V()))}}\n"
    author = Author(BEAM + section)
    author.act("force", x=3, y=0)
    assert _proposed(author, "jourawski") == ["max(abs(V()))", "Iz()", "first_moment(0)", "tau_max()"]


def test_a_beam_that_bends_and_twists_shows_its_torque_among_the_reactions():
    author = Author(
        "id: a\ntopic: statics\ntitle: A\nstatement: ''\nquestions: []\nstructure:\n"
        "  nodes: {A: [0, 0], B: [6, 0]}\n  members: {AB: [A, B]}\n  supports: {A: fixed}\n"
        "  loads: [{node: B, Mx: 2}]\n"
    )
    assert dict(author.act("force", x=6, y=0).panel.results.reactions)["Rmx(A)"].startswith("−2")
