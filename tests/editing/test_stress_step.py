"""A state of plane stress is started, typed, varied and asked about in the editor."""

import pytest

import grader
from grader.exercises.verification.verification import verify
from grader.figures.plane_stress.results import as_shown
from tests.support.editing import Author

BLANK = 'id: a\ntopic: statics\ntitle: Untitled exercise\nstructure: {}\nstatement: ""\nquestions: []\n'


@pytest.fixture
def author():
    author = Author(BLANK, "stress", "fr")
    author.act("start")
    return author


def in_step(author, step, action, **values):
    author.step = step
    return author.act(action, **values)


def test_a_typed_state_becomes_a_sound_exercise(author):
    for component, value in (("sx", "80"), ("sy", "20,0"), ("txy", "-0.04 GPa")):
        panel = author.act("set_stress", component=component, value=value).panel
    assert [each.value.split()[0] for each in panel.results[:3]] == ["100", "0", "50"]
    author.act("set_option", option="alpha", value="35°")
    author.act("set_option", option="fy", value="235")
    in_step(author, "vary", "propose")
    in_step(author, "ask", "propose", method="mohr-circle")
    template = grader.load_template(author.text)
    asked = str(author.draft.get("questions"))
    assert all(each in asked for each in ("mohr-circle", "sigma_1()", "tau_n(alpha)", "step(s_VM)"))
    report = verify(template, [1, 2])
    assert (template.topic, report.faults, report.unworked, report.distinct) == ("plane-stress", [], [], 2)


@pytest.mark.parametrize("typed", ["12 kN", "abc", "sigma_1()", "area()"])
def test_what_is_no_stress_is_refused_at_its_box(author, typed):
    before = author.text
    assert author.try_to("set_stress", component="sx", value=typed).refused.control == "value"
    assert author.text == before


def test_another_unit_keeps_the_numbers(author):
    panel = author.act("choose_unit", unit="ksi").panel
    assert (panel.unit, panel.stresses[0]) == ("ksi", ("sx", "80"))


def test_a_stress_takes_a_result_of_a_section(author):
    in_step(author, "section", "choose_shape", shape="rectangle")
    author.act("set_force", force="N", value="600")
    panel = in_step(author, "stress", "set_stress", component="sx", value="sigma_max()").panel
    assert as_shown(author.draft.plane_stress).sx == pytest.approx(10)  # 600 kN on 200 × 300 mm is 10 MPa.
    assert panel.stresses[0] == ("sx", "sigma_max()") and "s1" not in author.draft.get("params")
    in_step(author, "ask", "propose", method="mohr-circle")
    assert verify(grader.load_template(author.text), [1]).faults == []
    in_step(author, "stress", "remove")
    assert author.draft.plane_stress is None and "sigma_1" not in author.text


def test_a_structure_is_drawn_beside_a_stress(author):
    in_step(author, "draw", "add_structure")
    assert in_step(author, "stress", "").panel.awaits_structure
    author.act("stand_alone")
    assert author.draft.plane_stress.unit == "MPa"
