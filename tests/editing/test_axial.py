"""A teacher makes a beam rigid in the editor, and is offered the method for it."""

from grader.exercises import load_template, verify
from tests.support.editing import Author

HEAD = "id: mine\ntopic: statics\ntitle: Mine\nstatement: ''\nquestions: []\n"
ON_RODS = f"""{HEAD}structure:
  nodes: {{A: [0, 0], B: [2, 0], C: [5, 0], D: [2, 3], F: [5, 2]}}
  members:
    AB: {{nodes: [A, B], EI: 9000}}
    BC: [B, C]
    BD: {{nodes: [B, D], type: bar, E: 210 GPa, A: 3 cm^2}}
    CF: {{nodes: [C, F], type: bar, E: 210 GPa, A: 2 cm^2}}
  supports: {{A: pin, D: pin, F: pin}}
  loads: [{{member: BC, qy: -12}}]
"""


def made_rigid():
    author = Author(ON_RODS)
    for member in ("AB", "BC"):
        author.act("set", subject=f"member:{member}", rigid="on")
    return author


def test_a_tick_makes_a_member_rigid_and_takes_its_stiffness_away():
    author = made_rigid()
    assert author.draft.get("structure", "members", "AB") == {"nodes": ["A", "B"], "rigid": "true"}
    author.act("set", subject="member:AB", rigid="")
    assert not author.draft.frame.stated.members["AB"].rigid


def test_a_beam_made_rigid_is_proposed_its_own_method():
    author = Author(made_rigid().text, "ask")
    assert author.act("").panel.methods[0][0] == "rigid-beam"
    author.act("propose", method="rigid-beam")
    assert "axial_stress(CF)" in [question.get("ask") for question in author.draft.items("questions")]
    assert "AB and BC are rigid" in author.draft.get("statement", "en")
    report = verify(load_template(author.text), [1])
    assert report.faults == [] and report.unworked == []
