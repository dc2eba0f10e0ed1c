"""A step's equation as a hint gives it: in letters, with a blank in place of each number and undefined symbol."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from itertools import count

from grader.exercises.hints.places import Stated
from grader.exercises.hints.symbols import KnownSymbols
from grader.messages import Message
from grader.methods.core.blocks import Equations, Function, Step
from grader.methods.core.expressions import Constant, Power, StepValue, Term, Variable, WithMistake
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.rendering.printing import Printer

BLANK = "□"
# With no sign between it and a letter, a blank would look like a character that the font lacks.
_FACTOR_BEFORE_A_BLANK = re.compile(rf"<mo>&#x2062;</mo>(?:<mspace[^>]*></mspace>)?(?=(?:<mrow>|<msup>)*<mi>{BLANK})")


def equation_lines(printer: Printer, blocks: Sequence[Stated], known: KnownSymbols, *, asks_formula: bool) -> str:
    """Return the equations as HTML. In an exercise that `asks_formula`, one in the data alone could be a key."""
    steps = printer.working.steps
    defined = {block.id for block in blocks if isinstance(block, Step)}
    defined |= {step.id for block in blocks if isinstance(block, Equations) for step in block.unknowns}
    undefined = {id for id, step in steps.items() if id not in defined and not known.has(step)}
    lines = [line for block in blocks for line in _lines(printer, block, undefined, asks_formula=asks_formula) if line]
    html = "".join(f'<p class="equation" tabindex="0">{line}</p>' for line in lines)  # On a phone, one may scroll.
    html = _FACTOR_BEFORE_A_BLANK.sub("<mo>×</mo>", html)
    if BLANK in html:
        html += f'<p class="remark">{printer.words(Message("hints.blanks"))}</p>'
    return html


def _lines(printer: Printer, block: Stated, undefined: Collection[str], *, asks_formula: bool) -> Iterator[str]:
    printer, block = printer.as_printed(block)
    working = printer.working
    if isinstance(block, Equations):
        unknowns = {step.id for step in block.unknowns}
        for equation in block.equations:
            term = _printable(working, _with_blanks(equation.term, undefined), unknowns, asks_formula=asks_formula)
            label = f'<span class="label">{printer.words(equation.label)}</span> ' if equation.label else ""
            yield label + (printer.equal_to_zero(term) if term else "")
    elif isinstance(block, Function):
        if term := _printable(
            working, _with_blanks(block.term, undefined), (), asks_formula=True
        ):  # It could be a piece of a diagram.
            yield printer.definition(block.name, term, block.kind)
    elif block.term and (
        term := _printable(working, _with_blanks(block.term, undefined), (), asks_formula=asks_formula)
    ):
        yield printer.definition(block.symbol, term, block.kind)


def _printable(working: WorkedSolution, term: Term, unknowns: Collection[str], *, asks_formula: bool) -> Term | None:
    """Return a term that has its blanks, or None if it would leave the student nothing to work out."""
    parts = list(term.walk())
    blanks = sum(isinstance(part, Variable) and part.symbol.startswith(BLANK) for part in parts)
    steps = [working.steps[part.id] for part in parts if isinstance(part, StepValue) and part.id not in unknowns]
    data = [step for step in steps if step.role == "given"]
    if blanks > len(steps) + len(unknowns):  # It would show little but its length.
        return None
    if len(steps) > len(data) or len(unknowns) > 1:
        return term
    is_to_solve = len(unknowns) > 0 and blanks > 0 and len(data) > 0
    return term if is_to_solve or (len(data) > 1 and not asks_formula) else None


def _with_blanks(term: Term, undefined: Collection[str]) -> Term:
    """Blank the undefined steps, and all numbers but a formula's own coefficients and exponents."""
    numbers = count()

    def blank() -> Term:
        # Each differs by invisible spaces, or like terms would be collected as if their blanks were equal.
        return Variable(BLANK + "\u200b" * next(numbers))

    def replacement(part: Term) -> Term | None:
        match part:
            case WithMistake(right):
                return right.substituted(replacement)
            case Power(base, exponent):
                return Power(base.substituted(replacement), exponent)
            case Constant(number, is_measure) if number and (is_measure or not isinstance(number, int | Fraction)):
                return blank()
            case StepValue() if part.id in undefined:
                return blank()
        return None

    return term.substituted(replacement)
