"""A printed solution uses the body that its statement isolates, and calls each result what it is."""

import pytest

import grader
from tests.exercises.forms import variant_of
from tests.support.solution_text import solution_text
from tests.support.solutions import on_the_page, working_and_answers

SPAN = {"nodes": {"A": [0, 0], "B": [6, 0]}, "members": {"AB": ["A", "B"]}, "supports": {"A": "pin", "B": "roller"}}


def text_of(variant):
    working, _ = working_and_answers(variant, "en")
    return solution_text(on_the_page(working))


@pytest.mark.parametrize("node", "AB")
def test_a_cut_keeps_the_side_that_is_asked_for(node):
    body = {"answer": "free-body", "cut": {"member": "AB", "at": 2}, "keep": node}
    variant = variant_of(SPAN | {"loads": [{"member": "AB", "qy": -4}]}, {"part": body, "M": "M(AB, 2)"})
    assert f"Keep the side of {node}." in text_of(variant)


@pytest.mark.parametrize(
    ("template", "words"),
    [
        ("free-body-half-frame", "at the hinge, side of AB and BC"),
        ("free-body-suspended-span", "Then isolate AB and BC"),
        ("truss-count", "since the structure is stable"),
    ],
)
def test_a_solution_says_what_its_statement_calls_for(template, words):
    assert words in text_of(grader.draw(grader.library()[template], 1))


def test_a_peak_that_is_exceeded_elsewhere_is_only_local():
    # M = 6x − 2x² peaks at 4.5 kN·m, and the couple at 5 m then lifts it to 6 kN·m.
    loads = [{"member": "AB", "qy": -4, "to": 3}, {"member": "AB", "at": 5, "M": -18}]
    text = text_of(variant_of(SPAN | {"loads": loads}, {"M": "M(AB, 1)"}))
    assert "M_loc" in text
    assert "M_max" not in text
