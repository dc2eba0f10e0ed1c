"""Times the solver beside anaStruct and SymPy's Beam: `python benchmarks/solver.py`.

Each time runs from building the model to its reactions and end forces. Ours and the peer's runs alternate.
"""

import math
import statistics
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from itertools import pairwise, product

import sympy
from anastruct import SystemElements
from sympy.core.cache import clear_cache
from sympy.physics.continuum_mechanics.beam import Beam

from grader.mechanics import FIXED, PIN, ROLLER, Letters, LineLoad, Load, Member, NodeLoad, Num, Structure, solve

NODES = {"A": (0.0, 0.0), "D": (4.0, 0.0), "F": (8.0, 0.0), "H": (12.0, 0.0), "B": (16.0, 0.0)}
NODES |= {"C": (4.0, 3.0), "E": (8.0, 3.0), "G": (12.0, 3.0)}
BARS = ["AC", "AD", "CD", "CE", "CF", "DF", "EF", "EG", "FG", "FH", "GH", "GB", "HB"]
FORCES = {"D": 5.0, "F": 9.0, "H": 11.0}


def everything(structure: Structure, loads: list[Load]) -> list[Num]:
    solution = solve(structure, loads)
    reactions = [solution.reaction(node, way) for node in structure.supports for way in ("y", "x", "rot")]
    return [*reactions, *map(solution.end_forces, structure.members)]


def our_truss() -> float:
    members = {bar: Member(bar[0], bar[1], EA=2e5, bar=True) for bar in BARS}
    loads: list[Load] = [NodeLoad(node, Fy=-force) for node, force in FORCES.items()]
    return everything(Structure(NODES, members, {"A": PIN, "B": ROLLER}), loads)[0]


def peer_truss() -> float:
    system = SystemElements()
    for bar in BARS:
        system.add_truss_element([NODES[bar[0]], NODES[bar[1]]], EA=2e5)
    system.add_support_hinged(1)
    system.add_support_roll(system.find_node_id(NODES["B"]))
    for node, force in FORCES.items():
        system.point_load(system.find_node_id(NODES[node]), Fy=-force)
    system.solve()
    return abs(system.reaction_forces[1].Fy)


def portal(L: Num, h: Num, q: Num, P: Num, EI: Num, EA: Num | None) -> list[Num]:
    nodes = {"A": (0, 0), "B": (0, h), "C": (L, h), "D": (L, 0)}
    members = {name: Member(name[0], name[1], EI, EA) for name in ("AB", "BC", "CD")}
    return everything(
        Structure(nodes, members, {"A": FIXED, "D": FIXED}), [LineLoad("BC", "y", -q, -q), NodeLoad("B", P)]
    )


def peer_portal() -> float:
    system = SystemElements(EI=2e4, EA=1e6)
    for start, end in pairwise([(0, 0), (0, 4), (6, 4), (6, 0)]):
        system.add_element([start, end])
    system.add_support_fixed([1, 4])
    system.q_load(-10, 2)
    system.point_load(2, Fx=5)
    system.solve()
    return abs(system.reaction_forces[1].Fy)


def our_propped() -> str:
    letters = Letters(["q", "L", "EI"])
    q, L, EI = map(letters.__getitem__, letters.names)
    beam = Structure({"A": (0, 0), "B": (L, 0)}, {"AB": Member("A", "B", EI)}, {"A": FIXED, "B": ROLLER})
    solution = solve(beam, [LineLoad("AB", "y", -q, -q)])
    prop, *_ = [str(solution.reaction(node, way)) for node, way in (("B", "y"), ("A", "y"), ("A", "rot"))]
    return f"{prop} {solution.at('uy', 'AB', L / 2)}"


def sympy_propped() -> str:
    clear_cache()
    q, L, E, I, RA, MA, RB = sympy.symbols("q L E I RA MA RB", positive=True)
    beam = Beam(L, E, I)
    for load in ((RA, 0, -1), (MA, 0, -2), (RB, L, -1), (-q, 0, 0)):
        beam.apply_load(*load)
    beam.bc_deflection, beam.bc_slope = [(0, 0), (L, 0)], [(0, 0)]
    beam.solve_for_reaction_loads(RA, MA, RB)
    return f"{beam.reaction_loads[RB]} {beam.deflection().subs(beam.variable, L / 2)}"


def lettered_portal() -> list[str]:
    letters = Letters(["q", "P", "L", "h", "EI"])
    results = portal(letters["L"], letters["h"], letters["q"], letters["P"], letters["EI"], None)
    return [str(reaction) for reaction in results[:6]]


def building(EA: float | None) -> list[Num]:
    """Ten storeys of ten bays: 210 members."""
    nodes = {f"{i},{j}": (6.0 * i, 3.0 * j) for i, j in product(range(11), range(11))}
    columns = [(f"{i},{j}", f"{i},{j + 1}") for i, j in product(range(11), range(10))]
    girders = [(f"{i},{j}", f"{i + 1},{j}") for i, j in product(range(10), range(1, 11))]
    members = {f"{a} {b}": Member(a, b, 5e4, EA) for a, b in columns + girders}
    loads: list[Load] = [LineLoad(f"{a} {b}", "y", -20.0, -20.0) for a, b in girders]
    return everything(Structure(nodes, members, {f"{i},0": FIXED for i in range(11)}), [*loads, NodeLoad("0,10", 50.0)])


def arch(EA: float | None) -> list[Num]:
    """A half circle in 200 pieces: the slenderest shape, and the one whose constraints tie the most together."""
    nodes = {str(i): (-10 * math.cos(i * math.pi / 200), 10 * math.sin(i * math.pi / 200)) for i in range(201)}
    members = {a: Member(a, b, 5e4, EA) for a, b in pairwise(nodes)}
    return everything(Structure(nodes, members, {"0": PIN, "200": PIN}), [NodeLoad("100", Fy=-50.0)])


def medians(rounds: int, *runs: Callable[[], object]) -> list[float]:
    times: list[list[float]] = [[] for _ in runs]
    for _ in range(10):
        for run, own in zip(runs, times, strict=True):
            for _ in range(rounds):
                start = time.perf_counter()
                run()
                own.append(1000 * (time.perf_counter() - start))
    return [statistics.median(own) for own in times]


def beside(name: str, rounds: int, ours: Callable[[], object], peer: Callable[[], object]) -> None:
    mine, theirs = medians(rounds, ours, peer)
    print(f"{name}: {mine:.3f} ms, peer {theirs:.2f} ms, {theirs / mine:.1f} times as fast ({ours()}; peer {peer()})")


def main() -> None:
    beside("13-bar truss", 40, our_truss, peer_truss)
    beside("fixed portal", 40, lambda: portal(6.0, 4.0, 10.0, 5.0, 2e4, 1e6)[0], peer_portal)
    beside("propped cantilever in letters", 1, our_propped, sympy_propped)
    print(f"fixed portal in letters: {medians(2, lettered_portal)[0]:.1f} ms")
    for (name, shape), EA in product((("frame of 210", building), ("arch of 200", arch)), (2e6, None)):
        (taken,) = medians(1, partial(shape, EA))
        tracemalloc.start()
        shape(EA)
        size = tracemalloc.get_traced_memory()[1] / 1e6
        print(f"{name} members that {'stretch' if EA else 'do not stretch'}: {taken:.1f} ms, {size:.1f} MB allocated")
        tracemalloc.stop()


if __name__ == "__main__":
    main()
