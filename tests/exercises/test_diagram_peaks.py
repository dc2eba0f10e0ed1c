"""A curve's optional peak, and the wrong stretches that a mark carries."""

import json

import pytest

from grader.exercises import Mark, generate, mark, solution_html
from grader.exercises.kinds.diagram.peaks import through_peak
from grader.exercises.kinds.diagram.reading import DrawnStretch
from tests.exercises.diagram_samples import HOG, MOMENT, SAG, rows, template

# With no point load on the span, RA = 14, so M = 14x − 3x² peaks at 49/3, where x = 7/3.
SPREAD = generate(template("of: M", ("    - {member: AB, at: 2, Fy: -30}\n", "")), 1)
POINTED = generate(template("of: M"), 1)


def drawing(**peak):
    span, overhang = rows([(6, 0, -24, SAG), (8, -24, 0)])
    return {"D": {"A-B-C": [span | peak, overhang]}}


@pytest.mark.parametrize(
    ("peak", "reason"),
    [
        ({}, None),
        ({"peak": "16,3"}, None),
        ({"peak": 16.3, "peak_at": "2,3 m"}, None),
        ({"peak_at": "7/3"}, None),
        ({"peak": 15}, "wrong_peak"),  # This is the moment at midspan.
        ({"peak": 16.3, "peak_at": 3}, "misplaced_peak"),
        ({"peak_at": 7}, "misplaced_peak"),
    ],
)
def test_a_peak_is_checked_only_if_it_is_given(peak, reason):
    [found] = mark(SPREAD, drawing(**peak), "fr").questions
    assert (found.reason, found.score) == (reason, 0.5 if reason else 1)
    assert "16" not in found.message.text("fr")


def test_a_curve_that_only_rises_has_no_peak_but_its_end():
    first, *others = rows(MOMENT)
    for peak, reason in ((56, None), (62, "no_peak")):
        assert mark(POINTED, {"D": {"A-B-C": [first | {"peak": peak}, *others]}}).questions[0].reason == reason


def test_a_peak_of_the_wrong_sign_throughout_is_still_a_mistake_of_sign():
    span, overhang = rows([(6, 0, 24, HOG), (8, 24, 0)])
    assert mark(SPREAD, {"D": {"A-B-C": [span | {"peak": -16.3}, overhang]}}).questions[0].mistake == "sign"


@pytest.mark.parametrize(
    ("peak", "words"),
    [({"peak": 16, "shape": "straight"}, "curved"), ({"peak": None}, "peak"), ({"peak_at": 1e300}, "peak")],
)
def test_a_peak_that_cannot_be_read_is_invalid(peak, words):
    [found] = mark(SPREAD, drawing(**peak)).questions
    assert found.verdict == "invalid" and words in found.message.text("en")


def test_the_curve_through_a_true_peak_is_the_true_parabola():
    rising, falling = through_peak(DrawnStretch(0, 6, 0, -24, 1, peak=49 / 3))
    assert [rising.at(1), rising.end, falling.at(5)] == pytest.approx([11, 7 / 3, -5])


def test_the_solution_lays_the_students_own_peak_over_the_right_diagram():
    pages = {solution_html(SPREAD, "en", drawing(peak=peak, peak_at=at)) for peak, at in ((30, 2), (30, 4), (30, 6))}
    assert len(pages) == 3


def test_a_stored_mark_names_the_students_own_wrong_stretches():
    stretches = [(1, 0, 31, SAG), (2, 31, 56, SAG), (6, 56, -24, SAG), (8, -24, -10)]
    [found] = mark(POINTED, {"D": {"A-B-C": rows(stretches)}}).questions
    assert Mark.from_json(json.loads(json.dumps(found.to_json()))).wrong_parts == {"A-B-C": [4]}
