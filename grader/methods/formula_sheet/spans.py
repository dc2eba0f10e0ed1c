"""The usual spans under the usual loads, solved in letters."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.figures import Labels, draw_structure, formula_text
from grader.mechanics import (
    FIXED,
    PIN,
    ROLLER,
    Exact,
    Letters,
    LineLoad,
    Load,
    Member,
    NodeLoad,
    Num,
    PointLoad,
    Solution,
    Structure,
    Support,
    solve,
)
from grader.messages import Message
from grader.methods.core.signs import Signs
from grader.methods.formula_sheet.entries import Entry

# The numbers only set the proportions of the figures, and say that a is less than L.
_PROPORTIONS = {"P": 1.0, "q": 1.0, "C": 1.0, "a": 2.0, "L": 6.0, "EI": 1.0}
_FIGURE_SIZE = 0.36


class Span(NamedTuple):
    supports: Mapping[str, Support]
    loadings: Sequence[str]
    # Under these, M and v are given too. At mid-span, a partial load would have one formula for each side.
    read_in_the_span: Sequence[str] = ()


_SYMMETRIC = ("uniform", "middle")
_USUAL = ("uniform", "partial", "middle", "anywhere")
SPANS = {
    "fixed": Span({"A": FIXED, "B": FIXED}, (*_USUAL, "rising", "couple"), _SYMMETRIC),
    "propped": Span({"A": FIXED, "B": ROLLER}, (*_USUAL, "falling", "end_couple"), _SYMMETRIC),
    "simple": Span(
        {"A": PIN, "B": ROLLER}, (*_USUAL, "rising", "end_couple"), (*_SYMMETRIC, "anywhere", "rising", "end_couple")
    ),
    "cantilever": Span({"A": FIXED}, ("uniform", "partial", "tip", "anywhere", "falling", "end_couple")),
}


def span_entries(name: str, signs: Signs, lang: str) -> Iterator[Entry]:
    """Yield one of `SPANS` under each of its loads."""
    letters = Letters(list(_PROPORTIONS), given=_PROPORTIONS)
    length, zero = letters["L"], letters.number(0)
    members = {"AB": Member("A", "B", EI=letters["EI"])}
    structure = Structure({"A": (zero, zero), "B": (length, zero)}, members, SPANS[name].supports)
    for loading in SPANS[name].loadings:
        load, labels = _loadings(letters)[loading]
        figure = draw_structure(structure, [load], lang, labels=labels, omit=["axes"], size=_FIGURE_SIZE)
        solution = solve(structure, [load])
        results = _at_the_ends(solution, structure, signs)
        if loading in SPANS[name].read_in_the_span:
            results |= _in_the_span(solution, load, length)
        yield Entry(Message(f"formulas.load_{loading}"), figure, results)


class _Loading(NamedTuple):
    load: Load
    labels: Labels


def _loadings(letters: Letters) -> dict[str, _Loading]:
    P, q, C, a, L = (letters[name] for name in "PqCaL")
    zero = letters.number(0)
    force, couple = Labels({0: "P"}), Labels({0: "C"})
    return {
        "uniform": _Loading(LineLoad("AB", "y", -q, -q), Labels({0: "q"})),
        "partial": _Loading(LineLoad("AB", "y", -q, -q, end=a), Labels({0: "q"})),
        "rising": _Loading(LineLoad("AB", "y", zero, -q), Labels({(0, "q2"): "q"})),
        "falling": _Loading(LineLoad("AB", "y", -q, zero), Labels({(0, "q1"): "q"})),
        "middle": _Loading(PointLoad("AB", L / 2, Fy=-P), force),
        "anywhere": _Loading(PointLoad("AB", a, Fy=-P), force),
        "tip": _Loading(NodeLoad("B", Fy=-P), force),
        "couple": _Loading(PointLoad("AB", a, M=C), couple),
        "end_couple": _Loading(NodeLoad("B", M=C), couple),
    }


def _at_the_ends(solution: Solution, structure: Structure, signs: Signs) -> dict[str, Num]:
    """Return the moment at each fixed end, the reactions, and then the movements that the supports leave free."""
    moments, forces, movements = {}, {}, {}
    for node, other in ("AB", "BA"):
        held = structure.supports.get(node, Support()).hold
        if "rot" in held:
            moments[f"M_{node}{other}"] = signs.of("Mend") * solution.reaction(node, "rot")
        else:
            movements[f"Ω_{node}"] = signs.of("rot") * solution.displacement(node, "rot")
        if "y" in held:
            forces[f"R_{node}"] = solution.reaction(node, "y")
        else:
            movements[f"v_{node}"] = solution.displacement(node, "y")
    return moments | forces | movements


def _in_the_span(solution: Solution, load: Load, length: Exact) -> dict[str, Num]:
    """Return the bending moment and the deflection under a point load, or else at mid-span."""
    place = load.at if isinstance(load, PointLoad) else length / 2
    assert isinstance(place, Exact)
    where = formula_text(place)
    return {f"M({where})": solution.at("M", "AB", place), f"v({where})": solution.at("uy", "AB", place)}
