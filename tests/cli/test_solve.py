import json
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from grader.cli import main

BEAM = """\
nodes: {A: [0, 0], B: [5, 0]}
members: {AB: {nodes: [A, B], EI: 1000}}
supports: {A: pin, B: roller}
loads: [{member: AB, qy: -3}]
"""


@pytest.fixture
def solve(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "beam.yaml").write_text(BEAM)
    (tmp_path / "loose.yaml").write_text(BEAM.replace("pin", "roller"))
    (tmp_path / "tube.yaml").write_text("section: {tube: {d: 0.2, t: 0.01}}\nactions: {N: -9, Mz: 1}")
    return lambda *words: CliRunner().invoke(main, ["solve", *words])


def test_each_file_gets_a_line_and_any_failure_sets_the_exit_status(solve):
    result = solve("--json", "loose.yaml", "beam.yaml", "absent.yaml")
    loose, beam, absent = map(json.loads, result.stdout.splitlines())
    assert result.exit_code == 1
    assert loose["error"]["code"] == "mechanism" and "slide horizontally" in loose["error"]["message"]
    assert beam["results"]["Ry(A)"] == {"value": 7.5, "unit": "kN"}
    assert absent["error"]["code"] == "invalid"


def test_the_table_is_in_the_readers_language(solve):
    assert "Ry(B)    = 7,5\u00a0kN" in solve("beam.yaml", "--lang", "fr").stdout


def test_svg_draws_the_diagrams_of_a_structure_and_the_kern_of_a_section(solve, tmp_path):
    assert solve("beam.yaml", "tube.yaml", "--svg", "out").exit_code == 0
    drawn = {path.stem: "".join(ElementTree.parse(path).getroot().itertext()) for path in (tmp_path / "out").iterdir()}
    assert drawn.keys() == {"beam-structure", "beam-N", "beam-V", "beam-M", "beam-deflection", "tube-section"}
    assert "9.375" in drawn["beam-M"]  # qL²/8
    assert "kern" in drawn["tube-section"]


def test_svg_still_gives_the_results_of_a_file_in_letters(solve, tmp_path):
    (tmp_path / "letters.yaml").write_text("symbols: {q: kN/m}\n" + BEAM.replace("-3", "-q"))
    result = solve("letters.yaml", "--json", "--svg", "out")
    line = json.loads(result.stdout)
    assert (result.exit_code, line["results"]["Ry(A)"]["value"], line["figures"]) == (0, "5*q/2", [])
    assert "Not drawn" in result.stderr


def test_output_in_a_windows_code_page_keeps_its_minus_sign(solve, tmp_path):
    (tmp_path / "lifted.yaml").write_text(BEAM.replace("-3", "3"))
    result = CliRunner(charset="cp1252").invoke(main, ["solve", "lifted.yaml", "--lang", "en"])
    assert "−7.5" in result.stdout_bytes.decode()
