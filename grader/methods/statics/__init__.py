"""Internal forces by cuts."""

from grader.mechanics import ImposedStrain, PolynomialLoad
from grader.methods.core.method import Method, RigidMembers
from grader.methods.statics.cuts import cuts

METHODS = {"cuts": Method(cuts, further_loads=(PolynomialLoad, ImposedStrain), rigid=RigidMembers.TAKEN)}
