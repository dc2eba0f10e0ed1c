"""An author's notes, load labels and omitted dimensions."""

import json
import re

import pytest

from grader.exercises import Variant, generate, load_template, solution_html, solution_stages
from grader.exercises.generation.generation import generate_in_full
from grader.exercises.hints.hint import hints_html
from grader.exercises.verification.givens import values_not_given
from grader.messages import GraderError

BEAM = """
id: overhang
topic: statics
title: Overhang
params: {{L: {{choose: [6 m]}}, a: {{choose: [1.5 m]}}, P: {{choose: [12 kN]}}, kind: {{choose: [steel]}}}}
structure:
  nodes: {{A: [0, 0], B: [L, 0], C: [L + a, 0]}}
  members: {{AB: [A, B], BC: [B, C]}}
  supports: {{A: pin, B: roller}}
  loads: [{loads}]
statement: {statement}
questions: [{{id: RB, ask: Ry(B)}}, {{id: MB, ask: "M(BC, 0)"}}]
{more}
"""


def beam(more="", loads="{node: C, Fy: -P}", statement="A beam."):
    return load_template(BEAM.format(more=more, loads=loads, statement=statement))


def stored(template):
    return Variant.from_json(json.loads(json.dumps(generate(template, 1).to_json())))


def lettering(svg):
    """Return the texts of a figure, with plain spaces."""
    texts = re.findall(r"<text[^>]*>(.*?)</text>", svg)
    return [" ".join(re.sub("<[^>]+>", "", text).split()) for text in texts]


def not_given(template):
    return [name for fault in values_not_given(template, generate_in_full(template, 1)) for name in _names(fault)]


def _names(fault):
    return fault.values.get("problem", fault).values["names"]


NOTES = """
notes:
  - {after: end, en: Last words.}
  - {after: reactions, en: "So `R_B` exceeds {P}.", fr: "Donc `R_B` dépasse {P}."}
  - {before: reactions, en: Isolate <b>all</b> of it.}
  - {before: start, en: First words.}
  - {before: start, en: Only in timber., when: kind == "timber"}
"""


def test_notes_stand_where_their_author_put_them():
    html = solution_html(stored(beam(NOTES)), "en")
    words = ["First words.", "Isolate &lt;b&gt;all", 'class="equation', "exceeds 12", "Last words."]
    places = [html.index(each) for each in words]
    assert places == sorted(places)
    assert "timber" not in html


def test_a_note_is_in_the_readers_language_or_else_in_the_other():
    html = solution_html(stored(beam(NOTES)), "fr")
    assert "dépasse 12" in html and "exceeds" not in html and "Last words." in html


def test_staged_hints_keep_their_number_and_uncover_a_note_with_its_stage():
    stages = solution_stages(stored(beam(NOTES)), "en")
    assert len(stages) == len(solution_stages(stored(beam()), "en"))
    assert "First words." in stages[0] and "exceeds" in stages[0]
    assert ["Last words." in stage for stage in stages] == [False] * (len(stages) - 1) + [True]


def test_no_note_is_in_the_statement_or_in_a_questions_hint():
    variant = stored(beam(NOTES))
    hints = hints_html(variant, ["RB", "MB"], "en")
    assert len(hints) == 2
    assert not re.search("words|exceeds|Isolate &lt;", variant.statement_html("en") + "".join(hints.values()))


def test_a_note_whose_stage_is_missing_ends_the_solution_with_a_warning():
    generated = generate_in_full(beam("notes: [{before: joint, en: Not lost.}]"), 1)
    assert "Not lost." in solution_stages(generated.variant, "en")[-1]
    [warning] = generated.warnings
    assert "“joint”" in warning.text("en") and "start, reactions" in warning.text("en")


def test_a_variant_without_notes_or_picture_is_stored_as_before():
    assert not {"notes", "picture"} & generate(beam(), 1).to_json().keys()


@pytest.mark.parametrize(
    ("template", "cause"),
    [
        ({"more": "notes: [{after: end, en: 'Take {Q}.'}]"}, "notes[1]"),
        ({"more": "notes: [{after: end}]"}, "needs its text"),
        ({"more": "notes: [{after: end, before: start, en: x}]"}, "notes[1]"),
        ({"more": "figure: {omit_dimensions: [[A, Z]]}"}, "omit_dimensions[1]"),
        ({"more": "figure: {omit_dimensions: [{between: [A, B], part: 0}]}"}, "1 is the leftmost"),
        ({"loads": "{node: C, Fy: -P, hide_value: true}"}, "needs a label"),
        ({"loads": f"{{node: C, Fy: -P, label: {'w' * 31}}}"}, "30"),
    ],
)
def test_a_bad_entry_is_refused_at_its_place(template, cause):
    with pytest.raises(GraderError, match=re.escape(cause)):
        generate(beam(**template), 1)


