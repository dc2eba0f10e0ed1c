"""Names a figure's loads after the template's own letters: "P = 10 kN"."""

from __future__ import annotations

import math
from collections.abc import Mapping

from grader.exercises.variants.lettering import size_in_letters
from grader.figures import VALUE, Labels
from grader.mechanics import Load, NodeLoad, PointLoad
from grader.methods.core.expressions import Term
from grader.methods.core.problem import Problem
from grader.methods.core.worked_solution import WorkedSolution


def load_labels(problem: Problem) -> Labels:
    """Return a label for each load, or each component of a load, that the template writes with letters."""
    labels: dict[int | tuple[int, str], str] = {}
    working = WorkedSolution()
    loads = problem.frame.loads if problem.frame_model else ()
    for index, load in enumerate(loads):
        sizes = {name: problem.load(working, index, name) for name in load.sizes()}
        if (resultant := _resultant(load, sizes, working)) is not None:
            labels[index] = f"{size_in_letters(working, resultant)} = {VALUE}"
            continue
        for name, size in sizes.items():
            if letters := size_in_letters(working, size):
                labels[index, name] = f"{letters} = {VALUE}"
    return Labels(labels)


def without_values(labels: Labels) -> Labels:
    """Return the labels for a solution in letters: `q` in place of `q = 8 kN/m`."""
    return labels._replace(loads={key: text.removesuffix(f" = {VALUE}") for key, text in labels.loads.items()})


def _resultant(load: Load, sizes: Mapping[str, Term], working: WorkedSolution) -> Term | None:
    """Return P for an inclined force whose components are written as P cos α and P sin α, or else None."""
    if not isinstance(load, NodeLoad | PointLoad) or sizes.keys() != {"Fx", "Fy"}:
        return None
    for step_id in sizes["Fx"].step_ids() & sizes["Fy"].step_ids():
        if math.isclose(working.values[step_id], math.hypot(load.Fx, load.Fy)):
            return working.value_of(step_id)
    return None
