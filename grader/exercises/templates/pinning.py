"""Fixes some of a template's parameters, such as to a book's numbers."""

from collections.abc import Mapping
from dataclasses import replace

from grader.exercises.templates.template import Template
from grader.structures import Field


def pinned(template: Template, values: Mapping[str, Field]) -> Template:
    """Return the template with these values in place of the parameters of the same names."""
    params = {name: values.get(name, field) for name, field in template.params.items()}
    return replace(template, params=params)
