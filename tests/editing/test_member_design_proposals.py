"""The editor proposes Euler's method for a truss, and the choice of a section for a beam that has none."""

import pytest

import grader
from grader.exercises import verify
from grader.exercises.editing.asking.drafting import redrafted
from grader.exercises.editing.asking.proposing import suitable_methods, with_proposal
from grader.exercises.editing.core.draft import Draft

HEAD = "id: drawn\ntopic: statics\ntitle: Drawn\nstatement: Drawn\nquestions: []\nstructure:\n"
TRUSS = """\
  defaults: {type: bar, E: 210 GPa, A: 6 cm^2, I: 24 cm^4}
  nodes: {A: [0, 0], B: [7, 0], C: [4, 3]}
  members: {AB: [A, B], AC: [A, C], CB: [C, B]}
  supports: {A: pin, B: roller}
  loads: [{node: C, Fy: -14}]
"""
BEAM = """\
  nodes: {A: [0, 0], B: [6, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads: [{member: AB, qy: -10}]
"""


@pytest.mark.parametrize(
    ("structure", "method", "asked"),
    [(TRUSS, "euler", "options: bar"), (BEAM, "rolled-section", "options: section")],
    ids=["truss", "beam"],
)
def test_a_proposal_gives_a_sound_exercise(structure, method, asked):
    draft = Draft(HEAD + structure)
    assert method in suitable_methods(draft)
    text = redrafted(with_proposal(draft, method)[0], "statement").text
    report = verify(grader.load_template(text), [1])
    assert asked in text
    assert [message.text("en") for _, message in report.faults] == [] and report.unworked == []
