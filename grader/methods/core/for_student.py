"""What a method sets before the student: choices with their options, and data that the statement must give."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from grader.messages import Message
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution


class Option(NamedTuple):
    id: str
    words: Message
    condition: str  # It is written as in a template, in the method's steps.


class Choice(NamedTuple):
    """A question that the solution answers in its own words. A template asks it by name, as `options: NAME`."""

    label: Message
    options: Sequence[Option]


_CHOICES: Stage[Mapping[str, Choice]] = Stage()
_DATA: Stage[Sequence[Message]] = Stage()


def offer_choice(working: WorkedSolution, name: str, label: Message, options: Sequence[Option]) -> None:
    working.stages.set(_CHOICES, {**offered_choices(working), name: Choice(label, options)})


def offered_choices(working: WorkedSolution) -> Mapping[str, Choice]:
    return working.stages.get(_CHOICES) or {}


def add_to_statement(working: WorkedSolution, lines: Sequence[Message]) -> None:
    """Have these lines follow the statement, as an extract from a catalogue does."""
    working.stages.set(_DATA, [*lines_for_statement(working), *lines])


def lines_for_statement(working: WorkedSolution) -> Sequence[Message]:
    return working.stages.get(_DATA) or ()
