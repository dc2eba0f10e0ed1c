"""Shafts in torsion."""

from grader.methods.core.method import Method
from grader.methods.torsion.method import torsion

METHODS = {"torsion": Method(torsion, ("allowable", "twist", "find"))}
