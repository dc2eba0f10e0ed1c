"""A hint is about its own question, and holds the key of none."""

import re
from html import unescape
from math import isclose, log10
from zlib import crc32

import pytest

import grader
from grader.exercises import hints_html, solution_stages
from grader.messages import Message, catalogue
from grader.methods.rendering import rich
from tests.support.solution_text import solution_text
from tests.support.solutions import on_the_page

NUMBER = re.compile(r"(?<![\w.])\d+(?:[\u00a0\u202f]\d{3})*(?:\.\d+)?")
RESULT_FIGURES = re.compile(r"Diagram of \S+[ .(].* measured|Influence line of .* along|deflected shape, ex|Bar forces")
# These are the coefficients of textbook formulas, such as bh³/12, and the indices of steps.
COEFFICIENTS = {0, 1, 2, 3, 4, 6, 8, 12}
OTHER_SIGNS = grader.Signs(shear="-dM/dx", axial="compression", end_moments="clockwise")
IDEAS = [rich.inline_html(text, "en") for code, text in catalogue("hints", "en").items() if ".idea_" in code]


def words_of(html):
    """Return all that can be read or heard, with the lettering and the descriptions of figures, less any index."""
    html = re.sub(r"(<msub>|<msubsup>)(<mi[^>]*>[^<]*</mi>).*?(</msub>|</msubsup>)", r"\2", html)
    html = re.sub(r"</?tspan[^>]*>", "", html)
    return unescape(" ".join([re.sub(r"<[^>]+>", " ", html), *re.findall(r'aria-label="([^"]*)"', html)]))


def numbers_in(text):
    return {float(re.sub(r"\s", "", found)) for found in NUMBER.findall(text)}


def same_digits(first, second):
    """Say whether two numbers agree to three figures, whatever their signs and units."""
    if not (first and second):
        return False
    ratio = abs(first / second)
    return isclose(ratio, 10 ** round(log10(ratio)), rel_tol=1e-3)


def numbers_of_keys(variant):
    for question in variant.questions:
        if question.kind == "quantity":
            yield float(question.answer.split()[0].rstrip("°"))
        elif question.kind == "diagram":
            yield from (row[end] for rows in question.answer.values() for row in rows for end in ("start", "end"))


def leaks(variant, html, right=()):
    """Return each way in which the HTML gives a key. The ideas are the same for every structure, and give none."""
    for idea in IDEAS:
        html = html.replace(idea, "")
    text = words_of(html)
    labels = " ".join(question.label("en") for question in variant.questions)
    stated = " ".join([variant.statement("en"), variant.figure_description("en"), labels])
    new_numbers = numbers_in(text) - numbers_in(stated + words_of(variant.figure_svg("en"))) - COEFFICIENTS
    found = [f"number {key}" for key in numbers_of_keys(variant) if any(same_digits(key, n) for n in new_numbers)]
    found += RESULT_FIGURES.findall(text)
    lines = [line.strip() for line in solution_text(on_the_page(html)).splitlines() if line.startswith("    ")]
    found += [
        line for line in lines if re.search(r"[^=]=[\s−]*[\d.]+\s*(?:[kmc]?[Nm]\S*)?$", line) and gives_value(line)
    ]
    for question in variant.questions:
        if question.id in right:
            continue
        if question.kind == "formula":
            letters = set(re.findall(r"[A-Za-z]+", question.answer)) - {"sqrt"}
            for side in (side for line in lines for side in line.split("=")[1:] if "□" not in side):
                if set(re.findall(r"[^\W\d]\w*", side)) == letters:
                    found.append(f"formula {side}")
        elif question.kind == "choice":
            option = dict(question.options("en"))[question.answer]
            found += re.findall(rf"\b{re.escape(option)}\b", text, flags=re.I)
        elif question.kind not in ("quantity", "diagram", "deflected-shape", "mohr-circle") and (
            "<svg" in html or lines
        ):
            found.append(f"working beside {question.id}")
    return found


