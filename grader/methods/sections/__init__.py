"""Cross-sections: their properties, their stresses, their kern, and sizing."""

from grader.mechanics import PolynomialLoad
from grader.methods.core.method import Method, RigidMembers
from grader.methods.sections.kern import kern
from grader.methods.sections.principal_axes import principal_axes
from grader.methods.sections.properties import properties
from grader.methods.sections.sizing import sizing
from grader.methods.sections.stresses import stresses

METHODS = {
    "section-properties": Method(properties, rigid=RigidMembers.TAKEN),
    "principal-axes": Method(principal_axes, rigid=RigidMembers.TAKEN),
    "stresses": Method(stresses, ("allowable",), (PolynomialLoad,), rigid=RigidMembers.TAKEN),
    "kern": Method(kern, rigid=RigidMembers.TAKEN),
    "sizing": Method(sizing, ("find", "moment", "angle", "allowable"), (PolynomialLoad,), rigid=RigidMembers.TAKEN),
}
