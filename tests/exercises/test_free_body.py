"""Free-body diagrams. What each connection transmits is taken from the usual table of supports in a statics course."""

import json
from cmath import rect
from functools import cache
from math import radians
from typing import get_args

import numpy as np
import pytest

from grader.exercises import Signs, generate, library, mark, mistake_name, solution_html
from grader.exercises.kinds.free_body.form import FreeBodyForm
from grader.exercises.kinds.free_body.judging import Fault, Judgement, Mistake
from grader.exercises.kinds.free_body.key import Connection, ConnectionKind, Place
from grader.exercises.kinds.free_body.unknowns import Span
from grader.exercises.kinds.free_body.wording import feedback, reasons
from grader.messages import GraderError
from grader.methods.core.signs import DEFAULT_SIGNS
from grader.paper.booklets import Booklet, Copy, keys_pdf, sheets_pdf, solutions_pdf
from tests.exercises.choice_samples import TRUSS, template
from tests.support.pdf import pages

SIMPLE = """
  nodes: {A: [0, 0], B: [6, 0], C: [8, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: pin, B: roller}
  loads: [{member: AB, qy: -10}, {node: C, Fy: -5}]
"""
SLOPED = SIMPLE.replace("B: roller", "B: {hold: [y], angle: 30}")
HINGED = """
  nodes: {A: [0, 0], C: [3, 0], D: [7, 0]}
  members: {AC: [A, C], CD: {nodes: [C, D], hinges: [C]}}
  supports: {A: fixed, D: roller}
  loads: [{member: CD, qy: -10}, {member: CD, at: 1, Fx: 4}]
"""
HINGE_ON_ROLLER = HINGED.replace("A: fixed", "A: pin, C: roller")
# The right half carries no load, so its force lies on CE, which slopes at 3 in 4.
THREE_HINGED = """
  nodes: {A: [0, 0], B: [0, 3], C: [4, 3], D: [8, 3], E: [8, 0]}
  members: {AB: [A, B], BC: [B, C], CD: {nodes: [C, D], hinges: [C]}, DE: [D, E]}
  supports: {A: pin, E: pin}
  loads: [{member: BC, qy: -10}]
"""
BOTH_LOADED = THREE_HINGED.replace("qy: -10}", "qy: -10}, {node: D, Fx: 3}")
TIED = """
  nodes: {A: [0, 0], B: [4, 0], C: [0, 3]}
  members: {AB: [A, B], BC: {nodes: [B, C], type: bar}}
  supports: {A: pin, C: pin}
  loads: [{member: AB, qy: -10}]
"""
XY, XYM = ["x", "y"], ["x", "y", "M"]
CUT_TRUSS = "cut: [DE, DC, BC], keep: A"


@cache
def variant_of(structure, body="", signs=DEFAULT_SIGNS):
    return generate(template(structure, f"{{id: body, answer: free-body, {body}}}"), 1, signs)


def marked(structure, body, answer, lang="en"):
    return mark(variant_of(structure, body), {"body": answer}, lang).questions[0]


SUPPORTS = {
    "fixed": XYM,
    "pin": XY,
    "roller": ["y"],
    "{hold: [x]}": ["x"],
    "{hold: [y], angle: 30}": [120],
    "{hold: [x], angle: 30}": [30],
    "{hold: [x, rot]}": ["x", "M"],
    "{hold: [y, rot], angle: 30}": [120, "M"],
    "{hold: [rot]}": ["M"],
    "{spring: {y: 500}}": ["y"],
    "{hold: [x, y], spring: {rot: 500}}": XYM,
    "{hold: [x], spring: {y: 500}}": XY,
}


@pytest.mark.parametrize("support", SUPPORTS)
def test_a_support_takes_the_handbook_unknowns_and_those_of_no_other_support(support):
    beam = SIMPLE.replace("A: pin, B: roller", f"A: fixed, B: {support}").replace(
        "  nodes", "  defaults: {EI: 9000}\n  nodes"
    )
    for unknowns in SUPPORTS.values():
        found = marked(beam, "", {"A": XYM, "B": unknowns})
        assert found.score == (1 if unknowns == SUPPORTS[support] else 0.5), unknowns


