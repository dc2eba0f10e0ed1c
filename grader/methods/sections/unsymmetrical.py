"""Bending of a section whose axes Gy and Gz are not principal."""

from __future__ import annotations

from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, with_mistake
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.properties import WorkedProperties
from grader.notation.dimension import LENGTH, STRESS


def write_slopes(working: WorkedSolution, found: WorkedProperties, My: Term, Mz: Term) -> dict[str, Term]:
    """Write how fast the stress grows along "z" and along "y"."""
    Iz, Iy = found["Iz"], found["Iy"]
    Iyz = with_mistake(found["Iyz"], ZERO, Message("mistakes.taken_as_principal"))
    Iyz = with_mistake(Iyz, -found["Iyz"], Message("mistakes.product_of_area_sign"))
    working.note(Message("composed.unsymmetrical_intro"))
    determinant = Iy * Iz - Iyz**2
    numerators = {"y": Mz * Iy - My * Iyz, "z": My * Iz - Mz * Iyz}
    return {axis: working.step(f"g_{axis}", top / determinant, STRESS / LENGTH) for axis, top in numerators.items()}
