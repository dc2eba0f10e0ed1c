"""Area, centroid, second moments and radii of gyration: by formula, or by parts with the parallel-axis theorem."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import cached_property

from grader.mechanics import Composed, Num, Polygon, Ring
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.expressions import (
    ZERO,
    Term,
    call,
    with_mistake,
)
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.scalars import absolute
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections import mistakes
from grader.methods.sections.axes import AXES, coordinate
from grader.methods.sections.by_parts import ByParts
from grader.methods.sections.data import show_conversions
from grader.methods.sections.derived import write_about_line, write_modulus
from grader.methods.sections.drawings import farthest_point
from grader.methods.sections.piece_formulas import PieceFormulas
from grader.methods.sections.pieces import Piece, has_sloping_edge, pieces_of
from grader.methods.sections.property_steps import PROPERTIES, PropertySteps
from grader.notation.dimension import LENGTH
from grader.structures import SectionModel

# A modulus, and a second moment about another line, follow from these.
_DERIVED = {"Wz": ("Iz",), "Wy": ("Iy",), "Iz": ("area", "yc", "Iz"), "Iy": ("area", "zc", "Iy")}
_STAGE: Stage[WorkedProperties] = Stage()


def model_of(problem: Problem) -> SectionModel:
    """Return the problem's cross-section, or raise Unsuitable if it has none."""
    if problem.section_model is None:
        raise Unsuitable(Message("sections.needs_section"))
    return problem.section_model


def properties(working: WorkedSolution, problem: Problem, needed: Sequence[str] = ()) -> WorkedProperties:
    """Write, once each, the properties that are asked and those `needed` later, which go by their queries' names."""
    plain = {query.function for query in problem.asked if not query.arguments}
    derived = [query for query in problem.asked if query.function in _DERIVED and query not in working.answering]
    derived = [query for query in derived if query.arguments or query.function not in PROPERTIES]
    wanted = {*needed, *plain, *(name for query in derived for name in _DERIVED[query.function])} & PROPERTIES.keys()
    found = working.stages.once(_STAGE, lambda: WorkedProperties(working, problem))
    found.write(wanted or {"area", "Iz", "Iy"})
    for query in derived:
        if query.arguments:
            write_about_line(working, found, query)
        else:
            write_modulus(working, found, query.function.removeprefix("W"))
    return found


class WorkedProperties(PropertySteps):
    """Works out a section's properties: by formula for a standard shape or a lone piece, and else by parts."""

    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        model = model_of(problem)
        super().__init__(working, model, problem.section_units)
        self._parts: ByParts | None = None  # A built-up section has its parts, and a standard shape has its sizes.
        self._sizes: dict[str, Term] = {}
        shapes = {name.lower(): field for name, field in model.fields["section"].named().items()}
        working.heading(Message("sections.properties"), self.own_units)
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
        else:
            self._parts = ByParts(working, self, pieces)

    def write(self, wanted: Collection[str]) -> None:
        """Write those of these properties that are new, after any that they need."""
        needed = set(wanted)
        if self._lone:
            needed |= {f"{axis}c" for axis in AXES if coordinate(self.section.centroid, axis)}
        for axis in AXES:
            if f"i{axis}" in wanted:
                needed |= {"area", f"I{axis}"}
        missing = [name for name in PROPERTIES if name in needed and not self.is_written(name)]
        radii = [name for name in missing if name in ("iz", "iy")]
        others = [name for name in missing if name not in radii]
        if self._parts:
            self._parts.write(others)
        elif self._lone:
            self._write_lone(self._lone, others)
        else:
            for name in others:
                self.write_step(name, self._formulas.get(name, ZERO))
        for name in radii:
            self.write_step(name, call("sqrt", self[name.capitalize()] / self["area"]), Message("sections.gyration"))

    def _write_lone(self, formulas: PieceFormulas, missing: Sequence[str]) -> None:
        self.write_step("area", formulas.area())
        area = self["area"]
        for name in missing:
            if name in ("zc", "yc"):
                found = formulas.centroid(name[0], area)
                place = self.length(coordinate(self.section.centroid, name[0]))
                self.write_step(name, found or place, None if found else Message("sections.by_symmetry"))
            elif name != "area":
                self.write_step(
                    name, formulas.product(area) if name == "Iyz" else formulas.second_moment(name[1], area)
                )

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
            bore = with_mistake(bore, 0, Message("mistakes.tube_taken_as_solid"))
            inner = self._working.step("d_i", bore, LENGTH, unit=self.scale.unit)
            square += mistakes.signed(inner**2, -1)
            fourth += mistakes.signed(inner**4, -1)
        moment = mistakes.round_moment(fourth)
        return {"area": mistakes.round_area(square), "Iz": moment, "Iy": moment}

    def from_centroid(self, axis: str, offset: Num) -> Term:
        """Return a coordinate that is measured from G, in the steps or the sizes that it follows from."""
        if self._parts:
            return self._parts.from_centroid(axis, offset)
        if self._lone and self.is_written(f"{axis}c") and coordinate(self.section.centroid, axis):
            return self.less_centroid(axis, offset)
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
