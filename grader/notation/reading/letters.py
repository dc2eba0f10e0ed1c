"""Splits a run of letters such as `qL1sinα` into declared symbols, functions and π."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from grader.notation.greek import spelled_out, with_sign
from grader.notation.reading.tokens import Token, TokenKind
from grader.notation.tree import Pi, Symbol

FUNCTION_SPELLINGS = {
    **{name: name for name in ("sqrt", "abs", "sin", "cos", "tan", "asin", "acos", "atan", "cot", "cbrt")},
    "racine": "sqrt",
    "rac": "sqrt",
    "tg": "tan",
    "cotan": "cot",
    "cotg": "cot",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "arctg": "atan",
}
_AXES = ("x", "y", "z")
_OF_A_SECTION = (*_AXES, "xx", "yy", "zz", "G", "Gx", "Gy", "Gz", "gx", "gy", "gz")
# These may be run into their letter. An axis may follow any letter after an underscore.
_USUAL_SUBSCRIPTS = {"I": _OF_A_SECTION, "W": (*_OF_A_SECTION, "el"), "M": ("z", "f", "fz"), "J": ("t",)}
_COST_OF_A_PIECE = 1
_COST_OF_A_CHANGE_OF_CASE = 1000
_LETTER_AND_SUBSCRIPT = re.compile(
    r"""
      (.+?)_(.+)                                            # N_AB
    | (\D+)(\d+)                                            # L1
    | ([EG][IAJS]|[^\W\da-z])([a-z]{1,2}|max|min|adm)       # Iz, σmax
    | ([Α-ωRMVNHq])(.)                                      # RA
    """,
    re.VERBOSE,
)


class Meaning(NamedTuple):
    """What a spelling stands for: a leaf of the tree, or the name of a function."""

    kind: TokenKind
    value: Symbol | Pi | str

    def token(self, start: int, end: int) -> Token:
        return Token(self.kind, self.value, start, end)


BUILT_IN = {name: Meaning("function", function) for name, function in FUNCTION_SPELLINGS.items()}
BUILT_IN |= dict.fromkeys(("pi", "π"), Meaning("leaf", Pi()))


class _Path(NamedTuple):
    """The cheapest way to read a word up to some length. It ends with `last`."""

    cost: int
    last: Token | None


class Spellings:
    """Every spelling of some declared symbols. Get one from `spellings_of`."""

    def __init__(self, symbols: Collection[str], *, usual_subscripts: bool) -> None:
        self.declared: dict[str, Meaning] = {}
        for name in symbols if usual_subscripts else ():
            self.declared |= dict.fromkeys(_with_usual_subscripts(name, symbols), Meaning("leaf", Symbol(name)))
        for name in symbols:
            self.declared |= dict.fromkeys(_other_spellings(name), Meaning("leaf", Symbol(name)))
        for name in symbols:  # A declared name wins over another name's spelling.
            self.declared[name] = Meaning("leaf", Symbol(name))
        built_in = {name: meaning for name, meaning in BUILT_IN.items() if not self._is_product(name)}
        self.exact = built_in | self.declared
        self.any_case = built_in | _unambiguous_in_lower_case(self.declared)
        self.beginnings = {spelling[: end + 1].lower() for spelling in self.exact for end in range(len(spelling))}

    def _is_product(self, built_in: str) -> bool:
        """`a sin α` and `p·i` are products where those letters are declared."""
        if built_in in ("asin", "acos", "atan"):
            return "a" in self.declared or "A" in self.declared
        return built_in in ("pi", "tg", "rac") and set(built_in) <= self.declared.keys()

    def split(self, word: str, offset: int, *, any_case: bool) -> tuple[list[Token], int]:
        """Return the tokens of a word that begins at `offset` in its text, and how many characters they cover.

        The reading with the fewest changes of case wins, and then that with the fewest pieces. It stops early at a
        function's number (`sqrt2`), or where no reading goes further.
        """
        tokens, covered = _split(self, word, any_case)
        return [Token(token.kind, token.value, offset + token.start, offset + token.end) for token in tokens], covered


@lru_cache(maxsize=256)
def spellings_of(symbols: frozenset[str], *, usual_subscripts: bool) -> Spellings:
    """With `usual_subscripts`, `Iz` is a spelling of a declared `I`, and `I` of a declared `Iz`."""
    return Spellings(sorted(symbols), usual_subscripts=usual_subscripts)


@lru_cache(maxsize=2048)  # A class types the same few words.
def _split(spellings: Spellings, word: str, any_case: bool) -> tuple[tuple[Token, ...], int]:
    paths = {0: _Path(0, None)}
    for start in range(len(word)):
        path = paths.get(start)
        if path is None:
            continue
        if path.last and path.last.kind == "function" and word[start].isdigit():
            return _tokens_up_to(start, paths), start
        for end in range(start + 1, len(word) + 1):
            piece = word[start:end]
            if piece.lower() not in spellings.beginnings:
                break
            meaning = spellings.exact.get(piece)
            cost = path.cost + _COST_OF_A_PIECE
            if meaning is None and any_case:
                meaning = spellings.any_case.get(piece.lower())
                cost = path.cost + _COST_OF_A_CHANGE_OF_CASE
            if meaning is not None and (end not in paths or cost < paths[end].cost):
                paths[end] = _Path(cost, meaning.token(start, end))
    return _tokens_up_to(max(paths), paths), max(paths)


def _tokens_up_to(end: int, paths: dict[int, _Path]) -> tuple[Token, ...]:
    tokens = []
    while token := paths[end].last:
        tokens.append(token)
        end = token.start
    return tuple(reversed(tokens))


def _unambiguous_in_lower_case(declared: dict[str, Meaning]) -> dict[str, Meaning]:
    candidates: dict[str, set[Meaning]] = {}
    for spelling, meaning in declared.items():
        candidates.setdefault(spelling.lower(), set()).add(meaning)
    return {spelling: meanings.pop() for spelling, meanings in candidates.items() if len(meanings) == 1}


def printed_parts(name: str) -> tuple[str, str]:
    """Return the letter and the subscript as they are printed. The change of a quantity, as in ΔT, is one letter."""
    return (with_sign(name), "") if with_sign(name) in ("ΔT", "ΔL") else split_name(name)


def split_name(name: str) -> tuple[str, str]:
    """Return the letter and the subscript of a name such as `N_AB`, `delta_11` or `EI1`. `EI` and `span` have none."""
    signed = with_sign(name)
    found = _LETTER_AND_SUBSCRIPT.fullmatch(signed)
    if found is None:
        return signed, ""
    letter, subscript = filter(None, found.groups())
    return (signed, "") if subscript == "'" else (letter, subscript)


def _other_spellings(name: str) -> set[str]:
    plain = unicodedata.normalize("NFKC", name)
    letter, subscript = split_name(plain)
    if not subscript and len(letter) > 1:
        letter, subscript = letter[0], letter[1:]
    joints = ("", "_") if subscript else ("",)
    subscripts = ("0", "o") if subscript == "0" else (subscript,)  # M₀ looks like Mo, and is often typed so.
    return {plain} | set(map("".join, product((letter, spelled_out(letter)), joints, subscripts)))


def _with_usual_subscripts(name: str, symbols: Collection[str]) -> set[str]:
    """Return the spellings that add or drop a subscript, where no other declared name could be meant."""
    letter, subscript = split_name(name)
    if sum(split_name(other)[0] == letter for other in symbols) > 1:
        return set()
    usual = _USUAL_SUBSCRIPTS.get(letter, ())
    if subscript:
        return {letter} if subscript in usual and letter.lower() not in symbols else set()
    spellings = {f"{name}_{each}" for each in (*_AXES, *usual)}
    initials = {other[0].lower() for other in symbols}
    return spellings | {name + each for each in usual if each[0].lower() not in initials}  # `Ix` may be I·x.
