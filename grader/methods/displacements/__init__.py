"""Displacements by a unit load, and by reciprocity."""

from grader.mechanics import ImposedStrain, PolynomialLoad
from grader.methods.core.method import Method, RigidMembers
from grader.methods.displacements import reciprocity, vereshchagin
from grader.methods.displacements.mohr import mohr

METHODS: dict[str, Method] = {
    "mohr": Method(mohr, further_loads=(PolynomialLoad, ImposedStrain), rigid=RigidMembers.LEFT_OUT_OF_INTEGRALS),
    "vereshchagin": Method(
        vereshchagin.vereshchagin,
        vereshchagin.OPTIONS,
        further_loads=(ImposedStrain,),
        rigid=RigidMembers.LEFT_OUT_OF_INTEGRALS,
    ),
    "reciprocity": Method(reciprocity.reciprocity, reciprocity.OPTIONS),
}
