"""The drafted sentences that give what no figure shows: what a load is per, a section's actions, a method's options."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.written import as_entry, uses_of
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.load_sizes import sizes_in
from grader.exercises.templates.phrases import Phrase
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.wording.question_labels import query_in_words
from grader.messages import LANGUAGES, Message
from grader.methods.core.query import queries_in
from grader.methods.core.signs import DEFAULT_SIGNS
from grader.methods.plane_stress.state import SYMBOLS
from grader.notation import Dimension, Unit, format_quantity
from grader.notation.dimension import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, STRESS
from grader.notation.walk import nodes, symbols_in
from grader.structures import Field, Scope, SectionModel
from grader.structures.fields import items_under
from grader.structures.plane_stress import COMPONENTS

_ACTIONS = {"N": FORCE, "Mz": MOMENT, "My": MOMENT, "Vy": FORCE}
_LIMITS = {"e": STRESS, "yield": STRESS, "safety": NUMBER, "deflection": LENGTH}
_EXTREME_MOMENT = re.compile(r"-?(?P<extreme>max|min)\((?P<abs>abs\()?M\((?P<member>\w*)\)\)+")


def sloping_loads(outline: Outline) -> Iterator[Message]:
    """Yield whether each distributed load on a sloping member is per unit of its length, or of its projection."""
    if outline.draft.frame is None:
        return
    sloping = [name for name in outline.beams if not outline.is_level(name) and not outline.is_upright(name)]
    loads = [as_entry(field.value) for field in items_under(outline.draft.frame.fields, "loads")]
    spread: list[tuple[str, str, object]] = [
        (str(load["member"]), key if str(load.get("per")).lower() == "projection" else "length", load[key])
        for load in loads
        for key in ("qx", "qy", "qn", "qz")
        if key in load and load.get("member") in sloping
    ]
    members_by_measure: dict[str, dict[str, None]] = {}
    for member, measure, size in spread:
        if all(other == measure for name, other, _ in spread if name == member):
            members_by_measure.setdefault(measure, {})[member] = None
            continue
        # The member has loads of both sorts, so each is named by its size.
        texts = [str(each).removeprefix("-") for each in sizes_in(size)]
        sizes = [_size(text, LINE_LOAD, outline.draft.scope) for text in texts if text != "0"] or ["`q(x)`"]
        yield Message("drafting.one_load_per", member=member, sizes=sizes, per=Message(f"drafting.per_{measure}"))
    for measure, members in members_by_measure.items():
        yield Message("drafting.loads_per", members=list(members), per=Message(f"drafting.per_{measure}"))


def element_sentences(outline: Outline) -> Iterator[Message]:
    """Yield how the figure of a state of stress is read, and where the stresses that it does not give come from."""
    model = outline.draft.plane_stress
    if model is None:
        return
    if outline.form != "stress":
        yield Message("drafting.element_beside")
    if model.given_entries:
        yield Message("drafting.element_arrows")
    for key, field in model.fields["stress"].keyed(COMPONENTS).items():
        if key not in model.given_entries:
            yield Message("drafting.element_entry", symbol=SYMBOLS[key], source=_source(outline, field.text()))


def _source(outline: Outline, text: str) -> Message | Phrase | str:
    """Return a query in words, or else a formula with the values of its parameters."""
    solved = outline.draft.solved
    assert solved is not None
    tree = solved.scope.parse(text)
    if not any(queries_in(tree)):
        return _size(text, STRESS, solved.scope)
    beside = SolvedProblem(solved.spec._replace(stress=None), solved.scope)
    words = query_in_words(beside, tree, DEFAULT_SIGNS)
    return {lang: each[0].lower() + each[1:] for lang, each in words.items()} if words else text


def data_sentences(draft: Draft) -> Iterator[Message]:
    if draft.section and (actions := list(_actions(draft.section))):
        yield Message("drafting.carries", actions=actions)
    for use in uses_of(draft):
        for key, dimension in _LIMITS.items():
            if use.get(key):
                yield Message(f"drafting.given_option_{key}", size=_size(str(use[key]), dimension, draft.scope))
        if use.get("find") == "section":
            yield Message("drafting.proportions")
        if isinstance(use.get("allowable"), Mapping):
            limits = as_entry(use["allowable"])
            sizes = {way: _size(str(limits.get(way)), STRESS, draft.scope) for way in ("tension", "compression")}
            yield Message("drafting.allowables", **sizes)
        elif use.get("allowable"):
            yield Message("drafting.allowable", size=_size(str(use["allowable"]), STRESS, draft.scope))


def _actions(section: SectionModel) -> Iterator[Message]:
    """Yield each action with its sense in words, which holds whatever the course's signs."""
    written = as_entry(section.fields["actions"].value) if "actions" in section.fields else {}
    scope = section.scope
    for name, dimension in _ACTIONS.items():
        text = str(written.get(name.lower()) or "0").strip()
        tree = scope.parse(text)
        if any(queries_in(tree)):
            yield _from_the_beam(name, text)
            continue
        number = float(scope.number(Field(text), dimension))
        if not number and not symbols_in(tree):
            continue
        is_negative = number < 0
        if symbols_in(tree):
            is_negative = re.fullmatch(r"-[^+-]+", text) is not None
            text = text.removeprefix("-").strip() if is_negative else text
        sense = "negative" if is_negative else "positive"
        action = Message(f"drafting.action_{name}_{sense}", size=_size(text, dimension, scope))
        yield Message("drafting.at_point", action=action) if name == "N" and "at" in written else action


def _from_the_beam(action: str, text: str) -> Message:
    if action == "Vy":
        is_largest = text.replace(" ", "") == "max(abs(V()))"
        return Message("drafting.of_beam_largest_V") if is_largest else Message("drafting.of_beam_V", formula=text)
    if action == "N":
        return Message("drafting.of_beam_N")
    found = _EXTREME_MOMENT.fullmatch(text.replace(" ", ""))
    if found is None:
        return Message("drafting.of_beam_moment", formula=text.removeprefix("-"))
    where = Message("queries.along", members=[found["member"]]) if found["member"] else Message("queries.everywhere")
    return Message(f"drafting.of_beam_{'abs' if found['abs'] else found['extreme']}", where=where)


def _size(text: str, dimension: Dimension, scope: Scope) -> Message | Phrase | str:
    """Return a parameter in braces, a formula with its parameters, or a number's size in its author's unit."""
    if text in scope.names:
        return f"{{{text}}}"
    tree = scope.parse(text)
    if names := sorted(symbols_in(tree)):
        values = [f"`{name}` = {{{name}}}" for name in names]
        return Message("drafting.formula_with", formula=text.replace("*", "·"), values=values)
    number, unit = abs(float(scope.number(Field(text), dimension))), scope.units.text(dimension)
    own = next((node for node in nodes(tree) if isinstance(node, Unit) and node.dimension == dimension), None)
    if own is not None:
        number, unit = number / float(scope.unit(own).number), own.text
    return {lang: format_quantity(number, unit, lang, 6) for lang in LANGUAGES}
