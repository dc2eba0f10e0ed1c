"""Cuts plain text into tokens."""

from __future__ import annotations

import re
from dataclasses import dataclass

from grader.notation.errors import MAX_DEPTH
from grader.notation.reading import numerals
from grader.notation.reading.source import SourceText
from grader.notation.reading.tokens import OPERAND_ENDS, Token
from grader.notation.reading.vocabulary import Vocabulary
from grader.notation.tree import Text
from grader.notation.units.table import UnitPower

_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_OPERATOR = re.compile(r"\*\*|[<>=!]=|[-+*/^·.,;<>=]")
_SAME_OPERATOR = {"**": "^", ".": "·", ";": ",", "=": "=="}
_PLUS_MINUS = re.compile(r"[±∓]|\+/?-")
_ROOTS = {"√": "sqrt", "∛": "cbrt"}
_QUOTED = re.compile(r""" *(?:"([^"]*)"|'([^']*)'|“([^”]*)”|‘([^’]*)’|«\s*([^»]*?)\s*»)""")
_NAME = re.compile(r"[^,;()]*")
_BARE_POINT = re.compile(r"\.(?=$|[-+*/)^]| +\d)")


@dataclass(slots=True)
class _OpenBracket:
    """In the bracket of a query, `name_arguments` are the positions that hold the name of a node or a member."""

    start: int
    is_query: bool = False
    name_arguments: tuple[int, ...] = ()
    argument: int = 0


def tokenize(source: SourceText, vocabulary: Vocabulary, lang: str | None) -> list[Token]:
    """Return the tokens of a text, of which the last is of the kind "end"."""
    return _Lexer(source, vocabulary, lang).run()


class _Lexer:
    def __init__(self, source: SourceText, vocabulary: Vocabulary, lang: str | None) -> None:
        self.source = source
        self.text = source.text
        self.vocabulary = vocabulary
        self.lang = lang
        self.tokens: list[Token] = []
        self.brackets: list[_OpenBracket] = []

    def run(self) -> list[Token]:
        text = self.text
        at = 0
        while at < len(text):
            character = text[at]
            if character == " ":
                at += 1
                continue
            if character in "°d" and (temperature := self.vocabulary.read_temperature(text, at)):
                self.tokens.append(temperature)
            elif character.isalpha() or character == "_":
                self.tokens += self.vocabulary.read_word(self.source, at)
            elif character.isdecimal() or (character in ".," and self.mark_begins_number(at)):
                self.read_number(at)
            elif character in "([{" or (character == "|" and not self.bar_closes()):
                self.open_bracket(at)
            elif character in ")]}|":
                self.close_bracket(at)
            else:
                self.read_sign(at)
            at = self.tokens[-1].end
        if self.brackets:
            start = self.brackets[-1].start
            raise self.source.error("syntax", "notation.unclosed", start, start + 1)
        return [*self.tokens, Token("end", None, len(text), len(text))]

    def after_operand(self) -> bool:
        return bool(self.tokens) and self.tokens[-1].kind in OPERAND_ENDS

    def in_query(self) -> bool:
        return bool(self.brackets) and self.brackets[-1].is_query

    def bar_closes(self) -> bool:
        return bool(self.brackets) and self.text[self.brackets[-1].start] == "|" and self.after_operand()

    def mark_begins_number(self, at: int) -> bool:
        """Whether a point or a comma is the decimal mark of a number such as `.5`."""
        if not self.text[at + 1 : at + 2].isdecimal() or (self.text[at] == "," and self.in_query()):
            return False
        before = self.text[at - 1] if at else ""
        return before == " " or not (self.after_operand() or before == ".")

    def read_number(self, start: int) -> None:
        digits = numerals.read_digits(self.source, start, self.lang, comma_ends_number=self.in_query())
        value, end = digits.value, digits.end
        exponent = numerals.EXPONENT.match(self.text, end)
        if exponent and self.vocabulary.is_exponent(self.source, exponent):
            value *= numerals.power_of_ten(self.source, exponent)
            end = exponent.end()
        elif not digits.decimals:
            mixed = numerals.mixed_part(self.text, end)
            if mixed and not (self.tokens and self.tokens[-1].value in ("^", "/")):
                value += mixed.value
                end = mixed.end
            elif _BARE_POINT.match(self.text, end):
                end += 1
        self.tokens.append(Token("number", value, start, end))

    def open_bracket(self, at: int) -> None:
        if len(self.brackets) >= MAX_DEPTH:
            raise self.source.error("too_large", "notation.too_deep", at, at + 1, limit=MAX_DEPTH)
        bracket = _OpenBracket(at)
        if self.tokens and self.tokens[-1].kind == "query":
            bracket = _OpenBracket(at, is_query=True, name_arguments=self.vocabulary.queries[self.tokens[-1].value])
        self.brackets.append(bracket)
        self.tokens.append(Token("open", self.text[at], at, at + 1))
        if bracket.is_query:
            self.read_name_argument(at + 1)

    def close_bracket(self, at: int) -> None:
        if not self.brackets or _CLOSERS[self.text[self.brackets[-1].start]] != self.text[at]:
            raise self.source.error("syntax", "notation.unopened", at, at + 1)
        self.brackets.pop()
        self.tokens.append(Token("close", self.text[at], at, at + 1))

    def read_name_argument(self, at: int) -> None:
        """If a node's name is due, take it as it was typed, for `B′` and `A₁` must match the file's own keys."""
        bracket = self.brackets[-1]
        if bracket.argument not in bracket.name_arguments or at == len(self.text):
            return
        token = self.quoted_text(at) or self.bare_name(at)
        if token:
            self.tokens.append(token)

    def bare_name(self, at: int) -> Token | None:
        found = _NAME.match(self.source.typed, self.source.starts[at])
        if found is None or not found[0].strip():
            return None
        return Token("leaf", Text(found[0].strip()), at, self.source.position(found.end()))

    def quoted_text(self, at: int) -> Token | None:
        found = _QUOTED.match(self.source.typed, self.source.starts[at])
        if found is None:
            return None
        return Token("leaf", Text(found[found.lastindex or 0]), at, self.source.position(found.end()))

    def read_sign(self, at: int) -> None:
        character = self.text[at]
        if character in "+±∓" and (both := _PLUS_MINUS.match(self.text, at)):
            raise self.source.error("syntax", "notation.several", at, both.end())
        if operator := _OPERATOR.match(self.text, at):
            self.tokens.append(Token("sign", _SAME_OPERATOR.get(operator[0], operator[0]), at, operator.end()))
            if character in ",;" and self.in_query():
                self.brackets[-1].argument += 1
                self.read_name_argument(at + 1)
        elif character in _ROOTS:
            self.tokens.append(Token("function", _ROOTS[character], at, at + 1))
        elif character in "°%‰":
            self.tokens.append(Token("unit", (UnitPower(character, 1),), at, at + 1))
        elif character in "\"'" and self.vocabulary.has_conditions and (quoted := self.quoted_text(at)):
            self.tokens.append(quoted)
        else:
            raise self.source.error("syntax", "notation.unexpected", at, at + 1)
