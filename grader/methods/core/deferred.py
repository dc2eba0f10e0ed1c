"""Steps that only a reader needs. They are written at printing, so generating and marking never pay for them."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Unpack

from grader.methods.core.blocks import Check, Function, SetUp, Step, Words
from grader.methods.core.expressions import StepValue, Term
from grader.methods.core.problem import Unsuitable
from grader.methods.core.worked_solution import DeferredSteps, Details, WorkedSolution, id_of
from grader.notation import Dimension


def defer(working: WorkedSolution, write: Callable[[WorkedSolution], object]) -> None:
    """Print here what `write` adds to a copy of the finished solution. No key may rest on those steps."""
    working.blocks.append(DeferredSteps(write))


def in_full(working: WorkedSolution) -> WorkedSolution:
    """Return a copy to print, with its deferred steps written out. The copy cannot be replayed."""
    full = WorkedSolution(working.one)
    full.steps = dict(working.steps)
    full.values = dict(working.values)
    full.answering = dict(working.answering)
    full.stages = working.stages.copy()
    for block in working.blocks:
        if isinstance(block, DeferredSteps):
            block.write(full)
        else:
            full.blocks.append(block)
    return full


def derived(working: WorkedSolution, symbol: str, dimension: Dimension, **details: Unpack[Details]) -> StepValue:
    """Add an unknown. It takes the place of any quiet step of that symbol, whose value was only stated."""
    forget(working, symbol)
    return working.unknown(symbol, dimension, **details)


def forget(working: WorkedSolution, symbol: str) -> None:
    """Remove the quiet step that has this symbol, if there is one, so that it can be derived in full."""
    step_id = id_of(symbol)
    if step_id in working.steps and working.steps[step_id].role == "quiet":
        del working.steps[step_id], working.values[step_id]


def print_as(full: WorkedSolution, step: StepValue, set_up: SetUp) -> None:
    """Print an earlier step with this working in place of its term. Only deferred steps may call this."""
    _replace_step(full, full.steps[step.id]._replace(set_up=set_up))


def print_formula(full: WorkedSolution, step: StepValue, formula: Term) -> None:
    """Print an earlier step with a plainer formula of the same value. Only deferred steps may call this."""
    _replace_step(full, full.steps[step.id]._replace(term=formula))


def leave_unprinted(full: WorkedSolution, step: StepValue) -> None:
    """Take away an earlier step's own line, when something else shows its value. Only deferred steps may call this."""
    _replace_step(full, full.steps[step.id]._replace(role="quiet"))


def print_with(
    full: WorkedSolution,
    step: StepValue,
    symbol: str | None = None,
    remark: Words | None = None,
    unit: str | None = None,
) -> None:
    """Print an earlier step with another symbol, remark or second unit. Only deferred steps may call this."""
    earlier = full.steps[step.id]
    renamed = earlier._replace(symbol=symbol or earlier.symbol)
    _replace_step(full, renamed._replace(remark=remark or earlier.remark, unit=unit or earlier.unit))


def print_without_symbol(full: WorkedSolution, step: StepValue) -> None:
    """Start an earlier step's line with its formula. Only deferred steps may call this."""
    _replace_step(full, full.steps[step.id]._replace(shows_symbol=False))


def print_without(full: WorkedSolution, step: StepValue) -> None:
    """Take away an earlier step's line, and print its term wherever it is used. Only deferred steps may call this."""
    its_term = full.steps[step.id].term

    def replacement(part: Term) -> Term | None:
        return its_term if isinstance(part, StepValue) and part.id == step.id else None

    leave_unprinted(full, step)
    for user in list(full.steps.values()):
        if user.term is not None and step.id in user.term.step_ids():
            _replace_step(full, user._replace(term=user.term.substituted(replacement)))
    for index, block in enumerate(full.blocks):
        if isinstance(block, Function):
            full.blocks[index] = block._replace(term=block.term.substituted(replacement))
        elif isinstance(block, Check):
            full.blocks[index] = Check(block.equation._replace(term=block.equation.term.substituted(replacement)))


def _replace_step(full: WorkedSolution, step: Step) -> None:
    earlier = full.steps[step.id]
    full.steps[step.id] = step
    full.blocks = [step if block is earlier else block for block in full.blocks]


@contextmanager
def if_suitable(working: WorkedSolution) -> Iterator[None]:
    """Take back the deferred steps that were written in this block, if it raises Unsuitable."""
    steps = dict(working.steps)
    values = dict(working.values)
    stages = working.stages.copy()
    block_count = len(working.blocks)
    try:
        yield
    except Unsuitable:
        working.steps = steps
        working.values = values
        working.stages = stages
        del working.blocks[block_count:]
