"""YAML as people type it, read into plain text, lists and mappings that remember their lines.

Every scalar stays text, so a node may be called `NO` or `1`, and `2e4` is for our own reader to judge.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from ruamel.yaml import events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from grader.messages import GraderError, Message
from grader.notation import decode
from grader.structures.yaml_events import yaml_events

MAX_BYTES = 200_000
MAX_VALUES = 20_000  # They are counted with aliases expanded.
MAX_DEPTH = 20


class Map(dict[str, Any]):
    """A mapping that knows the line of each of its keys."""

    def __init__(self) -> None:
        self.lines: dict[str | int, int | None] = {}


class Seq(list[Any]):
    """A list that knows the line of each of its items."""

    def __init__(self) -> None:
        self.lines: dict[str | int, int | None] = {}


def check_size(source: str | bytes) -> None:
    """Refuse a file that is too large, before anything else is found wrong with it."""
    if len(source) > MAX_BYTES:
        raise GraderError(Message("structures.file_too_large", limit=MAX_BYTES // 1000))


def text_of(source: str | bytes) -> str:
    """Return the text of a structure file or a template, if it is within the limit and can be read for sure."""
    check_size(source)
    return (decode(source) if isinstance(source, bytes) else source).lstrip("\ufeff")


def load_document(source: str | bytes) -> Any:
    """Return the content of a YAML or JSON file, as `Map`, `Seq`, text and None."""
    try:
        stream = yaml_events(as_plain_yaml(text_of(source)))
        documents = _Builder(stream).documents()
    except MarkedYAMLError as error:
        raise _fault_at(_line_of(error), Message("structures.yaml")) from None
    except (YAMLError, AssertionError, ValueError, OverflowError):
        raise GraderError(Message("structures.not_text")) from None
    if not documents:
        raise GraderError(Message("structures.empty"))
    if len(documents) > 1:
        raise GraderError(Message("structures.several_documents"))
    return documents[0]


def as_plain_yaml(text: str) -> str:
    """Undo what editors and copying do to a file."""
    text = unicodedata.normalize("NFC", text)
    text = re.sub(r"\r\n?", "\n", text).rstrip("\x1a\x00")
    # Word processors and web pages leave no-break spaces and tabs where YAML wants plain spaces.
    text = text.replace("\t", "  ")
    text = re.sub(r"(?m)(?:^[ -]*|(?<=[:,]))\u00a0[ \u00a0]*", lambda found: found[0].replace("\u00a0", " "), text)
    # Markdown's fences are left over from copying an example.
    return re.sub(r"(?m)^```\w* *$", "", text)


def _line_of(error: MarkedYAMLError) -> int:
    """Return the line of a syntax error. A bracket, quote or key that is left open is shown where it began."""
    context = error.context or ""
    is_left_open = any(word in context for word in ("flow", "quoted", "key"))
    mark = error.context_mark if is_left_open else error.problem_mark
    return int(mark.line) + 1


def _fault_at(line: int, problem: Message) -> GraderError:
    return GraderError(Message("structures.at_line", line=line, problem=problem))


def _is_cut_short(text: Any) -> bool:
    """Say whether a value has an open bracket. Inside [ ] or { }, YAML ends `M(AB, 6)` at its comma."""
    return isinstance(text, str) and text.count("(") > text.count(")")


class _Anchored(NamedTuple):
    """A value that aliases may repeat, with the number of values that each repeat counts for."""

    value: Any
    size: int


class _Builder:
    """Builds values from the YAML parser's events, and holds them to the limits."""

    def __init__(self, stream: Iterator[Any]) -> None:
        self._stream = stream
        self._anchors: dict[str, _Anchored] = {}
        self._count = 0

    def documents(self) -> list[Any]:
        """Return the documents of the file that are not empty."""
        documents = []
        for event in self._stream:
            if isinstance(event, events.DocumentStartEvent):
                documents.append(self._build(next(self._stream), depth=0))
        return [document for document in documents if document is not None]

    def _build(self, event: Any, depth: int) -> Any:
        line = event.start_mark.line + 1
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self._anchors:
                raise _fault_at(line, Message("structures.unknown_alias", name=event.anchor))
            anchored = self._anchors[event.anchor]
            self._count_values(anchored.size, depth, line)
            return anchored.value
        count_before = self._count
        value: Any
        if isinstance(event, events.ScalarEvent):
            self._count_values(1 + len(event.value) // 100, depth, line)  # A long text counts as several values.
            is_null = not event.style and event.value in ("", "~", "null")
            value = None if is_null else event.value
        else:
            self._count_values(1, depth, line)
            build = self._mapping if isinstance(event, events.MappingStartEvent) else self._sequence
            value = build(depth + 1, in_brackets=bool(event.flow_style))
        if event.anchor:
            self._anchors[event.anchor] = _Anchored(value, self._count - count_before)
        return value

    def _count_values(self, count: int, depth: int, line: int) -> None:
        self._count += count
        if self._count > MAX_VALUES or depth > MAX_DEPTH:
            raise _fault_at(line, Message("structures.too_many_values", limit=MAX_VALUES, depth=MAX_DEPTH))

    def _children(self) -> Iterator[Any]:
        for event in self._stream:
            if isinstance(event, events.CollectionEndEvent):
                return
            yield event

    def _sequence(self, depth: int, *, in_brackets: bool) -> Seq:
        items = Seq()
        for event in self._children():
            item = self._build(event, depth)
            if in_brackets and items and _is_cut_short(items[-1]) and isinstance(item, str):
                items[-1] += f", {item}"
            else:
                items.lines[len(items)] = event.start_mark.line + 1
                items.append(item)
        return items

    def _mapping(self, depth: int, *, in_brackets: bool) -> Map:
        entries = Map()
        inherited = Map()  # YAML's merge key, `<<`, brings these in.
        last_key = ""
        for event in self._children():
            line = event.start_mark.line + 1
            if not isinstance(event, events.ScalarEvent):
                raise _fault_at(line, Message("structures.yaml"))
            key = event.value.strip()
            value = self._build(next(self._stream), depth)
            # What follows a comma inside a value reaches us as a key that has no value.
            follows_a_comma = in_brackets and value is None
            last_value = entries.get(last_key)
            if follows_a_comma and _is_cut_short(last_value):
                entries[last_key] += f", {key}"
            elif follows_a_comma and key[:1].isdigit() and str(last_value)[-1:].isdigit():
                raise _fault_at(line, Message("structures.comma_in_braces", key=last_key, value=f"{last_value},{key}"))
            elif key == "<<" and isinstance(value, Map):
                inherited = value
            elif key in entries:
                raise _fault_at(line, Message("structures.key_twice", key=key, first=entries.lines[key]))
            else:
                entries[key] = value
                entries.lines[key] = line
                last_key = key
        for key in inherited:
            entries.setdefault(key, inherited[key])
            entries.lines.setdefault(key, inherited.lines[key])
        return entries
