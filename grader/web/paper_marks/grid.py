"""The grid as a form. A cell's box is named `STUDENT.N`, and `STUDENT.N.seen` holds what it showed at first."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from flask import request

from grader.classroom.courses.models import Member
from grader.classroom.grades.typed_marks import Entry, read_entry
from grader.classroom.reviewing import paper_marks
from grader.classroom.reviewing.paper_marks import Change, Clash
from grader.messages import GraderError, Message
from grader.web.paper_marks.markable import Markable
from grader.web.shell.context import db
from grader.web.shell.wording import out_of, say


@dataclass
class Box:
    name: str
    text: str
    seen: str
    error: Message | None = None


class Grid:
    """Boxes by student and then by column."""

    def __init__(self, scope: Markable, columns: Sequence[str]) -> None:
        self.columns = columns
        self.rows: dict[Member, dict[str, Box]] = {}
        self._assignment = scope.assignment
        self._top = scope.me.course.scale.maximum
        self._grades = paper_marks.grades_of(db(), scope.assignment)
        self._worded = cache(self._word)  # A class repeats a few dozen marks.

    @classmethod
    def as_sent(cls, scope: Markable) -> "Grid":
        """Return the grid as the request sends it. A box that was left alone shows what is stored now."""
        form = request.form
        grid = cls(scope, form.getlist("column"))
        for student in map(scope.student, form.getlist("student")):
            for box in grid.add_row(student).values():
                seen = form.get(f"{box.name}.seen", "")
                if (text := form.get(box.name, seen)) != seen:
                    box.text, box.seen = text, seen
        return grid

    def add_row(self, student: Member, typed: Mapping[str, str] | None = None) -> dict[str, Box]:
        """Add a row that shows what is stored, but for the columns in `typed`."""
        self.rows[student] = {}
        for index, column in enumerate(self.columns):
            stored = self._worded(paper_marks.entry_of(self._grades.get(student.id), column))
            self.rows[student][column] = Box(f"{student.id}.{index}", (typed or {}).get(column, stored), stored)
        return self.rows[student]

    def read_changes(self) -> list[Change]:
        """Return the boxes that were changed. One that cannot be read is given its error instead."""
        changes = []
        for student, boxes in self.rows.items():
            for column, box in boxes.items():
                if box.text == box.seen:
                    continue
                try:
                    entry, seen = read_entry(box.text, self._top), read_entry(box.seen, self._top)
                    paper_marks.check(self._assignment, column, entry)
                except GraderError as error:
                    box.error = error.message
                else:
                    if not paper_marks.look_alike(entry, seen, self._top):
                        changes.append(Change(student, column, seen, entry))
        return changes

    def show(self, clashes: Sequence[Clash]) -> None:
        """Say what someone else has put in these cells. That now counts as seen, so saving again replaces it."""
        for change, present in clashes:
            box = self.rows[change.student][change.column]
            box.seen = self._worded(present)
            box.error = Message("grid.changed_to", mark=box.seen) if box.seen else Message("grid.cleared")

    @property
    def errors(self) -> dict[str, Message]:
        return {box.name: box.error for boxes in self.rows.values() for box in boxes.values() if box.error}

    def _word(self, entry: Entry) -> str:
        if entry is None:
            return ""
        return say(f"grid.{entry}") if isinstance(entry, str) else out_of(entry, self._top)
