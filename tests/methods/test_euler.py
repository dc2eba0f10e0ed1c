"""Euler's method, against the course's formulas, and the marking of its answers."""

import json
import math

import pytest

import grader
from grader.exercises import solution_html
from grader.messages import GraderError

E, I, A, L, P = 210e6, 500e-8, 20e-4, 4, 50
PINNED_LOAD = math.pi**2 * E * I / L**2
STEEL = {"E": "210 GPa", "I": "500 cm^4", "A": "20 cm^2"}
HELD = {"hold": ["x"]}


def exercise(structure, *asks, options=None, **more):
    questions = [ask if isinstance(ask, dict) else {"ask": ask, "label": "Result"} for ask in asks]
    template = {"id": "strut", "topic": "buckling", "title": "Strut", "statement": "Check it.", "structure": structure}
    template["solution"] = [{"method": "euler", **(options or {})}]
    template["questions"] = [question | {"id": f"q{number}"} for number, question in enumerate(questions, 1)]
    return grader.draw(grader.load_template(json.dumps(template | more)), 1)


def column(supports, section=STEEL, loads=({"node": "C", "Fy": -P},)):
    nodes = {"B": [0, 0], "C": [0, L]}
    return {"nodes": nodes, "defaults": section, "members": {"CB": ["C", "B"]}, "supports": supports, "loads": loads}


def keys(variant):
    return [float(str(question.answer).split()[0]) for question in variant.questions]


def marks(variant, *answers):
    return grader.mark(variant, {f"q{number}": each for number, each in enumerate(answers, 1)}, "en").questions


@pytest.mark.parametrize(
    ("supports", "K"),
    [
        ({"B": "pin", "C": HELD}, 1),
        ({"B": "fixed"}, 2),
        ({"B": "fixed", "C": {"hold": ["x", "rot"]}}, 0.5),
        ({"B": "fixed", "C": HELD}, math.pi / 4.493409458),
        ({"B": "fixed", "C": {"hold": ["rot"]}}, 1),
        ({"B": "pin", "C": {"hold": ["rot"]}}, 2),
    ],
)
def test_the_supports_give_the_effective_length(supports, K):
    variant = exercise(column(supports), "step(L_cr)", "step(P_cr)", "step(lambda)", "buckling_factor()")
    load = PINNED_LOAD / K**2
    assert keys(variant) == pytest.approx([K * L, load, K * L / math.sqrt(I / A), load / P])
    assert "between two points of inflection" in solution_html(variant, "en")


def test_the_courses_rounded_ratio_is_right_even_under_a_tight_tolerance():
    asks = [{"ask": f"step({step})", "label": step, "tolerance": "0.1%"} for step in ("L_cr", "P_cr")]
    variant = exercise(column({"B": "fixed", "C": HELD}), *asks)
    for K in (0.7, 0.69916):
        assert [each.verdict for each in marks(variant, f"{K * L} m", f"{PINNED_LOAD / K**2:.5g} kN")] == [
            "correct"
        ] * 2


def test_a_wrong_effective_length_is_named_and_charged_once():
    variant = exercise(column({"B": "fixed"}), "step(L_cr)", "step(P_cr)")
    length, load = marks(variant, "2.8 m", f"{PINNED_LOAD / 0.49:.4g} kN")
    assert (length.reason, load.reason) == ("other_end_conditions", "follow_through")


def test_a_flat_bar_buckles_about_its_weak_axis_whichever_way_it_is_drawn():
    for b, h, axis in ((10, 20, "y"), (20, 10, "z")):
        section = {"E": "200 GPa", "section": {"rectangle": {"b": f"{b} mm", "h": f"{h} mm"}}}
        variant = exercise(column({"B": "pin", "C": HELD}, section, []), "step(P_cr)", {"options": "axis"})
        load, named = (question.answer for question in variant.questions)
        assert float(load.split()[0]) == pytest.approx(math.pi**2 * 200e6 * 0.02 * 0.01**3 / 12 / L**2)
        assert named == axis


def test_each_plane_has_its_own_bracing():
    structure = column({"B": "fixed"}, STEEL | {"Iy": "50 cm^4"})
    options = {"out_of_plane": {"C": "pinned"}}
    variant = exercise(structure, "step(P_cr_z)", "step(P_cr)", "buckling_factor()", options=options)
    assert keys(variant) == pytest.approx([PINNED_LOAD / 4, 20.190729 * E * I / 10 / L**2, PINNED_LOAD / 4 / P])


