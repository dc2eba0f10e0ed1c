"""Each hand method's worked solution reads as it did when a person last read it.

After a change that is meant, write the snapshots again, and read their diff before you commit it:

    REWRITE_SNAPSHOTS=1 pytest tests/methods/test_snapshots.py
"""

import os
from pathlib import Path

import pytest

import grader
from tests.support.solution_text import solution_text
from tests.support.solutions import METHOD_NAMES, methods_of, on_the_page, working_and_answers

SNAPSHOTS = Path(__file__).with_name("snapshots")

TEMPLATE_OF = {
    "axial-bar": "bar-between-walls",
    "rigid-beam": "rigid-beam-on-two-rods",
    "joints": "truss-bracket",
    "ritter": "truss-sections",
    "counting": "truss-count",
    "cuts": "beam-functions",
    "section-properties": "section-properties",
    "principal-axes": "angle-principal-axes",
    "stresses": "eccentric-force",
    "kern": "kern-simple",
    "torsion": "shaft-between-walls",
    "jourawski": "shear-in-flanged-section",
    "euler": "euler-two-planes",
    "rolled-section": "choose-floor-beam",
    "mohr-circle": "welded-plate",
    "sizing": "purlin-span",
    "influence-direct": "influence-cantilever",
    "influence-kinematic": "draw-influence-gerber",
    "influence-maxwell": "influence-deflection",
    "muller-breslau": "influence-pattern-loading",
    "barre": "barre-short-span",
    "envelope": "envelope-overhang",
    "three-moment": "three-moment-fixed-end",
    "moment-distribution": "distribution-beam",
    "mohr": "deflection-formula",
    "vereshchagin": "frame-deflection",
    "reciprocity": "betti-known-shape",
    "double-integration": "largest-deflection",
    "force": "continuous-beam",
    "strain-energy": "beam-energy",
    "castigliano": "frame-castigliano",
    "menabrea": "beam-menabrea",
    "castigliano-force": "force-from-energy",
    "node-equilibrium": "two-span-rotation",
    "matrix": "frame-in-matrices",
}

# No built-in template stops at the reactions.
REACTIONS = """\
id: reactions
topic: statics
title: {en: Reactions, fr: Réactions}
structure:
  nodes: {A: [0, 0], B: [6, 0], C: [8, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, qy: -6}
    - {node: C, Fy: -12}
solution: reactions
statement: {en: Find the reactions., fr: Calculer les réactions.}
questions:
  - {id: RA, ask: Ry(A)}
  - {id: RB, ask: Ry(B)}
"""
OWN_TEMPLATES = {
    "reactions": REACTIONS,
}


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_a_method_prints_the_solution_in_its_snapshot(method):
    own = OWN_TEMPLATES.get(method)
    template = grader.load_template(own) if own else grader.library()[TEMPLATE_OF[method]]
    variant = grader.draw(template, 1)
    assert method in methods_of(variant)
    assert_reads_as_snapshot(variant, method)


@pytest.mark.parametrize("template", ["warmed-bar-between-walls", "thermal-frame", "misfit-truss"])
def test_a_solution_with_temperature_reads_as_its_snapshot(template):
    assert_reads_as_snapshot(grader.draw(grader.library()[template], 1), template)


def assert_reads_as_snapshot(variant, name):
    solution = solution_text(on_the_page("".join(working_and_answers(variant, "en"))))
    text = f"{variant.id}, seed 1\n\n{variant.statement('en').strip()}\n\n{solution}"
    snapshot = SNAPSHOTS / f"{name}.txt"
    if os.environ.get("REWRITE_SNAPSHOTS"):
        snapshot.write_text(text, encoding="utf-8")
    assert text == snapshot.read_text(encoding="utf-8")
