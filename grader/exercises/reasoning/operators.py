"""Generates mistakes, by a few operators that act on any step of any method.

A term is left out or has its sign changed, a factor or a power is lost, a coefficient or a length is taken for its
neighbour, two quantities are swapped, or a unit is misread. The subject's classic mistakes are marked in the methods
themselves, with `with_mistake`, and come first.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator
from enum import IntEnum
from itertools import combinations, product
from typing import NamedTuple

from grader.exercises.variants.workings.stored import Workings
from grader.messages import Message, catalogue
from grader.methods.core.expressions import (
    OTHER_ROUTE,
    Constant,
    FunctionCall,
    Negative,
    Power,
    Product,
    Quotient,
    StepValue,
    Sum,
    Term,
    WithMistake,
)
from grader.methods.rendering import rich

# These are the divisors that the course's formulas put side by side, such as qL²/8 and qL²/12.
_NEIGHBOURS: dict[float, tuple[int, ...]] = {
    2: (3,),
    3: (2, 6),
    4: (2, 8),
    6: (2, 3),
    8: (2, 4, 12),
    12: (3, 6, 8),
    24: (8, 12),
    48: (3, 24),
}
_OTHER_FUNCTION = {"sin": "cos", "cos": "sin"}
_UNIT_FACTORS = (10.0, 100.0, 1000.0, 0.1, 0.01, 0.001)
_LOADS = ("load_at_node", "couple_at_node", "force_on_member", "couple_on_member", "spread_on_member", "load_on_member")
# Each of these mistakes is what a wider one comes to in one step, so a student who shows both has made one.
_CASE_OF = {"mistakes.curve_stiffness_ignored": Message("mistakes.same_stiffness")}
_ONE = Constant(1.0)
_NUMBERED_PART = re.compile(r"(?!X_|[Dd]elta_)\w+_[a-z]?\d+'*(\^\w+)?")


class Rank(IntEnum):
    """How often students make a mistake. Of two that give one value, the likelier is named."""

    CLASSIC = 0
    COMMON = 1
    RARE = 2


class Edit(NamedTuple):
    """A part of a term is multiplied by a number, or gives way to another term."""

    site: Term
    change: float | Term


class Change(NamedTuple):
    """One mistake at one place. `detail` tells apart those with the same words; a pair is a number and its stand-in."""

    mistake: Message
    rank: Rank
    edits: tuple[Edit, ...]
    detail: Hashable = None
    is_on_other_route: bool = False

    @property
    def habit(self) -> Hashable:
        """Return what this shares with the same mistake in another answer, where it may be in another term."""
        if isinstance(self.detail, tuple):
            return self.mistake.code, self.detail
        return repr(_CASE_OF.get(self.mistake.code, self.mistake))


class Operators:
    """Finds the mistakes that can be made in one term. The steps in `unknowns` are what its equation is solved for."""

    def __init__(self, workings: Workings, whole: Message, unknowns: Collection[str] = ()) -> None:
        self._workings, self._whole, self._unknowns = workings, whole, set(unknowns)

    def changes(self, term: Term) -> Iterator[Change]:
        yield from self._in_sum(term, self._whole)
        yield from self._swaps(term)

    def _in_sum(self, term: Term, around: Message) -> Iterator[Change]:
        summands = list(_summands(term))
        families: defaultdict[str, list[Term]] = defaultdict(list)
        for summand in summands:
            own = self._words_for(summand)
            what = own or around
            if len(summands) > 1 and self._unknowns.isdisjoint(summand.step_ids()):
                # A part of a term must not go by the words for all of it. A load's parts are changed all at once.
                yield from _on_summand(summand, what if own or _is_load(what) else self._whole)
                if own is not None:
                    families["mistakes.loads" if _is_load(own) else f"{own.code}_all"].append(summand)
            yield from self._in_product(summand, what)
        for code, members in families.items():
            if len(members) > 1 and code in catalogue(code.partition(".")[0], "en"):
                for mistake, factor in (("mistakes.term_left_out", 0.0), ("mistakes.term_sign", -1.0)):
                    edits = tuple(Edit(member, factor) for member in members)
                    yield Change(Message(mistake, what=Message(code)), Rank.COMMON, edits)

    def _in_product(self, term: Term, what: Message) -> Iterator[Change]:
        factors = list(_factors(term))
        for factor, divides in factors:
            if len(factors) > 1 and (lost := self._lost(factor, what, divides=divides)):
                yield lost
            match factor:
                case Sum():
                    yield from self._in_sum(Sum(factor.left, factor.right), what)
                case WithMistake():
                    yield from self._in_marked(factor, what)
                case Constant(number, is_measure=True):
                    yield from self._other_lengths(factor, float(number), what)
                case Constant(number) if divides:
                    for other in _NEIGHBOURS.get(float(number), ()):
                        mistake = Message("mistakes.wrong_coefficient", what=what)
                        yield Change(mistake, Rank.RARE, (Edit(factor, other / float(number)),), (float(number), other))
                case Power(base, Constant(exponent)) if exponent > 1:
                    lower = Edit(factor.right, (float(exponent) - 1) / float(exponent))
                    yield Change(Message("mistakes.power_lost", what=what), Rank.RARE, (lower,), float(exponent))
                    yield from self._in_sum(base, what)
                case Power(base, _):  # A least diameter is a cube root or a fourth root.
                    yield from self._in_sum(base, what)
                case FunctionCall():
                    yield from self._in_call(factor, what)

    def _lost(self, factor: Term, what: Message, *, divides: bool) -> Change | None:
        bare = factor.right if isinstance(factor, WithMistake) else factor
        match bare:
            case Constant(is_measure=True):
                mistake, rank = Message("mistakes.length_lost", what=what), Rank.COMMON
            case Constant(number) if divides and number in _NEIGHBOURS:
                mistake, rank = Message("mistakes.division_lost", what=what, number=int(float(number))), Rank.COMMON
            case Constant(number) if bare.what is None:
                mistake, rank = Message("mistakes.factor_lost", what=what), Rank.RARE
            case FunctionCall("sin" | "cos"):
                mistake, rank = Message("mistakes.projection_lost"), Rank.COMMON
            case StepValue(id=step_id) if step_id not in self._unknowns and bare.what is None:
                if not is_familiar(self._workings, step_id):
                    return None
                mistake, rank = Message("mistakes.quantity_lost", symbol=self._symbol(step_id)), Rank.RARE
            case _:
                return None
        return Change(mistake, rank, (Edit(factor, _ONE),))

    def _in_marked(self, term: WithMistake, what: Message) -> Iterator[Change]:
        taken = Edit(term, term.wrong)
        if term.mistake == OTHER_ROUTE:
            for change in self._in_sum(term.wrong, what):
                yield change._replace(edits=(taken, *change.edits), is_on_other_route=True)
        else:
            yield Change(term.mistake, Rank.CLASSIC, (taken,))
        yield from self._in_sum(term.right, what)

    def _other_lengths(self, site: Term, length: float, what: Message) -> Iterator[Change]:
        mistake = Message("mistakes.wrong_length", what=what)
        for other in self._workings.lengths if length else ():
            if not math.isclose(other, length):
                yield Change(mistake, Rank.RARE, (Edit(site, other / length),), (round(length, 6), other))

    def _in_call(self, term: FunctionCall, what: Message) -> Iterator[Change]:
        if term.function in _OTHER_FUNCTION:
            other = FunctionCall(_OTHER_FUNCTION[term.function], term.arguments)
            yield Change(Message("mistakes.sine_for_cosine"), Rank.CLASSIC, (Edit(term, other),), "one equation")
        if term.function in ("sin", "cos", "tan"):
            yield Change(Message("mistakes.radians"), Rank.COMMON, (Edit(term.arguments[0], 180 / math.pi),))
        elif term.function == "sqrt":
            yield Change(Message("mistakes.root_lost"), Rank.COMMON, (Edit(term, term.arguments[0]),))
        for argument in term.arguments:
            yield from self._in_sum(argument, what)

    def _swaps(self, term: Term) -> Iterator[Change]:
        """Yield each exchange of two quantities of one dimension, and each quantity taken for a namesake."""
        steps = self._workings.steps
        sites: defaultdict[str, list[Term]] = defaultdict(list)
        for part in term.walk():
            if isinstance(part, StepValue) and part.id not in self._unknowns:
                sites[part.id].append(part)

        def taken_for(step_id: str, other: str) -> tuple[Edit, ...]:
            return tuple(Edit(site, StepValue(other)) for site in sites[step_id])

        familiar = {step_id for step_id in steps if is_familiar(self._workings, step_id)}
        for first, second in combinations(sites, 2):
            if steps[first].dimension == steps[second].dimension and {first, second} <= familiar:
                mistake = Message("mistakes.swapped", first=self._symbol(first), second=self._symbol(second))
                yield Change(mistake, Rank.RARE, taken_for(first, second) + taken_for(second, first))
        for step_id, other in product(sites, sorted(steps.keys() - self._unknowns)):
            wanted, taken = steps[step_id], steps[other]
            if other == step_id or wanted.dimension != taken.dimension or wanted.symbol[0] != taken.symbol[0]:
                continue
            mistake = Message("mistakes.taken_for_any")
            if {step_id, other} <= familiar:
                mistake = Message("mistakes.taken_for", wanted=self._symbol(step_id), taken=self._symbol(other))
            # To give the answer to another question is common. To take it up in a later step is not.
            rank = Rank.COMMON if other in self._workings.asked and not self._unknowns else Rank.RARE
            yield Change(mistake, rank, taken_for(step_id, other), f"{step_id} {other}")

    def _words_for(self, term: Term) -> Message | None:
        """Return the method's words for a term, or else words that name the quantities in it."""
        step_ids = []
        waiting = [term]
        while waiting:
            part = waiting.pop()
            if part.what is not None:
                return part.what
            if isinstance(part, StepValue) and is_familiar(self._workings, part.id):
                step_ids.append(part.id)
            elif isinstance(part, StepValue) and (formula := self._workings.formulas.get(part.id)):
                waiting.append(formula)  # The student does not know our Q_1, but knows the load that it stands for.
            waiting += [part.right] if isinstance(part, WithMistake) else reversed(part.parts)
        if not step_ids:
            return None
        return Message("mistakes.term_in", symbols=list(dict.fromkeys(map(self._symbol, step_ids)))[:2])

    def _symbol(self, step_id: str) -> str:
        return symbol_text(self._workings, step_id)


