"""Shafts in torsion."""

from grader.mechanics.loads import AnyLoad
from grader.methods.core.method import Method
from grader.methods.torsion.method import torsion

# A section may take its torque from any structure. A shaft refuses for itself every load but a torque.
METHODS = {"torsion": Method(torsion, ("allowable", "twist", "find"), further_loads=(AnyLoad,))}
