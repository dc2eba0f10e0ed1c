"""The printed solutions of statics and trusses derive each value that they use or draw, and repeat none."""

import pytest

import grader
from grader.exercises.rendering.solution import solution_html
from grader.methods.core.blocks import Function
from grader.methods.core.deferred import in_full
from grader.methods.core.expressions import Variable, term
from tests.support.indeterminate import beam, worked
from tests.support.solution_text import solution_text
from tests.support.solutions import on_the_page, working_and_answers


def printed(template, seed=21):
    variant = grader.draw(grader.library()[template], seed)
    return solution_text(on_the_page("".join(working_and_answers(variant, "en"))))


@pytest.mark.parametrize(
    ("method", "supports", "symbol", "place", "moment"),
    [
        ("cuts", ["pin", "roller"], "x_0", 6 / 2, 10 * 36 / 8),
        ("force", ["fixed", "roller"], "s_0^AB", 5 * 6 / 8, 9 * 10 * 36 / 128),
    ],
)
def test_a_peak_that_is_only_drawn_is_derived_at_printing(method, supports, symbol, place, moment):
    working, _ = worked(beam(supports, [{"member": "AB", "qy": -10}], defaults={"EI": 1000}), method)
    assert symbol not in working.steps
    values = in_full(working).values
    assert [values[symbol], values["M_max^AB"]] == pytest.approx([place, moment])


def test_a_peak_that_is_asked_is_derived_once():
    working, _ = worked(beam(["pin", "roller"], [{"member": "AB", "qy": -10}]), "cuts", ["max(M(AB))"])
    assert [name for name in in_full(working).steps if name.startswith("x_0")] == ["x_0"]


def test_a_cut_trapezium_has_its_intensity_and_its_two_resultants():
    working, _ = worked(beam(["fixed", None], [{"member": "AB", "qy": [-4, -10]}]), "cuts")
    at_two = {
        block.name: working.value(block.term.substituted(lambda part: term(2) if isinstance(part, Variable) else None))
        for block in working.blocks
        if isinstance(block, Function)
    }
    # The free end is kept: 4 m of load, which falls from 10 there to 6 at the cut.
    assert [at_two["q_c(x)"], at_two["Q_r"], at_two["Q_t"]] == pytest.approx([6, 10 * 4, 4 * 4 / 2])


def test_the_root_of_the_shear_force_is_taken_from_its_collected_form():
    working, _ = worked(beam(["pin", "roller"], [{"member": "AB", "qy": [0, -10]}]), "cuts", ["max(M(AB))"])
    full = in_full(working)
    root = full.steps["x_0"].term
    assert not root.step_ids()
    assert full.value(root) == pytest.approx(6 / 3**0.5)


def test_a_diagram_to_draw_is_shown_once():
    html = solution_html(grader.draw(grader.library()["draw-simple-beam"], 21), "en")
    assert html.count("drawn below") == 2
    assert html.count(">M (kN·m)<") == 1


def test_an_extreme_that_no_question_asks_stays_in_the_table():
    assert "V_max" not in printed("draw-simple-beam")


def test_a_shear_force_under_a_load_says_which_side_it_is_on():
    assert "in the section just after the load, 1.5 m from A)" in printed("beam-largest-moment")


def test_the_return_from_a_hinged_part_is_stated():
    assert "Return to the equilibrium of the whole structure." in printed("draw-hinged-beam")


def test_only_a_solution_in_letters_spells_out_a_cosine():
    assert "cos(α_1) = a/√(a^2 + h^2)" in printed("truss-warren")
    assert "cos(α_1) = " not in printed("truss-sections").replace("cos(α_1) = 0\n", "")


def test_a_pole_outside_the_truss_is_located():
    # The top chord is 4.2 m high at U1, and falls by 1.4 m in each 3 m.
    assert "d = (3 × 4.2)/1.4 = 9 m" in printed("truss-polygonal")
