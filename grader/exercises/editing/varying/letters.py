"""Chooses and checks the letters of parameters."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from itertools import chain, count

from grader.exercises.editing.core.draft import Draft
from grader.messages import GraderError, Message
from grader.notation import parse_unit
from grader.structures import Field
from grader.structures.files import check_letter
from grader.structures.signatures import FUNCTIONS

MAX_LENGTH = 12
_RESERVED = frozenset({"x", "when", "for", "asin", "acos", "atan", *FUNCTIONS}) - {"R"}


def names_taken(draft: Draft) -> set[str]:
    frame = draft.frame
    return {*draft.scope.names, *_RESERVED, *((*frame.stated.nodes, *frame.stated.members) if frame else ())}


def free_letter(habits: Sequence[str], taken: Collection[str]) -> str:
    """Return the first usual letter that is free, or else the first of them with a number: P, F, P1, P2."""
    stem = habits[0].rstrip("0123456789")
    numbered = (f"{stem}{number}" for number in count(1))
    return next(letter for letter in chain(habits, numbered) if letter not in taken)


def checked_letter(draft: Draft, typed: str) -> str:
    """Return a new letter as it was typed, or say why it cannot be one."""
    letter = typed.strip()
    if not re.fullmatch(r"[A-Za-zΑ-Ωα-ω][A-Za-z0-9_]*", letter) or len(letter) > MAX_LENGTH:
        raise GraderError(Message("vary.bad_letter", limit=MAX_LENGTH))
    check_letter(Field(None), letter)
    if letter in draft.scope.names:
        raise GraderError(Message("vary.letter_in_use", letter=letter))
    if letter in _RESERVED or _is_unit(letter):
        raise GraderError(Message("vary.letter_reserved", letter=letter))
    if letter in names_taken(draft):
        raise GraderError(Message("vary.letter_names_a_part", letter=letter))
    return letter


def _is_unit(letter: str) -> bool:
    """Say whether a letter would hide a unit that templates write. Of single letters, only the metre is kept free."""
    try:
        parse_unit(letter)
    except GraderError:
        return False
    return letter == "m" or (len(letter) > 1 and letter.isalpha())
