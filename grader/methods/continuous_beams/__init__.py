"""Continuous beams: the three-moment equation, and the influence lines that it gives."""

from grader.methods.continuous_beams.muller_breslau import muller_breslau_lines
from grader.methods.continuous_beams.three_moment import by_three_moments
from grader.methods.core.method import Method

METHODS = {
    "three-moment": Method(by_three_moments),
    "muller-breslau": Method(muller_breslau_lines, ("uniform",)),
}
