"""A template as its author wrote it. It is data: nothing in it is ever run."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, lru_cache

from grader.exercises.templates.phrases import Phrase, read_phrase
from grader.exercises.templates.plane_stress import structure_for_stress_alone
from grader.messages import Message
from grader.shipped import shipped
from grader.structures import Field, load_document
from grader.structures.document import text_of
from grader.structures.fields import items_under

TOPICS = (
    "statics",
    "axial-loading",
    "cross-sections",
    "torsion-and-shear",
    "combined-loading",
    "plane-stress",
    "buckling",
    "trusses",
    "influence-lines",
    "energy",
    "displacements",
    "force-method",
    "displacement-method",
)
MAX_PARAMS = 80
MAX_TITLE = 120

KEYS = (
    "id", "topic", "level", "title", "family", "params", "drawn_with", "require", "structure", "cross_section",
    "stress", "mechanisms", "figure", "statement", "statement_predates", "solution", "notes", "questions", "picture",
    "checks",
)  # fmt: skip
_FAMILY_KEYS = ("params", "require", "structure")
_FAMILY_FOLLOWS = "\n--- # The family, as it was when this template was read.\n"


@dataclass(frozen=True, eq=False)
class Template:
    id: str
    topic: str
    level: int
    titles: Phrase
    source: str  # Its family's text follows its own, so that no upgrade can change a stored copy.
    fields: Mapping[str, Field]
    params: Mapping[str, Field]  # The family's come first, and the template's own replace those of the same name.
    requirements: tuple[Field, ...]
    structures: tuple[Field, ...]  # These are to be merged, and the family's comes first.
    pins: tuple[tuple[str, Field], ...] = ()  # These parameters are held at these values. See `pinned`.

    @property
    def version(self) -> str:
        return hashlib.sha256(self.source.encode(errors="replace")).hexdigest()[:16]

    @property
    def text(self) -> str:
        """Return what the author wrote, without the family's text."""
        return self.source.partition(_FAMILY_FOLLOWS)[0]

    def title(self, lang: str) -> str:
        return self.titles[lang]


def topic_name(topic: str) -> Message:
    return Message(f"exercises.topic_{topic.replace('-', '_')}")


def load_template(source: str | bytes) -> Template:
    """Read a template and check its outline. What depends on its parameters is checked when a variant is generated."""
    return _load(text_of(source) if isinstance(source, bytes) else source)


@lru_cache(maxsize=256)
def _load(source: str) -> Template:
    text, _, family_text = source.partition(_FAMILY_FOLLOWS)
    root = Field(load_document(text))
    fields = root.keyed(KEYS, ("id", "topic", "title", "statement", "questions"))
    if not re.fullmatch(r"[A-Za-z0-9][\w.-]{0,63}", fields["id"].text(), re.ASCII):
        raise fields["id"].fault(Message("exercises.bad_id"))
    if "family" not in fields and "structure" not in fields:
        if "cross_section" in fields:
            fields["structure"] = fields.pop("cross_section")
        elif "stress" in fields:
            fields["structure"] = structure_for_stress_alone(fields["stress"])
        else:
            raise root.fault(Message("structures.missing_key", key="structure"))
    layers = [fields]
    if "family" in fields:
        if family_text:  # A stored template must open even if its family is no longer shipped.
            name = fields["family"].text().lower()
        else:
            name = fields["family"].word(family_names())
            family_text = (shipped("problems") / "families" / f"{name}.yaml").read_text(encoding="utf-8")
        layers.insert(0, _read_family(name, family_text))
        source = text + _FAMILY_FOLLOWS + family_text
    titles = read_phrase(fields["title"])
    if any(not 0 < len(title) <= MAX_TITLE for title in titles.values()):
        raise fields["title"].fault(Message("exercises.text_too_long", limit=MAX_TITLE))
    topic = fields["topic"].word(TOPICS)
    level = int(fields["level"].word(("1", "2", "3"))) if "level" in fields else 2
    params: dict[str, Field] = {}
    requirements: list[Field] = []
    for layer in layers:
        if "params" in layer:
            params |= layer["params"].named(MAX_PARAMS)
        requirements += items_under(layer, "require", MAX_PARAMS)
    return Template(
        id=fields["id"].text(),
        topic=topic,
        level=level,
        titles=titles,
        source=source,
        fields=fields,
        params=params,
        requirements=tuple(requirements),
        structures=tuple(layer["structure"] for layer in layers if "structure" in layer),
    )


@cache
def family_names() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in (shipped("problems") / "families").glob("*.yaml")))


@lru_cache(maxsize=64)
def _read_family(name: str, text: str) -> dict[str, Field]:
    return Field(load_document(text), name).keyed(_FAMILY_KEYS)
