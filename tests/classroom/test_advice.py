"""What a teacher is told of the faults that verification really finds."""

import pytest

from grader.classroom.authoring.advice import advise
from grader.exercises import load_template, verify
from tests.support.school import TEMPLATE

OPTIONAL_SUPPORT = TEMPLATE.replace("params:", "params:\n  with_B: {choose: [yes, no]}").replace(
    "B: roller}", """B: {hold: y, when: with_B == "yes"}}"""
)
HIDDEN_VALUE = TEMPLATE.replace("params:", "params:\n  k: {choose: [3, 7]}").replace(
    "ask: Ry(B)", "ask: k*Ry(B), label: R"
)
FAULTY = {
    "no questions": (TEMPLATE.partition("questions:")[0] + "questions: []", "ask", "asks nothing yet"),
    "always a mechanism": (TEMPLATE.replace("A: pin", "A: roller"), "draw", "is a mechanism"),
    "sometimes a mechanism": (OPTIONAL_SUPPORT, "vary", "Some of the values"),
    "a value is not given": (HIDDEN_VALUE, "words", "Students need the value of “k” to answer RB"),
    "an unknown node": (TEMPLATE.replace("Ry(B)", "Ry(Z)"), "ask", "Z"),
    "no values fit": (TEMPLATE + "require: [L > 9 m]", "vary", "No values in your ranges"),
}


@pytest.mark.parametrize(("text", "step", "words"), FAULTY.values(), ids=FAULTY)
def test_a_fault_is_told_once_without_its_line_and_leads_to_the_tab_that_mends_it(text, step, words):
    faults = verify(load_template(text), range(1, 5)).faults
    [advice] = advise(faults)
    assert (advice.step, advice.seeds) == (step, tuple(sorted({seed for seed, _ in faults})))
    assert words in advice.problem.text("en")
    for lang, line in (("en", "line "), ("fr", "ligne ")):
        assert line not in advice.problem.text(lang) + advice.remedy.text(lang)


def test_a_books_answer_that_differs_leads_to_its_tab_and_to_no_variant():
    text = TEMPLATE + "checks: [{set: {L: 8 m, P: 50 kN}, answers: {RA: 30 kN}}]"
    [advice] = advise(verify(load_template(text), [1]).faults)
    assert (advice.step, advice.seeds) == ("check", ())
    assert "30 kN" in advice.problem.text("en") and "37.5" in advice.problem.text("en")
