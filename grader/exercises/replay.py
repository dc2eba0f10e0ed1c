"""A quantity's key, worked out again from other values of the method's steps."""

from __future__ import annotations

import math
from collections.abc import Mapping

from grader.exercises.situation import Situation
from grader.exercises.variant import Question
from grader.messages import GraderError
from grader.notation import Tree
from grader.notation.tree import Call
from grader.structures import Value
from grader.structures.scope import Queries


def expression_of(situation: Situation, question: Question) -> Tree:
    return situation.scope.parse(question.key["expression"])


def key_under(situation: Situation, question: Question, queries: Queries) -> float:
    """In SI and the course's signs, with these answers to its queries. NaN where it then has no value."""
    try:
        number = float(situation.scope.value(expression_of(situation, question), queries).number)
    except GraderError:
        return math.nan
    number *= float(question.key["to_si"])
    return abs(number) if question.form["magnitude"] else number


def key_from(situation: Situation, question: Question, steps: Mapping[str, float]) -> float:
    """Had the method's steps come out at these values."""

    def queries(call: Call) -> Value | None:
        name = situation.step_for(call)
        return situation.queries(call) if name is None else situation.step_value(name, steps[name])

    return key_under(situation, question, queries)