def gives_value(line):
    """Say whether a line that ends in a number has one symbol alone before it, as R = 0 has."""
    return (
        not line.endswith(":") and re.fullmatch(r"[−\s]*[\w^']+\s*", line.rpartition(":")[2].split("=")[0]) is not None
    )


@pytest.mark.parametrize("template", grader.library())
def test_every_question_has_a_hint_that_holds_no_key(template):
    signs = OTHER_SIGNS if crc32(template.encode()) % 2 else grader.Signs()
    variant = grader.draw(grader.library()[template], 1, signs)
    ids = [question.id for question in variant.questions]
    hints = hints_html(variant, ids, "en")
    assert list(hints) == ids
    assert {id: found for id, html in hints.items() if (found := leaks(variant, html))} == {}
    assert Message("hints.idea_general").text("en") not in "".join(hints.values())

    # Once a cut, a free body or the redundants are right, hints show more.
    drawn = {
        each.id: each.answer for each in variant.questions if grader.exercises.KINDS[each.kind].is_shown_by_working
    }
    if drawn:
        assert leaks(variant, "".join(hints_html(variant, ids, "en", drawn, drawn).values()), drawn) == []


@pytest.mark.parametrize(
    ("template", "leak"),
    [
        ("beam-reactions", "number"),
        ("beam-reactions", "R_Ax = 0"),
        ("kern-simple", "formula"),
        ("kern-simple", "wholly"),
        ("draw-portal", "Diagram of"),
        ("choose-cut-roof", "working beside"),
    ],
)
def test_the_search_finds_each_sort_of_key_in_a_whole_solution(template, leak):
    variant = grader.draw(grader.library()[template], 1)
    assert any(leak in found for found in leaks(variant, "".join(solution_stages(variant, "en")[:-1])))


def hint_text(template, question, answers=None):
    variant = grader.draw(grader.library()[template], 1)
    answers = {id: variant.question(id).answer for id in answers or ()}
    html = hints_html(variant, [question], "en", answers, answers)[question]
    return solution_text(on_the_page(html)).replace("\u200b", "")


@pytest.mark.parametrize(
    ("template", "question", "expected"),
    [
        ("beam-reactions", "RB", ["Reactions", "Free-body diagram", "ΣM_A = 0: R_By × □ − P × □"]),
        ("beam-functions", "M2", ["Cut 2", "M_2(x) = R_By"]),
        ("three-hinged-frame", "MD", ["R_Ex"]),
        ("truss-bracket", "BC", ["Joint B, isolated", "N_BC cos(α_1) + R_Bx = 0"]),
        ("beam-one-redundant", "X1", ["Δ_10 + δ_11 X_1 = 0"]),
        ("draw-portal", "M", ["vanishes at a hinge"]),
    ],
)
def test_a_hint_has_its_own_steps_figure_and_equation(template, question, expected):
    text = hint_text(template, question)
    assert [words for words in expected if words not in text] == []


@pytest.mark.parametrize(
    ("template", "question", "first"),
    [("choose-cut-roof", "force", "cut"), ("choose-portal", "X1", "redundants"), ("continuous-beam", "RB", "degree")],
)
def test_working_that_would_answer_another_question_waits_until_that_one_is_right(template, question, first):
    assert not re.search(r"\[Figure|= 0", hint_text(template, question))
    assert re.search(r"(?s)\[Figure.*= 0", hint_text(template, question, [first]))


def test_no_hint_points_to_a_bar_whose_force_is_zero():
    assert not re.search(r"\[Figure|[Zz]ero", "".join(hint_text("truss-zero-force", id) for id in ("left", "rafter")))


def test_a_hint_leaves_out_a_symbol_that_only_the_solution_defines():
    variant = grader.draw(grader.library()["beam-one-redundant"], 1)
    ids = [question.id for question in variant.questions]
    text = solution_text(on_the_page("".join(hints_html(variant, ids, "en").values())))
    assert "δ_11 X_1" in text and "J_" not in text
