"""What a line must satisfy, however it was found."""

from __future__ import annotations

from functools import partial

from grader.mechanics import Load, unit_force
from grader.messages import Message
from grader.methods.core.blocks import Compared, Equation
from grader.methods.core.deferred import defer
from grader.methods.core.expressions import Term, measure, total
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.section_forces import places_inside
from grader.methods.influence.gerber import GerberBeam
from grader.methods.influence.line import WorkedLine
from grader.methods.influence.track import LEFT, RIGHT
from grader.notation.dimension import NUMBER


def compared_line(line: WorkedLine) -> list[Compared]:
    """Solve the structure under two unit loads on each piece at once. Their effect must be the sum of the ordinates."""
    problem, query = line.problem, line.effect.query
    assert problem.frame_model is not None, "only a structure has influence lines"
    analysis = problem.frame.analysis
    ordinates = []
    loads: list[Load] = []
    for piece in line.curve.line.pieces:
        for x in places_inside(piece):
            ordinates.append(float(piece.at(x)))
            loads += unit_force(analysis, *line.track.on_member(x))
    queries = problem.frame_model.queries.under(analysis.solve(loads, settled=False))
    solved = float(problem.scope.value(query.tree, queries).number)
    margin = 1e-7 * sum(map(abs, ordinates)) + 1e-12
    return [Compared(f"influence({query.key})", sum(ordinates), solved, margin)]


def check_line(line: WorkedLine, beam: GerberBeam) -> None:
    """Write the check that a student would make on this line, if there is one."""
    effect, track = line.effect, line.track
    if effect.kind == "Ry" and len(beam.supports) > 1:
        defer(line.working, partial(_check_reactions_add_to_one, line, beam))
    elif effect.kind in ("V", "M") and not track.is_at_an_end(effect.place):
        _check_break_at_section(line, beam)


def _check_reactions_add_to_one(line: WorkedLine, beam: GerberBeam, full: WorkedSolution) -> None:
    """Put the load on the end of a part where most supports share it, and work out the other supports' shares."""
    support, places = line.effect.where, line.track.places
    ends_of_parts = {node for part in beam.parts for node in (part.nodes[0], part.nodes[-1])}
    shares_by_place: dict[str, dict[str, Term]] = {}
    for node in line.track.nodes:
        if node in ends_of_parts:
            forces = beam.reactions(places[node]).forces
            shares = {name: force for name, force in forces.items() if full.value(force)}
            if support in shares and len(shares) > 1:
                shares_by_place[node] = shares
    if not shares_by_place:
        return
    node = max(shares_by_place, key=lambda each: len(shares_by_place[each]))
    full.note(Message("influence.add_to_one"))
    ordinates = [line.ordinate(places[node])]
    for other, share in shares_by_place[node].items():
        if other != support:
            remark = Message("influence.other_reaction", support=other, node=node)
            step_id = f"share_{len(full.steps)}"
            ordinates.append(full.step(f"y_{node}^R{other}", share, NUMBER, id=step_id, kind="Ry", remark=remark))
    full.check(Equation(Message("influence.check_at", node=node), total(ordinates) - 1))


def _check_break_at_section(line: WorkedLine, beam: GerberBeam) -> None:
    """At its section in a span, the line of V jumps by 1, and the slope of the line of M changes by 1."""
    at = line.effect.place
    node = line.track.name_at(at)
    before, after = line.ordinate(at, LEFT), line.ordinate(at, RIGHT)
    if before.is_zero or after.is_zero:
        return
    if line.effect.kind == "V":
        line.working.check(Equation(Message("influence.check_jump", node=node), after - before - 1))
    else:
        left, right = next(part for part in beam.parts if beam.holds_effect(part, line.effect)).bearings
        kink = before / measure(at - left.x) + after / measure(right.x - at)
        line.working.check(Equation(Message("influence.check_kink", node=node), kink - line.effect.forward))
