"""Tells a student what is wrong with a diagram."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

from grader.exercises.kinds.diagram.comparing import BrokenRule, compare
from grader.exercises.kinds.diagram.form import Baseline, DiagramForm
from grader.exercises.kinds.diagram.key import DiagramKey
from grader.exercises.kinds.diagram.measuring import located_stretch
from grader.exercises.kinds.diagram.reading import DrawnDiagram
from grader.messages import Message, catalogue

_MOST_TOLD = 6


class WrongPart(NamedTuple):
    """One or more stretches in a row, as the student drew them, that break the same rule."""

    baseline: Baseline
    start: float
    end: float
    rule: str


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


def wrong_parts(broken_rules: Sequence[BrokenRule], diagram: DrawnDiagram, form: DiagramForm) -> list[WrongPart]:
    """Return each wrong stretch in the order of the drawing, with the first of the rules that it breaks."""
    rules = {(broken.baseline, broken.stretch_number): broken.rule for broken in reversed(broken_rules)}
    return [
        WrongPart(baseline, stretch.start, stretch.end, rules[baseline.name, number])
        for baseline in form.baselines
        for number, stretch in enumerate(diagram[baseline.name], 1)
        if (baseline.name, number) in rules
    ]


def broken_rules_message(broken_rules: Sequence[BrokenRule], diagram: DrawnDiagram, form: DiagramForm) -> Message:
    """Explain the wrong stretches in order. Neighbours that break the same rule share a sentence."""
    parts: list[WrongPart] = []
    for part in wrong_parts(broken_rules, diagram, form):
        if parts and (parts[-1].baseline, parts[-1].end, parts[-1].rule) == (part.baseline, part.start, part.rule):
            parts[-1] = parts[-1]._replace(end=part.end)
        else:
            parts.append(part)
    sentences = [_located(part, form) for part in parts[:_MOST_TOLD]]
    if len(parts) > _MOST_TOLD:
        sentences.append(Message("diagram.more_wrong"))
    return reduce(lambda first, second: Message("exercises.two_sentences", first=first, second=second), sentences)


def _located(part: WrongPart, form: DiagramForm) -> Message:
    where = located_stretch(form, part.baseline, part.start, part.end)
    return Message("diagram.located", where=where, what=_rule_message(part.rule, form.subject))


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
