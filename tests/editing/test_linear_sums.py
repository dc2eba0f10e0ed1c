import pytest

from grader.exercises.editing.core.linear import Linear
from grader.notation.dimension import LENGTH
from grader.structures import Scope, Units, Value

SCOPE = Scope(Units(), {"a": Value(2, LENGTH), "b": Value(3, LENGTH), "kind": "pin"})


@pytest.mark.parametrize(
    ("written", "tidy", "value"),
    [
        ("a + a + b", "2*a + b", 7),
        ("-(a - b)/2", "b/2 - a/2", 0.5),
        ("1.5*a - 50 cm", "3*a/2 - 0.5", 2.5),
        ("8 - a", "8 - a", 6),
        ("a - a", "0", 0),
        ("-b", "-b", -3),
    ],
)
def test_a_sum_is_written_back_tidily_with_its_value(written, tidy, value):
    found = Linear.read(written, SCOPE)
    assert (str(found), found.value(SCOPE)) == (tidy, value)


@pytest.mark.parametrize("written", ["a*b", "a*sqrt(2)", "length(AB)/2", "kind", "a/0", "c", "", None, ["a"]])
def test_what_is_no_sum_of_multiples_is_not_read(written):
    assert Linear.read(written, SCOPE) is None
