"""Messages are codes with values until the edge, where a catalogue puts them in a language.

The code `notation.empty` is looked up in `locales/<language>/notation.po`.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

LANGUAGES = ("en", "fr")
LOCALES = Path(__file__).parent / "locales"


class Message:
    """A value may be text, a number, another message, or a list of those. `count` picks the plural form."""

    __slots__ = ("code", "values")

    def __init__(self, code: str, /, **values: Any) -> None:
        self.code = code
        self.values = values

    def text(self, lang: str) -> str:
        """Plain text: whoever puts it in a page escapes it."""
        wording = catalogue(self.code.partition(".")[0], lang)[self.code]
        if not isinstance(wording, str):
            count = abs(self.values["count"])
            wording = wording[count >= 2 if lang == "fr" else count != 1]
        return wording.format_map({name: _shown(value, lang) for name, value in self.values.items()})

    def to_json(self) -> dict[str, Any]:
        return {"code": self.code, "values": {name: _stored(value) for name, value in self.values.items()}}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Message:
        return cls(data["code"], **{name: _restored(value) for name, value in data["values"].items()})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and self.to_json() == other.to_json()

    def __hash__(self) -> int:
        return hash(self.code)

    def __repr__(self) -> str:
        return f"Message({self.code!r}, {self.values!r})"


class GraderError(Exception):
    """A fault in what a user gave us. `code` is the short, stable kind that programs test."""

    code = "invalid"

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return self.message.text("en")


@cache
def catalogue(domain: str, lang: str) -> dict[str, str | tuple[str, ...]]:
    from babel.messages.pofile import read_po  # Deferred: most solver runs never word anything.

    with (LOCALES / lang / f"{domain}.po").open("rb") as file:
        entries = [entry for entry in read_po(file) if entry.id]
    return {
        entry.id if isinstance(entry.id, str) else entry.id[0]: (
            entry.string if isinstance(entry.string, str) else tuple(entry.string or ())
        )
        for entry in entries
    }


def _shown(value: Any, lang: str) -> str:
    if isinstance(value, Message):
        return value.text(lang)
    if isinstance(value, list | tuple):
        from babel.lists import format_list

        return format_list([_shown(item, lang) for item in value], locale="en_GB" if lang == "en" else lang)
    if isinstance(value, float):
        digits = f"{value:.6g}".replace("-", "−")
        return digits.replace(".", ",") if lang == "fr" else digits
    return str(value)


def _stored(value: Any) -> Any:
    if isinstance(value, Message):
        return value.to_json()
    if isinstance(value, list | tuple):
        return [_stored(item) for item in value]
    return value


def _restored(value: Any) -> Any:
    if isinstance(value, Mapping):
        return Message.from_json(value)
    if isinstance(value, list):
        return [_restored(item) for item in value]
    return value
