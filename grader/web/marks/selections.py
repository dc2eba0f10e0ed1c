"""Which students a page shows, when its address asks for only some."""

from typing import NamedTuple

from flask import request

from grader.classroom.grades.class_statistics import BINS, bin_of
from grader.classroom.grades.gradebook import Gradebook, GradebookLine
from grader.classroom.reviewing.insight import StudentResults
from grader.messages import Message

HEAT_MAP_ROWS = 100  # A browser is slow to lay out many more rows of links.


class MarksSelection(NamedTuple):
    lines: list[GradebookLine]
    description: Message | None = None  # There is none when everyone is shown.


class HeatMapPage(NamedTuple):
    lines: list[StudentResults]
    number: int
    starts: range  # This has the index of each page's first student.


def of_marks(book: Gradebook) -> MarksSelection:
    """Select by `?bin=`, a tenth of the scale, or by `?state=`, in the table of one assignment."""
    out_of = book.course.scale.maximum
    tenth, state = request.args.get("bin", type=int), request.args.get("state")
    if tenth is not None and 0 <= tenth < BINS:
        scores = [(line, line.cells[0].mark) for line in book.lines]
        lines = [line for line, score in scores if score is not None and bin_of(score, out_of) == tenth]
        code = "marks.last_bin" if tenth == BINS - 1 else "marks.bin"
        return MarksSelection(lines, Message(code, low=tenth * out_of // BINS, high=(tenth + 1) * out_of // BINS))
    if state in ("not_started", "in_progress", "missed"):
        lines = [line for line in book.lines if line.cells[0].state == state]
        return MarksSelection(lines, Message(f"marks.state_{state}"))
    return MarksSelection(book.lines)


def of_heat_map(lines: list[StudentResults]) -> HeatMapPage:
    """Select the `?page=` of those who have answered something. The lowest marks come first."""
    answered = [line for line in lines if any(one and one.outcome != "blank" for one in line.answers)]
    answered.sort(key=lambda line: line.cell.score or 0.0)
    starts = range(0, len(answered), HEAT_MAP_ROWS)
    number = max(1, min(request.args.get("page", 1, type=int), len(starts)))
    return HeatMapPage(answered[(number - 1) * HEAT_MAP_ROWS : number * HEAT_MAP_ROWS], number, starts)
