"""Hardy Cross's moment distribution, for continuous beams and frames that do not sway."""

from grader.methods.core.method import Method, only_when_named_or_chained
from grader.methods.moment_distribution.cross import by_moment_distribution

METHODS = {"moment-distribution": Method(by_moment_distribution, ("cycles",), may_be_chosen=only_when_named_or_chained)}
