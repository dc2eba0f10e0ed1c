"""What authors write when they copy an exercise from a book, and what they are told when it cannot be read."""

import pytest

from grader.exercises import generate, load_template, mark, solution_html, verify
from grader.messages import GraderError
from tests.support.solution_text import solution_text
from tests.support.solutions import on_the_page

LAMBDA = "λ: {from: 0.2, to: 0.4, step: 0.1, letter: true}"


def cantilever(params="", stiffness="", load="node: B, Fy: -P", question="ask: Rm(A)", more=""):
    return load_template(f"""
id: cantilever
topic: displacements
title: Cantilever
statement: Find it.
params: {{L: 4 m, P: 3 kN, {params}}}
structure:
  nodes: {{A: [0, 0], B: [L, 0]}}
  members: {{AB: [A, B]}}
  defaults: {{{stiffness}}}
  supports: {{A: fixed}}
  loads: [{{{load}}}]
  {more}
questions: [{{id: it, {question}}}]
""")


def worked(variant):
    return solution_text(on_the_page(solution_html(variant, "en")))


def test_a_number_without_a_unit_stays_a_letter_in_the_figure_the_key_and_the_solution():
    params = LAMBDA + ", k: {value: 2, letter: true}, EI: 5000 kN*m^2"
    template = cantilever(params, "EI: k*EI", "member: AB, at: λ*L, Fy: -P", "ask: uy(B), answer: formula")
    variant = generate(template, 1)
    # Under a load at a, the tip of a cantilever drops by Pa²(3L − a)/6EI.
    assert mark(variant, {"it": "-P (lambda L)^2 (3L - λL)/(6 k EI)"}).score == 1
    assert mark(variant, {"it": "-P (λL)^2 (3L - λL)/(12 EI)"}).score == 0
    assert "λL" in variant.figure_description("en")
    assert "λ" in worked(variant).partition("# Reactions")[2]
    assert verify(template, [1]).faults == []


def test_a_number_without_a_unit_is_put_in_unless_the_template_asks_for_a_letter():
    template = cantilever("λ: 0.25", load="member: AB, at: λ*L, Fy: -P", question="ask: Rm(A), answer: formula")
    assert generate(template, 1).question("it").answer == "P*L/4"


def test_a_shaft_is_worked_from_g_and_j_alone_and_pi_is_shown():
    template = cantilever("d: 80 mm", "G: 80 GPa, J: pi*d^4/32", "node: B, Mx: 2", "ask: rotx(B)")
    variant = generate(template, 1)
    assert mark(variant, {"it": "0.02487 rad"}).score == 1  # This is TL/GJ.
    assert "πd⁴/32" in variant.statement("en")
    assert "EI" not in variant.statement("en") + worked(variant)
    report = verify(template, [1])
    assert (report.faults, report.unworked) == ([], [])


def test_a_unit_of_the_structure_may_be_a_drawn_word():
    template = cantilever("u: {choose: [kN, kip]}", more="units: {force: $u}")
    assert {generate(template, seed).structure["units"]["force"] for seed in range(1, 7)} == {"kN", "kip"}


def test_an_authors_own_function_of_x_is_shown_in_the_solution():
    question = "ask: 'M(AB, x)/L', answer: formula, x: {from: 0, to: L}, label: Ratio"
    assert "/L" in worked(generate(cantilever(question=question), 1)).partition("# Conclusion")[2]


def test_a_parameter_named_like_a_node_is_named_as_the_cause():
    template = cantilever("B: 2 kN, place: {choose: [A, B]}", load="node: $place, Fy: -B")
    texts = [fault.text("en") for _, fault in verify(template, range(1, 4)).faults]
    assert texts and all("B names both a parameter and a node" in text for text in texts)
    assert not any("requirement" in text for text in texts)


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ({"stiffness": "EI: rigid"}, "write “rigid: true”"),
        ({"params": "v: 3 m/s"}, "“m/s” is not a known unit"),
        ({"params": "g: 9.81 m/s^2"}, "is an acceleration.*50 kgf"),
        ({"params": "rho: 7850 kg/m^3"}, r"same number in kgf/m\^3"),
        ({"params": "c: 2*L/l"}, "“l” is not one of the letters"),
        ({"params": "c: {value: P/P, letter: true}"}, "derived from others"),
    ],
)
def test_a_value_that_cannot_be_used_is_refused_for_its_true_cause(written, words):
    with pytest.raises(GraderError, match=words):
        generate(cantilever(**written), 1)
