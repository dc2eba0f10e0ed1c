"""Finds where a worked solution answers a question, and the figure that sets up that step."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from grader.exercises.hints import ideas
from grader.exercises.kinds.kind import ForceAlong, HintSource
from grader.exercises.rendering.solution import PrintedSolution
from grader.exercises.variants.question import Question
from grader.exercises.variants.solution_coverage import functions_taking
from grader.messages import Message
from grader.methods.core.blocks import Drawing, Equations, Function, Heading, Note, Step, Words
from grader.methods.core.expressions import StepValue
from grader.methods.core.query import Query, queries_in
from grader.methods.core.worked_solution import Block, WorkedSolution
from grader.methods.rendering.typesetting import added_terms

Stated: TypeAlias = Step | Equations | Function
"""A block that states an equation."""

_EXTREMES = ("max", "min", "argmax", "argmin")
_PLACINGS = ("convoy", "uniform")


class Place(NamedTuple):
    heading: Words  # This is the heading of its stage.
    position: int  # This is its index among the solution's blocks.
    blocks: Sequence[Stated] = ()  # A hint may print their equations.
    is_extreme: bool = False


class AskedStep(NamedTuple):
    step: Step
    query: Query | None  # A step that is asked by name may answer no query.

    @property
    def function(self) -> str:
        return self.query.function if self.query else ""


def asked_steps(solution: PrintedSolution, expressions: Iterable[str]) -> Iterator[AskedStep]:
    """Yield the step for each result in these expressions."""
    solved, steps = solution.solved, solution.printer.working.steps
    for text in expressions:
        for call in queries_in(solved.scope.parse(text)):
            if (step_id := solved.step_for(call)) in steps:
                yield AskedStep(steps[step_id], steps[step_id].query if call.function == "step" else solved.query(call))


def place_of(solution: PrintedSolution, question: Question, source: HintSource) -> Place | None:
    """Return where the first result in a question is worked out, followed by its author's own expression, if any."""
    working = solution.printer.working
    if source.along:
        return _place_of_function(solution, source.along)
    own = [working.steps[solution.own_steps[question.id]]] if question.id in solution.own_steps else []
    for asked in asked_steps(solution, source.asks):
        if place := _place_of_step(solution, asked):
            return place._replace(blocks=[*place.blocks, *own])
    return _place_of_step(solution, AskedStep(own[0], None)) if own else None


def first_stage(solution: PrintedSolution) -> Place | None:
    blocks = solution.printer.working.blocks
    return next((Place(block.words, index) for index, block in enumerate(blocks) if isinstance(block, Heading)), None)


def set_up_figure(working: WorkedSolution, place: Place) -> Drawing | None:
    """Return the last set-up figure before the place, in its own stage or in one that prepares for it."""
    stages = {ideas.code_of(place.heading), *ideas.PREPARED_BY.get(ideas.idea_of(place.heading), ())}
    figures, stage = [], None
    for block in working.blocks[: place.position]:
        if isinstance(block, Heading):
            stage = ideas.code_of(block.words)
        elif isinstance(block, Drawing) and block.is_set_up and stage in stages:
            figures.append(block)
    found = working.blocks[place.position]
    if isinstance(found, Function):  # Several cuts are drawn in a row, and then their functions follow.
        figures = [each for each in figures if _may_be_its_cut(each, found)]
    return figures[-1] if figures else None


def _may_be_its_cut(drawing: Drawing, function: Function) -> bool:
    number = drawing.caption.values.get("number") if isinstance(drawing.caption, Message) else None
    return number is None or function.name.endswith(f"_{number}(x)")


def _place_of_step(solution: PrintedSolution, asked: AskedStep) -> Place | None:
    working = solution.printer.working
    function = asked.function
    # The equation of an extreme would tell where it lies.
    tells_where = function in _EXTREMES or function.startswith(_PLACINGS)
    step = asked.step if tells_where else _not_renamed(working, asked.step)
    for index, block in reversed(list(enumerate(working.blocks))):
        found = block.unknowns if isinstance(block, Equations) else [block] if isinstance(block, Step) else []
        if isinstance(block, Step | Equations) and any(each.id == step.id for each in found):
            place = _place(working.blocks, index, [] if tells_where else [block])
            if place and ideas.idea_of(place.heading) == "cuts" and (along := _stretch_of(solution, asked.query)):
                return _place_of_function(solution, along) or place
            return place and place._replace(is_extreme=function in _EXTREMES)
    return None


def _not_renamed(working: WorkedSolution, step: Step) -> Step:
    """Return the step that does the work, where this one only gives its result another name or sign."""
    while step.term is not None:
        (_, first), *others = added_terms(step.term, 1)
        earlier = working.steps.get(first.id) if isinstance(first, StepValue) and not others else None
        if earlier is None or earlier.role == "given":
            break
        step = earlier
    return step


def _stretch_of(solution: PrintedSolution, query: Query | None) -> ForceAlong | None:
    """Return the stretch that holds the section, for a query of an internal force there."""
    if query is None or query.function not in ("N", "V", "M") or query.s is None:
        return None
    piece = solution.solved.problem.frame.solution.diagram(query.function, query.where).piece_after(query.s)
    return ForceAlong(query.function, query.where, float(piece.start), float(piece.end))


def _place_of_function(solution: PrintedSolution, along: ForceAlong) -> Place | None:
    working = solution.printer.working
    diagram = solution.solved.problem.frame.solution.diagram(along.kind, along.member)
    places = [along.start + share * (along.end - along.start) for share in (0.2, 0.5, 0.9)]
    for function in functions_taking(working, {s: float(diagram.at(s)) for s in places}, along.start, along.end):
        index = next(index for index, block in enumerate(working.blocks) if block is function)
        # In a symmetric frame, two members have the same function.
        if function.kind in (along.kind, None) and _last_member_named(working.blocks[:index]) in (along.member, None):
            return _place(working.blocks, index, [function])
    return None


def _last_member_named(blocks: Sequence[Block]) -> object:
    notes = [block.words for block in blocks if isinstance(block, Note) and isinstance(block.words, Message)]
    return next((note.values["member"] for note in reversed(notes) if "member" in note.values), None)


def _place(blocks: Sequence[Block], index: int, stated: Sequence[Stated]) -> Place | None:
    headings = [block.words for block in blocks[:index] if isinstance(block, Heading)]
    return Place(headings[-1], index, stated) if headings else None
