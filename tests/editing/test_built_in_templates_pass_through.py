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


def test_every_step_shows_every_template_and_returns_the_same_bytes(app):
    with app.test_request_context():
        for name, template in library().items():
            for step in editor.STEPS:
                reply = Author(template.text, step, "fr").try_to("")
                assert (reply.fault, reply.text) == (None, template.text), (name, step)
                render_template(f"editor/steps/{step}.html", panel=reply.panel, own={"id": "a", "course_id": "a"})


def test_a_title_that_is_changed_and_changed_back_touches_no_other_line():
    for name, template in library().items():
        author = Author(template.text, "words")
        author.act("title", **template.titles | {"en": "Another: title, #1"})
        assert author.draft.template.title("en") == "Another: title, #1"
        author.act("title", **template.titles)
        assert load_document(author.text) == load_document(template.text), name
        lines = zip(template.text.split("\n"), author.text.split("\n"), strict=True)
        assert [old for old, new in lines if old != new and template.title("en") not in old] == [], name
