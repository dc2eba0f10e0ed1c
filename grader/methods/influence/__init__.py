"""Influence lines and moving loads."""

from grader.methods.core.method import Method, RigidMembers
from grader.methods.influence.lines import direct_lines, kinematic_lines, maxwell_lines

METHODS: dict[str, Method] = {
    "influence-direct": Method(direct_lines, ("uniform",), rigid=RigidMembers.TAKEN),
    "influence-kinematic": Method(kinematic_lines, ("uniform",), rigid=RigidMembers.TAKEN),
    "influence-maxwell": Method(maxwell_lines, ("uniform",)),
}
