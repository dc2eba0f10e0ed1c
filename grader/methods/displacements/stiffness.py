"""A member's stiffness as a term: a simple multiple of one common EI where it is one."""

from __future__ import annotations

from fractions import Fraction

from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.methods.problem import Problem
from grader.methods.sheet import Sheet
from grader.methods.terms import Term, term
from grader.structures import Value
from grader.structures.members import FIGURES

_STIFFNESS_OF = {"N": "EA", "V": "GA", "M": "EI", "Vz": "GA", "Mn": "EIy", "Mt": "GJ"}


def figure_for(problem: Problem, kind: str, member: str) -> str | None:
    """The name of the stiffness that resists an internal force. None where that deformation is neglected."""
    own, figure = problem.frame.structure.members[member], _STIFFNESS_OF[kind]
    if figure == "EIy" and own.EIy is None:
        figure = "EI"
    return None if getattr(own, figure) is None or (own.bar and kind != "N") else figure


def stiffness(sheet: Sheet, problem: Problem, figure: str, member: str) -> Term:
    """One that the problem leaves out, and that will cancel, is written as its trial figure."""
    members = problem.frame.structure.members
    value = problem.one * getattr(members[member], figure)
    assert problem.frame_model is not None
    if any(gap.member == member and gap.stiffness == figure for gap in problem.frame_model.gaps):
        return term(_simple(value, problem.one) or value)
    common = _in_the_statement(problem, figure)
    if common is None:
        common = problem.one * min(filter(None, (getattr(other, figure) for other in members.values())), key=float)
    if (ratio := _simple(value, common)) is None:
        return sheet.given(f"{figure}_{member}", value, FIGURES[figure])
    return ratio * sheet.given(figure, common, FIGURES[figure])


def _in_the_statement(problem: Problem, figure: str) -> Num | None:
    """The parameter `EI`, or else the product of the parameters `E` and `I`."""
    names, lift = problem.scope.names, problem.scope.arithmetic.lift
    whole, modulus, shape = (names.get(name) for name in (figure, figure[0], figure[1:]))
    if isinstance(whole, Value) and whole.dimension == FIGURES[figure]:
        return lift(whole.number)
    if (
        isinstance(modulus, Value)
        and isinstance(shape, Value)
        and modulus.dimension * shape.dimension == FIGURES[figure]
    ):
        return lift(modulus.number) * lift(shape.number)
    return None


def _simple(value: Num, common: Num) -> Fraction | None:
    ratio = Fraction(round(2 * float(value) / float(common)), 2)
    return ratio if 0 < ratio <= 20 and not difference(value, common * ratio) else None