def test_a_stocky_column_is_limited_by_yielding():
    options = {"yield": "235 MPa", "safety": 2}
    structure = column({"B": "pin", "C": HELD})
    variant = exercise(structure, "step(P_adm)", {"options": "validity"}, options=options)
    allowed, validity = (question.answer for question in variant.questions)
    assert (float(allowed.split()[0]), validity) == (pytest.approx(A * 235e3 / 2), "yields")


def test_a_bar_between_walls_buckles_when_it_is_warmed():
    structure = column({"B": "pin", "C": "pin"}, STEEL | {"alpha": 1.2e-5}, [{"member": "CB", "dT": 40}])
    assert keys(exercise(structure, "step(s)")) == pytest.approx([PINNED_LOAD / (E * A * 1.2e-5 * 40)])


@pytest.mark.parametrize(
    ("supports", "formula"), [({"B": "fixed"}, "π²EI/(4L²)"), ({"B": "fixed", "C": HELD}, "π²EI/(0.7L)²")]
)
def test_the_critical_load_can_be_asked_in_letters(supports, formula):
    structure = column(supports, {"EI": "EI"}, []) | {"nodes": {"B": [0, 0], "C": [0, "L"]}}
    ask = {"ask": "step(P_cr)", "label": "Load", "answer": "formula"}
    variant = exercise(structure, ask, params={"L": "4 m", "EI": "900 kN*m^2"})
    assert marks(variant, formula)[0].verdict == "correct"
    assert "900" not in solution_html(variant, "en").split("Critical load")[-1]


def test_the_critical_bar_of_a_truss_need_not_be_the_most_loaded():
    structure = {
        "nodes": {"A": [0, 0], "B": [7, 0], "C": [4, 3]},
        "defaults": STEEL | {"type": "bar"},
        "members": {"AB": ["A", "B"], "AC": ["A", "C"], "CB": ["C", "B"]},
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"node": "C", "Fy": -70}],
    }
    variant = exercise(structure, {"options": "bar"}, "buckling_factor()")
    bar, factor = (question.answer for question in variant.questions)
    assert (bar, float(factor)) == ("AC", pytest.approx(math.pi**2 * E * I / 5**2 / 50))
    assert "500" in variant.statement("en")


def test_a_beam_held_by_a_strut_is_checked_by_that_strut():
    structure = {
        "nodes": {"A": [0, 3], "B": [4, 3], "C": [0, 0]},
        "defaults": STEEL,
        "members": {"AB": ["A", "B"], "CB": {"nodes": ["C", "B"], "type": "bar"}},
        "supports": {"A": "pin", "C": "pin"},
        "loads": [{"member": "AB", "qy": -15}],
    }
    assert keys(exercise(structure, "buckling_factor()")) == pytest.approx([math.pi**2 * E * I / 5**2 / 50])


def test_supports_that_make_none_of_eulers_cases_are_refused():
    with pytest.raises(GraderError, match="none of Euler’s cases"):
        exercise(column({"B": "fixed", "C": {"spring": {"x": 100}}}), "step(P_cr)")


def test_the_axis_follows_from_the_students_own_slendernesses():
    structure = column({"B": "fixed"}, STEEL | {"Iy": "50 cm^4"})
    asks = "step(lambda_z)", "step(lambda_y)", {"options": "axis"}
    variant = exercise(structure, *asks, options={"out_of_plane": {"C": "pinned"}})
    swapped = (f"{K * L / math.sqrt(moment / A):.3g}" for K, moment in ((2, I / 10), (0.7, I)))
    assert [each.reason for each in marks(variant, *swapped, "z")] == ["planes_swapped", *["follow_through"] * 2]


def test_the_most_loaded_bar_and_a_bar_with_fixed_ends_are_each_charged_once():
    variant = grader.draw(grader.library()["euler-truss"], 707)  # AC is 4 m long, and CD 2 m.
    forces = {"first": "-8.73 kN", "second": "-16 kN"}
    loaded = grader.mark(variant, forces | {"load": "146 kN", "safety": "9.12", "bar": "CD"}).questions
    fixed = grader.mark(variant, forces | {"load": "584 kN", "safety": "16.7", "bar": "AC"}).questions
    assert [each.reason for each in loaded[2:]] == [None, "most_loaded_bar", "follow_through"]
    assert [each.reason for each in fixed[2:]] == ["other_end_conditions", "follow_through", None]
