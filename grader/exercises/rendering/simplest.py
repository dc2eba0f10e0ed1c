"""Chooses the solution to print for a template that names no method."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from grader.exercises.variants.solved_problem import SolvedProblem
from grader.messages import GraderError
from grader.methods import displacement_method
from grader.methods.agreement import disagreement
from grader.methods.catalogue import Use
from grader.methods.chain import chain_from, unreached
from grader.methods.equilibrium.links import supported_end, write_link_forces


def simplest(solved: SolvedProblem) -> SolvedProblem:
    """Return the problem with a simpler solution than its own, if one reaches all that is asked.

    Variants are drawn and compared by the problem's own solution, so that a seed keeps its variant.
    """
    problem, own = solved.problem, solved.completed
    if solved.spec.solution is not None or solved.frame is None or problem.asks_steps or problem.kept:
        return own
    with suppress(GraderError):
        for uses in _simpler_routes(own):
            other = solved.worked_by(uses, problem)
            is_whole = not unreached(problem, other.working, solved.spec.curves)
            if is_whole and disagreement(other.working, problem) is None:
                return other
    return own


def _simpler_routes(solved: SolvedProblem) -> Iterator[list[Use]]:
    problem, names = solved.problem, {use.name for use in solved.uses}
    if "cuts" in names and any(supported_end(problem, query) for query in problem.asked):
        yield [Use("reactions", {}, last_stage=write_link_forces)]
    # The displacement method answers nearly everything, so it is chosen where two simpler ones would each do a part.
    if not names.isdisjoint(displacement_method.METHODS) and not problem.frame.analysis.degree:
        yield chain_from([], problem, solved.spec.curves)
