"""Axial bars and rigid beams against handbook formulas, with their classic mistakes and their refusals."""

import math

import pytest

from grader.messages import GraderError
from tests.exercises.forms import marks_of, variant_of


def bar(supports, *loads, sign=1):
    """Two parts, 2 m of EA = 80 MN and then 1 m of EA = 20 MN. The first is written backward."""
    return {
        "nodes": {"A": [0, 0], "B": [2 * sign, 0], "C": [3 * sign, 0]},
        "defaults": {"E": "200 GPa", "alpha": 1e-5},
        "members": {"AB": {"nodes": ["B", "A"], "A": "400 mm^2"}, "BC": {"nodes": ["B", "C"], "A": "100 mm^2"}},
        "supports": supports,
        "loads": list(loads),
    }


def on_rods(support, rods, *loads):
    """A beam with nodes every 2 m. Each rod is 3 m long, with EA = 30 MN, and is above (1) or below (−1)."""
    nodes = {"A": [0, 0], "B": [2, 0], "C": [4, 0], "D": [6, 0]}
    members = {name: {"nodes": list(name), "rigid": "true"} for name in ("AB", "CB", "CD")}
    supports = dict(support)
    for node, side in rods.items():
        nodes[f"{node}1"] = [nodes[node][0], 3 * side]
        members[f"r{node}"] = {"nodes": [f"{node}1", node], "type": "bar", "EA": 30000}
        supports[f"{node}1"] = "pin"
    return {"nodes": nodes, "members": members, "supports": supports, "loads": list(loads)}


WALLS = {"A": "fixed", "C": "fixed"}
FLEXIBILITY = 2 / 80000 + 1 / 20000
STEPPED = bar({"A": "fixed"}, {"node": "B", "Fx": -50}, {"node": "C", "Fx": 12})
THREE_LOADS = STEPPED | {
    "nodes": STEPPED["nodes"] | {"D": [4, 0]},
    "members": STEPPED["members"] | {"CD": ["C", "D"]},
    "loads": [*STEPPED["loads"], {"node": "D", "Fx": 7}],
}
WARMED = bar(WALLS, {"member": "BC", "dT": 30}, {"node": "B", "Fx": 45})
PINNED = on_rods({"A": "pin"}, {"B": -1, "C": 1}, {"node": "D", "Fy": -35})
HUNG = on_rods({"B": {"hold": ["x"]}}, dict.fromkeys("ABC", 1), {"member": "AB", "at": 1, "Fy": -12})
TIED = {
    "nodes": {"A": [0, 0], "B": [4, 0], "D": [0, 3]},
    "members": {"AB": {"nodes": ["A", "B"], "rigid": "true"}, "BD": {"nodes": ["B", "D"], "type": "bar", "EA": 20000}},
    "supports": {"A": "pin", "D": "pin"},
    "loads": [{"member": "AB", "at": 3, "Fy": -28}],
}
CRANK = {
    "nodes": {"A": [0, 0], "B": [4, 0], "C": [6, 0]},
    "members": {"AB": {"nodes": ["A", "B"], "EI": 9000}, "BC": {"nodes": ["B", "C"], "rigid": "true"}},
    "supports": {"A": "fixed"},
    "loads": [{"node": "C", "Fx": 3, "Fy": -4}],
}
TIP = 4 * (6**3 - 2**3) / (3 * 9000)
PROPPED = CRANK | {"supports": {"A": "fixed", "C": "roller"}, "loads": [{"node": "B", "M": -13}]}
TRUSS = {
    "nodes": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
    "defaults": {"type": "bar", "E": "200 GPa", "A": "500 mm^2"},
    "members": {"AB": ["A", "B"], "AC": ["A", "C"], "CB": ["C", "B"]},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"node": "C", "Fy": -30}],
}


