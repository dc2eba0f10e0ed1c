"""Mohr's circle in templates. The state 80, 20, 40 has the centre 50 and the radius 50, by the 3-4-5 triangle."""

import math

import pytest

import grader
from grader.exercises.rendering.solution import solution_html
from grader.exercises.verification.verification import verify
from grader.methods.core.signs import Signs

PLATE = "stress: {sx: 80 MPa, sy: 20 MPa, txy: 40 MPa}"
BEAM = """
structure:
  nodes: {A: [0, 0], B: [4, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads: [{member: AB, at: 2, Fy: -10}]
cross_section:
  section: {rectangle: {b: 100 mm, h: 200 mm}}
  actions: {Mz: "-M(AB, 1)", Vy: "V(AB, 1)"}
stress: {sx: "sigma(0, -50 mm)", txy: tau_max()}
"""
COMPRESSION = Signs(axial="compression")


def template(problem, *questions):
    asked = (each if ":" in each else f'ask: "{each}"' for each in questions)
    listed = "".join(f"  - {{id: q{number}, {each}}}\n" for number, each in enumerate(asked))
    return grader.load_template(
        f"id: a\ntopic: plane-stress\ntitle: A\nstatement: Find.\n{problem}\nquestions:\n{listed}"
    )


def variant(problem, *questions, signs=Signs()):  # noqa: B008
    return grader.draw(template(problem, *questions), 1, signs)


def marks(drawn, *answers, lang="en"):
    return grader.mark(drawn, {f"q{number}": answer for number, answer in enumerate(answers)}, lang).questions


@pytest.mark.parametrize(
    ("answer", "verdict"),
    [
        ("26.6 deg", "correct"),
        ("206.57°", "correct"),
        ("207°", "correct"),
        ("-153.4°", "correct"),
        ("0.464", "correct"),
        ("3.605 rad", "correct"),
        ("116.6°", "incorrect"),
        ("-26.6°", "incorrect"),
        ("26.6", "incorrect"),
    ],
)
def test_a_principal_direction_is_right_a_half_turn_away_in_degrees_or_radians(answer, verdict):
    [mark] = marks(variant(PLATE, "principal_angle()"), answer)
    assert mark.verdict == verdict


@pytest.mark.parametrize(
    ("query", "answer", "mistake"),
    [
        ("principal_angle()", "53.13°", "double_angle"),
        ("principal_angle()", "-63.43°", "other_principal_direction"),
        ("circle_radius()", "72.11 MPa", "difference_not_halved"),
        ("sigma_n(20)", "91.87 MPa", "angle_not_doubled"),
    ],
)
def test_a_classic_mistake_is_named(query, answer, mistake):
    [mark] = marks(variant(PLATE, query), answer)
    assert mark.mistake == mistake


def test_tresca_without_the_third_principal_stress_is_named():
    drawn = variant("stress: {sx: 130, sy: 70, txy: 25}", "sigma_1()", "tresca()")
    assert marks(drawn, "139 MPa", "78.1 MPa")[1].mistake == "third_stress_left_out"


def test_with_compression_positive_the_first_principal_stress_is_the_largest_compression():
    drawn = variant("stress: {sx: -300 kPa, sy: -140 kPa, txy: 60 kPa}", "sigma_1()", "sigma_2()", signs=COMPRESSION)
    least, most = drawn.questions
    assert (least.answer_html("en").split(), most.answer_html("en").split()) == (["120", "kPa"], ["320", "kPa"])
    assert "smaller" in least.label("en") and least.label("en").endswith("σ_2")
    assert "larger" in most.label("en") and most.label("en").endswith("σ_1")
    assert "X (300, 60)" in solution_html(drawn, "en").replace("\u00a0", " ")


@pytest.mark.parametrize(
    "stress",
    ["{txy: -45}", "{sx: -70}", "{sy: 70}", "{sx: 30, sy: 30, txy: 20}", "{sx: 2 ksi, sy: 9 ksi, txy: -3 ksi}"],
)
def test_special_states_pass_every_check(stress):
    asked = ("sigma_1()", "principal_angle()", "tau_n(-35)", "von_mises()", "tresca()", "answer: mohr-circle")
    report = verify(template(f"stress: {stress}", *asked), [1, 2])
    assert (report.faults, report.unworked) == ([], [])


def test_no_direction_is_asked_where_every_direction_is_principal():
    assert marks(variant("stress: {sx: 60, sy: 60}", "tresca()"), "60 MPa")[0].verdict == "correct"
    with pytest.raises(grader.GraderError, match="Every direction"):
        variant("stress: {sx: 60, sy: 60}", "principal_angle()")


