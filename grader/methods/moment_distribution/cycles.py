"""The cycles of balancing and carrying over, their limit, and the table that records them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import floor, log10
from typing import NamedTuple, TypeAlias

from grader.mechanics import Num
from grader.mechanics.solver.elimination import Relations, Row
from grader.messages import Message
from grader.methods.core.blocks import Cell, Role, Words
from grader.methods.core.expressions import ZERO, StepValue, Term, total, with_mistake
from grader.methods.core.scalars import largest_size, rounded
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.moment_distribution.joints import LockedMember
from grader.notation.dimension import MOMENT

MOST_CYCLES = 12
_NEGLIGIBLE = 1e-3  # The cycles stop when no joint is out of balance by this share of the largest first imbalance.


class End(NamedTuple):
    """One end of a member, which is a column of the table."""

    member: LockedMember
    node: str

    @property
    def name(self) -> str:
        return self.member.end_name(self.node)

    @property
    def far(self) -> End:
        return End(self.member, self.member.member.other_end(self.node))

    @property
    def is_pinned(self) -> bool:
        return self.member.is_pinned[self.member.ends.index(self.node)]

    @property
    def locked_moment(self) -> Term:
        return self.member.fixed[self.member.moment_at(self.node)]


Cells: TypeAlias = Mapping[End, Term]


class _Row(NamedTuple):
    label: Message
    cells: Cells
    cycle: int


class Distribution:
    """Releases the joints one after another. `unbalanced` holds what each has received since its last release."""

    def __init__(self, working: WorkedSolution, factors: Cells, unbalanced: Mapping[str, Term]) -> None:
        self._working = working
        self._factors = factors
        self._unbalanced = dict(unbalanced)
        self._rows: list[_Row] = []
        self._totals: dict[End, Term] = {}
        self._remainders: dict[End, Num] = {}
        self.cycle_count = 0

    def run(self, cycles: int | None) -> None:
        """Make this many cycles, or else as many as it takes for the imbalance to be negligible."""
        enough = 0.0 if cycles else _NEGLIGIBLE * self._largest_imbalance()
        while self.cycle_count < (cycles or MOST_CYCLES) and self._largest_imbalance() > enough:
            self.cycle_count += 1
            for node in self._unbalanced:
                if not self._unbalanced[node].is_zero:
                    self._release(node)

    def _largest_imbalance(self) -> float:
        return largest_size(map(self._working.value, self._unbalanced.values()))

    def _release(self, node: str) -> None:
        """Balance a joint and carry over. Only the first release is written out, as an example."""
        working, cycle = self._working, self.cycle_count
        role: Role = "quiet" if self._rows else "shown"
        if role == "shown":
            working.note(Message("distribution.first_release", node=node))

        def step(symbol: str, moment: Term) -> Term:
            return working.step(f"{symbol}^{cycle}", moment, MOMENT, kind="Mend", role=role)

        U = step(f"U_{node}", self._unbalanced[node])
        self._unbalanced[node] = ZERO
        balancing, carried = {}, {}
        for end, factor in self._factors.items():
            if end.node == node:
                share = with_mistake(-(factor * U), factor * U, Message("mistakes.balancing_sign"))
                balancing[end] = step(f"m_{end.name}", share)
        for end, moment in balancing.items():
            if not end.far.is_pinned:
                half = with_mistake(moment / 2, ZERO, Message("mistakes.carry_over_lost"))
                half = with_mistake(half, moment, Message("mistakes.carry_over_whole"))
                half = with_mistake(half, -moment / 2, Message("mistakes.carry_over_sign"))
                carried[end.far] = step(f"t_{end.far.name}", half)
                if end.far.node in self._unbalanced:
                    self._unbalanced[end.far.node] += carried[end.far]
        self._rows.append(_Row(Message("distribution.balance_row", cycle=cycle, node=node), balancing, cycle))
        if carried:
            self._rows.append(_Row(Message("distribution.carry_row"), carried, cycle))

    def correct(self, ends: Sequence[End]) -> None:
        """Give each member its exact end moments: a column's total, and what all further cycles would add to it."""
        working = self._working
        self._remainders = self._further_cycles()
        for end in ends:
            rows = [row for row in self._rows if end in row.cells]
            if not rows and end not in self._remainders:
                continue
            moment = end.locked_moment + total(row.cells[end] for row in rows)
            if any(row.cycle > 1 for row in rows):
                after_one = end.locked_moment + total(row.cells[end] for row in rows if row.cycle == 1)
                moment = with_mistake(moment, after_one, Message("mistakes.one_cycle_only"))
            if end in self._remainders:
                self._totals[end] = working.step(f"S_{end.name}", moment, MOMENT, kind="Mend", role="quiet")
                rest = working.step(f"r_{end.name}", self._remainders[end], MOMENT, kind="Mend", role="quiet")
                working.neglected.add(rest.id)
                moment = self._totals[end] + rest
            end.member.corrected[end.member.moment_at(end.node)] = moment

    def _further_cycles(self) -> dict[End, Num]:
        """Sum the endless series. All that a joint has yet to release is its imbalance, plus what comes back to it."""
        working, one = self._working, self._working.one
        column_of = {node: column for column, node in enumerate(self._unbalanced)}
        relations = Relations()
        for node, unbalanced in self._unbalanced.items():
            row: Row = {column_of[node]: one}
            for end, factor in self._factors.items():
                if end.far.node == node and not end.far.is_pinned:
                    row[column_of[end.node]] = row.get(column_of[end.node], 0) + working.value(factor) / 2
            if value := working.value(unbalanced):
                row[-1] = -value
            relations.add(row)
        remainders: dict[End, Num] = {}
        for end, factor in self._factors.items():
            if share := -working.value(factor) * relations.solved[column_of[end.node]].get(-1, 0):
                remainders[end] = remainders.get(end, 0) + share
                if not end.far.is_pinned:
                    remainders[end.far] = remainders.get(end.far, 0) + share / 2
        return remainders

    def write_table(self, finals: Cells, unit: str, full: WorkedSolution) -> None:
        """Write the table, with a column for each end in `finals`. This is a deferred step."""
        rows: list[tuple[Message, Cells]] = [
            (Message("distribution.factor_row"), self._factors),
            (Message("distribution.locked_row"), {end: end.locked_moment for end in finals}),
            *((row.label, row.cells) for row in self._rows),
            (Message("distribution.total_row"), {**finals, **self._totals}),
        ]
        if self._remainders:
            rows.append((Message("distribution.limit_row"), finals))
        self._round_cells(full, largest_size(map(full.value, finals.values())))
        cells: list[list[Cell]] = [[label, *(row.get(end, "") for end in finals)] for label, row in rows]
        headings: list[Words] = [Message("distribution.end"), *(end.name for end in finals)]
        full.table(headings, cells, Message("distribution.table", unit=unit))
        if self._remainders:
            size = rounded(largest_size(self._remainders.values()), 2)
            full.note(Message("distribution.limit", size=size, unit=unit))

    def _round_cells(self, full: WorkedSolution, largest: float) -> None:
        """Give the corrections the decimals of the largest moment, as one does by hand."""
        decimals = max(2, 3 - floor(log10(largest))) if largest else 2
        for cell in (cell for row in self._rows for cell in row.cells.values()):
            if isinstance(cell, StepValue) and isinstance(full.one, float) and full.steps[cell.id].role == "quiet":
                full.values[cell.id] = round(float(full.values[cell.id]), decimals) + 0.0
