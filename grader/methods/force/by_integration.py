"""The coefficients Δi0 under a polynomial load, whose diagram is no shape of the table of products."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from grader.messages import Message
from grader.methods.core.blocks import SetUp
from grader.methods.core.deferred import print_as
from grader.methods.core.expressions import StepValue, term
from grader.methods.core.problem import Problem
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.virtual_work.integral.at_supports import spring_work
from grader.methods.virtual_work.integral.segments import SYMBOLS, Segment
from grader.methods.virtual_work.integral.set_ups import added, set_up_share
from grader.methods.virtual_work.integral.shares import Shares
from grader.methods.virtual_work.load_cases import formula_on

CUTS_BY_STATE: Stage[Mapping[int, Sequence[MemberCut]]] = Stage()
"""The cuts of each state, which are made only when the solution is printed."""


def write_functions(problem: Problem, integrals: Mapping[int, Shares], full: WorkedSolution) -> None:
    """Write the forces of S0 and of each Si on the segments where their product is not zero."""
    cuts = full.stages.get(CUTS_BY_STATE) or {}
    full.note(Message("laws.not_in_table"))
    written: set[tuple[Segment, str, int]] = set()
    for number, shares in integrals.items():
        for share in shares.in_beams:
            segment, kind = share.segment, share.kind
            if share.is_zero:
                continue
            full.note(segment.words(problem))
            for state, forces in ((0, share.first), (number, share.second)):
                if (segment, kind, state) not in written:
                    written.add((segment, kind, state))
                    formula = formula_on(segment, kind, cuts.get(state, ()), forces)
                    full.function(f"{SYMBOLS[kind]}_{state}(x)", formula, forces.in_numbers(segment, kind).in_x(), kind)


def print_integrals(problem: Problem, step: StepValue, shares: Shares, full: WorkedSolution) -> None:
    """Print a coefficient as its integrals, and the work of any springs."""
    set_ups = []
    for share in shares.in_members:
        if not share.is_zero:
            stiffness = share.stiffness(full, problem)
            integral, value = set_up_share(share, term(1))  # Multiplied out, it would overrun its line.
            set_ups.append(SetUp(1 / stiffness * integral, term(full.value(value)) / stiffness))
    in_springs = spring_work(full, problem, shares)
    print_as(full, step, added([*set_ups, SetUp(in_springs, in_springs)]))
