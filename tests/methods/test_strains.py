"""Temperature and misfit by hand. Each solution must be whole, agree with the solver, and print only true lines."""

import pytest

import grader
from grader.exercises.verification.verification import verify
from grader.messages import Message
from tests.support.proofreading import proofread
from tests.support.solutions import expected_of, methods_of, on_the_page, working_and_answers

HEAD = """\
id: strained
topic: force-method
title: Strained
statement: Solve it.
params: {L: 6 m, H: 4 m, T: 20 K, alpha: 1e-5/K, d: 200 mm, EI: 6000 kN*m^2}
structure:
  defaults: {EI: EI, alpha: alpha, depth: d}
"""
BEAM = "  nodes: {A: [0, 0], B: [L, 0]}\n  members: {AB: [A, B]}\n"
PROPPED = BEAM + "  supports: {A: fixed, B: roller}\n  loads: [{member: AB, dT: {top: T, bottom: 0}}]\n"
FRAME = """\
  nodes: {A: [0, 0], B: [1, H], C: [L, H], D: [L, 0]}
  members: {BA: [B, A], BC: [B, C], DC: {nodes: [D, C], alpha: 2e-5}}
  loads:
    - {member: BA, dT: {top: -T, bottom: 10}}
    - {member: BC, dT: 25, misfit: -2 mm}
    - {member: DC, dT: {top: 5, bottom: 30}}
"""
LOADED = FRAME + "    - {member: BC, qy: -3}\n"
TRUSS = """\
  nodes: {A: [0, 0], B: [L, 0], C: [2, H]}
  members:
    AB: {nodes: [A, B], type: bar, EA: 1e5}
    AC: {nodes: [A, C], type: bar, EA: 1e5}
    CB: {nodes: [C, B], type: bar, EA: 2e5}
  loads:
    - {member: AC, misfit: 3 mm}
    - {member: AB, dT: -T}
"""
PUSHED = TRUSS + "    - {node: C, Fx: 10}\n"
BENT = "  loads: [{member: AB, dT: {top: 0, bottom: T}}, {member: AB, qy: -3}]\n"
SIMPLE = "  supports: {A: pin, B: roller}\n"
SETTLING = "  supports: {A: pin, D: {hold: [y], move: {y: -5 mm}}}\n"
CASES = {
    "fixed frame": (FRAME + "  supports: {A: fixed, D: fixed}\n", "force", ["Delta(2)", "Rm(A)", "ux(C)", "rot(B)"]),
    "frame on a spring": (LOADED + "  supports: {A: pin, D: {hold: [y], spring: {x: 900}}}\n", "force", ["ux(BA, 1)"]),
    "loaded frame": (LOADED + SETTLING, "mohr", ["ux(D)", "uy(BA, 1)"]),
    "beam by areas": (BEAM + SIMPLE + BENT, "vereshchagin", ["rot(B)"]),
    "unloaded frame": (FRAME + SETTLING, "mohr", ["Ry(A)", "M(BC, 1)", "ux(D)", "rot(A)"]),
    "polynomial load": (PROPPED.replace("}}]", "}}, {member: AB, qy: {polynomial: [0, 0, -1]}}]"), "force", ["X(1)"]),
    "frame by cuts": (LOADED + SETTLING, "cuts", ["M(BC, 1)"]),
    "no force by cuts": (FRAME + SETTLING, "cuts", ["Ry(A)", "M(BC, 1)"]),
    "no force by joints": (TRUSS + SIMPLE, "joints", ["N(AC)"]),
    "loaded truss": (PUSHED + SIMPLE, "mohr", ["N(AC)", "uy(C)"]),
    "pinned truss": (PUSHED + "  supports: {A: pin, B: pin}\n", "force", ["Delta(1)", "N(AB)", "uy(C)"]),
}


def template(structure, method, asks, answer="quantity"):
    questions = "".join(f'  - {{id: q{i}, ask: "{ask}", answer: {answer}}}\n' for i, ask in enumerate(asks))
    return grader.load_template(f"{HEAD}{structure}solution: {method}\nquestions:\n{questions}")


@pytest.mark.parametrize("case", CASES)
def test_a_method_reaches_every_question_by_true_lines(case):
    structure, method, asks = CASES[case]
    variant = grader.draw(template(structure, method, asks), 1, grader.Signs(axial="compression"))
    assert methods_of(variant) == [method]
    assert set(variant.solved.problem.asked) <= variant.solved.working.answering.keys()
    working, _ = working_and_answers(variant, "fr")
    assert proofread(on_the_page(working), expected_of(variant)).wrong == []


def test_a_prop_under_a_gradient_is_found_in_letters():
    propped = template(PROPPED, "force", ["Ry(B)"], answer="formula")
    report = verify(propped, [1])
    assert ([fault.message.text("en") for fault in report.faults], report.unworked) == ([], [])
    assert grader.mark(grader.draw(propped, 1), {"q0": "3 EI α T/(2 d L)"}).score == 1


def test_half_the_depth_doubles_the_prop_force():
    working = grader.draw(template(PROPPED, "force", ["Ry(B)"]), 1).solved.working
    assert working.values["R_By"] == pytest.approx(1.5)  # This is 3·EI·α·ΔT/(2·h·L).
    assert working.replay(mistake=Message("mistakes.half_depth"))["R_By"] == pytest.approx(3)


def test_a_student_may_release_the_fixed_end_instead_of_the_prop():
    questions = "  - {id: own, answer: redundants}\n  - {id: gap, ask: Delta(1)}\n  - {id: X, ask: X(1)}\n"
    text = f"{HEAD}{PROPPED}  redundants: [Ry(B)]\nsolution: force\nquestions:\n{questions}"
    # A simple span that is warmer on top turns its left end by κ·L/2, counter-clockwise.
    answers = {"own": ["Rm(A)"], "gap": "0.003 rad", "X": "-9 kN.m"}
    assert grader.mark(grader.draw(grader.load_template(text), 1), answers).score == 1


SLOPING = TRUSS.replace("misfit: 3 mm", "dT: T") + SIMPLE
PORTAL = """\
  nodes: {A: [0, 0], B: [0, H], C: [L, H], D: [L, 0]}
  members: {AB: [A, B], BC: [B, C], CD: [C, D]}
  supports: {A: pin, D: roller}
  loads: [{member: BC, dT: {top: 7, bottom: T}}]
"""


# In the portal, ΔL = 0.81 mm and κ·H·L = 15.6 mm. In the truss, AC has the projections 2 m and 4 m.
@pytest.mark.parametrize(
    ("structure", "ask", "answer", "mistake"),
    [
        (PORTAL, "ux(D)", "15.6 mm", "curvature_alone"),
        (PORTAL, "ux(D)", "0.81 mm", "elongation_alone"),
        (PORTAL, "ux(D)", "-14.79 mm", "curvature_reversed"),
        (SLOPING, "step(DeltaL_AC)", "0.4 mm", "projected_length"),
    ],
)
def test_a_classic_mistake_with_temperature_is_named(structure, ask, answer, mistake):
    variant = grader.draw(template(structure, "mohr", [ask, "uy(C)"] if structure == SLOPING else [ask]), 1)
    assert grader.mark(variant, {"q0": answer}).questions[0].reason == mistake


def test_a_part_of_a_term_is_not_said_to_be_all_of_it():
    variant = grader.draw(template(SLOPING, "mohr", ["step(DeltaL_AC)", "uy(C)"]), 1)
    assert "temperature" not in grader.mark(variant, {"q0": "0.8 mm"}).questions[0].message.text("en")
