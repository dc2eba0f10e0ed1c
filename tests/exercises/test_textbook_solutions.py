"""What is printed for a textbook's exercise whose template says no more than it must."""

import json
import re

import pytest

import grader
from grader.exercises import solution_html, solution_stages
from grader.exercises.rendering.solution import printed_solution


def exercise(*questions, **keys):
    questions = [each if isinstance(each, dict) else {"ask": each} for each in questions]
    template = {"id": "book", "topic": "statics", "title": "Book", "statement": "Solve it.", **keys}
    template["questions"] = [{"id": f"question{number}"} | each for number, each in enumerate(questions)]
    return grader.draw(grader.load_template(json.dumps(template)), 1)


def text_of(html):
    return re.sub(r"<svg.*?</svg>|<[^>]+>|&#x206.;|[\s\u2061-\u2064]", "", html, flags=re.DOTALL)


def methods_printed(variant):
    return [use.name for use in printed_solution(variant, "en", {}, ()).solved.uses]


@pytest.mark.parametrize(
    ("options", "statement", "is_added"),
    [
        ({"out_of_plane": {"B": "pinned"}}, "Check it.", True),
        ({"planes": "drawn"}, "Check it.", True),
        ({}, "Check it.", False),
        ({"planes": "drawn"}, "It bends about Gz.", False),
    ],
)
def test_the_axis_that_bends_in_the_plane_is_stated_when_the_key_depends_on_it(options, statement, is_added):
    column = {
        "nodes": {"A": [0, 0], "B": [0, 6]},
        "members": {"AB": {"nodes": ["A", "B"], "E": "210 GPa", "section": {"rolled": "HEA 200"}}},
        "supports": {"A": "fixed"},
    }
    question, solution = {"ask": "step(P_cr)", "label": "Load"}, {"method": "euler", **options}
    variant = exercise(question, structure=column, solution=solution, statement=statement)
    assert ("strong axis" in variant.statement("en")) == is_added


def test_a_sketch_does_not_lead_a_determinate_beam_to_the_displacement_method():
    beam = {
        "nodes": {"A": [0, 0], "S": [2, 0], "B": [6, 0]},
        "defaults": {"EI": 8000},
        "members": {"AS": {"nodes": ["A", "S"], "hinges": ["S"]}, "SB": ["S", "B"]},
        "supports": {"A": "roller", "B": "fixed"},
        "loads": [{"member": "AS", "qy": -12}],
    }
    assert methods_printed(exercise("uy(S)", {"answer": "deflected-shape"}, structure=beam))[-1] == "mohr"


@pytest.mark.parametrize("link", [["B", "D"], ["D", "B"]])
def test_the_force_in_a_link_comes_from_the_reactions_with_a_decimal_coefficient(link):
    clamp = {
        "nodes": {"A": [0, 48], "B": [7, 24], "C": [16, 8], "D": [0, 0]},
        "members": {"AB": ["A", "B"], "BC": ["B", "C"], "BD": {"nodes": link, "type": "bar"}},
        "supports": {"A": "pin", "D": "pin"},
        "loads": [{"node": "C", "Fx": "-F*cos(60)", "Fy": "-F*sin(60)"}],
    }
    variant = exercise({"ask": "N(BD)", "answer": "formula"}, structure=clamp, params={"F": {"choose": ["5 kN"]}})
    *_, last_stage, answers = map(text_of, solution_stages(variant, "en"))
    assert methods_printed(variant) == ["reactions"]
    # Moments about A give N × 48 × 7/25 = −F × (40 cos 60° + 16 sin 60°).
    assert "−2.519F" in last_stage
    assert "−2.519F" in answers


@pytest.mark.parametrize(
    ("label", "start"),
    [("Shear, `k`", "Shear,kk="), ("Shear f", "Shearff="), ("Shear along x", "Shearalongxσ"), ("Shear", "Shearσ")],
)
def test_an_own_expression_keeps_the_units_of_the_stress_and_takes_its_symbol_from_its_label(label, start):
    stress = {"sx": "12 ksi", "sy": "6 ksi", "txy": "-4 ksi"}
    last_stage = text_of(solution_stages(exercise({"ask": "tresca()/2", "label": label}, stress=stress), "en")[-2])
    assert start in last_stage
    assert last_stage.endswith("=142=7ksi")


def test_a_hanging_bar_has_one_diagram_of_its_axial_force():
    bar = {
        "nodes": {"A": [0, 0], "B": [0, -2], "C": [0, -5]},
        "defaults": {"E": "200 GPa", "A": "4 cm^2"},
        "members": {"AB": ["A", "B"], "BC": ["B", "C"]},
        "supports": {"A": "fixed"},
        "loads": [{"node": "B", "Fy": -8}, {"node": "C", "Fy": -4}],
    }
    variant = exercise({"answer": "diagram", "of": "N"}, "axial_stress(AB)", structure=bar, solution="axial-bar")
    assert "drawn below" in solution_html(variant, "en")


def test_a_frame_by_the_force_method_numbers_its_products_from_one_and_says_what_it_neglects():
    frame = {
        "nodes": {"A": [0, 2], "C": [3, 4], "E": [6, 4], "D": [9, 4], "B": [9, 0]},
        "defaults": {"EI": 36000},
        "members": {"AC": ["A", "C"], "CE": ["C", "E"], "ED": ["E", "D"], "DB": ["D", "B"]},
        "supports": {"A": "pin", "B": "pin"},
        "loads": [{"node": "E", "Fy": -60}],
    }
    text = text_of(solution_html(exercise("uy(E)", structure=frame), "en"))
    assert re.findall(r"J(\d+)=", text) == ["1", "2", "3"]
    assert "axialforceisneglected" in text
