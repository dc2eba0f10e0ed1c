from itertools import combinations

import pytest

from grader.mechanics import RedundantsError
from grader.messages import Message
from grader.methods.agreement import disagreement
from grader.methods.core.problem import Unsuitable
from grader.methods.core.signs import Signs
from grader.methods.rendering.printing import Printer
from tests.figures.reading import prose_of
from tests.support.indeterminate import beam, portal, random_structure, worked

UNIFORM = [{"member": "AB", "qy": -10}]
PROPPED = beam(["fixed", "roller"], UNIFORM, defaults={"EI": 2e4})
BRACED_SQUARE = {
    "nodes": {"A": [0, 0], "B": [3, 0], "C": [3, 3], "D": [0, 3]},
    "defaults": {"type": "bar"},
    "members": {name: {"nodes": list(name)} for name in ("AB", "BC", "CD", "DA", "AC", "BD")},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"node": "D", "Fx": 10}],
}


def test_a_propped_cantilever_has_the_handbook_values():
    working, _ = worked(PROPPED, "force", ["max(M(AB))", "uy(AB, 3)"])
    q, L, EI = 10, 6, 2e4
    expected = {
        "h": 1,
        "Delta_10": -q * L**4 / (8 * EI),
        "delta_11": L**3 / (3 * EI),
        "X_1": 3 * q * L / 8,
        "M_RA": q * L**2 / 8,
        "s_0^AB": 5 * L / 8,
        "M_max^AB": 9 * q * L**2 / 128,
        "v_s^AB": -q * L**4 / (192 * EI),
    }
    assert {name: working.values[name] for name in expected} == pytest.approx(expected)


def test_a_settling_prop_pulls_with_3EI_d_over_L_cubed():
    document = beam(["fixed", {"hold": ["y"], "move": {"y": -0.01}}], [], defaults={"EI": 2e4})
    assert worked(document, "force")[0].values["R_By"] == pytest.approx(-3 * 2e4 * 0.01 / 6**3)


def test_the_diagonals_of_a_braced_square_share_its_shear():
    loads = [{"node": "D", "Fx": 5}, {"node": "C", "Fx": 5, "Fy": 5}, {"node": "D", "Fy": -5}]
    loads += [{"node": "A", "Fx": -5, "Fy": -5}, {"node": "B", "Fx": -5, "Fy": 5}]
    values = worked(BRACED_SQUARE | {"loads": loads}, "force")[0].values
    assert (values["N_AC"], values["N_BD"]) == pytest.approx((5 * 2**0.5, -5 * 2**0.5))


def test_in_letters_a_two_span_beam_has_qL2_over_8_at_its_middle_support():
    loads = [{"member": name, "qy": "-q"} for name in ("AB", "BC")]
    working, problem = worked(beam(["pin", "roller", "roller"], loads, "L", symbols={"L": "m", "q": "kN/m"}), "force")
    assert working.values["X_1"] == problem.scope.value(problem.scope.parse("-q*L^2/8")).number


@pytest.mark.parametrize("seed", range(45))
def test_every_step_agrees_with_the_solver_on_a_random_structure(seed):
    document, asked = random_structure(seed)
    working, problem = worked(document, "force", asked)
    assert set(problem.asked) <= working.answering.keys()
    assert disagreement(working, problem) is None


@pytest.mark.parametrize(
    ("document", "degree", "releases"),
    [
        (beam(["fixed", "roller", "roller"], UNIFORM), 2, ["Rm(A)", "Ry(A)", "Ry(B)", "Ry(C)", "M(AB, 6)", "V(BC, 2)"]),
        (
            portal("fixed", [{"member": "AB", "qx": 3}]),
            3,
            ["Rm(A)", "Rx(D)", "Rm(D)", "M(BC, 0)", "N(BC, 3)", "V(BC, 3)"],
        ),
        (BRACED_SQUARE, 1, ["N(AB)", "N(BC)", "N(AC)", "N(BD)"]),
    ],
)
def test_any_valid_choice_of_redundants_gives_the_same_forces(document, degree, releases):
    valid = 0
    for choice in combinations(releases, degree):
        try:
            working, problem = worked(document | {"redundants": list(choice)}, "force")
        except RedundantsError:
            continue
        valid += 1
        assert disagreement(working, problem) is None
    assert valid >= 4


def test_a_beam_fixed_at_both_ends_shares_an_axial_load_by_the_lever_rule():
    working, _ = worked(beam(["fixed", "fixed"], [{"member": "AB", "at": 2, "Fx": 30}]), "force")
    assert (working.values["R_Ax"], working.values["R_Bx"]) == pytest.approx((-20, -10))


def test_forgetting_to_superpose_leaves_the_cantilever_moment():
    working, _ = worked(PROPPED, "force")
    assert working.replay(mistake=Message("mistakes.superposition_forgotten"))["M_RA"] == pytest.approx(10 * 6**2 / 2)


def test_dropping_the_coupling_solves_each_support_moment_alone():
    loads = [{"member": name, "qy": -10} for name in ("AB", "BC", "CD")]
    working, _ = worked(beam(["pin", "roller", "roller", "roller"], loads), "force")
    assert working.values["X_1"] == pytest.approx(-10 * 6**2 / 10)
    assert working.replay(mistake=Message("mistakes.coupling_dropped"))["X_1"] == pytest.approx(-10 * 6**2 / 8)


def test_reactions_follow_from_a_students_own_coefficients():
    working, _ = worked(PROPPED, "force")
    assert working.replay({"Delta_10": -0.1, "delta_11": 0.004})["R_Ay"] == pytest.approx(60 - 25)


def test_a_determinate_structure_is_unsuitable():
    with pytest.raises(Unsuitable):
        worked(beam(["pin", "roller"], UNIFORM), "force")


def test_a_redundant_stays_positive_as_drawn_where_moments_count_clockwise():
    working, problem = worked(PROPPED | {"redundants": ["Rm(A)"]}, "force", ["Rm(A)"])
    signs = Signs(end_moments="clockwise")
    assert [signs.of(working.steps[name].kind) * working.values[name] for name in ("X_1", "M_RA")] == pytest.approx(
        [45, -45]
    )
    printed = prose_of("".join(Printer(working, problem.scope.units, signs, "fr").stages()))
    assert "X1=−Δ10δ11=45kN·m" in printed and "MRA=−X1=−45kN·m" in printed  # qL²/8
