"""What follows from a section's second moments: its elastic moduli, and its second moments about other lines."""

from __future__ import annotations

from typing import Protocol

from grader.mechanics import Num
from grader.mechanics.arithmetic import first_largest
from grader.messages import Message
from grader.methods.core.expressions import ZERO, StepValue, Term, with_mistake
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.scale import SectionScale
from grader.notation.dimension import LENGTH, SECOND_MOMENT


class KnownProperties(Protocol):
    """What is read of the properties that have been written."""

    scale: SectionScale

    def __getitem__(self, name: str) -> StepValue: ...

    def edges(self, axis: str) -> tuple[Num, Num]: ...

    def fibre(self, axis: str, offset: Num) -> Term: ...

    def length(self, length: Num) -> Term: ...


def write_modulus(working: WorkedSolution, found: KnownProperties, about: str) -> None:
    """Write the distance to the farther fibre, and the elastic modulus."""
    axis = "y" if about == "z" else "z"
    low, high = found.edges(axis)
    far = found.fibre(axis, high) if first_largest([high, -low]) == 0 else -found.fibre(axis, low)
    remark = Message("composed.farther_fibre", axis=about)
    v = working.step(f"v_{axis}", far, LENGTH, unit=found.scale.unit, remark=remark)
    query, remark = Query(f"W{about}"), Message("composed.modulus")
    working.step(f"W_{about}", found[f"I{about}"] / v, LENGTH**3, query=query, unit=found.scale.power(3), remark=remark)


def write_about_line(working: WorkedSolution, found: KnownProperties, query: Query) -> None:
    """Write a second moment about a line that is parallel to Gz or Gy, by the parallel-axis theorem."""
    about, (level,) = query.function[1], query.numbers
    axis = "y" if about == "z" else "z"
    own, area = found[query.function], found["area"]
    number = working.next_number("I_Delta")
    name = "Δ" if number == 1 else f"Δ{number}"
    working.note(Message("composed.about_line", line=f"`{name}`", about=about, level=f"`{axis}_{name}`"))
    arm = found[f"{axis}c"] - working.step(f"{axis}_{name}", found.length(level), LENGTH, unit=found.scale.unit)
    transfer = with_mistake(area * arm**2, ZERO, Message("mistakes.parallel_axis_left_out"))
    transfer = with_mistake(transfer, -(area * arm**2), Message("mistakes.parallel_axis_subtracted"))
    unit = found.scale.power(4)
    working.step(f"I_{name}", own + transfer, SECOND_MOMENT, id=f"I_Delta{number}", query=query, unit=unit)
