"""What a worked solution is made of. In any text, `backticks` set off symbols, such as `N_AB`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from grader.figures import Figure
from grader.mechanics import Num
from grader.messages import Message
from grader.methods.core.expressions import Term
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.notation import Dimension
from grader.structures import Units

Words: TypeAlias = Message | str
"""A plain string is for symbols and names, which read the same in every language."""


Role: TypeAlias = Literal["given", "shown", "quiet"]
"""A given step is listed among the data, a shown one has its own line, and a quiet one is only in a table or figure."""


class SetUp(NamedTuple):
    """What is printed in place of a step's term. Both have the step's value."""

    in_letters: Term  # It may hold an `Integral`.
    in_numbers: Term


class Step(NamedTuple):
    """A value, in the file's units and the solver's signs.

    Templates and stored variants name it by its `id`, which never changes. Its `symbol` is only printed.
    """

    id: str
    symbol: str
    dimension: Dimension
    term: Term | None  # An unknown has no term, since equations give its value.
    query: Query | None = None  # The step must equal the solver's answer to this query.
    kind: str | None = None  # The step follows the sign setting of this kind of query, such as "V" or "Mend".
    unit: str | None = None  # The value is shown in this unit too. An angle has "rad" or "deg".
    remark: Words | None = None
    role: Role = "shown"
    set_up: SetUp | None = None
    shares_line: bool = False  # It is printed beside the next such step, where there is room.
    shows_symbol: bool = True


class Equation(NamedTuple):
    """States that a term equals zero, under a label such as `ΣM_A = 0`."""

    label: Words
    term: Term


class Equations(NamedTuple):
    """Equations that are solved together, and the unknowns that they give."""

    equations: tuple[Equation, ...]
    unknowns: tuple[Step, ...]


class Check(NamedTuple):
    """An equation that was not used, and must hold."""

    equation: Equation


class Function(NamedTuple):
    """A function of one variable, such as M(x) on one segment. `expanded` has its like terms collected."""

    name: str
    term: Term
    expanded: Term | None
    kind: str | None
    needs_letters: bool = False  # It is printed only in a solution that is also worked in letters.


class Heading(NamedTuple):
    """Starts a stage of the solution. Hints uncover one stage at a time."""

    words: Words
    units: Units | None = None  # The stage's arithmetic is printed in these, in place of the file's.


class Note(NamedTuple):
    words: Words


class Drawing(NamedTuple):
    draw: Callable[[str, Signs], Figure]  # It is called with a language, only when the solution is shown.
    caption: Words | None
    is_set_up: bool = False  # It sets up the working and shows no result, so a hint may show it.


class Arithmetic(NamedTuple):
    """A cell of a table that shows a term in numbers, where a bare term would show only its value."""

    term: Term


Cell: TypeAlias = Words | Term | Arithmetic


class Table(NamedTuple):
    """A term in a cell is shown by its value. A table with no headings is a matrix."""

    headings: Sequence[Words]
    rows: Sequence[Sequence[Cell]]
    caption: Words | None


class Compared(NamedTuple):
    """One result as the hand method and the solver find it."""

    name: str
    by_hand: Num
    solved: Num
    margin: float = 0.0  # They may be this far apart, beyond rounding error.


class SolverComparison(NamedTuple):
    """Results that no query names, beside the solver's. It is never shown, and is made only on floats."""

    results: Callable[[], Iterable[Compared]]
