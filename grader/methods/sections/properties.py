"""Area, centroid, second moments and radii of gyration: by formula, or by parts with the parallel-axis theorem."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property, partial

from grader.mechanics import Composed, Num, Point, Polygon, Ring
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.blocks import SetUp
from grader.methods.core.deferred import defer, print_as
from grader.methods.core.expressions import (
    ZERO,
    StepValue,
    Term,
    Variable,
    call,
    either,
    term,
    total,
    with_dimension,
    with_mistake,
)
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import absolute
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections import mistakes
from grader.methods.sections.data import show_conversions
from grader.methods.sections.derived import write_about_line, write_modulus
from grader.methods.sections.drawings import farthest_point, parts_figure
from grader.methods.sections.piece_formulas import PieceFormulas
from grader.methods.sections.pieces import Piece, has_sloping_edge, pieces_of
from grader.methods.sections.scale import SectionScale
from grader.methods.sections.tables import Quantity, write_parts_table
from grader.methods.sections.worked_pieces import WorkedPieces
from grader.notation.dimension import LENGTH, SECOND_MOMENT
from grader.structures import SectionModel

AXES = ("z", "y")
"""A point of a section has its z, which runs across, and then its y, which runs up."""

OTHER_AXIS = {"z": "y", "y": "z"}


# They go by their queries' names, in the order in which they are written.
_PROPERTIES = {
    "area": Quantity("A", 2),
    "zc": Quantity("z_G", 1),
    "yc": Quantity("y_G", 1),
    "Iz": Quantity("I_z", 4),
    "Iy": Quantity("I_y", 4),
    "Iyz": Quantity("I_yz", 4),
    "iz": Quantity("i_z", 1),
    "iy": Quantity("i_y", 1),
}
# A modulus, and a second moment about another line, follow from these.
_DERIVED = {"Wz": ("Iz",), "Wy": ("Iy",), "Iz": ("area", "yc", "Iz"), "Iy": ("area", "zc", "Iy")}
_STAGE: Stage[WorkedProperties] = Stage()


def coordinate(point: Point, axis: str) -> Num:
    """Return the "z" or the "y" of a point."""
    return point[AXES.index(axis)]


def model_of(problem: Problem) -> SectionModel:
    """Return the problem's cross-section, or raise Unsuitable if it has none."""
    if problem.section_model is None:
        raise Unsuitable(Message("sections.needs_section"))
    return problem.section_model


def properties(working: WorkedSolution, problem: Problem, needed: Sequence[str] = ()) -> WorkedProperties:
    """Write, once each, the properties that are asked and those `needed` later, which go by their queries' names."""
    plain = {query.function for query in problem.asked if not query.arguments}
    derived = [query for query in problem.asked if query.function in _DERIVED and query not in working.answering]
    derived = [query for query in derived if query.arguments or query.function not in _PROPERTIES]
    wanted = {*needed, *plain, *(name for query in derived for name in _DERIVED[query.function])} & _PROPERTIES.keys()
    found = working.stages.once(_STAGE, lambda: WorkedProperties(working, problem))
    found.write(wanted or {"area", "Iz", "Iy"})
    for query in derived:
        if query.arguments:
            write_about_line(working, found, query)
        else:
            write_modulus(working, found, query.function.removeprefix("W"))
    return found


def _origin_words(axis: str, centres: Sequence[Num], *, is_from_edge: bool) -> Message:
    """Say where the centroids are measured from."""
    origin = Message("sections.outline_origin")
    if is_from_edge:
        origin = Message("sections.bottom_edge" if axis == "y" else "sections.left_edge")
    elif at_origin := [number for number, centre in enumerate(centres, 1) if not centre]:
        origin = Message("composed.centre_of_part", point=f"`G_{at_origin[0]}`")
    return Message("sections.origin", origin=origin)


