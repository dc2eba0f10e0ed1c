"""One test finds every built-in template, and puts it through what `grader problems verify` does."""

from collections import Counter

import pytest

from grader.exercises import TOPICS, generate, library, mark, verify
from grader.exercises.generation.generation import generate_in_full
from grader.exercises.variants.shapes import shape_of
from tests.exercises import samples

# Twenty templates, from every topic, whose variants differ in their structure as well as in their numbers.
VARIED = [
    *("beam-reactions", "cantilever-forces", "hinged-beam"),
    *("dangerous-section", "eccentric-force"),
    *("choose-cut-bridge", "truss-count", "truss-sections"),
    *("influence-convoy", "influence-gerber"),
    *("frame-castigliano", "frame-energy"),
    *("beam-deflection", "betti-known-shape", "frame-deflection"),
    *("beam-one-redundant", "choose-propped-beam", "draw-continuous-beam"),
    *("three-span-rotations", "two-span-rotation"),
]


@pytest.mark.parametrize("name", library())
def test_a_template_verifies_and_every_answer_is_worked(name):
    template = library()[name]
    report = verify(template, range(1, 9))
    assert template.id == name
    assert [(seed, message.text("en")) for seed, message in report.faults] == []
    assert report.unworked == [] and report.warnings == [] and report.distinct >= 7


@pytest.mark.parametrize("name", library())
def test_malformed_answers_get_a_message_and_no_mark(name):
    variant = generate(library()[name], 1)
    for answer in ("(((", {"nonsense": [1]}, [None]):
        for each in mark(variant, {question.id: answer for question in variant.questions}, "fr").questions:
            assert each.verdict == "invalid" and each.message.text("fr")


def test_the_library_covers_the_course():
    counts = Counter(template.topic for template in library().values())
    assert len(library()) >= 40 and all(counts[topic] >= 3 for topic in TOPICS)


@pytest.mark.parametrize("name", VARIED)
def test_a_varied_template_gives_ten_shapes_in_forty_seeds(name):
    shapes = set()
    for seed in range(1, 41):
        shapes.add(shape_of(generate_in_full(library()[name], seed).solved))
        if len(shapes) == 10:
            break
    assert len(shapes) == 10


def test_other_numbers_leave_the_shape_alone_and_another_support_changes_it():
    def shapes(*edits):
        return {shape_of(generate_in_full(samples.template(*edits), seed).solved) for seed in range(1, 5)}

    simply_supported, propped = shapes(), shapes(("A: pin", "A: fixed"))
    assert len(simply_supported) == len(propped) == 1
    assert simply_supported != propped
