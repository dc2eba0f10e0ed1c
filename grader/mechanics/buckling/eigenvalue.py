"""The least buckling factor and its shape, by Ritz's method on floats.

The solver gives the flexibility of the nodes, so constraints, springs and turned supports need nothing here.
In coordinates of unit stiffness, the factor is one over the largest eigenvalue of the members' softening.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from grader.mechanics.buckling.bending import Array, Bending, stretches_of
from grader.mechanics.loads import NodeLoad
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.solver.analysis import Analysis
from grader.mechanics.solver.assembly import DOFS_PER_NODE, SCALAR
from grader.mechanics.solver.elimination import Row
from grader.messages import GraderError, Message

MAX_COORDINATES = 3000

_NOISE = 1e-12
_STEPS = 24  # A member's shape is given at the ends of so many equal steps.


class Buckling(NamedTuple):
    """The `shape` has each member's ux and uy at evenly spaced places. Its largest movement is 1."""

    factor: float
    shape: dict[str, list[tuple[float, float]]]


def least_buckling(analysis: Analysis, axial_forces: Mapping[str, Piecewise]) -> Buckling:
    """Return the least positive multiple of these axial forces at which the structure buckles."""
    if not any(N.minimum().value < 0 for N in axial_forces.values()):
        raise GraderError(Message("buckling.no_compression"))
    nodes = _NodeShapes(analysis)
    # A few shapes give a factor that is a little too high, and that says how many each member needs.
    rough = _Eigenproblem(nodes, axial_forces, 0.0)
    problem = _Eigenproblem(nodes, axial_forces, rough.factor_for(np.linalg.eigvalsh(rough.matrix)))
    values, vectors = np.linalg.eigh(problem.matrix)
    return Buckling(problem.factor_for(values), problem.shape(vectors[:, -1]))


class _NodeShapes:
    """Ways in which the nodes can move, which have a unit stiffness and are not coupled."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        free = analysis.plane.free
        flexibility = np.zeros((len(free), len(free)))
        for row, dof in zip(flexibility, free, strict=True):
            moved = analysis.solve([self._unit_load(dof)], settled=False).plane.u
            row[:] = [moved.get(other, 0.0) for other in free]
        # Scaling makes movements and rotations comparable, whatever the units.
        scales = np.sqrt(np.abs(flexibility.diagonal()))
        divisors = np.where(scales > 0, scales, 1.0)
        values, vectors = np.linalg.eigh(flexibility / np.outer(divisors, divisors))
        is_free = values > 1e-14 * values.max(initial=0.0)
        self.count = int(is_free.sum())
        self._movements = np.zeros((analysis.plane.dof_count, self.count))
        self._movements[free] = scales[:, None] * vectors[:, is_free] * np.sqrt(values[is_free])

    def _unit_load(self, dof: int) -> NodeLoad:
        structure = self.analysis.structure
        index, direction = divmod(dof, DOFS_PER_NODE)
        node = list(structure.nodes)[index]
        if direction == SCALAR:
            return NodeLoad(node, M=1.0)
        cos, sin = structure.supports[node].axis if node in structure.supports else (1.0, 0.0)
        return NodeLoad(node, -sin, cos) if direction else NodeLoad(node, cos, sin)

    def amounts(self, row: Row) -> Array:
        """Return what each shape gives to a sum of movements, with a true zero where its terms cancel."""
        terms = np.array(list(row.values()), dtype=float)[:, None] * self._movements[list(row)]
        sums = terms.sum(axis=0)
        return np.where(np.abs(sums) > _NOISE * np.abs(terms).sum(axis=0), sums, 0.0)

    def rotations(self, name: str, ends: list[str]) -> Array:
        """Return, in rows, the rotation of a member's chord and then those of some of its ends."""
        plane, axis = self.analysis.plane, self.analysis.axes[name]
        start, end = self.analysis.structure.members[name].ends
        chord = plane.across(start, axis, -1 / axis.length) | plane.across(end, axis, 1 / axis.length)
        return np.array([self.amounts(row) for row in (chord, *(plane.unit(node, "rot") for node in ends))])