@pytest.mark.parametrize(
    ("structure", "method", "ask", "expected"),
    [
        (STEPPED, "axial-bar", "axial_stress(AB)", -38 / 400e-6),
        (STEPPED, "axial-bar", "ux(C)", -38 * 2 / 80000 + 12 / 20000),
        (bar({"A": "fixed"}, {"node": "C", "Fx": 12}, sign=-1), "axial-bar", "ux(C)", 12 * FLEXIBILITY),
        (bar(WALLS, {"node": "B", "Fx": 45}), "axial-bar", "ux(B)", 45 / (40000 + 20000)),
        (bar(WALLS, {"member": "BC", "dT": 30}), "axial-bar", "N(AB)", -3e-4 / FLEXIBILITY),
        (bar(WALLS, {"member": "AB", "misfit": "1 mm"}), "axial-bar", "Rx(A)", 1e-3 / FLEXIBILITY),
        (bar(WALLS | {"C": {"hold": ["x"], "move": {"x": "1 mm"}}}), "axial-bar", "N(BC)", 1e-3 / FLEXIBILITY),
        (PINNED, "rigid-beam", "N(rB)", -35 * 6 * 2 / (2**2 + 4**2)),
        (PINNED, "rigid-beam", "uy(D)", -35 * 6 * 6 / (2**2 + 4**2) / 10000),
        (on_rods({"A": "pin"}, {"B": 1, "C": 1}, {"member": "rB", "misfit": "1 mm"}), "rigid-beam", "N(rC)", 4),
        (HUNG, "rigid-beam", "N(rA)", 12 / 3 + 12 * 1 * 2 / 8),
        (CRANK, "mohr", "uy(C)", -TIP),
        (CRANK, "vereshchagin", "uy(C)", -TIP),
        (CRANK, "castigliano", "uy(C)", -TIP),
        (CRANK, "strain-energy", "energy()", 4 * TIP / 2),
        (PROPPED, "force", "R(C)", 13 * (6**2 - 2**2) / 2 / ((6**3 - 2**3) / 3)),
        (PROPPED, "menabrea", "R(C)", 3),
        (CRANK, "reactions", "R(A)", 5),
        (CRANK, "reactions", "R_angle(A)", math.atan2(4, -3)),
        (CRANK, "reactions", "R_slope(A)", math.atan2(4, 3)),
        (TRUSS, "joints", "axial_stress(AC)", -25 / 500e-6),
        (TRUSS, "joints", "elongation(AB)", 20 * 8 / 100000),
    ],
)
def test_a_hand_method_reaches_the_handbook_value(structure, method, ask, expected):
    solved = variant_of(structure, {"asked": ask}, solution=method).solved
    step = solved.step_for(solved.scope.parse(ask))
    assert solved.working.values[step] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("structure", "method", "ask", "answer", "mistake"),
    [
        (STEPPED, "axial-bar", "ux(C)", "0.6 mm", "last_part_only"),
        (STEPPED, "axial-bar", "ux(C)", "1.55 mm", "shortening_added"),
        (THREE_LOADS, "axial-bar", "N(AB)", "-50 kN", "nearest_load_only"),
        (STEPPED, "axial-bar", "N(AB)", "-50 kN", "load_left_out"),
        (TIED, "rigid-beam", "N(BD)", "26.25 kN", "sine_for_cosine"),
        (WARMED, "axial-bar", "Rx(C)", "-15 kN", "load_left_out"),
        (PINNED, "rigid-beam", "N(rC)", "35 kN", "equal_elongations"),
        (PINNED, "rigid-beam", "N(rC)", "26.25 kN", "triangles_inverted"),
        (CRANK, "reactions", "R(A)", "7 kN", "components_added"),
    ],
)
def test_a_classic_mistake_is_named(structure, method, ask, answer, mistake):
    assert marks_of(variant_of(structure, {"asked": ask}, solution=method), asked=answer)["asked"].reason == mistake


def test_an_elongation_that_is_projected_on_the_vertical_is_named():
    variant = variant_of(TIED, {"N": "N(BD)", "v": "uy(B)"}, solution="rigid-beam")
    assert marks_of(variant, N="35 kN", v="-5.25 mm")["v"].reason == "elongation_projected"


def test_a_stress_and_a_movement_follow_from_a_wrong_force():
    variant = variant_of(STEPPED, {"N": "N(AB)", "stress": "axial_stress(AB)", "u": "ux(C)"}, solution="axial-bar")
    marks = marks_of(variant, N="-62 kN", stress="-155 MPa", u="-0.95 mm")
    assert marks["N"].score == 0 and marks["stress"].score > 0 and marks["u"].score > 0


@pytest.mark.parametrize(
    ("structure", "ask", "first", "second"),
    [(THREE_LOADS, "N(BC)", "-50 kN", "12 kN"), (STEPPED, "elongation(BC)", "38 kN", "-0.6 mm")],
    ids=["only the nearest load", "compression positive"],
)
def test_a_mistake_made_in_two_parts_is_charged_once(structure, ask, first, second):
    variant = variant_of(structure, {"first": "N(AB)", "second": ask}, solution="axial-bar")
    marks = marks_of(variant, first=first, second=second)
    assert (marks["first"].score, marks["second"].reason) == (0, "follow_through")


@pytest.mark.parametrize(
    ("structure", "method", "words"),
    [
        (CRANK, "node-equilibrium", "BC is rigid"),
        (CRANK, "axial-bar", "act along it"),
        (CRANK, "rigid-beam", "held by bars"),
        (bar(WALLS | {"B": "pin"}, {"node": "B", "Fx": 5}), "axial-bar", "at its two ends"),
    ],
)
def test_a_method_says_why_it_cannot_be_used(structure, method, words):
    with pytest.raises(GraderError) as caught:
        variant_of(structure, {"asked": "Rx(A)"}, solution=method)
    assert words in caught.value.message.text("en")
