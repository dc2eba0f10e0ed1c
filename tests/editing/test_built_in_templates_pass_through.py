"""Every built-in template passes through the editor unchanged."""

from functools import cache

import pytest
from flask import render_template

from grader.exercises import library
from grader.exercises.editing import editor
from grader.exercises.editing.core.draft import Draft
from grader.structures import load_document
from tests.support.editing import Author


@pytest.fixture(autouse=True)
def reading_each_text_once(monkeypatch):
    """A draft never changes, and reading it again for each step would take most of the time."""
    monkeypatch.setattr(editor, "Draft", cache(Draft))


def test_no_step_changes_a_template_and_its_title_changes_alone(app):
    for name, template in library().items():
        with app.test_request_context():
            assert_every_step_shows(name, template)
        assert_title_changes_alone(name, template)


def assert_every_step_shows(name, template):
    for step in editor.STEPS:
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
