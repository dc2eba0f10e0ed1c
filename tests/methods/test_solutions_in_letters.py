"""An exercise in letters is worked in letters: in its lines, its tables, its remarks and its figures."""

import re

import pytest

import grader
from grader.exercises.kinds import KINDS
from tests.support.solutions import on_the_page, working_and_answers

CANTILEVER = """\
id: cantilever
topic: statics
title: {en: Cantilever, fr: Console}
params:
  q: 7.3 kN/m
  L: 2.9 m
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: fixed}
  loads: [{member: AB, qy: -q}]
solution: cuts
statement: {en: Solve it., fr: Résoudre.}
questions:
  - {id: R, answer: formula, ask: Ry(A)}
  - {id: M, answer: formula, ask: "M(AB, 0)"}
"""


def text_of(variant):
    """Return all that is seen, with the figures' labels but not their descriptions."""
    html, _ = working_and_answers(variant, "en")
    return re.sub(r"<[^>]*>|&#x206\d;", "", re.sub(r"<(title|desc)>.*?</\1>", "", html))


def test_no_value_of_a_letter_is_seen_when_only_formulas_are_asked():
    text = text_of(grader.draw(grader.load_template(CANTILEVER), 1))
    assert not re.search(r"\d\.\d|kN", text)
    assert "L/2" in text and "−qL²/2" in text


def test_a_result_that_is_asked_as_a_number_has_its_numerical_application():
    template = grader.load_template(CANTILEVER + "  - {id: value, ask: Ry(A)}\n")
    assert "=qL=7.3×2.9=21.17kN" in text_of(grader.draw(template, 1))


def test_two_bar_forces_that_happen_to_be_equal_keep_their_own_formulas():
    text = text_of(grader.draw(grader.library()["truss-bracket"], 5))
    assert "45°" in text  # So a = h, and Pa/h has the value of P.
    assert re.search(r"\+Pa/h", text) and re.search(r"\+P(?!a)", text)


@pytest.mark.parametrize("template", ["section-in-letters", "redundant-in-letters"])
def test_tables_hold_formulas(template):
    variant = grader.draw(grader.library()[template], 1)
    assert any(KINDS[question.kind].is_in_letters(question) for question in variant.questions)
    html, _ = working_and_answers(variant, "en")
    cells = ["".join(cell.itertext()) for cell in on_the_page(html).iter("td")]
    assert cells and not [cell for cell in cells if re.search(r"\d\.\d", cell)]
