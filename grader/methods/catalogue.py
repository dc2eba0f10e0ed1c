"""The hand methods by name, and the choice of one for a template that names none."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from grader.mechanics import ImposedStrain, PolynomialLoad
from grader.messages import GraderError
from grader.methods import (
    axial,
    buckling,
    continuous_beams,
    displacement_method,
    displacements,
    energy,
    envelopes,
    force,
    influence,
    moment_distribution,
    plane_stress,
    sections,
    selection,
    shear,
    statics,
    torsion,
    trusses,
)
from grader.methods.axial.after_forces import with_axial_forces, write_member_results
from grader.methods.core.method import Method, RigidMembers, only_when_named_or_chained
from grader.methods.core.problem import Problem, Unsuitable
from grader.methods.core.query import Query
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.displacements.double_integration import double_integration
from grader.methods.equilibrium.reactions import reactions
from grader.methods.equilibrium.resultants import with_components, write_resultants
from grader.structures import Field


class Use(NamedTuple):
    """A method as a template uses it: its name, and the options that are set."""

    name: str
    options: Mapping[str, Field]
    asked: Sequence[Query] | None = None  # In a chain, it is asked only these of the problem's queries.
    last_stage: Callable[[WorkedSolution, Problem], None] | None = None  # It follows the method's own stages.


METHODS = {
    **axial.METHODS,
    **torsion.METHODS,
    "reactions": Method(reactions, further_loads=(PolynomialLoad, ImposedStrain), rigid=RigidMembers.TAKEN),
    **trusses.METHODS,
    **statics.METHODS,
    **sections.METHODS,
    **shear.METHODS,
    **influence.METHODS,
    **displacements.METHODS,
    **force.METHODS,
    **energy.METHODS,
    **displacement_method.METHODS,
    "double-integration": Method(
        double_integration, further_loads=(PolynomialLoad,), may_be_chosen=only_when_named_or_chained
    ),
    **buckling.METHODS,
    **selection.METHODS,
    **plane_stress.METHODS,
    **continuous_beams.METHODS,
    **moment_distribution.METHODS,
    **envelopes.METHODS,
}
"""The simplest come first, since the first that answers everything is the one chosen."""


def work_out(problem: Problem, uses: Sequence[Use]) -> WorkedSolution:
    """Return the solution that these methods write, one after another."""
    if needs := [query for use in uses for query in METHODS[use.name].needs(problem)]:
        problem = replace(problem, asked=tuple(dict.fromkeys([*problem.asked, *needs])))
        uses = _with_prerequisites(problem, uses, needs)
    working = _worked(problem, uses)
    clashing = _parameters_named_like_steps(working, problem)
    # A template asks for a step by its id, so it is the parameter that takes the prime.
    return _worked(replace(problem, primed=clashing), uses) if clashing else working


def _with_prerequisites(problem: Problem, uses: Sequence[Use], needs: Sequence[Query]) -> list[Use]:
    """Return the methods, with the simplest that reach what one of them `needs` put before it."""
    first = next(index for index, use in enumerate(uses) if METHODS[use.name].needs(problem))
    earlier = [use if use.asked is None else use._replace(asked=(*use.asked, *needs)) for use in uses[:first]]

    def missing_after(tried: Sequence[Use]) -> int:
        return len(set(needs) - _worked(problem, tried).answering.keys())

    missing = missing_after(earlier)
    for name in METHODS:
        if missing and all(use.name != name for use in uses):
            with suppress(GraderError):
                if (left := missing_after([*earlier, Use(name, {})])) < missing:
                    earlier.append(Use(name, {}))
                    missing = left
    return [*earlier, *uses[first:]]


def _parameters_named_like_steps(working: WorkedSolution, problem: Problem) -> set[str]:
    """Return the parameters that have taken the id of a later step, and so left it with a prime."""
    clashing = set()
    for step in working.steps.values():
        primed = working.steps.get(f"{step.id}'")
        if step.role == "given" and step.symbol in problem.scope.names and primed and primed.role != "given":
            clashing.add(step.symbol)
    return clashing


def _worked(problem: Problem, uses: Sequence[Use]) -> WorkedSolution:
    working = WorkedSolution(problem.one)
    for use in uses:
        asked = [query for query in problem.asked if use.asked is None or query in use.asked]
        # A whole reaction, a stress and an elongation are written last, from the forces that any method finds.
        asked = with_axial_forces(problem, with_components(problem, asked))
        METHODS[use.name].apply(working, replace(problem, options=use.options, asked=asked))
        if use.last_stage is not None:
            use.last_stage(working, replace(problem, asked=asked))
    write_resultants(working, problem)
    write_member_results(working, problem)
    return working


def choose(problem: Problem) -> tuple[list[Use], WorkedSolution]:
    """Return the first method that answers all that is asked, or else the one that answers most, with its solution."""
    best: tuple[list[Use], WorkedSolution] = [], WorkedSolution(problem.one)
    most_answered = 0
    for name, method in METHODS.items():
        if not method.may_be_chosen(problem):
            continue
        uses = [Use(name, {})]
        try:
            working = work_out(replace(problem, is_choosing_method=True), uses)
        except Unsuitable:
            continue
        answered = sum(1 for query in problem.asked if query in working.answering)
        if answered > most_answered:
            best = uses, working
            most_answered = answered
        if answered == len(problem.asked):
            break
    return best
