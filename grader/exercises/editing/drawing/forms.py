"""The panel's forms as plain data, and the reading of one that is sent back."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.step import Request, blamed_on
from grader.exercises.editing.core.subjects import Subject
from grader.exercises.editing.drawing.values import number_of, plain, shown, tidied, varies, with_number
from grader.messages import GraderError, Message
from grader.notation import Dimension, format_unit
from grader.notation.dimension import NUMBER
from grader.structures import Field

_TICKED = "on"


class Control(NamedTuple):
    """A box, a list if it has `options`, or a tick box if its value is true or false."""

    name: str
    label: Message | str
    value: str | bool
    unit: str = ""
    options: Sequence[tuple[str, Message | str]] = ()


class Group(NamedTuple):
    """Controls that are sent together. With a `fold`, they are hidden under that title until they are wanted."""

    name: str
    controls: Sequence[Control]
    fold: Message | None = None
    hint: Message | None = None
    is_open: bool = False


class Boxes(NamedTuple):
    """Makes the boxes of one panel, in its language and its template's units."""

    draft: Draft
    lang: str

    def quantity(self, name: str, label: Message | str, written: Any, dimension: Dimension) -> Control:
        return Control(name, label, shown(written, self.lang), format_unit(self.draft.scope.units.text(dimension)))

    def angle(self, name: str, written: Any) -> Control:
        return Control(name, Message("draw.angle"), shown(written, self.lang), "°")


class Edit:
    """A form that was sent. `typed` has only what the teacher changed, so the rest stays as it was written."""

    def __init__(self, draft: Draft, request: Request, subject: Subject | None, groups: Sequence[Group]) -> None:
        self.before = self.draft = draft
        self.subject = subject
        self.notes: list[Message] = []
        self.new_names: dict[str, str] = {}
        self.typed: dict[str, str] = {}
        for group in groups:
            is_sent = request.values.get("group") == group.name
            for control in group.controls:
                is_tick_box = isinstance(control.value, bool)
                present = _TICKED * control.value if isinstance(control.value, bool) else control.value
                # A browser sends nothing for a box that is not ticked.
                sent = request.values.get(control.name, "" if is_tick_box and is_sent else present).strip()
                if sent != present:
                    if control.options:
                        with blamed_on(control.name):
                            sent = Field(sent).word([value for value, _ in control.options])
                    self.typed[control.name] = sent

    def quantity(self, name: str, written: Any, dimension: Dimension, *, keeps_unit: bool = False) -> Any:
        """Return a value as it is now to be written. A number for one that varies changes what is drawn alone."""
        if name not in self.typed:
            return written
        with blamed_on(name):
            text = tidied(self.typed[name])
            number = number_of(self.draft, text, dimension)
            follows = written is not None and varies(self.draft, written)
            if varies(self.draft, text) or (keeps_unit and not follows):
                return text
            return self.numbered(written, number, dimension)

    def optional(self, name: str, written: Any, dimension: Dimension, *, keeps_unit: bool = False) -> Any:
        """Return the same, or None for a box that was emptied."""
        if self.typed.get(name) != "":
            return self.quantity(name, written, dimension, keeps_unit=keeps_unit)
        if written is not None and varies(self.draft, written):
            self.notes.append(Message("draw.no_longer_varies", formula=str(written)))
        return None

    def angle(self, name: str, written: Any) -> Any:
        """Return an angle, which is in degrees unless it says otherwise."""
        if not self.typed.get(name):
            return self.optional(name, written, NUMBER)
        with blamed_on(name):
            scope, text = self.draft.scope, tidied(self.typed[name])
            radians = float(scope.radians(scope.parse(text)))
            if varies(self.draft, text):
                return text
            if written is None or not varies(self.draft, written):
                return plain(math.degrees(radians))
            is_in_radians = scope.read(Field(written)).nature == "angle"
            return self.numbered(written, radians if is_in_radians else math.degrees(radians), NUMBER)

    def numbered(self, written: Any, number: float, dimension: Dimension) -> Any:
        self.draft, written, note = with_number(self.draft, written, number, dimension)
        self.notes += [note] if note else []
        return written

    def check(self) -> None:
        """Refuse a change that spoils the draft, beside the control that was changed."""
        with blamed_on(next(iter(self.typed), "")):
            fault: GraderError | None = self.draft.fault()
            if fault:
                raise fault


class Form(NamedTuple):
    """The panel of one kind of thing. Both functions take its name, or a load's index."""

    groups: Callable[[Boxes, str], list[Group]]
    apply: Callable[[Edit, str], None]


def title_of(subject: Subject) -> Message:
    if subject.kind == "load":
        return Message("editor.load", number=int(subject.name) + 1)
    return Message(f"editor.{subject.kind}", name=subject.name)
