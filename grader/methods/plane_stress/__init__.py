"""Plane stress: Mohr's circle, and the criteria of von Mises and Tresca."""

from grader.mechanics.loads import AnyLoad
from grader.methods.core.method import Method
from grader.methods.plane_stress.circle import mohr_circle
from grader.methods.plane_stress.state import results_needed
from grader.methods.plane_stress.torsion import torsion_stress

METHODS = {
    "torsion-stress": Method(torsion_stress, further_loads=(AnyLoad,)),
    "mohr-circle": Method(mohr_circle, ("yield",), further_loads=(AnyLoad,), needs=results_needed),
}
