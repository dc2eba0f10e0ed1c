"""Plane stress: Mohr's circle, and the criteria of von Mises and Tresca."""

from grader.mechanics.loads import AnyLoad
from grader.methods.core.method import Method, RigidMembers
from grader.methods.plane_stress.circle import mohr_circle
from grader.methods.plane_stress.state import results_needed

METHODS = {
    "mohr-circle": Method(
        mohr_circle, ("yield",), further_loads=(AnyLoad,), needs=results_needed, rigid=RigidMembers.TAKEN
    ),
}
