"""A solution reaches all that is asked, and meets the student's own work."""

import json
import math

import pytest
from pytest import approx

from grader.exercises import Signs, generate, library, load_template, mark, solution_html, solution_stages, verify
from grader.exercises.rendering.asked_steps import own_expressions, with_own_steps
from grader.methods.core.blocks import Note
from grader.methods.core.deferred import in_full
from grader.methods.core.query import Query
from grader.paper.markup import from_html
from tests.exercises.forms import OVERHANG, variant_of
from tests.support.solution_text import solution_text
from tests.support.solutions import on_the_page

L, EI = 6, 20000
SPAN = {
    "nodes": {"A": [0, 0], "B": [L, 0]},
    "members": {"AB": ["A", "B"]},
    "supports": {"A": "pin", "B": "roller"},
    "defaults": {"EI": EI},
    "loads": [{"member": "AB", "qy": -10}],
}


def methods(variant):
    return [use.name for use in variant.solved.completed.uses]


def by_hand(variant, query):
    working = variant.solved.completed.working
    return working.values[working.answering[query]]


def text_of(variant, answers=None, marks=()):
    return solution_text(on_the_page("".join(solution_stages(variant, "en", answers, marks)[:-1])))


def test_a_beam_asked_for_a_moment_and_a_deflection_gets_statics_and_then_mohrs_integral():
    variant = variant_of(SPAN, {"M": "max(M(AB))", "v": "uy(AB, 3)"})
    assert methods(variant) == ["cuts", "mohr"]
    assert by_hand(variant, Query("uy", "AB", 3)) == approx(-5 * 10 * L**4 / (384 * EI))


def test_methods_are_chained_on_to_those_that_the_author_names():
    variant = variant_of(SPAN, {"R": "Ry(A)", "r": "rot(A)"}, solution="reactions")
    assert methods(variant) == ["reactions", "mohr"]


@pytest.mark.parametrize("ends", [["A", "B"], ["B", "A"]])
def test_the_largest_deflection_is_found_by_double_integration(ends):
    # With P at b from the nearer support, it is Pb(L² − b²)^1.5 / (9√3·L·EI), at √((L² − b²)/3) from the other.
    beam = SPAN | {"members": {"AB": ends}, "loads": [{"member": "AB", "at": 4, "Fy": -30}]}
    variant = variant_of(beam, {"v": "min(uy(AB))", "x": "argmin(uy(AB))"})
    curve = Query("uy", "AB")
    assert methods(variant) == ["double-integration"]
    assert by_hand(variant, Query("min", curve)) == approx(-30 * 2 * 32**1.5 / (9 * math.sqrt(3) * L * EI))
    assert by_hand(variant, Query("argmin", curve)) == approx(math.sqrt(32 / 3))


def test_double_integration_lets_the_slope_break_at_a_hinge():
    # The cantilever AB carries half of the load on BC at its tip, which sinks by (qL/2)·L³/3EI.
    beam = SPAN | {
        "nodes": {"A": [0, 0], "B": [L, 0], "C": [2 * L, 0]},
        "members": {"AB": {"nodes": ["A", "B"], "hinges": ["B"]}, "BC": ["B", "C"]},
        "supports": {"A": "fixed", "C": "roller"},
        "loads": [{"member": "BC", "qy": -10}],
    }
    variant = variant_of(beam, {"v": "uy(B)", "r": "rot(C)"}, solution="double-integration")
    sinking = 30 * L**3 / (3 * EI)
    assert by_hand(variant, Query("uy", "B")) == approx(-sinking)
    assert by_hand(variant, Query("rot", "C")) == approx(sinking / L + 10 * L**3 / (24 * EI))


def test_the_elastic_curve_and_an_authors_own_expression_count_as_worked():
    document = {
        "id": "curve",
        "topic": "displacements",
        "title": "Curve",
        "statement": "Take {q}, {L} and {EI}.",
        "params": {"L": {"choose": ["4 m", "5 m"]}, "q": "7 kN/m", "EI": "9000 kN*m^2"},
        "structure": SPAN
        | {"nodes": {"A": [0, 0], "B": ["L", 0]}, "defaults": {"EI": "EI"}, "loads": [{"member": "AB", "qy": "-q"}]},
        "questions": [
            {"id": "v", "answer": "formula", "ask": "uy(AB, x)", "x": {"from": 0, "to": "L"}},
            {"id": "ratio", "ask": "L/max(abs(uy(AB)))", "label": "Span over deflection"},
        ],
    }
    report = verify(load_template(json.dumps(document)), [1])
    assert (report.faults, report.unworked) == ([], [])


