"""A place in a document. Every fault is raised through one, so that it names its line and key."""

from __future__ import annotations

import difflib
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from grader.messages import GraderError, Message
from grader.structures.not_covered import not_covered

MAX_NAME = 40
_MOST_CHOICES_SHOWN = 24


class FileError(GraderError):
    """A fault that already names its place."""

    def __init__(self, field: Field, problem: Message) -> None:
        self.line = field.line
        self.problem = problem
        if field.line and field.path:
            message = Message("structures.at_line_and_key", line=field.line, key=field.path, problem=problem)
        elif field.path:
            message = Message("structures.at_key", key=field.path, problem=problem)
        else:
            message = problem
        super().__init__(message)


class Field(NamedTuple):
    """A value of a document, with the keys that lead to it, such as `loads[2].qy`, and its line."""

    value: Any
    path: str = ""
    line: int | None = None

    def fault(self, problem: Message) -> FileError:
        """Return an error that tells of a problem at this place."""
        return FileError(self, problem)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Add this place to any fault of the input that is raised inside, unless it already has one."""
        try:
            yield
        except GraderError as error:
            if isinstance(error, FileError) or error.code != "invalid":
                raise
            raise self.fault(error.message) from error

    def _child(self, key: Any, path: str) -> Field:
        return Field(self.value[key], path, getattr(self.value, "lines", {}).get(key) or self.line)

    def named(self, limit: int | None = None) -> dict[str, Field]:
        """Read a mapping whose keys are the author's own names."""
        if self.value is None:
            return {}
        if not isinstance(self.value, Mapping):
            raise self.fault(Message("structures.expected_mapping"))
        self._check_count(limit)
        prefix = f"{self.path}." if self.path else ""
        fields = {str(key): self._child(key, f"{prefix}{key}") for key in self.value}
        for name, field in fields.items():
            if not 0 < len(name) <= MAX_NAME or not name.isprintable():
                raise self._replace(line=field.line).fault(Message("structures.bad_name", limit=MAX_NAME))
        return fields

    def keyed(self, allowed: Collection[str], required: Collection[str] = ()) -> dict[str, Field]:
        """Read a mapping whose keys are ours, in any letter case."""
        fields: dict[str, Field] = {}
        for key, field in self.named().items():
            known = _our_spelling(key, allowed)
            if known is None and field.value is None and (":" in key or "=" in key):
                raise self._replace(line=field.line).fault(Message("structures.colon_and_space", text=key))
            if known is None:
                raise self._not_covered(allowed) or field.fault(not_one_of(key, allowed))
            if known in fields:
                raise field.fault(Message("structures.key_twice", key=known, first=fields[known].line or 1))
            fields[known] = field
        for key in required:
            if key not in fields or fields[key].value is None:
                raise self.fault(Message("structures.missing_key", key=key))
        return fields

    def _not_covered(self, allowed: Collection[str]) -> FileError | None:
        """Return the fault of a mapping that describes a cable, say. Its other unknown keys only follow from that."""
        for key, field in self.named().items():
            words = [] if _our_spelling(key, allowed) else [key]
            if key.lower() in ("type", "shape") and isinstance(field.value, str):
                words.append(field.value)
            if problem := not_covered(words, self.path):
                return field.fault(problem)
        return None

    def items(self, limit: int | None = None) -> list[Field]:
        """Read a list. One item alone needs no brackets."""
        if not isinstance(self.value, list | tuple):
            return [] if self.value is None else [self]
        self._check_count(limit)
        return [self._child(index, f"{self.path}[{index + 1}]") for index in range(len(self.value))]

    def pair(self) -> tuple[Field, Field]:
        """Read a list of exactly two items."""
        items = self.items()
        if len(items) != 2:
            raise self.fault(Message("structures.pair_split" if len(items) > 2 else "structures.expected_pair"))
        return items[0], items[1]

    def text(self) -> str:
        """Read a single value as text."""
        if type(self.value) is not str and (self.value is None or isinstance(self.value, Mapping | list | tuple)):
            raise self.fault(Message("structures.expected_value"))
        return str(self.value).strip()

    def word(self, allowed: Collection[str]) -> str:
        """Read one of the allowed words, in any letter case, and return it as we spell it."""
        known = _our_spelling(self.text(), allowed)
        if known is None:
            raise self.fault(not_covered([self.text()], self.path) or not_one_of(self.text(), allowed))
        return known

    def flag(self) -> bool:
        """Read a yes or a no."""
        return self.word(("true", "false", "yes", "no")) in ("true", "yes")

    def _check_count(self, limit: int | None) -> None:
        if limit is not None and len(self.value) > limit:
            raise self.fault(Message("structures.too_many", count=len(self.value), limit=limit))


def items_under(fields: Mapping[str, Field], key: str, limit: int | None = None) -> list[Field]:
    """Read the list under a key that may be left out."""
    return fields[key].items(limit) if key in fields else []


def _our_spelling(text: str, allowed: Collection[str]) -> str | None:
    if text in allowed:
        return text
    matches = [word for word in allowed if word.casefold() == text.casefold()]
    return matches[0] if len(matches) == 1 else None


def not_one_of(text: str, allowed: Collection[str]) -> Message:
    """Return the message for an unknown word. It lists the allowed ones, or the nearest if they are many."""
    choices = list(allowed)
    if len(choices) > _MOST_CHOICES_SHOWN:
        choices = [*difflib.get_close_matches(text, choices, n=8, cutoff=0), "…"]
    return Message("structures.not_one_of", text=text[:MAX_NAME], choices=", ".join(choices) or "—")
