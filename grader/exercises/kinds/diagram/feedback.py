"""Tells a student what is wrong with a diagram."""

from __future__ import annotations

from collections.abc import Sequence

from grader.exercises.kinds.diagram.comparing import BrokenRule, compare
from grader.exercises.kinds.diagram.form import DiagramForm
from grader.exercises.kinds.diagram.key import DiagramKey
from grader.exercises.kinds.diagram.reading import DrawnDiagram, on_stretch
from grader.messages import Message, catalogue


def whole_diagram_mistake(diagram: DrawnDiagram, key: DiagramKey, form: DiagramForm, tolerance: float) -> str | None:
    """Return the code of a mistake that explains the whole diagram, if there is one."""
    opposite = {name: [stretch.opposite() for stretch in stretches] for name, stretches in diagram.items()}
    if not compare(opposite, key, form, tolerance).broken_rules:
        return "sign"
    for curves in key.lookalikes:
        lookalike = DiagramKey(curves, zeros={})
        if any(not compare(drawn, lookalike, form, tolerance).broken_rules for drawn in (diagram, opposite)):
            return "moment_diagram_for_influence"
    return None


def mistake_message(mistake: str, subject: str) -> Message:
    """Return the words for a code that `whole_diagram_mistake` gave."""
    return _rule_message("sign", subject) if mistake == "sign" else Message("mistakes.moment_diagram_for_influence")


def broken_rules_message(broken_rules: Sequence[BrokenRule], subject: str) -> Message:
    """Return the words for the first broken rule, and for the next other rule that is broken on another stretch."""
    first = broken_rules[0]
    for other in broken_rules:
        is_elsewhere = other.baseline != first.baseline or other.stretch_number != first.stretch_number
        if is_elsewhere and other.rule != first.rule:
            return Message("exercises.two_sentences", first=_located(first, subject), second=_located(other, subject))
    return _located(first, subject)


def _located(broken: BrokenRule, subject: str) -> Message:
    return on_stretch(broken.baseline, broken.stretch_number, _rule_message(broken.rule, subject))


def _rule_message(rule: str, subject: str) -> Message:
    """Return a rule in words, which some subjects have their own version of."""
    own = f"diagram.{rule}_{subject}"
    return Message(own if own in catalogue("diagram", "en") else f"diagram.{rule}")


def wrong_stretches(broken_rules: Sequence[BrokenRule]) -> dict[str, list[int]]:
    """Return the numbers of the student's own stretches that break a rule, by baseline."""
    numbers: dict[str, list[int]] = {}
    for baseline, number in sorted({(broken.baseline, broken.stretch_number) for broken in broken_rules}):
        numbers.setdefault(baseline, []).append(number)
    return numbers
