"""The symbols that a student has met: in the statement, the questions, the figures, and the hint itself."""

from __future__ import annotations

import re
from collections.abc import Iterable
from html import unescape

from grader.methods.core.blocks import Step
from grader.methods.rendering import rich

_INTERNAL_FORCES = ("N", "My", "Mz")


class KnownSymbols:
    def __init__(self, idea: str, texts: Iterable[str], figures: Iterable[str]) -> None:
        """Gather what is between backticks in the idea and the texts, and what is lettered on the figures."""
        written = [symbols for text in (idea, *texts) for symbols in text.split("`")[1::2]]
        for svg in figures:
            written += (unescape(re.sub(r"<[^>]+>", "", text)) for text in re.findall(r"<text.*?</text>", svg))
        self._names = {name for symbols in written for name in _names_in(symbols)} | {*_INTERNAL_FORCES}
        # An idea that speaks of Q, or of K_ij, introduces Q_1 or K_12.
        self._letters = set(re.findall(r"`(\w)(?:_ij?(?:\^0)?)?`", idea))

    def has(self, step: Step) -> bool:
        """Say whether a step needs no definition. Results and data such as EI are in the course's notation."""
        is_standard = step.query is not None or (step.role == "given" and len(step.symbol) > 1)
        letter = rich.plain(f"`{step.symbol}`").partition("_")[0]
        return is_standard or letter in self._letters or self._names.issuperset(_names_in(step.symbol))


def _names_in(symbols: str) -> list[str]:
    return re.findall(r"[^\W\d]\w*", re.sub(r"[_{}^]", "", rich.plain(f"`{symbols}`")))
