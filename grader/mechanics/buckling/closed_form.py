"""The buckling factor in letters: one of Euler's loads, that of rigid members on springs, or a constant times a scale.

Each formula that could apply is set beside the eigenvalue, at many values of the letters. One must hold at them all.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any

from grader.mechanics.arithmetic import pi_like
from grader.mechanics.buckling.columns import length_ratios, straight_run
from grader.mechanics.buckling.eigenvalue import least_buckling
from grader.mechanics.exact.formula import factored
from grader.mechanics.exact.number import Exact, Letters
from grader.mechanics.exact.ratio import Poly
from grader.mechanics.exact.ring import Derived
from grader.mechanics.exact.samples import Sample
from grader.mechanics.loads import NodeLoad
from grader.mechanics.model import Num, Structure
from grader.mechanics.piecewise import Piecewise
from grader.mechanics.solver.analysis import Analysis
from grader.mechanics.solver.elimination import dot
from grader.messages import GraderError, Message

_SAMPLES = 24
_WIDEST_RATIO = 1e5  # Between letters further apart than this, an eigenvalue on floats is not sure enough.
_SLENDERNESS = 100
_LARGEST_DENOMINATOR = 400


def factor_in_letters(analysis: Analysis, axial_forces: Mapping[str, Piecewise], letters: Letters) -> Num:
    """Return the least buckling factor as a formula, or refuse it if none is found."""
    typical = letters.samples.typical()
    # The second sample is the first moved a little, since letters may be equal by chance.
    samples = [typical, _moved(letters, 1e-4), *_other_samples(letters)]
    eigenvalues = _Eigenvalues(analysis.structure, axial_forces)
    first = eigenvalues.at(typical)
    compressed = [name for name, N in axial_forces.items() if at_sample(N, typical).minimum().value < 0]
    formulas = [each for name in compressed for each in _formulas(analysis, axial_forces, name)]
    for formula in formulas:
        if eigenvalues.match(formula, samples):
            return formula

    # A fitted constant holds at the first sample whatever the scale, so a further move must show any other dependence.
    further = _moved(letters, 1e-2)
    if all(piece.start < piece.end for N in axial_forces.values() for piece in at_sample(N, further).pieces):
        for name in compressed:
            for scale in map(letters.number, _scales(analysis, axial_forces, name)):
                constant = first / typical.value(scale)
                if eigenvalues.match(scale, [*samples, further], constant):
                    return _times(constant, scale)

    # Letters that have no given values may make a bar so stocky that its truss gives way before it bends.
    if len(samples) > 2 and any(each.bar and each.EI and each.EA for each in analysis.structure.members.values()):
        eigenvalues = _Eigenvalues(_with_slender_bars(analysis), axial_forces)
        for formula in formulas:
            if eigenvalues.match(formula, samples):
                return formula
    raise GraderError(Message("buckling.no_closed_form"))


class _Eigenvalues:
    """A structure's buckling factor at samples of its letters, each worked out once."""

    def __init__(self, structure: Structure, axial_forces: Mapping[str, Piecewise]) -> None:
        self._structure, self._forces = structure, axial_forces
        self._found: dict[Sample, float] = {}

    def at(self, sample: Sample) -> float:
        if sample not in self._found:
            analysis = Analysis(at_sample(self._structure, sample))
            self._found[sample] = least_buckling(analysis, at_sample(self._forces, sample)).factor
        return self._found[sample]

    def match(self, formula: Num, samples: list[Sample], constant: float = 1.0) -> bool:
        return all(math.isclose(constant * at_sample(formula, each), self.at(each), rel_tol=1e-8) for each in samples)


def _moved(letters: Letters, share: float) -> Sample:
    """Return the typical values, each moved by its own multiple of a share."""
    typical = letters.samples.typical()
    moved = [typical[index] * (1 + share * math.sqrt(index + 2)) for index in range(len(letters.names))]
    return Sample(moved, letters.derived_values)


def _other_samples(letters: Letters) -> Iterator[Sample]:
    for sample in islice(letters.samples, 1, _SAMPLES):
        values = [1.0, *(sample[index] for index in range(len(letters.names)))]
        if max(values) <= _WIDEST_RATIO * min(values):
            yield sample


def _with_slender_bars(analysis: Analysis) -> Structure:
    members = dict(analysis.structure.members)
    for name, bar in members.items():
        if bar.bar and bar.EI is not None and bar.EA is not None:
            members[name] = bar._replace(EA=bar.EA + bar.EI * (_SLENDERNESS / analysis.axes[name].length) ** 2)
    return analysis.structure._replace(members=members)


def _scales(analysis: Analysis, axial_forces: Mapping[str, Piecewise], name: str) -> Iterator[Num]:
    """Yield what the factor could be a constant multiple of: EI/(N·L²) for a length of a member, or its sway."""
    EI = analysis.structure.members[name].EI
    if EI is not None:
        for piece in axial_forces[name].pieces:
            if area := Piecewise((piece,)).area():
                yield -EI / (area * (piece.end - piece.start))
    yield from _sway(analysis, axial_forces, name)


def _times(constant: float, scale: Exact) -> Exact:
    """Return a constant times a scale: with a fraction, or a fraction of π², if it is one, and else with a decimal."""
    letters = scale.letters
    for unit in (letters.pi**2, letters.number(1)):
        ratio = constant / float(unit)
        fraction = Fraction(ratio).limit_denominator(_LARGEST_DENOMINATOR)
        if abs(ratio) < _LARGEST_DENOMINATOR and math.isclose(ratio, fraction, rel_tol=1e-9):
            return unit * fraction * scale
    in_letters = _without_numbers(letters, scale.top) / _without_numbers(letters, scale.bottom)
    value = constant * float(scale) / float(in_letters)
    size = abs(value)
    decimal = letters.derive(Derived(f"{Decimal(f'{size:.9g}'):f}", lambda _: size, "root", closed_form=size))
    return decimal * (in_letters if value > 0 else -in_letters)


def _without_numbers(letters: Letters, poly: Poly) -> Exact:
    """Return a polynomial without its factors that are integers or their roots."""
    roots: dict[str | int, int] = {index: 1 for index, under in letters.radicands.items() if under.is_constant()}
    _, product, sums = factored(letters, poly)
    product = product.subs(roots) if roots else product
    for factor, power in sums:
        product *= factor**power
    return letters.from_poly(product)


def _formulas(analysis: Analysis, axial_forces: Mapping[str, Piecewise], name: str) -> Iterator[Num]:
    """Yield the factors at which a member in compression could buckle, or sway without bending."""
    member, N, axis = analysis.structure.members[name], axial_forces[name], analysis.axes[name]
    if member.EI is not None and (force := -N.area() / axis.length):
        length = sum(analysis.axes[each].length for each in straight_run(analysis, name))
        for ratio in length_ratios(analysis.one).values():
            load = pi_like(analysis.one) ** 2 * member.EI / (length * ratio) ** 2
            yield (load if member.GA is None else 1 / (1 / load + 1 / member.GA)) / force
    yield from _sway(analysis, axial_forces, name)


def _sway(analysis: Analysis, axial_forces: Mapping[str, Piecewise], name: str) -> Iterator[Num]:
    """Yield the factor at which a member that can stay straight would tip over, if there is one."""
    member, axis = analysis.structure.members[name], analysis.axes[name]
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
