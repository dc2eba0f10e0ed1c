"""The tables in which a built-up section is added up, a part to a row."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.figures import has_letters
from grader.mechanics import Num
from grader.messages import Message
from grader.methods.core.expressions import Term, term, total
from grader.methods.core.scalars import rounded
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.scale import SectionScale
from grader.notation import format_unit


class Quantity(NamedTuple):
    """A property or a column of a table: its symbol, and the power of length that it is measured in."""

    symbol: str
    power: int


def write_parts_table(
    working: WorkedSolution,
    scale: SectionScale,
    columns: Sequence[Quantity],
    rows: Sequence[Sequence[Term | Num]],
    summed: int,
) -> None:
    """Write a row for each part, and the total of the column `summed`: in the section's own unit, or in letters."""
    column_total = total(row[summed] for row in rows)
    is_in_letters = has_letters(working.value(column_total))

    def shown(cell: Term | Num, column: Quantity) -> Term:
        if is_in_letters:
            return term(cell)
        scaled = term(cell) * scale.factor**column.power
        value = working.float_value(scaled)
        return term(round(value)) if _is_printed_in_full(value) else scaled

    headings = [f"`{symbol}` ({format_unit(scale.power(power))})" for symbol, power in columns]
    body: list[list[str | Term]] = [[str(number), *map(shown, row, columns)] for number, row in enumerate(rows, 1)]
    last_row: list[str | Term] = [""] * len(columns)
    last_row[summed] = shown(column_total, columns[summed])
    exact_total = rounded(working.float_value(column_total * scale.factor ** columns[summed].power), 12)
    if not is_in_letters and _is_printed_in_full(exact_total) and not exact_total.is_integer():
        # The total is rounded in any case, so it is the one that a reader finds by adding the printed cells.
        cells = [working.float_value(shown(row[summed], columns[summed])) for row in rows]
        last_row[summed] = term(round(sum(cell if _is_printed_in_full(cell) else rounded(cell) for cell in cells)))
    working.table([Message("sections.part"), *headings], [*body, ["Σ", *last_row]])


def _is_printed_in_full(value: float) -> bool:
    """Say whether a cell is large enough to be rounded to the unit, and not to four figures, so that rows add up."""
    return 1e4 <= abs(value) < 1e6
