"""The displacements and rotations that are asked, each with the unit load that does work on it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from grader.figures import Annotation, Arrow, Couple, Figure, Labels, draw_structure
from grader.mechanics import NodeLoad, PointLoad
from grader.messages import Message
from grader.methods.core.expressions import StepValue, Term
from grader.methods.core.naming import Naming
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import PLANE_COMPONENTS, point_on
from grader.notation import Dimension
from grader.notation.dimension import LENGTH, MOMENT, NUMBER

# Each kind of movement has a letter, a component of load that works on it, and that load's usual sense.
_MOVEMENTS = {
    "ux": ("u", "Fx", 1),
    "uy": ("v", "Fy", -1),
    "uz": ("w", "Fz", -1),
    "rot": ("Omega", "M", 1),
    "rotx": ("theta", "Mx", 1),
    "roty": ("psi", "My", 1),
}


class AskedMovement(NamedTuple):
    """A displacement or a rotation that is asked. Its unit load is one `component`, of size `sense`."""

    query: Query
    symbol: str
    component: str
    sense: int
    primes: str  # These tell its steps from those of the movements that are asked before it.

    @classmethod
    def of(cls, query: Query, rank: int = 0) -> AskedMovement:
        """Return the movement that a query asks, when so many others are asked before it."""
        letter, component, sense = _MOVEMENTS[query.function]
        return cls(query, f"{letter}_{query.where}", component, sense, "'" * rank)

    @property
    def is_rotation(self) -> bool:
        return self.component.startswith("M")

    @property
    def dimension(self) -> Dimension:
        return NUMBER if self.is_rotation else LENGTH

    @property
    def moment_in_figures(self) -> str:
        """Return the symbol of the bending moment under its unit load, with true primes."""
        return "m" + "′" * len(self.primes)

    @property
    def naming(self) -> Naming:
        """Return the naming of the forces under the unit load."""
        primes = self.primes
        return Naming(f"r{primes}_{{}}", f"m{primes}_R{{}}", f"n{primes}_{{}}", per=MOMENT / self.dimension)

    def shown_in(self, problem: Problem) -> str | None:
        """Return the second unit in which the movement is shown."""
        return "rad" if self.is_rotation else problem.movement_unit

    def is_inside_bar(self, problem: Problem) -> bool:
        """Say whether the place is on a bar, where no unit load can stand."""
        return self.query.s is not None and problem.structure.members[self.query.where].bar

    def unit_load(self, problem: Problem) -> NodeLoad | PointLoad:
        size = {self.component: self.sense * problem.one}
        if self.query.s is None:
            return NodeLoad(self.query.where, **size)
        return PointLoad(self.query.where, self.query.s, **size)

    def load_words(self, problem: Problem) -> Message:
        """Return words such as "a downward force at C"."""
        if self.query.s is None:
            where = Message("displacements.at_node", node=self.query.where)
        else:
            where = problem.place_words(self.query.where, self.query.s)
        return Message(f"displacements.action_{self.query.function}", where=where)

    def way_words(self, value: float) -> Message:
        """Return words for the direction of a movement that has this value, in the solver's signs."""
        return Message(f"displacements.way_{self.query.function}_{'plus' if value > 0 else 'minus'}")

    def load_annotation(self, problem: Problem, label: str) -> Annotation:
        """Return an arrow for a unit load in the plane."""
        at = self.query.where if self.query.s is None else point_on(problem, self.query.where, self.query.s)
        if self.is_rotation:
            return Couple(at, label)
        return Arrow(at, (self.sense, 0) if self.component == "Fx" else (0, self.sense), label)

    def figure(self, problem: Problem, label: str, *, with_real_loads: bool = False) -> Callable[[str, Signs], Figure]:
        """Return a drawing of the structure under this load, alone or beside the problem's own loads."""

        def draw(lang: str, _: Signs) -> Figure:
            loads = list(problem.frame.loads) if with_real_loads else []
            labels = dict(problem.labels.loads) if with_real_loads else {}
            annotations = []
            if with_real_loads and self.component in PLANE_COMPONENTS:
                annotations.append(self.load_annotation(problem, label))
            else:
                labels[len(loads)] = label
                loads.append(self.unit_load(problem))
            return draw_structure(
                problem.structure, loads, lang, problem.units, labels=Labels(labels), annotations=annotations
            )

        return draw

    def write_along_load(self, working: WorkedSolution, problem: Problem, value: Term, member: str = "") -> StepValue:
        """Write the movement along the unit load, or one member's part of it."""
        return working.step(self.along_symbol(member), value, self.dimension, unit=self.shown_in(problem))

    def along_symbol(self, member: str = "") -> str:
        return f"Delta{self.primes}_{member}" if member else f"Delta{self.primes}"

    def conclude(self, working: WorkedSolution, problem: Problem, along_load: StepValue) -> None:
        """Write the movement that is asked, from the one along the unit load."""
        if value := working.float_value(along_load):
            code = "displacements.along_action" if value > 0 else "displacements.against_action"
            working.note(Message(code, symbol=along_load.symbol, way=self.way_words(value * self.sense)))
        asked = self.sense * along_load
        working.step(self.symbol, asked, self.dimension, query=self.query, unit=self.shown_in(problem))


def is_movement(query: Query) -> bool:
    return query.function in _MOVEMENTS


def asked_movements(problem: Problem) -> list[AskedMovement]:
    """Return the movements that are asked, or raise Unsuitable if there is none, or one that cannot be found."""
    queries = filter(is_movement, problem.asked)
    movements = [AskedMovement.of(query, rank) for rank, query in enumerate(queries)]
    if not movements:
        raise Unsuitable(Message("displacements.nothing_asked"))
    if any(movement.is_inside_bar(problem) for movement in movements):
        raise Unsuitable(Message("displacements.inside_bar"))
    return movements
