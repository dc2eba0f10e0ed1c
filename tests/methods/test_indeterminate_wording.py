"""What the force and displacement methods say depends on the structure that they solve."""

import re

from grader.methods.core.blocks import Check, Function, Note
from grader.methods.core.deferred import in_full
from tests.methods.test_force_method import BRACED_SQUARE, PROPPED, UNIFORM
from tests.support.indeterminate import beam, worked

CORNER = {
    "nodes": {"A": [0, 0], "B": [0, 3], "C": [4, 3]},
    "members": {"AB": {"nodes": ["A", "B"]}, "BC": {"nodes": ["B", "C"]}},
    "supports": {"A": "fixed", "C": "fixed"},
    "loads": [{"member": "BC", "qy": -10}],
}


def printed(structure, method, kind, asked=()):
    working, _ = worked(structure, method, list(asked))
    return [block for block in in_full(working).blocks if isinstance(block, kind)]


def notes(structure):
    return " ".join(note.words.text("en") for note in printed(structure, "force", Note))


def test_compatibility_names_the_movement_that_each_release_allows():
    assert "relative displacement" in notes(BRACED_SQUARE)
    assert "relative rotation" in notes(beam(["pin", "roller", "roller"], UNIFORM))
    assert "relative" not in notes(PROPPED)


def test_the_chord_is_only_mentioned_where_a_diagram_is_split():
    assert "chord" in notes(beam(["fixed", "roller"], [*UNIFORM, {"member": "AB", "at": 2, "Fy": -10}]))
    assert "chord" not in notes(PROPPED)


def test_no_check_is_printed_that_any_redundants_would_pass():
    assert not printed(PROPPED, "force", Check)


def test_a_node_balances_its_end_moments_and_each_member_its_axial_forces():
    names = [function.name for function in printed(CORNER, "node-equilibrium", Function)]
    assert "M_BA+M_BC" in names
    assert "stiffness.opposite_axial_forces" in [note.words.code for note in printed(CORNER, "node-equilibrium", Note)]
    assert not any(re.fullmatch(r"F_\d", name) for name in names)
