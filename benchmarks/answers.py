"""Times the marking of one answer, beside Pint and SymPy: `python benchmarks/answers.py`.

Every answer has figures of its own, and keys are read anew each time, so nothing is served from a cache of answers.
The peers get the same values in the only spelling that they read.
"""

import statistics
import time
from collections.abc import Callable, Iterable
from functools import partial

import pint
import sympy

from grader.notation import FormulaForm, check_formula, check_quantity, read_quantity

ROUNDS = 100
# The key, the answer as a student types it, and the answer as the peer needs it.
QUANTITIES = [
    ("{n} kN", "{n} 000 N", "{n}000 N"),
    ("{n}.5 kN*m", "{n},5 kNm", "{n}.5 kN*m"),
    ("{n} GPa", "{n}×10³ N/mm²", "{n}e3 N/mm^2"),
    ("{n} cm^4", "I = {n}e4 mm4", "{n}e4 mm^4"),
    ("-{n} kN", "{n}00 daN (compression)", "-{n}00 daN"),
]
FORMULAS = [
    ("{n}*L*q/8", "{n}ql/8", "{n}*q*L/8"),
    ("L**3*P/({n}*E*I)", "PL³/{n}EI", "P*L**3/({n}*E*I)"),
    ("L**4*q/({n}*E*I)", r"\frac{{qL^4}}{{{n}EI}}", "q*L**4/{n}/E/I"),
    ("q*x*(L - x)/{n}", "qLx/{n} - qx²/{n}", "q*L*x/{n} - q*x**2/{n}"),
    ("P*a**2*(3*L - a)/({n}*L**3)", "P(a/L)^2(3 - a/L)/{n}", "P*(a/L)**2*(3 - a/L)/{n}"),
    ("sqrt(2)*P*sin(alpha)/{n}", "2P sin α/({n}√2)", "2*P*sin(alpha)/({n}*sqrt(2))"),
]
# Answers at the limits of length and depth. They need not be right.
HEAVIEST = ["+".join(["qL"] * 166), "+".join(["√(q-L)"] * 71), "(q+" * 30 + "L" + ")" * 30, "q" * 500, "9^9^9^9"]
HEAVIEST += ["+".join(f"{n}qL^2/7a" for n in range(1, 45)), "+".join(["qLPa" * 5] * 23)]
LETTERS = ["q", "L", "P", "E", "I", "a", "x", "alpha"]
FORM = FormulaForm(dict.fromkeys(LETTERS))
SYMBOLS = {name: sympy.Symbol(name, positive=True) for name in LETTERS}
REGISTRY = pint.UnitRegistry()


def our_quantity(key: str, typed: str, _: str) -> bool:
    read_quantity.cache_clear()
    return check_quantity(key, typed, "fr").verdict == "correct"


def pint_quantity(key: str, _: str, plain: str) -> bool:
    expected = REGISTRY.Quantity(key)
    return abs(REGISTRY.Quantity(plain).to(expected.units).magnitude / expected.magnitude - 1) <= 0.01


def our_formula(key: str, typed: str, _: str) -> bool:
    return check_formula(key, typed, "fr", FORM).verdict == "correct"


def sympy_formula(key: str, _: str, plain: str) -> bool:
    return sympy.simplify(sympy.parse_expr(key, SYMBOLS) - sympy.parse_expr(plain, SYMBOLS)) == 0


def report(name: str, calls: Iterable[Callable[[], object]]) -> None:
    times = []
    for call in calls:
        started = time.thread_time()
        outcome = call()
        times.append(1000 * (time.thread_time() - started))
        if not outcome:
            raise SystemExit(f"{name} refused a right answer: {call}")
    high = statistics.quantiles(times, n=20)[-1]
    print(f"{name:32}{statistics.median(times):10.3f}{high:10.3f}{max(times):10.3f}")


def main() -> None:
    print(f"{'ms of processor time an answer':32}{'median':>10}{'95%':>10}{'worst':>10}")
    for name, check, cases in (
        ("quantity, grader", our_quantity, QUANTITIES),
        ("quantity, Pint", pint_quantity, QUANTITIES),
        ("formula, grader", our_formula, FORMULAS),
        ("formula, SymPy", sympy_formula, FORMULAS),
    ):
        calls = [partial(check, *(text.format(n=n) for text in case)) for n in range(2, ROUNDS + 3) for case in cases]
        for warm_up in calls[: len(cases)]:
            warm_up()
        report(name, calls[len(cases) :])
    report("formula at the limits, grader", [partial(check_formula, "q*L", text, "fr", FORM) for text in HEAVIEST] * 10)


if __name__ == "__main__":
    main()
