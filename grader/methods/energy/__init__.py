"""Strain energy, and the theorems of Castigliano and Menabrea."""

from grader.mechanics import PolynomialLoad
from grader.methods.core.method import Method, RigidMembers
from grader.methods.energy.castigliano import castigliano
from grader.methods.energy.forces_from_movements import forces_from_movements
from grader.methods.energy.menabrea import menabrea
from grader.methods.energy.strain_energy import strain_energy

METHODS: dict[str, Method] = {
    "strain-energy": Method(strain_energy, further_loads=(PolynomialLoad,), rigid=RigidMembers.LEFT_OUT_OF_INTEGRALS),
    "castigliano": Method(castigliano, rigid=RigidMembers.LEFT_OUT_OF_INTEGRALS),
    "menabrea": Method(menabrea, rigid=RigidMembers.LEFT_OUT_OF_INTEGRALS),
    "castigliano-force": Method(forces_from_movements),
}