def test_a_load_has_its_label_in_each_language_on_the_figure_and_in_the_solution():
    variant = stored(beam(loads="{node: C, Fy: -P, label: {en: snow, fr: neige}}"))
    assert "snow = 12 kN" in lettering(variant.figure_svg("en"))
    assert "neige = 12 kN" in lettering(variant.figure_svg("fr"))
    assert "neige = 12 kN" in lettering(solution_html(variant, "fr"))


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ("node: C, Fx: 3, Fy: -4", {"Wx = 3 kN", "Wy = 4 kN"}),
        ("node: C, Fx: P*cos(30), Fy: -P*sin(30)", {"W = 12 kN"}),
        ("member: AB, qy: -2", {"W = 2 kN/m"}),
        ("member: AB, qy: [0, -2]", {"W = 2 kN/m"}),
        ("member: AB, qy: [-1, -2]", {"W1 = 1 kN/m", "W2 = 2 kN/m"}),
        ("member: AB, qx: 1, qy: -2", {"Wx = 1 kN/m", "Wy = 2 kN/m"}),
    ],
)
def test_a_load_with_several_sizes_has_a_subscript_for_each(load, expected):
    texts = lettering(generate(beam(loads=f"{{{load}, label: W}}"), 1).figure_svg("en"))
    assert {text for text in texts if text.startswith("W")} == expected


def test_a_hidden_value_is_not_shown_and_must_be_given_in_words():
    load = "{node: C, Fy: -P, label: W, hide_value: true}"
    variant = generate(beam(loads=load), 1)
    assert "W" in lettering(variant.figure_svg("en")) and "kN" not in variant.figure_svg("en")
    assert not_given(beam(loads=load)) == ["P"]
    assert not_given(beam(loads=load, statement="It weighs {P}.")) == []


def test_an_omitted_dimension_is_neither_drawn_nor_described():
    variant = generate(beam("figure: {omit_dimensions: [[B, C]]}"), 1)
    assert "6 m" in lettering(variant.figure_svg("en")) and "1.5 m" not in lettering(variant.figure_svg("en"))
    assert "6" in variant.figure_description("en") and not re.search(r"[17]\.5", variant.figure_description("en"))


def test_one_part_of_a_span_can_be_left_out():
    figure = "figure: {omit_dimensions: [{between: [A, B], along: x, part: 2}]}"
    template = beam(figure, loads="{member: AB, at: 2, Fy: -P}")
    assert {text for text in lettering(generate(template, 1).figure_svg("en")) if text.endswith(" m")} == {
        "2 m",
        "1.5 m",
    }
    assert not_given(template) == ["L"]


@pytest.mark.parametrize(
    ("loads", "statement", "missing"),
    [
        ("{node: C, Fy: -P}", "A beam.", ["a"]),
        ("{node: C, Fy: -P}", "It overhangs by {a}.", []),
        ("{node: C, Fy: -P}", "It overhangs by 150 cm.", []),
        ("{member: AB, qy: -2}", "An overhang with no load changes nothing.", []),
    ],
)
def test_an_omitted_dimension_that_a_key_needs_must_be_given_in_words(loads, statement, missing):
    assert not_given(beam("figure: {omit_dimensions: [[B, C]]}", loads, statement)) == missing


@pytest.mark.parametrize(
    ("load", "count"), [("Fy: -P, label: W_hoist", 1), ("Fy: -P, label: P", 0), ("Fy: -5, label: W", 0)]
)
def test_the_solution_says_which_letter_stands_for_a_labelled_load(load, count):
    text = re.sub("<[^>]+>", "", solution_html(stored(beam(loads=f"{{node: C, {load}}}")), "en"))
    assert text.count("the figure calls") == text.count("calls Whoist is P in the equations") == count


def test_a_stress_is_asked_by_its_coordinates_and_inches_are_spelled_out():
    section = "{units: {length: in, force: kip}, section: {rectangle: {b: 6, h: 12}}, actions: {Mz: 100}}"
    text = f"id: s\ntopic: statics\ntitle: S\nstatement: S.\ncross_section: {section}\n"
    variant = stored(load_template(text + 'questions: [{id: s, ask: "sigma(0, -6)"}]'))
    assert "K" not in variant.questions[0].label("en")
    assert "upward, in inches:" in variant.figure_description("en")
