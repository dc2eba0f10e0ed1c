"""The material and the section of a member in compression, and its Euler load."""

from __future__ import annotations

from collections.abc import Mapping
from math import isclose
from typing import NamedTuple

from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.core.expressions import PI, Term, call, term, with_mistake
from grader.methods.core.member_data import given_modulus, member_field
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.sections.properties import properties
from grader.methods.sections.scale import SectionScale
from grader.notation.dimension import AREA, LENGTH, RIGIDITY, SECOND_MOMENT, STRESS

PLANES = ("both", "drawn")


class Strut(NamedTuple):
    """`I` is by axis: "z" for bending in the drawn plane, and "y" out of it. With no `E`, it holds rigidities."""

    E: Term | None
    A: Term | None
    I: Mapping[str, Term]
    Iyz: Term | None = None  # It is there if z and y are not the principal axes.

    def euler_load(self, I: Term, length: Term) -> Term:
        return PI**2 * (self.E or term(1)) * I / length**2


def counts_both_planes(problem: Problem, member: str) -> bool:
    """Say whether a member may also buckle out of the drawn plane."""
    if "planes" in problem.options and problem.options["planes"].word(PLANES) == "drawn":
        return False
    return problem.structure.members[member].EIy is not None or "out_of_plane" in problem.options


def least_rigidity(problem: Problem, member: str) -> Num | None:
    """Return the solver's least rigidity of a member, among the planes that count."""
    own = problem.structure.members[member]
    if own.EI is None or own.EIy is None or not counts_both_planes(problem, member):
        return own.EI
    if has_the_section(problem, member):
        least, Iz = (problem.scope.value(Query(name).tree, problem.queries).number for name in ("I2", "Iz"))
        return own.EI * problem.scope.arithmetic.for_solver(least / Iz)
    return min(own.EI, own.EIy, key=float)


def has_the_section(problem: Problem, member: str) -> bool:
    """Say whether the problem's cross-section is the one that gives a member its rigidity."""
    modulus, EI = member_field(problem, member, "E"), problem.structure.members[member].EI
    if problem.section_model is None or modulus is None or EI is None:
        return False
    return isclose(float(problem.scope.number(modulus, STRESS) * problem.section_model.section.Iz), float(EI))


def section_unit(problem: Problem, power: int) -> str | None:
    """Return the second unit in which a section's length, area or second moment is shown."""
    if problem.section_model is not None:
        return SectionScale.of(problem.section_model).power(power)
    length = {"m": "cm", "ft": "in"}.get(problem.units.length)
    return length and (length if power == 1 else f"{length}^{power}")


def write_section(working: WorkedSolution, problem: Problem, member: str) -> None:
    """Work out the properties that a member needs, if it has the problem's cross-section."""
    if problem.section_model is None or not has_the_section(problem, member):
        return
    section = problem.section_model.section
    needed = ["area", "Iz"]
    if counts_both_planes(problem, member) and (section.Iyz or difference(section.Iz, section.Iy)):
        needed += ["Iy", "Iyz"] if section.Iyz else ["Iy"]
    properties(working, problem, needed)


def strut_of(working: WorkedSolution, problem: Problem, member: str, subscript: str = "") -> Strut:
    """Return a member's data. They follow from `write_section`, or else are given, with this subscript."""
    own, modulus = problem.structure.members[member], member_field(problem, member, "E")
    assert own.EI is not None, "only a member with a rigidity buckles"
    has_two_axes = counts_both_planes(problem, member) and own.EIy is not None
    if modulus is not None and has_the_section(problem, member):
        A, Iz, Iy, Iyz = (working.found(Query(name)) for name in ("area", "Iz", "Iy", "Iyz"))
        assert Iz is not None, "the section has been written"
        I = {"z": Iz, "y": Iy} if has_two_axes and Iy else {"z": Iz}
        is_skew = has_two_axes and Iyz is not None and working.value(Iyz)
        return Strut(given_modulus(working, problem, modulus), A, I, Iyz if is_skew else None)

    rigidities = {"z": own.EI}
    if has_two_axes and own.EIy is not None and difference(own.EI, own.EIy):
        rigidities["y"] = own.EIy

    def named(letter: str, axis: str = "") -> str:
        return "_".join(filter(None, (letter, axis if len(rigidities) > 1 else "", subscript)))

    if modulus is None or member_field(problem, member, "EI") is not None:
        return Strut(
            None, None, {axis: working.given(named("EI", axis), EI, RIGIDITY) for axis, EI in rigidities.items()}
        )
    E = given_modulus(working, problem, modulus)
    area = None if own.area is None else working.given(named("A"), own.area, AREA, unit=section_unit(problem, 2))
    moments = {
        axis: working.given(named("I", axis), EI / working.value(E), SECOND_MOMENT, unit=section_unit(problem, 4))
        for axis, EI in rigidities.items()
    }
    return Strut(E, area, moments)


def least_moment(working: WorkedSolution, problem: Problem, strut: Strut, subscript: str = "") -> Term:
    """Return the second moment about which a member buckles, when it is held alike in both planes."""
    if len(strut.I) == 1:
        return strut.I["z"]
    Iz, Iy = strut.I["z"], strut.I["y"]
    least = with_mistake(call("min", Iz, Iy), call("max", Iz, Iy), Message("mistakes.strong_axis"))
    if strut.Iyz is not None:
        principal = (Iz + Iy) / 2 - call("sqrt", ((Iz - Iy) / 2) ** 2 + strut.Iyz**2)
        least = with_mistake(principal, call("min", Iz, Iy), Message("mistakes.strong_axis"))
    symbol = "_".join(filter(None, ("I" if strut.E else "EI", "min", subscript)))
    if strut.E is None:
        return working.step(symbol, least, RIGIDITY)
    return working.step(symbol, least, SECOND_MOMENT, unit=section_unit(problem, 4))


def radius_of_gyration(working: WorkedSolution, problem: Problem, symbol: str, I: Term, A: Term) -> Term:
    found = working.found(Query(symbol.replace("_", "")))
    remark = Message("sections.gyration")
    return found or working.step(symbol, call("sqrt", I / A), LENGTH, unit=section_unit(problem, 1), remark=remark)


def require_principal_axes(strut: Strut) -> None:
    if strut.Iyz is not None:
        raise Unsuitable(Message("sections.needs_principal_axes"))
