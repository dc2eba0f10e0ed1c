"""Prints a solution as a teacher writes at the board: the equation in letters, then in numbers, then the result."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from fractions import Fraction
from html import escape
from itertools import groupby, pairwise, takewhile
from types import MappingProxyType
from typing import NamedTuple, TypeAlias, TypeVar, cast

from grader.figures import Figure
from grader.messages import Message
from grader.methods.core.blocks import (
    Arithmetic,
    Cell,
    Check,
    Drawing,
    Equation,
    Equations,
    Function,
    Heading,
    Note,
    SolverComparison,
    Step,
    Table,
    Words,
)
from grader.methods.core.deferred import in_full
from grader.methods.core.expressions import Constant, Negative, StepValue, Term
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import Block, WorkedSolution
from grader.methods.rendering import rich
from grader.methods.rendering.line_breaks import is_longer_than_a_line, with_last_tied, wrapping
from grader.methods.rendering.other_units import InOtherUnits
from grader.methods.rendering.results import with_units
from grader.methods.rendering.typesetting import Signed, Typesetter, figures_for, joined, number
from grader.notation import Tree, continued_mathml, format_number, mathml
from grader.notation.tree import Number, Symbol
from grader.structures import Units

Side: TypeAlias = list[Signed]
"""One side of an equals sign, as the terms that are added."""

AnyBlock = TypeVar("AnyBlock", bound=Block)

_ZERO: Side = [(1, Number(Fraction(0)))]
_SYMBOL = re.compile("<m[in]|<td")
_TICK = "\u202f✓"  # After a formula, a browser may break a line at a no-break space, but not at a narrow one.
_LONG_NOTE = 110  # A note with more characters explains a method, and is printed only once.


class _Parting(NamedTuple):
    block: Block | None = None
    words: Message | None = None


class Printer:
    """Prints one solution.

    The `relative` steps rest on a stiffness that is not given, so they are printed with no unit. `partings` has
    words for each step at which a student's answer is wrong. Only the first is printed.
    """

    _is_in_letters = False

    def __init__(
        self,
        working: WorkedSolution,
        units: Units,
        signs: Signs,
        lang: str,
        relative: Collection[str] = (),
        partings: Mapping[str, Message] = MappingProxyType({}),
    ) -> None:
        self._working = in_full(working)
        self._units = units
        self._signs = signs
        self._lang = lang
        self._relative = relative
        self._repeated = _repeated_notes(self._working.blocks, lang)
        self._parting = _first_parting(self._working.blocks, partings)
        self._other_units = InOtherUnits.of(self._working, units)

    def headings(self) -> list[str]:
        """Return the heading of each stage, as HTML."""
        return [self.words(block.words) for block in self._working.blocks if isinstance(block, Heading)]

    def stages(self) -> list[str]:
        """Return one piece of HTML for each heading."""
        stages: list[list[Block]] = [[]]
        for block in self._working.blocks:
            if isinstance(block, Heading) and any(isinstance(earlier, Heading) for earlier in stages[-1]):
                stages.append([])
            stages[-1].append(block)
        return [f'<section class="stage">{"".join(self._stage(stage))}</section>' for stage in stages if stage]

    def count_symbols(self) -> int:
        """Return how many numbers, letters and cells are printed outside the figures."""
        blocks = [block for block in self._working.blocks if not isinstance(block, Drawing)]
        return len(_SYMBOL.findall("".join(self._stage(blocks))))

    def words(self, words: Words) -> str:
        """Return words as HTML, in the solution's language."""
        return rich.inline_html(words if isinstance(words, str) else words.text(self._lang), self._lang)

    @property
    def working(self) -> WorkedSolution:
        """Return the solution that is printed, with its deferred steps written out."""
        return self._working

    def as_printed(self, block: AnyBlock) -> tuple[Printer, AnyBlock]:
        """Return a block in the units of its stage, with the printer that works in those."""
        converted = self._other_units.converted(block) if self._other_units else None
        return (self, block) if converted is None else (self._in_other_units(), cast(AnyBlock, converted))

    def _in_other_units(self) -> Printer:
        assert self._other_units is not None
        other = copy(self)
        other._working, other._units, other._other_units = self._other_units.working, self._other_units.units, None
        return other

    def figure(self, drawing: Drawing) -> str:
        """Return one of the solution's figures as HTML, with its caption."""
        return self._block(drawing)

    def definition(self, name: str, term: Term, kind: str | None) -> str:
        """Return `name = term` in letters alone, as HTML. It follows the sign setting of this `kind` of query."""
        side = self._in_letters(term, self._signs.of(kind))
        return f"{self.words(f'`{name}`')} {self._chain([side], continued=True)}"

    def equal_to_zero(self, term: Term) -> str:
        """Return `term = 0` in letters alone, as HTML."""
        return self._equal_to_zero(self._in_letters(term))

    def _stage(self, blocks: Sequence[Block]) -> Iterator[str]:
        """Yield the heading, the data, and then the other blocks, with figures that follow each other side by side."""
        yield from (f"<h3>{self.words(block.words)}</h3>" for block in blocks if isinstance(block, Heading))
        givens = list(self._data(blocks))
        if givens:
            data = "".join(f'<span class="datum">{given}</span> ' for given in givens)
            yield f'<p class="data">{self.words(Message("methods.data"))} {data}</p>'
        shown = [block for block in blocks if _is_shown(block) or block is self._parting.block]
        shown = [block for block in shown if id(block) not in self._repeated]
        for are_figures, group in groupby(shown, key=lambda block: isinstance(block, Drawing)):
            html = "".join(self._block(block) + self._note_after(block) for block in group)
            yield f'<div class="figures">{html}</div>' if are_figures else html

    def _data(self, blocks: Sequence[Block]) -> Iterator[str]:
        """Yield a stage's data, after any earlier results that it converts into its own units."""
        for block in blocks:
            yield from map(self._conversion, self._other_units.carried_into(block) if self._other_units else ())
            if isinstance(block, Step) and self._is_listed(block):
                printer, step = self.as_printed(block)
                yield printer._step(step)

    def _conversion(self, step: Step) -> str:
        sides = [alone(Symbol(step.symbol))]
        for printer in (self, self._in_other_units()):
            sides += printer._with_result([], step._replace(unit=None), self._signs.of(step.kind))
        return self._chain(sides)

    def _is_listed(self, step: Step) -> bool:
        """Say whether a step stands among the data, at the top of its stage."""
        return step.role == "given"

    def _note_after(self, block: Block) -> str:
        parting, words = self._parting
        if block is not parting or words is None:
            return ""
        return f'<p class="parting">{escape(words.text(self._lang))}</p>'  # A student's text is never set as symbols.

    def _block(self, block: Block) -> str:
        printer, converted = self.as_printed(block)
        if printer is not self:
            return printer._block(converted)
        match block:
            case Step():
                return _line(self._step(block), "equation brief" if block.shares_line else "equation")
            case Equations():
                return self._equations(block)
            case Check(equation):
                return _line(self._equation(equation) + _TICK)
            case Function():
                return _line(self._function(block)) if self._is_in_letters or not block.needs_letters else ""
            case Note(words):
                return f"<p>{self.words(words)}</p>"
            case Drawing(_, caption, _):
                under = "" if caption is None else f"<figcaption>{self.words(caption)}</figcaption>"
                return f"<figure>{self._figure(block).svg}{under}</figure>"
        assert isinstance(block, Table)
        return self._table(block)

    def _figure(self, drawing: Drawing) -> Figure:
        return drawing.draw(self._lang, self._signs)

    def _in_letters(self, term: Term, sign: int = 1) -> Side:
        return Typesetter(self._working, self._signs, lambda _: False).summands(term, sign) or _ZERO

    def _in_numbers(self, term: Term, sign: int = 1, unknown: Collection[str] = ()) -> Side:
        typesetter = Typesetter(self._working, self._signs, lambda step_id: step_id not in unknown)
        return typesetter.summands(term, sign) or _ZERO

    def _step(self, step: Step) -> str:
        remark = "" if step.remark is None else f' <span class="remark">({self.words(step.remark)})</span>'
        symbol = [alone(Symbol(step.symbol))] if step.shows_symbol else []
        return self._chain([*symbol, *self._sides(step, self._signs.of(step.kind))]) + remark

    def _sides(self, step: Step, sign: int) -> list[Side]:
        """Return what follows a step's symbol: its term, its term in numbers, and its result."""
        sides = self._term_of(step, sign)
        term = step.term if step.set_up is None else step.set_up.in_numbers
        if sides and term is not None and not _is_one_value(term):
            sides.append(self._in_numbers(term, sign))
        return self._with_result(sides, step, sign)

    def _term_of(self, step: Step, sign: int) -> list[Side]:
        """Return a step's term in letters, as the only side, or no side for a datum or an unknown."""
        if step.set_up is not None:
            return [self._in_letters(step.set_up.in_letters, sign)]
        return [] if step.role == "given" or step.term is None else [self._in_letters(step.term, sign)]

    def _with_result(self, sides: Sequence[Side], step: Step, sign: int) -> list[Side]:
        value = sign * float(self._working.values[step.id])
        # A side that is only the number says nothing that the result does not.
        bare_value = self._mathml(alone(number(value)))
        results = [number(value)] if step.id in self._relative else with_units(step, value, self._units)
        return [*(side for side in sides if self._mathml(side) != bare_value), *map(alone, results)]

    def _function(self, function: Function) -> str:
        sign = self._signs.of(function.kind)
        sides = [self._in_letters(function.term, sign), self._expanded(function, sign)]
        return f"{self.words(f'`{function.name}`')} {self._chain(sides, continued=True)}"

    def _expanded(self, function: Function, sign: int) -> Side:
        return self._in_numbers(function.expanded or function.term, sign, self._solved_after(function))

    def _solved_after(self, block: Block) -> set[str]:
        """Return the ids of the unknowns that are found only after this block."""
        later = takewhile(lambda other: other is not block, reversed(self._working.blocks))
        return {step.id for other in later if isinstance(other, Equations) for step in other.unknowns}

    def _equations(self, block: Equations) -> str:
        unknown = {step.id for step in block.unknowns}
        first, *others = block.equations
        if not others and isinstance(first.term, StepValue):  # The equation is its own result.
            return _line(self._equation(first, unknown))
        lines = [_line(self._equation(equation, unknown)) for equation in block.equations]
        lines += [_line(self._step(step), "equation result") for step in block.unknowns]
        return "".join(lines) if others else f'<div class="solved">{"".join(lines)}</div>'

    def _equation(self, equation: Equation, unknown: Collection[str] = ()) -> str:
        in_letters = self._in_letters(equation.term)
        in_numbers = self._in_numbers(equation.term, unknown=unknown)
        html = f'<span class="label">{self.words(equation.label)}</span> ' if equation.label else ""
        html += self._equal_to_zero(in_letters)
        if self._mathml(in_numbers) != self._mathml(in_letters):
            html += f'<br><span class="then">{self.words(Message("methods.that_is"))}</span> '
            html += self._equal_to_zero(in_numbers)
        return html

    def _equal_to_zero(self, side: Side) -> str:
        """The last term is joined to `= 0`, which must not stand alone on a line."""
        return with_last_tied(self._chain([side, _ZERO]))

    def _mathml(self, side: Side) -> str:
        return mathml(joined(side), self._lang)

    def _chain(self, sides: Sequence[Side], *, continued: bool = False) -> str:
        """Join the sides that differ by equals signs. A line may wrap before each, and inside a long side."""
        written = []
        seen: set[str] = set()
        for side in sides:
            whole = self._mathml(side)
            if whole in seen:
                continue
            first, *rest = side
            if seen or continued:
                pieces = [continued_mathml("=", joined([first]), self._lang)]
            else:
                pieces = [self._mathml([first])]
            pieces += [continued_mathml("+" if sign > 0 else "-", tree, self._lang) for sign, tree in rest]
            written.append(wrapping(pieces))
            seen.add(whole)
        return "<wbr>".join(written)

    def _table(self, table: Table) -> str:
        head = "".join(f'<th scope="col">{self.words(heading)}</th>' for heading in table.headings)
        rows = "".join(f"<tr>{''.join(map(self._cell, row))}</tr>" for row in table.rows)
        caption = self._caption(table.caption)
        opening = f"<table>{caption}<thead><tr>{head}</tr></thead>" if head else f'<table class="matrix">{caption}'
        return f'<div class="scrolls" tabindex="0">{opening}<tbody>{rows}</tbody></table></div>'

    def _caption(self, caption: Words | None) -> str:
        return "" if caption is None else f"<caption>{self.words(caption)}</caption>"

    def _cell(self, cell: Cell) -> str:
        if isinstance(cell, Arithmetic):
            return f"<td>{self._chain([self._in_numbers(cell.term)])}</td>"
        if not isinstance(cell, Term):
            return f"<td>{self.words(cell)}</td>"
        value = self._working.float_value(cell)
        if isinstance(cell, StepValue):
            value *= self._signs.of(self._working.steps[cell.id].kind)
        return f"<td>{escape(format_number(value, self._lang, figures_for(value)))}</td>"


