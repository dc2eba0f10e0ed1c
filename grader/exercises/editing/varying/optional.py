"""Loads and supports that only some variants have. Each has a switch: a parameter that is yes or no."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import combinations
from typing import Any

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.varying.amounts import amounts_of
from grader.exercises.editing.varying.letters import free_letter, names_taken
from grader.exercises.editing.varying.sampling import variant
from grader.exercises.editing.varying.writing import with_entries, without_if_empty
from grader.messages import GraderError, Message

MAX_SUPPORTS = 4  # Every combination of them is tried.
_SWITCH = {"choose": ["yes", "no"]}
_IS_ON = re.compile(r'(with_\w+) == "yes"')
_HOLDS = {"pin": ["x", "y"], "roller": ["y"], "fixed": ["x", "y", "rot"]}


def _is_on(switch: str) -> str:
    return f'{switch} == "yes"'


def switch_of(entry: Any) -> str | None:
    found = _IS_ON.fullmatch(str(entry.get("when"))) if isinstance(entry, Mapping) else None
    return found[1] if found else None


def has_other_condition(entry: Any) -> bool:
    return isinstance(entry, Mapping) and "when" in entry and switch_of(entry) is None


def made_optional(draft: Draft, subject: Subject) -> Draft:
    path = draft.editable_path_of(subject)
    entry = draft.get(*path)
    if has_other_condition(entry):
        raise GraderError(Message("vary.has_condition"))
    if switch_of(entry):
        return draft
    if subject.kind == "load":
        letters = [letter for amount in amounts_of(draft) if amount.load == subject for letter in amount.letters]
        stem = letters[0] if letters else f"load{int(subject.name) + 1}"
    else:
        stem = re.sub(r"\W", "", subject.name)
        entry = entry if isinstance(entry, Mapping) else {"hold": _held_by(draft, subject.name)}
    switch = free_letter([f"with_{stem}"], names_taken(draft))
    entries: dict[Path, Any] = {path: {**entry, "when": _is_on(switch)}}
    after = with_entries(draft, entries | {("params", switch): _SWITCH, ("drawn_with", switch): "yes"})
    if subject.kind == "load" and _some_load(after) == [_is_on(switch)]:
        raise GraderError(Message("vary.only_load"))
    if subject.kind == "support":
        if len(_optional_supports(after)) > MAX_SUPPORTS:
            raise GraderError(Message("vary.too_many_supports", limit=MAX_SUPPORTS))
        if not _stands_without(after, (switch,)):
            raise GraderError(Message("vary.support_needed", name=subject.name))
    return after


def _held_by(draft: Draft, node: str) -> list[str]:
    assert draft.frame is not None
    return [way for way in _HOLDS["fixed"] if way in draft.frame.stated.supports[node].hold]


def made_permanent(draft: Draft, subject: Subject) -> Draft:
    path = draft.editable_path_of(subject)
    entry = draft.get(*path)
    if not switch_of(entry):
        return draft
    rest = {key: value for key, value in entry.items() if key != "when"}
    return draft.with_entry(path, next((name for name, hold in _HOLDS.items() if rest == {"hold": hold}), rest))


def following(before: Draft, after: Draft) -> Draft:
    """Keep true the requirements that switches need, and the conditions of questions on optional supports."""
    if "with_" not in before.text + after.text:
        return after
    was, needed = _requirements(before), _requirements(after)
    written = after.items("require")
    kept = [each for each in written if each in needed or each not in was]
    wanted = kept + [each for each in needed if each not in kept and each not in was]
    if wanted != written:
        after = without_if_empty(after.with_entry(("require",), wanted), "require")
    return _with_conditions_on_questions(after, _optional_supports(before))


def _requirements(draft: Draft) -> list[str]:
    return [*_some_load(draft), *_enough_supports(draft)]


def _some_load(draft: Draft) -> list[str]:
    """Return the requirement that some load is there, if all are optional."""
    loads = draft.items("structure", "loads")
    switches = [switch for load in loads if (switch := switch_of(load))]
    has_others = len(switches) < len(loads) or draft.get("family") or draft.get("structure", "parts")
    return [] if has_others or not loads else [" or ".join(map(_is_on, dict.fromkeys(switches)))]


def _enough_supports(draft: Draft) -> Iterator[str]:
    """Yield a requirement against each smallest set of supports without which the structure would move."""
    switches = list(_optional_supports(draft).values())[:MAX_SUPPORTS]
    if not switches or not _stands_without(draft, ()):
        return
    needed: list[set[str]] = []
    for size in range(1, len(switches) + 1):
        for absent in combinations(switches, size):
            if not any(each <= set(absent) for each in needed) and not _stands_without(draft, absent):
                needed.append(set(absent))
                yield " or ".join(map(_is_on, absent))


def _optional_supports(draft: Draft) -> dict[str, str]:
    supports = draft.get("structure", "supports") or {}
    return {node: switch for node, entry in supports.items() if (switch := switch_of(entry))}


def _stands_without(draft: Draft, absent: tuple[str, ...]) -> bool:
    words = {switch: "no" if switch in absent else "yes" for switch in _optional_supports(draft).values()}
    other = variant(draft, draft.sample._replace(scope=draft.scope.plus(words)))
    return not other.fault() and other.frame is not None and other.frame.frame.is_stable


def _with_conditions_on_questions(draft: Draft, earlier: Mapping[str, str]) -> Draft:
    supports = _optional_supports(draft)
    gone = {_is_on(switch) for switch in earlier.values() if switch not in supports.values()}
    for rank, question in enumerate(draft.items("questions")):
        if not isinstance(question, Mapping):
            continue
        when = str(question.get("when", ""))
        parts = [part for part in when.split(" and ") if part and part not in gone]
        for node, switch in supports.items():
            if _asks_of(question, node) and _is_on(switch) not in parts:
                joined = " and ".join(parts)
                parts = [*([f"({joined})"] if " or " in joined else parts), _is_on(switch)]
        if " and ".join(parts) != when:
            path = ("questions", rank, "when")
            draft = draft.with_entry(path, " and ".join(parts)) if parts else draft.without(path)
    return draft


def _asks_of(question: Mapping[str, Any], node: str) -> bool:
    name = re.escape(node)
    return re.search(rf"\bR[xyzm]\( *{name} *\)|\b(?:R_{name}[xyz]|M_R{name})\b", str(dict(question))) is not None
