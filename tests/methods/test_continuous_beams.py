"""The three-moment equation, moment distribution, and Müller-Breslau's lines."""

from itertools import pairwise
from random import Random

import pytest

import grader
from grader.methods.agreement import disagreement
from grader.methods.core.problem import Unsuitable
from tests.support.indeterminate import beam, portal, worked

BOTH = ("three-moment", "moment-distribution")
SIMPLE = ["pin", "roller", "roller"]
UNIFORM = [{"member": "AB", "qy": -10}, {"member": "BC", "qy": -10}]


def answers(document, method, *asked):
    working, problem = worked(document, method, asked)
    assert disagreement(working, problem) is None
    return [working.values[working.answering[query]] for query in problem.asked]


def random_beam(seed, *, inner_node):
    """Three spans with every kind of end and load. Members may be reversed, and AB may have a node inside."""
    random = Random(seed)
    left, right = (random.choice(["fixed", "simple", "overhang"]) for _ in "AD")
    places = {"T": -3, "A": 0, "E": 3, "B": 7, "C": 12, "D": 16, "U": 19}
    names = "T" * (left == "overhang") + ("AEBCD" if inner_node else "ABCD") + "U" * (right == "overhang")
    members = {a + b: {"nodes": random.sample(a + b, 2), "EI": 2e4} for a, b in pairwise(names)}
    members["BC"]["EI"] = random.choice([1e4, 2e4, 5.3e4])
    supports = {
        "A": {"hold": ["x", "y", "rot"], "move": {"rot": "0.002 rad"}} if left == "fixed" else "pin",
        "B": "roller",
        "C": random.choice(["roller", {"hold": ["y"], "move": {"y": -0.01}}]),
        "D": "fixed" if right == "fixed" else "roller",
    }
    kinds = [
        {"qy": -8},
        {"qn": [2, 9]},
        {"qy": -6, "from": 1, "to": 2.5},
        {"qy": [-3, -10], "from": 0.5, "to": 2.5},
        {"at": 1.5, "Fy": -20},
        {"at": 2, "Fy": -14},
        {"at": 1, "M": 12},
    ]
    loads = [{"member": name, **kind} for name in members for kind in random.sample(kinds, random.randint(0, 2))]
    loads += [{"node": random.choice(names), "Fy": -11}, {"node": random.choice(names), "M": 9}]
    nodes = {name: [places[name], 0] for name in names}
    return {"nodes": nodes, "members": members, "supports": supports, "loads": loads}


@pytest.mark.parametrize("method", BOTH)
def test_two_equal_spans_have_the_handbooks_moments_and_reactions(method):
    found = answers(beam(SIMPLE, UNIFORM), method, "M(BC, 0)", "Ry(B)", "max(M(AB))")
    assert found == pytest.approx([-10 * 36 / 8, 5 * 10 * 6 / 4, 9 * 10 * 36 / 128])


@pytest.mark.parametrize("method", BOTH)
def test_a_settlement_of_the_middle_support_sags_the_beam_by_3_ei_d_over_l_squared(method):
    document = beam(["pin", {"hold": ["y"], "move": {"y": -0.01}}, "roller"], [], defaults={"EI": 2e4})
    assert answers(document, method, "M(BC, 0)") == pytest.approx([3 * 2e4 * 0.01 / 36])


@pytest.mark.parametrize("method", BOTH)
@pytest.mark.parametrize("seed", range(20))
def test_every_result_agrees_with_the_solver_on_a_random_beam(method, seed):
    document = random_beam(seed, inner_node=method == "three-moment" and seed % 2)
    asked = ["Ry(A)", "Rm(A)", "Ry(C)", "max(abs(M()))", "argmax(M(BC))", "min(V(CD))"]
    asked += [f"{kind}({name}, {s})" for kind in "VM" for name in document["members"] for s in (0, 1.5)]
    assert len(answers(document, method, *asked)) == len(asked)


@pytest.mark.parametrize("seed", range(6))
def test_every_line_agrees_with_the_solver_on_a_random_beam(seed):
    document = random_beam(seed, inner_node=seed % 2)
    names = list(document["nodes"])
    document |= {"loads": [], "convoy": {"path": names, "axles": [{"at": 0, "load": 5}, {"at": 2, "load": 8}]}}
    first = names[0] + names[1]
    effects = ["Ry(A)", "Ry(C)", "M(BC, 0)", "V(BC, 0)", "M(BC, 2)", "V(CD, 1)", f"M({first}, 1)", f"V({first}, 0)"]
    effects += ["Rm(D)"] * (document["supports"]["D"] == "fixed")
    for effect in effects:
        answers(
            document, "muller-breslau", f"influence({effect}, BC, 1)", f"uniform_min({effect})", f"convoy_max({effect})"
        )


