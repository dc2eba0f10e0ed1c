"""Letters the dimensions of the editor's drawing, and lets them be pointed at."""

from __future__ import annotations

from collections.abc import Iterator

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.sheet import Sheet, Target, sheet_of
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.varying import lengths
from grader.exercises.editing.varying.chains import Chains, Stretch
from grader.exercises.editing.varying.panel import readable
from grader.figures import VALUE, DimensionLine


def lettered_sheet(draft: Draft, request: Request) -> Sheet:
    chains = Chains.of(draft)
    lines = list(_lettered_lines(chains, request.lang)) if chains else []
    return sheet_of(draft, request.lang, request.window, annotations=lines)


def _lettered_lines(chains: Chains, lang: str) -> Iterator[DimensionLine]:
    for gap in chains.gaps():
        if (written := chains.written(gap)).factors:
            low, high = _ends(chains, gap)
            label = f"{readable(written, lang)} = {VALUE}"
            yield DimensionLine((low, low), (high, high), label, "y" if gap.axis else "x")


def _ends(chains: Chains, gap: Stretch) -> tuple[float, float]:
    stations = chains.stations[gap.axis]
    return stations[gap.first].value, stations[gap.last].value


def targets(draft: Draft, request: Request, sheet: Sheet) -> list[Target]:
    """Offer each gap on its dimension line, and the members, loads and supports."""
    chains = Chains.of(draft)
    kinds = ("load", "support", "member") if chains else ("load", "support")
    found = [target for target in sheet.targets if target.subject.kind in kinds]
    return [*(_target(chains, gap, sheet) for gap in chains.gaps()), *found] if chains else found


def _target(chains: Chains, gap: Stretch, sheet: Sheet) -> Target:
    """Place a gap on the first row of its axis, where a load on a sloping member may split its dimension in two."""
    assert sheet.figure is not None
    view = sheet.figure.view
    along = view.ey if gap.axis else view.ex
    on_row = (
        each.line[0] - along * each.measurement.low for each in sheet.dimensions if each.measurement.axis == gap.axis
    )
    zero = next(on_row, view.origin)
    low, high = _ends(chains, gap)
    return Target(lengths.subject_of(gap), lengths.label_of(chains, gap), zero + along * low, zero + along * high)
