"""Trusses: counting, joints and sections."""

from grader.methods.core.method import Method
from grader.methods.trusses import counting, joints, ritter

METHODS: dict[str, Method] = {
    "joints": Method(joints.joints_to_asked_bars),
    "ritter": Method(ritter.ritter),
    "counting": Method(counting.counting),
}
