"""Makes sure that the student is told every stiffness: on the figure where members differ, else under the statement."""

from __future__ import annotations

from collections.abc import Collection

from grader.exercises.load_labels import size_in_letters
from grader.exercises.params import shown
from grader.exercises.situation import Situation
from grader.methods.sheet import Sheet
from grader.notation import Unit, format_quantity
from grader.notation.walk import nodes
from grader.structures import Field
from grader.structures.members import FIGURES

_UNUSED_BY_BARS = FIGURES.keys() - {"E", "A", "EA"}


def member_labels(situation: Situation, lang: str) -> dict[str, str]:
    written = _written(situation, lang)
    labels = {
        name: [text for key, (text, _) in own.items() if not _is_common(written, key)] for name, own in written.items()
    }
    return {name: ", ".join(texts) for name, texts in labels.items() if texts}


def stiffness_data(situation: Situation, lang: str, told: Collection[str]) -> list[str]:
    """Such as "`E` = 210 GPa", for all that the statement has not `told`."""
    written, data = _written(situation, lang), {}
    for own in written.values():
        for key, (text, names) in own.items():
            if _is_common(written, key) and text.replace("_", "") != key:
                data[key] = f"`{key}` = `{text}`" if names else f"`{key}`{text.removeprefix(key)}"
            for name in sorted(names - set(told)):
                value = shown(situation.recipe.params[name], situation.scope.names[name], situation.scope, lang)
                data[f" {name}"] = f"`{name}` = {value}"
    return list(data.values())


def _is_common(written: dict[str, dict[str, tuple[str, set[str]]]], key: str) -> bool:
    return len({own[key][0] if key in own else None for own in written.values()}) == 1


def _written(situation: Situation, lang: str) -> dict[str, dict[str, tuple[str, set[str]]]]:
    """For each member and stiffness key, how to letter it and the parameters that it names."""
    model = situation.frame
    if model is None:
        return {}
    sheet = Sheet()

    def lettering(field: Field | None) -> dict[str, tuple[str, set[str]]]:
        found = {}
        for key, entry in (field.named() if field and isinstance(field.value, dict) else {}).items():
            key = next((known for known in FIGURES if known.lower() == key.lower()), "")
            if key:
                value = situation.scope.number(entry, FIGURES[key])
                size = situation.problem.datum(sheet, entry, value)
                found[key] = (
                    size_in_letters(sheet, size) or f"{key} = {_literal(situation, entry, key, lang)}",
                    size.names(),
                )
        return found

    shared, written = lettering(model.fields.get("defaults")), {}
    for name, field in model.fields["members"].named().items():
        bar = model.stated.members[name].bar
        written[name] = {
            key: each for key, each in (shared | lettering(field)).items() if not (bar and key in _UNUSED_BY_BARS)
        }
    return written


def _literal(situation: Situation, field: Field, key: str, lang: str) -> str:
    scope, dimension = situation.scope, FIGURES[key]
    units = [
        node for node in nodes(scope.parse(field.text())) if isinstance(node, Unit) and node.dimension == dimension
    ]
    size = float(scope.unit(units[0]).number) if units else 1.0
    return format_quantity(
        scope.number(field, dimension) / size, units[0].text if units else scope.units.text(dimension), lang, 6
    )
