"""Trusses: counting, joints and sections."""

from grader.methods.method import Method

METHODS: dict[str, Method] = {}
