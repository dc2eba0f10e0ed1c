"""Finds the line of each effect that is asked about, and then uses it to answer."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from functools import partial

from grader.figures import SectionMark
from grader.mechanics import Num
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.deferred import defer, leave_unprinted
from grader.methods.core.expressions import StepValue
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.influence.checks import check_line, compared_line
from grader.methods.influence.direct import find_by_statics
from grader.methods.influence.gerber import GerberBeam
from grader.methods.influence.kinematic import find_by_mechanism
from grader.methods.influence.line import WorkedLine
from grader.methods.influence.loading import under_fixed_loads, under_uniform_load
from grader.methods.influence.maxwell import find_by_reciprocity
from grader.methods.influence.mistakes import with_ordinate_mistakes
from grader.methods.influence.placing import under_convoy
from grader.methods.influence.track import Track, effect_of
from grader.methods.influence.truss_bar import find_on_truss

_MOVING_LOAD_QUERIES = ("influence", "convoy_max", "convoy_min", "uniform_max", "uniform_min")
ON_BEAMS = ("Ry", "Rm", "V", "M")


def direct_lines(working: WorkedSolution, problem: Problem) -> None:
    """Answer from lines that are found by statics, on a beam or a truss."""
    if is_truss(problem.structure):
        answer_from_lines(working, problem, ("Ry", "N"), _write_truss_line)
    else:
        answer_from_lines(working, problem, ON_BEAMS, partial(_write_beam_line, find_by_statics))


def kinematic_lines(working: WorkedSolution, problem: Problem) -> None:
    """Answer from a beam's lines that are found as mechanisms."""
    answer_from_lines(working, problem, ON_BEAMS, partial(_write_beam_line, find_by_mechanism))


def maxwell_lines(working: WorkedSolution, problem: Problem) -> None:
    """Answer from the lines of a beam's deflections."""
    answer_from_lines(working, problem, ("uy",), partial(_write_beam_line, find_by_reciprocity))


def _write_truss_line(line: WorkedLine, ordinates: Sequence[Query]) -> None:
    find_on_truss(line)
    answer_ordinates(line, ordinates)
    line.show()


def _write_beam_line(
    find: Callable[[WorkedLine, GerberBeam], None], line: WorkedLine, ordinates: Sequence[Query]
) -> None:
    effect = line.effect
    beam = GerberBeam(line.problem, line.track)
    if effect.is_reaction and effect.where not in (beam.fixed if effect.kind == "Rm" else beam.supports):
        raise Unsuitable(Message("structures.no_support", node=effect.where))
    mark_section(line)
    if effect.kind in ON_BEAMS:
        line.with_mistakes = partial(with_ordinate_mistakes, line, beam)
    find(line, beam)
    answer_ordinates(line, ordinates)
    if effect.kind == "Ry":
        line.marked.append(line.track.places[effect.where])
    line.show()
    check_line(line, beam)


def mark_section(line: WorkedLine) -> None:
    """Mark the line's section on its figures, unless it is at a node."""
    effect = line.effect
    if effect.query.s is not None:
        name = line.track.named(effect.place, "S")
        if name not in line.track.nodes:
            line.annotations.append(SectionMark(effect.where, float(effect.query.s), name))


def answer_from_lines(
    working: WorkedSolution,
    problem: Problem,
    kinds: Collection[str],
    write_line: Callable[[WorkedLine, Sequence[Query]], None],
) -> None:
    """Write the line of each effect of these kinds, and answer the queries about it."""
    asked = [query for query in problem.asked if query not in working.answering and subject_of(query).function in kinds]
    # Fixed loads alone are better served by other methods, unless the file has a path.
    if not asked or (problem.frame.convoy is None and not any(map(_is_about_moving_load, asked))):
        raise Unsuitable(Message("influence.nothing_asked"))
    track = Track(problem)
    for subject in dict.fromkeys(map(subject_of, asked)):
        effect = effect_of(problem, track, subject)
        if effect is None:
            raise Unsuitable(Message("influence.no_line", query=subject.key))
        line = WorkedLine(working, problem, track, effect)
        working.heading(Message("influence.line_of", symbol=effect.symbol))
        about_line = [query for query in asked if subject_of(query) == subject]
        write_line(line, [query for query in about_line if query.function == "influence"])
        working.compare_with_solver(partial(compared_line, line))
        for query in about_line:
            if query.function != "influence":
                _answer(line, query)


def _is_about_moving_load(query: Query) -> bool:
    return query.function in _MOVING_LOAD_QUERIES


def subject_of(query: Query) -> Query:
    """Return the effect that a query is about: `M(AB, 2)` for `convoy_max(abs(M(AB, 2)))`."""
    if not _is_about_moving_load(query) or not query.inner_queries:
        return query
    inner = query.inner
    return inner.inner if query.function == "convoy_max" and inner.function == "abs" else inner


def _answer(line: WorkedLine, query: Query) -> None:
    sense = 1 if query.function.endswith("max") else -1
    if query.function.startswith("convoy"):
        under_convoy(line, query, 0 if query.is_unsigned else sense)
    elif query.function.startswith("uniform"):
        under_uniform_load(line, query, sense)
    else:
        under_fixed_loads(line)


def answer_ordinates(line: WorkedLine, queries: Sequence[Query]) -> None:
    """Write the ordinates that these `influence` queries ask for."""
    for query in queries:
        _answer_ordinate(line, query)


def _answer_ordinate(line: WorkedLine, query: Query) -> None:
    x = line.track.place_of(query.where, query.s)
    side = line.effect.side_of_load_at_section
    step_count = len(line.working.steps)
    ordinate = line.ordinate(x, side)
    if not isinstance(ordinate, StepValue):  # A zero gets a step only when it is asked.
        ordinate = line.write_ordinate(x, side, ordinate)
    line.working.also_answers(ordinate, query)
    line.marked.append(x)
    if line.track.name_at(x) is None:
        defer(line.working, partial(_name_after_section, line, ordinate, x))
    is_new = len(line.working.steps) > step_count
    if is_new and line.track.name_at(x) in line.problem.structure.supports and not line.jumps_at(x):
        defer(line.working, partial(_leave_out_if_evident, ordinate))


def _name_after_section(line: WorkedLine, ordinate: StepValue, x: Num, full: WorkedSolution) -> None:
    """Name an ordinate after its place, if a later line has given that place a name."""
    if name := line.track.name_at(x):
        earlier = full.steps[ordinate.id]
        symbol, remark = f"y_{name}^{line.effect.superscript}", Message("influence.load_at", node=name)
        full.steps[ordinate.id] = renamed = earlier._replace(symbol=symbol, remark=remark)
        full.blocks = [renamed if block is earlier else block for block in full.blocks]


def _leave_out_if_evident(ordinate: StepValue, full: WorkedSolution) -> None:
    """Leave out the 0 or the 1 over a support, which the figure shows, unless a later step uses it."""
    is_used = any(step.term is not None and ordinate.id in step.term.step_ids() for step in full.steps.values())
    if not is_used and round(full.float_value(ordinate), 9) in (0, 1):
        leave_unprinted(full, ordinate)
