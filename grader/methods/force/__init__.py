"""The force method."""

from grader.methods.force.compatibility import force_method
from grader.methods.method import Method

METHODS = {"force": Method(force_method)}
