"""The buckling factor, against the formulas and characteristic equations of the handbooks."""

import math

import pytest
import sympy
from mpmath import besselj, findroot, tan, tanh

from grader import read_model
from grader.mechanics.buckling.factor import buckle
from grader.messages import GraderError

EI, L, P = 2400, 5, 80
EULER = math.pi**2 * EI / L**2 / P
HELD = {"hold": ["x"]}
PINNED = {"A": "pin", "B": HELD}


def column(supports, loads=None, member=None, **more):
    return {
        "nodes": {"A": [0, 0], "B": [0, L]},
        "members": {"AB": {"nodes": ["A", "B"], **(member or {"EI": EI})}},
        "supports": supports,
        "loads": loads or [{"node": "B", "Fy": -P}],
        **more,
    }


def factor(document):
    return read_model(document).ask("buckling_factor()").value


def from_root(equation, near):
    """Return the factor for which kL is the root of an equation."""
    return float(findroot(equation, near)) ** 2 * EI / L**2 / P


def closely(value):
    return pytest.approx(value, rel=1e-9)


CASES = [
    (PINNED, EULER),
    ({"A": "fixed"}, EULER / 4),
    ({"A": "fixed", "B": {"hold": ["x", "rot"]}}, 4 * EULER),
    ({"A": "fixed", "B": {"hold": ["rot"]}}, EULER),
    ({"A": "pin", "B": {"hold": ["rot"]}}, EULER / 4),
    ({"A": "fixed", "B": HELD}, from_root(lambda x: tan(x) - x, 4.5)),
]


@pytest.mark.parametrize(("supports", "expected"), CASES)
def test_a_column_of_one_member_buckles_at_eulers_load(supports, expected):
    assert factor(column(supports)) == closely(expected)


def test_a_sloping_column_on_a_turned_support_buckles_alike_in_other_units():
    document = {
        "units": {"length": "mm", "force": "N"},
        "nodes": {"A": [0, 0], "B": [3000, 4000]},
        "members": {"BA": {"nodes": ["B", "A"], "EI": f"{EI} kN*m^2", "EA": 1e9, "hinges": ["A"]}},
        "supports": {"A": "fixed", "B": {"hold": ["y"], "angle": "atan(4/3)"}},
        "loads": [{"node": "B", "Fx": -600 * P, "Fy": -800 * P}],
    }
    assert factor(document) == closely(EULER)


def test_springs_enter_the_characteristic_equation():
    foot = {"A": {"hold": ["x", "y"], "spring": {"rot": 900}}}
    assert factor(column(foot)) == closely(from_root(lambda x: x * tan(x) - 900 * L / EI, 1))
    head = {"A": "fixed", "B": {"spring": {"x": 300}}}
    assert factor(column(head)) == closely(from_root(lambda x: tan(x) - x + x**3 * EI / (300 * L**3), 3.8))


def test_a_column_under_its_own_weight_buckles_at_greenhills_load():
    root = float(findroot(lambda x: besselj(-1 / 3, x), 1.9))
    assert factor(column({"A": "fixed"}, [{"member": "AB", "qy": -1}])) == closely(9 / 4 * root**2 * EI / L**3)


def test_a_force_along_a_member_loads_only_the_part_below_it():
    assert factor(column({"A": "fixed"}, [{"member": "AB", "at": L / 2, "Fy": -P}])) == closely(EULER)


def test_shear_lowers_the_load_as_engesser_found():
    assert factor(column(PINNED, member={"EI": EI, "GA": 3000})) == closely(1 / (1 / EULER + P / 3000))


@pytest.mark.parametrize("ratio", [1, 1e-4])
def test_a_span_in_tension_restrains_its_neighbour(ratio):
    document = column({"A": "pin", "B": HELD, "C": HELD}, [{"node": "B", "Fy": -2 * P}, {"node": "C", "Fy": P}])
    document["nodes"]["C"] = [0, 2 * L]
    document["members"]["BC"] = {"nodes": ["B", "C"], "EI": EI * ratio}

    def moments_at_the_joint(x):
        y = x / math.sqrt(ratio)
        return x**2 / (1 - x / tan(x)) + ratio * y**2 / (y / tanh(y) - 1)

    assert factor(document) == closely(from_root(moments_at_the_joint, 3.9 if ratio == 1 else 3.15))


def test_a_portal_on_pins_sways():
    document = {
        "nodes": {"A": [0, 0], "B": [0, L], "C": [L, L], "D": [L, 0]},
        "defaults": {"EI": EI},
        "members": {"AB": ["A", "B"], "BC": ["B", "C"], "DC": ["D", "C"]},
        "supports": {"A": "pin", "D": "pin"},
        "loads": [{"node": node, "Fy": -P} for node in "BC"],
    }
    assert factor(document) == closely(from_root(lambda x: x * tan(x) - 6, 1.3))


def test_a_bar_buckles_between_its_pins_only_if_it_has_a_rigidity():
    bar = {"type": "bar", "EA": 1e5}
    assert factor(column(PINNED, member=bar | {"EI": EI})) == closely(EULER)
    assert factor(column({"A": "pin", "B": {"spring": {"x": 450}}}, member=bar)) == closely(450 * L / P)
    with pytest.raises(GraderError, match="only if it has EI"):
        factor(column(PINNED, member=bar))


def test_a_structure_with_nothing_in_compression_is_refused():
    with pytest.raises(GraderError, match="Nothing is in compression"):
        factor(column(PINNED, [{"node": "B", "Fy": P}]))


