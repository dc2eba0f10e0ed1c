"""Where a line of working may wrap. A browser never breaks inside a `<math>` element, so each piece is its own."""

from __future__ import annotations

import re
from collections.abc import Sequence

_BREAK = r"</math><wbr><math[^>]*>"
_LAST_BREAK = re.compile(_BREAK + r"(?!.*<wbr>)")
_UNSEEN = re.compile(r"<[^>]*>|&#x206\d;")

# These widths are in characters.
_SHORT_SIDE = 22  # A side of this width fits on a telephone's screen.
_LINE = 62


def wrapping(terms: Sequence[str]) -> str:
    """Join the terms of one side. A short side stays whole, and a long one leaves no short term alone on a line."""
    html = "<wbr>".join(terms)
    if _width(html) <= _SHORT_SIDE:
        return re.sub(_BREAK, "", html)
    return with_last_tied(html) if _width("".join(terms[-2:])) <= _SHORT_SIDE else html


def with_last_tied(html: str) -> str:
    """Join the last piece of a line to the one before it."""
    return _LAST_BREAK.sub("", html)


def is_longer_than_a_line(html: str) -> bool:
    """Say whether some working is likely to wrap, even on a wide page."""
    return _width(html) > _LINE


def _width(html: str) -> int:
    return len(_UNSEEN.sub("", html))
