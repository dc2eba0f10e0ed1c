"""Writes out one variant's structure, statement and questions, with its lengths and loads still as parameters.

Whatever chose the structure is fixed, and the other ranges and the requirements are kept. So every variant of the
result is one that the original could have given.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from grader.exercises.editing.core import yaml_changes
from grader.exercises.editing.flattening.parameters import Parameters, names_used
from grader.exercises.editing.flattening.requirements import open_requirements
from grader.exercises.editing.flattening.texts import as_one_text, with_words_filled
from grader.exercises.templates.expansion import Expander
from grader.exercises.templates.merging import merged
from grader.exercises.templates.params import SampledParams
from grader.exercises.templates.template import KEYS, Template
from grader.structures.document import load_document

_EXPANDED = ("cross_section", "stress", "figure", "statement", "solution", "notes", "questions")
_LOOP_PRODUCT = re.compile(r"(?P<factor>[01]) ?\* ?(?P<letter>[^\W\d]\w*)")


def flattened(template: Template, sample: SampledParams) -> str:
    """Return the text of a template with no family, part, `for`, `when` or `$`, drawn with this sample's values."""
    document = load_document(template.text)
    entries = _resolved(template, sample)
    parameters = Parameters(template, sample)
    used = parameters.with_sources(names_used(entries, sample))
    requirements = open_requirements(template.requirements, parameters, used)
    used = parameters.with_sources(used | names_used(requirements, sample))
    entries |= {
        "family": None,
        "params": parameters.entries(used) or None,
        "drawn_with": parameters.values(used) or None,
        "require": requirements or None,
        "checks": _checks(yaml_changes.find(document, ("checks",)), parameters, used, entries["questions"]) or None,
    }
    if "cross_section" not in entries and yaml_changes.find(document, ("cross_section",)) is not None:
        entries["cross_section"] = entries.pop("structure")  # The section stands alone, and keeps its key.
    return yaml_changes.with_top_level(template.text, {key: entries[key] for key in KEYS if key in entries})


def _resolved(template: Template, sample: SampledParams) -> dict[str, Any]:
    """Return the entries that may differ between variants, as they are in this one."""
    expander, scope = Expander(), sample.scope
    structure = merged([expander.expand(field, scope) for field in template.structures]).value
    if "units" in structure:
        structure["units"] = scope.units._asdict()
    entries = {key: expander.expand(template.fields[key], scope).value for key in _EXPANDED if key in template.fields}
    entries = with_words_filled(entries, sample.params)
    return {**entries, "structure": _tidied(structure), "statement": as_one_text(entries["statement"])}


def _tidied(value: Any) -> Any:
    """Return a structure with `0` and `a` where a loop has left `0 * a` and `1 * a`."""
    if isinstance(value, Mapping):
        return {key: _tidied(child) for key, child in value.items()}
    if isinstance(value, list):
        return list(map(_tidied, value))
    found = _LOOP_PRODUCT.fullmatch(str(value))
    if found is None:
        return value
    return found["letter"] if found["factor"] == "1" else "0"


def _checks(written: Any, parameters: Parameters, used: set[str], questions: Any) -> list[Any]:
    """Return the book's answers that are about this structure, less the parameters and questions that are gone."""
    ids = {yaml_changes.find(question, ("id",)) for question in yaml_changes.items_of(questions)}
    kept = []
    for check in yaml_changes.items_of(written):
        values, answers = (yaml_changes.find(check, (key,)) for key in ("set", "answers"))
        if not (isinstance(values, Mapping) and isinstance(answers, Mapping)):
            kept.append(check)
        elif all(parameters.allows(name, str(value)) for name, value in values.items()):
            values = {name: value for name, value in values.items() if name in used}
            if answers := {id: answer for id, answer in answers.items() if id in ids}:
                kept.append({**check, "set": values, "answers": answers})
    return kept
