"""The figures of a shaft's solution: the shaft isolated, each cut, and the diagram of the torque."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from grader.figures import Figure, draw_diagram
from grader.figures.canvas.ink import BLUE
from grader.figures.canvas.wording import Wording
from grader.figures.shafts.side_view import RoundSection, cylinders_of, draw_isolated_shaft
from grader.figures.symbols.shafts import Torque, applied_torques
from grader.mechanics import Member, Num, Piece, Piecewise, Structure
from grader.mechanics.shaft import ShaftPart
from grader.methods.core.expressions import StepValue
from grader.methods.core.signs import Signs
from grader.methods.torsion.data import ShaftData


def draw_whole(data: ShaftData, reactions: Mapping[int, StepValue], lang: str, _: Signs) -> Figure:
    """Draw the shaft without its supports. `reactions` are by the index of their station."""
    first, *_between, last = data.shaft.stations
    return _isolated(data, reactions, [], (float(first.x), float(last.x)), lang)


def draw_cut(
    data: ShaftData, reactions: Mapping[int, StepValue], part: ShaftPart, side: int, lang: str, _: Signs
) -> Figure:
    """Draw what lies to the right (`side` 1) or to the left of a cut, with a positive torque on the cut face."""
    first, *_between, last = data.shaft.stations
    middle = float(part.start.x + part.end.x) / 2
    between = (middle, float(last.x)) if side > 0 else (float(first.x), middle)
    return _isolated(data, reactions, [Torque(middle, -side, f"M_{{t,{part.name}}}", BLUE)], between, lang).reduced()


def _isolated(
    data: ShaftData, reactions: Mapping[int, StepValue], more: Sequence[Torque], between: tuple[float, float], lang: str
) -> Figure:
    shaft, problem = data.shaft, data.problem
    torques = []
    for index, torque in applied_torques(
        shaft, problem.frame.loads, Wording(lang, problem.units), problem.labels
    ).items():
        is_named = (index, "Mx") in problem.labels.loads
        torques.append(
            torque._replace(label=torque.label.partition(" = ")[0] if is_named else data.torque_symbol(index))
        )
    torques += [Torque(float(shaft.stations[index].x), 1, step.symbol, BLUE) for index, step in reactions.items()]
    sections = {
        name: RoundSection(float(ring.outer_radius), float(ring.inner_radius)) for name, ring in data.rings.items()
    }
    names = {station.node: float(station.x) for station in shaft.stations if station.node}
    kept = [torque for torque in torques if between[0] <= torque.x <= between[1]]
    return draw_isolated_shaft(list(cylinders_of(shaft, sections).values()), names, [*kept, *more], lang, between)


def draw_torques(data: ShaftData, torques: Sequence[Num], lang: str, _: Signs) -> Figure:
    """Draw the diagram with positive torques above the axis, whichever way each member was written."""
    members, curves = {}, {}
    for name in data.members:
        own = [(part, torque) for part, torque in zip(data.shaft.parts, torques, strict=True) if part.member == name]
        start, end = own[0][0].start, own[-1][0].end
        members[name] = Member(start.node, end.node)
        curves[name] = Piecewise(tuple(Piece(part.start.x - start.x, part.end.x - start.x, (Mt,)) for part, Mt in own))
    return draw_diagram(Structure(data.problem.structure.nodes, members, {}), "Mt", curves, lang, data.problem.units)
