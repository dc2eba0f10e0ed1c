"""Displacements by Mohr's integral, Vereshchagin's rule and reciprocity."""

from grader.methods.method import Method

METHODS: dict[str, Method] = {}
