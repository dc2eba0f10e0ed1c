"""Finds where a template names its nodes and members: to rename them, or to remove what rests on one that has gone."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.yaml_changes import Path
from grader.exercises.editing.core.yaml_spans import root_span
from grader.messages import Message
from grader.structures.document import as_plain_yaml
from grader.structures.signatures import FRAME_QUERIES, FUNCTIONS

# The values under these keys are names, or lists of names.
_HOLD_NAMES = (
    "nodes", "hinges", "node", "member", "members", "path", "between", "highlight", "cut", "jacks", "omit_dimensions",
    "joint", "keep",
)  # fmt: skip
_KEYED_BY_NAME = ("nodes", "members", "supports")
_ARGUMENT = re.compile(r"(?P<text>[^(),]*)(?P<end>[(),]|$)")
_NAME_IN_STEP = re.compile(r"(?<=[_^])(R?)([^\W_]+?)(?=[xyz]?(?:[\^\"]|$))")  # As in R_Ax, M_RA and M_max^AB.

# An item of the first is removed alone. The second are removed whole.
_LISTS: tuple[Path, ...] = (
    ("questions",), ("require",), ("solution",), ("figure", "dimensions"), ("figure", "omit_dimensions"),
    ("figure", "sections"), ("figure", "highlight"), ("figure", "jacks"),
)  # fmt: skip
_WHOLES: tuple[Path, ...] = (("structure", "redundants"), ("structure", "convoy"), ("figure", "cut"))


class Pruned(NamedTuple):
    """`gone` names each key that lost something. Questions are left out, since the editor tells of them itself."""

    draft: Draft
    gone: tuple[str, ...] = ()
    has_tied_loads: bool = False  # Loads have been given a share of their member in place of their own distance.

    def telling(self, said: Message) -> Message:
        said = Message("draw.loads_tied", said=said) if self.has_tied_loads else said
        return Message("draw.also_removed", said=said, gone=list(self.gone)) if self.gone else said


class _Renamer(NamedTuple):
    names: Mapping[str, str]
    parameters: Collection[str]

    def value(self, value: Any, key: str = "") -> Any:
        key = key.lower()
        if isinstance(value, list):
            return [self.value(item, key) for item in value]
        if isinstance(value, Mapping) and key in _KEYED_BY_NAME:
            return {self.names.get(name, name): self._named(each, key) for name, each in value.items()}
        if isinstance(value, Mapping):
            return {name: each if name == "picture" else self.value(each, name) for name, each in value.items()}
        if not isinstance(value, str):
            return value
        return self.names.get(value, value) if key in _HOLD_NAMES else self._expression(value)

    def _named(self, entry: Any, key: str) -> Any:
        return self.value(entry, "nodes" if key == "members" and isinstance(entry, list) else "")

    def _expression(self, text: str) -> str:
        calls: list[tuple[str, int]] = []  # Each call that is open has its function, and its argument's position.

        def renamed(found: re.Match[str]) -> str:
            part, end = found["text"], found["end"]
            if end == "(":
                calls.append((re.split(r"\W", part.rstrip())[-1], 0))
            elif end and calls:
                function, position = calls.pop()
                part = self._argument(part, function, position)
                if end == ",":
                    calls.append((function, position + 1))
            return part + end

        return _ARGUMENT.sub(renamed, text)

    def _argument(self, text: str, function: str, position: int) -> str:
        name = text.strip()
        if function == "step":
            return _NAME_IN_STEP.sub(lambda found: found[1] + self.names.get(found[2], found[2]), text)
        is_name = function in FRAME_QUERIES and (position in FUNCTIONS[function] or name not in self.parameters)
        return text.replace(name, self.names[name]) if is_name and name in self.names else text


def renamed(draft: Draft, names: Mapping[str, str]) -> Draft:
    """Give nodes and members other names, all at once, wherever the template names them."""
    return _rewritten(draft, (), draft.document, _Renamer(names, draft.scope.names).value(draft.document))


def _rewritten(draft: Draft, path: Path, old: Any, new: Any) -> Draft:
    """Change only the keys and values that differ, so that the comments beside them stay."""
    if isinstance(old, Mapping):
        if list(old) != list(new):
            draft = with_keys(draft, path, dict(zip(old, new, strict=True)))
        for (key, after), before in zip(new.items(), old.values(), strict=True):
            draft = _rewritten(draft, (*path, key), before, after)
    elif isinstance(old, list) and any(isinstance(item, Mapping) for item in old):
        for index, (before, after) in enumerate(zip(old, new, strict=True)):
            draft = _rewritten(draft, (*path, index), before, after)
    elif old != new:
        draft = draft.with_entry(path, new)
    return draft


def with_keys(draft: Draft, path: Path, names: Mapping[str, str]) -> Draft:
    """Rename keys of one mapping where they stand. The new names must need no quotes."""
    text = as_plain_yaml(draft.text)
    span = root_span(text)
    for part in path:
        keys = [key.text.casefold() for key in span.keys]
        index = part if isinstance(part, int) else keys.index(part.casefold()) if part.casefold() in keys else len(keys)
        if not span.is_block or index >= len(span.children):
            return draft.with_entry(path, {names.get(key, key): each for key, each in draft.get(*path).items()})
        span = span.children[index]
    for key in reversed(span.keys):
        if names.get(key.text, key.text) != key.text:
            text = text[: key.start] + names[key.text] + text[key.end :]
    return Draft(text)


def without_mentions(draft: Draft, names: Collection[str], *, are_replaced: bool = False) -> Pruned:
    """Remove the questions, requirements and lettering that name these nodes or members.

    If other members take their place, questions and marked sections are left for the Ask step to move onto those.
    """
    renamer = _Renamer({name: f"{name}'" for name in names}, draft.scope.names)
    for member in names:
        draft = draft.without(("figure", "members", member))
    spared = ("questions", "sections") if are_replaced else ()
    return _without(draft, lambda value, key: key not in spared and bool(renamer.value(value, key) != value))


def without_reactions(draft: Draft, node: str) -> Pruned:
    """Remove what rests on a support's reactions."""
    name = re.escape(node)
    reaction = re.compile(rf"\bR[xyzm]\(\s*{name}\s*\)|\b(R_{name}[xyz]|M_R{name})\b")
    return _without(draft, lambda value, key: value == node if key == "jacks" else bool(reaction.search(str(value))))


def _without(draft: Draft, depends: Callable[[Any, str], bool]) -> Pruned:
    gone: list[str] = []
    for path in _LISTS:
        key, items = str(path[-1]), draft.items(*path)
        for index in reversed(range(len(items))):
            if depends(items[index], key):
                gone += [key] if key != "questions" else []
                draft = draft.without((*path, index))
        if items and not draft.items(*path) and key != "questions":
            draft = draft.without(path)
    for path in _WHOLES:
        if depends(draft.get(*path), str(path[-1])):
            gone.append(str(path[-1]))
            draft = draft.without(path)
    return Pruned(draft, tuple(dict.fromkeys(gone)))
