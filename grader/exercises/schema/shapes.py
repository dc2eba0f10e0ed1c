"""The pieces that a schema is built from. A shape is the schema of one value, in JSON Schema's draft 7.

Keywords that start with `x-` are ours. Validators pass over them, and the template editor completes names from them.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeAlias

from grader.messages import FALLBACK_LANGUAGE, LANGUAGES, Message, catalogue

Shape: TypeAlias = dict[str, Any]

ANYTHING: Shape = {}
TEXT: Shape = {"type": ["string", "number", "boolean"]}
VALUE: Shape = TEXT | {"x-holds": "value"}  # This is an expression of the parameters.
QUERY: Shape = TEXT | {"x-holds": "query"}  # This is an expression that may hold queries too.
SENTENCE: Shape = TEXT | {"x-holds": "sentence"}
NODE: Shape = TEXT | {"x-holds": "node"}
MEMBER: Shape = TEXT | {"x-holds": "member"}

_HAS_DOLLAR = r"\$"
_ENDS_A_CALL = r"\)"  # Other readers of YAML take the `6)` of `{ask: M(AB, 6)}` for a key.
_REMOVED: Shape = {"type": "string", "pattern": "^none$"}


def either(*shapes: Shape) -> Shape:
    return {"anyOf": list(shapes)}


def list_of(item: Shape) -> Shape:
    return {"type": ["array", "null"], "items": item}


def one_or_more(item: Shape) -> Shape:
    """Return a list in which one item alone needs no brackets."""
    return either(list_of(item), item)


def pair_of(item: Shape) -> Shape:
    return {"type": "array", "items": item, "minItems": 2, "maxItems": 2}


def reference(name: str) -> Shape:
    return {"$ref": f"#/definitions/{name}"}


def has(key: str, word: str | None = None) -> Shape:
    """Return the condition that a mapping has this key, or this word under it."""
    return {"required": [key]} | ({} if word is None else {"properties": {key: {"const": word}}})


def has_none_of(*keys: str) -> Shape:
    return {"not": either(*map(has, keys))}


def each_once(tables: Iterable[Iterable[str]]) -> list[str]:
    return list(dict.fromkeys(key for table in tables for key in table))


class Shapes:
    """Makes the shapes that have descriptions, in one language.

    The key `Fy` of the mapping `load` is described by the message `schema.load_Fy`, and so is a word of a list.
    With `varies`, the shapes are those of a template's expanded parts, which take `when`, `for`, `$` and `none`.
    """

    def __init__(self, lang: str, definitions: dict[str, Shape], *, varies: bool = False) -> None:
        self.lang = lang
        self.definitions = definitions
        self.varies = varies

    def description(self, group: str, name: str) -> str:
        """Return a description, or nothing if it has yet to be written, which a test reports."""
        message = Message(f"schema.{group}_{name.replace('-', '_')}")
        return message.text(self.lang) if message.code in catalogue("schema", FALLBACK_LANGUAGE) else ""

    def mapping(
        self,
        name: str,
        keys: Iterable[str],
        shapes: Mapping[str, Shape] | None = None,
        *,
        usual: Shape = VALUE,
        required: Collection[str] = (),
        cases: Iterable[tuple[Shape, Collection[str]]] = (),
        described_as: str = "",
    ) -> Shape:
        """Define a mapping whose keys are ours, and return a reference to it.

        A key that `shapes` leaves out has the `usual` shape. A case is a condition, and the keys that it allows.
        """
        properties = {key: self._described(described_as or name, key, (shapes or {}).get(key, usual)) for key in keys}
        shape: Shape = {
            "type": "object" if required else ["object", "null"],
            "properties": properties | self._controls(),
            "patternProperties": {_ENDS_A_CALL: {"type": "null"}} | ({_HAS_DOLLAR: ANYTHING} if self.varies else {}),
            "additionalProperties": False,
        }
        if required:
            shape["required"] = list(required)
        for condition, allowed in cases:
            refused = {key: False for key in properties if key not in allowed}
            shape.setdefault("allOf", []).append({"if": condition, "then": {"properties": refused}})
        self.definitions[name] = shape
        return reference(name)

    def named(self, entry: Shape, *, declares: str = "", names: str = "") -> Shape:
        """Return a mapping whose keys are the author's names. It `declares` new ones, or `names` known ones."""
        shape: Shape = {"type": ["object", "null"], "properties": self._controls(), "additionalProperties": entry}
        return shape | {keyword: kind for keyword, kind in (("x-declares", declares), ("x-names", names)) if kind}

    def word(self, words: Iterable[str], described_as: str = "") -> Shape:
        shape: Shape = {"enum": list(words)}
        if described_as:
            shape["enumDescriptions"] = [self.description(described_as, word) for word in shape["enum"]]
        # Other readers of YAML take `2` for a number and `true` for a boolean, where ours keeps the text.
        shape["enum"] += [int(word) for word in shape["enum"] if word.isdigit()]
        shape["enum"] += [word == "true" for word in shape["enum"] if word in ("true", "false")]
        return either(shape, {"type": "string", "pattern": _HAS_DOLLAR}) if self.varies else shape

    def flag(self) -> Shape:
        return self.word(("true", "false", "yes", "no"))

    def removable(self, shape: Shape) -> Shape:
        """Let a part of a template's structure take this entry away with `none`."""
        return either(shape, _REMOVED) if self.varies else shape

    def phrase(self, name: str = "phrase", beside: Mapping[str, Shape] | None = None) -> Shape:
        """Return one text, or a text for each language, which may have other keys `beside` them."""
        shapes = dict(beside or {})
        by_language = self.mapping(name, (*shapes, *LANGUAGES), shapes, usual=SENTENCE, described_as="phrase")
        return either(SENTENCE, by_language)

    def _described(self, group: str, key: str, shape: Shape) -> Shape:
        # Draft 7 passes over whatever stands beside a reference.
        return {"description": self.description(group, key)} | (either(shape) if "$ref" in shape else shape)

    def _controls(self) -> dict[str, Shape]:
        return {"when": reference("when"), "for": reference("for")} if self.varies else {}

    def define_controls(self) -> None:
        """Define the `when` and `for` that varying shapes refer to."""
        bounds = self.mapping("loop", ("from", "to"), required=("from", "to"))
        loops = self.named(either(bounds, one_or_more(TEXT)), declares="param")
        self.definitions["when"] = self._described("control", "when", VALUE)
        self.definitions["for"] = self._described("control", "for", loops)