@pytest.mark.parametrize(("signs", "sign"), [(Signs(), 1), (Signs(axial="compression"), -1)])
def test_an_authors_expression_is_a_last_step_that_keeps_its_pi_and_its_roots(signs, sign):
    pulled = SPAN | {"loads": [{"node": "B", "Fx": 30}, {"member": "AB", "qy": -10}]}
    questions = {
        "s": {"ask": "N(AB, 1)/(pi*(0.02 m)^2)", "label": "Stress, `sigma`"},
        "R": {"ask": "sqrt(Rx(A)^2 + Ry(A)^2)", "label": "Size of the reaction"},
    }
    variant = variant_of(pulled, questions, signs)
    solved = variant.solved.completed
    working, ids = with_own_steps(solved, list(own_expressions(solved, variant.questions, signs)), "en")
    assert working.values[ids["s"]] == approx(sign * 30 / (math.pi * 0.0004))
    assert working.values[ids["R"]] == approx(30 * math.sqrt(2))
    last_stage = solution_stages(variant, "en")[-2]
    assert "π" in last_stage and "<msqrt>" in last_stage


def test_the_solution_opens_with_its_plan_and_results_and_prints_on_paper():
    html = solution_html(variant_of(OVERHANG, {"RA": "Ry(A)", "M": "M(AB, 5)"}), "fr")
    plan, results, *stages = html.split("<section")[1:]
    assert "36\u00a0kN" in results
    assert plan.count("<span>") == len(stages) == html.count("<summary>") - 2
    assert "Démarche" in from_html(html)


def test_only_the_first_step_at_which_a_students_answers_part_from_the_solution_is_marked():
    variant = variant_of(OVERHANG, {"M": "M(AB, 5)", "RA": "Ry(A)", "RB": "Ry(B)"})
    answers = {"M": "99 kN.m", "RA": "36 kN", "RB": "47.1 kN"}
    html = solution_html(variant, "en", answers, mark(variant, answers).questions)
    before, after = html.split('<p class="parting">')
    assert "47.1" in after.partition("</p>")[0]
    assert "<mn>44</mn>" in before.rpartition("<p ")[2]
    right = {"RA": "36 kN"}
    assert "parting" not in solution_html(variant, "en", right, mark(variant, right).questions)


def test_the_solution_follows_the_students_own_cut():
    truss = {
        "defaults": {"type": "bar", "EA": 10000},
        "nodes": {"A": [0, 0], "C": [4, 0], "B": [8, 0], "D": [2, 3], "E": [6, 3]},
        "members": {name: list(name) for name in ("AC", "CB", "AD", "DC", "CE", "EB", "DE")},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"node": "C", "Fy": -30}],
    }
    variant = variant_of(truss, {"cut": {"answer": "cut", "ask": "N(DE)"}, "N": "N(DE)"}, solution="ritter")
    for bars in (["AC", "DC", "DE"], ["CB", "CE", "DE"]):
        answers = {"cut": {"bars": bars, "pole": "C"}}
        headings = "".join(stage.partition("</h3>")[0] for stage in solution_stages(variant, "en", answers))
        assert all(bar in headings for bar in bars)
    assert text_of(variant, {"cut": {"bars": ["DE"], "pole": "C"}}) == text_of(variant)


def test_a_step_that_is_asked_by_name_is_printed_although_its_method_would_hide_it():
    source = library()["dangerous-section"].text
    assert "M_z =" not in text_of(generate(load_template(source), 2))
    asking = source.replace("questions:\n", "questions:\n  - {id: Mz, ask: step(M_z), label: Moment}\n")
    assert "M_z =" in text_of(generate(load_template(asking), 2))


@pytest.mark.parametrize(("signs", "words"), [(Signs(), "= 30 kN > 0"), (Signs(axial="compression"), "= −30 kN < 0")])
def test_a_choice_is_concluded_from_the_values_that_it_compares(signs, words):
    pulled = SPAN | {"loads": [{"node": "B", "Fx": 30}]}
    text = text_of(variant_of(pulled, {"state": {"ask": "N(AB, 1)", "answer": "choice"}}, signs))
    assert words in text.replace("\u00a0", " ").rpartition("# Conclusion")[2]


def test_a_method_is_explained_once_however_often_it_is_used():
    text = text_of(generate(library()["draw-influence-gerber"], 1))
    assert text.count("is now a mechanism") == 1


def test_each_piece_of_a_later_influence_line_still_says_where_it_holds():
    variant = generate(library()["influence-simple-span"], 34)
    working = in_full(variant.solved.working)
    said = [block.words.text("en") for block in working.blocks if isinstance(block, Note)]
    assert text_of(variant).count("Load between") == sum(text.count("Load between") for text in said) > 2
