"""What marking gives, and the rules that an assignment sets for it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from grader.messages import Message


@dataclass(frozen=True)
class Rules:
    tolerance: str | None = None  # Such as "2%": replaces the 1% of questions that set none of their own.
    follow_through: float = 0.5  # The credit for an answer that is right given the student's earlier wrong ones.


@dataclass(frozen=True)
class Mark:
    """An invalid answer is not marked, and costs no attempt. `mistake` is the code of a named one."""

    id: str
    verdict: Literal["correct", "partial", "incorrect", "invalid"]
    reason: str | None
    score: float
    message: Message
    read_as: str | None = None
    mistake: str | None = None
    figure_svg: str | None = None  # Shows what is wrong, such as a mechanism in motion.
    wrong_parts: Mapping[str, Any] | None = None  # Names the wrong parts of the student's own drawing, for its editor.

    def to_json(self) -> dict[str, Any]:
        fields = {
            name: value for name, value in vars(self).items() if value or name not in ("figure_svg", "wrong_parts")
        }
        return fields | {"message": self.message.to_json()}

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> Mark:
        return cls(**{**data, "message": Message.from_json(data["message"])})


@dataclass(frozen=True)
class Marks:
    score: float
    questions: tuple[Mark, ...]


@dataclass(frozen=True)
class Preview:
    """How an answer is read. `reason` is set exactly when marking would call it invalid."""

    mathml: str | None = None
    read_as: str | None = None
    message: Message | None = None
    reason: str | None = None
    span: tuple[int, int] | None = None
    html: str | None = None  # Made by us, such as a figure, and put in the page as it is.
