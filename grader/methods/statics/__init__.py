"""Internal forces by cuts."""

from grader.methods.method import Method

METHODS: dict[str, Method] = {}
