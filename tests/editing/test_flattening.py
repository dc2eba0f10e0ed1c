"""One variant of any template becomes a plain template with the same exercise."""

import re

import pytest

from grader.exercises import Signs, generate, library, load_template
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.flattening import flattened, is_generated
from grader.exercises.generation.building import build
from grader.exercises.generation.generation import generate_in_full
from grader.exercises.templates.params import SampledParams

BEAM = """\
# From the 2019 paper.
id: beam
topic: statics
title: A beam  # Short.
params:
  wood: {choose: [{en: oak, fr: chêne}]}
  layout:
    choose:
      - {tip: "no", L: {from: 4 m, to: 5 m, step: 1 m}}
      - {tip: "yes", L: {from: 7 m, to: 9 m, step: 1 m}}
  c: {from: 1 m, to: 3 m, step: 1 m}
  a: {from: 1 m, to: L - 1 m, step: 1 m}
  P: {from: 10 kN, to: 50 kN, step: 5 kN}
  q: {from: 2 kN/m, to: 9 kN/m, step: 1 kN/m}
require: [tip == "no" or c < L/3, tip == "yes" or a > 1 m]
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads: [{member: AB, at: a, Fy: -P}]
  parts:
    - {when: tip == "yes", nodes: {C: [L + c, 0]}, members: {BC: [B, C]}, loads: [{member: BC, qy: -q}]}
statement: ["{wood}, {L}.", {when: tip == "yes", en: It overhangs., fr: Elle déborde.}]
questions: [{id: RA, ask: Ry(A)}]
"""


def variant_and_drawing(template, seed):
    generated = generate_in_full(template, seed)
    sample = SampledParams(generated.solved.spec.params, generated.solved.scope)
    return generated.variant, Draft(flattened(template, sample))


def drawing_of(text, *, with_tip):
    drawings = (variant_and_drawing(load_template(text), seed)[1] for seed in range(1, 30))
    return next(each for each in drawings if with_tip == bool(each.get("structure", "nodes", "C")))


@pytest.mark.parametrize("name", library())
def test_a_built_in_variant_keeps_its_keys_statement_and_figure(name):
    original, drawing = variant_and_drawing(library()[name], 1)
    again = build(drawing.template, 1, Signs(), drawing.sample, ()).variant
    assert again.questions == original.questions
    assert (again.statements, again.figures) == (original.statements, original.figures)
    assert not is_generated(drawing)
    assert not re.search(r"\bwhen:", drawing.text)
    assert drawing.get("drawn_with")
    for member in drawing.frame.stated.members if drawing.frame else ():
        assert drawing.path_of(Subject("member", member))


def test_only_what_the_structure_uses_stays_a_parameter_with_the_range_of_its_own_group():
    short, long = drawing_of(BEAM, with_tip=False), drawing_of(BEAM, with_tip=True)
    assert list(short.get("params")) == ["L", "a", "P"]
    assert (short.get("params", "L", "to"), long.get("params", "L", "to")) == ("5 m", "9 m")
    assert (short.get("require"), long.get("require")) == (["a > 1 m"], ["c < L/3"])
    assert len({generate(long.template, seed).questions[0].shown["en"] for seed in range(4)}) > 1


def test_words_are_written_into_each_language_and_comments_stay():
    drawing = drawing_of(BEAM, with_tip=True)
    assert drawing.get("statement") == {"en": "oak, {L}. It overhangs.", "fr": "chêne, {L}. Elle déborde."}
    assert drawing.text.startswith("# From the 2019 paper.\nid: beam\ntopic: statics\ntitle: A beam  # Short.\n")


def test_a_length_that_chooses_the_structure_is_fixed_with_its_bounds():
    drawing = drawing_of(BEAM.replace('{when: tip == "yes", nodes', "{when: a > 3 m, nodes"), with_tip=True)
    assert set(drawing.get("drawn_with")) == {"c", "P", "q"}


def test_an_alias_of_a_rewritten_entry_is_written_out():
    text = BEAM.replace("  wood: {choose: [{", "  wood: {choose: [&wood {").replace("title: A beam  # Short.\n", "")
    assert drawing_of(text + "title: *wood\n", with_tip=False).template.title("fr") == "chêne"
