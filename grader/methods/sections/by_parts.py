"""The properties of a built-up section, in tables of its parts, with the parallel-axis theorem."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, partial

from grader.mechanics import Num, Polygon
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.blocks import SetUp
from grader.methods.core.deferred import defer, print_as
from grader.methods.core.expressions import (
    ZERO,
    Term,
    Variable,
    call,
    either,
    term,
    total,
    with_mistake,
)
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections import mistakes
from grader.methods.sections.axes import AXES, OTHER_AXIS, coordinate
from grader.methods.sections.drawings import parts_figure
from grader.methods.sections.pieces import Piece
from grader.methods.sections.property_steps import PropertySteps
from grader.methods.sections.tables import Quantity, write_parts_table
from grader.methods.sections.worked_pieces import WorkedPieces
from grader.notation.dimension import SECOND_MOMENT


def _origin_words(axis: str, centres: Sequence[Num], *, is_from_edge: bool) -> Message:
    """Say where the centroids are measured from."""
    origin = Message("sections.outline_origin")
    if is_from_edge:
        origin = Message("sections.bottom_edge" if axis == "y" else "sections.left_edge")
    elif at_origin := [number for number, centre in enumerate(centres, 1) if not centre]:
        origin = Message("composed.centre_of_part", point=f"`G_{at_origin[0]}`")
    return Message("sections.origin", origin=origin)


class ByParts:
    """Making one says how the section is split, and draws its parts."""

    def __init__(self, working: WorkedSolution, steps: PropertySteps, pieces: list[Piece]) -> None:
        self._working, self._steps = working, steps
        self._section, self._scale = steps.section, steps.scale
        self._last_table = ""
        self._parts = pieces
        self._pieces = WorkedPieces(working, pieces, self._scale)
        if not self._pieces.are_rectangles:
            working.note(
                Message(
                    "composed.by_pieces" if all(each.sign > 0 for each in pieces) else "composed.by_pieces_with_holes"
                )
            )
        else:
            has_holes = any(piece.sign < 0 for piece in pieces)
            working.note(Message("sections.by_parts_with_holes" if has_holes else "sections.by_parts"))
        working.figure(partial(parts_figure, self._section, pieces, self._scale))

    def from_centroid(self, axis: str, offset: Num) -> Term:
        """Return a coordinate that is measured from G. It rests on the step for G unless symmetry places G."""
        return self._steps.length(offset) if self._is_symmetric(axis) else self._steps.less_centroid(axis, offset)

    @cached_property
    def _with_areas(self) -> list[tuple[Piece, Term]]:
        """Return each part with the step for its area."""
        to_find = [axis for axis in AXES if not self._is_symmetric(axis)]
        return list(zip(self._parts, self._pieces.write_areas(to_find), strict=True))

    def _is_symmetric(self, axis: str) -> bool:
        """Say whether the parts mirror each other when this coordinate changes sign about G."""

        def layout(sense: int) -> list[tuple[str, list[float]]]:
            rows = []
            for part in self._parts:
                offset = coordinate(part.centre, axis) - coordinate(self._section.centroid, axis)
                row = part.b, part.h, coordinate(part.centre, OTHER_AXIS[axis]), sense * offset, part.sign
                lean = sense * (coordinate(part.centre, axis) - coordinate(part.origin, axis))
                rise = coordinate(part.origin, OTHER_AXIS[axis])
                rows.append((part.kind, [round(float(value), 9) for value in (*row, lean, rise)]))
            return sorted(rows)

        return layout(1) == layout(-1)

    def write(self, missing: Sequence[str]) -> None:
        """Write these properties, after the area and the centroid if those are new."""
        if not self._steps.is_written("area"):
            self._write_area_and_centroid(missing)
        if "Iz" in missing or "Iy" in missing:
            self._working.heading(Message("sections.second_moments"), self._steps.own_units)
        for axis in AXES:
            if f"{axis}c" in missing:
                self._steps.write_step(
                    f"{axis}c", term(coordinate(self._section.centroid, axis)), Message("sections.by_symmetry")
                )
        for axis in AXES:
            if f"I{axis}" in missing:
                self._write_second_moment(axis)
        if "Iyz" in missing:
            self._write_product()

    def _write_product(self) -> None:
        if any(map(self._is_symmetric, AXES)) and not isinstance(self._section, Polygon):
            self._steps.write_step("Iyz", ZERO, Message("sections.by_symmetry"))
            return
        are_rectangles = self._pieces.are_rectangles
        self._working.note(
            Message("composed.product_of_rectangles" if are_rectangles else "composed.product_of_pieces")
        )
        rows, shares = [], []
        for index, (part, A) in enumerate(self._with_areas):
            own, dz, dy = self._pieces.product(index), self._arm(part, "z"), self._arm(part, "y")
            transfer = with_mistake(A * dz * dy, A * call("abs", dz * dy), Message("mistakes.unsigned_arms"))
            shares.append(own + transfer)
            rows.append([*([] if are_rectangles else [own]), dz, dy, shares[-1]])
        own_column = [] if are_rectangles else [Quantity("I_Gyzi", 4)]
        share = Quantity("A_i a_i c_i" if are_rectangles else "I_Gyzi + A_i a_i c_i", 4)
        columns = [*own_column, Quantity("a_i", 1), Quantity("c_i", 1), share]
        write_parts_table(self._working, self._scale, columns, rows, summed=len(columns) - 1)
        self._steps.write_step("Iyz", total(shares))
        areas = enumerate(self._with_areas, 1)
        named = total(
            self._pieces.product(number - 1) + A * Variable(f"a_{number}") * Variable(f"c_{number}")
            for number, (_, A) in areas
        )
        self._print_as("Iyz", SetUp(named, term(self._working.value(total(shares)))))

    def _write_area_and_centroid(self, missing: Sequence[str]) -> None:
        """Write the area, and each coordinate of the centroid that symmetry does not give."""
        symmetric = [axis for axis in AXES if self._is_symmetric(axis)]
        to_find = [axis for axis in AXES if axis not in symmetric]
        sizes = [Quantity("b_i", 1), Quantity("h_i", 1)] if self._pieces.are_rectangles else []
        columns = [*sizes, Quantity("A_i", 2), *(Quantity(f"{axis}_Gi", 1) for axis in to_find)]
        rows: list[list[Term | Num]] = []
        for part, A in self._with_areas:
            rows.append([*([part.b, part.h] if sizes else []), A, *(self._place(part, axis) for axis in to_find)])
        write_parts_table(self._working, self._scale, columns, rows, summed=len(sizes))
        self._write_sum("area", total(A for _, A in self._with_areas))
        # A coordinate that is asked gets a step of its own, whose remark speaks of the symmetry.
        if symmetric and not any(f"{axis}c" in missing for axis in symmetric):
            self._working.note(Message("sections.one_symmetry" if to_find else "sections.two_symmetries"))
        for axis in to_find:
            first_moment = total(A * self._place(part, axis) for part, A in self._with_areas)
            centres = [coordinate(part.centre, axis) for part in self._parts]
            low, high = (edge + coordinate(self._section.centroid, axis) for edge in self._steps.edges(axis))
            origin = _origin_words(axis, centres, is_from_edge=abs(float(low)) < 1e-9 * float(high - low))
            mean = first_moment / self._steps["area"]
            self._steps.write_step(f"{axis}c", mistakes.centroid(mean, centres, low, high), origin)
            named = total(A * Variable(f"{axis}_G{number}") for number, (_, A) in enumerate(self._with_areas, 1))
            self._print_as(f"{axis}c", SetUp(named / self._steps["area"], mean))

    def _place(self, part: Piece, axis: str) -> Term:
        """Return a coordinate of a part's centroid."""
        return self._pieces.place(part, axis) or self._pieces.with_corner_mistake(
            part, lambda each: self._steps.length(coordinate(each.centre, axis))
        )

    def _arm(self, part: Piece, axis: str) -> Term:
        if (place := self._pieces.place(part, axis)) and not self._is_symmetric(axis):
            return place - self._steps[f"{axis}c"]
        centroid = coordinate(self._section.centroid, axis)
        return self._pieces.with_corner_mistake(
            part, lambda each: self.from_centroid(axis, difference(coordinate(each.centre, axis), centroid))
        )

    def _write_second_moment(self, about: str) -> None:
        axis = OTHER_AXIS[about]
        low, _ = self._steps.edges(axis)
        base = difference(low, -coordinate(self._section.centroid, axis))
        rows = []
        of_parts = []
        own_moments = transfers_to_base = ZERO
        if not self._pieces.are_rectangles:
            self._working.note(Message("composed.own_moments", axis=about))
        for number, (part, A) in enumerate(self._with_areas, 1):
            own = self._pieces.second_moment(number - 1, about)
            arm = self._arm(part, axis)
            from_base = difference(coordinate(part.centre, axis), base)
            transfer = mistakes.parallel_axis_term(A, arm, from_base, self._scale.factor)
            share = with_mistake(own, ZERO, mistakes.OWN_MOMENTS_LEFT_OUT) + transfer
            I = self._working.step(f"I_{about}{number}", share, SECOND_MOMENT, role="quiet")
            of_parts.append(I)
            rows.append([own, arm, transfer, I])
            own_moments += own
            transfers_to_base += A * term(from_base) ** 2
        own_formula = "b_i h_i³/12" if about == "z" else "h_i b_i³/12"
        if not self._pieces.are_rectangles:
            own_formula = f"I_G{about}i"
        if any(self._working.value(arm) for _, arm, _, _ in rows):
            self._working.note(self._words_on_table("sections.parallel_axes", about))
            columns = [Quantity(own_formula, 4), Quantity("d_i", 1), Quantity("A_i d_i²", 4)]
            write_parts_table(self._working, self._scale, [*columns, Quantity(f"I_{about}i", 4)], rows, summed=3)
        else:
            self._working.note(self._words_on_table("sections.centred_parts", about))
            column = Quantity(f"I_{about}i = {own_formula}", 4)
            write_parts_table(self._working, self._scale, [column], [[I] for I in of_parts], summed=0)
        # The other usual route is a difference of two large numbers, so rounding moves it much further.
        about_base = with_mistake(own_moments + transfers_to_base, transfers_to_base, mistakes.OWN_MOMENTS_LEFT_OUT)
        self._write_sum(
            f"I{about}", either(total(of_parts), about_base - self._steps["area"] * self.from_centroid(axis, low) ** 2)
        )

    def _words_on_table(self, code: str, about: str) -> Message:
        """Return the words that introduce a table of second moments, or "likewise" if they have just been said."""
        is_repeated, self._last_table = self._last_table == code, code
        return Message("sections.likewise" if is_repeated else code, axis=about)

    def _write_sum(self, name: str, value: Term) -> None:
        """Write a sum that a table has added up, without printing its numbers again."""
        is_converted = self._scale.factor != 1 and self._steps.own_units is None
        self._steps.write_step(name, value, Message("sections.converted_total") if is_converted else None)
        self._print_as(name, SetUp(value, term(self._working.value(value))))

    def _print_as(self, name: str, set_up: SetUp) -> None:
        defer(self._working, partial(print_as, step=self._steps[name], set_up=set_up))
