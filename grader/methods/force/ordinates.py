"""The ordinates that the products of diagrams use, and that the diagrams themselves do not show."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from grader.mechanics import Num, Piece
from grader.mechanics.arithmetic import cleaned, order
from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, measure, term
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.force.states import state_dimensions
from grader.methods.virtual_work.integral.by_table import diagram_products
from grader.methods.virtual_work.integral.segments import Segment
from grader.methods.virtual_work.integral.shapes import PARABOLA, ScaledShape
from grader.methods.virtual_work.integral.shares import Shares
from grader.notation.dimension import MOMENT


def write_ordinates(problem: Problem, integrals: Mapping[tuple[int, int], Shares], full: WorkedSolution) -> None:
    """Write, once each, a moment between two marked values of its diagram and the rise of a parabola on its chord."""
    per = state_dimensions(problem)
    written: list[Message] = []
    for (i, j), shares in integrals.items():
        for product in diagram_products(full, problem, shares):
            if product.share.kind != "M":
                continue
            for number, shapes in ((j, product.first), (i, product.second)):
                for letter, made_of, words in _unmarked(problem, number, product.share.segment, shapes):
                    if words not in written:
                        written.append(words)
                        symbol = f"{letter}_{full.next_number(f'{letter}_')}"
                        full.step(symbol, made_of, MOMENT / per[number], remark=words)


def _unmarked(
    problem: Problem, number: int, segment: Segment, shapes: Sequence[ScaledShape]
) -> Iterator[tuple[str, Term, Message]]:
    """Yield the letter, the term and the words of each height of these shapes that a state's diagram lacks."""
    member = segment.member
    diagram = problem.frame.force_method.states[number].diagram("M", member)
    piece = diagram.piece_after(segment.start)
    if any(piece.coefficients[3:]):
        return  # Under a load that varies, the table of products gives the heights.
    for shape, _ in shapes:
        s = segment.start + segment.length * shape.peak
        is_marked = any(order(s, each, diagram.length) == 0 for each in diagram.breaks)
        if shape == PARABOLA and len(shapes) > 1:
            limits = problem.lengths(start=segment.start, end=segment.end)
            words = Message("force.rise", number=number, member=member, **limits)
            yield "f", _load_on(piece) * measure(segment.length) ** 2 / 8, words
        elif shape.peak in (0, 1) and not is_marked and any(piece.coefficients[1:]):
            words = Message("force.ordinate", number=number, place=problem.place_words(member, s))
            yield "y", _between_ends(piece, s, diagram.noise), words


def _load_on(piece: Piece) -> Term:
    """Return the uniform load that curves a piece of a moment diagram."""
    return measure(-2 * piece.coefficients[2]) if len(piece.coefficients) > 2 else ZERO


def _between_ends(piece: Piece, s: Num, noise: float) -> Term:
    """Return the moment at s from those at the piece's two ends, and from any uniform load on it."""
    first, last = (term(cleaned(piece.at(end), noise)) for end in (piece.start, piece.end))
    before, after, length = measure(s - piece.start), measure(piece.end - s), measure(piece.end - piece.start)
    return (first * after + last * before) / length + _load_on(piece) * before * after / 2
