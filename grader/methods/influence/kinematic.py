"""The kinematic method: the line is the shape of the mechanism that releasing the effect leaves."""

from __future__ import annotations

from grader.figures import Arrow, Release
from grader.mechanics import Num
from grader.messages import Message
from grader.methods.core.expressions import ZERO, term
from grader.methods.influence.direct import passed_on
from grader.methods.influence.formulas import Formula, distance, lever_rule
from grader.methods.influence.gerber import GerberBeam, RigidPart
from grader.methods.influence.line import WorkedLine
from grader.methods.influence.track import LEFT, RIGHT
from grader.notation.dimension import NUMBER


def find_by_mechanism(line: WorkedLine, beam: GerberBeam) -> None:
    """Write the line of a reaction, a shear or a moment, from how each rigid part moves."""
    effect, working = line.effect, line.working
    node = effect.where if effect.is_reaction else line.track.name_at(effect.place)
    working.note(Message(f"influence.release_{effect.kind}", node=node))
    working.note(Message("influence.virtual_work"))
    if effect.kind == "Ry":
        line.construction.append(Arrow(effect.where, (0, 1), "1"))
    elif effect.query.s is not None:
        released = Release("V" if effect.kind == "V" else "M", effect.where, float(effect.query.s))
        line.construction.append(released)
    for part in beam.parts:
        if not beam.holds_effect(part, effect):
            hinges, formula = passed_on(line, beam, part)
            _write_movement(line, part.start, part.end, _how_it_follows(part, hinges), formula)
        elif effect.is_reaction:
            _release_support(line, part)
        elif free_side := beam.overhang_side(part, effect):
            _release_overhang(line, part, free_side)
        else:
            _release_span(line, part)


def _how_it_follows(part: RigidPart, moving_hinges: list[str]) -> Message:
    if len(moving_hinges) == 1:
        (hinge,) = moving_hinges
        return Message("influence.follows_and_turns", hinge=hinge, node=part.other_bearing(hinge).node)
    return Message("influence.follows", nodes=moving_hinges) if moving_hinges else Message("influence.stays")


def _write_movement(line: WorkedLine, start: Num, end: Num, how: Message, formula: Formula) -> None:
    if not line.track.is_same(start, end):
        first, last = line.track.name_at(start), line.track.name_at(end)
        line.working.note(Message("influence.piece_moves", start=first, end=last, how=how))
    line.add(start, end, formula)


def _release_support(line: WorkedLine, part: RigidPart) -> None:
    node = line.effect.where
    at = line.track.places[node]
    if line.effect.kind == "Rm":
        how = Message("influence.turns_by_one", node=node)
        _write_movement(line, part.start, part.end, how, lambda x: distance(x, at))
    elif len(part.bearings) == 1:
        _write_movement(line, part.start, part.end, Message("influence.slides_by_one"), lambda _: term(1))
    else:
        pivot = part.other_bearing(node)
        how = Message("influence.turns", node=pivot.node)
        _write_movement(line, part.start, part.end, how, lambda x: lever_rule(x, at, pivot.x))


def _release_overhang(line: WorkedLine, part: RigidPart, free_side: int) -> None:
    effect = line.effect
    at = effect.place
    for side, start, end in ((LEFT, part.start, at), (RIGHT, at, part.end)):
        if side != free_side:
            _write_movement(line, start, end, Message("influence.stays"), lambda _: ZERO)
        elif effect.kind == "V":
            _write_movement(line, start, end, Message("influence.slides_by_one"), lambda _: term(free_side))
        else:
            how = Message("influence.turns_by_one", node=line.track.name_at(at))
            _write_movement(line, start, end, how, lambda x: -effect.forward * free_side * distance(x, at))


def _release_span(line: WorkedLine, part: RigidPart) -> None:
    effect, working = line.effect, line.working
    at = effect.place
    left, right = part.bearings
    about_left, about_right = Message("influence.turns", node=left.node), Message("influence.turns", node=right.node)
    if effect.kind == "V":
        working.note(Message("influence.stay_parallel"))
        _write_movement(line, part.start, at, about_left, lambda x: -lever_rule(x, right.x, left.x))
        _write_movement(line, at, part.end, about_right, lambda x: lever_rule(x, left.x, right.x))
    else:
        hinge = line.track.name_at(at)
        working.note(Message("influence.angles_add", left=left.node, hinge=hinge, right=right.node))
        line.angles += [(left.x, at, "θ_1"), (right.x, at, "θ_2")]
        span = right.x - left.x
        left_slope = effect.forward * working.step("theta_1", distance(right.x, at) / span, NUMBER)
        right_slope = -effect.forward * working.step("theta_2", distance(at, left.x) / span, NUMBER)
        _write_movement(line, part.start, at, about_left, lambda x: left_slope * distance(x, left.x))
        _write_movement(line, at, part.end, about_right, lambda x: right_slope * distance(x, right.x))
