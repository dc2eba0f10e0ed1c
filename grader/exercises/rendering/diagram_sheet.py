"""Lays a diagram's baselines on the statement's figure, for the page's editor.

All of it can be read from that figure. Nothing comes from the key.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from grader.exercises.kinds.diagram.form import Baseline, DiagramForm
from grader.exercises.kinds.diagram.measuring import place_on, ruler_of
from grader.exercises.variants.marked_sections import marked_sections
from grader.exercises.variants.question import Question
from grader.exercises.variants.solved_problem import SolvedProblem
from grader.exercises.variants.variant import Variant
from grader.mechanics import Structure
from grader.mechanics.loads import MemberLoad

_SAME_PLACE = 1e-9


class _Station(NamedTuple):
    """A place that the editor offers. One that does not start at zero has no value until it is given one."""

    at: float
    name: str = ""
    starts_at_zero: bool = False


class _PlaceOnMember(NamedTuple):
    member: str
    at: float
    name: str = ""


class _End(NamedTuple):
    line: int
    at: float


def diagram_sheet(variant: Variant, question: Question) -> dict[str, Any]:
    """Return a question's baselines with their places, and the corners round which its value carries on."""
    form = DiagramForm.from_json(question.form)
    solved = variant.solved
    structure = solved.problem.frame.structure
    places = list(_places_on_members(solved, with_loads=form.subject != "influence"))
    lines = []
    for baseline in form.baselines:
        line = baseline.to_json() | ruler_of(baseline, structure)._asdict()
        line["points"] = [[float(coordinate) for coordinate in structure.nodes[node]] for node in baseline.nodes]
        line["stations"] = [station._asdict() for station in _stations(baseline, structure, places)]
        lines.append(line)
    return {"lines": lines, "corners": list(_corners(form.baselines, structure)) if form.subject == "M" else []}


def _places_on_members(solved: SolvedProblem, *, with_loads: bool) -> Iterator[_PlaceOnMember]:
    """Yield the marked sections, then the places where loads act, start or end."""
    frame = solved.problem.frame
    for section in marked_sections(solved):
        yield _PlaceOnMember(section.member, float(section.at), section.label)
    for load in frame.loads if with_loads else ():
        if isinstance(load, MemberLoad):
            yield from (_PlaceOnMember(load.member, float(s)) for s in load.places(frame.axes[load.member].length))


def _stations(baseline: Baseline, structure: Structure, places: Sequence[_PlaceOnMember]) -> list[_Station]:
    """Return a baseline's stations in order. A line runs straight past most joints of a truss, which start empty."""
    held = {node for member in structure.members.values() if not member.bar for node in member.ends}
    held |= {*structure.supports, baseline.nodes[0], baseline.nodes[-1]}
    stations = [_Station(at, node, node in held) for node, at in zip(baseline.nodes, baseline.places, strict=True)]
    for place in places:
        at = place_on(baseline, structure, place.member, place.at)
        if at is not None and all(abs(at - station.at) > _SAME_PLACE * baseline.length for station in stations):
            stations.append(_Station(at, place.name))
    return sorted(stations)


def _corners(baselines: Sequence[Baseline], structure: Structure) -> Iterator[dict[str, Any]]:
    """Yield each pair of baselines' ends that are rigidly joined to each other and to nothing else.

    The moment keeps its sign if one member ends where the other starts, and changes it otherwise.
    """
    ends_at = defaultdict(list)
    for index, baseline in enumerate(baselines):
        ends_at[baseline.nodes[0]].append(_End(index, 0.0))
        ends_at[baseline.nodes[-1]].append(_End(index, baseline.length))
    for node, ends in ends_at.items():
        beams = [member for member in structure.members.values() if node in member.ends and not member.bar]
        if len(ends) == len(beams) == 2 and not any(node in beam.hinges for beam in beams):
            starting = sum(beam.start == node for beam in beams)
            yield {"ends": [end._asdict() for end in ends], "sign": 1 if starting == 1 else -1}
