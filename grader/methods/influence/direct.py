"""The direct method on a beam: the effect is written by statics, with the unit load at x."""

from __future__ import annotations

from collections.abc import Callable

from grader.mechanics import Num
from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, Variable, term, total
from grader.methods.core.naming import REAL
from grader.methods.equilibrium.force_polynomial import X
from grader.methods.influence.formulas import Formula, Place, distance, lever_rule
from grader.methods.influence.gerber import Bearing, GerberBeam, RigidPart
from grader.methods.influence.line import WorkedLine
from grader.methods.influence.track import LEFT, RIGHT


def find_by_statics(line: WorkedLine, beam: GerberBeam) -> None:
    """Write the line of a reaction, a shear or a moment, one rigid part at a time."""
    effect = line.effect
    line.has_printed_functions = True
    line.working.note(Message("influence.direct_intro", node=line.track.nodes[0]))
    for part in beam.parts:
        if not beam.holds_effect(part, effect):
            hinges, formula = passed_on(line, beam, part)
            why = Message("influence.passed_on", nodes=hinges) if hinges else Message("influence.not_passed_on")
            write_segment(line, part.start, part.end, why, formula)
        elif effect.is_reaction:
            _write_reaction(line, part)
        elif free_side := beam.overhang_side(part, effect):
            _write_section_on_overhang(line, part, free_side)
        else:
            _write_section_in_span(line, part)


def write_segment(
    line: WorkedLine,
    start: Num,
    end: Num,
    why: Message,
    formula: Formula,
    derive: Callable[[], None] = lambda: None,
    in_reaction: Term | None = None,
) -> None:
    """Write where the load is, what `derive` adds, the function of x, and the ordinates at both ends.

    The function is first written as `in_reaction`, if that gives it in terms of a reaction.
    """
    track, effect = line.track, line.effect
    if not track.is_same(start, end):
        first, last = track.name_at(start), track.name_at(end)
        line.working.note(Message("influence.load_between", start=first, end=last, why=why))
        derive()
        first_form, expanded = (formula(X), None) if in_reaction is None else (in_reaction, formula(X))
        line.working.function(f"{effect.symbol}(x)", first_form, expanded, kind=effect.kind)
    line.add(start, end, formula)


def write_lever_rule(line: WorkedLine, start: Num, end: Num, at: Num, other: Bearing) -> None:
    """Write the line of the reaction at `at` of a body on two bearings, from the moments about the other."""
    why = Message("influence.moments_about", node=other.node)
    write_segment(line, start, end, why, lambda x: lever_rule(x, at, other.x))


def _write_reaction(line: WorkedLine, part: RigidPart) -> None:
    node = line.effect.where
    at = line.track.places[node]
    if line.effect.kind == "Rm":
        why = Message("influence.moments_about", node=node)
        write_segment(line, part.start, part.end, why, lambda x: distance(x, at))
    elif len(part.bearings) == 1:
        write_segment(line, part.start, part.end, Message("influence.vertical_balance"), lambda _: term(1))
    else:
        write_lever_rule(line, part.start, part.end, at, part.other_bearing(node))


def _write_section_on_overhang(line: WorkedLine, part: RigidPart, free_side: int) -> None:
    """The overhang is isolated, so the section feels only a load that stands on it."""
    effect = line.effect
    at = effect.place

    def on_overhang(x: Place) -> Term:
        if effect.kind == "V":
            return term(free_side)
        lever_arm = distance(x, at) if free_side == RIGHT else distance(at, x)
        return -effect.forward * lever_arm

    for side, start, end in ((LEFT, part.start, at), (RIGHT, at, part.end)):
        if side == free_side:
            write_segment(line, start, end, Message("influence.on_overhang"), on_overhang)
        else:
            write_segment(line, start, end, Message("influence.off_overhang"), lambda _: ZERO)


def _write_section_in_span(line: WorkedLine, part: RigidPart) -> None:
    """The side that does not carry the load is kept, so that the effect is one reaction times a factor."""
    effect = line.effect
    at = effect.place
    left, right = part.bearings
    if effect.kind == "V":
        per_left_reaction, per_right_reaction = term(1), term(-1)
    else:
        per_left_reaction = effect.forward * distance(at, left.x)
        per_right_reaction = effect.forward * distance(right.x, at)

    def write(start: Num, end: Num, code: str, kept: Bearing, other: Bearing, factor: Term) -> None:
        why = Message(code, node=kept.node, other=other.node)
        in_reaction = Variable(REAL.reaction("Ry", kept.node)) * factor
        write_segment(line, start, end, why, lambda x: lever_rule(x, kept.x, other.x) * factor, in_reaction=in_reaction)

    write(part.start, at, "influence.keep_right", right, left, per_right_reaction)
    write(at, part.end, "influence.keep_left", left, right, per_left_reaction)


def passed_on(line: WorkedLine, beam: GerberBeam, part: RigidPart) -> tuple[list[str], Formula]:
    """Return the hinges through which a load on this part reaches the effect, and the line that results."""
    middle = (part.start + part.end) / 2
    hinges: list[tuple[Bearing, Term]] = []
    for bearing in part.bearings:
        if bearing.node not in beam.supports:
            ordinate = line.ordinate(bearing.x, side=line.track.compare(middle, bearing.x))
            if not ordinate.is_zero:
                hinges.append((bearing, ordinate))

    def formula(x: Place) -> Term:
        return total(y * lever_rule(x, hinge.x, part.other_bearing(hinge.node).x) for hinge, y in hinges)

    return [hinge.node for hinge, _ in hinges], formula
