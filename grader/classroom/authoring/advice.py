"""Puts a template's faults in words for a teacher who has never seen its text, with the tab where each is mended."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grader.classroom.authoring.template_checks import line_of
from grader.messages import Message

_PLACES = ("structures.at_line", "structures.at_key", "structures.at_line_and_key")
_SOME_DRAWS_FAIL = "exercises.some_draws_fail"
# A fault that has no advice of its own is mended in the tab that writes its key. The first that fits is taken.
_STEP_OF_KEY = {
    r"cross_section|structure\.(section|actions)": "section",
    r"stress|structure\.stress": "stress",
    r"structure": "draw",
    r"params|require": "vary",
    r"questions|solution": "ask",
    r"title|statement|notes|picture|figure": "words",
    r"checks": "check",
}


class Advice(NamedTuple):
    problem: Message
    remedy: Message
    step: str  # This is the editor's tab.
    line: int | None = None
    seeds: tuple[int, ...] = ()  # The fault was met with these.
    is_visible: bool = True  # If not, it lay in a sample that was thrown out, and the seed's variant is sound.


def advise(faults: Iterable[tuple[int | None, Message]]) -> list[Advice]:
    """Return one piece of advice for each problem, with all the seeds that met it."""
    found: dict[Message, Advice] = {}
    for seed, fault in faults:
        advice = _advice_for(fault)._replace(line=line_of(fault))
        advice = found.setdefault(advice.problem, advice)
        if seed is not None and seed not in advice.seeds:
            found[advice.problem] = advice._replace(seeds=(*advice.seeds, seed))
    return list(found.values())


def _advice_for(fault: Message) -> Advice:
    parts = {part.code: part for part in _parts(fault)}
    if _SOME_DRAWS_FAIL in parts:
        problem = Message("publish.some_values_fail", cause=_without_places(parts[_SOME_DRAWS_FAIL].values["cause"]))
        is_mechanism = "mechanics.mechanism" in parts
        remedy = Message("publish.keep_supports" if is_mechanism else "publish.narrow_ranges")
        return Advice(problem, remedy, "vary", is_visible=False)
    plain, step = _without_places(fault), _step_of(fault)
    return next(filter(None, (_own_advice(part, plain, step) for part in parts.values())), None) or Advice(
        plain, Message(f"publish.mend_in_{step}"), step
    )


def _own_advice(part: Message, whole: Message, step: str) -> Advice | None:
    """Return the advice for a fault of which this is a part, if the part is one that teachers often meet."""
    if step == "check":  # Whatever goes wrong with a book's numbers is seen in their tab.
        return None
    match part.code:
        case "publish.nothing_drawn":
            return Advice(part, Message("publish.draw_first"), "draw", is_visible=False)
        case "exercises.no_questions":
            return Advice(Message("publish.no_questions"), Message("publish.ask_first"), "ask", is_visible=False)
        case "exercises.text_too_long" if step == "words":
            return Advice(Message("publish.bad_text", **part.values), Message("publish.mend_in_words"), step)
        case "mechanics.mechanism":
            return Advice(whole, Message("publish.add_support"), "draw")
        case "exercises.collision":
            return Advice(Message("publish.labels_collide"), Message("publish.make_room"), "vary")
        case "exercises.no_variant":
            problem = Message("publish.no_variant", cause=_without_places(part.values["cause"]))
            return Advice(problem, Message("publish.widen_ranges"), "vary", is_visible=False)
        case "exercises.not_given":
            names = [Message("publish.letter", name=name) for name in part.values["names"]]
            problem = Message("publish.not_given", **(part.values | {"names": names}))
            return Advice(problem, Message("publish.give_value"), "words")
        case "exercises.unfair":
            return Advice(whole, Message("publish.avoid_small_answer"), "vary")
        case "exercises.key_refused" | "exercises.spoiled_accepted" | "exercises.file_differs":
            return Advice(whole, Message("publish.mend_in_ask"), "ask")
        case "gallery.too_slow" | "publish.out_of_memory" | "exercises.too_many_terms":
            return Advice(whole, Message("publish.kept"), "draw", is_visible=False)
        case "gallery.crashed":
            return Advice(whole, Message("publish.kept"), "", is_visible=False)
    return None


def _parts(fault: Message) -> Iterator[Message]:
    """Yield the fault, and then its causes from the outside in."""
    yield fault
    for value in fault.values.values():
        if isinstance(value, Message):
            yield from _parts(value)


def _without_places(fault: Message) -> Message:
    if fault.code in _PLACES:
        return _without_places(fault.values["problem"])
    causes = {name: _without_places(value) for name, value in fault.values.items() if isinstance(value, Message)}
    return Message(fault.code, **(fault.values | causes))


def _step_of(fault: Message) -> str:
    key = next((str(part.values.get("key", "")) for part in _parts(fault) if part.code in _PLACES), "")
    return next((step for pattern, step in _STEP_OF_KEY.items() if re.match(rf"(?i)({pattern})\b", key)), "text")
