"""Typst is written here as code, never as markup: all text goes in string literals, where nothing is interpreted."""

import re
from collections.abc import Iterable

# XML forbids these, and no font draws them.
UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def string(text: str) -> str:
    escaped = re.sub(r"[\n\r\t]", " ", UNPRINTABLE.sub("", text)).replace("\\", "\\\\").replace('"', '\\"')
    return f'"{escaped}"'


def call(function: str, *arguments: str) -> str:
    return f"{function}({', '.join(arguments)})"


def array(items: Iterable[str]) -> str:
    return f"({''.join(f'{item}, ' for item in items)})"


def joined(parts: Iterable[str]) -> str:
    """Content, even when there are no parts."""
    return f"{{{'; '.join(['[]', *parts])}}}"