@pytest.mark.parametrize(
    ("structure", "body", "answer"),
    [
        (SIMPLE, "", {"A": ["-x", "-y"], "B": ["-y"]}),
        (SIMPLE, "", {"a": [30, 135], "B": [-90], "C": []}),
        (SIMPLE, "", {"A": ["y"], "B": ["y"], "C": ["x"]}),  # The pin's force has slid along its line.
        (SIMPLE, "cut: {member: AB, at: 2}, keep: A", {"A": XY, "cut AB": ["x", "-y", "-M"]}),
        (SIMPLE, "cut: {member: AB, at: 2}, keep: C", {"B": ["y"], "cut AB": [45, "y", "M"]}),
        (SIMPLE, "members: BC", {"B": XYM}),
        (SIMPLE, "members: BC", {"B": [*XYM, "-y"]}),  # The roller has a force of its own.
        (SIMPLE, "joint: B", {"B": ["y"], "cut AB": XYM, "cut BC": XYM}),
        (HINGED, "", {"A": XYM, "D": ["y"]}),
        (HINGED, "members: CD", {"C": XY, "D": ["y"]}),
        (HINGED, "members: AC", {"A": XYM, "C": XY}),
        (HINGED, "joint: C", {"cut AC": XY, "cut CD": XY}),
        (HINGE_ON_ROLLER, "members: CD", {"C": XY, "D": ["y"]}),
        (HINGE_ON_ROLLER, "members: CD", {"C": ["x", "y", "-y"], "D": ["y"]}),
        (THREE_HINGED, "members: [AB, BC]", {"A": XY, "C": XY}),
        (THREE_HINGED, "members: [AB, BC]", {"A": XY, "C": [143]}),
        (THREE_HINGED, "members: [CD, DE]", {"C": [-36.87], "E": [143.13]}),
        (THREE_HINGED, "", {"A": XY, "E": [143.13]}),
        (THREE_HINGED, "", {"A": ["x"], "B": ["y"], "E": XY}),
        (TIED, "members: AB", {"A": XY, "B": [143.13]}),
        (TIED, "members: AB", {"A": XY, "B": XY}),
        (TIED, "", {"A": XY, "C": [143.13]}),
        (TIED.replace("C: pin", "C: fixed"), "", {"A": XY, "C": XY}),
        (TRUSS, CUT_TRUSS, {"A": XY, "cut DE": [14], "cut DC": [153.4], "cut BC": ["x"]}),
        (TRUSS, CUT_TRUSS, {"A": XY, "D": [14, -26.6], "B": ["x"]}),
        (TRUSS, "joint: B", {"cut AB": ["x"], "cut BC": ["x"], "cut BD": ["y"]}),
        (TRUSS, "joint: B", {"B": ["-x", "x", "y"]}),
        (TRUSS, "joint: A", {"A": ["x", "y", "-x", 26.57]}),
    ],
)
def test_every_equivalent_diagram_is_right(structure, body, answer):
    found = marked(structure, body, answer)
    assert (found.verdict, found.score) == ("correct", 1), found.message.text("en")


