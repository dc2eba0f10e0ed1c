"""Runs the YAML parser, which is slow on a long word, since it reads one character at a time.

A picture in base64 is one word of 60,000 characters. Such words are shortened for the parser, and put back after it.
"""

from __future__ import annotations

import hashlib
import re
from bisect import bisect_right
from collections.abc import Iterator
from copy import copy
from typing import Any

from ruamel.yaml import YAML, events

# The head stays in place, because it may be the end of an escape such as `\n`.
_LONG_WORD = re.compile(r"(?<![A-Za-z0-9+/=])(?P<head>[A-Za-z0-9+/=]{16})(?P<rest>[A-Za-z0-9+/=]{1024,})")


def yaml_events(text: str) -> Iterator[Any]:
    """Yield the parser's events. Their values, lines and indexes are those of the whole text."""
    words = list(_LONG_WORD.finditer(text))
    if not words:
        yield from _parse(text)
        return
    tag = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:24]  # A text cannot hold its own hash.
    short, ends, shifts, done = "", [], [0], 0
    for number, word in enumerate(words):
        short += f"{text[done : word.start('rest')]}{tag}{number}x"
        done = word.end()
        ends.append(len(short))
        shifts.append(done - len(short))

    def moved(mark: Any) -> Any:
        mark = copy(mark)  # Two events may share a mark.
        mark.index += shifts[bisect_right(ends, mark.index)]
        return mark

    for event in _parse(short + text[done:]):
        event.start_mark, event.end_mark = moved(event.start_mark), moved(event.end_mark)
        if isinstance(event, events.ScalarEvent) and tag in event.value:
            event.value = re.sub(rf"{tag}(\d+)x", lambda found: words[int(found[1])]["rest"], event.value)
        yield event


def _parse(text: str) -> Iterator[Any]:
    return iter(YAML(typ="safe", pure=True).parse(text))
