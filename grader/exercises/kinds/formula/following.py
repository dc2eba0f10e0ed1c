"""Follow-through for formulas. They are exact, so their values at the variant's own numbers tell them apart."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial

from grader.exercises.kinds.formula.in_numbers import FunctionUnits
from grader.exercises.kinds.formula.key import DeflectionAlong, FormulaKey
from grader.exercises.kinds.kind import Answer, ForceAlong, StudentWork
from grader.exercises.reasoning.by_statics import FARTHEST
from grader.exercises.reasoning.evidence import MOST_WIDENING
from grader.exercises.reasoning.findings import Basis, Finding, Target
from grader.methods.core.expressions import StepValue
from grader.notation import FormulaForm, FormulaReading, Tree, formula_value, read_formula_key
from grader.notation.walk import symbols_in

_SHARES = (0.0, 0.23, 0.61, 1.0)  # Two cubics that agree at these shares of an interval are one.
_SAME = 1e-3
_ROUNDED = 0.01
_STEP = 1e-3  # A derivative is taken over this share of an interval.


def is_work(answer: Answer[FormulaReading]) -> bool:
    """Say whether a wrong formula is one that later answers may follow from. A 0 would make them too easy."""
    formula = answer.reading.value
    return bool(symbols_in(formula) or (FunctionUnits.of(answer.question) and formula_value(formula, {})))


def _rounding_in(answer: Answer[FormulaReading], along: ForceAlong) -> float:
    """Return by how much a function in numbers may be off, if its coefficients are rounded. One in letters is exact."""
    if FunctionUnits.of(answer.question) is None:
        return 0.0
    places = (along.start + share * (along.end - along.start) for share in _SHARES)
    return _ROUNDED * max(abs(formula_value(answer.reading.value, {"x": x})) for x in places)


def target_of(work: StudentWork, answer: Answer[FormulaReading]) -> Target | None:
    """Return a formula's value at the variant's numbers, in the solver's signs."""
    key = FormulaKey.from_json(answer.question.key)
    term = work.variant.workings.term_for(key.expression or "")
    value = key.sign * formula_value(answer.reading.value, key.near) if term else math.nan
    if term is None or not math.isfinite(value):
        return None
    return Target(answer.question.id, term, value, 0.0, lambda size: _SAME * abs(size), figures=None)


def findings_of_function(work: StudentWork, answer: Answer[FormulaReading], *, is_right: bool) -> list[Finding]:
    """Return what a function of x says of its member's forces, if it is off by no more than a load-free diagram."""
    along = FormulaKey.from_json(answer.question.key).along
    if along is None or along.member not in work.variant.workings.members:
        return []
    forces, error = work.variant.workings.members[along.member], _error_in(answer)
    slope = (error(along.end) - error(along.start)) / (along.end - along.start) if along.kind == "M" else 0.0

    def straight(s: float) -> float:
        return error(along.start) + slope * (s - along.start)

    if not is_right and not _agree(error, straight, along, _rounding_in(answer, along)):
        return []
    errors = {forces.N if along.kind == "N" else forces.V: slope if along.kind == "M" else straight(0)}
    if along.kind == "M":
        errors |= {force: straight(s) for s, force in forces.moments}
    return [Finding(answer.question.id, is_right, size, 0.0, force=f) for f, size in errors.items() if f is not None]


def basis_of_function(work: StudentWork, answer: Answer[FormulaReading]) -> Basis | None:
    """Return the wrong answers from which a function of x follows, if there are any."""
    along = FormulaKey.from_json(answer.question.key).along
    if along is None or along.member not in work.variant.workings.members or not is_work(answer):
        return None
    error = _error_in(answer)
    for line in work.evidence.statics.errors_along(along.kind, along.member, FARTHEST):
        if line.sources.wrong and _agree(error, line.at, along, line.rounding + _rounding_in(answer, along)):
            return Basis(line.sources.wrong)
    for shear_id, integral in _integrals_of_shear(work, answer, along):
        if _agree(error, integral, along, _rounding_in(answer, along)):
            return Basis(frozenset([shear_id]))
    return None


