from math import atan, cos, pi, radians, sin, sqrt
from random import Random

import pytest

from grader.exercises.generation.generation import generate_in_full
from grader.exercises.templates.library import library
from grader.mechanics import Polygon, Stress
from grader.messages import GraderError, Message
from grader.methods.agreement import disagreement
from grader.methods.catalogue import Use, choose, work_out
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.rendering.printing import Printer
from grader.structures import Field, read_model
from tests.figures.reading import descriptions_in

RECTANGLE = {"rectangle": {"b": 0.2, "h": 0.4}}
TEE = {"polygon": [[2, 0], [4, 0], [4, 6], [6, 6], [6, 8], [0, 8], [0, 6], [2, 6]]}
PROPERTIES = ["area()", "zc()", "yc()", "Iz()", "Iy()", "Iyz()", "iz()", "iy()"]


def worked(document, method, asked=(), **options):
    model = read_model(document)
    queries = [Query.of(model.scope.parse(text), model.scope, model.queries) for text in asked]
    problem = Problem(model.scope, None, model, queries)
    working = work_out(problem, [Use(method, Field(options).named())])
    return working, problem, [working.values[working.answering[query]] for query in queries]


def stepped(random, *, symmetric):
    """Layers of random widths, one on another."""
    right, left, y = [], [], 0
    for width in random.sample(range(3, 12), random.randint(2, 4)):
        top, back = y + random.randint(2, 5), width if symmetric else width % 5 + width / 10 + 2
        right += [[width, y], [width, top]]
        left += [[-back, y], [-back, top]]
        y = top
    holes = [[[-1, 0.5], [1, 0.5], [1, 1.5], [-1, 1.5]]] * random.randint(0, 1)
    return {"polygon": (right + left[::-1])[:: random.choice([1, -1])], "holes": holes}


@pytest.mark.parametrize(
    ("section", "wanted"),
    [
        (RECTANGLE, [0.08, 0, 0.2 * 0.4**3 / 12]),
        ({"circle": {"d": 2}}, [pi, 0, pi / 4]),
        ({"tube": {"d": 4, "t": 1}}, [3 * pi, 0, 15 * pi / 4]),
        (TEE, [24, 5, 136]),
    ],
)
def test_properties_are_the_handbook_ones(section, wanted):
    assert worked({"section": section}, "section-properties", ["area()", "yc()", "Iz()"])[2] == pytest.approx(wanted)


@pytest.mark.parametrize("seed", range(20))
def test_parts_agree_with_integration_round_the_outline(seed):
    working, problem, _ = worked({"section": stepped(Random(seed), symmetric=False)}, "section-properties", PROPERTIES)
    assert disagreement(working, problem) is None


@pytest.mark.parametrize("seed", range(9))
def test_stresses_and_kern_agree_with_the_solver(seed):
    random = Random(seed)
    section = [stepped(random, symmetric=True), {"tube": {"d": 5, "t": 1}}, RECTANGLE][seed % 3]
    N, My, Mz = (random.choice([-1, 1]) * random.randint(5, 90) for _ in range(3))
    actions = random.choice([{"N": N, "My": My, "Mz": Mz}, {"My": My, "Mz": Mz}, {"N": N, "at": [My / 50, Mz / 50]}])
    stresses = ["sigma(0.1, -0.2)", "sigma_max()", "sigma_min()", "neutral_y()", "neutral_z()", "neutral_angle()"]
    for method, asked in (("stresses", stresses), ("kern", [f"kern({angle} deg)" for angle in (0, 35, 90, 200, 270)])):
        working, problem, _ = worked({"section": section, "actions": actions}, method, asked)
        assert disagreement(working, problem) is None
        figures = descriptions_in("".join(Printer(working, problem.scope.units, Signs(), "en").stages()))
        assert {"stresses": "neutral axis", "kern": "kern"}[method] in figures[-1]


@pytest.mark.parametrize(
    ("method", "asked", "words"),
    [
        ("stresses", "sigma_max()", "The neutral axis cuts the y axis at 6.667 cm"),  # N h²/(12 M)
        ("kern", "kern(0 deg)", "(0, 6.667), (−3.333, 0), (0, −6.667), (3.333, 0)"),  # h/6 and b/6
    ],
)
def test_the_solution_draws_a_rectangles_neutral_axis_and_kern_where_the_handbook_has_them(method, asked, words):
    working, problem, _ = worked({"section": RECTANGLE, "actions": {"N": -80, "Mz": 16}}, method, [asked])
    [figure] = descriptions_in("".join(Printer(working, problem.scope.units, Signs(), "en").stages()))
    assert words in figure


@pytest.mark.parametrize(
    ("section", "wanted"), [({"rectangle": {"b": "b", "h": "h"}}, "h/6"), ({"circle": {"d": "h"}}, "h/8")]
)
def test_the_kern_in_letters_is_the_handbook_one(section, wanted):
    _, problem, found = worked({"section": section, "symbols": {"b": "m", "h": "m"}}, "kern", ["kern(90 deg)"])
    assert found == [problem.scope.value(problem.scope.parse(wanted)).number]


