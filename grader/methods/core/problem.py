"""What a hand method is given: a structure or a section, the names of its data, and what is asked."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import TypeAlias

from grader.figures import NO_LABELS, Labels, formula_text, has_letters
from grader.mechanics import ImposedStrain, LineLoad, NodeLoad, Num, PointLoad, Structure
from grader.mechanics.arithmetic import order
from grader.messages import GraderError, Message
from grader.methods.core.conversion import Converter, has_pi_or_root
from grader.methods.core.expressions import Term, described, term
from grader.methods.core.load_words import load_in_words
from grader.methods.core.query import Query
from grader.methods.core.scalars import rounded
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation import Tree
from grader.notation.dimension import NUMBER
from grader.notation.tree import Call, Symbol
from grader.notation.walk import symbols_in
from grader.structures import Field, FrameModel, PlaneStressModel, Scope, SectionModel, Units, Value
from grader.structures.frame import Frame, only_twists
from grader.structures.members import MissingStiffness

BasicLoad: TypeAlias = NodeLoad | PointLoad | LineLoad
"""The loads that every hand method is given. A method names any other that it takes: see `Method`."""


class Unsuitable(GraderError):
    """The method does not apply to this structure, or to what is asked."""


@dataclass(frozen=True)
class Problem:
    """A problem to work by hand. Its numbers are floats, or exact when the method is run again in letters."""

    scope: Scope
    frame_model: FrameModel | None = None
    section_model: SectionModel | None = None
    asked: Sequence[Query] = ()
    options: Mapping[str, Field] = field(default_factory=dict)  # These are the template's settings for the method.
    labels: Labels = NO_LABELS  # These are the labels of the problem's own figure.
    primed: Collection[str] = ()  # These parameters are written with a prime, since a step has their name.
    cuts: Mapping[str, Sequence[str]] = field(default_factory=dict)  # A student has cut these bars to find each bar.
    bodies: Sequence[frozenset[str]] = ()  # The questions isolate these sets of members, in this order.
    kept: Sequence[tuple[str, float, str]] = ()  # They cut a member at a place, and keep the side of a node.
    asks_steps: bool = False  # A question names a step, so a method may leave none out.
    letters: Collection[str] = ()  # These parameters are written as letters, even if they have no unit.
    # A method is being chosen for a template that names none. It then refuses what it could not work when it was
    # released, since to be chosen would change the template's variants. It is chained on at printing all the same.
    is_choosing_method: bool = False
    plane_stress: PlaneStressModel | None = None

    @property
    def one(self) -> Num:
        """Return the number 1, as a float or exact."""
        return self.scope.arithmetic.for_solver(1)

    @property
    def is_in_letters(self) -> bool:
        return self.scope.letters is not None

    @property
    def units(self) -> Units:
        return self.scope.units

    @property
    def section_units(self) -> Units | None:
        """Return the units in which the cross-section is worked, unless they are the file's.

        Beside a structure in metres it is usual to work in metres, so there the template must ask for others.
        """
        own = self.section_model.own_units if self.section_model else None
        if own is None or self.is_in_letters or (self.units.length == "m" and not own.are_stated):
            return None
        return own.units

    @property
    def stress_unit(self) -> str:
        if self.plane_stress is not None:
            return self.plane_stress.unit
        own = self.section_model.own_units if self.section_model else None
        return (own.units if own else self.units).stress

    @property
    def movement_unit(self) -> str | None:
        """Return the second unit in which displacements are shown, if the file's own is too large for them."""
        return "mm" if self.units.length == "m" else None

    @property
    def frame(self) -> Frame:
        """Return the structure with its loads, or raise Unsuitable if the problem has only a cross-section."""
        if self.frame_model is None:
            raise Unsuitable(Message("methods.needs_structure"))
        return self.frame_model.frame

    @property
    def structure(self) -> Structure:
        return self.frame.structure

    @property
    def missing_stiffnesses(self) -> Sequence[MissingStiffness]:
        """Return the stiffnesses that the problem does not give. The structure has trial values in their place.

        A shaft that only twists lacks none, since no step uses its EI.
        """
        model = self.frame_model
        if model is None or not model.missing_stiffnesses or only_twists(model.stated, model.frame):
            return ()
        return model.missing_stiffnesses

    @cached_property
    def basic_loads(self) -> Mapping[int, BasicLoad]:
        """Return the forces, couples and linear distributed loads, by their index among all the loads."""
        return {index: load for index, load in enumerate(self.frame.loads) if isinstance(load, BasicLoad)}

    @cached_property
    def strains(self) -> Mapping[int, ImposedStrain]:
        """Return the changes of temperature and the misfits, by their index among all the loads."""
        return {index: load for index, load in enumerate(self.frame.loads) if isinstance(load, ImposedStrain)}

    @property
    def has_forces(self) -> bool:
        """Say whether any load is more than an imposed strain."""
        return len(self.frame.loads) > len(self.strains)

    @property
    def has_only_strains(self) -> bool:
        return bool(self.strains) and not self.has_forces

    def whole_option(self, name: str, most: int) -> int | None:
        """Return an option that counts something, or None if the template does not set it."""
        if name not in self.options:
            return None
        number = float(self.scope.number(self.options[name], NUMBER))
        if not number.is_integer() or not 1 <= number <= most:
            raise self.options[name].fault(Message("methods.whole_option", most=most))
        return int(number)

    def node_at(self, member: str, s: Num) -> str | None:
        """Return the node at a place on a member, or None for a place between its ends."""
        start, end = self.structure.members[member].ends
        length = self.frame.axes[member].length
        if order(s, 0, length) == 0:
            return start
        return end if order(s, length, length) == 0 else None

    def length_words(self, length: Num) -> Message:
        """Return a length with its unit, for use in a sentence."""
        return Message("displacements.length", **self.lengths(number=length))

    def lengths(self, **named: Num) -> dict[str, float | str]:
        """Return a message's values for some lengths, and their `unit`. In letters they are formulas, with no unit."""
        formulas = {name: f"`{formula_text(length)}`" for name, length in named.items() if has_letters(length)}
        numbers = {name: rounded(length) for name, length in named.items()}
        return {**numbers, **formulas, "unit": "" if formulas else self.units.length}

    def place_words(self, member: str, s: Num) -> Message:
        """Return the words for a place on a member, by its distance from the first node."""
        start = self.structure.members[member].start
        return Message("displacements.at_place", member=member, distance=self.length_words(s), node=start)

    def queries(self, call: Call) -> Value | None:
        """Return the solver's answer to a query, with trial values for any stiffness that is not given."""
        for model in (self.section_model, self.frame_model, self.plane_stress):
            value = None if model is None else model.queries(call)
            if value is not None:
                return value
        return None

    def load(self, working: WorkedSolution, index: int, component: str) -> Term:
        """Return a load's Fx, Fy, M, q1, q2 and so on, signed, in the template's own letters where it has them."""
        load = self.frame.loads[index]
        size = load.sizes().get(component)
        if size is None:
            return term(0)
        assert self.frame_model is not None, "only a structure has loads"
        key, place = load.written_as(component)
        fields = {name.lower(): entry for name, entry in self.frame_model.load_fields[index].named().items()}
        if key.lower() not in fields:
            return described(size, load_in_words(load))
        entry = fields[key.lower()]
        written = entry.items()[place] if isinstance(place, int) else entry.keyed(load.SIZES)[place]
        return described(self.datum(working, written, size), load_in_words(load))

    def datum(self, working: WorkedSolution, written: Field, value: Num) -> Term:
        """Return a value as the template wrote it, such as `-P*cos(alpha)`, or its number if it names no quantity."""
        tree = self.scope.parse(written.text())
        return self.term_of(working, tree) if self._names_quantity(tree) else term(value)

    def term_of(self, working: WorkedSolution, tree: Tree) -> Term:
        """Return an expression in the template's parameters. Those that are plain numbers are written as numbers."""

        def is_kept(part: Tree) -> bool:
            return self._names_quantity(part) or has_pi_or_root(part)

        return Converter(self.scope, self.queries, partial(self.given_for, working), is_kept).term_of(tree)

    def given_for(self, working: WorkedSolution, tree: Tree) -> Term | None:
        """Return a parameter as a datum of the solution, or None for any other expression."""
        if not isinstance(tree, Symbol):
            return None
        value = self.scope.value(tree)
        symbol = f"{tree.name}'" if tree.name in self.primed else tree.name
        unit = "deg" if value.nature == "angle" else None
        return working.given(symbol, self.scope.arithmetic.for_solver(value.number), value.dimension, unit=unit)

    def _names_quantity(self, tree: Tree) -> bool:
        """Say whether an expression uses a parameter that has a unit, is an angle, or is kept as a letter."""
        for name in symbols_in(tree):
            value = self.scope.names[name]
            if name in self.letters:
                return True
            if isinstance(value, Value) and (value.dimension != NUMBER or value.nature == "angle"):
                return True
        return False
