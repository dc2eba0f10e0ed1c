"""The buckling factor in letters: one of Euler's loads, or that of rigid members on springs.

Each formula that could apply is set beside the eigenvalue, at many values of the letters. One must hold at them all.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from grader.mechanics.arithmetic import pi_like
from grader.mechanics.buckling.columns import length_ratios, straight_run
from grader.mechanics.buckling.eigenvalue import least_buckling
from grader.mechanics.exact.number import Exact, Letters
from grader.mechanics.exact.samples import Sample
from grader.mechanics.loads import NodeLoad
from grader.mechanics.model import Num
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.solver.analysis import Analysis
from grader.mechanics.solver.elimination import dot
from grader.messages import GraderError, Message

_SAMPLES = 24
_WIDEST_RATIO = 1e5  # Between letters further apart than this, an eigenvalue on floats is not sure enough.


def factor_in_letters(analysis: Analysis, axial_forces: Mapping[str, Piecewise], letters: Letters) -> Num:
    """Return the least buckling factor as a formula, or refuse it if it has none."""
    formulas = None
    for sample in _samples(letters):
        forces = at_sample(axial_forces, sample)
        factor = least_buckling(Analysis(at_sample(analysis.structure, sample)), forces).factor
        if formulas is None:
            compressed = [name for name, N in forces.items() if N.minimum().value < 0]
            formulas = [each for name in compressed for each in _formulas(analysis, axial_forces, name)]
        formulas = [each for each in formulas if math.isclose(at_sample(each, sample), factor, rel_tol=1e-8)]
        if not formulas:
            break
    if not formulas:
        raise GraderError(Message("buckling.no_closed_form"))
    return formulas[0]


def _samples(letters: Letters) -> Iterator[Sample]:
    """Yield values of the letters. The second set is the first moved a little, since letters may be equal by chance."""
    indices = range(len(letters.names))
    typical = letters.samples.typical()
    yield typical
    moved = [typical[index] * (1 + 1e-4 * math.sqrt(index + 2)) for index in indices]
    yield Sample(moved, {index: each.value_at for index, each in letters.derived.items()})
    for sample in islice(letters.samples, 1, _SAMPLES):
        values = [1.0, *(sample[index] for index in indices)]
        if max(values) <= _WIDEST_RATIO * min(values):
            yield sample


def _formulas(analysis: Analysis, axial_forces: Mapping[str, Piecewise], name: str) -> Iterator[Num]:
    """Yield the factors at which a member in compression could buckle, or sway without bending."""
    member, N, axis = analysis.structure.members[name], axial_forces[name], analysis.axes[name]
    if member.EI is not None and (force := -N.area() / axis.length):
        length = sum(analysis.axes[each].length for each in straight_run(analysis, name))
        for ratio in length_ratios(analysis.one).values():
            load = pi_like(analysis.one) ** 2 * member.EI / (length * ratio) ** 2
            yield (load if member.GA is None else 1 / (1 / load + 1 / member.GA)) / force
    if member.EI is None or all(map(member.is_hinged_at, member.ends)):
        # Rayleigh's quotient is exact if the structure buckles as a couple on this member moves it.
        Fx, Fy = -axis.sin / axis.length, axis.cos / axis.length
        couple = [NodeLoad(member.start, -Fx, -Fy), NodeLoad(member.end, Fx, Fy)]
        moved = analysis.solve(couple, settled=False).plane.u
        turned = {each: _chord_rotation(analysis, each, moved) for each in axial_forces}
        if softening := -sum(axial_forces[each].area() * turn**2 for each, turn in turned.items()):
            yield turned[name] / softening


def _chord_rotation(analysis: Analysis, name: str, moved: Mapping[int, Num]) -> Num:
    axis = analysis.axes[name]
    start, end = (dot(analysis.plane.across(node, axis, 1), moved) for node in analysis.structure.members[name].ends)
    return (end - start) / axis.length


def at_sample(data: Any, sample: Sample) -> Any:
    """Return nested mappings and tuples with a float in place of each exact number."""
    if isinstance(data, Exact):
        return sample.value(data)
    if isinstance(data, Mapping):
        return {key: at_sample(value, sample) for key, value in data.items()}
    if isinstance(data, tuple):
        parts = [at_sample(each, sample) for each in data]
        return data._make(parts) if hasattr(data, "_make") else tuple(parts)
    return data
