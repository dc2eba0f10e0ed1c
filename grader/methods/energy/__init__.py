"""Strain energy, Castigliano and Menabrea."""

from grader.methods.method import Method

METHODS: dict[str, Method] = {}
