"""The figures of the force method: the released structure, its states, and the final diagrams."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from grader.figures import Annotation, Figure, draw_bar_forces, draw_diagram, draw_structure, released_structure
from grader.figures.structures.released import AnnotatedStructure
from grader.mechanics import Solution
from grader.mechanics.topology import is_truss
from grader.methods.core.problem import Problem
from grader.methods.core.signs import Signs
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.section_forces import Kind
from grader.methods.virtual_work.integral.shares import deforming_kinds

_KINDS: tuple[Kind, ...] = ("M", "V", "N")
_PORTAL_SIZE, _SIZE_OF_THREE = 0.7, 0.54  # Three portals of the second size stand in a row.


def show_released(working: WorkedSolution, problem: Problem) -> None:
    """Add the released structure, under the loads and all the redundants."""
    labels = [f"X_{i}" for i in range(1, len(problem.frame.redundants) + 1)]
    working.set_up_figure(partial(_draw_released, problem, labels, with_loads=True))


def show_state(working: WorkedSolution, problem: Problem, number: int) -> None:
    """Add a state's diagrams. A frame's carry their own Xi = 1; on a beam or a truss that would hide the values."""
    labels = [f"X_{i} = 1" if i == number else "" for i in range(1, len(problem.frame.redundants) + 1)]
    is_frame = _is_frame(problem)
    if number > 0 and not is_frame:
        working.figure(partial(_draw_released, problem, labels), f"`S_{number}`")
    on = _released(problem, labels) if is_frame or is_truss(problem.structure) else None
    state = problem.frame.force_method.states[number]
    for kind in _deforming(problem):
        working.figure(partial(_draw_forces, problem, state, kind, f"{kind}_{number}", on))


def show_under_unit_load(working: WorkedSolution, problem: Problem, load: Annotation, state: Solution) -> None:
    """Add the released structure under a unit load that is not a redundant, and its diagrams."""
    no_labels = [""] * len(problem.frame.redundants)
    working.figure(partial(_draw_released, problem, no_labels, further=[load]))
    on = _released(problem, no_labels) if is_truss(problem.structure) else None
    for kind in _deforming(problem):
        working.figure(partial(_draw_forces, problem, state, kind, kind.lower(), on))


def show_final_diagrams(working: WorkedSolution, problem: Problem, final: Solution) -> None:
    """Add the diagrams of the real structure. That of N is left out where nothing is stretched."""
    kinds: list[Kind] = [] if is_truss(problem.structure) else ["M", "V"]
    if any(any(piece.coefficients) for name in problem.structure.members for piece in final.diagram("N", name).pieces):
        kinds.append("N")
    for kind in kinds:
        working.figure(partial(_draw_forces, problem, final, kind, "", None))


def _deforming(problem: Problem) -> list[Kind]:
    return [kind for kind in _KINDS if kind in deforming_kinds(problem.structure)]


def _is_frame(problem: Problem) -> bool:
    return not is_truss(problem.structure) and any(axis.sin for axis in problem.frame.axes.values())


def _size(problem: Problem, *, is_one_of_three: bool) -> float:
    """Return the scale of a figure. Only a frame of a few members has room to spare for its labels."""
    if not _is_frame(problem) or len(problem.structure.members) > 3:
        return 1
    return _SIZE_OF_THREE if is_one_of_three else _PORTAL_SIZE


def _released(problem: Problem, labels: Sequence[str]) -> AnnotatedStructure:
    structure, annotations = released_structure(problem.structure, problem.frame.redundants, labels)
    unsettled = {node: support._replace(move={}) for node, support in structure.supports.items()}
    return AnnotatedStructure(structure._replace(supports=unsettled), annotations)


def _draw_released(
    problem: Problem,
    labels: Sequence[str],
    lang: str,
    _: Signs,
    *,
    with_loads: bool = False,
    further: Sequence[Annotation] = (),
) -> Figure:
    structure, annotations = _released(problem, labels)
    return draw_structure(
        structure,
        problem.frame.loads if with_loads else (),
        lang,
        problem.units,
        labels=problem.labels if with_loads else problem.labels._replace(loads={}),
        annotations=[*annotations, *further],
        omit=("axes", "dimensions"),
        size=_size(problem, is_one_of_three=False),
    )


def _draw_forces(
    problem: Problem, state: Solution, kind: Kind, title: str, on: AnnotatedStructure | None, lang: str, signs: Signs
) -> Figure:
    """Draw a diagram or a truss's bar forces, `on` the released structure if that is given."""
    structure = problem.structure if on is None else problem.structure._replace(supports=on.structure.supports)
    if is_truss(structure):
        forces = {bar: state.at("N", bar, 0) for bar in structure.members}
        return draw_bar_forces(structure, forces, lang, problem.units, sign=signs.of("N"), title=title)
    return draw_diagram(
        structure,
        kind,
        {name: state.diagram(kind, name) for name in structure.members},
        lang,
        problem.units,
        sign=signs.of(kind),
        side=signs.moment_side,
        title=title,
        annotations=None if on is None else on.annotations,
        size=_size(problem, is_one_of_three=on is None or len(problem.frame.redundants) > 2),
    )
