"""Reads a student's diagram from its JSON, and puts a diagram in words. Nothing here sees the key."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple, TypeAlias

from grader.exercises.kinds.diagram.form import Baseline, DiagramForm
from grader.exercises.kinds.diagram.measuring import (
    distance_in_words,
    located_stretch,
    place_in_words,
    stretch_in_words,
)
from grader.exercises.kinds.kind import as_object
from grader.messages import LANGUAGES, GraderError, Message
from grader.notation import QuantityForm, Unreadable, format_number, format_quantity, parse_unit, read_quantity

MAX_STRETCHES = 100
MAX_CELL = 40
_MAX_TEXT = 20_000
_LARGEST = 1e15

BULGES = {"straight": 0, "bulge_positive": 1, "bulge_negative": -1}
_SHAPES = {bulge: shape for shape, bulge in BULGES.items()}
_OPPOSITE = {"up": "down", "down": "up", "left": "right", "right": "left"}


class DrawnStretch(NamedTuple):
    """One straight or curved part of a diagram, as a student gives it."""

    start: float
    end: float
    start_value: float
    end_value: float
    bulge: int  # This is 1 if it lies on the positive side of its chord, −1 on the other, and 0 if it is straight.
    peak: float | None = None  # This is a curve's extreme on the side to which it bulges, if the student gives it.
    peak_at: float | None = None

    def chord(self, s: float) -> float:
        """Return the value at s of the straight line between the stretch's ends."""
        return self.start_value + (self.end_value - self.start_value) * (s - self.start) / (self.end - self.start)

    def opposite(self) -> DrawnStretch:
        """Return the stretch mirrored in its baseline."""
        peak = None if self.peak is None else -self.peak
        return self._replace(start_value=-self.start_value, end_value=-self.end_value, bulge=-self.bulge, peak=peak)

    def to_json(self) -> dict[str, Any]:
        optional = {"peak": self.peak, "peak_at": self.peak_at}
        return {
            "to": _to_eight_figures(self.end),
            "start": _to_eight_figures(self.start_value),
            "end": _to_eight_figures(self.end_value),
            "shape": _SHAPES[self.bulge],
            **{key: _to_eight_figures(number) for key, number in optional.items() if number is not None},
        }


DrawnDiagram: TypeAlias = Mapping[str, list[DrawnStretch]]
"""Maps each baseline's name to the stretches that cover it from end to end."""


def _to_eight_figures(number: float) -> float:
    return float(f"{number:.8g}") + 0.0  # The sum makes 0.0 of -0.0.


def read_diagram(answer: Any, form: DiagramForm, lang: str) -> DrawnDiagram:
    """Return the diagram that an answer describes, or raise GraderError."""
    if isinstance(answer, str) and len(answer) > _MAX_TEXT:
        raise GraderError(Message("diagram.too_large", limit=MAX_STRETCHES))
    given = as_object(answer)
    names = [baseline.name for baseline in form.baselines]
    if given is None or set(given) != set(names) or not all(isinstance(rows, list) and rows for rows in given.values()):
        raise GraderError(Message("diagram.malformed", names=names))
    if sum(map(len, given.values())) > MAX_STRETCHES:
        raise GraderError(Message("diagram.too_large", limit=MAX_STRETCHES))
    return {baseline.name: _read_stretches(given[baseline.name], baseline, form, lang) for baseline in form.baselines}


def _read_stretches(rows: list[Any], baseline: Baseline, form: DiagramForm, lang: str) -> list[DrawnStretch]:
    stretches: list[DrawnStretch] = []
    for number, row in enumerate(rows, 1):
        start = stretches[-1].end if stretches else 0.0
        where = Message("diagram.starting_at", name=baseline.name, start=place_in_words(form, baseline, start))
        try:
            end = _read_end(row, start, baseline, form, lang, is_last=number == len(rows))
            where = located_stretch(form, baseline, start, end)
            stretches.append(_read_stretch(row, start, end, form, lang))
        except GraderError as error:
            raise GraderError(Message("diagram.located", where=where, what=error.message)) from None
    return stretches


def _read_end(row: Any, start: float, baseline: Baseline, form: DiagramForm, lang: str, *, is_last: bool) -> float:
    if not isinstance(row, Mapping) or not set(row) <= {"to", "start", "end", "shape", "peak", "peak_at"}:
        raise GraderError(Message("diagram.malformed_stretch"))
    length = baseline.length
    end = _read_cell(row.get("to", length if is_last else None), form.places, lang)
    if is_last and abs(end - length) > baseline.slack:
        raise GraderError(Message("diagram.must_end_at", node=baseline.nodes[-1]))
    if not is_last and not start + 1e-6 * length < end < length * (1 - 1e-6):
        raise GraderError(Message("diagram.must_end_before", node=baseline.nodes[-1]))
    return length if is_last else end


