"""What a student should try next, and why. It depends on their own results alone, never on what has been set."""

from collections.abc import Sequence
from typing import NamedTuple

from grader.classroom.practice.mastery import TopicMastery, share_right
from grader.classroom.practice.mistakes import RepeatedMistake
from grader.classroom.practice.models import LEVELS
from grader.exercises import mistake_name
from grader.messages import Message
from grader.notation.printing.rounding import whole_percent

_RUN = 3  # A topic is judged on this many of its latest problems.
_LOST = 0.3
_WEAK = 0.6
_STRONG = 0.8


class Suggestion(NamedTuple):
    topic: str
    level: int
    reason: Message


def suggest(topics: Sequence[TopicMastery], mistakes: Sequence[RepeatedMistake]) -> Suggestion:
    """Mend what goes wrong, then carry on with the topic in hand, then start a new one, and otherwise revise."""
    tried = sorted((topic for topic in topics if topic.problems), key=lambda topic: topic.problems[-1].tried_at)
    if not tried:
        return Suggestion(topics[0].topic, LEVELS[0], Message("practice.why_first"))
    return (
        _weakest(tried)
        or _fresh_mistake(tried, mistakes)
        or _carry_on(tried[-1])
        or _untried(topics)
        or Suggestion(tried[0].topic, tried[0].problems[-1].level, Message("practice.why_revise"))
    )


def _weakest(tried: Sequence[TopicMastery]) -> Suggestion | None:
    weakest = min(tried, key=lambda topic: share_right(topic.problems[-_RUN:]))
    share, level = share_right(weakest.problems[-_RUN:]), weakest.problems[-1].level
    if share >= _WEAK:
        return None
    if share < _LOST and level > LEVELS[0]:
        return Suggestion(weakest.topic, level - 1, Message("practice.why_easier", percent=whole_percent(share)))
    return Suggestion(weakest.topic, level, Message("practice.why_weak", percent=whole_percent(share)))


def _fresh_mistake(tried: Sequence[TopicMastery], mistakes: Sequence[RepeatedMistake]) -> Suggestion | None:
    """Go back to a topic whose last problem had a mistake that the student repeats."""
    last_problems = [topic.problems[-1] for topic in tried]
    for mistake in mistakes:
        problem = mistake.example.problem
        if problem in last_problems:
            reason = Message("practice.why_mistake", mistake=mistake_name(mistake.code), count=mistake.problem_count)
            return Suggestion(problem.topic, problem.level, reason)
    return None


def _carry_on(current: TopicMastery) -> Suggestion | None:
    level = current.problems[-1].level
    run = [problem for problem in current.problems if problem.level == level][-_RUN:]
    if len(run) < _RUN or share_right(run) < _STRONG:
        return Suggestion(current.topic, level, Message("practice.why_carry_on"))
    if level < LEVELS[-1]:
        reason = Message("practice.why_harder", percent=whole_percent(share_right(run)))
        return Suggestion(current.topic, level + 1, reason)
    return None


def _untried(topics: Sequence[TopicMastery]) -> Suggestion | None:
    for topic in topics:
        if not topic.problems:
            return Suggestion(topic.topic, LEVELS[0], Message("practice.why_new"))
    return None
