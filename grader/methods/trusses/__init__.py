"""Trusses: counting, joints and sections."""

from grader.mechanics import ImposedStrain
from grader.methods.core.method import Method, RigidMembers
from grader.methods.trusses import counting, joints, ritter

METHODS: dict[str, Method] = {
    "joints": Method(joints.joints_to_asked_bars, further_loads=(ImposedStrain,), rigid=RigidMembers.TAKEN),
    "ritter": Method(ritter.ritter, further_loads=(ImposedStrain,), rigid=RigidMembers.TAKEN),
    "counting": Method(counting.counting, further_loads=(ImposedStrain,), rigid=RigidMembers.TAKEN),
}
