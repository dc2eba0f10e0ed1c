"""The questions that lead through the methods for continuous beams and for convoys."""

from __future__ import annotations

from grader.exercises.editing.asking import questions as ask
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.routes import Route, Stage
from grader.messages import Message


def three_moments(outline: Outline) -> Route:
    supports = outline.structure.supports
    yield Stage([ask.at_end(outline, "M", outline.members_at[node][0], node) for node in supports], 3)
    yield _reactions(outline)
    yield Stage([ask.diagram("M")])


def moment_distribution(outline: Outline) -> Route:
    ends = [
        (name, node)
        for node in outline.points
        for name in outline.members_at[node]
        if name in outline.beams and len(outline.beams_at(node)) > 1
    ]
    yield Stage([ask.distribution_factor(outline, name, node) for name, node in ends], 1)
    yield Stage([ask.fixed_end_moment(outline, name, node) for name, node in ends], 2)
    yield Stage([ask.end_moment(outline, name, node) for name, node in ends], 3)
    yield _reactions(outline)


def muller_breslau(outline: Outline) -> Route:
    supports = [node for node in outline.path if node in outline.structure.supports]
    member = max(outline.beams, key=outline.length)
    section = f"{member}, length({member})/2"
    yield Stage([ask.influence_line(f"R{node}", f"Ry({node})") for node in supports[1:2]])
    yield Stage([ask.influence_line("M", f"M({section})")])
    yield Stage([ask.quantity("yS", f"influence(M({section}), {section})")])


def barre(outline: Outline) -> Route:
    yield Stage([ask.quantity("d", "step(d)", Message("asking.convoy_resultant"))])
    yield Stage([ask.quantity("x", "step(x_max)", Message("asking.critical_section")) | {"also": "step(x_sym)"}])
    yield Stage([ask.quantity("Mmax", "convoy_max(max(abs(M())))"), ask.quantity("Vmax", "convoy_max(max(abs(V())))")])


def envelopes(outline: Outline) -> Route:
    member = max(outline.beams, key=outline.length)
    places = {"quarter": f"{member}, length({member})/4", "middle": f"{member}, length({member})/2"}
    for force in "MV":
        extremes = [(way, name, place) for way in ("max", "min") for name, place in places.items()]
        entries = [ask.quantity(f"{force}{way}_{name}", f"convoy_{way}({force}({at}))") for way, name, at in extremes]
        yield Stage(entries, 3)


def _reactions(outline: Outline) -> Stage:
    return Stage([each for node in outline.structure.supports for each in ask.reactions_at(outline, node)], 2)
