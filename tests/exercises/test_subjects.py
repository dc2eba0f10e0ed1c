"""What the figure highlights for a question, and which sign conventions an exercise lists."""

import pytest

import grader
from grader.exercises import load_template
from grader.exercises.variants.subject import Subject
from grader.exercises.variants.variant import Variant

BEAM = """
id: overhang
topic: statics
title: {en: Overhang, fr: Porte-à-faux}
params:
  q: {choose: [10 kN/m]}
structure:
  nodes: {A: [0, 0], B: [8, 0], C: [10, 0]}
  members:
    AB: {nodes: [A, B]}
    BC: {nodes: [B, C]}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, qy: -q}
figure:
  sections: [{member: AB, at: 2 m, label: S}]
statement: {en: "The beam carries {q}.", fr: "La poutre reçoit {q}."}
questions:
"""
SPAN = ("stretch", (0, 0), (8, 0))


def asking(*questions):
    return grader.draw(
        load_template(BEAM + "".join(f"  - {{id: q{n}, {each}}}\n" for n, each in enumerate(questions))), 1
    )


def built_in(name):
    return grader.draw(grader.library()[name], 1)


def places(question):
    highlights = Subject.from_json(question.subject).highlights
    return [(each.shape, *each.points[: 2 if each.shape == "stretch" else 1]) for each in highlights]


def labelled(text):
    return f"label: {{en: {text}, fr: {text}}}"


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("ask: Ry(B)", [("support", (8, 0))]),
        ("ask: 'M(AB, 3 m)'", [("section", (3, 0))]),
        ("ask: 'V(AB, 8 m)'", [("section", (8, 0)), SPAN]),
        ("ask: max(M(AB))", [SPAN]),
        ("ask: argmax(M(AB))", [SPAN]),
        ("answer: formula, ask: 'M(AB, x)', x: {from: 0, to: 2 m}", [("stretch", (0, 0), (2, 0))]),
        (f"ask: 'M(AB, 2 m)', {labelled('Moment at S')}", [("section", (2, 0))]),
        (f"ask: Ry(A) + Ry(B), {labelled('Reactions at A and B')}", [("support", (0, 0)), ("support", (8, 0))]),
    ],
)
def test_a_question_highlights_what_it_names(question, expected):
    assert places(asking(question).questions[0]) == expected


def test_a_place_that_the_student_has_to_find_is_not_highlighted():
    options = "[{text: {en: A, fr: A}, if: Ry(A) > 30 kN}, {text: {en: B, fr: B}, if: Ry(B) > 50 kN}]"
    variant = asking(
        f"ask: 'M(AB, 4 m)', {labelled('Largest moment')}",
        f"ask: Ry(A), {labelled('A reaction that is 40 kN')}",
        f"options: {options}, {labelled('Which of A and B gives way')}",
        f"ask: 'M(AB, 4 m)', {labelled('Largest moment in AB')}",
        "ask: 'M(AB, argmax(M(AB)))'",
    )
    *hidden, in_span, at_maximum = map(places, variant.questions)
    assert hidden == [[], [], []]
    assert in_span == [SPAN]
    assert at_maximum in ([], [SPAN])


def test_our_redundants_are_not_shown_to_a_student_who_chooses_their_own():
    variant = built_in("choose-portal")
    assert [places(variant.question(id)) for id in ("redundants", "Delta10", "delta11", "X1")] == [[]] * 4


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("beam-one-redundant", [1, 1, 1, 0, 0]),
        ("biaxial-bending", [0, 1, 1, 1, 1]),
        ("influence-convoy", [0, 1, 1]),
    ],
)
def test_each_question_pins_its_own_figure(name, figures):
    variant = built_in(name)
    assert len(variant.separate_figures("fr")) == 2
    assert [question.subject["figure"] for question in variant.questions] == figures


def test_conventions_are_those_of_what_is_asked():
    assert asking("ask: Ry(A)").conventions("en") == [
        "The positive directions of reactions are x, to the right, and y, upward."
    ]
    assert built_in("truss-crane").conventions("en") == ["Tension counts as positive in axial forces."]
    assert "Le sens trigonométrique est positif pour les moments d’extrémité et les rotations." in built_in(
        "sway-portal"
    ).conventions("fr")


def test_a_variant_stored_without_subjects_lists_every_convention_that_may_apply():
    stored = asking("ask: Ry(A)").to_json()
    del stored["questions"][0]["subject"]
    conventions = " ".join(Variant.from_json(stored).conventions("en"))
    assert all(words in conventions for words in ("reactions", "axial forces", "dM/dx", "tension side", "rotations"))


@pytest.mark.parametrize("id", ["beam-deflection", "non-sway-frame"])
def test_the_sign_of_the_moment_is_given_where_the_solution_rests_on_it(id):
    assert any("when it stretches" in line for line in grader.draw(grader.library()[id], 1).conventions("en"))