def _repeated_notes(blocks: Sequence[Block], lang: str) -> set[int]:
    """Return the identities of the long notes that explain a method again.

    Such a note opens a stage, or names nothing. Any other may say where the next formula holds, and must stay.
    """
    said, repeated = set(), set()
    for before, block in pairwise(blocks):
        if isinstance(block, Note) and isinstance(block.words, Message):
            text = block.words.text(lang)
            is_general = isinstance(before, Heading) or not block.words.values
            if is_general and text in said and len(text) > _LONG_NOTE and not text.endswith(":"):
                repeated.add(id(block))
            said.add(text)
    return repeated


def _first_parting(blocks: Sequence[Block], partings: Mapping[str, Message]) -> _Parting:
    for block in blocks:
        found = block.unknowns if isinstance(block, Equations) else [block] if isinstance(block, Step) else []
        for step in found:
            if step.id in partings:
                return _Parting(block, partings[step.id])
    return _Parting()


def alone(tree: Tree) -> Side:
    """Return a side that has one term."""
    return [(1, tree)]


def _is_one_value(term: Term) -> bool:
    """Say whether a term is only a number or an earlier step, perhaps with a minus sign."""
    if isinstance(term, Negative):
        return not term.operand.parts
    return isinstance(term, StepValue | Constant)


def _is_shown(block: Block) -> bool:
    """Say whether a block is printed in its own place. A stage's heading and its data go to its top."""
    if isinstance(block, Step):
        return block.role == "shown"
    return not isinstance(block, Heading | SolverComparison)


def _line(html: str, classes: str = "equation") -> str:
    if "<br>" in html and is_longer_than_a_line(html):
        classes += " long"
    return f'<p class="{classes}">{html}</p>'