@pytest.mark.parametrize(
    ("structure", "body", "answer", "score", "mistake", "words"),
    [
        (SIMPLE, "", {"A": XY, "B": ["y", "M"]}, 1 / 2, "couple_not_transmitted", "At B, a roller gives no couple"),
        (SIMPLE, "", {"A": XY, "B": XY}, 1 / 2, "force_not_transmitted", "along the surface"),
        (SIMPLE, "", {"A": XY}, 1 / 2, "connection_left_out", "At B, nothing stands for"),
        (SIMPLE, "", {"A": ["y"], "B": ["y"]}, 1 / 2, "zero_unknown_left_out", "nearly there"),
        (SIMPLE, "", {"A": ["y"], "B": XY}, 0, "zero_unknown_left_out", "At B, there is a force too many"),
        (SIMPLE, "", {"A": ["x", "y", 45], "B": ["y"]}, 1 / 2, "unknown_repeated", "too many unknowns"),
        (SIMPLE, "", {"A": XY, "B": ["y", "-y"]}, 1 / 2, "unknown_repeated", "At B"),
        (SIMPLE, "", {"A": XY, "B": ["y"], "C": ["-y"]}, 2 / 3, "unknown_at_free_place", "already drawn"),
        (SIMPLE, "", {"A": XY, "B": ["y"], "C": ["x"]}, 2 / 3, "unknown_at_free_place", "At C"),
        (SLOPED, "", {"A": ["y"], "B": [120]}, 1 / 2, "force_left_out", "a force is missing"),
        (SLOPED, "", {"A": XY, "B": ["y"]}, 1 / 2, "force_off_its_line", "Look at the surface"),
        (SLOPED, "", {"A": XY, "B": XY}, 1 / 2, "force_off_its_line", "At B"),
        (SLOPED, "cut: {member: AB, at: 2}, keep: A", {"A": XY, "cut AB": XY}, 1 / 2, "couple_left_out", "turn"),
        (
            SIMPLE,
            "cut: {member: AB, at: 2}, keep: C",
            {"B": ["y"], "cut AB": ["y", "M"]},
            1 / 2,
            "zero_unknown_left_out",
            "cut",
        ),
        (HINGED, "", {"A": XYM, "C": XY, "D": ["y"]}, 2 / 3, "internal_force_drawn", "is internal"),
        (HINGED, "", {"A": XY, "C": ["M"], "D": ["y"]}, 1 / 3, "couple_left_out", "a fixed support"),
        (HINGED, "members: AC", {"A": XYM, "C": XYM}, 1 / 2, "couple_not_transmitted", "a hinge gives no couple"),
        (HINGED, "members: CD", {"C": ["y"], "D": ["y"]}, 1 / 2, "force_left_out", "a hinge"),
        (BOTH_LOADED, "members: [AB, BC]", {"A": XY, "C": [143.13]}, 1 / 2, "force_left_out", "At C"),
        (THREE_HINGED, "members: [AB, BC]", {"A": XY, "C": ["x"]}, 1 / 2, "force_left_out", "At C"),
        (TRUSS, "joint: B", {"cut AB": XY, "B": XY}, 2 / 3, "force_not_transmitted", "carries no shear"),
        (TRUSS, "joint: B", {"cut AB": ["x", "M"], "B": XY}, 2 / 3, "couple_not_transmitted", "carries no moment"),
        (TRUSS, "joint: B", {"B": ["x", "-x", "y", 45]}, 3 / 4, "unknown_at_free_place", "has no support"),
        (TRUSS, "joint: A", {"A": XY, "cut AD": [26.57]}, 2 / 3, "connection_left_out", "cut through AB"),
    ],
)
def test_a_wrong_place_loses_its_share_and_its_mistake_is_named(structure, body, answer, score, mistake, words):
    found = marked(structure, body, answer)
    assert (found.score, found.mistake) == (pytest.approx(score), mistake)
    assert words in found.message.text("en") and found.message.text("fr")


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_every_mistake_and_reason_is_worded_for_every_connection(lang):
    form = FreeBodyForm.from_json(variant_of(SIMPLE).questions[0].form)
    for kind in get_args(ConnectionKind):
        place = Place("A", 0j, [Connection(kind, Span((0, 90), has_couple=False))])
        assert "(A)" in next(reasons([place], form)).text(lang)
        for mistake in get_args(Mistake):
            is_at_free_place = mistake in ("internal_force_drawn", "unknown_at_free_place")
            fault = Fault(place._replace(connections=[]) if is_at_free_place else place, mistake)
            assert " A, " in feedback(Judgement(0, 1, [fault]), form).text(lang) and mistake_name(mistake).text(lang)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        ("A: x, y", "such as"),
        (["x"], "such as"),
        ({"Z": ["x"]}, "no place “Z”. Its places are A, B and C"),
        ({"A": "x"}, "For A, give a list"),
        *(({"A": [item]}, "For A, give a list") for item in ("z", True, None, [0], 400, 10**400, float("nan"))),
        ({"A": ["x"] * 13}, "at most 12"),
        ({"A": []}, "at least one"),
    ],
)
def test_a_malformed_answer_is_invalid_and_says_why(answer, words):
    found = marked(SIMPLE, "", answer)
    assert found.verdict == "invalid" and words in found.message.text("en")


@pytest.mark.parametrize(
    ("structure", "body", "words"),
    [
        (SIMPLE, "joint: B, members: AB", "Name one body"),
        (SIMPLE, "cut: AB, keep: A", "say where it is cut"),
        (SIMPLE, "cut: {member: AB, at: 6}, keep: A", "between the ends"),
        (SIMPLE, "cut: {member: AB, at: 2}", "keep"),
        (TRUSS, "cut: [DE, DC], keep: A", "part the structure in two"),
        (TRUSS, "members: [AB, GH]", "joined to each other"),
        (SIMPLE.replace("Fy: -5", "Fz: -5"), "", "loaded in its plane"),
    ],
)
def test_an_author_is_told_why_a_body_cannot_be_isolated(structure, body, words):
    with pytest.raises(GraderError, match=words):
        variant_of(structure, body)


