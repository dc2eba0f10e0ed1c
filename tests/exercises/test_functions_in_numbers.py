"""V(x) and M(x) may be asked in numbers. Where they are asked in letters, numbers are asked back.

A span of 20 m under a parabola that peaks at 10 kN/m has, by integration, V = 200/3 − x² + x³/30.
"""

import json
from functools import cache

import pytest

import grader
from grader.exercises import Variant, preview
from grader.messages import GraderError
from grader.paper import Booklet, Copy, keys_pdf, sheets_pdf, solutions_pdf
from tests.support.pdf import pages


@cache
def variant_of(*, has_letters=False, numbers=None, start=0):
    span, peak = ("L", "-w") if has_letters else (20, -10)
    function = {"answer": "formula", "x": {"from": start, "to": span}} | ({"numbers": True} if numbers else {})
    template = {
        "id": "parabola",
        "topic": "statics",
        "title": "Parabola",
        "statement": "Find V and M.",
        "params": {"L": "20 m", "w": "10 kN/m"} if has_letters else {},
        "structure": {
            "nodes": {"A": [0, 0], "B": [span, 0]},
            "members": {"AB": ["A", "B"]},
            "supports": {"A": "pin", "B": "roller"},
            "loads": [{"member": "AB", "qy": {"parabola": [0, peak, 0]}}],
        },
        "questions": [
            {"id": "R", "ask": "Ry(A)"} | ({"numbers": True, "answer": "formula"} if numbers == "everywhere" else {}),
            {"id": "V", "ask": "V(AB, x)", **function},
            {"id": "M", "ask": "M(AB, x)", **function},
        ],
    }
    drawn = grader.draw(grader.load_template(json.dumps(template)), 1, grader.Signs())
    return Variant.from_json(json.loads(json.dumps(drawn.to_json())))


def mark_of(variant, question, text, lang="en", **others):
    return next(
        each for each in grader.mark(variant, {question: text, **others}, lang).questions if each.id == question
    )


@pytest.mark.parametrize(
    ("question", "lang", "text"),
    [
        ("V", "en", "200/3 - x^2 + x^3/30"),
        ("V", "en", "V(x) = 66.67 − x² + x³/30 kN"),
        ("V", "fr", "V(x) = 66,7 - x² + 0,0333x³ kN"),
        ("V", "fr", "(66,7 - x^2 + 0,0333 x^3) [kN]"),
        ("V", "fr", "66,7 - x^2 + x^3/30 en kN, avec x en m"),
        ("V", "en", "66.7 - x^2 + 1/30x^3 kN for 0 < x < 20 m"),
        ("V", "en", "66700 - 1000x^2 + 33.3x^3 N"),
        ("M", "en", "66.7x - 0.333x^3 + 0.00833x^4"),
        ("M", "en", "66.7x - 0.333x^3 + 8.33e-3x^4 kNm"),
        ("M", "fr", "M(x) = x(66,7 - x²/3 + x³/120) kN.m"),
        ("M", "fr", "66,67x - x^3/3 + x^4/120 kN m"),
        ("M", "en", "66.67x - x^3/3 + x^4/120 (kN·m)"),
    ],
)
def test_a_right_function_is_right_however_it_is_rounded_and_written(question, lang, text):
    for variant in (variant_of(), variant_of(has_letters=True, numbers=True)):
        assert mark_of(variant, question, text, lang).verdict == "correct"


def test_rounded_coefficients_are_right_where_the_terms_dwarf_their_sum():
    variant = variant_of(start=19.5)
    assert mark_of(variant, "M", "66.7x - 0.333x^3 + 0.00833x^4").verdict == "correct"
    assert mark_of(variant, "M", "66x - 0.333x^3 + 0.00833x^4").verdict == "incorrect"


@pytest.mark.parametrize(
    "text",
    ["66.7 - 6.67x", "66.7 - x^2", "70 - x^2 + x^3/30", "0", "66.7 - x^2 + x^3/30 N", "75-x^2+x^3/30+9999x-9999x"],
)
def test_a_wrong_function_is_wrong(text):
    assert mark_of(variant_of(), "V", text).verdict == "incorrect"


@pytest.mark.parametrize("text", ["66.7 - x^2 + x^3/30 kN.m", "20x/3(10-x)", "66.7 - x^2 + x^3/30, x in mm"])
def test_a_doubtful_function_is_asked_back(text):
    assert mark_of(variant_of(), "V", text).verdict == "invalid"


def test_the_opposite_function_is_told_its_sign():
    assert mark_of(variant_of(), "V", "-66.7 + x^2 - 0.0333x^3").reason == "sign"


def test_a_rounded_function_follows_from_a_wrong_reaction():
    assert mark_of(variant_of(), "M", "100x - 0.333x^3 + 0.00833x^4", R="100 kN").reason == "follow_through"


def test_the_student_is_told_the_units_and_the_interval():
    question = variant_of().question("M")
    assert "x in m and the result in kN·m" in question.help("en")
    assert " ".join(question.label("fr").split()).endswith("0 < x < 20 m")


@pytest.mark.parametrize(("make", "text"), [(sheets_pdf, "kN·m"), (keys_pdf, "0,008333"), (solutions_pdf, "0,008333")])
def test_it_prints_on_paper(make, text):
    assert text in "".join(pages(make(Booklet("Statique", "Devoir", "fr", [Copy("Ada", "", [variant_of()])]))))


def test_a_single_value_cannot_be_a_formula_in_numbers():
    with pytest.raises(GraderError, match="Only a function of x"):
        variant_of(has_letters=True, numbers="everywhere")


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("66.67 - x^2 + x^3/30", "50 - x^2"),
        ("V(x) = 66.67 - x^2 + x^3/30 kN", "V(x) = 12 kN"),
        ("w(20/3 - x^2/10 + x^3/300)", "w(10 - x)"),
    ],
)
def test_numbers_for_letters_are_asked_back_alike_whether_right_or_wrong(right, wrong):
    variant = variant_of(has_letters=True)
    first, second = (mark_of(variant, "V", text) for text in (right, wrong))
    assert (first.verdict, first.reason) == ("invalid", "in_numbers")
    assert first == second
    assert preview(variant, "V", right, "en").message == first.message


def test_letters_are_still_marked():
    variant = variant_of(has_letters=True)
    texts = ("wL/3 - 2wx^2/L + 4wx^3/(3L^2)", "wL/2 - wx", "wL^2/2 - wx", "0")
    assert [mark_of(variant, "V", text).verdict for text in texts] == ["correct", *["incorrect"] * 3]
