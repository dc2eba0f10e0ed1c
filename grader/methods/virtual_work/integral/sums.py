"""Adds the shares up into a whole integral, and states its general formula."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.expressions import ZERO, StepValue, Term, described, term, total, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.virtual_work.integral.at_supports import spring_work
from grader.methods.virtual_work.integral.by_bars import bar_product, by_bar
from grader.methods.virtual_work.integral.by_powers import by_powers
from grader.methods.virtual_work.integral.by_table import diagram_products, table_entries
from grader.methods.virtual_work.integral.mistakes import share_words
from grader.methods.virtual_work.integral.segments import SYMBOLS
from grader.methods.virtual_work.integral.shares import Share, Shares
from grader.methods.virtual_work.integral.stiffness import printed_stiffness
from grader.notation import Dimension
from grader.notation.dimension import FORCE, RIGIDITY

_MOST_OVER_ONE_STIFFNESS = 6  # More terms would make too long a numerator.


class MemberTerm(NamedTuple):
    """What one member, or one segment of it, adds to a sum."""

    member: str
    term: Term


class _Fraction(NamedTuple):
    """A share as an integral over a stiffness."""

    share: Share
    integral: Term
    stiffness: Term


def sum_over_members(terms: Iterable[MemberTerm]) -> Term:
    """Return the sum of the terms. Where there are several members, a student may leave any one of them out."""
    by_member = []
    for member, own in groupby(terms, key=lambda each: each.member):
        words = Message("mistakes.share_of_member", member=member)
        by_member.append(MemberTerm(member, described(total(each.term for each in own), words)))
    if len(by_member) == 1:
        return by_member[0].term
    added = ZERO
    for member, own_sum in by_member:
        added += with_mistake(own_sum, ZERO, Message("mistakes.member_left_out", member=member))
    return added


def integral_by_powers(working: WorkedSolution, problem: Problem, shares: Shares) -> Term:
    """Return the whole integral as one term: the beams power by power, then the bars and the springs."""
    terms = []
    for segment, own in groupby(shares.in_beams, key=lambda share: share.segment):
        on_segment = total(described(by_powers(working, problem, share), share_words(problem, share)) for share in own)
        if not on_segment.is_zero:
            terms.append(MemberTerm(segment.member, on_segment))
    for share in shares.in_bars:
        if bar_product(share):
            terms.append(MemberTerm(share.member, by_bar(working, problem, share)))
    return sum_over_members(terms) + spring_work(working, problem, shares)


def integral_by_table(working: WorkedSolution, problem: Problem, shares: Shares, dimension: Dimension) -> Term:
    """Return the whole integral, of this dimension, from the table of products or a truss's table of bars.

    If any segment takes several entries of the table, each segment gets a step of its own.
    """
    fractions = []
    if is_truss(problem.structure) and shares.first.write_ordinate is None:
        for share in shares.in_bars:
            if in_bar := bar_product(share):
                fractions.append(_Fraction(share, term(in_bar), share.stiffness(working, problem)))
    else:
        products = list(diagram_products(working, problem, shares))
        needs_steps = any(len(product.first) > 1 or len(product.second) > 1 for product in products)
        for product in products:
            integral = total(table_entries(product))
            if needs_steps:
                integral = _write_integral(working, problem, product.share, integral, dimension)
            integral = described(integral, share_words(problem, product.share))
            fractions.append(_Fraction(product.share, integral, product.stiffness))
    return _sum_of_fractions(working, fractions) + spring_work(working, problem, shares)


def _write_integral(
    working: WorkedSolution, problem: Problem, share: Share, integral: Term, dimension: Dimension
) -> StepValue:
    limits = problem.lengths(start=share.segment.start, end=share.segment.end)
    remark = Message("force.stretch", member=share.member, **limits)
    of_stiffness = RIGIDITY if share.kind.startswith("M") else FORCE
    return working.step(f"J_{working.next_number('J_')}", integral, dimension * of_stiffness, remark=remark)


def _sum_of_fractions(working: WorkedSolution, fractions: Sequence[_Fraction]) -> Term:
    """Add the fractions. A few numbers or steps stand over one common stiffness, if they have one."""
    are_few = len(fractions) <= _MOST_OVER_ONE_STIFFNESS
    are_short = all(map(_is_short, fractions))
    if are_few and are_short and len({working.float_value(each.stiffness) for each in fractions}) == 1:
        numerator = sum_over_members(MemberTerm(each.share.member, each.integral) for each in fractions)
        return numerator / fractions[0].stiffness
    return sum_over_members(MemberTerm(each.share.member, each.integral / each.stiffness) for each in fractions)


def _is_short(fraction: _Fraction) -> bool:
    """Say whether an integral is one step, or one number that is not an entry of the table for moments."""
    if fraction.share.kind in ("N", "V"):
        return len(list(fraction.integral.walk())) < 3
    return isinstance(fraction.integral, StepValue)


def general_formula(integrals: Sequence[Shares], integrand: Callable[[str, str], str], for_bars: str) -> str:
    """Return the formula that these integrals follow, as text, with only the terms that this structure has.

    `integrand` is given the symbols of a force and of its stiffness, and `for_bars` is the term of one bar.
    """
    parts = []
    for shares in integrals:
        for share in shares.in_beams:
            if not share.is_zero:
                stiffness = printed_stiffness(share.deformation.stiffness_name)
                parts.append(f"∫ {integrand(SYMBOLS[share.kind], stiffness)}·dx")
    if any(shares.in_bars for shares in integrals):
        parts.append(f"Σ {for_bars}")
    return " + ".join(dict.fromkeys(parts)) or "0"
