"""The reminder that a statement is older than its structure."""

import pytest

from grader.exercises import library
from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.flattening.plain_template import flattened
from grader.exercises.editing.wording.reminder import note_changes, reminder_of
from tests.support.editing import Author

BEAM = """
id: beam
topic: statics
title: Beam
structure:
  nodes: {A: [0, 0], B: [4, 0], C: [6, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: pin, B: roller}
  loads: [{node: C, Fy: -10}]
statement: {en: It rests on a pin., fr: Elle est articulée.}
questions: []
"""


@pytest.mark.parametrize(
    ("old", "new", "noted"),
    [
        ("A: pin", "A: fixed", ["supports"]),
        ("B: roller", "C: roller", ["supports"]),
        ("BC: [B, C]", "BC: [B, C], AC: [A, C]", ["members"]),
        ("AB: [A, B]", "AB: {nodes: [A, B], hinges: [B]}", ["hinges"]),
        ("Fy: -10", "M: 5", ["loads"]),
        ("Fy: -10", "Fy: -12", []),
        ("[4, 0]", "[5, 0]", []),
        ("A", "K", []),
    ],
)
def test_a_change_of_make_up_is_noted_and_one_of_numbers_or_names_is_not(old, new, noted):
    assert note_changes(Draft(BEAM), Draft(BEAM.replace(old, new))).items("statement_predates", "fr") == noted


@pytest.fixture
def author():
    built_in = Draft(library()["beam-reactions"].text)
    author = Author(flattened(built_in.template, built_in.sample))
    author.act("support", x=0, y=0, kind="fixed")
    author.step = "words"
    return author


def test_the_reminder_stays_until_each_language_is_edited(author):
    assert "changed the supports" in author.act("").panel.reminder.text("en")
    french = author.draft.get("statement", "fr")
    assert "in French" in author.act("sentence", index=0, en="It is fixed.", fr=french).panel.reminder.text("en")
    author.act("sentence", index=0, en="It is fixed.", fr="Elle est encastrée.")
    assert "statement_predates" not in author.text


def test_a_statement_that_is_drafted_again_follows_the_drawing_with_no_reminder(author):
    assert author.act("redraft_statement").panel.reminder is None
    author.step = "draw"
    author.act("support", x=0, y=0, kind="pin")
    assert reminder_of(author.draft) is None


def test_the_topic_and_level_follow_a_method_that_had_to_change(author):
    assert [author.draft.get(key) for key in ("solution", "topic", "level")] == ["force", "force-method", "2"]
