"""The figures of one load case: its moments on a beam or frame, its bar forces on a truss, and its deflected shape."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from grader.figures import Figure, MarkedPoint, curves_of, draw_deflection, draw_out_of_plane, formula_text, has_letters
from grader.figures.canvas.wording import Wording
from grader.mechanics import Num, Solution
from grader.mechanics.topology import is_truss
from grader.messages import Message
from grader.methods.core.problem import Problem
from grader.methods.core.query import Query
from grader.methods.core.signs import Signs
from grader.methods.core.stages import Stage
from grader.methods.core.worked_solution import WorkedSolution
from grader.methods.equilibrium.section_forces import draw_forces
from grader.methods.virtual_work.asked_movements import is_movement
from grader.notation import format_quantity
from grader.notation.greek import with_sign

_REAL_MOMENTS_SHOWN: Stage[bool] = Stage()


def show_moments(working: WorkedSolution, problem: Problem, solution: Solution, title: str = "") -> None:
    """Add the diagram of M, and out of the plane those of M_f and M_t. A truss has none."""
    if is_truss(problem.structure):
        return
    if solution.grid is None or _has_diagram(problem, solution, "M"):
        working.figure(partial(draw_forces, problem, "M", solution.diagram, title))
    if solution.grid is not None:
        for kind in ("Mn", "Mt"):
            if _has_diagram(problem, solution, kind):
                working.figure(partial(_draw_out_of_plane, problem, solution, kind, title))


def show_real_moments(working: WorkedSolution, problem: Problem, solution: Solution) -> None:
    """Add the diagrams under the problem's own loads, unless an earlier method has."""
    if not working.stages.get(_REAL_MOMENTS_SHOWN):
        working.stages.set(_REAL_MOMENTS_SHOWN, True)
        show_moments(working, problem, solution)


def show_bar_forces(working: WorkedSolution, problem: Problem, solution: Solution, title: str = "") -> None:
    """Add the figure of the bar forces, if the structure is a truss."""
    if is_truss(problem.structure):
        working.figure(partial(draw_forces, problem, "N", solution.diagram, title))


def show_deflection(working: WorkedSolution, problem: Problem) -> None:
    """Add the deflected shape, with each movement that is asked and has been found written at its place."""
    found = {query: step for query in filter(is_movement, problem.asked) if (step := working.found(query))}

    def draw(lang: str, signs: Signs) -> Figure:
        texts: dict[tuple[str, Num | None, bool], list[str]] = {}  # The displacements of one point share a label.
        for query, step in found.items():
            value = signs.of(working.steps[step.id].kind) * working.value(step)
            text = movement_text(problem, query, step.symbol, value, lang)
            texts.setdefault((query.where, query.s, query.function.startswith("rot")), []).append(text)
        marks = []
        for (where, s, _is_rotation), own in texts.items():
            marks.append(mark_at(problem, where, s, Message("displacements.listed", movements=own).text(lang)))
        return draw_shape(problem, problem.frame.solution, marks, lang)

    if found:
        working.figure(draw)


def mark_at(problem: Problem, where: str, s: Num | None, text: str) -> MarkedPoint:
    """Return a mark on a member at s, or at a node if there is no s."""
    if s is not None:
        return MarkedPoint(where, float(s), text)
    name, member = next((name, each) for name, each in problem.structure.members.items() if where in each.ends)
    return MarkedPoint(name, 0.0 if member.start == where else float(problem.frame.axes[name].length), text)


def draw_shape(problem: Problem, solution: Solution, marks: Sequence[MarkedPoint], lang: str) -> Figure:
    """Draw the deflected shape of one load case, with these marks as its only values."""
    structure = problem.structure
    if is_truss(structure):  # A jack that moves a joint would otherwise be drawn as a roller, and be left behind.
        standing = {node: support for node, support in structure.supports.items() if not any(support.move.values())}
        structure = structure._replace(supports=standing)
    ux, uy = curves_of(structure, solution, "ux"), curves_of(structure, solution, "uy")
    uz = None if solution.grid is None else curves_of(structure, solution, "uz")
    return draw_deflection(structure, ux, uy, lang, problem.units, uz=uz, marks=marks)


def movement_text(problem: Problem, query: Query, symbol: str, value: Num, lang: str) -> str:
    letter, _, place = symbol.partition("_")
    if has_letters(value):
        size = formula_text(value)
    elif query.function.startswith("rot"):
        size = format_quantity(float(value), "rad", lang)
    else:
        size = Wording(lang, problem.units).displacement(float(value))
    return f"{with_sign(letter)}_{place} = {size}"


def _has_diagram(problem: Problem, solution: Solution, kind: str) -> bool:
    for curve in curves_of(problem.structure, solution, kind).values():
        if any(abs(float(each)) > curve.noise for piece in curve.pieces for each in piece.coefficients):
            return True
    return False


def _draw_out_of_plane(problem: Problem, solution: Solution, kind: str, title: str, lang: str, signs: Signs) -> Figure:
    """Draw M_f or M_t. The title is that of the diagram of M in the plane, and gets the subscript."""
    subscript = "f" if kind == "Mn" else "t"
    title = title or Wording(lang, problem.units).title_with_unit("M", "moment")
    title = title.replace("(x)", f"_{subscript}").replace("M", f"M_{subscript}", 1)
    is_positive_below = kind == "Mn" and signs.moment_side == "tension"
    curves = curves_of(problem.structure, solution, kind)
    return draw_out_of_plane(problem.structure, curves, title, lang, problem.units, positive_below=is_positive_below)
