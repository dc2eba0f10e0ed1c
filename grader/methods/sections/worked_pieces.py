"""Writes what each piece of a section has by itself. Plain rectangles need no lines of their own, only a table."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, term, with_mistake
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections import mistakes
from grader.methods.sections.piece_formulas import PieceFormulas
from grader.methods.sections.pieces import Piece, leg_through_corner
from grader.methods.sections.scale import SectionScale
from grader.notation.dimension import AREA, LENGTH, SECOND_MOMENT


class WorkedPieces:
    """The pieces' steps. Those of a hole are negative, so that every table simply adds up."""

    def __init__(self, working: WorkedSolution, pieces: Sequence[Piece], scale: SectionScale) -> None:
        self._working, self._pieces, self._scale = working, pieces, scale
        self.are_rectangles = all(piece.kind == "rectangle" for piece in pieces)
        self._formulas = [PieceFormulas(working, piece, str(number), scale) for number, piece in enumerate(pieces, 1)]
        self._areas: list[Term] = []
        self._places: dict[tuple[int, str], Term] = {}
        self._products: dict[int, Term] = {}
        self._leg = leg_through_corner(pieces)

    def with_corner_mistake(self, piece: Piece, formula: Callable[[Piece], Term]) -> Term:
        """Return a formula of a piece. A student may take an angle's leg through the corner, which the other holds."""
        if self._leg is None or piece is not self._leg[0]:
            return formula(piece)
        return with_mistake(formula(piece), formula(self._leg[1]), Message("mistakes.corner_counted_twice"))

    def write_areas(self, axes: Sequence[str]) -> list[Term]:
        """Write each area, and along these axes each centroid that the figure does not give."""
        working = self._working
        for number, (piece, formulas) in enumerate(zip(self._pieces, self._formulas, strict=True), 1):
            if self.are_rectangles:
                area = mistakes.signed(self.with_corner_mistake(piece, lambda each: term(each.b) * each.h), piece.sign)
                self._areas.append(working.step(f"A_{number}", area, AREA, role="quiet"))
                continue
            code = "composed.piece" if piece.sign > 0 else "composed.hollow_piece"
            working.note(Message(code, number=number, what=formulas.words()))
            area = mistakes.signed(formulas.area(), piece.sign)
            self._areas.append(working.step(f"A_{number}", area, AREA, unit=self._scale.power(2)))
            for axis in axes:
                if place := formulas.centroid(axis, self._solid_area(number - 1)):
                    step = working.step(f"{axis}_G{number}", place, LENGTH, unit=self._scale.unit)
                    self._places[id(piece), axis] = step
        return self._areas

    def _solid_area(self, index: int) -> Term:
        return self._areas[index] if self._pieces[index].sign > 0 else self._formulas[index].area()

    def place(self, piece: Piece, axis: str) -> Term | None:
        """Return the step for a coordinate of a piece's centroid, if it has one."""
        return self._places.get((id(piece), axis))

    def second_moment(self, index: int, about: str) -> Term:
        """Return a piece's second moment about its own centroid."""
        piece = self._pieces[index]

        def of_rectangle(each: Piece) -> Term:
            width, depth = (each.b, each.h) if about == "z" else (each.h, each.b)
            return mistakes.rectangle_moment(term(width), term(depth), self._scale.factor)

        if self.are_rectangles:
            return mistakes.signed(self.with_corner_mistake(piece, of_rectangle), piece.sign)
        return self._write(f"I_G{about}", index, self._formulas[index].second_moment(about, self._solid_area(index)))

    def product(self, index: int) -> Term:
        """Return a piece's product of area about its own centroid."""
        if index not in self._products:
            own = self._formulas[index].product(self._solid_area(index))
            self._products[index] = ZERO if own.is_zero else self._write("I_Gyz", index, own)
        return self._products[index]

    def _write(self, symbol: str, index: int, moment: Term) -> Term:
        piece = self._pieces[index]
        remark = Message("composed.from_catalogue") if piece.kind == "rolled" else None
        signed, unit = mistakes.signed(moment, piece.sign), self._scale.power(4)
        return self._working.step(f"{symbol}{index + 1}", signed, SECOND_MOMENT, unit=unit, remark=remark)