def test_the_lines_of_two_equal_spans_have_the_handbooks_ordinates_and_areas():
    document = beam(SIMPLE, [], convoy={"path": ["A", "B", "C"]})
    asked = "influence(Ry(B), AB, 3)", "influence(M(BC, 0), AB, 3)", "uniform_max(Ry(A))", "uniform_min(M(AB, 3))"
    assert answers(document, "muller-breslau", *asked) == pytest.approx([11 / 16, -3 * 6 / 32, 7 * 6 / 16, -36 / 32])


def test_a_portal_is_distributed_only_while_its_loads_do_not_sway_it():
    girder = {"member": "BC", "qy": -10}
    ratio = (1 / 6) / (1 / 4)
    assert answers(portal("fixed", [girder]), "moment-distribution", "M(BC, 0)") == pytest.approx(
        [-360 / (6 * (ratio + 2))]
    )
    with pytest.raises(Unsuitable, match="only where no node translates"):
        worked(portal("fixed", [girder, {"node": "B", "Fx": 5}]), "moment-distribution")


@pytest.mark.parametrize(
    ("document", "reason"),
    [
        (portal("pin", []), "straight, level beam"),
        (beam(["pin", "roller"], UNIFORM[:1]), "statics alone"),
        (beam(["pin", {"spring": {"y": 500}}, "roller"], UNIFORM), "rigid, level supports"),
        (beam(SIMPLE, [{"node": "B", "Fx": 3}]), "acts along it"),
    ],
)
def test_the_three_moment_equation_says_why_it_refuses(document, reason):
    with pytest.raises(Unsuitable, match=reason):
        worked(document, "three-moment")


def after_cycles(values, order, cycles):
    """Distribute as a student would, to two decimals, on a structure whose joints are B and C."""
    ends = [name.removeprefix("mu_") for name in values if name.startswith("mu_")]
    moments = {end: round(values.get(f"M_{end}^0", 0), 2) for end in ends}
    for node in order * cycles:
        own = [end for end in ends if end[0] == node]
        unbalanced = sum(moments[end] for end in own)
        for end in own:
            share = round(-round(values[f"mu_{end}"], 3) * unbalanced, 2)
            moments[end] += share
            if end[::-1] in moments:
                moments[end[::-1]] += round(share / 2, 2)
    return moments


@pytest.mark.parametrize("template", ["distribution-beam", "distribution-frame"])
@pytest.mark.parametrize("seed", range(1, 5))
def test_a_student_who_stops_after_three_cycles_is_right_whichever_joint_comes_first(template, seed):
    variant = grader.draw(grader.library()[template], seed)
    for order in ("BC", "CB"):
        moments = after_cycles(variant.solved.working.values, order, 3)
        marks = grader.mark(variant, {f"M{end}": f"{moments[end]:.2f} kN*m" for end in ("BC", "CB")}).questions
        assert [mark.verdict for mark in marks if mark.id in ("MBC", "MCB")] == ["correct", "correct"]


def test_work_by_hand_stops_with_the_table_while_the_key_is_exact():
    working = grader.draw(grader.library()["distribution-beam"], 1).solved.working
    assert working.values["r_BC"] != 0
    assert working.by_hand()["M_BC"] == working.by_hand()["S_BC"]


def test_a_curved_line_is_right_when_each_span_bulges_the_right_way():
    variant = grader.draw(grader.library()["draw-influence-continuous"], 1)
    first_span = float(variant.solved.problem.frame.axes["AB"].length)

    def verdict(shape):
        stretches = [{"to": first_span, "start": 0, "end": 0, "shape": shape}, {"start": 0, "end": 0, "shape": shape}]
        return next(
            mark for mark in grader.mark(variant, {"M": {"A-B-C": stretches}}).questions if mark.id == "M"
        ).verdict

    assert (verdict("bulge_negative"), verdict("bulge_positive")) == ("correct", "incorrect")


def test_support_moments_without_the_factor_two_are_named():
    variant = grader.draw(grader.library()["three-moment-beam"], 1)
    values = variant.solved.working.values
    L1, L2, L3 = (values[f"L_{span}"] for span in ("AB", "BC", "CD"))
    at_B, at_C = (
        6 * values["EI"] * (values[f"Omega_{right}^0"] - values[f"Omega_{left}^0"])
        for left, right in (("BA", "BC"), ("CB", "CD"))
    )
    determinant = (L1 + L2) * (L2 + L3) - L2**2
    wrong = {"MB": (at_B * (L2 + L3) - at_C * L2) / determinant, "MC": (at_C * (L1 + L2) - at_B * L2) / determinant}
    marks = grader.mark(variant, {name: f"{moment:.2f} kN*m" for name, moment in wrong.items()}).questions
    assert next(mark.mistake for mark in marks if mark.id == "MB") == "three_moment_two_lost"
