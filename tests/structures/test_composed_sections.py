"""Rolled and composed sections. Expected values are published, a handbook's, or those of a fine polygon."""

import csv
from math import cos, pi, radians, sin, sqrt
from pathlib import Path
from random import Random

import pytest

from grader.mechanics.sections.profiles import PROFILES
from grader.messages import GraderError
from grader.structures import read_model

PLATE = {"rectangle": {"b": 10, "h": 20}}


def ask(section, *queries, **more):
    model = read_model({"units": {"length": "cm"}, "section": section, **more})
    return [model.ask(query).value for query in queries]


def disc(d, z, y, **more):
    return {"circle": {"d": d}, "at": [z, y], **more}


def test_every_rolled_section_has_its_published_area_and_second_moments():
    _, *rows = csv.reader(Path(__file__).with_name("rolled_catalogue.csv").read_text().splitlines())
    assert [name for name, *_ in rows] == list(PROFILES)
    for name, *values in rows:
        assert ask({"rolled": name}, "area()", "Iz()", "Iy()") == pytest.approx(list(map(float, values)), rel=6e-4)


@pytest.mark.parametrize("name", ["HEA200", "HE 200 A", "hea 200", "HE200A", "HE-A 200"])
def test_a_profile_is_read_as_people_type_it(name):
    assert ask({"rolled": name}, "area()") == pytest.approx([53.83], rel=1e-4)


@pytest.mark.parametrize("seed", range(8))
def test_a_sector_is_the_limit_of_fine_polygons(seed):
    random = Random(seed)
    first, sweep = random.randrange(-180, 360), random.randrange(20, 340)
    angles = [radians(first + sweep * step / 90) for step in range(91)]
    polygon = [[0, 0], *([5 * cos(angle), 5 * sin(angle)] for angle in angles)]
    queries = ["area()", "Iz(1)", "Iy(0)", "I1()", "I2()", "Wz()", "sigma_max()", "kern(40)", "tau(0.1)", "tau_max()"]
    actions = {"N": 5, "My": 7, "Mz": -11, "Vy": 3}
    found = ask({"sector": {"r": 5, "from": first, "to": first + sweep}}, *queries, actions=actions)
    assert found == pytest.approx(ask({"polygon": polygon}, *queries, actions=actions), rel=5e-3)


def test_a_corner_that_a_hole_takes_away_is_no_extreme_fibre():
    strip = {"rectangle": {"b": 10, "h": 4}, "at": [0, 8], "hole": True}
    found = ask({"parts": [PLATE, strip]}, "Wz()", "tau_max()", actions={"Vy": 160})
    assert found == pytest.approx([10 * 16**2 / 6, 1.5])


@pytest.mark.parametrize(
    "parts",
    [
        [PLATE, disc(10, 0, 0, hole=True)],
        [PLATE, disc(4, 7, 3)],
        [disc(10, 0, 0), disc(10, 6, 8)],
        [PLATE, {**PLATE, "at": [10, 0]}, disc(4, 5, 0, hole=True)],
        [{"tube": {"d": 10, "t": 1}}, disc(8, 0, 0)],
    ],
)
def test_parts_may_touch(parts):
    assert ask({"parts": parts}, "area()")[0] > 0


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ({"parts": [PLATE, disc(4, 6.99, 3)]}, "Parts 1 and 2 overlap"),
        ({"parts": [disc(10, 0, 0), disc(10, 6, 7.99)]}, "overlap"),
        ({"parts": [PLATE, disc(2, 0, 0)]}, "overlap"),
        ({"parts": [PLATE, PLATE]}, "overlap"),
        ({"parts": [PLATE, disc(4, 3.01, 0, hole=True)]}, "Part 2 is a hole"),
        ({"parts": [{"rolled": "IPE 200"}, disc(1, 0, 0, hole=True)]}, "is a hole"),
        ({"parts": [PLATE, disc(4, 0, 0, hole=True), disc(4, 0, 3, hole=True)]}, "holes 2 and 3 overlap"),
        ({"parts": [PLATE, {**PLATE, "hole": True}]}, "no area"),
        ({"parts": []}, "one shape"),
        ({"sector": {"r": 1, "from": 30, "to": 30}}, "must open"),
        ({"sector": {"r": 1, "from": 0, "to": 400}}, "must open"),
        ({"rolled": "IPE 210"}, "200, 220"),
        ({"rolled": "UPN 200"}, "IPE, HEA or HEB"),
    ],
)
def test_what_makes_no_section_is_refused_with_its_cause(section, words):
    with pytest.raises(GraderError, match=words):
        ask(section, "area()")


def test_shear_needs_a_level_on_the_section_and_parts_that_are_joined():
    with pytest.raises(GraderError, match="outside"):
        ask(PLATE, "tau(11)", actions={"Vy": 1})
    with pytest.raises(GraderError, match="no width"):
        ask({"parts": [PLATE, {**PLATE, "at": [0, 30]}]}, "tau_max()", actions={"Vy": 1})
    assert ask(PLATE, "tau(10)", "tau(-10)", actions={"Vy": 1}) == [0, 0]


def test_a_disc_with_a_central_hole_is_a_tube():
    assert ask({"parts": [disc(4, 1, 1), disc(2, 1, 1, hole=True)]}, "J()") == pytest.approx([15 * pi / 2])
    with pytest.raises(GraderError, match="circle or a tube"):
        ask({"parts": [disc(4, 1, 1), disc(2, 1, 1.5, hole=True)]}, "J()")


@pytest.mark.parametrize(
    ("section", "query", "handbook"),
    [
        ({"sector": {"r": "a", "from": 0, "to": 180}}, "Iz()", (pi / 8 - 8 / (9 * pi)) * 2**4),
        ({"sector": {"r": "a", "from": 0, "to": 90}}, "I1()", (pi / 16 - 1 / 8) * 2**4),
        ({"sector": {"r": "a", "from": 0, "to": 90}}, "principal_angle()", pi / 4),
        ({"circle": {"d": "a"}}, "tau_max()", 4 * 3 / (3 * pi)),
        ({"polygon": [[0, 0], ["b", 0], ["b/2", "a"]]}, "tau_max()", 3 * 3 / (5 * 2)),
        (
            {"parts": [{"rectangle": {"b": "b", "h": "b"}}, disc("a", 0, 0, hole=True)]},
            "Wz()",
            (625 / 12 - pi / 4) / 2.5,
        ),
    ],
)
def test_closed_forms_are_given_in_letters(section, query, handbook):
    [formula] = ask(section, query, symbols={"a": "cm", "b": "cm", "V": "kN"}, actions={"Vy": "V"})
    assert eval(formula, {"a": 2, "b": 5, "V": 3, "pi": pi, "sqrt": sqrt}) == pytest.approx(handbook)


def test_a_members_section_gives_its_stiffnesses_and_never_its_shear_area():
    document = {
        "nodes": {"A": [0, 0], "B": [1, 0], "C": [2, 0]},
        "defaults": {"E": 200, "G": 80, "section": {"circle": {"d": 2}}},
        "members": {"AB": ["A", "B"], "BC": {"nodes": ["B", "C"], "section": {"rectangle": {"b": 1, "h": 3}}}},
    }
    shaft, beam = read_model(document).stated.members.values()
    assert pytest.approx((200 * pi, 50 * pi, 40 * pi, None)) == (shaft.EA, shaft.EI, shaft.GJ, shaft.GA)
    assert (beam.EI, beam.EIy, beam.depth, beam.GJ) == pytest.approx((450, 50, 3, None))
