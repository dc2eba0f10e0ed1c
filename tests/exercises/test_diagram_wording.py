"""Feedback and hints speak of a diagram's stretches as the statement's figure does."""

import re

import pytest

import grader
from grader.exercises import generate, hints_html, mark
from tests.exercises.diagram_samples import MOMENT, SAG, SHEAR, rows, template

SECTION = ("statement:", "figure: {sections: [{member: AB, at: 2, label: S}]}\nstatement:")


def marked(question, stretches, *edits):
    return mark(generate(template(question, *edits), 1), {"D": {"A-B-C": rows(stretches)}}, "en").questions[0]


def test_every_wrong_stretch_is_explained_in_order_by_the_names_of_its_ends():
    found = marked("of: V", [(2, 50, 40), (6, 8, 32), (8, 12, 12, SAG)], SECTION)
    assert re.findall(r"Between (.) and (.)", found.message.text("en")) == [("A", "S"), ("S", "B"), ("B", "C")]


def test_distances_are_taken_from_the_figures_origin():
    shifted = ("A: [0, 0], B: [6, 0], C: [8, 0]", "A: [-6, 0], B: [0, 0], C: [2, 0]")
    assert "Between A and the point −4\u00a0m from B" in marked("of: V", SHEAR, shifted).read_as
    assert "−4\u00a0m from B" in marked("of: V", [(2, "?", 22), *SHEAR[1:]], shifted).message.text("en")


@pytest.mark.parametrize(("effect", "symbol"), [("M(AB, 2)", ["M", "S"]), ("Ry(B)", ["R", "By"])])
def test_an_influence_line_has_its_effects_symbol(effect, symbol):
    assert generate(template(f'influence: "{effect}"', SECTION), 1).question("D").form["symbol"] == symbol


@pytest.mark.parametrize(
    ("question", "stretches", "expected"),
    [
        ("of: M", [*MOMENT[:2], (8, -24, 9)], ["Between B and C", "no distributed", "straight line", "side of C: it"]),
        ("of: M", [(6, 0, -24), MOMENT[2]], ["ends: S.", "Between S and B, a uniform", "parabola", "reactions at A"]),
        ("of: V", [(2, 34, 34), *SHEAR[1:]], ["Between A and S", "a uniform load", "is a straight line"]),
        ('influence: "M(AB, 2)"', [(2, 0, 5), (8, 5, 0)], ["ends are A and S", "the line is straight"]),
    ],
)
def test_a_hint_is_about_the_first_wrong_stretch(question, stretches, expected):
    variant = generate(template(question, SECTION), 1)
    html = hints_html(variant, ["D"], "en", {"D": {"A-B-C": rows(stretches)}})["D"]
    assert [words for words in expected if words not in html] == []
    assert not re.search("56|24|34|22", html)


def test_the_section_of_a_free_body_keeps_its_name():
    form = grader.draw(grader.library()["free-body-beam-section"], 1).question("part").form
    assert ">S</text>" in form["body"]["en"] and ">S</text>" in form["whole"]["en"]
