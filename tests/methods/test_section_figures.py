"""What the solutions on cross-sections draw, and the signs and symbols that they print."""

import pytest

import grader
from grader.figures import StressedPoint, draw_on_slope, draw_section, draw_stresses, draw_structure
from grader.mechanics import PIN, LineLoad, Member, Polygon, Ring, Stress, Structure
from grader.methods.core.blocks import Table
from grader.methods.core.deferred import in_full
from grader.methods.core.signs import Signs
from grader.methods.rendering.printing import Printer
from grader.structures import Units
from tests.figures.reading import descriptions_in, label_at, plain, texts
from tests.methods.test_sections import RECTANGLE, TEE, worked
from tests.support.solution_text import solution_text
from tests.support.solutions import on_the_page, working_and_answers

MILLIMETRES = Units("mm", "N")

# The section allows 12 MPa × bh²/6 = 64 kN·m.
LARGEST_LOAD = """\
id: largest
topic: combined-loading
title: {en: Largest load, fr: Charge maximale}
params: {q: LOAD, L: 4 m}
structure:
  section: {rectangle: {b: 0.2, h: 0.4}}
solution:
  - {method: sizing, find: q, moment: MOMENT, allowable: 12 MPa}
statement: {en: Find the load., fr: Calculer la charge.}
questions:
  - {id: q, ask: step(q_max), label: {en: Load, fr: Charge}}
"""


def page(document, method, signs=None, **options):
    working, problem, _ = worked(document, method, **options)
    return "".join(Printer(working, problem.scope.units, signs or Signs(), "en").stages())


def text_of(template, seed):
    working, _ = working_and_answers(grader.draw(grader.library()[template], seed), "en")
    return solution_text(on_the_page(working))


@pytest.mark.parametrize(("axial", "wanted"), [("tension", ("4", "−8")), ("compression", ("−4", "8"))])
def test_the_stress_diagram_gives_each_extreme_in_the_courses_sign(axial, wanted):
    document = {"section": RECTANGLE, "actions": {"N": -160, "Mz": 32}}  # −2 ± 6 MPa
    [figure] = descriptions_in(page(document, "stresses", Signs(axial=axial)))
    assert f"σ1 = {wanted[0]} MPa" in plain(figure)
    assert f"σ2 = {wanted[1]} MPa" in plain(figure)


@pytest.mark.parametrize("section", [Polygon.rectangle(120.0, 240.0), Ring(100.0, 90.0)])
@pytest.mark.parametrize(("My", "Mz"), [(0, 0), (0, 1e3), (0, 1e6), (1e6, 0), (-1e6, 2e6)])
def test_no_label_collides_on_a_stress_diagram(section, My, Mz):
    points = [StressedPoint("1", (0, 100), "σ_1"), StressedPoint("2", (0, -100), "σ_2")]
    figure = draw_stresses(Stress(section, -1e4, My, Mz), points, "fr", MILLIMETRES, factor=1, angle="β")
    assert not figure.colliding_labels


def test_tension_is_written_on_the_stretched_side():
    figure = draw_stresses(Stress(Polygon.rectangle(120.0, 240.0), Mz=1e6), [], "en", MILLIMETRES, factor=1)
    assert label_at(figure, "tension").imag < label_at(figure, "G").imag < label_at(figure, "compression").imag


def test_a_side_of_the_hull_and_its_corner_of_the_kern_face_each_other_across_the_centroid():
    figure = draw_section(Polygon.rectangle(200.0, 240.0), show=["centroid", "kern", "hull"])
    assert label_at(figure, "P1").imag < figure.view.place((0, 0)).imag < label_at(figure, "1").imag


def test_the_parts_are_numbered():
    assert "numbered from 1 to 2" in descriptions_in(page({"section": TEE}, "section-properties"))[0]


