"""Shafts in torsion."""

from grader.mechanics.loads import AnyLoad
from grader.methods.core.method import Method
from grader.methods.torsion.method import torsion
from grader.methods.torsion.section_alone import asks_of_section

# A section may take its torque from any structure. A shaft refuses for itself every load but a torque.
METHODS = {
    "torsion": Method(torsion, ("allowable", "twist", "find"), further_loads=(AnyLoad,), may_be_chosen=asks_of_section)
}
