import pytest

from grader.classroom.practice.mastery import Trend
from grader.web.practice.trend import confirmed_trend
from tests.classroom.test_mastery import topics


@pytest.mark.parametrize(
    ("rights", "trend"),
    [([0, 1, 3, 0], None), ([4, 3, 0, 4], None), ([0, 1, 3, 2], Trend.RISING), ([4, 4, 2, 3], Trend.FALLING)],
)
def test_no_trend_is_told_that_the_last_problem_belies(rights, trend):
    assert confirmed_trend(topics(*(("statics", 1, right) for right in rights))[0]) is trend
