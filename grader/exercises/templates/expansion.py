"""Turns a part of a template into plain data for one variant: `when` drops, `for` repeats, `$name` fills in."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

from grader.exercises.templates.phrases import refuse_stray_words
from grader.exercises.templates.template import Template
from grader.mechanics import Exact
from grader.messages import GraderError, Message
from grader.methods.core.query import queries_in
from grader.notation import Tree
from grader.notation.dimension import NUMBER
from grader.structures import Field, Scope, Value
from grader.structures.document import Map, Seq
from grader.structures.values import bare

MAX_EXPANDED = 5000
MAX_REPEATS = 60
MAX_LOOPS = 3
MAX_GROWTH = 500

_FILL = re.compile(r"\$(?:\((?P<expression>(?:[^()]|\([^()]*\))*)\)|(?P<name>[^\W\d]\w*))")
_COMPARED = re.compile(r"(?P<name>\w+) *[=!]?= *(?P<word>[^\W\d][\w-]*)(?![\w(-])")
_NOT_WHOLE = Message("exercises.expected_whole")


class Expander:
    """Expands the parts of one template, and refuses it once they have grown too large together."""

    def __init__(self) -> None:
        self._count = 0

    def expand(self, field: Field, scope: Scope) -> Field:
        """Return a field with every `when`, `for` and `$` inside it applied."""
        return field._replace(value=self._value(field, scope))

    def _value(self, field: Field, scope: Scope) -> Any:
        self._count_one(field)
        if isinstance(field.value, Mapping):
            return self._mapping(field, scope)
        if isinstance(field.value, list):
            return self._list(field, scope)
        return None if field.value is None else fill(field, scope)

    def _mapping(self, field: Field, scope: Scope) -> Map:
        refuse_stray_words(field)
        entries = Map()
        for key, child in field.named().items():
            if key in ("when", "for"):
                continue
            for inner in self.cases(child, scope):
                name = fill(child._replace(value=key), inner)
                if name in entries:
                    raise child.fault(Message("structures.key_twice", key=name, first=entries.lines[name] or 1))
                entries[name] = self._value(child, inner)
                entries.lines[name] = child.line
        return entries

    def _list(self, field: Field, scope: Scope) -> Seq:
        items = Seq()
        for child in field.items():
            for inner in self.cases(child, scope):
                items.lines[len(items)] = child.line
                items.append(self._value(child, inner))
        return items

    def _count_one(self, field: Field) -> None:
        self._count += 1
        if self._count > MAX_EXPANDED:
            raise field.fault(Message("exercises.expands_too_far", limit=MAX_EXPANDED))

    def cases(self, field: Field, scope: Scope) -> Iterator[Scope]:
        """Yield one scope for each copy of an entry that its `for` makes and its `when` keeps."""
        if not isinstance(field.value, Mapping) or ("when" not in field.value and "for" not in field.value):
            yield scope
            return
        fields = field.named()
        loops = fields["for"].named(MAX_LOOPS) if "for" in fields else {}
        scopes = [scope]
        for name, loop in loops.items():
            scopes = [outer.plus({name: item}) for outer in scopes for item in self._loop_values(loop, outer)]
        for inner in scopes:
            if "when" not in fields or holds(fields["when"], inner):
                yield inner

    def _loop_values(self, loop: Field, scope: Scope) -> Iterator[Value | str]:
        """Yield the whole numbers from `from` to `to`, or the words of a list."""
        items: list[Value | str]
        if isinstance(loop.value, Mapping):
            bounds = loop.keyed(("from", "to"), ("from", "to"))
            first = _whole_number(bounds["from"], scope.read(bounds["from"]), _NOT_WHOLE)
            last = _whole_number(bounds["to"], scope.read(bounds["to"]), _NOT_WHOLE)
            if last - first >= MAX_REPEATS:
                raise loop.fault(Message("structures.too_many", count=last - first + 1, limit=MAX_REPEATS))
            items = [bare(number) for number in range(first, last + 1)]
        else:
            items = [fill(item, scope) for item in loop.items(MAX_REPEATS)]
        for item in items:
            self._count_one(loop)
            yield item


def holds(field: Field, scope: Scope) -> bool:
    """Say whether a `when` holds. It may test the parameters alone."""
    with field.blamed():
        tree = read_condition(field, scope)
        if any(queries_in(tree)):
            raise GraderError(Message("exercises.query_in_when"))
        return scope.holds(tree)


def read_condition(field: Field, scope: Scope) -> Tree:
    """Parse a condition, and refuse one that compares a parameter with a word that lacks its quotes."""
    text = fill(field, scope)
    for found in _COMPARED.finditer(text):
        if isinstance(scope.names.get(found["name"]), str) and found["word"] not in scope.names:
            raise field.fault(Message("exercises.word_needs_quotes", name=found["name"], word=found["word"]))
    return scope.parse(text)


def fill(field: Field, scope: Scope) -> str:
    """Return a field's text with each `$bar` or `$(i + 1)` replaced by a word or a whole number."""

    def replacement(found: re.Match[str]) -> str:
        if found["name"] and found["name"] not in scope.names:
            raise field.fault(Message("exercises.bad_fill", text=found[0]))
        with field.blamed():
            value = scope.evaluate(scope.parse(found["expression"] or found["name"] or ""))
        if isinstance(value, str):
            return value
        number = _whole_number(field, value, Message("exercises.bad_fill", text=found[0]))
        return f"({number})" if number < 0 else str(number)

    written = field.text()
    if "$" not in written:
        return written
    text = _FILL.sub(replacement, written)
    if len(text) > 2 * len(written) + MAX_GROWTH:
        raise field.fault(Message("exercises.text_too_long", limit=MAX_GROWTH))
    return text


def _whole_number(field: Field, value: Value | bool, otherwise: Message) -> int:
    if isinstance(value, bool) or value.dimension != NUMBER:
        raise field.fault(otherwise)
    number = plain_number(value)
    if number != int(number):
        raise field.fault(otherwise)
    return int(number)


def plain_number(value: Value) -> Fraction | float:
    """Return the number of a value that holds no letter, as none does while a template is sampled and expanded."""
    assert not isinstance(value.number, Exact)
    return value.number


def names_in_controls(template: Template) -> set[str]:
    """Return the names that a `when`, a `for` or a `$` uses on the student's page."""
    texts: list[str] = []
    on_the_page = [field for key, field in template.fields.items() if key != "notes"]
    waiting: list[Any] = [field.value for field in (*on_the_page, *template.structures)]
    while waiting:
        value = waiting.pop()
        if isinstance(value, Mapping):
            texts += [str(value[key]) for key in ("when", "for") if key in value]
            waiting += [*value, *value.values()]
        elif isinstance(value, list):
            waiting += value
        elif isinstance(value, str):
            texts += [found[0] for found in _FILL.finditer(value)]
    return set(re.findall(r"\w+", " ".join(texts)))
