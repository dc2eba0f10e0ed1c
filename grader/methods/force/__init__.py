"""The force method."""

from grader.methods.method import Method

METHODS: dict[str, Method] = {}
