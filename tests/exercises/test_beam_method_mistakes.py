"""A classic mistake on a continuous beam or under moving loads is named, and charged once. Forms are worked by hand."""

from tests.exercises.forms import OVERHANG, marks_of, variant_of, verdicts


def two_spans(second_EI=1000, **more):
    return {
        "nodes": {"A": [0, 0], "B": [7, 0], "C": [12, 0]},
        "members": {"AB": {"nodes": ["A", "B"], "EI": 1000}, "BC": {"nodes": ["B", "C"], "EI": second_EI}},
        "supports": {"A": "pin", "B": "roller", "C": "roller"},
        **more,
    }


def assert_charged_once(variant, code, **answers):
    assert verdicts(variant, **answers).split() == ["wrong"] + ["follows"] * (len(answers) - 1)
    assert marks_of(variant, **answers)[next(iter(answers))].mistake == code


def test_distribution_factors_that_ignore_the_stiffer_member():
    beam = two_spans(3000, loads=[{"member": "AB", "qy": -11}])
    variant = variant_of(beam, {"factor": "step(mu_BC)", "M": "Mend(BC, B)"}, solution="moment-distribution")
    assert_charged_once(variant, "same_stiffness", factor=f"{7 / 12:.3f}", M=f"{7 / 12 * 11 * 7**2 / 8:.1f} kN*m")


def test_one_wrong_formula_for_every_end_rotation():
    beam = two_spans(loads=[{"member": name, "qy": -11} for name in ("AB", "BC")])
    variant = variant_of(beam, {"turn": 'step("Omega_BA^0")', "M": "M(BC, 0)"}, solution="three-moment")
    turn, M = 11 * 7**3 / 16000, -6 * 11 * (7**3 + 5**3) / 16 / (2 * 12)
    assert_charged_once(variant, "end_rotation_divisor", turn=f"{turn:.4f} rad", M=f"{M:.2f} kN*m")


def test_a_curved_line_taken_for_triangles():
    variant = variant_of(
        two_spans(convoy={"path": ["A", "B", "C"]}), {"area": "uniform_min(M(BC, 0))"}, solution="muller-breslau"
    )
    area = sum(-3 * L**2 / (16 * 12) * L / 2 for L in (7, 5))
    assert_charged_once(variant, "curve_as_triangle", area=f"{area:.3f} m^2")


def test_a_movable_load_laid_everywhere_or_nowhere():
    beam = OVERHANG | {"loads": [{"member": name, "qy": -6} for name in ("AB", "BD")]}
    questions = {"most": 'step("M_S2^max")', "least": 'step("M_S2^min")'}
    variant = variant_of(beam, questions, solution={"method": "envelope", "uniform": "13 kN/m"})
    area = 8**2 / 8 - 2**2 / 4
    assert_charged_once(variant, "loaded_all_or_nothing", most=f"{19 * area} kN*m", least=f"{6 * area} kN*m")


def test_barres_position_for_too_few_axles():
    axles = [{"at": at, "load": load} for at, load in ((0, 60), (5, 120), (6.2, 90))]
    span = {
        "nodes": {"A": [0, 0], "B": [10.5, 0]},
        "members": {"AB": ["A", "B"]},
        "supports": {"A": "pin", "B": "roller"},
        "convoy": {"path": ["A", "B"], "axles": axles},
    }
    variant = variant_of(span, {"x": "step(x_max)", "M": "convoy_max(max(M(AB)))"}, solution="barre")
    x = (10.5 - 90 * 1.2 / 210) / 2
    assert_charged_once(variant, "barre_not_the_worst", x=f"{x:.3f} m", M=f"{210 * x**2 / 10.5:.1f} kN*m")


def test_a_resultant_put_halfway_between_unequal_axles():
    beam = {
        "nodes": {"A": [0, 0], "B": [14, 0]},
        "members": {"AB": ["A", "B"]},
        "supports": {"A": "pin", "B": "roller"},
        "convoy": {"path": ["A", "B"], "axles": [{"at": 0, "load": 110}, {"at": 3.5, "load": 70}]},
    }
    variant = variant_of(beam, {"d": "step(d)", "M": "convoy_max(max(M(AB)))"}, solution="barre")
    assert_charged_once(variant, "barre_resultant_halfway", d="1.75 m", M=f"{180 * (7 - 1.75 / 2) ** 2 / 14:.1f} kN*m")
