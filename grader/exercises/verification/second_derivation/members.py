"""Integrates the differential equations of one member, from its first end to its second."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import sympy
from sympy.polys.rings import PolyElement

from grader.exercises.verification.second_derivation.numbers import LetterValues, NotCovered, rational
from grader.mechanics import (
    Gradient,
    LineLoad,
    Load,
    Misfit,
    NodeLoad,
    Num,
    PointLoad,
    PolynomialLoad,
    Structure,
    Warming,
)

# A beam without EA is the limit of one whose EA grows without bound. This is its 1/EA.
_ALMOST_RIGID = sympy.Rational(1, 10**50)
_SAME_PLACE = sympy.Rational(1, 10**80)


class SectionState(NamedTuple):
    """The forces and movements of a section, in its member's axes. Each is a polynomial in s and the unknowns."""

    N: PolyElement
    V: PolyElement
    M: PolyElement
    u: PolyElement
    v: PolyElement
    rot: PolyElement

    def at(self, place: sympy.Rational) -> SectionState:
        return SectionState(*(value_at(each, place) for each in self))


class Segment(NamedTuple):
    """A part of a member in which no load begins, ends or stands."""

    start: sympy.Rational
    end: sympy.Rational
    state: SectionState


class Jump(NamedTuple):
    """A sudden change in one of the fields of `SectionState`."""

    place: sympy.Rational
    field: str
    size: sympy.Rational | PolyElement


class Intensity(NamedTuple):
    """A line load from `start` to `end`, of which a share acts along the member and a share across it."""

    start: sympy.Rational
    end: sympy.Rational
    law: Sequence[sympy.Rational]  # These are the coefficients of 1, s, s², and so on.
    along: sympy.Rational
    across: sympy.Rational


def value_at(poly: PolyElement, place: sympy.Rational) -> PolyElement:
    """Return a polynomial with s, which is its ring's first generator, set to this place."""
    return poly.subs(0, place)


def integral(poly: PolyElement, start: sympy.Rational) -> PolyElement:
    """Return a polynomial's integral from `start` to s."""
    terms = {(power + 1, *others): coefficient / (power + 1) for (power, *others), coefficient in poly.items()}
    primitive = poly.ring.from_dict(terms)
    return primitive - value_at(primitive, start)


class LoadedMember:
    """A member with its loads, at some values of the letters."""

    def __init__(self, structure: Structure, name: str, loads: Sequence[Load], values: LetterValues) -> None:
        self._values = values
        member = structure.members[name]
        (x1, y1), (x2, y2) = (map(values.of, structure.nodes[node]) for node in member.ends)
        self.length = rational(sympy.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2, evaluate=x1 == x2 or y1 == y2))
        self.cos = (x2 - x1) / self.length
        self.sin = (y2 - y1) / self.length
        self.flexibilities: Mapping[str, sympy.Rational] = {
            "N": _ALMOST_RIGID if member.EA is None else 1 / values.of(member.EA),
            "V": 0 if member.GA is None else 1 / values.of(member.GA),
            "M": 0 if member.EI is None else 1 / values.of(member.EI),
        }
        self.free_strain = self.free_curvature = sympy.Integer(0)
        self._jumps: list[Jump] = []
        self._intensities: list[Intensity] = []
        for load in loads:
            if not isinstance(load, NodeLoad) and load.member == name:
                self._add(load)

    def local(self, x: PolyElement, y: PolyElement) -> tuple[PolyElement, PolyElement]:
        """Return a vector's components along the member and across it."""
        return x * self.cos + y * self.sin, y * self.cos - x * self.sin

    def in_global_axes(self, along: PolyElement, across: PolyElement) -> tuple[PolyElement, PolyElement]:
        return along * self.cos - across * self.sin, along * self.sin + across * self.cos

    def place(self, s: Num) -> sympy.Rational:
        """Return a distance along the member. An irrational length is rounded, and the member's end must stay so."""
        place = self._values.of(s)
        return self.length if abs(place - self.length) < _SAME_PLACE else place

    def _add(self, load: Load) -> None:
        value = self._values.of
        match load:
            case PointLoad():
                place = self.place(load.at)
                along, across = self.local(value(load.Fx), value(load.Fy))
                self._jumps += [Jump(place, "N", -along), Jump(place, "V", across), Jump(place, "M", -value(load.M))]
            case LineLoad() | PolynomialLoad():
                start, end = self.place(load.start), self.length if load.end is None else self.place(load.end)
                if isinstance(load, LineLoad):
                    slope = (value(load.q2) - value(load.q1)) / (end - start)
                    law = [value(load.q1) - slope * start, slope]
                else:
                    law = [value(each) for each in load.coefficients]
                self._intensities.append(Intensity(start, end, law, *self._shares(load)))
            case Warming():
                self.free_strain += value(load.alpha) * value(load.dT)
            case Gradient():
                alpha, top, bottom = value(load.alpha), value(load.top), value(load.bottom)
                share = sympy.Rational(1, 2) if load.centroid is None else value(load.centroid) / value(load.depth)
                self.free_strain += alpha * (top * share + bottom * (1 - share))
                self.free_curvature += alpha * (bottom - top) / value(load.depth)
            case Misfit():
                self.free_strain += value(load.misfit) / self.length
            case _:
                raise NotCovered

    def _shares(self, load: LineLoad | PolynomialLoad) -> tuple[sympy.Rational, sympy.Rational]:
        if load.direction == "x":
            return self.local(abs(self.sin) if load.projected else 1, 0)
        if load.direction == "y":
            return self.local(0, abs(self.cos) if load.projected else 1)
        return 0, 1

    def integrate(self, first_end: SectionState, dislocations: Sequence[Jump]) -> tuple[list[Segment], SectionState]:
        """Return the state along the member and at its second node, given the state at its first node."""
        jumps = [*self._jumps, *dislocations]
        places = {sympy.Integer(0), self.length, *(jump.place for jump in jumps)}
        for intensity in self._intensities:
            places |= {intensity.start, intensity.end}
        segments = []
        state = first_end
        for start, end in pairwise(sorted(places)):
            segments.append(Segment(start, end, self._state_after(start, _past_jumps(state, jumps, start))))
            state = segments[-1].state.at(end)
        return segments, _past_jumps(state, jumps, self.length)

    def _state_after(self, start: sympy.Rational, state: SectionState) -> SectionState:
        """Return the state as a function of s, on the segment that begins at `start` in this state."""
        ring = state.N.ring
        s = ring.gens[0]
        along = across = ring.zero
        for load in self._intensities:
            if load.start <= start < load.end:
                q = sum((s**power * size for power, size in enumerate(load.law)), ring.zero)
                along += q * load.along
                across += q * load.across
        N = state.N - integral(along, start)
        V = state.V + integral(across, start)
        M = state.M + integral(V, start)
        rot = state.rot + integral(M * self.flexibilities["M"] + self.free_curvature, start)
        u = state.u + integral(N * self.flexibilities["N"] + self.free_strain, start)
        v = state.v + integral(rot - V * self.flexibilities["V"], start)
        return SectionState(N, V, M, u, v, rot)


def _past_jumps(state: SectionState, jumps: Sequence[Jump], place: sympy.Rational) -> SectionState:
    for jump in jumps:
        if jump.place == place:
            state = state._replace(**{jump.field: getattr(state, jump.field) + jump.size})
    return state


def state_at(segments: Sequence[Segment], place: sympy.Rational) -> SectionState:
    """Return the state just after a place; at the member's second end, the one just before."""
    for segment in segments:
        if place < segment.end:
            return segment.state.at(place)
    return segments[-1].state.at(place)
