"""A place in a document. Every fault is raised through one, so that it names its line and key."""

from __future__ import annotations

import difflib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from grader.messages import GraderError, Message

MAX_NAME = 40


class FileError(GraderError):
    """A fault that already names its place."""

    def __init__(self, field: Field, problem: Message) -> None:
        self.line, self.problem = field.line, problem
        if field.line and field.path:
            message = Message("structures.at_line_and_key", line=field.line, key=field.path, problem=problem)
        else:
            message = Message("structures.at_key", key=field.path, problem=problem) if field.path else problem
        super().__init__(message)


class Field(NamedTuple):
    value: Any
    path: str = ""
    line: int | None = None

    def fault(self, problem: Message) -> FileError:
        return FileError(self, problem)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Puts this place on any plain fault raised inside."""
        try:
            yield
        except GraderError as error:
            if isinstance(error, FileError) or error.code != "invalid":
                raise
            raise self.fault(error.message) from error

    def _child(self, key: Any, path: str) -> Field:
        return Field(self.value[key], path, getattr(self.value, "lines", {}).get(key) or self.line)

    def named(self, limit: int | None = None) -> dict[str, Field]:
        """A mapping whose keys are the writer's own names."""
        if self.value is None:
            return {}
        if not isinstance(self.value, Mapping):
            raise self.fault(Message("structures.expected_mapping"))
        self._hold_to(limit)
        fields = {str(key): self._child(key, f"{self.path}.{key}" if self.path else str(key)) for key in self.value}
        for name, field in fields.items():
            if not 0 < len(name) <= MAX_NAME or not name.isprintable():
                raise self._replace(line=field.line).fault(Message("structures.bad_name", limit=MAX_NAME))
        return fields

    def keyed(self, allowed: Collection[str], required: Collection[str] = ()) -> dict[str, Field]:
        """A mapping whose keys are ours, in any letter case."""
        fields: dict[str, Field] = {}
        for key, field in self.named().items():
            known = _spelled(key, allowed)
            if known is None and field.value is None and not {":", "="}.isdisjoint(key):
                raise self._replace(line=field.line).fault(Message("structures.colon_and_space", text=key))
            if known is None:
                raise field.fault(not_one_of(key, allowed))
            if known in fields:
                raise field.fault(Message("structures.key_twice", key=known, first=fields[known].line or 1))
            fields[known] = field
        for key in required:
            if key not in fields or fields[key].value is None:
                raise self.fault(Message("structures.missing_key", key=key))
        return fields

    def items(self, limit: int | None = None) -> list[Field]:
        """A list; one item alone needs no brackets."""
        if not isinstance(self.value, list | tuple):
            return [] if self.value is None else [self]
        self._hold_to(limit)
        return [self._child(index, f"{self.path}[{index + 1}]") for index in range(len(self.value))]

    def pair(self) -> tuple[Field, Field]:
        items = self.items()
        if len(items) != 2:
            raise self.fault(Message("structures.pair_split" if len(items) > 2 else "structures.expected_pair"))
        return items[0], items[1]

    def text(self) -> str:
        if type(self.value) is not str and (self.value is None or isinstance(self.value, Mapping | list | tuple)):
            raise self.fault(Message("structures.expected_value"))
        return str(self.value).strip()

    def word(self, allowed: Collection[str]) -> str:
        """One of our words, in any letter case."""
        known = _spelled(self.text(), allowed)
        if known is None:
            raise self.fault(not_one_of(self.text(), allowed))
        return known

    def flag(self) -> bool:
        return self.word(("true", "false", "yes", "no")) in ("true", "yes")

    def _hold_to(self, limit: int | None) -> None:
        if limit is not None and len(self.value) > limit:
            raise self.fault(Message("structures.too_many", count=len(self.value), limit=limit))


def _spelled(text: str, allowed: Collection[str]) -> str | None:
    if text in allowed:
        return text
    matches = [word for word in allowed if word.casefold() == text.casefold()]
    return matches[0] if len(matches) == 1 else None


def not_one_of(text: str, allowed: Collection[str]) -> Message:
    choices = list(allowed)
    if len(choices) > 24:
        choices = [*difflib.get_close_matches(text, choices, 8, 0), "…"]
    return Message("structures.not_one_of", text=text[:MAX_NAME], choices=", ".join(choices) or "—")
