"""Influence lines and moving loads."""

from grader.methods.influence.lines import direct, kinematic, maxwell
from grader.methods.method import Method

METHODS: dict[str, Method] = {
    "influence-direct": Method(direct, ("uniform",)),
    "influence-kinematic": Method(kinematic, ("uniform",)),
    "influence-maxwell": Method(maxwell, ("uniform",)),
}
