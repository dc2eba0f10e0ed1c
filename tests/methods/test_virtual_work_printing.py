"""What the unit-load and energy methods put on the page: integrals, products of diagrams, and their figures."""

import re

import pytest

import grader
from tests.support.solution_text import solution_text
from tests.support.solutions import on_the_page, working_and_answers

CANTILEVER = """
id: cantilever
topic: statics
title: A beam
structure:
  nodes: {A: [0, 0], B: [3, 0]}
  members: {AB: [A, B]}
  defaults: {EI: 9000}
  supports: {A: fixed, %s}
  loads: [{member: AB, qy: -8}]
statement: Solve it.
solution: %s
questions: [{id: asked, ask: %s}]
"""


def page_of(template, seed=1):
    return on_the_page(working_and_answers(grader.draw(template, seed), "en")[0])


def cantilever(method, asked="uy(B)", prop=""):
    return page_of(grader.load_template(CANTILEVER % (prop, method, asked)))


def descriptions(page):
    return [figure.text for figure in page.iter("svg")]


@pytest.mark.parametrize("method", ["mohr", "castigliano"])
def test_the_two_moments_stand_under_the_integral_sign(method):
    assert "∫[0, 3](−4 x^2)(−x) dx" in solution_text(cantilever(method))


@pytest.mark.parametrize("method", ["mohr", "castigliano", "vereshchagin"])
def test_the_deflected_shape_carries_the_movement_that_is_asked(method):
    # qL⁴/8EI is 9 mm.
    assert re.search(r"deflected shape.*vB = −9\smm", descriptions(cantilever(method))[-1])


def test_the_figure_of_areas_reads_the_ordinate_under_the_centroid():
    # A hollow parabola has its centroid at three quarters of its length from its tip.
    assert any("area 1, m is −2.25" in text for text in descriptions(cantilever("vereshchagin")))


def test_a_product_of_diagrams_names_its_two_shapes_and_the_coefficient():
    text = solution_text(cantilever("force", "Ry(B)", prop="B: roller"))
    assert re.search(r"AB \| .*parabola ◣ \| triangle ◣ \| −?1/4 × 3 × 36 × 3 \| −?81 \|", text)


def test_one_moment_function_keeps_one_side_of_its_cut():
    lines = solution_text(page_of(grader.library()["frame-menabrea"], 5)).splitlines()
    supports = [set(re.findall(r"[Rr]_([A-D])[xy]", line)) for line in lines if "M(x) =" in line]
    assert max(map(len, supports)) == 1


def test_a_crank_has_its_diagrams_and_only_z_points_up():
    variant = grader.draw(grader.library()["crank-energy"], 3)
    text = " ".join(descriptions(on_the_page(working_and_answers(variant, "en")[0])))
    assert "Diagram of Mf" in text and "Diagram of Mt" in text
    assert "y upward" not in text + str(variant.to_json())


def text_of(template_id, seed=21):
    return solution_text(page_of(grader.library()[template_id], seed))


def test_a_coefficient_without_its_stiffness_is_printed_times_it_with_a_unit():
    template = (CANTILEVER % ("B: roller", "menabrea", "Ry(B)")).replace("  defaults: {EI: 9000}\n", "")
    text = solution_text(page_of(grader.load_template(template)))
    assert re.search(r"EI ?· ?δ_11 = .* = 9\sm³", text)  # This is L³/3.
    assert "δ_ij" not in text


def test_the_peak_of_a_final_diagram_is_worked_out():
    # A propped cantilever peaks at 9qL²/128.
    assert re.search(r"M_max.* = 5\.06(25|3)\skN·m", solution_text(cantilever("menabrea", "Ry(B)", prop="B: roller")))


def test_a_cantilevers_energy_has_reactions_only_if_one_is_asked():
    assert "R_Ay" not in solution_text(cantilever("strain-energy", "energy()"))
    assert "R_Ay" in solution_text(cantilever("strain-energy", "energy()}, {id: R, ask: Ry(A)"))


def test_the_kinds_of_energy_are_compared_in_percentages():
    row = next(line for line in text_of("frame-energy").splitlines() if "(%)" in line)
    assert sum(map(float, re.findall(r"\d+\.?\d*", row))) == pytest.approx(100, abs=0.02)


def test_a_member_that_adds_nothing_is_named():
    assert "Nothing comes from AB and CD" in text_of("frame-castigliano")


def test_a_lone_sloping_bar_has_its_length_and_no_table():
    text = text_of("canopy-deflection")
    assert re.search(r"L_DB = .*3\^2 \+ 2\.5\^2.* = 3\.905", text)
    assert "DB |" not in text


def test_a_torque_shows_the_loaded_length_and_the_lever_arm():
    assert "q × 1.1 × 0.55" in text_of("crank-energy")


def test_an_ordinate_is_interpolated_between_ordinates_that_are_worked_out():
    text = solution_text(cantilever("vereshchagin"))
    assert re.search(r"m_A = −1 × 3 = −3\sm.*Diagram of m.*m_G1 = \(3/4\) m_A", text, re.DOTALL)


def test_a_unit_states_diagram_follows_its_reactions():
    text = text_of("beam-deflection", 1)
    assert text.index("r_Ay =") < text.index("Diagram of m")


def test_a_table_of_bars_adds_up_to_its_total():
    rows = [line.strip(" |").split(" | ") for line in text_of("truss-deflection").splitlines() if " | " in line]
    *shares, whole = (float(row[-1].replace("−", "-")) for row in rows[1:])
    assert rows[-1][0] == "Total"
    assert sum(shares) == pytest.approx(whole, rel=1e-3)


def test_the_segments_of_one_member_have_their_own_names():
    text = text_of("frame-menabrea", 4)
    assert "the stretch BC1 of BC" in text and "the stretch BC2 of BC" in text


def test_x_keeps_its_origin_from_one_movement_to_the_next():
    assert re.findall(r"On AB, x runs from (\w)", text_of("frame-castigliano", 2)) == ["B", "B"]


def test_a_crank_keeps_j_for_joules():
    text = text_of("crank-energy")
    assert "I_t" in text and not re.search(r"G ?J", text)


def test_a_unit_force_is_not_run_into_its_lever_arm():
    assert "× 2 L + L = 0" in text_of("beam-menabrea")


def test_a_lever_arm_of_one_metre_is_not_dropped():
    working, _ = working_and_answers(grader.draw(grader.library()["crank-energy"], 34), "en")
    assert "M_t(x) = −P × 1 − q × 1 × 0.5" in solution_text(on_the_page(working))
