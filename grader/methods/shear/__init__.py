"""Shear stress in a beam's cross-section."""

from grader.methods.core.method import Method
from grader.methods.shear.jourawski import jourawski

METHODS = {"jourawski": Method(jourawski)}
