"""Chooses one side of a cut for several load cases, whose forces are then added into one function."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.messages import Message
from grader.methods.core.blocks import Equations, Function, Step
from grader.methods.core.deferred import leave_unprinted
from grader.methods.core.expressions import Negative, Product, Term, Variable
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import AFTER, BEFORE, MemberCut
from grader.methods.virtual_work.integral.segments import Segment


class KeptSide(NamedTuple):
    """The cuts of each load case on one segment, and the sentence that introduces them."""

    cuts: Sequence[Sequence[MemberCut]]
    words: Message


def keep_one_side(problem: Problem, segment: Segment, cases: Sequence[Sequence[MemberCut]]) -> KeptSide:
    """Keep the side with the fewest terms in all the cases together, or else the side from which x runs."""
    middle = float(segment.middle)
    cuts: list[MemberCut] = []
    for case in cases:
        cuts += [cut for cut in case if cut.member == segment.member and middle <= float(cut.end)][:1]
    sides = (BEFORE, AFTER) if segment.direction > 0 else (AFTER, BEFORE)
    choices = [[_keeping(cut, side) for cut in cuts] for side in sides]
    possible = [choice for choice in choices if all(cut.forces for cut in choice)]
    if len(cuts) < len(cases) or not possible:
        return KeptSide(cases, segment.words(problem))
    chosen = min(possible, key=lambda choice: sum(len(cut.forces["M"].summands) for cut in choice))
    member = problem.structure.members[segment.member]
    node = member.start if chosen[0].side == BEFORE else member.end
    words = Message("displacements.side_kept", stretch=segment.words(problem), node=node)
    return KeptSide([[cut] for cut in chosen], words)


def times_load(load: Term, per_unit: Term) -> Term:
    """Return a load times its effect, in the order in which one writes them: 3·X, 3·X·x, and X·(3 + x)."""
    match per_unit:
        case Negative(operand):
            return -times_load(load, operand)
        case Product(left, right) if not _depends_on_x(left) and _depends_on_x(right):
            return left * load * right
    return load * per_unit if _depends_on_x(per_unit) else per_unit * load


def leave_out_unused_resultants(full: WorkedSolution, start: int) -> None:
    """Take away the resultants, among the blocks from `start` on, that no cut and no equation has used."""
    blocks = full.blocks[start:]
    used: set[str] = set()
    for block in blocks:
        if isinstance(block, Equations):
            used = used.union(*(equation.term.step_ids() for equation in block.equations))
        elif isinstance(block, Step | Function) and block.term is not None:
            used |= block.term.step_ids()
    for block in blocks:
        if isinstance(block, Step) and block.role == "shown" and block.id.startswith("Q_") and block.id not in used:
            leave_unprinted(full, full.value_of(block.id))


def _depends_on_x(made_of: Term) -> bool:
    return any(isinstance(part, Variable) for part in made_of.walk())


def _keeping(cut: MemberCut, side: int) -> MemberCut:
    if cut.side == side:
        return cut
    return cut._replace(side=side, forces=cut.forces_from_other_side, forces_from_other_side=cut.forces)
