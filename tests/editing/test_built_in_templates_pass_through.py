"""Every built-in template passes through the editor unchanged.

The Ask step tries every method, which takes longer than all the rest. It is opened on every fourth template, and on
all of them with `ASK_ON_EVERY_TEMPLATE=1`.
"""

import os
from functools import cache

import pytest
from flask import render_template

from grader.exercises import library
from grader.exercises.editing import editor
from grader.exercises.editing.core.draft import Draft
from grader.structures import load_document
from tests.support.editing import Author

ASK_EVERY = 1 if os.environ.get("ASK_ON_EVERY_TEMPLATE") else 4


@pytest.fixture(autouse=True)
def reading_each_text_once(monkeypatch):
    """A draft never changes, and reading it again for each step would take most of the time."""
    monkeypatch.setattr(editor, "Draft", cache(Draft))


def test_no_step_changes_a_template_and_its_title_changes_alone(app):
    for index, (name, template) in enumerate(library().items()):
        steps = [step for step in editor.STEPS if step != "ask" or index % ASK_EVERY == 0]
        with app.test_request_context():
            assert_steps_show(name, template, steps)
        assert_title_changes_alone(name, template)


def assert_steps_show(name, template, steps):
    for step in steps:
        reply = Author(template.text, step, "fr").try_to("")
        assert (reply.fault, reply.text) == (None, template.text), (name, step)
        render_template(f"editor/steps/{step}.html", panel=reply.panel, own={"id": "a", "course_id": "a"})


def assert_title_changes_alone(name, template):
    author = Author(template.text, "words")
    assert author.act("title", **template.titles | {"en": "Another: title, #1"}).title == "Another: title, #1"
    author.act("title", **template.titles)
    assert author.text == template.text or load_document(author.text) == load_document(template.text), name
    lines = zip(template.text.split("\n"), author.text.split("\n"), strict=True)
    assert [old for old, new in lines if old != new and template.title("en") not in old] == [], name
