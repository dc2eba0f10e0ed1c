"""What the solver makes of the drawing so far: its degree, reactions, diagrams and shape, or how it moves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.exercises.editing.core.step import without_line
from grader.figures import Figure, curves_of, draw_bar_forces, draw_deflection, draw_diagram, draw_mechanism
from grader.figures.diagrams.forces import DiagramKind
from grader.figures.floats.curves import float_pieces, peak
from grader.mechanics import ImposedStrain, MechanismError
from grader.mechanics.shaft import Shaft, shaft_of
from grader.mechanics.solver.assembly import IN_PLANE
from grader.mechanics.solver.solution import REACTIONS
from grader.mechanics.topology import is_truss
from grader.messages import GraderError, Message
from grader.methods.axial.straight_bar import straight_bar
from grader.methods.core.signs import Signs
from grader.notation import format_quantity
from grader.notation.dimension import FORCE, MOMENT
from grader.structures import FrameModel

_DIAGRAMS: tuple[DiagramKind, ...] = ("N", "V", "M", "Mt")


class Shown(NamedTuple):
    caption: Message
    svg: str


class Results(NamedTuple):
    verdict: Message
    is_sound: bool
    warnings: Sequence[Message]
    figures: Sequence[Shown] = ()
    reactions: Sequence[tuple[str, str]] = ()  # Each is a query and its value.
    note: Message | None = None


def results_of(model: FrameModel, signs: Signs, lang: str) -> Results:
    try:
        return _solved(model, signs, lang)
    except MechanismError as error:
        verdict = error.message if model.stated.supports else Message("draw.no_support")
        figures = [draw_mechanism(model.stated, error.motion, lang)] if error.motion else []
        moving = [Shown(Message("draw.motion"), figure.svg) for figure in figures]
        advice = [Message("draw.bars_in_line")] if _are_bars_in_line(model) else []
        return Results(verdict, False, [*advice, *model.warnings], moving)
    except GraderError as error:
        return Results(without_line(error), False, model.warnings)


def _are_bars_in_line(model: FrameModel) -> bool:
    """Say whether a stepped bar or a column seems to have been drawn with pin-ended bars."""
    structure = model.stated
    is_fixed = any("rot" in support.hold for support in structure.supports.values())
    is_held = is_fixed or len(structure.supports) > 1
    return is_held and is_truss(structure) and straight_bar(structure, ()) is not None


def _lacks_stiffness(model: FrameModel) -> bool:
    """A bar that is loaded only along its axis needs no EI, once it has its EA."""
    stretches = all(member.EA or member.rigid for member in model.stated.members.values())
    return bool(model.missing_stiffnesses) and not (stretches and straight_bar(model.stated, model.frame.loads))


def _solved(model: FrameModel, signs: Signs, lang: str) -> Results:
    degree = model.frame.analysis.degree
    if shaft := shaft_of(model.stated, model.frame.loads):
        return _of_shaft(model, shaft, lang)
    verdict = Message("draw.indeterminate", degree=degree) if degree else Message("draw.determinate")
    if not model.frame.loads and not any(support.move for support in model.stated.supports.values()):
        return Results(verdict, True, model.warnings, note=None if model.frame.convoy else Message("draw.no_load"))
    if degree and _lacks_stiffness(model) and any(isinstance(load, ImposedStrain) for load in model.frame.loads):
        return Results(verdict, True, model.warnings, note=Message("strains.needs_stiffness"))
    figures = [Shown(caption, figure.svg) for caption, figure in _figures(model, signs, lang)]
    note = _assumption(model) if degree else None
    return Results(verdict, True, model.warnings, figures, list(_reactions(model, signs, lang)), note)


def _of_shaft(model: FrameModel, shaft: Shaft, lang: str) -> Results:
    """Only the supports that keep a shaft from turning count, and only its torque is drawn."""
    held = [station.node for station in shaft.stations if station.is_held]
    solution, unit = model.frame.solution, model.units.text(MOMENT)
    verdict = Message("draw.indeterminate", degree=len(held) - 1) if held[1:] else Message("draw.determinate")
    figure = draw_diagram(model.stated, "Mt", curves_of(model.stated, solution, "Mt"), lang, model.units)
    couples = [(f"Rmx({node})", format_quantity(float(solution.reaction(node, "rotx")), unit, lang)) for node in held]
    return Results(verdict, True, model.warnings, [Shown(Message("draw.diagram_Mt"), figure.svg)], couples)


def _assumption(model: FrameModel) -> Message | None:
    """Say what the forces in an indeterminate structure take for the stiffnesses that are not given."""
    missing = model.missing_stiffnesses
    if not _lacks_stiffness(model):
        return None
    is_rigidly_held = not any(support.spring or support.move for support in model.stated.supports.values())
    are_alike = len({(each.unknown, each.known) for each in missing}) == 1 and len(missing) == len(model.stated.members)
    return Message("draw.members_alike" if are_alike and is_rigidly_held else "draw.trial_stiffnesses")


def _leaves_the_plane(model: FrameModel) -> bool:
    return any(load.leaves_the_plane for load in model.frame.loads)


def _reactions(model: FrameModel, signs: Signs, lang: str) -> Iterator[tuple[str, str]]:
    for node, support in model.stated.supports.items():
        ways = support.restrained | ({"x", "y"} if support.is_inclined else set())
        for query, way in REACTIONS.items():
            if way in ways and (way in IN_PLANE or _leaves_the_plane(model)):
                value = float(model.frame.solution.reaction(node, way)) * signs.of(query) + 0.0
                unit = model.units.text(MOMENT if way.startswith("rot") else FORCE)
                yield f"{query}({node})", format_quantity(value, unit, lang)


def _figures(model: FrameModel, signs: Signs, lang: str) -> Iterator[tuple[Message, Figure]]:
    structure, solution, units = model.frame.structure, model.frame.solution, model.units
    if is_truss(structure):
        forces = {name: solution.at("N", name, 0) for name in structure.members}
        yield Message("draw.diagram_N"), draw_bar_forces(structure, forces, lang, units, sign=signs.of("N"))
    else:
        for kind in _DIAGRAMS:
            curves = curves_of(structure, solution, kind)
            if any(peak(float_pieces(curve)) for curve in curves.values()):
                figure = draw_diagram(structure, kind, curves, lang, units, sign=signs.of(kind), side=signs.moment_side)
                yield Message(f"draw.diagram_{kind}"), figure
    ux, uy, uz = (curves_of(structure, solution, kind) for kind in ("ux", "uy", "uz"))
    marks = () if model.missing_stiffnesses else None
    shape = draw_deflection(structure, ux, uy, lang, units, uz=uz if _leaves_the_plane(model) else None, marks=marks)
    yield Message("draw.shape_to_no_scale" if model.missing_stiffnesses else "draw.shape"), shape
