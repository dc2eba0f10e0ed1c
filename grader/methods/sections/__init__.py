"""Section properties and combined bending."""

from grader.methods.method import Method

METHODS: dict[str, Method] = {}
