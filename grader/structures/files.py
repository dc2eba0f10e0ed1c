"""Reads a structure file into the model that its keys call for."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from grader.mechanics.exact.budget import Budget
from grader.messages import Message
from grader.notation import parse_unit
from grader.notation.dimension import NUMBER
from grader.structures.document import load_document
from grader.structures.fields import Field
from grader.structures.frame_model import FrameModel
from grader.structures.scope import Scope
from grader.structures.section_models import PlaneStressModel, SectionModel
from grader.structures.units import read_units
from grader.structures.values import bare

MAX_LETTERS = 16
_RESERVED = ("pi", "π", "sqrt", "abs", "sin", "cos", "tan", "and", "or", "not", "if")
COMMON_KEYS = ("units", "symbols", "ask")
FRAME_KEYS = ("nodes", "members", "defaults", "supports", "loads", "convoy", "redundants")
SECTION_KEYS = ("section", "actions")
STRESS_KEYS = ("stress",)


def read_model(
    document: Any, scope: Scope | None = None, guesses: Sequence[int] = (), budget: Budget | None = None
) -> FrameModel | SectionModel | PlaneStressModel:
    """Read a structure file from its text or bytes, or from its content as a mapping.

    A template brings a `scope` of its own. `guesses` settle, in turn, the signs that the file's letters leave open.
    Several readings may share one `budget`.
    """
    if isinstance(document, str | bytes):
        document = load_document(document)
    root = document if isinstance(document, Field) else Field(document)
    model, keys, required = _sort_of_file({key.lower() for key in root.named()})
    if scope is None:
        fields = root.keyed((*keys, *COMMON_KEYS), required)
        scope = _read_scope(fields)
        if scope.letters is not None:
            scope.letters.ordering.guesses = list(guesses)
            scope.letters.budget = budget or Budget()
            # A template is worked on students' requests, which must not import SymPy. A file on its own never is.
            scope.letters.solves_cubics = True
    else:
        fields = root.keyed((*keys, "units"), required)
    return model(root, fields, scope)


def _sort_of_file(
    written: set[str],
) -> tuple[type[FrameModel | SectionModel | PlaneStressModel], Sequence[str], Sequence[str]]:
    """Return the model for a file that has these keys, with the keys that it allows and those that it needs."""
    if "section" in written:
        return SectionModel, SECTION_KEYS, ["section"]
    if "stress" in written and written.isdisjoint(("nodes", "members")):
        return PlaneStressModel, STRESS_KEYS, STRESS_KEYS
    return FrameModel, FRAME_KEYS, ["nodes", "members"]


def _read_scope(fields: Mapping[str, Field]) -> Scope:
    """Return the scope of a file that stands alone: its units, and its letters if it declares any."""
    plain = Scope(read_units(fields.get("units")))
    declared = fields["symbols"].named(MAX_LETTERS) if "symbols" in fields else {}
    symbols = {}
    for name, entry in declared.items():
        check_letter(entry, name)
        with entry.blamed():
            unit = plain.unit(parse_unit("" if entry.value is None else entry.text()))
        is_pure_number = unit.dimension == NUMBER and unit.nature != "angle"
        symbols[name] = bare(1) if is_pure_number else unit
    return Scope.lettered(plain.units, symbols) if symbols else plain


def check_letter(field: Field, name: str) -> None:
    """Refuse a name that cannot be a letter in a formula."""
    if not re.fullmatch(r"[^\W\d_]\w*", name) or name in _RESERVED:
        raise field.fault(Message("structures.bad_letter", name=name))
