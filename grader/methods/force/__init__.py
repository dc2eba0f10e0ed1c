"""The force method."""

from grader.mechanics import ImposedStrain, PolynomialLoad
from grader.methods.core.method import Method, RigidMembers
from grader.methods.force.compatibility import force_method

METHODS = {
    "force": Method(
        force_method, further_loads=(PolynomialLoad, ImposedStrain), rigid=RigidMembers.LEFT_OUT_OF_INTEGRALS
    )
}
