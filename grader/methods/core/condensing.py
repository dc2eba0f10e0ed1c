"""Shorter ways to print what a method has written. They change neither its steps nor its calculation."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from grader.figures import Figure
from grader.methods.core.blocks import Drawing, Equations, Heading, Step
from grader.methods.core.deferred import defer, leave_unprinted
from grader.methods.core.expressions import Negative, Product, Quotient, StepValue, Sum, Term, WithMistake, term, total
from grader.methods.core.signs import Signs
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import Block, WorkedSolution

_REPEATS: Stage[frozenset[str]] = Stage()


def mark_as_repeats(working: WorkedSolution, step_ids: Iterable[str]) -> None:
    """Record that these steps only repeat a table, so that they need a line only if a question asks for them."""
    earlier = working.stages.get(_REPEATS)
    working.stages.set(_REPEATS, frozenset(step_ids).union(earlier or ()))


def leave_out_repeats(full: WorkedSolution, asked: Iterable[str]) -> None:
    """Take away the lines that repeat a table, but for the `asked` steps and those that other lines use."""
    needed = set(asked)
    repeats = full.stages.get(_REPEATS) or ()
    for block in full.blocks:
        if isinstance(block, Step) and block.role == "shown" and block.id not in repeats and block.term:
            needed |= block.term.step_ids()
    for step in reversed([step for step in full.steps.values() if step.id in repeats]):
        if step.id not in needed:
            leave_unprinted(full, full.value_of(step.id))
        elif step.term is not None:
            needed |= step.term.step_ids()


def take_stage(full: WorkedSolution) -> list[Block]:
    """Remove the blocks that follow the last heading, and return them. A deferred step puts back what it keeps."""
    start = 1 + max(index for index, block in enumerate(full.blocks) if isinstance(block, Heading))
    blocks = full.blocks[start:]
    del full.blocks[start:]
    return blocks


def reduce_figures(working: WorkedSolution) -> None:
    """Print the figures of the stage so far at a size that lets them stand side by side."""

    def write(full: WorkedSolution) -> None:
        for block in take_stage(full):
            full.blocks.append(block._replace(draw=_reduced(block.draw)) if isinstance(block, Drawing) else block)

    defer(working, write)


def condense_stage(working: WorkedSolution) -> None:
    """Print the stage so far with its figures reduced, and with each equation in one unknown on a single line."""

    def write(full: WorkedSolution) -> None:
        for block in take_stage(full):
            one_line = _solved_for_its_unknown(full, block) if isinstance(block, Equations) else None
            full.blocks.append(one_line or block)

    reduce_figures(working)
    defer(working, write)


def share_lines(full: WorkedSolution, start: int) -> None:
    """Let the steps from the block at `start` onward stand side by side. Only deferred steps may call this."""
    for index, block in enumerate(full.blocks[start:], start):
        if isinstance(block, Step):
            full.blocks[index] = full.steps[block.id] = block._replace(shares_line=True)
        elif isinstance(block, Equations) and (step := _solved_for_its_unknown(full, block)):
            full.blocks[index] = step._replace(shares_line=True, term=step.term if full.values[step.id] else term(0))


def _reduced(draw: Callable[[str, Signs], Figure]) -> Callable[[str, Signs], Figure]:
    return lambda lang, signs: draw(lang, signs).reduced()


def _solved_for_its_unknown(full: WorkedSolution, block: Equations) -> Step | None:
    """Return c·R + b = 0 as the step R = −b/c, with the equation's label as its remark, if it has that form."""
    if len(block.unknowns) != 1:
        return None
    (unknown,), (equation,) = block.unknowns, block.equations
    summands = list(_summands(equation.term))
    with_unknown = [each for each in summands if unknown.id in each.step_ids()]
    if len(with_unknown) != 1 or _has_sum(with_unknown[0]):
        return None
    coefficient = _coefficient(with_unknown[0], unknown.id)
    if isinstance(coefficient, Negative):
        other_side = total(each for each in summands if each is not with_unknown[0]) / -coefficient
    else:
        other_side = total(-each for each in summands if each is not with_unknown[0]) / coefficient
    return unknown._replace(term=other_side, remark=equation.label)


def _coefficient(made_of: Term, unknown: str) -> Term:
    """Return a product less its unknown factor, with any minus sign in front."""
    match made_of:
        case StepValue(id=step_id) if step_id == unknown:
            return term(1)
        case Negative(operand):
            return -_coefficient(operand, unknown)
        case WithMistake(right):
            return _coefficient(right, unknown)
        case Product(left, right):
            return _coefficient(left, unknown) * _coefficient(right, unknown)
        case Quotient(left, right):
            return _coefficient(left, unknown) / right
    return made_of


def _summands(made_of: Term) -> Iterator[Term]:
    match made_of:
        case Sum(left, right):
            yield from _summands(left)
            yield from _summands(right)
        case Negative(operand):
            yield from (-each for each in _summands(operand))
        case WithMistake(right):
            yield from _summands(right)
        case _:
            yield made_of


def _has_sum(made_of: Term) -> bool:
    return any(isinstance(part, Sum) for part in made_of.walk())
