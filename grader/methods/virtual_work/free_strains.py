"""How much each member would lengthen and curve if it were free, under its changes of temperature and its misfits."""

from __future__ import annotations

from grader.mechanics import Gradient, Misfit, Num, Warming
from grader.messages import Message
from grader.methods.core.expressions import ZERO, Term, call, measure, term, with_mistake
from grader.methods.core.problem import Problem
from grader.methods.core.scalars import absolute
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.notation.dimension import LENGTH, NUMBER
from grader.structures import Field
from grader.structures.members import THERMAL_KEYS

_ELONGATIONS: Stage[dict[str, Term]] = Stage()
_CURVATURES: Stage[dict[str, Term]] = Stage()
_SYMBOLS = {"alpha": "alpha", "depth": "h_s"}


def lengthened_members(problem: Problem) -> list[str]:
    """Return the members on which a change of length is imposed."""
    axes = problem.frame.axes
    loads = problem.strains.values()
    return list(dict.fromkeys(load.member for load in loads if load.elongation(axes[load.member].length)))


def curved_members(problem: Problem) -> list[str]:
    """Return the members on which a curvature is imposed."""
    return list(dict.fromkeys(load.member for load in problem.strains.values() if load.curvature))


def free_elongation(working: WorkedSolution, problem: Problem, member: str) -> Term:
    """Return the step for a member's ΔL, and write it if it is new. The first brings the laws with it."""
    written = working.stages.once(_ELONGATIONS, dict)
    if member not in written:
        if not written:
            _state_laws_of_elongation(working, problem)
        remark = Message("strains.elongation_of", member=member)
        elongation = _elongation(working, problem, member)
        written[member] = working.step(
            f"DeltaL_{member}", elongation, LENGTH, unit=problem.movement_unit, remark=remark
        )
    return written[member]


def free_curvature(working: WorkedSolution, problem: Problem, member: str) -> Term:
    """Return the step for a member's κ, and write it if it is new. The first brings the law with it."""
    written = working.stages.once(_CURVATURES, dict)
    if member not in written:
        if not written:
            working.note(Message("strains.law_of_curvature"))
        curvature = _curvature(working, problem, member)
        alike = (earlier for earlier in written.values() if working.value(earlier) == working.value(curvature))
        remark = Message("strains.curvature_of", member=member)
        written[member] = working.step(f"kappa_{member}", next(alike, curvature), NUMBER / LENGTH, remark=remark)
    return written[member]


def _state_laws_of_elongation(working: WorkedSolution, problem: Problem) -> None:
    laws = {Warming: "strains.law_of_warming", Gradient: "strains.law_of_mean", Misfit: "strains.law_of_misfit"}
    for load_type, code in laws.items():
        if any(isinstance(load, load_type) for load in problem.strains.values()):
            working.note(Message(code))


def _elongation(working: WorkedSolution, problem: Problem, member: str) -> Term:
    length = _length(problem, member)
    elongation = ZERO
    for index, load in problem.strains.items():
        if load.member != member:
            continue
        if isinstance(load, Warming):
            strain = _property(working, problem, member, "alpha", load.alpha) * problem.load(working, index, "dT")
            elongation += with_mistake(strain * length, strain, Message("mistakes.strain_for_elongation"))
        elif isinstance(load, Gradient):
            top, bottom = (problem.load(working, index, face) for face in load.SIZES)
            mean = (top + bottom) / 2
            if load.centroid is not None:
                working.note(Message("strains.centroid_at", member=member, height=problem.length_words(load.centroid)))
                mean = bottom + (top - bottom) * measure(load.centroid) / measure(load.depth)
            mean = with_mistake(mean, top - bottom, Message("mistakes.difference_for_mean"))
            elongation += _property(working, problem, member, "alpha", load.alpha) * mean * length
        else:
            elongation += problem.load(working, index, "misfit")
    return elongation


def _length(problem: Problem, member: str) -> Term:
    """Return a member's length, from its two projections if it slopes, since the figure gives only those."""
    axis = problem.frame.axes[member]
    if not (axis.cos and axis.sin) or problem.is_in_letters:
        return measure(axis.length)
    run, rise = (measure(absolute(share) * axis.length) for share in (axis.cos, axis.sin))
    return with_mistake(call("sqrt", run**2 + rise**2), run, Message("mistakes.projected_length"))


def _curvature(working: WorkedSolution, problem: Problem, member: str) -> Term:
    curvature = ZERO
    for index, load in problem.strains.items():
        if load.member == member and isinstance(load, Gradient) and load.curvature:
            top, bottom = (problem.load(working, index, face) for face in load.SIZES)
            alpha = _property(working, problem, member, "alpha", load.alpha)
            depth = _property(working, problem, member, "depth", load.depth)
            own = alpha * (bottom - top) / depth
            marked = with_mistake(own, 2 * own, Message("mistakes.half_depth"))
            marked = with_mistake(marked, -own, Message("mistakes.curvature_reversed"))
            marked = with_mistake(marked, own * depth, Message("mistakes.depth_left_out"))
            if not top.is_zero and not bottom.is_zero:
                by_mean = own * abs(float((load.top + load.bottom) / 2) / float(load.bottom - load.top))
                marked = with_mistake(marked, by_mean, Message("mistakes.mean_for_difference"))
            curvature += marked
    return curvature


def _property(working: WorkedSolution, problem: Problem, member: str, key: str, value: Num) -> Term:
    """Return a member's `alpha` or `depth`, in the template's letters, or else as a datum of its own."""
    written = _written(problem, member, key)
    in_letters = term(value) if written is None else problem.datum(working, written, value)
    if in_letters.step_ids():
        return in_letters
    values = {float(getattr(load, key)) for load in problem.strains.values() if hasattr(load, key)}
    symbol = _SYMBOLS[key] if len(values) == 1 else f"{_SYMBOLS[key].removesuffix('_s')}_{member}"
    return working.given(symbol, value, THERMAL_KEYS[key])


def _written(problem: Problem, member: str, key: str) -> Field | None:
    """Return the entry that gives a member's property: its own, or else that of the defaults."""
    assert problem.frame_model is not None
    fields = problem.frame_model.fields
    for holder in (fields["members"].named()[member], fields.get("defaults")):
        if holder is not None and isinstance(holder.value, dict):
            entries = {name.lower(): entry for name, entry in holder.named().items()}
            if key in entries or (key == "depth" and "section" in entries):
                return entries.get(key)
    return None
