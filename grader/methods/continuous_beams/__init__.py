"""Continuous beams: the three-moment equation, and the influence lines that it gives."""

from grader.methods.continuous_beams.muller_breslau import muller_breslau_lines
from grader.methods.continuous_beams.three_moment import by_three_moments
from grader.methods.core.method import Method, only_when_named_or_chained

METHODS = {
    "three-moment": Method(by_three_moments, may_be_chosen=only_when_named_or_chained),
    "muller-breslau": Method(muller_breslau_lines, ("uniform",), may_be_chosen=only_when_named_or_chained),
}
