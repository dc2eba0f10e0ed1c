"""Handbook cases, each with its deflected shape as one would sketch it, in round numbers."""

import json
from functools import cache

import grader


def beam(places, supports, loads, **members):
    nodes = dict(zip("ABCD", ([x, 0] for x in places), strict=False))
    plain = {start + end: [start, end] for start, end in zip(nodes, list(nodes)[1:], strict=False)}
    return {"nodes": nodes, "members": plain | members, "supports": supports, "loads": loads}


def portal(foot, load):
    nodes = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}
    return beam([0] * 4, {"A": foot, "D": foot}, [load]) | {"nodes": nodes}


ON_AB = {"member": "AB", "qy": -10}
SWAY = {"ux(B)": 0.6, "ux(C)": 0.6, "rot(B)": -0.1, "rot(C)": -0.1}

CASES = {
    "cantilever": (
        beam([0, 4], {"A": "fixed"}, [{"node": "B", "Fy": -10}]),
        {"uy(B)": -1, "rot(B)": -0.4, "bow(AB)": 0.2},
    ),
    "propped": (beam([0, 6], {"A": "fixed", "B": "roller"}, [ON_AB]), {"bow(AB)": -0.5, "rot(B)": 0.3}),
    "overhang": (
        beam([0, 6, 8], {"A": "pin", "B": "roller"}, [{"node": "C", "Fy": -10}]),
        {"uy(C)": -0.5, "rot(A)": 0.1, "rot(B)": -0.2, "rot(C)": -0.3, "bow(AB)": 0.2, "bow(BC)": 0.03},
    ),
    "two spans": (
        beam([0, 5, 10], {"A": "pin", "B": "roller", "C": "roller"}, [ON_AB]),
        {"bow(AB)": -0.6, "bow(BC)": 0.3, "rot(A)": -0.4, "rot(B)": 0.3, "rot(C)": -0.2},
    ),
    "hinged": (
        beam(
            [0, 4, 8],
            {"A": "fixed", "C": "roller"},
            [{"node": "B", "Fy": -10}],
            BC={"nodes": ["B", "C"], "hinges": ["B"]},
        ),
        {"uy(B)": -0.8, "bow(AB)": 0.1, "rot(AB, B)": -0.3, "rot(BC, B)": 0.2, "rot(C)": 0.2},
    ),
    "settled": (
        beam([0, 6], {"A": "fixed", "B": {"hold": ["y"], "move": {"y": -0.01}}}, []) | {"defaults": {"EI": 10_000}},
        {"uy(B)": -1, "rot(B)": -0.3, "bow(AB)": 0.2},
    ),
    "pinned portal in wind": (
        portal("pin", {"node": "B", "Fx": 10}),
        SWAY | {"rot(A)": -0.2, "rot(D)": -0.2, "bow(AB)": -0.1, "bow(CD)": 0.1},
    ),
    "fixed portal in wind": (portal("fixed", {"node": "B", "Fx": 10}), SWAY),
    "portal under its roof": (
        portal("pin", {"member": "BC", "qy": -10}),
        {"bow(AB)": 0.2, "bow(BC)": -0.5, "bow(CD)": 0.2, "rot(A)": 0.1, "rot(B)": -0.2, "rot(C)": 0.2, "rot(D)": -0.1},
    ),
}


def template(structure):
    questions = [{"id": "shape", "answer": "deflected-shape"}]
    fields = {"id": "sketch", "topic": "displacements", "title": "Sketch", "statement": "Sketch the deflected shape."}
    return grader.load_template(json.dumps(fields | {"structure": structure, "questions": questions}))


@cache
def variant_of(case):
    structure, _ = CASES[case]
    return grader.draw(template(structure), 1)
