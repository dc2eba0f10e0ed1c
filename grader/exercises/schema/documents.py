"""The whole schemas, as they are published."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any

from grader.exercises.schema.shapes import ANYTHING, QUERY, TEXT, Shape, Shapes, either, has
from grader.exercises.schema.structure import structure_entries
from grader.exercises.schema.template import template_shape
from grader.exercises.templates.template import family_names
from grader.messages import FALLBACK_LANGUAGE, LANGUAGES, Message, catalogue
from grader.shipped import shipped
from grader.structures import Field, load_document
from grader.structures.fields import items_under
from grader.structures.files import COMMON_KEYS, FRAME_KEYS, SECTION_KEYS, STRESS_KEYS
from grader.structures.signatures import QUERIES

# These stand in expressions as queries do, but the table of queries does not hold them.
_OTHER_FUNCTIONS = {"max": ("diagram",), "min": ("diagram",), "step": ("name",)}


@cache
def template_schema(lang: str) -> Shape:
    make = Shapes(lang, {})
    template_shape(make)
    families = {name: _names_in_family(name) for name in family_names()}
    return _document(make, "template") | {"x-queries": list(_queries(make)), "x-families": families}


@cache
def structure_schema(lang: str) -> Shape:
    make = Shapes(lang, {})
    shapes = structure_entries(make) | {"symbols": make.named(either(TEXT, {"type": "null"})), "ask": make.named(QUERY)}
    cases = [(has("section"), (*COMMON_KEYS, *SECTION_KEYS)), (has("nodes"), (*COMMON_KEYS, *FRAME_KEYS))]
    cases.append((has("stress"), (*COMMON_KEYS, *STRESS_KEYS)))
    keys = (*COMMON_KEYS, *FRAME_KEYS, *SECTION_KEYS, *STRESS_KEYS)
    make.mapping("structure", keys, shapes, usual=ANYTHING, cases=cases)
    return _document(make, "structure") | either({"required": ["nodes", "members"]}, has("section"), has("stress"))


def _document(make: Shapes, name: str) -> Shape:
    root = make.definitions.pop(name) | {"type": "object"}
    heading = {"$schema": "http://json-schema.org/draft-07/schema#", "title": make.description("title", name)}
    return heading | root | {"definitions": make.definitions}


def _queries(make: Shapes) -> Iterator[dict[str, Any]]:
    """Describe each query in the words of its questions' labels, unless the schema has words of its own for it."""
    for name, forms in (QUERIES | _OTHER_FUNCTIONS).items():
        description = make.description("query", name)
        first, _, second = forms[0].partition(", ")
        label = Message(f"queries.{name}", first=first, second=second, origin="")
        if not description and label.code in catalogue("queries", FALLBACK_LANGUAGE):
            words = label.text(make.lang).replace("`", "").strip()
            description = f"{words[0].upper()}{words[1:]}."
        yield {"name": name, "forms": [form.replace("diagram", "M(AB)") for form in forms], "description": description}


def _names_in_family(name: str) -> dict[str, list[str]]:
    """Return the parameters, nodes and members that a family brings, less those that a `$` names."""
    family = Field(load_document((shipped("problems") / "families" / f"{name}.yaml").read_bytes())).named()
    names: dict[str, list[str]] = {"param": [], "node": [], "member": []}
    for param, field in family["params"].named().items():
        options = items_under(field.named(), "choose") if isinstance(field.value, dict) else []
        together = [key for option in options if isinstance(option.value, dict) for key in option.value]
        names["param"] += [key for key in together if key not in LANGUAGES] or [param]
    parts = [family["structure"]]
    while parts:
        part = parts.pop().named()
        names["node"] += part.get("nodes", Field(None)).named()
        names["member"] += part.get("members", Field(None)).named()
        parts += items_under(part, "parts")
    return {
        kind: sorted({each for each in found if "$" not in each} - {"when", "for"}) for kind, found in names.items()
    }
