"""Sets the steps of Euler's method beside the values that the solver's eigenvalues give them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import pi, sqrt

from grader.mechanics import Num, Structure, Support
from grader.mechanics.buckling.factor import buckle_under
from grader.methods.buckling.strut import Strut
from grader.methods.core.blocks import Compared
from grader.methods.core.worked_solution import WorkedSolution


def critical_load(structure: Structure, EI: Num | None) -> float:
    """Return the eigenvalue of a column with this rigidity, under a unit compression."""
    members = {name: member._replace(EI=EI, EA=None) for name, member in structure.members.items()}
    return float(buckle_under(structure._replace(members=members), dict.fromkeys(members, -1)).factor)


def bar_alone(structure: Structure, name: str) -> Structure:
    """Return one bar of a structure, with both its ends pinned in place."""
    bar, pin = structure.members[name], Support(frozenset("xy"))
    return Structure({node: structure.nodes[node] for node in bar.ends}, {name: bar}, dict.fromkeys(bar.ends, pin))


def compared_with_loads(working: WorkedSolution, strut: Strut, loads: Mapping[str, float]) -> Iterator[Compared]:
    """Yield each step that follows from a member's critical loads, which are given by the suffix of their step."""

    def value(step_id: str) -> float:
        return working.float_value(working.value_of(step_id))

    loads = {**loads, "": min(loads.values())}
    expected = {f"P_cr{suffix}": load for suffix, load in loads.items()}
    resistance = loads[""]
    if strut.A is not None and strut.E is not None:
        A, E = working.float_value(strut.A), working.float_value(strut.E)
        expected |= {f"lambda{suffix}": pi * sqrt(E * A / load) for suffix, load in loads.items()}
        expected["sigma_cr"] = loads[""] / A
        if "P_max" in working.steps:
            resistance = min(resistance, A * value("f_y"))
    if "N_c" in working.steps:
        expected["s"] = loads[""] / value("N_c")
    if "P_adm" in working.steps:
        expected["P_adm"] = resistance / value("s_0")
    for step_id, solved in expected.items():
        if step_id in working.steps:
            yield Compared(step_id, value(step_id), solved)
