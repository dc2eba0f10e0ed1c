"""Every query on a structure: those of its own load case, and those that solve other cases."""

from __future__ import annotations

from fractions import Fraction

from grader.mechanics import NodeLoad, unit_force
from grader.messages import GraderError, Message
from grader.notation import Tree
from grader.notation.dimension import FORCE, MOMENT, NUMBER
from grader.notation.tree import Call
from grader.structures.load_case_queries import LoadCaseQueries, with_dimension
from grader.structures.moving_loads import convoy_extreme, uniform_load_extreme
from grader.structures.values import Value


class FrameQueries(LoadCaseQueries):
    """Answers queries under the frame's own loads, and those on influence lines, moving loads and the force method."""

    def _answer(self, call: Call) -> Value:
        match call.function:
            case "influence":
                return self._influence(*call.arguments)
            case "Delta" | "delta":
                return self._flexibility(*call.arguments)
            case "X":
                return self._redundant_value(*call.arguments)
            case "buckling_factor":
                return Value(self.frame.buckling_factor)
            case "convoy_max" | "convoy_min" | "uniform_max" | "uniform_min":
                return self._moving_load_extreme(call)
        return super()._answer(call)

    def _influence(self, query: Tree, where: Tree, place: Tree | None = None) -> Value:
        analysis = self.frame.analysis
        if place is None:
            case = analysis.solve([NodeLoad(self.node(where), Fy=-analysis.one)], settled=False)
        else:
            case = analysis.solve(unit_force(analysis, *self.section(where, place)), settled=False)
        value = self.scope.value(query, self.under(case))
        return Value(value.number, value.dimension / FORCE)

    def _moving_load_extreme(self, call: Call) -> Value:
        if call not in self._extremes:
            find = convoy_extreme if call.function.startswith("convoy") else uniform_load_extreme
            way = 1 if call.function.endswith("max") else -1
            self._extremes[call] = find(self, call.arguments[0], way)
        return self._extremes[call]

    def _flexibility(self, first: Tree, second: Tree | None = None) -> Value:
        """Return δij, or Δi0 if there is no second number. Times its redundants, either is a work."""
        method = self.frame.force_method
        i = self.redundant_number(first)
        dimension = MOMENT / with_dimension(method.redundants[i - 1].kind, 0).dimension
        j = 0
        if second is not None:
            j = self.redundant_number(second)
            dimension /= with_dimension(method.redundants[j - 1].kind, 0).dimension
        return Value(method.delta(i, j), dimension, "angle" if dimension == NUMBER else "measured")

    def _redundant_value(self, number: Tree) -> Value:
        redundants = self.frame.force_method.redundants  # Setting up the method checks the choice of redundants.
        force = redundants[self.redundant_number(number) - 1]
        return with_dimension(force.kind, self.solution.force(force))

    def redundant_number(self, tree: Tree) -> int:
        """Return the number, counted from 1, of the redundant that an argument names."""
        number = self.scope.value(tree).within(NUMBER)
        count = len(self.frame.redundants)
        if not isinstance(number, int | Fraction) or number not in range(1, count + 1):
            raise GraderError(Message("structures.no_such_redundant", count=count))
        return int(number)
