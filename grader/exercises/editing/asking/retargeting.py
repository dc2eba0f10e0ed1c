"""Rewrites a question for the nodes, members and places that have taken the place of its own."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from grader.exercises.editing.asking.counterparts import Counterparts, Gone
from grader.exercises.editing.asking.written import Entry, as_entry
from grader.structures.signatures import DIAGRAMS, FRAME_QUERIES

_CALL = re.compile(r"(?<![\w$])(?P<function>[A-Za-z_]\w*) *\(")
_WHOLE_DIAGRAM = re.compile(r"(?P<before>(?:abs\()?\w+\()(?P<member>\w+)(?P<after>\)+)")
_FUNCTION_OF_X = re.compile(r"\((?P<member>\w+), *x\)")
_REACTION = re.compile(r"\bR[xyzm]\((?P<node>\w+)\)")
_WAYS = {"Rx": "x", "Ry": "y", "Rz": "z", "Rm": "rot"}


def retargeted(item: Mapping[str, Any], counterparts: Counterparts) -> Entry:
    """Return a question, or a marked section, as it must now be written. Raise Gone if it has lost its subject."""
    entry = as_entry(item)
    changed = dict(entry)
    if "x" in entry:
        changed |= _function_of_x(entry, counterparts)
    elif "ask" in entry:
        changed["ask"] = _expression(entry["ask"], counterparts)
    for key in entry.keys() & {"influence", "if"}:
        changed[key] = _expression(entry[key], counterparts)
    for key in entry.keys() & {"joint", "keep"}:
        changed[key] = counterparts.node(str(entry[key]))
    for key in entry.keys() & {"members", "cut", "options"}:
        if key != "options" or not isinstance(entry[key], str):  # A choice that the method offers names no place.
            changed[key] = _list(key, entry[key], counterparts)
    if "member" in entry and "at" in entry:
        changed["member"], changed["at"] = counterparts.place(str(entry["member"]), str(entry["at"]))
    changed = _with_condition_of_support(changed, counterparts)
    return dict(item) if changed == entry else changed


def _list(key: str, written: Any, counterparts: Counterparts) -> Any:
    items: list[Any] = []
    for item in written if isinstance(written, list) else [written]:
        if isinstance(item, Mapping):
            items.append(retargeted(item, counterparts))
        else:
            pieces = counterparts.pieces(str(item))
            items += [piece for piece in (pieces[:1] if key == "cut" else pieces) if piece not in items]
    return items if isinstance(written, list) or len(items) > 1 else items[0]


def _with_condition_of_support(entry: Entry, counterparts: Counterparts) -> Entry:
    """Ask for a support's reaction under the same condition as the support is there."""
    for found in _REACTION.finditer(f"{entry.get('ask')} {entry.get('influence')}"):
        old, new = (
            outline.draft.get("structure", "supports", found["node"], "when")
            for outline in (counterparts.old, counterparts.new)
        )
        if old != new and entry.get("when") == old:
            entry = {key: value for key, value in entry.items() if key != "when"} | ({"when": new} if new else {})
    return entry


def _function_of_x(entry: Entry, counterparts: Counterparts) -> Entry:
    """Return the `ask` and the interval of a function. On a split member, it keeps to the piece at its middle."""
    found, bounds = _FUNCTION_OF_X.search(str(entry.get("ask"))), as_entry(entry["x"])
    if found is None or bounds.keys() != {"from", "to"}:
        return {}
    member = found["member"]
    if counterparts.is_unchanged(member):
        return {"x": {key: counterparts.place(member, str(at)).at for key, at in bounds.items()}}
    start, end = (counterparts.old_distance(member, str(bounds[key])) for key in ("from", "to"))
    if start is None or end is None:
        raise Gone
    piece = counterparts.piece_at(member, (start + end) / 2)
    if (counterparts.new.direction(piece) / counterparts.old.direction(member)).real < 0:
        start, end = end, start
    interval = {"from": counterparts.on_piece(member, start, piece), "to": counterparts.on_piece(member, end, piece)}
    return {"ask": entry["ask"].replace(found[0], f"({piece}, x)"), "x": interval}


