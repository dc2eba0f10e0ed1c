"""One variant of a template, as plain data. It is all that is needed to work the problem again without the template."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from grader.exercises.templates.params import Param
from grader.methods.core.signs import Signs
from grader.structures import Field, Scope, Units, Value
from grader.structures.units import SectionUnits


class VariantSpec(NamedTuple):
    units: Units
    params: Mapping[str, Param]
    structure: Field
    cross_section: Field | None
    figure: Field | None
    solution: Field | None
    asks: tuple[str, ...]  # The worked solution must reach these expressions.
    curves: tuple[str, ...] = ()  # It must write these out as functions of x, such as "M" or "uy".
    section_units: SectionUnits | None = None
    stress: Field | None = None  # This state of plane stress stands beside the structure.
    compression_is_positive: bool = False  # The largest compression is then the first principal stress.

    def under(self, signs: Signs) -> VariantSpec:
        """Return the spec for a course with these signs. They decide how principal stresses are numbered."""
        has_stress = self.stress is not None or any(key.lower() == "stress" for key in self.structure.named())
        return self._replace(compression_is_positive=has_stress and signs.axial == "compression")

    def scope(self, variable: tuple[str, Value] | None = None, letters: Mapping[str, Value] | None = None) -> Scope:
        """Return a scope with every parameter's value.

        The parameters in `letters` stay letters, as does any `variable`. Their numbers only put them in order.
        """
        names: dict[str, Value | str | None] = dict.fromkeys(self.params)
        exact_letters = None
        if letters is not None:
            symbols = dict(letters)
            if variable is not None:
                variable_name, variable_value = variable
                symbols[variable_name] = variable_value
            numbers = {name: float(value.number) for name, value in symbols.items()}
            lettered = Scope.lettered(self.units, symbols, numbers)
            names |= lettered.names
            exact_letters = lettered.letters
        scope = Scope(self.units, names, exact_letters)  # It sees each value that is added to `names` below.
        # A value such as `4 m` is read without the parameters, of which one might be spelled like its unit.
        without_names = Scope(self.units, {}, exact_letters)
        for name, param in self.params.items():
            if param.unit is None:
                names[name] = param.text if isinstance(param.text, str) else param.text["en"]
            elif names[name] is None:
                assert isinstance(param.text, str)
                reader = without_names if _is_number_in(param.unit, param.text) else scope
                names[name] = reader.value(reader.parse(param.text))
        return scope

    def to_json(self) -> dict[str, Any]:
        data = {
            "units": self.units,
            "params": list(self.params.items()),
            "asks": self.asks,
            "structure": self.structure.value,
            "cross_section": _value_of(self.cross_section),
            "figure": _value_of(self.figure),
            "solution": _value_of(self.solution),
        }
        if self.curves:
            data["curves"] = self.curves
        if self.section_units:
            data["section_units"] = self.section_units
        if self.stress:
            data["stress"] = self.stress.value
        if self.compression_is_positive:
            data["compression_is_positive"] = True
        # It is stored as text, because a database's JSON type may reorder keys, and the order of members matters.
        return {"text": json.dumps(data, ensure_ascii=False)}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> VariantSpec:
        data = json.loads(stored["text"])
        own = data.get("section_units")
        return cls(
            units=Units(*data["units"]),
            params={name: Param(*param) for name, param in data["params"]},
            structure=Field(data["structure"], "structure"),
            cross_section=_optional_field(data, "cross_section"),
            figure=_optional_field(data, "figure"),
            solution=_optional_field(data, "solution"),
            asks=tuple(data["asks"]),
            curves=tuple(data.get("curves", ())),
            section_units=SectionUnits(Units(*own[0]), own[1]) if own else None,
            stress=Field(data["stress"], "stress") if "stress" in data else None,
            compression_is_positive=data.get("compression_is_positive", False),
        )


def _value_of(field: Field | None) -> Any:
    return None if field is None else field.value


def _optional_field(data: Mapping[str, Any], key: str) -> Field | None:
    return None if data[key] is None else Field(data[key], key)


def _is_number_in(unit: str, text: str) -> bool:
    """Say whether a text is only a number followed by this unit."""
    try:
        float(text.removesuffix(unit))
    except ValueError:
        return False
    return text.endswith(f" {unit}")
