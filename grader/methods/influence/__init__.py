"""Influence lines and moving loads."""

from grader.methods.method import Method

METHODS: dict[str, Method] = {}
