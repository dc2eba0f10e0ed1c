"""The part behind an equation is drawn, and an angle has one name in the figure and in the formulas."""

import re

import grader
from grader.methods.core.signs import Signs
from grader.methods.rendering.printing import Printer
from tests.figures.reading import descriptions_in, prose_of
from tests.support.indeterminate import beam, worked
from tests.support.solutions import working_and_answers


def printed(document, method):
    working, problem = worked(document, method)
    return "".join(Printer(working, problem.scope.units, Signs(), "en").stages())


def solution_of(template, seed):
    working, _ = working_and_answers(grader.draw(grader.library()[template], seed), "en")
    return working


def test_a_suspended_span_is_drawn_alone_with_its_own_loads():
    document = beam(["fixed", None, "roller"], [{"member": "AB", "qy": -7}, {"member": "BC", "qy": -11}])
    document["members"]["BC"]["hinges"] = ["B"]
    whole, span = descriptions_in(printed(document, "reactions"))
    assert "7 kN/m" in whole
    assert "7 kN/m" not in span
    assert all(force in span for force in ("11 kN/m", "RCy", "FBx", "FBy"))


def test_a_rafter_is_worked_with_the_sine_and_the_cosine_of_its_angle():
    document = beam(["pin", "roller"], [{"member": "AB", "qy": -10, "per": "projection"}])
    document["nodes"]["B"] = [12, 5]
    html = printed(document, "cuts")
    prose = re.sub(r"[\s\u2061()]", "", prose_of(html))
    assert "22.62°" in prose
    axial, shear = re.search(r"N1x=(.*?)=.*?V1x=(.*?)=", prose).groups()
    assert "RBysinα1" in axial
    assert "RBycosα1" in shear
    assert not re.search(r"0\.\d", axial + shear)
    assert any("AB makes the angle α1" in words for words in descriptions_in(html))


def test_a_joint_names_each_slope_as_its_equations_do():
    figures = descriptions_in(solution_of("truss-roof", 12))
    slopes = {slope for words in figures for slope in re.findall(r"(\w+) makes the angle (\w+)", words)}
    # The rafter is the first slope to be used, at the support, and keeps its name at the next joint.
    assert slopes == {("L0U1", "α1"), ("U1U2", "α1"), ("L1U2", "α2")}


def test_the_line_of_a_bar_shows_each_side_of_its_cut_with_one_reaction():
    parts = [words for words in descriptions_in(solution_of("influence-truss-bar", 9)) if "NU2U3" in words]
    reactions = [re.findall(r"RL\d[xy]", words) for words in parts]
    assert [each for each in reactions if each] == [["RL4y"], ["RL0y"]] * 2


def test_a_long_sum_does_not_stand_between_the_bars_of_an_absolute_value():
    html = re.sub(r"<svg.*?</svg>", "", solution_of("influence-bc", 4), flags=re.DOTALL)
    sizes = [prose_of(formula) for formula in re.findall(r"<math.*?</math>", html) if "|" in formula]
    assert sizes
    assert not any("+" in size for size in sizes)
