"""The questions that lead through each method, in the order in which a student works."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple, TypeAlias

from grader.exercises.editing.asking import questions as ask
from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.written import Entry, as_entry
from grader.exercises.templates.phrases import worded
from grader.messages import Message
from grader.methods.trusses.cuts import best_cut

_MOST_BARS = 5
_MOST_CUTS_TRIED = 8
_NATURES = {
    "determinate": "stable() == 1 and step(h) == 0",
    "indeterminate": "stable() == 1 and step(h) > 0",
    "unstable": "stable() == 0",
}


class Stage(NamedTuple):
    """Questions, best first, of which the `most` first that are worth asking are proposed."""

    entries: Sequence[Entry]
    most: int = 9
    keeps_all: bool = False  # A count is worth asking even if it is zero, or the same as another.


Route: TypeAlias = Iterator[Stage]


def reactions(outline: Outline) -> Route:
    yield Stage([ask.of_kind("free-body")])
    yield _reactions(outline, 6)


def cuts(outline: Outline) -> Route:
    yield _reactions(outline, 4)
    yield from _internal_forces(outline)
    yield Stage([ask.diagram(force) for force in ("NVM" if outline.form == "frame" else "VM")])


def counting(outline: Outline) -> Route:
    counts = [ask.quantity(name, f"step({name})", Message(f"asking.count_{name}")) for name in "blh"]
    options = [{"id": id, "text": worded(Message(f"asking.nature_{id}")), "if": test} for id, test in _NATURES.items()]
    nature = {"id": "nature", "label": worded(Message("asking.nature")), "options": options}
    yield Stage([*(each | {"tolerance": "0.1%"} for each in counts[:2]), counts[2], nature], keeps_all=True)


def joints(outline: Outline) -> Route:
    yield _reactions(outline, 3)
    bars = sorted(outline.bars, key=lambda bar: sum(outline.ends(bar)).real)
    # The first are spread from end to end. Those that stand in for a zero or a repeat come from the middle.
    spread = [bars[round(rank * (len(bars) - 1) / (_MOST_BARS - 1))] for rank in range(_MOST_BARS)]
    from_middle = sorted(bars, key=lambda bar: abs(2 * bars.index(bar) + 1 - len(bars)))
    bars = list(dict.fromkeys([*spread, *from_middle]))
    yield Stage([ask.bar_force(bar) for bar in bars], _MOST_BARS)
    yield Stage([ask.bar_state(bar) for bar in bars[:_MOST_BARS:-1] if not outline.is_level(bar)], 1)


def ritter(outline: Outline) -> Route:
    yield _reactions(outline, 2)
    yield Stage([ask.bar_force(bar) for bar in _central_cut(outline)])


def section_properties(outline: Outline) -> Route:
    yield Stage(ask.of_section("area", *_centroid(outline), "Iz", "Iy", "Iyz", "iz"))


def principal_axes(outline: Outline) -> Route:
    yield Stage(ask.of_section(*_centroid(outline), "Iz", "Iy", "Iyz", "I1", "I2", "principal_angle"))


def stresses(outline: Outline) -> Route:
    model = outline.draft.section
    assert model is not None
    if outline.draft.frame:
        yield _reactions(outline, 2)
        actions = as_entry(model.fields["actions"].value)
        forces = {name: str(actions.get(name.lower(), "")).removeprefix("-") for name in ("N", "Mz", "My")}
        yield Stage([ask.quantity(name, text) for name, text in forces.items() if text.endswith(")")])
    needed = {"area": model.stress.N, "Iz": model.stress.Mz, "Iy": model.stress.My}
    first, *others = [query for query, action in needed.items() if action]
    order = [first, *_centroid(outline), *others] if first == "area" else [*_centroid(outline), first, *others]
    yield Stage(ask.of_section(*order, "sigma_max", "sigma_min"))
    yield Stage(ask.of_section(*(("neutral_y", "neutral_z") if model.stress.N else ("neutral_angle",))))


def kern(outline: Outline) -> Route:
    yield Stage([*ask.of_section("area", *_centroid(outline), "Iz", "Iy"), *ask.kern()])


def sizing(outline: Outline) -> Route:
    if outline.draft.frame:
        yield _reactions(outline, 2)
    yield Stage([ask.quantity(size, f"step({size})", Message(f"asking.smallest_{size}")) for size in "bh"])


def influence_lines(outline: Outline) -> Route:
    supports = [node for node, support in outline.structure.supports.items() if "y" in support.hold]
    yield Stage([ask.influence_line(f"R{node}", f"Ry({node})") for node in supports], 1)
    if outline.form == "truss":
        yield Stage([ask.influence_line(bar, f"N({bar})") for bar in _central_cut(outline) or outline.bars], 3)
        return
    member = max(outline.beams, key=outline.length)
    section = f"{member}, length({member})/2"
    yield Stage([ask.influence_line(force, f"{force}({section})") for force in "MV"])
    yield Stage([ask.quantity(f"{force}S", f"{force}({section})") for force in "MV"], 1)


def influence_of_deflection(outline: Outline) -> Route:
    member = max(outline.beams, key=outline.length)
    section = f"{member}, length({member})/2"
    places = {"S": section} | {node: node for node in outline.path}
    yield Stage([ask.quantity(f"y{id}", f"influence(uy({section}), {place})") for id, place in places.items()], 3)
    yield Stage([ask.quantity("vS", f"uy({section})")])


def strain_energy(outline: Outline) -> Route:
    yield from _real_forces(outline)
    yield Stage(_largest_first(outline, [ask.energy(outline, name) for name in outline.structure.members])[1:], 1)
    yield Stage([ask.energy(outline)])


def movements(outline: Outline) -> Route:
    yield from _real_forces(outline)
    yield from one_movement(outline)
    yield Stage(_movements(outline, "rot"), 1)


def elastic_curve(outline: Outline) -> Route:
    """Lead through the constants to the lowest point inside a member, or else to the node that moves most."""
    yield _reactions(outline, 2)
    first = min(outline.beams, key=lambda name: outline.ends(name)[0].real)
    where = {"member": first, "node": outline.structure.members[first].start}
    constants = [ask.quantity(f"{name}1", f"step({name}_1)", Message(f"curve.ask_{name}", **where)) for name in "CD"]
    yield Stage(constants)
    yield Stage(_movements(outline, "rot"), 1)
    member = min(outline.beams, key=lambda name: outline.value(f"min(uy({name}))"))
    if 1e-6 < outline.value(f"argmin(uy({member}))") / outline.length(member) < 1 - 1e-6:
        yield Stage([ask.quantity("x_v", f"argmin(uy({member}))"), ask.quantity("v_min", f"min(uy({member}))")])
    else:
        yield from one_movement(outline)


def one_movement(outline: Outline) -> Route:
    """Lead to the largest displacement of a node, unless the middle of a beam moves far more."""
    at_nodes = _movements(outline, "uy", "ux", "uz")
    middles = _largest_first(outline, [ask.at_middle("uy", name) for name in outline.beams])
    largest = [abs(outline.value(entries[0]["ask"])) if entries else 0 for entries in (at_nodes, middles)]
    yield Stage((middles if largest[1] > 2 * largest[0] else at_nodes)[:1])


def forces_from_movements(outline: Outline) -> Route:
    yield Stage(_movements(outline, "ux", "uy"), 4)
    yield Stage(_largest_first(outline, [ask.bar_force(bar) for bar in outline.bars]), 2)


def force_method(outline: Outline) -> Route:
    assert outline.degree
    # Beyond two redundants, the coefficients would be most of the exercise, so only the first are asked.
    yield Stage(ask.coefficients(outline.degree if outline.degree <= 2 else 1))
    yield from redundants(outline)


def redundants(outline: Outline) -> Route:
    assert outline.degree
    yield Stage(ask.redundants(outline.degree), 3)
    yield from _results(outline)


def node_equilibrium(outline: Outline) -> Route:
    yield from _stiffness_route(outline, [])


def matrix(outline: Outline) -> Route:
    yield from _stiffness_route(outline, [ask.matrix_entry(outline, (outline.beams or outline.bars)[0])])


def _stiffness_route(outline: Outline, stiffnesses: Sequence[Entry]) -> Route:
    turning = [
        node
        for node in outline.points
        if sum(node not in beam.hinges for beam in outline.beams_at(node)) > 1 and outline.value(f"rot({node})")
    ]
    ends = [(name, node) for node in turning or outline.points for name in outline.members_at[node]]
    yield Stage(stiffnesses)
    yield Stage([ask.fixed_end_moment(outline, name, node) for name, node in ends], 2)
    yield Stage([ask.quantity(f"rot{node}", f"rot({node})") for node in turning], 3)
    sways = [ask.quantity(f"{way}{node}", f"{way}({node})") for way in ("ux", "uy") for node in turning]
    yield Stage(_largest_first(outline, sways) if outline.beams else _movements(outline, "ux", "uy"), 1)
    yield Stage([ask.end_moment(outline, name, node) for name, node in ends if name in outline.beams], 2)
    yield Stage(_largest_first(outline, [ask.bar_force(bar) for bar in outline.bars]), 2)
    yield _reactions(outline, 2)


def _reactions(outline: Outline, most: int) -> Stage:
    return Stage([each for node in outline.structure.supports for each in ask.reactions_at(outline, node)], most)


def _results(outline: Outline) -> Route:
    yield _reactions(outline, 2)
    yield Stage(_largest_first(outline, [ask.bar_force(bar) for bar in outline.bars]), 2)
    yield Stage(_moments_at_nodes(outline), 1)
    yield Stage([ask.diagram("M")])


def _real_forces(outline: Outline) -> Route:
    if outline.is_only_strained and not outline.degree:
        return  # They are all zero.
    yield _reactions(outline, 2)
    yield Stage(_largest_first(outline, [ask.bar_force(bar) for bar in outline.bars]), 1 if outline.beams else 2)
    yield Stage([ask.largest_moment()] if outline.beams else [])


def _internal_forces(outline: Outline) -> Route:
    """Lead to the moments at the nodes, and to the largest peak between two, if there is one."""
    yield Stage(_moments_at_nodes(outline), 2)
    peaks = []
    for member, extreme in product(outline.beams, ("max", "min")):
        moment, place = ask.peak(extreme, member)
        if 1e-6 < outline.value(place["ask"]) / outline.length(member) < 1 - 1e-6:
            peaks.append((abs(outline.value(moment["ask"])), place, moment))
    if not peaks:
        yield Stage([ask.largest_moment()])
        return
    _, place, moment = max(peaks, key=lambda peak: peak[0])
    yield Stage([place, moment])


def _moments_at_nodes(outline: Outline) -> list[Entry]:
    members = outline.structure.members
    moments = [ask.at_end(outline, "M", name, node) for name in outline.beams for node in members[name].ends]
    return _largest_first(outline, moments)


def _movements(outline: Outline, *queries: str) -> list[Entry]:
    every = [each for node in outline.points for each in ask.movements_of(outline, node)]
    return _largest_first(outline, [each for each in every if each["ask"].startswith(queries)])


def _largest_first(outline: Outline, entries: Sequence[Entry]) -> list[Entry]:
    """Return those that are not zero. Rounding keeps equal ones in the order in which they are drawn."""
    sizes = {entry["id"]: float(f"{abs(outline.value(entry['ask'])):.9g}") for entry in entries}
    return sorted((entry for entry in entries if sizes[entry["id"]]), key=lambda entry: -sizes[entry["id"]])


def _central_cut(outline: Outline) -> Sequence[str]:
    """Return the bars of a cut near the middle: through three bars if it can be, and with the most that work."""
    middle = sum(outline.points.values()) / len(outline.points)
    bars = sorted(outline.bars, key=lambda bar: round(abs(sum(outline.ends(bar)) / 2 - middle), 9))
    found = filter(None, (best_cut(outline.structure, bar) for bar in bars[:_MOST_CUTS_TRIED]))

    def merit(bars: Sequence[str]) -> tuple[bool, int]:
        return len(bars) == 3, sum(1 for bar in bars if outline.value(f"N({bar})"))

    return max((cut.bars for cut in found), key=merit, default=())


def _centroid(outline: Outline) -> list[str]:
    """Return the centroid's coordinates, but for one that is simply the middle of the outline."""
    assert outline.draft.section is not None
    section = outline.draft.section.section
    queries = []
    for query, (gz, gy) in (("zc", (1.0, 0.0)), ("yc", (0.0, 1.0))):
        ahead, behind = float(section.reach(gz, gy)), float(section.reach(-gz, -gy))
        if abs(ahead - behind) > 2e-9 * (ahead + behind):
            queries.append(query)
    return queries
