"""What the page's editor is told of the structure."""

import pytest

from grader.exercises import diagram_sheet, generate, library, load_template
from tests.exercises.diagram_samples import PORTAL, template


def sheet_of(problem, question=-1):
    variant = generate(problem, 1)
    return diagram_sheet(variant, variant.questions[question])


@pytest.mark.parametrize(
    ("edits", "signs"),
    [
        ({}, [1, 1]),
        ({"CD: [C, D]": "CD: [D, C]"}, [1, -1]),
        ({"CD: [C, D]": "CD: {nodes: [C, D], hinges: [C]}", "A: roller": "A: pin"}, [1]),
    ],
)
def test_only_a_moment_carries_on_round_a_rigid_corner(edits, signs):
    text = PORTAL
    for old, new in edits.items():
        text = text.replace(old, new)
    assert [corner["sign"] for corner in sheet_of(load_template(text))["corners"]] == signs
    assert sheet_of(load_template(text), question=1)["corners"] == []


def test_a_beam_is_measured_from_the_left_and_a_column_from_its_foot():
    lines = sheet_of(load_template(PORTAL))["lines"]
    assert [(line["origin"], line["distances"]) for line in lines] == [("A", [0, 4]), ("B", [0, 8]), ("D", [4, 0])]
    assert [station["at"] for station in lines[1]["stations"]] == [0, 2, 8]


def test_a_section_is_offered_on_a_path_that_runs_against_its_member():
    edits = (
        ("[A, B, C]", "[C, B, A]"),
        ("statement:", "figure: {sections: [{member: AB, at: 1, label: S}]}\nstatement:"),
    )
    [line] = sheet_of(template("influence: Ry(B)", *edits))["lines"]
    assert (line["origin"], line["distances"]) == ("A", [8, 6, 0])
    assert {station["name"]: station["at"] for station in line["stations"]} == {"C": 0, "B": 2, "S": 7, "A": 8}


def test_only_the_supports_of_a_truss_start_with_a_value():
    [line] = sheet_of(library()["draw-influence-truss"], question=0)["lines"]
    assert [station["starts_at_zero"] for station in line["stations"]] == [True, False, False, False, True]
