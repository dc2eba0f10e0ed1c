"""Says what a word means, which differs between a quantity, a formula and a file."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping

from grader.notation.errors import NotationError
from grader.notation.reading.letters import BUILT_IN, spellings_of
from grader.notation.reading.source import SourceText
from grader.notation.reading.tokens import Token
from grader.notation.tree import Symbol
from grader.notation.units.table import UnitPower, any_unit, exact_unit

_WORD = re.compile(r"[^\W\d][\w']*")
_LETTERS = re.compile(r"[^\W\d_]+")
_DIGITS = re.compile(r"\d+")
_BRACKET = re.compile(r" *\(")
_NAME_IN_BRACKETS = re.compile(r""" *\( *(?P<name>[\w']+|"[^"]*") *\)""")
_TIMES = re.compile(r"(?<=[\d)])[xX](?= *[\d(])|(?<= )[xX](?= +[\w(√]|\d)")
_NUMBER_OR_WORD_BEFORE = re.compile(r"(?:[\d)] *\(?|(?P<word>[^\W\d]+) *[-*/·.]? *\(?)$")
_AFTER_WORD = re.compile(r"[^\W\d],? \(?$")
_PER = ("per", "par")
_BETWEEN_TWO_ANSWERS = {"ou", "or", "et", "and"}
_UNIT_WORD = re.compile(
    r"(?:(?P<before>square|sq\.?|cubic|cu\.?|linear|lin\.?) +)?"
    r"(?P<word>(?:(?:kilo|m[eé]ga|giga|milli|centi|d[eé]ca|micro|μ)[- ](?=[^\W\d])|pour (?=cent|mille)"
    r"|(?-i:(?:k|da) (?=N|newton)|[kMG] (?=Pa\b)))?"
    r"[^\W\d_]+(?:[- ]force\b)?)(?:\.(?=[-/^]))?"
    r"(?: +(?P<after>carr[eé]e?s?|squared|cubes?|cubed|lin[eé]aires?|run)\b"
    # `mm-2` is a power, but `12 kN-2 kN` is a difference.
    r"|(?P<power>[1-9](?!\d|[.,]\d)|-[1-6](?= *$| *\)| *[.·*/] *[^\W\d]| +[^\W\d]+-\d)))?",
    re.IGNORECASE,
)
# Square, carré and cubic are told by their first two letters. Any other such word, as "linear", is a power of one.
_POWERS_IN_WORDS = {"sq": 2, "ca": 2, "cu": 3}
_MANTISSA = re.compile(r"\s*[+-]?(?P<digits>\d+([.,]\d+)?)")
_LIKELY_MULTIPLE = re.compile(r"[2-9]|0[.,]\d+|[12][.,]5")  # A length may well be 2e-1 or 0.5e+10.
_UNIT_ALONE = re.compile(r"([ /](?!.*[ (][+-])[^+]*)?")
_ANY_WORD = re.compile(r"°?[^\W\d_]+")
_PER_DEGREE = re.compile(r"\s*1?\s*/\s*(K|°[CF])\s*")
_UNIT_SO_FAR = re.compile(r"(?<![\w.])\d[\d.,]*(?:[eE][-+]?\d+)? *(?P<unit>(?:(?P<word>[^\W\d]+)?/)?°?)$")
_ACCELERATION = re.compile(r"(?:[cm]?m|ft|in) ?(?:/ ?s(?:ec)?\^?\(?2|[*·. ]s\^?\(?-2)\)?")
_KIP = re.compile(r"[kK](?=[-/*·. ]?(?:ft|in)[2-4]?\b)|(?<=(?:ft|in)[-*·. ])[kK]\b")  # Alone, a k may be kilo.
_DEGREES_OF_TEMPERATURE = re.compile(
    r"(?:°|deg(?:r[eé]e?s?)?) ?(?P<scale>[CcFfK]|(?i:celsius|centigrades?|fahrenheit|kelvins?))(?![^\W\d])"
    r"(?P<inverse>-1(?= *$| *\)))?"
)
_TEMPERATURE_SCALES = {"C": "°C", "F": "°F", "K": "K"}
_BARE_ANGLE = re.compile(r"(?:sin|cos|tan) *[\d.,]+ *$")


class Vocabulary:
    """The words of a quantity: units, functions and π."""

    queries: Mapping[str, tuple[int, ...]] = {}
    has_conditions = False
    fractions_are_coefficients = False  # If so, `1/2√2` is ½·√2. If not, brackets are asked for.

    def read_word(self, source: SourceText, start: int) -> list[Token]:
        """Return the tokens of the word at `start`, or raise NotationError."""
        text = source.text
        if _TIMES.match(text, start):
            return [Token("sign", "*", start, start + 1)]
        word = "π" if text[start] == "π" else _word_at(text, start, _LETTERS)
        end = start + len(word)
        lower = word.lower()
        if lower in BUILT_IN:
            return [BUILT_IN[lower].token(start, end)]
        if lower in _PER:
            return [Token("sign", "/", start, end)]
        if unit := _unit_at(text, start):
            return [unit]
        if lower in _BETWEEN_TWO_ANSWERS:
            raise source.error("syntax", "notation.several", start, end)
        if word == "k":
            raise source.error("unknown_unit", "notation.kip_or_kilo", start, end)
        if not any(map(str.isdigit, text)):
            raise source.error("syntax", "notation.number_expected", start, end)
        if start == 0:
            raise source.error("unknown_unit", "notation.unknown_words", start, end)
        if _AFTER_WORD.search(text, 0, start):
            raise source.error("unknown_unit", "notation.unknown_words", start, len(text.rstrip(")")))
        raise source.error("unknown_unit", "notation.unknown_unit", start, end)

    def read_temperature(self, text: str, start: int) -> Token | None:
        """Return the token of a `°C` or a `degrees F` at `start`. In `cos 30°F`, the degrees are an angle's."""
        found = _DEGREES_OF_TEMPERATURE.match(text, start)
        if found is None or _BARE_ANGLE.search(text, 0, start):
            return None
        power = UnitPower(_TEMPERATURE_SCALES[found["scale"][0].upper()], -1 if found["inverse"] else 1)
        return Token("unit", (power,), start, found.end())

    def is_exponent(self, source: SourceText, found: re.Match[str]) -> bool:
        """Whether the `e-3` after a number, as `numerals.EXPONENT` found it, is its power of ten."""
        return True


class FormulaVocabulary(Vocabulary):
    """The words of a formula: declared letters, run together and in any case that fits. Its only units are angles."""

    fractions_are_coefficients = True
    takes_usual_subscripts = True  # A student may write `Iz` for `I`, but an author must keep to the declared names.

    def __init__(self, symbols: Collection[str]) -> None:
        self.spellings = spellings_of(frozenset(symbols), usual_subscripts=self.takes_usual_subscripts)
        self.symbols = sorted(symbols)

    def read_word(self, source: SourceText, start: int) -> list[Token]:
        word = _word_at(source.text, start)
        end = start + len(word)
        if meaning := self.spellings.exact.get(word):
            return [meaning.token(start, end)]
        tokens, covered = self.spellings.split(word, start, any_case=True)
        if _is_read_whole(word, tokens, covered):
            return tokens
        if not tokens and _TIMES.match(source.text, start):
            return [Token("sign", "*", start, start + 1)]
        if word in ("deg", "rad"):
            return super().read_word(source, start)
        if word in _BETWEEN_TWO_ANSWERS:
            raise source.error("syntax", "notation.several", start, end)
        raise self._unread_rest(source, tokens, start + covered, end)

    def read_temperature(self, text: str, start: int) -> Token | None:
        return None

    def is_exponent(self, source: SourceText, found: re.Match[str]) -> bool:
        as_symbol = found["letter"] if found["sign"] else found["letter"] + found["digits"]
        return found["gap"] != " " and as_symbol not in self.spellings.declared

    def _unread_rest(self, source: SourceText, read: list[Token], start: int, end: int) -> NotationError:
        """Return the error for the end of a word, from `start`, which follows the tokens that could be read."""
        rest = source.text[start:end]
        if read and rest[0].isdigit():
            letter = read[-1]
            digits = _word_at(source.text, start, _DIGITS)
            values = {"letter": source.quote(letter.start, letter.end), "digits": digits}
            return source.error("unknown_symbol", "notation.glued_digit", letter.start, start + len(digits), **values)
        if read and rest[0] in "_'":  # A subscript or a prime is part of the letter before it.
            return self._unknown_symbol(source, read[-1].start, end)
        if len(rest) < 4 and rest.isalpha():  # It is too short for a word, so its first letter is at fault.
            return self._unknown_symbol(source, start, start + 1)
        return self._unknown_symbol(source, start, end)

    def _unknown_symbol(self, source: SourceText, start: int, end: int) -> NotationError:
        if not self.symbols:
            return source.error("unknown_symbol", "notation.no_symbols", start, end)
        return source.error("unknown_symbol", "notation.unknown_symbol", start, end, symbols=self.symbols)


class KeyVocabulary(FormulaVocabulary):
    """A key is read as Python would where the two differ: `asin` and `pi` are whole words, and `1e-3` is a number."""

    takes_usual_subscripts = False

    def read_word(self, source: SourceText, start: int) -> list[Token]:
        word = _word_at(source.text, start)
        if word in BUILT_IN and word not in self.spellings.declared:
            return [BUILT_IN[word].token(start, start + len(word))]
        return super().read_word(source, start)

    def is_exponent(self, source: SourceText, found: re.Match[str]) -> bool:
        return found["gap"] != " "


class FileVocabulary(FormulaVocabulary):
    """A word in a file is taken for a query, or else for a symbol in its own case, or else for a unit."""

    has_conditions = True
    takes_usual_subscripts = False
    fractions_are_coefficients = False

    def __init__(self, symbols: Collection[str], queries: Mapping[str, tuple[int, ...]]) -> None:
        super().__init__(symbols)
        self.queries = queries

    def read_word(self, source: SourceText, start: int) -> list[Token]:
        text = source.text
        word = _word_at(text, start)
        end = start + len(word)
        is_called = _BRACKET.match(text, end) is not None
        if is_called and word in self.queries and not self._is_factor(word, text, end):
            return [Token("query", word, start, end)]
        if word in self.symbols:
            return [Token("leaf", Symbol(word), start, end)]
        if word in ("and", "or", "not"):
            return [Token("sign", word, start, end)]
        if meaning := self.spellings.declared.get(word) or BUILT_IN.get(word):
            return [meaning.token(start, end)]
        tokens, covered = self.spellings.split(word, start, any_case=False)
        if _is_read_whole(word, tokens, covered) and not _is_unit_symbol(word):
            return tokens
        follows_number = text[:start].rstrip()[-1:].isdigit()
        if is_called and not (follows_number and any_unit(word)):
            names = sorted({*self.queries, "sqrt", "abs", "sin", "cos", "tan"}, key=str.lower)
            raise source.error("unknown_symbol", "notation.unknown_function", start, end, names=", ".join(names))
        if self._may_be_unit(word, text[:start]):
            try:
                return Vocabulary.read_word(self, source, start)
            except NotationError as error:
                # `3 kNx` has an unknown unit, but `3kNx` has an unknown symbol if the file declares any.
                stands_as_unit = follows_number and (not self.symbols or text[start - 1] == " ")
                if error.reason == "unknown_unit" and stands_as_unit:
                    raise
        raise self._unknown_word(source, start, end)

    def _is_factor(self, word: str, text: str, end: int) -> bool:
        """Whether a declared R multiplies its bracket, as in `R(1 - k)`. With a node's name there, it is the query."""
        if word != "R" or word not in self.symbols:
            return False
        name = _NAME_IN_BRACKETS.match(text, end)
        return name is None or name["name"] in self.symbols

    def read_temperature(self, text: str, start: int) -> Token | None:
        return Vocabulary.read_temperature(self, text, start)

    def _unknown_word(self, source: SourceText, start: int, end: int) -> NotationError:
        """Return the error for a word that is neither a symbol nor a unit, by what its place suggests."""
        text = source.text
        for found in _ACCELERATION.finditer(text):
            if found.start() < start < found.end():
                return source.error("unknown_unit", "book.acceleration", *found.span())
        before = _UNIT_SO_FAR.search(text, 0, start)
        if before and before["word"] not in self.symbols and ("°" in before["unit"] or any_unit(before["word"] or "")):
            unit = source.quote(before.start("unit"), end)
            return source.error("unknown_unit", "book.unknown_unit_or_letter", start, end, unit=unit)
        if text.strip() == text[start:end] and end - start > 3 and text[start:end].isalpha():
            return source.error("unknown_symbol", "book.word_for_value", start, end)
        return self._unknown_symbol(source, start, end)

    def is_exponent(self, source: SourceText, found: re.Match[str]) -> bool:
        if found["sign"] and found["letter"] in self.symbols and found["gap"] != " ":
            if self._is_plain_quantity(source.text[: found.start()], source.text[found.end() :]):
                return True
            raise source.error("ambiguous", "notation.ambiguous_exponent", *found.span(), letter=found["letter"])
        return super().is_exponent(source, found)

    def _is_plain_quantity(self, before: str, after: str) -> bool:
        """Whether a text with an `e-6` in it is one number and its unit, which nobody means as a multiple of `e`."""
        mantissa = _MANTISSA.fullmatch(before)
        if not mantissa or not _UNIT_ALONE.fullmatch(after):
            return False
        if any(word in self.symbols or not any_unit(word) for word in _ANY_WORD.findall(after)):
            return False
        return not _LIKELY_MULTIPLE.fullmatch(mantissa["digits"]) or _PER_DEGREE.fullmatch(after) is not None

    def _may_be_unit(self, word: str, before: str) -> bool:
        """After a number or a unit, `n` and `t` are units. Elsewhere they are letters that were not declared."""
        if previous := _NUMBER_OR_WORD_BEFORE.search(before[-40:]):
            last_word = previous["word"]
            if not last_word or last_word in _PER or (last_word not in self.symbols and any_unit(last_word)):
                return True
        if word == "K":
            return before.rstrip(" (").endswith("/")  # As in 12e-6/K.
        return word not in ("t", "g", "J") and _is_unit_symbol(word)


def _word_at(text: str, start: int, pattern: re.Pattern[str] = _WORD) -> str:
    found = pattern.match(text, start)
    return found[0] if found else text[start]


def _is_read_whole(word: str, tokens: list[Token], covered: int) -> bool:
    """Whether the tokens cover the word, or all of it but a function's number, as in `sqrt2`."""
    if covered == len(word):
        return True
    return bool(tokens) and tokens[-1].kind == "function" and word[covered].isdigit()


def _is_unit_symbol(word: str) -> bool:
    """Whether it is a unit as SI writes it, with or without an exponent: `kN`, `cm4`."""
    return exact_unit(word.rstrip("123456789")) is not None


def _unit_at(text: str, start: int) -> Token | None:
    if _KIP.match(text, start):
        return Token("unit", (UnitPower("kip", 1),), start, start + 1)
    found = _UNIT_WORD.match(text, start)
    if found is None:
        return None
    powers = any_unit(found["word"].replace("-", "").replace(" ", ""))
    if powers is None:
        return None
    in_words = found["before"] or found["after"]
    exponent = _POWERS_IN_WORDS.get(in_words[:2].lower(), 1) if in_words else int(found["power"] or 1)
    if exponent != 1:
        *others, last = powers
        powers = (*others, UnitPower(last.symbol, exponent))
    return Token("unit", powers, start, found.end())
