import pytest

from grader.exercises.editing.varying.step import follow
from grader.exercises.generation.generation import generate
from grader.exercises.verification.verification import verify
from tests.support.drawn_structures import STRUCTURES, drawn
from tests.support.editing import Author

FAMILY = """\
id: own
topic: statics
title: Own
family: simple-beam
params:
  # The steel.
  E: 210 GPa
  half: {value: L/2, step: 0.5 m}
statement: A beam of span {L}.
questions: [{id: RA, ask: Ry(A)}]
"""


def varying(name):
    return Author(STRUCTURES.get(name, name), "vary")


def vary(author, id, action="give_letter", /, **typed):
    """Point at something, and send its form as it was prefilled, but for what is typed."""
    size = author.select(id).panel.selection.sizes[0]
    return author.try_to(action, size=size.id, **{"letter": size.new.letter, **size.new.boxes, **typed})


def xs(author):
    return [x for x, _ in author.draft.get("structure", "nodes").values()]


def test_what_lies_beyond_a_gap_moves_with_it():
    author = varying("simple")
    vary(author, "length:x-0-1")
    assert (xs(author), author.draft.get("structure", "loads", 0, "at")) == (["0", "a + 4"], "a")
    vary(author, "length:x-1-2")
    assert xs(author) == ["0", "a + b"]


def test_a_member_keeps_its_letter_when_a_load_on_it_moves_and_the_load_must_stay_on_it():
    author = varying("simple")
    vary(author, "member:AB")
    assert (xs(author), author.draft.get("structure", "loads", 0, "at")) == (["0", "L"], "2")
    assert "L - a, can fall to zero" in vary(author, "length:x-0-1", to="7").refused.message.text("en")
    vary(author, "length:x-0-1")
    assert (xs(author), author.draft.get("structure", "loads", 0, "at")) == (["0", "L"], "a")


def test_one_panel_of_a_roof_takes_those_under_its_chord_along():
    author = varying("roof")
    vary(author, "length:x-0-1")
    assert xs(author)[:5] == ["0", "a", "3*a", "3*a + 4", "3*a + 6"]
    author = varying("roof")
    vary(author, "length:x-0-1", equals="on")
    assert xs(author)[:5] == ["0", "a", "3*a", "5*a", "6*a"]


def test_lengths_are_tied_to_one_letter_and_a_letter_that_is_left_unused_goes():
    author = varying("pratt")
    vary(author, "length:x-0-1", equals="on")
    assert xs(author)[:5] == ["0", "a", "2*a", "3*a", "4*a"]
    vary(author, "member:BF")
    vary(author, "member:BF", "tie", tie="4*a/3")
    assert author.draft.get("structure", "nodes", "G") == ["2*a", "4*a/3"]
    assert list(author.draft.get("params")) == list(author.draft.get("drawn_with")) == ["a"]


@pytest.mark.parametrize(
    ("typed", "entry"),
    [
        ({"from": "7,5", "to": "20000 N", "step": "2.5 kN"}, {"from": "7.5 kN", "to": "20 kN", "step": "2.5 kN"}),
        ({"values": "7,5 ; 10 kN;12"}, {"choose": ["7.5 kN", "10 kN", "12 kN"]}),
        ({"values": "8, 10 12"}, {"choose": ["8 kN", "10 kN", "12 kN"]}),
    ],
)
def test_values_may_have_decimal_commas_and_units(typed, entry):
    author = varying("simple")
    vary(author, "load:0", **typed)
    assert author.draft.get("params", "P") == entry


@pytest.mark.parametrize(
    ("control", "typed"),
    [
        *(("letter", letter) for letter in ("", "A", "AB", "x", "M", "Ry", "m", "kN", "pi", "2a", "a: b")),
        *(("from", value) for value in ("", "0", "-1", "3 m", "abc", "1/0", "1e999", "}", "Ry(A)", "1 < 2")),
        ("to", "1"),
        ("step", "100"),
        ("step", "1e-9"),
        ("values", ";"),
        ("values", "1; two"),
    ],
)
def test_a_bad_value_is_refused_beside_its_box(control, typed):
    author = varying("simple")
    boxes = {"letter": "P", "from": "5", "to": "15", "step": "1", control: typed}
    refused = author.try_to("give_letter", size="amount:0-0", **boxes).refused
    assert refused.control == control and refused.message.text("fr")
    assert author.text == STRUCTURES["simple"]


def test_a_letter_is_renamed_in_values_and_symbols_but_not_in_prose():
    text = STRUCTURES["simple"].replace("Find the reaction.", "Find a force at `a` = {a}. # a remark")
    text = text.replace("at: 2", "at: a").replace("Ry(A)", "M(AB, a)") + "params: {a: 2 m, ab: 2*a}\n"
    author = varying(text)
    author.act("change_range", parameter="a", letter="c", values="2; 3")
    assert "Find a force at `c` = {c}. # a remark" in author.text
    assert author.draft.get("params") == {"c": {"choose": ["2 m", "3 m"]}, "ab": "2*c"}
    assert (author.draft.get("drawn_with"), author.draft.get("questions", 0, "ask")) == ({"c": "2 m"}, "M(AB, c)")


