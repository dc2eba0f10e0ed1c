"""The Book's numbers step, without a browser."""

import pytest

from grader.exercises import library, verify
from grader.exercises.editing.checking.following import follow
from grader.exercises.generation.pinned_variants import build_pinned
from tests.support.book_beam import BEAM
from tests.support.editing import Author


@pytest.fixture
def author():
    author = Author(BEAM, "check", "fr")
    for name, value in {"kind": "point", "L": "6", "P": "22,5 kN", "name": "IPE 300"}.items():
        author.act("set_value", parameter=name, value=value)
    return author  # R_A is now 16.875 kN.


def test_typed_values_are_drawn_and_the_keys_follow(author):
    panel = author.act("").panel
    assert author.draft.frame.stated.nodes["B"] == (6, 0)
    assert "16,88" in panel.answers[0].key_html
    assert [box.name for box in panel.values if not box.is_main] == ["a", "q"]
    assert author.draft.sample.params["I"].text == "8356 cm^4"


def test_an_answer_is_compared_at_once_and_recorded_as_a_check_that_verify_runs(author):
    assert not author.act("set_answer", question="RA", answer="-16,9 kN").panel.answers[0].comparison.agrees
    assert author.act("set_answer", question="RA", answer="16,9 kN").panel.answers[0].comparison.agrees
    author.act("set_source", source="Notes: p. 3, {ex. 2} # old")
    [check] = author.draft.get("checks")
    assert (check["answers"], check["source"]) == ({"RA": "16,9 kN"}, "Notes: p. 3, {ex. 2} # old")
    report = verify(author.draft.template, [])
    assert (report.agreed, report.faults) == (1, [])


def test_a_check_follows_a_corrected_number_until_it_agrees_and_can_then_be_loaded_or_removed(author):
    author.act("set_answer", question="RA", answer="18.75 kN")
    assert author.act("set_value", parameter="P", value="25 kN").panel.answers[0].comparison.agrees
    panel = author.act("set_value", parameter="P", value="10 kN").panel
    assert (panel.answers[0].book, panel.checks[0].is_drawn, panel.checks[0].problems) == ("", False, [])
    assert author.act("load_check", index=0).panel.answers[0].book == "18.75 kN"
    author.act("remove_check", index=0)
    assert "checks" not in author.text


@pytest.mark.parametrize(
    ("action", "values", "control"),
    [
        ("set_value", {"parameter": "L", "value": "6 kN"}, "value"),
        ("set_value", {"parameter": "L", "value": "0"}, "value"),
        ("set_value", {"parameter": "L", "value": "1e999"}, "value"),
        ("set_value", {"parameter": "L", "value": "}]: #"}, "value"),
        ("set_value", {"parameter": "kind", "value": "couple"}, "value"),
        ("set_value", {"parameter": "nobody", "value": "1"}, "value"),
        ("set_answer", {"question": "RZ", "answer": "1 kN"}, "answer"),
        ("set_source", {"source": "x" * 201}, "source"),
        ("load_check", {"index": "0"}, ""),
    ],
)
def test_bad_input_is_refused_at_its_box_and_changes_nothing(author, action, values, control):
    before = author.text
    assert author.try_to(action, **values).refused.control == control
    assert author.text == before


def test_a_check_stays_true_when_a_load_starts_to_vary_or_a_question_goes(author):
    author.act("set_answer", question="RA", answer="16.9 kN")
    author.act("set_answer", question="M", answer="25.3 kN*m")
    before = author.draft
    after = before.with_entry(("params", "H"), {"from": "1 kN", "to": "9 kN", "step": "1 kN"})
    after = after.with_entry(("drawn_with", "H"), "4 kN").without(("questions", 1))
    [check] = follow(before, after).get("checks")
    assert (check["set"]["H"], list(check["answers"])) == ("4 kN", ["RA"])


@pytest.mark.parametrize("entry", ["checks: 3", "checks: [{set: 4, answers: [1]}, {what: 1}]", "drawn_with: [1]"])
def test_a_spoiled_entry_is_told_of_and_does_not_stop_the_step(entry):
    author = Author(BEAM + entry, "check")
    panel = author.act("set_value", parameter="L", value="5 m").panel if "checks" in entry else author.act("").panel
    assert panel.remarks or all(check.problems for check in panel.checks)
    assert panel.answers


@pytest.mark.parametrize("name", ["truss-sections", "beam-deflection", "dangerous-section", "deflection-formula"])
def test_the_key_of_a_built_in_template_makes_a_check_that_agrees(name):
    author = Author(library()[name].text, "check")
    rows = author.act("").panel.answers
    variant = build_pinned(author.draft.drawn.template, author.draft.sample).variant
    for row in rows[:2]:
        author.act("set_answer", question=row.id, answer=variant.question(row.id).answer)
    report = verify(author.draft.template, [])
    assert (report.faults, report.agreed) == ([], len(rows[:2]))


@pytest.mark.parametrize("typed", ["9.5 k", "16.9", "}]: #", "9" * 900])
def test_an_unreadable_answer_is_kept_and_fails_its_check(author, typed):
    author.act("set_answer", question="M", answer="25.3 kN*m")
    author.act("set_answer", question="RA", answer="16.9 kN")
    panel = author.act("set_answer", question="RA", answer=typed).panel
    assert (panel.answers[0].book, panel.answers[0].comparison.agrees) == (typed, False)
    assert panel.checks[0].problems == [panel.answers[0].comparison.message]
    assert not author.act("set_answer", question="RA", answer="16.9 kN").panel.checks[0].problems