def _expression(written: Any, counterparts: Counterparts) -> Any:
    """Rewrite each query in an expression. What does not change keeps its spelling."""
    found = _CALL.search(written) if isinstance(written, str) else None
    if found is None:
        return written
    commas = list(_commas(written, found.end()))
    if not commas or written[commas[-1]] != ")":
        return written
    starts = [found.end(), *(comma + 1 for comma in commas)]
    arguments = [written[start:end].strip() for start, end in zip(starts, commas, strict=False)]
    call = _call(found["function"], arguments, counterparts)
    if call == f"{found['function']}({', '.join(arguments)})":
        call = written[found.start() : starts[-1]]
    return written[: found.start()] + call + _expression(written[starts[-1] :], counterparts)


def _commas(text: str, start: int) -> Iterator[int]:
    """Yield where each argument of a call ends, given where the first starts."""
    depth = 0
    for position, sign in enumerate(text[start:], start):
        if not depth and sign in ",)":
            yield position
            if sign == ")":
                return
        depth += (sign == "(") - (sign == ")")


def _call(function: str, arguments: list[str], counterparts: Counterparts) -> str:
    if function == "length":
        lengths = [f"length({piece})" for piece in counterparts.pieces(arguments[0])]
        return lengths[0] if len(lengths) == 1 else f"({' + '.join(lengths)})"
    return f"{function}({', '.join(_arguments(function, arguments, counterparts))})"


def _arguments(function: str, arguments: list[str], counterparts: Counterparts) -> list[str]:
    first, *others = arguments
    if function in _WAYS and not others:
        return [counterparts.support(first, _WAYS[function])]
    if function == "influence" and others:
        return [_expression(first, counterparts), *_place(others, counterparts)]
    if function == "Mend" and len(others) == 1:
        return _member_end(first, others[0], counterparts)
    if function in ("max", "min", "argmax", "argmin"):
        return list(dict.fromkeys(each for text in arguments for each in _diagrams(function, text, counterparts)))
    forms = FRAME_QUERIES.get(function, ())
    if ("AB, s" in forms and others) or "A" in forms:
        return _place(arguments, counterparts)
    if "AB" in forms and first:
        pieces = counterparts.pieces(first)
        if len(pieces) > 1 and function.startswith("energy"):
            raise Gone
        return pieces[:1]
    return arguments if function == "step" else [_expression(each, counterparts) for each in arguments]


def _place(arguments: list[str], counterparts: Counterparts) -> list[str]:
    """Return a node, or a member and a place on it."""
    if len(arguments) == 2:
        return list(counterparts.place(*arguments))
    return [counterparts.node(arguments[0]), *arguments[1:]]


def _member_end(member: str, old_node: str, counterparts: Counterparts) -> list[str]:
    node = counterparts.node(old_node)
    if counterparts.is_unchanged(member):
        return [member, node]
    for piece in counterparts.pieces(member):
        if node in counterparts.new.structure.members[piece].ends:
            return [piece, node]
    raise Gone


def _diagrams(extreme: str, text: str, counterparts: Counterparts) -> list[str]:
    """Return what takes the place of an extreme's argument. A place is measured on the piece that holds it."""
    found = _WHOLE_DIAGRAM.fullmatch(text.replace(" ", ""))
    is_diagram = found and found["before"].removeprefix("abs(").removesuffix("(") in DIAGRAMS
    if not (found and is_diagram and found["member"] in counterparts.old.structure.members):
        return [_expression(text, counterparts)]
    member = found["member"]
    if counterparts.is_unchanged(member):
        return [text]
    pieces = counterparts.pieces(member)
    if extreme.startswith("arg"):
        pieces = [counterparts.piece_at(member, counterparts.old.value(f"{extreme}({text})"))]
    return [found["before"] + piece + found["after"] for piece in pieces]
