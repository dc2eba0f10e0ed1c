"""Composed sections and principal axes by hand. The solver integrates round the boundary, so it is independent."""

import json
from math import pi

import pytest

from grader.exercises import load_template, verify
from grader.exercises.generation.generation import generate_in_full
from grader.messages import Message
from grader.methods.agreement import disagreement
from tests.methods.test_sections import PROPERTIES, worked

ANGLE = {"polygon": [[0, 0], [8, 0], [8, 1], [1, 1], [1, 12], [0, 12]]}
PLATE = {"rectangle": {"b": 10, "h": 20}, "at": [5, 10]}
SECTIONS = [
    ANGLE,
    {"polygon": [[0, 0], [3, 0], [0, 4]]},
    {"polygon": [[0, 0], [9, 0], [7, 4], [3, 4]]},
    {"polygon": [[0, 0], [2, 1], [9, 7], [6, 8]]},
    {"rolled": "HEB 200"},
    {"circle": {"d": 4}, "at": [1, 2]},
    {"sector": {"r": 3, "from": 90, "to": 270}},
    {"sector": {"r": 3, "from": 90, "to": 180}},
    {"sector": {"r": 3, "from": 10, "to": 230}},
    {"sector": {"r": 3, "from": 60, "to": 120}},
    {"parts": [PLATE, {"sector": {"r": 4, "from": 180, "to": 270}, "at": [10, 20], "hole": True}]},
    {"parts": [PLATE, {"sector": {"r": 4, "from": -20, "to": 50}, "at": [3, 5], "hole": True}]},
    {"parts": [PLATE, {"tube": {"d": 6, "t": 1}, "at": [13, 4]}, {"polygon": [[0, 20], [10, 20], [10, 26]]}]},
]


@pytest.mark.parametrize("section", SECTIONS)
def test_the_handbooks_formulas_agree_with_integration(section):
    document = {"section": section, "actions": {"N": -3, "Mz": 5, "My": 2}}
    asked = [*PROPERTIES, "Wz()", "Wy()", "Iz(1)", "Iy(-2)"]
    for method, more in (
        ("principal-axes", ["I1()", "I2()", "principal_angle()"]),
        ("stresses", ["sigma_max()", "sigma_min()", "sigma(0.1, 0.2)", "neutral_y()", "neutral_angle()"]),
    ):
        working, problem, _ = worked(document, method, asked + more)
        assert disagreement(working, problem) is None


@pytest.mark.parametrize("index", [4, 6, 9])
def test_the_kern_of_a_section_with_arcs_is_worked(index):
    working, problem, _ = worked({"section": SECTIONS[index]}, "kern", ["kern(90)", "kern(200)"])
    assert disagreement(working, problem) is None


def test_an_equal_angle_has_its_strong_axis_on_its_line_of_symmetry():
    section = {"polygon": [[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]]}
    # About that line, each of the two squares whose difference it is has a⁴/12.
    found = worked({"section": section}, "principal-axes", ["principal_angle()", "I1()"])[2]
    assert found == pytest.approx([pi / 4, (4**4 - 3**4) / 12])


def test_taking_the_other_principal_axis_is_a_named_mistake():
    working, _, [angle] = worked({"section": ANGLE}, "principal-axes", ["principal_angle()"])
    wrong = working.replay(mistake=Message("mistakes.other_principal_axis"))["theta_1"]
    assert abs(wrong - angle) == pytest.approx(pi / 2)


def template(**entries):
    return load_template(
        json.dumps({"id": "own", "topic": "cross-sections", "title": "Own", "statement": "Find."} | entries)
    )


def test_a_composed_section_is_worked_in_letters():
    parts = [{"rectangle": {"b": "2*a", "h": "3*a"}}, {"sector": {"r": "a", "from": 0, "to": 180}, "at": [0, "3*a/2"]}]
    own = template(
        params={"a": {"from": "2 cm", "to": "9 cm", "step": "1 cm"}},
        structure={"units": {"length": "cm"}, "section": {"parts": parts}},
        questions=[{"id": f"q{rank}", "ask": ask, "answer": "formula"} for rank, ask in enumerate(["yc()", "Iy()"])],
    )
    report = verify(own, [1])
    assert (report.faults, report.unworked) == ([], [])


def test_the_student_is_given_the_section_of_each_member():
    structure = {
        "nodes": {"A": [0, 0], "B": [3, 0], "C": [4, 0]},
        "defaults": {"E": "210 GPa", "section": {"rolled": "IPE 200"}},
        "members": {"AB": ["A", "B"], "BC": {"nodes": ["B", "C"], "section": {"circle": {"d": "D"}}}},
        "supports": {"A": "fixed"},
        "loads": [{"node": "C", "Fy": -2}],
    }
    own = template(params={"D": "60 mm"}, structure=structure, questions=[{"id": "v", "ask": "uy(C)"}])
    report = verify(own, [1])
    assert (report.faults, report.unworked) == ([], [])
    statement = generate_in_full(own, 1).variant.statement("en")
    assert "1943" in statement
    assert "60" in statement
