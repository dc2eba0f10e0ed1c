"""Trusses: counting, joints and sections."""

from grader.methods.method import Method
from grader.methods.trusses.joints import joints

METHODS: dict[str, Method] = {"joints": Method(joints)}
