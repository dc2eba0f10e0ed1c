"""Cross-sections: their properties, their stresses, their kern, and sizing."""

from grader.mechanics import PolynomialLoad
from grader.methods.core.method import Method
from grader.methods.sections.kern import kern
from grader.methods.sections.principal_axes import principal_axes
from grader.methods.sections.properties import properties
from grader.methods.sections.sizing import sizing
from grader.methods.sections.stresses import stresses

METHODS = {
    "section-properties": Method(properties),
    "principal-axes": Method(principal_axes),
    "stresses": Method(stresses, ("allowable",), (PolynomialLoad,)),
    "kern": Method(kern),
    "sizing": Method(sizing, ("find", "moment", "angle", "allowable"), (PolynomialLoad,)),
}
