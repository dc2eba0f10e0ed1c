"""Prints a ratio as a tidy formula in Python syntax: factored, with no root left alone below the line."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.mechanics.exact.ratio import Poly, Ratio
from grader.mechanics.exact.ring import PolynomialRing

_LONGEST_TO_RATIONALISE = 12  # A denominator of more terms keeps its roots.


class Factored(NamedTuple):
    """A polynomial as an integer, times a product of generators, times some sums, each to a power."""

    integer: int
    monomial: Poly
    sums: list[tuple[Poly, int]]


def formula(ring: PolynomialRing, value: Ratio) -> str:
    """Return the value's text, such as `3*q*L/8`."""
    value = tidied(ring, value)
    if value.top.is_zero():
        return "0"
    top = factored(ring, value.top)
    bottom = factored(ring, value.bottom)
    above = _factor_texts(ring, top) or ["1"]
    below = _factor_texts(ring, bottom)
    if not below and len(above) == 1 and above[0].startswith("(") and above[0].endswith(")"):
        return _sum_text(ring, value.top * bottom.integer)  # A sum that stands alone needs no brackets.
    text = "*".join(above)
    if top.integer * bottom.integer < 0:
        text = f"-{text}"
    if len(below) == 1:
        return f"{text}/{below[0]}"
    return f"{text}/({'*'.join(below)})" if below else text


def tidied(ring: PolynomialRing, value: Ratio) -> Ratio:
    """Return the value in its form for printing. Square roots move above the line where that makes it no longer."""
    value = ring.reduced(ring.with_lower_powers(value))
    if value.top.is_zero():
        return value
    for root in reversed(ring.radicands):
        if not value.bottom.degrees()[root] or len(value.bottom) > _LONGEST_TO_RATIONALISE:
            continue
        conjugate = 2 * value.bottom.subs({root: 0}) - value.bottom
        forms = [] if ring.is_zero(conjugate) else [_expanded_by(ring, value, conjugate)]
        # Expanded by the root itself, a radicand on one side of the line can cancel a root on the other.
        forms += [value, _expanded_by(ring, value, ring.context.gen(root))]
        value = min(forms, key=Ratio.term_count)
    return value


def _expanded_by(ring: PolynomialRing, value: Ratio, factor: Poly) -> Ratio:
    return ring.reduced(Ratio(value.top * factor, value.bottom * factor))


def factored(ring: PolynomialRing, poly: Poly) -> Factored:
    """Return the polynomial's factors, with each sum turned so that it is positive where that is known."""
    ring.budget.factoring(poly)
    content, factors = poly.factor()
    integer = int(content)
    monomial = ring.one
    sums = []
    for factor, power in factors:
        if len(factor) == 1:
            monomial *= factor**power
        elif _looks_negative(ring, factor):
            integer *= (-1) ** int(power)
            sums.append((-factor, int(power)))
        else:
            sums.append((factor, int(power)))
    return Factored(integer, monomial, sums)


def _looks_negative(ring: PolynomialRing, factor: Poly) -> bool:
    """Say whether to turn a sum round, so that a span less a place reads (L − a), and not −(a − L).

    Under a guessed order nothing is turned, since the texts that several orders give are compared.
    """
    has_both_signs = len({coefficient > 0 for coefficient in factor.coeffs()}) == 2
    return has_both_signs and not ring.order_is_guessed and ring.typical_value(Ratio(factor, ring.one)) < 0


def _factor_texts(ring: PolynomialRing, product: Factored) -> list[str]:
    """Return the text of each factor but the sign and 1: the number, the letters, then the sums, shortest first."""
    sums = [_raised(f"({_sum_text(ring, factor)})", power) for factor, power in product.sums]
    return _term_texts(ring, product.integer, product.monomial.monoms()[0]) + sorted(sums, key=len)


def _sum_text(ring: PolynomialRing, poly: Poly) -> str:
    added = []
    subtracted = []
    for powers, coefficient in poly.terms():
        text = "*".join(_term_texts(ring, int(coefficient), powers)) or "1"
        if coefficient < 0:
            subtracted.append(text)
        else:
            added.append(text)
    if not added:
        return "-" + " - ".join(subtracted)
    return " - ".join([" + ".join(added), *subtracted])


def _term_texts(ring: PolynomialRing, coefficient: int, powers: Sequence[int]) -> list[str]:
    """Return a term's factors but its sign and 1: its number, one root for all its integers, π, then the rest."""
    under_root = 1
    texts: list[str] = []
    for index, power in enumerate(powers):
        if not power:
            continue
        radicand = ring.radicands.get(index)
        if radicand is not None and radicand.is_constant():
            under_root *= int(radicand.leading_coefficient()) ** int(power)
        elif ring.spellings[index] == "pi" or ring.spellings[index][0].isdigit():
            texts.insert(0, _raised(ring.spellings[index], power))
        else:
            texts.append(_raised(ring.spellings[index], power))
    if under_root > 1:
        texts.insert(0, f"sqrt({under_root})")
    if abs(coefficient) != 1:
        texts.insert(0, str(abs(coefficient)))
    return texts


def _raised(text: str, power: int) -> str:
    return f"{text}**{power}" if power > 1 else text
