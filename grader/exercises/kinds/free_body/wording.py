"""Puts a diagram, its faults and the reasons for the right one into words."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import reduce

from grader.exercises.kinds.free_body.form import FreeBodyForm, way_of
from grader.exercises.kinds.free_body.judging import Fault, Judgement
from grader.exercises.kinds.free_body.key import Place
from grader.exercises.kinds.free_body.unknowns import Diagram, Unknown
from grader.exercises.templates.phrases import Phrase
from grader.messages import Message

_MOST_FAULTS_TOLD = 3


def in_words(diagram: Diagram, form: FreeBodyForm) -> Message:
    """Return a sentence for each place at which something is drawn."""
    where = _places_in_words(form)
    sentences = []
    for name, unknowns in diagram.items():
        sentences.append(Message("free_body.drawn", at=where[name], unknowns=[_unknown(each) for each in unknowns]))
    return _joined(sentences)


def feedback(judgement: Judgement, form: FreeBodyForm) -> Message:
    """Return what is missing or too many, and why. It asks about what is missing, and does not supply it."""
    where = _places_in_words(form)
    sentences = [_fault(fault, where[fault.place.name]) for fault in judgement.faults[:_MOST_FAULTS_TOLD]]
    if judgement.right:
        sentences.insert(0, Message("free_body.places_right", count=judgement.right, total=judgement.counted))
    if untold := len(judgement.faults[_MOST_FAULTS_TOLD:]):
        sentences.append(Message("free_body.more_faults", count=untold))
    return _joined(sentences)


def reasons(places: Sequence[Place], form: FreeBodyForm) -> Iterator[Message]:
    """Yield why each sort of connection has the unknowns that it has, with the places where it stands."""
    spots = {spot.name: spot for spot in form.places}
    standing: dict[str, dict[str, None]] = {}
    for place in places:
        for connection in place.connections:
            standing.setdefault(connection.kind, {})[spots[place.name].subscript] = None
    for kind, names in standing.items():
        yield Message(f"free_body.gives_{kind}", places=list(names))
    for place in places:
        has_link = place.link is not None or any(each.link is not None for each in place.connections)
        if has_link and len(place.span.lines) == 2 and len(place.connections) == 1:
            yield Message("free_body.link_too", at=spots[place.name].words)
    yield Message("free_body.either_sense")


def _places_in_words(form: FreeBodyForm) -> dict[str, Phrase]:
    return {spot.name: spot.words for spot in form.places}


def _joined(sentences: Sequence[Message]) -> Message:
    return reduce(lambda first, second: Message("exercises.two_sentences", first=first, second=second), sentences)


def _unknown(unknown: Unknown) -> Message:
    if unknown.angle is not None:
        return Message("free_body.a_force", way=way_of(unknown.angle))
    return Message("free_body.a_counterclockwise" if unknown.turn > 0 else "free_body.a_clockwise")


def _fault(fault: Fault, at: Phrase) -> Message:
    place, mistake = fault
    if not place.connections:
        return Message(f"free_body.nothing_at_{place.setting}", at=at)
    kinds = list(dict.fromkeys(connection.kind for connection in place.connections))
    if kinds == ["bar"] and mistake in ("force_off_its_line", "force_not_transmitted", "couple_not_transmitted"):
        return Message(
            "free_body.bar_no_couple" if mistake == "couple_not_transmitted" else "free_body.bar_no_shear", at=at
        )
    if kinds == ["roller"] and mistake in ("force_off_its_line", "force_not_transmitted"):
        return Message(
            "free_body.roller_rolls" if mistake == "force_not_transmitted" else "free_body.roller_slope", at=at
        )
    removed = [Message(f"free_body.connection_{kind}") for kind in kinds]
    return Message(f"free_body.fault_{mistake}", at=at, removed=removed, count=len(removed))
