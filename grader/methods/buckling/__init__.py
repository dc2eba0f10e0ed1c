"""Buckling by Euler's load and the effective length."""

from grader.mechanics import ImposedStrain
from grader.methods.buckling import euler
from grader.methods.core.method import Method, RigidMembers, only_when_named_or_chained

METHODS = {
    "euler": Method(
        euler.euler,
        euler.OPTIONS,
        further_loads=(ImposedStrain,),
        rigid=RigidMembers.TAKEN,
        may_be_chosen=only_when_named_or_chained,
    )
}