def test_formulas_are_asked_in_the_templates_letters():
    problem = "params: {s: 90 MPa, t: 40 MPa, alpha: {value: 25 deg, letter: true}}\nstress: {sx: s, txy: t}"
    asked = [f"ask: {query}, answer: formula" for query in ("von_mises()", "tresca()", "sigma_n(alpha)")]
    answers = ("sqrt(s^2 + 3t^2)", "2 sqrt(s^2/4 + t^2)", "s cos(alpha)^2 + t sin(2 alpha)")
    assert [each.verdict for each in marks(variant(problem, *asked), *answers)] == ["correct"] * 3
    assert verify(template(problem, *asked), [1]).faults == []


def test_the_entries_of_a_stress_beside_a_beam_are_worked_out_first_and_not_shown():
    # σ = M·y/I = 5 kN·m × 50 mm / 66.7e6 mm⁴, and τ = 1.5·V/A.
    drawn = variant(BEAM, "sigma_x()", "tau_xy()", "tau_in_plane()")
    answers = ("3.75 MPa", "0.375 MPa", f"{math.hypot(3.75 / 2, 0.375)} MPa")
    assert [each.verdict for each in marks(drawn, *answers)] == ["correct"] * 3
    assert "3.75" not in drawn.figure_svg("en")
    assert drawn.solved.working.steps["sigma_x"].term.step_ids() == {"sigma_K"}


def test_a_name_that_the_section_and_the_stress_could_both_answer_is_refused():
    assert variant(BEAM, "principal_angle()").solved.working.steps["theta_1"]
    with pytest.raises(grader.GraderError, match=r"Write tau_in_plane\(\)"):
        variant(BEAM, "tau_max()")


def test_a_value_behind_an_entry_must_be_given_to_the_student():
    problem = "params: {p: 2 MPa, d: 800 mm, e: 10 mm}\nstress: {sx: p*d/(4*e), sy: p*d/(2*e)}"
    [fault] = verify(template(problem, "von_mises()"), [1]).faults
    assert "p, d" in fault.message.text("en")


@pytest.mark.parametrize(
    ("answer", "score", "mistake"),
    [
        ({"X": [80, 40], "Y": [20, -40]}, 1, None),
        ({"X": [80, -40], "Y": [20, 40]}, 1, None),
        ({"X": ["82", "40 MPa"], "Y": ["20", "-80/2"]}, 1, None),
        ({"centre": 50, "radius": 50}, 1, None),
        ({"X": [80, 40], "Y": [20, 40]}, 0.5, "circle_same_side"),
        ({"X": [20, 40], "Y": [80, -40]}, 0.5, "circle_faces_swapped"),
        ({"X": [80, 0], "Y": [20, 0]}, 0, "circle_without_shear"),
        ({"X": [-80, 40], "Y": [-20, -40]}, 0, "circle_mirrored"),
        ({"X": [80, 40], "Y": [30, -40]}, 0.5, None),
        ({"centre": 30, "radius": 50}, 0.5, "centre_from_difference"),
        ({"centre": 50, "radius": 100}, 0.5, "circle_diameter"),
    ],
)
def test_a_drawn_circle_is_marked_under_either_convention(answer, score, mistake):
    [mark] = marks(variant(PLATE, "answer: mohr-circle"), answer)
    assert (mark.score, mark.mistake) == (score, mistake)


@pytest.mark.parametrize(
    "answer",
    [
        "[]",
        {"X": [80, 40]},
        {"X": [80, 40], "Y": ["", ""]},
        {"centre": 50, "radius": -50},
        {"centre": 10**400, "radius": 1},
    ],
)
def test_an_unfinished_or_unreadable_circle_costs_no_attempt(answer):
    assert marks(variant(PLATE, "answer: mohr-circle"), answer)[0].verdict == "invalid"


def test_the_blank_axes_are_the_same_for_a_circle_and_its_mirror_image():
    [first], [second] = (
        variant(stress, "answer: mohr-circle").questions for stress in (PLATE, "stress: {sx: -30, sy: -90, txy: -25}")
    )
    assert first.form == second.form


def test_credit_follows_into_a_drawing_and_out_of_it():
    drawn = variant(PLATE, "circle_radius()", "answer: mohr-circle")
    assert marks(drawn, "64 MPa", {"centre": 50, "radius": 64})[1].reason == "follow_through"
    drawn = variant(PLATE, "answer: mohr-circle", "sigma_1()")
    assert marks(drawn, {"X": [80, 40], "Y": [-20, -40]}, "94.03 MPa")[1].reason == "follow_through"


@pytest.mark.parametrize(("sx", "larger", "angle"), [(-120, "144 MPa", "-23.9°"), (120, "39.0 MPa", "-70.9°")])
def test_the_direction_follows_from_a_stress_whose_sign_was_misread(sx, larger, angle):
    stress = f"stress: {{sx: {sx} MPa, sy: 20 MPa, txy: -55 MPa}}"
    drawn = variant(stress, "answer: mohr-circle", "sigma_1()", "principal_angle()")
    _, *later = marks(drawn, {"X": [-sx, -55], "Y": [20, 55]}, larger, angle)
    assert [each.reason for each in later] == ["follow_through"] * 2
