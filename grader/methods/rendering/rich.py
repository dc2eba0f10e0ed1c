"""Text in which `backticks` set off symbols, and bars the cells of a table. Everything else stays text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from html import escape
from itertools import groupby

from grader.notation import inline_mathml
from grader.notation.greek import with_sign

_MATH = re.compile(r"`([^`\n]+)`")
_SPACE_BEFORE_PUNCTUATION = re.compile(r" (?=[;:?!»])")
_ROW = re.compile(r"\| .+ \| .+ \|")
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
    """Return the text as HTML, with a paragraph for each line that is not blank, and a table for `| a | b |` lines."""
    html = ""
    lines = filter(None, map(str.strip, text.split("\n")))
    for are_rows, group in groupby(lines, lambda line: bool(_ROW.fullmatch(line))):
        run = list(group)
        rows = [line[2:-2].split(" | ") for line in run]
        if are_rows and len(rows) > 1 and len(set(map(len, rows))) == 1:
            html += _table_html(rows, lang)
        else:
            html += "".join(f"<p>{inline_html(line, lang)}</p>" for line in run)
    return html


def _table_html(rows: Sequence[Sequence[str]], lang: str) -> str:
    """The first row heads the columns, and the first cell of each other row heads that row."""
    headings, *others = ([inline_html(cell, lang) for cell in row] for row in rows)
    head = "".join(f'<th scope="col">{cell}</th>' for cell in headings)
    body = "".join(
        f'<tr><th scope="row">{name}</th>{"".join(f"<td>{cell}</td>" for cell in cells)}</tr>'
        for name, *cells in others
    )
    table = f'<table class="given"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>'
    return f'<div class="scrolls" tabindex="0">{table}</div>'