def test_a_rigidity_that_is_not_given_is_asked_for():
    with pytest.raises(GraderError, match="EI"):
        factor(column(PINNED, member={"EA": 1e5}))


def test_a_pinned_column_buckles_into_half_a_sine_wave():
    frame = read_model(column(PINNED)).frame
    shape = buckle(frame.analysis, frame.solution).shape["AB"]
    wave = [math.sin(math.pi * step / (len(shape) - 1)) for step in range(len(shape))]
    assert [ux for ux, _ in shape] == pytest.approx(wave, abs=1e-6)


def in_letters(supports, member=None):
    symbols = {"L": "m", "P": "kN", "EI": "kN*m^2", "k": "kN/m"}
    document = column(supports, [{"node": "B", "Fy": "-P"}], member or {"EI": "EI"}, symbols=symbols)
    return document | {"nodes": {"A": [0, 0], "B": [0, "L"]}}


@pytest.mark.parametrize(("supports", "expected"), CASES)
def test_eulers_cases_have_formulas(supports, expected):
    formula = sympy.sympify(factor(in_letters(supports)))
    assert float(formula.subs({"EI": EI, "L": L, "P": P})) == closely(expected)


def test_a_straight_bar_on_a_spring_has_a_formula():
    spring = {"A": "pin", "B": {"spring": {"x": "k"}}}
    assert sympy.sympify(factor(in_letters(spring, {"type": "bar"}))) == sympy.sympify("k*L/P")


@pytest.mark.parametrize("foot", ["pin", "fixed"])
def test_a_factor_without_one_formula_is_refused_in_letters(foot):
    with pytest.raises(GraderError, match="cannot find one formula"):
        factor(in_letters({"A": foot, "B": {"spring": {"x": "k"}}}))


def formula_of(nodes, members, supports, loads):
    symbols = {"L": "m", "a": "m", "P": "kN", "q": "kN/m", "EI": "kN*m^2", "EA": "kN", "k": "kN/m"}
    return factor({"symbols": symbols, "nodes": nodes, "members": members, "supports": supports, "loads": loads})


def is_same(formula, expected):
    return sympy.sympify(formula) == sympy.sympify(expected)


def constant_in(formula, scale):
    return float(sympy.sympify(f"({formula})/({scale})"))


def cantilever(load):
    return formula_of({"A": [0, 0], "B": [0, "L"]}, {"AB": {"nodes": ["A", "B"], "EI": "EI"}}, {"A": "fixed"}, [load])


def portal(height="L", **more):
    nodes = {"A": [0, 0], "B": [0, height], "C": ["L", height], "D": ["L", 0]}
    members = {name: {"nodes": list(name), "EI": "EI", **more} for name in ("AB", "BC", "DC")}
    return formula_of(nodes, members, {"A": "pin", "D": "pin"}, [{"node": node, "Fy": "-P"} for node in "BC"])


@pytest.mark.parametrize(("at", "expected"), [("L/2", "pi**2*EI/(P*L**2)"), ("a", "pi**2*EI/(4*P*a**2)")])
def test_a_force_along_a_column_gives_a_fraction_of_pi_squared(at, expected):
    assert is_same(cantilever({"member": "AB", "at": at, "Fy": "-P"}), expected)


def test_letters_that_only_scale_the_problem_give_a_decimal():
    assert constant_in(cantilever({"member": "AB", "qy": "-q"}), "EI/(q*L**3)") == pytest.approx(7.837347, rel=1e-6)
    root = float(findroot(lambda x: x * tan(x) - 6, 1.3))
    assert constant_in(portal(), "EI/(P*L**2)") == pytest.approx(root**2, rel=1e-8)


@pytest.mark.parametrize("more", [{"height": "a"}, {"EA": "EA"}])
def test_no_constant_is_fitted_to_a_factor_that_depends_on_a_ratio_of_letters(more):
    with pytest.raises(GraderError, match="cannot find one formula"):
        portal(**more)


@pytest.mark.parametrize("more", [{}, {"EA": "EA"}])
def test_a_truss_in_letters_buckles_at_eulers_load_of_a_bar(more):
    nodes = {"A": [0, 0], "B": ["4*L", "3*L"], "C": ["8*L", 0]}
    members = {name: {"nodes": list(name), "type": "bar", "EI": "EI", **more} for name in ("AB", "BC")}
    formula = formula_of(nodes, members, {"A": "pin", "C": "pin"}, [{"node": "B", "Fy": "-P"}])
    assert is_same(formula, "6*pi**2*EI/(125*P*L**2)")


def test_a_truss_needs_no_ea_unless_its_forces_do():
    document = {
        "nodes": {"A": [0, 0], "B": [4, 3], "C": [8, 0]},
        "members": {name: {"nodes": list(name), "type": "bar", "EI": EI} for name, EI in (("AB", 7), ("BC", 14))},
        "supports": {"A": "pin", "C": "pin"},
        "loads": [{"node": "B", "Fy": -2}],
    }
    assert factor(document) == closely(math.pi**2 * 7 / 25 / (5 / 3))
    document["nodes"]["D"], document["supports"]["D"] = [4, 0], "pin"
    document["members"]["DB"] = {"nodes": ["D", "B"], "type": "bar", "EI": 7}
    with pytest.raises(GraderError, match="EA"):
        factor(document)


def test_a_rigid_column_that_is_fixed_is_told_why_it_cannot_buckle():
    with pytest.raises(GraderError, match="is rigid, and cannot tip over"):
        factor(column({"A": "fixed"}, member={"rigid": True}))
