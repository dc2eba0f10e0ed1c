"""The geometry of a rigid body's rods, as terms: their lever arms, and how their elongations are tied together."""

from __future__ import annotations

from collections.abc import Mapping

from grader.mechanics import Num
from grader.mechanics.arithmetic import difference
from grader.messages import Message
from grader.methods.axial.rigid_body import RigidBody, Rod, turning_effect
from grader.methods.core.expressions import ZERO, Term, call, either, measure, term, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import absolute, sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.actions import between
from grader.notation.dimension import LENGTH

Elongations = Mapping[str, Term]


class RodGeometry:
    """The body's movement is fixed by its `leading` rods: the first if it is pinned, and else the two outer ones."""

    def __init__(self, working: WorkedSolution, problem: Problem, body: RigidBody) -> None:
        self._working, self._problem, self._body = working, problem, body
        self._points = problem.structure.nodes
        self.leading = body.rods[:1] if body.is_pinned else [body.rods[0], body.rods[-1]]
        self._lengths = {rod.name: self._write_length(rod) for rod in body.rods if all(rod.toward_anchor)}
        self._arms = {rod.name: self._write_arm(rod) for rod in body.rods} if body.is_pinned else {}

    def _write_length(self, rod: Rod) -> Term:
        run, rise = (measure(absolute(each)) for each in rod.toward_anchor)
        remark = Message("axial.length_of", member=rod.name)
        return self._working.step(f"L_{rod.name}", call("sqrt", run**2 + rise**2), LENGTH, remark=remark)

    def _write_arm(self, rod: Rod) -> Term:
        """Return the moment of a unit tension about the pin. A sloping rod's lever arm has a step of its own."""
        pin = self._body.support
        (x, y), (dx, dy) = between(self._points[pin], self._points[rod.node]), rod.toward_anchor
        if rod.name not in self._lengths:
            return measure(x * sense_of(dy) if dy else -y * sense_of(dx))
        sense = sense_of(turning_effect(self._problem.structure, rod, pin))
        arm = (measure(sense * x) * measure(dy) - measure(sense * y) * measure(dx)) / self._lengths[rod.name]
        if not y:
            arm = with_mistake(arm, measure(absolute(x)), Message("mistakes.rod_taken_upright"))
            swapped = measure(absolute(x)) * measure(absolute(dx)) / self._lengths[rod.name]
            arm = with_mistake(arm, swapped, Message("mistakes.sine_for_cosine"))
        remark = Message("axial.arm_of", member=rod.name, node=pin)
        return sense * self._working.step(f"h_{rod.name}", arm, LENGTH, remark=remark)

    def arm(self, rod: Rod) -> Term:
        return self._arms[rod.name]

    def components(self, rod: Rod, N: Term) -> tuple[Term, Term]:
        """Return the components of the force that a rod in tension exerts on the body."""

        def along(projection: Num, other: Num) -> Term:
            if rod.name in self._lengths:
                swapped = measure(sense_of(projection) * absolute(other))
                marked = with_mistake(measure(projection), swapped, Message("mistakes.sine_for_cosine"))
                return N * marked / self._lengths[rod.name]
            return sense_of(projection) * N if projection else ZERO

        dx, dy = rod.toward_anchor
        return along(dx, dy), along(dy, dx)

    def following(self, rod: Rod, elongations: Elongations) -> Term:
        """Return a rod's elongation in terms of those of the leading rods, by similar triangles."""
        if not self._body.is_pinned:
            first, last = self.leading
            span = measure(self._run(first.node, last.node))
            from_first = measure(self._run(rod.node, last.node)) / span * self._rise(first, elongations)
            from_last = measure(self._run(first.node, rod.node)) / span * self._rise(last, elongations)
            way = -sense_of(rod.toward_anchor[1])
            return way * from_first + way * from_last
        (first,) = self.leading
        own_sense, first_sense = (sense_of(self._working.value(self.arm(each))) for each in (rod, first))
        own, leading = own_sense * self.arm(rod), first_sense * self.arm(first)
        ratio = own / leading
        if difference(self._working.value(own), self._working.value(leading)):
            ratio = with_mistake(ratio, term(1), Message("mistakes.equal_elongations"))
            ratio = with_mistake(ratio, leading / own, Message("mistakes.triangles_inverted"))
        return own_sense * first_sense * ratio * elongations[first.name]

    def rotation(self, elongations: Elongations) -> Term:
        """Return the body's counter-clockwise rotation."""
        if self._body.is_pinned:
            routes = [self._rotation_from(rod, elongations[rod.name]) for rod in self._body.rods]
            return either(routes[0], routes[-1]) if len(routes) > 1 else routes[0]
        first, last = self.leading
        rise = self._rise(last, elongations) - self._rise(first, elongations)
        return rise / measure(self._run(first.node, last.node))

    def _rotation_from(self, rod: Rod, elongation: Term) -> Term:
        """Return the rotation about the pin that gives a rod this elongation."""
        sense = sense_of(self._working.value(self.arm(rod)))
        arm = sense * self.arm(rod)
        angle = elongation / arm
        x, y = between(self._points[self._body.support], self._points[rod.node])
        if rod.name in self._lengths and not y:
            projected = elongation * arm / measure(absolute(x)) ** 2
            angle = with_mistake(angle, projected, Message("mistakes.elongation_projected"))
        return -sense * angle

    def movement(self, x: Num, y: Num, rotation: Term, elongations: Elongations) -> tuple[Term, Term]:
        """Return the movement of the body's point (x, y)."""
        first = self.leading[0]
        dx, dy = between(self._points[self._body.support if self._body.is_pinned else first.node], (x, y))
        at_origin = ZERO if self._body.is_pinned else self._rise(first, elongations)
        return -rotation * measure(dy), at_origin + rotation * measure(dx)

    def _run(self, start: str, end: str) -> Num:
        run, _ = between(self._points[start], self._points[end])
        return run

    def _rise(self, rod: Rod, elongations: Elongations) -> Term:
        """Return how far the body rises at an upright rod: it sinks when a rod above it lengthens."""
        return -sense_of(rod.toward_anchor[1]) * elongations[rod.name]
