"""Writes values as the YAML that an author would type."""

import json
import re
from collections.abc import Mapping
from typing import Any

INDENT = "  "
_NEEDS_QUOTES = re.compile(r"""^$|^(null|~|<<|-)$|^[\s!&*?|>%@`'"#\[\]{},:]|^- |\s$|:$|: | #""")
_ENDS_IN_BRACKETS = re.compile(r"[,\[\]{}:?]")


def scalar(value: Any, *, in_brackets: bool) -> str:
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    text = f"{value + 0:.10g}" if isinstance(value, float) else str(value)
    if text.isprintable() and not _NEEDS_QUOTES.search(text) and not (in_brackets and _ENDS_IN_BRACKETS.search(text)):
        return text
    # JSON's escapes are YAML's too. Only a no-break space is left as it is, since French needs it.
    quoted = json.dumps(text, ensure_ascii=False)
    return "".join(sign if sign.isprintable() or sign in "\u00a0\u202f" else _escaped(sign) for sign in quoted)


def _escaped(sign: str) -> str:
    return f"\\U{ord(sign):08x}"


def on_one_line(value: Any, *, in_brackets: bool = False) -> str:
    if isinstance(value, Mapping):
        entries = (
            f"{scalar(key, in_brackets=True)}: {on_one_line(each, in_brackets=True)}" for key, each in value.items()
        )
        return "{" + ", ".join(entries) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(on_one_line(each, in_brackets=True) for each in value) + "]"
    return scalar(value, in_brackets=in_brackets)


def after_colon(value: Any, indent: str, levels: int) -> str:
    """Return what follows the colon of a key at this indent. Its first `levels` of nesting take a line an entry."""
    if levels <= 0 or not value or not isinstance(value, Mapping | list | tuple):
        return " " + on_one_line(value)
    inner = indent + INDENT
    if isinstance(value, Mapping):
        return "".join(f"\n{inner}{entry(key, each, inner, levels - 1)}" for key, each in value.items())
    return "".join(f"\n{inner}- {on_one_line(each)}" for each in value)


def entry(key: str, value: Any, indent: str, levels: int) -> str:
    return f"{scalar(key, in_brackets=False)}:{after_colon(value, indent, levels)}"
