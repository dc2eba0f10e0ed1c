"""The segments of a beam's elastic curve, and the conditions that give their constants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from grader.figures import formula_text, has_letters
from grader.mechanics import Num
from grader.mechanics.polynomial import Polynomial
from grader.messages import Message
from grader.methods.core.blocks import Equation
from grader.methods.core.calculation import linear_form
from grader.methods.core.expressions import ZERO, StepValue, Term, measure, term, total, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.scalars import rounded
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.supports import given_settlement, given_spring

_DIRECTIONS = {"uy": "y", "rot": "rot"}
_REACTIONS = {"uy": "Ry", "rot": "Rm"}


class Segment(NamedTuple):
    """A stretch with one formula for M. `curvature` holds the coefficients of EI·v″, in powers of x."""

    number: int
    member: str
    start: Num
    end: Num
    way: int  # It is 1 if x runs from left to right, and −1 otherwise.
    curvature: tuple[Term, ...]
    EI: Term
    C: StepValue
    D: StepValue

    def primitive(self, kind: str, x: Term) -> Term:
        """Return EI·v for "uy", or EI·v′ for "rot", at x and without the constants."""
        terms = []
        for power, coefficient in enumerate(self.curvature if not x.is_zero else (), 1):
            if kind == "rot":
                terms.append(coefficient * x**power / power)
                continue
            divisor = term(power * (power + 1))
            if power > 1:
                divisor = with_mistake(divisor, power + 1, Message("mistakes.curve_divisor_lost"))
            terms.append(coefficient * x ** (power + 1) / divisor)
        return total(terms)

    def constants(self, kind: str, x: Term) -> Term:
        return self.C if kind == "rot" else self.C * x + self.D

    def times_EI(self, kind: str, x: Term) -> Term:
        """Return EI·v for "uy", or EI·v′ for "rot"."""
        return self.primitive(kind, x) + self.constants(kind, x)

    def over_EI(self, kind: str, times_EI: Term) -> Term:
        """Return the deflection from EI·v, or the counter-clockwise rotation from EI·v′."""
        return (times_EI if kind == "uy" else self.way * times_EI) / self.EI

    def solved(self, working: WorkedSolution) -> Polynomial:
        """Return the coefficients of EI·v, once the constants are known."""
        higher = (working.value(each) / (power * (power + 1)) for power, each in enumerate(self.curvature, 1))
        return working.value(self.D), working.value(self.C), *higher


class Place(NamedTuple):
    segment: Segment
    x: Num

    def times_EI(self, kind: str) -> Term:
        return self.segment.times_EI(kind, measure(self.x))

    def named(self, kind: str) -> Message:
        """Return v₁(6) or v₁′(6), to stand between backticks."""
        at = formula_text(self.x) if has_letters(self.x) else rounded(self.x)
        return Message(f"curve.value_of_{kind}", number=self.segment.number, at=at)


class Condition(NamedTuple):
    """An equation, and the same with its numbers added up, which is the one to print."""

    equation: Equation
    collected: Term


def collected(working: WorkedSolution, made_of: Term) -> Term:
    """Return a term as a multiple of each unknown that is left in it, and one number."""
    ids = [step_id for step_id in working.steps if step_id in made_of.step_ids() and step_id not in working.values]
    if not ids:
        return term(working.value(made_of))
    row = linear_form(made_of, {each: column for column, each in enumerate(ids)}, working.values, working.one, None)
    parts = (term(row.get(column, 0)) * working.value_of(each) for column, each in enumerate(ids))
    return total(parts) + row.get(-1, 0)


def places_at(problem: Problem, segments: Sequence[Segment], node: str) -> list[Place]:
    """Return the ends of the segments that reach a node."""
    ends = (Place(segment, x) for segment in segments for x in (segment.start, segment.end))
    return [place for place in ends if problem.node_at(place.segment.member, place.x) == node]


def rigid_among(problem: Problem, places: Sequence[Place], node: str) -> list[Place]:
    """Return those of the ends at a node that turn with it."""
    return [place for place in places if not problem.structure.members[place.segment.member].is_hinged_at(node)]


def conditions(working: WorkedSolution, problem: Problem, segments: Sequence[Segment]) -> Iterator[Condition]:
    """Yield what each support holds, and what stays the same from one segment to the next."""
    supports = problem.structure.supports
    for node in problem.structure.nodes:
        places = places_at(problem, segments, node)
        for kind, ends in (("uy", places), ("rot", rigid_among(problem, places, node))):
            if node in supports and _DIRECTIONS[kind] in supports[node].restrained:
                yield from (_at_support(working, problem, kind, node, place) for place in ends)
            else:
                yield from (_continuity(working, problem, kind, first, second) for first, second in pairwise(ends))
    for before, after in pairwise(segments):
        if before.member == after.member:
            for kind in ("rot", "uy"):
                yield _continuity(working, problem, kind, Place(before, before.end), Place(after, after.start))


def _at_support(working: WorkedSolution, problem: Problem, kind: str, node: str, place: Place) -> Condition:
    support, direction, segment = problem.structure.supports[node], _DIRECTIONS[kind], place.segment
    gap, shown = place.times_EI(kind), collected(working, place.times_EI(kind))
    if direction in support.spring:
        reaction = working.found(Query(_REACTIONS[kind], node)) or ZERO
        movement = -reaction / given_spring(working, node, support, direction)
        label = Message(f"curve.spring_{kind}", node=node)
    elif support.move.get(direction):
        movement = given_settlement(working, node, support, direction)
        label = Message("curve.moved", node=node)
    else:
        label = Message("curve.zero", what=Message(f"curve.held_{kind}", node=node), value=place.named(kind))
        if kind == "uy" and "rot" not in support.restrained and place.x:
            gap = with_mistake(gap, place.times_EI("rot"), Message("mistakes.curve_level_at_simple_support"))
        return Condition(Equation(label, gap), shown)
    imposed = segment.EI * movement * (segment.way if kind == "rot" else 1)
    return Condition(Equation(label, gap - imposed), shown - imposed)


def _continuity(working: WorkedSolution, problem: Problem, kind: str, first: Place, second: Place) -> Condition:
    what = Message(f"curve.same_{kind}", first=first.segment.number, second=second.segment.number)
    sense = first.segment.way * second.segment.way if kind == "rot" else 1
    code = "curve.equal" if sense > 0 else "curve.opposite"
    label = Message(code, what=what, first=first.named(kind), second=second.named(kind))
    one, other = (problem.structure.members[place.segment.member] for place in (first, second))
    alike = first.times_EI(kind) - sense * second.times_EI(kind)
    if one.EI == other.EI:
        return Condition(Equation(label, alike), collected(working, alike))
    before, after = (each.segment.over_EI(kind, each.times_EI(kind)) for each in (first, second))
    gap = with_mistake(before - after, alike, Message("mistakes.curve_stiffness_ignored"))
    before, after = (each.segment.over_EI(kind, collected(working, each.times_EI(kind))) for each in (first, second))
    return Condition(Equation(label, gap), before - after)
