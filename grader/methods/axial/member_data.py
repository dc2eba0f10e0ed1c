"""A member's area, modulus and axial stiffness as terms, under the names that the template gives them."""

from __future__ import annotations

from collections.abc import Mapping

from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.expressions import PI, Term, with_mistake
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.virtual_work.integral.stiffness import stiffness_term
from grader.notation import Dimension
from grader.notation.dimension import AREA, EXPANSION, FORCE, LENGTH, STRESS
from grader.notation.tree import Symbol
from grader.structures import Field


class MemberData:
    """Each datum is written into the solution when it is first needed."""

    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        self._working, self._problem = working, problem
        self._members = problem.structure.members
        self._areas: dict[str, Term] = {}

    def is_stated(self, member: str) -> bool:
        """Say whether the member's EA is given. One that is left out has only a trial value."""
        assert self._problem.frame_model is not None
        return self._problem.frame_model.stated.members[member].EA is not None

    def area(self, member: str) -> Term:
        if member not in self._areas:
            area = self._members[member].area
            assert area is not None
            self._areas[member] = self._round_area(member, area) or self._datum(member, "A", area, AREA)
        return self._areas[member]

    def stiffness(self, member: str) -> Term:
        """Return E·A. Where it is not given, return what is left once the common factor has cancelled."""
        EA, area = self._members[member].EA, self._members[member].area
        if EA is None:
            raise Unsuitable(Message("axial.needs_stiffness", member=member))
        if not self.is_stated(member):
            return stiffness_term(self._working, self._problem, "EA", member) if area is None else self.area(member)
        if area is None or self._entry(member, "EA") is not None:
            return self._datum(member, "EA", EA, FORCE)
        return self._datum(member, "E", EA / area, STRESS) * self.area(member)

    def expansion(self, member: str) -> Term:
        alpha = self._members[member].alpha
        assert alpha is not None
        return self._datum(member, "alpha", alpha, EXPANSION)

    def _datum(self, member: str, key: str, value: Num, dimension: Dimension) -> Term:
        entry = self._entry(member, key)
        if entry is not None and difference(self._problem.scope.number(entry, dimension), value):
            entry = None  # It is a default, which the member overrides in another way.
        is_shared = entry is not None and entry.path.split(".")[-2] == "defaults"
        return self._as_written(entry, key if is_shared else f"{key}_{member}", value, dimension)

    def _as_written(self, entry: Field | None, symbol: str, value: Num, dimension: Dimension) -> Term:
        """Return a parameter under its own name, an expression in parameters as it is, and a number as `symbol`."""
        working, problem = self._working, self._problem
        if entry is not None:
            tree = problem.scope.parse(entry.text())
            if isinstance(tree, Symbol):
                symbol = f"{tree.name}'" if tree.name in problem.primed else tree.name
            elif (written := problem.datum(working, entry, value)).step_ids():
                return written
        return working.given(symbol, value, dimension, unit=self._usual_unit(dimension))

    def _usual_unit(self, dimension: Dimension) -> str | None:
        units = self._problem.units
        if not units.force.endswith("N"):
            return None
        if dimension == STRESS:
            return "GPa"
        return {AREA: "mm^2", LENGTH: "mm"}.get(dimension) if units.length == "m" else None

    def _round_area(self, member: str, area: Num) -> Term | None:
        """Write the area of a member whose section is a circle, from its diameter."""
        diameter = _under(_under(self._entry(member, "section"), "circle"), "d")
        if diameter is None:
            return None
        value = self._problem.scope.number(diameter, LENGTH)
        d = self._as_written(diameter, f"d_{member}", value, LENGTH)
        formula = with_mistake(PI * d**2 / 4, PI * d**2, Message("mistakes.diameter_for_radius_axial"))
        if difference(self._working.value(formula), area):
            return None
        remark = Message("axial.area_of", member=member)
        return self._working.step(f"A_{member}", formula, AREA, unit=self._usual_unit(AREA), remark=remark)

    def _entry(self, member: str, key: str) -> Field | None:
        assert self._problem.frame_model is not None
        fields = self._problem.frame_model.fields
        return _under(fields["members"].named()[member], key) or _under(fields.get("defaults"), key)


def _under(field: Field | None, key: str) -> Field | None:
    """Return the entry under a key that may be written in any letter case."""
    if field is None or not isinstance(field.value, Mapping):
        return None
    return next((entry for name, entry in field.named().items() if name.lower() == key.lower()), None)
