"""The steps that hold a section's properties, however they are worked out."""

from __future__ import annotations

from grader.mechanics import Num, Polygon
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.expressions import (
    StepValue,
    Term,
    term,
    with_dimension,
)
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.axes import coordinate
from grader.methods.sections.scale import SectionScale
from grader.methods.sections.tables import Quantity
from grader.notation.dimension import LENGTH
from grader.structures import SectionModel, Units

# They go by their queries' names, in the order in which they are written.
PROPERTIES = {
    "area": Quantity("A", 2),
    "zc": Quantity("z_G", 1),
    "yc": Quantity("y_G", 1),
    "Iz": Quantity("I_z", 4),
    "Iy": Quantity("I_y", 4),
    "Iyz": Quantity("I_yz", 4),
    "iz": Quantity("i_z", 1),
    "iy": Quantity("i_y", 1),
}


class PropertySteps:
    """The properties of a section that have been written. `found["Iz"]` is that step."""

    def __init__(self, working: WorkedSolution, model: SectionModel, own_units: Units | None) -> None:
        self._working = working
        self.section = model.section
        self.scale = SectionScale.of(model)
        self.own_units = own_units

    def __getitem__(self, name: str) -> StepValue:
        found = self._working.found(Query(name))
        assert found is not None, f"{name} has not been written"
        return found

    def length(self, length: Term | Num) -> Term:
        """Return a length as a term that can be printed in the section's own unit, where 1 ft is no longer 1."""
        return with_dimension(term(length), LENGTH, is_measure=self.own_units is not None)

    def is_written(self, name: str) -> bool:
        return Query(name) in self._working.answering

    def write_step(self, name: str, value: Term, remark: Message | None = None) -> None:
        if not self.is_written(name):
            symbol, power = PROPERTIES[name]
            unit = self.scale.power(power)
            self._working.step(symbol, value, LENGTH**power, query=Query(name), unit=unit, remark=remark)

    def edges(self, axis: str) -> tuple[Num, Num]:
        """Return the section's least and greatest coordinate along an axis, from G."""
        if isinstance(self.section, Polygon):
            offsets = [coordinate(corner, axis) for corner in self.section.corners]
            return min(offsets, key=float), max(offsets, key=float)
        one = self._working.one
        gz, gy = (one, 0 * one) if axis == "z" else (0 * one, one)
        return -self.section.reach(-gz, -gy), self.section.reach(gz, gy)

    def less_centroid(self, axis: str, offset: Num) -> Term:
        """Return a coordinate that is measured from G, as its place in the outline less that of G."""
        return self.length(difference(offset, -coordinate(self.section.centroid, axis))) - self[f"{axis}c"]