def _read_stretch(row: Mapping[str, Any], start: float, end: float, form: DiagramForm, lang: str) -> DrawnStretch:
    shape = row.get("shape", "straight")
    if not isinstance(shape, str) or shape not in BULGES:
        raise GraderError(Message("diagram.unknown_shape", shapes=", ".join(BULGES)))
    start_value = _read_cell(row.get("start"), form.values, lang)
    end_value = _read_cell(row.get("end"), form.values, lang)
    stretch = DrawnStretch(start, end, start_value, end_value, BULGES[shape])
    return _with_peak(stretch, row, form, lang)


def _with_peak(stretch: DrawnStretch, row: Mapping[str, Any], form: DiagramForm, lang: str) -> DrawnStretch:
    """Return the stretch with what its row gives of a peak."""
    if "peak" not in row and "peak_at" not in row:
        return stretch
    if not stretch.bulge:
        raise GraderError(Message("diagram.peak_needs_curve"))
    try:
        peak = _read_cell(row["peak"], form.values, lang) if "peak" in row else None
        place = _read_cell(row["peak_at"], form.places, lang) if "peak_at" in row else None
    except GraderError as error:
        is_about_ends = error.message.code == "diagram.number_expected"
        raise GraderError(Message("diagram.peak_number_expected") if is_about_ends else error.message) from None
    return stretch._replace(peak=peak, peak_at=place)


def _read_cell(cell: Any, form: QuantityForm, lang: str) -> float:
    """Return the number in a cell, which holds a JSON number or a typed quantity, in the form's unit."""
    if isinstance(cell, str) and cell.strip() and len(cell) <= MAX_CELL:
        cell = _read_typed(cell, form, lang)
    if not isinstance(cell, int | float) or isinstance(cell, bool) or not -_LARGEST < cell < _LARGEST:
        raise GraderError(Message("diagram.number_expected"))
    return float(cell)


def _read_typed(text: str, form: QuantityForm, lang: str) -> float:
    reading = read_quantity(text, lang, form)
    if isinstance(reading, Unreadable):
        raise GraderError(reading.message)
    number = reading.value.in_unit(parse_unit(form.unit or ""))
    return float(number) if -_LARGEST < number < _LARGEST else _LARGEST


def without_needless_breaks(stretches: list[DrawnStretch]) -> list[DrawnStretch]:
    """Join the straight stretches that carry on along one line."""
    joined = stretches[:1]
    for stretch in stretches[1:]:
        last = joined[-1]
        whole = DrawnStretch(last.start, stretch.end, last.start_value, stretch.end_value, 0)
        noise = 1e-9 * max(abs(whole.start_value), abs(whole.end_value))
        is_in_line = all(abs(whole.chord(last.end) - value) <= noise for value in (last.end_value, stretch.start_value))
        if is_in_line and not (last.bulge or stretch.bulge):
            joined[-1] = whole
        else:
            joined.append(stretch)
    return joined


def in_words(diagram: DrawnDiagram, form: DiagramForm, lang: str) -> str:
    """Describe a diagram, stretch by stretch."""
    sentences = []
    for baseline in form.baselines:
        stretches = " ".join(_stretch_in_words(stretch, baseline, form, lang) for stretch in diagram[baseline.name])
        sentences.append(Message("diagram.baseline_in_words", name=baseline.name, stretches=stretches).text(lang))
    return " ".join(sentences)


def _stretch_in_words(stretch: DrawnStretch, baseline: Baseline, form: DiagramForm, lang: str) -> str:
    side = baseline.side if stretch.bulge > 0 else _OPPOSITE[baseline.side]
    shape = Message(f"diagram.bulge_{side}" if stretch.bulge else "diagram.straight")
    if stretch.peak is not None:
        peak = format_quantity(stretch.peak, form.values.unit or "", lang)
        shape = Message("diagram.with_peak", shape=shape, peak=peak)
    if stretch.peak_at is not None:
        place = distance_in_words(form, baseline, stretch.peak_at)
        shape = Message("diagram.with_peak_at", shape=shape, place=place)
    return Message(
        "diagram.stretch_values",
        where=stretch_in_words(form, baseline, stretch.start, stretch.end),
        first=format_number(stretch.start_value, lang),
        last=format_quantity(stretch.end_value, form.values.unit or "", lang),
        shape=shape,
    ).text(lang)


def read_in_any_language(answer: Any, form: DiagramForm, likeliest: str) -> DrawnDiagram | None:
    """Read a diagram if it can be read. The reader's language may not be the one that the student wrote in."""
    for lang in (likeliest, *LANGUAGES):
        with suppress(GraderError):
            return read_diagram(answer, form, lang)
    return None
