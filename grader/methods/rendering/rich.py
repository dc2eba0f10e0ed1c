"""Text in which `backticks` set off symbols. Everything else stays text."""

from __future__ import annotations

import re
from html import escape

from grader.notation import inline_mathml
from grader.notation.greek import with_sign

_MATH = re.compile(r"`([^`\n]+)`")
_SPACE_BEFORE_PUNCTUATION = re.compile(r" (?=[;:?!»])")
_MATH_AND_PUNCTUATION = re.compile(_MATH.pattern + r"([ \u00a0][;:?!»]|[.,])?")


def plain(text: str) -> str:
    """Return the text without its backticks, and with the names of Greek letters inside them as signs."""
    return _MATH.sub(lambda found: _with_greek_signs(found[1]), text)


def _with_greek_signs(symbols: str) -> str:
    return re.sub(r"[A-Za-z]{2,}", lambda word: with_sign(word[0]), symbols)


def inline_html(text: str, lang: str) -> str:
    """Return the text as HTML, with its symbols as MathML."""
    opening, *rest = _MATH_AND_PUNCTUATION.split(text)
    html = _prose(opening)
    for symbols, punctuation, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        # A browser may break a line after a formula even at a no-break space, so the punctuation goes inside it.
        html += inline_mathml(symbols, lang, _tied(punctuation or "")) + _prose(after)
    return html


def _prose(text: str) -> str:
    return escape(_tied(text))


def _tied(text: str) -> str:
    """Tie French punctuation to what it follows, so that no line starts with it."""
    return _SPACE_BEFORE_PUNCTUATION.sub("\u00a0", text)


def paragraphs_html(text: str, lang: str) -> str:
    """Return the text as HTML, with a paragraph for each line that is not blank."""
    return "".join(f"<p>{inline_html(line.strip(), lang)}</p>" for line in text.split("\n") if line.strip())