def test_the_neutral_axis_leans_by_the_ratio_of_the_second_moments():
    document = {"section": RECTANGLE, "actions": {"Mz": "-10*cos(20 deg)", "My": "-10*sin(20 deg)"}}
    working, _, found = worked(document, "stresses", ["neutral_angle()"])
    ratio = sin(radians(20)) / cos(radians(20))
    assert found == pytest.approx([-atan(4 * ratio)])
    assert working.replay(mistake=Message("mistakes.sine_for_cosine"))["beta"] == pytest.approx(-atan(4 / ratio))


def test_each_extreme_is_compared_with_its_own_allowable_stress():
    document = {"section": RECTANGLE, "actions": {"N": -160, "Mz": 32}}  # −2 ± 6 MPa
    working, problem, _ = worked(document, "stresses", allowable={"tension": "2 MPa", "compression": "16 MPa"})
    assert [working.values["k_t"], working.values["k_c"]] == pytest.approx([2, 0.5])
    assert working.replay(mistake=Message("mistakes.axial_left_out"))["sigma_1"] == pytest.approx(6000)
    page = "".join(Printer(working, problem.scope.units, Signs(axial="compression"), "en").stages())
    assert "exceeded in tension." in page


def test_a_sized_purlin_just_reaches_its_allowable_stress():
    working, _, _ = worked(
        {"section": RECTANGLE}, "sizing", find="section", moment="6", angle="25 deg", allowable="12 MPa"
    )
    My, Mz = 6 * sin(radians(25)), 6 * cos(radians(25))
    assert working.values["h"] == pytest.approx(2 * working.values["b"])
    assert Stress(Polygon.rectangle(working.values["b"], working.values["h"]), 0, My, Mz).maximum() == pytest.approx(
        12e3
    )
    swapped = working.replay(mistake=Message("mistakes.b_and_h_swapped"))
    assert Stress(Polygon.rectangle(swapped["h"], swapped["b"]), 0, My, Mz).maximum() == pytest.approx(12e3)


def generated(name, seed):
    solved = (found := generate_in_full(library()[name], seed)).solved
    data = {key: float(value.number) for key, value in solved.scope.names.items() if hasattr(value, "number")}
    return found.variant, solved, data


@pytest.mark.parametrize("seed", range(6))
def test_the_largest_load_brings_one_fibre_to_its_limit_and_none_past_it(seed):
    _, solved, data = generated("largest-load", seed)
    stress = Stress(solved.section.section, Mz=-solved.working.values["q_max"] * data["L"] ** 2 / data["n"])
    assert max(stress.maximum() / data["St"], -stress.minimum() / data["Sc"]) == pytest.approx(1)


def test_the_largest_span_is_the_handbook_one():
    _, solved, data = generated("purlin-span", 1)
    b, h, alpha = data["b"], data["h"], data["alpha"]
    moment = data["limit"] / (6 * cos(alpha) / (b * h**2) + 6 * sin(alpha) / (h * b**2))
    assert solved.working.values["L_max"] == pytest.approx(sqrt(8 * moment / data["q"]))


def test_a_section_is_drawn_in_centimetres_without_the_sizes_that_are_asked():
    variant, _, data = generated("biaxial-bending", 1)
    assert f"b = {100 * data['b']:g} cm" in " ".join(variant.descriptions["en"].split())
    variant, _, _ = generated("purlin-sizing", 1)
    assert "10 cm" not in " ".join((variant.figures["en"] + variant.descriptions["en"]).split())


def test_the_unknown_must_be_a_factor_of_the_moment():
    with pytest.raises(GraderError, match="product"):
        worked({"section": RECTANGLE}, "sizing", find="L", moment="6", allowable="12 MPa")


@pytest.mark.parametrize("outline", [[[0, 0], [3, 0], [0, 4]], [[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]]])
def test_a_sloping_edge_or_skew_axes_are_worked_but_not_chosen_so_that_released_variants_stay(outline):
    working, problem, _ = worked({"section": {"polygon": outline}, "actions": {"Mz": 1}}, "stresses", ["sigma_max()"])
    assert disagreement(working, problem) is None
    assert choose(problem)[0] == []


def test_a_bare_angle_is_in_degrees():
    working, _, _ = worked({"section": RECTANGLE}, "sizing", find="section", moment="6", angle=30, allowable="12 MPa")
    assert working.values["M_y"] == pytest.approx(3)
    working, problem, _ = worked({"section": RECTANGLE, "actions": {"My": "6*sin(30)"}}, "stresses")
    assert working.values["M_y"] == pytest.approx(3)
    assert disagreement(working, problem) is None


@pytest.mark.parametrize("seed", range(4))
def test_the_moment_that_a_template_writes_is_that_of_its_beam(seed):
    for name, load, span in (("largest-load", "q_max", "L"), ("purlin-span", "q", "L_max")):
        variant, solved, data = generated(name, seed)
        values = data | solved.working.values
        supports = {"A": "fixed"} if "cantilever" in variant.statement("en") else {"A": "pin", "B": "roller"}
        beam = {"nodes": {"A": [0, 0], "B": [values[span], 0]}, "members": {"AB": ["A", "B"]}, "supports": supports}
        by_solver = read_model(beam | {"loads": [{"member": "AB", "qy": -values[load]}]}).ask("max(abs(M(AB)))")
        assert by_solver.value == pytest.approx(values["M_adm"])
