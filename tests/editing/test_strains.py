"""Temperature and misfit in the editor. Expected values come from handbook formulas."""

import pytest

from grader.exercises.editing.asking.drafting import keep_drafted
from grader.exercises.editing.asking.proposing import suitable_methods, with_proposal
from grader.exercises.editing.varying.amounts import amounts_of
from grader.exercises.verification.verification import verify
from tests.support.editing import Author

BEAM = """\
id: a
topic: statics
title: A
statement: ''
structure:
  defaults: {EI: 6000}
  nodes: {A: [0, 0], B: [6, 0]}
  members: {AB: [A, B]}
  supports: {A: fixed, B: roller}
questions: []
"""


def warmed(text=BEAM):
    author = Author(text)
    author.act("strain", x=2, y=0)
    return author


def value(author, query):
    return author.draft.frame.ask(query).value


def test_the_tool_warms_a_member_of_steel():
    assert value(warmed(), "ux(B)") == pytest.approx(12e-6 * 30 * 6)


def test_the_form_sets_a_gradient_with_its_coefficient_and_depth():
    author = warmed()
    author.act("set", group="strain", kind="gradient")
    author.act("set", group="strain", top="36 °F", alpha="1e-5", depth="0,2")
    assert value(author, "Ry(B)") == pytest.approx(3 * 6000 * 1e-5 * 20 / 0.2 / (2 * 6))
    assert {amount.unit for amount in amounts_of(author.draft)} >= {"°F", "1/K", "m"}


def test_no_reaction_is_shown_for_a_stiffness_that_is_not_given():
    results = warmed(BEAM.replace("  defaults: {EI: 6000}\n", "")).act("set", kind="gradient").panel.results
    assert (list(results.reactions), results.note.code) == ([], "strains.needs_stiffness")


def test_a_temperature_of_another_dimension_is_refused_at_its_box():
    assert warmed().try_to("set", group="strain", dT="3 kN").refused.control == "dT"


def test_a_misfit_is_shared_between_the_parts_of_a_member_that_is_split():
    author = warmed()
    author.act("set", group="strain", kind="misfit")
    author.act("set", group="strain", misfit="-3 mm")
    author.act("hinge", x=2, y=0)
    assert [value(author, "ux(C)"), value(author, "ux(B)")] == pytest.approx([-0.001, -0.003])


def test_both_parts_of_a_member_that_is_split_keep_its_gradient():
    author = warmed()
    author.act("set", group="strain", kind="gradient")
    author.act("support", kind="roller", x=2, y=0)
    assert [load.sizes() for load in author.draft.frame.frame.loads] == [{"top": 30}] * 2


@pytest.mark.parametrize(("supports", "method"), [("A: fixed, B: roller", "force"), ("A: fixed", "mohr")])
def test_a_gradient_gets_questions_that_can_be_published(supports, method):
    author = warmed(BEAM.replace("A: fixed, B: roller", supports))
    author.act("set", group="strain", kind="gradient")
    assert suitable_methods(author.draft)[0] == method
    draft = keep_drafted(author.draft, with_proposal(author.draft, method)[0])
    report = verify(draft.template, [1])
    assert ([fault.message.text("en") for fault in report.faults], report.unworked) == ([], [])
