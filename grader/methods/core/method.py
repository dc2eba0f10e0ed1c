"""What a hand method is."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from grader.mechanics.loads import AnyLoad
from grader.messages import Message
from grader.methods.core.problem import BasicLoad, Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution


class Method(NamedTuple):
    """A hand method. Its `work` adds stages to a solution, or raises Unsuitable."""

    work: Callable[[WorkedSolution, Problem], object]
    options: tuple[str, ...] = ()  # A template may set these keys for it.
    further_loads: tuple[type[AnyLoad], ...] = ()  # It takes these types of load, besides the basic ones.
    needs: Callable[[Problem], Sequence[Query]] = lambda problem: ()  # Other methods must reach these results first.

    def apply(self, working: WorkedSolution, problem: Problem) -> None:
        """Add the method's stages to the solution. A load that the method does not know is refused, never left out."""
        loads = problem.frame.loads if problem.frame_model else ()
        for number, load in enumerate(loads, 1):
            if not isinstance(load, (BasicLoad, *self.further_loads)):
                raise Unsuitable(Message("methods.unknown_load", number=number))
        self.work(working, problem)
