"""A shaft's data as terms: its torques, its lengths, and the section and material of each member."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import NamedTuple

from grader.mechanics import Num, Ring
from grader.mechanics.arithmetic import difference
from grader.mechanics.shaft import ShaftPart, Station, shaft_of
from grader.messages import Message
from grader.methods.core.expressions import PI, ZERO, StepValue, Term, described, term, total, with_mistake
from grader.methods.core.load_words import load_in_words
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import absolute, rounded, sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.data import show_conversions
from grader.notation import Dimension
from grader.notation.dimension import LENGTH, MOMENT, NUMBER, SECOND_MOMENT, STRESS
from grader.structures import Field, Units
from grader.structures.members import STIFFNESS_KEYS
from grader.structures.torsion import diameter_unit, ring_of, ring_sizes, written_for


class Diameters(NamedTuple):
    outer: Term
    bore: Term


class Proportions(NamedTuple):
    """A member's diameter over the shaft's smallest, and 1 − (bore/diameter)⁴, the share of J that its bore leaves."""

    size: Term
    fullness: Term


class ShaftData:
    """Each datum is listed in the stage that first uses it."""

    def __init__(self, working: WorkedSolution, problem: Problem) -> None:
        shaft = shaft_of(problem.structure, problem.frame.loads)
        if shaft is None or not problem.frame.is_stable:
            raise Unsuitable(Message("torsion.needs_shaft"))
        assert problem.frame_model is not None
        self.working, self.problem, self.shaft = working, problem, shaft
        self._model = problem.frame_model
        self.members = list(dict.fromkeys(part.member for part in shaft.parts))
        self.rings = {name: ring for name in self.members if (ring := ring_of(self._model.stated, name))}
        self.has_diameters = len(self.rings) == len(self.members)
        self.has_rigidities = all(member.GJ for member in self._model.stated.members.values())
        self.is_to_size = "find" in problem.options and problem.options["find"].word(("diameter",)) == "diameter"
        self.unit = diameter_unit(problem.units)
        self._diameters: dict[str, Diameters] = {}
        self._polar_moments: dict[str, StepValue] = {}

    def heading(self, words: Message) -> None:
        """Start a stage that is printed in millimetres and newtons, or in inches."""
        units = self.problem.units
        own = Units(self.unit, "N" if units.is_metric else units.force)
        self.working.heading(words, None if self.problem.is_in_letters or own == units else own)

    def show_data_in_usual_units(self) -> None:
        modulus = "GPa" if self.problem.units.is_metric else self.problem.stress_unit
        show_conversions(self.working, {LENGTH: self.unit, SECOND_MOMENT: f"{self.unit}^4", STRESS: modulus})

    def require_diameters(self) -> None:
        if lacking := [name for name in self.members if name not in self.rings]:
            raise Unsuitable(Message("torsion.needs_round_section", member=lacking[0]))

    def require_rigidities(self) -> None:
        if not self.has_rigidities:
            raise Unsuitable(Message("torsion.needs_rigidity"))

    def applied_at(self, station: Station) -> Term:
        """Return the sum of the torques that act at a station, along +x."""
        return total(map(self._torque, station.loads))

    def _torque(self, index: int) -> Term:
        load = self.problem.frame.loads[index]
        written = self.problem.load(self.working, index, "Mx")
        if written.is_zero or written.step_ids():
            return written
        size = load.sizes()["Mx"]
        named = self.working.given(self.torque_symbol(index), absolute(size), MOMENT)
        return sense_of(size) * described(named, load_in_words(load))

    def torque_symbol(self, index: int) -> str:
        """Return the symbol of a torque that the template writes as a number."""
        (node,) = (station.node for station in self.shaft.stations if index in station.loads)
        return f"T_{node or index + 1}"

    def length(self, part: ShaftPart) -> Term:
        return self.working.given(f"L_{part.name}", part.length, LENGTH)

    def _datum(self, symbol: str, field: Field, dimension: Dimension) -> Term:
        """Return a value in the template's letters, or under this symbol if it is written as a number."""
        value = self.problem.scope.number(field, dimension, self.problem.queries)
        written = self.problem.datum(self.working, field, value)
        return written if written.step_ids() else self.working.given(symbol, value, dimension)

    def _subscript(self, member: str, value_of: Callable[[str], Hashable]) -> str:
        """Return the subscript of a member's datum: none if all share it, or else the first member that has it."""
        alike = [name for name in self.members if value_of(name) == value_of(member)]
        return "" if alike == self.members else f"_{alike[0]}"

    def _section_of(self, member: str) -> Hashable:
        """Return what tells one section from another. Equal sizes under two letters are two sections."""
        if member in self.rings:
            return tuple(field.text() for field in ring_sizes(self._model, member).values())
        return self._text("J", member)

    def _text(self, key: str, member: str) -> str:
        field = written_for(self._model, member).get(key)
        return "" if field is None else field.text()

    def _stiffness(self, key: str, member: str) -> Term:
        symbol = key + self._subscript(member, lambda name: self._text(key, name))
        return self._datum(symbol, written_for(self._model, member)[key], STIFFNESS_KEYS[key])

    def diameters(self, member: str) -> Diameters:
        subscript = self._subscript(member, self._section_of)
        if subscript not in self._diameters:
            sizes = ring_sizes(self._model, member)
            outer, bore = self._datum(f"d{subscript}", sizes["d"], LENGTH), ZERO
            if self.rings[member].inner_radius:
                wall = self._datum(f"t{subscript}", sizes["t"], LENGTH)
                bore = with_mistake(outer - 2 * wall, outer - wall, Message("mistakes.wall_counted_once"))
                bore = self.working.step(
                    f"d_i{subscript}", bore, LENGTH, unit=self.unit, remark=Message("torsion.bore")
                )
            self._diameters[subscript] = Diameters(outer, bore)
        return self._diameters[subscript]

    def write_polar_moments(self) -> None:
        """Write J for each round section, unless that is done."""
        if self._polar_moments or not self.rings:
            return
        self.heading(Message("torsion.polar_moments"))
        self.working.note(Message("torsion.polar_moments_intro"))
        by_subscript: dict[str, StepValue] = {}
        for member in self.rings:
            subscript, query = self._subscript(member, self._section_of), Query("torsion_constant", member)
            if subscript not in by_subscript:
                alike = [name for name in self.rings if self._section_of(name) == self._section_of(member)]
                remark = Message("torsion.also_for", members=alike) if subscript and alike[1:] else None
                formula, unit = polar_moment_of(self.diameters(member)), f"{self.unit}^4"
                by_subscript[subscript] = self.working.step(
                    f"J{subscript}", formula, SECOND_MOMENT, query=query, unit=unit, remark=remark
                )
            self._polar_moments[member] = by_subscript[subscript]
            self.working.also_answers(by_subscript[subscript], query)
        self.show_data_in_usual_units()

    def polar_moment(self, member: str) -> Term:
        return self._polar_moments[member]

    def modulus(self, member: str) -> Term:
        if "G" not in written_for(self._model, member):
            raise Unsuitable(Message("torsion.needs_rigidity"))
        return self._stiffness("G", member)

    def rigidity(self, member: str) -> Term:
        """Return GJ, from the factors that the template gives."""
        written = written_for(self._model, member)
        if "GJ" in written:
            return self._stiffness("GJ", member)
        return self.modulus(member) * (self._stiffness("J", member) if "J" in written else self.polar_moment(member))

    @property
    def is_uniform(self) -> bool:
        """Say whether the template gives every member the same GJ."""
        return (
            len({(self._section_of(name), self._text("G", name), self._text("GJ", name)) for name in self.members}) == 1
        )

    def relative_rigidity(self, member: str) -> Term:
        """Return GJ, less any factor that all members share."""
        if self.is_uniform:
            return term(1)
        is_of_one_material = len({self._text("G", name) for name in self.members}) == 1
        if self.is_to_size:
            size, fullness = self.proportions(member)
            return (term(1) if is_of_one_material else self.modulus(member)) * power(size, 4) * fullness
        is_round = self.has_diameters and not any(
            self._text("J", name) or self._text("GJ", name) for name in self.members
        )
        if is_of_one_material and is_round:
            return self.polar_moment(member)
        return self.rigidity(member)

    @property
    def thinnest(self) -> Ring:
        self.require_diameters()
        return min(self.rings.values(), key=lambda ring: float(ring.outer_radius))

    def proportions(self, member: str) -> Proportions:
        smallest, ring = self.thinnest.outer_radius, self.rings[member]
        size = fullness = term(1)
        if difference(ring.outer_radius, smallest):
            size = self._ratio("k", member, lambda each: each.outer_radius / smallest)
        if ring.inner_radius:
            bore = self._ratio("c", member, lambda each: each.inner_radius / each.outer_radius)
            fullness = with_mistake(1 - bore**4, (1 - bore) ** 4, Message("mistakes.difference_to_the_fourth"))
        return Proportions(size, fullness)

    def _ratio(self, letter: str, member: str, of_ring: Callable[[Ring], Num]) -> Term:
        subscript = self._subscript(member, lambda name: rounded(of_ring(self.rings[name]), 9))
        remark = Message("torsion.ratio_of_sizes" if letter == "k" else "torsion.ratio_of_bore")
        return self.working.given(letter + subscript, of_ring(self.rings[member]), NUMBER, remark=remark)


def power(factor: Term, exponent: int) -> Term:
    """Return a factor to a power, or 1 if it is 1."""
    return factor if factor.is_one else factor**exponent


def polar_moment_of(diameters: Diameters) -> Term:
    """Return πd⁴/32, less that of any bore, with its usual mistakes."""
    outer, bore = diameters
    fourth = outer**4
    if not bore.is_zero:
        fourth = with_mistake(outer**4 - bore**4, outer**4, Message("mistakes.bore_ignored"))
        fourth = with_mistake(fourth, (outer - bore) ** 4, Message("mistakes.difference_to_the_fourth"))
    J = with_mistake(PI * fourth / 32, PI * fourth / 64, Message("mistakes.bending_moment_for_polar"))
    J = with_mistake(J, PI * fourth / 2, Message("mistakes.diameter_for_radius"))
    return with_mistake(J, PI * fourth / 512, Message("mistakes.radius_for_diameter"))
