"""Makes sure that the student is told every stiffness: on the figure where members differ, else under the statement."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from grader.exercises.templates.params import param_text
from grader.exercises.variants.lettering import size_in_letters
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import Unit, format_quantity
from grader.notation.walk import nodes
from grader.structures import Field
from grader.structures.members import STIFFNESS_KEYS

_UNUSED_BY_BARS = STIFFNESS_KEYS.keys() - {"E", "A", "EA"}
_KEY_SPELLINGS = {key.lower(): key for key in STIFFNESS_KEYS}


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
        if stated.is_common and text.replace("_", "") != key:
            # A text without parameters already starts with its key, as in "E = 210 GPa".
            lines["key", key] = f"`{key}` = `{text}`" if stated.names else f"`{key}`{text.removeprefix(key)}"
        for name in sorted(stated.names - set(told)):
            value = param_text(solved.spec.params[name], solved.scope.names[name], solved.scope, lang)
            lines["parameter", name] = f"`{name}` = {value}"
    return list(lines.values())


def stated_stiffnesses(solved: SolvedProblem, lang: str = "en") -> list[StatedStiffness]:
    """Return every stiffness that applies to a member, with the way to letter it."""
    model = solved.frame
    if model is None:
        return []
    members = {name: member for name, member in model.stated.members.items() if not member.rigid}
    working = WorkedSolution()
    defaults = _stiffnesses_in(model.fields.get("defaults"), solved, working, lang)
    found = []
    for name, field in model.fields["members"].named().items():
        for key, stated in (defaults | _stiffnesses_in(field, solved, working, lang)).items():
            if name in members and not (members[name].bar and key in _UNUSED_BY_BARS):
                found.append(stated._replace(member=name))
    counts = Counter((stated.key, stated.text) for stated in found)
    return [stated._replace(is_common=counts[stated.key, stated.text] == len(members)) for stated in found]


def _stiffnesses_in(
    field: Field | None, solved: SolvedProblem, working: WorkedSolution, lang: str
) -> dict[str, StatedStiffness]:
    """Return, by key, the stiffnesses that a member or the `defaults` write. Their `member` is left empty."""
    if field is None or not isinstance(field.value, dict):
        return {}
    found = {}
    for written_key, entry in field.named().items():
        if key := _KEY_SPELLINGS.get(written_key.lower()):
            size = solved.problem.datum(working, entry, solved.scope.number(entry, STIFFNESS_KEYS[key]))
            text = size_in_letters(working, size) or f"{key} = {_in_authors_unit(solved, entry, key, lang)}"
            names = {working.steps[step_id].symbol for step_id in size.step_ids()}
            found[key] = StatedStiffness("", key, entry, text, names)
    return found


def _in_authors_unit(solved: SolvedProblem, field: Field, key: str, lang: str) -> str:
    """Return a stiffness's value in the unit that its author wrote, or else in the structure's."""
    scope, dimension = solved.scope, STIFFNESS_KEYS[key]
    number = float(scope.number(field, dimension))
    for node in nodes(scope.parse(field.text())):
        if isinstance(node, Unit) and node.dimension == dimension:
            return format_quantity(number / float(scope.unit(node).number), node.text, lang, 6)
    return format_quantity(number, scope.units.text(dimension), lang, 6)
