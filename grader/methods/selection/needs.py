"""What a beam needs of its section: an elastic modulus for strength, and a second moment for stiffness."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from grader.messages import Message
from grader.methods.core.expressions import StepValue, Term, call, total
from grader.methods.core.member_data import given_modulus, member_field
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.section_forces import draw_forces
from grader.methods.sections.data import allowable_stresses
from grader.methods.selection.spans import Share, Span, handbook_span, shares_of
from grader.methods.statics.cuts import cuts
from grader.methods.virtual_work.integral.stiffness import stiffness_term
from grader.notation.dimension import LENGTH, MOMENT, SECOND_MOMENT

LARGEST_MOMENT = Query("max", Query("abs", Query("M")))
LARGEST_DEFLECTION = Query("max", Query("abs", Query("uy")))


class Stiffness(NamedTuple):
    I: StepValue
    E: StepValue
    limit: StepValue
    times_EI: StepValue  # This is the largest deflection times the rigidity.


class Needs(NamedTuple):
    moment: StepValue
    allowable: Term
    W: StepValue
    stiffness: Stiffness | None  # There is none if the deflection has no limit.


def write_needs(working: WorkedSolution, problem: Problem) -> Needs:
    span = handbook_span(problem)
    moment, shares = _write_moment(working, problem, span)
    working.heading(Message("selection.strength"))
    working.note(Message("selection.strength_intro"))
    allowable = min(allowable_stresses(working, problem), key=working.float_value)
    W = working.step("W_min", moment / allowable, LENGTH**3, unit="cm^3")
    stiffness = _write_stiffness(working, problem, span, shares) if "deflection" in problem.options else None
    return Needs(moment, allowable, W, stiffness)


def _write_moment(working: WorkedSolution, problem: Problem, span: Span | None) -> tuple[StepValue, list[Share]]:
    if span is None:
        if LARGEST_MOMENT not in working.answering:
            if problem.frame.analysis.degree:
                raise Unsuitable(Message("selection.needs_moment"))
            cuts(working, replace(problem, asked=tuple(dict.fromkeys([*problem.asked, LARGEST_MOMENT]))))
        return working.value_of(working.answering[LARGEST_MOMENT]), []
    if (found := working.found(LARGEST_MOMENT)) is not None:
        return found, list(shares_of(working, span))
    working.heading(Message("selection.moment"))
    shares = list(shares_of(working, span))
    code = "selection.at_wall" if span.is_cantilever else "selection.at_midspan"
    working.note(Message(code, loads=[share.words for share in shares]))
    moment = working.step("M_max", total(share.moment for share in shares), MOMENT, query=LARGEST_MOMENT)
    working.figure(partial(draw_forces, problem, "M", problem.frame.solution.diagram, ""))
    return moment, shares


def _write_stiffness(working: WorkedSolution, problem: Problem, span: Span | None, shares: list[Share]) -> Stiffness:
    working.heading(Message("selection.stiffness"))
    member = next(iter(problem.structure.members))
    modulus = problem.options.get("E") or member_field(problem, member, "E")
    if modulus is None:
        raise Unsuitable(Message("structures.missing_key", key="E"))
    E = given_modulus(working, problem, modulus)
    field = problem.options["deflection"]
    allowed = problem.scope.number(field, LENGTH, problem.queries)
    if float(allowed) <= 0:
        raise field.fault(Message("structures.not_positive"))
    written = problem.datum(working, field, allowed)
    limit = working.step("f_adm", written, LENGTH, unit=problem.movement_unit, remark=Message("selection.limit"))
    if span is not None:
        times_EI = total(share.deflection for share in shares)
        simple_beam = Message("selection.sags_under_uniform" if span.uniform else "selection.sags_most")
        working.note(Message("selection.at_free_end") if span.is_cantilever else simple_beam)
    else:
        times_EI = _from_trial_section(working, problem, member)
        working.note(Message("selection.from_trial"))
    C = working.step("C", times_EI, MOMENT * LENGTH**2)
    working.note(Message("selection.stiffness_intro"))
    return Stiffness(working.step("I_min", C / (E * limit), SECOND_MOMENT, unit="cm^4"), E, limit, C)


def _from_trial_section(working: WorkedSolution, problem: Problem, member: str) -> Term:
    """Return EI times the largest deflection, which an earlier method has found for the members' own section."""
    deflection, members = working.found(LARGEST_DEFLECTION), problem.structure.members.values()
    is_uniform = all(each.EI == problem.structure.members[member].EI and not each.GA for each in members)
    if deflection is None or problem.missing_stiffnesses or not is_uniform:
        raise Unsuitable(Message("selection.needs_deflection"))
    return stiffness_term(working, problem, "EI", member) * call("abs", deflection)
