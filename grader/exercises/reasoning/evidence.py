"""What one student's answers so far say about the next one."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.exercises.reasoning import routes
from grader.exercises.reasoning.by_statics import DIRECT, FARTHEST, Statics
from grader.exercises.reasoning.findings import USUAL_FIGURES, Basis, Derived, Finding, Sources, Target, half_figure
from grader.exercises.reasoning.naming import Name, gives, names_for
from grader.exercises.reasoning.operators import Rank
from grader.exercises.reasoning.precision import rounding_spread
from grader.exercises.reasoning.suspects import Suspect, Suspects, value_of
from grader.exercises.variants.workings.stored import Workings
from grader.messages import Message
from grader.methods.core.expressions import OTHER_ROUTE, Term

MOST_WIDENING = 0.05
"""Rounding never excuses more than this share of a value."""

_FROM_ONE_ANSWER = (
    routes.by_virtual_work,
    routes.by_superposition,
    routes.by_proportion,
    routes.by_last_line,
    routes.by_earlier_slip,
)
_NEAR = 0.25  # Right answers that are rounded never lead further from the key than this share of it.
_SURE_ROUTES = 3  # Past so many different values, one of them may well be matched by chance.
_CANCELLED = 0.005  # A value under this share of the true one is zero, to three figures.
_EXACT = 1e-3  # A formula may have a rounded coefficient, such as 0.333.
_REPEATED = 0.002  # A mistake that two answers share is no chance, so each may be this much further from its value.


class Diagnosis(NamedTuple):
    """What may be said of a wrong answer that follows from nothing."""

    names: Sequence[Name]
    failed_check: Message | None
    contradicts: frozenset[str]  # These wrong answers give another value.
    is_power_of_ten: bool  # The value has the key's own figures.


class Evidence:
    """Answers are added in the order of the questions. `whole_form` has them all, and rules mistakes out."""

    def __init__(self, workings: Workings, whole_form: Sequence[Finding]) -> None:
        self.workings = workings
        self.findings: list[Finding] = []
        self.statics = Statics(workings, ())
        self.repeated: set[Hashable] = set()  # These are the mistakes that more than one answer shows.
        self._suspects = Suspects(workings, whole_form)
        self._suspects_of: dict[str, list[Suspect]] = {}
        self._habits: dict[Hashable, str] = {}  # Each mistake that may have been made has its first question.

    def add(self, findings: Sequence[Finding]) -> None:
        self.findings += findings
        if any(finding.force is not None for finding in findings):
            self.statics = Statics(self.workings, self.findings)

    def basis(self, target: Target, *, is_thorough: bool) -> Basis | None:
        """Return why the answer deserves credit, if it does. Only a thorough search tries the roundabout routes."""
        if not target.value:
            return self._basis_of_zero(target) or self._same_mistake(target, least_likely=Rank.CLASSIC)
        found, values = [], set()
        for derived in self._direct(target):
            basis = _judged(target, derived, is_direct=True)
            if derived.sources.wrong:
                values.add(f"{derived.value:.3g}")
            found.append(
                basis._replace(is_sure=False) if basis and basis.rests_on and len(values) > _SURE_ROUTES else basis
            )
        if any(basis and not basis.rests_on for basis in found) and self._is_plainly_a_mistake(target):
            return None
        if not any(basis and basis.is_sure for basis in found):
            found.append(self._same_mistake(target))
        if is_thorough and not any(found):
            found += [_judged(target, derived, is_direct=False) for derived in self._roundabout(target)]
        return min(filter(None, found), key=lambda basis: (bool(basis.rests_on), not basis.is_sure), default=None)

    def by_own_steps(self, term: Term, findings: Sequence[Finding], route: Message | None = None) -> Derived:
        """Return what the method's own steps give for a term, from these of the student's values."""
        return self._replayed(term, self._given(findings), findings, route)

    def diagnose(self, target: Target) -> Diagnosis:
        """Return what may lie behind an answer, and remember it, so that the same mistake is not charged again."""
        suspects = self._suspects_behind(target)
        for suspect in (*suspects, *self._plain_suspects(target)):
            if target.value and gives(suspect, target, _REPEATED):
                self._habits.setdefault(suspect.habit, target.question)
        names = names_for(target, value_of(target.term, self.workings.values), suspects)
        failed_check = None
        if (finding := self.finding(target, is_right=False)) and finding.force is not None:
            failed_check = self.statics.failed_check(finding.force, finding.sign * finding.error)
        is_power_of_ten = any(gives(suspect, target, _REPEATED) for suspect in self._plain_suspects(target))
        contradicts = self.by_own_steps(target.term, self.findings).sources.wrong
        return Diagnosis(names, failed_check, contradicts, is_power_of_ten)

    def finding(self, target: Target, *, is_right: bool) -> Finding | None:
        """Return the value that an answer gives to the one step in its expression, if it has just one."""
        step_ids, true = target.term.step_ids(), self.workings.values
        if len(step_ids) != 1:
            return None
        (step,) = step_ids
        # The expression is nearly always a multiple of the step, which one line through two points inverts.
        shift = 1e-3 * true[step] or 1e-6
        start, moved = (value_of(target.term, {step: true[step] + each}) for each in (0, shift))
        if not abs(slope := (moved - start) / shift) > 0:
            return None
        error = (target.value - start) / slope
        if (
            not abs(value_of(target.term, {step: true[step] + error}) - target.value)
            <= 1e-3 * abs(target.value) + 1e-12
        ):
            return None
        force, sign = self.workings.force_of.get(step, (None, 1))
        return Finding(target.question, is_right, error, target.rounding / abs(slope), step, force, sign)

    def _given(self, findings: Sequence[Finding]) -> dict[str, float]:
        return {each.step: self.workings.values[each.step] + each.error for each in findings if each.step}

    def _replayed(
        self, term: Term, given: Mapping[str, float], findings: Sequence[Finding], route: Message | None
    ) -> Derived:
        calculation = self.workings.calculation.leading_to(term.step_ids(), given)
        reached = calculation.reached_from(term.step_ids(), given, route)
        used = [finding for finding in findings if finding.step in reached]
        # The other route may take a value as the course rounds it, so it can differ with no answer put in.
        steps = calculation.replay(given, route) if reached or route else self.workings.values
        return Derived(value_of(term, steps), 0.0, Sources.of(used))

    def _direct(self, target: Target) -> Iterator[Derived]:
        """Yield what the method gives, by either of its routes, and what any one equation of statics gives."""
        wrong = [finding for finding in self.findings if not finding.is_right]
        # The student may have used their right answers, or worked them out again from the wrong ones, or used none.
        choices = {tuple(findings): None for findings in (self.findings, wrong, [])}
        for route in (None, OTHER_ROUTE) if self.workings.calculation.has_two_routes else (None,):
            for findings in choices:
                yield self._with_rounding(target, self.by_own_steps(target.term, findings, route), findings, route)
        for step in target.term.step_ids():
            yield from self._in_term(target, step, self._by_statics(step, DIRECT))

    def _with_rounding(
        self, target: Target, derived: Derived, findings: Sequence[Finding], route: Message | None
    ) -> Derived:
        """Add how far rounding can move a replayed value. That takes time, so it is done only where it can matter."""
        gap = abs(derived.value - target.value)
        if target.figures is None or not target.rounding < gap <= MOST_WIDENING * abs(derived.value):
            return derived
        given = self._given(findings)
        rounding = rounding_spread(self.workings, target.term, given, target.figures, route)
        for finding in findings:
            if finding.step and finding.question in derived.sources.used:
                moved = given | {finding.step: given[finding.step] + finding.rounding}
                rounding += abs(self._replayed(target.term, moved, (), route).value - derived.value)
        return derived._replace(rounding=rounding)

    def _basis_of_zero(self, target: Target) -> Basis | None:
        """A zero is often a guess, so it follows from the student's own values only if none is zero and they cancel."""
        derived = self.by_own_steps(target.term, self.findings)
        used = [finding for finding in self.findings if finding.question in derived.sources.wrong]
        is_zero = abs(derived.value) <= _CANCELLED * abs(value_of(target.term, self.workings.values))
        has_own_values = all(
            abs(value) > _CANCELLED * abs(self.workings.values[step]) for step, value in self._given(used).items()
        )
        return Basis(derived.sources.wrong, is_sure=False) if used and is_zero and has_own_values else None

    def _roundabout(self, target: Target) -> Iterator[Derived]:
        wrong = [finding for finding in self.findings if not finding.is_right]
        first_and_last = list(dict.fromkeys(wrong[:1] + wrong[-1:]))
        key = value_of(target.term, self.workings.values)
        for step in target.term.step_ids() if not wrong and abs(target.value - key) < _NEAR * abs(key) else ():
            yield from self._in_term(target, step, self._by_statics(step, DIRECT + 1))
        for step in target.term.step_ids() if wrong else ():
            yield from self._in_term(target, step, self._by_statics(step, FARTHEST))
            for finding in first_and_last:
                for route in _FROM_ONE_ANSWER:
                    yield from self._in_term(target, step, route(self.workings, finding, step))
        for finding in first_and_last:
            if len(copies := routes.by_symmetry(self.workings, finding)) > 1:
                value = self._replayed(target.term, copies | self._given(self.findings), (), None).value
                yield Derived(value, 2 * half_figure(value), Sources.of([finding]))

    def _by_statics(self, step: str, depth: int) -> Iterator[Derived]:
        yield from routes.by_equilibrium(self.workings, self.statics, step, depth)
        yield from routes.by_diagram(self.workings, self.statics, self.findings, step, depth)

    def _in_term(self, target: Target, step: str, values: Iterator[Derived]) -> Iterator[Derived]:
        """Yield the asked expression for each of these values of one of its steps."""
        others = {**self.workings.values, **self._given(self.findings)}
        for derived in values:
            if derived.sources.used:
                value, moved = (
                    value_of(target.term, others | {step: derived.value + d}) for d in (0, derived.rounding)
                )
                # These routes reckon with three figures, and finer work strays less.
                finer = 10.0 ** (USUAL_FIGURES - (target.figures or USUAL_FIGURES))
                yield Derived(value, finer * abs(moved - value), derived.sources)

    def _is_plainly_a_mistake(self, target: Target) -> bool:
        """Say whether a classic mistake fits so many figures that rounding cannot have led there."""
        return target.figures_written > USUAL_FIGURES + 1 and any(
            suspect.rank is Rank.CLASSIC and abs(suspect.values[0] - target.value) <= 1.001 * target.rounding
            for suspect in self._suspects_behind(target)
        )

    def _same_mistake(self, target: Target, least_likely: Rank = Rank.RARE) -> Basis | None:
        if not self._habits:
            return None
        for suspect in (*self._plain_suspects(target), *self._suspects_behind(target)):
            if suspect.rank <= least_likely and suspect.habit in self._habits and gives(suspect, target, _REPEATED):
                self.repeated.add(suspect.habit)
                return Basis(frozenset([self._habits[suspect.habit]]), is_sure=suspect.rank < Rank.RARE, is_repeat=True)
        return None

    def _suspects_behind(self, target: Target) -> list[Suspect]:
        if target.question not in self._suspects_of:
            self._suspects_of[target.question] = self._suspects.behind(target, self.findings)
        return self._suspects_of[target.question]

    def _plain_suspects(self, target: Target) -> Iterator[Suspect]:
        """Yield a sign convention that is reversed, and a unit that is wrongly converted, for one kind of quantity."""
        key = value_of(target.term, self.workings.values)
        steps = [self.workings.steps[step] for step in sorted(target.term.step_ids())]
        yield Suspect(Message("mistakes.sign"), Rank.COMMON, (-key,), (-1, *(_sign_of(step.symbol) for step in steps)))
        if key and target.value / key > 0 and (power := round(math.log10(target.value / key))):
            yield Suspect(Message("mistakes.power_of_ten"), Rank.COMMON, (key * 10.0**power,), (10, power))


def _sign_of(symbol: str) -> str:
    """Return the letter of the quantity whose sign convention a step follows. An elongation follows that of N."""
    return "N" if symbol.startswith("ΔL_") else symbol[0]


def _judged(target: Target, derived: Derived, *, is_direct: bool) -> Basis | None:
    """Return the basis that a derived value gives to an answer, or None if the two differ."""
    gap, size, wrong = abs(derived.value - target.value), abs(derived.value), derived.sources.wrong
    if not math.isfinite(gap):
        return None
    if target.figures is None:
        return Basis(wrong) if wrong and gap <= _EXACT * size else None
    is_close = gap <= min(derived.rounding + half_figure(derived.value, target.figures), MOST_WIDENING * size)
    is_tolerated = is_direct and gap <= target.margin(derived.value)
    if not (is_close or is_tolerated):
        return None
    return Basis(wrong, is_sure=not wrong or (is_direct and is_close))
