"""What a step of the editor is made of, and what passes between it and the page."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from grader.exercises.editing.core.draft import Draft
from grader.exercises.editing.core.sheet import Sheet, Target, sheet_of
from grader.exercises.editing.core.subjects import Subject
from grader.messages import GraderError, Message
from grader.methods.core.signs import DEFAULT_SIGNS, Signs
from grader.structures.fields import FileError


@dataclass(frozen=True)
class Request:
    """What the page sends with the text. Without an `action`, it only asks for a view."""

    step: str
    lang: str = "en"
    signs: Signs = DEFAULT_SIGNS
    selected: Subject | None = None
    window: str = ""  # This is the `window` of the last sheet, so that the drawing does not move.
    action: str = ""
    values: Mapping[str, str] = field(default_factory=dict)  # These are the action's, as they were typed.


class Change(NamedTuple):
    draft: Draft
    selected: Subject | None = None
    said: Message | None = None  # A screen reader is told this.
    new_names: Mapping[str, str] | None = None  # These are of the nodes and members that the action has renamed.


class Refusal(GraderError):
    """An action is refused for what was typed in one control."""

    def __init__(self, control: str, message: Message) -> None:
        super().__init__(message)
        self.control = control


@contextmanager
def blamed_on(control: str) -> Iterator[None]:
    """Show any fault that is raised inside beside this control."""
    try:
        yield
    except Refusal:
        raise
    except GraderError as error:
        raise Refusal(control, without_line(error)) from error


def without_line(error: GraderError) -> Message:
    """Return a fault's cause alone, since a line of the text means nothing beside a drawing."""
    cause = error.problem if isinstance(error, FileError) else error.message
    if cause.code != "notation.unknown_symbol" or str(cause.values["text"]).startswith("with"):
        return cause
    # The switch of an optional load or support is the editor's own, and no letter to the teacher.
    letters = [name for name in cause.values["symbols"] if not name.startswith("with_")]
    return Message(cause.code if letters else "notation.no_symbols", **cause.values | {"symbols": letters})


@dataclass(frozen=True)
class Step:
    """One tab of the editor. All of it runs in a subprocess, so `panel` must return plain data.

    The page renders that data with `editor/steps/NAME.html`.
    """

    panel: Callable[[Draft, Request], Any] = lambda draft, request: None
    actions: Mapping[str, Callable[[Draft, Request], Change]] = field(default_factory=dict)
    # A step that draws something else, such as the cross-section, hands the request's `window` back as it came.
    sheet: Callable[[Draft, Request], Sheet] = lambda draft, request: sheet_of(draft, request.lang, request.window)
    # By default every node, support, member and load can be pointed at.
    targets: Callable[[Draft, Request, Sheet], Sequence[Target]] = lambda draft, request, sheet: sheet.targets
    # After any step's action, this keeps the step's own entries true. It takes the drafts from before and after.
    follow: Callable[[Draft, Draft], Draft] = lambda before, after: after
