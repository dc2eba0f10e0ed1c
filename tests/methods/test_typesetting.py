import pytest

from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.rendering.rich import inline_html
from grader.methods.rendering.typesetting import Typesetter, joined
from grader.notation.dimension import NUMBER
from grader.notation.printing.text import plain_text


def in_numbers(formula, *values):
    working = WorkedSolution()
    steps = [working.step(f"a_{index}", float(value), NUMBER) for index, value in enumerate(values)]
    return plain_text(joined(Typesetter(working, Signs(), lambda _: True).summands(formula(*steps))), "en")


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (lambda a, b, c: a + b * c, "2 − 3·5"),
        (lambda a, b, c: a - b * c, "2 + 3·5"),
        (lambda a, b, c: a + c * b, "2 + 5·(−3)"),
        (lambda a, b, c: a - b, "2 − (−3)"),
        (lambda a, b, c: (a + b / c) * c, "(2 − 3/5)·5"),
        (lambda a, b, c: a + b**3, "2 + (−3)^3"),
    ],
)
def test_a_negative_first_factor_gives_its_sign_to_the_term(formula, expected):
    assert in_numbers(formula, 2, -3, 5) == expected


def test_dividing_by_a_fraction_multiplies_by_its_inverse():
    assert in_numbers(lambda a, b, c: a / (b / c), 2, 3, 5) == "5·2/3"


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ((6813 + 1 / 3, 11190 + 2 / 3), "6813 + 11 191"),  # The total is printed as 18 004.
        ((113445.123, -24477.456), "113 445 − 24 477"),  # It is 88 970, and four figures would give 88 920.
        ((1 / 3, 1 / 7), "0.3333 + 0.1429"),
    ],
)
def test_a_sum_has_the_figures_that_its_total_needs(values, expected):
    assert in_numbers(lambda a, b: a + b, *values) == expected


def test_no_line_can_start_with_french_punctuation():
    html = inline_html("verticales ; on a `x` : oui", "fr")
    assert "verticales\u00a0;" in html
    assert "<mtext>\u00a0:</mtext></math> oui" in html


@pytest.mark.parametrize(
    ("formula", "values", "expected"),
    [
        (lambda a, b: a - b - b - b, (5, 2), "5 − 3·2"),
        (lambda a, b: a + b + b, (5, -2), "5 − 2·2"),
        (lambda a, b: a + b, (2, 2), "2 + 2"),  # These are two quantities, which happen to be equal.
        (lambda a, b: a * b + b, (0, 7), "7"),
        (lambda a, b: a * b, (28.6875, 943296), "28.69·943 296"),
    ],
)
def test_arithmetic_is_written_as_by_hand(formula, values, expected):
    assert in_numbers(formula, *values) == expected