@pytest.mark.parametrize("degrees", [25, -25])
def test_on_its_slope_a_section_has_its_load_vertical(degrees):
    figure = draw_on_slope(Polygon.rectangle(1.0, 2.0), degrees, "α", "en")
    tangent = 0.4663 * degrees / 25
    assert figure.view.direction((tangent, 1)) == pytest.approx(-1j, abs=1e-4)
    assert texts(figure).count("α") == 2


@pytest.mark.parametrize(
    ("moment", "load", "words"),
    [
        ("q*L^2/8", "1 kN/m", "64"),
        ("-q*L^2/2", "1 kN/m", "−64"),
        ("q*L/4", "1 kN", "64"),
        ("-q*L", "1 kN", "−64"),
        ("q*L^2/10", "1 kN/m", None),
    ],
)
def test_a_handbook_moment_brings_its_beam_and_its_diagram(moment, load, words):
    template = grader.load_template(LARGEST_LOAD.replace("MOMENT", moment).replace("LOAD", load))
    working, _ = working_and_answers(grader.draw(template, 1), "en")
    figures = descriptions_in(working)
    assert len(figures) == (3 if words else 1)
    assert words is None or words in figures[-1]


def test_a_beams_moment_keeps_its_sign_in_the_stresses():
    text = text_of("dangerous-section", 2)
    assert "M_z" not in text
    assert "σ = N/S − " in text


def test_a_uniformly_loaded_purlin_goes_straight_to_its_moment():
    text = text_of("purlin-sizing", 6)
    assert "midspan" in text
    assert "R_A" not in text


@pytest.mark.parametrize(
    ("template", "words"),
    [
        ("dangerous-section", "The axial force is constant along AB"),
        ("biaxial-bending", "it stretches the side z < 0"),
        ("purlin-span", "along Gz"),
        ("strength-check", "measured from the bottom edge"),
        ("kern-built-up", "Coordinates from G"),
    ],
)
def test_a_solution_gives_its_reasons_and_its_origins(template, words):
    assert words in text_of(template, 21)


def test_an_allowable_stress_is_printed_with_the_subscript_adm():
    text = text_of("purlin-span", 21)
    assert "σ_adm" in text
    assert "[σ]" not in text


def test_a_part_centred_on_the_centroid_shares_its_name():
    figure = draw_section(Polygon.rectangle(200.0, 240.0), points={"G_1": (0, 0)}, parts=[((0, 240), (200, 0))])
    assert "G = G1" in texts(figure)


@pytest.mark.parametrize(("template", "is_asked"), [("eccentric-force", True), ("combined-stress", False)])
def test_the_neutral_axis_is_worked_out_only_if_it_is_asked(template, is_asked):
    assert ("y_0 =" in text_of(template, 21)) == is_asked


def test_the_strength_check_gives_its_verdict_once_and_in_its_own_symbols():
    text = text_of("strength-check", 21)
    assert text.count("exceeded") == 1
    assert "S_t" not in text


@pytest.mark.parametrize(("section", "rows"), [(RECTANGLE, 0), (TEE, 2)])
def test_only_sloping_sides_of_the_hull_are_left_to_the_kerns_table(section, rows):
    working, _, _ = worked({"section": section}, "kern", [f"kern({angle} deg)" for angle in (0, 90, 270)])
    tables = [block for block in in_full(working).blocks if isinstance(block, Table) and block.caption]
    assert sum(len(table.rows) for table in tables) == rows


def test_a_load_that_runs_on_over_a_support_is_labelled_once():
    structure = Structure(
        {"A": (0, 0), "B": (4, 0), "C": (7, 0)}, {"AB": Member("A", "B"), "BC": Member("B", "C")}, {"A": PIN, "B": PIN}
    )
    figure = draw_structure(structure, [LineLoad(member, "y", -2, -2) for member in ("AB", "BC")], "en")
    assert sum("kN/m" in text for text in texts(figure)) == 1


def test_the_kerns_figure_is_in_letters_where_its_reach_is_asked_in_letters():
    working, _ = working_and_answers(grader.draw(grader.library()["kern-simple"], 1), "en")
    assert "e1 = h/6" in plain(descriptions_in(working)[-1])