class WorkedProperties:
    """The properties of a section that have been written. `found["Iz"]` is that step."""

    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        self._working = working
        model = model_of(problem)
        self.section = model.section
        self.scale = SectionScale.of(model)
        self._own_units = problem.section_units
        self._parts: list[Piece] = []  # A built-up section has its parts, and a standard shape has its sizes.
        self._sizes: dict[str, Term] = {}
        self._last_table = ""
        shapes = {name.lower(): field for name, field in model.fields["section"].named().items()}
        working.heading(Message("sections.properties"), self._own_units)
        self._lone: PieceFormulas | None = None  # A section of one piece needs no table.
        if isinstance(self.section, Composed) or "polygon" in shapes or "holes" in shapes:
            if problem.is_choosing_method and isinstance(self.section, Polygon) and has_sloping_edge(self.section):
                raise Unsuitable(Message("sections.needs_rectangles"))
            self._split(pieces_of(self.section))
            return
        for name, field in next(iter(shapes.values())).named().items():
            value = problem.scope.number(field, LENGTH, problem.queries)
            self._sizes[name.lower()] = self.length(problem.datum(working, field, value))
        show_conversions(working, {LENGTH: self.scale.unit})

    def _split(self, pieces: list[Piece]) -> None:
        working = self._working
        if len(pieces) == 1 and pieces[0].kind != "rectangle":
            self._lone = PieceFormulas(working, pieces[0], "", self.scale)
            working.note(Message("composed.one_piece", what=self._lone.words()))
            return
        self._parts = pieces
        self._pieces = WorkedPieces(working, pieces, self.scale)
        if not self._pieces.are_rectangles:
            working.note(
                Message(
                    "composed.by_pieces" if all(each.sign > 0 for each in pieces) else "composed.by_pieces_with_holes"
                )
            )
        else:
            has_holes = any(piece.sign < 0 for piece in pieces)
            working.note(Message("sections.by_parts_with_holes" if has_holes else "sections.by_parts"))
        working.figure(partial(parts_figure, self.section, pieces, self.scale))

    def __getitem__(self, name: str) -> StepValue:
        found = self._working.found(Query(name))
        assert found is not None, f"{name} has not been written"
        return found

    def length(self, length: Term | Num) -> Term:
        """Return a length as a term that can be printed in the section's own unit, where 1 ft is no longer 1."""
        return with_dimension(term(length), LENGTH, is_measure=self._own_units is not None)

    def _is_written(self, name: str) -> bool:
        return Query(name) in self._working.answering

    def _write(self, name: str, value: Term, remark: Message | None = None) -> None:
        if not self._is_written(name):
            symbol, power = _PROPERTIES[name]
            unit = self.scale.power(power)
            self._working.step(symbol, value, LENGTH**power, query=Query(name), unit=unit, remark=remark)

    def write(self, wanted: Collection[str]) -> None:
        """Write those of these properties that are new, after any that they need."""
        needed = set(wanted)
        if self._lone:
            needed |= {f"{axis}c" for axis in AXES if coordinate(self.section.centroid, axis)}
        for axis in AXES:
            if f"i{axis}" in wanted:
                needed |= {"area", f"I{axis}"}
        missing = [name for name in _PROPERTIES if name in needed and not self._is_written(name)]
        radii = [name for name in missing if name in ("iz", "iy")]
        others = [name for name in missing if name not in radii]
        if self._parts:
            self._write_by_parts(others)
        elif self._lone:
            self._write_lone(self._lone, others)
        else:
            for name in others:
                self._write(name, self._formulas.get(name, ZERO))
        for name in radii:
            self._write(name, call("sqrt", self[name.capitalize()] / self["area"]), Message("sections.gyration"))

    def _write_lone(self, formulas: PieceFormulas, missing: Sequence[str]) -> None:
        self._write("area", formulas.area())
        area = self["area"]
        for name in missing:
            if name in ("zc", "yc"):
                found = formulas.centroid(name[0], area)
                place = self.length(coordinate(self.section.centroid, name[0]))
                self._write(name, found or place, None if found else Message("sections.by_symmetry"))
            elif name != "area":
                self._write(name, formulas.product(area) if name == "Iyz" else formulas.second_moment(name[1], area))

    @cached_property
    def _formulas(self) -> dict[str, Term]:
        """Return a standard shape's properties that are not zero."""
        if not isinstance(self.section, Ring):
            b, h = self._sizes["b"], self._sizes["h"]
            Iz = mistakes.rectangle_moment(b, h, self.scale.factor)
            Iy = mistakes.rectangle_moment(h, b, self.scale.factor)
            return {"area": b * h, "Iz": Iz, "Iy": Iy}
        outer = self._sizes["d"]
        square, fourth = outer**2, outer**4
        if "t" in self._sizes:
            wall = self._sizes["t"]
            bore = with_mistake(outer - 2 * wall, outer - wall, Message("mistakes.wall_counted_once"))
            inner = self._working.step("d_i", bore, LENGTH, unit=self.scale.unit)
            square += mistakes.signed(inner**2, -1)
            fourth += mistakes.signed(inner**4, -1)
        moment = mistakes.round_moment(fourth)
        return {"area": mistakes.round_area(square), "Iz": moment, "Iy": moment}

    @cached_property
    def _with_areas(self) -> list[tuple[Piece, Term]]:
        """Return each part with the step for its area."""
        to_find = [axis for axis in AXES if not self._is_symmetric(axis)]
        return list(zip(self._parts, self._pieces.write_areas(to_find), strict=True))

    def edges(self, axis: str) -> tuple[Num, Num]:
        """Return the section's least and greatest coordinate along an axis, from G."""
        if isinstance(self.section, Polygon):
            offsets = [coordinate(corner, axis) for corner in self.section.corners]
            return min(offsets, key=float), max(offsets, key=float)
        one = self._working.one
        gz, gy = (one, 0 * one) if axis == "z" else (0 * one, one)
        return -self.section.reach(-gz, -gy), self.section.reach(gz, gy)

    def _is_symmetric(self, axis: str) -> bool:
        """Say whether the parts mirror each other when this coordinate changes sign about G."""

        def layout(sense: int) -> list[tuple[str, list[float]]]:
            rows = []
            for part in self._parts:
                offset = coordinate(part.centre, axis) - coordinate(self.section.centroid, axis)
                row = part.b, part.h, coordinate(part.centre, OTHER_AXIS[axis]), sense * offset, part.sign
                lean = sense * (coordinate(part.centre, axis) - coordinate(part.origin, axis))
                rise = coordinate(part.origin, OTHER_AXIS[axis])
                rows.append((part.kind, [round(float(value), 9) for value in (*row, lean, rise)]))
            return sorted(rows)

        return layout(1) == layout(-1)

    def _write_by_parts(self, missing: Sequence[str]) -> None:
        if not self._is_written("area"):
            self._write_area_and_centroid(missing)
        if "Iz" in missing or "Iy" in missing:
            self._working.heading(Message("sections.second_moments"), self._own_units)
        for axis in AXES:
            if f"{axis}c" in missing:
                self._write(f"{axis}c", term(coordinate(self.section.centroid, axis)), Message("sections.by_symmetry"))
        for axis in AXES:
            if f"I{axis}" in missing:
                self._write_second_moment(axis)
        if "Iyz" in missing:
            self._write_product()

    def _write_product(self) -> None:
        if any(map(self._is_symmetric, AXES)) and not isinstance(self.section, Polygon):
            self._write("Iyz", ZERO, Message("sections.by_symmetry"))
            return
        are_rectangles = self._pieces.are_rectangles
        self._working.note(
            Message("composed.product_of_rectangles" if are_rectangles else "composed.product_of_pieces")
        )
        rows, shares = [], []
        for index, (part, A) in enumerate(self._with_areas):
            own, dz, dy = self._pieces.product(index), self._arm(part, "z"), self._arm(part, "y")
            transfer = with_mistake(A * dz * dy, A * call("abs", dz * dy), Message("composed.mistake_unsigned_arms"))
            shares.append(own + transfer)
            rows.append([*([] if are_rectangles else [own]), dz, dy, shares[-1]])
        own_column = [] if are_rectangles else [Quantity("I_Gyzi", 4)]
        share = Quantity("A_i a_i c_i" if are_rectangles else "I_Gyzi + A_i a_i c_i", 4)
        columns = [*own_column, Quantity("a_i", 1), Quantity("c_i", 1), share]
        write_parts_table(self._working, self.scale, columns, rows, summed=len(columns) - 1)
        self._write("Iyz", total(shares))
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
        write_parts_table(self._working, self.scale, columns, rows, summed=len(sizes))
        self._write_sum("area", total(A for _, A in self._with_areas))
        # A coordinate that is asked gets a step of its own, whose remark speaks of the symmetry.
        if symmetric and not any(f"{axis}c" in missing for axis in symmetric):
            self._working.note(Message("sections.one_symmetry" if to_find else "sections.two_symmetries"))
        for axis in to_find:
            first_moment = total(A * self._place(part, axis) for part, A in self._with_areas)
            centres = [coordinate(part.centre, axis) for part in self._parts]
            low, high = (edge + coordinate(self.section.centroid, axis) for edge in self.edges(axis))
            origin = _origin_words(axis, centres, is_from_edge=abs(float(low)) < 1e-9 * float(high - low))
            mean = first_moment / self["area"]
            self._write(f"{axis}c", mistakes.centroid(mean, centres, low, high), origin)
            named = total(A * Variable(f"{axis}_G{number}") for number, (_, A) in enumerate(self._with_areas, 1))
            self._print_as(f"{axis}c", SetUp(named / self["area"], mean))

    def _place(self, part: Piece, axis: str) -> Term:
        """Return a coordinate of a part's centroid."""
        return self._pieces.place(part, axis) or self.length(coordinate(part.centre, axis))

    def _arm(self, part: Piece, axis: str) -> Term:
        if (place := self._pieces.place(part, axis)) and not self._is_symmetric(axis):
            return place - self[f"{axis}c"]
        offset = difference(coordinate(part.centre, axis), coordinate(self.section.centroid, axis))
        return self.from_centroid(axis, offset)

    def _write_second_moment(self, about: str) -> None:
        axis = OTHER_AXIS[about]
        low, _ = self.edges(axis)
        base = difference(low, -coordinate(self.section.centroid, axis))
        rows = []
        of_parts = []
        own_moments = transfers_to_base = ZERO
        if not self._pieces.are_rectangles:
            self._working.note(Message("composed.own_moments", axis=about))
        for number, (part, A) in enumerate(self._with_areas, 1):
            own = self._pieces.second_moment(number - 1, about)
            arm = self._arm(part, axis)
            from_base = difference(coordinate(part.centre, axis), base)
            transfer = mistakes.parallel_axis_term(A, arm, from_base, self.scale.factor)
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
            write_parts_table(self._working, self.scale, [*columns, Quantity(f"I_{about}i", 4)], rows, summed=3)
        else:
            self._working.note(self._words_on_table("sections.centred_parts", about))
            column = Quantity(f"I_{about}i = {own_formula}", 4)
            write_parts_table(self._working, self.scale, [column], [[I] for I in of_parts], summed=0)
        # The other usual route is a difference of two large numbers, so rounding moves it much further.
        about_base = with_mistake(own_moments + transfers_to_base, transfers_to_base, mistakes.OWN_MOMENTS_LEFT_OUT)
        self._write_sum(
            f"I{about}", either(total(of_parts), about_base - self["area"] * self.from_centroid(axis, low) ** 2)
        )

    def _words_on_table(self, code: str, about: str) -> Message:
        """Return the words that introduce a table of second moments, or "likewise" if they have just been said."""
        is_repeated, self._last_table = self._last_table == code, code
        return Message("sections.likewise" if is_repeated else code, axis=about)

    def _write_sum(self, name: str, value: Term) -> None:
        """Write a sum that a table has added up, without printing its numbers again."""
        is_converted = self.scale.factor != 1 and self._own_units is None
        self._write(name, value, Message("sections.converted_total") if is_converted else None)
        self._print_as(name, SetUp(value, term(self._working.value(value))))

    def _print_as(self, name: str, set_up: SetUp) -> None:
        defer(self._working, partial(print_as, step=self[name], set_up=set_up))

    def from_centroid(self, axis: str, offset: Num) -> Term:
        """Return a coordinate that is measured from G, in the steps or the sizes that it follows from."""
        if self._parts and not self._is_symmetric(axis):
            return self.length(difference(offset, -coordinate(self.section.centroid, axis))) - self[f"{axis}c"]
        if self._lone and self._is_written(f"{axis}c") and coordinate(self.section.centroid, axis):
            return self.length(difference(offset, -coordinate(self.section.centroid, axis))) - self[f"{axis}c"]
        size = self._sizes.get("d") or self._sizes.get("b" if axis == "z" else "h")
        if size is not None and not difference(self._working.value(size), 2 * absolute(offset)):
            half = with_mistake(size / 2, size, mistakes.DIAMETER_FOR_RADIUS) if "d" in self._sizes else size / 2
            return half if float(offset) > 0 else -half
        return self.length(offset)

    def farthest(self, gz: Num, gy: Num) -> dict[str, Term]:
        """Return the coordinates, from G, of the point of the outline where gz·z + gy·y is largest."""
        corner = farthest_point(self.section, (gz, gy))
        if isinstance(self.section, Ring):
            return self.point_from_centroid(corner)
        return {axis: self.fibre(axis, coordinate(corner, axis)) for axis in AXES}

    def fibre(self, axis: str, offset: Num) -> Term:
        """Return a corner's coordinate from G. A built-up section's extreme fibre has its usual mistakes."""
        found = self.from_centroid(axis, offset)
        low, high = self.edges(axis)
        for edge, opposite in ((low, high), (high, low)):
            if self._parts and not difference(offset, edge):
                is_midway = not difference(high, -low)
                return mistakes.extreme_fibre(found, self.from_centroid(axis, opposite), is_midway=is_midway)
        return found

    def point_from_centroid(self, point: Sequence[Num]) -> dict[str, Term]:
        """Return the "z" and the "y" of a point that is measured from G."""
        return {axis: self.from_centroid(axis, offset) for axis, offset in zip(AXES, point, strict=True)}

    def require_principal_axes(self) -> None:
        """Raise Unsuitable unless z and y are the section's principal axes."""
        if self.section.Iyz:
            raise Unsuitable(Message("sections.needs_principal_axes"))
