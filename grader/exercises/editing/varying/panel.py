"""The data of the step's panel."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from grader.exercises.editing.core import yaml_writing
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.linear import Linear
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.varying import optional, parameters
from grader.exercises.editing.varying.amounts import load_label
from grader.exercises.editing.varying.letters import free_letter, names_taken
from grader.exercises.editing.varying.preview import Preview, preview_of
from grader.exercises.editing.varying.proposal import range_about
from grader.exercises.editing.varying.ranges import BOUNDS, for_a_box, size_of
from grader.exercises.editing.varying.shapes import simple_ratio
from grader.exercises.editing.varying.sizes import Size, Sizes
from grader.messages import Message, in_language
from grader.notation import format_number, format_quantity, format_unit, parse_unit
from grader.structures import Value


class RangeForm(NamedTuple):
    letter: str
    unit: str
    boxes: Mapping[str, str]  # These are `from`, `to`, `step` and `values`.


class ParameterRow(NamedTuple):
    name: str
    form: parameters.Form
    summary: Message | str
    range: RangeForm | None = None
    options: Sequence[tuple[str, bool]] = ()  # Each has its words, and whether it is kept.


class SizeRow(NamedTuple):
    selects: str  # This is the id of what is selected in the drawing.
    label: Message
    value: str
    is_optional: bool = False


class SizeForms(NamedTuple):
    id: str
    label: Message
    value: str
    letters: Sequence[ParameterRow]
    new: RangeForm
    equals: int
    ties: Sequence[tuple[str, str]]


class Selection(NamedTuple):
    id: str
    heading: Message | None
    sizes: Sequence[SizeForms]
    is_optional: bool | None  # It is None for what cannot be made optional.


class Panel(NamedTuple):
    selection: Selection | None
    parameters: Sequence[ParameterRow]
    drawn: Sequence[SizeRow]
    undrawn: Sequence[SizeForms]  # The drawing has nothing to point at for these, such as stiffnesses.
    has_chains: bool
    has_frame: bool
    preview: Preview
    total: str


def panel(draft: Draft, request: Request) -> Panel | None:
    if draft.solved is None:
        return None
    sizes, lang = Sizes(draft), request.lang
    switches = {optional.switch_of(entry) for entry in _switchable_entries(draft)}
    preview = preview_of(draft.text, lang)
    undrawn = [size for size in sizes.others if not size.amount.load and not size.letters]
    return Panel(
        selection=request.selected and _selection(draft, sizes, request.selected, lang),
        parameters=[_parameter(draft, name, lang) for name in draft.template.params if name not in switches],
        drawn=_rows(draft, sizes, lang),
        undrawn=[_forms(draft, size, lang) for size in undrawn],
        has_chains=sizes.chains is not None,
        has_frame=draft.frame is not None,
        preview=preview,
        total=format_number(preview.total.variants, lang, 9) if preview.total else "",
    )


def _switchable_entries(draft: Draft) -> list[Any]:
    return [*draft.items("structure", "loads"), *(draft.get("structure", "supports") or {}).values()]


def _is_optional(draft: Draft, subject: Subject) -> bool | None:
    path = draft.path_of(subject) if subject.kind in ("load", "support") else None
    if path is None or optional.has_other_condition(draft.get(*path)):
        return None
    return optional.switch_of(draft.get(*path)) is not None


def _rows(draft: Draft, sizes: Sizes, lang: str) -> list[SizeRow]:
    rows = [SizeRow(gap.subject.id, gap.label, _value(gap, lang)) for gap in sizes.gaps]
    for size in sizes.others:
        if load := size.amount.load:
            rows.append(SizeRow(load.id, size.label, _value(size, lang), bool(_is_optional(draft, load))))
    for node in draft.frame.stated.supports if draft.frame else ():
        support = Subject("support", node)
        if (is_optional := _is_optional(draft, support)) is not None:
            rows.append(SizeRow(support.id, Message("editor.support", name=node), "", is_optional))
    return rows


def _value(size: Size, lang: str) -> str:
    value = format_quantity(size.value, size.unit, lang)
    return f"{readable(size.written, lang)} = {value}" if size.written else value


def readable(written: Any, lang: str) -> str:
    """Return a sum as it is read: `2a − 0,5` for `2*a - 0.5`."""
    return for_a_box(written, "", lang).replace("*", "").replace("-", "−")


def _selection(draft: Draft, sizes: Sizes, subject: Subject, lang: str) -> Selection:
    forms = [_forms(draft, size, lang) for size in sizes.of(subject)]
    heading = None
    if subject.kind in ("member", "support"):
        heading = Message(f"editor.{subject.kind}", name=subject.name)
    elif not forms:
        heading = load_label(draft, subject)
    return Selection(subject.id, heading, forms, _is_optional(draft, subject))


def _forms(draft: Draft, size: Size, lang: str) -> SizeForms:
    new = _range_form(free_letter(size.habits(), names_taken(draft)), size.unit, size.usual_range(), lang)
    letters = [_parameter(draft, name, lang) for name in size.letters if name in draft.template.params]
    ties = [
        (text, f"{readable(text, lang)} = {_drawn(draft, other, size.unit, lang)}")
        for text, other in ties_of(draft, size).items()
    ]
    return SizeForms(size.subject.id, size.label, _value(size, lang), letters, new, size.count_equals(), ties)


def _drawn(draft: Draft, size: Linear, unit: str, lang: str) -> str:
    return format_quantity(size.value(draft.scope) / size_of(unit, draft.scope), unit, lang)


def ties_of(draft: Draft, size: Size) -> dict[str, Linear]:
    """Return the letters that a size could be tied to. Multiples that leave the drawing as it is come first."""
    dimension, drawn = parse_unit(size.unit).dimension, size.value * size_of(size.unit, draft.scope)
    same: list[Linear] = []
    others: list[Linear] = []
    for name, value in draft.scope.names.items():
        if isinstance(value, Value) and value.dimension == dimension and float(value.number) > 0:
            others.append(Linear.letter(name))
            multiple = simple_ratio(drawn, float(value.number))
            if multiple and max(multiple.numerator, multiple.denominator) <= 6:
                same.append(Linear.letter(name) * multiple)
    return {str(each): each for each in (*same, *others) if str(each) != size.written}


def _range_form(letter: str, unit: str, entry: Mapping[str, Any], lang: str) -> RangeForm:
    boxes = {key: for_a_box(entry.get(key, "1" if "from" in entry else ""), unit, lang) for key in BOUNDS}
    boxes["values"] = " ; ".join(for_a_box(each, unit, lang) for each in entry.get("choose", ()))
    return RangeForm(letter, format_unit("°" if unit == "deg" else unit), boxes)


def _parameter(draft: Draft, name: str, lang: str) -> ParameterRow:
    form, entry = parameters.form_of(draft, name), draft.template.params[name].value
    if form == "other":
        return ParameterRow(name, form, yaml_writing.on_one_line(entry))
    if form == "options":
        options = [(_words(option, lang), option in entry["choose"]) for option in parameters.options_of(draft, name)]
        return ParameterRow(name, form, " ; ".join(words for words, is_kept in options if is_kept), options=options)
    unit, value = parameters.unit_of(draft, name), parameters.drawn_value(draft, name)
    if form == "fixed":
        start = range_about(value, unit) if value > 0 else {}
        summary = Message("vary.fixed_at", value=format_quantity(value, unit, lang, 6))
        return ParameterRow(name, form, summary, _range_form(name, unit, start, lang))
    shown = _range_form(name, unit, entry, lang)
    boxes = {key: f"{text}\u00a0{shown.unit}" if _is_number(text) else text for key, text in shown.boxes.items()}
    words = Message("vary.from_to", first=boxes["from"], last=boxes["to"], step=boxes["step"])
    return ParameterRow(name, form, words if form == "range" else boxes["values"], shown)


def _is_number(text: str) -> bool:
    return not any(sign.isalpha() for sign in text)


def _words(option: Any, lang: str) -> str:
    """Return an option of `choose` in a few words."""
    if not isinstance(option, Mapping):
        return str(option)
    if "en" in option:
        return str(in_language(option, lang) if lang in option else option["en"])
    return ", ".join(f"{name} = {_words(value, lang)}" for name, value in option.items() if name != "when")
