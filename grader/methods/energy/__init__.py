"""Strain energy, and the theorems of Castigliano and Menabrea."""

from grader.mechanics import PolynomialLoad
from grader.methods.core.method import Method
from grader.methods.energy.castigliano import castigliano
from grader.methods.energy.forces_from_movements import forces_from_movements
from grader.methods.energy.menabrea import menabrea
from grader.methods.energy.strain_energy import strain_energy

METHODS: dict[str, Method] = {
    "strain-energy": Method(strain_energy, further_loads=(PolynomialLoad,)),
    "castigliano": Method(castigliano),
    "menabrea": Method(menabrea),
    "castigliano-force": Method(forces_from_movements),
}
