"""A new type of load is one reader and one row of the table."""

import pytest
from pytest import approx

from grader import GraderError, read_model
from grader.mechanics import LineLoad
from grader.notation.dimension import LENGTH, STRESS
from grader.structures import loads


def read_pressure(entry):
    q = entry.size("pressure") * entry.reader.positive(entry.fields["width"], LENGTH)
    return [LineLoad(entry.beam(), "y", -q, -q)]


@pytest.fixture
def with_pressure(monkeypatch):
    row = loads.LoadType("member", {"pressure": STRESS}, read_pressure, required=("width",))
    monkeypatch.setattr(loads, "LOAD_TYPES", [*loads.LOAD_TYPES, row])


def beam(**load):
    nodes, supports = {"A": [0, 0], "B": [4, 0]}, {"A": "pin", "B": "roller"}
    return read_model({"nodes": nodes, "members": {"AB": ["A", "B"]}, "supports": supports, "loads": [load]})


def test_a_new_type_is_solved_and_written_out_again(with_pressure):
    model = beam(member="AB", Pressure="5000 Pa", width="300 cm")
    assert model.ask("Ry(A)").value == approx(5 * 3 * 4 / 2)
    assert model.to_document()["loads"] == [{"member": "AB", "Pressure": 5, "width": 3}]


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"member": "AB", "presure": 5}, "per, .*width, pressure"),
        ({"member": "AB", "width": 3}, "no size.*qz, .*pressure"),
        ({"member": "AB", "pressure": 5}, "width is missing"),
        ({"member": "AB", "pressure": "5 kN", "width": 3}, "but this is a force"),
        ({"member": "AB", "pressure": 5, "width": 3, "qy": 1}, "qy does not belong.*member, width, pressure"),
        ({"node": "B", "pressure": 5}, "pressure does not belong.*node, Fx"),
    ],
)
def test_messages_know_the_keys_of_a_new_type(with_pressure, load, words):
    with pytest.raises(GraderError, match=words):
        beam(**load)