class _Eigenproblem:
    """Its coordinates are the nodes' shapes, and then each member's inner ones."""

    def __init__(self, nodes: _NodeShapes, axial_forces: Mapping[str, Piecewise], trial_factor: float) -> None:
        self._nodes, self._forces = nodes, axial_forces
        self._members: dict[str, tuple[Bending, slice]] = {}
        stretches = {name: stretches_of(N) for name, N in axial_forces.items()}
        _limit(sum(map(len, stretches.values())) * 3)
        size = nodes.count
        for name, member in nodes.analysis.structure.members.items():
            if all(map(member.is_hinged_at, member.ends)) and axial_forces[name].minimum().value >= 0:
                member = member._replace(EI=None)  # Nothing can bend it.
            bending = Bending(member, stretches[name], trial_factor)
            self._members[name] = bending, slice(size, size + bending.inner_count)
            size += bending.inner_count
            _limit(size)
        self.matrix = np.zeros((size, size))
        self._noise = 0.0
        shared = slice(nodes.count)
        for name, (bending, inner) in self._members.items():
            outer = nodes.rotations(name, bending.joined)
            softening, count = bending.softening(), len(outer)
            at_nodes = outer.T @ softening[:count, :count] @ outer
            self.matrix[shared, shared] += at_nodes
            self.matrix[inner, shared] = softening[count:, :count] @ outer
            self.matrix[shared, inner] = self.matrix[inner, shared].T
            self.matrix[inner, inner] = softening[count:, count:]
            self._noise += _NOISE * np.abs(at_nodes.diagonal()).sum()

    def factor_for(self, eigenvalues: Array) -> float:
        if not len(eigenvalues) or eigenvalues[-1] <= self._noise + 1e-15 * abs(eigenvalues[0]):
            members = self._nodes.analysis.structure.members
            if all(members[name].rigid for name, N in self._forces.items() if N.minimum().value < 0):
                raise GraderError(Message("buckling.rigid_and_held"))
            raise GraderError(Message("buckling.cannot_buckle"))
        return float(1 / eigenvalues[-1])

    def shape(self, vector: Array) -> dict[str, list[tuple[float, float]]]:
        nodes, analysis = self._nodes, self._nodes.analysis
        of_nodes = vector[: nodes.count]
        moves = {}
        for name, (bending, inner) in self._members.items():
            axis = analysis.axes[name]
            places = np.linspace(0, float(axis.length), _STEPS + 1)
            coordinates = np.concatenate([nodes.rotations(name, bending.joined) @ of_nodes, vector[inner]])
            start, end = analysis.structure.members[name].ends
            at_ends = [nodes.amounts(analysis.plane.along(node, axis, 1)) @ of_nodes for node in (start, end)]
            along = np.linspace(at_ends[0], at_ends[1], _STEPS + 1)
            across = nodes.amounts(analysis.plane.across(start, axis, 1)) @ of_nodes
            moves[name] = (along + 1j * (across + bending.deflections(coordinates, places))) * complex(
                axis.cos, axis.sin
            )
        # The sign of an eigenvector is arbitrary, so the first large movement is turned to the right, or else upward.
        everywhere = np.concatenate(list(moves.values()))
        largest = np.abs(everywhere).max()
        first = everywhere[np.argmax(np.abs(everywhere) > 0.9 * largest)]
        scale = np.copysign(1 / largest, first.real if abs(first.real) > 0.1 * largest else first.imag)
        return {name: [(move.real, move.imag) for move in (scale * along).tolist()] for name, along in moves.items()}


def _limit(coordinates: int) -> None:
    if coordinates > MAX_COORDINATES:
        raise GraderError(Message("buckling.too_large"))
