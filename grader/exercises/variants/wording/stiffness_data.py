"""Makes sure that the student is told every stiffness: on the figure where members differ, else under the statement."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from grader.exercises.templates.params import param_text, unit_for
from grader.exercises.variants.lettering import size_in_letters
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.mechanics import Gradient, Warming
from grader.messages import Message
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import format_quantity, parse_unit
from grader.structures import Field, Value
from grader.structures.members import PROPERTY_KEYS, STIFFNESS_KEYS, THERMAL_KEYS, THERMAL_SYMBOLS

_UNUSED_BY_BARS = STIFFNESS_KEYS.keys() - {"E", "A", "EA"}
_FOR_BUCKLING = {"EI", "EIy", "I", "Iy"}
_KEY_SPELLINGS = {key.lower(): key for key in PROPERTY_KEYS}


class StatedStiffness(NamedTuple):
    """One stiffness of one member, such as its E or its EI."""

    member: str
    key: str
    field: Field
    text: str  # A figure letters it so.
    names: set[str]  # These are the parameters in that text.
    is_common: bool = False  # Every member has the same, so it stands under the statement and not on the figure.


def member_labels(solved: SolvedProblem, lang: str) -> dict[str, str]:
    """Return the label of each member that has a stiffness which not all members share."""
    labels: dict[str, list[str]] = {}
    for stated in stated_stiffnesses(solved, lang):
        if not stated.is_common:
            labels.setdefault(stated.member, []).append(stated.text)
    return {name: ", ".join(texts) for name, texts in labels.items()}


def stiffness_data(solved: SolvedProblem, lang: str, told: Collection[str]) -> list[str]:
    """Return lines such as "`E` = 210 GPa", less those for the parameters that the statement has `told`."""
    lines = {}
    for stated in stated_stiffnesses(solved, lang):
        key, text = stated.key, stated.text
        if stated.is_common and key not in THERMAL_KEYS and text.replace("_", "") != key:
            # A text without parameters already starts with its key, as in "E = 210 GPa".
            lines["key", key] = f"`{key}` = `{text}`" if stated.names else f"`{key}`{text.removeprefix(key)}"
        for name in sorted(stated.names - set(told)):
            value = param_text(solved.spec.params[name], solved.scope.names[name], solved.scope, lang)
            lines["parameter", name] = f"`{name}` = {value}"
        if stated.is_common and key in THERMAL_KEYS:
            written = stated.field.text()
            line_id = ("parameter", written) if written in stated.names else ("key", key)
            if written not in stated.names:
                lines[line_id] = f"`{text}`" if stated.names else "`{}` = {}".format(*text.split(" = "))
            if line_id in lines:  # Neither has a symbol that every student knows.
                lines[line_id] = Message(f"strains.given_{key}", value=lines[line_id]).text(lang)
    return list(lines.values())


def stated_stiffnesses(solved: SolvedProblem, lang: str = "en") -> list[StatedStiffness]:
    """Return every stiffness that applies to a member, with the way to letter it."""
    model = solved.frame
    if model is None:
        return []
    members = {name: member for name, member in model.stated.members.items() if not member.rigid}
    working = WorkedSolution()
    defaults = _stiffnesses_in(model.fields.get("defaults"), solved, working, lang)
    concerned = _needing_thermal_keys(solved)
    unused_by_bars = _UNUSED_BY_BARS - _FOR_BUCKLING if _is_about_buckling(solved) else _UNUSED_BY_BARS
    found = []
    for name, field in model.fields["members"].named().items():
        for key, stated in (defaults | _stiffnesses_in(field, solved, working, lang)).items():
            if name in concerned.get(key, members) and not (key in unused_by_bars and members[name].bar):
                found.append(stated._replace(member=name))
    counts = Counter((stated.key, stated.text) for stated in found)
    return [
        stated._replace(is_common=counts[stated.key, stated.text] == len(concerned.get(stated.key, members)))
        for stated in found
    ]


def _is_about_buckling(solved: SolvedProblem) -> bool:
    uses = solved.spec.solution.items() if solved.spec.solution else []
    names = [use.value.get("method") if isinstance(use.value, dict) else use.value for use in uses]
    return "euler" in (str(name).lower() for name in names) or any("buckling_factor" in ask for ask in solved.spec.asks)


def _needing_thermal_keys(solved: SolvedProblem) -> dict[str, Collection[str]]:
    """Return the members whose `alpha` matters, and those whose `depth` does."""
    loads = solved.problem.frame.loads
    return {
        "alpha": {load.member for load in loads if isinstance(load, Warming | Gradient)},
        "depth": {load.member for load in loads if isinstance(load, Gradient)},
    }


def _stiffnesses_in(
    field: Field | None, solved: SolvedProblem, working: WorkedSolution, lang: str
) -> dict[str, StatedStiffness]:
    """Return, by key, the stiffnesses that a member or the `defaults` write. Their `member` is left empty."""
    if field is None or not isinstance(field.value, dict):
        return {}
    found = {}
    for written_key, entry in field.named().items():
        if key := _KEY_SPELLINGS.get(written_key.lower()):
            size = solved.problem.datum(working, entry, solved.scope.number(entry, PROPERTY_KEYS[key]))
            text = (
                size_in_letters(working, size)
                or f"{THERMAL_SYMBOLS.get(key, key)} = {_in_authors_unit(solved, entry, key, lang)}"
            )
            names = {working.steps[step_id].symbol for step_id in size.step_ids()}
            found[key] = StatedStiffness("", key, entry, text, names)
    return found


def _in_authors_unit(solved: SolvedProblem, field: Field, key: str, lang: str) -> str:
    """Return a stiffness's value in the unit that its author wrote, or else in the structure's."""
    scope, dimension = solved.scope, PROPERTY_KEYS[key]
    value = Value(scope.number(field, dimension), dimension)
    unit = unit_for(scope, value, field)
    return format_quantity(float(value.number) / float(scope.unit(parse_unit(unit)).number), unit, lang, 6)
