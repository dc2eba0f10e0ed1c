"""Keeps what a template's `require` still says once its structure is fixed."""

from __future__ import annotations

import re
from collections.abc import Iterable

from grader.exercises.editing.flattening.parameters import Parameters, names_in
from grader.exercises.templates.expansion import fill
from grader.messages import GraderError
from grader.methods.core.query import queries_in
from grader.structures import Field
from grader.structures.signatures import functions_in


def open_requirements(requirements: Iterable[Field], parameters: Parameters, used: set[str]) -> list[str]:
    """Return the conditions that a variant could still fail, less their clauses about what is now fixed."""
    sample = parameters.sample
    kept = []
    for field in requirements:
        with field.blamed():
            text = _simplified(fill(field, sample.scope), parameters)
            if text and (_needs_structure(text, parameters) or parameters.with_sources(names_in(text, sample)) & used):
                kept.append(text)
    return kept


def _simplified(condition: str, parameters: Parameters) -> str:
    """Return a condition without its settled clauses, or nothing if it is settled as a whole."""
    alternatives = []
    for alternative in _split(condition, "or"):
        truths = {clause: _settled(clause, parameters) for clause in _split(alternative, "and")}
        if all(truths.values()):
            return ""
        if False not in truths.values():
            alternatives.append(" and ".join(clause for clause, truth in truths.items() if truth is None))
    return " or ".join(alternatives)


def _settled(clause: str, parameters: Parameters) -> bool | None:
    """Return the truth of a clause, or None if it may differ between variants."""
    scope = parameters.sample.scope
    if _needs_structure(clause, parameters) or any(map(parameters.varies, names_in(clause, parameters.sample))):
        return None
    try:
        return scope.holds(scope.parse(clause))
    except GraderError:
        return False  # It names a parameter that this variant lacks, so an earlier clause has settled the matter.


def _needs_structure(condition: str, parameters: Parameters) -> bool:
    tree = parameters.sample.scope.parse(condition)
    return any(queries_in(tree)) or "length" in functions_in(tree)


def _split(condition: str, word: str) -> list[str]:
    """Split a condition at a word, wherever that stands outside brackets and quotes."""
    pieces = []
    start = 0
    for found in re.finditer(rf"\s{word}\s", condition):
        piece = condition[start : found.start()]
        if piece.count("(") == piece.count(")") and piece.count('"') % 2 == piece.count("'") % 2 == 0:
            pieces.append(piece.strip())
            start = found.end()
    return [*pieces, condition[start:].strip()]
