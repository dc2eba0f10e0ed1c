"""Times the solver beside OpenSees, a dense NumPy solve, anaStruct and SymPy's Beam: `python benchmarks/solver.py`.

A time is the least processor time of several short rounds, in which the solvers take turns. A peer is timed only after
it has given the same answers. OpenSees is used if it is there: `pip install openseespy`.
"""

import os

# Idle threads of the linear algebra libraries would count against the peers' processor time.
os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import math
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import pairwise, product

import numpy as np
import sympy
from solver_peers import (
    Description,
    Results,
    buckling_with_anastruct,
    buckling_with_grader,
    opensees,
    with_anastruct,
    with_grader,
    with_numpy,
    with_opensees,
)
from sympy.core.cache import clear_cache
from sympy.physics.continuum_mechanics.beam import Beam

from grader.mechanics import FIXED, ROLLER, Letters, LineLoad, Member, NodeLoad, Structure, solve

ROUND_SECONDS = 0.002


def truss() -> Description:
    bottom = {"A": (0.0, 0.0), "D": (4.0, 0.0), "F": (8.0, 0.0), "H": (12.0, 0.0), "B": (16.0, 0.0)}
    top = {"C": (4.0, 3.0), "E": (8.0, 3.0), "G": (12.0, 3.0)}
    bars = ["AC", "AD", "CD", "CE", "CF", "DF", "EF", "EG", "FG", "FH", "GH", "GB", "HB"]
    members = {bar: (bar[0], bar[1]) for bar in bars}
    forces = {"D": (0.0, -5.0), "F": (0.0, -9.0), "H": (0.0, -11.0)}
    return Description(bottom | top, members, {"A": "pin", "B": "roller"}, 2e5, None, forces)


def frame(bays: int, storeys: int, EA: float | None = 1e6) -> Description:
    """Return a frame with fixed feet, a uniform load on each girder, and a push at the top."""
    nodes = {f"{i},{j}": (6.0 * i, 4.0 * j) for i, j in product(range(bays + 1), range(storeys + 1))}
    columns = {f"c{i},{j}": (f"{i},{j}", f"{i},{j + 1}") for i, j in product(range(bays + 1), range(storeys))}
    girders = {f"g{i},{j}": (f"{i},{j}", f"{i + 1},{j}") for i, j in product(range(bays), range(1, storeys + 1))}
    feet = {f"{i},0": "fixed" for i in range(bays + 1)}
    push = {f"0,{storeys}": (5.0, 0.0)}
    return Description(nodes, columns | girders, feet, EA, 2e4, push, dict.fromkeys(girders, -10.0))


def arch(EA: float | None) -> Description:
    """Return a half circle in 200 pieces: the slenderest shape, and the one whose constraints tie the most together."""
    nodes = {str(i): (-10 * math.cos(i * math.pi / 200), 10 * math.sin(i * math.pi / 200)) for i in range(201)}
    members = {start: (start, end) for start, end in pairwise(nodes)}
    return Description(nodes, members, {"0": "pin", "200": "pin"}, EA, 5e4, {"100": (0.0, -50.0)})


def propped_cantilever() -> list[str]:
    """Return the prop's reaction, the other two, and the deflection at mid-span."""
    letters = Letters(["q", "L", "EI"])
    q, L, EI = letters["q"], letters["L"], letters["EI"]
    beam = Structure({"A": (0, 0), "B": (L, 0)}, {"AB": Member("A", "B", EI)}, {"A": FIXED, "B": ROLLER})
    solution = solve(beam, [LineLoad("AB", "y", -q, -q)])
    reactions = [solution.reaction("B", "y"), solution.reaction("A", "y"), solution.reaction("A", "rot")]
    return [str(result) for result in (*reactions, solution.at("uy", "AB", L / 2))]


def propped_cantilever_with_sympy() -> list[str]:
    clear_cache()
    q, L, EI, RA, MA, RB = sympy.symbols("q L EI RA MA RB", positive=True)
    beam = Beam(L, EI, 1)
    for load in ((RA, 0, -1), (-MA, 0, -2), (RB, L, -1), (-q, 0, 0)):
        beam.apply_load(*load)
    beam.bc_deflection, beam.bc_slope = [(0, 0), (L, 0)], [(0, 0)]
    beam.solve_for_reaction_loads(RA, MA, RB)
    reactions = [beam.reaction_loads[unknown] for unknown in (RB, RA, MA)]
    return [str(result) for result in (*reactions, beam.deflection().subs(beam.variable, L / 2))]