def basis_of_deflection(work: StudentWork, answer: Answer[FormulaReading]) -> Basis | None:
    """A deflection follows if its curvature is M/EI for the student's own forces, and it is right at one end."""
    along = FormulaKey.from_json(answer.question.key).deflection
    if along is None or along.member not in work.variant.workings.members or not is_work(answer):
        return None
    error = _error_in(answer)
    if min(abs(error(along.start)), abs(error(along.end))) > _SAME * abs(error((along.start + along.end) / 2)):
        return None
    curvature = _derivative(_derivative(error, along), along)
    for line in work.evidence.statics.errors_along("M", along.member, FARTHEST):
        if line.sources.wrong and _agree(lambda x: along.way * along.EI * curvature(x), line.at, along, line.rounding):
            return Basis(line.sources.wrong)
    return None


def rotations_of_deflection(work: StudentWork, answer: Answer[FormulaReading]) -> list[Finding]:
    """Return the rotations that a wrong deflection gives to the ends of its member."""
    along, workings = FormulaKey.from_json(answer.question.key).deflection, work.variant.workings
    if along is None or along.member not in workings.members:
        return []
    member, slope = workings.members[along.member], _derivative(_error_in(answer), along)
    findings = []
    for node, s in ((member.start, 0.0), (member.end, member.length)):
        rotation = workings.term_for(f"rot({node})")
        if isinstance(rotation, StepValue) and along.start <= s <= along.end and math.isfinite(slope(s)):
            findings.append(Finding(answer.question.id, False, along.way * slope(s), 0.0, rotation.id))
    return findings


def _derivative(function: Callable[[float], float], along: DeflectionAlong) -> Callable[[float], float]:
    step = _STEP * (along.end - along.start)
    return lambda x: (function(x + step) - function(x - step)) / (2 * step)


def _integrals_of_shear(
    work: StudentWork, answer: Answer[FormulaReading], along: ForceAlong
) -> Iterator[tuple[str, Callable[[float], float]]]:
    """Yield the errors that M takes on when it is integrated, from either end, from the student's own wrong V."""
    for earlier in work.before(answer) if along.kind == "M" else ():
        if not isinstance(earlier.reading, FormulaReading) or earlier.mark.verdict == "correct" or not is_work(earlier):
            continue
        if FormulaKey.from_json(earlier.question.key).along == along._replace(kind="V"):
            shear = _error_in(earlier)
            for origin in (along.start, along.end):
                yield earlier.question.id, partial(_simpson, shear, origin)


def _simpson(function: Callable[[float], float], start: float, end: float) -> float:
    return (function(start) + 4 * function((start + end) / 2) + function(end)) * (end - start) / 6


def _error_in(answer: Answer[FormulaReading]) -> Callable[[float], float]:
    """Return the student's function less the key, in the solver's signs."""
    key = FormulaKey.from_json(answer.question.key)
    right = read_formula_key(key.formula, FormulaForm.from_json(answer.question.form))

    def at(formula: Tree, x: float) -> float:
        return formula_value(formula, {**key.near, "x": x})

    return lambda x: key.sign * (at(answer.reading.value, x) - at(right, x))


def _agree(
    first: Callable[[float], float],
    second: Callable[[float], float],
    along: ForceAlong | DeflectionAlong,
    rounding: float = 0.0,
) -> bool:
    """Say whether two errors are the same, and not nil, all along the interval. The second may be rounded."""
    places = [along.start + share * (along.end - along.start) for share in _SHARES]
    size = max(abs(first(x)) for x in places)
    return size > 0 and all(
        abs(first(x) - second(x)) <= _SAME * size + min(rounding, MOST_WIDENING * size) for x in places
    )
