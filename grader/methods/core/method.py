"""What a hand method is."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from grader.mechanics.loads import AnyLoad
from grader.messages import Message
from grader.methods.core.problem import BasicLoad, Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution


class RigidMembers(Enum):
    """What a method does with a member that neither bends nor stretches."""

    REFUSED = auto()
    TAKEN = auto()
    LEFT_OUT_OF_INTEGRALS = auto()


def only_when_named_or_chained(problem: Problem) -> bool:
    """This is `may_be_chosen` for a method that is newer than the problems which it can answer.

    To choose it for a template that names no method would change how rounding is judged, and so a seed's variant.
    """
    return False


class Method(NamedTuple):
    """A hand method. Its `work` adds stages to a solution, or raises Unsuitable."""

    work: Callable[[WorkedSolution, Problem], object]
    options: tuple[str, ...] = ()  # A template may set these keys for it.
    further_loads: tuple[type[AnyLoad], ...] = ()  # It takes these types of load, besides the basic ones.
    needs: Callable[[Problem], Sequence[Query]] = lambda problem: ()  # Other methods must reach these results first.
    rigid: RigidMembers = RigidMembers.REFUSED
    may_be_chosen: Callable[[Problem], bool] = lambda problem: True

    def apply(self, working: WorkedSolution, problem: Problem) -> None:
        """Add the method's stages to the solution. A load that the method does not know is refused, never left out."""
        loads = problem.frame.loads if problem.frame_model else ()
        for number, load in enumerate(loads, 1):
            if not isinstance(load, (BasicLoad, *self.further_loads)):
                raise Unsuitable(Message("methods.unknown_load", number=number))
        members = problem.structure.members if problem.frame_model else {}
        if rigid := [name for name, member in members.items() if member.rigid]:
            if self.rigid is RigidMembers.REFUSED:
                raise Unsuitable(Message("rigid.unsuitable", member=rigid[0]))
            if self.rigid is RigidMembers.LEFT_OUT_OF_INTEGRALS:
                working.note(Message("rigid.no_term"))
        self.work(working, problem)
