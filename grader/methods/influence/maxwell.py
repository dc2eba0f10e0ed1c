"""The line of a deflection. By Maxwell–Betti it is the deflected shape under a unit load at that point."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from math import factorial
from typing import NamedTuple

from grader.figures import Arrow
from grader.mechanics import Num
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.expressions import ZERO, Term, term, total
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.equilibrium.force_polynomial import X
from grader.methods.influence.formulas import Place, distance
from grader.methods.influence.gerber import GerberBeam
from grader.methods.influence.line import WorkedLine
from grader.notation.dimension import LENGTH, NUMBER, RIGIDITY


class _MacaulayTerm(NamedTuple):
    """One term of EI·y. It is `factor·(x − place)^power / power!`, to the right of `place`."""

    factor: Term
    place: Num
    power: int

    def at(self, x: Place, derivative: int = 0) -> Term:
        power = self.power - derivative
        if power < 0:
            return ZERO
        if power == 0:
            return self.factor
        arm = distance(x, self.place)
        return ZERO if arm.is_zero else self.factor * arm**power / factorial(power)


def find_by_reciprocity(line: WorkedLine, beam: GerberBeam) -> None:
    """Write the line of a deflection, by integrating twice the moment under a unit load at its point."""
    working, track = line.working, line.track
    at = line.effect.place
    rigidity = _uniform_rigidity(line.problem)
    working.note(Message("influence.maxwell", node=track.name_at(at)))
    origin_x, level = track.origin
    line.construction.append(Arrow((origin_x + at, level), (0, -1), "1"))
    terms = [*_write_reactions(line, beam), _MacaulayTerm(term(-1), at, power=3)]
    terms.sort(key=lambda each: float(each.place))

    working.heading(Message("influence.deflected_shape"))
    EI = working.given("EI", rigidity, RIGIDITY)
    terms += _write_constants(line, beam)
    breaks = {track.name_at(x): x for x in (*(each.place for each in terms), track.length)}
    stretches = list(pairwise(sorted(breaks, key=lambda name: float(breaks[name]))))
    for first, last in stretches:
        working.note(Message("influence.from_to", start=first, end=last))
        working.function("y(x)", 1 / EI * total(each.at(X) for each in _begun(line, terms, breaks[first])))
    working.note(Message("influence.conditions"))
    working.solve_in_turn(_boundary_conditions(line, beam, terms))

    def deflection(start: Num, x: Place) -> Term:
        return 1 / EI * total(each.at(x) for each in _begun(line, terms, start) if working.value(each.factor))

    for first, last in stretches:
        line.add(breaks[first], breaks[last], partial(deflection, breaks[first]))
    line.ordinate(at)


def _uniform_rigidity(problem: Problem) -> Num:
    """Return the beam's EI, or raise Unsuitable if it varies or the beam shears."""
    members = list(problem.structure.members.values())
    EI = members[0].EI
    if EI is None or any(member.EI != EI or member.GA is not None for member in members):
        raise Unsuitable(Message("influence.uniform_beam_only"))
    return EI


def _write_reactions(line: WorkedLine, beam: GerberBeam) -> list[_MacaulayTerm]:
    working, places = line.working, line.track.places
    forces, couples = beam.reactions(line.effect.place)
    terms = []
    for node, force in forces.items():
        if working.value(force):
            r = working.step(f"r_{node}", force, NUMBER, remark=Message("influence.unit_reaction", node=node))
            terms.append(_MacaulayTerm(r, places[node], power=3))
    for node, couple in couples.items():
        if working.value(couple):
            m = working.step(f"m_{node}", couple, LENGTH, kind="Rm", remark=Message("influence.unit_couple", node=node))
            terms.append(_MacaulayTerm(-m, places[node], power=2))
    return terms


def _write_constants(line: WorkedLine, beam: GerberBeam) -> list[_MacaulayTerm]:
    """Add as unknowns the two constants of integration, and the change of slope at each hinge."""
    working, track = line.working, line.track
    hinges = [node for node in track.nodes[1:] if any(part.nodes[0] == node for part in beam.parts)]
    working.note(Message("influence.integrate", node=track.nodes[0]))
    if hinges:
        working.note(Message("influence.hinge_constants", nodes=hinges))
    left_end = 0 * track.length
    return [
        _MacaulayTerm(working.unknown("C_1", LENGTH**2), left_end, power=1),
        _MacaulayTerm(working.unknown("C_2", LENGTH**3), left_end, power=0),
        *(_MacaulayTerm(working.unknown(f"K_{node}", LENGTH**2), track.places[node], power=1) for node in hinges),
    ]


def _begun(line: WorkedLine, terms: Sequence[_MacaulayTerm], x: Num) -> list[_MacaulayTerm]:
    """Return the terms that count just to the right of x."""
    return [each for each in terms if line.track.compare(each.place, x) <= 0]


def _boundary_conditions(line: WorkedLine, beam: GerberBeam, terms: Sequence[_MacaulayTerm]) -> list[Equation]:
    conditions = []
    for node, x in line.track.places.items():
        begun = _begun(line, terms, x)
        if node in beam.supports:
            conditions.append(Equation(f"`y({node}) = 0`", total(each.at(x) for each in begun)))
        if node in beam.fixed:
            conditions.append(Equation(f"`y'({node}) = 0`", total(each.at(x, derivative=1) for each in begun)))
    return conditions