def test_taking_every_range_off_gives_back_the_drawing():
    author = varying("gerber")
    author.act("propose")
    for letter in author.draft.get("params"):
        author.act("take_off", parameter=letter)
    assert author.draft.document == varying("gerber").draft.document


def test_a_familys_parameters_are_narrowed_and_unknown_forms_are_left_alone():
    author = varying(FAMILY)
    rows = {row.name: row for row in author.act("").panel.parameters}
    assert [rows[name].form for name in ("overhang", "a", "E", "half")] == ["options", "range", "fixed", "other"]
    author.act("narrow", parameter="overhang", option2="on")
    author.act("change_range", parameter="a", **rows["a"].range.boxes | {"from": "2"})
    author.act("change_range", parameter="E", values="200; 210")
    reply = author.act("take_off", parameter="q")
    assert reply.panel.parameters[0].options == [("none", False), ("left", False), ("right", True)]
    assert author.draft.get("params", "a") == {"from": "2 m", "to": "L - 1.5 m", "step": "0.5 m"}
    assert author.draft.get("params", "E") == {"choose": ["200 GPa", "210 GPa"]}
    assert "# The steel." in author.text and "half: {value: L/2, step: 0.5 m}" in author.text
    assert author.try_to("narrow", parameter="overhang").refused.message.code == "vary.option_needed"
    assert author.try_to("change_range", parameter="L", letter="S", values="6").refused.control == "letter"
    assert "BC" in generate(author.draft.template, 1).structure["members"]


def test_variants_are_counted_and_shown():
    author = varying("overhang")
    assert author.act("").panel.preview[:2] == ((1, True), [])
    vary(author, "member:AB", **{"from": "4", "to": "8", "step": "1"})
    preview = vary(author, "load:1", values="10; 20; 30").panel.preview
    assert preview.total == (15, True) and len(set(preview.thumbnails)) == 3
    # The 15 variants with the force, and 5 without.
    count = author.act("set_optional", subject="load:1", optional="yes").panel.preview.total
    assert count.variants == pytest.approx(20, abs=2) and not count.is_exact


def test_optional_loads_never_leave_a_variant_unloaded():
    assert (
        varying("simple").try_to("set_optional", subject="load:0", optional="yes").refused.message.code
        == "vary.only_load"
    )
    author = varying("overhang")
    for load in ("load:0", "load:1"):
        author.act("set_optional", subject=load, optional="yes")
    assert {len(generate(author.draft.template, seed).structure["loads"]) for seed in range(12)} == {1, 2}
    for load in ("load:0", "load:1"):
        author.act("set_optional", subject=load)
    assert author.draft.document == varying("overhang").draft.document


def test_a_support_that_statics_needs_cannot_be_optional():
    refused = varying("overhang").try_to("set_optional", subject="support:B", optional="yes").refused
    assert refused.message.text("en") == "Without the support at B, the structure would be a mechanism."


def test_optional_supports_are_never_absent_together_and_their_questions_go_with_them():
    text = STRUCTURES["two spans"] + "  - {id: RB, ask: Ry(B)}\n"
    author = varying(text)
    for support in ("support:B", "support:C"):
        author.act("set_optional", subject=support, optional="yes")
    assert author.draft.get("require") == ['with_B == "yes" or with_C == "yes"']
    assert [question.get("when") for question in author.draft.items("questions")] == [None, 'with_B == "yes"']
    report = verify(author.draft.template, range(8))
    assert (report.faults, report.shapes) == ([], 3)
    asked = follow(author.draft, author.draft.with_item(("questions",), {"id": "RC", "ask": "Ry(C)"}))
    assert asked.get("questions", 2, "when") == 'with_C == "yes"'
    for support in ("support:B", "support:C"):
        author.act("set_optional", subject=support)
    assert author.draft.document == varying(text).draft.document


def test_a_mechanism_can_be_given_ranges():
    author = varying(drawn("A: [0, 0], B: [4, 0]", "AB", "A: roller", ["node: B, Fy: -1"]))
    author.act("propose")
    assert list(author.draft.get("params")) == ["L", "P"]


def test_a_loads_place_on_a_sloping_member_varies_and_must_stay_on_it():
    author = varying("gable")
    _, place = author.select("load:1").panel.selection.sizes
    assert author.try_to("give_letter", size=place.id, letter="a", values="2; 6").refused.message.code == "vary.unsound"
    author.act("give_letter", size=place.id, letter="a", values="2; 3")
    assert author.draft.get("structure", "loads", 1, "at") == "a"


def test_what_is_drawn_after_a_proposal_gets_its_range_and_what_is_erased_loses_it():
    author = varying("overhang")
    author.act("propose")
    author.step = "draw"
    author.act("member", x0=8, y0=0, x=9.5, y=0, type="beam")
    author.act("force", x=2, y=0)
    author.act("erase", subject="load:0")
    assert "q" not in author.draft.get("params") and "q" not in author.draft.get("drawn_with")
    author.step = "vary"
    author.act("propose")
    assert xs(author) == ["0", "L", "L + a", "L + a + b"]
    assert verify(author.draft.template, (1, 2)).faults == []
