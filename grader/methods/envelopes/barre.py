"""The largest moment and shear force that a convoy causes anywhere on a simple span."""

from __future__ import annotations

from collections.abc import Sequence

from grader.mechanics.arithmetic import first_largest
from grader.messages import Message
from grader.methods.core.expressions import StepValue, call, measure, total
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.scalars import sense_of
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.envelopes.convoy import NumberedAxle, given_axles
from grader.methods.envelopes.largest_moment import LargestMoment
from grader.methods.influence.track import Track, is_plain_support
from grader.notation.dimension import FORCE, LENGTH

MOST_AXLES = 12


def by_barre(working: WorkedSolution, problem: Problem) -> None:
    """Write the largest moment by Barré's theorem, and the largest shear force, as far as they are asked."""
    track = _simple_span(problem)
    unanswered = [query for query in problem.asked if query not in working.answering]
    moments, shears = ({query: _sign_of(problem, query, kind) for query in unanswered} for kind in "MV")
    wants_moment = any(moments.values()) or problem.asks_steps
    if not wants_moment and not any(shears.values()):
        raise Unsuitable(Message("barre.nothing_asked"))
    if wants_moment:
        working.heading(Message("barre.resultant"))
        _answer(working, LargestMoment(working, problem, track, given_axles(working, problem)).write(), moments)
    if any(shears.values()):
        working.heading(Message("barre.shear"))
        _answer(working, _write_largest_shear(working, track, given_axles(working, problem)), shears)


def _simple_span(problem: Problem) -> Track:
    """Return the span, or raise Unsuitable if a convoy does not cross a single one from end to end."""
    convoy, (_, members, supports) = problem.frame.convoy, problem.structure
    if convoy is None or not convoy.axles:
        raise Unsuitable(Message("structures.missing_key", key="convoy.axles"))
    if len(convoy.axles) > MOST_AXLES:
        raise Unsuitable(Message("barre.too_many", limit=MOST_AXLES))
    track = Track(problem)
    is_one_beam = len(track.members) == len(members) and not any(each.bar or each.hinges for each in members.values())
    are_simple = all(is_plain_support(support) and "rot" not in support.hold for support in supports.values())
    if not is_one_beam or not are_simple or supports.keys() != {track.nodes[0], track.nodes[-1]}:
        raise Unsuitable(Message("barre.simple_span_only"))
    return track


def _sign_of(problem: Problem, query: Query, kind: str) -> int:
    """Return ±1 if a query asks for ± the largest "M" or "V" of the whole span, and otherwise 0."""
    if query.function not in ("convoy_max", "convoy_min") or not query.inner_queries:
        return 0
    inner, sense = query.inner, 1 if query.function == "convoy_max" else -1
    if inner.function == "Ry":
        return int(kind == "V" and sense > 0 and inner.where in problem.structure.supports)
    if f"convoy_{inner.function}" != query.function or not inner.inner_queries:
        return 0
    covered: set[str] = set()
    for part in inner.inner_queries:
        diagram = part.inner if part.function == "abs" else part
        if diagram.function != kind or diagram.s is not None or (part.is_unsigned and sense < 0):
            return 0
        for member in diagram.names or problem.structure.members:
            # A sagging moment is negative on a member that runs from right to left.
            if kind == "V" or part.is_unsigned or sense_of(problem.frame.axes[member].cos) == sense:
                covered.add(member)
    return sense if covered == problem.structure.members.keys() else 0


def _answer(working: WorkedSolution, largest: StepValue, signs: dict[Query, int]) -> None:
    step = working.steps[largest.id]
    for query, sign in signs.items():
        follows_a_setting = query.kind == "V" and not query.is_unsigned
        if sign > 0 and not follows_a_setting:
            working.also_answers(largest, query)
        elif sign:
            working.step(f"{query.kind}_ext", sign * largest, step.dimension, query=query)


def _write_largest_shear(working: WorkedSolution, track: Track, axles: Sequence[NumberedAxle]) -> StepValue:
    """Put each axle in turn on each support, with the axles that then stand on the span."""
    L = working.given("L", track.length, LENGTH)
    working.note(Message("barre.shear_intro"))
    trials = []
    for node, inward in ((track.nodes[0], 1), (track.nodes[-1], -1)):
        for axle in axles:
            distances = [(other, inward * (other.behind - axle.behind)) for other in axles if other is not axle]
            carried = [
                (other, a) for other, a in distances if track.compare(a, 0) >= 0 > track.compare(a, track.length)
            ]
            reaction = axle.P + total(other.P * (L - measure(a)) / L for other, a in carried)
            remark = Message("barre.axle_on_support", axle=axle.number, node=node)
            trials.append((f"V_{node}^{axle.number}", reaction, remark, bool(carried)))
    best = first_largest([working.value(reaction) for _, reaction, _, _ in trials])
    steps = [
        working.step(symbol, reaction, FORCE, remark=remark)
        for index, (symbol, reaction, remark, has_others) in enumerate(trials)
        if has_others or index == best
    ]
    largest = call("max", *steps) if len(steps) > 1 else steps[0]
    return working.step("V_max", largest, FORCE, remark=Message("barre.either_support"))
