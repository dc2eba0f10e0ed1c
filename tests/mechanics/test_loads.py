"""The operations of loads, and the walks of a structure."""

from typing import get_args

import pytest

from grader.mechanics import (
    FIXED,
    ROLLER,
    Gradient,
    LineLoad,
    Load,
    Member,
    Misfit,
    NodeLoad,
    PointLoad,
    PolynomialLoad,
    Structure,
    Warming,
    axis_between,
    solve,
)
from grader.mechanics.topology import Topology

RAFTER = axis_between((0.0, 0.0), (4.0, 3.0))


@pytest.mark.parametrize(
    ("load", "resultant"),
    [
        (PointLoad("AB", 2.5, Fx=2, Fy=-10, M=7), (2, -10, 7 - 10 * 2 - 2 * 1.5)),
        (LineLoad("AB", "y", -6, -6), (0, -30, -30 * 2)),
        (LineLoad("AB", "y", -6, -6, projected=True), (0, -24, -24 * 2)),
        (LineLoad("AB", "n", 0, 6, start=2), (-9 * 0.6, 9 * 0.8, 9 * 4)),
        (LineLoad("AB", "z", 6, 6), (0, 0, 0)),
    ],
)
def test_a_load_reduces_to_its_resultant_at_the_first_node(load, resultant):
    assert load.resultant(RAFTER) == pytest.approx(resultant)


def test_a_clipped_load_keeps_its_intensity_and_is_measured_from_the_cut():
    assert LineLoad("AB", "y", 0, 10).clipped(2, 4, 5) == LineLoad("AB", "y", 4, 8, 0, 2)
    assert LineLoad("AB", "y", 3, 3, 0, 2).clipped(2, 5, 5) is None


def test_a_load_at_a_cut_belongs_to_the_part_before_it():
    load = PointLoad("AB", 2, Fy=-1)
    assert (load.clipped(0, 2, 5), load.clipped(2, 5, 5)) == (load, None)


def test_a_hinge_parts_a_gerber_beam_in_two_and_goes_with_the_rigid_side():
    nodes = {name: (x, 0) for x, name in enumerate("ABCD")}
    members = {"AB": Member("A", "B"), "BC": Member("B", "C", hinges=("B",)), "CD": Member("C", "D")}
    topology = Topology(Structure(nodes, members, {"A": FIXED, "D": ROLLER}))
    assert list(topology.hinged_parts()) == [("B", (["BC", "CD"], {"C", "D"})), ("B", (["AB"], {"A", "B"}))]
    assert topology.joined_to("A", cut=["CD"]) == {"A", "B", "C"}
    assert topology.routes("A")["D"] == ("AB", "BC", "CD")


EXAMPLES = [PointLoad("AB", 1.5, Fx=2, Fy=-10, M=7), LineLoad("AB", "y", -2, -5, 1, 4), LineLoad("AB", "n", 3, 0)]
EXAMPLES += [PolynomialLoad("AB", "x", (2, -1, 0.5, 0.1), 1, 4), PolynomialLoad("AB", "n", (0, 0, 3))]
EXAMPLES += [Warming("AB", 30, 1e-5), Gradient("AB", 20, -5, 1e-5, 0.3), Misfit("AB", 0.002)]


def test_every_type_of_load_on_a_member_is_balanced_by_the_solvers_reactions():
    assert {type(load) for load in EXAMPLES} == set(get_args(Load)) - {NodeLoad}, "add an example of the new type"
    rafter = Structure({"A": (0.0, 0.0), "B": (4.0, 3.0)}, {"AB": Member("A", "B", EI=1.0)}, {"A": FIXED})
    for load in EXAMPLES:
        reactions = [-solve(rafter, [load]).reaction("A", way) for way in ("x", "y", "rot")]
        assert reactions == pytest.approx(load.resultant(RAFTER)), load
