"""Cuts an answer into statements, each of which is a value with the remarks around it.

`on trouve 0,00862 m soit 8,62 mm vers le bas` holds two. Nothing here decides what a remark means.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from grader.notation.reading.answer import AnswerParts, plain_answer, split_label_and_working
from grader.notation.reading.letters import spellings_of
from grader.notation.reading.source import Edit, SourceText
from grader.notation.remarks import places
from grader.notation.remarks.number_words import with_digits
from grader.notation.remarks.patterns import WORD_START, compiled, unaccented
from grader.notation.remarks.remark import Kind, Remark, remark_at

# These limits bound the time that a preview takes.
_MAX_STATEMENTS = 4
_MAX_REMARKS = 12
_MAX_TRIES = 24  # A value has few places at which words could begin, and only the last ones are tried.

_SPACES = re.compile("  +")
# Most answers are a number and a usual unit, and need no search for words.
_WITHOUT_WORDS = re.compile(
    r"(?:\w+ ?= ?)?[-+]?[\d.,][-+*/^()e\d., ]*(?:(?:(?:k|da|M)?N|[cm]?m|[kMG]Pa|m?rad|°)[-.·*/^\d]*){0,3}"
)
_SHORT_NAME = re.compile(r"(?:[A-Z][A-Z\d_]? ?= ?)?")
_GAP = re.compile(r"(?:(?!\([-+]\))[ ,;:?!()\[\]]|\.(?!\d)|-(?= ))*")
_GAP_IN_LEAD = re.compile(r"(?:[)\]]|\.(?= ))?(?: ?[,:](?= ))? ?")
_END_OF_OPERAND = re.compile(
    r"""
    (?<=[\w)\]}|°%‰'".])
    (?= [ ](?![*/^+·]|=(?!>)|-[ ]?[\d(])            # A space, with no operator after it.
      | [,;:](?!\d) | \.[ ?] | [?@↑↓←→↺↻⬆⬇➡]        # A mark or an arrow.
      | [(\[](?:[^\W\d]{2}|[TCtc0x-]|\d[ ]?[sd])    # A bracket that may hold words.
      | (?<=[N\d])[TC]\b                            # The initial in `18kNC`.
    )
    """,
    re.VERBOSE,
)
_DEPTH_CHANGE = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}
_UNIT_AFTER_NUMBER = re.compile(r"(?<=[\d)]) (?:bars?|t)\b|(?<!N) (?:force|foot|pieds?)\b")
_ANGLE_UNIT = re.compile(r" degree?s?\b(?! (?:of|de|d'))", re.IGNORECASE)
_TEMPERATURE_UNIT = re.compile(r" (?:degree?s? ?)?[CF]\b", re.IGNORECASE)  # Its C is no compression.
_NUMBER = re.compile(r"(?<![^\W\d])(?<![\d_])\d|π|\bpi\b|(?:sqrt|racine|rac|sin|cos|tan|tg)\d", re.IGNORECASE)
_FORMULA_WORD = re.compile(r"[^\W\d][\w']*")
_EQUALS_IN_BRACKET = re.compile(r"\( ?[=≈~] ?")
_COMMA = re.compile("[ ,:]*")
_AGAIN = re.compile(r"\((?P<inside>(?:[^()]|\([^()]*\))*)\)")
_LAST_BRACKET = re.compile(rf"(?<=[\w°%)]) {_AGAIN.pattern}$")
_BEFORE_NUMBER = re.compile(r"(?:[RMVNH]_?(?:[A-Z]{1,2}[xy]?|max|min) |(?:at|[àÀ]) |[≈~] ?)(?=-?\d)")  # RA 13 kN
_FROM = r"(?: (?:from|de|du|depuis) (?:[\w']{1,12} ){0,2}?[\w']{1,12})?"
_IS = r"(?= ?[=:≈]| (?:is|equals|vaut|est) )|,(?= )|(?= \w{1,4}(?:\(x\))? ?=)"
_PLACE_IN_LABEL = rf"{WORD_START}(?:(?P<interval>{places.INTERVAL})|(?:{places.DISTANCE}){_FROM})(?:{_IS})"
_MAY_HOLD_PLACE = re.compile(r"[<>∈\[]|[xs] ?=|\d ?c?m\b|[Ll]/")
_ZERO = ("zero", "zéro")
_LEADING_ON = (Kind.LINK, Kind.HENCE, Kind.OR)


class Statement(NamedTuple):
    """`joined_by` is the "soit" or the "or" that leads to it from the statement before."""

    parts: AnswerParts
    remarks: list[Remark]
    joined_by: Remark | None = None

    @property
    def is_bare(self) -> bool:
        """Whether it has no words but a name such as `RA`, as most answers do."""
        return not self.remarks and _SHORT_NAME.fullmatch(self.parts.label.text) is not None


class _Again(NamedTuple):
    """A text that says the value again, in brackets or after a word such as "soit"."""

    joined_by: Remark | None
    source: SourceText


class _Tail(NamedTuple):
    """The remarks after a value, and the texts among them or after them that say the value again."""

    remarks: list[Remark]
    again: list[_Again]


class StatementReader:
    """`letters` are those of a formula, or None for a quantity. In a count, `bars` is no unit of pressure."""

    def __init__(
        self,
        letters: Collection[str] | None = None,
        *,
        is_count: bool = False,
        is_angle: bool = False,
        is_temperature: bool = False,
    ) -> None:
        self._spellings = None if letters is None else spellings_of(frozenset(letters), usual_subscripts=True)
        self._is_count = is_count
        self._is_angle = is_angle
        self._is_temperature = is_temperature

    def read(self, typed: str) -> list[Statement]:
        """Return the statements of an answer. Words that are not understood are left in a value, where they fail."""
        source = plain_answer(typed)
        if _WITHOUT_WORDS.fullmatch(source.text):
            return [Statement(split_label_and_working(source), [])]
        source = source.replace(_SPACES, " ").replace(_EQUALS_IN_BRACKET, "(").stripped()
        if (self._is_count and self._spellings is None) or source.text.lower() in _ZERO:
            source = with_digits(source)
        return self.split(source)

    def split(self, source: SourceText) -> list[Statement]:
        statements: list[Statement] = []
        pending: list[_Again] = [_Again(None, source)]
        while pending:
            joined_by, text = pending.pop(0)
            if len(statements) == _MAX_STATEMENTS:
                raise text.error("syntax", "notation.several", 0, len(text.text))
            statement, again = self._first_statement(text)
            statements.append(statement._replace(joined_by=joined_by))
            pending += again
        return statements

    def _first_statement(self, source: SourceText) -> tuple[Statement, list[_Again]]:
        """The value ends at the first place from which all the rest is understood."""
        source, place = self._without_place_in_label(source)
        text = unaccented(source.text)
        for start in list(self._ends_of_value(text))[-_MAX_TRIES:]:
            tail = self._tail(source, text, start)
            if tail is None:
                continue
            parts, lead = self._head(source.cut(0, start))
            if self._is_value(parts.value.text):
                return Statement(parts, [*place, *lead, *tail.remarks]), tail.again
        parts, lead = self._head(source)
        return Statement(parts, [*place, *lead]), []

    def _without_place_in_label(self, source: SourceText) -> tuple[SourceText, list[Remark]]:
        """Take out the place of `M at x = 2 m is 45 kNm`, whose own equals sign would end the label."""
        if " " not in source.text or not _MAY_HOLD_PLACE.search(source.text):
            return source, []
        found = compiled(_PLACE_IN_LABEL).search(unaccented(source.text))
        if found is None:
            return source, []
        before, after = source.text[: found.start()], source.text[found.end() :]
        if "=" in before or self._is_value(before) or not (_NUMBER.search(after) or "=" in after or found["interval"]):
            return source, []
        remark = Remark(Kind.INTERVAL if found["interval"] else Kind.DISTANCE, source.cut(*found.span()))
        if not before:
            return source.cut(len(source.text) - len(after.lstrip(" :"))), [remark]
        return source.edit([Edit(*found.span(), "")]).replace(_SPACES, " "), [remark]

    def _ends_of_value(self, text: str) -> Iterator[int]:
        """Yield each place, outside brackets, at which a value could end."""
        depth = counted = 0
        for found in _END_OF_OPERAND.finditer(text):
            at = found.start()
            depth += sum(_DEPTH_CHANGE.get(character, 0) for character in text[counted:at])
            counted = at
            is_unit = not self._is_count and _UNIT_AFTER_NUMBER.match(text, at)
            if self._is_temperature and _TEMPERATURE_UNIT.match(text, at):
                continue
            if depth == 0 and not is_unit and not (self._is_angle and _ANGLE_UNIT.match(text, at)):
                yield at

    def _tail(self, source: SourceText, text: str, start: int) -> _Tail | None:
        """Read the remarks from `start` to the end, or return None if anything else stands there."""
        tail = _Tail([], [])
        last_join = None  # If the text after a "soit" is not all remarks, it is another statement.
        at = start
        while len(tail.remarks) + len(tail.again) < _MAX_REMARKS:
            word_at = _end_of(_GAP, text, at)
            if word_at == len(text):
                is_whole = tail.remarks[-1].kind not in _LEADING_ON if tail.remarks else "?" in text[start:]
                return tail if is_whole else None
            remark = remark_at(source, text, word_at)
            if remark is None:
                bracket = _AGAIN.match(text, word_at - 1) if tail.remarks else None
                if bracket is None or tail.remarks[-1].kind in _LEADING_ON:
                    break
                tail.again.append(_Again(None, source.cut(*bracket.span("inside")).stripped()))
                at = bracket.end()
                continue
            if not tail.remarks and self._goes_on_the_value(remark, text[at:word_at]):
                return None
            at = word_at + len(remark.words.text)
            if remark.kind in (Kind.HENCE, Kind.OR):
                is_bracketed = text[word_at - 1] == "(" and text.endswith(")")
                rest = source.cut(at, len(text) - 1 if is_bracketed else len(text))
                last_join = _Tail(
                    [*tail.remarks], [*tail.again, _Again(remark, rest.cut(_end_of(_COMMA, rest.text, 0)))]
                )
                if remark.kind is Kind.OR:
                    break
            tail.remarks.append(remark)
        return last_join

    def _goes_on_the_value(self, remark: Remark, gap: str) -> bool:
        """Whether the first remark is rather a part of a formula, as in `qL - C`, `2T` and `P sur L`."""
        if self._spellings is None:
            return False
        words = remark.words.text
        if remark.kind is Kind.INITIAL:
            return not gap or "-" in gap or words.lower() in self._spellings.any_case
        if remark.kind is Kind.PLACE and words.lower().startswith(("sur ", "over ")):
            return self._is_in_letters(words.partition(" ")[2])
        return words.isalpha() and self._is_in_letters(words, any_case=False)

    def _head(self, source: SourceText) -> tuple[AnswerParts, list[Remark]]:
        """Split a text into its label, its working, its value, and the remarks that stand before that value."""
        rest, clause = self._without_lead(source) if ", " in source.text else (source, [])
        if not source.text.removesuffix(rest.text).endswith(", "):  # A label may follow `By symmetry, `.
            rest, clause = source, []
        parts = split_label_and_working(rest)
        if parts.working:
            first, lead = self._without_lead(parts.working[0])
            return parts._replace(working=[first, *parts.working[1:]]), clause + lead
        value, lead = self._without_lead(parts.value)
        return parts._replace(value=value), clause + lead

    def _without_lead(self, source: SourceText) -> tuple[SourceText, list[Remark]]:
        """Take off the remarks before a value, unless nothing would be left."""
        if " " not in source.text and source.text[:1].isalpha():
            return source, []
        text = unaccented(source.text)
        lead: list[Remark] = []
        at = 0
        while len(lead) < _MAX_REMARKS and text[at : at + 1] not in "0123456789-+":
            start = at + 1 if text[at] in "([" else at
            remark = remark_at(source, text, start)
            if remark is None or remark.kind in (Kind.OR, Kind.DISTANCE, Kind.INTERVAL):
                break
            end = start + len(remark.words.text)
            gap = text[end : _end_of(_GAP_IN_LEAD, text, end)]
            is_closed = (start > at) == gap.startswith((")", "]"))
            if not is_closed or not (gap or not text[end - 1].isalnum()) or self._begins_formula(remark, gap):
                break
            lead.append(remark)
            at = end + len(gap)
        if self._spellings is None and (name := _BEFORE_NUMBER.match(text, at)):
            at = name.end()
        return (source.cut(at), lead) if at < len(text) else (source, [])

    def _begins_formula(self, remark: Remark, gap: str) -> bool:
        """Whether the last word of a remark may be the first of a formula, as in `the force P + Q`."""
        last_word = remark.words.text.rpartition(" ")[2]
        if self._spellings is None or remark.words.text.lower() == "on a" or gap.strip() in (",", ":"):
            return False
        return self._is_in_letters(last_word, any_case=len(last_word) == 1 or last_word.isupper())

    def _is_value(self, text: str) -> bool:
        if self._spellings is None:
            return _NUMBER.search(text) is not None
        return any(map(str.isalnum, text)) and self._is_in_letters(text)

    def _is_in_letters(self, text: str, *, any_case: bool = True) -> bool:
        """Whether each word of a text begins as the formula's letters and functions can spell it."""
        assert self._spellings is not None
        for word in _FORMULA_WORD.findall(text):
            tokens, covered = self._spellings.split(word, 0, any_case=any_case)
            if covered < len(word) and not (tokens and word[covered].isdigit()) and word not in ("x", "deg", "rad"):
                return False
        return True


def _end_of(pattern: re.Pattern[str], text: str, start: int) -> int:
    found = pattern.match(text, start)
    return found.end() if found else start


def split_last_bracket(statement: Statement) -> tuple[Statement, SourceText] | None:
    """Part the value of `13 kN (13 000 N)` from the inside of its bracket, which may also be a factor."""
    value = statement.parts.value
    found = _LAST_BRACKET.search(value.text) if value.text.endswith(")") else None
    if found is None:
        return None
    parts = statement.parts._replace(value=value.cut(0, found.start()))
    return statement._replace(parts=parts), value.cut(*found.span("inside")).stripped()
