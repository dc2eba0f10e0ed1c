"""A cross-section is drawn, worked and asked in its own units."""

import pytest

from grader.exercises import KINDS, Variant, generate, hints_html, load_template, mark, solution_html, verify
from grader.exercises.generation import building
from grader.messages import GraderError
from tests.support.solution_text import solution_text
from tests.support.solutions import on_the_page

INCHES = "units: {length: in, force: lb}"
STRESS = "{id: s, ask: sigma_max()}"


def joist(section="{rectangle: {b: 2, h: 4}}", units=INCHES, questions=STRESS, more=""):
    """Its largest moment is qL²/8 = 500 lb·ft, or 6000 lb·in."""
    return load_template(f"""
id: joist
topic: combined-loading
title: Joist
statement: Find the stress.
structure:
  units: {{length: ft, force: lb}}
  nodes: {{A: [0, 0], B: [10, 0]}}
  members: {{AB: [A, B]}}
  supports: {{A: pin, B: roller}}
  loads: [{{member: AB, qy: -40}}]
cross_section:
  {units}
  section: {section}
  actions: {{Mz: -max(M(AB))}}
questions: [{questions}]
{more}
""")


def keys(variant):
    return [" ".join(KINDS[each.kind].key_text(each, "en").split()) for each in variant.questions]


def worked(variant):
    return solution_text(on_the_page(solution_html(Variant.from_json(variant.to_json()), "en")))


@pytest.mark.parametrize("template", [joist(), joist("{rectangle: {b: 2 in, h: 4 in}}", units="")])
def test_a_joist_in_inches_on_a_span_in_feet_is_drawn_worked_and_asked_in_inches_and_psi(template):
    variant = generate(template, 1)
    assert keys(variant) == ["1125 psi"]  # This is 6M/bh².
    assert mark(variant, {"s": "1.125 ksi"}).score == 1
    assert "4\u00a0in" in variant.separate_figures("en")[1]
    text = worked(variant)
    assert "500 lb·ft = 6000 lb·in" in text
    assert "10.67 in⁴" in text
    assert not any(unit in text for unit in ("ft⁴", "ft²", "MPa", "kN"))
    assert "0.333" not in "".join(hints_html(variant, "s", "en"))
    assert verify(template, [1]).faults == []


def test_a_point_and_an_allowable_stress_are_in_the_units_of_the_section():
    questions = "{id: k, ask: 'sigma(0, -1)'}, {id: ratio, ask: step(k_t)}"
    variant = generate(joist(questions=questions, more="solution: {method: stresses, allowable: 1500}"), 1)
    assert keys(variant) == ["562.5 psi", "0.75"]
    assert "−1 in" in " ".join(variant.question("k").label("en").split())


def test_a_depth_of_one_foot_is_worked_as_twelve_inches():
    text = worked(generate(joist("{rectangle: {b: 12, h: 12}}"), 1))
    assert "1728 in⁴" in text
    assert "ft⁴" not in text


@pytest.mark.parametrize(
    "template",
    [
        joist("{rectangle: {b: h - 1, h: h}}", more="params: {h: 4 in}"),
        joist(more="require: [sigma_max() < 1200]"),
        joist("{rectangle: {b: b, h: 4}}", questions="{id: I, ask: Iz(), answer: formula}", more="params: {b: 2 in}"),
    ],
)
def test_a_number_that_could_be_in_either_units_is_refused(template):
    with pytest.raises(GraderError, match="or in the structure’s"):
        generate(template, 1)


def test_a_unit_that_is_not_stated_has_no_say_in_which_sample_is_kept(monkeypatch):
    judged = []
    monkeypatch.setattr(building, "_collision", lambda figures: judged.append(figures["en"][1].svg))
    generate(joist("{rectangle: {b: 2 in, h: 4 in}}", units=""), 1)
    assert "0.3333\u00a0ft" in judged[0]
