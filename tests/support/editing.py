"""A teacher in the visual editor, without a browser."""

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Request
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.editor import edit


class Author:
    """Keeps what the page keeps: the text, the open step, the selection and the window."""

    def __init__(self, text, step="draw", lang="en"):
        self.text, self.step, self.lang = text, step, lang
        self.selected, self.window = None, ""

    @property
    def draft(self):
        return Draft(self.text)

    def select(self, id):
        self.selected = Subject.from_id(id)
        return self.act("")

    def try_to(self, action, /, **values):
        typed = {name: str(value) for name, value in values.items()}
        request = Request(self.step, self.lang, selected=self.selected, window=self.window, action=action, values=typed)
        reply = edit(self.text, request)
        self.text, self.selected, self.window = reply.text, reply.selected, reply.sheet.window
        return reply

    def act(self, action, /, **values):
        reply = self.try_to(action, **values)
        assert reply.refused is None, reply.refused.message.text("en")
        assert reply.fault is None, reply.fault.text("en")
        return reply