def portal_in_letters() -> list[str]:
    letters = Letters(["q", "P", "L", "h", "EI"])
    q, P, L, h, EI = (letters[name] for name in letters.names)
    nodes = {"A": (0, 0), "B": (0, h), "C": (L, h), "D": (L, 0)}
    members = {name: Member(name[0], name[1], EI) for name in ("AB", "BC", "CD")}
    portal = Structure(nodes, members, {"A": FIXED, "D": FIXED})
    solution = solve(portal, [LineLoad("BC", "y", -q, -q), NodeLoad("B", P)])
    return [str(solution.reaction(node, direction)) for node, direction in product("AD", ("x", "y", "rot"))]


def milliseconds(run: Callable[[], object], repeats: int) -> float:
    start = time.process_time()
    for _ in range(repeats):
        run()
    return 1000 * (time.process_time() - start) / repeats


def best_times(runs: list[Callable[[], object]], rounds: int) -> list[float]:
    """Return each run's least time in milliseconds."""
    best = [milliseconds(run, 3) for run in runs]
    repeats = [math.ceil(1000 * ROUND_SECONDS / first) for first in best]
    for _ in range(rounds):
        for index, run in enumerate(runs):
            best[index] = min(best[index], milliseconds(run, repeats[index]))
    return best


def check_agreement(name: str, ours: Results, theirs: Results) -> None:
    """Stop unless each of the peer's results is ours, to a millionth of the largest of its kind."""
    for mine, other in zip(ours, theirs, strict=True):
        if other:
            margin = 1e-6 * np.abs(mine).max()
            np.testing.assert_allclose(np.ravel(other), np.ravel(mine), rtol=0, atol=margin, err_msg=name)


def compare(title: str, given: Description, peers: dict[str, Callable[[Description], Results]]) -> None:
    for name, peer in peers.items():
        check_agreement(name, with_grader(given), peer(given))
    ours, *theirs = best_times([partial(solver, given) for solver in (with_grader, *peers.values())], rounds=100)
    print(f"{title}: {ours:.3f} ms")
    for name, taken in zip(peers, theirs, strict=True):
        if taken < ours:
            print(f"    {name}: {taken:.3f} ms, which is {ours / taken:.2f} times as fast")
        else:
            print(f"    {name}: {taken:.3f} ms, which takes {taken / ours:.2f} times as long")


def compare_in_numbers() -> None:
    peers = {"dense NumPy": with_numpy}
    if opensees is None:
        print("OpenSees is skipped, since openseespy is not installed or does not load here.")
    else:
        peers[f"OpenSees {opensees.version()}"] = with_opensees
    compare("13-bar truss", truss(), peers | {"anaStruct": with_anastruct})
    compare("fixed portal", frame(1, 1), peers | {"anaStruct": with_anastruct})
    compare("frame of 10 members", frame(2, 2), peers)
    compare("frame of 210 members", frame(10, 10), peers)


def compare_in_letters() -> None:
    for mine, other in zip(propped_cantilever(), propped_cantilever_with_sympy(), strict=True):
        assert sympy.sympify(mine) == sympy.sympify(other), (mine, other)
    ours, theirs = best_times([propped_cantilever, propped_cantilever_with_sympy], rounds=3)
    print(f"propped cantilever in letters: {ours:.2f} ms")
    print(f"    SymPy's Beam: {theirs:.0f} ms, which takes {theirs / ours:.0f} times as long")
    (taken,) = best_times([portal_in_letters], rounds=10)
    print(f"fixed portal in letters: {taken:.1f} ms")


def time_buckling() -> None:
    def on_the_columns(bays: int, storeys: int) -> Description:
        forces = {f"{i},{storeys}": (0.0, -100.0) for i in range(bays + 1)}
        return replace(frame(bays, storeys), forces=forces, line_loads={})

    runs = [partial(solver, on_the_columns(1, 1)) for solver in (buckling_with_grader, buckling_with_anastruct)]
    factor, their_factor = (run() for run in runs)
    ours, theirs = best_times(list(runs), rounds=10)
    print(f"buckling factor of a fixed portal, {factor:.6g}: {ours:.2f} ms")
    print(f"    anaStruct, {their_factor:.6g}: {theirs:.1f} ms, which takes {theirs / ours:.1f} times as long")
    taken = milliseconds(partial(buckling_with_grader, on_the_columns(10, 10)), 1)
    print(f"buckling factor of a frame of 210 members: {taken:.0f} ms")


def time_large_structures() -> None:
    cases = {
        "frame of 210 members that do not stretch": frame(10, 10, EA=None),
        "arch of 200 members that stretch": arch(EA=2e6),
        "arch of 200 members that do not stretch": arch(EA=None),
    }
    for title, given in cases.items():
        (taken,) = best_times([partial(with_grader, given)], rounds=5)
        tracemalloc.start()
        with_grader(given)
        _, peak = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        print(f"{title}: {taken:.1f} ms, {peak / 1e6:.1f} MB allocated")


if __name__ == "__main__":
    compare_in_numbers()
    compare_in_letters()
    time_buckling()
    time_large_structures()
