"""The moments at the ends of a state's segments, from which its diagram is drawn."""

from __future__ import annotations

from collections.abc import Sequence

from grader.mechanics import Num, Piece, Piecewise
from grader.mechanics.arithmetic import cleaned, difference
from grader.mechanics.topology import members_at
from grader.messages import Message
from grader.methods.core.blocks import Note
from grader.methods.core.expressions import Term, measure
from grader.methods.core.naming import Naming
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.cut_forces import MemberCut
from grader.methods.virtual_work.integral.segments import Segment
from grader.notation.dimension import MOMENT


def write_end_ordinates(
    full: WorkedSolution, problem: Problem, number: int, naming: Naming, cuts: Sequence[MemberCut]
) -> None:
    """Write the moment at each end of a segment, once. In a unit state, a bare lever arm needs no line."""
    dimension = naming.dimension("M")
    state = problem.frame.force_method.states[number]
    written: list[tuple[Message | str, Num]] = []
    start = len(full.blocks)
    for cut in cuts:
        diagram = state.diagram("M", cut.member)
        for s, value in ((cut.start, diagram.at(cut.start)), (cut.end, diagram.before(cut.end))):
            node = problem.node_at(cut.member, s)
            place = node or problem.place_words(cut.member, s)
            sides = [side["M"].at(s) for side in (cut.forces, cut.forces_from_other_side) if side]
            moment = min(sides, key=lambda side: len(side.step_ids()))
            earlier = [each for where, each in written if where == place]
            is_new = all(difference(value, each) for each in earlier)
            if not (cleaned(value, diagram.noise) and is_new and moment.step_ids()):
                continue
            written.append((place, value))
            if node is not None and not earlier:
                meeting = members_at(problem.structure)[node]
                couple = naming.reaction("Rm", node)
                if len(meeting) == 1 and couple in full.steps:
                    moment = _from_clamp(full, full.value_of(couple), value) or moment
                remark = Message("force.in_member", member=cut.member) if len(meeting) > 2 else None
                full.step(f"M_{node}^{number}", moment, dimension, kind="M", remark=remark)
            else:
                remark = problem.place_words(cut.member, s)
                full.step(f"y_{full.next_number('y_')}", moment, dimension, kind="M", remark=remark)
        _write_rise(full, problem, cut.member, diagram, diagram.piece_after(cut.start))
    if len(full.blocks) > start:
        full.blocks.insert(start, Note(Message("force.moments_of_state", number=number)))


def _write_rise(full: WorkedSolution, problem: Problem, member: str, diagram: Piecewise, piece: Piece) -> None:
    """Write q·L²/8, if a piece is a parabola that is zero at both ends."""
    is_parabola = any(piece.coefficients[2:3]) and not any(piece.coefficients[3:])
    if is_parabola and not any(cleaned(piece.at(end), diagram.noise) for end in (piece.start, piece.end)):
        rise = measure(-2 * piece.coefficients[2]) * measure(piece.end - piece.start) ** 2 / 8
        remark = Message("force.rise", where=Segment(member, piece.start, piece.end).extent(problem))
        full.step(f"f_{full.next_number('f_')}", rise, MOMENT, kind="M", remark=remark)


def _from_clamp(full: WorkedSolution, couple: Term, moment: Num) -> Term | None:
    """Return a bending moment as plus or minus the clamp's couple, unless a load there makes them differ."""
    return next((each for each in (couple, -couple) if not difference(full.value(each), moment)), None)
