"""Shear stress in a beam's cross-section."""

from grader.methods.core.method import Method, RigidMembers
from grader.methods.shear.jourawski import jourawski

METHODS = {"jourawski": Method(jourawski, rigid=RigidMembers.TAKEN)}
