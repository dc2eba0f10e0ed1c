"""What the sheet's spans and sections have in common."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from grader.figures import Figure
from grader.mechanics import Num
from grader.messages import Message


class Entry(NamedTuple):
    """One span under one load, or one section."""

    name: Message
    figure: Figure
    results: Mapping[str, Num]  # These are exact, in the course's signs, and by their symbols.
