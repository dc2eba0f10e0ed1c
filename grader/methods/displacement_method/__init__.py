"""The displacement method, by node equilibrium and in matrices."""

from grader.methods.method import Method

METHODS: dict[str, Method] = {}
