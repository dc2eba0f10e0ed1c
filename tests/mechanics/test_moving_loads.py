import pytest
from pytest import approx

from grader.mechanics import (
    FIXED,
    PIN,
    ROLLER,
    Analysis,
    Axle,
    Member,
    Path,
    PointLoad,
    Structure,
    worst_coverage,
    worst_moment,
    worst_placement,
)

LORRY = [Axle(0.0, 60.0), Axle(4.5, 120.0), Axle(6.0, 120.0)]


def beam(spans, supports):
    names = "ABCD"[: len(spans) + 1]
    nodes = {name: (float(sum(spans[:index])), 0.0) for index, name in enumerate(names)}
    members = {names[i : i + 2]: Member(names[i], names[i + 1], 1.0) for i in range(len(spans))}
    return Path(Analysis(Structure(nodes, members, supports)), names)


def test_two_equal_axles_follow_barres_rule():
    L, d, P = 10.0, 2.0, 100.0
    found = worst_moment(beam([L], {"A": PIN, "B": ROLLER}), "AB", [Axle(0.0, P), Axle(d, P)], 1)
    assert found.value == approx(P * (L - d / 2) ** 2 / (2 * L))
    assert min(abs(place - L / 2) for place in found.places) == approx(d / 4)


def test_the_worst_place_for_a_support_moment_is_between_breaks():
    path = beam([8, 8], {"A": PIN, "B": ROLLER, "C": ROLLER})
    found = worst_placement(path.influence(lambda case: case.at("M", "BC", 0)), [Axle(0.0, 1.0)], -1)
    assert found.value == approx(-8 / (6 * 3**0.5))
    assert min(found.places[0], 16 - found.places[0]) == approx(8 / 3**0.5)


def test_an_axle_on_the_very_tip_counts():
    path = beam([4], {"A": FIXED})
    assert worst_placement(path.influence(lambda case: case.at("V", "AB", 4.0)), LORRY, 1).value == approx(120)


@pytest.mark.parametrize("way", [1, -1])
def test_no_step_of_the_convoy_beats_the_exact_place(way):
    path = beam([9, 7], {"A": FIXED, "B": ROLLER, "C": ROLLER})
    stepped = []
    for heading in (1, -1):
        for step in range(-60, 221):
            places = [(step / 10 + heading * behind, load) for behind, load in LORRY]
            loads = [
                PointLoad("AB" if x < 9 else "BC", x if x < 9 else x - 9, Fy=-P) for x, P in places if 0 <= x <= 16
            ]
            stepped.append(path.analysis.solve(loads).diagram("M", "AB").scaled(way).maximum().value)
    exact = way * worst_moment(path, "AB", LORRY, way).value
    assert max(stepped) - 1e-9 <= exact <= max(stepped) * 1.001


def test_a_uniform_load_covers_one_side_of_a_shear_line():
    line = beam([10], {"A": PIN, "B": ROLLER}).influence(lambda case: case.at("V", "AB", 4.0), [("AB", 4.0)]).line
    assert worst_coverage(line, 1) == (approx(6**2 / 20), [(4, 10)])
    assert worst_coverage(line, -1) == (approx(-(4**2) / 20), [(0, 4)])
