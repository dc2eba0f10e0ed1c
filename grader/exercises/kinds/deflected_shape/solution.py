"""The last stage of a worked solution, from the sign of M to the deflected shape, and the figures of that shape."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.exercises.kinds.deflected_shape.form import SketchForm, SketchMember
from grader.exercises.kinds.deflected_shape.key import SketchKey
from grader.exercises.kinds.deflected_shape.sketch import Sketch
from grader.exercises.kinds.deflected_shape.wording import senses_in_words
from grader.figures import Figure, MarkedPoint, curves_of, draw_deflection
from grader.figures.floats.curves import NOISE, float_pieces, peak
from grader.mechanics import Piecewise
from grader.messages import Message
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution


class _Stretch(NamedTuple):
    """A part of a member on which M keeps one sign, or is zero."""

    start: float
    sign: int


def write_reasoning(working: WorkedSolution, problem: Problem, form: SketchForm, key: SketchKey, lang: str) -> None:
    moments = curves_of(problem.structure, problem.frame.solution, "M")
    noise = NOISE * max(peak(curve.pieces) for curve in moments.values())
    working.heading(Message("sketch.heading"))
    working.note(Message("sketch.curvature"))
    inflections = []
    for member in form.members:
        if member.bow:
            stretches = _stretches(moments[member.name], noise)
            working.note(_curvature_words(member, stretches))
            for before, after in pairwise(stretches):
                if before.sign * after.sign < 0:
                    inflections.append(MarkedPoint(member.name, after.start, Message("sketch.inflection").text(lang)))
    working.note(" ".join(sentence.text(lang) for sentence in _restraints(form, key)))
    bows = {member.bow for member in form.members}  # The curvatures have told these already.
    senses = {name: sense for name, sense in key.senses.items() if name not in bows}
    working.note(Message("sketch.so", senses=senses_in_words(form, senses, lang) if senses else ""))
    working.figure(lambda lang, _: draw_shape(problem, lang, marks=inflections))


def draw_shape(problem: Problem, lang: str, sketch: Sketch | None = None, marks: Sequence[MarkedPoint] = ()) -> Figure:
    """Draw the true shape, with the student's over it if there is one."""
    structure, solution = problem.structure, problem.frame.solution
    ux, uy = (curves_of(structure, solution, kind) for kind in ("ux", "uy"))
    overlay = {member.name: sketch.curve(member) for member in sketch.form.members} if sketch else {}
    return draw_deflection(structure, ux, uy, lang, problem.units, marks=marks, overlay=overlay)


def _stretches(moment: Piecewise, noise: float) -> list[_Stretch]:
    stretches: list[_Stretch] = []
    for piece in float_pieces(moment):
        for start, end in pairwise([piece.start, *piece.zeros(), piece.end]):
            value = piece.at((start + end) / 2)
            sign = (value > noise) - (value < -noise)
            is_sliver = end - start < 1e-6 * float(moment.length)
            if not is_sliver and (not stretches or stretches[-1].sign != sign):
                stretches.append(_Stretch(start, sign))
    return stretches


def _curvature_words(member: SketchMember, stretches: Sequence[_Stretch]) -> Message:
    def words(sign: int) -> Message:
        if not sign:
            return Message("sketch.moment_zero")
        # A positive moment stretches the side that is opposite the member's normal.
        side = Message(f"sketch.{member.side(-sign)}")
        return Message("sketch.moment_positive" if sign > 0 else "sketch.moment_negative", side=side)

    signs = words(stretches[0].sign)
    for stretch in stretches[1:]:
        signs = Message("sketch.then", first=signs, second=words(stretch.sign))
    return Message("sketch.along", start=member.start, end=member.end, signs=signs)


def _restraints(form: SketchForm, key: SketchKey) -> Iterator[Message]:
    """Yield what the supports and the joints impose on the curve."""
    held = [hold.node for hold in key.holds]
    fixed = [tangent.node for tangent in form.tangents if tangent.name in key.fixed_tangents]
    nodes_by_rule = {
        "stays": [node for node in held if held.count(node) == 2],
        "slides": [node for node in held if held.count(node) == 1],
        "keeps_tangent": fixed,
        "no_kink": [each.node for each in form.tangents if len(each.members) > 1 and _is_in_line(form, each.members)],
        "keeps_angle": [each.node for each in form.tangents if not _is_in_line(form, each.members)],
        "may_kink": [tangent.node for tangent in form.tangents if tangent.is_at_hinge],
    }
    for rule, nodes in nodes_by_rule.items():
        if once_each := list(dict.fromkeys(nodes)):
            yield Message(f"sketch.{rule}", nodes=once_each, count=len(once_each))
    names = [member.name for member in form.members]
    if key.rigid_members == names and not _is_in_line(form, names):
        yield Message("sketch.keeps_lengths")


def _is_in_line(form: SketchForm, names: Sequence[str]) -> bool:
    first, *others = (form.chord(member) for member in form.members if member.name in names)
    return all(abs((other / first).imag) < 1e-9 for other in others)