def is_familiar(workings: Workings, step_id: str) -> bool:
    """Say whether a student knows a step by its symbol. The parts that a method numbers, such as Q_1, are ours."""
    return step_id in workings.asked or step_id not in workings.formulas or not _NUMBERED_PART.fullmatch(step_id)


def symbol_text(workings: Workings, step_id: str) -> str:
    """Return a step's symbol as feedback writes it."""
    return rich.plain(f"`{workings.steps[step_id].symbol}`")


def _on_summand(summand: Term, what: Message) -> Iterator[Change]:
    if _is_load(what):
        yield Change(Message("mistakes.load_left_out", load=what), Rank.CLASSIC, (Edit(summand, 0.0),))
        yield Change(Message("mistakes.load_reversed", load=what), Rank.COMMON, (Edit(summand, -1.0),))
    else:
        yield Change(Message("mistakes.term_left_out", what=what), Rank.COMMON, (Edit(summand, 0.0),), summand)
        yield Change(Message("mistakes.term_sign", what=what), Rank.COMMON, (Edit(summand, -1.0),), summand)
        for factor in _UNIT_FACTORS if isinstance(summand, Quotient) else ():
            yield Change(Message("mistakes.term_unit", what=what), Rank.RARE, (Edit(summand, factor),), factor)


def _is_load(what: Message) -> bool:
    return what.code.removeprefix("mistakes.") in _LOADS


def _summands(term: Term) -> Iterator[Term]:
    """Yield the terms of a sum, without their signs. A sum that has words of its own stays whole."""
    if isinstance(term, Sum | Negative) and term.what is None:
        for part in term.parts:
            yield from _summands(part)
    else:
        yield term


def _factors(term: Term, divides: bool = False) -> Iterator[tuple[Term, bool]]:
    """Yield the factors of a product, and whether each is a divisor."""
    if isinstance(term, Product | Quotient):
        yield from _factors(term.left, divides)
        yield from _factors(term.right, divides != isinstance(term, Quotient))
    elif isinstance(term, Negative):
        yield from _factors(term.operand, divides)
    else:
        yield term, divides
