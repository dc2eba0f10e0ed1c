"""Buckling by Euler's load and the effective length."""

from grader.mechanics import ImposedStrain
from grader.methods.buckling import euler
from grader.methods.core.method import Method

METHODS = {"euler": Method(euler.euler, euler.OPTIONS, further_loads=(ImposedStrain,))}
