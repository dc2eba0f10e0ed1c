"""The ordinates that the products of diagrams use, and that the diagrams themselves do not show."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.mechanics import Num, Piece
from grader.mechanics.arithmetic import cleaned, difference, order
from grader.messages import Message
from grader.methods.core.expressions import UNIT, ZERO, Term, measure, term
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.force.states import in_one_paragraph, state_dimensions
from grader.methods.virtual_work.integral.by_table import diagram_products
from grader.methods.virtual_work.integral.segments import Segment
from grader.methods.virtual_work.integral.shapes import PARABOLA, ScaledShape
from grader.methods.virtual_work.integral.shares import Shares
from grader.notation.dimension import MOMENT


class _Ordinate(NamedTuple):
    """A height in the diagram of one state."""

    state: int
    letter: str
    term: Term
    words: Message
    explanation: Message | None = None  # It says how the diagram is split into shapes.


def write_ordinates(problem: Problem, integrals: Mapping[tuple[int, int], Shares], full: WorkedSolution) -> None:
    """Write, once each, a moment between two marked values of its diagram and the rise of a parabola on its chord."""
    per = state_dimensions(problem)
    ordinates: list[_Ordinate] = []
    for (i, j), shares in integrals.items():
        for product in diagram_products(full, problem, shares):
            if product.share.kind == "M":
                ordinates += _unmarked(full, problem, j, product.share.segment, product.first)
                ordinates += _unmarked(full, problem, i, product.share.segment, product.second)
    explained = []
    for ordinate in ordinates:
        if ordinate.explanation is not None and ordinate.explanation not in explained:
            explained.append(ordinate.explanation)
            full.note(ordinate.explanation)
    written = [step.remark for step in full.steps.values() if step.id.startswith("f_")]
    for number, letter, made_of, words, _ in ordinates:
        if words not in written:
            written.append(words)
            symbol = f"{letter}_{full.next_number(f'{letter}_')}"
            full.step(symbol, made_of, MOMENT / per[number], kind="M", remark=words)


def _unmarked(
    full: WorkedSolution, problem: Problem, number: int, segment: Segment, shapes: Sequence[ScaledShape]
) -> Iterator[_Ordinate]:
    """Yield each height of these shapes that is not the end of a piece of the state's diagram."""
    member, length = segment.member, segment.length
    diagram = problem.frame.force_method.states[number].diagram("M", member)
    piece = diagram.piece_after(segment.start)
    for shape, height in shapes:
        s = segment.start + length * shape.peak
        is_marked = any(order(s, each, diagram.length) == 0 for each in diagram.breaks)
        if 0 < shape.peak < 1:
            is_parabola = shape == PARABOLA
            divisor = 8 if is_parabola else 16
            load = measure(full.value(height) * divisor / (length * length))
            words = Message("force.rise" if is_parabola else "force.cubic_height", where=segment.extent(problem))
            on_chord = Message("force.chord_and_parabola" if is_parabola else "force.chord_and_cubic")
            rise = load * measure(length) ** 2 / divisor
            sentences = [on_chord] if len(shapes) > 1 else []
            if not is_parabola:  # The usual tables have no row for this shape.
                sentences.append(Message("force.cubic_coefficients"))
            yield _Ordinate(number, "f", rise, words, in_one_paragraph(sentences) if sentences else None)
        elif not is_marked and any(piece.coefficients[1:]) and not any(piece.coefficients[3:]):
            words = Message("force.ordinate", number=number, place=problem.place_words(member, s))
            yield _Ordinate(number, "y", _between_ends(piece, s, diagram.noise), words)


def _load_on(piece: Piece) -> Term:
    """Return the uniform load that curves a piece of a moment diagram."""
    return measure(-2 * piece.coefficients[2]) if len(piece.coefficients) > 2 else ZERO


def _between_ends(piece: Piece, s: Num, noise: float) -> Term:
    """Return the moment at s from those at the piece's two ends, and from any uniform load on it."""
    first, last = (term(cleaned(piece.at(end), noise)) for end in (piece.start, piece.end))
    before, after, length = measure(s - piece.start), measure(piece.end - s), measure(piece.end - piece.start)
    has_unit_slope = not any(piece.coefficients[2:]) and not difference(abs(float(piece.coefficients[1])), 1)
    if has_unit_slope and (first.is_zero or last.is_zero):  # This is a unit force times its lever arm.
        return sense_of(piece.at(s)) * UNIT * (before if first.is_zero else after)
    return (first * after + last * before) / length + _load_on(piece) * before * after / 2
