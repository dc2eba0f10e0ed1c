"""Everything that can be given a letter, seen in one way whether it is a length or a load."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.varying import lengths
from grader.exercises.editing.varying.amounts import Amount, amounts_of
from grader.exercises.editing.varying.chains import Chains, Stretch
from grader.exercises.editing.varying.proposal import are_equal_loads, range_about
from grader.messages import Message


class Size(ABC):
    subject: Subject
    label: Message
    value: float  # It is as drawn, in `unit`.
    unit: str
    letters: Sequence[str]
    written: str  # This is its sum of letters, or nothing if it is a number.

    @abstractmethod
    def habits(self) -> Sequence[str]:
        """Return the letters that the subject usually gives it."""

    @abstractmethod
    def usual_range(self) -> dict[str, str]:
        """Return the range that its form starts with."""

    @abstractmethod
    def count_equals(self) -> int:
        """Count the others of the same size that have no letter yet, and could share its own."""

    @abstractmethod
    def entries(self, size: Linear, *, with_equals: bool = False) -> dict[Path, Any]:
        """Return the entries of the template that give it another size."""


class Length(Size):
    def __init__(self, chains: Chains, stretch: Stretch, unit: str) -> None:
        self._chains, self.stretch = chains, stretch
        self.subject, self.label = lengths.subject_of(stretch), lengths.label_of(chains, stretch)
        self.value, self.unit = chains.length(stretch), unit
        self.letters = [] if chains.is_plain(stretch) else list(chains.written(stretch).factors)
        self.written = str(chains.written(stretch)) if chains.written(stretch).factors else ""

    def habits(self) -> Sequence[str]:
        return lengths.SharedLength.of(self._chains, [self.stretch]).habits(self._chains)

    def usual_range(self) -> dict[str, str]:
        return lengths.pointed_at(self._chains, self.stretch).range(self._chains, self.unit)

    def count_equals(self) -> int:
        followers = lengths.pointed_at(self._chains, self.stretch).multiples
        return sum(other not in followers for other in lengths.equals_of(self._chains, self.stretch))

    def entries(self, size: Linear, *, with_equals: bool = False) -> dict[Path, Any]:
        self._chains.resize(lengths.pointed_at(self._chains, self.stretch, with_equals=with_equals).lengths(size))
        return self._chains.entries()


class OtherSize(Size):
    def __init__(self, amount: Amount, amounts: Sequence[Amount]) -> None:
        self.amount = amount
        self._equals = [each for each in amounts if each is not amount and are_equal_loads(amount, each)]
        self._equals = [each for each in self._equals if not each.letters]
        self.subject, self.label, self.value, self.unit = amount.subject, amount.label, amount.value, amount.unit
        self.letters, self.written = amount.letters, ", ".join(amount.letters)

    def habits(self) -> Sequence[str]:
        return self.amount.habits

    def usual_range(self) -> dict[str, str]:
        return range_about(self.value, self.unit)

    def count_equals(self) -> int:
        return len(self._equals)

    def entries(self, size: Linear, *, with_equals: bool = False) -> dict[Path, Any]:
        amounts = [self.amount, *(self._equals if with_equals else ())]
        return {path: text for amount in amounts for path, text in amount.entries(size).items()}


class Sizes:
    """All of a draft's sizes."""

    def __init__(self, draft: Draft) -> None:
        self.chains = Chains.of(draft)
        self._unit = draft.scope.units.length
        amounts = amounts_of(draft)
        self.others = [OtherSize(amount, amounts) for amount in amounts]
        self.gaps = self._lengths(self.chains.gaps() if self.chains else [])

    def _lengths(self, stretches: Sequence[Stretch]) -> list[Length]:
        return [Length(self.chains, stretch, self._unit) for stretch in stretches] if self.chains else []

    def of(self, subject: Subject) -> Sequence[Size]:
        """Return the sizes of what is pointed at. A sloping member has two: its run and its rise."""
        if subject.kind == "member" and self.chains and subject.name in self.chains.structure.members:
            return self._lengths(self.chains.spanned_by(self.chains.structure.members[subject.name].ends))
        if subject.kind == "load":
            return [size for size in self.others if size.amount.load == subject]
        return [size for size in (*self.gaps, *self.others) if size.subject == subject]

    def named(self, id: str) -> Size | None:
        members = self.chains.structure.members if self.chains else ()
        of_members = (size for name in members for size in self.of(Subject("member", name)))
        return next((size for size in (*self.gaps, *self.others, *of_members) if size.subject.id == id), None)