def test_the_page_is_told_nothing_that_depends_on_the_supports():
    def shown(structure):
        form = variant_of(structure).questions[0].form
        return json.dumps({name: part for name, part in form.items() if name != "whole"})

    assert shown(SIMPLE) == shown(SIMPLE.replace("A: pin, B: roller", "C: fixed"))


def test_the_printed_key_follows_the_course_signs():
    body = "cut: {member: AB, at: 2}, keep: A"
    assert variant_of(SIMPLE, body).questions[0].answer["cut AB"] == ["x", "-y", "M"]
    other = variant_of(SIMPLE, body, Signs(shear="-dM/dx", axial="compression"))
    assert other.questions[0].answer["cut AB"] == ["-x", "y", "M"]


def test_the_printed_keys_of_two_parts_show_action_and_reaction_at_their_hinge():
    at_hinge = [variant_of(HINGED, f"members: {name}").questions[0].answer["C"] for name in ("CD", "AC")]
    assert at_hinge == [["x", "y"], ["-x", "-y"]]


def true_actions(variant, question):
    """Return the force and couple at each place, as the solver gives them, in global axes."""
    frame, body = variant.solved.problem.frame, question.key["body"]
    structure, solution = frame.structure, frame.solution
    actions = {}
    for place in question.form["places"]:
        name = place["name"]
        if name in structure.nodes:
            action = np.array([solution.reaction(name, way) for way in ("x", "y", "rot")], dtype=float)
            for other, member in structure.members.items():
                if body["members"] and other not in body["members"] and name in member.ends:
                    along, across, couple = solution.end_forces(other)[member.ends.index(name)]
                    force = complex(along, across) * complex(frame.axes[other].cos, frame.axes[other].sin)
                    action -= [force.real, force.imag, couple]
        else:
            member = name.removeprefix("cut ")
            N, V, M = (solution.at(kind, member, dict(body["cuts"]).get(member) or 0) for kind in "NVM")
            force = complex(N, -V) * complex(frame.axes[member].cos, frame.axes[member].sin)
            action = np.array([force.real, force.imag, M])
        actions[name] = action
    return actions


def as_column(unknown):
    if unknown in ("M", "-M"):
        return [0, 0, 1]
    force = rect(1, radians({"x": 0, "-x": 0, "y": 90, "-y": 90}.get(unknown, unknown)))
    return [force.real, force.imag, 0]


@pytest.mark.parametrize("name", [name for name in library() if name.startswith("free-body-")])
def test_the_true_actions_lie_in_the_span_of_the_key_at_every_place(name):
    for seed in range(1, 5):
        variant = generate(library()[name], seed)
        for question in (each for each in variant.questions if each.kind == "free-body"):
            actions = true_actions(variant, question)
            assert any(action.any() for action in actions.values())
            for place, action in actions.items():
                columns = np.array([[0, 0, 0], *map(as_column, question.answer.get(place, ()))]).T
                sizes, *_ = np.linalg.lstsq(columns, action)
                assert columns @ sizes == pytest.approx(action, abs=2e-4 * max(1, np.abs(action).max())), (seed, place)


def test_the_solution_shows_the_right_diagram_with_its_reasons_and_a_different_one_of_the_student():
    variant = variant_of(SLOPED)
    for answer, has_own in (({"A": XY, "B": ["y"]}, True), ({"A": ["y", "x"], "B": [120]}, False), ("((", False)):
        html = solution_html(variant, "en", {"body": answer})
        assert "A roller (B) only prevents" in html and ("Your diagram" in html) == has_own


def test_it_prints_on_paper():
    booklet = Booklet("RDM", "TD", "fr", [Copy("Sample", "1", [variant_of(TRUSS, CUT_TRUSS)])])
    assert pages(sheets_pdf(booklet))[0].count("40 kN") == 2  # The load is on the structure, and on the body.
    assert all("Un appui articulé (A)" in pages(printed(booklet))[0] for printed in (keys_pdf, solutions_pdf))
